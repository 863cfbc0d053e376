//! The WebAssembly module behind the page's long searches and the npm package. Its exports are `mpnl::web::api`.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mpnl::web::api::start();
}
