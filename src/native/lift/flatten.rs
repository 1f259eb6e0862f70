//! Turns a thread into steps.
//!
//! A word that reaches for its caller's part of the return stack, as `R> DROP` does, is spread out
//! in each caller. There its return address is a marked cell, which is followed to the `EXIT`
//! that takes it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::primitives::{self, ADD, FETCH, STAND_IN, SUBTRACT};
use super::steps::{Body, Next, NodeId, Step, WordId};
use super::{Callable, Lifter, code};
use crate::native::ir::{Binary, Constant, Origin, Site, Test};
use crate::native::memory::{CODE_FIELD, Flaw, Item, Kind, TextUse};

/// A word that is spread out into more blocks or return cells than this is taken to spread out itself.
const MOST_NODES: usize = 40_000;
const MOST_RETURN_CELLS: usize = 64;

/// A literal `PICK` or `ROLL` that goes deeper than this is left to run time.
const DEEPEST_PICK: u16 = 32;

const TRICK: &str = "does something with a return address that only threaded code can do";

/// Which cells of the two stacks are return addresses.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Marks {
    data: Vec<Option<u16>>,
    returns: Vec<Option<u16>>,
}

/// The places of the marked cells, each with its return address.
type MarkedCells = Vec<(usize, u16)>;

/// Why a walk along a thread ends early.
enum Halt {
    /// This path is done with.
    Here,
    /// The return stack has different depths on two ways to one place.
    Uneven,
}

/// What a word does to the return stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ReturnUse {
    /// It takes off just what it put on.
    Balanced,
    /// It reaches beyond that, or leaves something.
    Reaching,
}

pub(super) struct Flattener<'a, 'b> {
    lifter: &'a mut Lifter<'b>,
    word: Option<WordId>,
    body: Body,
    /// Whether the return stack is kept in memory, as its depth is not known.
    in_memory: bool,
    /// Whether the thread is only being tried, to learn its [`ReturnUse`].
    is_trial: bool,
    reaches: bool,
    /// For each address and set of marked cells, the block and the return stack's depth.
    joins: FxHashMap<(u16, MarkedCells), (NodeId, usize)>,
    targets: FxHashSet<u16>,
    waiting: Vec<(u16, NodeId, Marks)>,
    node: NodeId,
    marks: Marks,
    origin: Origin,
}

impl<'a, 'b> Flattener<'a, 'b> {
    fn new(lifter: &'a mut Lifter<'b>, word: Option<WordId>, start: u16) -> Self {
        Self {
            lifter,
            word,
            body: Body::default(),
            in_memory: false,
            is_trial: word.is_none(),
            reaches: false,
            joins: FxHashMap::default(),
            targets: FxHashSet::default(),
            waiting: Vec::new(),
            node: NodeId::FIRST,
            marks: Marks::default(),
            origin: Origin(start),
        }
    }

    pub fn return_use(lifter: &mut Lifter, start: u16) -> ReturnUse {
        let mut trial = Flattener::new(lifter, None, start);
        let is_even = trial.thread(start).is_ok();
        if is_even && trial.reaches { ReturnUse::Reaching } else { ReturnUse::Balanced }
    }

    pub fn body(lifter: &mut Lifter, word: WordId, callable: &Callable) -> Body {
        let mut flattener = Flattener::new(lifter, Some(word), callable.address());
        match callable {
            &Callable::Thread(start) if flattener.thread(start).is_err() => {
                flattener =
                    Flattener { in_memory: true, ..Flattener::new(lifter, Some(word), start) };
                let _ = flattener.call_named("ENTER-PILE").and_then(|()| flattener.thread(start));
            }
            Callable::Thread(_) => {}
            &Callable::Token(xt) => flattener.sequence(&[], &[xt]),
            Callable::Start { stack, words } => flattener.sequence(stack, words),
        }
        flattener.body
    }

