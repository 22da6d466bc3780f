//! One number names one book.

use crate::model::error::ErrorKind;
use crate::model::number::NumberState::*;
use crate::service::lists::Query;
use crate::service::{Actor, directory, holdings, numbers, prefixes, submissions, titles};
use crate::testing::{Desk, Record, VALID_CSV, column, message, rules_in, upload};

const HEADINGS: &str =
    "Title,Author,Form,Language,Imprint,Publisher,Country,Date,Series,Number in series,Edition";
const BOOK: &str = "La ceiba,Inés Quirós,BC,spa,Izote,Ediciones Izote,SV,2021-03-15,,,";

fn list(rows: &[&str]) -> String {
    format!("{HEADINGS}\n{}\n", rows.join("\n"))
}

/// The desk acts for the holder of 978-99961-55, and gives its books numbers.
fn assigning_desk() -> Desk {
    let mut desk = Desk::new();
    let owner = desk.publisher_with("Ediciones Izote", "978-99961-55");
    desk.act_for(owner);
    desk.options.assigns_numbers = true;
    desk
}

#[test]
fn a_book_without_its_number_is_known_again_only_beyond_doubt() {
    for (old, new, is_the_same) in [
        ("Ediciones Izote,", "\"Ediciones Izote, S.A. de C.V.\",", true),
        ("La ceiba", "LA CEIBA", true),
        ("La ceiba", "\"Ceiba, La\"", true),
        ("Inés Quirós", "\"Quirós, Inés\"", true),
        ("Inés Quirós", "Inés Quirós Mena", true),
        ("Inés Quirós", "Inés Quirós; Raúl Peña", true),
        ("03-15", "04-01", true),
        ("15,,,", "15,,,1", true),
        ("15,,,", "15,,,2", false),
        ("15,,,", "15,,,Edición abreviada", false),
        ("15,,,", "15,Cuadernos,2,", false),
        ("2021", "2022", false),
        ("BC", "BB", false),
        ("spa", "eng", false),
        ("Inés Quirós", "Raúl Peña", false),
        ("La ceiba", "La ceiba 2", false),
        ("La ceiba", "La ceiba: guía", false),
        (",Izote,", ",Torogoz,", false),
    ] {
        let other = BOOK.replacen(old, new, 1);
        let mut desk = assigning_desk();
        desk.import(list(&[BOOK]));
        desk.import(list(&[&other]));
        assert_eq!(desk.registrations().len() == 1, is_the_same, "{new}");

        let mut desk = assigning_desk();
        desk.import(list(&[BOOK, &other]));
        assert_eq!(desk.registrations().len() == 1, is_the_same, "{new} in one list");
    }
}

#[test]
fn the_numbers_of_a_series_are_neither_one_book_nor_duplicates() {
    let rows = ["1", "2"].map(|number| BOOK.replace(",,,", &format!(",Cuadernos,{number},")));
    let mut desk = assigning_desk();
    for action in ["registered", "unchanged"] {
        let report = desk.import(list(&[&rows[0], &rows[1]]));
        assert_eq!((column(&report, "action"), rules_in(&report)), (vec![action; 2], vec![]));
    }
}

#[test]
fn a_list_that_says_less_than_the_register_takes_no_second_number_in_silence() {
    let mut desk = assigning_desk();
    desk.import(list(&[&BOOK.replace("Quirós", "Quirós; Luis Mora")]));
    desk.amend(Record::isbn(0), &["Translator=Raúl Peña", "Series=Orillas", "Number in series=4"])
        .unwrap();
    let short = |author: &str| {
        format!(
            "Title,Author,Form,Language,Imprint,Publisher,Country,Date\n\
             La ceiba,{author},BC,spa,Izote,Ediciones Izote,SV,2021-03-15\n"
        )
    };
    assert_eq!(column(&desk.import(short("Inés Quirós; Luis Mora")), "action"), ["unchanged"]);
    assert_eq!(rules_in(&desk.import(short("Inés Quirós"))), ["product-duplicate"]);
}

