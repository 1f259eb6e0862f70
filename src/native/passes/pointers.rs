//! Finds what each cell of the whole program may point at.
//!
//! That tells which tokens an `EXECUTE` may meet, which objects are never written or never read,
//! and which are *shared*: machine code can reach them, so every access to them must stay.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::native::index::Table;
use crate::native::ir::{
    Binary, Constant, End, Function, FunctionId, Instruction, Machine, Op, Operand, Origin,
    Program, Region, Routine, Symbol, Value, Width,
};
use crate::native::lift::{Helper, Targets};
use crate::native::memory::{Content, ObjectId, ObjectKind, Place, Places, SetId};

/// The parts of objects that some kind of access touches.
#[derive(Clone, Debug)]
pub(crate) struct Touched {
    /// At an offset that is not known.
    pub anywhere: Table<ObjectId, bool>,
    pub at_all: Table<ObjectId, bool>,
    pub at: FxHashSet<(ObjectId, u16, Width)>,
}

impl Touched {
    /// Whether any access may overlap this one, apart from those that are just like it.
    pub fn otherwise(&self, object: ObjectId, offset: u16, width: Width) -> bool {
        let nearby = [
            (u16::MAX, Width::Cell),
            (0, Width::Cell),
            (0, Width::Byte),
            (1, Width::Cell),
            (1, Width::Byte),
        ];
        let overlapping = nearby
            .into_iter()
            .filter(|&it| it != (0, width) && (it.0 != 1 || width == Width::Cell));
        self.anywhere[object]
            || overlapping
                .into_iter()
                .any(|(step, width)| self.at.contains(&(object, offset.wrapping_add(step), width)))
    }

    pub fn touches(&self, object: ObjectId, offset: u16, width: Width) -> bool {
        self.otherwise(object, offset, width) || self.at.contains(&(object, offset, width))
    }
}

/// What the whole program does with its memory.
#[derive(Clone, Debug)]
pub(crate) struct Usage {
    pub shared: Table<ObjectId, bool>,
    pub read: Touched,
    pub written: Touched,
    /// The objects that each function may write, itself or through its callees.
    pub writes: Table<FunctionId, SetId>,
    pub targets: Targets,
    /// Whether machine code may come by the token of a colon definition.
    pub leaks_tokens: bool,
    /// An access that can only be to the code of a colon definition.
    pub thread_access: Option<(FunctionId, Origin)>,
}

impl Usage {
    /// Whether an instruction may change any of these objects.
    pub fn may_write(&self, places: &Places, instruction: &Instruction, objects: SetId) -> bool {
        match instruction.written() {
            Some(Region::Unknown) => true,
            Some(Region::Own(set) | Region::Shared(set)) => places.overlap(set, objects),
            None => instruction
                .op
                .callees()
                .iter()
                .any(|&callee| places.overlap(self.writes[callee], objects)),
        }
    }
}

struct Analysis<'a> {
    program: &'a Program,
    places: &'a mut Places,
    values: Table<FunctionId, Table<Value, SetId>>,
    results: Table<FunctionId, Vec<SetId>>,
    runs: Table<FunctionId, bool>,
    contents: Table<ObjectId, Option<SetId>>,
    shared: Table<ObjectId, bool>,
    /// The tokens that machine code or foreign memory may hand back.
    loose_tokens: BTreeSet<u16>,
    leaked: FxHashSet<SetId>,
    stack: SetId,
    changed: bool,
}

/// Analyses the program, and notes in each access what it may touch and in each `EXECUTE` what
/// it may call.
pub(super) fn run(program: &mut Program) -> Usage {
    let mut places = std::mem::take(&mut program.places);
    let order: Vec<_> = program.reached().into_iter().rev().collect();
    let mut analysis = Analysis {
        program,
        places: &mut places,
        values: Table::filled(program.functions.len(), Table::default()),
        results: program.functions.iter().map(|it| vec![SetId::EMPTY; it.results]).collect(),
        runs: Table::filled(program.functions.len(), false),
        contents: Table::filled(program.objects.len(), None),
        shared: Table::filled(program.objects.len(), false),
        loose_tokens: BTreeSet::new(),
        leaked: FxHashSet::default(),
        stack: SetId::EMPTY,
        changed: true,
    };
    analysis.call(program.start, &[]);
    while std::mem::take(&mut analysis.changed) {
        // Arguments travel down a chain of calls, and results up it.
        order.iter().chain(order.iter().rev()).for_each(|&id| analysis.function(id));
    }
    let (usage, notes) = analysis.conclude(&order);
    for (id, ops) in notes {
        program.functions[id].instructions_mut().zip(ops).for_each(|(it, op)| it.op = op);
    }
    program.places = places;
    usage
}

