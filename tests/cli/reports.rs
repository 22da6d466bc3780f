//! What reports say, in each format and language.

use crate::support::{Office, VALID, assert_follows, feed, project_file};

#[test]
fn every_fixture_gives_json_that_follows_the_schema() {
    let office = Office::new();
    for entry in std::fs::read_dir(project_file("fixtures/rules")).unwrap().map(Result::unwrap) {
        office.write(
            &format!("rules/{}", entry.file_name().display()),
            std::fs::read(entry.path()).unwrap(),
        );
    }
    office.write("whole.xml", std::fs::read(project_file("fixtures/whole-subset.xml")).unwrap());
    for line in ["check rules", "import whole.xml valid.xml rules --lang es", "report 3"] {
        assert_follows(
            "report.schema.json",
            &serde_json::from_str(&office.pipe(&format!("{line} --format json"), b"").stdout)
                .unwrap(),
        );
    }
    office.run("retire 9789996155109 --reason misprinted", 0);
    for line in office.run("export", 0).lines() {
        let registration: serde_json::Value = serde_json::from_str(line).unwrap();
        assert_follows("registration.schema.json", &registration);
        assert_follows(
            "registration.schema.json",
            &office.json(&format!("show {} --history", registration["isbn"].as_str().unwrap()), 0),
        );
    }
}

#[test]
fn a_repeated_warning_is_counted_unless_all_are_asked_for() {
    let office = Office::new();
    office.write("feed.xml", feed(0, 1201).replacen("Torogoz", "", 1200));
    let (brief, full) = (office.run("check feed.xml", 0), office.run("check feed.xml --all", 0));
    assert_eq!(
        [&brief, &full].map(|text| text.matches("warning[imprint-missing]").count()),
        [5, 1200]
    );
    assert!(
        brief.contains("1,195 more warnings") && brief.contains("1,200  warning  imprint-missing")
    );
}

#[test]
fn the_help_command_takes_a_language() {
    let office = Office::new();
    let spanish = office.run("check --help --lang es", 0);
    assert!(spanish.contains("Ejemplos"));
    for line in ["help check --lang es", "help --lang=es check"] {
        assert_eq!(office.run(line, 0), spanish);
    }
}

#[test]
fn a_stored_batch_reads_again_in_another_language_and_format() {
    let office = Office::new();
    let spanish = office.run("import example.xml --lang es --report first.csv", 1);
    assert!(
        spanish.contains("dígito de control")
            && spanish.contains("6 libros: 4 sin errores, 2 con errores.")
    );
    assert_eq!(office.run("report 1 --lang es", 1), spanish);
    assert_eq!(office.run("report 1 --lang es --format csv", 1), office.text("first.csv"));
    assert!(office.run("report 1", 1).contains("terminology code for French"));
    office.refuses("report 2", 1, "no batch 2");
}

#[test]
fn publishers_text_stays_text_everywhere() {
    let office = Office::new();
    let title = "=cmd|x &lt;img src=x onerror=a()> &#x202E;\u{9B}\u{1B}[2J";
    office.write("good.xml", VALID.replace("Crónica del volcán dormido", title));
    office.write("bad.xml", office.text("good.xml").replace(">SV<", ">@SUM(&lt;b>)<"));
    office.run("import good.xml", 0);
    for line in ["check bad.xml", "search cmd"] {
        for format in ["text", "json", "csv", "html"] {
            let text = office.pipe(&format!("{line} --format {format}"), b"").stdout;
            assert!(
                text.contains("cmd|x") && !text.contains(['\u{1B}', '\u{9B}', '\u{202E}']),
                "{line} as {format}"
            );
            assert!(format != "html" || !(text.contains("<img") || text.contains("<b>")));
            assert!(
                format != "csv"
                    || !(text.contains(",=") || text.contains(",@") || text.contains(",\"="))
            );
        }
    }
    assert!(
        !office.run("show 9789996155017 --history", 0).contains(['\u{1B}', '\u{9B}', '\u{202E}'])
    );
}

#[test]
fn a_page_of_many_findings_says_what_it_leaves_to_the_csv() {
    let office = Office::new();
    let rare = VALID[VALID.find("<Product>").unwrap()..].replace("20240918", "20240931");
    office.write(
        "feed.xml",
        feed(0, 2000).replace(">SV<", ">UK<").replace("</ONIXMessage>\n", &rare),
    );
    office.run("check feed.xml -o r.html --report r.csv", 1);
    let page = office.text("r.html");
    assert!(
        page.contains("501 of the 2,001 records")
            && page.contains("20240931")
            && !page.contains("<script")
    );
    assert_eq!(office.text("r.csv").lines().count(), 2002);
}

#[test]
fn explain_gives_one_rule_or_all() {
    let office = Office::new();
    assert!(office.run("explain isbn-reused --lang es", 0).contains("5.1, 5.2, 5.4, 5.14"));
    assert_eq!(
        office.json("explain", 0).as_array().unwrap().len(),
        std::fs::read_dir(project_file("fixtures/rules")).unwrap().count()
    );
    office.refuses("explain isbn-reuse", 2, "did you mean isbn-reused?");
}

#[test]
fn the_workbook_of_a_stored_batch_lists_its_books() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    office.run("report 1 -o batch.xlsx", 0);
    let mut workbook =
        zip::ZipArchive::new(std::io::Cursor::new(office.read("batch.xlsx"))).unwrap();
    let texts = std::io::read_to_string(workbook.by_name("xl/sharedStrings.xml").unwrap()).unwrap();
    assert!(texts.contains("978-99961-55-01-7") && texts.contains("volcán dormido"), "{texts}");
}
