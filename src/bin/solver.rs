//! The WebAssembly module of the npm package. Its exports are `mpnl::web::api`.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mpnl::web::api::start();
}