impl Analysis<'_> {
    fn constant(&mut self, constant: Constant) -> SetId {
        match constant.symbol {
            Some(Symbol::Object(object)) => self.places.single(Place::Object(object)),
            Some(Symbol::Token(xt)) => self.places.single(Place::Token(xt)),
            _ => SetId::ELSEWHERE,
        }
    }

    fn operand(&mut self, id: FunctionId, operand: Operand) -> SetId {
        match operand {
            Operand::Value(value) => self.values[id].get(value).copied().unwrap_or(SetId::EMPTY),
            Operand::Constant(constant) => self.constant(constant),
        }
    }

    fn grown(&mut self, old: SetId, more: SetId) -> SetId {
        let new = self.places.union(old, more);
        self.changed |= new != old;
        new
    }

    fn give(&mut self, id: FunctionId, value: Value, set: SetId) {
        self.values[id][value] = self.grown(self.values[id][value], set);
    }

    fn contents(&mut self, id: ObjectId) -> SetId {
        if self.shared[id] {
            return SetId::ELSEWHERE;
        } else if let Some(known) = self.contents[id] {
            return known;
        }
        let object = &self.program.objects[id];
        let is_address = |content: &Content| matches!(content, Content::Low(_) | Content::High(_));
        let has_numbers = object.contents.is_empty() || !object.contents.iter().all(is_address);
        let mut members: Vec<_> = has_numbers.then_some(Place::Elsewhere).into_iter().collect();
        members.extend(object.references().filter_map(|it| match it.symbol? {
            Symbol::Object(object) => Some(Place::Object(object)),
            Symbol::Token(xt) => Some(Place::Token(xt)),
            _ => None,
        }));
        *self.contents[id].insert(self.places.of(members))
    }

    /// Notes that code which is not compiled may come by these places.
    fn leak(&mut self, set: SetId) {
        let mut waiting = vec![set];
        while let Some(set) = waiting.pop() {
            if !self.leaked.insert(set) {
                continue;
            }
            for place in self.places.members(set).to_vec() {
                match place {
                    Place::Object(id) if !self.shared[id] => {
                        let object = &self.program.objects[id];
                        waiting.push(self.contents(id));
                        waiting.extend(
                            object.follower.map(|next| self.places.single(Place::Object(next))),
                        );
                        self.loose_tokens.extend(object.xt());
                        (self.shared[id], self.changed) = (true, true);
                    }
                    Place::Token(xt) => self.changed |= self.loose_tokens.insert(xt),
                    _ => {}
                }
            }
        }
    }

    fn fetch(&mut self, address: SetId) -> SetId {
        self.places.members(address).to_vec().into_iter().fold(SetId::EMPTY, |all, place| {
            let more =
                if let Place::Object(id) = place { self.contents(id) } else { SetId::ELSEWHERE };
            self.places.union(all, more)
        })
    }

    fn store(&mut self, stored: SetId, address: SetId) {
        for place in self.places.members(address).to_vec() {
            match place {
                Place::Object(id) if !self.shared[id] => {
                    let old = self.contents(id);
                    self.contents[id] = Some(self.grown(old, stored));
                }
                _ => self.leak(stored),
            }
        }
    }

    /// Passes the top arguments. Parameters beyond them get padding.
    fn call(&mut self, callee: FunctionId, arguments: &[SetId]) {
        let function = &self.program.functions[callee];
        if !std::mem::replace(&mut self.runs[callee], true) {
            (self.values[callee], self.changed) = (function.per_value(SetId::EMPTY), true);
        }
        let arguments = arguments.iter().rev().copied().chain(std::iter::repeat(SetId::ELSEWHERE));
        function
            .parameters()
            .iter()
            .rev()
            .zip(arguments)
            .for_each(|(&it, set)| self.give(callee, it, set));
    }

    /// Those of `candidates` that a cell may be the token of.
    fn executed(&self, token: SetId, candidates: &[FunctionId]) -> Vec<(u16, FunctionId)> {
        let mut tokens = BTreeSet::new();
        for &place in self.places.members(token) {
            match place {
                Place::Elsewhere => tokens.extend(&self.loose_tokens),
                Place::Token(xt) => tokens.extend([xt]),
                Place::Object(id) => tokens.extend(self.program.objects[id].xt()),
            }
        }
        let functions =
            tokens.into_iter().filter_map(|xt| Some((xt, *self.program.tokens.get(&xt)?)));
        functions.filter(|(_, function)| candidates.binary_search(function).is_ok()).collect()
    }

    fn function(&mut self, id: FunctionId) {
        if !self.runs[id] {
            return;
        }
        let function = &self.program.functions[id];
        let mut inputs = Vec::new();
        for block in function.blocks.iter() {
            for instruction in &block.body {
                inputs.clear();
                inputs.extend(instruction.inputs.iter().map(|&input| self.operand(id, input)));
                self.instruction(id, instruction, &inputs);
            }
            for edge in block.end.edges() {
                for (&parameter, &argument) in
                    function.blocks[edge.to].parameters.iter().zip(&edge.arguments)
                {
                    let set = self.operand(id, argument);
                    self.give(id, parameter, set);
                }
            }
            if let End::Return(results) = &block.end {
                for (index, &result) in results.iter().enumerate() {
                    let set = self.operand(id, result);
                    self.results[id][index] = self.grown(self.results[id][index], set);
                }
            }
        }
    }

    fn instruction(&mut self, id: FunctionId, instruction: &Instruction, inputs: &[SetId]) {
        let program = self.program;
        let mut result = SetId::ELSEWHERE;
        match &instruction.op {
            Op::Binary(op @ (Binary::Add | Binary::Subtract)) => {
                result = self.sum(*op, inputs[0], inputs[1])
            }
            Op::Compare(_) => {}
            op if op.is_pure() => {
                result = inputs.iter().fold(result, |all, &it| self.places.union(all, it))
            }
            Op::Fetch(..) => result = self.fetch(inputs[0]),
            Op::Store(..) => self.store(inputs[0], inputs[1]),
            Op::CopyUp(_) | Op::CopyDown(_) => {
                let copied = self.fetch(inputs[0]);
                self.store(copied, inputs[1]);
            }
            Op::Push => self.stack = self.grown(self.stack, inputs[0]),
            Op::Pop => result = self.places.union(self.stack, SetId::ELSEWHERE),
            Op::DataPointer | Op::Code(Machine::OnDataStack) => self.leak(self.stack),
            Op::Call(callee) => return self.returned(id, instruction, *callee, inputs),
            Op::Execute(_, candidates) | Op::Catch(_, candidates) => {
                let (&token, arguments) = inputs.split_last().unwrap_or((&SetId::EMPTY, &[]));
                for (_, callee) in self.executed(token, candidates) {
                    self.returned(id, instruction, callee, arguments);
                }
            }
            Op::Throw => {
                Helper::THROWING.iter().for_each(|it| self.call(program.helpers[it], inputs))
            }
            _ => {}
        }
        if instruction.op == Op::DivideDouble {
            self.call(program.helpers[&Helper::FlooredDouble], inputs);
        }
        let routine = match instruction.op {
            Op::Routine(routine) => Some(routine),
            Op::Catch(..) => Some(Routine::Catch),
            _ => None,
        };
        if let Some(routine) = routine {
            let code = self.constant(program.routines[&routine].entry);
            self.leak(code);
        }
        match instruction.op {
            // A device that is told an address may use the memory there.
            Op::Code(_) | Op::Output | Op::SetDataPointer | Op::Routine(Routine::Unwind) => {
                inputs.iter().for_each(|&it| self.leak(it))
            }
            Op::Catch(..) => self.leak(inputs[0]),
            Op::Execute(..) => return,
            _ => {}
        }
        if let (Op::Code(_), Some((_, thrower))) = (&instruction.op, program.throw_from_code) {
            self.call(thrower, &[]);
        }
        instruction.results.iter().for_each(|&value| self.give(id, value, result));
    }

    fn returned(
        &mut self,
        id: FunctionId,
        call: &Instruction,
        callee: FunctionId,
        arguments: &[SetId],
    ) {
        self.call(callee, arguments);
        for (&value, set) in call.results.iter().zip(self.results[callee].clone()) {
            self.give(id, value, set);
        }
    }

    /// An address and a number give an address of the same object. All else may be any number.
    fn sum(&mut self, op: Binary, left: SetId, right: SetId) -> SetId {
        let addresses = [left, right].map(|set| self.places.addresses(set));
        let may_be_number = [left != addresses[0], right != addresses[1]];
        let may_be_address = addresses.map(|set| set != SetId::EMPTY);
        let is_number = may_be_number == [true; 2]
            || (may_be_address[1] && (may_be_address[0] || op == Binary::Subtract));
        let all = self.places.union(addresses[0], addresses[1]);
        self.places.union(all, if is_number { SetId::ELSEWHERE } else { SetId::EMPTY })
    }

    fn region(&mut self, address: SetId) -> Region {
        let is_own = |place: &Place| match *place {
            Place::Object(id) => {
                !self.shared[id] && self.program.objects[id].kind != ObjectKind::Machine
            }
            _ => false,
        };
        let own: Vec<_> = self.places.members(address).iter().copied().filter(is_own).collect();
        if !own.is_empty() && own.len() == self.places.members(address).len() {
            Region::Own(address)
        } else {
            Region::Shared(self.places.of(own))
        }
    }

    fn conclude(mut self, order: &[FunctionId]) -> (Usage, Vec<(FunctionId, Vec<Op>)>) {
        let program = self.program;
        let none = Table::filled(program.objects.len(), false);
        let untouched = Touched { anywhere: none.clone(), at_all: none, at: FxHashSet::default() };
        let mut usage = Usage {
            shared: self.shared.clone(),
            read: untouched.clone(),
            written: untouched,
            writes: Table::filled(program.functions.len(), SetId::EMPTY),
            targets: Targets::new(),
            leaks_tokens: self.leaked.iter().flat_map(|&set| self.places.members(set)).any(|it| {
                matches!(*it, Place::Token(xt) if program.throw_from_code.is_none_or(|throw| throw.0 != xt))
            }),
            thread_access: None,
        };
        let running: Vec<_> = order.iter().copied().filter(|&id| self.runs[id]).collect();
        let noted = |&id: &FunctionId| (id, self.note(id, &program.functions[id], &mut usage));
        let notes: Vec<_> = running.iter().map(noted).collect();
        self.changed = true;
        while std::mem::take(&mut self.changed) {
            for (id, ops) in notes.iter().rev() {
                for &callee in ops.iter().flat_map(Op::callees) {
                    usage.writes[*id] = self.grown(usage.writes[*id], usage.writes[callee]);
                }
            }
        }
        (usage, notes)
    }

    /// The operations of a function, with all that is now known in them.
    fn note(&mut self, id: FunctionId, function: &Function, usage: &mut Usage) -> Vec<Op> {
        let mut ops = Vec::new();
        for Instruction { op, inputs, origin, .. } in function.instructions() {
            if let (Op::Fetch(..) | Op::Store(..), Some(&address)) = (op, inputs.last()) {
                let set = self.operand(id, address);
                if set != SetId::EMPTY
                    && self.places.members(set).iter().all(|it| matches!(it, Place::Token(_)))
                {
                    usage.thread_access = Some((id, *origin));
                }
            }
            let mut touch = |touched: &mut Touched, address: Operand, width: Option<Width>| {
                let set = self.operand(id, address);
                match (address.constant().and_then(|it| Some((it.object()?, it.offset))), width) {
                    (Some((object, offset)), Some(width)) => {
                        touched.at.extend([(object, offset, width)])
                    }
                    _ => {
                        self.places.objects(set).for_each(|object| touched.anywhere[object] = true)
                    }
                }
                self.places.objects(set).for_each(|object| touched.at_all[object] = true);
                self.region(set)
            };
            let mut op = op.clone();
            match &mut op {
                Op::Fetch(width, region) => {
                    *region = touch(&mut usage.read, inputs[0], Some(*width))
                }
                Op::Store(width, region) => {
                    *region = touch(&mut usage.written, inputs[1], Some(*width))
                }
                Op::CopyUp(region) | Op::CopyDown(region) => {
                    touch(&mut usage.read, inputs[0], None);
                    *region = touch(&mut usage.written, inputs[1], None);
                }
                Op::Execute(site, callees) | Op::Catch(site, callees) => {
                    let token = self.operand(id, inputs[inputs.len() - 1]);
                    let executed = self.executed(token, callees);
                    usage.targets.entry(*site).or_default().extend(executed.iter().map(|it| it.0));
                    *callees = executed.into_iter().map(|it| it.1).collect();
                    callees.sort_unstable();
                }
                _ => {}
            }
            if let Op::Store(_, region) | Op::CopyUp(region) | Op::CopyDown(region) = op
                && let Region::Own(set) | Region::Shared(set) = region
            {
                usage.writes[id] = self.places.union(usage.writes[id], set);
            }
            ops.push(op);
        }
        ops
    }
}
