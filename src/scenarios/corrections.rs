//! A change touches only what it states, be it a sheet's row, an amendment or a correction.

use serde_json::{Value, json};

use crate::export::csv;
use crate::model::isbn::Isbn;
use crate::testing::{Desk, Record, VALID_CSV, column, correction, message, rules_in};

const ISNI: &str = "0000000121032683";

fn isbn() -> Isbn {
    Record::isbn(1)
}

/// A record with much that no cell can express.
fn rich() -> Record {
    let title =
        |elements: &str| format!("<TitleDetail><TitleType>01</TitleType>{elements}</TitleDetail>");
    let element = |level: &str, inside: &str| {
        format!(
            "<TitleElement><TitleElementLevel>{level}</TitleElementLevel>{inside}</TitleElement>"
        )
    };
    let person = |role: &str, name: &str| {
        format!("<Contributor><ContributorRole>{role}</ContributorRole>{name}</Contributor>")
    };
    let series = element("02", "<PartNumber>7</PartNumber><TitleText>Orillas</TitleText>")
        + &element("03", "<TitleText>Poesía</TitleText>");
    let description = [
        "<DescriptiveDetail><ProductComposition>00</ProductComposition>",
        "<ProductForm>BC</ProductForm><ProductFormDetail>B102</ProductFormDetail>",
        "<Collection><CollectionType>10</CollectionType>",
        &title(&series),
        "</Collection>",
        &title(&element(
            "01",
            "<TitlePrefix>La</TitlePrefix><TitleWithoutPrefix>ceiba</TitleWithoutPrefix>\
             <Subtitle>Poemas</Subtitle>",
        )),
        &person("B06", "<PersonName>Raúl Peña</PersonName>"),
        &person(
            "A01",
            &format!(
                "<NameIdentifier><NameIDType>16</NameIDType><IDValue>{ISNI}</IDValue></NameIdentifier>\
                 <NamesBeforeKey>Ines</NamesBeforeKey><KeyNames>Quirós</KeyNames>"
            ),
        ),
        &person("A12", "<CorporateName>Taller Sol y Luna</CorporateName>"),
        "<EditionNumber>2</EditionNumber><EditionStatement>Edición del centenario</EditionStatement>",
        "<Language><LanguageRole>01</LanguageRole><LanguageCode>spa</LanguageCode>",
        "<CountryCode>SV</CountryCode></Language>",
        "<Language><LanguageRole>02</LanguageRole><LanguageCode>fre</LanguageCode></Language>",
        "</DescriptiveDetail><PublishingDetail>",
    ];
    let gln = "<PublisherIdentifier><PublisherIDType>06</PublisherIDType>\
               <IDValue>5012345678900</IDValue></PublisherIdentifier><PublisherName>";
    let co_publisher = "</Publisher><Publisher><PublishingRole>02</PublishingRole>\
                        <PublisherName>Libros del Istmo</PublisherName></Publisher>";
    Record::valid()
        .without("DescriptiveDetail")
        .with("<PublishingDetail>", &description.concat())
        .with("<PublisherName>", gln)
        .with("</Publisher>", co_publisher)
}

fn desk_with(record: Record) -> Desk {
    let mut desk = Desk::new();
    assert_eq!(column(&desk.import(message(&[record])), "action"), ["registered"]);
    desk
}

/// Each value of `new` that is not as in `old`, by its path. One that has gone is null.
fn differences(old: &Value, new: &Value, path: &str, found: &mut serde_json::Map<String, Value>) {
    match (old, new) {
        _ if old == new => {}
        (Value::Object(ours), Value::Object(theirs)) => {
            for key in ours.keys().chain(theirs.keys()) {
                differences(&old[key], &new[key], &format!("{path}.{key}"), found);
            }
        }
        (Value::Array(ours), Value::Array(theirs)) => {
            for at in 0..ours.len().max(theirs.len()) {
                differences(&old[at], &new[at], &format!("{path}.{at}"), found);
            }
        }
        _ => drop(found.insert(path.splitn(3, '.').last().unwrap().to_owned(), new.clone())),
    }
}

