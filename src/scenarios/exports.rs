//! What goes in comes out.

use crate::export::{marc, onix};
use crate::model::codes::Sent;
use crate::model::sender::Sender;
use crate::service::judging::{Check, Conversion};
use crate::testing::{Desk, Record, check, column, message, rules_in, with_only_feed};

const WHOLE_SUBSET: &str = include_str!("../../fixtures/whole-subset.xml");

fn written(write: impl FnOnce(&mut Vec<u8>)) -> String {
    let mut out = Vec::new();
    write(&mut out);
    String::from_utf8(out).unwrap()
}

fn as_onix(desk: &Desk) -> String {
    written(|out| {
        let mut message =
            onix::Message::start(out, &Sender::named(Some("Agencia")), Sent::at(1_800_000_000))
                .unwrap();
        desk.registrations()
            .iter()
            .for_each(|registration| message.registration(registration).unwrap());
        message.end().unwrap();
    })
}

#[test]
fn the_whole_subset_is_stored_and_exported() {
    let mut desk = Desk::new();
    assert_eq!(rules_in(&desk.import(WHOLE_SUBSET)), [""; 0]);
    let records = |xml: &str| {
        xml.split_once("</Header>").unwrap().1.lines().map(str::trim).collect::<String>()
    };
    assert_eq!(records(&as_onix(&desk)), records(WHOLE_SUBSET));
}

#[test]
fn retired_numbers_are_exported_as_deletions() {
    let (mut desk, mut mirror, feed) =
        (Desk::new(), Desk::new(), message(&[Record::numbered(1), Record::numbered(2)]));
    desk.import(&feed);
    mirror.import(as_onix(&desk));
    desk.retire(Record::isbn(2)).unwrap();
    assert_eq!(column(&mirror.import(as_onix(&desk)), "action"), ["unchanged", "retired"]);
}

#[test]
fn a_marc_record() {
    let mut desk = Desk::new();
    desk.import(WHOLE_SUBSET);
    let xml = written(|out| {
        marc::Record::of(&desk.registrations()[0], "SV-ISBN", &desk.options).write_xml(out).unwrap()
    });
    let compact = xml
        .lines()
        .map(str::trim)
        .collect::<String>()
        .replace("<subfield code=\"", "$")
        .replace("</subfield>", "")
        .replace("\">", " ");
    for expected in [
        "<leader>00000nam a22000003i 4500</leader>",
        "008 260101s2024    es |||||o|||||||||||spa d<",
        "003 SV-ISBN<",
        "040\" ind1=\" \" ind2=\"  $a SV-ISBN$b eng$c SV-ISBN<",
        "020\" ind1=\" \" ind2=\"  $a 9789996155079$q Digital download$q EPUB<",
        "041\" ind1=\"1\" ind2=\"  $a spa$h fre<",
        "100\" ind1=\"1\" ind2=\"  $a Marenne, Odile de$4 aut$4 ill$1 https://isni.org/isni/0000000000000001<",
        "245\" ind1=\"1\" ind2=\"3 $a El añil &amp; la sal.$n 2, 2024 :$b Oficios de la costa /$c Odile de Marenne [illustrator] ; ",
        "300\" ind1=\" \" ind2=\"  $a 1 online resource<",
        "338\" ind1=\" \" ind2=\"  $a online resource$b cr$2 rdacarrier<",
        "264\" ind1=\" \" ind2=\"1 $b Torogoz :$b Editorial Maquilishuat :$b Libros del Istmo,$c 2024.<",
        "490\" ind1=\"0\" ind2=\"  $a Orillas,$x 9999-0008 ;$v 4<",
        "710\" ind1=\"2\" ind2=\"  $a Taller del Añil$4 com<",
        "773\" ind1=\"0\" ind2=\"  $z 9789996155086<",
    ] {
        assert!(compact.contains(expected), "no {expected} in {compact}");
    }
}

#[test]
fn a_conversion_keeps_the_last_of_each_accepted_record_under_its_own_reference() {
    let records = [
        Record::numbered(1),
        Record::numbered(2).with(">SV<", ">UK<"),
        Record::numbered(3).with("maq.3", "maq.1"),
        Record::numbered(1).with("Torogoz", "A & B"),
    ];
    let (feed, options, mut conversion) =
        (message(&records), crate::Options::default(), Conversion::default());
    let mut checking = Check::start(None, crate::service::Actor::Operator).unwrap();
    with_only_feed(feed.as_bytes(), |feed| {
        conversion.add(feed, &options, &mut checking, &mut |_, _| Ok(()))
    });
    let xml = written(|out| onix::write_conversion(out, conversion, None).unwrap());
    let report = check(&xml);
    assert_eq!(
        (rules_in(&report), column(&report, "reference")),
        (vec![], vec!["maq.1", "maq.1.1"])
    );
    assert!(xml.contains("A &amp; B") && xml.contains("<SentDateTime>20250310<"));
}
