//! Values in any script, ONIX 2.1's own lists, and what the schema and common sense demand.

use serde_json::{Value, json};

use crate::export::onix::Message;
use crate::model::codes::Sent;
use crate::model::product::Product;
use crate::model::sender::Sender;
use crate::report::RegistrationJson;
use crate::testing::{Desk, Record, VALID_XML, check, findings_in, message, rules_in, rules_of};
use crate::{Lang, Options, ReportFormat};

const ONIX_2: &str = include_str!("../../fixtures/valid-2.1.xml");
const TITLE: &str = "<TitleText>Crónica del volcán dormido</TitleText>";
const AUTHOR: &str = "<PersonName>Begoña Arévalo</PersonName>";

/// `Name:text` for each element, and `Name(` … `)` around a composite, with `|` between them.
fn xml(outline: &str) -> String {
    let mut open = Vec::new();
    let piece = |piece: &str| match (piece.split_once(':'), piece.strip_suffix('(')) {
        (Some((tag, text)), _) => format!("<{tag}>{text}</{}>", tag.split(' ').next().unwrap()),
        (None, Some(name)) => {
            open.push(name.to_owned());
            format!("<{name}>")
        }
        (None, None) => format!("</{}>", open.pop().unwrap()),
    };
    outline.split('|').map(piece).collect()
}

fn after(end: &str, outline: &str) -> Record {
    let end = format!("</{end}>");
    Record::valid().with(&end, &format!("{end}{}", xml(outline)))
}

/// What `show` gives for the one record of `feed`, which an export and an import must keep.
fn shown(feed: &str, rules: &[&str]) -> (Value, Desk) {
    let mut desk = Desk::new();
    assert_eq!(crate::testing::rules_of_the_registration(&desk.import(feed)), rules, "{feed}");
    let book = desk.registrations().remove(0);
    let mut exported = Vec::new();
    let sender = Sender { name: Some("Agencia".to_owned()), identifiers: Vec::new() };
    let mut export = Message::start(&mut exported, &sender, Sent::at(1_750_000_000)).unwrap();
    export.registration(&book).unwrap();
    export.end().unwrap();
    let mut copy = Desk::new();
    assert!(!rules_in(&copy.import(exported)).iter().any(|rule| rule.starts_with("schema")));
    assert_eq!(copy.registrations()[0].product, book.product);
    assert!(desk.damage().is_empty());
    (serde_json::to_value(RegistrationJson::of(&book, &desk.options)).unwrap(), desk)
}

#[test]
fn an_isbn_is_read_through_marks_and_in_other_digits() {
    for written in [
        "\u{200E}9789996155017",
        "\u{202A}978-99961-55-01-7\u{202C}",
        "\u{2066}9789996155017\u{2069}\u{200F}",
        "97899961\u{AD}55017",
        "９７８－９９９６１－５５－０１－７",
        "ＩＳＢＮ　９７８ー９９９６１５５０１７",
        "٩٧٨٩٩٩٦١٥٥٠١٧",
        "۹۷۸۹۹۹۶۱۵۵۰۱۷",
    ] {
        let record = Record::valid().with("9789996155017", written);
        assert_eq!(
            shown(&message(std::slice::from_ref(&record)), &["value-normalised"]).0["isbn"],
            "9789996155017"
        );
        if !written.starts_with('Ｉ') {
            assert_eq!(
                rules_of(&record.with("Type>15<", "Type>03<")),
                ["isbn-derived", "value-normalised"]
            );
        }
    }
    assert_eq!(rules_of(&Record::valid().with("55017", "5501⁷")), ["isbn-format"]);
}

#[test]
fn an_article_is_joined_as_its_language_joins_it() {
    for (prefix, rest, title) in [
        ("ال", "نهر", "النهر"),
        ("اَلْ", "نهر", "اَلْنهر"),
        ("وال", "قمر", "والقمر"),
        ("ה", "נהר", "הנהר"),
        ("הַ", "נהר", "הַנהר"),
        ("דער", "טייך", "דער טייך"),
        ("al-", "Nahr", "al-Nahr"),
        ("«", "Sal»", "«Sal»"),
        ("Η", "θάλασσα", "Η θάλασσα"),
        ("La", "sal", "La sal"),
    ] {
        let record = Record::valid()
            .with(TITLE, &xml(&format!("TitlePrefix:{prefix}|TitleWithoutPrefix:{rest}")));
        assert_eq!(shown(&message(&[record]), &[]).0["title"], title);
    }
}

