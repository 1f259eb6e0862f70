//! The Programming-Tools word set.

use super::Usage::{Immediate, Ordinary};
use super::{Definition, output};
use crate::forth::dictionary::{Kind, Word, WordId, Wordlist};
use crate::forth::engine::{Instruction, Opcode};
use crate::forth::memory::{CELL, Span, Variable};
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

const SCREEN_WIDTH: usize = 79;
const BYTES_PER_ROW: usize = 16;

pub const WORDS: &[Definition] = &[
    ("[IF] ( flag -- )", Immediate, |f| if f.pop()? == 0 { skip_branch(f) } else { Ok(()) }),
    ("[ELSE] ( -- )", Immediate, skip_branch),
    ("DUMP ( addr u -- )", Ordinary, dump),
    ("WORDS ( -- )", Ordinary, |f| {
        let wordlist = f.order().next().ok_or(Exception::OrderUnderflow)?;
        words(f, wordlist)
    }),
    ("SEE ( \"name\" -- )", Ordinary, |f| f.expect_word().and_then(|word| see(f, word))),
    ("_FORGET ( xt -- )", Ordinary, |f| f.pop_word().and_then(|word| forget(f, word))),
    ("_INCLUDED# ( -- u )", Ordinary, |f| f.push(f.files.included.len() as Cell)),
    ("_FORGET-INCLUDED ( u -- )", Ordinary, |f| {
        f.pop().map(|count| f.files.included.truncate(count as usize))
    }),
];

/// Skips to the matching `[ELSE]` or `[THEN]`.
fn skip_branch(forth: &mut Forth) -> Outcome {
    let (start, mut nesting) = (forth.input.mark, 0);
    loop {
        let name = forth.parse_name()?;
        let name = forth.memory.slice(name)?;
        let is_any =
            |words: &[&str]| words.iter().any(|it| name.eq_ignore_ascii_case(it.as_bytes()));
        if is_any(&["[IF]", "[IFDEF]", "[IFUNDEF]"]) {
            nesting += 1;
        } else if is_any(&["[THEN]", "[ENDIF]"]) || nesting == 0 && is_any(&["[ELSE]"]) {
            if nesting == 0 {
                return Ok(());
            }
            nesting -= 1;
        } else if name.is_empty() && !forth.refill()? {
            forth.input.mark = start;
            return Err(Exception::UnclosedConditional.into());
        }
    }
}

fn forget(forth: &mut Forth, word: WordId) -> Outcome {
    if Some(word) <= forth.word_sets.fence || word.is_in_library() {
        return Err(Exception::InvalidForget.into());
    }
    forth.engine.charge_bytes(size_of_val(forth.dictionary.words.as_slice()));
    forth.memory.set(Variable::Here, forth.dictionary[word].start);
    forth.draft.word = forth.draft.word.filter(|&(open, _)| open < word);
    forth.outer_drafts.clear();
    for index in word.index()..forth.dictionary.words.len() {
        forth.memory.set_entry(index, None);
    }
    forth.dictionary.forget(word);
    Ok(())
}

fn dump(forth: &mut Forth) -> Outcome {
    let block = forth.pop_bulk()?;
    for start in (block.start..block.end()).step_by(BYTES_PER_ROW) {
        let length = (block.end() - start).min(BYTES_PER_ROW as Cell);
        let row = forth.memory.slice(Span::new(start, length))?;
        let hex: String = row.iter().map(|byte| format!("{byte:02X} ")).collect();
        let shown = |&byte: &u8| if matches!(byte, b' '..=b'~') { char::from(byte) } else { '.' };
        let text: String = row.iter().map(shown).collect();
        let line = format!("\n{start:X}: {hex:width$} {text}", width = 3 * BYTES_PER_ROW);
        output::write(forth, line.as_bytes())?;
    }
    output::write(forth, b"\n")
}

pub fn words(forth: &mut Forth, wordlist: Wordlist) -> Outcome {
    let dictionary = &forth.dictionary;
    let names = dictionary.members(wordlist).map(|word| &*dictionary[word].name);
    let (mut text, mut column) = (Vec::new(), SCREEN_WIDTH);
    for name in names.chain(forth.offered_library_names(wordlist).map(|name| name.as_bytes())) {
        if column + name.len() >= SCREEN_WIDTH {
            text.push(b'\n');
            column = 0;
        }
        text.extend(name.iter().chain(b" "));
        column += name.len() + 1;
    }
    output::write(forth, &text)
}

/// Shows a colon definition as it was written, since its code has been inlined and fused.
pub fn see(forth: &mut Forth, word: WordId) -> Outcome {
    let word = forth.dictionary[word].clone();
    // The two marks are the same for a definition that was made by `EVALUATE` or by a word.
    let end = word.end.filter(|&end| end != word.origin);
    let text = match end.and_then(|end| forth.texts.lines_between(word.origin, end)) {
        Some(source) => source.to_vec(),
        None => describe(forth, &word)?.into_bytes(),
    };
    output::write(forth, &[b"\n", text.as_slice(), b"\n"].concat())
}

fn describe(forth: &mut Forth, word: &Word) -> Outcome<String> {
    let name = String::from_utf8_lossy(&word.name);
    let mut cell = |index| forth.memory.fetch(word.body + index * CELL);
    Ok(match word.kind {
        Kind::Constant => format!("{} CONSTANT {name}", cell(0)?),
        Kind::Value => format!("{} VALUE {name}", cell(0)?),
        Kind::TwoValue => format!("{} {} 2VALUE {name}", cell(1)?, cell(0)?),
        Kind::FloatValue => format!("{:E} FVALUE {name}", f64::from_bits(cell(0)? as u64)),
        Kind::Deferred => format!("DEFER {name}"),
        Kind::Created { does: None } => format!("CREATE {name}"),
        Kind::Created { does: Some(_) } => format!("CREATE {name} DOES> ..."),
        Kind::Inline(_) | Kind::Colon if word.end.is_some() => {
            format!(": {name} ... ;  \\ its source was not kept")
        }
        _ => match forth.memory.instruction(word.entry) {
            Instruction { opcode: Opcode::Native, value, .. } => {
                format!("{} is built in", forth.engine.natives[value as usize].0)
            }
            _ => format!("{name} is built in"),
        },
    })
}
