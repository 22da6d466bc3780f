//! The yearly report.

use serde_json::{Value, json};

use crate::Lang;
use crate::report::statistics;
use crate::service::stats::{self, Scope, Table};
use crate::testing::{Desk, Record, VALID_XML};

fn counted(desk: &Desk, year: Option<&str>) -> stats::Stats {
    stats::stats(&desk.registry, desk.actor, Scope::between(year, year).unwrap(), &desk.options)
        .unwrap()
}

fn table(stats: &stats::Stats, table: Table) -> Value {
    stats.tables[&table].iter().map(|row| json!([row.value, row.count])).collect()
}

#[test]
fn every_table_adds_up_and_has_the_year_before_beside_it() {
    let mut desk = Desk::new();
    desk.options.set_for_takeover();
    let rows = [
        "Thema;Dewey;Ciudad;Edición;Idioma original;Formato;Tiraje;Fecha de registro",
        "FBA;863.7;AHUACHAPAN;;fre;EPUB;;2009-06-17",
        "FBA;;Ahuachapán;2;spa;BC;1.500;2009",
        ";;;1;;;500;2009-06-01",
        ";004.6;Sonsonate;;;;;2008-06-30",
        ";;;;;;;",
    ];
    let head = |n: u64| {
        if n == 0 {
            "ISBN;Título;Idioma".to_owned()
        } else {
            format!("{};Libro {n};spa", Record::isbn(n))
        }
    };
    desk.import((0..).zip(rows).map(|(n, row)| format!("{};{row}\n", head(n))).collect::<String>());

    let stats = counted(&desk, Some("2009"));
    let totals = [
        stats.registered,
        stats.first_editions,
        stats.translations,
        stats.digital,
        stats.copies,
        stats.undated,
    ];
    assert_eq!(totals, [3, 2, 1, 1, 2000, 1]);
    assert_eq!(table(&stats, Table::Subjects), json!([["800", 1], ["F", 1], ["", 1]]));
    assert_eq!(table(&stats, Table::Cities), json!([["Ahuachapán", 2], ["", 1]]));
    let months = table(&stats, Table::Months);
    assert_eq!(
        json!([months[0], months[5], months[11], months[12]]),
        json!([["2009-01", 0], ["2009-06", 2], ["2009-12", 0], ["", 1]])
    );
    // From June to June, and the books with no month.
    assert_eq!(counted(&desk, None).tables[&Table::Months].len(), 14);
    let mut text = Vec::new();
    statistics::write_text(&mut text, &stats, 10, Lang::ENGLISH).unwrap();
    let text = String::from_utf8(text).unwrap();
    assert!(text.contains("2009-02") && !text.contains("Sonsonate"), "{text}");
    assert_eq!(table(stats.year_before.as_ref().unwrap(), Table::Subjects), json!([["000", 1]]));
    for stats in [&stats, &counted(&desk, None)] {
        for (table, rows) in stats.tables.iter().filter(|(table, _)| **table != Table::Rejections) {
            assert_eq!(
                rows.iter().map(|row| row.count).sum::<u64>(),
                stats.registered,
                "{table:?}"
            );
        }
    }
    let page = statistics::charts(&stats, 10, None, Lang::SPANISH).into_string();
    assert!(
        page.contains(r#"2009-06</bdi></th><td class="count">2</td><td class="count before">1<"#)
    );
    assert!(page.contains("800 Literatura") && page.contains("Thema F"));
    assert!(page.contains("<h2>3 registrados</h2>") && page.contains("Sonsonate"));
    let mut workbook = Vec::new();
    statistics::write_xlsx(&mut workbook, &stats, None, Lang::SPANISH).unwrap();
    assert!(workbook.starts_with(b"PK"));
}

#[test]
fn the_agencys_zone_decides_the_year() {
    let mut desk = Desk::new();
    desk.options.fixed_time = "2026-01-01T03:00:00Z".parse().ok();
    desk.import(VALID_XML);
    let years = |desk: &Desk| {
        ["2025", "2026"].map(|year| counted(desk, Some(year))).map(|it| (it.registered, it.batches))
    };
    assert_eq!(years(&desk), [(0, 0), (1, 1)]);
    desk.options.set_zone("America/El_Salvador").unwrap();
    assert_eq!(years(&desk), [(1, 1), (0, 0)]);
}

#[test]
fn cancelled_books_have_a_total_of_their_own() {
    let mut desk = Desk::new();
    let status = "<PublishingStatus>01</PublishingStatus><PublishingDate>";
    desk.import(VALID_XML.replace("<PublishingDate>", status));
    let stats = counted(&desk, None);
    assert_eq!([stats.registered, stats.cancelled], [1, 1]);
    let page = statistics::charts(&stats, 10, None, Lang::ENGLISH).into_string();
    assert!(page.contains(r#"cancelled</bdi></th><td class="count">1<"#), "{page}");
}
