//! How time and memory grow with the size of a source.

use std::time::Duration;

use crate::assembler;
use crate::common::Folder;
use crate::process::{Job, best_times};

/// How much bigger the big source is than the usual one.
const FACTOR: usize = 10;

/// The resident size varies from run to run by about as much as a small source adds to it.
const MEMORY_RUNS: u64 = 20;

/// A translator, and a source of any length for it.
struct Translator {
    name: &'static str,
    /// Runs it on `file`.
    command: &'static str,
    file: &'static str,
    usual_lines: usize,
    source: fn(usize) -> String,
}

/// The metacompiler and the prefix assembler must fit their big source into 64 KB.
const TRANSLATORS: [Translator; 4] = [
    Translator {
        name: "Host Forth",
        command: "forth",
        file: "source.4th",
        usual_lines: 10_000,
        source: forth_source,
    },
    Translator {
        name: "Metacompiler",
        command: "forth",
        file: "source.4th",
        usual_lines: 2_000,
        source: target_source,
    },
    Translator {
        name: "Prefix assembler",
        command: "asm",
        file: "source.4th",
        usual_lines: 3_000,
        source: prefix_source,
    },
    Translator {
        name: "Zilog assembler",
        command: "asm",
        file: "source.asm",
        usual_lines: assembler::LINES,
        source: assembler::pasmo_source,
    },
];

/// What one process used.
#[derive(Clone, Copy)]
pub struct Cost {
    pub time: Duration,
    pub peak_bytes: u64,
}

/// The cost of a source with no routines, of the usual one, and of [`FACTOR`] times that.
pub struct Growth {
    pub name: &'static str,
    pub usual_lines: usize,
    pub empty: Cost,
    pub usual: Cost,
    pub big: Cost,
}

impl Growth {
    /// How many times as long the big source takes as the usual one, start-up aside.
    pub fn of_time(&self) -> f64 {
        self.of(|cost| cost.time.as_secs_f64())
    }

    /// The same for memory.
    pub fn of_memory(&self) -> f64 {
        self.of(|cost| cost.peak_bytes as f64)
    }

    fn of(&self, amount: fn(Cost) -> f64) -> f64 {
        let [empty, usual, big] = [self.empty, self.usual, self.big].map(amount);
        (big - empty) / (usual - empty)
    }
}

/// Runs each translator on the three sizes.
pub fn measure() -> [Growth; 4] {
    let card = Folder::new();
    card.run(&["build", "card", "-o", "."]).success();
    TRANSLATORS.map(|Translator { name, command, file, usual_lines, source }| {
        let jobs = [0, usual_lines, FACTOR * usual_lines].map(|lines| {
            let file = format!("{lines}-{file}");
            card.write(&file, source(lines));
            Job::ours(&card, &[command, &file])
        });
        let times = best_times(jobs.each_ref());
        let [empty, usual, big] =
            std::array::from_fn(|n| Cost { time: times[n], peak_bytes: mean_peak(&jobs[n]) });
        Growth { name, usual_lines, empty, usual, big }
    })
}

fn mean_peak(job: &Job) -> u64 {
    (0..MEMORY_RUNS).map(|_| job.peak_memory()).sum::<u64>() / MEMORY_RUNS
}

/// Repeats `routine`, numbered from 1, to make about `lines` lines.
fn repeated(lines: usize, routine: fn(usize) -> String) -> String {
    (1..=lines / routine(1).lines().count()).map(routine).collect()
}

/// Each word calls the one before it. One name is redefined throughout, and sought in two lists.
fn forth_source(lines: usize) -> String {
    let routines = repeated(lines, |n| {
        let previous = n - 1;
        format!(
            "\\ Word {n} adds up its table.
{n} CONSTANT SIZE
CREATE TABLE{n}  1 , 2 , SIZE ,
: SUM{n} ( n -- n' )
  3 0 DO  TABLE{n} I CELLS + @ +  LOOP
  DUP SIZE < IF  SUM{previous}  ELSE  S\" {n}\" NIP +  THEN ;
"
        )
    });
    format!("WARNINGS OFF  ALSO ROOT  : SUM0 ( n -- n ) ;\n{routines}BYE\n")
}

/// Each word calls the one after it, which is a forward reference.
fn target_source(lines: usize) -> String {
    let routines = repeated(lines, |n| {
        let previous = n - 1;
        format!(
            "
\\ Word {previous} counts down.
{n} EQU SIZE{previous}
| CODE HALVE{previous} ( n -- n' )
  SRA B  RR C  JP NEXT-WORD
END-CODE

| : COUNT{previous} ( n -- )
  HALVE{previous} SIZE{previous}
  IF  COUNT{n}  THEN ;
"
        )
    });
    let last = routines.matches("END-CODE").count();
    format!(
        "WARNINGS OFF  INCLUDE metaz80.4th
$100 $FF00 IMAGE
LABEL NEXT-WORD
HERE ALIAS DOCOL  HERE ALIAS EXIT  HERE ALIAS (LIT)  HERE ALIAS (0BRANCH)
{routines}HERE ALIAS COUNT{last}
END-IMAGE  S\" target.bin\" SAVE-IMAGE  BYE
"
    )
}

/// Each routine has a forward reference of each kind.
fn prefix_source(lines: usize) -> String {
    let routines = repeated(lines, |n| {
        format!(
            "\\ Routine {n} adds up its table.
LABEL START{n}
  LD HL, TABLE{n}
  LD B, 2
  BEGIN
    ADD A, (HL)  INC HL
  B--0= UNTIL
  JR Z, DONE{n}
  CALL START{n}
LABEL DONE{n}  RET
LABEL TABLE{n}  A; {n} ,
"
        )
    });
    format!("$100 ORG  NOP\n{routines}")
}
