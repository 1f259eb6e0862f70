//! Typed indexes, and the tables that they index.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// Defines types that each index one kind of [`Table`].
macro_rules! index {
    ($($(#[$doc:meta])* $name:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub(crate) struct $name(u32);

        impl $name {
            #[allow(dead_code)]
            pub const FIRST: Self = Self(0);
        }

        impl From<usize> for $name {
            #[inline]
            fn from(index: usize) -> Self {
                Self(index as u32)
            }
        }

        impl From<$name> for usize {
            #[inline]
            fn from(index: $name) -> Self {
                index.0 as usize
            }
        }
    )*};
}
pub(super) use index;

/// A vector with an index type of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Table<I, T>(Vec<T>, PhantomData<I>);

impl<I, T> Default for Table<I, T> {
    fn default() -> Self {
        Self(Vec::new(), PhantomData)
    }
}

impl<I: From<usize> + Into<usize>, T> Table<I, T> {
    pub fn filled(length: usize, entry: T) -> Self
    where
        T: Clone,
    {
        Self(vec![entry; length], PhantomData)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn push(&mut self, entry: T) -> I {
        self.0.push(entry);
        (self.0.len() - 1).into()
    }

    pub fn get(&self, index: I) -> Option<&T> {
        self.0.get(index.into())
    }

    /// Sets an entry, which may lie beyond the end.
    pub fn set(&mut self, index: I, entry: T)
    where
        T: Default,
    {
        let index = index.into();
        if index >= self.0.len() {
            self.0.resize_with(index + 1, T::default);
        }
        self.0[index] = entry;
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + use<I, T> {
        (0..self.0.len()).map(I::from)
    }

    pub fn iter(&self) -> std::slice::Iter<'_, T> {
        self.0.iter()
    }

    pub fn iter_mut(&mut self) -> std::slice::IterMut<'_, T> {
        self.0.iter_mut()
    }

    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> {
        self.0.iter().enumerate().map(|(index, entry)| (index.into(), entry))
    }
}

impl<I: Into<usize>, T> Index<I> for Table<I, T> {
    type Output = T;

    #[inline]
    fn index(&self, index: I) -> &T {
        &self.0[index.into()]
    }
}

impl<I: Into<usize>, T> IndexMut<I> for Table<I, T> {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut T {
        &mut self.0[index.into()]
    }
}

impl<I, T> FromIterator<T> for Table<I, T> {
    fn from_iter<Entries: IntoIterator<Item = T>>(entries: Entries) -> Self {
        Self(entries.into_iter().collect(), PhantomData)
    }
}
