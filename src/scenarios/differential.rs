//! Holds the cutter, the searches and the short cuts of the tokeniser to an independent parser.

use proptest::prelude::*;
use proptest::sample::select;

use crate::model::text::tidy;
use crate::testing::{Desk, Record, message, rules_in, seeded};

const DOCTYPE: &str = r#"<!DOCTYPE ONIXMessage [
<!-- it's not <!ENTITY casa "Vieja"> ]> --><?note <!ENTITY casa "Otra"> ?>
<!ENTITY casa "Casa &nueva;"><!ENTITY nueva 'Nu&#101;va &amp; Cía'><!ENTITY casa "Tarde">
<!ENTITY unused "</Product><Product><!--"><!ENTITY uno "1">
]>"#;

/// What looks like markup, for the inside of a section.
fn lookalike() -> impl Strategy<Value = String> {
    let pieces = vec![
        "<Product>",
        "</Product>",
        "</ONIXMessage>",
        "<ONIXMessage>",
        "ONIXMessage",
        "<html>",
        "<DescriptiveDetail>",
        "<ProductForm>",
        "<RecordReference>",
        "<!DOCTYPE ONIX [",
        "&x;",
        "&",
        "<SentDate>",
        "onix/2.1",
        "'",
        "\"",
        " ",
        "\n",
        "ñ",
        ">",
    ];
    prop::collection::vec(select(pieces), 0..4).prop_map(|pieces| pieces.concat())
}

/// What may stand between any two tags.
fn aside() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => select(vec!["", " ", "\r\n\t"]).prop_map(str::to_owned),
        1 => lookalike().prop_map(|text| format!("<!-- {text} -->")),
        1 => lookalike().prop_map(|text| format!("<?note {text}?>")),
    ]
}

fn title() -> impl Strategy<Value = String> {
    let plain = vec![
        "río",
        " ",
        "&casa;",
        "&#241;",
        "&#x1F4DA;",
        "&amp;",
        "&lt; ",
        "]",
        "Product",
        "?",
        "!",
    ];
    let piece = prop_oneof![
        select(plain).prop_map(str::to_owned),
        lookalike().prop_map(|text| format!("<![CDATA[{}]]>", text.replace('\n', " "))),
        aside().prop_map(|text| text.replace("\r\n", " ")),
    ];
    prop::collection::vec(piece, 0..6).prop_map(|pieces| format!("Sal {}", pieces.concat()))
}

fn document() -> impl Strategy<Value = String> {
    let titles = prop::collection::vec(title(), 1..4);
    let asides = prop::collection::vec(aside(), 23);
    let declarations = select(vec!["<?xml ", "<?xml\t", "<?xml\r\n"]);
    let formats = select(vec!["01", "&#48;1", "0&uno;", "&#x30;&#x31;"]);
    (titles, asides, declarations, formats).prop_map(|(titles, asides, declaration, format)| {
        let record = |n| {
            Record::numbered(n).with(&format!("Crónica del volcán número {n}"), &format!("@{n}@"))
        };
        let records: Vec<_> = (0..titles.len() as u64).map(record).collect();
        let plain = message(&records)
            .replace("<Date>20240918", &format!("<Date dateformat='{format}'>202409"));
        let mut asides = asides.iter().cycle();
        let mut text = String::new();
        for (number, line) in
            plain.replacen("<?xml ", declaration, 1).split_inclusive(">\n").enumerate()
        {
            text.extend([line, asides.next().unwrap()]);
            if number == 0 {
                text.extend([DOCTYPE, asides.next().unwrap()]);
            }
        }
        titles
            .iter()
            .enumerate()
            .fold(text, |text, (n, title)| text.replace(&format!("@{n}@"), &format!("{title} {n}")))
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn what_is_stored_is_what_another_parser_reads(text in document()) {
        let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
        // That parser wants a space after `<?xml`, though XML allows any white space.
        let spaced = format!("<?xml {}", text["<?xml".len()..].trim_start());
        let tree = roxmltree::Document::parse_with_options(&spaced, options).unwrap();
        let titles = tree.descendants().filter(|node| node.has_tag_name("TitleText")).map(|title| {
            let text: String = title.children().filter(|node| node.is_text()).filter_map(|node| node.text()).collect();
            (tidy(&text).into_owned(), "2024-09".to_owned())
        });
        let mut desk = Desk::new();
        let feed = desk.import(&text);
        let stored = desk
            .registrations()
            .into_iter()
            .map(|book| (book.title().unwrap(), book.product.published().unwrap().to_string()));
        prop_assert_eq!(stored.collect::<Vec<_>>(), titles.collect::<Vec<_>>());
        prop_assert_eq!(rules_in(&feed), ["date-imprecise"]);
    }
}

#[test]
fn an_entity_is_read_again_where_it_is_used() {
    let doctype = r#"<!DOCTYPE ONIXMessage [<!ENTITY y "&#38;#38;"><!ENTITY sal "Sal &#38;y; cal &#38;amp; más">]>"#;
    let text = message(&[Record::valid().with("Crónica del volcán dormido", "&sal;")]);
    let mut desk = Desk::new();
    desk.import(text.replace("<ONIXMessage", &format!("{doctype}<ONIXMessage")));
    assert_eq!(desk.registrations()[0].title().unwrap(), "Sal & cal & más");
}

#[test]
fn the_release_and_the_encoding_are_told_by_markup_alone() {
    let old = include_str!("../../fixtures/valid-2.1.xml").replace(r#" release="2.1""#, "");
    for aside in [
        "<!-- <DescriptiveDetail> -->",
        "<?x <PublishingDetail>?>",
        "<EditionStatement>DescriptiveDetail</EditionStatement>",
    ] {
        let feed =
            crate::testing::check(old.replace("</ProductForm>", &format!("</ProductForm>{aside}")));
        assert_eq!(crate::testing::rules_of_the_registration(&feed), ["feed-onix2"], "{aside}");
    }
    let text = message(&[Record::valid().with("dormido", "Erdő")]);
    let declared =
        text.replace("<?xml ", "<?xml\n").replace("UTF-8", "ISO-8859-2").replace('ñ', "n");
    let mut desk = Desk::new();
    assert_eq!(rules_in(&desk.import(encoding_rs::ISO_8859_2.encode(&declared).0)), [""; 0]);
    assert_eq!(desk.registrations()[0].title().unwrap(), "Crónica del volcán Erdő");
    let undeclared = text.replace("<?xml ", "<!-- <?xml ").replace("UTF-8\"?>", "KOI8-R\"?> -->");
    assert_eq!(rules_in(&crate::testing::check(undeclared)), [""; 0]);
}
