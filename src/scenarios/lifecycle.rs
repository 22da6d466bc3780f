//! A number's life over many feeds. `Desk::import` also holds every check to the import that
//! follows it.

use std::collections::BTreeSet;

use crate::service::{catalogue, prefixes};
use crate::testing::{Desk, Record, column, findings_in, message, rules_in};

fn sent(day: &str, records: &[Record]) -> String {
    message(records).replace("20250310", day)
}

fn retitled() -> Record {
    Record::valid().with("Crónica del volcán dormido", "Atlas de las lluvias")
}

fn versions(desk: &Desk) -> Vec<u32> {
    desk.registrations().iter().map(|registration| registration.version).collect()
}

#[test]
fn a_later_date_does_not_reopen_a_published_identity() {
    let mut desk = Desk::new();
    desk.import(message(&[Record::valid()]));
    assert_eq!(
        column(&desk.import(message(&[Record::valid().with("20240918", "20300101")])), "action"),
        ["updated"]
    );
    let report = desk.import(message(&[retitled().with("20240918", "20300101")]));
    assert_eq!(rules_in(&report), ["isbn-reused"]);
    let change = &findings_in(&report)[0]["changes"][0];
    assert_eq!(
        [&change["field"], &change["old"], &change["new"]],
        ["title", "Crónica del volcán dormido", "Atlas de las lluvias"]
    );
}

#[test]
fn a_date_that_was_postponed_in_time_leaves_the_identity_open() {
    let mut desk = Desk::new();
    desk.import(message(&[Record::valid().with("20240918", "20260201")]));
    desk.import(message(&[Record::valid().with("20240918", "20260901")]));
    desk.options.fixed_time = "2026-03-01T00:00:00Z".parse().ok();
    assert_eq!(
        rules_in(&desk.import(message(&[retitled().with("20240918", "20260901")]))),
        ["record-changed"]
    );
    desk.options.fixed_time = "2026-09-01T00:00:00Z".parse().ok();
    assert_eq!(rules_in(&desk.import(message(&[Record::valid()]))), ["isbn-reused"]);
}

#[test]
fn a_faulty_record_hears_of_its_reuse_in_the_same_pass() {
    let mut desk = Desk::new();
    desk.import(message(&[Record::valid()]));
    assert_eq!(
        rules_in(&desk.import(message(&[retitled().with(">SV<", ">UK<")]))),
        ["country-code", "isbn-reused"]
    );
    assert_eq!(
        rules_in(&desk.import(message(&[Record::valid().with(">spa<", ">es<")]))),
        ["language-code"]
    );
}

#[test]
fn a_feed_with_two_versions_of_a_record_is_idempotent() {
    let fuller = Record::valid().with("</TitleText>", "</TitleText><Subtitle>Novela</Subtitle>");
    for last in [fuller.clone(), Record::valid().notified("05")] {
        let (mut desk, feed) =
            (Desk::new(), message(&[Record::valid(), Record::numbered(5), last]));
        desk.import(&feed);
        for again in [feed.clone(), feed.replace("20250310", "20250311")] {
            let report = desk.import(again);
            assert_eq!(
                (column(&report, "action"), versions(&desk)),
                (vec!["unchanged"; 3], vec![2, 1])
            );
        }
    }
}

#[test]
fn the_first_of_two_versions_sent_alone_is_an_update() {
    let mut desk = Desk::new();
    desk.import(message(&[Record::valid(), Record::valid().with("Torogoz", "Comal")]));
    assert_eq!(
        column(&desk.import(message(&[Record::valid(), Record::numbered(5)])), "action"),
        ["updated", "registered"]
    );
    assert_eq!(desk.registrations()[0].product.imprint(), Some("Torogoz"));
}

#[test]
fn a_repeat_confirms_the_record_against_older_messages() {
    let (mut desk, other) = (Desk::new(), Record::valid().with("Torogoz", "Comal"));
    desk.import(sent("20250101", &[Record::valid()]));
    desk.import(sent("20250601T1500", &[Record::valid()]));
    assert_eq!(
        rules_in(&desk.import(sent("20250301", &[other.clone(), Record::valid().notified("05")]))),
        ["record-stale"]
    );
    assert_eq!(
        column(&desk.import(sent("20250601", &[other])), "action"),
        ["updated"],
        "the same day is not older"
    );
}

#[test]
fn a_clock_in_the_future_does_not_freeze_a_record() {
    let mut desk = Desk::new();
    desk.import(sent("20990101", &[Record::valid()]));
    assert_eq!(
        column(
            &desk.import(sent("20260101", &[Record::valid().with("Torogoz", "Comal")])),
            "action"
        ),
        ["updated"]
    );
}

#[test]
fn a_merged_record_must_pass_as_a_whole() {
    let mut desk = Desk::new();
    desk.options.set_level("country-missing", crate::Level::Allow).unwrap();
    desk.import(message(&[Record::valid().without("CountryOfPublication")]));
    desk.options.set_level("country-missing", crate::Level::Deny).unwrap();
    let update = Record::valid().notified("04").with("Begoña Arévalo", "Begoña Arévalo Roca");
    assert_eq!(
        rules_in(&desk.import(message(&[update.clone().without("PublishingDetail")]))),
        ["country-missing"]
    );
    assert_eq!(
        column(&desk.import(message(&[update.without("DescriptiveDetail")])), "action"),
        ["updated"]
    );
    assert_eq!(desk.registrations()[0].product.contributor_names(), "Begoña Arévalo");
}

