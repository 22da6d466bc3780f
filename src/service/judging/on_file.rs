//! What a check and an import ask of the registry for each record.

use crate::ledger::Records;
use crate::model::entry::{Entry, Holding, Version};
use crate::model::error::{Failure, Result};
use crate::model::isbn::{Isbn, Ranges};
use crate::registry::Snapshot;
use crate::service::access::Actor;

/// A registry as a ledger's [`Records`], through whatever `S` holds its snapshot.
pub struct OnFile<S> {
    pub source: S,
    /// An agency that records no prefixes pays nothing for them.
    has_prefixes: bool,
}

impl<'r, S: AsRef<Snapshot<'r>>> OnFile<S> {
    pub fn new(source: S, actor: Actor) -> Result<Self> {
        let snapshot = source.as_ref();
        if let Some(id) = actor.publisher()
            && snapshot.publisher(id)?.is_none()
        {
            return Err(Failure::SenderUnknown { id }.into());
        }
        let has_prefixes = snapshot.has_prefixes()?;
        Ok(Self { source, has_prefixes })
    }
}

impl<'r, S: AsRef<Snapshot<'r>>> Records for OnFile<S> {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>> {
        self.source.as_ref().entry(isbn)
    }

    fn version(&mut self, id: i64) -> Result<Version> {
        self.source.as_ref().version(id)
    }

    fn twin(&mut self, fingerprint: i64, after: Option<Isbn>) -> Result<Option<Isbn>> {
        self.source.as_ref().twin(fingerprint, after)
    }

    fn holding(&mut self, isbn: Isbn, ranges: &Ranges) -> Result<Holding> {
        if self.has_prefixes {
            self.source.as_ref().holding(isbn, ranges)
        } else {
            Ok(Holding::Unmanaged)
        }
    }
}
