//! Works out what each word does to the depth of the data stack.

use super::code::CodeEffect;
use super::steps::{Body, Next, NodeId, Step, WordId};
use super::{Lifter, flags};
use crate::native::graph::Component;
use crate::native::index::Table;
use crate::native::ir::Site;

/// A word that takes or leaves more cells than this uses the real data stack.
const MOST_CELLS: usize = 40;

/// Words that call one another are given up on if their effects are still changing after this.
const MOST_ROUNDS: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Fixed {
        takes: usize,
        leaves: usize,
    },
    /// It does not come back.
    Final {
        takes: usize,
    },
    /// It leaves so many cells if the top one is zero, and so many if not.
    Forked {
        takes: usize,
        leaves: [usize; 2],
    },
    /// It works on the real data stack.
    Unknown,
}

impl Effect {
    /// An effect that fits both.
    fn or(self, other: Self) -> Self {
        match (self, other) {
            (Self::Final { takes }, Self::Final { takes: more }) => {
                Self::Final { takes: takes.max(more) }
            }
            (Self::Final { takes: more }, Self::Fixed { takes, leaves })
            | (Self::Fixed { takes, leaves }, Self::Final { takes: more }) => {
                Self::Fixed { takes: takes.max(more), leaves: leaves + more.saturating_sub(takes) }
            }
            (Self::Fixed { takes, leaves }, Self::Fixed { takes: more, leaves: other })
                if leaves + more == other + takes =>
            {
                Self::Fixed { takes: takes.max(more), leaves: leaves.max(other) }
            }
            _ => Self::Unknown,
        }
    }

    pub fn of_any(effects: impl IntoIterator<Item = Self>) -> Self {
        effects.into_iter().fold(Self::Final { takes: 0 }, Self::or)
    }
}

impl Lifter<'_> {
    /// The effect of a step. A forked word leaves the greater number of cells, some as padding.
    pub(super) fn step_effect(&self, step: &Step) -> Effect {
        match (step, step.arity()) {
            (_, Some((takes, leaves))) => Effect::Fixed { takes, leaves },
            (&Step::Call(word), _) => match self.words[word].effect {
                Effect::Forked { takes, leaves } => {
                    Effect::Fixed { takes, leaves: leaves[0].max(leaves[1]) }
                }
                effect => effect,
            },
            (&Step::Execute(site), _) => match self.site_effect(site) {
                Effect::Fixed { takes, leaves } => Effect::Fixed { takes: takes + 1, leaves },
                Effect::Final { takes } => Effect::Final { takes: takes + 1 },
                _ => Effect::Unknown,
            },
            (&Step::Code(_, CodeEffect::Fixed { takes, leaves, reads_top, .. }), _) => {
                let kept = usize::from(!reads_top);
                Effect::Fixed { takes: takes - kept, leaves: leaves - kept }
            }
            (&Step::Code(_, CodeEffect::Final { takes }), _) => Effect::Final { takes },
            (Step::Refuse(_) | Step::Stop, _) => Effect::Final { takes: 0 },
            _ => Effect::Unknown,
        }
    }

    pub(super) fn site_effect(&self, site: Site) -> Effect {
        match self.targets {
            Some(_) => {
                Effect::of_any(self.sites[&site].iter().map(|&word| self.words[word].effect))
            }
            None => Effect::Unknown,
        }
    }

    /// Finds the effects of words whose other callees' effects are known.
    pub(super) fn infer(&mut self, component: &Component) {
        let words: Vec<WordId> = component.nodes.iter().map(|&word| word.into()).collect();
        for &word in &words {
            let mut body = std::mem::take(&mut self.words[word].body);
            self.test_forked_results(&mut body);
            flags::send_ahead(&mut body);
            (self.words[word].body, self.words[word].effect) = (body, Effect::Final { takes: 0 });
        }
        for _ in 0..MOST_ROUNDS {
            let mut changed = false;
            for &word in &words {
                let effect = match self.body_effect(&self.words[word].body) {
                    _ if self.sees_stack && !self.words[word].is_helper => Effect::Unknown,
                    Effect::Forked { .. } if component.is_cycle => Effect::Unknown,
                    effect => effect,
                };
                changed |= std::mem::replace(&mut self.words[word].effect, effect) != effect;
            }
            if !changed || !component.is_cycle {
                return;
            }
        }
        words.iter().for_each(|&word| self.words[word].effect = Effect::Unknown);
    }

    /// After each call of a forked word, drops the padding that its flag says is there.
    pub(super) fn test_forked_results(&self, body: &mut Body) {
        let mut waiting: Vec<NodeId> = body.nodes.ids().collect();
        while let Some(node) = waiting.pop() {
            let forked =
                body.nodes[node].steps.iter().enumerate().find_map(|(index, (step, origin))| {
                    let &Step::Call(word) = step else { return None };
                    let Effect::Forked { leaves, .. } = self.words[word].effect else {
                        return None;
                    };
                    Some((index, leaves, *origin))
                });
            let Some((index, leaves, origin)) = forked else { continue };
            let mut rest = body.nodes[node].clone();
            rest.steps = body.nodes[node].steps.split_off(index + 1);
            let padding = leaves.map(|cells| vec![Step::NIP; leaves[0].max(leaves[1]) - cells]);
            let after = body.fork_on_top(node, padding, origin);
            body.nodes[after] = rest;
            waiting.push(after);
        }
    }

    fn body_effect(&self, body: &Body) -> Effect {
        let mut depths = Table::<NodeId, _>::filled(body.nodes.len(), None);
        depths[NodeId::FIRST] = Some(0isize);
        let (mut lowest, mut exits) = (0, Vec::new());
        'nodes: for node in body.order() {
            let Some(mut depth) = depths[node] else { continue };
            let next = body.nodes[node].next;
            let test = matches!(next, Next::Fork(_)).then_some(&Step::DROP);
            for step in body.nodes[node].steps.iter().map(|(step, _)| step).chain(test) {
                let (takes, leaves) = match self.step_effect(step) {
                    Effect::Fixed { takes, leaves } => (takes, Some(leaves)),
                    Effect::Final { takes } => (takes, None),
                    _ => return Effect::Unknown,
                };
                depth -= takes.cast_signed();
                lowest = depth.min(lowest);
                let Some(leaves) = leaves else { continue 'nodes };
                depth += leaves.cast_signed();
            }
            if next == Next::Exit {
                exits.push((depth, flags::top_after(body, node)));
            } else if next
                .targets()
                .iter()
                .any(|&target| *depths[target].get_or_insert(depth) != depth)
            {
                return Effect::Unknown;
            }
        }
        let takes = lowest.unsigned_abs();
        let leaves = |depth: isize| (depth - lowest).unsigned_abs();
        let depth_if = |truth: bool| {
            let mut depths = exits.iter().filter(|exit| exit.1 != Some(!truth)).map(|exit| exit.0);
            depths.next().filter(|&first| depths.all(|depth| depth == first)).map(leaves)
        };
        match (exits.first(), [false, true].map(depth_if)) {
            _ if takes > MOST_CELLS || exits.iter().any(|exit| leaves(exit.0) > MOST_CELLS) => {
                Effect::Unknown
            }
            (None, _) => Effect::Final { takes },
            (Some(first), _) if exits.iter().all(|exit| exit.0 == first.0) => {
                Effect::Fixed { takes, leaves: leaves(first.0) }
            }
            (_, [Some(zero), Some(other)]) => Effect::Forked { takes, leaves: [zero, other] },
            _ => Effect::Unknown,
        }
    }
}
