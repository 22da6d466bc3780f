//! Subjects, pages, the city, the audience and the print run, from each format to each export.

use serde_json::{Value, json};

use crate::export::{csv, marc, onix};
use crate::model::codes::Sent;
use crate::model::sender::Sender;
use crate::service::judging::Check;
use crate::service::{Actor, catalogue};
use crate::testing::{
    Desk, Record, VALID_CSV, VALID_XML, column, findings_in, message, rules_in, to_json,
    with_only_feed,
};
use crate::{Level, Options};

const ONIX_2: &str = include_str!("../../fixtures/valid-2.1.xml");

fn subject(scheme: &str, code: &str, flag: &str) -> String {
    format!(
        "<Subject>{flag}<SubjectSchemeIdentifier>{scheme}</SubjectSchemeIdentifier><SubjectCode>{code}</SubjectCode></Subject>"
    )
}

fn extent(kind: &str, value: &str) -> String {
    format!(
        "<Extent><ExtentType>{kind}</ExtentType><ExtentValue>{value}</ExtentValue><ExtentUnit>03</ExtentUnit></Extent>"
    )
}

fn described() -> Record {
    let details = [
        extent("08", "192"),
        extent("11", "184"),
        subject("93", "DCF", ""),
        subject("12", "DCF", ""),
        subject("01", "004.60", "<MainSubject/>"),
        "<Audience><AudienceCodeType>01</AudienceCodeType><AudienceCodeValue>03</AudienceCodeValue></Audience>".to_owned(),
    ];
    let supply = "<ProductSupply><MarketPublishingDetail><MarketPublishingStatus>04</MarketPublishingStatus>\
        <InitialPrintRun>1.500 ejemplares</InitialPrintRun></MarketPublishingDetail><SupplyDetail><Supplier>\
        <SupplierRole>01</SupplierRole><SupplierName>M</SupplierName></Supplier><ProductAvailability>20\
        </ProductAvailability><UnpricedItemType>02</UnpricedItemType></SupplyDetail></ProductSupply></Product>";
    Record::valid()
        .with("</Language>", &format!("</Language>{}", details.concat()))
        .with("<CountryOf", "<CityOfPublication>Santa Tecla</CityOfPublication><CountryOf")
        .with("</Product>", supply)
}

fn sheet(headings: &str, cells: &str) -> String {
    VALID_CSV
        .replace("date\n", &format!("date,{headings}\n"))
        .replace("-18\n", &format!("-18,{cells}\n"))
}

fn details_of(desk: &Desk) -> Value {
    let book = desk.registrations().remove(0).product;
    let description = book.description;
    let subjects = description.subjects.iter().map(|it| format!("{} {}", it.scheme, it.code));
    json!([
        subjects.collect::<Vec<_>>(),
        description.pages,
        book.publishing.city,
        description.audience,
        book.print_run
    ])
}

#[test]
fn every_format_gives_the_same_details() {
    let in_onix_2 = "<NumberOfPages>184</NumberOfPages><MainSubject><MainSubjectSchemeIdentifier>01\
        </MainSubjectSchemeIdentifier><SubjectCode>004.60</SubjectCode></MainSubject>"
        .to_owned()
        + &subject("93", "DCF", "")
        + "<AudienceCode>03</AudienceCode><CityOfPublication>Santa Tecla</CityOfPublication>\
        <InitialPrintRun>1,500</InitialPrintRun></Product>";
    for feed in [
        message(&[described()]),
        ONIX_2.replace("</Product>", &in_onix_2),
        sheet(
            "Dewey,Thema,Páginas,Ciudad,Público,Tiraje",
            "004.60,DCF,184 p.,Santa Tecla,Juvenil,1.500",
        ),
    ] {
        let mut desk = Desk::new();
        assert!(!rules_in(&desk.import(feed)).contains(&"detail-invalid"));
        assert_eq!(
            details_of(&desk),
            json!([["01 004.60", "93 DCF"], 184, "Santa Tecla", ["03"], 1500])
        );
        assert_eq!(["tecla", "004.60"].map(|words| desk.search(words).len()), [1, 1]);
        assert_eq!(desk.damage(), []);
    }
}

