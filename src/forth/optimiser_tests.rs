//! Fused and inlined code must mean what the words mean one by one.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::engine::Opcode;
use super::{Forth, MemoryConsole, MemoryFiles};
use crate::unit_tests::{apply, unit_test};

/// Defines what the phrases use. `MASK` turns any number into an address in `ROOM`.
const SETTING: &str = "
    CREATE ROOM 128 ALLOT  VARIABLE V  3 VALUE N  -2 CONSTANT K  DEFER D  ' 1+ IS D
    : MASK 63 AND ROOM + ;  : ESCAPE R> DROP ;  : FIELD CREATE , DOES> @ + ;  5 FIELD F
    : FILLED 200 0 DO I 7 * 11 MOD 3 - LOOP ;";

/// Phrases with their order scrambled are still valid, since the stack is deep.
const PHRASES: &str = "0,1,2,-1,7,K,N,V @,V !,V +!,TO N,D,F,DUP,DROP,SWAP,OVER,ROT,NIP,TUCK,?DUP,\
    2DUP,2SWAP,2 PICK,+,-,*,AND,OR,XOR,LSHIFT,RSHIFT,1+,1-,CELLS,=,<>,<,>,U<,0=,0<,1 OR /,1 OR MOD,\
    BOUNDS,MASK @,MASK !,MASK C@,MASK C!,MASK 2@,MASK DUP @,MASK DUP C@,MASK 0 OVER @,\
    MASK 5 OVER !,MASK SWAP SWAP !,63 AND ROOM SWAP + @,63 AND ROOM SWAP + C@,\
    63 AND ROOM SWAP + C!,DUP >R + R> +,>R R@ + RDROP";

/// Phrases for the body of a loop over the addresses in `ROOM`.
const LOOP_PHRASES: &str = "I,I +,I @,I !,I C@,I C!,I 2@,I 2!,3 I +,3 I C!";

fn phrase(list: &'static str) -> impl Strategy<Value = String> {
    select(list.split(',').collect::<Vec<_>>()).prop_map(str::to_owned)
}

fn code() -> impl Strategy<Value = String> {
    let run = prop::collection::vec(phrase(PHRASES), 0..5).prop_map(|phrases| phrases.join(" "));
    run.prop_recursive(3, 12, 3, |inner| {
        let parts = (0..11, inner.clone(), inner.clone(), inner, phrase(LOOP_PHRASES));
        parts.prop_map(|(shape, a, b, c, index)| match shape {
            0 | 1 => format!("{a} IF {b} THEN {c}"),
            2 => format!("{a} IF {b} ELSE {c} THEN"),
            3 => format!("ROOM 2 BOUNDS DO {index} IF {a} THEN {index} {b} LOOP {c}"),
            4 => format!("ROOM 16 BOUNDS ?DO {index} {a} 8 +LOOP {b}"),
            5 => format!("ROOM 9 BOUNDS DO {index} {a} 7 DUP +LOOP {b}"),
            6 => format!("CASE 1 OF {a} ENDOF N OF {b} ENDOF {c} ENDCASE"),
            7 => format!("{a} 3 >R BEGIN {b} R> 1- DUP >R 0= UNTIL RDROP"),
            8 => format!("{a} {{ P Q }} {b} P + Q TO P {c} 9 DROP"),
            _ => format!("{a} {b} {c}"),
        })
    })
}

/// What the program prints and throws, and how many instructions it became.
fn outcome(program: &str, plain: bool) -> (String, usize) {
    let (mut console, mut files) = (MemoryConsole::default(), MemoryFiles::default());
    let mut forth = Forth::new(&mut console, &mut files);
    forth.draft.plain = plain;
    let report = "FILLED MAIN .S V ? N . ROOM 128 DUMP";
    forth.interpret("test", format!("{SETTING} {program} {report}").as_bytes()).unwrap();
    let size = forth.memory.code_end as usize;
    (String::from_utf8(console.output).unwrap(), size)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[apply(unit_test)]
    fn optimised_code_agrees_with_plain(a in code(), b in code(), c in code(), d in code()) {
        let program = format!(
            ": A {a} ;  : B {b} IF ESCAPE THEN A ;  : MAIN {c} A {d} B 1 A IF 2 ELSE B THEN ;"
        );
        prop_assert_eq!(outcome(&program, false).0, outcome(&program, true).0);
    }
}

#[apply(unit_test)]
fn the_optimiser_can_be_turned_off() {
    let program = ": MAIN DUP 2 < IF 1+ THEN ;";
    assert!(outcome(program, false).1 < outcome(program, true).1);
}

/// The primitives that an opcode is made of.
fn parts(opcode: Opcode) -> Vec<Opcode> {
    let fusion = Opcode::FUSIONS.iter().find(|(fused, ..)| *fused == opcode);
    fusion.map_or(vec![opcode], |&(_, first, second)| [parts(first), parts(second)].concat())
}

#[apply(unit_test)]
fn a_fused_instruction_has_one_literal_and_jumps_only_at_its_end() {
    use Opcode::{Call, Execute, Exit, If, Jump, Lit, Loop, PlusLoop};
    for &(fused, first, _) in Opcode::FUSIONS {
        let jumps =
            |part: &Opcode| matches!(part, Call | Execute | Exit | If | Jump | Loop | PlusLoop);
        assert!(parts(fused).iter().filter(|&&part| part == Lit).count() <= 1, "{fused:?}");
        assert_eq!(fused.exits(), parts(fused).contains(&Exit), "{fused:?}");
        assert_eq!(fused.enters(), parts(fused).contains(&Call), "{fused:?}");
        assert!(!parts(first).iter().any(jumps), "{fused:?}");
    }
}
