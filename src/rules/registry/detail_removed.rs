use crate::model::draft::Place;
use crate::model::finding::Finding;
use crate::model::product::{Product, Scheme};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "detail-removed",
    strictness: Strictness::Advice,
    manual: &[],
    title: "A detail on file is removed",
    checks: "A later record lacks the subjects of a scheme, the number of pages, the city, the \
        audience or the print run that the book has on file.",
    why: "A full record replaces the one on file, and an empty cell clears its field. The agency's \
        statistics and the library then lack the detail.",
    mend: "If the detail still holds, add it and send the record again.",
    example: Example {
        given: "The book is on file with 184 pages.",
        setup: Setup::PagesOnFile,
        wrong: "Publication date,Pages\n9789996155017,Crónica del volcán dormido,…,",
        right: "Publication date,Pages\n9789996155017,Crónica del volcán dormido,…,184",
        in_place_of: "Publication date\n9789996155017,Crónica del volcán dormido,…",
    },
    problems: DetailRemoved::TEXTS,
    check: Check::CalledFrom(&["ledger/decide.rs"]),
};

problems! {
    pub enum DetailRemoved {
        DetailRemoved { detail: String } => {
            says: "the record gives no { $detail ->
                [dewey] Dewey number
                [udc] UDC number
                [thema] Thema code
                [bisac] BISAC code
                [pages] number of pages
                [city] city
                *[audience] audience
                }, and so removes \"{ $value }\" from the book",
        }
        PrintRunRemoved => {
            says: "the record gives no print run, and so removes the one on file",
        }
    }
}

/// A finding for each detail that the `old` book has and the `new` one lacks.
pub fn check(old: &Product, new: &Product, place: &Place) -> Vec<Finding> {
    let lost = public_details(old).zip(public_details(new));
    let lost = lost.filter(|((_, old), (_, new))| !old.is_empty() && new.is_empty());
    let mut findings: Vec<_> = lost
        .map(|((detail, values), _)| {
            let problem = DetailRemoved::DetailRemoved { detail: detail.to_owned() };
            place.finding(problem).with_value(&values.join("; "))
        })
        .collect();
    // Anyone may check a file against the registry, so the print run is never quoted.
    if old.print_run.is_some() && new.print_run.is_none() {
        findings.push(place.finding(DetailRemoved::PrintRunRemoved));
    }
    findings
}

fn public_details(book: &Product) -> impl Iterator<Item = (&'static str, Vec<String>)> {
    let description = &book.description;
    let subjects = Scheme::ALL.map(|scheme| {
        let subjects = description.subjects.iter().filter(|it| it.family() == Some(scheme));
        (scheme.id(), subjects.map(|it| it.code.clone()).collect())
    });
    subjects.into_iter().chain([
        ("pages", description.pages.iter().map(u32::to_string).collect()),
        ("city", book.publishing.city.iter().cloned().collect()),
        ("audience", description.audience.iter().map(ToString::to_string).collect()),
    ])
}
