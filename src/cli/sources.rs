//! The option that says where the Forth sources are.

use std::cell::OnceCell;
use std::path::PathBuf;

use super::failure::show;
use super::{Failure, Outcome};
use crate::build::SourceTree;

#[derive(Default, clap::Args)]
pub struct SourceOptions {
    /// Use the Forth sources in this folder, which is left untouched [default: those built in]
    #[arg(long, value_name = "DIR")]
    src: Option<PathBuf>,
    #[arg(skip)]
    tree: OnceCell<SourceTree>,
}

impl SourceOptions {
    /// The option with this value.
    pub fn of(src: Option<PathBuf>) -> Self {
        Self { src, ..Self::default() }
    }

    /// The tree that `--src` names, or the built-in one. Only the first call reads the folder.
    pub fn open(&self) -> Outcome<&SourceTree> {
        if let Some(tree) = self.tree.get() {
            return Ok(tree);
        }
        let tree = self.read()?;
        Ok(self.tree.get_or_init(|| tree))
    }

    fn read(&self) -> Outcome<SourceTree> {
        let Some(root) = &self.src else {
            return Ok(SourceTree::built_in());
        };
        let tree = SourceTree::open(root).map_err(|error| Failure::unreadable(root, &error))?;
        tree.warnings().iter().for_each(show);
        Ok(tree)
    }
}