#[test]
fn names_keep_their_order_and_their_other_forms() {
    let names = "PersonNameInverted:Lin, Meihua|KeyNames:Lin|NamesAfterKey:Meihua|\
        AlternativeName(|NameType:05|PersonName textscript='Hant':林美華|)";
    let (book, desk) = shown(&message(&[Record::valid().with(AUTHOR, &xml(names))]), &[]);
    assert_eq!(book["contributors"][0]["name"], "Lin Meihua");
    assert_eq!(
        book["record"]["description"]["contributors"][0]["alternatives"],
        json!([{"kind": "05", "names": {"person": "林美華"}, "script": "Hant"}])
    );
    assert_eq!([desk.search("美華").len(), desk.search("林華").len()], [1, 0]);

    let record = Record::valid()
        .with(
            AUTHOR,
            &xml("CorporateName language='eng':Salt Society|CorporateName:Sociedad de la Sal"),
        )
        .with(
            "<PublisherName>",
            &format!(
                "{}<PublisherName>",
                xml("PublisherName language='rus' textscript='Cyrl':Макилишуат")
            ),
        );
    let (book, desk) = shown(&message(&[record]).replace("3.0", "3.1"), &[]);
    assert_eq!(
        (&book["contributors"][0]["name"], &book["publisher"]),
        (&json!("Sociedad de la Sal"), &json!("Editorial Maquilishuat"))
    );
    assert_eq!([desk.search("salt").len(), desk.search("макилишуат").len()], [1, 1]);
}

#[test]
fn a_detail_that_was_once_skipped_rejects_no_record() {
    for record in [
        after("LanguageCode", "ScriptCode:Latin"),
        after("PersonName", "AlternativeName(|NameType:zz|PersonName:A|PersonName:B|)"),
        after("PersonName", "AlternativeName(|NamesBeforeKey:A|)"),
        after(
            "ProductForm",
            "Collection(|CollectionType:10|CollectionSequence(|CollectionSequenceType:9|\
                CollectionSequenceNumber:IV|)|)",
        ),
    ] {
        let feed = message(&[record]);
        let rules = rules_in(&check(&feed));
        assert!(!rules.is_empty());
        shown(&feed, &rules);
    }
}

#[test]
fn words_are_found_inside_titles_without_spaces() {
    let titles = ["川辺の猫の物語", "三体II黑暗森林", "แมวน้อยริมแม่น้ำ", "ガラスの街"];
    let records: Vec<_> = (1..)
        .zip(titles)
        .map(|(n, title)| {
            Record::numbered(n).with(&format!("Crónica del volcán número {n}"), title)
        })
        .collect();
    let mut desk = Desk::new();
    desk.import(message(&records));
    for (words, found) in [
        ("猫", 1),
        ("物語 川辺", 1),
        ("黑暗", 2),
        ("三体ii", 2),
        ("แม่น้ำ", 3),
        ("แมว", 3),
        ("ｶﾞﾗｽ", 4),
    ] {
        assert_eq!(desk.search(words), [Record::isbn(found)], "{words}");
    }
    assert_eq!([desk.search("語物"), desk.search("カラス")], [[], []]);
}

#[test]
fn a_series_has_the_title_of_its_level_and_the_best_of_its_numbers() {
    let sequence = |kind, number| {
        format!(
            "CollectionSequence(|CollectionSequenceType:{kind}|CollectionSequenceNumber:{number}|)"
        )
    };
    let title = |part: &str| {
        format!(
            "TitleDetail(|TitleType:01|TitleElement(|TitleElementLevel:01|TitleText:Dos|)|\
                TitleElement(|TitleElementLevel:02|{part}TitleText:Orillas|)|)"
        )
    };
    for (outline, number) in [
        (format!("{}|{}|{}", sequence("04", "1"), sequence("02", "2.1"), title("")), "2.1"),
        (format!("{}|{}", sequence("02", "4"), title("PartNumber:IV|")), "IV"),
    ] {
        let record = after("ProductForm", &format!("Collection(|CollectionType:10|{outline}|)"));
        assert_eq!(
            shown(&message(&[record]), &[]).0["series"],
            json!([{"title": "Orillas", "number": number, "issn": null}])
        );
    }
}

fn in_onix_2(outline: &str) -> String {
    ONIX_2.replace("<ProductForm>BC</ProductForm>", &xml(outline))
}

