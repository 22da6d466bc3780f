//! Gathers the accepted records of an input, in whatever format, to be written as one ONIX message.

use foldhash::{HashMap, HashSet};

use super::check::Check;
use super::feed_report::{FeedReport, Verdict};
use super::pipeline::Observer;
use crate::files::spool::Spool;
use crate::intake::Feed;
use crate::ledger::Request;
use crate::model::codes::Sent;
use crate::model::error::Result;
use crate::model::feed::Notice;
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::product::{Heading, Product};

#[derive(Default)]
pub struct Conversion {
    sender: Option<String>,
    sent: Option<Sent>,
    /// Each record that had a valid ISBN: its [`Heading`], a line end, and its product.
    records: Spool,
    /// The offsets of those that were accepted.
    accepted: Vec<u64>,
    /// The offset of each number's last full record, which makes all earlier ones pointless.
    last_full: HashMap<Isbn, u64>,
    has_feed: bool,
}

/// An accepted record.
pub struct Converted {
    pub heading: Heading,
    pub product: Product,
}

impl Conversion {
    /// Checks `feed`, and keeps the records that are accepted.
    pub fn add(
        &mut self,
        feed: Feed,
        options: &Options,
        check: &mut Check,
        observe: Observer,
    ) -> Result<FeedReport> {
        let mut kept = Vec::new();
        let mut position = 0;
        let mut sent = None;
        let mut report = check.feed_observed(feed, options, &mut |header, submission| {
            position += 1;
            sent = header.sent;
            if let Some(Request { heading, stored, .. }) = &submission.request {
                let offset = self.records.push(&[
                    &serde_json::to_vec(heading)?,
                    b"\n",
                    stored.json.as_bytes(),
                ])?;
                let is_full = Notice::of(heading.notification) == Notice::Replace
                    && !Notice::is_test(heading.notification);
                kept.push((position, offset, is_full.then_some(heading.isbn)));
            }
            observe(header, submission)
        })?;
        if report.verdict() == Verdict::Rejected {
            return Ok(report);
        }
        let mut rejected = HashSet::default();
        report.for_each_record(false, |record| {
            rejected.extend(record.is_rejected().then_some(record.position));
            Ok(())
        })?;
        for (_, offset, full) in
            kept.into_iter().filter(|(position, ..)| !rejected.contains(position))
        {
            self.accepted.push(offset);
            self.last_full.extend(full.map(|isbn| (isbn, offset)));
        }
        self.sender = self.sender.take().or_else(|| report.about.sender.clone());
        self.sent = self.sent.or(sent);
        self.has_feed = true;
        Ok(report)
    }

    /// Whether any feed could be read.
    pub fn has_feed(&self) -> bool {
        self.has_feed
    }

    /// The feed's sender, or else the first record's publisher.
    pub fn sender(&mut self) -> Result<Option<String>> {
        match (&self.sender, self.accepted.first()) {
            (None, Some(&first)) => Ok(self.get(first)?.product.publisher().map(str::to_owned)),
            (sender, _) => Ok(sender.clone()),
        }
    }

    /// The original time, which is kept so that an old message does not pass for a new one.
    pub fn sent(&self) -> Option<Sent> {
        self.sent
    }

    /// Visits the accepted records that no later one replaces, each with a reference of its own.
    pub fn for_each(mut self, mut visit: impl FnMut(Converted) -> Result<()>) -> Result<()> {
        let mut references = HashSet::default();
        for offset in std::mem::take(&mut self.accepted) {
            let mut record = self.get(offset)?;
            let Heading { isbn, reference, .. } = &mut record.heading;
            if self.last_full.get(isbn).is_some_and(|&last| offset < last) {
                continue;
            }
            let reference = reference.get_or_insert_with(|| isbn.urn());
            while !references.insert(reference.clone()) {
                *reference = format!("{reference}.{}", references.len());
            }
            visit(record)?;
        }
        Ok(())
    }

    fn get(&mut self, offset: u64) -> Result<Converted> {
        let bytes = self.records.get(offset)?;
        let (heading, product) = bytes.split_at(memchr::memchr(b'\n', &bytes).unwrap_or(0));
        Ok(Converted {
            heading: serde_json::from_slice(heading)?,
            product: serde_json::from_slice(product)?,
        })
    }
}
