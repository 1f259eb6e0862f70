//! lang64K and the PC64K machine.
