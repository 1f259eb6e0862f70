//! What the compiler must know about an instruction's dealings with the return stack.

use super::Opcode;

/// How a primitive uses the return stack.
pub enum ReturnUse {
    None,
    /// It needs this many cells there, and leaves that many in their place.
    Cells {
        needs: u32,
        leaves: u32,
    },
    /// It depends on, or may get at, the return address of the word that it is in.
    Frame,
}

impl Opcode {
    /// Whether it ends by leaving its word.
    pub fn exits(self) -> bool {
        use Opcode::{AddExit, DropExit, DropLitExit, Exit, LitExit};
        matches!(self, Exit | LitExit | AddExit | DropExit | DropLitExit)
    }

    /// Whether its target is the start of a word or of a `DOES>` part.
    pub fn enters(self) -> bool {
        matches!(self, Self::Call | Self::LitCall | Self::Does)
    }

    pub fn return_use(self) -> ReturnUse {
        let (needs, leaves) = match self {
            Self::ToR => (0, 1),
            Self::TwoToR => (0, 2),
            Self::FromR | Self::RDrop => (1, 0),
            Self::TwoFromR | Self::Unloop => (2, 0),
            Self::I => (1, 1),
            Self::Limit | Self::TwoRFetch => (2, 2),
            Self::J => (3, 3),
            Self::K => (5, 5),
            Self::Exit | Self::Call | Self::Execute | Self::RpFetch | Self::RpStore => {
                return ReturnUse::Frame;
            }
            _ => return ReturnUse::None,
        };
        ReturnUse::Cells { needs, leaves }
    }
}
