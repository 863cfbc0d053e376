//! The text of the data files of the course, each named by its path in the repository.
//!
//! The page has them beside its module and not in it, so an edited lesson shows without compiling anything.

#[cfg(not(all(target_arch = "wasm32", feature = "page")))]
macro_rules! course_file {
    ($path:literal) => {
        include_str!(concat!("../../../", $path))
    };
}

#[cfg(all(target_arch = "wasm32", feature = "page"))]
macro_rules! course_file {
    ($path:literal) => {
        &*super::files::from_site($path).leak()
    };
}

pub(super) use course_file;

#[cfg(all(target_arch = "wasm32", feature = "page"))]
#[wasm_bindgen::prelude::wasm_bindgen(raw_module = "mpnl:course")]
extern "C" {
    /// Defined by `scripts/lib/site.js`.
    #[wasm_bindgen(js_name = courseFile)]
    pub(super) fn from_site(path: &str) -> String;
}
