//! A product as one piece of memory, which is cheap to pass between threads and to spool.

use std::borrow::Cow;

use borsh::{BorshDeserialize, BorshSerialize};

use super::Product;
use crate::model::error::Result;

/// Room for most products, so that few have to grow.
const USUAL_JSON_BYTES: usize = 768;
const USUAL_PACKED_BYTES: usize = 512;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Encoded {
    /// As a registry keeps it.
    Json(String),
    /// Several times faster to write, for a product that will seldom be read again. It never
    /// outlives the run.
    Packed(Vec<u8>),
}

impl Encoded {
    pub fn as_json(product: &Product) -> Result<Self> {
        let mut json = Vec::with_capacity(USUAL_JSON_BYTES);
        serde_json::to_writer(&mut json, product)?;
        Ok(Self::Json(String::from_utf8(json).unwrap_or_default()))
    }

    pub fn packed(product: &Product) -> Result<Self> {
        let mut bytes = Vec::with_capacity(USUAL_PACKED_BYTES);
        product.serialize(&mut bytes)?;
        Ok(Self::Packed(bytes))
    }

    pub fn decode(&self) -> Result<Product> {
        Ok(match self {
            Self::Json(json) => serde_json::from_str(json)?,
            Self::Packed(bytes) => borsh::from_slice(bytes)?,
        })
    }

    pub fn json(&self) -> Result<Cow<'_, str>> {
        Ok(match self {
            Self::Json(json) => json.into(),
            Self::Packed(_) => serde_json::to_string(&self.decode()?)?.into(),
        })
    }
}
