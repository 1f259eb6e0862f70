//! Works out the values of expressions, and of the definitions that they wait for.

use super::symbols::{Role, State, Symbols};
use super::terms::{Expression, Moment, Reference, Term};
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::language::value::{Binary, MathError, Value};
use crate::asm::read::files::Line;
use crate::z80::isa::{Condition, Register, Spelled};

/// Why an expression has no value.
#[derive(Clone, Copy)]
pub enum Obstacle {
    Undefined(Reference),
    /// The symbol's own definition has no value.
    Unsettled(Reference),
    Circular(Reference),
    Math(MathError, Span),
}

/// A use of a symbol that could not wait, though a later line may give the name another meaning.
pub struct EarlyUse {
    reference: Reference,
    moment: Moment,
    /// The definition that it took.
    taken: Moment,
    pub line: Line,
}

type Outcome = Result<Value, Obstacle>;

impl Symbols {
    /// The value of `expression` from the definitions that have values so far.
    pub fn evaluate(&self, expression: &Expression) -> Outcome {
        let math = |error| Obstacle::Math(error, expression.span);
        let is_true = |value: &Value| Ok(self.arithmetic.integer(value).map_err(math)? != 0);
        // Obstacles go on the stack like values, so that a branch not taken may have one.
        let mut stack: Vec<Outcome> = Vec::new();
        let mut top = Ok(Value::Number(0.0));
        for (index, term) in expression.terms.iter().enumerate() {
            if index > 0 && matches!(term, Term::Value(_) | Term::Symbol(_)) {
                stack.push(top.clone());
            }
            let mut pop = || stack.pop().expect("the parser gives each operator its operands");
            top = match *term {
                Term::Value(ref value) => Ok(value.clone()),
                Term::Symbol(reference) => self.value_of(reference, expression.moment),
                Term::Unary(operator) => {
                    top.and_then(|operand| self.arithmetic.unary(operator, &operand).map_err(math))
                }
                Term::Binary(operator) => pop().and_then(|left| match operator {
                    Binary::Both if !is_true(&left)? => Ok(self.arithmetic.truth(false)),
                    Binary::Either if is_true(&left)? => Ok(self.arithmetic.truth(true)),
                    _ => self.arithmetic.binary(operator, &left, &top?).map_err(math),
                }),
                Term::Choice => {
                    let first = pop();
                    pop().and_then(|condition| if is_true(&condition)? { first } else { top })
                }
            };
        }
        top
    }

    fn value_of(&self, reference: Reference, moment: Moment) -> Outcome {
        let found = self.find(reference.symbol, moment).ok_or(Obstacle::Undefined(reference))?;
        match &self.definitions[found.0].state {
            State::Known(value) => Ok(value.clone()),
            State::Working(_) => Err(Obstacle::Circular(reference)),
            State::Waiting(_) | State::Failed(_) => Err(Obstacle::Unsettled(reference)),
        }
    }

    /// The value of `expression`, if it has one that no later line can change.
    pub fn certain_value(&self, expression: &Expression) -> Option<Value> {
        let is_borrowed = |reference: Reference| self.latest(reference.symbol).is_none();
        let is_certain = !references(expression).any(is_borrowed);
        is_certain.then(|| self.evaluate(expression).ok())?
    }

    /// The value of an expression that may not refer forward.
    ///
    /// Adds to `early` the uses that [`Self::recheck`] should see at the end.
    pub fn value_now(
        &mut self,
        expression: &Expression,
        line: &Line,
        early: &mut Vec<EarlyUse>,
    ) -> Fallible<Value> {
        let before = early.len();
        early.extend(self.early_uses(expression, line));
        let failures =
            self.settle(self.awaited_by(expression).collect(), |symbols, formula, line| {
                early.extend(symbols.early_uses(formula, line));
            });
        self.budget.spend(failures.len() + early.len() - before)?;
        let outcome = self.evaluate(expression);
        for (failed, _) in failures {
            self.change_state(failed, State::Waiting);
        }
        outcome.map_err(|obstacle| match obstacle {
            Obstacle::Math(error, span) => Fault::error(span, error.to_string()),
            Obstacle::Undefined(used) | Obstacle::Unsettled(used) | Obstacle::Circular(used) => {
                let name = self.spelling(used.symbol);
                Fault::error(used.span, format!("`{name}` has no value yet"))
                    .with_hint("this operand cannot refer forward: define it above, or with -D")
                    .suggesting(name, self.defined_names())
            }
        })
    }

