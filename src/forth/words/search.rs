//! The Search-Order word set, and looking names up. A name token is an execution token.

use super::Usage::Ordinary;
use super::{Definition, built_in, output, parsing};
use crate::forth::dictionary::{Word, WordId, Wordlist};
use crate::forth::memory::Variable;
use crate::forth::throw::Outcome;
use crate::forth::{Cell, Forth};

pub const WORDS: &[Definition] = &[
    ("FIND ( c-addr -- c-addr 0 | xt 1 | xt -1 )", Ordinary, |f| {
        let address = f.pop()?;
        match f.search_order(f.memory.counted(address)?)? {
            Some(word) => push_found(f, word),
            None => f.push_all([address, 0]),
        }
    }),
    ("SEARCH-WORDLIST ( c-addr u wid -- 0 | xt 1 | xt -1 )", Ordinary, |f| {
        let (wordlist, name) = (pop_wordlist(f)?, f.pop_bulk()?);
        match f.search_wordlist(name, wordlist)? {
            Some(word) => push_found(f, word),
            None => f.push(0),
        }
    }),
    ("FIND-NAME ( c-addr u -- nt | 0 )", Ordinary, |f| {
        let name = f.pop_bulk()?;
        f.search_order(name).and_then(|word| f.push(word.map_or(0, WordId::token)))
    }),
    ("NAME>STRING ( nt -- c-addr u )", Ordinary, |f| {
        let word = f.pop_word()?;
        let name = f.dictionary[word].name.clone();
        parsing::push_transient(f, &name)
    }),
    ("NAME>COMPILE ( nt -- x xt )", Ordinary, |f| {
        let word = f.pop_word()?;
        let (operand, action) = match f.dictionary[word] {
            Word { compiler: Some(compiler), .. } => (compiler, "EXECUTE"),
            Word { dual: true, .. } => (word, "_AS-COMPILING"),
            Word { immediate: true, .. } => (word, "EXECUTE"),
            _ => (word, "COMPILE,"),
        };
        f.push_all([operand.token(), built_in(f, action).token()])
    }),
    ("_COMPILE-ONLY? ( nt -- flag )", Ordinary, |f| {
        f.pop_word().and_then(|word| f.push_flag(f.dictionary[word].compile_only))
    }),
    ("TRAVERSE-WORDLIST ( i*x xt wid -- j*x )", Ordinary, traverse),
    ("WORDLIST ( -- wid )", Ordinary, |f| f.dictionary.add_wordlist().and_then(|it| f.push(it.0))),
    ("_NAME-WORDLIST ( wid -- )", Ordinary, |f| {
        let (wordlist, latest) = (pop_wordlist(f)?, f.dictionary.latest());
        *f.dictionary.wordlist_name(wordlist)? = f.dictionary[latest].name.to_vec();
        Ok(())
    }),
    ("SET-CURRENT ( wid -- )", Ordinary, |f| {
        pop_wordlist(f).map(|wordlist| f.memory.set(Variable::Current, wordlist.0))
    }),
    ("GET-ORDER ( -- widn ... wid1 n )", Ordinary, |f| {
        let order: Vec<_> = f.order().rev().map(|wordlist| wordlist.0).collect();
        f.push_all(order.iter().copied().chain([order.len() as Cell]))
    }),
    ("SET-ORDER ( widn ... wid1 n -- )", Ordinary, set_order),
    ("ORDER ( -- )", Ordinary, show_order),
];

pub fn pop_wordlist(forth: &mut Forth) -> Outcome<Wordlist> {
    let wordlist = Wordlist(forth.pop()?);
    forth.dictionary.wordlist_name(wordlist).map(|_| wordlist)
}

fn push_found(forth: &mut Forth, word: WordId) -> Outcome {
    let Word { immediate, compiler, .. } = forth.dictionary[word];
    let word = compiler.filter(|_| forth.is_compiling()).unwrap_or(word);
    forth.push_all([word.token(), if immediate { 1 } else { -1 }])
}

fn set_order(forth: &mut Forth) -> Outcome {
    if forth.depth() > 0 && forth.pick(0) == -1 {
        forth.pop()?;
        return forth.set_order(&[Wordlist::ROOT; 2]);
    }
    let order: Vec<_> = forth.pop_counted()?.into_iter().map(Wordlist).collect();
    forth.set_order(&order)
}

fn traverse(forth: &mut Forth) -> Outcome {
    let (wordlist, visitor) = (pop_wordlist(forth)?, forth.pop()?);
    forth.engine.charge_bytes(size_of_val(forth.dictionary.words.as_slice()));
    let mut words: Vec<_> = forth.dictionary.members(wordlist).collect();
    words.extend(forth.library_members(wordlist)?);
    for word in words {
        forth.push(word.token())?;
        forth.word_for(visitor).and_then(|visitor| forth.execute(visitor))?;
        if forth.pop()? == 0 {
            break;
        }
    }
    Ok(())
}

fn show_order(forth: &mut Forth) -> Outcome {
    for wordlist in forth.order().collect::<Vec<_>>() {
        show_name(forth, wordlist)?;
    }
    output::write(forth, b"    ")?;
    show_name(forth, forth.current())
}

pub fn show_name(forth: &mut Forth, wordlist: Wordlist) -> Outcome {
    let name = forth.dictionary.wordlist_name(wordlist)?;
    let name = [if name.is_empty() { b"???" } else { name.as_slice() }, b" "].concat();
    output::write(forth, &name)
}
