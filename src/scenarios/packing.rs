//! A check without a registry packs its products, and must see in them what an import stores.

use crate::model::product::Encoded;
use crate::testing::{Desk, Record, message};

#[test]
fn a_packed_product_gives_the_json_that_a_registry_keeps() {
    let mut desk = Desk::new();
    desk.import(include_str!("../../fixtures/whole-subset.xml"));
    let dates =
        [("01", "202103"), ("02", "202053"), ("03", "20214"), ("05", "1999"), ("11", "20202022")];
    for (n, (format, date)) in (200..).zip(dates) {
        let date = format!("<Date dateformat=\"{format}\">{date}</Date>");
        desk.import(message(&[Record::numbered(n).with("<Date>20240918</Date>", &date)]));
    }
    let mut select = desk.registry.connection().prepare("SELECT product FROM version").unwrap();
    let stored: Vec<String> = select.query_map([], |row| row.get(0)).unwrap().flatten().collect();
    assert!(stored.len() > dates.len());
    for json in stored {
        let packed = Encoded::packed(&serde_json::from_str(&json).unwrap()).unwrap();
        assert_eq!(packed.json().unwrap(), json);
    }
}
