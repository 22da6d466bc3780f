//! What the rules make of one record.

use serde_json::json;

use crate::testing::{Desk, Record, check, findings_in, message, rules_in, rules_of};

const TITLE: &str = "<TitleText>Crónica del volcán dormido</TitleText>";
const SERIES: &str = "<Collection><CollectionType>10</CollectionType><TitleDetail>\
    <TitleType>01</TitleType><TitleElement>\
    <TitleElementLevel>02</TitleElementLevel><TitleText>Orillas</TitleText></TitleElement>\
    </TitleDetail></Collection><Contributor>";
const GTIN: &str = "<ProductIdentifier><ProductIDType>03</ProductIDType>\
    <IDValue>9789996155018</IDValue></ProductIdentifier><Desc";

fn changed(old: &str, new: &str) -> Record {
    Record::valid().with(old, new)
}

#[test]
fn one_cause_gives_one_finding_with_its_suggestion() {
    for (record, rule, suggestion) in [
        (changed(">spa<", ">fra<"), "language-code", Some("fre")),
        (changed(">spa<", ">francés<"), "language-code", Some("fre")),
        (changed(">spa<", ">aaa<"), "language-code", None),
        (changed("<LanguageRole>01", "<LanguageRole>77"), "code-unknown", None),
        (changed("<TitleType>01", "<TitleType>77"), "code-unknown", None),
        (changed("<PublishingRole>01", "<PublishingRole>77"), "code-unknown", None),
        (changed("<PublishingDateRole>01", "<PublishingDateRole>77"), "code-unknown", None),
        (changed("<ProductIDType>15", "<ProductIDType>77"), "code-unknown", None),
        (changed("<ProductIDType>15", "<ProductIDType>01"), "isbn-missing", None),
        (changed(">BC<", ">Paperback<"), "code-unknown", Some("BC")),
        (changed(">SV<", ">España<"), "country-code", Some("ES")),
        (changed(">SV<", ">XK<"), "country-code", None),
        (changed(">SV<", ">YU<"), "code-deprecated", None),
        (changed(">03<", ">3<"), "value-normalised", Some("03")),
        (changed("9789996155017", "9996155013"), "isbn-format", Some("9789996155017")),
        (changed("9789996155017", "9789996155018").with("<Desc", GTIN), "isbn-check-digit", None),
        (changed("20240918", "18/09/2024"), "date-invalid", Some("20240918")),
        (changed("20240918", "03/04/2024"), "date-invalid", None),
        (changed("20240918", "202409"), "date-invalid", None),
        (changed("20240918", "2024"), "date-imprecise", None),
        (changed("20240918", "2024-09-18"), "value-normalised", Some("20240918")),
        (changed("20240918", "20990101"), "date-implausible", None),
        (changed("<Date>", r#"<Date dateformat="05">"#), "date-invalid", None),
        (changed("<Date>20240918", r#"<Date dateformat="20">14460315"#), "date-invalid", None),
        (
            changed("<Language>", "<EditionNumber>2nd</EditionNumber><Language>"),
            "edition-invalid",
            Some("2"),
        ),
        (
            changed("<Language>", "<EditionNumber>0</EditionNumber><Language>"),
            "edition-invalid",
            None,
        ),
        (changed("Begoña", "BegoÃ±a"), "text-garbled", Some("Begoña Arévalo")),
        (
            changed(
                "<PersonName>Begoña Arévalo</PersonName>",
                "<NamesBeforeKey>Begoña</NamesBeforeKey>",
            ),
            "contributor-incomplete",
            None,
        ),
        (
            Record::valid().without("TitleDetail").with("<Contributor>", SERIES),
            "title-missing",
            None,
        ),
        (Record::valid().without("ProductComposition"), "form-missing", None),
        (
            changed("</Publisher>", "<PublisherName>Otra</PublisherName></Publisher>"),
            "element-repeated",
            None,
        ),
    ] {
        let report = check(message(std::slice::from_ref(&record)));
        let found: Vec<_> = findings_in(&report)
            .iter()
            .map(|f| (f["rule"].as_str().unwrap(), f["suggestion"].as_str()))
            .collect();
        assert_eq!(found, [(rule, suggestion)], "{}", record.0);
    }
}

#[test]
fn what_has_one_reading_hears_at_most_from_the_schema() {
    let hijri = "<PublishingDate><PublishingDateRole>01</PublishingDateRole>\
        <Date dateformat=\"20\">14460315</Date></PublishingDate></PublishingD";
    for record in [
        changed(">spa<", ">\n  spa\u{A0}<"),
        changed("<LanguageRole>01", "<LanguageRole>08"),
        changed(
            "</Publisher>",
            r#"<PublisherName language="eng">Maquilishuat Press</PublisherName></Publisher>"#,
        ),
        changed("<PublishingRole>01", "<PublishingRole>02"),
        changed(
            "<ProductForm>BC</ProductForm>",
            "<ProductForm>BC</ProductForm><ProductForm>BC</ProductForm><ProductFormDetail/>",
        ),
        changed("<PersonName>Begoña Arévalo</PersonName>", "<UnnamedPersons>02</UnnamedPersons>"),
        changed("<Date>20240918", r#"<Date dateformat="13">20240918T0900Z"#),
        changed("</PublishingDetail", &format!("{hijri}etail")),
        changed("<Language>", "<Extent><Whatever/></Extent><Language>"),
        Record::valid().without("PublishingDate").with(
            "</PublishingDetail>",
            "<PublishingStatus>01</PublishingStatus></PublishingDetail>",
        ),
        Record::valid().notified("04").without("DescriptiveDetail"),
        changed(">SV<", ">UK<").notified("05"),
    ] {
        assert!(rules_of(&record).iter().all(|rule| rule.contains("schema")), "{}", record.0);
    }
}

#[test]
fn a_record_with_no_blocks_is_told_everything_at_its_own_line() {
    let report =
        check(message(&[Record::valid().without("DescriptiveDetail").without("PublishingDetail")]));
    let missing =
        ["contributor", "country", "date", "form", "imprint", "language", "publisher", "title"]
            .map(|what| format!("{what}-missing"));
    assert_eq!(rules_in(&report), missing);
    assert!(findings_in(&report).iter().all(
        |finding| finding["line"] == 7 && finding["path"].as_str().unwrap().contains("Detail/")
    ));
}

#[test]
fn titles_and_names_in_every_form() {
    for (record, title, name) in [
        (
            changed(
                TITLE,
                "<TitlePrefix>L'</TitlePrefix><TitleWithoutPrefix>île</TitleWithoutPrefix>",
            ),
            "L'île",
            "Begoña Arévalo",
        ),
        (
            changed(TITLE, "<TitlePrefix>La</TitlePrefix><TitleText>isla</TitleText>"),
            "La isla",
            "Begoña Arévalo",
        ),
        (
            changed(
                TITLE,
                "<TitleText> ri\u{301}o <![CDATA[<&>]]>\n  &#241;<!-- no --></TitleText>",
            ),
            "río <&> ñ",
            "Begoña Arévalo",
        ),
        (
            changed(TITLE, "<PartNumber>3</PartNumber>").with("<Contributor>", SERIES),
            "Orillas 3",
            "Begoña Arévalo",
        ),
        (
            changed(
                "PersonName>Begoña Arévalo</PersonName",
                "PersonNameInverted>Roca, Ana</PersonNameInverted",
            ),
            "Crónica del volcán dormido",
            "Ana Roca",
        ),
    ] {
        let mut desk = Desk::new();
        assert!(
            rules_in(&desk.import(message(&[record])))
                .iter()
                .all(|rule| rule.starts_with("schema-"))
        );
        let registration = &desk.registrations()[0];
        assert_eq!(
            (
                registration.title().unwrap().as_str(),
                registration.product.contributor_names().as_str()
            ),
            (title, name)
        );
    }
}

#[test]
fn a_bad_default_language_is_reported_at_the_header() {
    let feed = message(&[Record::valid().without("Language")])
        .replace("</Header>", "<DefaultLanguageOfText>es</DefaultLanguageOfText></Header>");
    let report = check(&feed);
    let [_, finding] = findings_in(&report)[..] else { panic!("{report}") };
    assert_eq!(
        (&finding["rule"], &finding["line"], &finding["path"]),
        (&json!("language-code"), &json!(6), &json!("Header/DefaultLanguageOfText"))
    );
    assert_eq!(rules_in(&check(feed.replace(">es<", ">spa<"))), [""; 0]);
}

#[test]
fn an_allowed_fault_is_never_stored() {
    let mut desk = Desk::new();
    desk.options.set_level("country-code", crate::Level::Warn).unwrap();
    assert_eq!(desk.import(message(&[changed(">SV<", ">UK<")]))["verdict"], "accepted");
    assert_eq!(desk.registrations()[0].product.publishing.country, None);
}
