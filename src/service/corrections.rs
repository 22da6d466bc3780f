//! Changes single fields of a registered book: at once for a clerk, and as a submission for its
//! publisher.
//!
//! A correction is a sheet of one row, with a column for each field that it changes. So it is read
//! and judged as any sheet is, and is applied to the book as that is when its turn comes.

use std::io::{self, Write};

use super::access::{Actor, Right, Work, ask};
use super::holdings;
use super::judging::{FeedReport, Proposal, import_within};
use super::retirement::stated;
use super::uploads::{Upload, all_pass};
use crate::intake::sheet::Heading;
use crate::intake::sheet::fields::field_of;
use crate::model::audit::AuditAction;
use crate::model::column::Column;
use crate::model::defaults::Defaults;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Ranges};
use crate::model::options::Options;
use crate::model::policy::Level;
use crate::model::registration::Registration;
use crate::registry::Registry;
use crate::rules::details::detail_invalid;
use crate::rules::form::cell_unusable;
use crate::rules::registry::record_changed;

pub struct Correction {
    isbn: Isbn,
    /// Each heading with its value. An empty one clears the field.
    cells: Vec<(String, String)>,
}

impl Correction {
    pub fn new(isbn: Isbn, cells: Vec<(String, String)>, options: &Options) -> Result<Self> {
        let mut headings = Vec::new();
        for (heading, _) in &cells {
            let read = Heading::of(heading, options).filter(is_of_a_whole_field);
            let read = read.ok_or_else(|| unknown(heading))?;
            if headings.contains(&read) {
                return Err(Refusal::FieldRepeated { heading: heading.clone() }.into());
            }
            headings.push(read);
        }
        if cells.is_empty() {
            Err(Refusal::CorrectionEmpty.into())
        } else {
            Ok(Self { isbn, cells })
        }
    }

    pub fn into_upload(self) -> Result<Upload> {
        let isbn = (Column::Isbn.heading("en").to_owned(), self.isbn.to_string());
        let (headings, values): (Vec<_>, Vec<_>) = [isbn].into_iter().chain(self.cells).unzip();
        Ok(Upload {
            is_correction: true,
            ..sheet_of(format!("{}.csv", self.isbn), &headings, &values)?
        })
    }
}

/// A surname or a role alone does not say whose it is.
fn is_of_a_whole_field(heading: &Heading) -> bool {
    field_of(heading.column).is_some() && !heading.is_bare && heading.column != Column::Role
}

fn unknown(heading: &str) -> Refusal {
    let is_of_a_field =
        |nearest: &&str| Heading::read(nearest).as_ref().is_some_and(is_of_a_whole_field);
    let nearest = Column::nearest_heading(heading).filter(is_of_a_field).map(str::to_owned);
    let heading = heading.to_owned();
    match nearest {
        Some(nearest) => Refusal::FieldMisspelt { heading, nearest },
        None => Refusal::FieldUnknown { heading },
    }
}

/// A sheet of one row, written so that nothing about its encoding or its cells need be guessed.
pub fn sheet_of(name: String, headings: &[String], values: &[String]) -> Result<Upload> {
    let mut file = tempfile::tempfile()?;
    file.write_all("\u{FEFF}".as_bytes())?;
    let mut sheet =
        csv::WriterBuilder::new().quote_style(csv::QuoteStyle::Always).from_writer(file);
    [headings, values]
        .iter()
        .try_for_each(|row| sheet.write_record(*row))
        .map_err(io::Error::from)?;
    let file = sheet.into_inner().map_err(|error| error.into_error())?;
    Ok(Upload { is_form: true, ..Upload::new(name, file) })
}

/// Reads back what [`sheet_of`] wrote.
pub(super) fn answers_in(sheet: &[u8]) -> Option<Vec<(Column, String)>> {
    let sheet = sheet.strip_prefix("\u{FEFF}".as_bytes())?;
    let mut rows = csv::ReaderBuilder::new().has_headers(false).from_reader(sheet).into_records();
    let (headings, values) = (rows.next()?.ok()?, rows.next()?.ok()?);
    let answer =
        |(heading, value): (&str, &str)| Some((Heading::read(heading)?.column, value.to_owned()));
    headings.iter().zip(&values).map(answer).collect()
}

impl Options {
    pub(super) fn set_for_correction(&mut self) {
        self.is_correction = true;
        // An empty value clears its field, and one that cannot be read must not pass for done.
        self.defaults = Defaults::default();
        self.policy.set(cell_unusable::RULE.id, Level::Deny);
        self.policy.set(detail_invalid::RULE.id, Level::Deny);
    }
}

/// What amending a book came to.
pub struct Amended {
    pub report: FeedReport,
    /// None if it was refused, or if the book already was as the correction says.
    pub change: Option<Proposal>,
}

/// The agency's own correction, which may also change what identifies the book. Unless it passes
/// and changes something, nothing is written.
pub fn amend(
    registry: &mut Registry,
    actor: Actor,
    correction: Correction,
    reason: &str,
    options: &Options,
) -> Result<Amended> {
    let reason = stated(reason)?;
    let isbn = correction.isbn;
    let mut options = Options { amend: Some(reason.clone()), ..options.clone() };
    options.policy.set(record_changed::RULE.id, Level::Warn);
    let work = Work::begin(registry, actor)?;
    registered(work.registration(isbn)?, isbn)?;
    let imports = correction
        .into_upload()?
        .each_feed(&options, |feed, options| import_within(&work, feed, options, None))?;
    let (mut report, batch) = imports.into_iter().next().ok_or(Refusal::CorrectionEmpty)?;
    let change = report.log.changes.take().and_then(|mut list| list.changes.pop());
    if change.is_some() && all_pass(std::slice::from_ref(&report)) {
        work.commit_because(AuditAction::Amend, isbn, &reason)?;
        report.batch = Some(batch);
    }
    Ok(Amended { report, change })
}

fn registered(book: Option<Registration>, isbn: Isbn) -> Result<Registration> {
    match book {
        Some(book) if book.is_retired() => Err(Refusal::AlreadyRetired { isbn }.into()),
        book => Ok(book.ok_or(Refusal::NotRegistered { isbn })?),
    }
}

/// A publisher's own book: as it is, or in the `version` that a form was filled from.
pub fn own_book(
    registry: &Registry,
    actor: Actor,
    isbn: Isbn,
    version: Option<u32>,
    ranges: &Ranges,
) -> Result<Registration> {
    let book = holdings::number(registry, actor, isbn, ranges)?.book.filter(|it| !it.is_retired());
    let book = registered(book, isbn)?;
    if version.is_none_or(|version| version == book.version) {
        return Ok(book);
    }
    let history = ask(registry, actor, Right::Submit, |snapshot| snapshot.history(isbn))?;
    let mut versions = history.into_iter().map(|past| past.registration);
    Ok(versions.find(|past| Some(past.version) == version).unwrap_or(book))
}
