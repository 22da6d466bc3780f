//! Spreadsheets as people save them.

use serde_json::json;

use crate::model::codes::DateOrder;
use crate::testing::{Desk, Record, VALID_CSV, check, column, findings_in, rules_in};

/// The valid sheet with a row for each date.
fn dated(dates: &[&str]) -> String {
    let (headings, row) = VALID_CSV.split_once('\n').unwrap();
    let row = |(date, n): (&&str, u64)| {
        row.replace("9789996155017", &Record::isbn(n).to_string())
            .replace("dormido", &n.to_string())
            .replace("2024-09-18", date)
    };
    format!("{headings}\n{}", dates.iter().zip(1..).map(row).collect::<String>())
}

#[test]
fn spanish_excel_gives_the_same_as_csv_and_as_xlsx() {
    let (mut from_csv, mut from_xlsx) = (Desk::new(), Desk::new());
    assert_eq!(
        rules_in(&from_csv.import(include_bytes!("../../fixtures/spanish-excel.csv"))),
        ["column-unknown", "encoding-mismatch"]
    );
    let report = from_xlsx.import(include_bytes!("../../fixtures/spanish-excel.xlsx"));
    assert_eq!(from_csv.registrations(), from_xlsx.registrations());

    let second = &from_csv.registrations()[1].product;
    assert_eq!(
        (second.contributor_names().as_str(), second.published().unwrap().to_string().as_str()),
        ("Mario Sigüenza; Dalia Menjívar", "2025-04-03")
    );
    let [country] = findings_in(&report)[..] else { panic!("{report}") };
    assert_eq!(column(&report, "title")[2], "1932");
    assert_eq!(
        ["rule", "line", "column", "path"].map(|key| country[key].clone()),
        [json!("country-code"), json!(7), json!("I"), json!("País")]
    );
}

#[test]
fn the_order_of_day_and_month_is_never_guessed() {
    for (dates, order, expected) in [
        (&["03/04/2021", "15/03/2021"][..], None, &["2021-04-03", "2021-03-15"][..]),
        (&["03/04/2021", "03/15/2021"], Some(DateOrder::Dmy), &["2021-03-04", "2021-03-15"]),
        (&["03/04/2021"], Some(DateOrder::Mdy), &["2021-03-04"]),
        (&["03/04/2021", "05/05/2021"], None, &["2021-05-05"]),
        (&["03/04/2021", "15/03/2021", "03/16/2021"], None, &["2021-03-15", "2021-03-16"]),
        (&["15/03/21", "44270", "marzo de 2021"], Some(DateOrder::Dmy), &["2021-03"]),
    ] {
        let mut desk = Desk::new();
        desk.options.date_order = order;
        desk.import(dated(dates));
        assert_eq!(
            desk.registrations()
                .iter()
                .map(|r| r.product.published().unwrap().to_string())
                .collect::<Vec<_>>(),
            expected,
            "{dates:?}"
        );
    }
}

#[test]
fn any_separator_and_surroundings() {
    let (headings, row) = VALID_CSV.split_once('\n').unwrap();
    for sheet in [
        VALID_CSV.replace(',', "|"),
        format!("sep=;\r\n{}", VALID_CSV.replace(',', ";")),
        format!(
            "\u{FEFF}\"Our books, 2024\"\n\n{}\n,,,\n{row}{}\n",
            headings.to_uppercase(),
            headings.to_uppercase()
        ),
        VALID_CSV.replace(',', " , ").replace('\n', ",,\r"),
        VALID_CSV.replace("9789996155017", "\"=\"\"9789996155017\"\"\""),
    ] {
        let report = check(&sheet);
        assert_eq!(
            (rules_in(&report), column(&report, "isbn")),
            (vec![], vec!["9789996155017"]),
            "{sheet}"
        );
    }
}

#[test]
fn an_empty_cell_is_named_by_row_and_column() {
    let report = check(dated(&["2021-03-15", ""]).replace("Begoña Arévalo", ""));
    let places: Vec<_> = findings_in(&report)
        .iter()
        .map(|f| format!("{} {}{}", f["rule"], f["column"], f["line"]).replace('"', ""))
        .collect();
    assert_eq!(places, ["contributor-missing C2", "contributor-missing C3", "date-missing I3"]);
}

#[test]
fn cells_out_of_place_are_never_read() {
    assert_eq!(
        rules_in(&check(VALID_CSV.replace("Crónica del", "Crónica, del"))),
        ["record-malformed"]
    );
    assert_eq!(
        rules_in(&check(VALID_CSV.replace("Crónica del", "\"Crónica\" del"))),
        ["record-malformed"]
    );
    assert_eq!(
        rules_in(&check(dated(&["2021-03-15"; 3]).replacen("Crónica", "\"Crónica", 1))),
        ["feed-malformed"]
    );
    assert_eq!(
        rules_in(&check(VALID_CSV.to_owned() + &"x".repeat(crate::model::limits::ROW_BYTES + 1))),
        ["feed-limit"]
    );
}
