//! Gathers the accepted records of an input, in whatever format, into one clean ONIX message.

use std::io::Write;

use foldhash::{HashMap, HashSet};
use serde::{Deserialize, Serialize};

use super::onix::Message;
use crate::files::spool::Spool;
use crate::intake::Feed;
use crate::ledger::Rehearsal;
use crate::model::codes::{Code, Sent};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::product::{Blocks, Product};
use crate::report::{FeedReport, Verdict};
use crate::rules::Notice;
use crate::service::pipeline::{self, Observer};

#[derive(Default)]
pub struct Conversion {
    sender: Option<String>,
    sent: Option<Sent>,
    /// Each record that had a valid ISBN: its [`Envelope`], a line end, and its product.
    records: Spool,
    /// The offsets of those that were accepted.
    accepted: Vec<u64>,
    /// The offset of each number's last full record, which makes all earlier ones pointless.
    last_full: HashMap<Isbn, u64>,
    has_feed: bool,
}

#[derive(Serialize, Deserialize)]
struct Envelope {
    isbn: Isbn,
    reference: Option<String>,
    notification: Code,
    blocks: Blocks,
}

impl Conversion {
    /// Checks `feed`, and keeps the records that are accepted.
    pub fn add(
        &mut self,
        feed: Feed,
        options: &Options,
        rehearsal: &mut Rehearsal,
        observe: Observer,
    ) -> Result<FeedReport> {
        let (mut kept, mut position, mut sent) = (Vec::new(), 0, None);
        let mut report =
            pipeline::check_observed(feed, options, rehearsal, &mut |header, submission| {
                (position, sent) = (position + 1, header.sent);
                if let Some(request) = &submission.request {
                    let (isbn, notification) = (request.isbn, request.notification);
                    let envelope = Envelope {
                        isbn,
                        reference: request.reference.clone(),
                        notification,
                        blocks: request.blocks,
                    };
                    let offset = self.records.push(&[
                        &serde_json::to_vec(&envelope)?,
                        b"\n",
                        request.stored.json.as_bytes(),
                    ])?;
                    let is_full = Notice::of(notification) == Notice::Replace
                        && !Notice::is_test(notification);
                    kept.push((position, offset, is_full.then_some(isbn)));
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
        // The original time is kept, so that an old message does not pass for a new one.
        (self.sender, self.sent) =
            (self.sender.take().or_else(|| report.about.sender.clone()), self.sent.or(sent));
        self.has_feed = true;
        Ok(report)
    }

    /// Whether any feed could be read.
    pub fn has_feed(&self) -> bool {
        self.has_feed
    }

    /// The sender is `sender`, or else the feed's, or else the first record's publisher.
    pub fn write(
        mut self,
        out: &mut dyn Write,
        sender: Option<&str>,
        options: &Options,
    ) -> Result<()> {
        let accepted = std::mem::take(&mut self.accepted);
        let first = accepted.first().map(|&offset| self.get(offset)).transpose()?;
        let sender = sender
            .or(self.sender.as_deref())
            .or_else(|| first.as_ref()?.1.publisher())
            .unwrap_or("onixreg");
        let mut message = Message::start(
            out,
            sender,
            self.sent.unwrap_or_else(|| Sent::at(options.now().timestamp())),
        )?;
        let mut references = HashSet::default();
        for offset in accepted {
            let (Envelope { isbn, reference, notification, blocks }, product) = self.get(offset)?;
            if self.last_full.get(&isbn).is_some_and(|&last| offset < last) {
                continue;
            }
            // The schema demands that references be unique.
            let mut reference = reference.unwrap_or_else(|| isbn.urn());
            while !references.insert(reference.clone()) {
                reference = format!("{reference}.{}", references.len());
            }
            message.product(isbn, &reference, notification, &product, blocks)?;
        }
        message.end()
    }

    fn get(&mut self, offset: u64) -> Result<(Envelope, Product)> {
        let bytes = self.records.get(offset)?;
        let (envelope, product) = bytes.split_at(memchr::memchr(b'\n', &bytes).unwrap_or(0));
        Ok((serde_json::from_slice(envelope)?, serde_json::from_slice(product)?))
    }
}
