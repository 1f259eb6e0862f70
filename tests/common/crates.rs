//! Files inside the crates that this package depends on.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The path of `relative` in the source of the crate `name`, as Cargo has unpacked it.
pub fn crate_file(name: &str, relative: &str) -> PathBuf {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["metadata", "--format-version=1", "--filter-platform=host-tuple"]);
    let output = cargo.current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let metadata: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    let mut packages = metadata["packages"].as_array().unwrap().iter();
    let package = packages.find(|package| package["name"] == name).expect("no such dependency");
    Path::new(package["manifest_path"].as_str().unwrap()).with_file_name(relative)
}