#[test]
fn a_list_sent_again_finds_a_book_that_was_renamed_since() {
    let mut desk = assigning_desk();
    desk.import(list(&[BOOK]));
    desk.amend(Record::isbn(0), &["Title=El árbol"]).unwrap();
    assert_eq!(rules_in(&desk.import(list(&[BOOK]))), ["record-stale"]);
    assert_eq!(desk.registrations().len(), 1);
}

#[test]
fn a_rejected_book_uses_its_number_until_the_agency_frees_it() {
    let mut desk = assigning_desk();
    let rival = desk.publisher_with("Otra casa", "978-99961-56");
    let faulty = |n| Record::numbered(n).without("CountryOfPublication");
    desk.import(message(&[faulty(0), faulty(1).notified("89"), faulty(100), faulty(200)]));
    let whole = message(&[Record::numbered(2)]);
    desk.import(whole.trim_end().trim_end_matches("</ONIXMessage>").to_owned() + "<Product>");
    let states = [0, 1, 2, 100, 200].map(|n| desk.number(Record::isbn(n)).state);
    assert_eq!(states, [Used, Free, Used, Free, Unallocated]);
    assert_eq!(desk.assign(rival, 1), [Record::isbn(100)]);

    let ranges = desk.options.ranges.clone();
    let mut free = |n| {
        numbers::free(&mut desk.registry, Actor::Operator, &[Record::isbn(n)], "a test", &ranges)
    };
    assert_eq!(free(0).unwrap(), [Free]);
    assert_eq!(free(0).unwrap_err().kind(), ErrorKind::Conflict);
    assert_eq!(desk.assign(1, 3), [0, 1, 3].map(Record::isbn));
}

#[test]
fn numbers_that_were_used_before_outlive_their_prefix() {
    let mut desk = Desk::new();
    let author = desk.publisher("Inés Quirós");
    desk.shared_block("978-99961-55", Some("9789996155024"));
    prefixes::withdraw(&mut desk.registry, desk.actor, "978-99961-55", "closed").unwrap();
    assert_eq!(desk.number(Record::isbn(2)).state, Used);
    desk.shared_block("978-99961-55", None);
    assert_eq!(desk.assign(author, 1), [Record::isbn(3)]);
}

#[test]
fn a_granted_number_is_used_first_and_an_undone_one_stays_its_authors() {
    let mut desk = Desk::new();
    let [author, rival] = ["Ediciones Izote", "Otra casa"].map(|name| desk.publisher(name));
    desk.shared_block("978-99961-55", None);
    let granted = desk.assign(author, 1);
    let account = desk.account_of(author);
    assert_eq!(holdings::of(&desk.registry, account).unwrap().granted[0].isbn, granted[0]);
    desk.act_for(author);
    desk.options.assigns_numbers = true;
    let report = desk.import(list(&[BOOK, &BOOK.replace("La ceiba", "Isla de sal")]));
    assert_eq!(column(&report, "isbn"), ["9789996155000", "9789996155017"]);
    let findings = |at: usize| report["records"][at]["findings"].as_array().unwrap().len();
    assert_eq!((findings(0), findings(1), rules_in(&report)), (0, 1, vec!["grant-exceeded"]));

    desk.undo(1);
    desk.act_for(rival);
    assert_eq!(rules_in(&desk.import(VALID_CSV)), ["prefix-foreign"]);
    let number = desk.number(Record::isbn(1));
    assert_eq!((number.state, number.publisher), (Used, Some(author)));
}

#[test]
fn bought_and_shared_titles_are_their_owners_in_every_view() {
    let mut desk = Desk::new();
    desk.publisher_with("Libros del Istmo", "978-99961-56");
    let buyer = desk.publisher("Editorial Maquilishuat");
    desk.shared_block("978-99961-55", None);
    desk.import(message(&[Record::numbered(1), Record::numbered(100)]));
    titles::transfer(&mut desk.registry, desk.actor, &[Record::isbn(100)], buyer, "sold").unwrap();

    let account = desk.account_of(buyer);
    let all = Query { limit: 100, ..Query::default() };
    let own = holdings::page(&desk.registry, account, &all, &desk.options.ranges).unwrap().items;
    assert_eq!(own.iter().map(|it| it.isbn).collect::<Vec<_>>(), [1, 100].map(Record::isbn));
    let listed = directory::holders(&desk.registry, desk.actor, &desk.options.ranges).unwrap();
    let singles = listed.iter().filter(|it| it.publisher.as_ref().is_some_and(|it| it.id == buyer));
    let singles: Vec<_> = singles.map(|it| &it.number).collect();
    assert_eq!(singles, ["978-99961-55-01-7", "978-99961-56-00-7"]);
}

