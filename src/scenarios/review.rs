//! A person decides what the program cannot.

use serde_json::Value;

use super::identity::book;
use crate::model::doubt::DoubtStatus;
use crate::model::error::ErrorKind;
use crate::model::portal::ApprovalStatus;
use crate::service::uploads::Upload;
use crate::service::{Actor, review};
use crate::testing::{Desk, Record, column, findings_in, message, rules_in, upload};

const ON_FILE: &str = "Isla de sal (novela)";
/// It waits outside the register.
const HELD: &str = "Isla de sal";
/// It is registered meanwhile.
const APPLIED: &str = "Isla de sal (novela) | sub=Memorias";
const ANOTHER: &str = "Manual de riego";

fn feed(description: &str) -> String {
    message(&[book(description)])
}

fn desk_after(versions: &[&str]) -> Desk {
    let mut desk = Desk::new();
    versions.iter().for_each(|version| drop(desk.import(feed(version))));
    desk
}

/// Whether each open doubt has been applied.
fn waiting(desk: &Desk) -> Vec<bool> {
    let open = review::list(&desk.registry, Actor::Operator, 0, 100).unwrap();
    open.iter().map(|change| change.doubt.applied).collect()
}

fn accept(desk: &mut Desk, id: u64) -> Result<(), ErrorKind> {
    let answer = review::accept(&mut desk.registry, Actor::Operator, id, "saw the book");
    answer.map(drop).map_err(|error| error.kind())
}

fn reject(desk: &mut Desk, id: u64) -> Result<(), ErrorKind> {
    let answer = review::reject(&mut desk.registry, Actor::Operator, id, "it is the sequel");
    answer.map(drop).map_err(|error| error.kind())
}

fn title(desk: &Desk) -> String {
    let description = desk.book(Record::isbn(1)).description;
    let parts = [description.title().map(Into::into), description.subtitle().map(str::to_owned)];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" | sub=")
}

fn messages(report: &Value) -> String {
    findings_in(report).iter().map(|it| it["message"].as_str().unwrap()).collect()
}

#[test]
fn the_same_doubt_waits_once() {
    for (sent, is_applied, registered) in [(HELD, false, ON_FILE), (APPLIED, true, APPLIED)] {
        let mut desk = desk_after(&[ON_FILE]);
        assert_eq!(desk.import(feed(sent))["summary"]["doubts"], 1);
        desk.import(feed(sent));
        desk.import(feed(&format!("{sent} | imprint=IZOTE")));
        assert_eq!((waiting(&desk), title(&desk)), (vec![is_applied], registered.to_owned()));
    }
}

#[test]
fn an_accepted_change_is_registered_and_not_asked_again() {
    for sent in [HELD, APPLIED] {
        let mut desk = desk_after(&[ON_FILE, sent]);
        accept(&mut desk, 1).unwrap();
        assert_eq!(title(&desk), sent);
        assert_eq!(column(&desk.import(feed(sent)), "action"), ["unchanged"]);
        assert_eq!(rules_in(&desk.import(feed(&format!("{sent} | year=2022")))), [""; 0]);
        assert_eq!((waiting(&desk), desk.damage()), (vec![], vec![]));
    }
}

#[test]
fn a_rejected_change_stays_out_with_the_reason() {
    for sent in [HELD, APPLIED] {
        let mut desk = desk_after(&[ON_FILE, sent]);
        reject(&mut desk, 1).unwrap();
        for again in [sent.to_owned(), format!("{sent} | year=2022")] {
            let report = desk.import(feed(&again));
            assert_eq!(column(&report, "verdict"), ["rejected"]);
            assert!(messages(&report).contains("it is the sequel"), "{report}");
        }
        assert_eq!((title(&desk), waiting(&desk), desk.damage()), (ON_FILE.into(), vec![], vec![]));
    }
}

#[test]
fn a_doubt_is_answered_once() {
    let mut desk = desk_after(&[ON_FILE, HELD]);
    reject(&mut desk, 1).unwrap();
    assert!(accept(&mut desk, 1).is_err() && accept(&mut desk, 2).is_err());
    assert_eq!(title(&desk), ON_FILE);
}

#[test]
fn an_answer_keeps_what_has_changed_in_other_fields_since() {
    for sent in [HELD, APPLIED] {
        for (answer, expected) in [(accept as fn(&mut Desk, u64) -> _, sent), (reject, ON_FILE)] {
            let mut desk = desk_after(&[ON_FILE, sent]);
            desk.import(format!("ISBN,Country\n{},GT\n", Record::isbn(1)));
            answer(&mut desk, 1).unwrap();
            let country = desk.book(Record::isbn(1)).publishing.country.unwrap();
            assert_eq!((title(&desk).as_str(), country.as_str()), (expected, "GT"));
        }
    }
}

