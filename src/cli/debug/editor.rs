//! `debug --dap`: carries an adapter's messages.

use std::io;
use std::path::Path;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use serde_json::Value;

use crate::cli::run::Debuggee;
use crate::cli::{Failure, Outcome};
use crate::debug::Debugger;
use crate::debug::dap::{Adapter, read_message, write_message};
use crate::source::Diagnostic;

/// How long breakpoints wait for the launch that they need.
const PATIENCE: Duration = Duration::from_millis(500);

/// Serves one editor. Its launch request may name the program in place of the command line.
pub fn serve(given: &Debuggee) -> Outcome {
    let (sender, messages) = channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(message) = read_message(&mut input).transpose() {
            sender.send(message).ok()?;
        }
        Some(())
    });
    let mut adapter = Adapter::new(Box::new(|arguments| launch(given, arguments)));
    let mut serve = || {
        while !adapter.is_over() {
            match messages.recv_timeout(if adapter.is_busy() { Duration::ZERO } else { PATIENCE }) {
                Ok(message) => adapter.receive(message.map_err(unreadable)?),
                Err(RecvTimeoutError::Timeout) if adapter.is_busy() => adapter.work(),
                Err(RecvTimeoutError::Timeout) => adapter.lose_patience(),
                Err(RecvTimeoutError::Disconnected) => break,
            }
            let mut output = io::stdout().lock();
            adapter.take_messages().iter().try_for_each(|it| write_message(&mut output, it))?;
        }
        Ok(())
    };
    let outcome = serve();
    adapter.close();
    outcome
}

fn launch(given: &Debuggee, arguments: &Value) -> Result<Debugger, Diagnostic> {
    if let Some(folder) = arguments["cwd"].as_str() {
        let entered = std::env::set_current_dir(folder);
        entered
            .map_err(|error| Diagnostic::from(Failure::unreadable(Path::new(folder), &error)))?;
    }
    let asked: Debuggee = serde_json::from_value(arguments.clone())
        .map_err(|error| Diagnostic::error(format!("bad launch configuration: {error}")))?;
    Ok(if asked.names_program() { &asked } else { given }.open()?)
}

fn unreadable(error: io::Error) -> Failure {
    let error = Diagnostic::error(format!("cannot read the editor's message: {error}"));
    Failure::Input(error.with_hint("--dap is for editors; without it there is a prompt"))
}

impl From<Failure> for Diagnostic {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Input(diagnostic) | Failure::Usage(diagnostic) => diagnostic,
            Failure::Reported => Self::error("the program has errors"),
            Failure::Output(error) => Self::error(error.to_string()),
        }
    }
}
