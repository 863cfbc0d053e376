//! The WebAssembly module of the npm package, and of the page's long searches. It is built for speed.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mpnl::web::api::start();
}
