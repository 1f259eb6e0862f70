//! The word sets that load on demand, on the Cerberus and on CP/M.

#[path = "../common/mod.rs"]
mod common;

mod conformance;
mod costs;
mod facility;
mod files;
mod float_arithmetic;
mod float_functions;
mod float_text;
mod floats;
mod heap;
mod loading;
mod locals;
mod machine;
