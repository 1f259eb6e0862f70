//! When a source fails, finds out whether it was written for another assembler.

use super::run::{Program, Refusal, Source, read_until_settled};
use crate::asm::language::options::{Options, ZilogSyntax};
use crate::source::{Diagnostic, Severity};

/// A syntax that does not take the source either is named if it has this many times fewer errors.
const FAR_FEWER: usize = 4;

/// Assembles `sources`. If they fail, but assemble in another syntax, gives one error that names it.
pub fn assemble_or_advise(
    sources: &[Source],
    options: &Options,
) -> Result<Program, Vec<Diagnostic>> {
    let Refusal { mut diagnostics, is_fatal } = match read_until_settled(sources, options) {
        Ok(program) => return Ok(program),
        Err(refusal) => refusal,
    };
    if is_fatal {
        return Err(diagnostics);
    }
    let (ours, errors) = (options.chosen_syntax(), errors_in(&diagnostics));
    let (mut accepting, mut nearly) = (Vec::new(), Vec::new());
    for syntax in ZilogSyntax::ALL.into_iter().filter(|&syntax| syntax != ours) {
        // The other syntax is tried as the advice would have the user run it.
        let other = Options {
            syntax: Some(syntax),
            listing: false,
            ignore_case: options.ignore_case && syntax != ZilogSyntax::Asm80,
            auto_local: false,
            ..options.clone()
        };
        match read_until_settled(sources, &other) {
            Ok(program) if is_cure(&errors, &program.assembly.warnings) => {
                accepting.push(format!("`--syntax {}`", syntax.name()));
            }
            Err(refusal) if !refusal.is_fatal => {
                nearly.push((errors_in(&refusal.diagnostics).len(), syntax.name()))
            }
            _ => {}
        }
    }
    if !accepting.is_empty() {
        return Err(vec![one_error(&errors, ours, &accepting.join(" or "))]);
    }
    let nearest = nearly.into_iter().min().filter(|(count, _)| count * FAR_FEWER <= errors.len());
    if let (Some((count, name)), Some(last)) = (nearest, diagnostics.last_mut()) {
        last.notes.push(format!("with `--syntax {name}` the source has fewer errors: {count}"));
    }
    Err(diagnostics)
}

fn errors_in(diagnostics: &[Diagnostic]) -> Vec<&Diagnostic> {
    diagnostics.iter().filter(|each| each.severity == Severity::Error).collect()
}

/// Whether another syntax does more than turn each of the `errors` into one of its `warnings`.
fn is_cure(errors: &[&Diagnostic], warnings: &[Diagnostic]) -> bool {
    let line = |diagnostic: &Diagnostic| {
        diagnostic.location.as_ref().map(|location| (location.file.clone(), location.line))
    };
    errors.iter().any(|error| warnings.iter().all(|warning| line(warning) != line(error)))
}

/// The first of `errors`, with the advice. If it is the only one it may be a slip, so it leads.
fn one_error(errors: &[&Diagnostic], ours: ZilogSyntax, others: &str) -> Diagnostic {
    let mut first = errors[0].clone();
    if errors.len() == 1 {
        return first.with_note(format!("the source assembles as it is with {others}"));
    }
    let advice =
        format!("this source fails in the {} syntax, but assembles with {others}", ours.name());
    let fault = std::mem::replace(&mut first.message, advice);
    first.notes.splice(..0, first.hint.replace(fault));
    first
}
