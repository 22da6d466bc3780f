//! Any bytes as the cells of an .xlsx, an .ods and an .xls, each in a sound container.
#![no_main]

use std::io::{Cursor, Write};

use onixreg::Options;

fn zipped(parts: &[(&str, &[u8])]) -> Option<Vec<u8>> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in parts {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).ok()?;
        zip.write_all(bytes).ok()?;
    }
    Some(zip.finish().ok()?.into_inner())
}

/// The same bytes serve as the sheet, the styles and the shared texts.
fn xlsx(part: &[u8]) -> Option<Vec<u8>> {
    let relationships = "<Relationships><Relationship Id='a' Type='/worksheet' Target='part.xml'/>\
        <Relationship Id='b' Type='/styles' Target='part.xml'/>\
        <Relationship Id='c' Type='/sharedStrings' Target='part.xml'/></Relationships>";
    zipped(&[
        ("xl/workbook.xml", b"<workbook><sheet name='Books' id='a'/></workbook>"),
        ("xl/_rels/workbook.xml.rels", relationships.as_bytes()),
        ("xl/part.xml", part),
    ])
}

fn ods(content: &[u8]) -> Option<Vec<u8>> {
    zipped(&[
        ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet"),
        ("content.xml", &[b"<?xml version='1.0'?>", content].concat()),
    ])
}

fn xls(records: &[u8]) -> Option<Vec<u8>> {
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).ok()?;
    file.create_stream("Workbook").ok()?.write_all(records).ok()?;
    Some(file.into_inner().into_inner())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for workbook in [xlsx(bytes), ods(bytes), xls(bytes)] {
        let workbook = workbook.expect("memory can always be written");
        let reports = onixreg::check(&workbook[..], "books", &Options::default());
        assert!(!reports.expect("memory can always be read").is_empty());
    }
});
