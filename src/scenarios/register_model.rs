//! Random sequences of all that publishers and clerks do, with the register's promises checked after
//! each step against a model that knows nothing of how they are kept.

use std::collections::{BTreeMap, BTreeSet};

use proptest::prelude::*;
use serde_json::Value;

use crate::model::isbn::{Isbn, Prefix};
use crate::model::number::NumberState;
use crate::model::portal::ApprovalStatus;
use crate::model::product::Product;
use crate::service::lists::Query;
use crate::service::numbers::{self, NumberFile};
use crate::service::{Actor, directory, holdings, prefixes, publishers, submissions, titles, undo};
use crate::testing::{Desk, column, correction, seeded, to_json, upload};

/// The group has prefixes of ten numbers from 978-99961-300 on. The first is shared, and the next two
/// start as the first two publishers'. The third publisher starts with none.
const FIRST_STEM: u64 = 978_999_613_000;
const BLOCKS: u64 = 4;
const NAMES: [&str; 3] = ["Izote", "Torogoz", "Maquilishuat"];

#[derive(Clone, Copy, Debug)]
struct Book {
    publisher: u64,
    /// None asks for a number.
    number: Option<u64>,
    is_faulty: bool,
}

#[derive(Clone, Copy, Debug)]
enum Step {
    Allocate { publisher: u64 },
    Assign { publisher: u64 },
    Submit(Book),
    SubmitCorrection { which: usize, field: usize },
    Approve { which: usize },
    Return { which: usize },
    Import(Book),
    Amend { which: usize, field: usize },
    Undo { batches_ago: u64 },
    Transfer { which: usize, publisher: u64 },
    TransferPrefix { block: u64, publisher: u64 },
    Merge { publisher: u64, into: u64 },
    WithdrawAndAdd { block: u64, publisher: u64 },
    Retire { number: u64 },
    Free { number: u64 },
}

fn step() -> impl Strategy<Value = Step> {
    let (publisher, block, which) = (|| 1..=3u64, || 0..BLOCKS, || 0..8usize);
    // The first numbers of a block are the ones that assigning competes for.
    let number = || (block(), 0..4u64).prop_map(|(block, at)| block * 10 + at);
    let book = || {
        (
            publisher(),
            prop::option::of(0..4u64),
            prop::bool::weighted(0.25),
            prop::bool::weighted(0.8),
        )
            .prop_map(|(publisher, at, is_faulty, is_own)| {
                let block = if is_own { publisher % 3 } else { (publisher + 1) % 3 };
                Book { publisher, number: at.map(|at| block * 10 + at), is_faulty }
            })
    };
    prop_oneof![
        1 => publisher().prop_map(|publisher| Step::Allocate { publisher }),
        3 => publisher().prop_map(|publisher| Step::Assign { publisher }),
        5 => book().prop_map(Step::Submit),
        2 => (which(), 0..3usize).prop_map(|(which, field)| Step::SubmitCorrection { which, field }),
        4 => which().prop_map(|which| Step::Approve { which }),
        1 => which().prop_map(|which| Step::Return { which }),
        7 => book().prop_map(Step::Import),
        2 => (which(), 0..3usize).prop_map(|(which, field)| Step::Amend { which, field }),
        2 => (0..3u64).prop_map(|batches_ago| Step::Undo { batches_ago }),
        1 => (which(), publisher()).prop_map(|(which, publisher)| Step::Transfer { which, publisher }),
        1 => (block(), publisher()).prop_map(|(block, publisher)| Step::TransferPrefix { block, publisher }),
        1 => (publisher(), publisher()).prop_map(|(publisher, into)| Step::Merge { publisher, into }),
        2 => (block(), publisher()).prop_map(|(block, publisher)| Step::WithdrawAndAdd { block, publisher }),
        1 => number().prop_map(|number| Step::Retire { number }),
        1 => number().prop_map(|number| Step::Free { number }),
    ]
}

fn isbn(number: u64) -> Isbn {
    Isbn::from_stem(FIRST_STEM + number).unwrap()
}

fn prefix(block: u64) -> String {
    format!("978-99961-{}", 300 + block)
}

fn pick<T: Clone>(items: impl IntoIterator<Item = T>, which: usize) -> Option<T> {
    let items: Vec<_> = items.into_iter().collect();
    items.get(which % items.len().max(1)).cloned()
}

