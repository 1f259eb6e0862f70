//! Answers the requests of our Forth for files.

use super::protocol::{Decoder, LONGEST_LINE, NO, REFUSAL, Request, Signal, YES, line_answer};
use super::{Comments, Library};
use crate::build::complaint::{Complaint, locate};
use crate::build::sources::{SourceFile, SourceTree};
use crate::image::Image;
use crate::source::{Diagnostic, Location};

/// What a byte from the board calls for.
pub(super) enum Reaction {
    /// These bytes are to be sent.
    Answer(Vec<u8>),
    Ready,
    WantsInput,
}

#[derive(Clone)]
pub(super) struct Server {
    pub library: Library,
    pub comments: Comments,
    decoder: Decoder,
    /// The outermost first. The board does not say when it gives one up.
    open: Vec<OpenFile>,
    /// What the next name stands for, whatever it is.
    pub promised: Option<SourceFile>,
    /// The name that the board last gave to save under.
    pub saving: String,
    /// Why the last request was refused. While this is set, every request is.
    pub refusal: Option<Diagnostic>,
}

#[derive(Clone)]
struct OpenFile {
    /// As the board knows it.
    name: String,
    file: SourceFile,
    lines: Vec<Vec<u8>>,
    sent: usize,
}

impl Server {
    pub fn new(library: Library, comments: Comments) -> Self {
        Self {
            library,
            comments,
            decoder: Decoder::default(),
            open: Vec::new(),
            promised: None,
            saving: String::new(),
            refusal: None,
        }
    }

    /// Takes a byte from the board. What is for the user to see is added to `text`.
    pub fn push(&mut self, byte: u8, text: &mut Vec<u8>) -> Option<Reaction> {
        Some(match self.decoder.push(byte, text)? {
            Signal::Ready => Reaction::Ready,
            Signal::WantsInput => Reaction::WantsInput,
            Signal::Request(_) if self.refusal.is_some() => Reaction::Answer(vec![REFUSAL]),
            Signal::Request(request) => {
                Reaction::Answer(self.answer(request).unwrap_or_else(|why| {
                    self.refusal = Some(why);
                    vec![REFUSAL]
                }))
            }
        })
    }

    /// Forgets all that was under way.
    pub fn reset(&mut self) {
        (self.decoder, self.refusal) = (Decoder::default(), None);
        self.open.clear();
    }

    /// The innermost open file, the lines of it that were sent, and the number that it has.
    pub fn progress(&self) -> Option<(String, usize, usize)> {
        self.open.last().map(|it| (it.file.path.display().to_string(), it.sent, it.lines.len()))
    }

    /// The line that was sent last.
    pub fn place(&self) -> Option<Location> {
        self.open.last().and_then(|open| locate(&open.file, open.sent, ""))
    }

    /// What was wrong, if the board has come back to its prompt from a file after this output.
    pub fn fault(&mut self, output: &str) -> Option<Diagnostic> {
        let mut files = SourceTree::default();
        self.open.iter().for_each(|open| files.insert(&open.name, open.file.clone()));
        let has_code_left = |it: &OpenFile| it.lines[it.sent..].iter().any(|it| !it.is_empty());
        let unfinished = self.open.iter().any(has_code_left).then(|| {
            let error = Diagnostic::error("the Forth stopped loading here");
            Diagnostic { location: self.place().map(Box::new), ..error }
        });
        let complaint = || Some(Complaint::find(output, None, &files)?.into());
        match self.refusal.take() {
            // The program may have caught the error, or printed what looks like one.
            None if output.trim_end().ends_with("OK") => None,
            refusal => refusal.or_else(complaint).or(unfinished),
        }
    }

    fn answer(&mut self, request: Request) -> Result<Vec<u8>, Diagnostic> {
        match request {
            Request::Open { depth, name } => self.open(depth, name),
            Request::NextLine { depth } => self.next_line(depth),
            Request::Save { name } => {
                Library::check_name(&name)?;
                self.saving = name;
                self.decoder.await_contents();
                Ok(vec![YES])
            }
            Request::Contents { origin, bytes, is_intact } => {
                let damaged = || Diagnostic::error(format!("{} came damaged", self.saving));
                let image = Image::from_bytes(origin, &bytes).filter(|_| is_intact);
                self.library.save(&self.saving, image.ok_or_else(damaged)?).map(|()| vec![YES])
            }
        }
    }

    fn open(&mut self, depth: usize, name: String) -> Result<Vec<u8>, Diagnostic> {
        self.open.truncate(depth);
        let naming = self.open.last().map(|open| &open.file);
        let file = self.promised.take().map_or_else(|| self.library.find(&name, naming), Ok);
        let lines = file.and_then(|file| Ok((self.comments.lines(&file.bytes()?), file)));
        match lines {
            Ok((lines, file)) => self.open.push(OpenFile { name, file, lines, sent: 0 }),
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => return Ok(vec![NO]),
            Err(error) => {
                let error = Diagnostic::error(format!("cannot read {name}: {error}"));
                return Err(Diagnostic { location: self.place().map(Box::new), ..error });
            }
        }
        Ok(vec![YES])
    }

    fn next_line(&mut self, depth: usize) -> Result<Vec<u8>, Diagnostic> {
        self.open.truncate(depth + 1);
        let stranger = || Diagnostic::error("the board is loading a file of an earlier session");
        let open = self.open.get_mut(depth).ok_or_else(stranger)?;
        let Some(line) = open.lines.get(open.sent) else { return Ok(vec![NO]) };
        open.sent += 1;
        if line.len() > LONGEST_LINE {
            return Err(Diagnostic { location: self.place().map(Box::new), ..too_long() });
        }
        Ok(line_answer(line))
    }
}

pub(super) fn too_long() -> Diagnostic {
    Diagnostic::error(format!("a line that is sent may have {LONGEST_LINE} characters at most"))
}
