//! An agency loads its old register.

use serde_json::{Value, json};

use crate::Options;
use crate::model::number::NumberState;
use crate::report::RegistrationJson;
use crate::service::numbers;
use crate::service::stats::{self, Scope};
use crate::testing::{Desk, Record, VALID_XML, column, rules_in};

const HEADINGS: &str = "ISBN;Título;Autor;Idioma;Editorial;Año;Fecha de registro\n";

fn take_over(desk: &mut Desk, rows: &[(u64, &str)]) -> Value {
    let rows = rows.iter().map(|(n, cells)| format!("{};{cells}\n", Record::isbn(*n)));
    take_over_text(desk, &rows.collect::<String>())
}

fn take_over_text(desk: &mut Desk, rows: &str) -> Value {
    let usual = desk.options.clone();
    desk.options.set_for_takeover();
    let report = desk.import(HEADINGS.to_owned() + rows);
    desk.options = usual;
    report
}

fn shown(desk: &Desk, n: u64) -> Value {
    let registration = desk.registry.get(Record::isbn(n)).unwrap().unwrap();
    serde_json::to_value(RegistrationJson::of(&registration, &desk.options)).unwrap()
}

#[test]
fn each_day_of_registration_is_kept_or_said_to_be_unknown() {
    let mut desk = Desk::new();
    desk.options.set_strict();
    let days =
        ["17/06/2009", "03/04/2010", "1998", "", "2099-01-01", "30/02/2010", "1900-01-01", "ayer"];
    let rows = days.map(|day| format!("Libro {day};Ana Ruiz;Español;Izote;2009;{day}"));
    let report =
        take_over(&mut desk, &(1..).zip(rows.iter().map(String::as_str)).collect::<Vec<_>>());
    assert_eq!(column(&report, "action"), ["registered"; 8]);
    let kept: Vec<_> = (1..=8).map(|n| shown(&desk, n)["registered_on"].clone()).collect();
    assert_eq!(
        json!(kept),
        json!(["2009-06-17", "2010-04-03", "1998", null, null, null, null, null])
    );
    for record in &report["records"].as_array().unwrap()[3..] {
        let about_it =
            record["findings"].as_array().unwrap().iter().filter(|it| it["column"] == "G");
        assert_eq!(about_it.count(), 1, "{record}");
    }
}

#[test]
fn a_later_record_fills_every_gap_unquestioned() {
    for cells in
        [";;;;;2009", "Crónica del volcán dormido;;Marciano;;2009;2009", ";Begoña Arévalo;;;;2009"]
    {
        let mut desk = Desk::new();
        desk.publisher_with("Editorial Maquilishuat", "978-99961-55");
        take_over(&mut desk, &[(1, cells)]);
        let book = shown(&desk, 1);
        assert_eq!(book["publisher"], "Editorial Maquilishuat");
        assert!(book["gaps"].as_array().unwrap().contains(&json!("languages")));

        let later = VALID_XML.replace("</TitleText>", "</TitleText><Subtitle>Poemas</Subtitle>");
        let report = desk.import(later);
        assert_eq!(
            (column(&report, "action"), rules_in(&report)),
            (vec!["updated"], vec![]),
            "{cells}"
        );
        let book = shown(&desk, 1);
        assert_eq!([&book["gaps"], &book["registered_on"]], [&json!(null), &json!("2009")]);
        let other = VALID_XML.replace("Crónica del volcán dormido", "Manual de riego");
        assert_eq!(rules_in(&desk.import(other)), ["isbn-reused"]);
        assert_eq!(desk.damage(), []);
    }
}

#[test]
fn every_row_is_accounted_for_and_every_valid_number_is_used() {
    let mut desk = Desk::new();
    desk.publisher_with("Izote", "978-99961-55");
    let [first, second, third] = [1, 2, 3].map(Record::isbn);
    let rows = format!(
        "{first};Isla;Ana Ruiz;;;;2009\n{first};Manual de riego;Luis Paz;;;;2010\n{first};Isla;Ana Ruiz;;;;2009\n\
        9789996155099;Mar;;;;;2009\n{second} / {third};Río;;;;;2009\n;Solo un título;;;;;\n"
    );
    let report = take_over_text(&mut desk, &rows);
    let counts = json!({"rows": 6, "registered": 1, "updated": 0, "unchanged": 1, "left_out": 4});
    assert_eq!(report["reconciliation"], counts);
    assert_eq!([second, third].map(|isbn| desk.number(isbn).state), [NumberState::Used; 2]);
    assert_eq!(take_over_text(&mut desk, &rows)["reconciliation"]["unchanged"], 2);
    assert_eq!(shown(&desk, 1)["version"], 1);
}

