//! Machines: a CPU wired to devices. They know nothing of our kernels.
