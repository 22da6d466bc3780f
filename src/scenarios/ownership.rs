//! Whose a book is, and who may change or delete it.

use crate::service::publishers::{self, Particulars};
use crate::service::{Actor, prefixes, titles};
use crate::testing::{Desk, Record, VALID_CSV, column, message, rules_in};

const OWN: &str = "Editorial Maquilishuat";
const OTHER: &str = "Libros del Istmo";

/// `sender` is a name, and may have a GLN after an @.
fn from(sender: &str, record: Record) -> String {
    let (name, gln) = sender.split_once('@').unwrap_or((sender, ""));
    let identifier = format!(
        "<SenderIdentifier><SenderIDType>06</SenderIDType><IDValue>{gln}</IDValue></SenderIdentifier>"
    );
    let sender = format!("{}<SenderName>{name}<", if gln.is_empty() { "" } else { &identifier });
    message(&[record]).replace(&format!("<SenderName>{OWN}<"), &sender)
}

fn dated(day: u8) -> Record {
    Record::valid().with("20240918", &format!("202409{day:02}"))
}

fn deletion() -> Record {
    Record::valid().notified("05")
}

fn edit(desk: &mut Desk, id: u64, particulars: Particulars) {
    publishers::edit(&mut desk.registry, Actor::Operator, id, &particulars).unwrap();
}

#[test]
fn a_sender_is_known_by_its_identifier_before_its_name() {
    for (first, later, is_the_same) in [
        ("Ceiba@7410000000011", "Grupo Comal@741 0000 00001 1", true),
        ("Ceiba@7410000000011", "Ceiba@7410000000028", false),
        ("Ceiba@7410000000011", "CEIBA, S.A. de C.V.", true),
        ("Ceiba", "Ceiba@7410000000011", true),
        ("@7410000000011", "Ceiba@7410000000011", true),
        ("Ceiba@0000000000000", "Comal@0000000000000", false),
        ("Ceiba", "Ceibo", false),
    ] {
        let mut desk = Desk::new();
        desk.import(from(first, Record::valid()));
        let rules =
            [dated(1), deletion()].map(|record| rules_in(&desk.import(from(later, record))));
        let expected = if is_the_same {
            [vec![], vec![]]
        } else {
            [vec!["sender-changed"], vec!["sender-mismatch"]]
        };
        assert_eq!(rules, expected, "{first} and {later}");
    }
}

#[test]
fn the_first_sender_keeps_the_right_to_delete() {
    for first in [message(&[Record::valid()]), VALID_CSV.to_owned()] {
        let mut desk = Desk::new();
        desk.import(first);
        let rules = [dated(1), dated(2), deletion()]
            .map(|record| rules_in(&desk.import(from(OTHER, record))));
        assert_eq!(rules, [vec!["sender-changed"], vec![], vec!["sender-mismatch"]]);
        assert_eq!(rules_in(&desk.import(from(OWN, dated(3)))), [""; 0]);
        assert_eq!(column(&desk.import(from(OWN, deletion())), "action"), ["retired"]);
    }
}

#[test]
fn another_publisher_can_neither_repeat_nor_change_nor_delete_a_book() {
    // Its owner is known by the flag, by the name on the book, or only not to be this one.
    for (is_registered, is_flagged) in [(true, true), (true, false), (false, false)] {
        let mut desk = Desk::new();
        let rival = desk.publisher(OTHER);
        if is_registered {
            let owner = desk.publisher(OWN);
            desk.actor = if is_flagged { Actor::OperatorFor(owner) } else { Actor::Operator };
        }
        desk.import(from(OWN, Record::valid()));
        desk.act_for(rival);
        for record in [Record::valid(), dated(1), dated(1).notified("04"), deletion()] {
            assert_eq!(rules_in(&desk.import(from(OTHER, record))), ["record-foreign"]);
        }
        assert_eq!(desk.registrations()[0].version, 1);
    }
}

#[test]
fn a_renamed_publisher_may_use_either_name_until_the_old_one_is_dropped() {
    let mut desk = Desk::new();
    let id = desk.publisher(OWN);
    desk.import(from(OWN, Record::valid()));
    edit(
        &mut desk,
        id,
        Particulars { name: Some("Grupo Comal".to_owned()), ..Particulars::default() },
    );
    assert_eq!(
        rules_in(&desk.import(from("Grupo Comal", dated(1).with(OWN, "Grupo Comal")))),
        ["record-changed"]
    );
    assert_eq!(rules_in(&desk.import(from(OWN, dated(2)))), ["record-changed"]);
    edit(
        &mut desk,
        id,
        Particulars { dropped_names: vec![OWN.to_uppercase()], ..Particulars::default() },
    );
    assert_eq!(
        rules_in(&desk.import(from(OWN, dated(3).with(OWN, "Grupo Comal")))),
        ["isbn-reused"]
    );
}

