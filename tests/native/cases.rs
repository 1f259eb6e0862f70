//! File tests. Each file in `cases/` is a program, and says in lines that start with `\ ?` what
//! is expected of it. Unless that is an error, it must print what its threaded form prints.
//!
//! | Line | Meaning |
//! |---|---|
//! | `board cerberus`, `keys TEXT` | Where it runs, if not on CP/M, and what is typed. `\r` is Enter. |
//! | `prints TEXT` | Its output has this |
//! | `error TEXT` | It is refused with this, and works threaded |
//! | `warns TEXT` | The build has this warning. Otherwise it has none. |
//! | `PASS has TEXT`, `PASS lacks TEXT` | The intermediate form after the last run of a pass, or `code` for the listing |
//! | `T-states N`, `bytes N` | Ceilings, when it is built for speed |

use std::fs;

use forthsmith::build::app::{Application, Board, Goal};

use crate::common::project_path;
use crate::rig::{Form, GOALS, Outcome, build, choices, run};

fn expectations(source: &str) -> impl Iterator<Item = (&str, &str)> {
    source.lines().filter_map(|line| line.strip_prefix("\\ ? ")?.split_once(' '))
}

fn check(source: &str) -> Result<(), String> {
    let setting = |name| expectations(source).find(|it| it.0 == name).map(|it| it.1);
    let board = if setting("board") == Some("cerberus") { Board::Cerberus } else { Board::Cpm };
    let keys = setting("keys").unwrap_or_default().replace("\\r", "\r");
    let threaded = build(board, source, &choices(Form::Threaded)).map_err(|it| it.to_string())?;
    let expected = run(board, &threaded.image, &keys).text;
    for (_, text) in expectations(source).filter(|it| it.0 == "prints") {
        expected.contains(text).then_some(()).ok_or(format!("threaded, it prints\n{expected}"))?;
    }
    for goal in GOALS {
        let mut choices = choices(Form::Native(goal));
        choices.keeps_passes = goal == Goal::Speed;
        match (build(board, source, &choices), setting("error")) {
            (Ok(application), None) => {
                let warnings: String =
                    application.warnings.iter().map(|it| it.to_string()).collect();
                if !setting("warns").map_or(warnings.is_empty(), |text| warnings.contains(text)) {
                    return Err(format!("its warnings are\n{warnings}"));
                }
                let outcome = run(board, &application.image, &keys);
                if outcome.text != expected {
                    return Err(format!(
                        "for {goal:?} it prints\n{}\nand not\n{expected}",
                        outcome.text
                    ));
                } else if goal == Goal::Speed {
                    expectations(source)
                        .try_for_each(|it| check_code(&application, &outcome, it))?;
                }
            }
            (Ok(_), Some(_)) => return Err("it is not refused".into()),
            (Err(error), _) => {
                let (error, mut wanted) = (
                    error.to_string(),
                    expectations(source).filter(|it| it.0 == "error").peekable(),
                );
                if wanted.peek().is_none()
                    || !wanted.all(|it| error.contains(it.1))
                    || !error.contains("--threaded")
                {
                    return Err(error);
                }
            }
        }
    }
    Ok(())
}

fn check_code(
    application: &Application,
    outcome: &Outcome,
    (subject, rest): (&str, &str),
) -> Result<(), String> {
    let within = |figure: u64| {
        (figure <= rest.parse().unwrap())
            .then_some(())
            .ok_or(format!("it takes {figure} {subject}"))
    };
    let text = match subject {
        "board" | "keys" | "prints" | "warns" => return Ok(()),
        "T-states" => return within(outcome.cycles),
        "bytes" => return within(application.image.to_bytes(0).len() as u64),
        "code" => &application.listing,
        pass => {
            &application
                .passes
                .iter()
                .rfind(|it| it.0 == pass)
                .ok_or(format!("no pass is called {pass}"))?
                .1
        }
    };
    // A listing quotes its source, which proves nothing.
    let has = |wanted| text.lines().any(|line| !line.starts_with(';') && line.contains(wanted));
    match rest.split_once(' ') {
        Some(("has", wanted)) if has(wanted) => Ok(()),
        Some(("lacks", unwanted)) if !has(unwanted) => Ok(()),
        _ => Err(format!("it is not so that {subject} {rest}:\n{text}")),
    }
}

fn check_folder(folder: &str) {
    let files = fs::read_dir(project_path("tests/native/cases").join(folder)).unwrap();
    let outcomes: Vec<_> = files
        .map(|file| file.unwrap().path())
        .map(|path| {
            check(&fs::read_to_string(&path).unwrap())
                .map_err(|why| format!("{}: {why}\n", path.display()))
        })
        .collect();
    assert!(!outcomes.is_empty());
    let failures: String = outcomes.into_iter().filter_map(Result::err).collect();
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn the_language_works_as_it_does_threaded() {
    check_folder("language");
}

#[test]
fn each_pass_does_its_work() {
    check_folder("passes");
}

#[test]
fn what_cannot_be_compiled_is_refused() {
    check_folder("refused");
}
