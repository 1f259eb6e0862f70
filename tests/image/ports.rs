//! fig-Forth, F83, CamelForth and their mixtures: read, decompiled, compared and profiled.

use std::path::Path;

use forthsmith::image::{self, Dictionary, Image, View};
use proptest::prelude::*;

use crate::common::Folder;
use crate::damage::{assert_flips_are_reported, flips};
use crate::port::{CAMEL, F83, FIG, Headers, Port, variants};
use crate::{changes, costs, report, seeded, source_of};

const DEFINITIONS: [&str; 10] = [
    ": TWICE DUP + ;",
    ": CHOICE IF 1 ELSE IF -2 EXIT THEN THEN BL ;",
    ": LOOPS BEGIN DUP WHILE BEGIN DUP UNTIL REPEAT ;",
    ": COUNTED 5 0 DO 9 0 DO I IF LEAVE THEN 2 +LOOP LOOP ;",
    ": GREET .\" hi\" S\" there\" TYPE ;",
    ": NAMED CASE 1 OF 65 ENDOF BL OF 66 ENDOF 67 SWAP ENDCASE EMIT ;",
    ": MAKER <BUILDS , DOES> @ ;",
    ": LAYS COMPILE BRANCH HERE 0 , ;",
    ": DOWN DUP IF -1 + RECURSE THEN ;",
    ": MAIN 7 TWICE TWICE DROP GREET 32 NAMED TEN EMIT 2 DOWN DROP COUNTED ;",
];

fn program() -> String {
    DEFINITIONS.join("\n").replace("RECURSE", "DOWN")
        + "\nCHILD TEN MAKER 33\nVOCABULARY EDITOR\nIN EDITOR\nIMMEDIATE WIPE\n: WIPE DUP DROP ;\n"
}

fn folder_with(image: &Image) -> Folder {
    Folder::new().with("forth.bin", image.to_bytes(0))
}

#[test]
fn every_word_is_listed_with_its_kind() {
    for port in variants() {
        let table = image::inspect(&port.with(&program()), View::NamedWords).unwrap();
        let rows = Vec::from_iter(table.lines().skip(1).map(|row| &row[13..]));
        assert_eq!(rows.len(), port.count_headers(&program()), "{port:?}\n{table}");
        let place = if port.has_vocabularies() { "  (in EDITOR)" } else { "" };
        let last = format!("colon     WIPE  (immediate){place}");
        for row in [
            "code      DUP",
            "code      R@",
            "user      DP",
            "variable  LAST",
            "constant  BL",
            "data      TEN",
            &last,
        ] {
            assert!(rows.contains(&row), "no {row:?} for {port:?} in\n{table}");
        }
    }
}

#[test]
fn what_is_decompiled_is_what_was_compiled() {
    for port in variants() {
        let image = port.with(&program());
        for definition in DEFINITIONS {
            let name = definition.split(' ').nth(1).unwrap();
            let branch = if port.run_time_has_headers { "BRANCH" } else { "(BRANCH)" };
            assert_eq!(source_of(&image, name), definition.replace("BRANCH", branch), "{port:?}");
        }
        for (name, source) in [
            ("TEN", "MAKER TEN 33 ,"),
            ("BL", "32 CONSTANT BL"),
            ("DP", "4 USER DP"),
            ("CONSTANT", ": CONSTANT CREATE , ;CODE"),
        ] {
            assert_eq!(source_of(&image, name), source, "{port:?}");
        }
    }
}

#[test]
fn an_indirect_code_field_is_no_instruction() {
    let image = FIG.with(&program());
    assert_eq!(source_of(&image, "DROP"), "CODE DROP POP HL JP (NEXT) END-CODE");
    assert_eq!(source_of(&image, "R@"), "CODE R@ ( runs the code at I+2 ) END-CODE");
    let folder = folder_with(&image);
    folder.write("again.4th", folder.run(&["inspect", "--raw", "forth.bin"]).success().stdout);
    folder.run(&["asm", "again.4th", "-o", "again.bin"]).success();
    assert_eq!(folder.read("again.bin"), image.to_bytes(0));
}

#[test]
fn a_name_that_fig_forth_cut_short_shows_its_length() {
    let image = Port { headers: Headers::Fig { width: 3 }, ..FIG }.with(&program());
    assert_eq!(source_of(&image, "TWI__"), ": TWI__ DUP + ;");
    assert_eq!(source_of(&image, "DOW_"), ": DOW_ DUP IF -1 + RECURSE THEN ;");
}

#[test]
fn the_library_claims_no_layout_that_an_image_lacks() {
    for port in [FIG, F83, CAMEL, Port { headers: Headers::Plain, ..FIG }] {
        assert_eq!(Dictionary::find(&port.with(&program())), None, "{port:?}");
    }
}