    /// Runs the first of `words`, puts `stack` on the stack, and runs the rest.
    fn sequence(&mut self, stack: &[Result<Constant, Flaw>], words: &[u16]) {
        let mut run = || {
            self.execute(words[0], None)?;
            stack.iter().try_for_each(|&cell| self.literal(cell))?;
            words[1..].iter().try_for_each(|&xt| self.execute(xt, None))
        };
        if run().is_ok() {
            self.end(Next::Exit);
        }
    }

    fn thread(&mut self, start: u16) -> Result<(), Halt> {
        self.enter(start)?;
        while let Some((at, node, marks)) = self.waiting.pop() {
            (self.node, self.marks) = (node, marks);
            if let Err(Halt::Uneven) = self.walk(at) {
                return Err(Halt::Uneven);
            }
        }
        Ok(())
    }

    /// Goes on at the start of a thread, having noted where its branches lead.
    fn enter(&mut self, start: u16) -> Result<(), Halt> {
        let (mut waiting, mut seen) = (vec![start], FxHashSet::default());
        while let Some(at) = waiting.pop() {
            let Some((items, next)) = self.lifter.atlas.read(at).filter(|_| seen.insert(at)) else {
                continue;
            };
            let targets = items.iter().filter_map(|item| item.target());
            self.targets.extend(targets.clone());
            waiting.extend(targets.chain(items.iter().all(|item| item.goes_on()).then_some(next)));
        }
        self.go_to(start)
    }

    fn walk(&mut self, mut at: u16) -> Result<(), Halt> {
        loop {
            self.origin = Origin(at);
            let Some((items, next)) = self.lifter.atlas.read(at) else {
                return self.refuse("runs on into something that is not a word".into());
            };
            items.into_iter().try_for_each(|item| self.item(item, next))?;
            at = next;
            if self.targets.contains(&at) {
                return self.go_to(at);
            }
        }
    }

    /// The block for the thread at `at`, with the stacks as they are now.
    fn join(&mut self, at: u16) -> Result<NodeId, Halt> {
        let cells = self.marks.returns.iter().chain(self.marks.data.iter().rev());
        let marked = cells.enumerate().filter_map(|(index, &mark)| Some((index, mark?))).collect();
        let depth = self.marks.returns.len();
        let &mut (node, known_depth) = self.joins.entry((at, marked)).or_insert_with(|| {
            let node = self.body.add([], Origin(at), Next::Nowhere);
            self.waiting.push((at, node, self.marks.clone()));
            (node, depth)
        });
        if known_depth == depth { Ok(node) } else { Err(Halt::Uneven) }
    }

    fn go_to(&mut self, at: u16) -> Result<(), Halt> {
        let node = self.join(at)?;
        self.end(Next::Goto(node));
        Ok(())
    }

    fn end(&mut self, next: Next) {
        let node = &mut self.body.nodes[self.node];
        (node.next, node.end_origin) = (next, self.origin);
    }

    /// Takes a cell, and goes to `target` if it is zero.
    fn branch(&mut self, target: u16) -> Result<(), Halt> {
        if self.marks.data.pop().flatten().is_some() {
            return self.refuse(TRICK.into());
        }
        let (zero, other) = (self.join(target)?, self.body.add([], self.origin, Next::Nowhere));
        self.end(Next::Fork([zero, other]));
        self.node = other;
        Ok(())
    }

