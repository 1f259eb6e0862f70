//! What the page may ask for.

use std::time::Duration;

use forthsmith::build::app::Goal;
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
    StartApplication {
        machine: String,
        card: Vec<File>,
        program: Program,
        style: Style,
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
    Application { program: Program, card: Vec<File>, style: Style },
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Style {
    Threaded,
    Speed,
    Size,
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
                let (machine, dialect) = (MachineName::parse(&machine)?, dialect.into());
                let product = playground::Product::System(dialect);
                let build = Build { machine: machine.clone(), product, load_at: None };
                let forth = match image {
                    Some(image) => machine.decode(&image.name, &image.bytes)?,
                    None => build.image_that_fits()?.0,
                };
                let (card, program) = (files(card), program.map(Into::into));
                *session =
                    Some(Session::of_forth(&machine, &forth, dialect, &card, program.as_ref())?);
            }
            Self::StartApplication { machine, card, program, style } => {
                let (machine, card) = (MachineName::parse(&machine)?, files(card));
                let product =
                    playground::Product::Application(program.into(), card.clone(), style.into());
                let build = Build { machine, product, load_at: None };
                let (image, warnings) = build.image_that_fits()?;
                *session =
                    Some(Session::of_image(&build.machine, &image, &card)?.with_warnings(warnings));
            }
            Self::StartImage { machine, card, image } => {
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
                let (image, warnings) =
                    Build { machine, product: product.into(), load_at }.image()?;
                let encoding = Encoding { format: format.into(), ..Encoding::default() };
                let bytes = image::encode(&image, encoding)?.into();
                return Ok(Reply::Image {
                    bytes,
                    warnings: warnings.into_iter().map(Into::into).collect(),
                });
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

impl From<Dialect> for playground::Dialect {
    fn from(dialect: Dialect) -> Self {
        match dialect {
            Dialect::Forth => Self::Forth,
            Dialect::Firth => Self::Firth,
        }
    }
}

impl From<Style> for playground::Style {
    fn from(style: Style) -> Self {
        match style {
            Style::Threaded => Self::Threaded,
            Style::Speed => Self::Native(Goal::Speed),
            Style::Size => Self::Native(Goal::Size),
        }
    }
}

impl From<Product> for playground::Product {
    fn from(product: Product) -> Self {
        match product {
            Product::System { dialect } => Self::System(dialect.into()),
            Product::Application { program, card, style } => {
                Self::Application(program.into(), files(card), style.into())
            }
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
