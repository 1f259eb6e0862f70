//! Leaves the comments out of Forth source, without running it.

/// Words that take the next token as a name, even if it is `(` or `\`.
const NAME_FOLLOWS: &str = ": ' ['] CHAR [CHAR] ASCII POSTPONE [COMPILE] COMPILE CODE CREATE \
    CONSTANT VARIABLE VALUE DEFER SYNONYM ALIAS SEE FORGET [DEFINED] [UNDEFINED] [IFDEF] [IFUNDEF]";
/// After these, there is no telling what is code in the rest of the line.
const TEXT_MAY_FOLLOW: &str = "PARSE PARSE-NAME WORD SOURCE >IN TOKEN KEY";
/// A part that is being skipped heeds these even in a comment.
const CONDITIONALS: &str = "[IF] [ELSE] [THEN] [ENDIF] [IFDEF] [IFUNDEF]";

/// What becomes of the comments in a file that is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Comments {
    LeftOut,
    Kept,
}

impl Comments {
    /// The lines of `text`, as they are to be sent. Each keeps its number.
    pub(super) fn lines(self, text: &[u8]) -> Vec<Vec<u8>> {
        let code = match self {
            Self::LeftOut => without_comments(text),
            Self::Kept => text.to_vec(),
        };
        // A control code would be taken for a key.
        let blank = |&byte: &u8| if byte.is_ascii_control() && byte != b'\t' { b' ' } else { byte };
        let lines = code.split_inclusive(|&byte| byte == b'\n');
        let lines = lines.map(|line| match self {
            Self::LeftOut => line.trim_ascii_end(),
            Self::Kept => line.strip_suffix(b"\n").unwrap_or(line),
        });
        lines.map(|line| line.iter().map(blank).collect()).collect()
    }
}

pub(super) fn is_one_of(words: &str, token: &[u8]) -> bool {
    words.split_whitespace().any(|word| word.as_bytes().eq_ignore_ascii_case(token))
}

fn without_comments(text: &[u8]) -> Vec<u8> {
    let (mut code, mut rest) = (Vec::with_capacity(text.len()), text);
    let mut has_closers = true;
    while !rest.is_empty() {
        let (blanks, from_token) = rest.split_at(count_while(rest, |byte| byte <= b' '));
        code.extend(blanks);
        let token = &from_token[..count_while(from_token, |byte| byte > b' ')];
        let line = || &from_token[..count_while(from_token, |byte| byte != b'\n')];
        let comment = match token {
            b"\\" | b"\\G" | b"\\g" => Some(line().len()),
            b"(" if has_closers => {
                let end = memchr::memchr(b')', from_token);
                has_closers = end.is_some();
                end.map(|end| end + 1)
            }
            _ => None,
        };
        let taken;
        (taken, rest) = from_token.split_at(comment.unwrap_or_else(|| phrase(token, from_token)));
        let is_heeded = || taken.split(|&byte| byte <= b' ').any(|it| is_one_of(CONDITIONALS, it));
        if comment.is_none() || is_heeded() {
            code.extend(taken);
        } else {
            code.extend(taken.iter().filter(|&&byte| byte == b'\n'));
            rest = &rest[count_while(rest, |byte| byte == b' ')..];
        }
    }
    code
}

/// The length of `token`, with which `text` starts, and of all that it takes from its line.
fn phrase(token: &[u8], text: &[u8]) -> usize {
    let after = &text[token.len()..];
    let up_to = |closer: u8, escapes: bool| {
        let mut is_escaped = false;
        let length = count_while(after, |byte| {
            let goes_on = byte != b'\n' && (is_escaped || byte != closer);
            is_escaped = escapes && !is_escaped && byte == b'\\';
            goes_on
        });
        length + usize::from(after.get(length) == Some(&closer))
    };
    let taken = match token {
        b".(" => up_to(b')', false),
        [.., b'"'] => up_to(b'"', token.ends_with(b"\\\"")),
        _ if is_one_of(TEXT_MAY_FOLLOW, token) => {
            // The usual remark at the end of such a line is still sent, which does no harm.
            count_while(after, |byte| byte != b'\n')
        }
        _ if is_one_of(NAME_FOLLOWS, token) => {
            let blanks = count_while(after, |byte| byte == b' ' || byte == b'\t');
            blanks + count_while(&after[blanks..], |byte| byte > b' ')
        }
        _ => 0,
    };
    token.len() + taken
}

fn count_while(text: &[u8], mut is_wanted: impl FnMut(u8) -> bool) -> usize {
    text.iter().take_while(|&&byte| is_wanted(byte)).count()
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    fn sent(text: &str) -> String {
        String::from_utf8(Comments::LeftOut.lines(text.as_bytes()).join(&b'|')).unwrap()
    }

    #[apply(unit_test)]
    fn comments_go_and_lines_keep_their_numbers() {
        assert_eq!(sent(": a ( n -- )  1 ; \\ one\n\\G text\n2"), ": a 1 ;||2");
        assert_eq!(sent("1 ( over\ntwo ) 2\n3\x03"), "1|2|3 ");
    }

    #[apply(unit_test)]
    fn what_only_looks_like_a_comment_stays() {
        let lines = [
            r#": a ." x ( y ) \ z" ;"#,
            r#"S\" a\" \ b" TYPE"#,
            r".( a \ b) 1",
            r"CHAR \ EMIT [CHAR] ( 1 )",
            r": ( POSTPONE \ ; IMMEDIATE",
            r"0 [IF] \ so far [THEN]",
            r"CHAR | PARSE a \ b| TYPE",
            r"(foo) \bar 1 ( never closed",
        ];
        for line in lines {
            assert_eq!(sent(line), line);
        }
    }
}
