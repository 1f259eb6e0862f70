//! Tells Cargo that the Forth sources, which are built into the binary, are inputs too, and says
//! whether the library has its unit tests in it.

use std::env;

fn main() {
    println!("cargo::rerun-if-changed=forth-src");
    println!("cargo::rustc-check-cfg=cfg(unit_tests)");
    // The benchmarks get the feature too, but must measure the binary that users get.
    let is_release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    if env::var_os("CARGO_FEATURE_UNIT_TESTS").is_some() && !is_release {
        println!("cargo::rustc-cfg=unit_tests");
    }
}
