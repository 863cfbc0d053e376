//! The WebAssembly module of the npm package.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mpnl::web::api::start();
}