#[test]
fn the_links_give_away_the_origin() {
    for port in [FIG, F83, CAMEL] {
        for origin in [0, 0x100, 0x8123] {
            let bytes = Port { origin, ..port }.with(&program()).to_bytes(0);
            let image = image::decode(Path::new("x.bin"), &bytes, None).unwrap();
            assert_eq!(image.origin(), Some(origin), "{port:?}");
            assert_eq!(source_of(&image, "COUNTED"), DEFINITIONS[3], "{port:?} at {origin}");
        }
    }
}

#[test]
fn an_edit_is_the_only_change() {
    for port in variants() {
        let old = port.with(&program());
        let longer = port.with(&program().replace("DUP + ;", "DUP DUP DROP + ;"));
        assert_eq!(changes(&old, &longer), ["Changed TWICE"], "{port:?}");
        let more = port.with(&program().replace(": LOOPS", ": EXTRA DUP ;\n: LOOPS"));
        assert_eq!(changes(&old, &more), ["Added EXTRA"], "{port:?}");
    }
}

#[test]
fn view_fields_that_differ_are_counted() {
    let old = F83.with(&program());
    let view = old.to_bytes(0).windows(5).position(|name| name == b"\x85TWIC").unwrap() - 4;
    let mut new = old.clone();
    new.set(F83.origin + view as u16, 0xFF);
    assert!(report(&old, &new).ends_with(": 1 with another view field\n"));
}

#[test]
fn each_port_runs_and_is_profiled() {
    for port in variants() {
        let run =
            folder_with(&port.with(&program())).run(&["run", "forth.bin", "--profile"]).success();
        assert_eq!(run.stdout.trim_end(), "hithereB!", "{port:?}");
        assert!(!run.stderr.contains("warning"), "{port:?}\n{}", run.stderr);
        let [twice, dup, plus, down, print, emit] =
            ["TWICE", "DUP", "+", "DOWN", "(.\")", "EMIT"].map(|word| costs(&run.stderr, word));
        assert_eq!([twice.calls, down.calls, print.calls, emit.calls], [2, 3, 1, 9], "{port:?}");
        let exit = [";S", "UNNEST", "EXIT"]
            .into_iter()
            .find(|it| run.stderr.contains(&format!("  {it}\n")));
        let exit = exit.map_or(0, |word| costs(&run.stderr, word).each());
        assert_eq!(twice.inclusive, twice.own + 2 * (dup.each() + plus.each() + exit), "{port:?}");
    }
}

#[test]
fn a_trace_has_the_depth_and_the_stack() {
    for port in variants() {
        let run =
            folder_with(&port.with(&program())).run(&["run", "forth.bin", "--trace"]).success();
        for lines in [
            "\n    TWICE ( 14 )\n      DUP ( 14 )\n      + ( 14 14 )\n",
            "\n    TEN ( )\n      @ ( ",
            // It is still in progress while it holds its own return address.
            "\n      (S\") ( )\n        R> ( )\n        COUNT ( ",
        ] {
            assert!(run.stderr.contains(lines), "no {lines:?} for {port:?} in\n{}", run.stderr);
        }
    }
}

#[test]
fn a_word_that_appears_during_the_run_is_followed_through_execute() {
    for port in variants() {
        let last = format!("{{LATE}}-{}", if port.is_fig() { 3 } else { 1 });
        let letter = b'E' | if port.has_vocabularies() { 0x80 } else { 0 };
        let text = format!(
            "CODE REVEAL\n LD A,{letter}\n LD ({last}),A\n LD HL,{{LATE}}\n JP hpush\n\
             : MAIN 5 REVEAL EXECUTE DROP ;\n: LATE DUP DROP ;"
        );
        let mut bytes = port.with(&text).to_bytes(0);
        let name = bytes.windows(4).position(|it| it == [b'L', b'A', b'T', letter]).unwrap();
        bytes[name + 3] = 0;
        let run = Folder::new().with("x.com", bytes).run(&["run", "x.com", "--trace"]).success();
        assert!(
            run.stderr.contains("\n    LATE ( 5 )\n      DUP ( 5 )\n"),
            "{port:?}\n{}",
            run.stderr
        );
    }
}

#[test]
fn a_hang_is_blamed_on_its_word() {
    for port in [FIG, F83, CAMEL] {
        let folder = folder_with(&port.with(": MAIN BEGIN 1 DROP AGAIN ;"));
        folder.run(&["run", "forth.bin", "--max-cycles", "99999"]).exits(1).says("it was in MAIN");
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_flipped_byte_is_reported(port in 0..3_usize, flips in flips()) {
        let without_views = Port { headers: Headers::F83 { threads: 4, has_views: false }, ..F83 };
        assert_flips_are_reported(&[FIG, without_views, CAMEL][port].with(&program()), &flips);
    }
}