#[test]
fn a_code_of_onix_2_keeps_its_meaning_or_is_dropped_aloud() {
    for (outline, details, is_lost) in [
        ("ProductForm:DG|EpubType:29", json!(["E101"]), false),
        ("ProductForm:DG|EpubType:2", json!(["E107"]), false),
        ("ProductForm:DG|EpubType:020", json!(["E100"]), true),
        ("ProductForm:BC|ProductFormDetail:B407|ProductFormDetail:B409", json!(["B409"]), true),
        ("ProductForm:BC|ProductFormDetail:b408", json!(null), true),
        ("ProductForm:BC|Language(|LanguageRole:04|LanguageCode:eng|)", json!(null), true),
    ] {
        let (book, _) = shown(
            &in_onix_2(outline),
            &["feed-onix2", "value-ignored"][..1 + usize::from(is_lost)],
        );
        assert_eq!(book["record"]["description"]["form"]["details"], details, "{outline}");
    }
    let person = "ProductForm:BC|Contributor(|SequenceNumber:1|ContributorRole:A01|\
        PersonName:Ana Sol|Name(|PersonNameType:04|PersonName:Ana Luna|)|PersonNameIdentifier(|\
        PersonNameIDType:04|IDValue:n1|)|)";
    let (book, desk) = shown(&in_onix_2(person), &["feed-onix2"]);
    assert_eq!(book["record"]["description"]["contributors"][0]["identifiers"][0]["kind"], "18");
    assert_eq!(desk.search("luna").len(), 1);
}

#[test]
fn a_record_of_format_1_is_known_again_though_more_is_now_read() {
    let product = |feed: &str| -> Product {
        let mut desk = Desk::new();
        desk.import(feed);
        desk.registrations().remove(0).product
    };
    let with_set = product(&in_onix_2(
        "ProductForm:BC|Set(|ISBNOfSet:9789996155024|TitleOfSet:Obras|ItemNumberWithinSet:2|)",
    ));
    let mut stored = with_set.clone();
    stored.related.products.clear();
    stored.description.titles[0].elements[0].part = None;
    assert!(
        with_set != stored
            && with_set.was_read_in_format_1_as(&stored, crate::model::draft::Syntax::Onix2)
    );
    stored.description.titles[0].elements[0].text = Some("Otro".to_owned());
    assert!(!with_set.was_read_in_format_1_as(&stored, crate::model::draft::Syntax::Onix2));
}

