//! The same product in every release, tag style, namespace, encoding and line end.

use encoding_rs::{MACINTOSH, WINDOWS_1252};

use crate::Registration;
use crate::model::text::table_rows;
use crate::testing::{Desk, VALID_CSV, VALID_XML, check, findings_in, rules_in};

const VALID_2_1: &str = include_str!("../../fixtures/valid-2.1.xml");

fn imported(bytes: impl AsRef<[u8]>) -> (Vec<&'static str>, Vec<Registration>) {
    let mut desk = Desk::new();
    (rules_in(&desk.import(bytes)), desk.registrations())
}

fn in_short_tags(xml: &str, release: &str) -> String {
    let table = match release {
        "2" => include_str!("../../schemas/tables/onix-2.1.tsv"),
        _ => include_str!("../../schemas/tables/onix-3.0.tsv"),
    };
    let names = table_rows::<2>(table).map(|[name, short]| (name, short));
    let short = names.fold(xml.to_owned(), |xml, (name, short)| {
        xml.replace(&format!("<{name}>"), &format!("<{short}>"))
            .replace(&format!("</{name}>"), &format!("</{short}>"))
    });
    short.replace("<ONIXMessage", "<ONIXmessage").replace("/reference", "/short")
}

fn utf_16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn all_give_the_same_registration() {
    let declared = |encoding: &str| VALID_XML.replace("UTF-8", encoding);
    let prefixed = VALID_XML
        .replace("</", "\0")
        .replace('<', "<o:")
        .replace('\0', "</o:")
        .replace("<o:?", "<?")
        .replace("xmlns", "xmlns:o");
    let expected = imported(VALID_XML).1;
    let variants: [(Vec<u8>, &[&str]); 18] = [
        (in_short_tags(VALID_XML, "3").into(), &[]),
        (VALID_XML.replace("3.0", "3.1").into(), &[]),
        (VALID_XML.replace(r#" xmlns="http://ns.editeur.org/onix/3.0/reference""#, "").into(), &[]),
        (prefixed.into(), &[]),
        (VALID_XML.replace(r#" release="3.0""#, "").into(), &["feed-nonstandard"]),
        (VALID_XML.replace('\n', "").into(), &[]),
        (VALID_2_1.into(), &["feed-onix2"]),
        (in_short_tags(VALID_2_1, "2").replace(r#" release="2.1""#, "").into(), &["feed-onix2"]),
        (VALID_CSV.into(), &[]),
        (utf_16(&format!("\u{FEFF}{}", VALID_CSV.replace(',', "\t")), u16::to_le_bytes), &[]),
        (utf_16(&declared("UTF-16"), u16::to_be_bytes), &[]),
        (utf_16(&format!("\u{FEFF}{VALID_XML}"), u16::to_le_bytes), &["encoding-mismatch"]),
        (declared("UTF-16").into(), &["encoding-mismatch"]),
        (format!("\u{FEFF}{}", declared("ISO-8859-1")).into(), &["encoding-mismatch"]),
        (WINDOWS_1252.encode(&declared("iso-8859-1")).0.into(), &[]),
        (WINDOWS_1252.encode(VALID_XML).0.into(), &["encoding-mismatch"]),
        (WINDOWS_1252.encode(VALID_CSV).0.into(), &["encoding-mismatch"]),
        (MACINTOSH.encode(&declared("macintosh")).0.into(), &[]),
    ];
    for (index, (bytes, rules)) in variants.into_iter().enumerate() {
        assert_eq!(imported(bytes), (rules.to_vec(), expected.clone()), "variant {index}");
    }
}

#[test]
fn an_encoding_that_is_not_plain_must_be_named() {
    for text in [VALID_XML, VALID_CSV] {
        let (bytes, mut desk) = (MACINTOSH.encode(text).0, Desk::new());
        let report = desk.import(&bytes);
        assert_eq!(
            (rules_in(&report), desk.registrations()),
            (vec!["encoding-unreadable"], vec![])
        );
        assert!(findings_in(&report)[0]["mend"].as_str().unwrap().contains("--encoding"));
        desk.options.set_encoding("MacRoman").unwrap();
        assert_eq!((rules_in(&desk.import(&bytes)), desk.registrations()), imported(VALID_XML));
    }
}

#[test]
fn unreadable_bytes_outside_the_subset_are_only_a_warning() {
    let (before, after) = VALID_XML.split_once("<PublishingDetail>").unwrap();
    let feed = [
        before.as_bytes(),
        b"<CollateralDetail>cut here: \xE2\x80</CollateralDetail><PublishingDetail>",
        after.as_bytes(),
    ]
    .concat();
    assert_eq!(imported(feed), (vec!["text-repaired", "trade-schema"], imported(VALID_XML).1));
}

#[test]
fn lines_are_those_of_the_file_as_received() {
    let faulty =
        format!("\n\n{}", VALID_XML.replace(">SV<", ">UK<").replace("Torogoz", "Toro\u{1}goz"));
    for end in ["\n", "\r\n", "\r"] {
        let text = faulty.replace('\n', end);
        for bytes in [
            text.clone().into_bytes(),
            utf_16(&format!("\u{FEFF}{}", text.replace("UTF-8", "UTF-16")), u16::to_le_bytes),
        ] {
            let report = check(bytes);
            assert_eq!(
                findings_in(&report).iter().map(|finding| &finding["line"]).collect::<Vec<_>>(),
                [1, 27, 29],
                "{end:?}"
            );
        }
    }
}

#[test]
fn the_older_elements_of_onix_2_1() {
    let (rules, registrations) = imported(include_str!("../../fixtures/older-elements-2.1.xml"));
    assert_eq!(rules, ["date-imprecise", "feed-onix2", "isbn-derived"]);
    let json = serde_json::to_value(crate::report::RegistrationJson::of(
        &registrations[0],
        &crate::Options::default(),
    ))
    .unwrap();
    let keys = ["isbn", "title", "subtitle", "form", "published"];
    assert_eq!(
        keys.map(|key| &json[key]),
        ["9789996155017", "El volcán dormido", "Crónica", "ED", "2006-09"]
    );
    assert_eq!(
        [
            &json["series"][0]["title"],
            &json["series"][0]["number"],
            &json["record"]["description"]["form"]["details"][0]
        ],
        ["Orillas", "4", "E101"]
    );
}

#[test]
fn a_finding_in_onix_2_1_speaks_of_onix_2_1() {
    let report = check(VALID_2_1.replace(">spa<", ">es<").replace("20240918", ""));
    let [_, language, date] = findings_in(&report)[..] else { panic!("{report}") };
    assert_eq!((&language["path"], &language["line"]), (&"LanguageOfText".into(), &14.into()));
    assert!(
        date["path"] == "PublicationDate"
            && date["mend"].as_str().unwrap().contains("<PublicationDate>")
    );
}
