//! Collects the tests of private items, which `tests/units/` runs.
//!
//! With `#[test]`, Cargo would compile and optimise the whole library a second time for them. So
//! they are compiled into the library that all the other tests use. `build.rs` sets the condition.
//!
//! ```text
//! #[cfg(unit_tests)]
//! mod tests {
//!     use crate::unit_tests::{apply, unit_test};
//!
//!     #[apply(unit_test)]
//!     fn one_is_less_than_two() { ... }
//! }
//! ```

pub(crate) use macro_rules_attribute::apply;

/// A function that panics if what it tests is wrong.
pub struct UnitTest {
    /// Its module and its name.
    pub path: &'static str,
    /// The function.
    pub run: fn(),
}

inventory::collect!(UnitTest);

/// Every unit test, in no particular order.
pub fn all() -> impl Iterator<Item = &'static UnitTest> {
    inventory::iter::<UnitTest>.into_iter()
}

/// Makes a function one of [`all`].
macro_rules! unit_test {
    (fn $name:ident() $body:block) => {
        fn $name() $body

        inventory::submit!($crate::unit_tests::UnitTest {
            path: concat!(module_path!(), "::", stringify!($name)),
            run: $name,
        });
    };
}
pub(crate) use unit_test;