#[test]
fn cells_as_people_write_them() {
    for (heading, cell, expected, is_questioned) in [
        ("CDD", "\"863,7\"", json!(["01 863.7"]), false),
        ("Dewey", "863.7 - Novela; 972.84", json!(["01 863.7", "01 972.84"]), false),
        ("Dewey", "\"863, 972\"", json!(["01 863", "01 972"]), false),
        ("Dewey", "\"863,972\"", json!([]), true),
        ("Dewey", "\"863,440000000001\"", json!(["01 863.44"]), false),
        ("Dewey", "4.6", json!([]), true),
        ("Dewey", "863; novela", json!(["01 863"]), true),
        ("CDU", "821.134.2-31", json!(["09 821.134.2-31"]), false),
        ("Thema", "\"FBA, FYB\"", json!(["93 FBA", "93 FYB"]), false),
        ("BISAC", "#REF!", json!([]), true),
        ("Público", "Infantil y juvenil", json!(["02", "03"]), false),
        ("Público", "Infantojuvenil", json!(["02", "03"]), false),
        ("Público", "Público en general", json!(["01"]), false),
        ("Audience", "2; 12", json!(["02", "12"]), true),
        ("Público", "Infantil; marcianos", json!(["02"]), true),
        ("Páginas", "N/A", json!(null), false),
        ("Páginas", "muchas", json!(null), true),
        ("Tiraje", "1.5", json!(null), true),
        ("Ciudad", "[s.l.]", json!(null), false),
        ("Ciudad", "2021", json!(null), true),
        ("Ciudad", "Desconocida", json!(null), false),
        ("Ciudad", "San Salvador; Madrid", json!("San Salvador"), false),
        ("CDU", "87.5", json!([]), true),
        ("Ciudad", "\"México, D. F.\"", json!("México, D. F."), false),
    ] {
        let mut desk = Desk::new();
        desk.options.set_strict();
        let report = desk.import(sheet(heading, cell));
        assert_eq!(column(&report, "action"), ["registered"], "{cell}");
        assert_eq!(rules_in(&report), ["detail-invalid"][..is_questioned.into()], "{cell}");
        let details = details_of(&desk);
        let stored =
            details.as_array().unwrap().iter().find(|it| !it.is_null() && **it != json!([]));
        assert_eq!(
            stored,
            Some(&expected).filter(|it| !it.is_null() && **it != json!([])),
            "{cell}"
        );
    }
}

#[test]
fn a_bad_detail_in_onix_is_said_once_and_rejects_nothing() {
    let mut options = Options::default();
    options.set_strict();
    let bad = described()
        .with("004.60", "Poesía")
        .with(">03</AudienceCodeValue>", ">99</AudienceCodeValue>")
        .with(">184<", ">x<");
    let report = crate::testing::check_with(message(&[bad]), &options);
    assert_eq!((rules_in(&report), findings_in(&report).len()), (vec!["detail-invalid"], 3));
    assert_eq!(report["verdict"], "accepted");
}

#[test]
fn a_bad_detail_directly_inside_the_subset_rejects_nothing_either() {
    let mut options = Options::default();
    options.set_strict();
    for bad in [
        Record::valid().with("</Language>", "</Language><AudienceCode>ZZ</AudienceCode>"),
        Record::valid().with("<CountryOf", "<CityOfPublication></CityOfPublication><CountryOf"),
    ] {
        let report = crate::testing::check_with(message(&[bad]), &options);
        assert_eq!(
            (report["verdict"].as_str(), findings_in(&report).len()),
            (Some("accepted"), 1),
            "{report}"
        );
    }
}

#[test]
fn a_rows_print_run_is_counted_once() {
    for (headings, runs, rules) in [
        ("ISBN PDF,ISBN impreso", [None, Some(1500)], vec![]),
        ("ISBN rústica,ISBN tapa dura", [Some(1500), None], vec!["detail-invalid"]),
    ] {
        let mut desk = Desk::new();
        let report = desk.import(format!(
            "{headings},Título,Autor,Idioma,Sello,Editorial,País,Fecha,Tiraje\n\
             9789996155017,9789996155024,Isla,Ana Ruiz,spa,Sol,Sol,SV,2021-03-15,1.500\n"
        ));
        let stored: Vec<_> = desk.registrations().iter().map(|it| it.product.print_run).collect();
        assert_eq!((stored, rules_in(&report)), (runs.into(), rules));
    }
}

