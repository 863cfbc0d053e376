//! Every test that needs no browser, in one binary so that it links once.
#![cfg(not(target_arch = "wasm32"))]

mod command_line;
mod compass;
mod contraction;
mod corpus;
mod course;
mod draw;
mod english;
mod evaluator;
mod exploring;
mod export;
mod first_order;
mod fuzz;
mod generator;
mod language;
mod limits;
mod links;
mod ltl;
mod model_files;
mod natural;
mod playground;
mod proofs;
mod reductions;
mod sequence;
mod soundness;
mod sparse_models;
mod sparse_soundness;
mod specifications;
mod support;
mod syntax;
mod walk;
mod whole_systems;
