//! Being started from Windows's Explorer, whose console closes before anyone can read it.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::context::tell;
use crate::report::words::{Lang, say};

/// What a double click or a drop stands for.
pub struct DesktopLaunch {
    pub arguments: Vec<OsString>,
    report: Option<PathBuf>,
}

impl DesktopLaunch {
    /// None in a terminal, and for a shortcut that names a command. Explorer passes whole paths.
    pub fn behind(arguments: &[OsString]) -> Option<Self> {
        let (program, dropped) = arguments.split_first()?;
        if !dropped.iter().all(|path| Path::new(path).is_absolute()) || !is_parent_explorer() {
            return None;
        }
        let mut arguments = vec![program.clone()];
        if dropped.is_empty() {
            arguments.extend(["serve", "--listen", "127.0.0.1:0", "--open"].map(OsString::from));
            return Some(Self { arguments, report: None });
        }
        // The browser reads it after this program has ended, so it is left to the system to remove.
        let report =
            tempfile::Builder::new().prefix("onixreg-").tempdir().ok()?.keep().join("report.html");
        arguments.extend(["check".into(), "-o".into(), report.clone().into()]);
        arguments.extend_from_slice(dropped);
        Some(Self { arguments, report: Some(report) })
    }

    /// Shows the report, and keeps the console open if it holds a complaint.
    pub fn finish(self, has_failed: bool, lang: Lang) {
        let report = self.report.filter(|report| report.exists());
        let is_shown = report.is_none_or(|report| show(&report.to_string_lossy(), lang));
        if has_failed || !is_shown {
            tell(&lang.word("press-enter"));
            let _ = std::io::stdin().read_line(&mut String::new());
        }
    }
}

/// Opens a page in the browser, or else says where it is.
pub fn show(page: &str, lang: Lang) -> bool {
    open::that_detached(page)
        .inspect_err(|_| tell(&say!(lang, "open-by-hand", page = page)))
        .is_ok()
}

#[cfg(windows)]
fn is_parent_explorer() -> bool {
    use winsafe::{GetCurrentProcessId, HPROCESSLIST, co};

    let Ok(mut snapshot) = HPROCESSLIST::CreateToolhelp32Snapshot(co::TH32CS::SNAPPROCESS, None)
    else {
        return false;
    };
    let processes: Vec<_> = snapshot
        .iter_processes()
        .map_while(|process| {
            process.ok().map(|it| (it.th32ProcessID, it.th32ParentProcessID, it.szExeFile()))
        })
        .collect();
    let with_id = |wanted| processes.iter().find(|(id, ..)| *id == wanted);
    let parent = with_id(GetCurrentProcessId()).and_then(|&(_, parent, _)| with_id(parent));
    parent.is_some_and(|(.., name)| name.eq_ignore_ascii_case("explorer.exe"))
}

#[cfg(not(windows))]
fn is_parent_explorer() -> bool {
    false
}