#[test]
fn a_required_detail_that_cannot_be_read_rejects_with_its_cause() {
    let mut desk = Desk::new();
    desk.options.set_level("pages-missing", Level::Deny).unwrap();
    for (feed, said) in [
        (sheet("Pages", "many"), "many"),
        (VALID_CSV.to_owned(), "no column"),
        (VALID_XML.to_owned(), "no number"),
    ] {
        let report = desk.import(feed);
        let [finding] = findings_in(&report)[..] else { panic!("{report}") };
        assert_eq!([&finding["rule"], &finding["severity"]], ["pages-missing", "error"]);
        assert!(finding["message"].as_str().unwrap().contains(said), "{finding}");
    }
}

#[test]
fn details_are_filled_in_without_a_doubt_and_a_sheet_touches_only_its_own() {
    let mut desk = Desk::new();
    desk.import(VALID_XML);
    let report = desk.import(message(&[described()]));
    assert_eq!((column(&report, "action"), rules_in(&report)), (vec!["updated"], vec![]));
    desk.import(sheet("Dewey,Pages", "861,many"));
    assert_eq!(details_of(&desk), json!([["01 861", "93 DCF"], 184, "Santa Tecla", ["03"], 1500]));
    assert_eq!(desk.amend(Record::isbn(1), &["Thema=DCF; poems"]).unwrap()["verdict"], "partial");
}

#[test]
fn marc_has_the_details_and_no_cancelled_book_looks_live() {
    let mut desk = Desk::new();
    let other_form = "</PublishingDetail><RelatedMaterial><RelatedProduct><ProductRelationCode>27\
        </ProductRelationCode><ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>9789996155024\
        </IDValue></ProductIdentifier></RelatedProduct></RelatedMaterial>";
    let book = described().with("</PublishingDetail>", other_form);
    let cancelled = book
        .clone()
        .with("<PublishingDate>", "<PublishingStatus>01</PublishingStatus><PublishingDate>");
    let [live, void] = [book, cancelled].map(|record| {
        desk.import(message(&[record]));
        let mut marc = Vec::new();
        marc::Record::of(&desk.registrations()[0], "SV", &desk.options)
            .write_iso_2709(&mut marc)
            .unwrap();
        String::from_utf8(marc).unwrap().replace('\x1F', "$").replace('\x1E', "\n")
    });
    for field in [
        "es ||||d |",
        " 7$aDCF$2thema",
        "04$a004.60",
        " 1$aSanta Tecla :$b",
        "$a184 pages\n",
        "$avolume$bnc",
        "08$iOther form$z9789996155024",
        "$a9789996155017",
    ] {
        assert!(live.contains(field), "no {field} in {live}");
    }
    assert!(!live.contains("$a1500") && !live.contains("cancelled"));
    assert_eq!([&live[5..6], &void[5..6]], ["n", "d"]);
    assert!(void.contains("$z9789996155017") && void.contains("Publication cancelled."));
}

#[test]
fn the_print_run_stays_with_the_agency() {
    let mut desk = Desk::new();
    desk.import(message(&[described()]));
    let book = desk.registrations().remove(0);
    let mut xml = Vec::new();
    let sender = Sender::named(Some("Editorial Maquilishuat"));
    let mut export = onix::Message::start(&mut xml, &sender, Sent::at(1_760_000_000)).unwrap();
    export.registration(&book).and_then(|()| export.end()).unwrap();
    let xml = String::from_utf8(xml).unwrap();
    assert!(xml.contains("004.60") && !xml.contains("1500"));

    let mut rows = Vec::new();
    csv::write_headings(&mut rows)
        .and_then(|()| csv::write_row(&mut rows, &book, &desk.options.ranges))
        .unwrap();
    for own_export in [xml.into_bytes(), rows] {
        assert_eq!(column(&desk.import(own_export), "action"), ["unchanged"]);
    }
    let found = catalogue::find(&desk.registry, Actor::Visitor, book.isbn).unwrap();
    let hits = catalogue::search(&desk.registry, Actor::Visitor, "volcán", 5).unwrap();
    let seen: Vec<_> = found.into_iter().chain(hits).map(|it| it.product.print_run).collect();
    assert_eq!(seen, [None, None]);
}

