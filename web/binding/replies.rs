//! What the page is told.

use forthsmith::playground::{self, Update};
use forthsmith::source::{Diagnostic, Location, Severity};
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Reply {
    Done,
    Failure {
        problem: Problem,
    },
    Update {
        activity: Activity,
        milliseconds: f64,
        bytes: Option<usize>,
        t_states: Option<u64>,
        terminal: ByteBuf,
        picture: Option<Picture>,
        log: String,
        open_line: String,
        sound: Option<Sound>,
        problems: Vec<Problem>,
        card_changes: Vec<CardChange>,
    },
    Image {
        bytes: ByteBuf,
        warnings: Vec<Problem>,
    },
    Card {
        files: Vec<File>,
    },
    Machine {
        machine: String,
    },
    Text {
        text: String,
    },
}

#[derive(Serialize, Deserialize)]
pub struct File {
    pub name: String,
    pub bytes: ByteBuf,
}

#[derive(Serialize)]
pub struct CardChange {
    name: String,
    bytes: Option<ByteBuf>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Activity {
    Running,
    Waiting,
    Ended,
}

#[derive(Serialize)]
pub struct Picture {
    width: usize,
    pixels: ByteBuf,
    text: String,
}

#[derive(Serialize)]
pub struct Sound {
    hertz: u16,
    milliseconds: u32,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    is_error: bool,
    message: String,
    /// The hint and the notes.
    advice: Vec<String>,
    place: Option<Place>,
}

/// Columns count UTF-16 units from 0, as a browser does.
#[derive(Serialize)]
pub struct Place {
    file: String,
    line: usize,
    text: String,
    from: usize,
    to: usize,
}

impl From<Update> for Reply {
    fn from(update: Update) -> Self {
        let picture = |playground::Picture { width, pixels, text }| Picture {
            width,
            pixels: pixels.into(),
            text,
        };
        let change =
            |(name, bytes): (_, Option<_>)| CardChange { name, bytes: bytes.map(ByteBuf::from) };
        Self::Update {
            activity: match update.activity {
                playground::Activity::Running => Activity::Running,
                playground::Activity::Waiting => Activity::Waiting,
                playground::Activity::Ended => Activity::Ended,
            },
            milliseconds: update.elapsed.as_secs_f64() * 1000.0,
            bytes: update.cost.bytes,
            t_states: update.cost.t_states,
            terminal: update.terminal.into(),
            picture: update.picture.map(picture),
            log: update.log,
            open_line: update.open_line,
            sound: update.sound.map(|it| Sound { hertz: it.hertz, milliseconds: it.milliseconds }),
            problems: update.diagnostics.into_iter().map(Problem::from).collect(),
            card_changes: update.card_changes.into_iter().map(change).collect(),
        }
    }
}

impl From<Diagnostic> for Problem {
    fn from(Diagnostic { severity, message, location, hint, notes }: Diagnostic) -> Self {
        Self {
            is_error: severity == Severity::Error,
            message,
            advice: hint.into_iter().chain(notes).collect(),
            place: location.map(|location| (*location).into()),
        }
    }
}

impl From<Location> for Place {
    fn from(Location { file, line, text, span }: Location) -> Self {
        let column = |byte| text[..text.floor_char_boundary(byte)].encode_utf16().count();
        Self { from: column(span.start), to: column(span.end), file, line, text }
    }
}