/// What a pending submission states.
#[derive(Clone, Copy)]
enum Pending {
    Book(Book),
    Correction(Isbn, usize),
}

/// What a step may change in the books that were registered before it.
enum Stated {
    Nothing,
    Field(Isbn, usize),
    /// An undo, whose own tests say what it puts back.
    EarlierVersions,
}

struct World {
    desk: Desk,
    accounts: [Actor; 3],
    steps: u32,
    pending: BTreeMap<u64, Pending>,
    /// The numbers that were ever given or seen, and not freed by a clerk since.
    taken: BTreeSet<Isbn>,
    /// Those that were handed out with no book.
    granted: BTreeSet<Isbn>,
    /// The title that each number was registered with, which no step changes.
    titles: BTreeMap<Isbn, String>,
}

impl World {
    fn new() -> Self {
        let mut desk = Desk::new();
        NAMES.into_iter().for_each(|name| assert!(desk.publisher(name) <= 3));
        desk.shared_block(&prefix(0), None);
        let ranges = desk.options.ranges.clone();
        for (id, used_to) in [(1, None), (2, Some(isbn(20).to_string()))] {
            prefixes::add(
                &mut desk.registry,
                desk.actor,
                &prefix(id),
                Some(id),
                used_to.as_deref(),
                &ranges,
            )
            .unwrap();
        }
        Self {
            accounts: [1, 2, 3].map(|id| desk.account_of(id)),
            desk,
            steps: 0,
            pending: BTreeMap::new(),
            taken: BTreeSet::from([isbn(20)]),
            granted: BTreeSet::new(),
            titles: BTreeMap::new(),
        }
    }

    /// Each step's book is another, with a translator and a series that no correction names.
    fn sheet(&self, book: Book) -> String {
        let number = book.number.map(|number| isbn(number).to_string()).unwrap_or_default();
        let name = NAMES[book.publisher as usize - 1];
        let country = if book.is_faulty { "" } else { "SV" };
        format!(
            "ISBN,Title,Author,Translator,Series,Form,Language,Imprint,Publisher,Country,Date\n\
             {number},Cuaderno {},Inés Quirós,Raúl Peña,Orillas,BC,spa,{name},{name},{country},2021-03-15\n",
            self.steps
        )
    }

    fn cell(&self, field: usize) -> String {
        let day = self.steps % 28 + 1;
        [format!("Date=2021-04-{day:02}"), "Country=GT".to_owned(), "Author=Ines Quiros".to_owned()]
            [field]
            .clone()
    }

    fn books(&self) -> BTreeMap<Isbn, Product> {
        let live = self.desk.registrations().into_iter().filter(|it| !it.is_retired());
        live.map(|it| (it.isbn, it.product)).collect()
    }

    /// A number that the program chose must be on no other book, and in no waiting submission.
    fn note_chosen(&mut self, isbn: Isbn, is_for_a_book: bool) {
        let is_own_grant = is_for_a_book && self.granted.remove(&isbn);
        assert!(self.taken.insert(isbn) || is_own_grant, "{isbn} was given twice");
        let states_it = |it: &Pending| matches!(it, Pending::Book(book) if book.number.map(self::isbn) == Some(isbn));
        assert!(!self.pending.values().any(states_it), "{isbn} was given while it was claimed");
    }

    fn note_registered(&mut self, book: Book, report: &Value) {
        if column(report, "action") == ["registered"] {
            let isbn = column(report, "isbn")[0].parse().unwrap();
            if book.number.is_none() {
                self.note_chosen(isbn, true);
            }
            self.taken.insert(isbn);
            self.granted.remove(&isbn);
        }
    }