fn messages(feed: &str) -> Vec<String> {
    let feed = check(feed);
    assert_eq!(feed["summary"]["accepted"], 1, "{feed}");
    findings_in(&feed)
        .iter()
        .map(|finding| finding["message"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn each_fault_against_the_schema_is_named_once() {
    let valid = Record::valid;
    for (record, said) in [
        (
            after("PublishingDate", "Imprint(|ImprintName:Sal|)"),
            "<Imprint> must come before <Publisher>",
        ),
        (
            after("NotificationType", "RelatedMaterial(|)"),
            "<RelatedMaterial> must come after <PublishingDetail>",
        ),
        (valid().without("TitleElementLevel"), "this <TitleElement> needs <TitleElementLevel>"),
        (
            valid().with("<TitleText>", "<NoPrefix/><TitleText>"),
            "<TitleText> cannot stand beside <NoPrefix>",
        ),
        (
            valid().with(TITLE, &xml("TitleWithoutPrefix:Sal")),
            "this <TitleElement> needs <TitlePrefix>",
        ),
        (
            after("Contributor", "NoContributor:"),
            "<NoContributor> cannot stand beside <Contributor>",
        ),
        (after("Publisher", "CityOfPublication: "), "<CityOfPublication> is empty"),
        (
            after("ProductForm", "ProductPackaging:box"),
            "\"box\" is not a code for <ProductPackaging>",
        ),
        (
            after("ProductForm", "ProductFormDetail:B304|ProductFormDetail:B304"),
            "another <ProductFormDetail> already has \"B304\"",
        ),
        (
            valid().with("del volcán", "del\n volcán"),
            "<TitleText> has a line break in it, or space around a code",
        ),
        (
            valid().with("<TitleText>", "<TitleText lang='es'>"),
            "<TitleText> has no attribute lang in ONIX",
        ),
        (
            valid().with("<TitleText>", "<TitleText language='es'>"),
            "\"es\" is not a valid language for <TitleText>",
        ),
        (
            valid().with("<Product>", "<Product datestamp='2024-01-01'>"),
            "\"2024-01-01\" is not a valid datestamp for <Product>",
        ),
        (
            after("TitleText", "b029:Novela"),
            "<b029> is in the other style of tags than the message",
        ),
        (
            after("ImprintName", "ImprintNameInverted:Sal, La"),
            "ONIX 3.0 has no <ImprintNameInverted> here",
        ),
    ] {
        assert_eq!(messages(&message(&[record])), [said]);
    }
    assert_eq!(
        messages(&VALID_XML.replace("20250310", "2025-03-10")),
        ["\"2025-03-10\" is not how ONIX writes a date and time"]
    );
}

#[test]
fn a_contradiction_is_a_warning_and_its_sound_counterpart_is_quiet() {
    let measure = |kind, amount, unit| {
        format!("Measure(|MeasureType:{kind}|Measurement:{amount}|MeasureUnitCode:{unit}|)")
    };
    let form =
        |code: &str, rest: &str| after("ProductForm", rest).with(">BC<", &format!(">{code}<"));
    let e_book = |rest: &str| form("ED", &format!("ProductFormDetail:E101|{rest}"));
    let usage = |status| {
        format!(
            "EpubUsageConstraint(|EpubUsageType:02|EpubUsageStatus:{status}|EpubUsageLimit(|\
                Quantity:9|EpubUsageUnit:04|)|)"
        )
    };
    let status = |code: &str, date| {
        after("CountryOfPublication", &format!("PublishingStatus:{code}")).with("20240918", date)
    };
    let dated = |role, date| {
        after("PublishingDate", &format!("PublishingDate(|PublishingDateRole:{role}|Date:{date}|)"))
    };
    let original =
        |code| after("Language", &format!("Language(|LanguageRole:02|LanguageCode:{code}|)"));
    let height = |inches| {
        form("BC", &format!("{}|{}", measure("01", "210", "mm"), measure("01", inches, "in")))
    };
    for (faulty, sound, rule) in [
        (e_book("ProductFormDetail:B501"), e_book("ProductFormDetail:B221"), "form-conflict"),
        (
            form("BB", "ProductFormDetail:B102"),
            form("BB", "ProductFormDetail:B501"),
            "form-conflict",
        ),
        (e_book(&measure("01", "210", "mm")), e_book(&measure("01", "900", "px")), "form-conflict"),
        (
            form("BC", "EpubTechnicalProtection:03"),
            form("BC", "EpubTechnicalProtection:00"),
            "form-conflict",
        ),
        (
            form("BC", &measure("08", "300", "mm")),
            form("BC", &measure("08", "300", "gr")),
            "measure-conflict",
        ),
        (height("21"), height("8.25"), "measure-conflict"),
        (
            e_book("ProductFormDetail:E200|ProductFormDetail:E201"),
            e_book("ProductFormDetail:E200"),
            "codes-conflict",
        ),
        (
            e_book("EpubTechnicalProtection:00|EpubTechnicalProtection:03"),
            e_book("EpubTechnicalProtection:02|EpubTechnicalProtection:03"),
            "codes-conflict",
        ),
        (e_book(&usage("03")), e_book(&usage("02")), "codes-conflict"),
        (original("spa"), original("eng"), "codes-conflict"),
        (status("03", "20240918"), status("07", "20240918"), "status-conflict"),
        (status("02", "20200101"), status("02", "20250101"), "status-conflict"),
        (status("04", "20270101"), status("04", "20250601"), "status-conflict"),
        (dated("11", "20250101"), dated("11", "19990101"), "status-conflict"),
        (dated("13", "20200101"), dated("13", "20250101"), "status-conflict"),
        (
            after("TitleText", "Subtitle:Sal &amp;amp; cal"),
            after("TitleText", "Subtitle:Sal &amp; cal; 2 &lt; 3"),
            "text-markup",
        ),
    ] {
        assert_eq!((rules_of(&faulty), rules_of(&sound)), (vec![rule], vec![]), "{}", faulty.0);
    }
}

#[test]
fn a_fault_of_every_record_is_said_once() {
    let record = |n| Record::numbered(n).without("CountryOfPublication");
    let mut records: Vec<_> = (1..=8).map(record).collect();
    records[3] = record(4).with(">spa<", ">SPA<");
    for format in [ReportFormat::Text, ReportFormat::Html] {
        let mut report = crate::check(message(&records).as_bytes(), "feed", &Options::default())
            .unwrap()
            .remove(0);
        let mut written = Vec::new();
        report.write(format, Lang::ENGLISH, &mut written).unwrap();
        let written = String::from_utf8(written).unwrap();
        let written = written.split("What was read").next().unwrap();
        let times =
            ["PublishingDetail/CountryOfPublication", "In all 8 records", "número 4", "número 5"]
                .map(|text| written.matches(text).count());
        assert_eq!(times, [1, 1, 1, 0]);
        assert!(
            !written.contains("record filtered accepted") && !written.contains("accepted  978")
        );
    }
}
