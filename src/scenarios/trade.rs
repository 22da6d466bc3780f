//! What is outside the registration is held to the schema, and costs no registration.

use serde_json::{Value, json};

use crate::model::options::Options;
use crate::model::policy::Level;
use crate::model::portal::ApprovalStatus;
use crate::service::{Actor, batches};
use crate::testing::{
    Desk, Record, check, check_with, column, findings_in, message, rules_in, to_json, upload,
};

const TEXT: &str = "<CollateralDetail><TextContent><TextType>03</TextType>\
    <ContentAudience>00</ContentAudience><Text textformat=\"05\"><p>Un <em>volcán</em></p></Text>\
    </TextContent></CollateralDetail><PublishingDetail>";
const SUPPLY: &str = "<ProductSupply><SupplyDetail><Supplier><SupplierRole>01</SupplierRole>\
    <SupplierName>Izote</SupplierName></Supplier><ProductAvailability>20</ProductAvailability>\n\
    <Price><PriceType>01</PriceType><PriceAmount>12.50</PriceAmount><CurrencyCode>USD</CurrencyCode>\
    <Territory><CountriesIncluded>SV GT</CountriesIncluded></Territory></Price>\
    </SupplyDetail></ProductSupply></Product>";
const PRICE: &str = "ProductSupply/SupplyDetail/Price";

pub fn for_the_trade(record: Record) -> Record {
    record.with("<PublishingDetail>", TEXT).with("</Product>", SUPPLY)
}

fn feed_with(old: &str, new: &str) -> String {
    message(&[for_the_trade(Record::valid()).with(old, new)])
}

#[test]
fn one_cause_gives_one_remark_with_its_path() {
    let text = "CollateralDetail/TextContent/Text";
    for (old, new, parent, path, suggestion) in [
        ("12.50", "12,50", PRICE, "/PriceAmount", Some("12.50")),
        ("12.50", "1,250", PRICE, "/PriceAmount", None),
        ("12.50", "0", PRICE, "/PriceAmount", None),
        ("12.50", "", PRICE, "/PriceAmount", None),
        ("12.50", "<b>12.50</b>", PRICE, "/PriceAmount", None),
        ("USD", "usd", PRICE, "/CurrencyCode", Some("USD")),
        ("USD", "US$", PRICE, "/CurrencyCode", None),
        ("<PriceType>01", "<PriceType>1", PRICE, "/PriceType", Some("01")),
        ("SV GT", "SV, GT", PRICE, "/Territory/CountriesIncluded", Some("SV GT")),
        ("SV GT", "SV UK", PRICE, "/Territory/CountriesIncluded", None),
        ("<PriceAmount>12.50</PriceAmount>", "", PRICE, "/PriceAmount", None),
        (
            "<PriceAmount>12.50</PriceAmount>",
            "<PriceAmmount>1</PriceAmmount>",
            PRICE,
            "/PriceAmmount",
            Some("PriceAmount"),
        ),
        ("<PriceAmount>12.50</PriceAmount>", "<Importe>1</Importe>", PRICE, "/Importe", None),
        (
            "<PriceAmount>12.50</PriceAmount>",
            "<j151>1</j151>",
            PRICE,
            "/PriceAmount",
            Some("PriceAmount"),
        ),
        ("</Price>", "<PriceStatus>02</PriceStatus></Price>", PRICE, "/PriceStatus", None),
        (
            "<Territory>",
            "<CurrencyCode>EUR</CurrencyCode><Territory>",
            PRICE,
            "/CurrencyCode",
            None,
        ),
        ("<Price>", "<Price>IVA &amp; envío", PRICE, "", None),
        ("<Price>", "<Price datestamp=\"2024-09-18\">", PRICE, "", Some("20240918")),
        ("<Price>", "<Price currency=\"USD\">", PRICE, "", None),
        ("<em>volcán</em>", "<font>volcán</font>", text, "/p/font", None),
        ("<em>volcán</em>", "<BR/>", text, "/p/BR", Some("br")),
        ("<em>volcán</em>", "<p>volcán</p>", text, "/p/p", None),
        ("<em>volcán</em>", "<img src=\"a.png\"/>", text, "/p/img", None),
        ("<p>", "<p xmlns=\"http://www.w3.org/1999/xhtml\">", text, "/p", None),
        ("<p>Un <em>volcán</em></p>", "<ul>Un volcán<li/></ul>", text, "/ul", None),
        (
            "\"05\">",
            "\"05\" language=\"spa\">Un volcán</Text><Text language=\"spa\">",
            text,
            "",
            None,
        ),
    ] {
        let report = check(feed_with(old, new));
        let found = findings_in(&report);
        let found: Vec<_> =
            found.iter().map(|it| json!([it["rule"], it["path"], it["suggestion"]])).collect();
        assert_eq!(
            found,
            [json!(["trade-schema", format!("{parent}{path}"), suggestion])],
            "{new}"
        );
        assert_eq!(
            (&report["verdict"], &report["valid_onix"]),
            (&json!("accepted"), &json!(false))
        );
    }
}

