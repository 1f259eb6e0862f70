//! The symbol table: names, the scopes that hide them, and every definition each has had.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::terms::{Expression, Moment, SymbolId};
use crate::asm::basics::fault::{Fallible, Fault, Span};
use crate::asm::basics::limits::{self, Budget, MAX_NESTING};
use crate::asm::language::options::Options;
use crate::asm::language::rules::Notation;
use crate::asm::language::value::{Arithmetic, Value};
use crate::asm::language::vocabulary::canonical;
use crate::asm::read::files::Line;
use crate::image;

/// What a name stands for in one scope.
struct Symbol {
    spelling: Box<str>,
    definitions: Vec<Moment>,
    /// How many scopes it is inside.
    depth: usize,
    /// What the name stands for outside this symbol's scope.
    hides: Option<SymbolId>,
    /// Whether it stands for `hides` unless it gets a definition of its own.
    inherits: bool,
    is_used: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Label,
    Constant,
    Variable,
}

pub enum State {
    Known(Value),
    /// It refers to something further on.
    Waiting(Expression),
    /// What it refers to is being worked out.
    Working(Expression),
    Failed(Expression),
}

pub struct Definition {
    pub symbol: SymbolId,
    pub role: Role,
    pub state: State,
    /// `None` for a constant of the options.
    pub line: Option<Line>,
    /// Whether a second definition is only worth a warning.
    pub is_replaceable: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ScopeKind {
    /// Every name defined in it is local.
    Block,
    /// Names are local once they are declared so.
    Procedure,
    /// Like a procedure, for one macro call or one turn of a loop.
    Expansion,
}

struct Scope {
    kind: ScopeKind,
    opened_at: Line,
    /// The indexes in `names` that it hides.
    hidden: Vec<usize>,
}

/// Which names are local with no declaration, and to what.
pub enum LocalNames {
    None,
    /// `_names`, up to the next ordinary label. This counts those labels.
    BetweenLabels(usize),
    /// Names that start with `mark`, in all that has the same `.module` name.
    InModule {
        mark: char,
        module: String,
    },
}

pub struct Symbols {
    pub arithmetic: Arithmetic,
    pub definitions: Vec<Definition>,
    pub budget: Budget,
    pub local_names: LocalNames,
    /// What each name stands for now.
    names: IndexMap<Box<str>, SymbolId, FxBuildHasher>,
    symbols: Vec<Symbol>,
    scopes: Vec<Scope>,
    ignores_case: bool,
}

impl Symbols {
    pub fn new(options: &Options) -> Self {
        let rules = options.rules();
        Self {
            arithmetic: rules.arithmetic,
            definitions: Vec::new(),
            budget: limits::REMEMBERED,
            names: IndexMap::default(),
            symbols: Vec::new(),
            scopes: Vec::new(),
            ignores_case: options.ignores_case(),
            local_names: match rules.notation {
                _ if options.auto_local => LocalNames::BetweenLabels(0),
                Notation::Tasm => LocalNames::InModule { mark: '_', module: String::new() },
                _ => LocalNames::None,
            },
        }
    }

    pub fn now(&self) -> Moment {
        Moment(self.definitions.len())
    }

    pub fn spelling(&self, symbol: SymbolId) -> &str {
        &self.symbols[symbol.0].spelling
    }

    /// The names of all that has been defined.
    pub fn defined_names(&self) -> impl Iterator<Item = &str> {
        let defined = self.symbols.iter().filter(|symbol| !symbol.definitions.is_empty());
        defined.map(|symbol| &*symbol.spelling)
    }

    /// The symbol that `name` stands for here, defined or not.
    pub fn named(&mut self, name: &str) -> Fallible<SymbolId> {
        let index = self.name_index(name)?;
        if self.scopes.last().is_some_and(|scope| scope.kind == ScopeKind::Block) {
            // Any of the blocks around this line may yet define the name.
            for depth in self.symbols[self.names[index].0].depth + 1..=self.scopes.len() {
                self.hide(index, name, depth, true)?;
            }
        }
        Ok(self.names[index])
    }

    /// Like [`Self::named`], for a name in an expression.
    pub fn used(&mut self, name: &str) -> Fallible<SymbolId> {
        let symbol = self.named(name)?;
        self.symbols[symbol.0].is_used = true;
        Ok(symbol)
    }

    pub fn is_used(&self, symbol: SymbolId) -> bool {
        self.symbols[symbol.0].is_used
    }

    /// The symbol that `name` stands for outside all scopes.
    pub fn global(&mut self, name: &str) -> Fallible<SymbolId> {
        let index = self.name_index(name)?;
        let mut symbol = self.names[index];
        while let Some(outer) = self.symbols[symbol.0].hides {
            symbol = outer;
        }
        Ok(symbol)
    }

