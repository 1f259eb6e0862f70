//! Questions about a running Forth, put to a copy of its machine so that nothing shows.
//!
//! They are in lower case, which is all that Firth knows.

use super::computer::Computer;
use crate::machine::Driver;

/// Ample for a start and one line, even at 4800 baud.
const BUDGET: u64 = 20_000_000;

/// The numbers that a line prints, if the Forth is at its prompt or on its way there. The line
/// ends with `u.`, which tells its echo from the answer.
fn ask(computer: &dyn Computer, line: &str) -> Option<Vec<u16>> {
    let mut driver = Driver::new(computer.duplicate(), BUDGET);
    driver.settle().ok()?;
    let answer = driver.type_line(line).ok()?.text;
    Some(answer.rsplit_once("u.")?.1.split_whitespace().map_while(|n| n.parse().ok()).collect())
}

/// Where the dictionary ends.
pub(super) fn end(computer: &dyn Computer) -> Option<u16> {
    // Firth's `here` is a variable, which `allot` leaves where it was.
    let numbers = ask(computer, "decimal here u. here @ u. 1 allot here u.")?;
    let [here, fetched, later] = numbers.try_into().ok()?;
    Some(if later == here { fetched } else { here })
}

/// A spelling of `name` that the Forth can compile, if there is one.
pub(super) fn spelling(computer: &dyn Computer, name: &str) -> Option<String> {
    let compiles = |name: &String| ask(computer, &format!(": ?? {name} ; 1 u.")) == Some(vec![1]);
    [name.into(), name.to_ascii_lowercase(), name.to_ascii_uppercase()].into_iter().find(compiles)
}
