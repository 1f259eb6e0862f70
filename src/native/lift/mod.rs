//! Lifts all that the entry word reaches from threaded code to the intermediate form.
//!
//! `flatten` turns each thread into steps, `effect` finds what each word does to the stack, and
//! `values` makes the stacks vanish into data flow. `code` does the same for machine code.

mod code;
mod effect;
mod flags;
mod flatten;
mod primitives;
mod steps;
mod tokens;
mod values;

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::index::Table;
use super::ir::{
    Constant, Convention, FunctionId, Origin, Program, Refusal, RefusalId, Routine, Site,
};
use super::memory::{Atlas, CODE_FIELD, Flaw, Places};
use super::{Goal, graph};
use code::CodeEffect;
pub(crate) use code::Contract;
use effect::Effect;
use flatten::{Flattener, ReturnUse};
use steps::{Body, Step, WordId};
use values::Signature;

/// A word that reaches past more callers than this on the return stack is refused.
const DEEPEST_TRIAL: usize = 12;

/// The tokens that each site may execute.
pub(crate) type Targets = BTreeMap<Site, BTreeSet<u16>>;

/// A word of `forth-src/app/` that a pass may add a call to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Helper {
    /// `( n -- )`: goes back to the innermost `CATCH`, if there is one.
    Rethrow,
    /// `( n -- )`: reports any code, and ends the program.
    Report,
    /// `( c-addr u -- )`: reports this message.
    ReportText,
    /// `( -- )`: reports the message of `ABORT"`.
    ReportFailure,
    /// `( -- )`: ends the program without a word.
    End,
    /// `( n1 n2 -- rem quot )`
    FlooredDivide,
    /// `( d n -- rem quot )`
    FlooredDouble,
    /// `( d n k -- rem quot )`, where n is 2 to the power of k.
    FlooredByPower,
    UnsignedByPower,
    /// `( x u -- x' )`
    ShiftLeft,
    ShiftRight,
    /// `( index-limit step -- flag )`
    Crosses,
    /// `( c-addr u -- )`
    Type,
}

impl Helper {
    pub const THROWING: [Self; 5] =
        [Self::Rethrow, Self::Report, Self::ReportText, Self::ReportFailure, Self::End];
    const OTHERS: [Self; 8] = [
        Self::FlooredDouble,
        Self::FlooredByPower,
        Self::UnsignedByPower,
        Self::FlooredDivide,
        Self::ShiftLeft,
        Self::ShiftRight,
        Self::Crosses,
        Self::Type,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Rethrow => "RETHROW",
            Self::Report => "REPORT-CODE",
            Self::ReportText => "REPORT-TEXT",
            Self::ReportFailure => "REPORT-FAILURE",
            Self::End => "END-PROGRAM",
            Self::FlooredDivide => "FLOORED-CELL",
            Self::FlooredDouble => "FLOORED-DOUBLE",
            Self::FlooredByPower => "FLOORED-BY-POWER",
            Self::UnsignedByPower => "UNSIGNED-BY-POWER",
            Self::ShiftLeft => "SHIFT-LEFT-BY",
            Self::ShiftRight => "SHIFT-RIGHT-BY",
            Self::Crosses => "CROSSES?",
            Self::Type => "APP-TYPE",
        }
    }
}

/// Something that becomes a function.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Callable {
    /// The thread that starts here.
    Thread(u16),
    /// Whatever executing this token does.
    Token(u16),
    /// The start-up word, then the cells that loading left, then the entry word and the end.
    Start { stack: Vec<Result<Constant, Flaw>>, words: Vec<u16> },
}

impl Callable {
    fn address(&self) -> u16 {
        match self {
            Self::Thread(address) | Self::Token(address) => *address,
            Self::Start { words, .. } => words[1],
        }
    }
}

struct Word {
    callable: Callable,
    name: String,
    /// The first word that was found to call it, and where.
    caller: Option<(WordId, Origin)>,
    /// Whether a pass may come to call it, so that it must keep its effect.
    is_helper: bool,
    body: Body,
    effect: Effect,
    signature: Signature,
}