#[test]
fn a_message_is_called_valid_only_if_all_of_it_was_checked() {
    let valid = feed_with("USD", "EUR");
    let validity = |feed: &str| check(feed)["valid_onix"].clone();
    assert_eq!(validity(&valid), true);
    assert_eq!(validity(include_str!("../../fixtures/valid-2.1.xml")), true);
    assert_eq!(validity(&valid.replace("9789996155017", "9789996155018")), true);
    assert_eq!(validity(&valid.replace(">spa<", ">SPA<")), false);
    assert_eq!(validity(&valid.replace("<Product>", "<NoProduct/><Product>")), false);
    assert_eq!(validity(&valid.replace(" release=", " version=\"1\" release=")), false);
    assert_eq!(validity(&message(&[Record::valid(), Record::valid()])), false);
    let mut options = Options::default();
    options.set_level("trade-schema", Level::Allow).unwrap();
    let unchecked = check_with(feed_with("USD", "US$"), &options);
    assert_eq!((rules_in(&unchecked), &unchecked["valid_onix"]), (vec![], &Value::Null));
}

#[test]
fn only_an_explicit_level_lets_a_price_cost_a_registration() {
    let feed = feed_with("USD", "US$");
    let mut options = Options::default();
    options.set_strict();
    assert_eq!(column(&check_with(&feed, &options), "verdict"), ["accepted"]);
    options.set_level("trade-schema", Level::Deny).unwrap();
    options.set_strict();
    assert_eq!(column(&check_with(&feed, &options), "verdict"), ["rejected"]);

    let mut desk = Desk::new();
    let publisher = desk.publisher_with("Editorial Maquilishuat", "978-99961-55");
    desk.options.trusted.push(publisher);
    let account = desk.account_of(publisher);
    assert_eq!(desk.submit(account, upload(feed)).unwrap().status, ApprovalStatus::Approved);
}

#[test]
fn a_fault_in_every_record_is_counted_in_full_and_stored_in_part() {
    let record = |n| for_the_trade(Record::numbered(n)).with("12.50", "12,50");
    let mut records: Vec<_> = (0..60).map(record).collect();
    records.push(record(60).with("USD", "US$"));
    let mut desk = Desk::new();
    assert_eq!(findings_in(&desk.import(message(&records))).len(), 62);
    let stored = to_json(batches::report(&desk.registry, Actor::Operator, 1).unwrap());
    assert_eq!(stored["causes"][0]["count"], 61);
    let findings = findings_in(&stored);
    assert_eq!((findings.len(), &findings[20]["value"]), (21, &json!("US$")));
}

#[test]
fn a_fault_of_onix_2_that_another_rule_tells_of_is_told_once() {
    let valid = include_str!("../../fixtures/valid-2.1.xml");
    let rules = |old, new| rules_in(&check(valid.replace(old, new)));
    assert_eq!(rules(">spa<", ">SPA<"), ["feed-onix2", "value-normalised"]);
    assert_eq!(
        rules("</Product>", "<Pages>1</Pages></Product>"),
        ["element-unknown", "feed-onix2"]
    );
    assert_eq!(rules("</Product>", "<SupplyDetail/></Product>"), ["feed-onix2", "trade-schema"]);
}

#[test]
fn the_root_of_a_registration_message_is_read_as_onix_3() {
    let report = check(message(&[Record::valid()]).replace("ONIXMessage", "ONIXISBNMessage"));
    assert_eq!((rules_in(&report), column(&report, "verdict")), (vec![], vec!["accepted"]));
}
