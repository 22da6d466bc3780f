//! Publishers, prefixes, numbers and the tools for single ISBNs.

use std::collections::BTreeSet;

use crate::support::{Office, column, finish, project_file};

fn agency() -> Office {
    let office = Office::new();
    office.write("publishers.csv", std::fs::read(project_file("fixtures/publishers.csv")).unwrap());
    assert_eq!(
        office.run("publisher load publishers.csv", 0),
        "Added 3 publishers and 3 prefixes.\n"
    );
    office
}

#[test]
fn a_sheet_with_faults_loads_nothing_and_names_every_row() {
    let office = agency();
    office.write(
        "more.csv",
        "Name;Country;Prefix\nUno;SV;978-99961-57\nDos;Atlantis;978-99961-5\n\
        libros del istmo;;\nTres;;978-99961-57\nUno;MX;\n",
    );
    let faults = &office.json("publisher load more.csv", 1)["faults"];
    assert_eq!(column(faults, "row"), [3, 3, 5, 6]);
    assert_eq!(
        column(&office.json("directory", 0), "name"),
        ["Editorial Maquilishuat", "Libros del Istmo", "Taller del Añil"]
    );
    assert_eq!(column(&office.json("directory --by prefix", 0), "id"), [1, 1, 2, 3]);
}

#[test]
fn editing_changes_only_what_is_named() {
    let office = agency();
    let edited =
        office.json("publisher edit 1 --country México --address= --isni 000000000000001X", 0);
    assert_eq!([&edited["country"], &edited["contact"]], ["MX", "isbn@maquilishuat.example"]);
    assert!(edited["address"].is_null());
    office.refuses("publisher edit 1 --country SV --isni 0000000000000011", 1, "not a valid ISNI");
    office.refuses("publisher edit 9 --country SV", 1, "no publisher 9");
    assert_eq!(office.json("publisher show 1", 0), edited);
}

#[test]
fn allocation_passes_over_whatever_has_been_touched() {
    let office = agency();
    office.run("retire 978-99961-301-4-4 --reason misprinted", 0);
    assert_eq!(
        office.json("prefix allocate --publisher 3 --group 978-99961 --titles 10", 0)["prefix"],
        "978-99961-302"
    );
    office.refuses(
        "prefix allocate --publisher 3 --group 978-9996 --titles 10",
        1,
        "no registration group",
    );
    office.refuses("prefix add 978-99961-55 --publisher 3", 1, "Editorial Maquilishuat");
    office.refuses("prefix add 978-99961-551 --publisher 3", 1, "the length of 978-99961-55");
}

#[test]
fn a_takeover_keeps_its_history() {
    let office = agency();
    office.run("import valid.xml --publisher 2", 1);
    let block = office.json("prefix transfer 978-99961-55 --publisher 2", 0);
    assert_eq!(
        column(&block["history"], "publisher_name"),
        ["Editorial Maquilishuat", "Libros del Istmo"]
    );
    office.run("import valid.xml --publisher 2", 0);
    assert_eq!(column(&office.json("prefix list --publisher 2", 0), "free"), [99, 100]);
    assert!(
        office
            .run("logbook 978-99961-55 --format csv", 0)
            .contains("\r\n978-99961-55-01-7,registered,Crónica del volcán dormido,")
    );
    office.refuses("import valid.xml --publisher 9", 2, "no such publisher");
}

#[test]
fn the_sale_of_a_title_is_on_record() {
    let office = agency();
    office.run("import valid.xml --publisher 1", 0);
    office.refuses("transfer 9789996155024 --publisher 2 --reason sold", 1, "not registered");
    assert_eq!(
        office.run("transfer 978-99961-55-01-7 --publisher 2 --reason sold", 0),
        "ISBN 978-99961-55-01-7 now belongs to Libros del Istmo.\n"
    );
    let history = &office.json("show 9789996155017 --history", 0)["history"];
    assert_eq!(column(history, "owner"), ["Editorial Maquilishuat", "Libros del Istmo"]);
    assert_eq!(history[1]["reason"], "sold");
    let renamed = office.json("publisher edit 2 --name Istmo --other-name Comal", 0);
    assert_eq!(renamed["other_names"], serde_json::json!(["Comal", "Libros del Istmo"]));
}

#[test]
fn clerks_at_work_together_never_get_the_same_number() {
    let office = agency();
    office.refuses("assign --publisher 3", 1, "no shared block");
    office.run("prefix add 978-99961-60 --shared", 0);
    let clerks: Vec<_> = (0..9).map(|_| office.start("assign --publisher 3 --count 12")).collect();
    let runs: Vec<_> = clerks.into_iter().map(finish).collect();
    let numbers: BTreeSet<_> = runs.iter().flat_map(|run| run.stdout.lines()).collect();
    assert_eq!((numbers.len(), runs.iter().filter(|run| run.status == 1).count()), (96, 1));
    assert_eq!(office.json("prefix show 978-99961-60", 0)["free"], 4);
}

#[test]
fn numbers_from_standard_input_are_converted_or_explained() {
    let run = Office::new().pipe(
        "isbn --format json",
        "\u{FEFF}110002229\r\n\r\n979-10-91146-13-5\n0317-8471\n9790230671187\n".as_bytes(),
    );
    let rows = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(column(&rows, "valid"), [true, true, false, false]);
    assert_eq!(
        [&rows[0]["isbn10"], &rows[0]["sbn"], &rows[1]["group"], &rows[1]["isbn_a"]],
        ["0110002229", "110002229", "France", "10.979.1091146/135"]
    );
    assert!(
        run.status == 1
            && rows[2]["reason"].as_str().unwrap().contains("ISSN")
            && rows[3]["reason"].as_str().unwrap().contains("ISMN")
    );
}

#[test]
fn a_registered_number_shows_and_exports_under_any_ranges() {
    let office = Office::new();
    office.write(
        "ranges.xml",
        "<ISBNRangeMessage><MessageDate>Mon, 4 Jan 2027 07:00:00 UTC</MessageDate>\
            <RegistrationGroups><Group><Prefix>978-0</Prefix>\
         <Agency>English</Agency><Rules><Rule><Range>0000000-9999999</Range>\
         <Length>2</Length></Rule></Rules></Group></RegistrationGroups></ISBNRangeMessage>",
    );
    office.run("import valid.xml", 0);
    assert!(
        office.run("check valid.xml --ranges ranges.xml", 1).contains("ISBN ranges of 2027-01-04")
    );
    assert!(office.run("--version --ranges ranges.xml", 0).contains("2027-01-04"));
    assert_eq!(office.run("export --ranges ranges.xml", 0), office.run("export", 0));
    office.refuses("check valid.xml --codelists ranges.xml", 2, "is damaged");
    office.refuses("barcode 9789996155017 --ranges ranges.xml", 1, "no registration group");
    office.refuses("barcode 9789996155017 -o code.png", 2, "svg");
}
