//! A record made ready for the one writer. The workers do all of it, so that the writer need not.

use super::identity::is_same_person;
use super::store::Records;
use super::stored::Stored;
use crate::intake::sheet::{BookUpdate, SheetRow};
use crate::model::codes::PublicationDate;
use crate::model::draft::Place;
use crate::model::entry::{Entry, Version};
use crate::model::error::Result;
use crate::model::feed::Notification;
use crate::model::isbn::Isbn;
use crate::model::limits::QUOTED_CHARS;
use crate::model::outcome::{Action, RecordReport};
use crate::model::product::{Encoded, Product, RecordHead};
use crate::model::text::clip;
use crate::rules::Judged;

pub struct PreparedRecord {
    pub report: RecordReport,
    /// Present if the record has a valid ISBN and was read to its end.
    pub incoming: Option<IncomingRecord>,
    /// The number in the incoming record only holds the place of one that is yet to be found.
    pub wants_number: bool,
    /// The product, if it was read to its end and has no valid ISBN.
    unnumbered: Option<Encoded>,
}

/// What a record asks of its number.
pub struct IncomingRecord {
    pub head: RecordHead,
    /// Where the ISBN stands.
    pub place: Place,
    pub stored: Stored,
    /// The name of its main publisher.
    pub publisher: Option<String>,
    /// The cells of a sheet's row, which tell which fields it states.
    pub(super) row: Option<SheetRow>,
    /// In a takeover, the day on which the old register has it.
    pub(super) registered_on: Option<PublicationDate>,
    /// For a row of our own export, the book as it was exported if it has changed since.
    exported: Option<Box<Product>>,
}

impl IncomingRecord {
    pub fn notification(&self) -> Notification {
        Notification::of(self.head.notification)
    }

    pub fn is_test(&self) -> bool {
        Notification::is_test(self.head.notification)
    }

    pub fn product(&self) -> Result<Product> {
        self.stored.product.decode()
    }

    /// `read` is its own product.
    pub(super) fn as_row_update<'r>(&'r self, read: &'r Product) -> Option<BookUpdate<'r>> {
        Some(self.row.as_ref()?.as_update(read, self.exported.as_deref(), is_same_person))
    }

    /// Looks up the version that a row of our own export shows, so that only its edits count.
    pub(super) fn recall_export(&mut self, entry: &Entry, records: &mut dyn Records) -> Result<()> {
        let exported = self.row.as_ref().and_then(SheetRow::exported_version);
        let steps = exported.and_then(|number| entry.version.number.checked_sub(number));
        let mut earlier: Option<Version> = None;
        for _ in 0..steps.unwrap_or(0) {
            let previous = earlier.as_ref().unwrap_or(&entry.version).previous;
            let Some(id) = previous else { return Ok(()) };
            earlier = Some(records.version(id)?);
        }
        self.exported =
            earlier.map(|version| version.parsed_product().map(Box::new)).transpose()?;
        Ok(())
    }

    /// Whether it may leave parts of a registered book as they are.
    pub fn is_partial(&self) -> bool {
        self.row.is_some() || self.notification() == Notification::UpdateBlocks
    }

    /// Whether it may leave something of the book on file, whose JSON this is.
    pub fn may_keep_some_of(&self, product: Option<&str>) -> bool {
        self.is_partial() || product.is_some_and(|json| json.contains(r#""print_run":"#))
    }

    /// The `book` as this record would leave it.
    pub fn applied_to(&self, book: &Product) -> Result<Product> {
        let read = self.product()?;
        Ok(match self.as_row_update(&read) {
            Some(update) => update.apply(book),
            None if self.is_partial() => book.merged(read, self.head.blocks),
            // No ONIX that we write has the print run, and sending that back must not lose it.
            None => Product { print_run: read.print_run.or(book.print_run), ..read },
        })
    }

    /// Whether it is a full record, and exactly the one on file.
    pub fn repeats(&self, entry: &Entry) -> Result<bool> {
        Ok(self.notification() == Notification::Replace
            && entry.version.product.as_deref() == Some(&self.stored.product.json()?))
    }

    /// Whether `product` already says all that this record does.
    pub fn would_give(&self, product: Option<&str>) -> Result<bool> {
        match self.notification() {
            Notification::Replace if product == Some(&self.stored.product.json()?) => Ok(true),
            Notification::Replace => {
                Ok(self.may_keep_some_of(product) && leave_unchanged([self], product)?)
            }
            Notification::UpdateBlocks => leave_unchanged([self], product),
            Notification::Delete | Notification::Transfer => Ok(false),
        }
    }
}

/// Whether full records and block updates, applied to `product` in turn, end where they began.
pub fn leave_unchanged<'r>(
    records: impl IntoIterator<Item = &'r IncomingRecord>,
    product: Option<&str>,
) -> Result<bool> {
    let Some(json) = product else { return Ok(false) };
    let before: Product = serde_json::from_str(json)?;
    let mut after = before.clone();
    for incoming in records {
        after = incoming.applied_to(&after)?;
    }
    Ok(after == before)
}

impl PreparedRecord {
    /// What was read of the record.
    pub fn understood(&self) -> Option<&Encoded> {
        self.incoming.as_ref().map(|incoming| &incoming.stored.product).or(self.unnumbered.as_ref())
    }

    /// The book on file then keeps its own, whatever this record said.
    pub fn forget_print_run(&mut self) -> Result<()> {
        let Some(incoming) = &mut self.incoming else { return Ok(()) };
        let product = incoming.product()?;
        if product.print_run.is_some() {
            incoming.stored = Stored::of(&product.public())?;
        }
        Ok(())
    }

    /// The report and the record, to be settled later.
    pub(super) fn take(&mut self) -> Option<(RecordReport, IncomingRecord)> {
        let incoming = self.incoming.take()?;
        Some((std::mem::take(&mut self.report), incoming))
    }

    pub fn new(
        judged: Judged,
        is_broken: bool,
        row: Option<SheetRow>,
        for_registry: bool,
    ) -> Result<Self> {
        let Judged {
            line,
            reference,
            notification,
            deletion_text,
            isbn,
            isbn_place,
            wants_number,
            product,
            blocks,
            findings,
        } = judged;
        let quoted = |text: &str| clip(text, QUOTED_CHARS).into_owned();
        let report = RecordReport {
            position: 0,
            line,
            reference: reference.as_deref().map(quoted),
            isbn: isbn
                .map(|isbn| isbn.to_string())
                .or_else(|| Some(isbn_place.as_ref()?.value.clone())),
            title: product.description.title().as_deref().map(quoted),
            is_assigned: false,
            action: Action::None,
            findings,
        };
        let stand_in = wants_number.then(|| (Isbn::LOWEST, Place { line, ..Place::default() }));
        let Some((isbn, place)) = isbn.zip(isbn_place).or(stand_in).filter(|_| !is_broken) else {
            let unnumbered = (!is_broken).then(|| Encoded::packed(&product)).transpose()?;
            return Ok(Self { report, incoming: None, unnumbered, wants_number: false });
        };
        let stored =
            if for_registry { Stored::of(&product)? } else { Stored::unindexed(&product)? };
        let head = RecordHead { isbn, reference, notification, deletion_text, blocks };
        Ok(Self {
            report,
            unnumbered: None,
            wants_number,
            incoming: Some(IncomingRecord {
                head,
                place,
                stored,
                publisher: product.publisher().map(str::to_owned),
                row,
                exported: None,
                registered_on: None,
            }),
        })
    }
}
