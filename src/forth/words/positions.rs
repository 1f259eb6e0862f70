//! Where the source stands, which files have been included, and files as a source to parse.

use std::path::PathBuf;

use super::Usage::Ordinary;
use super::file::{is_included, pop_and_close, pop_path};
use super::{Definition, output, parsing};
use crate::forth::texts::Mark;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

pub const WORDS: &[Definition] = &[
    ("_SOURCE-NUMBER ( -- file )", Ordinary, |f| f.push(f.input.text.number())),
    ("LOADFILENAME#>STR ( file -- c-addr u )", Ordinary, |f| {
        let number = f.pop()?;
        let text = f.texts.numbered(number).ok_or(Exception::ArgumentType)?;
        parsing::push_transient(f, f.texts.path(text).display().to_string().as_bytes())
    }),
    ("STR>LOADFILENAME# ( c-addr u -- file )", Ordinary, |f| {
        let name = pop_path(f)?;
        let text = f.texts.named(&name).or_else(|| f.texts.add(&name, Vec::new(), Mark::NOWHERE));
        text.ok_or_else(|| f.too_much_source()).and_then(|text| f.push(text.number()))
    }),
    ("INCLUDED? ( c-addr u -- flag )", Ordinary, |f| {
        pop_path(f).and_then(|name| f.push_flag(is_included(f, &name)))
    }),
    (".INCLUDED ( -- )", Ordinary, |f| {
        let names = f.files.included.iter().map(|path| format!("\n{}", path.display()));
        output::write(f, names.collect::<String>().as_bytes())
    }),
    ("EXECUTE-PARSING-FILE ( i*x fileid xt -- j*x )", Ordinary, |f| {
        let token = f.pop()?;
        parse_file(f, None, token)
    }),
    ("EXECUTE-PARSING-NAMED-FILE ( i*x fileid c-addr u xt -- j*x )", Ordinary, |f| {
        let (token, name) = (f.pop()?, pop_path(f)?);
        parse_file(f, Some(name), token)
    }),
];

fn parse_file(forth: &mut Forth, name: Option<PathBuf>, token: Cell) -> Outcome {
    let (word, (path, raw)) = (forth.word_for(token)?, pop_and_close(forth)?);
    forth.with_text(&name.unwrap_or(path), &raw, |forth| forth.execute(word))
}
