//! The `forthsmith` command.

fn main() -> std::process::ExitCode {
    forthsmith::cli::main()
}
