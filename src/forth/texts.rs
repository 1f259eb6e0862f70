//! Every source text that has been read, kept so that an error can show its line.

use std::path::{Path, PathBuf};

use super::Cell;
use crate::source::{Location, MAX_FILE_BYTES, decode_text};

const MAX_TEXTS: usize = 100_000;
const MAX_TOTAL_BYTES: usize = 256 << 20;
/// The length of a line in a block.
pub const BLOCK_LINE: usize = 64;
const LENGTH_BITS: u32 = 12;
const OFFSET_BITS: u32 = 28;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextId(u32);

impl TextId {
    /// What has been typed at the console.
    pub const CONSOLE: Self = Self(0);

    pub fn number(self) -> Cell {
        self.0.into()
    }

    /// What `SOURCE-ID` gives for this text: zero for the console, and no open file's number.
    pub fn source_id(self) -> Cell {
        Cell::from(self.0) << 32
    }
}

/// A name's place in a text, packed into one cell: the text, the offset and the length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark(pub Cell);

impl Mark {
    pub const NOWHERE: Self = Self(-1);

    pub fn new(text: TextId, offset: usize, length: usize) -> Self {
        let start = Cell::from(text.0) << OFFSET_BITS | offset as Cell;
        Self(start << LENGTH_BITS | length.min((1 << LENGTH_BITS) - 1) as Cell)
    }

    fn text(self) -> usize {
        (self.0 as u64 >> (OFFSET_BITS + LENGTH_BITS)) as usize
    }

    fn offset(self) -> usize {
        (self.0 >> LENGTH_BITS & ((1 << OFFSET_BITS) - 1)) as usize
    }

    fn end(self) -> usize {
        self.offset() + (self.0 & ((1 << LENGTH_BITS) - 1)) as usize
    }
}

struct Text {
    path: PathBuf,
    /// Decoded, so that every line ends in LF.
    bytes: Vec<u8>,
    loaded_from: Mark,
    /// Whether it is a block, which is read as one line and shown as sixteen.
    is_block: bool,
}

pub struct Texts {
    texts: Vec<Text>,
    total_bytes: usize,
    /// The folders that were once current, each with how many texts had been read by its end.
    past_folders: Vec<(usize, PathBuf)>,
}

impl Texts {
    pub fn new() -> Self {
        let (path, loaded_from) = ("<stdin>".into(), Mark::NOWHERE);
        let console = Text { path, bytes: Vec::new(), loaded_from, is_block: false };
        Self { texts: vec![console], total_bytes: 0, past_folders: Vec::new() }
    }

    /// Keeps a text, unless too much has been read already.
    pub fn add(&mut self, path: &Path, bytes: Vec<u8>, loaded_from: Mark) -> Option<TextId> {
        if self.texts.len() == MAX_TEXTS || self.total_bytes + bytes.len() > MAX_TOTAL_BYTES {
            return None;
        }
        self.total_bytes += bytes.len();
        self.texts.push(Text { path: path.to_owned(), bytes, loaded_from, is_block: false });
        Some(TextId(self.texts.len() as u32 - 1))
    }

    /// Keeps a block as a text of one line.
    pub fn add_block(&mut self, path: &Path, block: &[u8], loaded_from: Mark) -> Option<TextId> {
        let line = block.iter().map(|&byte| if byte == b'\n' { b' ' } else { byte });
        let text = self.add(path, line.chain([b'\n']).collect(), loaded_from)?;
        self.texts[text.0 as usize].is_block = true;
        Some(text)
    }

    /// The place from which a text was included.
    pub fn includer(&self, text: TextId) -> Mark {
        self.texts[text.0 as usize].loaded_from
    }

    /// Notes that the texts so far were named from `folder`, which is no longer the current one.
    pub fn leave_folder(&mut self, folder: PathBuf) {
        if self.past_folders.last().is_none_or(|&(count, _)| count < self.texts.len()) {
            self.past_folders.push((self.texts.len(), folder));
        }
    }

