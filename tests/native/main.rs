//! Every test that needs no browser, in one binary so that it links once.
#![cfg(not(target_arch = "wasm32"))]

mod corpus;
mod course;
mod draw;
mod evaluator;
mod export;
mod links;
mod model_files;
mod soundness;
mod support;
mod walk;
