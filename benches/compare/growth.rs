//! Whatever might grow faster than its input, at one size and at ten times that.

use std::fs::File;
use std::io::Write;

use crate::feeds::{self, Shape};
use crate::measure::{Job, row, side_by_side};

const VALID: &str = include_str!("../../fixtures/valid.xml");
const HEADINGS: &str = "ISBN,Title,Author,Form,Language,Imprint,Publisher,Country,Publication date";

/// Makes the files for a size, under a name of its own, and gives the command to measure.
type Case = fn(&str, u64) -> Job;

pub fn all() {
    println!("\nTen times as many (the time and memory are those of the larger)");
    let cases: [(&str, u64, Case); 13] = [
        ("versions of one ISBN, sent again", 1000, versions),
        ("contributors in a record", 1500, contributors),
        ("names in a cell", 150, names),
        ("columns", 1000, columns),
        ("rows of a workbook", 10_000, workbook_rows),
        ("merged ranges", 3000, merged_ranges),
        ("zip members", 500, zip_members),
        ("publishers", 1000, publishers),
        ("prefixes", 1000, prefixes),
        ("audit events", 20_000, audit_events),
        ("books undone", 10_000, undo),
        ("numbers assigned from a prefix", 10_000, |name, count| {
            assigned(name, count, "--publisher 1")
        }),
        ("numbers assigned from a shared block", 10_000, |name, count| {
            assigned(name, count, "--shared")
        }),
    ];
    for (index, (name, count, case)) in cases.into_iter().enumerate() {
        let jobs = [count, 10 * count].map(|count| case(&format!("{index}-{count}"), count));
        let results = side_by_side(&jobs, 3);
        let growth = results[1].seconds / results[0].seconds;
        row(name, results[1], &format!("{growth:5.1} times the time of {count}"));
    }
    let sheet = each(1_000_000, |index| book(index, "Inés Peña"));
    let sheet = format!("{HEADINGS}\n{sheet}");
    let bytes = encoding_rs::WINDOWS_1252.encode(&sheet).0;
    write("large.csv", &bytes);
    let size = format!("{} MB", bytes.len() / 1_000_000);
    row("check of a CSV in Windows-1252", Job::onixreg("check large.csv").run(true), &size);
}

fn write(name: &str, bytes: impl AsRef<[u8]>) {
    std::fs::write(name, bytes).expect("the folder should be writable");
}

fn each(count: u64, text: impl Fn(u64) -> String) -> String {
    (0..count).map(text).collect()
}

/// A word of letters alone, and another for each index.
fn word(index: u64) -> String {
    index
        .to_string()
        .bytes()
        .flat_map(|digit| [char::from(b"bcdfglmnpr"[usize::from(digit - b'0')]), 'a'])
        .collect()
}

fn book(index: u64, author: &str) -> String {
    format!(
        "{},Crónica del volcán {index},{author},BC,spa,Torogoz,Editorial Maquilishuat,SV,2024-09-18\n",
        feeds::isbn(index)
    )
}

/// Imports the file `name` into a registry, and then measures `line` on copies of that.
fn after_import(name: &str, line: &str) -> Job {
    Job::onixreg(&format!("import {name} --registry {name}.sqlite")).run(false);
    Job::onixreg(line).on_copy_of(&format!("{name}.sqlite"))
}

fn versions(name: &str, count: u64) -> Job {
    let record =
        &VALID[VALID.find("<Product>").unwrap_or(0)..VALID.find("</ONIXMessage>").unwrap_or(0)];
    let measured = |index| {
        let measure = format!(
            "<Measure><MeasureType>08</MeasureType><Measurement>{}</Measurement>\
            <MeasureUnitCode>gr</MeasureUnitCode></Measure><TitleDetail>",
            index + 1
        );
        record.replace("<TitleDetail>", &measure)
    };
    write(name, VALID.replace(record, &each(count, measured)));
    after_import(name, &format!("import {name}"))
}

/// The update has other names, so that each must be compared with those on file.
fn contributors(name: &str, count: u64) -> Job {
    let credited = |first| {
        let one = |index| {
            format!(
                "<Contributor><ContributorRole>A01</ContributorRole><PersonName>Ana {}</PersonName></Contributor>",
                word(first + index)
            )
        };
        VALID.replace("<Language>", &(each(count, one) + "<Language>"))
    };
    write(name, credited(0));
    write(&format!("{name}-update"), credited(count));
    after_import(name, &format!("import {name}-update"))
}

