//! One catalogue, as LibreOffice saved it in three formats.

use std::io::{Cursor, Read, Write};

use proptest::prelude::*;

use crate::testing::{Desk, check, column, findings_in, seeded};

const FORMATS: [&[u8]; 3] = [
    include_bytes!("../../fixtures/catalogue.xlsx"),
    include_bytes!("../../fixtures/catalogue.xls"),
    include_bytes!("../../fixtures/catalogue.ods"),
];

#[test]
fn each_format_gives_what_the_sheet_shows() {
    for bytes in FORMATS {
        let mut desk = Desk::new();
        let report = desk.import(bytes);
        let books = desk.registrations().into_iter().map(|book| {
            let product = &book.product;
            let names = product.contributor_names();
            let (form, date) =
                (product.description.form.code.unwrap(), product.published().unwrap());
            format!(
                "{}|{names}|{form}|{}|{date}",
                book.title().unwrap(),
                product.publisher().unwrap()
            )
        });
        assert_eq!(
            books.collect::<Vec<_>>(),
            [
                "La ceiba y el río|Inés Quirós; Raúl Peña|BC|Ediciones Izote|2021-03-15",
                "La ceiba y el río|Inés Quirós; Raúl Peña|ED|Ediciones Izote|2021-03-15",
                "1932|Dalia Menjívar|BB|Ediciones Izote|2022-07",
                "川と木 & «Isla»|Mario Sigüenza|BC|Ediciones Izote|2023",
            ]
        );
        let remarks = findings_in(&report).into_iter().filter(|it| it["rule"] != "date-imprecise");
        let remarks: Vec<_> =
            remarks.map(|it| format!("{} {}", it["rule"].as_str().unwrap(), it["line"])).collect();
        assert_eq!(remarks, ["column-unknown 1", "cell-unusable 8", "row-doubtful 9"]);
    }
}

/// The old format's catalogue, with a change to its records and a name for their stream.
fn xls_with(name: &str, change: impl FnOnce(&mut Vec<u8>)) -> Vec<u8> {
    let mut records = Vec::new();
    let mut original = cfb::CompoundFile::open(Cursor::new(FORMATS[1])).unwrap();
    original.open_stream("Workbook").unwrap().read_to_end(&mut records).unwrap();
    change(&mut records);
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    file.create_stream(name).unwrap().write_all(&records).unwrap();
    file.into_inner().into_inner()
}

#[test]
fn the_old_format_is_read_as_other_programs_write_it() {
    let overcount = |records: &mut Vec<u8>| {
        let mut at = 0;
        while records[at..at + 2] != [0xFC, 0] {
            at += 4 + usize::from(u16::from_le_bytes([records[at + 2], records[at + 3]]));
        }
        records[at + 9] += 1;
    };
    let add_a_chart = |records: &mut Vec<u8>| {
        records.truncate(records.iter().rposition(|&byte| byte == 0x0A).unwrap() + 4);
        let point = [&[3, 2, 14, 0][..], &[0; 6], &7.0_f64.to_le_bytes()].concat();
        records
            .extend([&[9, 8, 4, 0, 0, 6, 0x20, 0][..], &point, &point, &[0x0A, 0, 0, 0]].concat());
    };
    let titles = |bytes: &[u8]| column(&check(bytes), "title").join("|");
    for bytes in [
        xls_with("BOOK", |_| ()),
        xls_with("Workbook", overcount),
        xls_with("Workbook", add_a_chart),
    ] {
        assert_eq!(titles(&bytes), titles(FORMATS[1]));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    /// The zips have checksums, so that only the old format lets damage through to its reader.
    #[test]
    fn a_damaged_workbook_gets_a_report(
        damage in proptest::collection::vec((0..FORMATS[1].len(), any::<u8>()), 1..12)
    ) {
        let mut bytes = FORMATS[1].to_vec();
        damage.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        prop_assert!(!crate::check(&bytes[..], "libros.xls", &crate::Options::default()).unwrap().is_empty());
    }
}
