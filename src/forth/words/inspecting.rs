//! Words that look into other words and word lists, or rework the newest word.

use super::Usage::Ordinary;
use super::search::{pop_wordlist, show_name};
use super::{Definition, output, tools};
use crate::forth::Cell;
use crate::forth::dictionary::{Kind, Word};
use crate::forth::engine::Address;
use crate::forth::memory::{DATA_SPACE, ORIGIN};
use crate::forth::stacks::{EMPTY, return_slot};
use crate::forth::throw::Exception;

/// Keeps the address of a `DOES>` part apart from every other kind of value.
const DOES_TAG: Cell = 0x5800_0000;

/// What made a word. `../library/names.4th` has a constant for each, in this order.
enum Maker {
    Colon = 1,
    Constant,
    Create,
    Value,
    Defer,
    Does,
    BuiltIn,
}

/// Where things lie in memory.
pub const MAP_WORDS: &[Definition] = &[
    ("FORTHSTART ( -- addr )", Ordinary, |f| f.push(DATA_SPACE.start)),
    ("_RETURN-BOTTOM ( -- addr )", Ordinary, |f| {
        f.push(ORIGIN + return_slot(EMPTY.into()) as Cell)
    }),
];

pub const WORDS: &[Definition] = &[
    ("XT-SEE ( xt -- )", Ordinary, |f| f.pop_word().and_then(|word| tools::see(f, word))),
    ("WORDLIST-WORDS ( wid -- )", Ordinary, |f| pop_wordlist(f).and_then(|it| tools::words(f, it))),
    (".VOC ( wid -- )", Ordinary, |f| pop_wordlist(f).and_then(|it| show_name(f, it))),
    ("VOCS ( -- )", Ordinary, |f| {
        let names = f.dictionary.vocabularies().flat_map(|name| name.iter().chain(b" "));
        let names: Vec<u8> = names.copied().collect();
        output::write(f, &names)
    }),
    ("TABLE ( -- wid )", Ordinary, |f| {
        let wordlist = f.dictionary.add_wordlist()?;
        f.dictionary.tables.insert(wordlist);
        f.push(wordlist.0)
    }),
    ("_WORD? ( x -- flag )", Ordinary, |f| {
        f.pop().and_then(|token| f.push_flag(f.dictionary.word(token).is_some()))
    }),
    (">CODE-ADDRESS ( xt -- x )", Ordinary, |f| {
        let word = f.pop_word()?;
        f.push(maker(&f.dictionary[word]) as Cell)
    }),
    (">DOES-CODE ( xt -- x | 0 )", Ordinary, |f| {
        let word = f.pop_word()?;
        f.push(match f.dictionary[word].kind {
            Kind::Created { does: Some(action) } => DOES_TAG + Cell::from(action),
            _ => 0,
        })
    }),
    ("DOES-CODE! ( x xt -- )", Ordinary, |f| {
        let (word, action) = (f.pop_word()?, f.pop()?.wrapping_sub(DOES_TAG));
        let action = Address::try_from(action).ok().filter(|&it| it < f.memory.code_end);
        f.set_does(word, action.ok_or(Exception::ArgumentType)?)
    }),
    ("_DOES-XT ( action-xt xt -- )", Ordinary, |f| {
        let (word, action) = (f.pop_word()?, f.pop_word()?);
        f.set_does(word, f.dictionary[action].entry)
    }),
    ("_COMPILES-BY ( xt -- )", Ordinary, |f| {
        let (compiler, latest) = (f.pop_word()?, f.dictionary.latest());
        let word = &mut f.dictionary[latest];
        (word.compiler, word.immediate) = (Some(compiler), true);
        Ok(())
    }),
];

fn maker(word: &Word) -> Maker {
    match word.kind {
        Kind::Colon | Kind::Inline(_) if word.end.is_some() => Maker::Colon,
        Kind::Colon | Kind::Inline(_) | Kind::Primitive { .. } => Maker::BuiltIn,
        Kind::Constant => Maker::Constant,
        Kind::Created { does: None } => Maker::Create,
        Kind::Created { does: Some(_) } => Maker::Does,
        Kind::Value | Kind::TwoValue | Kind::FloatValue => Maker::Value,
        Kind::Deferred => Maker::Defer,
    }
}