    fn take(&mut self, step: Step) -> Stated {
        self.steps += 1;
        let ranges = self.desk.options.ranges.clone();
        let registry = &mut self.desk.registry;
        let clerk = Actor::Operator;
        match step {
            Step::Allocate { publisher } => {
                let block =
                    prefixes::allocate(registry, clerk, publisher, "978-99961", 10, &ranges)
                        .unwrap();
                assert!(block.prefix.isbns().all(|isbn| !self.taken.contains(&isbn)));
            }
            Step::Assign { publisher } => {
                for given in
                    numbers::assign(registry, clerk, publisher, 1, None).unwrap_or_default()
                {
                    self.note_chosen(given.isbn, false);
                    self.granted.insert(given.isbn);
                }
            }
            Step::Submit(book) => {
                let file = upload(self.sheet(book));
                let submitted = self.desk.submit(self.accounts[book.publisher as usize - 1], file);
                self.pending.extend(submitted.map(|it| (it.id, Pending::Book(book))));
            }
            Step::SubmitCorrection { which, field } => {
                let Some(isbn) = pick(self.books().into_keys(), which) else {
                    return Stated::Nothing;
                };
                let Some(holder) = self.desk.number(isbn).publisher else { return Stated::Nothing };
                let sheet = correction(isbn, &[&self.cell(field)], &self.desk.options).unwrap();
                let submitted = self
                    .desk
                    .submit(self.accounts[holder as usize - 1], sheet.into_upload().unwrap());
                self.pending.extend(submitted.map(|it| (it.id, Pending::Correction(isbn, field))));
            }
            Step::Approve { which } => return self.approve(which),
            Step::Return { which } => {
                if let Some(id) = pick(self.pending.keys().copied(), which) {
                    submissions::send_back(registry, clerk, id, "not yet").unwrap();
                    self.pending.remove(&id);
                }
            }
            Step::Import(book) => self.import(book),
            Step::Amend { which, field } => {
                let Some(isbn) = pick(self.books().into_keys(), which) else {
                    return Stated::Nothing;
                };
                self.desk.amend(isbn, &[&self.cell(field)]).unwrap();
                return Stated::Field(isbn, field);
            }
            Step::Undo { batches_ago } => {
                let batches = crate::service::batches::all(registry, clerk).unwrap().len() as u64;
                let _ =
                    undo::undo(registry, clerk, batches.saturating_sub(batches_ago), "a mistake");
                return Stated::EarlierVersions;
            }
            Step::Transfer { which, publisher } => {
                let sold = Vec::from_iter(pick(self.books().into_keys(), which));
                let _ = titles::transfer(&mut self.desk.registry, clerk, &sold, publisher, "sold");
            }
            Step::TransferPrefix { block, publisher } => {
                let _ = prefixes::transfer(registry, clerk, &prefix(block), publisher);
            }
            Step::Merge { publisher, into } => {
                let _ = publishers::merge(registry, clerk, publisher, into, "one house");
            }
            Step::WithdrawAndAdd { block, publisher } => {
                if prefixes::withdraw(registry, clerk, &prefix(block), "a slip").is_ok() {
                    prefixes::add(registry, clerk, &prefix(block), Some(publisher), None, &ranges)
                        .unwrap();
                }
            }
            Step::Retire { number } => {
                let _ = self.desk.retire(isbn(number));
                self.taken.insert(isbn(number));
            }
            Step::Free { number } => {
                if let Ok(states) =
                    numbers::free(registry, clerk, &[isbn(number)], "never printed", &ranges)
                {
                    self.titles.remove(&isbn(number));
                    if states == [NumberState::Reserved] {
                        self.granted.insert(isbn(number));
                    } else {
                        self.taken.remove(&isbn(number));
                    }
                }
            }
        }
        Stated::Nothing
    }

    fn import(&mut self, book: Book) {
        let stated = book.number.map(|number| self.desk.number(isbn(number)));
        let sender =
            publishers::show(&self.desk.registry, Actor::Operator, book.publisher).unwrap().id;
        self.desk.act_for(book.publisher);
        self.desk.options.assigns_numbers = true;
        let report = self.desk.import(self.sheet(book));
        self.desk.options.assigns_numbers = false;
        self.desk.actor = Actor::Operator;
        self.note_registered(book, &report);
        // Its holder has put it on a book, whatever became of the record.
        for number in stated.into_iter().filter(|it| it.publisher == Some(sender)) {
            self.taken.insert(number.isbn);
            self.granted.remove(&number.isbn);
        }
    }

