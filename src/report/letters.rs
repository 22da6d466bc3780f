//! A letter in words, as plain text.

use super::words::{Lang, say};
use crate::model::desk::Agency;
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::mail::{Book, Letter};
use crate::model::text::printable;
use crate::service::accounts::LINK_HOURS;

/// It has nobody's own words, only the catalogue's and numbers.
pub fn subject(letter: &Letter, lang: Lang) -> String {
    match letter {
        Letter::ApplicationReceived { id, .. } => say!(lang, "mail-application-received", id = *id),
        Letter::ApplicationApproved { id, .. } => say!(lang, "mail-application-approved", id = *id),
        Letter::ApplicationDeclined { id, .. } => say!(lang, "mail-application-declined", id = *id),
        Letter::SubmissionApproved { id, .. } => say!(lang, "mail-submission-approved", id = *id),
        Letter::SubmissionReturned { id, .. } => say!(lang, "mail-submission-returned", id = *id),
        Letter::BatchUndone { batch, .. } => say!(lang, "mail-batch-undone", batch = *batch),
        Letter::DoubtDecided { isbn, .. } => say!(lang, "mail-doubt-decided", isbn = *isbn),
        Letter::InboxReport { rejected: 0, is_refused: false, .. } => {
            lang.word("mail-inbox-accepted")
        }
        Letter::InboxReport { .. } => lang.word("mail-inbox-faulty"),
        Letter::PasswordChanged { .. } => lang.word("mail-password-changed"),
        Letter::PasswordForgotten { .. } => lang.word("mail-password-forgotten"),
    }
}

/// `secret` is that of the letter's password link, if it has one.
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
        Letter::ApplicationReceived { id, reference } => vec![
            Some(say!(lang, "mail-application-received-text", id = *id)),
            link("mail-follow-application", format!("/apply/{id}/{reference}")),
            Some(lang.word("mail-not-you")),
        ],
        Letter::ApplicationApproved { publisher, prefix, number, login, .. } => vec![
            Some(say!(
                lang,
                "mail-application-approved-text",
                publisher = printable(publisher).as_ref()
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
            books.iter().map(book_line).reduce(|all, line| format!("{all}\n{line}")),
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
        Letter::BatchUndone { file, books, reason, .. } => vec![
            Some(say!(
                lang,
                "mail-batch-undone-text",
                file = printable(file).as_ref(),
                books = lang.count(*books)
            )),
            because(reason),
        ],
        Letter::DoubtDecided { isbn, title, is_accepted, reason } => vec![
            Some(book_line(&Book { isbn: *isbn, title: title.clone() })),
            Some(lang.word(if *is_accepted {
                "mail-doubt-accepted"
            } else {
                "mail-doubt-rejected"
            })),
            because(reason),
        ],
        Letter::InboxReport { file, report, accepted, rejected, is_refused } => vec![
            Some(say!(
                lang,
                "mail-inbox-text",
                file = printable(file).as_ref(),
                good = lang.count(*accepted),
                bad = lang.count(*rejected)
            )),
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

fn book_line(book: &Book) -> String {
    format!("ISBN {}  {}", Ranges::built_in().display(book.isbn), printable(&book.title))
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