fn changes_of(desk: &mut Desk, change: impl FnOnce(&mut Desk)) -> Value {
    let old = json!(desk.book(isbn()));
    change(desk);
    let mut found = serde_json::Map::new();
    differences(&old, &json!(desk.book(isbn())), "", &mut found);
    found.into()
}

fn row(headings: &str, cells: &str) -> String {
    format!("ISBN,{headings}\n{},{cells}\n", isbn())
}

#[test]
fn an_amendment_changes_just_what_it_states() {
    let person = |role: &str, name: &str| json!({ "roles": [role], "names": { "person": name } });
    for (cell, expected) in [
        ("Title=La ceiba y el río", json!({ "titles.0.elements.0.text": "La ceiba y el río" })),
        (
            "Título=Laberinto",
            json!({ "titles.0.elements.0.text": "Laberinto", "titles.0.elements.0.prefix": null }),
        ),
        ("Subtitle=", json!({ "titles.0.elements.0.subtitle": null })),
        ("Subtitle=Versos", json!({ "titles.0.elements.0.subtitle": "Versos" })),
        ("Volume=3", json!({ "titles.0.elements.0.part": "3" })),
        ("Author=Inés Quirós", json!({ "contributors.1.names.before_key": "Inés" })),
        ("Author=Quirós, Ines", json!({})),
        ("Author=Ines Quirós Mena", json!({ "contributors.1.names.key": "Quirós Mena" })),
        (
            "Author=Luis Paz",
            json!({
                "contributors.1.identifiers": null,
                "contributors.1.names.before_key": null,
                "contributors.1.names.key": null,
                "contributors.1.names.person": "Luis Paz",
            }),
        ),
        ("Translator=Raúl Peña López", json!({ "contributors.0.names.person": "Raúl Peña López" })),
        ("Illustrator=", json!({ "contributors.2": null })),
        ("Editor=Eva Sol", json!({ "contributors.3": person("B01", "Eva Sol") })),
        ("Illustrator=Taller Sol y Luna; Ines Quirós", json!({ "contributors.1.roles.1": "A12" })),
        ("Co-publisher=Otra", json!({ "publishers.1.name": "Otra" })),
        ("Form=Rústica", json!({})),
        ("Form=Tapa dura", json!({ "form.code": "BB" })),
        ("Form=EPUB", json!({ "form.code": "ED", "form.details.0": "E101" })),
        ("Edition=3", json!({ "edition.number": 3 })),
        ("Edition=2.ª ed.", json!({})),
        ("Language=Español", json!({})),
        ("Original language=", json!({ "languages.1": null })),
        ("Series=Riberas", json!({ "collections.0.titles.0.elements.0.text": "Riberas" })),
        ("Number in series=8", json!({ "collections.0.titles.0.elements.0.part": "8" })),
        ("Series=", json!({ "collections": null })),
        (
            "Publisher=Editorial Maquilishuat, S.A.",
            json!({ "publishers.0.name": "Editorial Maquilishuat, S.A." }),
        ),
        ("Co-publisher=", json!({ "publishers.1": null })),
        ("Country=Guatemala", json!({ "country": "GT" })),
        ("Year=2024", json!({})),
        ("Fecha de publicación=2024-10-01", json!({ "dates.0.date": "2024-10-01" })),
    ] {
        let amend = |desk: &mut Desk| {
            assert_eq!(
                column(&desk.amend(isbn(), &[cell]).unwrap(), "verdict"),
                ["accepted"],
                "{cell}"
            );
        };
        assert_eq!(changes_of(&mut desk_with(rich()), amend), expected, "{cell}");
    }
}

