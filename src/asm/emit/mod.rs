//! From values to bytes at addresses, and to a listing.

pub mod field;
pub mod float;
pub mod listing;
pub mod map;
pub mod output;
pub mod range;
pub mod sizes;
