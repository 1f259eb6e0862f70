//! Words that make words, or change the newest.

use super::Usage::{Compiling, Dual, Immediate, Ordinary};
use super::compiling::{append, set_compiling};
use super::control::{self, Open};
use super::{Definition, built_in};
use crate::forth::dictionary::{Kind, MAX_NAME, Word, WordId, Wordlist};
use crate::forth::engine::{Instruction, Opcode};
use crate::forth::memory::Variable;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};
use crate::source::printable;

const MAX_OUTER_DRAFTS: usize = 4;

pub const WORDS: &[Definition] = &[
    (": ( \"name\" -- colon-sys )", Ordinary, |f| {
        let name = new_name(f)?;
        let word = add_unfinished(f, name)?;
        begin_definition(f, word)
    }),
    (":NONAME ( -- xt colon-sys )", Ordinary, begin_nameless),
    ("; ( colon-sys -- )", Compiling, end_definition),
    ("DOES> ( colon-sys1 -- colon-sys2 )", Dual, does),
    ("CREATE ( \"name\" -- )", Ordinary, |f| define(f, Kind::Created { does: None }, 0)),
    ("CONSTANT ( x \"name\" -- )", Ordinary, |f| define(f, Kind::Constant, 1)),
    ("VALUE ( x \"name\" -- )", Ordinary, |f| define(f, Kind::Value, 1)),
    ("2VALUE ( x1 x2 \"name\" -- )", Ordinary, |f| define(f, Kind::TwoValue, 2)),
    ("DEFER ( \"name\" -- )", Ordinary, |f| {
        f.push(built_in(f, "_UNSET").token())?;
        define(f, Kind::Deferred, 1)
    }),
    ("_UNSET ( -- )", Ordinary, |f| {
        // gforth goes on after its warning, so sources may depend on that.
        let at = f.texts.locate(f.input.mark).map(|at| format!("{}:{}: ", at.file, at.line));
        let warning = format!("{}a deferred word is uninitialized", at.unwrap_or_default());
        f.engine.charge_bytes(f.input.line_offset);
        notify(f, &warning);
        Ok(())
    }),
    ("SYNONYM ( \"new\" \"old\" -- )", Ordinary, |f| {
        let (name, old) = (new_name(f)?, f.expect_word()?);
        alias(f, name, old).map(drop)
    }),
    ("ALIAS ( xt \"name\" -- )", Ordinary, |f| {
        let (old, name) = (f.pop_word()?, new_name(f)?);
        let new = alias(f, name, old)?;
        (new.immediate, new.compile_only, new.dual) = (false, false, false);
        new.compiler = None;
        Ok(())
    }),
    ("NEXTNAME ( c-addr u -- )", Ordinary, |f| {
        f.pop_string().map(|name| f.word_sets.next_name = Some(name))
    }),
    ("NONAME ( -- )", Ordinary, |f| {
        f.word_sets.next_name = Some(Vec::new());
        Ok(())
    }),
    ("IMMEDIATE ( -- )", Ordinary, |f| change_latest(f, |word| word.immediate = true)),
    ("COMPILE-ONLY ( -- )", Ordinary, |f| change_latest(f, |word| word.compile_only = true)),
    ("_DUAL ( -- )", Ordinary, |f| change_latest(f, |it| (it.immediate, it.dual) = (true, true))),
    ("RECURSIVE ( -- )", Immediate, |f| {
        f.draft.word.into_iter().for_each(|(word, wordlist)| reveal(f, word, wordlist));
        Ok(())
    }),
    ("LATESTXT ( -- xt )", Ordinary, |f| f.push(f.dictionary.latest().token())),
    ("BODY> ( addr -- xt )", Ordinary, |f| {
        let body = f.pop()?;
        f.engine.charge_bytes(size_of_val(f.dictionary.words.as_slice()));
        f.push(f.dictionary.with_body(body).ok_or(Exception::InvalidAddress)?.token())
    }),
    (">BODY ( xt -- addr )", Ordinary, |f| {
        let word = f.pop_word()?;
        f.push(f.dictionary[word].body)
    }),
];

fn change_latest(forth: &mut Forth, change: fn(&mut Word)) -> Outcome {
    let latest = forth.dictionary.latest();
    change(&mut forth.dictionary[latest]);
    Ok(())
}

fn new_name(forth: &mut Forth) -> Outcome<Vec<u8>> {
    let name = match forth.word_sets.next_name.take() {
        Some(name) => name,
        None => forth.expect_name().and_then(|name| Ok(forth.memory.slice(name)?.to_vec()))?,
    };
    if name.len() > MAX_NAME { Err(Exception::NameTooLong.into()) } else { Ok(name) }
}

/// Adds a word whose data field starts at `HERE`, with the code that `code` makes for that.
fn add<const N: usize>(
    forth: &mut Forth,
    name: Vec<u8>,
    kind: Kind,
    code: impl FnOnce(Cell) -> [Instruction; N],
) -> Outcome<WordId> {
    // A cell stands in for the header, so that no two words have the same data field.
    let start = forth.memory.append(&[0; size_of::<Cell>()])?.start;
    let body = forth.memory.align()?;
    let entry = forth.memory.install(&code(body))?;
    let origin = forth.input.mark;
    forth.add_word(Word { start, body, origin, ..Word::new(name, kind, entry) })
}