#[test]
fn a_working_title_may_change_but_not_with_its_author() {
    let forthcoming = || Record::valid().with("20240918", "20270918");
    let retitled = || forthcoming().with("Crónica del volcán dormido", "Manual de apicultura");
    for (record, rule) in [
        (retitled(), "record-changed"),
        (retitled().with("Begoña", "Raúl").with("Arévalo", "Peña"), "isbn-reused"),
    ] {
        let mut desk = Desk::new();
        desk.import(message(&[forthcoming()]));
        assert_eq!(rules_in(&desk.import(message(&[record]))), [rule]);
    }
}

#[test]
fn a_number_or_a_reference_of_a_rejected_record_is_noticed_when_it_comes_again() {
    let faulty = Record::valid().without("CountryOfPublication");
    let other = Record::valid().with("55017", "55024").with("dormido", "despierto");
    for (second, rule) in [(Record::valid(), "record-repeated"), (other, "reference-repeated")] {
        let report = Desk::new().import(message(&[faulty.clone(), second]));
        assert_eq!(report["records"][1]["findings"][0]["rule"], rule);
    }
}

#[test]
fn approving_does_what_the_preview_showed_or_nothing() {
    let mut desk = assigning_desk();
    let account = desk.account_of(1);
    let submission = desk.submit(account, upload(list(&[BOOK]))).unwrap();
    let shown = |desk: &Desk| {
        submissions::show_as_of_now(&desk.registry, Actor::Operator, 1, &desk.options)
            .unwrap()
            .submission
    };
    // Which number it gets was never shown.
    desk.assign(1, 1);
    assert_eq!(shown(&desk).preview, submission.preview);

    desk.import(list(&[&BOOK.replace("03-15", "04-01")]));
    let outdated = desk.approve(1, submission.preview.as_deref()).err().unwrap();
    assert_eq!(outdated.kind(), ErrorKind::Conflict);
    let preview = shown(&desk).preview;
    assert!(!desk.approve(1, preview.as_deref()).unwrap().submission.undone);
    desk.undo(2);
    assert!(shown(&desk).undone);
}

#[test]
fn a_write_gives_up_at_its_deadline_and_is_not_made_later() {
    let mut desk = Desk::new();
    let mut other = crate::Registry::open_or_create(desk.path()).unwrap();
    let import = desk.registry.transaction(chrono::Utc::now).unwrap();
    other.set_deadline(std::time::Instant::now());
    let retire =
        crate::service::retirement::retire(&mut other, Actor::Operator, Record::isbn(1), "late");
    assert_eq!(retire.unwrap_err().kind(), ErrorKind::Busy);
    drop(import);
    assert!(desk.retire(Record::isbn(1)).is_ok());
}

#[cfg(unix)]
#[test]
fn writes_fail_once_the_file_has_been_replaced() {
    type Replace = fn(&std::path::Path, &std::path::Path);
    let moved: Replace = |copy, path| std::fs::rename(copy, path).unwrap();
    let copied: Replace = |copy, path| assert!(std::fs::copy(copy, path).unwrap() > 0);
    for replace in [moved, copied] {
        let mut desk = Desk::new();
        desk.registry.guard_against_replacement();
        desk.retire(Record::isbn(1)).unwrap();
        let copy = desk.path().with_extension("copy");
        desk.registry.back_up(&copy).unwrap();
        desk.retire(Record::isbn(2)).unwrap();
        replace(&copy, &desk.path());
        assert!(desk.retire(Record::isbn(3)).unwrap_err().to_string().contains("was replaced"));
    }
}