fn names(name: &str, count: u64) -> Job {
    let cell = each(count, |index| format!("Ana {}; ", word(index)));
    write(name, format!("{HEADINGS}\n{}", each(50, |index| book(index, &cell))));
    Job::onixreg(&format!("check {name}"))
}

fn columns(name: &str, count: u64) -> Job {
    let more = each(count, |index| format!(",Nota {}", word(index)));
    let books = each(50, |index| book(index, "Ana Ruiz").replace('\n', &format!("{more}\n")));
    write(name, format!("{HEADINGS}{more}\n{books}"));
    Job::onixreg(&format!("check {name}"))
}

fn workbook(name: &str, books: u64, merged: u64) -> Job {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet();
    let text = format!("{HEADINGS}\n{}", each(books, |index| book(index, "Ana Ruiz")));
    for (row, line) in (0..).zip(text.lines()) {
        sheet.write_row(row, 0, line.split(',')).expect("the row should fit");
    }
    for pair in 0..merged as u32 {
        sheet
            .merge_range(2 * pair + 1, 5, 2 * pair + 2, 5, "Torogoz", &Default::default())
            .expect("the ranges should not overlap");
    }
    workbook.save(name).expect("the folder should be writable");
    Job::onixreg(&format!("check {name}"))
}

fn workbook_rows(name: &str, count: u64) -> Job {
    workbook(name, count, 0)
}

fn merged_ranges(name: &str, count: u64) -> Job {
    workbook(name, 2 * count, count)
}

fn zip_members(name: &str, count: u64) -> Job {
    let mut zip = zip::ZipWriter::new(File::create(name).expect("the folder should be writable"));
    for index in 0..count {
        zip.start_file(format!("{index}.xml"), zip::write::SimpleFileOptions::default())
            .expect("the name should be new");
        zip.write_all(VALID.as_bytes()).expect("the archive should fit on disk");
    }
    zip.finish().expect("the archive should fit on disk");
    Job::onixreg(&format!("check {name}"))
}

fn load(name: &str, rows: String) -> Job {
    write(name, format!("Name,Country,Prefixes\n{rows}"));
    Job::onixreg(&format!("publisher load {name}")).into_new("new.sqlite")
}

fn publishers(name: &str, count: u64) -> Job {
    load(name, each(count, |index| format!("Editorial {},ES,\n", word(index))))
}

fn prefixes(name: &str, count: u64) -> Job {
    let blocks = each(count, |index| format!("978-0-{};", 9_500_000 + index));
    load(name, format!("Izote,GB,{blocks}\n"))
}

fn audit_events(name: &str, count: u64) -> Job {
    const SQL: &str = "
        WITH RECURSIVE counted (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counted WHERE n < ?)
        INSERT INTO audit (recorded_at, actor, action, subject)
        SELECT recorded_at, actor, action, n FROM counted, (SELECT * FROM audit LIMIT 1)";
    write(name, VALID);
    let job = after_import(name, "audit");
    let registry = rusqlite::Connection::open(format!("{name}.sqlite"));
    registry.and_then(|sql| sql.execute(SQL, [count])).expect("the events should be added");
    job
}

fn undo(name: &str, count: u64) -> Job {
    let file = File::create(name).expect("the folder should be writable");
    feeds::write(file, Shape::Subset, 0..count).expect("the feed should fit on disk");
    after_import(name, "undo 1 --reason benchmark")
}

fn assigned(name: &str, count: u64, holder: &str) -> Job {
    for line in ["publisher add Izote --country GB", &format!("prefix add 978-0-19 {holder}")] {
        Job::onixreg(&format!("{line} --registry {name}.sqlite")).run(false);
    }
    let rows = each(count, |index| {
        book(index, "Ana Ruiz").replacen(&feeds::isbn(index).to_string(), "", 1)
    });
    write(name, format!("{HEADINGS}\n{}", rows.replace("Editorial Maquilishuat", "Izote")));
    let line = format!("import {name} --publisher 1 --assign");
    Job::onixreg(&line).on_copy_of(&format!("{name}.sqlite"))
}