#[test]
fn a_visitors_check_does_not_confirm_a_guess_at_the_print_run() {
    let mut desk = Desk::new();
    desk.import(message(&[described()]));
    let rules_for = |actor, guess| {
        let record = described().with("1.500 ejemplares", guess);
        let feed = message(&[record]).replace("<SenderName>", "<SenderName>Not ");
        let report = with_only_feed(feed.as_bytes(), |feed| {
            Check::start(Some(&desk.registry), actor)?.feed(feed, &desk.options)
        });
        rules_in(&to_json(report))
    };
    assert_ne!(rules_for(Actor::Operator, "1500"), rules_for(Actor::Operator, "2000"));
    assert_eq!(rules_for(Actor::Visitor, "1500"), rules_for(Actor::Visitor, "2000"));
}

#[test]
fn no_detail_is_removed_in_silence() {
    let blank = sheet("Dewey,Pages,City,Audience,Print run", ",,,,");
    for (later, removed, left) in [
        (
            VALID_XML.to_owned(),
            &["004.60", "DCF", "184", "Santa Tecla", "03"][..],
            json!([[], null, null, [], 1500]),
        ),
        (
            blank,
            &["004.60", "184", "Santa Tecla", "03", "print run"],
            json!([["93 DCF"], null, null, [], null]),
        ),
    ] {
        let mut desk = Desk::new();
        desk.import(message(&[described()]));
        desk.options.set_strict();
        let report = desk.import(later);
        assert_eq!((rules_in(&report), details_of(&desk)), (vec!["detail-removed"], left));
        let findings = findings_in(&report);
        assert_eq!(findings.len(), removed.len());
        for value in removed {
            let tells = |it: &&Value| it["message"].as_str().unwrap().contains(value);
            assert!(findings.iter().any(tells), "{value}: {report}");
        }
        assert!(findings.iter().all(|it| !it.to_string().contains("1500")));
    }
}

#[test]
fn an_audience_that_may_be_an_age_is_questioned() {
    for (cell, code, is_questioned) in
        [("8", "08", true), ("12", "12", true), ("08", "08", false), ("Primaria", "12", false)]
    {
        let mut desk = Desk::new();
        desk.options.set_strict();
        let report = desk.import(sheet("Público", cell));
        assert_eq!(rules_in(&report) == ["detail-invalid"], is_questioned, "{cell}");
        assert_eq!(json!(desk.registrations()[0].product.description.audience), json!([code]));
    }
}

#[test]
fn the_books_of_one_row_are_forms_of_one_another() {
    let other = Record::isbn(2).to_string();
    for (cell, links) in
        [(other.clone(), 1), (format!("{other} (anulado)"), 0), ("978999".into(), 0)]
    {
        let mut desk = Desk::new();
        desk.import(sheet("ISBN EPUB", &cell));
        let books = desk.registrations();
        assert_eq!(books.len(), 1 + links, "{cell}");
        for (book, next) in books.iter().zip(books.iter().rev()) {
            let named = book.product.related.products.iter().map(|it| it.identifiers[0].isbn());
            assert_eq!(named.collect::<Vec<_>>(), vec![Some(next.isbn); links], "{cell}");
        }
        let again = desk.import(sheet("ISBN EPUB", &cell));
        assert_eq!(again["summary"]["updated"], 0, "{cell}");
    }
}

#[test]
fn a_corrected_isbn_corrects_the_link_to_its_form_alone() {
    let mut desk = Desk::new();
    let [pdf, mistyped, epub] = [2, 3, 4].map(Record::isbn);
    desk.import(sheet("ISBN PDF,ISBN EPUB", &format!("{pdf},{mistyped}")));
    desk.import(sheet("ISBN EPUB", &epub.to_string()));
    let links = desk.registrations().remove(0).product.related.products;
    let named: Vec<_> = links.iter().map(|it| it.identifiers[0].isbn()).collect();
    assert_eq!(named, [Some(pdf), Some(epub)]);
}

#[test]
fn a_printed_book_without_its_isbn_is_missed_and_lends_nothing() {
    let mut desk = Desk::new();
    let report = desk.import(
        "ISBN impreso,ISBN EPUB,Formato,Título,Autor,Idioma,Sello,Editorial,País,Fecha,Tiraje\n\
         ,9789996155017,Rústica,Isla,Ana Ruiz,spa,Sol,Sol,SV,2021-03-15,500\n",
    );
    let mut rules = rules_in(&report);
    rules.sort();
    assert_eq!(rules, ["cell-doubtful", "detail-invalid"]);
    assert_eq!(desk.registrations()[0].product.print_run, None);
}
