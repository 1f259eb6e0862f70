//! Floating-point arithmetic, on IEEE doubles. The rest is in `../library/floats.4th`.

use super::Usage::{Compiling, Ordinary};
use super::catalogue::Primitive;
use super::{Definition, defining};
use crate::forth::dictionary::Kind;
use crate::forth::engine::Opcode;
use crate::forth::memory::{FLOATS, Variable, chunk};
use crate::forth::throw::Outcome;
use crate::forth::{Cell, Forth, floats};

pub const PRIMITIVES: &[Primitive] = &[
    ("F@ ( addr -- ) ( F: -- r )", Opcode::FFetch, 1),
    ("F! ( addr -- ) ( F: r -- )", Opcode::FStore, 1),
    ("F+ ( F: r1 r2 -- r3 )", Opcode::FAdd, 0),
    ("F- ( F: r1 r2 -- r3 )", Opcode::FSub, 0),
    ("F* ( F: r1 r2 -- r3 )", Opcode::FMul, 0),
    ("F/ ( F: r1 r2 -- r3 )", Opcode::FDiv, 0),
    ("F< ( -- flag ) ( F: r1 r2 -- )", Opcode::FLess, 0),
    ("FDUP ( F: r -- r r )", Opcode::FDup, 0),
    ("FDROP ( F: r -- )", Opcode::FDrop, 0),
    ("FSWAP ( F: r1 r2 -- r2 r1 )", Opcode::FSwap, 0),
    ("FOVER ( F: r1 r2 -- r1 r2 r1 )", Opcode::FOver, 0),
];

pub const WORDS: &[Definition] = &[
    ("_FLOAT-POINTER ( -- addr )", Ordinary, |f| f.push(Variable::FloatPointer.address())),
    ("_FLOAT-BOTTOM ( -- addr )", Ordinary, |f| f.push(FLOATS.end())),
    ("FLITERAL ( F: r -- )", Compiling, |f| f.pop_float().and_then(|it| f.compile_float(it))),
    ("FVALUE ( \"name\" -- ) ( F: r -- )", Ordinary, |f| {
        let value = f.pop_float()?;
        f.push(value.to_bits() as Cell)?;
        defining::define(f, Kind::FloatValue, 1)
    }),
    ("SF@ ( addr -- ) ( F: -- r )", Ordinary, |f| {
        let address = f.pop()?;
        let value = f32::from_le_bytes(*chunk(&mut f.memory.bytes, address)?);
        f.push_float(value.into())
    }),
    ("SF! ( addr -- ) ( F: r -- )", Ordinary, |f| {
        let (address, value) = (f.pop()?, f.pop_float()? as f32);
        Ok(f.memory.store(address, &value.to_le_bytes()).map(drop)?)
    }),
    ("S>F ( n -- ) ( F: -- r )", Ordinary, |f| f.pop().and_then(|n| f.push_float(n as f64))),
    ("D>F ( d -- ) ( F: -- r )", Ordinary, |f| f.pop_double().and_then(|d| f.push_float(d as f64))),
    ("F>S ( -- n ) ( F: r -- )", Ordinary, |f| f.pop_float().and_then(|r| f.push(r as Cell))),
    ("F>D ( -- d ) ( F: r -- )", Ordinary, |f| {
        f.pop_float().and_then(|r| f.push_double(r as i128))
    }),
    ("F= ( -- flag ) ( F: r1 r2 -- )", Ordinary, |f| compare(f, |left, right| left == right)),
    ("F<= ( -- flag ) ( F: r1 r2 -- )", Ordinary, |f| compare(f, |left, right| left <= right)),
    ("_SAME-BITS? ( -- flag ) ( F: r1 r2 -- )", Ordinary, |f| {
        compare(f, |left, right| left.to_bits() == right.to_bits())
    }),
    ("FROT ( F: r1 r2 r3 -- r2 r3 r1 )", Ordinary, |f| {
        Ok(floats::apply(&mut f.memory.bytes, |[low, middle, top]| [middle, top, low])?)
    }),
    ("FNEGATE ( F: r1 -- r2 )", Ordinary, |f| unary(f, |r| -r)),
    ("FABS ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::abs)),
    ("FLOOR ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::floor)),
    ("FROUND ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::round_ties_even)),
    ("FTRUNC ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::trunc)),
    ("FSQRT ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::sqrt)),
    ("FEXP ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::exp)),
    ("FEXPM1 ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::exp_m1)),
    ("FLN ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::ln)),
    ("FLNP1 ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::ln_1p)),
    ("FLOG ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::log10)),
    ("FSIN ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::sin)),
    ("FCOS ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::cos)),
    ("FTAN ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::tan)),
    ("FASIN ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::asin)),
    ("FACOS ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::acos)),
    ("FATAN ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::atan)),
    ("FSINH ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::sinh)),
    ("FCOSH ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::cosh)),
    ("FTANH ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::tanh)),
    ("FASINH ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::asinh)),
    ("FACOSH ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::acosh)),
    ("FATANH ( F: r1 -- r2 )", Ordinary, |f| unary(f, f64::atanh)),
    ("FATAN2 ( F: y x -- r )", Ordinary, |f| binary(f, f64::atan2)),
    ("F** ( F: r1 r2 -- r3 )", Ordinary, |f| binary(f, f64::powf)),
    ("FMIN ( F: r1 r2 -- r3 )", Ordinary, |f| binary(f, f64::min)),
    ("FMAX ( F: r1 r2 -- r3 )", Ordinary, |f| binary(f, f64::max)),
    ("FMOD ( F: r1 r2 -- r3 )", Ordinary, |f| binary(f, |left, right| left % right)),
];

fn unary(forth: &mut Forth, operation: fn(f64) -> f64) -> Outcome {
    Ok(floats::apply(&mut forth.memory.bytes, |[value]| [operation(value)])?)
}

fn binary(forth: &mut Forth, operation: fn(f64, f64) -> f64) -> Outcome {
    Ok(floats::apply(&mut forth.memory.bytes, |[left, right]| [operation(left, right)])?)
}

fn compare(forth: &mut Forth, relation: fn(f64, f64) -> bool) -> Outcome {
    let [left, right] = floats::pop_array(&mut forth.memory.bytes)?;
    forth.push_flag(relation(left, right))
}
