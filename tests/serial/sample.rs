//! A long source in which every byte counts, for the tests of the terminal too.

/// A source of over 20 KB, none of it comment, and the number that it leaves in `total`.
///
/// Each line mixes its numbers into the total, so a lost or doubled byte changes it or is an
/// error. Firth and the full Forth both run it, and it takes next to no room in either.
pub fn long_source() -> (String, u16) {
    let mut text =
        "variable total  0 total !\n: mix total @ 31 * + total ! ;\n: m3 mix mix mix ;\n"
            .to_owned();
    let (mut total, mut number) = (0_u16, 1_u16);
    for line in 0.. {
        // Lines are of all lengths, up to one that Firth takes in two parts.
        for _ in 0..=line % 7 {
            let numbers = [(); 3].map(|()| {
                number = number.wrapping_mul(25_173).wrapping_add(13_849);
                number % 30_000
            });
            text += &format!("{} {} {} m3 ", numbers[0], numbers[1], numbers[2]);
            total = numbers.iter().rfold(total, |sum, &it| sum.wrapping_mul(31).wrapping_add(it));
        }
        text = text.trim_end().to_owned() + "\n";
        if text.len() > 20 * 1024 {
            break;
        }
    }
    (text, total)
}

/// Each board with a Forth that it can hold, and the address to load that at, if it is no ROM.
pub const FORTHS: [(&str, &str, Option<&str>); 26] = [
    ("firth", "searle56", None),
    ("firth", "searle32", None),
    ("firth", "rc2014", None),
    ("firth", "tec1", None),
    ("firth", "rc2014-pro", None),
    ("firth", "searle-cpm", None),
    ("firth", "sc114", None),
    ("firth", "tec1f", None),
    ("firth", "tec1g", None),
    ("firth", "searle56", Some("0x2000")),
    ("firth", "searle32", Some("0x8000")),
    ("firth", "rc2014", Some("0x8000")),
    ("firth", "rc2014-pro", Some("0x8000")),
    ("firth", "searle-cpm", Some("0x5000")),
    ("firth", "sc114", Some("0x8000")),
    ("firth", "tec1g", Some("0x4000")),
    ("forth", "rc2014-pro", None),
    ("forth", "searle-cpm", None),
    ("forth", "sc114", None),
    ("forth", "tec1g", None),
    ("forth", "searle56", Some("0x2000")),
    ("forth", "searle32", Some("0x8000")),
    ("forth", "rc2014", Some("0x8000")),
    ("forth", "rc2014-pro", Some("0x8000")),
    ("forth", "searle-cpm", Some("0x5000")),
    ("forth", "sc114", Some("0x8000")),
];

/// `arguments`, and `--load-at` if there is an address.
pub fn loaded_at<'a>(arguments: &[&'a str], address: Option<&'a str>) -> Vec<&'a str> {
    arguments.iter().copied().chain(address.into_iter().flat_map(|at| ["--load-at", at])).collect()
}
