//! Random sequences of notifications against a model simple enough to be right by inspection.

use std::collections::BTreeMap;

use proptest::prelude::*;

use crate::service::retirement;
use crate::testing::{Desk, Record, column, message, seeded};

const BOOKS: [&str; 3] = ["Atlas de las lluvias", "Recetario del maíz", "Teoría de los puentes"];
const SENDERS: [&str; 2] = ["Editorial Maquilishuat", "Distribuidora del Istmo"];

#[derive(Clone, Copy, Debug)]
enum Notification {
    Full { book: usize, imprint: u8 },
    Block { imprint: u8 },
    Delete,
    Transfer,
    Test,
    Faulty,
}

#[derive(Clone, Debug)]
enum Step {
    Feed { sender: usize, day: u8, notices: Vec<(u64, Notification)>, is_cut: bool },
    Retire(u64),
    Reinstate(u64),
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Number {
    /// The book and its imprint. Once there is a book, it never changes.
    record: Option<(usize, u8)>,
    retired: bool,
    /// The one who registered it.
    sender: usize,
    confirmed: u8,
}

/// Applies one notification, and tells whether it is accepted.
fn apply(number: &mut Number, notification: Notification, sender: usize, day: u8) -> bool {
    let is_on_file = number.record.is_some() || number.retired;
    match (notification, number.record) {
        (Notification::Faulty, _) => return false,
        (Notification::Transfer, Some(_)) if !number.retired => return true,
        _ if is_on_file && day < number.confirmed => return true,
        (Notification::Delete, _) if number.retired => {}
        _ if number.retired => return false,
        (Notification::Test, record) => return record.is_none_or(|(book, _)| book == 0),
        (Notification::Full { book, .. }, Some((registered, _))) if book != registered => {
            return false;
        }
        (Notification::Full { book, imprint }, _)
        | (Notification::Block { imprint }, Some((book, _))) => {
            if number.record.replace((book, imprint)).is_none() {
                number.sender = sender;
            }
        }
        (Notification::Delete, Some(_)) if sender == number.sender => number.retired = true,
        _ => return false,
    }
    number.confirmed = day;
    true
}

fn record(n: u64, notification: Notification) -> Record {
    let book = |book: usize, imprint: u8| {
        Record::numbered(n)
            .with(&format!("Crónica del volcán número {n}"), BOOKS[book])
            .with("Torogoz", &format!("Sello {imprint}"))
    };
    match notification {
        Notification::Full { book: which, imprint } => book(which, imprint),
        Notification::Block { imprint } => {
            book(0, imprint).notified("04").without("DescriptiveDetail")
        }
        Notification::Delete => book(0, 0).notified("05"),
        Notification::Transfer => book(0, 0).notified("08"),
        Notification::Test => book(0, 0).notified("89"),
        Notification::Faulty => book(1, 0).with(">SV<", ">UK<"),
    }
}

fn steps() -> impl Strategy<Value = Vec<Step>> {
    let notification = prop_oneof![
        6 => (0..BOOKS.len(), 0..3u8).prop_map(|(book, imprint)| Notification::Full { book, imprint }),
        2 => (0..3u8).prop_map(|imprint| Notification::Block { imprint }),
        3 => prop::sample::select(vec![
            Notification::Delete,
            Notification::Transfer,
            Notification::Test,
            Notification::Faulty,
        ]),
    ];
    let feed = (
        0..SENDERS.len(),
        10..14u8,
        prop::collection::vec((0..4u64, notification), 1..8),
        prop::bool::weighted(0.1),
    );
    let step = prop_oneof![
        8 => feed.prop_map(|(sender, day, notices, is_cut)| Step::Feed { sender, day, notices, is_cut }),
        1 => (0..4u64).prop_map(Step::Retire),
        1 => (0..4u64).prop_map(Step::Reinstate),
    ];
    prop::collection::vec(step, 1..14)
}

fn feed(sender: usize, day: u8, notices: &[(u64, Notification)]) -> String {
    let records: Vec<_> =
        notices.iter().map(|&(n, notification)| record(n, notification)).collect();
    message(&records)
        .replacen(SENDERS[0], SENDERS[sender], 1)
        .replace("20250310", &format!("202503{day}"))
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn no_number_is_ever_lost_or_reused(steps in steps()) {
        let (mut desk, mut model) = (Desk::new(), BTreeMap::<u64, Number>::new());
        for step in steps {
            match step {
                Step::Feed { sender, day, notices, is_cut: true } => {
                    let report = desk.import(feed(sender, day, &notices).replace("</ONIXMessage>", ""));
                    prop_assert_eq!(&report["verdict"], "rejected");
                }
                Step::Feed { sender, day, notices, .. } => {
                    let accepted = notices.iter().map(|&(n, notification)| {
                        apply(model.entry(n).or_default(), notification, sender, day)
                    });
                    let expected: Vec<_> =
                        accepted.map(|accepted| if accepted { "accepted" } else { "rejected" }).collect();
                    let report = desk.import(feed(sender, day, &notices));
                    // A feed sent again is the one case that the model does not know: its replaced
                    // records are repeats.
                    let verdicts = column(&report, "verdict").into_iter().zip(column(&report, "action")).zip(expected);
                    for ((verdict, action), expected) in verdicts {
                        prop_assert!(verdict == expected || action == "unchanged");
                    }
                }
                Step::Retire(n) => {
                    let was_retired = std::mem::replace(&mut model.entry(n).or_default().retired, true);
                    prop_assert_eq!(desk.retire(Record::isbn(n)).is_err(), was_retired);
                }
                Step::Reinstate(n) => {
                    let was_retired = std::mem::take(&mut model.entry(n).or_default().retired);
                    let reinstated =
                        retirement::reinstate(&mut desk.registry, desk.actor, Record::isbn(n), "why");
                    prop_assert_eq!(reinstated.is_ok(), was_retired);
                }
            }
            let actual = desk.registrations().into_iter().map(|r| {
                (r.isbn, r.title().zip(r.product.imprint().map(str::to_owned)), r.is_retired())
            });
            let on_file = model.iter().filter(|(_, number)| number.record.is_some() || number.retired);
            let described = |(book, imprint): (usize, u8)| (BOOKS[book].to_owned(), format!("Sello {imprint}"));
            let expected = on_file.map(|(&n, number)| (Record::isbn(n), number.record.map(described), number.retired));
            prop_assert_eq!(actual.collect::<Vec<_>>(), expected.collect::<Vec<_>>());
        }
        prop_assert_eq!(desk.damage(), []);
    }

    #[test]
    fn a_feed_that_was_accepted_adds_no_version_when_it_is_sent_again(steps in steps()) {
        let mut desk = Desk::new();
        for step in steps {
            let Step::Feed { sender, day, notices, .. } = step else { continue };
            let whole = feed(sender, day, &notices);
            let accepted = desk.registry.check(whole.as_bytes(), "", &desk.options).unwrap().remove(0);
            let accepted = crate::testing::to_json(accepted);
            let notices: Vec<_> = notices
                .into_iter()
                .zip(column(&accepted, "verdict"))
                .filter(|(_, verdict)| *verdict == "accepted")
                .map(|(notice, _)| notice)
                .collect();
            desk.import(feed(sender, day, &notices));
            let before = desk.registrations();
            desk.import(feed(sender, day, &notices));
            prop_assert_eq!(desk.registrations(), before);
        }
    }
}
