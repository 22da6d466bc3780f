//! What is repaired, what costs one record, and what costs the feed.

use crate::model::limits::{MIB, RECORD_BYTES};
use crate::testing::{Desk, Record, VALID_XML, check, column, findings_in, message, rules_in};

#[test]
fn repairs_give_the_clean_text() {
    for (written, title) in [
        ("Sal & ceniza; AT&T", "Sal & ceniza; AT&T"),
        ("R&iacute;o&nbsp;&ndash; mar", "Río – mar"),
        ("It&#146;s", "It’s"),
        ("\u{1B}[1;32mVerde\u{1B}[0m", "Verde"),
        ("Vol\u{1}cán\u{B}dor&#x10;mido", "Volcán dormido"),
        ("&amp;x; &", "&x; &"),
    ] {
        let mut desk = Desk::new();
        assert_eq!(
            rules_in(&desk.import(VALID_XML.replace("Crónica del volcán dormido", written))),
            ["text-repaired"],
            "{written}"
        );
        assert_eq!(desk.registrations()[0].title().unwrap(), title);
    }
}

#[test]
fn what_is_skipped_is_still_checked() {
    let with = |markup: &str| {
        crate::testing::rules_of_the_registration(&check(VALID_XML.replace(
            "<PublishingDetail>",
            &format!("<CollateralDetail>{markup}</CollateralDetail><PublishingDetail>"),
        )))
    };
    assert_eq!(with("<a href='?a=1&amp;b=2'>&#38;</a>"), [""; 0]);
    for markup in ["<a href='?a=1&b=2'/>", "a & b", "&eacute;"] {
        assert_eq!(with(markup), ["text-repaired"], "{markup}");
    }
    for markup in ["<a b=c/>", "<a b='1' b='2'/>", "<1/>", "<a></b>", "&nosuch;"] {
        assert_eq!(with(markup), ["record-malformed"], "{markup}");
    }
}

#[test]
fn a_declared_entity_is_expanded() {
    let doctype = "<!DOCTYPE ONIXMessage [<!ENTITY sello \"Toro&goz;\"> <!ENTITY goz 'g&#111;z'>]>\n<ONIXMessage";
    let mut desk = Desk::new();
    assert_eq!(
        rules_in(
            &desk.import(VALID_XML.replace("<ONIXMessage", doctype).replace("Torogoz", "&sello;"))
        ),
        [""; 0]
    );
    assert_eq!(desk.registrations()[0].product.imprint(), Some("Torogoz"));
}

#[test]
fn a_broken_record_costs_itself_alone_wherever_it_stands() {
    let cdata = |n| Record::numbered(n).with("Torogoz", "<![CDATA[Torogoz]]>");
    for (old, new) in [
        ("</TitleText>", ""),
        ("</TitleText>", "</Title>"),
        ("<TitleText>", "<TitleText>a < b"),
        ("<TitleText>", "<TitleText><![CDATA["),
        ("<TitleText>", "<TitleText><!-- "),
        ("<TitleText>", "<TitleText><?"),
        ("<TitleText>", "<TitleText a=\"b>"),
        ("<TitleText>", "<TitleText a>"),
        ("<TitleText>", "<TitleText>&nosuch;"),
        ("<TitleText>", "<TitleText>&#xD800;"),
        ("</Product>", ""),
        ("</Product>", "<Product>"),
        ("</Product>", "</Prodcut>"),
        ("</Product>", "</Product"),
        ("<Product>", ""),
        ("<Product>", "<Prodcut>"),
        ("</Product>", "<ProductSupply><Price></ProductSupply></Product>"),
        ("</Product>", "<CollateralDetail><Text>a<br>b</Text></CollateralDetail></Product>"),
    ] {
        for at in 0..3 {
            let mut records = vec![cdata(1), cdata(2)];
            records.insert(at, Record::numbered(3).with(old, new));
            let (report, mut verdicts) = (check(message(&records)), vec!["accepted"; 2]);
            verdicts.insert(at, "rejected");
            assert_eq!(
                (rules_in(&report), column(&report, "verdict")),
                (vec!["record-malformed"], verdicts),
                "{new:?} for {old:?} at {at}"
            );
        }
    }
}