    /// The folder that holds a text. Code that came from no file has the current one.
    pub fn folder(&self, text: TextId) -> PathBuf {
        let parent = self.path(text).parent().unwrap_or(Path::new(""));
        let past = self.past_folders.iter().find(|&&(count, _)| (text.0 as usize) < count);
        let past = past.filter(|_| text != TextId::CONSOLE && self.path(text) != Path::new("-e"));
        past.map_or_else(|| parent.to_owned(), |(_, folder)| folder.join(parent))
    }

    /// The newest text with this name.
    pub fn named(&self, path: &Path) -> Option<TextId> {
        self.texts.iter().rposition(|text| text.path == path).map(|index| TextId(index as u32))
    }

    /// The text that has this number, if there is one.
    pub fn numbered(&self, number: Cell) -> Option<TextId> {
        (0..self.texts.len() as Cell).contains(&number).then_some(TextId(number as u32))
    }

    /// Keeps a typed line, and gives its offset. An endless input starts again at line 1.
    pub fn add_typed(&mut self, line: &[u8]) -> usize {
        let typed = &mut self.texts[TextId::CONSOLE.0 as usize].bytes;
        if typed.len() as u64 > MAX_FILE_BYTES {
            typed.clear();
        }
        let offset = typed.len();
        typed.extend_from_slice(line);
        typed.push(b'\n');
        offset
    }

    pub fn path(&self, text: TextId) -> &Path {
        &self.texts[text.0 as usize].path
    }

    /// All from `offset` on.
    pub fn rest(&self, text: TextId, offset: usize) -> &[u8] {
        self.texts[text.0 as usize].bytes.get(offset..).unwrap_or_default()
    }

    /// The line that starts at `offset`, without its end.
    pub fn line(&self, text: TextId, offset: usize) -> Option<&[u8]> {
        let rest = self.rest(text, offset);
        Some(&rest[..memchr::memchr(b'\n', rest)?])
    }

    /// The number of the line that holds `offset`, from 1.
    pub fn line_number(&self, text: TextId, offset: usize) -> usize {
        let bytes = &self.texts[text.0 as usize].bytes;
        memchr::memchr_iter(b'\n', &bytes[..offset.min(bytes.len())]).count() + 1
    }

    /// The whole lines from one mark to another in the same text.
    pub fn lines_between(&self, first: Mark, last: Mark) -> Option<&[u8]> {
        let text = self.texts.get(first.text()).filter(|_| first.text() == last.text())?;
        let before = text.bytes.get(..first.offset())?;
        let start = memchr::memrchr(b'\n', before).map_or(0, |end| end + 1);
        let end = last.offset() + memchr::memchr(b'\n', text.bytes.get(last.offset()..)?)?;
        text.bytes.get(start..end)
    }

    /// The place that a mark stands for, if it is a true one.
    pub fn locate(&self, mark: Mark) -> Option<Location> {
        let mut line = self.lines_between(mark, mark)?;
        let text = &self.texts[mark.text()];
        let before = &text.bytes[..mark.offset()];
        let mut start = memchr::memrchr(b'\n', before).map_or(0, |end| end + 1);
        let mut number = self.line_number(TextId(mark.text() as u32), mark.offset());
        if text.is_block {
            // As in `LIST`, the first line has the number zero.
            number = mark.offset() / BLOCK_LINE;
            start = number * BLOCK_LINE;
            line = line.chunks(BLOCK_LINE).nth(number)?.trim_ascii_end();
        }
        let is_utf8 = str::from_utf8(line).is_ok();
        let column = |offset: usize| {
            let head = &line[..(offset - start).min(line.len())];
            head.len() + if is_utf8 { 0 } else { head.iter().filter(|b| !b.is_ascii()).count() }
        };
        Some(Location {
            file: text.path.display().to_string(),
            line: number,
            text: decode_text(line).trim_end_matches('\n').to_owned(),
            span: column(mark.offset())..column(mark.end()),
        })
    }

    /// The places from which the text of `mark` was included, innermost first.
    pub fn includers(&self, mark: Mark) -> impl Iterator<Item = Location> {
        let includer = |mark: &Mark| Some(self.texts.get(mark.text())?.loaded_from);
        std::iter::successors(includer(&mark), includer).map_while(|mark| self.locate(mark))
    }
}
