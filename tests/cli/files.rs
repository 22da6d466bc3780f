//! What a command may do to files: where its output lands, who may read it, and what it leaves.

use crate::support::{Office, SlowImport};

#[test]
fn no_output_lands_on_any_registry_or_its_side_files() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    office.run("backup copy.sqlite", 0);
    let before = (office.files(), office.read("registry.sqlite"), office.read("copy.sqlite"));
    for line in [
        "export -o registry.sqlite-wal",
        "export -o ./registry.sqlite-shm",
        "export -o registry.sqlite-JOURNAL",
        "export -o copy.sqlite",
        "export -o copy.sqlite-wal",
        "export --registry copy.sqlite -o registry.sqlite",
        "check valid.xml --report copy.sqlite-wal",
        "import valid.xml --registry new.sqlite --report new.sqlite-wal",
        "import valid.xml --registry registry.sqlite-wal",
        "backup registry.sqlite-journal",
        "backup copy.sqlite-wal",
        "backup second.sqlite -o second.sqlite",
    ] {
        office.refuses(line, 2, "would be overwritten");
    }
    assert!(before == (office.files(), office.read("registry.sqlite"), office.read("copy.sqlite")));
    office.run("export -o notes-journal", 0);
}

#[test]
fn a_backup_never_lands_beside_an_old_log() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    office.write("copy.sqlite-wal", "left over");
    office.refuses("backup copy.sqlite", 2, "copy.sqlite-wal already exists");
}

#[test]
fn a_reader_of_a_protected_file_takes_locks_while_the_log_is_there() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    let import = SlowImport::start(&office, "import example.xml -");
    office.protect("registry.sqlite", true);
    // The first feed is committed, and is only in the log.
    assert_eq!(office.run("export", 0).lines().count(), 4);
    office.protect("registry.sqlite", false);
    assert_eq!(import.finish().status, 1);
}

#[test]
fn an_export_without_locks_fails_if_the_registry_changes_under_it() {
    use std::io::Read;
    let office = Office::new();
    office.write("feed.xml", crate::support::feed(0, 1000));
    office.run("import feed.xml", 0);
    office.protect("registry.sqlite", true);
    let mut export = office.start("export");
    // It has begun, and far more than a pipe holds is still to come.
    export.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    assert!(!office.path("registry.sqlite-wal").exists());
    office.protect("registry.sqlite", false);
    office.run("import valid.xml", 0);
    let run = crate::support::finish(export);
    assert!(run.status == 2 && run.stderr.contains("run the command again"), "{}", run.stderr);
}

#[cfg(unix)]
mod unix {
    use std::ffi::OsStr;
    use std::fs::{Permissions, set_permissions};
    use std::os::unix::ffi::OsStrExt;
    use std::os::unix::fs::{PermissionsExt, symlink};

    use rustix::process::{Pid, Signal, kill_process};

    use super::*;

    #[test]
    fn private_data_stays_private() {
        let office = Office::new();
        office.run("import valid.xml", 0);
        office.write("all.csv", "");
        for (file, mode) in [("registry.sqlite", 0o640), ("all.csv", 0o600)] {
            set_permissions(office.path(file), Permissions::from_mode(mode)).unwrap();
        }
        office.run("backup copy.sqlite", 0);
        office.run("export -o all.csv", 0);
        let mode = |file| office.path(file).metadata().unwrap().permissions().mode() & 0o777;
        assert_eq!([mode("copy.sqlite"), mode("all.csv")], [0o640, 0o600]);
    }

    #[test]
    fn a_link_leads_to_the_log_too() {
        let office = Office::new();
        office.run("import valid.xml", 0);
        symlink("registry.sqlite", office.path("link")).unwrap();
        let import = SlowImport::start(&office, "import example.xml -");
        office.protect("registry.sqlite", true);
        office.run("backup copy.sqlite --registry link", 0);
        office.protect("registry.sqlite", false);
        office.refuses("export --registry link -o registry.sqlite-wal", 2, "would be overwritten");
        import.finish();
        assert_eq!(office.run("export --registry copy.sqlite", 0).lines().count(), 4);
    }

    #[test]
    #[cfg_attr(target_os = "macos", ignore = "its file systems refuse such a name")]
    fn a_backup_may_go_to_a_folder_whose_name_is_not_utf_8() {
        let office = Office::new();
        office.run("import valid.xml", 0);
        let folder = office.path("").join(OsStr::from_bytes(b"a\xF1o"));
        std::fs::create_dir(&folder).unwrap();
        let copy = folder.join("copy.sqlite");
        assert!(office.command("backup").arg(&copy).output().unwrap().status.success());
        assert!(
            office
                .command("verify")
                .arg("--registry")
                .arg(&copy)
                .output()
                .unwrap()
                .status
                .success()
        );
    }

    #[test]
    fn an_interrupted_command_leaves_no_unfinished_file() {
        for (signal, status) in [(Signal::INT, 130), (Signal::TERM, 143)] {
            let office = Office::new();
            let before = office.files();
            let mut check =
                SlowImport::start(&office, "check - -o report.html --report report.csv");
            assert_eq!(office.files().len(), before.len() + 2);
            kill_process(Pid::from_child(&check.child), signal).unwrap();
            let _input = check.child.stdin.take();
            assert_eq!(check.child.wait().unwrap().code(), Some(status));
            assert_eq!(office.files(), before);
        }
    }
}

#[test]
fn wildcards_that_no_shell_expanded_name_their_files() {
    let office = Office::new();
    for name in ["in [1]/b.xml", "in [1]/a.xml", "in [1]/~$a.xml", "in [1]/c.txt"] {
        office.write(name, crate::support::VALID);
    }
    let report = office.json("check 'in_[1]/*.x?l'", 0);
    let files = crate::support::column(&report["feeds"], "file");
    let names: Vec<_> = files.iter().map(|file| &file.as_str().unwrap()[7..]).collect();
    assert_eq!(names, ["a.xml", "b.xml"]);
    office.refuses("check *.csv", 2, "*.csv");
    office.refuses("check *.xml --format text -o valid.xml", 2, "valid.xml");
}
