//! What must hold for any input.

use std::io::Read;

use proptest::prelude::*;

use crate::testing::{Record, check_with, message, seeded, to_json};
use crate::{Lang, Options, ReportFormat};

const FIXTURES: [&[u8]; 5] = [
    include_bytes!("../../fixtures/example.xml"),
    include_bytes!("../../fixtures/whole-subset.xml"),
    include_bytes!("../../fixtures/older-elements-2.1.xml"),
    include_bytes!("../../fixtures/spanish-excel.csv"),
    include_bytes!("../../fixtures/spanish-excel.xlsx"),
];

const SPLINTERS: [&[u8]; 20] = [
    b"<",
    b">",
    b"&",
    b"\"",
    b";",
    b"\r",
    b"\0",
    b"\xFF",
    b"\xC3",
    "ñ".as_bytes(),
    "\u{FEFF}".as_bytes(),
    b"<!--",
    b"<![CDATA[",
    b"]]>",
    b"<?",
    b"<Product>",
    b"</Product>",
    b"</ONIXMessage>",
    b"&#x0;",
    b"<!DOCTYPE a [",
];

/// Where, how many bytes to remove there, and what to put in.
fn mutations(
    most: usize,
) -> impl Strategy<Value = Vec<(prop::sample::Index, usize, &'static [u8])>> {
    prop::collection::vec(
        (
            any::<prop::sample::Index>(),
            prop_oneof![Just(0), 0..40usize],
            prop::sample::select(&SPLINTERS[..]),
        ),
        1..most,
    )
}

fn mutated(bytes: &[u8], mutations: &[(prop::sample::Index, usize, &[u8])]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for (at, removed, splinter) in mutations {
        let at = at.index(bytes.len());
        bytes.splice(at..bytes.len().min(at + removed), splinter.iter().copied());
    }
    bytes
}

/// Gives at most this many bytes for each read.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = buffer.len().min(self.1);
        self.0.read(&mut buffer[..count])
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn any_mutation_of_a_fixture_gets_a_report_in_every_format(
        fixture in 0..FIXTURES.len(),
        mutations in mutations(6),
        spanish: bool,
    ) {
        let reports = crate::check(&mutated(FIXTURES[fixture], &mutations)[..], "feed", &Options::default()).unwrap();
        prop_assert!(!reports.is_empty());
        for mut report in reports {
            for format in [ReportFormat::Text, ReportFormat::Csv, ReportFormat::Html] {
                let mut out = Vec::new();
                report.write(format, if spanish { Lang::SPANISH } else { Lang::ENGLISH }, &mut out).unwrap();
                let is_control = |c: char| c.is_control() && !c.is_ascii_whitespace();
                prop_assert!(!String::from_utf8(out).unwrap().contains(is_control));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(10))]

    #[test]
    fn results_depend_neither_on_reads_nor_on_threads(
        mutations in mutations(30),
        read_bytes in 1..5000usize,
        threads in 2..6usize,
        wide: bool,
    ) {
        // Long enough for several chunks, and with repeats whose outcome depends on their order.
        let record = |n: u64| Record::numbered(n % 170).with("Torogoz", &format!("Sello {}", n % 3));
        let records: Vec<_> = (0..450).map(record).collect();
        let mut bytes = mutated(message(&records).as_bytes(), &mutations);
        if wide {
            bytes = String::from_utf8_lossy(&bytes).encode_utf16().flat_map(u16::to_le_bytes).collect();
        }
        let with = |threads: usize| Options { threads: threads.try_into().unwrap(), ..Options::default() };
        let trickled = crate::check(Trickle(&bytes, read_bytes), "feed", &with(threads)).unwrap().remove(0);
        prop_assert_eq!(to_json(trickled), check_with(&bytes, &with(1)));
    }
}