struct Lifter<'a> {
    atlas: &'a Atlas<'a>,
    /// `None` if any token may be executed anywhere.
    targets: Option<&'a Targets>,
    words: Table<WordId, Word>,
    ids: FxHashMap<Callable, WordId>,
    return_uses: FxHashMap<u16, ReturnUse>,
    /// The words whose use of the return stack is being found, one inside another.
    trials: usize,
    code_effects: FxHashMap<u16, Result<CodeEffect, &'static str>>,
    refusals: Table<RefusalId, Refusal>,
    /// Whether the program uses `SP@`, and so may read any cell of the stack from memory.
    sees_stack: bool,
    /// The words that each site calls through a token.
    sites: BTreeMap<Site, Vec<WordId>>,
    site_signatures: BTreeMap<Site, Signature>,
    /// The function that each of those tokens stands for.
    token_functions: BTreeMap<WordId, FunctionId>,
}

/// The program that runs the word `entry`, or why there can be none.
pub(super) fn lift(
    atlas: &Atlas,
    entry: u16,
    goal: Goal,
    targets: Option<&Targets>,
) -> Result<Program, Refusal> {
    let find = |name: &str| {
        let message = || format!("the Forth sources lack {name}, which an application needs");
        atlas.find(name).ok_or_else(|| Refusal { message: message(), chain: Vec::new() })
    };
    let mut lifter = Lifter {
        atlas,
        targets,
        words: Table::default(),
        ids: FxHashMap::default(),
        return_uses: FxHashMap::default(),
        trials: 0,
        code_effects: FxHashMap::default(),
        refusals: Table::default(),
        sees_stack: false,
        sites: BTreeMap::new(),
        site_signatures: BTreeMap::new(),
        token_functions: BTreeMap::new(),
    };
    let words = vec![find("START-PROGRAM")?, entry, find(Helper::End.name())?];
    let start = lifter.word(Callable::Start { stack: atlas.stack(), words }, None, Origin(entry));
    let mut helper = |name| {
        let word = lifter.word(Callable::Thread(find(name)? + CODE_FIELD), None, Origin::default());
        lifter.words[word].is_helper = true;
        Ok(FunctionId::from(usize::from(word)))
    };
    let helpers = Helper::THROWING.into_iter().chain(Helper::OTHERS);
    let helpers = helpers.map(|it| Ok((it, helper(it.name())?))).collect::<Result<_, _>>()?;
    let thrower = helper("THROW-FROM-CODE")?;
    let jumps_to_throw = lifter.discover().contains(&find("THROW")?);
    let helping = lifter.words.entries().filter(|it| it.1.is_helper).map(|it| it.0.into());
    for word in graph::postorder(&lifter.call_graph(), helping.collect::<Vec<usize>>()) {
        lifter.words[WordId::from(word)].is_helper = true;
    }
    for component in graph::components(&lifter.call_graph(), lifter.words.ids().map(usize::from)) {
        lifter.infer(&component);
    }
    for word in lifter.words.ids() {
        lifter.words[word].signature = lifter.signature(word);
    }
    lifter.check_start(start)?;
    let token_signatures = lifter.plan_tokens();
    let mut functions: Table<FunctionId, _> =
        lifter.words.ids().map(|word| lifter.function(word)).collect();
    for (&word, &signature) in &token_signatures {
        let id = functions.push(lifter.token_function(word, signature));
        functions[id].convention = Convention::ByToken;
    }
    functions[thrower].convention = Convention::FromCode;
    let contract = |routine: Routine| {
        let stand_in = atlas.find(&format!("{}{}", primitives::STAND_IN, routine.label()));
        let address = stand_in.map_or_else(|| find(routine.label()), Ok)?;
        let entry = atlas.address(address).unwrap_or(Constant::number(address));
        Ok((routine, Contract { entry, changes: code::changes(atlas, address) }))
    };
    Ok(Program {
        functions,
        start: usize::from(start).into(),
        goal,
        objects: atlas.objects.clone(),
        open_ended: atlas.free_memory().0,
        places: Places::default(),
        data_window: (0, u16::MAX),
        tokens: lifter
            .token_functions
            .iter()
            .map(|(&it, &id)| (lifter.words[it].callable.address(), id))
            .collect(),
        throw_from_code: jumps_to_throw.then_some((find("THROW")?, thrower)),
        executes: !lifter.sites.is_empty(),
        helpers,
        routines: Routine::ALL.into_iter().map(contract).collect::<Result<_, _>>()?,
        messages: messages(atlas, find("MESSAGES")?),
        refusals: lifter.refusals,
    })
}

