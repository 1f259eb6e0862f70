//! The words and signs that a dialect gives a meaning to.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::directive::Directive;
use super::rules::Rules;
use super::value::{Binary, Unary};
use crate::z80::isa::{self, Condition, Mnemonic, Register, Spelled};

/// What a statement does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Instruction(Mnemonic),
    Directive(Directive),
}

/// An operator that asks about the source, not about a value.
#[derive(Clone, Copy)]
pub enum Test {
    /// `nul`: does nothing follow?
    Empty,
    /// `defined name`.
    Defined,
}

/// An operator's precedence: a higher one binds tighter.
pub type Precedence = usize;

/// All that a word can be. `C` is a register and a condition, `AND` an operation and an operator.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub operation: Option<Operation>,
    pub register: Option<Register>,
    pub condition: Option<Condition>,
    pub prefix: Option<(Unary, Precedence)>,
    pub infix: Option<(Binary, Precedence)>,
    pub test: Option<Test>,
    /// Whether it is barred as a name.
    pub is_reserved: bool,
}

impl Meaning {
    pub const NONE: Self = Self {
        operation: None,
        register: None,
        condition: None,
        prefix: None,
        infix: None,
        test: None,
        is_reserved: false,
    };
}

/// A dialect's rules, with its words ready to be looked up.
pub struct Vocabulary {
    pub rules: &'static Rules,
    words: FxHashMap<u128, (&'static str, Meaning)>,
}

/// A short word in upper case as one number, which is quick to hash and compare.
fn key(word: &str) -> Option<u128> {
    let pack = |key, byte: u8| key << 8 | u128::from(byte.to_ascii_uppercase());
    (word.len() <= size_of::<u128>()).then(|| word.bytes().fold(0, pack))
}

/// The same text for all spellings of one name.
pub fn canonical(name: &str, ignores_case: bool) -> Cow<'_, str> {
    let name = if name.contains('$') { name.replace('$', "").into() } else { Cow::from(name) };
    if ignores_case { name.to_ascii_lowercase().into() } else { name }
}

impl Vocabulary {
    pub fn new(rules: &'static Rules) -> Self {
        let mut all = Self { rules, words: FxHashMap::default() };
        for form in isa::forms().filter(|form| rules.accepts(form.standing)) {
            let operation = Some(Operation::Instruction(form.mnemonic));
            all.teach(form.mnemonic.name(), |word| word.operation = operation);
        }
        for &(spellings, directive) in rules.directives {
            all.teach(spellings, |word| word.operation = Some(Operation::Directive(directive)));
        }
        let has_flags_register = rules.accepts(isa::Standing::InputToFlags);
        for &register in Register::ALL {
            if register != Register::F || has_flags_register {
                all.teach(register.name(), |word| word.register = Some(register));
            }
        }
        for &condition in Condition::ALL {
            all.teach(condition.name(), |word| word.condition = Some(condition));
        }
        for (precedence, level) in rules.operators.iter().enumerate() {
            for &(spellings, operator) in level.prefix {
                all.teach(spellings, |word| word.prefix = Some((operator, precedence)));
            }
            for &(spellings, operator) in level.infix {
                all.teach(spellings, |word| word.infix = Some((operator, precedence)));
            }
        }
        if rules.has_tests {
            all.teach("nul", |word| word.test = Some(Test::Empty));
            all.teach("defined", |word| word.test = Some(Test::Defined));
        }
        all
    }

    fn teach(&mut self, spellings: &'static str, add_meaning: impl Fn(&mut Meaning)) {
        let blank = Meaning { is_reserved: self.rules.reserves_words, ..Meaning::NONE };
        for spelling in spellings.split(' ') {
            let key = key(spelling).expect("the dialects' words are short");
            add_meaning(&mut self.words.entry(key).or_insert((spelling, blank)).1);
        }
    }

    pub fn meaning(&self, word: &str) -> &Meaning {
        let found = key(word).and_then(|key| self.words.get(&key));
        found.map_or(&Meaning::NONE, |(_, meaning)| meaning)
    }

    /// The spellings of the mnemonics and directives.
    pub fn operations(&self) -> impl Iterator<Item = &str> {
        let operations = self.words.values().filter(|(_, meaning)| meaning.operation.is_some());
        operations.map(|&(spelling, _)| spelling)
    }
}