#[test]
fn a_bad_amendment_writes_nothing() {
    let mut desk = desk_with(rich());
    for cell in [
        "Date=2021-02-30",
        "Title=",
        "Subtitle=#REF!",
        "Country=Narnia",
        "Parent ISBN=12",
        "Author=7",
    ] {
        let report = desk.amend(isbn(), &["Volume=3", cell]).unwrap();
        assert_eq!(
            (column(&report, "verdict"), &report["batch"]),
            (vec!["rejected"], &Value::Null),
            "{cell}"
        );
    }
    for cells in [
        &["Precio=3"][..],
        &["ISBN=9789996155024"],
        &["Title=A", "Título=B"],
        &["Surname=Paz"],
        &[],
    ] {
        assert!(desk.amend(isbn(), cells).unwrap_err().is_refusal(), "{cells:?}");
    }
    assert!(desk.amend(Record::isbn(2), &["Title=A"]).unwrap_err().is_refusal());
    assert_eq!(desk.registry.get(isbn()).unwrap().unwrap().version, 1);
}

#[test]
fn a_title_of_several_elements_keeps_them() {
    let course = "<TitleElement><TitleElementLevel>02</TitleElementLevel>\
                  <TitleText>Lenguaje 3</TitleText></TitleElement><TitleElement>";
    let mut desk = desk_with(Record::valid().with("<TitleElement>", course));
    let amend = |desk: &mut Desk| drop(desk.amend(isbn(), &["Title=Lenguaje 3. Guía"]));
    assert_eq!(changes_of(&mut desk, amend), json!({ "titles.0.elements.1.text": "Guía" }));
    desk.amend(isbn(), &["Title=Cuaderno"]).unwrap();
    let book = desk.book(isbn());
    assert_eq!(
        (book.description.title().unwrap(), book.series()),
        ("Cuaderno".into(), "Lenguaje 3".into())
    );
}

#[test]
fn a_row_changes_the_fields_that_its_sheet_has_columns_for() {
    for (headings, cells, rules, expected) in [
        ("Date", "2024-10-01", &[][..], json!({ "dates.0.date": "2024-10-01" })),
        ("Author,Language", "Ines Quirós,spa", &[], json!({})),
        ("Contributors", "Raúl Peña; Ines Quirós; Taller Sol y Luna", &[], json!({})),
        ("Co-publisher", "", &[], json!({ "publishers.1": null })),
        ("Edition", "Edición abreviada", &["identity-undecided"], json!({})),
        ("Subtitle,Country", "#REF!,GT", &["cell-unusable"], json!({ "country": "GT" })),
        ("Title,Country", "#N/A,GT", &["cell-unusable"], json!({ "country": "GT" })),
        ("Title,Country", ",GT", &["title-missing"], json!({})),
    ] {
        let import = |desk: &mut Desk| {
            let mut found = rules_in(&desk.import(row(headings, cells)));
            found.retain(|rule| *rule != "contributor-ambiguous");
            assert_eq!(found, rules, "{headings}");
        };
        assert_eq!(changes_of(&mut desk_with(rich()), import), expected, "{headings}");
    }
}

#[test]
fn a_default_replaces_nothing_that_is_registered() {
    let mut desk = desk_with(rich());
    desk.options.set_default("Country", "MX").unwrap();
    desk.options.set_default("Form", "EPUB").unwrap();
    let report = desk.import(row("Title", "La ceiba"));
    assert_eq!((column(&report, "action"), rules_in(&report)), (vec!["unchanged"], vec![]));
}

fn export(desk: &Desk) -> Vec<u8> {
    let mut out = Vec::new();
    csv::write_headings(&mut out).unwrap();
    desk.registrations()
        .iter()
        .for_each(|it| csv::write_row(&mut out, it, &desk.options.ranges).unwrap());
    out
}

