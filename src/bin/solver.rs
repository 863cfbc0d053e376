//! The WebAssembly module of the npm package, and the full solver of the page's workers. It is built for speed.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mpnl::web::api::start();
}
