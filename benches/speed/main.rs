//! Measures each layer beside its peer, and prints the table.

#[path = "../../tests/common/crates.rs"]
mod crates;
mod z80_core;

fn main() {
    for race in z80_core::measure() {
        let (ours, peer) = (race.ours.as_secs_f64(), race.peer.as_secs_f64());
        println!(
            "Z80 core, {}: {} T-states in {ours:.2} s; crate z80 {peer:.2} s; {:.2}x",
            race.work,
            race.t_states,
            peer / ours
        );
    }
}
