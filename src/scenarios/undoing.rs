//! Undoing a batch.

use proptest::prelude::*;

use crate::service::undo::{Undone, undo};
use crate::service::{Actor, numbers, prefixes};
use crate::testing::{Desk, Record, column, message, rules_in, seeded};

fn sent_on(day: &str, records: &[Record]) -> String {
    message(records).replace("20250310", day)
}

fn dated(n: u64, day: u32) -> Record {
    Record::numbered(n).with("20240918", &format!("202409{day:02}"))
}

fn undone(desk: &mut Desk, batch: u64) -> Undone {
    let undone = undo(&mut desk.registry, Actor::Operator, batch, "a mistake").unwrap();
    assert_eq!(desk.damage(), []);
    undone
}

fn counts(desk: &mut Desk, batch: u64) -> [u64; 4] {
    let Undone { restored, removed, unconfirmed, left_count, .. } = undone(desk, batch);
    [restored, removed, unconfirmed, left_count]
}

#[test]
fn the_true_feed_is_taken_after_a_wrong_one_is_undone() {
    let mut desk = Desk::new();
    desk.import(sent_on("20250101", &[1, 2, 3].map(Record::numbered)));
    let before = desk.registrations();
    let wrong = [
        dated(1, 20),
        dated(1, 21),
        Record::numbered(2).notified("05"),
        Record::numbered(3),
        Record::numbered(4),
    ];
    desk.import(sent_on("20250901", &wrong));
    assert_eq!([counts(&mut desk, 2), counts(&mut desk, 2)], [[2, 1, 1, 0], [0; 4]]);
    let states = |books: Vec<crate::Registration>| {
        books.into_iter().map(|it| (it.isbn, it.status, it.product)).collect::<Vec<_>>()
    };
    assert_eq!(states(desk.registrations()), states(before));
    assert_eq!(desk.search("número 4"), []);

    assert_eq!(rules_in(&desk.import(sent_on("20241201", &[dated(1, 5)]))), ["record-stale"]);
    let other_book = Record::numbered(4).with("número 4", "Otro libro");
    let report =
        desk.import(sent_on("20250201", &[dated(1, 22), dated(2, 22), dated(3, 22), other_book]));
    assert_eq!(column(&report, "action"), ["updated", "updated", "updated", "registered"]);
    assert_eq!(counts(&mut desk, 2), [0; 4]);
}

#[test]
fn what_came_later_is_left_until_that_is_undone_too() {
    let mut desk = Desk::new();
    desk.import(sent_on("20250101", &[1, 2, 3, 4].map(Record::numbered)));
    desk.import(sent_on("20250201", &[dated(1, 20), Record::numbered(2)]));
    desk.retire(Record::isbn(3)).unwrap();
    let left = undone(&mut desk, 1).left.into_iter().map(|it| (it.isbn, it.changed_by));
    assert_eq!(
        left.collect::<Vec<_>>(),
        [(Record::isbn(1), Some(2)), (Record::isbn(2), None), (Record::isbn(3), None)]
    );
    assert_eq!([counts(&mut desk, 2), counts(&mut desk, 1)], [[1, 0, 1, 0], [0, 2, 0, 1]]);
}

#[test]
fn the_owner_comes_back_and_the_number_is_never_assigned() {
    let mut desk = Desk::new();
    let [right, wrong] =
        ["Editorial Maquilishuat", "Libros del Istmo"].map(|name| desk.publisher(name));
    prefixes::add(&mut desk.registry, desk.actor, "978-99961-55", None, None, &desk.options.ranges)
        .unwrap();
    desk.act_for(wrong);
    desk.import(message(&[Record::numbered(0)]));
    assert_eq!(counts(&mut desk, 1), [0, 1, 0, 0]);
    assert_eq!(
        numbers::assign(&mut desk.registry, desk.actor, right, 1, None).unwrap()[0].isbn,
        Record::isbn(1)
    );
    let block = prefixes::show(&desk.registry, desk.actor, "978-99961-55").unwrap();
    assert_eq!((block.withheld, block.reserved, block.free), (1, 1, 98));
    desk.act_for(right);
    assert_eq!(column(&desk.import(message(&[Record::numbered(0)])), "action"), ["registered"]);
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn undoing_batches_from_the_last_gives_each_earlier_state(
        batches in proptest::collection::vec(proptest::collection::vec((0..4_u64, 1..4_u32, 0..5), 1..5), 1..5)
    ) {
        let mut desk = Desk::new();
        let state = |desk: &Desk| {

            let notes = |isbn| desk.registry.snapshot().unwrap().entry(isbn).unwrap().unwrap().notes;
            let books = desk.registrations().into_iter();
            books.map(|it| (it.isbn, it.status, notes(it.isbn), it.product)).collect::<Vec<_>>()
        };
        let mut states = Vec::new();
        for (day, batch) in (10..).zip(&batches) {
            states.push(state(&desk));
            let record = |&(n, day, kind): &_| if kind == 0 { dated(n, day).notified("05") } else { dated(n, day) };
            desk.import(sent_on(&format!("202503{day}"), &batch.iter().map(record).collect::<Vec<_>>()));
        }
        while let Some(before) = states.pop() {
            prop_assert_eq!(undone(&mut desk, states.len() as u64 + 1).left_count, 0);
            prop_assert_eq!(state(&desk), before);
        }
    }
}