    fn item(&mut self, item: Item, next: u16) -> Result<(), Halt> {
        use Step::{Compare, CopyReturn, FromReturn, ToReturn};
        let drop_loop = [FromReturn, Step::DROP, FromReturn, Step::DROP];
        match item {
            Item::Literal(at) => self.literal(self.lifter.atlas.constant_at(at)),
            Item::Byte(byte) => self.add([Step::number(byte.into())]),
            Item::Text(purpose, text) => {
                self.literal(self.lifter.atlas.address(text - 1).map(|count| count.plus(1)))?;
                self.add([Step::number(next - text)])?;
                match purpose {
                    TextUse::Give => Ok(()),
                    TextUse::Print => self.call_named("TYPE"),
                    TextUse::AbortIf => self.call_named("?FAIL"),
                }
            }
            Item::Jump(target) => self.go_to(target).and(Err(Halt::Here)),
            Item::JumpIfZero(target) => self.branch(target),
            Item::DoUnlessEqual(target) => {
                self.add([Step::OVER, Step::OVER, Compare(Test::Unequal)])?;
                if self.marks.data.iter().any(Option::is_some) {
                    return self.refuse(TRICK.into());
                }
                let after = self.join(target)?;
                let skip = self.body.add([Step::DROP, Step::DROP], self.origin, Next::Goto(after));
                let run = self.body.add([], self.origin, Next::Nowhere);
                self.end(Next::Fork([skip, run]));
                self.node = run;
                self.add([Step::SWAP, ToReturn, ToReturn])
            }
            Item::Loop(target) => {
                self.add([FromReturn, Step::number(1), ADD, Step::DUP, CopyReturn(0)])?;
                self.add([Compare(Test::Equal), Step::SWAP, ToReturn])?;
                self.branch(target).and_then(|()| self.add(drop_loop))
            }
            Item::PlusLoop(target) => {
                self.add([
                    FromReturn,
                    Step::OVER,
                    Step::OVER,
                    CopyReturn(0),
                    SUBTRACT,
                    Step::SWAP,
                ])?;
                self.add([
                    Step::Binary(Binary::Crosses),
                    Step::Shuffle(3, &[2, 1, 0]),
                    ADD,
                    ToReturn,
                ])?;
                self.branch(target).and_then(|()| self.add(drop_loop))
            }
            Item::Exit => self.exit(),
            Item::Does => self.refuse("defines a word, which needs the compiler".into()),
            Item::Locals { .. } if self.marks.returns.iter().any(Option::is_some) => {
                self.refuse(TRICK.into())
            }
            Item::Locals { count, given } => {
                self.body.locals = self.body.locals.max(count.into());
                self.add((0..given).rev().map(Step::StoreLocal))
            }
            Item::FetchLocal(number) => self.add([Step::FetchLocal(number)]),
            Item::StoreLocal(number) => self.add([Step::StoreLocal(number)]),
            Item::Word(xt) => self.execute(xt, Some(next)),
        }
    }

    fn exit(&mut self) -> Result<(), Halt> {
        match self.marks.returns.pop() {
            Some(Some(caller)) => {
                self.push(Step::FromReturn);
                self.push(Step::DROP);
                self.go_to(caller)?;
            }
            None if self.marks.data.iter().all(Option::is_none) => {
                if self.in_memory {
                    self.call_named("LEAVE-PILE")?;
                }
                self.end(Next::Exit);
            }
            _ => {
                self.reaches = true;
                self.refuse("leaves the return stack unbalanced".into())?;
            }
        }
        Err(Halt::Here)
    }

    /// Adds the steps of a word. `next` is where its thread would return to.
    fn execute(&mut self, xt: u16, next: Option<u16>) -> Result<(), Halt> {
        let atlas = self.lifter.atlas;
        let names = atlas.system_names(xt);
        if let Some(outcome) = names.iter().find_map(|name| self.known_word(name)) {
            return outcome;
        }
        let stand_in = names.iter().find_map(|name| atlas.find(&format!("{STAND_IN}{name}")));
        let xt = stand_in.unwrap_or(xt);
        let kind = atlas.kind(xt);
        if kind.has_body() {
            self.literal(atlas.body(xt))?;
        }
        match kind {
            Kind::Colon => self.call(xt + CODE_FIELD, next),
            Kind::Variable => Ok(()),
            Kind::Constant => self.add([FETCH]),
            Kind::Deferred => self.add([FETCH]).and_then(|()| self.execute_top()),
            Kind::Does(thread) => self.call(thread, next),
            Kind::DoesCode(code) => self.add([Step::SWAP]).and_then(|()| self.machine_code(code)),
            Kind::Machine if atlas.needs_a_thread(xt) => self.refuse_word(xt, TRICK),
            // As a function of its own, the code that enters it need not be repeated.
            Kind::Machine if next.is_some() && !self.is_trial => {
                let word = self.lifter.word(Callable::Token(xt), self.word, self.origin);
                self.add([Step::Call(word)])
            }
            Kind::Machine => self.machine_code(xt),
        }
    }

