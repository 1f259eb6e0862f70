//! The host Forth beside gforth: metacompiling the kernel, and running gforth's own benchmarks.

use crate::common::{Folder, gforth_file};
use crate::process::{Job, Race, best_times};

/// Each benchmark's file, and code that does the work of its `main` and prints a result.
const BENCHMARKS: [(&str, &str); 4] = [
    ("siev.fs", "flags 8190 + eflag ! benchmark ."),
    ("bubble.fs", "main list @ . list 5999 cells + @ ."),
    ("matrix.fs", "main imr @ . imr 39999 cells + @ ."),
    ("fib.fs", "34 fib ."),
];

/// `crossz80.4th` as a whole process, each Forth in a flat copy of the sources.
pub fn cross_compile() -> Race {
    let (work, peer_name) = ("crossz80.4th", "gforth");
    let [our_copy, their_copy] = [(); 2].map(|()| {
        let copy = Folder::new();
        copy.run(&["build", "card", "-o", "."]).success();
        copy.write("kernel80.bin", "");
        copy
    });
    let [ours, peer] = best_times([
        &Job::ours(&our_copy, &["forth", work]),
        &Job::peer(&their_copy, peer_name, &[work]),
    ]);
    let kernel = our_copy.read("kernel80.bin");
    assert!(!kernel.is_empty() && kernel == their_copy.read("kernel80.bin"), "the kernels differ");
    Race { work, peer_name, ours, peer }
}

/// Each benchmark, less the time to start the Forth and load the file.
pub fn benchmarks() -> [Race; 4] {
    let (folder, peer_name) = (Folder::new(), "gforth-fast");
    BENCHMARKS.map(|(work, code)| {
        let file = gforth_file(work);
        let jobs = |code| {
            let arguments = ["forth", file.to_str().unwrap(), "-e", code, "-e", "bye"];
            (Job::ours(&folder, &arguments), Job::peer(&folder, peer_name, &arguments[1..]))
        };
        let ((ours, peer), (our_start, peer_start)) = (jobs(code), jobs(""));
        assert_eq!(ours.output(), peer.output(), "the results of {work} differ");
        let [ours, peer, our_start, peer_start] =
            best_times([&ours, &peer, &our_start, &peer_start]);
        Race { work, peer_name, ours: ours - our_start, peer: peer - peer_start }
    })
}