    fn name_index(&mut self, name: &str) -> Fallible<usize> {
        let mut key = canonical(name, self.ignores_case);
        match &self.local_names {
            LocalNames::BetweenLabels(stretch) if name.starts_with('_') => {
                key = format!("{key} {stretch}").into();
            }
            LocalNames::InModule { mark, module } if name.starts_with(*mark) => {
                key = format!("{key} {module}").into();
            }
            _ => {}
        }
        if let Some(index) = self.names.get_index_of(&*key) {
            return Ok(index);
        }
        let symbol = self.add_symbol(name, 0, None, false)?;
        Ok(self.names.insert_full(key.into(), symbol).0)
    }

    fn add_symbol(
        &mut self,
        name: &str,
        depth: usize,
        hides: Option<SymbolId>,
        inherits: bool,
    ) -> Fallible<SymbolId> {
        self.budget.spend(weight_of_text(name.len()))?;
        let definitions = Vec::new();
        self.symbols.push(Symbol {
            spelling: name.into(),
            definitions,
            depth,
            hides,
            inherits,
            is_used: false,
        });
        Ok(SymbolId(self.symbols.len() - 1))
    }

    fn hide(&mut self, index: usize, name: &str, depth: usize, inherits: bool) -> Fallible {
        self.names[index] = self.add_symbol(name, depth, Some(self.names[index]), inherits)?;
        self.scopes[depth - 1].hidden.push(index);
        Ok(())
    }

    /// Gives `name` a new meaning until the innermost scope ends.
    pub fn declare_local(&mut self, name: &str, span: Span) -> Fallible {
        if self.scopes.is_empty() {
            return Err(Fault::error(span, "a local name needs a PROC or a macro around it"));
        }
        let index = self.name_index(name)?;
        if self.symbols[self.names[index].0].depth < self.scopes.len() {
            self.hide(index, name, self.scopes.len(), false)?;
        }
        Ok(())
    }

    pub fn open_scope(&mut self, kind: ScopeKind, line: &Line) -> Fallible {
        limits::within(self.scopes.len() + 1, MAX_NESTING, "nested scopes")?;
        self.scopes.push(Scope { kind, opened_at: line.clone(), hidden: Vec::new() });
        Ok(())
    }

    pub fn innermost_scope(&self) -> Option<ScopeKind> {
        self.scopes.last().map(|scope| scope.kind)
    }

    /// Ends the innermost scope, and gives its kind and first line.
    pub fn close_scope(&mut self) -> Option<(ScopeKind, Line)> {
        let scope = self.scopes.pop()?;
        for index in scope.hidden {
            let symbol = &mut self.names[index];
            *symbol = self.symbols[symbol.0].hides.unwrap_or(*symbol);
        }
        Some((scope.kind, scope.opened_at))
    }

    /// The definition that a use of `symbol` at `moment` sees: the latest above it, or else the last.
    pub fn find(&self, mut symbol: SymbolId, moment: Moment) -> Option<Moment> {
        loop {
            let Symbol { definitions, hides, inherits, .. } = &self.symbols[symbol.0];
            let above = &definitions[..definitions.partition_point(|&made| made < moment)];
            if let Some(&found) = above.last().or(definitions.last()) {
                return Some(found);
            }
            symbol = hides.filter(|_| *inherits)?;
        }
    }

    /// The latest definition of `symbol` itself.
    pub fn latest(&self, symbol: SymbolId) -> Option<&Definition> {
        self.symbols[symbol.0].definitions.last().map(|made| &self.definitions[made.0])
    }

    pub fn define(&mut self, definition: Definition) -> Fallible {
        self.budget.spend(match &definition.state {
            State::Known(Value::Text(text)) => weight_of_text(text.len()),
            State::Waiting(expression) => expression.terms.len(),
            _ => 1,
        })?;
        let now = self.now();
        let symbol = &mut self.symbols[definition.symbol.0];
        symbol.definitions.push(now);
        if let LocalNames::BetweenLabels(stretch) = &mut self.local_names {
            *stretch += usize::from(!symbol.spelling.starts_with('_'));
        }
        self.definitions.push(definition);
        Ok(())
    }

    /// The labels, in the order of their definition.
    pub fn labels(&self) -> Vec<image::Symbol> {
        let as_label = |definition: &Definition| match (definition.role, &definition.state) {
            (Role::Label, &State::Known(Value::Number(address))) => Some(image::Symbol {
                name: self.spelling(definition.symbol).to_owned(),
                address: u16::try_from(address as i64).ok()?,
            }),
            _ => None,
        };
        self.definitions.iter().filter_map(as_label).collect()
    }
}

/// How many symbols' worth of the budget a name or a string takes.
fn weight_of_text(length: usize) -> usize {
    1 + length / 64
}
