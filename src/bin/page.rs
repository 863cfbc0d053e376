//! The WebAssembly module of the page. Its workers load it too.

fn main() {
    #[cfg(target_arch = "wasm32")]
    mpnl::web::page::start();
}
