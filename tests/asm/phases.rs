//! The assembler's folders keep to the order of the table in `src/asm/mod.rs`.

use std::collections::BTreeMap;
use std::fs;

use crate::common::project_path;

/// A file, as its phase and its name.
type Module = (String, String);

fn phases() -> Vec<String> {
    let text = fs::read_to_string(project_path("src/asm/mod.rs")).unwrap();
    let rows = text.lines().filter_map(|row| row.strip_prefix("//! | `")?.split('`').next());
    rows.map(str::to_owned).collect()
}

/// The files of the assembler that a file in `phase` names. It has to spell their paths out.
fn named_in(text: &str, phase: &str) -> Vec<Module> {
    let text = text.replace("super::", &format!("crate::asm::{phase}::"));
    let module = |path: &str| {
        let is_in_path = |character: char| character.is_alphanumeric() || "_:".contains(character);
        let mut parts = path.split(|character| !is_in_path(character)).next().unwrap().split("::");
        let mut part = || parts.next().unwrap_or_default().to_owned();
        (part(), part())
    };
    text.split("crate::asm::").skip(1).map(module).collect()
}

fn imports() -> BTreeMap<Module, Vec<Module>> {
    let mut imports = BTreeMap::new();
    for phase in phases() {
        for entry in fs::read_dir(project_path("src/asm").join(&phase)).unwrap() {
            let path = entry.unwrap().path();
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let named = named_in(&fs::read_to_string(&path).unwrap(), &phase);
            imports.insert((phase.clone(), name), named);
        }
    }
    imports
}

#[test]
fn every_file_is_in_a_phase_and_uses_no_later_one() {
    let (phases, imports) = (phases(), imports());
    let entries = fs::read_dir(project_path("src/asm")).unwrap();
    assert_eq!(entries.count(), phases.len() + 1, "only mod.rs lies outside the phases");
    let rank = |(phase, _): &Module| phases.iter().position(|known| known == phase);
    for (file, used) in &imports {
        for other in used {
            assert!(imports.contains_key(other), "{file:?} names {other:?}, which is no file");
            assert!(rank(other) <= rank(file), "{file:?} uses {other:?}, of a later phase");
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut left = imports();
    assert!(left.values().any(|used| !used.is_empty()));
    while !left.is_empty() {
        let is_free = |used: &[Module]| !used.iter().any(|other| left.contains_key(other));
        let free = left.iter().find(|(_, used)| is_free(used)).map(|(file, _)| file.clone());
        left.remove(&free.unwrap_or_else(|| panic!("a circle among {:?}", left.keys())));
    }
}
