//! The `onixreg` command.

// Records are allocated on the workers and freed by the writer. The system's allocator takes a lock
// for that.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    onixreg::main()
}
