//! The spreadsheet that an agency hands to its publishers to fill in.

use std::io::{self, Cursor, Write};

use quick_xml::escape::escape;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::model::error::Result;
use crate::report::output::{write_csv_headings, write_csv_row};
use crate::report::words::Lang;

const MAIN: &str = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
const TYPES: &str = "application/vnd.openxmlformats-officedocument.spreadsheetml";

/// A hint, an example and the headings. What stands above the headings is never read, so the
/// example cannot be registered.
fn rows(lang: Lang) -> [Vec<String>; 3] {
    ["template-hint", "template-example", "template-headings"]
        .map(|id| lang.word(id).split('|').map(str::to_owned).collect())
}

pub fn csv(lang: Lang) -> Result<Vec<u8>> {
    let ([hint, example, headings], mut out) = (rows(lang), Vec::new());
    write_csv_headings(&mut out, &[&hint.concat()])?;
    write_csv_row(&mut out, &example)?;
    write_csv_row(&mut out, &headings)?;
    Ok(out)
}

/// The ISBN column is formatted as text, which keeps Excel from showing 9.79E+12.
pub fn xlsx(lang: Lang) -> Result<Vec<u8>> {
    let relation = |id, kind, target| {
        format!(r#"<Relationship Id="{id}" Type="{RELATIONS}/{kind}" Target="{target}"/>"#)
    };
    let relations = |inner: String| {
        format!(r#"<Relationships xmlns="{PACKAGE}/relationships">{inner}</Relationships>"#)
    };
    let types =
        [("workbook", "sheet.main"), ("worksheets/sheet1", "worksheet"), ("styles", "styles")]
            .map(|(part, kind)| {
                format!(r#"<Override PartName="/xl/{part}.xml" ContentType="{TYPES}.{kind}+xml"/>"#)
            })
            .concat();
    let rels = r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>"#;
    let parts = [
        (
            "[Content_Types].xml",
            format!(r#"<Types xmlns="{PACKAGE}/content-types">{rels}{types}</Types>"#),
        ),
        ("_rels/.rels", relations(relation("rId1", "officeDocument", "xl/workbook.xml"))),
        (
            "xl/_rels/workbook.xml.rels",
            relations(
                relation("rId1", "worksheet", "worksheets/sheet1.xml")
                    + &relation("rId2", "styles", "styles.xml"),
            ),
        ),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook xmlns="{MAIN}" xmlns:r="{RELATIONS}"><sheets><sheet name="ISBN" sheetId="1" r:id="rId1"/></sheets></workbook>"#
            ),
        ),
        ("xl/styles.xml", include_str!("../../assets/template-styles.xml").to_owned()),
        ("xl/worksheets/sheet1.xml", worksheet(lang)),
    ];
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, xml) in parts {
        zip.start_file(
            name,
            SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored),
        )
        .map_err(io::Error::from)?;
        zip.write_all(xml.as_bytes())?;
    }
    Ok(zip.finish().map_err(io::Error::from)?.into_inner())
}

fn worksheet(lang: Lang) -> String {
    // The styles are: 1 text, 2 a note, 3 a heading.
    let rows = rows(lang).into_iter().zip([(1, 2), (2, 2), (3, 3)]).map(|(cells, (row, style))| {
        let cells = cells.iter().zip('A'..).map(|(text, column)| {
            format!(
                r#"<c r="{column}{row}" s="{style}" t="inlineStr"><is><t>{}</t></is></c>"#,
                escape(text)
            )
        });
        format!(r#"<row r="{row}">{}</row>"#, cells.collect::<String>())
    });
    format!(
        r#"<worksheet xmlns="{MAIN}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="3" topLeftCell="A4" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols><col min="1" max="1" width="20" style="1" customWidth="1"/><col min="2" max="16" width="24" customWidth="1"/></cols><sheetData>{}</sheetData></worksheet>"#,
        rows.collect::<String>()
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{assert_generated, check, rules_in};

    #[test]
    fn the_shipped_templates_are_current_and_their_example_is_valid() {
        for lang in Lang::all() {
            for (ending, bytes) in [("csv", csv(lang).unwrap()), ("xlsx", xlsx(lang).unwrap())] {
                assert_generated(&format!("assets/template-{}.{ending}", lang.code()), &bytes);
                assert_eq!(rules_in(&check(&bytes)), ["feed-empty"]);
            }
            let mut filled = csv(lang).unwrap();
            write_csv_row(&mut filled, &rows(lang)[1]).unwrap();
            assert_eq!(
                (rules_in(&check(&filled)), &check(&filled)["summary"]["accepted"]),
                (vec![], &1.into())
            );
        }
    }
}
