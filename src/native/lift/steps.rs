//! A word as blocks of simple steps on the two stacks: the form between threads and values.

use crate::native::index::{Table, index};
use crate::native::ir::{Binary, Constant, Op, Origin, RefusalId, Site, Test};

use super::code::CodeEffect;

index! {
    /// A block of steps.
    NodeId;
    /// A thread that is called, or a token that is executed.
    WordId;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Literal(Constant),
    /// Takes so many cells, and leaves those listed. The deepest is 0.
    Shuffle(usize, &'static [usize]),
    /// Copies the cell that is so deep.
    Pick(usize),
    Roll(usize),
    Binary(Binary),
    Compare(Test),
    /// Takes and leaves so many cells.
    Perform(Op, usize, usize),
    /// The same, with all the other cells on the real data stack.
    OnStack(Op, usize, usize),
    ToReturn,
    FromReturn,
    CopyReturn(usize),
    FetchLocal(u8),
    StoreLocal(u8),
    Call(WordId),
    Execute(Site),
    Catch(Site),
    /// Runs the machine code at this address.
    Code(Constant, CodeEffect),
    /// Does nothing: the top cell is known to be true, or to be zero.
    Assume(bool),
    Refuse(RefusalId),
    /// The step before does not come back.
    Stop,
}

impl Step {
    pub const DUP: Self = Self::Shuffle(1, &[0, 0]);
    pub const DROP: Self = Self::Shuffle(1, &[]);
    pub const SWAP: Self = Self::Shuffle(2, &[1, 0]);
    pub const OVER: Self = Self::Shuffle(2, &[0, 1, 0]);
    pub const NIP: Self = Self::Shuffle(2, &[1]);
    pub const ROT: Self = Self::Shuffle(3, &[1, 2, 0]);

    pub const fn number(number: u16) -> Self {
        Self::Literal(Constant::number(number))
    }

    /// The cells that it takes and leaves, if that depends on nothing else.
    pub fn arity(&self) -> Option<(usize, usize)> {
        Some(match *self {
            Self::Literal(_) | Self::FromReturn | Self::CopyReturn(_) | Self::FetchLocal(_) => {
                (0, 1)
            }
            Self::Shuffle(takes, leaves) => (takes, leaves.len()),
            Self::Pick(depth) => (depth + 1, depth + 2),
            Self::Roll(depth) => (depth + 1, depth + 1),
            Self::Binary(_) | Self::Compare(_) => (2, 1),
            Self::Perform(_, takes, leaves) => (takes, leaves),
            Self::ToReturn | Self::StoreLocal(_) => (1, 0),
            Self::Assume(_) => (1, 1),
            _ => return None,
        })
    }

    /// If it only moves cells about, does so to `stack`, which `blank` can be added under.
    pub fn rearrange<T: Clone>(&self, stack: &mut Vec<T>, mut blank: impl FnMut() -> T) -> bool {
        let (Self::Shuffle(..) | Self::Pick(_) | Self::Roll(_) | Self::Assume(_)) = self else {
            return false;
        };
        let takes = self.arity().map_or(0, |(takes, _)| takes);
        while stack.len() < takes {
            stack.insert(0, blank());
        }
        let deepest = stack.len() - takes;
        match self {
            Self::Shuffle(_, leaves) => {
                let taken = stack.split_off(deepest);
                stack.extend(leaves.iter().map(|&index| taken[index].clone()));
            }
            Self::Pick(_) => stack.push(stack[deepest].clone()),
            Self::Roll(_) => stack[deepest..].rotate_left(1),
            _ => {}
        }
        true
    }
}

/// Where a block of steps leads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Next {
    Goto(NodeId),
    /// Takes a cell, and goes to the first block if it is zero.
    Fork([NodeId; 2]),
    Exit,
    #[default]
    Nowhere,
}

impl Next {
    pub fn targets(&self) -> &[NodeId] {
        match self {
            Self::Goto(target) => std::slice::from_ref(target),
            Self::Fork(targets) => targets,
            Self::Exit | Self::Nowhere => &[],
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Node {
    pub steps: Vec<(Step, Origin)>,
    pub next: Next,
    pub end_origin: Origin,
}

/// The steps of one word. It starts at the first block.
#[derive(Clone, Debug)]
pub(super) struct Body {
    pub nodes: Table<NodeId, Node>,
    pub locals: usize,
}

impl Default for Body {
    fn default() -> Self {
        Self { nodes: Table::filled(1, Node::default()), locals: 0 }
    }
}

impl Body {
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.nodes.iter().flat_map(|node| &node.steps).map(|(step, _)| step)
    }

    /// Adds a block of these steps.
    pub fn add(
        &mut self,
        steps: impl IntoIterator<Item = Step>,
        origin: Origin,
        next: Next,
    ) -> NodeId {
        let steps = steps.into_iter().map(|step| (step, origin)).collect();
        self.nodes.push(Node { steps, next, end_origin: origin })
    }

    /// Ends `node` with a test of the top cell, which stays. Each way has steps of its own, and
    /// then they meet in the block that is given back.
    pub fn fork_on_top(&mut self, node: NodeId, ways: [Vec<Step>; 2], origin: Origin) -> NodeId {
        let after = self.add([], origin, Next::Nowhere);
        let [zero, other] = ways;
        let zero =
            self.add([Step::Assume(false)].into_iter().chain(zero), origin, Next::Goto(after));
        let other =
            self.add([Step::Assume(true)].into_iter().chain(other), origin, Next::Goto(after));
        let node = &mut self.nodes[node];
        node.steps.push((Step::DUP, origin));
        (node.next, node.end_origin) = (Next::Fork([zero, other]), origin);
        after
    }

    /// The blocks that can be reached, each before its successors, back edges aside.
    pub fn order(&self) -> Vec<NodeId> {
        let targets = |node: &Node| node.next.targets().iter().map(|&it| it.into()).collect();
        let successors: Vec<_> = self.nodes.iter().map(targets).collect();
        let order = crate::native::graph::postorder(&successors, [0]);
        order.into_iter().rev().map(NodeId::from).collect()
    }
}
