//! Builds Forth images that are laid out like other people's.
//!
//! A system is a text in which these lines make words, and any other line is Zilog assembler, with
//! `{NAME}` for the address of a word:
//!
//! ```text
//! CODE name            RUNTIME name (may have no header)     : name words ;     | : name words ;
//! VARIABLE name x      CONSTANT name x     DEFER name word   CHILD name parent x
//! VOCABULARY name      IN name (takes the next words)        IMMEDIATE name (before its definition)
//! ```

use std::collections::HashMap;
use std::fmt::Write;

use forthsmith::image::{Image, Layout};

/// The choices that another author might have made.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub layout: Layout,
    pub origin: u16,
    pub chains: usize,
    pub run_time_has_headers: bool,
    pub branches_are_relative: bool,
}

pub const DIRECT: Style = Style {
    layout: Layout::Cerberus,
    origin: 0x205,
    chains: 4,
    run_time_has_headers: true,
    branches_are_relative: false,
};
pub const TERSE: Style =
    Style { chains: 32, run_time_has_headers: false, branches_are_relative: true, ..DIRECT };
pub const SERIAL: Style =
    Style { layout: Layout::Firth, origin: 0, chains: 1, run_time_has_headers: false, ..DIRECT };

impl Style {
    /// The text of the system's own words.
    pub fn kernel(&self) -> &'static str {
        match self.layout {
            Layout::Cerberus => include_str!("systems/direct.txt"),
            Layout::Firth => include_str!("systems/serial.txt"),
        }
    }

    /// The kernel, then `more`.
    pub fn with(&self, more: &str) -> Image {
        self.build(&format!("{}\n{more}", self.kernel()))
    }

    pub fn build(&self, system: &str) -> Image {
        let mut builder = Builder::new(*self);
        system.lines().for_each(|line| builder.line(line));
        crate::assemble(&builder.finish())
    }
}

struct Builder<'a> {
    style: Style,
    source: String,
    labels: usize,
    /// How many times each name has been defined.
    versions: HashMap<&'a str, usize>,
    /// The label of the newest header, by wordlist and chain.
    heads: HashMap<(&'a str, usize), String>,
    wordlists: Vec<&'a str>,
    current: &'a str,
    immediate: Option<&'a str>,
    newest: String,
}

impl<'a> Builder<'a> {
    fn new(style: Style) -> Self {
        let relative = u8::from(style.branches_are_relative);
        let source = format!("RELATIVE EQU {relative}\n ORG {}\n", style.origin);
        let (labels, versions, heads, wordlists, immediate, newest) = Default::default();
        Self {
            style,
            source,
            labels,
            versions,
            heads,
            wordlists,
            current: "FORTH",
            immediate,
            newest,
        }
    }

    fn emit(&mut self, line: impl AsRef<str>) {
        writeln!(self.source, "{}", line.as_ref()).unwrap();
    }

    fn fresh_label(&mut self) -> String {
        self.labels += 1;
        format!("l{}", self.labels)
    }

    /// The label of the newest word called `name`, or of the first if it is yet to come.
    fn word(&self, name: &str) -> String {
        let digits: String = name.bytes().map(|byte| format!("{byte:02x}")).collect();
        format!("w{digits}_{}", self.versions.get(name).unwrap_or(&1))
    }

    fn line(&mut self, line: &'a str) {
        let words: Vec<&str> = line.split(' ').collect();
        match words[..] {
            ["CODE", name] => self.define(name, true),
            ["RUNTIME", name] => self.define(name, self.style.run_time_has_headers),
            [":", name, ref body @ ..] => self.colon(name, true, body),
            ["|", ":", name, ref body @ ..] => self.colon(name, false, body),
            ["VARIABLE", name, value] => self.cell_word(name, &self.word("DOVAR"), value),
            ["CONSTANT", name, value] => self.cell_word(name, &self.word("DOCON"), value),
            ["DEFER", name, word] => self.cell_word(name, &self.word("DODEFER"), &self.word(word)),
            ["CHILD", name, of, value] => self.cell_word(name, &(self.word(of) + "_does"), value),
            ["VOCABULARY", name] => self.vocabulary(name),
            ["IN", name] => self.current = name,
            ["IMMEDIATE", name] => self.immediate = Some(name),
            _ if line.starts_with(';') => {}
            _ => {
                let pieces = line.split(['{', '}']).enumerate();
                let piece = |(index, text): (usize, &str)| match index % 2 {
                    0 => text.to_owned(),
                    _ => self.word(text),
                };
                self.emit(pieces.map(piece).collect::<String>());
            }
        }
    }