    fn approve(&mut self, which: usize) -> Stated {
        let Some((id, pending)) = pick(self.pending.clone(), which) else { return Stated::Nothing };
        let shown = submissions::show_as_of_now(
            &self.desk.registry,
            Actor::Operator,
            id,
            &self.desk.options,
        );
        let mut approved =
            self.desk.approve(id, shown.unwrap().submission.preview.as_deref()).unwrap();
        if approved.submission.status != ApprovalStatus::Approved {
            return Stated::Nothing;
        }
        self.pending.remove(&id);
        match pending {
            Pending::Book(book) => self.note_registered(book, &to_json(approved.reports.remove(0))),
            Pending::Correction(isbn, field) => return Stated::Field(isbn, field),
        }
        Stated::Nothing
    }

    fn check_books(&mut self, before: &BTreeMap<Isbn, Product>, stated: &Stated) {
        let books = self.books();
        // A number whose registration was undone is still its holder's to register a book under.
        self.titles.retain(|isbn, _| before.contains_key(isbn));
        for (isbn, book) in books {
            let title = book.description.title().unwrap().into_owned();
            assert_eq!(
                *self.titles.entry(isbn).or_insert(title.clone()),
                title,
                "{isbn} names two books"
            );
            let Some(mut expected) = before.get(&isbn).cloned() else { continue };
            match *stated {
                Stated::EarlierVersions => continue,
                Stated::Field(own, 0) if own == isbn => {
                    expected.publishing.dates.clone_from(&book.publishing.dates)
                }
                Stated::Field(own, 1) if own == isbn => {
                    expected.publishing.country = book.publishing.country
                }
                Stated::Field(own, _) if own == isbn => {
                    expected.description.contributors[0] = book.description.contributors[0].clone();
                }
                _ => {}
            }
            assert_eq!(book, expected, "a field of {isbn} changed that the step did not state");
        }
    }

    fn check_views(&self) {
        let Desk { registry, options, .. } = &self.desk;
        let blocks = prefixes::list(registry, Actor::Operator, None).unwrap();
        let is_in_play =
            |isbn: &Isbn| isbn.stem() % 10 < 5 && isbn.stem() < FIRST_STEM + BLOCKS * 10;
        let in_play = blocks.iter().flat_map(|block| block.prefix.isbns()).filter(is_in_play);
        let numbers: BTreeMap<_, NumberFile> =
            in_play.chain(self.taken.clone()).map(|isbn| (isbn, self.desk.number(isbn))).collect();
        for isbn in &self.taken {
            let state = numbers[isbn].state;
            assert!(
                !matches!(state, NumberState::Free | NumberState::Unallocated),
                "{isbn} is free again"
            );
        }
        for block in &blocks {
            self.check_logbook(block.prefix, block.free, &numbers);
        }
        let listed = directory::holders(registry, Actor::Operator, &options.ranges).unwrap();
        let all = Query { limit: 100, ..Query::default() };
        let pages = self
            .accounts
            .map(|it| holdings::page(registry, it, &all, &options.ranges).unwrap().items);
        for number in numbers.values().filter(|it| it.state == NumberState::Registered) {
            let closest =
                listed.iter().rfind(|it| number.hyphenated.starts_with(&it.number)).unwrap();
            assert_eq!(closest.publisher.as_ref().map(|it| it.id), number.publisher, "{number:?}");
            for (id, page) in (1..).zip(&pages) {
                let id = publishers::show(registry, Actor::Operator, id).unwrap().id;
                let is_listed = page.iter().any(|own| own.isbn == number.isbn);
                assert_eq!(
                    is_listed,
                    number.publisher == Some(id),
                    "{number:?} on the page of {id}"
                );
            }
        }
    }

    fn check_logbook(&self, prefix: Prefix, mut free: u64, numbers: &BTreeMap<Isbn, NumberFile>) {
        numbers::logbook(&self.desk.registry, Actor::Operator, prefix, |line| {
            free -= u64::from(line.state == NumberState::Free);
            if let Some(number) = numbers.get(&line.isbn) {
                assert_eq!(line.state, number.state);
                assert!(line.state == NumberState::Free || line.publisher == number.publisher_name);
            }
            Ok(())
        })
        .unwrap();
        assert_eq!(free, 0);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 60, ..seeded(16) })]

    #[test]
    fn one_number_names_one_book(steps in prop::collection::vec(step(), 25..40)) {
        let mut world = World::new();
        for step in steps {
            let before = world.books();
            let stated = world.take(step);
            world.check_books(&before, &stated);
            world.check_views();
        }
        prop_assert_eq!(world.desk.damage(), []);
    }
}
