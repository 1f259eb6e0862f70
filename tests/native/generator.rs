//! Random programs that end, and that do nothing which the standard leaves open.
//!
//! A statement leaves the stack as deep as it finds it, and an expression adds one cell. So any
//! statement can be dropped, and any expression replaced by a number, to shrink a program.

/// What every program may use. `IN` gives edge values and others, which the compiler cannot know.
pub const PRELUDE: &str = "VARIABLE SEED  VARIABLE SUM  VARIABLE FUEL
CREATE EDGES 0 , 1 , -1 , 2 , 127 , 128 , 255 , 256 , -128 , -256 , 32767 , -32768 , 7 , 100 ,
-2 , 257 ,
: IN  SEED @ 31421 * 6927 + DUP SEED !  DUP 0< IF 9 RSHIFT 15 AND CELLS EDGES + @
  ELSE DUP 3 RSHIFT XOR DUP 64 AND IF 1 RSHIFT 63 AND ELSE 3 * THEN THEN ;
: MIX  SUM @ 5 * + 1+ SUM ! ;
: MIX-BYTES  BOUNDS DO I C@ MIX LOOP ;
: RISKY  SWAP >R EXECUTE R> 3 AND 2/ THROW ;
: REPORT  SUM @ U. CR ;
VARIABLE V  5 VALUE W  CREATE A 20 ALLOT  A 20 ERASE
: TRY  SEED !  0 SUM !  0 V !  0 TO W  A 20 ERASE
  4 0 DO  5 FUEL !  IN IN IN 3 PICK EXECUTE MIX MIX MIX  LOOP DROP
  V @ MIX  W MIX  A 20 MIX-BYTES  REPORT ;
";

/// A piece of source, and what can stand in for it.
#[derive(Clone)]
pub struct Node {
    pub parts: Vec<Part>,
    pub simplest: Option<&'static str>,
}

#[derive(Clone)]
pub enum Part {
    Text(String),
    Node(Node),
}

impl From<&str> for Part {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl From<String> for Part {
    fn from(text: String) -> Self {
        Self::Text(text)
    }
}

impl From<Node> for Part {
    fn from(node: Node) -> Self {
        Self::Node(node)
    }
}

macro_rules! parts {
    ($($part:expr),*) => { vec![$(Part::from($part)),*] };
}

impl Node {
    /// The source, in lines that any Forth can read.
    pub fn source(&self) -> String {
        let mut words = Vec::new();
        self.add_words(&mut words);
        words.chunks(14).map(|line| line.join(" ") + "\n").collect()
    }

    fn add_words<'a>(&'a self, words: &mut Vec<&'a str>) {
        for part in &self.parts {
            match part {
                Part::Text(text) => words.extend(Some(text.as_str()).filter(|it| !it.is_empty())),
                Part::Node(node) => node.add_words(words),
            }
        }
    }

    /// Simplifies the node that comes after `skipped` others. False if there are too few.
    pub fn simplify(&mut self, skipped: &mut usize) -> bool {
        self.parts.iter_mut().any(|part| match part {
            Part::Node(Node { simplest: Some(text), .. }) if *skipped == 0 => {
                *part = Part::from(*text);
                true
            }
            Part::Node(node) => {
                *skipped -= usize::from(node.simplest.is_some());
                node.simplify(skipped)
            }
            Part::Text(_) => false,
        })
    }
}

/// What the code at hand may rely on.
#[derive(Clone, Copy)]
struct Scope {
    /// The cells on the stack.
    depth: usize,
    /// The counted loops that lie on top of the return stack.
    loops: usize,
    /// Whether there is something else on the return stack, and whether that is on top.
    has_parked: bool,
    is_parked_on_top: bool,
    /// How much more may be nested.
    room: usize,
}

struct Generator {
    state: u64,
    /// What ends the names of this program.
    suffix: String,
    has_own_data: bool,
    /// The words `( x1 x2 x3 -- x4 x5 x6 )` that it has so far.
    helpers: usize,
    may_recurse: bool,
}