#[test]
fn a_record_must_name_the_holder_of_its_number_in_some_capacity() {
    let mut desk = Desk::new();
    let holder = desk.publisher_with(OTHER, "978-99961-55");
    edit(
        &mut desk,
        holder,
        Particulars {
            other_names: vec!["Cuadernos del Comal".to_owned()],
            ..Particulars::default()
        },
    );
    let co_publisher = format!(
        "</Publisher><Publisher><PublishingRole>02</PublishingRole><PublisherName>{OTHER}</PublisherName></Publisher>"
    );
    let source = format!(
        "</NotificationType><RecordSourceType>02</RecordSourceType><RecordSourceName>{OTHER}</RecordSourceName>"
    );
    for (n, (old, new)) in (1..).zip([
        (OWN, "LIBROS DEL ISTMO S.A."),
        (OWN, "Cuadernos del Comal"),
        ("Torogoz", "Istmo"),
        ("</Publisher>", &co_publisher),
        ("</NotificationType>", &source),
    ]) {
        assert_eq!(
            rules_in(&desk.import(from(OWN, Record::numbered(n).with(old, new)))),
            [""; 0],
            "{new}"
        );
    }
    assert_eq!(rules_in(&desk.import(from(OTHER, Record::numbered(9)))), ["holder-mismatch"]);

    let buyer = desk.publisher("Taller del Añil");
    prefixes::transfer(&mut desk.registry, desk.actor, "978-99961-55", buyer).unwrap();
    assert_eq!(
        rules_in(&desk.import(from(OWN, Record::numbered(10).with(OWN, OTHER)))),
        [""; 0],
        "the backlist keeps its name"
    );
}

#[test]
fn a_title_that_is_sold_is_the_buyers_and_the_prefix_is_not() {
    let mut desk = Desk::new();
    let seller = desk.publisher_with(OWN, "978-99961-55");
    let buyer = desk.publisher(OTHER);
    desk.act_for(seller);
    desk.import(message(&[Record::valid(), Record::numbered(2)]));
    let sell = |desk: &mut Desk, numbers: &[u64]| {
        let isbns: Vec<_> = numbers.iter().map(|&n| Record::isbn(n)).collect();
        titles::transfer(&mut desk.registry, Actor::Operator, &isbns, buyer, "sold").is_ok()
    };
    assert!(!sell(&mut desk, &[1, 3]) && desk.registrations()[0].version == 1, "all or none");
    assert!(sell(&mut desk, &[1]) && !sell(&mut desk, &[1]));

    assert_eq!(rules_in(&desk.import(from(OWN, dated(1)))), ["record-foreign"]);
    desk.act_for(buyer);
    assert_eq!(rules_in(&desk.import(from(OTHER, dated(1).with(OWN, OTHER)))), ["record-changed"]);
    assert_eq!(rules_in(&desk.import(from(OTHER, Record::numbered(2)))), ["prefix-foreign"]);
    desk.actor = Actor::Operator;
    assert_eq!(rules_in(&desk.import(from(OTHER, dated(2).with(OWN, OTHER)))), [""; 0]);
    assert_eq!(rules_in(&desk.import(from(OWN, deletion()))), ["sender-mismatch"]);
    assert_eq!(column(&desk.import(from(OTHER, deletion())), "action"), ["retired"]);
    assert_eq!(desk.damage(), []);
}

#[test]
fn a_takeover_takes_the_books_along() {
    let mut desk = Desk::new();
    let seller = desk.publisher_with(OWN, "978-99961-55");
    let buyer = desk.publisher(OTHER);
    desk.act_for(seller);
    desk.import(from(OWN, Record::valid()));
    prefixes::transfer(&mut desk.registry, desk.actor, "978-99961-55", buyer).unwrap();
    assert_eq!(rules_in(&desk.import(from(OWN, dated(1)))), ["prefix-foreign"]);
    desk.act_for(buyer);
    assert_eq!(column(&desk.import(from(OTHER, dated(1))), "action"), ["updated"]);
}
