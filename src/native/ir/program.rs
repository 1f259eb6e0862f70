//! A whole program: its functions, its objects, and what is known about the machine.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::{Constant, Function, FunctionId, Op, Origin, RefusalId, Routine, Symbol};
use crate::native::Goal;
use crate::native::graph::{self, Component};
use crate::native::index::Table;
use crate::native::lift::{Contract, Helper};
use crate::native::memory::{Content, Object, ObjectId, ObjectKind, Places};

/// Which registers a function takes its parameters in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Convention {
    /// The top one in HL, then DE and BC. Only its callers call it, so it may lose some.
    Direct,
    /// It is called through HL, by a token: the top one in DE, then BC.
    ByToken,
    /// Machine code jumps to it, with the top one in BC.
    FromCode,
}

/// Why something cannot be compiled.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Refusal {
    pub message: String,
    /// The calls from the entry word to the fault, each with the name of the word that makes it.
    pub chain: Vec<(String, Origin)>,
}

/// What the compiler must know of a board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Target {
    /// Where the program starts.
    pub origin: u16,
    /// The first address that its code and data may not have.
    pub end: u32,
    /// If the program is in ROM, the RAM for its data.
    pub ram: Option<Range<u32>>,
    /// Machine code of the Forth that loaded the program, which the board cannot run, and why.
    pub absent: Option<(u16, &'static str)>,
}

#[derive(Clone, Debug)]
pub(crate) struct Program {
    pub functions: Table<FunctionId, Function>,
    /// The function that the machine enters.
    pub start: FunctionId,
    pub goal: Goal,
    pub objects: Table<ObjectId, Arc<Object>>,
    /// The object that runs on into free memory.
    pub open_ended: ObjectId,
    pub places: Places,
    /// The addresses that objects are taken to lie between, both included.
    pub data_window: (u16, u16),
    /// The function that runs for each execution token that may be executed.
    pub tokens: BTreeMap<u16, FunctionId>,
    /// The function that machine code gets when it jumps to `THROW`, and the token of `THROW`.
    pub throw_from_code: Option<(u16, FunctionId)>,
    /// Whether it was lifted with any `EXECUTE` or `CATCH` in it.
    pub executes: bool,
    /// Run-time words that later passes may add calls to.
    pub helpers: BTreeMap<Helper, FunctionId>,
    pub routines: BTreeMap<Routine, Contract>,

    /// The message of each throw code, as a counted string.
    pub messages: BTreeMap<u16, Vec<u8>>,
    pub refusals: Table<RefusalId, Refusal>,
}

impl Program {
    /// The functions that each function may call.
    pub fn call_graph(&self) -> Vec<Vec<usize>> {
        let callees = |function: &Function| {
            let mut callees = Vec::new();
            for op in function.instructions().map(|instruction| &instruction.op) {
                callees.extend(
                    op.callees().iter().chain(&self.helpers_called(op)).map(|&it| usize::from(it)),
                );
            }
            callees.sort_unstable();
            callees.dedup();
            callees
        };
        self.functions.iter().map(callees).collect()
    }

    /// The functions that an operation may come to call, though it does not name them.
    pub fn helpers_called(&self, op: &Op) -> Vec<FunctionId> {
        match op {
            Op::Code(_) => self.throw_from_code.iter().map(|&(_, thrower)| thrower).collect(),
            Op::Throw => Helper::THROWING.iter().map(|helper| self.helpers[helper]).collect(),
            // This one calls words that the program may call too, so it is optimised with them.
            Op::DivideDouble => vec![self.helpers[&Helper::FlooredDouble]],
            _ => Vec::new(),
        }
    }

    /// The functions that can run, in groups that call one another. Callees come first.
    pub fn components(&self) -> Vec<Component> {
        graph::components(&self.call_graph(), [self.start.into()])
    }

    /// The functions that can run. Callees come first.
    pub fn reached(&self) -> Vec<FunctionId> {
        let order = graph::postorder(&self.call_graph(), [self.start.into()]);
        order.into_iter().map(FunctionId::from).collect()
    }

    /// The execution token that a constant is, if it can be one.
    pub fn token(&self, constant: Constant) -> Option<u16> {
        match constant.symbol? {
            Symbol::Token(xt) => (constant.offset == 0).then_some(xt),
            Symbol::Object(id) => {
                let object = &self.objects[id];
                object.xt().filter(|_| object.token_offset() == Some(constant.offset))
            }
            Symbol::Function(_) | Symbol::Slot(_) => None,
        }
    }

    /// Adds an object that holds `text`, and gives its address.
    pub fn add_text(&mut self, text: &[u8]) -> Constant {
        let contents = text.iter().map(|&byte| Content::Byte(byte)).collect();
        let object = Object {
            name: "text".into(),
            address: 0,
            kind: ObjectKind::Text,
            contents,
            follower: None,
            is_aligned: false,
            holds_data: false,
        };
        Constant::at(Symbol::Object(self.objects.push(Arc::new(object))))
    }

    /// The objects that `roots` lead to, themselves included.
    pub fn objects_reached(&self, roots: impl IntoIterator<Item = ObjectId>) -> Vec<ObjectId> {
        let mut seen = Table::filled(self.objects.len(), false);
        let mut waiting: Vec<_> = roots.into_iter().collect();
        let mut reached = Vec::new();
        while let Some(id) = waiting.pop() {
            if !std::mem::replace(&mut seen[id], true) {
                let object = &self.objects[id];
                reached.push(id);
                waiting.extend(
                    object.references().filter_map(Constant::object).chain(object.follower),
                );
            }
        }
        reached.sort_unstable();
        reached
    }
}
