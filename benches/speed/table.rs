//! Markdown tables, and the way that figures are written in them.

use std::fmt;
use std::time::Duration;

/// The bytes in a megabyte.
const MEGABYTE: u64 = 1 << 20;

/// A table of `N` columns under a heading.
pub struct Table<const N: usize> {
    heading: &'static str,
    columns: [&'static str; N],
    rows: Vec<[String; N]>,
}

impl<const N: usize> Table<N> {
    pub fn new(heading: &'static str, columns: [&'static str; N]) -> Self {
        Self { heading, columns, rows: Vec::new() }
    }

    pub fn add(&mut self, row: [&str; N]) {
        self.rows.push(row.map(str::to_owned));
    }
}

impl<const N: usize> fmt::Display for Table<N> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "### {}\n", self.heading)?;
        writeln!(formatter, "| {} |", self.columns.join(" | "))?;
        writeln!(formatter, "|{}", "---|".repeat(N))?;
        self.rows.iter().try_for_each(|row| writeln!(formatter, "| {} |", row.join(" | ")))
    }
}

/// A number with its thousands marked: `21,716,744`.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

pub fn time(duration: Duration) -> String {
    match duration.as_secs_f64() {
        seconds @ 1.0.. => format!("{seconds:.2} s"),
        seconds => format!("{:.1} ms", seconds * 1000.0),
    }
}

pub fn memory(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / MEGABYTE as f64)
}

pub fn times(ratio: f64) -> String {
    format!("{ratio:.2}x")
}
