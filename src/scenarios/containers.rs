//! Feeds in gzip and zip.

use std::io::{Cursor, Write};

use crate::testing::{VALID_CSV, VALID_XML, check, rules_in, to_json};
use crate::{Options, Verdict};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        writer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn each_feed_is_found_by_its_content_in_the_order_of_names() {
    let xml = VALID_XML.as_bytes();
    let archive = zip(&[
        ("z/no-ending", xml),
        ("cover.jpg", b"\xFF\xD8\xFF\xE0"),
        ("b.xlsx", include_bytes!("../../fixtures/spanish-excel.xlsx")),
        ("LEEME.txt", b"Adjunto las novedades."),
        ("__MACOSX/._a.xml", b"\0\x05\x16\x07"),
        ("~$b.xlsx", b"lock"),
        ("book.epub", &zip(&[("META-INF/container.xml", b"<container/>")])),
        ("a.zip", &zip(&[("inner.csv.gz", &gzip(VALID_CSV.as_bytes()))])),
        ("empty.xml", b""),
    ]);
    let reports = crate::check(&gzip(&archive)[..], "drop", &Options::default()).unwrap();
    let found: Vec<_> = reports.iter().map(|report| (report.file(), report.verdict())).collect();
    let expected = [
        ("drop/a.zip/inner.csv.gz", Verdict::Accepted),
        ("drop/b.xlsx", Verdict::Partial),
        ("drop/empty.xml", Verdict::Rejected),
        ("drop/z/no-ending", Verdict::Accepted),
    ];
    assert_eq!(found, expected);
    assert_eq!(rules_in(&check(zip(&[("cover.jpg", b"\xFF\xD8\xFF\xE0")]))), ["feed-not-onix"]);
}

#[test]
fn an_archive_that_is_cut_or_corrupt_is_rejected_whole() {
    let workbook = include_bytes!("../../fixtures/spanish-excel.xlsx").to_vec();
    for packed in [
        gzip(VALID_XML.as_bytes()),
        gzip(VALID_CSV.as_bytes()),
        zip(&[("a.xml", VALID_XML.as_bytes())]),
        workbook,
    ] {
        let mut flipped = packed.clone();
        // In a workbook, only the parts that are read count.
        let sheet = memchr::memmem::find(&packed, b"xl/worksheets/sheet1.xml");
        flipped[sheet.unwrap_or(0) + 100] ^= 4;
        for damaged in [&packed[..packed.len() - 3], &packed[..packed.len() / 2], &flipped] {
            assert_eq!(rules_in(&check(damaged)), ["feed-malformed"]);
        }
    }
}

#[test]
fn an_archive_without_end_is_refused() {
    let nested = (0..5).fold(VALID_XML.as_bytes().to_vec(), |bytes, _| gzip(&bytes));
    // Members of a gzip file may simply follow each other.
    let bomb = [gzip(VALID_CSV.as_bytes()), gzip(&vec![b'\n'; 1 << 20]).repeat(300)].concat();
    for bytes in [nested, gzip(&bomb), bomb] {
        let report = crate::check(&bytes[..], "bomb", &Options::default()).unwrap().remove(0);
        assert_eq!(rules_in(&to_json(report)), ["feed-limit"]);
    }
}

#[test]
fn padding_and_a_spanning_mark_change_nothing() {
    let (head, tail) = VALID_XML.as_bytes().split_at(300);
    let archive = zip(&[("a.xml", VALID_XML.as_bytes())]);
    for packed in [
        [gzip(VALID_XML.as_bytes()), vec![0; 70_000]].concat(),
        [gzip(head), vec![0; 9], gzip(tail), vec![0]].concat(),
        [b"PK\x07\x08", &archive[..]].concat(),
        [b"PK00", &archive[..]].concat(),
    ] {
        let feed = check(packed);
        assert_eq!((rules_in(&feed), &feed["summary"]["accepted"]), (vec![], &1.into()));
    }
    let with_junk = [gzip(VALID_XML.as_bytes()), vec![0, 0, 7]].concat();
    assert_eq!(rules_in(&check(with_junk)), ["feed-malformed"]);
}

#[test]
fn no_member_hides_behind_its_namesake() {
    let (xml, other) = (VALID_XML.as_bytes(), VALID_XML.replace("dormido", "despierto"));
    let mut archive = zip(&[
        ("a1.xml", xml),
        ("a2.xml", other.as_bytes()),
        ("b1.xml", xml),
        ("b2.xml", xml),
        ("c1.jpg", b"\xFF\xD8\xFF\xE0"),
        ("c2.jpg", b"\xFF\xD8\xFF\xE1"),
    ]);
    for at in 0..archive.len() - 5 {
        if matches!(&archive[at..at + 5], b"2.xml" | b"2.jpg") {
            archive[at] = b'1';
        }
    }
    let reports = crate::check(&archive[..], "z", &Options::default()).unwrap();
    let found: Vec<_> = reports.iter().map(|report| (report.file(), report.verdict())).collect();
    assert_eq!(found, [("z/a1.xml", Verdict::Rejected), ("z/b1.xml", Verdict::Accepted)]);
}

#[test]
fn deflate64_is_read() {
    // Without a match of the greatest length, a Deflate stream is a Deflate64 stream too.
    let mut archive = zip(&[("a.xml", VALID_XML.as_bytes())]);
    let directory = archive.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    (archive[8], archive[directory + 10]) = (9, 9);
    assert_eq!(check(archive)["summary"]["accepted"], 1);
}
