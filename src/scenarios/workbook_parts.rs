//! What the specifications allow in the XML of a workbook, and what a small one may cost.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use crate::testing::{check, column, rules_in};

const HEADINGS: [&str; 9] =
    ["ISBN", "Author", "Form", "Language", "Imprint", "Publisher", "Country", "Date", "Title"];
const BEFORE_THE_TITLE: [&str; 8] =
    ["9789996155017", "Inés Quirós", "BC", "spa", "Izote", "Izote", "SV", "2021-03-15"];

fn zipped(parts: &[(&str, &str)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        zip.start_file(*name, SimpleFileOptions::default()).unwrap();
        zip.write_all(text.as_bytes()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// The book's row comes before that of the headings. Styles 1 to 4 are a percentage, a time, a day and a month.
fn xlsx(title: &str, shared_texts: &str) -> Vec<u8> {
    let cells = |texts: &[&str]| {
        texts
            .iter()
            .map(|it| format!("<c t='inlineStr'><is><t>{it}</t></is></c>"))
            .collect::<String>()
    };
    let rows = format!(
        "<row r='2'>{}{title}</row><row r='1'>{}</row>",
        cells(&BEFORE_THE_TITLE),
        cells(&HEADINGS)
    );
    let styles = [0, 9, 20, 14, 17].map(|id| format!("<xf numFmtId='{id}'/>")).concat();
    let sheets = "<sheet name='Books' id='a'/><sheet name='Module1' state='veryHidden' id=''/>";
    zipped(&[
        (
            "xl/workbook.xml",
            &format!("<workbook><sheets>{sheets}</sheets><calcPr fullCalcOnLoad='1'/></workbook>"),
        ),
        (
            "xl/_rels/workbook.xml.rels",
            "<Relationships><Relationship Id='a' Type='/worksheet' Target='sheet.xml'/>\
             <Relationship Id='b' Type='/styles' Target='styles.xml'/></Relationships>",
        ),
        ("xl/styles.xml", &format!("<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>")),
        ("xl/sharedStrings.xml", &format!("<sst>{shared_texts}</sst>")),
        ("xl/sheet.xml", &format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ])
}

fn ods(title: &str, more_rows: &str) -> Vec<u8> {
    let cells = |texts: &[&str]| {
        texts.iter().map(|it| format!("<table-cell><p>{it}</p></table-cell>")).collect::<String>()
    };
    let rows = format!(
        "<table-row>{}</table-row><table-row>{}{title}</table-row>",
        cells(&HEADINGS),
        cells(&BEFORE_THE_TITLE)
    );
    zipped(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("content.xml", &format!("\u{FEFF}<?xml version='1.0'?><table>{rows}{more_rows}</table>")),
    ])
}

#[test]
fn a_title_is_what_its_cell_shows_or_is_questioned() {
    const DOUBTED: &[&str] = &["cell-doubtful"];
    for (bytes, title, rules) in [
        (xlsx("<c t='inlineStr'><v>Isla</v><is><t>Isla</t></is></c>", ""), "Isla", &[][..]),
        (xlsx("<c t='inlineStr'><is><t>Isla</t></is><v>Isla</v></c>", ""), "Isla", &[]),
        (
            xlsx("<c t='s'><v>0</v></c>", "<si><t>Sol _xD83D__xDE00_ _x</t></si>"),
            "Sol \u{1F600} _x",
            &[],
        ),
        (xlsx("<c><v>1984</v></c>", ""), "1984", &[]),
        (xlsx("<c s='1'><v>1</v></c>", ""), "100%", DOUBTED),
        (xlsx("<c s='2'><v>0.46597222222222223</v></c>", ""), "11:11", DOUBTED),
        (xlsx("<c s='3'><v>23337</v></c>", ""), "1963-11-22", DOUBTED),
        (xlsx("<c s='4' t='d'><v>2021-03-01T00:00:00</v></c>", ""), "2021-03", DOUBTED),
        (ods("<table-cell><rect><p>Revisar</p></rect><p>Isla</p></table-cell>", ""), "Isla", &[]),
        (
            ods("<table-cell><p>Isla</p><connector><p>Revisar</p></connector></table-cell>", ""),
            "Isla",
            &[],
        ),
        (ods("<table-cell value-type='string' string-value='Isla'/>", ""), "Isla", &[]),
        (
            ods("<table-cell value-type='float' value='1984'><p>1984</p></table-cell>", ""),
            "1984",
            &[],
        ),
        (
            ods("<table-cell value-type='float' value='7'><p>007</p></table-cell>", ""),
            "007",
            DOUBTED,
        ),
        (ods("<table-cell value-type='float' value='7'><p>07</p></table-cell>", ""), "7", DOUBTED),
        (
            ods("<table-cell value-type='float' value='4.6'><p>004,60</p></table-cell>", ""),
            "004.60",
            DOUBTED,
        ),
        (
            ods("<table-cell value-type='percentage' value='1'><p>100%</p></table-cell>", ""),
            "100%",
            DOUBTED,
        ),
    ] {
        let report = check(bytes);
        assert_eq!((column(&report, "title"), rules_in(&report)), (vec![title], rules.to_vec()));
    }
    assert_eq!(rules_in(&check(xlsx("<c><f>B2</f><v>0</v></c>", ""))), ["title-missing"]);
}

#[test]
fn a_small_file_that_stands_for_a_great_many_cells_is_refused() {
    let texts = format!("<si><t>{}</t></si>", "a".repeat(30_000)).repeat(300);
    let cell = "<table-cell><p>a</p></table-cell>";
    let rows = format!("<table-row number-rows-repeated='1000000'>{cell}</table-row>");
    for bytes in [xlsx("", &texts), ods(cell, &rows)] {
        assert_eq!(rules_in(&check(bytes)), ["feed-limit"]);
    }
}
