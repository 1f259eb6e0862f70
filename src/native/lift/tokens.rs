//! Finds the words that a program reaches, by calls and by execution tokens.

use std::collections::{BTreeMap, BTreeSet};

use super::effect::Effect;
use super::flatten::Flattener;
use super::steps::{Step, WordId};
use super::values::Signature;
use super::{Callable, Lifter};
use crate::native::graph::Partition;
use crate::native::index::Table;
use crate::native::ir::{Constant, FunctionId, Origin, Site, Symbol};
use crate::native::memory::ObjectKind;

/// The constants that a program can come by.
struct Reach {
    seen: Table<crate::native::memory::ObjectId, bool>,
    tokens: BTreeSet<u16>,
    jumped_to: BTreeSet<u16>,
}

impl Lifter<'_> {
    /// Flattens every word that is reached. Gives the colon definitions that machine code jumps to.
    pub(super) fn discover(&mut self) -> BTreeSet<u16> {
        let seen = Table::filled(self.atlas.objects.len(), false);
        let mut reach = Reach { seen, tokens: BTreeSet::new(), jumped_to: BTreeSet::new() };
        let mut sites = BTreeMap::new();
        let mut done = 0;
        while done < self.words.len() {
            for word in (done..self.words.len()).map(WordId::from) {
                let callable = self.words[word].callable.clone();
                let body = Flattener::body(self, word, &callable);
                for step in body.steps() {
                    match *step {
                        Step::Literal(constant) => self.follow(constant, true, &mut reach),
                        Step::Code(entry, _) => self.follow(entry, false, &mut reach),
                        Step::Execute(site) => drop(sites.entry(site).or_insert((word, false))),
                        Step::Catch(site) => drop(sites.entry(site).or_insert((word, true))),
                        _ => {}
                    }
                }
                self.words[word].body = body;
                done += 1;
            }
            if done < self.words.len() {
                continue;
            }
            for (&site, &(caller, _)) in &sites {
                let tokens: Vec<u16> = match self.targets {
                    None => reach.tokens.iter().copied().collect(),
                    Some(targets) => {
                        let all = targets.get(&site).into_iter().flatten().copied();
                        all.filter(|&xt| self.true_address(xt).is_none()).collect()
                    }
                };
                let word = |xt| self.word(Callable::Token(xt), Some(caller), Origin(site.0));
                let words = tokens.into_iter().map(word).collect();
                self.sites.insert(site, words);
            }
        }
        let on_stack = Signature { uses_stack: true, ..Signature::default() };
        let catches = sites.iter().filter(|(_, (_, is_catch))| *is_catch);
        self.site_signatures = catches.map(|(&site, _)| (site, on_stack)).collect();
        reach.jumped_to
    }

    fn follow(&self, constant: Constant, is_cell: bool, reach: &mut Reach) {
        let mut waiting = vec![(constant, is_cell)];
        while let Some((constant, is_cell)) = waiting.pop() {
            match constant.symbol {
                Some(Symbol::Token(xt)) if is_cell => drop(reach.tokens.insert(xt)),
                Some(Symbol::Object(id)) => {
                    let object = &self.atlas.objects[id];
                    if is_cell && object.token_offset() == Some(constant.offset) {
                        reach.tokens.extend(object.xt());
                    }
                    if !std::mem::replace(&mut reach.seen[id], true) {
                        let holds_cells = object.kind != ObjectKind::Machine;
                        let jumps: BTreeSet<_> = object.jumps_to_forth().collect();
                        let is_cell = |it: Constant| {
                            holds_cells
                                || matches!(it.symbol, Some(Symbol::Token(xt)) if !jumps.contains(&xt))
                        };
                        waiting.extend(object.references().map(|it| (it, is_cell(it))));
                        waiting.extend(
                            object.follower.map(|next| (Constant::at(Symbol::Object(next)), false)),
                        );
                        reach.jumped_to.extend(jumps);
                    }
                }
                _ => {}
            }
        }
    }

    /// The constant for a token that is the address of machine code.
    fn true_address(&self, xt: u16) -> Option<Constant> {
        let constant = self.atlas.token(xt).ok()?;
        constant
            .object()
            .filter(|&id| self.atlas.objects[id].kind == ObjectKind::Machine)
            .map(|_| constant)
    }

    /// The tokens that a site should test for and call directly, and whether it has others.
    pub(super) fn known_targets(&self, site: Site) -> Option<(Vec<(u16, Constant)>, bool)> {
        let all = self.targets?.get(&site).into_iter().flatten().copied();
        let (mut direct, mut others) = (Vec::new(), Vec::new());
        all.for_each(|xt| match self.true_address(xt) {
            Some(address) => direct.push((xt, address)),
            None => others.push(xt),
        });
        // The last of them needs no test, and so no address.
        if others.len() == 1 {
            direct.extend(others.pop().map(|xt| (xt, Constant::number(0))));
        }
        Some((direct, !others.is_empty()))
    }

    /// Gives one signature to all the tokens and sites that can meet. Gives the tokens' signatures.
    pub(super) fn plan_tokens(&mut self) -> BTreeMap<WordId, Signature> {
        let fits_any = |word: &WordId| self.words[*word].effect == Effect::Final { takes: 0 };
        let mut groups = Partition::new(self.words.len());
        let first = |words: &[WordId]| words.iter().copied().find(|word| !fits_any(word));
        for words in self.sites.values() {
            let Some(first) = first(words) else { continue };
            words
                .iter()
                .filter(|word| !fits_any(word))
                .for_each(|&it| groups.join(first.into(), it.into()));
        }
        let mut effects = BTreeMap::<usize, Effect>::new();
        for (&site, words) in &self.sites {
            let is_catch = self.site_signatures.contains_key(&site);
            let effect = if is_catch { Effect::Unknown } else { self.site_effect(site) };
            if let Some(first) = first(words) {
                let shared = effects.entry(groups.leader(first.into())).or_insert(effect);
                *shared = Effect::of_any([*shared, effect]);
            }
        }
        let mut signature = |word: Option<WordId>| match word
            .map(|it| effects[&groups.leader(it.into())])
        {
            None => Signature::default(),
            Some(Effect::Fixed { takes, leaves }) => Signature { takes, leaves, uses_stack: false },
            Some(Effect::Final { takes }) => Signature { takes, ..Signature::default() },
            Some(_) => Signature { uses_stack: true, ..Signature::default() },
        };
        let of_sites =
            self.sites.iter().map(|(&site, words)| (site, signature(first(words)))).collect();
        let tokens: BTreeSet<_> = self.sites.values().flatten().copied().collect();
        let of_tokens: BTreeMap<_, _> =
            tokens.into_iter().map(|word| (word, signature(first(&[word])))).collect();
        self.site_signatures = of_sites;
        self.token_functions =
            of_tokens.keys().copied().zip((self.words.len()..).map(FunctionId::from)).collect();
        of_tokens
    }

    pub(super) fn site_functions(&self, site: Site) -> Vec<FunctionId> {
        let mut functions: Vec<_> =
            self.sites[&site].iter().map(|it| self.token_functions[it]).collect();
        functions.sort_unstable();
        functions
    }
}
