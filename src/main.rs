//! The `onixreg` command.

fn main() -> std::process::ExitCode {
    onixreg::main()
}
