//! Turns the text of a port into Zilog assembler.

use std::collections::HashMap;
use std::fmt::Write;

use super::{Headers, Port};

pub fn assembler_source(port: Port, text: &str) -> String {
    let mut builder = Builder::new(port);
    builder.start();
    text.lines().for_each(|line| builder.line(line));
    builder.finish()
}

struct Builder<'a> {
    port: Port,
    source: String,
    labels: usize,
    /// What links to the newest header hold, by vocabulary and thread.
    heads: HashMap<(&'a str, usize), String>,
    vocabularies: Vec<&'a str>,
    current: &'a str,
    immediate: Option<&'a str>,
    /// The labels of open control structures, and of the ends of open loops.
    open: Vec<String>,
    loop_ends: Vec<String>,
}

fn label(name: &str) -> String {
    name.bytes().fold("w".to_owned(), |label, byte| format!("{label}{byte:02x}"))
}

impl<'a> Builder<'a> {
    fn new(port: Port) -> Self {
        let (source, labels, heads, vocabularies, immediate, open, loop_ends) = Default::default();
        Self {
            port,
            source,
            labels,
            heads,
            vocabularies,
            current: "FORTH",
            immediate,
            open,
            loop_ends,
        }
    }

    fn start(&mut self) {
        let port = self.port;
        for (name, value) in [
            ("INDIRECT", port.is_indirect),
            ("TOP_IN_W", port.top_is_in_a_register),
            ("RP_IN_MEMORY", port.return_pointer_is_in_memory),
            ("RELATIVE", port.branches_are_relative),
            ("BUILDS", port.is_fig()),
            ("DO_HAS_EXIT", port.is_f83()),
        ] {
            self.emit(format!("{name} EQU {}", u8::from(value)));
        }
        self.emit(format!(" ORG {}", port.origin));
    }

    fn emit(&mut self, line: impl AsRef<str>) {
        writeln!(self.source, "{}", line.as_ref()).unwrap();
    }

    fn fresh_label(&mut self) -> String {
        self.labels += 1;
        format!("l{}", self.labels)
    }

    fn line(&mut self, line: &'a str) {
        let words: Vec<&str> = line.split(' ').collect();
        match words[..] {
            [kind @ ("CODE" | "RUNTIME"), name] => {
                self.define(name, kind == "CODE" || self.port.run_time_has_headers);
                self.emit(if self.port.is_indirect { " DW $+2" } else { "" });
            }
            ["ALIAS", name, code] => {
                self.define(name, true);
                self.emit(format!(" {} {code}", if self.port.is_indirect { "DW" } else { "JP" }));
            }
            [":", name, ref body @ ..] => self.colon(name, true, body),
            ["|", ":", name, ref body @ ..] => self.colon(name, false, body),
            ["VARIABLE", name, value] => self.word(name, "dovar", &format!(" DW {value}")),
            ["CONSTANT", name, value] => self.word(name, "docon", &format!(" DW {value}")),
            ["USER", name, offset] => self.word(name, "douser", &format!(" DB {offset}")),
            ["CHILD", name, parent, value] => self.child(name, parent, &format!(" DW {value}")),
            ["VOCABULARY", name] => self.vocabulary(name),
            ["IN", name] if self.port.has_vocabularies() => self.current = name,
            ["IN", _] => {}
            ["IMMEDIATE", name] => self.immediate = Some(name),
            _ if line.starts_with(';') => {}
            _ => {
                let piece =
                    |(index, text)| if index % 2 == 0 { String::from(text) } else { label(text) };
                self.emit(line.split(['{', '}']).enumerate().map(piece).collect::<String>());
            }
        }
    }

    fn define(&mut self, name: &'a str, has_header: bool) {
        if has_header {
            self.header(self.port.spelling(name));
        }
        self.emit(label(name) + ":");
    }

    fn header(&mut self, name: &'a str) {
        let anchor = self.fresh_label();
        let thread = usize::from(name.as_bytes()[0]) % self.port.threads();
        let link = self.heads.insert((self.current, thread), anchor.clone()).unwrap_or("0".into());
        let (flag, length) = (usize::from(self.immediate == Some(name)), name.len());
        let text = |kept: usize, marker: u8| {
            let mut bytes = name.as_bytes()[..kept.min(length)].to_vec();
            *bytes.last_mut().unwrap() |= marker;
            bytes.iter().map(|byte| format!(",{byte}")).collect::<String>()
        };
        let count = 0x80 + 0x40 * flag + length;
        self.emit(match self.port.headers {
            Headers::Fig { width } => {
                format!("{anchor}: DB {count}{}\n DW {link}", text(width, 0x80))
            }
            Headers::F83 { has_views, .. } => {
                let view = if has_views {
                    format!(" DW {}\n", 0x1000 + self.labels / 8)
                } else {
                    String::new()
                };
                format!("{view}{anchor}: DW {link}\n DB {count}{}", text(length, 0x80))
            }
            Headers::Camel => {
                format!(" DW {link}\n DB {flag}\n{anchor}: DB {length}{}", text(length, 0))
            }
            Headers::Plain => {
                format!("{anchor}: DW {link}\n DB {}{}", 0x80 * flag + length, text(length, 0))
            }
        });
    }

    fn code_field(&mut self, handler: &str) {
        self.emit(format!(" {} {handler}", if self.port.is_indirect { "DW" } else { "CALL" }));
    }

