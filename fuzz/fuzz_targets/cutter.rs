//! Any bytes as a whole input. This reaches the cutter, the envelope, the containers and the
//! sheets.
#![no_main]

use onixreg::{Lang, Options, ReportFormat};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for mut report in
        onixreg::check(bytes, "feed", &Options::default()).expect("memory can always be read")
    {
        let summary = report.summary();
        assert_eq!(summary.records, summary.accepted + summary.rejected);
        report
            .write(ReportFormat::Text, Lang::SPANISH, std::io::sink())
            .expect("a sink can always be written");
    }
});
