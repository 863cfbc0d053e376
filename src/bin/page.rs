//! The WebAssembly module of the page. Its workers load it too, for the exports of `mpnl::web::api`.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mpnl::web::page::start();
}
