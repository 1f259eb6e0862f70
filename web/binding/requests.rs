//! What the page may ask for.

use std::time::Duration;

use forthsmith::image::{self, Encoding, Format};
use forthsmith::playground::{self, Build, MachineName, Session};
use forthsmith::source::{Diagnostic, decode_text};
use serde::Deserialize;
use serde_bytes::ByteBuf;

use crate::replies::{File, Reply};

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Request {
    /// The Forth is built, unless its image is given.
    StartForth {
        machine: String,
        dialect: Dialect,
        image: Option<File>,
        card: Vec<File>,
        program: Option<Program>,
    },
    StartImage {
        machine: String,
        card: Vec<File>,
        image: File,
    },
    Run {
        milliseconds: u32,
    },
    Type {
        text: String,
    },
    Stop,
    ChangeCard {
        name: String,
        bytes: Option<ByteBuf>,
    },
    Build {
        machine: String,
        product: Product,
        load_at: Option<u16>,
        format: FileFormat,
    },
    BuildCard,
    ChooseMachine {
        machine: String,
        image: File,
    },
    DecodeText {
        bytes: ByteBuf,
    },
}

#[derive(Deserialize)]
pub struct Program {
    name: String,
    text: String,
    entry: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Dialect {
    Forth,
    Firth,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Product {
    System { dialect: Dialect },
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum FileFormat {
    Bin,
    Hex,
}

impl Request {
    pub fn carry_out(self, session: &mut Option<Session>) -> Result<Reply, Diagnostic> {
        match self {
            Self::StartForth { machine, dialect, image, card, program } => {
                *session = None;
                let machine = MachineName::parse(&machine)?;
                let build = Build { machine, product: dialect.into(), load_at: None };
                let forth = match image {
                    Some(image) => build.machine.decode(&image.name, &image.bytes)?,
                    None => build.image()?,
                };
                let (card, program) = (files(card), program.map(Into::into));
                *session =
                    Some(Session::of_forth(&build.machine, &forth, &card, program.as_ref())?);
            }
            Self::StartImage { machine, card, image } => {
                *session = None;
                let machine = MachineName::parse(&machine)?;
                let image = machine.decode(&image.name, &image.bytes)?;
                *session = Some(Session::of_image(&machine, &image, &files(card))?);
            }
            Self::Run { milliseconds } => {
                if let Some(session) = session {
                    return Ok(session.run(Duration::from_millis(milliseconds.into())).into());
                }
            }
            Self::Type { text } => session.iter_mut().for_each(|it| it.type_text(text.as_bytes())),
            Self::Stop => session.iter_mut().for_each(Session::stop),
            Self::ChangeCard { name, bytes } => {
                if let Some(session) = session {
                    session.change_card(&name, bytes.as_ref().map(|bytes| &bytes[..]))?;
                }
            }
            Self::Build { machine, product, load_at, format } => {
                let machine = MachineName::parse(&machine)?;
                let image = Build { machine, product: product.into(), load_at }.image()?;
                let encoding = Encoding { format: format.into(), ..Encoding::default() };
                return Ok(Reply::Image { bytes: image::encode(&image, encoding)?.into() });
            }
            Self::BuildCard => {
                let file = |(name, bytes)| File { name, bytes: ByteBuf::from(bytes) };
                return Ok(Reply::Card { files: Build::card()?.into_iter().map(file).collect() });
            }
            Self::ChooseMachine { machine, image } => {
                let better = MachineName::parse(&machine)?.better_for(&image.name, &image.bytes);
                return Ok(Reply::Machine { machine: better.map_or(machine, Into::into) });
            }
            Self::DecodeText { bytes } => return Ok(Reply::Text { text: decode_text(&bytes) }),
        }
        Ok(Reply::Done)
    }
}

fn files(card: Vec<File>) -> playground::Files {
    card.into_iter().map(|file| (file.name, file.bytes.into_vec())).collect()
}

impl From<Program> for playground::Program {
    fn from(Program { name, text, entry }: Program) -> Self {
        Self { name, text, entry }
    }
}

impl From<Dialect> for playground::Product {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Forth => Self::Forth,
            Dialect::Firth => Self::Firth,
        }
    }
}

impl From<Product> for playground::Product {
    fn from(product: Product) -> Self {
        match product {
            Product::System { dialect } => dialect.into(),
        }
    }
}

impl From<FileFormat> for Format {
    fn from(format: FileFormat) -> Self {
        match format {
            FileFormat::Bin => Self::Bin,
            FileFormat::Hex => Self::Hex,
        }
    }
}