#[test]
fn our_own_export_comes_back_unchanged() {
    let mut desk = desk_with(rich());
    let odd_titles = [(2, "-30 grados; =1"), (3, "Sin fecha"), (4, "Retirado")];
    desk.import(message(&odd_titles.map(|(n, title)| {
        Record::numbered(n).with(&format!("Crónica del volcán número {n}"), title)
    })));
    desk.retire(Record::isbn(4)).unwrap();
    let report = desk.import(export(&desk));
    assert_eq!((column(&report, "action"), rules_in(&report)), (vec!["unchanged"; 4], vec![]));

    let mut empty = Desk::new();
    empty.import(export(&desk));
    let roles: Vec<_> = empty
        .book(isbn())
        .description
        .contributors
        .iter()
        .map(|it| it.roles[0].to_string())
        .collect();
    assert_eq!(roles, ["B06", "A01", "A12"]);
    assert_eq!(empty.book(Record::isbn(2)).description.title().unwrap(), "-30 grados; =1");

    for fixture in [
        include_str!("../../fixtures/whole-subset.xml"),
        include_str!("../../fixtures/example.xml"),
    ] {
        let mut desk = Desk::new();
        desk.import(fixture);
        let report = desk.import(export(&desk));
        assert!(column(&report, "action").iter().all(|action| *action == "unchanged"), "{report}");
    }
}

#[test]
fn only_the_edits_of_an_old_export_count() {
    let mut desk = desk_with(rich());
    let exported = String::from_utf8(export(&desk)).unwrap();
    desk.amend(isbn(), &["Country=GT"]).unwrap();
    let edited = exported.replace("2024-09-18", "2024-10-01");
    let import = |desk: &mut Desk| assert_eq!(rules_in(&desk.import(&edited)), [""; 0]);
    assert_eq!(changes_of(&mut desk, import), json!({ "dates.0.date": "2024-10-01" }));

    desk.import(exported.replace("Raúl Peña; Ines Quirós", "Ines Quirós; Raúl Peña"));
    let author = &desk.book(isbn()).description.contributors[0];
    assert_eq!((author.isni(), author.roles[0].as_str()), (Some(ISNI), "A01"));
}

#[test]
fn an_old_sheet_undoes_nothing_unless_it_is_told_to() {
    let mut desk = Desk::new();
    desk.import(VALID_CSV);
    desk.amend(isbn(), &["Country=GT"]).unwrap();
    for _ in 0..2 {
        assert_eq!(rules_in(&desk.import(VALID_CSV)), ["record-stale"]);
    }
    desk.options.amend = Some("the sheet was right".to_owned());
    assert_eq!(column(&desk.import(VALID_CSV), "action"), ["updated"]);

    let mut desk = desk_with(Record::valid());
    let sheet = row("Country", "GT");
    desk.import(&sheet);
    desk.import(&sheet);
    desk.undo(2);
    assert_eq!(column(&desk.import(&sheet), "action"), ["updated"]);
}

#[test]
fn an_old_message_does_not_undo_an_amendment() {
    let mut desk = desk_with(Record::valid());
    desk.amend(isbn(), &["Country=GT"]).unwrap();
    assert_eq!(rules_in(&desk.import(message(&[Record::valid()]))), ["record-stale"]);
}

#[test]
fn undo_leaves_what_another_sheet_confirmed_until_that_is_undone() {
    let mut desk = Desk::new();
    desk.import(VALID_CSV);
    desk.import(VALID_CSV);
    desk.import(row("Country", "SV"));
    assert_eq!(desk.undo(1).left_count, 1);
    desk.undo(3);
    assert_eq!(desk.undo(1).removed, 1);
}

#[test]
fn corrections_that_wait_together_all_hold_and_can_go_back_and_forth() {
    let mut desk = Desk::new();
    let owner = desk.publisher_with("Editorial Maquilishuat", "978-99961-55");
    desk.import(message(&[rich()]));
    let account = desk.account_of(owner);
    let expected = json!({ "country": "GT", "dates.0.date": "2024-10-01" });
    let correct = |desk: &mut Desk| {
        let ids = ["Country=GT", "Date=2024-10-01", "Country=HN", "Country=GT"].map(|cell| {
            let upload = correction(isbn(), &[cell], &desk.options).unwrap().into_upload().unwrap();
            desk.submit(account, upload).unwrap().id
        });
        ids.into_iter().for_each(|id| drop(desk.approve(id, None).unwrap()));
    };
    assert_eq!(changes_of(&mut desk, correct), expected);
}
