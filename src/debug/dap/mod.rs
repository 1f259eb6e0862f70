//! The Debug Adapter Protocol: an editor's requests in, responses and events out.
//!
//! An [`Adapter`] does no input or output. Its owner feeds it messages, lets it [`work`](Adapter::work)
//! while the guest runs, and sends on what it has to say.

mod points;
mod protocol;
mod views;

use serde_json::{Value, json};

use super::console::{self, Action, Console, Repeats};
use super::{Cause, Debugger, Direction, Goal, Motion, SLICE_INSTRUCTIONS};
use crate::machine::PlainText;
use crate::source::Diagnostic;
use points::Owned;
use protocol::{Arguments, Request, Session};
pub(crate) use protocol::{read_message, write_message};

/// There is one processor, and so one thread.
const THREAD: u32 = 1;

/// Makes a debugger from the arguments of a `launch` request.
pub(crate) type Launcher<'a> = dyn FnMut(&Value) -> Result<Debugger, Diagnostic> + 'a;

/// One editor's session.
pub(crate) struct Adapter<'a> {
    launcher: Box<Launcher<'a>>,
    debugger: Option<Debugger>,
    session: Session,
    /// The number that the editor gives to the first line, and to the first column.
    origins: (usize, usize),
    is_configured: bool,
    /// Requests for breakpoints that came before there was a program, and whether each has its answer.
    early: Vec<(Request, bool)>,
    owned: Owned,
    console: Console,
    motion: Option<(Motion, Repeats)>,
    printed: PlainText,
    outbox: Vec<Value>,
    sent: u64,
    is_over: bool,
}

impl<'a> Adapter<'a> {
    pub fn new(launcher: Box<Launcher<'a>>) -> Self {
        Self {
            launcher,
            debugger: None,
            session: Session::default(),
            origins: (1, 1),
            is_configured: false,
            early: Vec::new(),
            owned: Owned::default(),
            console: Console::default(),
            motion: None,
            printed: PlainText::default(),
            outbox: Vec::new(),
            sent: 0,
            is_over: false,
        }
    }

    /// Whether the guest is running, so that [`work`](Self::work) has something to do.
    pub fn is_busy(&self) -> bool {
        self.motion.is_some()
    }

    /// Whether the editor has disconnected.
    pub fn is_over(&self) -> bool {
        self.is_over
    }

    /// Takes the messages for the editor.
    pub fn take_messages(&mut self) -> Vec<Value> {
        std::mem::take(&mut self.outbox)
    }

    /// Deals with a message. Any but a request is ignored.
    pub fn receive(&mut self, message: Value) {
        let Ok(request) = serde_json::from_value::<Request>(message) else { return };
        if self.debugger.is_none() && request.command.ends_with("Breakpoints") {
            return self.early.push((request, false));
        }
        let events = self.outbox.len();
        let outcome = self.answer(&request);
        // What a request sets going is told after the response.
        let later = self.outbox.split_off(events);
        self.sent -= later.len() as u64;
        self.respond(&request, outcome);
        later.into_iter().for_each(|message| self.send(message));
    }

    /// Answers the requests that wait for a launch, as the editor may be waiting for them first.
    pub fn lose_patience(&mut self) {
        for (request, _) in self.early.clone().into_iter().filter(|(_, is_answered)| !is_answered) {
            let count = request.arguments["breakpoints"].as_array().map_or(0, Vec::len);
            let unset = json!({ "verified": false, "message": "it will be set at the launch" });
            self.respond(&request, Ok(json!({ "breakpoints": vec![unset; count] })));
        }
        self.early.iter_mut().for_each(|(_, is_answered)| *is_answered = true);
    }

    /// Runs the guest for a short while.
    pub fn work(&mut self) {
        let (Some(debugger), Some((motion, repeats))) = (&mut self.debugger, &mut self.motion)
        else {
            return;
        };
        let cause = debugger.proceed(motion, SLICE_INSTRUCTIONS);
        match cause {
            Some(cause) if repeats.goes_on(&cause) => {
                *motion = debugger.begin(repeats.direction, repeats.goal)
            }
            Some(cause) => self.stop(&cause),
            None => self.pass_on_output(false),
        }
    }

