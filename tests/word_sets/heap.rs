//! The heap, under a long run of random requests.

use crate::machine::{BOTH, Machine, card, samples};

/// Each of 16 slots holds a block that is filled with the slot's number.
const HARNESS: &str = "3000 CONSTANT HEAP-SIZE  INCLUDE memory.4th
CREATE SLOTS 64 ALLOT  SLOTS 64 ERASE  VARIABLE REFUSED  0 REFUSED !
: SLOT ( n -- addr ) 4 * SLOTS + ;
: KEPT ( addr u n -- ) SKIP NIP ABORT\" a block was damaged\" ;
: CHECK ( -- ) 16 0 DO I SLOT 2@ I KEPT LOOP ;
: F ( n -- ) CHECK DUP SLOT 2@ DROP FREE THROW  0 0 ROT SLOT 2! ;
: R ( u n -- ) CHECK >R  R@ SLOT 2@ DROP OVER RESIZE IF 2DROP R> DROP 1 REFUSED +! EXIT THEN
  SWAP 2DUP R@ SLOT @ MIN R@ KEPT  2DUP R@ FILL  R> SLOT 2! ;
: FREE-ALL 16 0 DO I F LOOP ;
";

#[test]
fn blocks_keep_their_data_and_all_the_room_comes_back() {
    let requests = samples((0..16_u8, proptest::option::weighted(0.7, 0..600_u16)), 1500, 1);
    let mut source = HARNESS.to_owned();
    for (slot, size) in requests {
        source += &size.map_or(format!("{slot} F\n"), |size| format!("{size} {slot} R\n"));
    }
    let card = card().with("stress.4th", source);
    let line = "INCLUDE stress.4th FREE-ALL HEAP-UNUSED . REFUSED @ 10 500 WITHIN .";
    Machine::Cpm.expect(&card, &[(line, "3000 -1 OK")]);
}

#[test]
fn a_full_heap_says_how_to_get_more() {
    for machine in BOTH {
        machine.expect(
            &card(),
            &[
                ("100 CONSTANT HEAP-SIZE INCLUDE memory.4th", "OK"),
                ("5000 ALLOCATE THROW", "Error: Heap full: see GROW-HEAP: THROW"),
                ("5000 GROW-HEAP CREATE TABLE 5000 ALLOCATE THROW , 7 ,", "OK"),
                ("TABLE @ 5000 ERASE TABLE CELL+ @ .", "7 OK"),
                ("65000 GROW-HEAP", "Error: Dictionary full: GROW-HEAP"),
                ("TABLE @ FREE . HEAP-UNUSED .", "0 5000 OK"),
            ],
        );
    }
}
