//! A letter in words, as plain text.

use super::understood::form_in_words;
use super::words::{Lang, say};
use crate::model::desk::Agency;
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::mail::{Book, Letter};
use crate::model::text::printable;
use crate::service::secrets::LINK_HOURS;

/// It has nobody's own words, only the catalogue's and numbers.
pub fn subject(letter: &Letter, lang: Lang) -> String {
    match letter {
        Letter::ApplicationReceived { id } => say!(lang, "mail-application-received", id = *id),
        Letter::ApplicationApproved { id, .. } => say!(lang, "mail-application-approved", id = *id),
        Letter::ApplicationDeclined { id, .. } => say!(lang, "mail-application-declined", id = *id),
        Letter::SubmissionApproved { id, .. } => say!(lang, "mail-submission-approved", id = *id),
        Letter::SubmissionReturned { id, .. } => say!(lang, "mail-submission-returned", id = *id),
        Letter::BatchUndone { batch, .. } => say!(lang, "mail-batch-undone", batch = *batch),
        Letter::DoubtDecided { book, .. } => say!(lang, "mail-doubt-decided", isbn = book.isbn),
        Letter::InboxReport { accepted: 1.., rejected: 0, is_refused: false, .. } => {
            lang.word("mail-inbox-accepted")
        }
        Letter::InboxReport { .. } => lang.word("mail-inbox-faulty"),
        Letter::PasswordChanged { .. } => lang.word("mail-password-changed"),
        Letter::PasswordForgotten { .. } => lang.word("mail-password-forgotten"),
    }
}

/// `secret` is that of the letter's link, if it has one.
pub fn body(letter: &Letter, secret: Option<&str>, agency: &Agency, lang: Lang) -> String {
    // Without the portal's address, a link would lead nowhere.
    let link = |id: &str, path: String| {
        agency
            .url
            .as_ref()
            .map(|_| format!("{}\n{}?lang={}", lang.word(id), agency.link(&path), lang.code()))
    };
    let because =
        |reason: &str| Some(format!("{}: {}", lang.word("field-reason"), printable(reason)));
    let password = |login: &str| {
        let advice = say!(lang, "mail-password-link", login = login, hours = LINK_HOURS);
        secret.map(|secret| format!("{advice}\n{}", agency.password_link(secret)))
    };
    let paragraphs = match letter {
        Letter::ApplicationReceived { id } => vec![
            Some(say!(lang, "mail-application-received-text", id = *id)),
            secret.and_then(|secret| {
                link("mail-follow-application", format!("/apply/{id}/{secret}"))
            }),
            Some(lang.word("mail-not-you")),
        ],
        Letter::ApplicationApproved { publisher, prefix, number, login, .. } => vec![
            Some(say!(
                lang,
                "mail-application-approved-text",
                publisher = printable(publisher).trim_end_matches('.')
            )),
            number.as_ref().map(|number| format!("ISBN {number}")),
            prefix.as_deref().and_then(Prefix::from_hyphenated).and_then(|it| numbers_of(it, lang)),
            login.as_deref().and_then(password),
            Some(points("notice-using", lang)),
            Some(points("notice-printing", lang)),
        ],
        Letter::ApplicationDeclined { id, reason } => {
            vec![Some(say!(lang, "mail-application-declined-text", id = *id)), because(reason)]
        }
        Letter::SubmissionApproved { id, books, unlisted } => vec![
            Some(say!(lang, "mail-submission-approved-text", id = *id)),
            book_list(books, lang),
            (*unlisted > 0).then(|| say!(lang, "stats-more", count = *unlisted)),
            link("mail-receipt", format!("/portal/submissions/{id}")),
        ],
        Letter::SubmissionReturned { id, file, reason } => vec![
            Some(say!(
                lang,
                "mail-submission-returned-text",
                id = *id,
                file = printable(file).as_ref()
            )),
            because(reason),
            link("mail-open-submission", format!("/portal/submissions/{id}")),
        ],
        Letter::BatchUndone { file, removed, books, reason, .. } => vec![
            Some(say!(
                lang,
                "mail-batch-undone-text",
                file = printable(file).as_ref(),
                books = lang.count(*books)
            )),
            book_list(removed, lang).map(|list| format!("{}\n{list}", lang.word("mail-removed"))),
            because(reason),
        ],
        Letter::DoubtDecided { book, is_accepted, reason } => vec![
            Some(book_line(book, lang)),
            Some(lang.word(if *is_accepted {
                "mail-doubt-accepted"
            } else {
                "mail-doubt-rejected"
            })),
            because(reason),
        ],
        Letter::InboxReport { file, report, accepted, rejected, doubts, is_refused } => vec![
            Some(say!(
                lang,
                "mail-inbox-text",
                file = printable(file).as_ref(),
                good = lang.count(*accepted),
                bad = lang.count(*rejected)
            )),
            (*doubts > 0).then(|| say!(lang, "mail-inbox-doubts", count = lang.count(*doubts))),
            is_refused.then(|| lang.word("mail-inbox-refused")),
            Some(format!("{}\nreports/{}", lang.word("mail-inbox-report"), printable(report))),
        ],
        Letter::PasswordChanged { login } => {
            vec![Some(say!(lang, "mail-password-changed-text", login = *login))]
        }
        Letter::PasswordForgotten { login } => {
            vec![password(login), Some(lang.word("mail-not-you"))]
        }
    };
    let signature = agency.name.clone().unwrap_or_else(|| lang.word("mail-signature"));
    paragraphs.into_iter().flatten().chain([signature]).collect::<Vec<_>>().join("\n\n") + "\n"
}

fn book_list(books: &[Book], lang: Lang) -> Option<String> {
    books.iter().map(|book| book_line(book, lang)).reduce(|all, line| format!("{all}\n{line}"))
}

fn book_line(Book { isbn, title, contributors, form }: &Book, lang: Lang) -> String {
    let mut facts = vec![
        title.clone(),
        lang.contributor_names(contributors),
        form_in_words(form, lang).join(", "),
    ];
    facts.retain(|fact| !fact.is_empty());
    format!("ISBN {}  {}", Ranges::built_in().display(*isbn), printable(&facts.join(" · ")))
}

fn numbers_of(prefix: Prefix, lang: Lang) -> Option<String> {
    let number = |stem: &u64| Isbn::from_stem(*stem).map(|isbn| prefix.hyphenate(isbn));
    let (first, last) = number(prefix.stems().start()).zip(number(prefix.stems().end()))?;
    Some(say!(
        lang,
        "mail-prefix",
        prefix = prefix.to_string(),
        size = lang.count(prefix.size()),
        first = first,
        last = last
    ))
}

/// A section of the notice that comes with a prefix.
fn points(id: &str, lang: Lang) -> String {
    lang.word(&format!("{id}-points"))
        .lines()
        .fold(lang.word(id), |all, point| format!("{all}\n- {point}"))
}
