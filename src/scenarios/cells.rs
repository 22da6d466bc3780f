//! A cell is read as it was meant, or it is questioned.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use crate::intake::sheet::fields::{FIELDS, Style};
use crate::model::product::Product;
use crate::testing::{Desk, Record, column, findings_in, rules_in, seeded};

const ROW: [(&str, &str); 9] = [
    ("ISBN", "9789996155017"),
    ("Título", "La ceiba"),
    ("Autor", "Inés Quirós"),
    ("Formato", "BC"),
    ("Idioma", "spa"),
    ("Sello", "Izote"),
    ("Editorial", "Izote"),
    ("País", "SV"),
    ("Fecha", "2021-03-15"),
];

fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.replace('"', "\"\""))
}

/// A faultless sheet, but for the cell under `heading` in each row.
fn sheet(heading: &str, cells: &[&str]) -> String {
    let others = || ROW.iter().filter(|(known, _)| *known != heading);
    let line =
        |cells: Vec<&str>| cells.into_iter().map(quoted).collect::<Vec<_>>().join(",") + "\n";
    let rows = cells.iter().zip(1..).map(|(cell, n)| {
        let row = line(others().map(|it| it.1).chain([*cell]).collect());
        let own = row.replace(ROW[0].1, &Record::isbn(n).to_string());
        if n > 1 { own.replace("La ceiba", &format!("Isla {n}")) } else { row }
    });
    line(others().map(|it| it.0).chain([heading]).collect()) + &rows.collect::<String>()
}

fn field(book: &Product, key: &str) -> String {
    FIELDS.iter().find(|field| field.key == key).unwrap().text(book, Style::Codes)
}

#[test]
fn what_each_hard_cell_comes_to() {
    const ASKED: &[&str] = &["contributor-ambiguous"];
    const DOUBTED: &[&str] = &["cell-doubtful"];
    for (heading, cell, key, stored, rules) in [
        ("Autor", "Aubert, Claire d'", "contributors", "Claire d'Aubert", &[][..]),
        ("Autor", "Masri, Karim al-", "contributors", "Karim al-Masri", &[]),
        ("Autor", "Ruiz, Ana, PhD", "contributors", "Ana Ruiz, PhD", &[]),
        ("Autor", "Ruiz, Luis, Jr.; Peña, Raúl", "contributors", "Luis Ruiz Jr.; Raúl Peña", &[]),
        ("Autor", "Ana Ruiz\nLuis Peña", "contributors", "Ana Ruiz; Luis Peña", &[]),
        (
            "Autor",
            "María de los Ángeles\nQuirós",
            "contributors",
            "María de los Ángeles Quirós",
            ASKED,
        ),
        ("Autor", "Miguel de\r\nCervantes", "contributors", "Miguel de Cervantes", ASKED),
        ("Autor", "Homero\nVirgilio", "contributors", "Homero; Virgilio", ASKED),
        ("Autor", "RUIZ ANA - PEÑA LUIS", "contributors", "RUIZ ANA; PEÑA LUIS", ASKED),
        ("Ilustrador", "La autora", "contributors", "Inés Quirós", DOUBTED),
        ("Autor", "Juan Gil; el autor", "contributors", "Juan Gil", DOUBTED),
        ("Autor", "Juan Gil y el autor", "contributors", "Juan Gil y el autor", ASKED),
        ("Traductor", "el propio autor", "contributors", "Inés Quirós", DOUBTED),
        ("Subtítulo", "NO", "subtitle", "", DOUBTED),
        ("Subtítulo", "No hay camino", "subtitle", "No hay camino", &[]),
        ("Dewey", "972.840 53", "dewey", "972.84053", &[]),
        ("Autor (país)", "Honduras", "contributors", "Inés Quirós", &["column-unknown"]),
        ("Editorial", "Ruiz &amp; Pe&#241;a", "publisher", "Ruiz & Peña", &[]),
        (
            "Editorial",
            "Fondo de Cultura\nIstmeña",
            "publisher",
            "Fondo de Cultura Istmeña",
            DOUBTED,
        ),
        ("Editorial", "Ediciones Izote\nEditorial Comal", "publisher", "Ediciones Izote", &[]),
        (
            "Autor",
            "Universidad Nacional\nAutónoma del Istmo",
            "contributors",
            "Universidad Nacional Autónoma del Istmo",
            ASKED,
        ),
        ("Autor", "Ana Ruiz\n(traductora)", "contributors", "Ana Ruiz", ASKED),
        ("Autor", "Ana Ruiz   Luis Peña", "contributors", "Ana Ruiz; Luis Peña", ASKED),
        ("Autor", "Ana Ruiz con Luis Peña", "contributors", "Ana Ruiz con Luis Peña", ASKED),
        ("Autor", "Ana Ruiz. Luis Peña", "contributors", "Ana Ruiz. Luis Peña", ASKED),
        ("Autor", "Plinio, el Viejo", "contributors", "Plinio, el Viejo", ASKED),
        ("Fecha", "2021.1", "published", "2021-01", &["cell-doubtful", "date-imprecise"]),
        ("ISBN", "9789996155017 (pbk. : alk. paper)", "form", "BC", &[]),
        ("Título", "En blanco", "title", "En blanco", &[]),
        ("Título", "Sin fecha", "title", "Sin fecha", &[]),
        ("Título", "2.0", "title", "2.0", &[]),
        ("Title #", "48213", "title", "La ceiba", &["column-unknown"]),
        ("Subtítulo", "ND", "subtitle", "", &[]),
        ("Subtítulo", "<>", "subtitle", "", &[]),
        ("Subtítulo", "En blanco", "subtitle", "", DOUBTED),
        ("Volumen", "0", "part_number", "", DOUBTED),
        ("Volumen", "3.0", "part_number", "3", &[]),
        ("Volumen", "3.5", "part_number", "3.5", &[]),
        ("Edición", "2.0", "edition_number", "2", &[]),
        ("Fecha", "20210315.0", "published", "2021-03-15", &[]),
        ("ISBN", "978-99961-55-01-7 (pbk.)", "form", "BC", &[]),
        ("ISBN", "9789996155017 (hbk)", "form", "BC", DOUBTED),
        ("ISBN", "9789996155017 (v. 1)", "form", "BC", DOUBTED),
    ] {
        let mut desk = Desk::new();
        assert_eq!(rules_in(&desk.import(sheet(heading, &[cell]))), rules, "{cell}");
        assert_eq!(field(&desk.book(Record::isbn(1)), key), stored, "{cell}");
    }
}

