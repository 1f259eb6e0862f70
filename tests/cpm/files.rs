//! The BDOS's file functions.

use crate::program::{DMA, FCB, Program, SCRATCH, program};

const EXTENT: u16 = FCB + 12;
const RECORD_COUNT: u16 = FCB + 15;
const CURRENT_RECORD: u16 = FCB + 32;
const RANDOM_RECORD: u16 = FCB + 33;
const NO_FILE: u16 = 0xFF;

/// A file whose records are each filled with their number.
fn numbered(records: usize) -> Vec<u8> {
    (0..records).flat_map(|number| [number as u8; 128]).collect()
}

fn data() -> Program {
    program().name("DATA    BIN")
}

#[test]
fn function_15_opens_in_any_case_and_counts_records() {
    let open = data().ask(15, FCB).keep(RECORD_COUNT).store(EXTENT, &[1]).ask(15, FCB);
    let open = open.keep(RECORD_COUNT).store(EXTENT, &[2]).ask(15, FCB);
    let finished = open.name("NONE       ").ask(15, FCB).run_with(&[("Data.bin", &numbered(130))]);
    assert_eq!(finished.results, [0, 128, 0, 2, NO_FILE, NO_FILE]);
}

#[test]
fn function_15_takes_wildcards_and_ignores_attributes() {
    let open = program().name("D???????B??").store(FCB + 9, &[b'B' | 0x80]).ask(15, FCB);
    let finished = open.run_with(&[("data.bin", b"")]);
    assert_eq!((finished.memory(FCB + 1, 11), finished.results), (b"DATA    BIN".into(), vec![0]));
}

#[test]
fn functions_16_and_30_need_a_file() {
    let calls = data().ask(16, FCB).ask(30, FCB).call(22, FCB).ask(16, FCB).ask(30, FCB);
    assert_eq!(calls.run().results, [NO_FILE, NO_FILE, 0, 0]);
}

#[test]
fn functions_17_and_18_list_the_matches_in_order() {
    let first = program().name("????????TXT").ask(17, FCB).call(26, SCRATCH);
    let files = [("b.txt", &[0; 2049][..]), ("a.txt", b""), ("a.com", b"")];
    let finished = first.ask(18, 0).ask(18, 0).run_with(&files);
    assert_eq!(finished.results, [0, 0, NO_FILE]);
    assert_eq!(finished.memory(DMA, 18), b"\0A       TXT\0\0\0\0\0\0");
    assert_eq!(finished.memory(SCRATCH, 22), b"\0B       TXT\0\0\0\x11\x10\0\x11\0\0\0");
}

#[test]
fn function_17_finds_every_extent_only_if_asked() {
    let search = |program: Program| program.call(17, FCB).ask(18, 0).keep(DMA + 12).keep(DMA + 15);
    let results = |program| search(program).run_with(&[("data.bin", &numbered(130))]).results;
    assert_eq!(results(data()), [NO_FILE, 0, 128]);
    assert_eq!(results(data().store(EXTENT, b"?")), [0, 1, 2]);
    assert_eq!(results(program().store(FCB, b"?")), [0, 1, 2]);
}

#[test]
fn function_19_deletes_every_match() {
    let delete = program().name("A???????   ").ask(19, FCB).ask(19, FCB);
    let finished = delete.run_with(&[("a", b""), ("ab", b""), ("a.x", b"kept")]);
    assert_eq!(finished.results, [0, NO_FILE]);
    assert_eq!(finished.files(), [("A.X".into(), b"kept".into())]);
}

#[test]
fn function_20_pads_the_last_record_and_then_ends() {
    let finished = data().call(15, FCB).ask(20, FCB).ask(20, FCB).run_with(&[("data.bin", b"hi")]);
    assert_eq!(finished.results, [0, 1]);
    assert_eq!(finished.memory(DMA, 128), [&b"hi"[..], &[0x1A; 126]].concat());
}

#[test]
fn functions_20_and_21_cross_extents_and_modules() {
    // 4,100 records pass the first module.
    let copy = program().store(SCRATCH, b"\0COPY").store(SCRATCH + 5, &[b' '; 7]).call(22, SCRATCH);
    // Until a read fails: OR A  RET NZ ... JR back
    let round = copy.name("DATA    BIN").call(15, FCB).call(20, FCB).code(&[0xB7, 0xC0]);
    let original = numbered(4100);
    let finished = round.call(21, SCRATCH).code(&[0x18, 0xEC]).run_with(&[("data.bin", &original)]);
    assert!(finished.files()[0] == ("COPY".into(), original));
}

