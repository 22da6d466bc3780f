//! One catalogue, as LibreOffice saved it in three formats.

use proptest::prelude::*;

use crate::testing::{Desk, findings_in, seeded};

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