const CELLS: usize = 3;
const NUMBERS: [i32; 24] = [
    0, 1, 2, 3, 4, 5, 7, 8, 10, 15, 16, 31, 100, 127, 128, 255, 256, 257, 1000, -1, -2, -128,
    32767, -32768,
];
const BINARY: [&str; 20] = [
    "+", "+", "+", "-", "-", "*", "AND", "OR", "XOR", "MIN", "MAX", "=", "<>", "<", ">", "U<",
    "U>", "M* XOR", "UM* +", "NIP",
];
const UNARY: [&str; 19] = [
    "1+",
    "1-",
    "2*",
    "2/",
    "NEGATE",
    "INVERT",
    "ABS",
    "0=",
    "0<",
    "0>",
    "255 AND",
    "15 AND",
    "1 AND",
    "8 RSHIFT",
    "8 LSHIFT",
    "CELL+",
    "127 AND 64 -",
    "DUP *",
    "1023 AND",
];

/// Some definitions, and a phrase that runs them and prints one line.
#[derive(Clone)]
pub struct Program {
    pub definitions: Node,
    pub phrase: String,
}

/// The program with this seed, whose structures nest `room` deep. A small one shares its data with
/// others and is run by its token. A large one has its own, and so gives the compiler more to know.
pub fn program(seed: u64, room: usize) -> Program {
    let suffix = format!("_{:X}", seed % 4096);
    Generator { state: seed, suffix, has_own_data: room > 1, helpers: 0, may_recurse: false }
        .program(room)
}

