//! Any text as a heading and as the cells of one book. This reaches the headings, names, languages,
//! forms, editions and dates.
#![no_main]

use onixreg::{Lang, Options, ReportFormat};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut given = text.splitn(4, '\n').map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")));
    let [names, heading, cell, rest] = [(); 4].map(|()| given.next().unwrap_or_default());
    let sheet = format!(
        "ISBN,Title,Author,{heading},Form,Language,Edition,Publisher,Country,Publication date\n\
         9789996155017,Isla de sal,{names},{cell},{rest},{rest},{rest},{names},{rest},{rest}\n"
    );
    for mut report in onixreg::check(sheet.as_bytes(), "a.csv", &Options::default())
        .expect("memory can always be read")
    {
        report
            .write(ReportFormat::Html, Lang::SPANISH, std::io::sink())
            .expect("a sink can always be written");
    }
});