    fn word(&mut self, name: &'a str, handler: &str, body: &str) {
        self.define(name, true);
        self.code_field(handler);
        self.emit(body);
    }

    fn child(&mut self, name: &'a str, parent: &str, body: &str) {
        let action = label(parent) + "_does";
        match self.port.is_fig() {
            true => self.word(name, "dodoes", &format!(" DW {action}\n{body}")),
            false => self.word(name, &action, body),
        }
    }

    fn vocabulary(&mut self, name: &'a str) {
        let heads = (0..self.port.threads()).map(|thread| format!(" DW head_{name}_{thread}\n"));
        let mark = if self.port.is_fig() { " DW 0A081h\n" } else { "" };
        let link = self.vocabularies.last().map_or("0".into(), |last| format!("link_{last}"));
        let body =
            format!("list_{name}:\n{mark}{}link_{name}: DW {link}", String::from_iter(heads));
        self.child(name, "VOCABULARY", if self.port.has_vocabularies() { &body } else { " DW 0" });
        if self.port.is_fig() && name != self.current {
            self.heads.insert((name, 0), format!("list_{}", self.current));
        }
        self.vocabularies.push(name);
    }

    fn compile(&mut self, names: &str) {
        names.split(' ').for_each(|name| self.emit(format!(" DW {}", label(name))));
    }

    fn jump(&mut self, word: &str, target: &str) {
        self.compile(word);
        self.emit(format!(
            " DW {target}{}",
            if self.port.branches_are_relative { "-$" } else { "" }
        ));
    }

    fn forward(&mut self, word: &str) {
        let target = self.fresh_label();
        self.jump(word, &target);
        self.open.push(target);
    }

    fn colon(&mut self, name: &'a str, has_header: bool, body: &[&str]) {
        self.define(name, has_header);
        self.code_field("docol");
        let mut words = body.iter().copied();
        while let Some(word) = words.next() {
            match word {
                ";" | "EXIT" => self.compile("<EXIT>"),
                ";CODE" => self.compile("(;CODE)"),
                "DOES>" => {
                    self.compile(if self.port.is_fig() { "DOES>" } else { "(;CODE)" });
                    let call = if self.port.is_fig() { "" } else { " CALL dodoes" };
                    self.emit(format!("{}_does:{call}", label(name)));
                }
                "S\"" | ".\"" => {
                    let text = words.next().unwrap();
                    self.compile(&format!("({word})"));
                    self.emit(format!(" DB {},\"{text}", text.len() - 1));
                }
                _ if word.parse::<i16>().is_ok() => {
                    self.emit(format!(" DW {},{word}", label("<LIT>")))
                }
                _ => self.control(word),
            }
        }
    }

    fn control(&mut self, word: &str) {
        let depth = self.open.len();
        match word {
            "IF" => self.forward("<?BRANCH>"),
            "THEN" => {
                let target = self.open.pop().unwrap();
                self.emit(target + ":");
            }
            "ELSE" | "ENDOF" => {
                self.forward("BRANCH");
                self.open.swap(depth - 1, depth);
                self.control("THEN");
            }
            "BEGIN" => {
                let start = self.fresh_label();
                self.emit(format!("{start}:"));
                self.open.push(start);
            }
            "UNTIL" | "AGAIN" => {
                let start = self.open.pop().unwrap();
                self.jump(if word == "UNTIL" { "<?BRANCH>" } else { "BRANCH" }, &start);
            }
            "WHILE" => {
                self.control("IF");
                self.open.swap(depth - 1, depth);
            }
            "REPEAT" => ["AGAIN", "THEN"].into_iter().for_each(|word| self.control(word)),
            "CASE" => self.open.push(String::new()),
            "OF" if self.port.is_fig() => self.forward("(OF)"),
            "OF" => ["OVER", "=", "IF", "DROP"].into_iter().for_each(|word| self.control(word)),
            "ENDCASE" => {
                self.compile("DROP");
                while let Some(target) = self.open.pop().filter(|target| !target.is_empty()) {
                    self.emit(target + ":");
                }
            }
            "DO" | "LEAVE" | "LOOP" | "+LOOP" => self.counted_loop(word),
            _ => self.compile(word),
        }
    }

    fn counted_loop(&mut self, word: &str) {
        match word {
            "DO" => {
                let end = self.fresh_label();
                self.compile("(DO)");
                self.emit(if self.port.is_f83() { format!(" DW {end}") } else { String::new() });
                self.loop_ends.push(end);
                self.control("BEGIN");
            }
            "LEAVE" if self.port.is_f83() => self.compile("(LEAVE)"),
            "LEAVE" => self.jump("UNLOOP BRANCH", &self.loop_ends.last().unwrap().clone()),
            _ => {
                let (start, end) = (self.open.pop().unwrap(), self.loop_ends.pop().unwrap());
                self.jump(&format!("({word})"), &start);
                self.emit(end + ":");
            }
        }
    }

    fn finish(mut self) -> String {
        for name in self.vocabularies.clone() {
            for thread in 0..self.port.threads() {
                let head = self.heads.remove(&(name, thread)).unwrap_or("0".into());
                self.emit(format!("head_{name}_{thread} EQU {head}"));
            }
        }
        self.source
    }
}
