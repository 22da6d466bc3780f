//! Leaves no unfinished file behind when the user presses Ctrl-C or the system asks us to stop.

use std::io;
use std::sync::Once;

use crate::files::whole::abandon_all_and_exit;

/// What a shell reports for a program that SIGINT ended.
const INTERRUPTED: i32 = 130;

/// Starts watching, unless that has been done. A command that writes no file need not.
pub fn watch() {
    static STARTED: Once = Once::new();
    // Without a watcher the command still works, and only an interruption would leave its folder.
    STARTED.call_once(|| drop(start()));
}

fn start() -> io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    let stop = {
        let _inside = runtime.enter();
        listen()?
    };
    std::thread::Builder::new().spawn(move || abandon_all_and_exit(runtime.block_on(stop)))?;
    Ok(())
}

/// Takes the signals over at once, and gives the exit status when one comes.
#[cfg(unix)]
pub fn listen() -> io::Result<impl Future<Output = i32>> {
    use std::task::Poll;

    use tokio::signal::unix::{SignalKind, signal};

    const TERMINATED: i32 = 143;
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    Ok(std::future::poll_fn(move |task| match interrupt.poll_recv(task) {
        Poll::Ready(_) => Poll::Ready(INTERRUPTED),
        Poll::Pending => terminate.poll_recv(task).map(|_| TERMINATED),
    }))
}

#[cfg(windows)]
pub fn listen() -> io::Result<impl Future<Output = i32>> {
    let mut interrupt = tokio::signal::windows::ctrl_c()?;
    Ok(std::future::poll_fn(move |task| interrupt.poll_recv(task).map(|_| INTERRUPTED)))
}