fn reveal(forth: &mut Forth, word: WordId, wordlist: Wordlist) {
    let hidden = forth.reveal(word, wordlist);
    if hidden.is_some() && forth.memory.get(Variable::Warnings) != 0 {
        let name = String::from_utf8_lossy(&forth.dictionary[word].name);
        notify(forth, &format!("redefined {name}"));
    }
}

fn notify(forth: &mut Forth, line: &str) {
    forth.console.write_notice((printable(line) + "\n").as_bytes());
}

/// The code of a deferred word.
fn deferred_code(body: Cell) -> [Instruction; 2] {
    [Instruction::with_value(Opcode::Value, body), Opcode::Become.into()]
}

/// Defines a word that has a data field, and moves `cells` cells from the stack to that.
pub fn define(forth: &mut Forth, kind: Kind, cells: Cell) -> Outcome {
    if forth.depth() < cells {
        return Err(Exception::StackUnderflow.into());
    }
    let name = new_name(forth)?;
    let on_body = |opcode, body| Instruction::with_value(opcode, body);
    let exit = Instruction::from(Opcode::Exit);
    let word = match kind {
        Kind::Deferred => add(forth, name, kind, deferred_code),
        Kind::Created { .. } => add(forth, name, kind, |body| [on_body(Opcode::LitExit, body)]),
        Kind::TwoValue => add(forth, name, kind, |body| {
            [on_body(Opcode::Lit, body), Opcode::TwoFetch.into(), exit]
        }),
        Kind::FloatValue => {
            add(forth, name, kind, |body| [on_body(Opcode::Lit, body), Opcode::FFetch.into(), exit])
        }
        _ => add(forth, name, kind, |body| [on_body(Opcode::Value, body), exit]),
    }?;
    reveal(forth, word, forth.current());
    (0..cells).try_for_each(|_| append(forth, size_of::<Cell>()))
}

fn alias<'a>(forth: &'a mut Forth, name: Vec<u8>, old: WordId) -> Outcome<&'a mut Word> {
    let start = forth.memory.get(Variable::Here);
    let mut word = Word {
        name: name.into(),
        start,
        wordlist: None,
        namesake: None,
        hides: None,
        ..forth.dictionary[old].clone()
    };
    if !matches!(word.kind, Kind::Primitive { .. } | Kind::Inline(_)) {
        // `DOES>` rewrites a word's entry, so the two must not share one.
        let jump = Instruction::with_target(Opcode::Jump, word.entry);
        word.entry = forth.memory.install(&[jump])?;
    }
    let new = forth.add_word(word)?;
    reveal(forth, new, forth.current());
    Ok(&mut forth.dictionary[new])
}

/// Adds a colon definition which, until it has its code, fails as a bad execution token does.
fn add_unfinished(forth: &mut Forth, name: Vec<u8>) -> Outcome<WordId> {
    let fail = [Instruction::with_value(Opcode::Lit, -1), Opcode::Become.into()];
    add(forth, name, Kind::Colon, |_| fail)
}

fn begin_definition(forth: &mut Forth, word: WordId) -> Outcome {
    // A definition that an error abandoned looks the same, so there can be any number of these.
    if forth.draft.word.is_some() && forth.outer_drafts.len() < MAX_OUTER_DRAFTS {
        forth.outer_drafts.push(std::mem::take(&mut forth.draft));
    }
    forth.draft.clear();
    forth.draft.word = Some((word, forth.current()));
    // A colon-sys has four cells, as in gforth.
    forth.push(0)?;
    control::open(forth, Open::Definition, 0)?;
    set_compiling(forth, true)
}

fn begin_nameless(forth: &mut Forth) -> Outcome {
    let word = add_unfinished(forth, Vec::new())?;
    forth.push(word.token())?;
    begin_definition(forth, word)
}

fn end_definition(forth: &mut Forth) -> Outcome {
    control::close(forth, Open::Definition)?;
    forth.pop()?;
    let (word, wordlist) = forth.draft.word.take().ok_or(Exception::Unstructured)?;
    forth.install_draft(word)?;
    match forth.outer_drafts.pop() {
        Some(outer) => forth.draft = outer,
        None => forth.draft.clear(),
    }
    forth.dictionary[word].end = Some(forth.input.mark);
    reveal(forth, word, wordlist);
    set_compiling(forth, false)
}

fn does(forth: &mut Forth) -> Outcome {
    if !forth.is_compiling() {
        // gforth allows `CREATE X ... DOES> ... ;` outside a definition.
        let created = forth.dictionary.latest();
        let action = add_unfinished(forth, Vec::new())?;
        forth.set_does(created, forth.dictionary[action].entry)?;
        return begin_definition(forth, action);
    }
    control::close(forth, Open::Definition)?;
    let does = forth.draft.jump_ahead(Opcode::Does)?;
    forth.draft.add(Opcode::Exit)?;
    forth.draft.resolve(does)?;
    let start = forth.draft.label();
    forth.draft.locals.start_frame(start);
    control::open(forth, Open::Definition, 0)
}