    fn known_word(&mut self, name: &str) -> Option<Result<(), Halt>> {
        let last = self.body.nodes[self.node].steps.last();
        let depth = match last {
            Some((Step::Literal(constant), _)) => {
                constant.as_number().filter(|&it| it <= DEEPEST_PICK)
            }
            _ => None,
        };
        Some(match (name, depth.map(usize::from)) {
            ("PICK" | "ROLL", Some(depth)) => self.add([
                Step::DROP,
                if name == "PICK" { Step::Pick(depth) } else { Step::Roll(depth) },
            ]),
            ("?DUP", _) if self.marks.data.iter().any(Option::is_some) => self.refuse(TRICK.into()),
            ("?DUP", _) => {
                self.node =
                    self.body.fork_on_top(self.node, [vec![], vec![Step::DUP]], self.origin);
                Ok(())
            }
            ("EXECUTE", _) => self.execute_top(),
            ("(CATCH)", _) => self.add([Step::Catch(Site(self.origin.0))]),
            _ => match primitives::objection(name) {
                Some(objection) => self.refuse_because(format!("{name} {objection}")),
                None => {
                    self.lifter.sees_stack |= name == "SP@" && !self.is_trial;
                    self.add(primitives::steps(name)?)
                }
            },
        })
    }

    /// The user's `CODE` words keep their true addresses as tokens, so each is tested for.
    fn execute_top(&mut self) -> Result<(), Halt> {
        let site = Site(self.origin.0);
        let targets = self.lifter.known_targets(site).filter(|_| !self.is_trial);
        let Some((direct, others)) = targets else { return self.add([Step::Execute(site)]) };
        let after = self.body.add([], self.origin, Next::Nowhere);
        for (index, &(xt, token)) in direct.iter().enumerate() {
            let mut otherwise = None;
            if others || index + 1 < direct.len() {
                self.add([Step::DUP, Step::Literal(token), Step::Compare(Test::Equal)])?;
                let ways = [(); 2].map(|()| self.body.add([], self.origin, Next::Nowhere));
                self.end(Next::Fork(ways));
                (otherwise, self.node) = (Some(ways[0]), ways[1]);
            }
            let word = self.lifter.word(Callable::Token(xt), self.word, self.origin);
            self.add([Step::DROP, Step::Call(word)])?;
            self.end(Next::Goto(after));
            self.node = otherwise.unwrap_or(after);
        }
        if others {
            self.add([Step::Execute(site)])?;
            self.end(Next::Goto(after));
        } else if direct.is_empty() {
            self.add([Step::DROP])?;
            self.call_named("NO-TOKEN")?;
            self.end(Next::Goto(after));
        }
        self.node = after;
        Ok(())
    }

    fn call_named(&mut self, name: &str) -> Result<(), Halt> {
        match self.lifter.atlas.find(name) {
            Some(xt) => self.execute(xt, None),
            None => self.refuse_because(format!("the Forth sources lack {name}")),
        }
    }

