use chrono::{DateTime, NaiveDate, TimeDelta};

use crate::model::codes::PublicationDate;
use crate::model::codes::onix::{date_role, publishing_status};
use crate::model::draft::{Node, Tag};
use crate::model::product::{Dated, Publishing};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "status-conflict",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The status and the dates disagree",
    checks: "A cancelled or postponed book has a publication date, a status is more than a year \
        from its date when the message is sent, or two dates are in an impossible order.",
    why: "One of the two is wrong, and both are registered as sent. The date decides from when a \
        book's identity is fixed.",
    mend: "Correct the status or the date.",
    example: Example {
        wrong: "</CountryOfPublication><PublishingStatus>01</PublishingStatus>",
        right: "</CountryOfPublication><PublishingStatus>04</PublishingStatus>",
        in_place_of: "</CountryOfPublication>",
        ..Example::PLAIN
    },
    problems: StatusConflict::TEXTS,
    check: Check::CalledFrom(&["rules/reading/publishing.rs"]),
};

problems! {
    pub enum StatusConflict {
        ShelvedWithDate { date: String } => {
            says: "the book is cancelled or postponed, and yet has the publication date { $date }",
            mend: "Remove the date, or correct the status.",
        }
        ForthcomingLongAgo { date: String } => {
            says: "the book is still forthcoming, but its publication date is { $date }",
        }
        OutLongBefore { date: String } => {
            says: "the status is that of a published book, but its publication date is { $date }",
        }
        FirstPublishedLater { date: String, other: String } => {
            says: "the work was first published in { $other }, after this book's date, { $date }",
            mend: "Correct one of the dates.",
        }
        EndedBeforePublished { date: String, other: String } => {
            says: "the book was reprinted or out of print in { $other }, before its publication \
                in { $date }",
            mend: "Correct one of the dates.",
        }
    }
}

pub fn check(checker: &mut Checker, block: Node, publishing: &Publishing) {
    let Some(published) = publishing.dates.iter().find(|it| it.role == date_role::PUBLICATION)
    else {
        return;
    };
    let sent =
        checker.context.header.sent.and_then(|sent| DateTime::from_timestamp(sent.earliest, 0));
    if let Some(problem) =
        against_status(publishing, published.date, sent.map(|sent| sent.date_naive()))
    {
        checker.report(block.toward(&[Tag::PublishingStatus]), problem);
    }
    if let Some(problem) =
        publishing.dates.iter().find_map(|other| against_date(published.date, other))
    {
        checker.report(block.toward(&[Tag::PublishingDate]), problem);
    }
}

fn against_status(
    publishing: &Publishing,
    published: PublicationDate,
    sent: Option<NaiveDate>,
) -> Option<StatusConflict> {
    // A date may name only its year, and then counts from the first of January.
    let a_year = TimeDelta::days(366);
    let leeway = if published.is_exact() { a_year } else { a_year * 2 };
    let (status, date) = (publishing.status?, published.to_string());
    if publishing.is_shelved() {
        return Some(StatusConflict::ShelvedWithDate { date });
    }
    let ahead = published.earliest() - sent?;
    match status {
        publishing_status::FORTHCOMING if ahead < -leeway => {
            Some(StatusConflict::ForthcomingLongAgo { date })
        }
        publishing_status::ACTIVE | publishing_status::OUT_OF_PRINT if ahead > a_year => {
            Some(StatusConflict::OutLongBefore { date })
        }
        _ => None,
    }
}

/// Years alone are compared, because the two dates may differ in precision.
fn against_date(published: PublicationDate, dated: &Dated) -> Option<StatusConflict> {
    let (date, other) = (|| published.to_string(), || dated.date.to_string());
    match dated.role {
        date_role::FIRST_PUBLICATION | date_role::FIRST_IN_ORIGINAL
            if dated.date.year() > published.year() =>
        {
            Some(StatusConflict::FirstPublishedLater { date: date(), other: other() })
        }
        date_role::LATEST_REPRINT | date_role::OUT_OF_PRINT
            if dated.date.year() < published.year() =>
        {
            Some(StatusConflict::EndedBeforePublished { date: date(), other: other() })
        }
        _ => None,
    }
}
