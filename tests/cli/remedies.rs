//! What a clerk is told of a slip, and how it is put right.

use crate::support::{ISBN, Office, project_file};

fn office() -> Office {
    let office = Office::new();
    office.run("publisher add 'Editorial_Maquilishuat' --country SV", 0);
    office
}

#[test]
fn a_dry_run_changes_no_file_and_makes_none() {
    let office = Office::new();
    office.write("publishers.csv", std::fs::read(project_file("fixtures/publishers.csv")).unwrap());
    assert!(office.run("publisher load publishers.csv --dry-run", 0).contains("3 publishers"));
    assert!(!office.path("registry.sqlite").exists());
    office.run("publisher load publishers.csv", 0);
    office.run("import valid.xml", 0);
    let before = office.read("registry.sqlite");
    for remedy in [
        "undo 1",
        "prefix withdraw 978-99961-56",
        "publisher merge 2 --into 1",
        &format!("retire {ISBN}"),
    ] {
        office.refuses(&format!("{remedy} --reason why --dry-run"), 0, "nothing was changed");
    }
    assert!(office.read("registry.sqlite") == before);
}

#[test]
fn slips_are_pointed_out_on_standard_error() {
    let office = Office::new();
    office.refuses(
        "import valid.xml",
        0,
        &office.path("registry.sqlite").file_name().unwrap().display().to_string(),
    );
    office.refuses(
        "import valid.xml --registry other.sqlite",
        0,
        "first books of group 978-99961 (El Salvador)",
    );
    assert_eq!(office.pipe("import example.xml", b"").stderr, "");
    office.run("publisher add 'Ediciones_Izote' --country SV", 0);
    office.refuses("publisher add 'Izoet,_S.A.'", 0, "publisher merge 2 --into 1");
    office.refuses(
        "prefix allocate --publisher 1 --group 978-99916 --titles 9",
        0,
        "Namibia, and the publisher is of El Salvador",
    );
    office.refuses("check valid.xml -o report.pdf", 0, "written as text");
    office.refuses("export -o all.dat", 0, "written as jsonl");
    assert!(office.run("check valid.xml", 0).contains("not applied: isbn-reused"));
    office.write("bad.xml", crate::support::VALID.replace(">SV<", ">XX<"));
    office.run("import bad.xml", 1);
    assert!(office.run("batches", 0).contains("none accepted"));
}

#[test]
fn a_publisher_is_known_by_its_name_or_its_candidates_are_listed() {
    let office = office();
    office.run("publisher add 'Libros_Maquilishuat'", 0);
    office.run("publisher add 'Taller_del_Añil'", 0);
    office.run("prefix add 978-99961-55 --publisher 'taller_del_anil,_S.A.'", 0);
    office.refuses(
        "assign --publisher Maquilishuat",
        1,
        "1 (Editorial Maquilishuat), 2 (Libros Maquilishuat)",
    );
    office.refuses("assign --publisher Añil", 1, "3 (Taller del Añil)");
    office.refuses("assign --publisher Nadie", 1, "no publisher is called");
}

#[test]
fn a_withdrawn_prefix_may_go_to_another_with_no_tie_to_the_first() {
    let office = office();
    office.run("publisher add Istmo", 0);
    office.run("prefix add 978-99961-55 --publisher 1", 0);
    office.run("prefix withdraw 978-99961-55 --reason mistyped", 0);
    office.refuses("prefix show 978-99961-55", 1, "not on record");
    assert!(office.run("prefix add 978-99961-55 --publisher 2", 0).contains("withdrawn from"));
    assert!(office.run("import valid.xml", 0).contains("holder-mismatch"));
    office.refuses("prefix withdraw 978-99961-55 --reason again", 1, "cannot be withdrawn");
    office.run("undo 1 --reason test", 0);
    office.run("prefix withdraw 978-99961-55 --reason again", 0);
    office.run("verify", 0);
}

#[test]
fn a_merge_takes_books_numbers_and_the_id_along() {
    let office = office();
    office.run("publisher add Maquilisuat --contact a@b.example", 0);
    office.run("prefix add 978-99961-55 --shared", 0);
    office.run("import valid.xml --publisher 2", 0);
    office.run("assign --publisher 2", 0);
    office.refuses("show 9789996155000", 1, "reserved for Maquilisuat on 20");
    assert!(office.run("publisher merge 2 --into 1 --reason twice", 0).contains("a@b.example"));
    office.refuses("publisher merge 2 --into 1 --reason twice", 1, "the same publisher");
    for id in [1, 2] {
        assert!(
            office.run(&format!("import valid.xml --publisher {id}"), 0).contains("1 unchanged")
        );
        assert!(office.run(&format!("stats --publisher {id}"), 0).contains("1 registered"));
    }
    let rows = office.run("directory --layout grp", 0);
    assert!(
        rows.contains("A,T,978-99961-55,ISBN agency")
            && rows.contains("A,A,978-99961-55-00-0,Editorial Maquilishuat,SV"),
        "{rows}"
    );
    office.run("verify", 0);
}

#[test]
fn an_old_register_is_loaded_with_its_last_numbers_and_can_be_loaded_again() {
    let office = Office::new();
    office.write(
        "old.csv",
        "Razón social;Prefijo editorial;Último ISBN asignado;Teléfono 1\n\
            Izote;99961-40;978-99961-40-01-3;2222 0000\nIZOTE;99961-41;;\nEdiciones Izote;;;",
    );
    let first = office.run("publisher load old.csv", 0);
    assert!(
        first.contains("publisher of row 2")
            && first.contains("resembles")
            && first.contains("2 publishers and 2 prefixes"),
        "{first}"
    );
    assert!(office.run("publisher load old.csv", 0).contains("0 publishers and 0 prefixes"));
    assert_eq!(office.run("assign --publisher 1", 0), "978-99961-40-02-0\n");
    assert_eq!(office.run("assign --publisher 1 --prefix 978-99961-41", 0), "978-99961-41-00-3\n");
    office.refuses("assign --publisher 2 --prefix 978-99961-41", 1, "neither a prefix of");
    office.refuses(
        "prefix add 978-99961-42 --publisher 1 --used-to 9789996140013",
        1,
        "not an ISBN of",
    );
    assert!(office.run("prefix show 978-99961-40", 0).contains("97 free"));
    assert!(
        office
            .run("prefix notice 978-99961-40 --lang es", 0)
            .contains("978-99961-40-01-3 <small>ya usado")
    );
}

#[test]
fn counts_for_a_period_take_one_publisher_for_one() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    office.write(
        "more.xml",
        crate::support::feed(1, 2).replace("Editorial Maquilishuat", "Ed. MAQUILISHUAT, S.A."),
    );
    office.run("import more.xml", 0);
    let csv = office.run("stats --from 2020 --format csv", 0);
    assert_eq!(
        csv.lines().filter(|line| line.starts_with("publishers,") && line.ends_with(",3")).count(),
        1,
        "{csv}"
    );
    assert!(office.run("stats --to 2020-12", 0).contains("0 registered, 0 retired, 0 batches"));
    office.refuses("stats --from yesterday", 2, "not a date");
    assert_eq!(office.run("search 978-99961-55", 0).lines().count(), 2);
}
