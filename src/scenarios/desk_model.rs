//! Random sequences of requests at the desk, none of which may give one number to two owners.

use std::collections::BTreeMap;

use proptest::prelude::*;

use crate::model::isbn::Isbn;
use crate::service::{numbers, prefixes};
use crate::testing::{Desk, Record, column, message, seeded};

/// The group has prefixes of ten numbers from 978-99961-300 on. The steps stay within the first
/// six.
const FIRST_STEM: u64 = 978_999_613_000;

#[derive(Clone, Copy, Debug)]
enum Step {
    Allocate { publisher: u64 },
    Add { block: u64, publisher: Option<u64> },
    Transfer { block: u64, publisher: u64 },
    Assign { publisher: u64, count: u64 },
    Import { publisher: u64, number: u64 },
    Retire { number: u64 },
}

fn step() -> impl Strategy<Value = Step> {
    let (publisher, block, number) = (|| 1..=3u64, || 0..6u64, || 0..60u64);
    prop_oneof![
        1 => publisher().prop_map(|publisher| Step::Allocate { publisher }),
        2 => (block(), prop::option::weighted(0.5, publisher()))
            .prop_map(|(block, publisher)| Step::Add { block, publisher }),
        1 => (block(), publisher()).prop_map(|(block, publisher)| Step::Transfer { block, publisher }),
        4 => (publisher(), 1..7u64).prop_map(|(publisher, count)| Step::Assign { publisher, count }),
        6 => (publisher(), number()).prop_map(|(publisher, number)| Step::Import { publisher, number }),
        1 => number().prop_map(|number| Step::Retire { number }),
    ]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn no_number_is_given_to_two_owners(steps in prop::collection::vec(step(), 1..50)) {
        let mut desk = Desk::new();
        let ranges = desk.options.ranges.clone();
        ["Uno", "Dos", "Tres"].into_iter().for_each(|name| assert!(desk.publisher(name) <= 3));
        prefixes::add(&mut desk.registry, desk.actor, "978-99961-89", None, None, &ranges).unwrap();
        // Who holds each number that has been given or used; a retired one is nobody's.
        let mut holders = BTreeMap::<Isbn, Option<u64>>::new();
        let mut blocks = BTreeMap::<u64, Option<u64>>::new();
        let block_of = |isbn: Isbn| (isbn.stem() - FIRST_STEM) / 10;
        let name = |block: u64| format!("978-99961-{}", 300 + block);
        for step in steps {
            match step {
                Step::Allocate { publisher } => {
                    let registry = &mut desk.registry;
                    let given = prefixes::allocate(registry, desk.actor, publisher, "978-99961", 10, &ranges);
                    let prefix = given.unwrap().prefix;
                    prop_assert!(prefix.isbns().all(|isbn| !holders.contains_key(&isbn)));
                    prop_assert_eq!(blocks.insert(block_of(prefix.isbns().next().unwrap()), Some(publisher)), None);
                }
                Step::Add { block, publisher } => {
                    let registry = &mut desk.registry;
                    let added = prefixes::add(registry, desk.actor, &name(block), publisher, None, &ranges);
                    prop_assert_eq!(added.is_ok(), !blocks.contains_key(&block));
                    blocks.entry(block).or_insert(publisher);
                }
                Step::Transfer { block, publisher } => {
                    if prefixes::transfer(&mut desk.registry, desk.actor, &name(block), publisher).is_ok() {
                        prop_assert!(blocks.insert(block, Some(publisher)).flatten().is_some());
                        let taken_over = holders
                            .iter_mut()
                            .filter(|(isbn, holder)| block_of(**isbn) == block && holder.is_some());
                        taken_over.for_each(|(_, holder)| *holder = Some(publisher));
                    }
                }
                Step::Assign { publisher, count } => {
                    let lines = numbers::assign(&mut desk.registry, desk.actor, publisher, count, None)
                        .unwrap_or_default();
                    prop_assert!(lines.is_empty() || lines.len() as u64 == count);
                    for line in lines {
                        prop_assert_eq!(holders.insert(line.isbn, Some(publisher)), None);
                        let owner = blocks.get(&block_of(line.isbn)).copied().flatten();
                        prop_assert_eq!(owner.unwrap_or(publisher), publisher);
                    }
                }
                Step::Import { publisher, number } => {
                    let isbn = Isbn::from_stem(FIRST_STEM + number).unwrap();
                    desk.act_for(publisher);
                    let report = desk.import(message(&[Record::valid().with("9789996155017", &isbn.to_string())]));
                    let may = blocks.get(&block_of(isbn)).is_some_and(|owner| owner.unwrap_or(publisher) == publisher)
                        && holders.get(&isbn).is_none_or(|holder| *holder == Some(publisher));
                    prop_assert_eq!(column(&report, "verdict") == ["accepted"], may);
                    holders.extend(may.then_some((isbn, Some(publisher))));
                }
                Step::Retire { number } => {
                    let isbn = Isbn::from_stem(FIRST_STEM + number).unwrap();
                    prop_assert_eq!(desk.retire(isbn).is_ok(), holders.insert(isbn, None) != Some(None));
                }
            }
        }
        prop_assert_eq!(desk.damage(), []);
    }
}
