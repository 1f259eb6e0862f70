//! The rules of `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::common::project_path;

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

#[test]
fn imports_point_down_the_table_of_modules() {
    let page = fs::read_to_string(project_path("docs/architecture.md")).unwrap();
    let table = page.split("\n## ").find(|section| section.starts_with("Rust")).unwrap();
    let rows = table.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next());
    let modules: Vec<_> = rows.collect();
    let folders = fs::read_dir(project_path("src")).unwrap().flatten();
    assert_eq!(modules.len(), folders.filter(|entry| entry.path().is_dir()).count());
    for (level, module) in modules.iter().enumerate() {
        for file in files_under(&project_path("src").join(module)) {
            let text = fs::read_to_string(&file).unwrap();
            for higher in &modules[..level] {
                let import = format!("crate::{higher}::");
                assert!(!text.contains(&import), "{} uses {higher}", file.display());
            }
        }
    }
}

#[test]
fn no_test_lies_where_it_would_never_run() {
    for file in files_under(&project_path("src")) {
        let text = fs::read_to_string(&file).unwrap();
        let is_test = |line: &str| ["#[test]", "#[cfg(test)]"].contains(&line.trim());
        assert!(!text.lines().any(is_test), "{}: see src/unit_tests.rs", file.display());
    }
}

#[test]
fn forth_lines_fit_in_79_characters() {
    for file in files_under(&project_path("forth-src")) {
        let text = fs::read_to_string(&file).unwrap();
        let long = text.lines().find(|line| line.len() > 79);
        assert_eq!(long, None, "{}", file.display());
    }
}
