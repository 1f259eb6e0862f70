//! Asks a Cerberus Forth for the edited text that it has not saved.

use crate::machine::cerberus::Cerberus;
use crate::machine::{Card, Driver, Machine, profiler};

/// Ample for a start and one line, and no long wait if the Forth is too damaged for either.
const BUDGET: u64 = 50_000_000;

const QUESTION: &str = "DECIMAL EDITED @ U. FILESTART U. FILEEND @ U.";

/// The open file, if it has changes that are not saved. The question is typed into a copy of the
/// machine that has been restarted, as a person could do with the machine itself.
pub(crate) fn unsaved_text(machine: &Cerberus) -> Option<Vec<u8>> {
    profiler::dictionary(machine)?.words.iter().find(|word| word.name == "EDITED")?;
    let mut copy = machine.clone();
    *copy.card_mut() = Card::default();
    copy.restart();
    let mut driver = Driver::new(copy, BUDGET);
    driver.settle().ok()?;
    let answer = driver.type_line(QUESTION).ok()?.text;
    let numbers = answer.split_whitespace().filter_map(|token| token.parse().ok());
    let [edited, start, end] = <[usize; 3]>::try_from(Vec::from_iter(numbers)).ok()?;
    let text = driver.machine().memory().get(start..end)?;
    (edited != 0 && !text.is_empty()).then(|| text.to_vec())
}