#[test]
fn a_subtitle_that_was_added_since_does_not_stand_in_the_way() {
    let mut desk = desk_after(&[ON_FILE, HELD]);
    desk.amend(Record::isbn(1), &["Subtitle=Poemas"]).unwrap();
    assert_eq!(accept(&mut desk, 1), Ok(()));
    assert_eq!(desk.book(Record::isbn(1)).full_title(), format!("{HELD}: Poemas"));
}

#[test]
fn an_answer_overwrites_no_later_value_of_the_field_in_doubt() {
    let mut desk = desk_after(&[ON_FILE, HELD]);
    desk.amend(Record::isbn(1), &["Title=Isla de sol"]).unwrap();
    assert!(review::show(&desk.registry, Actor::Operator, 1).unwrap().changed_since);
    assert!(accept(&mut desk, 1).is_err());
    assert_eq!(title(&desk), "Isla de sol");
}

#[test]
fn a_held_change_that_is_sent_again_is_accepted_as_it_was_last_sent() {
    let mut desk = desk_after(&[ON_FILE, HELD]);
    desk.import(feed(HELD).replace(">SV<", ">GT<"));
    assert!(accept(&mut desk, 1).is_err());
    accept(&mut desk, 2).unwrap();
    assert_eq!(desk.book(Record::isbn(1)).publishing.country.unwrap().as_str(), "GT");
}

#[test]
fn going_back_to_the_old_value_closes_a_doubt_and_raises_none() {
    for sent in [HELD, APPLIED, "Isla de sal (novela) | by=Raúl Peña"] {
        let desk = desk_after(&[ON_FILE, sent, ON_FILE]);
        assert_eq!((title(&desk), waiting(&desk)), (ON_FILE.into(), vec![]), "{sent}");
    }
}

#[test]
fn a_change_that_was_only_respelt_since_can_be_rejected() {
    let mut desk = desk_after(&[ON_FILE, APPLIED, &APPLIED.replace("Memorias", "MEMORIAS")]);
    reject(&mut desk, 1).unwrap();
    assert_eq!(title(&desk), ON_FILE);
}

#[test]
fn undoing_a_batch_names_the_book_whose_held_change_was_accepted() {
    let mut desk = desk_after(&[ON_FILE, HELD]);
    accept(&mut desk, 1).unwrap();
    assert_eq!(desk.undo(2).left[0].isbn, Record::isbn(1));
}

#[test]
fn undoing_a_batch_closes_its_doubts() {
    for sent in [HELD, APPLIED] {
        let mut desk = desk_after(&[ON_FILE, sent]);
        desk.undo(2);
        let closed = review::show(&desk.registry, Actor::Operator, 1).unwrap();
        assert_eq!((closed.doubt.status, title(&desk)), (DoubtStatus::Closed, ON_FILE.into()));
        desk.import(feed(sent));
        assert_eq!(waiting(&desk).len(), 1);
    }
}

#[test]
fn a_record_with_another_error_raises_no_doubt() {
    let mut desk = desk_after(&[ON_FILE]);
    desk.import(feed(HELD).replace("20210315", "20210230"));
    desk.import(feed(ANOTHER));
    assert!(waiting(&desk).is_empty());
}

/// A publisher whose book is on file, and its account.
fn portal() -> (Desk, Actor) {
    let mut desk = Desk::new();
    let publisher = desk.publisher_with("Ediciones Izote", "978-99961-55");
    desk.import(feed(ON_FILE));
    desk.options.trusted.push(publisher);
    let account = desk.account_of(publisher);
    (desk, account)
}

#[test]
fn a_doubt_in_a_submission_waits_for_a_clerk_who_answers_it_by_approving() {
    for sent in [HELD, APPLIED] {
        let (mut desk, account) = portal();
        let submission = desk.submit(account, upload(feed(sent))).unwrap();
        assert_eq!((submission.status, title(&desk)), (ApprovalStatus::Pending, ON_FILE.into()));
        desk.approve(submission.id, None).unwrap();
        assert_eq!((title(&desk), waiting(&desk)), (sent.into(), vec![]));
    }
}

#[test]
fn an_appeal_excuses_a_reused_number_and_no_other_error() {
    let appeal = |feed: String| Upload { appeal: Some("a wrong title".to_owned()), ..upload(feed) };
    let (mut desk, account) = portal();
    assert!(desk.submit(account, upload(feed(ANOTHER))).is_none());
    assert!(desk.submit(account, appeal(feed(ANOTHER).replace("0315", "0230"))).is_none());
    let submission = desk.submit(account, appeal(feed(ANOTHER))).unwrap();
    assert_eq!((submission.status, title(&desk)), (ApprovalStatus::Pending, ON_FILE.into()));
    desk.approve(submission.id, None).unwrap();
    assert_eq!(title(&desk), ANOTHER);
    assert_eq!(rules_in(&desk.import(feed(ANOTHER))), [""; 0]);
}
