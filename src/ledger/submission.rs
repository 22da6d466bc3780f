//! A record made ready for the one writer. The workers do all of it, so that the writer need not.

use super::Version;
use crate::model::codes::Code;
use crate::model::draft::Place;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::limits::QUOTED_CHARS;
use crate::model::product::{Blocks, Identity, Product};
use crate::model::text::clip;
use crate::report::{Action, RecordReport};
use crate::rules::{Judged, Notice};

/// A product in the form that a registry keeps.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Stored {
    pub json: String,
    pub fingerprint: Option<i64>,
    /// The title, contributors, series and publisher, for searching and for SQL.
    pub columns: [String; 4],
}

impl Stored {
    pub fn of(product: &Product) -> Result<Self> {
        let description = &product.description;
        let title = description.title().unwrap_or_default();
        let title = description
            .subtitle()
            .map_or_else(|| title.to_string(), |subtitle| format!("{title}: {subtitle}"));
        let contributors = product.contributor_names();
        Ok(Self {
            fingerprint: Some(Identity::of(product).fingerprint(&contributors)),
            columns: [
                title,
                contributors,
                product.series(),
                product.publisher().unwrap_or_default().to_owned(),
            ],
            ..Self::unindexed(product)?
        })
    }

    /// The product of `version`, to carry into the next one.
    pub fn on_file(version: &Version) -> Result<Option<Self>> {
        version.product.as_deref().map(|json| Self::of(&serde_json::from_str(json)?)).transpose()
    }

    /// Enough for a check without a registry, which only compares a feed's records with each other.
    fn unindexed(product: &Product) -> Result<Self> {
        let mut json = Vec::with_capacity(768);
        serde_json::to_writer(&mut json, product)?;
        Ok(Self { json: String::from_utf8(json).unwrap_or_default(), ..Self::default() })
    }
}

pub struct Submission {
    pub report: RecordReport,
    /// Present if the record has a valid ISBN and was read to its end.
    pub request: Option<Request>,
}

/// What a record asks of its number.
pub struct Request {
    pub isbn: Isbn,
    pub place: Place,
    /// In full, where the report's is cut short.
    pub reference: Option<String>,
    pub notification: Code,
    pub blocks: Blocks,
    pub stored: Stored,
}

impl Request {
    /// Whether `product` already says all that this record does.
    pub fn would_give(&self, product: Option<&str>) -> Result<bool> {
        match Notice::of(self.notification) {
            Notice::Replace => Ok(product == Some(&self.stored.json)),
            Notice::UpdateBlocks => leave_unchanged([self], product),
            Notice::Delete | Notice::Transfer => Ok(false),
        }
    }
}

/// Whether full records and block updates, applied to `product` in turn, end where they began.
pub fn leave_unchanged<'r>(
    requests: impl IntoIterator<Item = &'r Request>,
    product: Option<&str>,
) -> Result<bool> {
    let Some(json) = product else { return Ok(false) };
    let before: Product = serde_json::from_str(json)?;
    let mut after = before.clone();
    for request in requests {
        after = after.merged(serde_json::from_str(&request.stored.json)?, request.blocks);
    }
    Ok(after == before)
}

impl Submission {
    pub fn new(judged: Judged, is_broken: bool, for_registry: bool) -> Result<Self> {
        let Judged { line, reference, notification, isbn, isbn_place, product, blocks, findings } =
            judged;
        let quoted = |text: &str| clip(text, QUOTED_CHARS).into_owned();
        let report = RecordReport {
            position: 0,
            line,
            reference: reference.as_deref().map(quoted),
            isbn: isbn
                .map(|isbn| isbn.to_string())
                .or_else(|| Some(isbn_place.as_ref()?.value.clone())),
            title: product.description.title().as_deref().map(quoted),
            action: Action::None,
            findings,
        };
        let Some((isbn, place)) = isbn.zip(isbn_place).filter(|_| !is_broken) else {
            return Ok(Self { report, request: None });
        };
        let stored =
            if for_registry { Stored::of(&product)? } else { Stored::unindexed(&product)? };
        Ok(Self {
            report,
            request: Some(Request { isbn, place, reference, notification, blocks, stored }),
        })
    }
}