    fn call(&mut self, thread: u16, next: Option<u16>) -> Result<(), Halt> {
        let has_room =
            self.body.nodes.len() < MOST_NODES && self.marks.returns.len() < MOST_RETURN_CELLS;
        match (self.lifter.return_use(thread), next) {
            (ReturnUse::Balanced, _) if self.is_trial => Ok(()),
            (ReturnUse::Balanced, _) => {
                let word = self.lifter.word(Callable::Thread(thread), self.word, self.origin);
                self.add([Step::Call(word)])
            }
            (ReturnUse::Reaching, Some(next)) if !self.in_memory && has_room => {
                self.push(Step::number(0));
                self.push(Step::ToReturn);
                self.marks.returns.push(Some(next));
                self.enter(thread).and(Err(Halt::Here))
            }
            (ReturnUse::Reaching, _) => self.refuse_word(thread - CODE_FIELD, TRICK),
        }
    }

    fn machine_code(&mut self, address: u16) -> Result<(), Halt> {
        let atlas = self.lifter.atlas;
        if self.is_trial {
            return Ok(());
        }
        let effect = *self
            .lifter
            .code_effects
            .entry(address)
            .or_insert_with(|| code::effect(atlas, address));
        match (atlas.address(address), effect) {
            (Ok(entry), Ok(effect)) => self.add([Step::Code(entry, effect)]),
            (Err(flaw), _) => self.literal(Err(flaw)),
            (_, Err(fault)) => self.refuse_word(address, fault),
        }
    }

    fn literal(&mut self, constant: Result<Constant, Flaw>) -> Result<(), Halt> {
        match constant {
            Ok(constant) => self.add([Step::Literal(constant)]),
            Err(flaw) => self.refuse(format!("holds {}", flaw.description())),
        }
    }

    fn push(&mut self, step: Step) {
        self.body.nodes[self.node].steps.push((step, self.origin));
    }

    fn add(&mut self, steps: impl IntoIterator<Item = Step>) -> Result<(), Halt> {
        for step in steps {
            match (self.in_memory, &step) {
                (true, Step::ToReturn) => self.call_named(">PILE")?,
                (true, Step::FromReturn) => self.call_named("PILE>")?,
                (true, &Step::CopyReturn(depth)) => {
                    self.push(Step::number(depth as u16));
                    self.call_named("PILE@")?;
                }
                _ if !self.follow_marks(&step) => return self.refuse(TRICK.into()),
                _ => self.push(step),
            }
        }
        Ok(())
    }

    /// Moves the marks as a step moves the cells. False if it would use a return address.
    fn follow_marks(&mut self, step: &Step) -> bool {
        let Marks { data, returns } = &mut self.marks;
        match *step {
            Step::ToReturn => returns.push(data.pop().flatten()),
            Step::FromReturn | Step::CopyReturn(_) => {
                let depth = if let Step::CopyReturn(depth) = *step { depth } else { 0 };
                let Some(index) = returns.len().checked_sub(depth + 1) else {
                    self.reaches = true;
                    // A trial goes on, since an uneven depth further on would explain it.
                    return self.is_trial;
                };
                data.push(if *step == Step::FromReturn {
                    returns.remove(index)
                } else {
                    returns[index]
                });
            }
            _ if step.rearrange(data, || None) => {}
            _ => {
                let (takes, leaves) = step.arity().unwrap_or((data.len(), 0));
                let is_clear =
                    data.drain(data.len().saturating_sub(takes)..).all(|it| it.is_none());
                data.resize(data.len() + leaves, None);
                return is_clear;
            }
        }
        true
    }

    /// Refuses with a message that starts with the name of the word at hand.
    fn refuse(&mut self, predicate: String) -> Result<(), Halt> {
        let name = self.lifter.atlas.name_before(self.origin.0);
        self.refuse_because(format!("{name} {predicate}"))
    }

    fn refuse_word(&mut self, xt: u16, predicate: &str) -> Result<(), Halt> {
        self.refuse_because(format!("{} {predicate}", self.lifter.atlas.name_before(xt)))
    }

    fn refuse_because(&mut self, message: String) -> Result<(), Halt> {
        if let Some(word) = self.word {
            let refusal = self.lifter.refusal(message, word, self.origin);
            self.push(Step::Refuse(refusal));
        }
        self.end(Next::Nowhere);
        Err(Halt::Here)
    }
}
