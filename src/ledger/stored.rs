//! An encoded product, with what is derived from it for searching and for finding its duplicates.

use super::identity::fingerprint;
use crate::model::entry::Version;
use crate::model::error::Result;
use crate::model::product::{Encoded, Product};

/// A product in the form that a registry keeps.
#[derive(Clone, Debug, PartialEq)]
pub struct Stored {
    pub product: Encoded,
    pub fingerprint: Option<i64>,
    /// The title, contributors, series and publisher, for searching and for SQL.
    pub columns: [String; 4],
    pub other_names: String,
    pub keywords: String,
}

impl Stored {
    pub fn of(product: &Product) -> Result<Self> {
        let contributors = product.contributor_names();
        Ok(Self {
            product: Encoded::as_json(product)?,
            fingerprint: Some(fingerprint(product, &contributors)),
            columns: [
                product.full_title(),
                contributors,
                product.series(),
                product.publisher().unwrap_or_default().to_owned(),
            ],
            other_names: product.other_names(),
            keywords: product.keywords(),
        })
    }

    /// With its subtitle.
    pub fn title(&self) -> &str {
        &self.columns[0]
    }

    /// The product of `version`, to carry into the next one.
    pub fn on_file(version: &Version) -> Result<Option<Self>> {
        version.product.as_deref().map(|json| Self::of(&serde_json::from_str(json)?)).transpose()
    }

    /// Enough for a check without a registry, which only compares a feed's records with each other.
    pub(super) fn unindexed(product: &Product) -> Result<Self> {
        Ok(Self {
            product: Encoded::packed(product)?,
            fingerprint: None,
            columns: Default::default(),
            other_names: String::new(),
            keywords: String::new(),
        })
    }
}