    /// Writes out the guest's files.
    pub fn close(&mut self) {
        self.debugger.iter_mut().for_each(Debugger::close);
    }

    fn answer(&mut self, request: &Request) -> Result<Value, Diagnostic> {
        let arguments: Arguments = protocol::parse(&request.arguments)?;
        let step = |goal| {
            if arguments.granularity.as_deref() == Some("instruction") {
                Goal::Instruction
            } else {
                goal
            }
        };
        match request.command.as_str() {
            "initialize" => {
                let origin = |from_one: Option<bool>| usize::from(from_one.unwrap_or(true));
                self.origins =
                    (origin(arguments.lines_start_at1), origin(arguments.columns_start_at1));
                self.event("initialized", json!({}));
                return Ok(protocol::capabilities());
            }
            "launch" => self.launch(&request.arguments)?,
            "configurationDone" => {
                self.is_configured = true;
                self.start();
            }
            "restart" => self.start(),
            "threads" => return Ok(json!({ "threads": [{ "id": THREAD, "name": "Z80" }] })),
            "continue" => {
                self.go(Direction::Forwards, Goal::Continue)?;
                return Ok(json!({ "allThreadsContinued": true }));
            }
            "next" => self.go(Direction::Forwards, step(Goal::Next))?,
            "stepIn" => self.go(Direction::Forwards, step(Goal::Step))?,
            "stepOut" => self.go(Direction::Forwards, Goal::Finish)?,
            "stepBack" => self.go(Direction::Backwards, step(Goal::Next))?,
            "reverseContinue" => self.go(Direction::Backwards, Goal::Continue)?,
            "pause" => {
                if let (Some(debugger), Some((motion, _))) =
                    (&mut self.debugger, self.motion.take())
                {
                    let cause = debugger.interrupt(motion);
                    self.stop(&cause);
                }
            }
            "evaluate" if arguments.context.as_deref() == Some("repl") => {
                return self.obey(&arguments.expression);
            }
            "terminate" => self.end(),
            "disconnect" => self.is_over = true,
            command => {
                let debugger = self.debugger.as_mut().ok_or_else(not_launched)?;
                return match self.owned.answer(debugger, command, &arguments, self.origins.0) {
                    Some(answer) => Ok(answer),
                    None => views::answer(debugger, command, &arguments, self.origins),
                };
            }
        }
        Ok(json!({}))
    }

    /// Loads the program once, unseen, to learn where its lines lie.
    fn launch(&mut self, arguments: &Value) -> Result<(), Diagnostic> {
        if self.debugger.is_some() {
            return Err(Diagnostic::error("a program has been launched already"));
        }
        self.session = protocol::parse(arguments)?;
        let mut debugger = (self.launcher)(arguments)?;
        if let Some(mut motion) = debugger.begin_loading() {
            while debugger.proceed(&mut motion, SLICE_INSTRUCTIONS).is_none() {}
        }
        debugger.take_output();
        self.session
            .run
            .iter()
            .flat_map(|text| text.lines())
            .try_for_each(|line| debugger.type_line(line))?;
        self.debugger = Some(debugger);
        for (request, is_answered) in std::mem::take(&mut self.early) {
            let outcome = self.answer(&request);
            if !is_answered {
                self.respond(&request, outcome);
            }
        }
        self.start();
        Ok(())
    }

    /// Runs from power-on, once there is a program and the editor has set its breakpoints.
    fn start(&mut self) {
        let Some(debugger) = self.debugger.as_mut().filter(|_| self.is_configured) else { return };
        let goal = if self.session.stop_on_entry { Goal::Step } else { Goal::Continue };
        self.session.is_entering = self.session.stop_on_entry;
        self.motion = Some((debugger.begin_again(goal), Repeats::NONE));
    }

    fn go(&mut self, direction: Direction, goal: Goal) -> Result<(), Diagnostic> {
        let debugger = self.debugger.as_mut().ok_or_else(not_launched)?;
        self.motion = Some((debugger.begin(direction, goal), Repeats::NONE));
        Ok(())
    }

