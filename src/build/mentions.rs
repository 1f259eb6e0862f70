//! Finds where a line of Forth names another file, without running it.

use std::ops::Range;

/// Words that load the source file whose name follows.
const NAME_FOLLOWS: [&str; 3] = ["INCLUDE", "FLOAD", "REQUIRE"];
/// Words that load the source file whose name a string before them holds.
const STRING_PRECEDES: [&str; 2] = ["INCLUDED", "REQUIRED"];
/// Words that take the text after them, and the character that ends it.
const TEXT_FOLLOWS: [(&str, u8); 7] = [
    ("(", b')'),
    (".(", b')'),
    (".\"", b'"'),
    ("S\"", b'"'),
    ("C\"", b'"'),
    (",\"", b'"'),
    ("ABORT\"", b'"'),
];

/// What a line does with the file that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Use {
    Include,
    /// Includes it unless it has been already.
    Require,
    /// Reads its bytes as they are.
    Data,
}

/// A place where one file names another.
#[derive(Clone, Debug)]
pub struct Mention {
    pub usage: Use,
    pub name: Range<usize>,
    /// The name with the word that loads it.
    pub phrase: Range<usize>,
}

/// The mentions in `line`, other than in its comments and strings.
pub fn mentions(line: &[u8]) -> Vec<Mention> {
    let token_from = |from: usize| {
        let start = from + line.get(from..)?.iter().position(|&byte| byte > b' ')?;
        let length = line[start..].iter().take_while(|&&byte| byte > b' ').count();
        Some(start..start + length)
    };
    let spelling =
        |span: &Range<usize>| String::from_utf8_lossy(&line[span.clone()]).to_uppercase();
    let usage = |word: &str| match word {
        "REQUIRE" | "REQUIRED" => Use::Require,
        "BLOAD" => Use::Data,
        _ => Use::Include,
    };
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(token) = token_from(at) {
        let word = spelling(&token);
        at = token.end;
        if word == "\\" || word == "\\G" {
            break;
        } else if let Some(&(_, closer)) = TEXT_FOLLOWS.iter().find(|(opener, _)| *opener == word) {
            let Some(length) = line[at..].iter().position(|&byte| byte == closer) else { break };
            let name = at + 1..at + length;
            at = name.end + 1;
            if let Some(next) = token_from(at).filter(|_| word == "S\"")
                && STRING_PRECEDES.contains(&spelling(&next).as_str())
            {
                let usage = usage(&spelling(&next));
                found.push(Mention { usage, name, phrase: token.start..next.end });
            }
        } else if (NAME_FOLLOWS.contains(&word.as_str()) || word == "BLOAD")
            && let Some(name) = token_from(at)
        {
            at = name.end;
            found.push(Mention { usage: usage(&word), phrase: token.start..name.end, name });
        }
    }
    found
}
