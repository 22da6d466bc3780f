//! What a feed changes in the register, for a clerk to see before approving it.

use sha2::{Digest, Sha256};

use crate::ledger::AppliedChange;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::product::Product;

/// More changes than this, and more new books, are only counted.
const MOST_LISTED: usize = 200;

/// What one record does to the register.
pub struct Proposal {
    /// None if it is yet to be given.
    pub isbn: Option<Isbn>,
    pub old: Option<Product>,
    /// None for a deletion.
    pub new: Option<Product>,
}

#[derive(Default)]
pub struct ChangeList {
    pub changes: Vec<Proposal>,
    pub additions: Vec<Proposal>,
    pub unlisted: u64,
    /// Of every change, listed or not.
    digest: Sha256,
}

impl ChangeList {
    pub(super) fn add(&mut self, AppliedChange { isbn, old, new }: AppliedChange) -> Result<()> {
        let new_json = new.map(|stored| stored.product.json()).transpose()?;
        self.digest.update(serde_json::to_vec(&(isbn, old, new_json))?);
        let list = if old.is_some() { &mut self.changes } else { &mut self.additions };
        if list.len() == MOST_LISTED {
            self.unlisted += 1;
            return Ok(());
        }
        let old = old.map(serde_json::from_str).transpose()?;
        list.push(Proposal { isbn, old, new: new.map(|it| it.product.decode()).transpose()? });
        Ok(())
    }

    pub fn digest(&self) -> Vec<u8> {
        self.digest.clone().finalize().to_vec()
    }
}
