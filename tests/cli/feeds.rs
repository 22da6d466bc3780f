//! `check`, `import` and `convert`: inputs, options and exit statuses.

use crate::support::{ISBN, Office, VALID, column, feed, finish, project_file};

#[test]
fn the_readme_shows_what_its_first_commands_print() {
    let office = Office::new();
    let readme = std::fs::read_to_string(project_file("README.md")).unwrap();
    for (command, file, status) in
        [("import", "fixtures/first-books.xml", 0), ("check", "fixtures/example.xml", 1)]
    {
        office.write(file, std::fs::read(project_file(file)).unwrap());
        let printed = office.run(&format!("{command} {file}"), status);
        assert!(readme.contains(&format!("cargo run -- {command} {file}")));
        assert!(readme.contains(&printed), "{printed}");
    }
    assert_eq!(office.registered(), 4);
}

#[test]
fn one_bad_input_stops_no_other_and_the_highest_status_wins() {
    let office = Office::new();
    office.write("inbox/b/later.xml", feed(0, 1));
    office.write("inbox/a.xml", VALID);
    office.write("inbox/Thumbs.db", "\0");
    let run = office.pipe("import absent.xml inbox - --format json", feed(1, 1).as_bytes());
    let report: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert!(run.status == 2 && run.stderr.contains("absent.xml does not exist"));
    assert_eq!(column(&report["feeds"], "batch"), [1, 2, 3]);
    assert!(report["feeds"][0]["file"].as_str().unwrap().ends_with("a.xml"));
}

#[test]
fn nothing_is_created_without_a_feed_to_import() {
    let office = Office::new();
    office.run("check valid.xml", 0);
    office.refuses("import absent.xml --report empty.html", 2, "does not exist");
    office.refuses("import valid.xml --report absent/report.html", 2, "cannot write");
    office.refuses("convert valid.xml -o valid.xml", 2, "would be overwritten");
    office.refuses("import valid.xml -o registry.sqlite", 2, "would be overwritten");
    for line in [
        "show 9789996155017",
        "check valid.xml --registry registry.sqlite",
        "retire 9789996155017 --reason x",
        "stats",
        "verify",
    ] {
        office.refuses(line, 2, "there is no registry");
    }
    assert_eq!(office.files(), ["example.xml", "valid.xml"]);
}

#[test]
fn flags_win_over_the_profile() {
    let office = Office::new();
    office.write("agency.toml", std::fs::read(project_file("assets/agency.toml")).unwrap());
    office.write("bare.xml", VALID.replace("Torogoz", "").replace(">SV<", "><"));
    office.run("check bare.xml --profile agency.toml", 1);
    office.run("check bare.xml --profile agency.toml --warn imprint-missing --strict", 1);
    office.run(
        "import bare.xml --profile agency.toml --strict --allow imprint-missing,value-defaulted",
        0,
    );
    assert_eq!(office.json(&format!("show {ISBN}"), 0)["country"], "SV");
    office.refuses("check valid.xml --allow imprint-mising", 2, "did you mean imprint-missing?");
    office.refuses("check valid.xml --warn isbn-check-digit", 2, "cannot be turned off");
    office.refuses("check valid.xml --publisher 1", 2, "needs a registry");
}

#[test]
fn a_mistake_in_a_profile_is_given_with_its_line() {
    let office = Office::new();
    for (mistake, words) in [
        ("[rules]\nimprint-mising = \"deny\"", "imprint-missing"),
        ("[rules]\nimprint-missing = \"error\"", "deny"),
        ("[rules]\nisbn-format = \"allow\"", "cannot be turned off"),
        ("[defaults]\ncountry = \"Narnia\"", "cannot be the default"),
        ("[defaults]\ncontry = \"SV\"", "contry"),
        ("\nranges = \"valid.xml\"", "is damaged"),
        ("\ncountry = SV", "p.toml"),
    ] {
        office.write("p.toml", format!("\u{FEFF}# Agencia\r\n{mistake}\r\n"));
        office.refuses("check valid.xml --profile p.toml", 2, "p.toml:3:");
        office.refuses("check valid.xml --profile p.toml", 2, words);
    }
}

#[test]
fn a_closed_pipe_is_no_error_and_stops_no_import() {
    let office = Office::new();
    office.write("a.xml", feed(0, 900));
    for line in ["import a.xml valid.xml --format json", "export", "convert a.xml --format text"] {
        let mut child = office.start(line);
        drop(child.stdout.take());
        let run = finish(child);
        assert!(run.status == 0 && !run.stderr.contains("error"), "{line}: {}", run.stderr);
    }
    assert_eq!(office.registered(), 901);
}

#[test]
fn a_conversion_has_one_sender() {
    let office = Office::new();
    let sheet = include_str!("../../fixtures/valid.csv");
    let anothers_row = sheet
        .lines()
        .last()
        .unwrap()
        .replace(ISBN, "9789996155024")
        .replace("Editorial Maquilishuat", "Libros del Istmo");
    let with_gln = "<Sender><SenderIdentifier><SenderIDType>06</SenderIDType>\
        <IDValue>7410000000011</IDValue></SenderIdentifier>";
    office.write("one/a.xml", feed(0, 1).replace("<Sender>", with_gln));
    office.write("one/b.csv", sheet);
    assert!(office.run("convert one", 0).contains("<IDValue>7410000000011<"));
    for other in [
        feed(1, 1).replace("<SenderName>Editorial", "<SenderName>Otra"),
        format!("{sheet}{anothers_row}"),
    ] {
        office.write("one/c.xml", other);
        office.refuses("convert one -o all.xml", 1, "one message has one sender");
        office.refuses("convert one --sender Agencia -o all.xml", 1, "one message has one sender");
        assert!(!office.path("all.xml").exists());
    }

    // The books of two publishers stay each its own.
    office.run("convert one/c.xml -o all.xml", 0);
    office.run("import all.xml", 0);
    let deletion = VALID.replace("Type>03<", "Type>05<");
    office.write(
        "delete.xml",
        deletion.replace(ISBN, "9789996155024").replace("20250310", "29990101"),
    );
    assert!(office.run("import delete.xml", 1).contains("sender-mismatch"));
    office.write("delete.xml", deletion.replace("20250310", "29990101"));
    assert!(office.run("import delete.xml", 0).contains("1 retired"));
}

#[test]
fn a_sheet_converts_to_a_message_that_passes_strictly() {
    let office = Office::new();
    office
        .write("libros.xlsx", std::fs::read(project_file("fixtures/spanish-excel.xlsx")).unwrap());
    office.refuses("convert libros.xlsx -o libros.xml", 1, "country-code");
    assert_eq!(
        office.json("check libros.xml --strict", 0)["feeds"][0]["sender"],
        "Editorial Maquilishuat"
    );
    office.write("cut.xml", &VALID[..900]);
    office.run("convert cut.xml -o never.xml", 1);
    assert!(!office.path("never.xml").exists());
}