/// The list that `MESS"` adds to: a link, a throw code and a counted string.
fn messages(atlas: &Atlas, variable: u16) -> BTreeMap<u16, Vec<u8>> {
    let memory = atlas.memory();
    let cell = |at: u16| u16::from_le_bytes([memory[usize::from(at)], memory[usize::from(at) + 1]]);
    let next = |&entry: &u16| {
        Some(cell(entry)).filter(|&next| next < entry || entry == variable + CODE_FIELD)
    };
    let entries = std::iter::successors(Some(variable + CODE_FIELD), next).skip(1);
    let mut messages = BTreeMap::new();
    for entry in entries.take_while(|&entry| atlas.holds(entry)) {
        let count = usize::from(entry) + 4;
        let text = memory.get(count..=count + usize::from(memory[count])).unwrap_or_default();
        messages.entry(cell(entry + 2)).or_insert_with(|| text.to_vec());
    }
    messages
}

impl Lifter<'_> {
    fn word(&mut self, callable: Callable, caller: Option<WordId>, origin: Origin) -> WordId {
        *self.ids.entry(callable).or_insert_with_key(|callable| {
            let name = match *callable {
                Callable::Thread(start) => self.atlas.name_near(start - CODE_FIELD),
                _ => self.atlas.name_near(callable.address()),
            };
            self.words.push(Word {
                callable: callable.clone(),
                name: name.strip_prefix(primitives::STAND_IN).unwrap_or(&name).to_owned(),
                caller: caller.map(|caller| (caller, origin)),
                is_helper: false,
                body: Body::default(),
                effect: Effect::Final { takes: 0 },
                signature: Signature::default(),
            })
        })
    }

    fn return_use(&mut self, thread: u16) -> ReturnUse {
        if let Some(&known) = self.return_uses.get(&thread) {
            return known;
        }
        if self.trials == DEEPEST_TRIAL {
            return ReturnUse::Balanced;
        }
        // A word that calls itself finds this meanwhile.
        self.return_uses.insert(thread, ReturnUse::Balanced);
        self.trials += 1;
        let found = Flattener::return_use(self, thread);
        self.trials -= 1;
        self.return_uses.insert(thread, found);
        found
    }

    fn refusal(&mut self, message: String, word: WordId, origin: Origin) -> RefusalId {
        let calls =
            std::iter::successors(Some((word, origin)), |&(word, _)| self.words[word].caller);
        let threads =
            calls.filter(|&(word, _)| matches!(self.words[word].callable, Callable::Thread(_)));
        let mut chain: Vec<_> =
            threads.map(|(word, origin)| (self.words[word].name.clone(), origin)).collect();
        chain.reverse();
        self.refusals.push(Refusal { message, chain })
    }

    fn call_graph(&self) -> Vec<Vec<usize>> {
        let callees = |step: &Step| match step {
            Step::Call(word) => vec![usize::from(*word)],
            Step::Execute(site) if self.targets.is_some() => {
                self.sites[site].iter().map(|&it| it.into()).collect()
            }
            _ => Vec::new(),
        };
        self.words.iter().map(|word| word.body.steps().flat_map(callees).collect()).collect()
    }

    /// Nothing lies under the cells that loading left, but a `CODE` word may seem to want one.
    fn check_start(&mut self, start: WordId) -> Result<(), Refusal> {
        let word = &mut self.words[start];
        let lacks = std::mem::take(&mut word.signature.takes);
        if word.effect == Effect::Unknown || lacks == 0 {
            return Ok(());
        }
        let origin = Origin(word.callable.address());
        let (name, cells) = (
            word.name.clone(),
            if lacks == 1 { "a cell".into() } else { format!("{lacks} cells") },
        );
        let is_doubtful = |(&at, effect): (&u16, &Result<_, _>)| match effect {
            Ok(CodeEffect::Fixed { refills_top: true, .. }) => true,
            Ok(
                CodeEffect::Fixed { takes: 1, reads_top: true, .. }
                | CodeEffect::Final { takes: 2.. },
            ) => !self.atlas.is_systems(at),
            _ => false,
        };
        if lacks == 1 && self.code_effects.iter().any(is_doubtful) {
            word.body.nodes[steps::NodeId::FIRST].steps.insert(0, (Step::number(0), origin));
            return Ok(());
        }
        let message = format!("{name} takes {cells} more from the stack than it is given");
        Err(Refusal { message, chain: vec![(name, origin)] })
    }
}
