//! Runs the examples in the README and the manual.
//!
//! Each page gets a fresh folder. A block marked `file=NAME` is written there. In a `console`
//! block, `$ ` starts a command and `> ` continues it; the other lines are what it prints, where
//! `...` stands for any number of lines.

#[path = "../common/mod.rs"]
mod common;

mod layers;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use common::{FORTHSMITH, Folder, project_path};

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(project_path("docs")).unwrap().map(|entry| entry.unwrap().path());
    let docs = docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"));
    docs.chain([project_path("README.md")]).collect()
}

/// Each fenced block: what follows its opening fence, and its lines.
fn blocks(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut lines = page.lines();
    let mut blocks = Vec::new();
    while let Some(kind) = lines.find_map(|line| line.strip_prefix("```")) {
        blocks.push((kind, lines.by_ref().take_while(|line| *line != "```").collect()));
    }
    blocks
}

fn fits(expected: &[&str], actual: &[&str]) -> bool {
    match (expected, actual) {
        (["...", rest @ ..], _) => (0..=actual.len()).any(|skip| fits(rest, &actual[skip..])),
        ([wanted, rest @ ..], [line, others @ ..]) => {
            wanted.trim_end() == line.trim_end() && fits(rest, others)
        }
        _ => expected.is_empty() && actual.is_empty(),
    }
}

/// Runs one command with what follows it in its block, and describes any difference.
fn mismatch(folder: &Folder, example: &[&str]) -> Option<String> {
    let length = 1 + example[1..].iter().take_while(|line| line.starts_with("> ")).count();
    let (command, expected) = example.split_at(length);
    let command = command.iter().map(|line| &line[2..]).collect::<Vec<_>>().join("\n");
    let tools = Path::new(FORTHSMITH).parent().unwrap().display();
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1\n{command}")]);
    shell.env("PATH", format!("{tools}:{}", env::var("PATH").unwrap()));
    let printed = folder.run_command(&mut shell, "").stdout;
    let fine = fits(expected, &printed.lines().collect::<Vec<_>>());
    (!fine).then(|| format!("{}\nbut it printed:\n{printed}", example.join("\n")))
}

#[test]
fn every_example_prints_what_its_page_says() {
    let (mut examples, mut mismatches) = (0, Vec::new());
    for page in pages() {
        let folder = Folder::new();
        for (kind, lines) in blocks(&fs::read_to_string(&page).unwrap()) {
            if let Some((_, name)) = kind.split_once(" file=") {
                folder.write(name, lines.join("\n") + "\n");
            } else if kind == "console" {
                for example in lines.chunk_by(|_, next| !next.starts_with("$ ")) {
                    examples += 1;
                    let found = mismatch(&folder, example);
                    mismatches.extend(found.map(|text| format!("{}:\n{text}", page.display())));
                }
            }
        }
    }
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
    assert!(examples >= pages().len(), "only {examples} examples were found");
}

#[test]
fn every_link_leads_to_a_file() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        let targets = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            let file = page.parent().unwrap().join(target);
            assert!(file.exists(), "{} links to {target}", page.display());
        }
    }
}