impl Generator {
    /// SplitMix64.
    fn below(&mut self, count: usize) -> usize {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ (self.state >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % count as u64) as usize
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn name(&self, stem: &str) -> String {
        let is_shared = !self.has_own_data && ["V", "W", "A"].contains(&stem);
        format!("{stem}{}", if is_shared { "" } else { &self.suffix })
    }

    fn helper(&mut self) -> String {
        let stem = format!("H{}", self.below(self.helpers));
        self.name(&stem)
    }

    fn program(&mut self, room: usize) -> Program {
        let [variable, value, array, test] = ["V", "W", "A", "T"].map(|stem| self.name(stem));
        let mut parts = parts![
            format!("VARIABLE {variable} 5 VALUE {value}"),
            format!("CREATE {array} 20 ALLOT {array} 20 ERASE")
        ];
        parts.retain(|_| self.has_own_data);
        let scope =
            Scope { depth: CELLS, loops: 0, has_parked: false, is_parked_on_top: false, room };
        for index in 0..=self.below(room + 1) {
            self.may_recurse = self.below(4) == 0;
            parts.extend(parts![
                format!(": {}", self.name(&format!("H{index}"))),
                self.statements(scope),
                ";"
            ]);
            self.helpers += 1;
        }
        let inputs = [(); CELLS]
            .map(|()| self.pick(&["IN", "IN", "IN", "IN 255 AND", "IN 7 AND", "3"]))
            .join(" ");
        let last = self.name(&format!("H{}", self.helpers - 1));
        if !self.has_own_data {
            let phrase = format!("['] {last} {} TRY", self.below(30000));
            return Program { definitions: Node { parts, simplest: None }, phrase };
        }
        parts.extend(parts![
            format!(": {test} {} SEED ! 0 SUM ! 4 0 DO 5 FUEL !", self.below(30000)),
            format!("{inputs} {last} MIX MIX MIX LOOP"),
            format!("{variable} @ MIX {value} MIX {array} 20 MIX-BYTES REPORT ;")
        ]);
        Program { definitions: Node { parts, simplest: None }, phrase: test }
    }

    fn statements(&mut self, scope: Scope) -> Node {
        let count = 1 + self.below(scope.room + 2);
        Node {
            parts: (0..count).map(|_| self.statement(scope).into()).collect(),
            simplest: Some(""),
        }
    }

    fn statement(&mut self, scope: Scope) -> Node {
        let parts = if scope.room > 0 && self.below(5) < 2 {
            self.structure(scope)
        } else {
            self.plain_statement(scope)
        };
        Node { parts, simplest: Some("") }
    }

    fn plain_statement(&mut self, scope: Scope) -> Vec<Part> {
        let (one, two) = (self.expression(scope, 0, 3), self.expression(scope, 1, 1));
        let [variable, value, array] = ["V", "W", "A"].map(|stem| self.name(stem));
        match self.below(20) {
            0 | 1 => parts![self.pick(&[
                "SWAP",
                "ROT",
                "-ROT",
                "ROT SWAP",
                ">R SWAP R>",
                "OVER NIP",
                "2 ROLL"
            ])],
            2 => parts![one, format!("{variable} {}", self.pick(&["!", "+!", "!", "C!"]))],
            3 => parts![one, format!("TO {value}")],
            4 => parts![
                one,
                two,
                format!("7 AND CELLS {array} + {}", self.pick(&["!", "+!", "CELL+ !"]))
            ],
            5 => parts![
                one,
                two,
                format!("15 AND {array} + {}", self.pick(&["C!", "1+ !", "3 + C!"]))
            ],
            6 => parts![
                one,
                two,
                self.pick(&["D+", "D-", "2SWAP D-", "DROP M+", "D+ DNEGATE", "D+ DABS", "UM* D+"])
            ],
            7 | 8 if self.helpers > 0 => parts![self.helper()],
            9 if self.helpers > 0 => {
                parts![
                    one,
                    format!("IF ['] {} ELSE ['] {} THEN EXECUTE", self.helper(), self.helper())
                ]
            }
            10 if self.may_recurse => parts![
                "FUEL @ 0> IF -1 FUEL +!",
                self.pick(&["RECURSE", "DUP >R RECURSE R> +", "2DUP 2>R RECURSE 2R> D+"]),
                "THEN"
            ],
            11 if !scope.has_parked && scope.depth == CELLS => {
                parts![one, format!("IF {}EXIT THEN", "UNLOOP ".repeat(scope.loops))]
            }
            12 if scope.loops > 0 && scope.depth == CELLS => parts![one, "IF LEAVE THEN"],
            13 => parts![one, "MIX"],
            14 => parts![
                one,
                format!(
                    "3 AND {array} + 9 {}",
                    self.pick(&["2 PICK FILL", "OVER 2 + SWAP CMOVE", "OVER 3 + SWAP MOVE"])
                )
            ],
            15 => parts![one, self.pick(&BINARY[..11])],
            _ => parts![one, self.pick(&["NIP", "ROT DROP", "3 ROLL DROP", "SWAP DROP SWAP"])],
        }
    }

    fn structure(&mut self, outer: Scope) -> Vec<Part> {
        let scope = Scope { room: outer.room - 1, ..outer };
        let looping = Scope { loops: scope.loops + 1, is_parked_on_top: false, ..scope };
        let parked = Scope { loops: 0, has_parked: true, is_parked_on_top: true, ..scope };
        let (value, array) = (self.expression(scope, 0, 2), self.name("A"));
        match self.below(13) {
            0 | 1 => parts![value, "IF", self.statements(scope), "THEN"],
            2 | 3 => {
                parts![value, "IF", self.statements(scope), "ELSE", self.statements(scope), "THEN"]
            }
            4 => parts![
                self.pick(&["3 0", "5 1", "2 -2", "258 254", "-32766 32766", "1 0"]),
                "DO",
                self.statements(looping),
                "LOOP"
            ],
            5 => parts![
                value,
                self.pick(&["3 AND 0 ?DO", "DUP 3 + SWAP DO", "3 AND 1+ 0 DO"]),
                self.statements(looping),
                "LOOP"
            ],
            6 => {
                let forms = [
                    ("DROP 9 0", "3"),
                    ("DROP 0 4", "-2"),
                    ("DUP 7 + SWAP", "2"),
                    ("DUP 5 - SWAP", "-4"),
                    ("DROP 0 3", "-1"),
                    ("DROP 9 0", "DUP 3 AND 2 +"),
                    ("DUP 7 + SWAP", "3"),
                ];
                let (bounds, step) = self.pick(&forms);
                parts![value, bounds, "DO", self.statements(looping), step, "+LOOP"]
            }
            7 => {
                let (start, test) = self.pick(&[
                    ("3 AND", "R@"),
                    ("3 AND", "R@ 0< 0="),
                    ("7 AND", "R@ 4 >"),
                    ("3 AND 255 +", "R@ 254 U>"),
                ]);
                parts![
                    value,
                    start,
                    ">R BEGIN",
                    test,
                    "WHILE",
                    self.statements(parked),
                    "R> 1- >R REPEAT R> DROP"
                ]
            }
            8 => parts![value, ">R", self.statements(parked), "R> XOR"],
            9 => parts![
                value,
                self.statements(Scope { depth: scope.depth + 1, ..scope }),
                self.pick(&["+", "XOR", "NIP", "DROP"])
            ],
            10 => parts![
                value,
                "3 AND CASE 0 OF",
                self.statements(scope),
                "ENDOF 2 OF",
                self.statements(scope),
                "ENDOF ENDCASE"
            ],
            11 => {
                let access = self.pick(&[
                    "I CELLS A + @ +",
                    "DUP I A + C!",
                    "I 2* A + 2 + @ I CELLS A + !",
                    "A I + C@ XOR DUP A I + 9 + C!",
                ]);
                parts![
                    value,
                    "7 AND 0 ?DO",
                    access.replace('A', &array),
                    self.statements(looping),
                    "LOOP"
                ]
            }
            _ if self.helpers > 0 && self.below(2) == 0 => {
                parts![
                    value,
                    format!("['] {} ['] RISKY CATCH ?DUP IF", self.helper()),
                    ">R 2DROP 2DROP DROP 1 2 R> THEN"
                ]
            }
            _ => parts![value, "3 AND DUP >R 0 ?DO OVER I + LOOP R@ PICK MIX R> 0 ?DO + LOOP"],
        }
    }

    /// `above` cells lie on top of those of the scope.
    fn expression(&mut self, scope: Scope, above: usize, room: usize) -> Node {
        let inner =
            |generator: &mut Self, more| generator.expression(scope, above + more, room - 1);
        let parts = match if room == 0 { 0 } else { self.below(16) } {
            0..=4 => parts![self.leaf(scope, above)],
            5..=8 => parts![inner(self, 0), inner(self, 1), self.pick(&BINARY)],
            9 | 10 => parts![inner(self, 0), self.pick(&UNARY)],
            11 => parts![
                inner(self, 0),
                format!(
                    "{} {}",
                    1 + self.below(15),
                    self.pick(&["LSHIFT", "RSHIFT", "*", "/", "MOD"])
                )
            ],
            12 => parts![
                inner(self, 0),
                inner(self, 1),
                self.pick(&[
                    "1 OR /",
                    "1 OR MOD",
                    "15 AND LSHIFT",
                    "15 AND RSHIFT",
                    "63 AND 1+ /MOD -",
                    "0 SWAP 1 OR UM/MOD XOR"
                ])
            ],
            13 => parts![
                inner(self, 0),
                format!(
                    "7 AND {}",
                    self.pick(&["CELLS A + @", "A + C@", "A + 2 + @"])
                        .replace('A', &self.name("A"))
                )
            ],
            14 => parts![
                inner(self, 0),
                inner(self, 1),
                inner(self, 2),
                self.pick(&["WITHIN", "IF SWAP THEN DROP", "?DUP IF + THEN -"])
            ],
            _ => parts![inner(self, 0), format!("{} {}", self.pick(&NUMBERS), self.pick(&BINARY))],
        };
        Node { parts, simplest: Some("1") }
    }

    fn leaf(&mut self, scope: Scope, above: usize) -> String {
        match self.below(12) {
            0 | 1 => self.pick(&NUMBERS).to_string(),
            2 => format!("{} @", self.name("V")),
            3 => self.name("W"),
            4..=6 if scope.is_parked_on_top => "R@".into(),
            4 if scope.loops > 1 => "J".into(),
            4..=6 if scope.loops > 0 => "I".into(),
            _ => format!("{} PICK", self.below(scope.depth + above)),
        }
    }
}
