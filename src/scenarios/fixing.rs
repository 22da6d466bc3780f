//! `fix` changes what has one reading, and no other byte.

use std::io::Read;

use proptest::prelude::*;

use super::trade::for_the_trade;
use crate::intake::Input;
use crate::model::options::Options;
use crate::model::repair::{Repair, RepairKind};
use crate::service::fixing::Message;
use crate::testing::{Desk, Record, message, seeded};

fn fixed(mut bytes: &[u8]) -> (Vec<u8>, Vec<Repair>) {
    let options = Options::default();
    let message =
        Message::of(Input::Stream { name: "feed.xml".to_owned(), source: &mut bytes }, &options);
    let (mut result, mut repairs) = (Vec::new(), Vec::new());
    let mut note = |repair| {
        repairs.push(repair);
        Ok(())
    };
    message.unwrap().fix(&options, &mut note).unwrap().read_to_end(&mut result).unwrap();
    (result, repairs)
}

fn sound() -> String {
    let first = for_the_trade(Record::valid())
        .with("Torogoz<", "Sal &amp; Caña<")
        .with("<em>", "<a href=\"?a=1&amp;b=2\"/><![CDATA[R&D &nbsp;]]><!-- & --><em>")
        .with("<Price>", "<Price datestamp=\"20240901\">")
        .with(
            "</Territory>",
            "</Territory><PriceDate><PriceDateRole>14</PriceDateRole>\
            <Date>20250101</Date></PriceDate>",
        );
    message(&[first, Record::numbered(2)]).replace('\n', "\r\n")
}

/// What the sound message has, and a fault that `fix` takes back.
const FAULTS: [(&str, &str); 16] = [
    ("Sal &amp;", "Sal &"),
    ("1&amp;b", "1&b"),
    ("Sal ", "Sal&#x0B;"),
    ("Izote", "Izo\u{1}te"),
    ("<em>volcán", "<em>\u{1B}[32mvolcán"),
    (">spa<", ">SPA<"),
    (">SV<", "> sv <"),
    (">USD<", ">usd<"),
    ("<PriceType>01", "<PriceType>1"),
    ("<ProductIDType>15", "<ProductIDType> 15"),
    ("SV GT", "sv,gt"),
    ("12.50", "12,50"),
    (">9789996155017<", ">978-99961-55-01-7<"),
    (">20240918<", ">2024-09-18<"),
    (">20250101<", ">2025-01-01<"),
    ("\"20240901\"", "\"2024-09-01\""),
];

fn in_utf_16(text: &str) -> Vec<u8> {
    let text = format!("\u{FEFF}{}", text.replace("UTF-8", "UTF-16"));
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

fn in_latin_1(text: &str) -> Vec<u8> {
    encoding_rs::WINDOWS_1252.encode(&text.replace("UTF-8", "ISO-8859-1")).0.into_owned()
}

fn with_a_mark(text: &str) -> Vec<u8> {
    format!("\u{FEFF}{text}").into_bytes()
}

fn registered(bytes: &[u8]) -> Vec<crate::model::product::Product> {
    let mut desk = Desk::new();
    desk.import(bytes);
    desk.registrations().into_iter().map(|it| it.product).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_mix_of_faults_is_taken_back_in_any_encoding(chosen: [bool; 16], encoding in 0..4usize) {
        let saved = [|text: &str| text.into(), with_a_mark, in_latin_1, in_utf_16][encoding];
        let faults = FAULTS.iter().zip(chosen).filter(|(_, is_chosen)| *is_chosen);
        let faulty = faults.fold(sound(), |text, ((right, wrong), _)| text.replace(right, wrong));
        let (result, _) = fixed(&saved(&faulty));
        prop_assert_eq!(String::from_utf8_lossy(&result), String::from_utf8_lossy(&saved(&sound())).into_owned());
        prop_assert_eq!(fixed(&result), (result.clone(), vec![]));
        prop_assert_eq!(registered(&result), registered(&saved(&faulty)));
    }

    #[test]
    fn whatever_is_put_in_the_same_is_registered_and_a_second_run_changes_nothing(
        at in 0..2500usize,
        inserted in "&|-|,| |\n|\x01|<|>|&eacute;|&x;|<!--|\\]\\]>|0|a",
    ) {
        let mut text = sound().replace("12.50", "12,50");
        text.insert_str(text.floor_char_boundary(at + 100), &inserted);
        let (result, _) = fixed(text.as_bytes());
        prop_assert_eq!(fixed(&result), (result.clone(), vec![]));
        prop_assert_eq!(registered(&result), registered(text.as_bytes()));
    }
}

#[test]
fn each_change_is_listed_with_its_line() {
    for (right, wrong) in FAULTS {
        let faulty = sound().replacen(right, wrong, 1);
        let line = faulty[..faulty.find(wrong).unwrap()].lines().count() as u32;
        let (_, repairs) = fixed(faulty.as_bytes());
        assert_eq!(repairs.iter().map(|it| it.line).collect::<Vec<_>>(), [line], "{wrong}");
        assert!(wrong.contains(&repairs[0].old) && right.contains(&repairs[0].new), "{repairs:?}");
    }
}

#[test]
fn an_entity_becomes_what_every_program_reads_as_its_character() {
    let with = |text| sound().replace("Caña", text);
    let faulty = with("Ca&ntilde;a&ndash;&#146;");
    assert_eq!(fixed(faulty.as_bytes()).0, with("Caña–’").as_bytes());
    assert_eq!(fixed(&in_latin_1(&faulty)).0, in_latin_1(&with("Ca&#241;a&#8211;&#8217;")));
    assert_eq!(fixed(&in_latin_1(&with("“Caña”"))).0, with("“Caña”").as_bytes());
}

#[test]
fn what_takes_a_guess_stays() {
    for (right, wrong) in [
        ("9789996155017", "978-99961-55-01-8"),
        ("20240918", "03/04/2024"),
        ("20240918", "03-04-2024"),
        ("20250101", "2025-02-30"),
        ("<Date>20250101", "<Date dateformat=\"12\">2025-01-01"),
        ("12.50", "1,250"),
        ("USD", "US$"),
        ("Caña", "Ca&enye;a"),
        ("Sal &amp; Caña</", "Sal & Caña<"),
    ] {
        let faulty = sound().replace(right, wrong).into_bytes();
        assert_eq!(fixed(&faulty), (faulty.clone(), vec![]), "{wrong}");
    }
}

#[test]
fn a_file_that_is_not_in_its_declared_encoding_becomes_utf_8() {
    let declared_as_utf_8 = encoding_rs::WINDOWS_1252.encode(&sound()).0.into_owned();
    let declared_as_latin_1 = sound().replace("UTF-8", "ISO-8859-1").into_bytes();
    let wide = sound().encode_utf16().flat_map(u16::to_be_bytes).collect();
    for bytes in [declared_as_utf_8, declared_as_latin_1, wide] {
        let (result, repairs) = fixed(&bytes);
        assert_eq!(String::from_utf8(result).unwrap(), sound());
        assert!(!repairs.is_empty() && repairs.iter().all(|it| it.kind == RepairKind::Encoding));
    }
}