#[test]
fn function_21_writes_from_the_address_of_function_26() {
    let write = data().ask(21, FCB).call(22, FCB).store(SCRATCH, &[7; 128]).call(26, SCRATCH);
    let finished = write.ask(21, FCB).keep(RECORD_COUNT).run();
    assert_eq!(finished.results, [9, 0, 1]);
    assert_eq!(finished.files(), [("DATA.BIN".into(), vec![7; 128])]);
}

#[test]
fn function_22_empties_an_old_file() {
    let finished = data().ask(22, FCB).run_with(&[("data.bin", b"old")]);
    assert_eq!((finished.files(), finished.results), (vec![("DATA.BIN".into(), vec![])], vec![0]));
}

#[test]
fn function_23_renames_but_never_over_another_file() {
    let to = |program: Program, name: &[u8]| program.store(FCB + 17, name).ask(23, FCB);
    let renames = to(to(to(data(), b"TAKEN      "), b"NEW     TXT"), b"AGAIN      ");
    let finished = renames.run_with(&[("data.bin", b"1"), ("taken", b"2")]);
    assert_eq!(finished.results, [NO_FILE, 0, NO_FILE]);
    assert_eq!(finished.files(), [("NEW.TXT".into(), b"1".into()), ("TAKEN".into(), b"2".into())]);
}

#[test]
fn function_33_seeks_and_leaves_the_record_to_be_read_again() {
    let seek = data().call(15, FCB).store(RANDOM_RECORD, &[129]).ask(33, FCB).keep(DMA);
    let reads = seek.keep(EXTENT).keep(CURRENT_RECORD).call(20, FCB).keep(DMA).call(20, FCB);
    let finished = reads.keep(DMA).run_with(&[("data.bin", &numbered(131))]);
    assert_eq!(finished.results, [0, 129, 1, 1, 129, 130]);
}

#[test]
fn function_33_tells_its_errors_apart() {
    for (record, code) in [([3, 0, 0], 1), ([128, 0, 0], 4), ([0, 0, 1], 6)] {
        let read = data().store(RANDOM_RECORD, &record).ask(33, FCB);
        assert_eq!(read.run_with(&[("data.bin", &numbered(3))]).results, [code]);
    }
}

#[test]
fn functions_34_and_40_fill_a_gap_with_zeros() {
    for function in [34, 40] {
        let write = data().store(DMA, &[7; 128]).store(RANDOM_RECORD, &[2]).ask(function, FCB);
        let beyond = write.store(RANDOM_RECORD + 2, &[1]).ask(function, FCB);
        let finished = beyond.run_with(&[("data.bin", b"x")]);
        assert_eq!(finished.results, [0, 6]);
        assert_eq!(finished.files()[0].1, [&b"x"[..], &[0x1A; 127], &[0; 128], &[7; 128]].concat());
    }
}

#[test]
fn a_file_stops_growing_at_8_mb() {
    let last = data().call(22, FCB).store(RANDOM_RECORD, &[0xFF, 0xFF]).ask(34, FCB);
    let size = last.ask(21, FCB).ask(21, FCB).call(35, FCB).keep(RANDOM_RECORD + 2);
    assert_eq!(size.run().results, [0, 0, 2, 1]);
}

#[test]
fn function_35_gives_the_size_in_records() {
    let size = data().call(35, FCB).run_with(&[("data.bin", &[0; 300 * 128 + 1])]);
    assert_eq!(size.memory(RANDOM_RECORD, 3), [45, 1, 0]);
}

#[test]
fn function_36_gives_the_sequential_position() {
    let read = data().store(EXTENT, &[2]).call(15, FCB).call(20, FCB).call(36, FCB);
    assert_eq!(read.run_with(&[("data.bin", &numbered(300))]).memory(RANDOM_RECORD, 3), [1, 1, 0]);
}

#[test]
fn a_buffer_may_follow_a_short_fcb_directly() {
    let read = data().call(26, RANDOM_RECORD).call(20, FCB).run_with(&[("data.bin", b"abc")]);
    assert_eq!(read.memory(RANDOM_RECORD, 3), b"abc");
}
