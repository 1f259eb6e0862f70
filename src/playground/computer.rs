//! The parts that only some machines have, behind one trait.

use std::io;
use std::path::Path;

use crate::build::SourceFile;
use crate::build::wire::Served;
use crate::image::{self, Encoding, Format};
use crate::machine::cerberus::{Cerberus, Tone};
use crate::machine::{Card, Cpm, FileName, Machine};
use crate::source::Diagnostic;

/// A machine that the page can run.
pub(super) trait Computer: Machine {
    /// A copy to try things on.
    fn duplicate(&self) -> Box<dyn Computer>;

    /// Writes one of its files, or with no contents, deletes it.
    fn change_file(&mut self, name: &FileName, contents: Option<&[u8]>) -> io::Result<()>;

    fn card(&self) -> Option<&Card> {
        None
    }

    /// Takes the file that a machine with no card has sent to its terminal.
    fn take_sent_file(&mut self) -> Result<Option<(FileName, Vec<u8>)>, Diagnostic> {
        Ok(None)
    }

    fn take_tone(&mut self) -> Option<Tone> {
        None
    }
}

fn change(card: &mut Card, name: &FileName, contents: Option<&[u8]>) -> io::Result<()> {
    match contents {
        Some(bytes) => card.write(name, bytes),
        None if card.contains(name) => card.delete(name),
        None => Ok(()),
    }
}

impl Computer for Cerberus {
    fn duplicate(&self) -> Box<dyn Computer> {
        Box::new(self.clone())
    }

    fn change_file(&mut self, name: &FileName, contents: Option<&[u8]>) -> io::Result<()> {
        change(self.card_mut(), name, contents)
    }

    fn card(&self) -> Option<&Card> {
        Some(self.card())
    }

    fn take_tone(&mut self) -> Option<Tone> {
        self.take_tone()
    }
}

impl Computer for Cpm {
    fn duplicate(&self) -> Box<dyn Computer> {
        Box::new(self.clone())
    }

    fn change_file(&mut self, name: &FileName, contents: Option<&[u8]>) -> io::Result<()> {
        change(self.card_mut(), name, contents)
    }

    fn card(&self) -> Option<&Card> {
        Some(self.card())
    }
}

impl Computer for Served {
    fn duplicate(&self) -> Box<dyn Computer> {
        Box::new(self.clone())
    }

    fn change_file(&mut self, name: &FileName, contents: Option<&[u8]>) -> io::Result<()> {
        let (tree, name) = (self.library().tree_mut(), name.as_str());
        match contents {
            Some(bytes) => tree.insert(name, SourceFile::new(name, bytes.to_vec())),
            None => *tree = tree.without(name),
        }
        Ok(())
    }

    fn take_sent_file(&mut self) -> Result<Option<(FileName, Vec<u8>)>, Diagnostic> {
        let Some((name, image)) = self.take_saved() else { return Ok(None) };
        let format = Format::of_path(Path::new(&name));
        let bytes = image::encode(&image, Encoding { format, ..Encoding::default() })?;
        let file = FileName::new(&name).ok_or_else(|| {
            Diagnostic::error(format!("{name} was not saved"))
                .with_hint("a name has up to 8 letters or digits, then a point and up to 3 more")
        })?;
        Ok(Some((file, bytes)))
    }
}
