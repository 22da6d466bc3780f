//! Any bytes as the entities, title and date of one record. This reaches the decoding and the
//! repairs.
#![no_main]

use onixreg::{Lang, Options, ReportFormat, Verdict};

const VALID: &str = include_str!("../../fixtures/valid.xml");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let template = VALID
        .replace("<ONIXMessage", "<!DOCTYPE x [<!ENTITY e '\0'>]><ONIXMessage")
        .replace("dormido", "\0")
        .replace("20240918", "\0");
    let mut given = bytes.splitn(3, |&byte| byte == b'|');
    let [title, date, entity] = [(); 3].map(|()| given.next().unwrap_or_default());
    let feed: Vec<u8> = template
        .split('\0')
        .zip([entity, title, date, b""])
        .flat_map(|(fixed, given)| [fixed.as_bytes(), given].concat())
        .collect();

    let mut report = onixreg::check(&feed[..], "feed", &Options::default())
        .expect("memory can always be read")
        .remove(0);
    if entity.is_empty() && !bytes.contains(&b'<') {
        assert!(
            report.verdict() != Verdict::Rejected && report.summary().records == 1,
            "text alone never costs the feed"
        );
    }
    report
        .write(ReportFormat::Json, Lang::ENGLISH, std::io::sink())
        .expect("a sink can always be written");
});
