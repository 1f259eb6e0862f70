//! Sets of the things that a cell may point at. Each set is stored once, and known by a number.

use rustc_hash::FxHashMap;

use super::ObjectId;
use crate::native::index::{Table, index};

index! {
    /// A set of places.
    SetId;
}

impl SetId {
    pub const EMPTY: Self = Self(0);
    /// The set of [`Place::Elsewhere`] alone.
    pub const ELSEWHERE: Self = Self(1);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Place {
    /// A plain number: as an address, something that is not the program's own.
    Elsewhere,
    Object(ObjectId),
    /// The colon definition that lay at this address.
    Token(u16),
}

#[derive(Clone, Debug)]
pub(crate) struct Places {
    members: Table<SetId, Vec<Place>>,
    ids: FxHashMap<Vec<Place>, SetId>,
    unions: FxHashMap<(SetId, SetId), SetId>,
}

impl Default for Places {
    fn default() -> Self {
        let mut places = Self {
            members: Table::default(),
            ids: FxHashMap::default(),
            unions: FxHashMap::default(),
        };
        places.of(Vec::new());
        places.of(vec![Place::Elsewhere]);
        places
    }
}

impl Places {
    pub fn of(&mut self, mut members: Vec<Place>) -> SetId {
        members.sort_unstable();
        members.dedup();
        *self.ids.entry(members).or_insert_with_key(|members| self.members.push(members.clone()))
    }

    pub fn single(&mut self, place: Place) -> SetId {
        self.ids.get([place].as_slice()).copied().unwrap_or_else(|| self.of(vec![place]))
    }

    pub fn members(&self, set: SetId) -> &[Place] {
        &self.members[set]
    }

    pub fn objects(&self, set: SetId) -> impl Iterator<Item = ObjectId> {
        self.members[set].iter().filter_map(|place| match place {
            Place::Object(object) => Some(*object),
            _ => None,
        })
    }

    pub fn contains(&self, set: SetId, place: Place) -> bool {
        self.members[set].binary_search(&place).is_ok()
    }

    pub fn overlap(&self, first: SetId, second: SetId) -> bool {
        let mut sets = [first, second];
        sets.sort_by_key(|&set| self.members[set].len());
        self.members[sets[0]].iter().any(|&place| self.contains(sets[1], place))
    }

    pub fn union(&mut self, first: SetId, second: SetId) -> SetId {
        let (first, second) = (first.min(second), first.max(second));
        if first == second || first == SetId::EMPTY {
            return second;
        }
        if let Some(&known) = self.unions.get(&(first, second)) {
            return known;
        }
        let union = self.of([self.members(first), self.members(second)].concat());
        self.unions.insert((first, second), union);
        union
    }

    /// The set less [`Place::Elsewhere`].
    pub fn addresses(&mut self, set: SetId) -> SetId {
        match self.members(set) {
            [Place::Elsewhere] => SetId::EMPTY,
            [Place::Elsewhere, rest @ ..] => self.of(rest.to_vec()),
            _ => set,
        }
    }
}
