//! Tells Cargo that the Forth sources, which are built into the binary, are inputs too.

fn main() {
    println!("cargo::rerun-if-changed=forth-src");
}
