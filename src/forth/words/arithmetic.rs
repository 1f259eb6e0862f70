//! Arithmetic on double cells, and the stack words that take a count.

use super::Definition;
use super::Usage::Ordinary;
use crate::forth::throw::{Exception, Outcome};
use crate::forth::{Cell, Forth};

pub const WORDS: &[Definition] = &[
    ("M* ( n1 n2 -- d )", Ordinary, |f| {
        let [left, right] = f.pop_array()?.map(i128::from);
        f.push_double(left * right)
    }),
    ("UM* ( u1 u2 -- ud )", Ordinary, |f| {
        let [left, right] = f.pop_array()?.map(unsigned);
        f.push_double((left * right) as i128)
    }),
    ("UM/MOD ( ud u -- remainder quotient )", Ordinary, |f| {
        let (remainder, quotient) = divide_unsigned(f)?;
        let quotient = u64::try_from(quotient).map_err(|_| Exception::OutOfRange)?;
        f.push_all([remainder, quotient as Cell])
    }),
    ("UD/MOD ( ud u -- remainder ud-quotient )", Ordinary, |f| {
        let (remainder, quotient) = divide_unsigned(f)?;
        f.push(remainder)?;
        f.push_double(quotient as i128)
    }),
    ("SM/REM ( d n -- remainder quotient )", Ordinary, |f| divide(f, Rounding::TowardsZero)),
    ("FM/MOD ( d n -- remainder quotient )", Ordinary, |f| divide(f, Rounding::Down)),
    ("M*/ ( d1 n1 n2 -- d2 )", Ordinary, scale),
    ("D+ ( d1 d2 -- d3 )", Ordinary, |f| on_doubles(f, i128::wrapping_add)),
    ("D- ( d1 d2 -- d3 )", Ordinary, |f| on_doubles(f, i128::wrapping_sub)),
    ("DMIN ( d1 d2 -- d3 )", Ordinary, |f| on_doubles(f, i128::min)),
    ("DMAX ( d1 d2 -- d3 )", Ordinary, |f| on_doubles(f, i128::max)),
    ("D2/ ( d1 -- d2 )", Ordinary, |f| f.pop_double().and_then(|d| f.push_double(d >> 1))),
    ("D< ( d1 d2 -- flag )", Ordinary, |f| {
        let (right, left) = (f.pop_double()?, f.pop_double()?);
        f.push_flag(left < right)
    }),
    ("DU< ( ud1 ud2 -- flag )", Ordinary, |f| {
        let (right, left) = (f.pop_double()? as u128, f.pop_double()? as u128);
        f.push_flag(left < right)
    }),
    ("ROLL ( xu ... x0 u -- xu-1 ... x0 xu )", Ordinary, |f| {
        let depth = f.pop()?;
        f.push(depth.saturating_add(1))?;
        let mut cells = f.pop_counted()?;
        let first = cells.len().min(1);
        cells.rotate_left(first);
        f.push_all(cells)
    }),
];

#[derive(PartialEq)]
enum Rounding {
    Down,
    TowardsZero,
}

fn unsigned(cell: Cell) -> u128 {
    (cell as u64).into()
}

fn pop_divisor(forth: &mut Forth) -> Outcome<Cell> {
    Some(forth.pop()?).filter(|&divisor| divisor != 0).ok_or(Exception::DivisionByZero.into())
}

fn on_doubles(forth: &mut Forth, operation: fn(i128, i128) -> i128) -> Outcome {
    let (right, left) = (forth.pop_double()?, forth.pop_double()?);
    forth.push_double(operation(left, right))
}

fn divide_unsigned(forth: &mut Forth) -> Outcome<(Cell, u128)> {
    let (divisor, dividend) = (unsigned(pop_divisor(forth)?), forth.pop_double()? as u128);
    Ok(((dividend % divisor) as Cell, dividend / divisor))
}

fn divide(forth: &mut Forth, rounding: Rounding) -> Outcome {
    let (divisor, dividend) = (i128::from(pop_divisor(forth)?), forth.pop_double()?);
    let mut quotient = dividend.checked_div(divisor).ok_or(Exception::OutOfRange)?;
    let mut remainder = dividend % divisor;
    if rounding == Rounding::Down && remainder != 0 && (remainder ^ divisor) < 0 {
        (quotient, remainder) = (quotient - 1, remainder + divisor);
    }
    let quotient = Cell::try_from(quotient).map_err(|_| Exception::OutOfRange)?;
    forth.push_all([remainder as Cell, quotient])
}

/// `M*/`, floored. Dividing first keeps every step within a double.
fn scale(forth: &mut Forth) -> Outcome {
    let (divisor, factor) = (i128::from(pop_divisor(forth)?), i128::from(forth.pop()?));
    let (divisor, factor) = (divisor.abs(), factor * divisor.signum());
    let value = forth.pop_double()?;
    let whole = value.div_euclid(divisor).wrapping_mul(factor);
    let part = (value.rem_euclid(divisor) * factor).div_euclid(divisor);
    forth.push_double(whole.wrapping_add(part))
}