#[test]
fn an_amendment_is_recorded_only_where_it_was_needed() {
    let mut desk = Desk::new();
    desk.import(message(&[Record::valid()]));
    desk.options.amend = Some("the title was wrong".to_owned());
    desk.import(message(&[retitled(), Record::numbered(5)]));
    let reasons = |n| {
        catalogue::history(&desk.registry, desk.actor, Record::isbn(n))
            .unwrap()
            .into_iter()
            .map(|past| past.reason)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        (reasons(1), reasons(5)),
        (vec![None, Some("the title was wrong".to_owned())], vec![None])
    );
}

#[test]
fn a_new_owner_may_put_its_name_on_the_records_and_nothing_else() {
    let mut desk = Desk::new();
    desk.publisher_with("Editorial Maquilishuat", "978-99961-55");
    let buyer = desk.publisher("Libros del Istmo");
    desk.import(message(&[Record::valid()]));
    let renamed =
        |record: Record| message(&[record.with("Editorial Maquilishuat", "Libros del Istmo")]);
    assert_eq!(rules_in(&desk.import(renamed(Record::valid()))), ["isbn-reused"]);
    prefixes::transfer(&mut desk.registry, desk.actor, "9789996155", buyer).unwrap();
    assert_eq!(rules_in(&desk.import(renamed(retitled()))), ["isbn-reused"]);
    assert_eq!(column(&desk.import(renamed(Record::valid())), "action"), ["updated"]);
}

#[test]
fn a_number_outside_the_ranges_is_not_also_unallocated() {
    let mut desk = Desk::new();
    desk.publisher_with("Libros del Istmo", "979-10-00");
    desk.publisher_with("Taller del Añil", "979-8-200");
    assert_eq!(
        rules_in(&desk.import(message(&[Record::valid().with("9789996155017", "9798000000007")]))),
        ["isbn-range"]
    );
    assert_eq!(
        rules_in(&desk.import(message(&[Record::valid().with("9789996155017", "9791091146135")]))),
        ["prefix-unallocated"]
    );
}

#[test]
fn search_follows_the_current_version_and_ranks_titles_first() {
    let mut desk = Desk::new();
    desk.import(message(&[
        Record::numbered(2).with("Begoña Arévalo", "Søren Comal"),
        Record::numbered(3).with("Crónica", "Comal"),
    ]));

    assert_eq!(desk.search("COMAL"), [Record::isbn(3), Record::isbn(2)]);
    for text in ["soren volcan", "Søren: \"Coma", "978-99961-55-02-4"] {
        assert_eq!(desk.search(text), [Record::isbn(2)], "{text}");
    }
    for text in ["comal OR nada", "title:comal", "NEAR(a b)", "\"", "*"] {
        assert_eq!(desk.search(text), [], "{text}");
    }
    desk.import(message(&[Record::numbered(2)]));
    assert_eq!(desk.search("soren"), []);
}

#[test]
fn the_best_of_very_many_matches_comes_first() {
    let mut desk = Desk::new();
    let records = (0..600).map(|n| {
        if n == 550 {
            Record::numbered(n).with("Crónica del volcán número 550", "Volcán")
        } else {
            Record::numbered(n)
        }
    });
    desk.import(message(&records.collect::<Vec<_>>()));
    assert_eq!(desk.search("volcan")[0], Record::isbn(550));
}

#[test]
fn very_many_matches_are_each_found_once_with_titles_first() {
    let mut desk = Desk::new();
    let elsewhere = |n| Record::numbered(n).with("volcán", "lago");
    let records = (0..1100).map(|n| match n {
        1099 => Record::numbered(n).with("Crónica del volcán número 1099", "Volcán"),
        1000.. => Record::numbered(n),
        700.. => elsewhere(n).with("Begoña Arévalo", "Inés Volcán"),
        _ => elsewhere(n).with(">Torogoz<", ">Volcán<").with("Maquilishuat", "Volcán"),
    });
    desk.import(message(&records.collect::<Vec<_>>()));
    let page = |offset| {
        let hits = catalogue::search_from(&desk.registry, desk.actor, "volcan", offset, 70);
        hits.unwrap().registrations.into_iter().map(|it| it.isbn)
    };
    let found: Vec<_> = (0..1200).step_by(70).flat_map(page).collect();
    assert_eq!((found[0], found.len()), (Record::isbn(1099), 1100));
    for (places, books) in [(1..100, 1000..1099), (100..400, 700..1000), (400..1100, 0..700)] {
        let expected: BTreeSet<_> = books.map(Record::isbn).collect();
        assert_eq!(BTreeSet::from_iter(found[places].iter().copied()), expected);
    }
}

#[test]
fn a_record_from_a_sheet_may_be_deleted_by_its_publisher() {
    let (mut desk, deletion) = (Desk::new(), message(&[Record::valid().notified("05")]));
    desk.import(crate::testing::VALID_CSV);
    assert_eq!(
        rules_in(&desk.import(deletion.replacen("Editorial Maquilishuat", "Libros del Istmo", 1))),
        ["sender-mismatch"]
    );
    assert_eq!(column(&desk.import(deletion), "action"), ["retired"]);
}

#[test]
fn the_history_keeps_the_reason_that_a_deletion_gives() {
    let mut desk = Desk::new();
    desk.import(message(&[Record::valid()]));
    let reason = "</NotificationType><DeletionText>Nunca se imprimió</DeletionText>";
    desk.import(message(&[Record::valid().notified("05").with("</NotificationType>", reason)]));
    let history = catalogue::history(&desk.registry, desk.actor, Record::isbn(1)).unwrap();
    assert_eq!(history[1].reason.as_deref(), Some("Nunca se imprimió"));
}
