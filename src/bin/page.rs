fn main() {
    #[cfg(target_arch = "wasm32")]
    mpnl::web::page::start();
}
