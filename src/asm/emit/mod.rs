//! From values to bytes at addresses, and to a listing.

pub mod field;
pub mod listing;
pub mod output;