    fn define(&mut self, name: &'a str, has_header: bool) {
        if has_header {
            self.newest = self.fresh_label();
            let chain = name.bytes().map(usize::from).sum::<usize>() % self.style.chains;
            let link = self.heads.insert((self.current, chain), self.newest.clone());
            let (link, label) = (link.unwrap_or("0".into()), &self.newest);
            let immediate = usize::from(self.immediate == Some(name));
            self.emit(match self.style.layout {
                Layout::Cerberus => {
                    format!(" DW {link}\n{label}: DB {}", 0x80 + 0x40 * immediate + name.len())
                }
                Layout::Firth => {
                    format!("{label}: DW {link}\n DB {}", 0x80 * immediate + name.len())
                }
            });
            self.text(name);
        }
        *self.versions.entry(name).or_default() += 1;
        self.emit(self.word(name) + ":");
    }

    fn text(&mut self, text: &str) {
        text.bytes().for_each(|byte| self.emit(format!(" DB {byte}")));
    }

    fn cell_word(&mut self, name: &'a str, handler: &str, value: &str) {
        self.define(name, true);
        self.emit(format!(" CALL {handler}\n DW {value}"));
    }

    fn vocabulary(&mut self, name: &'a str) {
        let link = self.wordlists.last().map_or("0".into(), |last| self.word(last) + "+3");
        self.cell_word(name, &self.word("DOVAR"), &format!("{link},{}", self.style.chains));
        (0..self.style.chains).for_each(|chain| self.emit(format!(" DW head_{name}_{chain}")));
        self.wordlists.push(name);
    }

    fn compile(&mut self, name: &str) {
        self.emit(format!(" DW {}", self.word(name)));
    }

    fn jump(&mut self, word: &str, label: &str) {
        self.compile(word);
        self.emit(format!(
            " DW {label}{}",
            if self.style.branches_are_relative { "-$" } else { "" }
        ));
    }

    fn forward(&mut self, word: &str) -> String {
        let label = self.fresh_label();
        self.jump(word, &label);
        label
    }

    fn here(&mut self) -> String {
        let label = self.fresh_label();
        self.emit(format!("{label}:"));
        label
    }

    fn colon(&mut self, name: &'a str, has_header: bool, body: &[&str]) {
        self.define(name, has_header);
        self.emit(" ENTER");
        let mut open = Vec::new();
        let mut words = body.iter().copied();
        while let Some(word) = words.next() {
            match word {
                ";" | "EXIT" => self.compile("UNNEST"),
                "LEAVE" => self.compile("(LEAVE)"),
                "DOES>" => {
                    self.compile("(DOES>)");
                    self.emit(format!("{}_does: CALL {}", self.word(name), self.word("DODOES")));
                }
                "S\"" | ".\"" | "ABORT\"" => self.string(word, &mut words),
                _ if word.parse::<i16>().is_ok() => {
                    self.compile("PUSHCELL");
                    self.emit(format!(" DW {word}"));
                }
                _ => self.control(word, &mut open),
            }
        }
    }

    fn string<'b>(&mut self, quote: &str, words: &mut impl Iterator<Item = &'b str>) {
        let mut text = words.next().unwrap().to_owned();
        while !text.ends_with('"') {
            text = format!("{text} {}", words.next().unwrap());
        }
        text.pop();
        self.compile(&format!("({quote})"));
        let length = if self.style.layout == Layout::Firth { "DW" } else { "DB" };
        self.emit(format!(" {length} {}", text.len()));
        self.text(&text);
    }

    fn control(&mut self, word: &str, open: &mut Vec<String>) {
        match word {
            "IF" => open.push(self.forward("UNLESS")),
            "THEN" => self.emit(open.pop().unwrap() + ":"),
            "BEGIN" => open.push(self.here()),
            "UNTIL" => self.jump("UNLESS", &open.pop().unwrap()),
            "AGAIN" => self.jump("GOTO", &open.pop().unwrap()),
            "WHILE" => open.insert(open.len() - 1, self.forward("UNLESS")),
            "ELSE" => {
                open.insert(open.len() - 1, self.forward("GOTO"));
                self.control("THEN", open);
            }
            "REPEAT" => ["AGAIN", "THEN"].into_iter().for_each(|word| self.control(word, open)),
            "DO" | "?DO" => open.extend([self.forward(&format!("({word})")), self.here()]),
            "LOOP" => {
                self.jump("(LOOP)", &open.pop().unwrap());
                self.control("THEN", open);
            }
            _ => self.compile(word),
        }
    }

    fn finish(mut self) -> String {
        self.emit(format!("the_end:\nnewest EQU {}", self.newest));
        for name in self.wordlists.clone() {
            for chain in 0..self.style.chains {
                let head = self.heads.remove(&(name, chain)).unwrap_or("0".into());
                self.emit(format!("head_{name}_{chain} EQU {head}"));
            }
        }
        self.source
    }
}