#[test]
fn a_mended_register_replaces_its_own_values_and_none_that_are_newer() {
    let mut desk = Desk::new();
    let row = |year: &str, day: &str| {
        format!("Crónica del volcán dormido;Begoña Arévalo;;Editorial Maquilishuat;{year};{day}")
    };
    take_over(&mut desk, &[(1, &row("2008", ""))]);
    let report = take_over(&mut desk, &[(1, &row("2009", "2009-06-17"))]);
    assert!(report.to_string().contains(r#"\"2009\" replaces \"2008\""#), "{report}");
    assert_eq!(
        [&shown(&desk, 1)["published"], &shown(&desk, 1)["registered_on"]],
        ["2009", "2009-06-17"]
    );

    desk.import(VALID_XML);
    let report = take_over(&mut desk, &[(1, &row("2007", "2009-06-17"))]);
    assert_eq!(
        (column(&report, "action"), rules_in(&report)),
        (vec!["unchanged"], vec!["takeover-differs"])
    );
    // Nothing newer knows the day of registration, so that can still be corrected.
    let report = take_over(&mut desk, &[(1, &row("2007", "2007-01-20"))]);
    assert!(report.to_string().contains(r#"replaces \"2009-06-17\""#), "{report}");
    assert_eq!(
        [&shown(&desk, 1)["published"], &shown(&desk, 1)["registered_on"]],
        ["2024-09-18", "2007-01-20"]
    );
}

#[test]
fn a_row_that_may_be_another_book_gives_nothing_to_the_first() {
    let (first, other) =
        ("Poemas;Ana Ruiz;;Sol;1999;1999", "Poemas;Luis Paz;Español;Sol;1999;2005");
    let misspelt = "Poemas;Ana Ruis;Español;Sol;1999;2005";
    for (sheets, rule, left_out) in [
        (vec![vec![(1, first), (1, other)]], "isbn-duplicate", 1),
        (vec![vec![(1, first)], vec![(1, other)]], "identity-undecided", 1),
        (vec![vec![(1, first), (1, misspelt)]], "takeover-differs", 0),
    ] {
        let mut desk = Desk::new();
        let report = sheets.iter().map(|rows| take_over(&mut desk, rows)).last().unwrap();
        assert!(rules_in(&report).contains(&rule), "{report}");
        assert_eq!(report["reconciliation"]["left_out"], left_out);
        let book = shown(&desk, 1);
        assert_eq!(json!([book["version"], book["registered_on"]]), json!([1, "1999"]));
    }
}

#[test]
fn a_later_load_corrects_a_typo_and_a_stand_in_for_a_title() {
    for (old, asks) in [("Cuentos de baro", true), ("Sin título", false)] {
        let mut desk = Desk::new();
        take_over(&mut desk, &[(1, &format!("{old};Ana Ruiz;;Sol;1999;1999"))]);
        let report = take_over(&mut desk, &[(1, "Cuentos de barro;Ana Ruiz;;Sol;1999;1999")]);
        assert_eq!(shown(&desk, 1)["title"], "Cuentos de barro");
        assert_eq!(rules_in(&report).contains(&"identity-doubtful"), asks, "{report}");
    }
}

#[test]
fn a_book_with_only_a_year_is_in_no_part_of_it() {
    let mut desk = Desk::new();
    take_over(&mut desk, &[(1, "Isla;;;;;1999"), (2, "Mar;;;;;1999-03"), (3, "Río;;;;;1999/2000")]);
    let counts =
        [("1999", "1999"), ("1999-01", "1999-06"), ("1999-07", "1999-12"), ("2000", "2000")].map(
            |(from, to)| {
                let scope = Scope::between(Some(from), Some(to)).unwrap();
                let stats = stats::stats(&desk.registry, desk.actor, scope, &desk.options).unwrap();
                (stats.registered, stats.undated)
            },
        );
    assert_eq!(counts, [(2, 1), (1, 2), (0, 2), (0, 1)]);
}

#[test]
fn an_undone_takeover_leaves_no_day_behind() {
    let mut desk = Desk::new();
    take_over(&mut desk, &[(1, "Isla;;;;;2009")]);
    assert_eq!(desk.undo(1).removed, 1);
    assert_eq!(desk.number(Record::isbn(1)).state, NumberState::Used);
    desk.options = Options::default();
    desk.import(VALID_XML);
    assert_eq!(shown(&desk, 1)["registered_on"], desk.options.today().to_string());
}

#[test]
fn days_of_registration_as_old_programs_wrote_them() {
    let days = [
        ("25/06/98", "1998-06-25"),
        // The cell above shows that the day comes first.
        ("05/06/03", "2003-06-05"),
        ("5-ene-99", "1999-01-05"),
        ("ene-99", "1999-01"),
        ("36526", "2000-01-01"),
        ("36526,75", "2000-01-01"),
        ("2020-01-01T02:00:00Z", "2019-12-31"),
        ("2020-01-01 02:00:00 UTC", "2019-12-31"),
        ("2020-01-01 06:30:00+01", "2019-12-31"),
        ("2020-01-01T23:00:00-06:00", "2020-01-01"),
        ("2020-01-01T02:00:00", "2020-01-01"),
    ];
    let mut desk = Desk::new();
    desk.options.set_zone("America/El_Salvador").unwrap();
    let rows = (1..).zip(days).map(|(n, (day, _))| format!("{};L{n};;;;;{day}\n", Record::isbn(n)));
    take_over_text(&mut desk, &rows.collect::<String>());
    for (n, (written, day)) in (1..).zip(days) {
        assert_eq!(shown(&desk, n)["registered_on"], day, "{written}");
    }
    let report = take_over(&mut desk, &[(20, "Isla;Ana Ruiz;spa;Izote;2009;1900-01-01")]);
    assert!(report.to_string().contains("Write the day on which the book was registered"));
}

#[test]
fn the_number_that_a_wrong_check_digit_points_to_is_used() {
    let mut desk = Desk::new();
    desk.publisher_with("Izote", "978-99961-55");
    take_over_text(&mut desk, "978-99961-55-01-0;Isla;;;;;2009\n99961-55-02-0;Mar;;;;;2009\n");
    assert_eq!([1, 2].map(|n| desk.number(Record::isbn(n)).state), [NumberState::Used; 2]);
    let mended = take_over(&mut desk, &[(1, "Isla;;;;;2009")]);
    assert_eq!(column(&mended, "action"), ["registered"]);
}

#[test]
fn a_cancelled_book_lacks_no_date_and_a_sheet_has_rows() {
    let mut desk = Desk::new();
    desk.options.set_for_takeover();
    let isbn = Record::isbn(1);
    let report = desk.import(format!(
        "ISBN;Título;Publishing status\n{isbn};Isla;Cancelled\n{isbn};Manual de riego;\n"
    ));
    assert!(!shown(&desk, 1)["gaps"].as_array().unwrap().contains(&json!("published")));
    assert!(report.to_string().contains("row 2 already gives this ISBN"), "{report}");
}

#[test]
fn an_annulled_number_is_used_and_names_no_book() {
    let mut desk = Desk::new();
    desk.publisher_with("Izote", "978-99961-55");
    let rows = [
        (" (anulado)", "Mareas", false),
        (" [CANCELADO, 2009]", "Lagunas", false),
        (" (rústica, anulado por error)", "Islas", false),
        ("", "ANULADO", false),
        ("", "*** Anulado ***", false),
        ("", "El voto anulado", true),
        (" (rústica)", "Ceibas", true),
    ];
    let row = |(n, (remark, title, _)): (u64, &(&str, &str, bool))| {
        format!("{}{remark};{title};Ana Ruiz;Español;Izote;2009;2009\n", Record::isbn(n))
    };
    take_over_text(&mut desk, &(1..).zip(&rows).map(row).collect::<String>());
    for (n, (_, title, is_a_book)) in (1..).zip(rows) {
        let number =
            numbers::show(&desk.registry, desk.actor, Record::isbn(n), &desk.options.ranges);
        let expected = if is_a_book { NumberState::Registered } else { NumberState::Used };
        assert_eq!(number.unwrap().state, expected, "{title}");
    }
}
