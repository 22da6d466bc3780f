//! Any bytes as the DOCTYPE of a message that uses an entity.
#![no_main]

use onixreg::{Lang, Options, ReportFormat};

const VALID: &str = include_str!("../../fixtures/valid.xml");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let message = VALID[VALID.find("<ONIXMessage").unwrap_or_default()..].replace("dormido", "&e;");
    let feed = [b"<!DOCTYPE ONIXMessage [<!ENTITY ", bytes, b">]>", message.as_bytes()].concat();
    for mut report in
        onixreg::check(&feed[..], "feed", &Options::default()).expect("memory can always be read")
    {
        report
            .write(ReportFormat::Text, Lang::ENGLISH, std::io::sink())
            .expect("a sink can always be written");
    }
});