#[test]
fn the_day_from_which_a_program_counts_is_no_date() {
    for cell in [
        "1900-01-01",
        "01/01/1900",
        "1970-01-01 00:00:00",
        "0000-00-00",
        "1899-12-30",
        "31/12/9999",
    ] {
        let report = Desk::new().import(sheet("Fecha", &[cell]));
        assert_eq!(rules_in(&report), ["date-missing"], "{cell}");
        assert_eq!(findings_in(&report)[0]["value"], cell);
    }
}

#[test]
fn a_separator_that_recurs_in_a_column_is_asked_about_once() {
    let mut desk = Desk::new();
    let cells = [
        "Ana Ruiz - Luis Peña",
        "Ana Roca - Raúl Cano",
        "Eva Lago - Ana Soler",
        "Ana Ruiz/Eva Lago",
    ];
    let report = desk.import(sheet("Autor", &cells));
    let lines: Vec<_> =
        findings_in(&report).iter().map(|it| it["line"].as_u64().unwrap()).collect();
    assert_eq!((lines.len(), lines.contains(&1), lines.contains(&5)), (2, true, true));
    assert_eq!(desk.book(Record::isbn(3)).contributor_names(), "Eva Lago; Ana Soler");
}

#[test]
fn an_ignored_column_is_neither_read_nor_remarked_on() {
    let mut desk = Desk::new();
    desk.options.map_column("Título #", "ignorar").unwrap();
    desk.options.map_column("subtítulo", "ignore").unwrap();
    for heading in ["Título #", "Subtítulo"] {
        assert_eq!(rules_in(&desk.import(sheet(heading, &["48213"]))), [""; 0]);
    }
    assert_eq!(desk.registrations()[0].title().unwrap(), "La ceiba");
}

#[test]
fn an_editor_is_no_publisher_because_the_column_of_publishers_is_ignored() {
    let mut desk = Desk::new();
    desk.options.map_column("Editorial", "ignore").unwrap();
    desk.options.set_default("Editorial", "Comal").unwrap();
    desk.import(sheet("Editor", &["Luis Peña"]));
    let book = desk.book(Record::isbn(1));
    assert_eq!((book.publisher(), book.description.contributors.len()), (Some("Comal"), 2));
}

#[test]
fn a_stray_quotation_mark_swallows_no_row() {
    let titles = ["\"Ceiba", "Isla", "Discos de 7\""];
    let commas = sheet("Título", &["A", "B", "C"]).replace('"', "");
    let commas = [",A\n", ",B\n", ",C\n"]
        .iter()
        .zip(titles)
        .fold(commas, |text, (old, new)| text.replace(old, &format!(",{new}\n")));
    assert_eq!(
        column(&Desk::new().import(&commas), "verdict"),
        ["rejected", "accepted", "accepted"]
    );
    for line_end in ["\n", "\r\n", "\r"] {
        let tabs = commas.replace(',', "\t").replace('\n', line_end);
        assert_eq!(column(&Desk::new().import(tabs), "title"), titles);
    }
}

