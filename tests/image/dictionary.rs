//! Finding the words of an image, and where a raw one loads.

use std::path::Path;

use forthsmith::image::{self, Dictionary, Image, Layout, View};

use crate::foreign::{DIRECT, SERIAL, Style};

fn names(dictionary: &Dictionary) -> Vec<&str> {
    dictionary.words.iter().map(|word| word.name.as_str()).collect()
}

/// The names that a system's text gives headers, in order.
fn names_in(system: &str) -> Vec<&str> {
    let definers = ["CODE", "RUNTIME", ":", "VARIABLE", "CONSTANT", "CHILD", "DEFER", "VOCABULARY"];
    let lines = system.lines().filter_map(|line| line.split_once(' '));
    let definitions = lines.filter(|(definer, _)| definers.contains(definer));
    definitions.filter_map(|(_, rest)| rest.split(' ').next()).collect()
}

#[test]
fn every_word_is_found_with_any_number_of_chains() {
    let more =
        "VOCABULARY EMPTY\nVOCABULARY ONE\nIN ONE\n: DUP ;\nIN FORTH\n: DUP ;\n: caf\u{e9} ;";
    for chains in [1, 2, 3, 4, 64, 256] {
        let style = Style { chains, ..DIRECT };
        let dictionary = Dictionary::find(&style.with(more)).unwrap();
        assert_eq!(dictionary.layout, Layout::Cerberus);
        assert_eq!(
            names(&dictionary),
            [names_in(style.kernel()), names_in(more)].concat(),
            "{chains}"
        );
        let duplicates = dictionary.words.iter().filter(|word| word.name == "DUP");
        let [first, other, second] =
            duplicates.map(|it| it.wordlist.unwrap()).collect::<Vec<_>>()[..]
        else {
            panic!("three words are called DUP");
        };
        assert!(first == second && first != other);
    }
}

/// At some origin, a head and the two bytes after it are a well-linked header with a short name.
#[test]
fn the_heads_of_a_wordlist_are_not_taken_for_headers() {
    for origin in 0x3000..0x3040 {
        let dictionary = Dictionary::find(&Style { origin, chains: 8, ..DIRECT }.with("")).unwrap();
        assert_eq!(names(&dictionary), names_in(DIRECT.kernel()), "{origin:04X}");
        assert!(dictionary.words.iter().all(|word| word.wordlist.is_some()), "{origin:04X}");
    }
}

#[test]
fn the_address_of_a_header_before_some_text_is_no_header() {
    for (style, twig) in [(DIRECT, "{DUP}-4\n DB 85h"), (SERIAL, "{dup}-6\n DB 'E'")] {
        let image = style.with(&format!(" DW {twig},'rror:'\n: LAST-WORD ;"));
        assert!(!names(&Dictionary::find(&image).unwrap()).contains(&"rror:"));
    }
}

#[test]
fn a_firth_chain_survives_a_name_that_is_too_long() {
    let mut image = SERIAL.with(": IMMED ;\n: last ;");
    let found = Dictionary::find(&image).unwrap();
    let immed = found.words.iter().find(|word| word.name == "IMMED").unwrap();
    image.set(immed.header + 2, 12);
    let dictionary = Dictionary::find(&image).unwrap();
    assert_eq!(dictionary.layout, Layout::Firth);
    assert_eq!(dictionary.words.len(), found.words.len());
    assert_eq!(names(&dictionary).last(), Some(&"last"));
}

#[test]
fn words_are_found_in_dirty_memory() {
    let mut noise = 0x2545_F491_u32;
    let dirt = Vec::from_iter((0..0x1_0000).map(|_| {
        noise = noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (noise >> 24) as u8
    }));
    let mut memory = Image::from_bytes(0, &dirt).unwrap();
    assert_eq!(Dictionary::find(&memory), None);
    assert!(image::inspect(&memory, View::NamedWords).is_err(), "no kind of header is found");
    let image = DIRECT.with("");
    image.iter().for_each(|(address, byte)| memory.set(address, byte));
    let dictionary = Dictionary::find(&memory).unwrap();
    assert_eq!(names(&dictionary), names_in(DIRECT.kernel()));
    let word = &dictionary.words[20];
    assert_eq!(dictionary.word_before(word.xt + 1), Some(word));
}

fn guessed_origin(name: &str, image: &Image) -> Option<u16> {
    image::decode(Path::new(name), &image.to_bytes(0), None).unwrap().origin()
}

#[test]
fn a_dictionary_gives_away_the_origin() {
    for origin in [0x100, 0x205, 0x8000] {
        assert_eq!(guessed_origin("x.bin", &Style { origin, ..DIRECT }.with("")), Some(origin));
    }
    assert_eq!(guessed_origin("x.com", &SERIAL.with("")), Some(0));
}

#[test]
fn otherwise_the_extension_or_the_jumps_do() {
    let program = |origin| crate::assemble(&format!(" ORG {origin}\n CALL it\n RET\nit: RET"));
    for origin in [0, 0x100, 0x205] {
        assert_eq!(guessed_origin("x.bin", &program(origin)), Some(origin));
    }
    assert_eq!(guessed_origin("X.COM", &program(0)), Some(0x100));
    let forced = image::decode(Path::new("x.com"), &[0], Some(0x4000)).unwrap();
    assert_eq!(forced.origin(), Some(0x4000));
}