#[test]
fn a_file_cut_anywhere_is_rejected_whole() {
    let feed = message(&[Record::numbered(1), Record::numbered(2)]);
    for length in 0..feed.trim_end().len() {
        let report = check(&feed.as_bytes()[..length]);
        let rules = rules_in(&report);
        assert!(
            report["verdict"] == "rejected" && (rules.contains(&"feed-malformed") || length < 40),
            "{length}: {rules:?}"
        );
    }
}

#[test]
fn junk_around_the_document_is_a_warning_and_more_onix_is_not() {
    for junk in [
        "\n",
        "\u{FEFF}\u{FEFF} ",
        "Content-Type: text/xml\r\n\r\n",
        "<br /><b>Warning</b>: no cache<br />",
    ] {
        assert_eq!(rules_in(&check(format!("{junk}{VALID_XML}"))), ["feed-nonstandard"], "{junk}");
    }
    for junk in ["\0\0\0", "\u{1A}", "-- \nsent from my phone", "</div>"] {
        assert_eq!(rules_in(&check(format!("{VALID_XML}{junk}"))), ["feed-nonstandard"], "{junk}");
    }
    assert_eq!(rules_in(&check(format!("{VALID_XML}<!-- end -->\n"))), [""; 0]);
    for feed in [
        VALID_XML.repeat(2),
        VALID_XML.to_owned() + &Record::valid().0,
        VALID_XML.replace("</Header>", ""),
    ] {
        assert_eq!(rules_in(&check(feed)), ["feed-malformed"]);
    }
}

fn word_document() -> Vec<u8> {
    let mut file = cfb::CompoundFile::create(std::io::Cursor::new(Vec::new())).unwrap();
    file.create_stream("WordDocument").unwrap();
    file.into_inner().into_inner()
}

#[test]
fn what_is_not_onix_is_named() {
    for (bytes, words) in [
        (&b""[..], "nothing in it"),
        (b"<?xml version='1.0'?>\n", "nothing in it"),
        (b"%PDF-1.4", "a PDF"),
        (b"<!DOCTYPE html><html lang=en><br>", "web page"),
        (b"<catalog><product/></catalog>", "<catalog>"),
        (&word_document(), "office file"),
        (b"Dear agency,\nplease find our books attached.", "headings"),
    ] {
        let report = check(bytes);
        assert_eq!(rules_in(&report), ["feed-not-onix"], "{words}");
        assert!(findings_in(&report)[0]["message"].as_str().unwrap().contains(words), "{report}");
    }
}

#[test]
fn limits_refuse_a_record_or_the_feed() {
    let with_text = |text: &str| {
        Record::numbered(1).with(
            "<PublishingDetail>",
            &format!("<CollateralDetail>{text}</CollateralDetail><PublishingDetail>"),
        )
    };
    let doctype = |entities: &str, feed: String| {
        feed.replace("<ONIXMessage", &format!("<!DOCTYPE ONIXMessage [{entities}]><ONIXMessage"))
    };
    let many = Record::numbered(1)
        .with("<TitleDetail>", &("<Measure/>".repeat(100_000) + "<TitleDetail>"));
    for record in [
        with_text(&"x".repeat(RECORD_BYTES)),
        with_text(&"<p>".repeat(1000)),
        many,
        with_text(&"&e;".repeat(2000)),
    ] {
        let report = check(doctype(
            &format!("<!ENTITY e '{}'>", "x".repeat(1000)),
            message(&[record, Record::numbered(2)]),
        ));
        assert_eq!(
            (rules_in(&report), column(&report, "verdict")),
            (vec!["record-limit"], vec!["rejected", "accepted"])
        );
    }
    assert_eq!(rules_in(&check(message(&[with_text(&"x".repeat(2 * MIB))]))), ["trade-schema"]);

    let laughs: String = (1..12)
        .map(|n| format!("<!ENTITY e{n} '{}'>", format!("&e{};", n - 1).repeat(10)))
        .collect();
    assert_eq!(
        rules_in(&check(doctype(&format!("<!ENTITY e0 'ha'>{laughs}"), VALID_XML.to_owned()))),
        ["feed-limit"]
    );
    assert_eq!(
        rules_in(&check(
            VALID_XML.replace("</Header>", &format!("</Header>{}", " ".repeat(RECORD_BYTES)))
        )),
        ["feed-limit"]
    );
}