#[test]
fn a_kbart_list_gives_its_books_and_counts_its_serials() {
    let list = "publication_title\tprint_identifier\tonline_identifier\ttitle_url\tfirst_author\tpublisher_name\t\
        publication_type\tdate_monograph_published_print\tdate_monograph_published_online\tmonograph_volume\t\
        monograph_edition\tfirst_editor\n\
        \"Salt\"\t9789996155017\t9789996155024\thttps://a.example\tQuirós\tIzote\tmonograph\t2021-03-15\t\
        2022-04-01 00:00:00\t0\t2\tPeña\n\
        Tides\t1234-5679\t\t\t\tIzote\tserial\t\t\t\t\t\n";
    let mut desk = Desk::new();
    for (heading, value) in [("Language", "eng"), ("Country", "SV"), ("Imprint", "Izote")] {
        desk.options.set_default(heading, value).unwrap();
    }
    let report = desk.import(list);
    assert_eq!(report["findings"].as_array().unwrap().len(), 1);
    assert!(report["findings"][0]["message"].as_str().unwrap().ends_with("passed over: 1"));
    let keys = ["title", "contributors", "form", "published", "part_number", "edition_number"];
    let books: Vec<_> = desk
        .registrations()
        .iter()
        .map(|it| keys.map(|key| field(&it.product, key)).join("|"))
        .collect();
    assert_eq!(
        books,
        ["\"Salt\"|Quirós; Peña|BA|2021-03-15||2", "\"Salt\"|Quirós; Peña|ED|2022-04-01||2"]
    );
}

const TITLES: [&str; 10] = [
    "Isla",
    "\"Ceiba",
    "Discos de 7\"",
    "\"Sal\" y cal",
    "En blanco",
    "100%",
    "11/22/63",
    "Uno, dos; tres",
    "1984",
    "Sal | cal",
];
const PEOPLE: [(&str, &str); 6] = [
    ("Inés", "Quirós"),
    ("María José", "de la Peña"),
    ("Yeni", "Sigüenza Zelaya"),
    ("J. M.", "Cano"),
    ("Ixchel", "Tzoc"),
    ("Jean-Luc", "O'Neill"),
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_list_is_read_back_as_it_was_or_gets_a_finding(
        books in prop::collection::vec((select(&TITLES[..]), subsequence(&PEOPLE[..], 1..4)), 1..5),
        between in select(&["; ", ";", ", ", " y ", " & ", " / ", "/", " - ", "–", "\n", " | ", " + "][..]),
        delimiter in select(&[",", ";", "\t"][..]),
        is_inverted: bool,
        quotes_all: bool,
    ) {
        let has_quoting = delimiter != "\t" || between == "\n";
let cell = |text: &str| {
            let needs_quotes = text.contains(delimiter) || text.contains('\n') || (has_quoting && text.contains('"'));
            if quotes_all || needs_quotes { quoted(text) } else { text.to_owned() }
        };
        let natural = |(given, family): &(&str, &str)| format!("{given} {family}");
        let written = |it: &(&str, &str)| if is_inverted { format!("{}, {}", it.1, it.0) } else { natural(it) };
        let mut text = ROW.map(|it| it.0).join(delimiter);
        for ((title, people), n) in books.iter().zip(1..) {
            let names = people.iter().map(written).collect::<Vec<_>>().join(between);
            let own = [Record::isbn(n).to_string(), title.to_string(), names];
            let cells = own.iter().map(String::as_str).chain(ROW[3..].iter().map(|it| it.1));
            text.extend(["\r\n", &cells.map(cell).collect::<Vec<_>>().join(delimiter)]);
        }
        let mut desk = Desk::new();
        desk.options.set_level("product-duplicate", crate::Level::Allow).unwrap();
        let report = desk.import(&text);
        prop_assert_eq!(column(&report, "verdict").len(), books.len(), "{}", text);
        let is_asked = |holder: &serde_json::Value| !holder["findings"].as_array().unwrap().is_empty();
        for (((title, people), record), n) in books.iter().zip(report["records"].as_array().unwrap()).zip(1..) {
            if !is_asked(record) && !is_asked(&report) {
                let book = desk.book(Record::isbn(n));
                let names = people.iter().map(natural).collect::<Vec<_>>().join("; ");
                let stored = [field(&book, "title"), book.contributor_names()];
                prop_assert_eq!(stored, [title.to_string(), names], "{}", text);
            }
        }
    }
}

#[test]
fn a_cell_that_another_overrules_is_questioned() {
    let mut desk = Desk::new();
    desk.options.set_date_order("dmy").unwrap();
    for (heading, cells, said) in [
        ("Año", &["2021"][..], None),
        ("Año", &["1999"], Some("the year")),
        ("Número en la colección", &["3"], Some("no series is named")),
        ("Fecha", &["04/13/2021", "12/25/2020"], None),
        ("Fecha", &["03/04/2021", "04/13/2021"], Some("the month comes first")),
    ] {
        let report = crate::testing::check_with(sheet(heading, cells), &desk.options).to_string();
        assert_eq!(report.contains("cell-doubtful"), said.is_some(), "{report}");
        assert!(report.contains(said.unwrap_or_default()), "{report}");
    }
}