    fn early_uses(&self, expression: &Expression, line: &Line) -> impl Iterator<Item = EarlyUse> {
        let moment = expression.moment;
        references(expression).filter_map(move |reference| {
            let taken = self.find(reference.symbol, moment)?;
            let may_change = taken >= moment || self.latest(reference.symbol).is_none();
            may_change.then(|| EarlyUse { reference, moment, taken, line: line.clone() })
        })
    }

    /// A warning, if the name of an early use has turned out to stand for another value.
    pub fn recheck(&self, early: &EarlyUse) -> Option<Fault> {
        let found = self.find(early.reference.symbol, early.moment)?;
        let (taken, last) = (&self.definitions[early.taken.0], &self.definitions[found.0]);
        // `n .set n+1` in a block rightly starts from the `n` outside.
        let is_own_variable = last.role == Role::Variable && last.symbol != taken.symbol;
        let is_same = matches!((&taken.state, &last.state), (State::Known(old), State::Known(new)) if old == new);
        let (name, place) = (self.spelling(early.reference.symbol), last.line.as_ref()?);
        (!is_own_variable && !is_same).then(|| {
            let message = format!("`{name}` gets another value at {place}, too late for this use");
            Fault::warning(early.reference.span, message)
                .with_hint("this has the earlier value: move the definition up, or rename it")
        })
    }

    /// Works out the `wanted` definitions, each after those it waits for. Gives those that failed.
    ///
    /// A chain of definitions can be as long as the source, so this keeps its own stack.
    /// `on_success` sees each formula that gets a value, and its line.
    pub fn settle(
        &mut self,
        mut wanted: Vec<Moment>,
        mut on_success: impl FnMut(&Self, &Expression, &Line),
    ) -> Vec<(Moment, Obstacle)> {
        let mut failures = Vec::new();
        while let Some(current) = wanted.pop() {
            match &self.definitions[current.0].state {
                State::Waiting(expression) => {
                    wanted.push(current);
                    wanted.extend(self.awaited_by(expression).filter(|&other| other != current));
                    self.change_state(current, State::Working);
                }
                State::Working(expression) => match self.evaluate(expression) {
                    Ok(value) => {
                        if let Some(line) = &self.definitions[current.0].line {
                            on_success(self, expression, line);
                        }
                        self.change_state(current, |_| State::Known(value.truncated()));
                    }
                    Err(obstacle) => {
                        failures.push((current, obstacle));
                        self.change_state(current, State::Failed);
                    }
                },
                State::Known(_) | State::Failed(_) => {}
            }
        }
        failures
    }

    fn awaited_by(&self, expression: &Expression) -> impl Iterator<Item = Moment> {
        references(expression)
            .filter_map(|reference| self.find(reference.symbol, expression.moment))
            .filter(|found| matches!(self.definitions[found.0].state, State::Waiting(_)))
    }

    fn change_state(&mut self, definition: Moment, next: impl FnOnce(Expression) -> State) {
        let state = &mut self.definitions[definition.0].state;
        *state = match std::mem::replace(state, State::Known(Value::Number(0.0))) {
            State::Waiting(formula) | State::Working(formula) | State::Failed(formula) => {
                next(formula)
            }
            known => known,
        };
    }

    /// What to say about an obstacle that is left at the end, unless another line has the blame.
    pub fn explain(&self, obstacle: Obstacle) -> Option<Fault> {
        Some(match obstacle {
            Obstacle::Unsettled(_) => return None,
            Obstacle::Math(error, span) => Fault::error(span, error.to_string()),
            Obstacle::Circular(used) => {
                let name = self.spelling(used.symbol);
                Fault::error(used.span, format!("`{name}` is defined in terms of itself"))
            }
            Obstacle::Undefined(used) => match self.spelling(used.symbol) {
                name if is_operand_word(name) => Fault::error(
                    used.span,
                    format!("the Z80 has no such instruction with `{name}`"),
                ),
                name => Fault::error(used.span, format!("undefined symbol `{name}`"))
                    .suggesting(name, self.defined_names()),
            },
        })
    }
}

fn references(expression: &Expression) -> impl Iterator<Item = Reference> {
    expression.terms.iter().filter_map(|term| match term {
        Term::Symbol(reference) => Some(*reference),
        _ => None,
    })
}

/// Whether `name` is a register or a condition, which was taken for a symbol as a last resort.
fn is_operand_word(name: &str) -> bool {
    let registers = Register::ALL.iter().map(|register| register.name());
    let conditions = Condition::ALL.iter().map(|condition| condition.name());
    registers.chain(conditions).any(|word| word.eq_ignore_ascii_case(name))
}
