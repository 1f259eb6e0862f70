//! Builds working Forths with the headers and inner interpreters of the common 8080 and Z80 ports.
//!
//! The notation is that of [`foreign`](crate::foreign), with `USER name offset`, `ALIAS name label`
//! for a word that shares another's code, and `<...>` for what differs between ports.

mod builder;

use forthsmith::image::Image;

const KERNEL: &str = include_str!("../systems/port.txt");

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Headers {
    Fig {
        width: usize,
    },
    F83 {
        threads: usize,
        has_views: bool,
    },
    Camel,
    /// A link to the link before, a count and a name.
    Plain,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pair {
    Bc,
    De,
}

/// The choices that the author of a port makes.
#[derive(Clone, Copy, Debug)]
pub struct Port {
    pub headers: Headers,
    pub is_indirect: bool,
    pub instruction_pointer: Pair,
    pub top_is_in_a_register: bool,
    pub return_pointer_is_in_memory: bool,
    pub branches_are_relative: bool,
    pub run_time_has_headers: bool,
    pub origin: u16,
}

pub const FIG: Port = Port {
    headers: Headers::Fig { width: 31 },
    is_indirect: true,
    instruction_pointer: Pair::Bc,
    top_is_in_a_register: false,
    return_pointer_is_in_memory: true,
    branches_are_relative: true,
    run_time_has_headers: true,
    origin: 0x100,
};
pub const F83: Port = Port {
    headers: Headers::F83 { threads: 4, has_views: true },
    branches_are_relative: false,
    ..FIG
};
pub const CAMEL: Port = Port {
    headers: Headers::Camel,
    is_indirect: false,
    instruction_pointer: Pair::De,
    top_is_in_a_register: true,
    return_pointer_is_in_memory: false,
    branches_are_relative: false,
    ..FIG
};

/// Every kind of header with both threadings, and every other choice both ways with each.
pub fn variants() -> Vec<Port> {
    let lean = Headers::F83 { threads: 1, has_views: false };
    let mut ports = vec![FIG, F83, CAMEL];
    for (row, headers) in
        [FIG.headers, F83.headers, lean, Headers::Camel, Headers::Plain].into_iter().enumerate()
    {
        for column in 0..4 {
            // An odd stride takes each row through other mixtures of the choices.
            let mixture = 13 * (4 * row + column);
            let chosen = |bit: usize| mixture >> bit & 1 == 1;
            ports.push(Port {
                headers,
                is_indirect: column < 2,
                instruction_pointer: if chosen(2) { Pair::Bc } else { Pair::De },
                top_is_in_a_register: chosen(0),
                return_pointer_is_in_memory: chosen(3),
                branches_are_relative: chosen(4),
                run_time_has_headers: chosen(5),
                ..FIG
            });
        }
    }
    ports
}

impl Port {
    /// The kernel, then `more`, which must define `MAIN`.
    pub fn with(&self, more: &str) -> Image {
        let [ip, w] =
            if self.instruction_pointer == Pair::Bc { ["BC", "DE"] } else { ["DE", "BC"] };
        let mut text = KERNEL.to_owned() + more;
        for (name, pair) in [("IP", ip), ("W", w)] {
            for (suffix, register) in [("", pair), ("H", &pair[..1]), ("L", &pair[1..])] {
                text = text.replace(&format!("<{name}{suffix}>"), register);
            }
        }
        crate::assemble(&builder::assembler_source(*self, &text))
    }

    /// The number of headers that the kernel and `more` make.
    pub fn count_headers(&self, more: &str) -> usize {
        let definers =
            ["CODE", "ALIAS", ":", "VARIABLE", "CONSTANT", "USER", "CHILD", "VOCABULARY"];
        let starts = KERNEL.lines().chain(more.lines()).filter_map(|line| line.split(' ').next());
        let is_named = |start: &&str| {
            definers.contains(start) || (self.run_time_has_headers && *start == "RUNTIME")
        };
        starts.filter(is_named).count()
    }

    pub fn has_vocabularies(&self) -> bool {
        matches!(self.headers, Headers::Fig { .. } | Headers::F83 { .. })
    }

    pub fn is_fig(&self) -> bool {
        matches!(self.headers, Headers::Fig { .. })
    }

    fn is_f83(&self) -> bool {
        matches!(self.headers, Headers::F83 { .. })
    }

    fn threads(&self) -> usize {
        if let Headers::F83 { threads, .. } = self.headers { threads } else { 1 }
    }

    /// The port's own name for a run-time word.
    fn spelling<'a>(&self, name: &'a str) -> &'a str {
        let choices = match name {
            "<LIT>" => ["LIT", "(LIT)", "lit"],
            "<EXIT>" => [";S", "UNNEST", "EXIT"],
            "<?BRANCH>" => ["0BRANCH", "?BRANCH", "?branch"],
            _ => [name; 3],
        };
        choices[if self.is_fig() { 0 } else { 2 - usize::from(self.is_f83()) }]
    }
}