    /// The editor's console takes the commands of the prompt.
    fn obey(&mut self, line: &str) -> Result<Value, Diagnostic> {
        let debugger = self.debugger.as_mut().ok_or_else(not_launched)?;
        let mut said = String::new();
        match self.console.obey(debugger, line)? {
            Action::Say(text) => said = text,
            Action::Move(motion, repeats) => {
                self.motion = Some((*motion, repeats));
                self.event("continued", json!({ "threadId": THREAD, "allThreadsContinued": true }));
            }
            Action::Play => return Err(needs_terminal()),
            Action::Quit => self.end(),
        }
        Ok(json!({ "result": said.trim_end(), "variablesReference": 0 }))
    }

    fn stop(&mut self, cause: &Cause) {
        self.motion = None;
        self.pass_on_output(true);
        let Some(debugger) = &self.debugger else { return };
        let reason = match cause {
            Cause::Ended => {
                self.event("exited", json!({ "exitCode": 0 }));
                return self.end();
            }
            Cause::Arrived if self.session.is_entering => "entry",
            Cause::Arrived => "step",
            Cause::Beginning => "entry",
            Cause::Breakpoint(_) => "breakpoint",
            Cause::Watchpoint(..) => "data breakpoint",
            Cause::Error(_) | Cause::Failure(_) => "exception",
            Cause::Interrupted | Cause::Waiting | Cause::OutOfTime => "pause",
        };
        self.session.is_entering = false;
        let mut body = json!({ "reason": reason, "threadId": THREAD, "allThreadsStopped": true });
        match cause {
            Cause::Breakpoint(id) => body["hitBreakpointIds"] = json!([id.0]),
            Cause::Watchpoint(change, _) => body["hitBreakpointIds"] = json!([change.id.0]),
            Cause::Error(message) => body["text"] = json!(message),
            _ => {}
        }
        if let Some(headline) = console::headline(debugger, cause) {
            body["description"] = json!(headline);
            self.event("output", json!({ "category": "console", "output": headline + "\n" }));
        }
        self.event("stopped", body);
    }

    fn end(&mut self) {
        self.motion = None;
        self.event("terminated", json!({}));
    }

    fn pass_on_output(&mut self, is_stopping: bool) {
        let Some(debugger) = &mut self.debugger else { return };
        self.printed.push(&debugger.take_output());
        if is_stopping {
            self.printed.flush();
        }
        let warnings =
            String::from_iter(debugger.take_warnings().iter().map(|it| format!("{it}\n")));
        let printed = String::from_utf8_lossy(&self.printed.take()).into_owned();
        for (category, output) in [("stdout", printed), ("stderr", warnings)] {
            if !output.is_empty() {
                self.event("output", json!({ "category": category, "output": output }));
            }
        }
    }

    fn respond(&mut self, request: &Request, outcome: Result<Value, Diagnostic>) {
        let mut response = json!({
            "type": "response",
            "request_seq": request.seq,
            "command": request.command,
            "success": outcome.is_ok(),
        });
        match outcome {
            Ok(body) => response["body"] = body,
            Err(error) => {
                let place = error.location.as_ref().map(|at| format!("{}:{}: ", at.file, at.line));
                let hint = error.hint.map(|hint| format!("; {hint}")).unwrap_or_default();
                response["message"] = json!(place.unwrap_or_default() + &error.message + &hint);
            }
        }
        self.send(response);
    }

    fn event(&mut self, name: &str, body: Value) {
        self.send(json!({ "type": "event", "event": name, "body": body }));
    }

    fn send(&mut self, mut message: Value) {
        self.sent += 1;
        message["seq"] = json!(self.sent);
        self.outbox.push(message);
    }
}

fn not_launched() -> Diagnostic {
    Diagnostic::error("no program has been launched")
}

/// The error for `play` where there is no terminal.
pub(crate) fn needs_terminal() -> Diagnostic {
    Diagnostic::error("`play` needs a terminal").with_hint("use `keys` and `screen`")
}
