//! Spares fetches and stores in the program's own data.
//!
//! A cell that nothing writes is a constant, a store that nothing reads goes, and a cell that was
//! just fetched or stored is not fetched again.

use super::pointers::Usage;
use crate::native::index::Table;
use crate::native::ir::{
    Binary, Block, Constant, Formula, Function, Instruction, Op, Operand, Program, Region, Shape,
    Value, Width, resolve,
};
use crate::native::memory::{Places, SetId};

/// No more cells than this are remembered at a time.
const MOST_REMEMBERED: usize = 24;

/// A fetch or a store in the program's own data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Access {
    /// The address is this value, if any, plus the constant.
    base: Option<Value>,
    constant: Constant,
    width: Width,
    objects: SetId,
    /// Whether the pointer was kept among numbers, as in a list, and so may point elsewhere. Such
    /// a cell is only remembered for as long as the program does nothing but fetch and compute.
    is_doubtful: bool,
}

type Formulas = Table<Value, Option<Formula>>;

impl Access {
    pub fn of(instruction: &Instruction, formulas: &Formulas) -> Option<Self> {
        let (width, objects, is_doubtful) = match instruction.op {
            Op::Fetch(width, Region::Own(objects)) | Op::Store(width, Region::Own(objects)) => {
                (width, objects, false)
            }
            Op::Fetch(Width::Cell, Region::Shared(objects)) if objects != SetId::EMPTY => {
                (Width::Cell, objects, true)
            }
            _ => return None,
        };
        let (base, constant) = match *instruction.inputs.last()? {
            Operand::Constant(constant) => (None, constant),
            Operand::Value(value) => match formulas.get(value).copied().flatten() {
                Some(Formula::Binary(
                    Binary::Add,
                    Operand::Value(base),
                    Operand::Constant(added),
                )) => (Some(base), added),
                _ => (Some(value), Constant::number(0)),
            },
        };
        Some(Self { base, constant, width, objects, is_doubtful })
    }

    fn is_at(self, other: Self) -> bool {
        (self.base, self.constant, self.width) == (other.base, other.constant, other.width)
    }

    fn is_beside(self, other: Self) -> bool {
        let distance = other.constant.offset.wrapping_sub(self.constant.offset);
        (self.base, self.constant.symbol) == (other.base, other.constant.symbol)
            && distance >= self.width.bytes()
            && distance.wrapping_neg() >= other.width.bytes()
    }

    /// Whether an instruction may change what this access finds.
    pub fn is_spoilt_by(
        self,
        instruction: &Instruction,
        formulas: &Formulas,
        usage: &Usage,
        places: &Places,
    ) -> bool {
        if self.is_doubtful {
            return !instruction.op.is_removable();
        }
        usage.may_write(places, instruction, self.objects)
            && !Self::of(instruction, formulas).is_some_and(|store| self.is_beside(store))
    }
}

pub(super) fn run(program: &Program, function: &mut Function, usage: &Usage) {
    let formulas = function.formulas();
    let mut replacements = function.per_value(None);
    let shape = Shape::of(function);
    let mut known_after = function.per_block(Vec::<(Access, Operand)>::new());
    for &block in &shape.order {
        let mut known = match shape.predecessors[block].as_slice() {
            &[only] => known_after[only].clone(),
            _ => Vec::new(),
        };
        for mut instruction in std::mem::take(&mut function.blocks[block].body) {
            instruction.inputs.iter_mut().for_each(|input| *input = resolve(&replacements, *input));
            let access = Access::of(&instruction, &formulas);
            let found =
                access.and_then(|access| known.iter().find(|it| it.0.is_at(access))).map(|it| it.1);
            match (&instruction.op, access) {
                (Op::Fetch(..), Some(access)) => {
                    let result = instruction.results[0];
                    replacements[result] = constant(program, usage, access).or(found);
                    if replacements[result].is_some() {
                        continue;
                    }
                    known.push((access, result.into()));
                }
                (Op::Store(..), Some(access)) if is_never_read(program, usage, access) => continue,
                (Op::Store(..), Some(_)) if found == Some(instruction.inputs[0]) => continue,
                (op, _) => {
                    // Over a call, fetching again is cheaper than keeping a register.
                    let calls =
                        !op.callees().is_empty() || matches!(op, Op::Routine(_) | Op::Code(_));
                    known.retain(|(access, cell)| {
                        (!calls || cell.constant().is_some())
                            && !access.is_spoilt_by(&instruction, &formulas, usage, &program.places)
                    });
                    let fits = |access: &Access| {
                        access.width == Width::Cell
                            || instruction.inputs[0].as_number().is_some_and(|it| it < 256)
                    };
                    known.extend(access.filter(fits).map(|access| (access, instruction.inputs[0])));
                }
            }
            known.drain(..known.len().saturating_sub(MOST_REMEMBERED));
            function.blocks[block].body.push(instruction);
        }
        drop_overwritten_stores(&mut function.blocks[block], &formulas, &program.places);
        known_after[block] = known;
    }
    function.replace(&replacements);
}

/// What a fetch finds, if nothing ever writes there.
fn constant(program: &Program, usage: &Usage, access: Access) -> Option<Operand> {
    let (id, offset) =
        (access.constant.object().filter(|_| access.base.is_none())?, access.constant.offset);
    let object = Some(&program.objects[id])
        .filter(|it| !it.is_aligned && !usage.written.touches(id, offset, access.width))?;
    match access.width {
        Width::Byte => object.byte(offset).map(|byte| Operand::number(byte.into())),
        Width::Cell => object.cell(offset).map(Operand::from),
    }
}

fn is_never_read(program: &Program, usage: &Usage, access: Access) -> bool {
    match access.constant.object().filter(|_| access.base.is_none()) {
        Some(object) => !usage.read.touches(object, access.constant.offset, access.width),
        None => program.places.objects(access.objects).all(|object| !usage.read.at_all[object]),
    }
}

fn drop_overwritten_stores(block: &mut Block, formulas: &Formulas, places: &Places) {
    let mut later: Vec<Access> = Vec::new();
    block.body.reverse();
    block.body.retain(|instruction| {
        match (&instruction.op, Access::of(instruction, formulas)) {
            (Op::Store(..), Some(access)) if later.iter().any(|it| it.is_at(access)) => {
                return false;
            }
            (Op::Store(..), Some(access)) if later.len() < MOST_REMEMBERED => later.push(access),
            (Op::Fetch(..), Some(access)) => later
                .retain(|it| it.is_beside(access) || !places.overlap(it.objects, access.objects)),
            (Op::Fetch(_, Region::Shared(objects)), _) => {
                later.retain(|it| !places.overlap(it.objects, *objects))
            }
            (Op::Store(..), _) => {}
            (op, _) if op.is_pure() => {}
            _ => later.clear(),
        }
        true
    });
    block.body.reverse();
}
