//! Gathers the accepted records of an input, in whatever format, to be written as one ONIX message.

use std::collections::BTreeSet;

use foldhash::{HashMap, HashSet};

use super::check::Check;
use super::feed_report::{FeedReport, Verdict};
use super::pipeline::Observer;
use crate::files::spool::Spool;
use crate::intake::Feed;
use crate::ledger::IncomingRecord;
use crate::model::codes::Sent;
use crate::model::company::is_same_company;
use crate::model::error::{Refusal, Result};
use crate::model::feed::{Header, Notification};
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::product::{Encoded, Product, RecordHead};
use crate::model::sender::Sender;

#[derive(Default)]
pub struct Conversion {
    /// That of the feeds which name one.
    sender: Option<Sender>,
    /// The first two different publishers among the records of the other feeds. None stands for a
    /// record that has none, or that deletes.
    unsent: Vec<Option<String>>,
    /// A second sender, whose records must not go under the first one's name.
    other_sender: Option<Sender>,
    sent: Option<Sent>,
    /// Each record that had a valid ISBN: its [`RecordHead`] as JSON, and its product.
    records: Spool,
    /// The offsets of those that were accepted.
    accepted: Vec<u64>,
    /// The offset of each number's last full record, which makes all earlier ones pointless.
    last_full: HashMap<Isbn, u64>,
    has_feed: bool,
    /// The names of the elements that are left out.
    pub unregistered: BTreeSet<&'static str>,
    /// How many records are left out.
    pub rejected: u64,
}

/// An accepted record.
pub struct Converted {
    pub head: RecordHead,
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
        let mut message = Header::default();
        let mut report = check.feed_observed(feed, options, &mut |header, prepared| {
            position += 1;
            if position == 1 {
                message.clone_from(header);
            }
            if let Some(IncomingRecord { head, stored, .. }) = &prepared.incoming {
                let offset = self.records.pack(&(serde_json::to_vec(head)?, &stored.product))?;
                let is_full = Notification::of(head.notification) == Notification::Replace
                    && !Notification::is_test(head.notification);
                kept.push((position, offset, is_full.then_some(head.isbn)));
            }
            observe(header, prepared)
        })?;
        if report.verdict() == Verdict::Rejected {
            return Ok(report);
        }
        let mut rejected = HashSet::default();
        report.for_each_record(false, |record| {
            rejected.extend(record.is_rejected().then_some(record.position));
            Ok(())
        })?;
        self.unregistered.append(&mut report.unregistered);
        self.rejected += report.summary().rejected;
        let first_accepted = self.accepted.len();
        for (_, offset, full) in
            kept.into_iter().filter(|(position, ..)| !rejected.contains(position))
        {
            self.accepted.push(offset);
            self.last_full.extend(full.map(|isbn| (isbn, offset)));
        }
        // A feed with no records has not been observed, and only its report knows its sender.
        let sender = if position == 0 {
            Sender::named(report.about.sender.as_deref())
        } else {
            message.sender
        };
        self.note_senders(sender, first_accepted)?;
        self.sent = self.sent.or(message.sent);
        self.has_feed = true;
        Ok(report)
    }

    /// Whether any feed could be read.
    pub fn has_feed(&self) -> bool {
        self.has_feed
    }

    /// Whether any record was accepted.
    pub fn has_record(&self) -> bool {
        !self.accepted.is_empty()
    }

    /// Notes from whom the accepted records come, from the index `first` on.
    fn note_senders(&mut self, sender: Sender, first: usize) -> Result<()> {
        match &self.sender {
            _ if !sender.is_stated() => {}
            None => self.sender = Some(sender.clone()),
            Some(known) if !known.is(&sender) => self.other_sender = Some(sender.clone()),
            Some(_) => {}
        }
        for index in (first..self.accepted.len()).filter(|_| !sender.is_stated()) {
            let Converted { head, product } = self.get(self.accepted[index])?;
            let publisher = product
                .publisher()
                .filter(|_| Notification::of(head.notification) != Notification::Delete);
            let is_known = |known: &Option<String>| {
                known
                    .as_deref()
                    .zip(publisher)
                    .map_or(known.as_deref() == publisher, |(a, b)| is_same_company(a, b))
            };
            if self.unsent.len() < 2 && !self.unsent.iter().any(is_known) {
                self.unsent.push(publisher.map(str::to_owned));
            }
        }
        Ok(())
    }

    /// The one sender of all the records, under the `name` that the user has given it, if any.
    pub fn sender(&self, name: Option<&str>) -> Result<Sender> {
        let of_sheets = || self.unsent.iter().map(|publisher| Sender::named(publisher.as_deref()));
        if let Some(sender) = &self.sender
            && let Some(other) =
                self.other_sender.clone().or_else(|| of_sheets().find(|other| !sender.is(other)))
        {
            let label = |sender: &Sender| sender.label().unwrap_or_else(|| "?".to_owned());
            return Err(Refusal::SendersMixed { one: label(sender), other: label(&other) }.into());
        }
        let own = match (&self.sender, &self.unsent[..]) {
            (Some(sender), _) => sender.clone(),
            (None, [Some(publisher)]) => Sender::named(Some(publisher)),
            (None, _) => Sender::named(Some(Sender::UNSTATED)),
        };
        let given = name.map(|name| Sender::named(Some(name)));
        Ok(match given {
            Some(given) if given.is(&own) => Sender { identifiers: own.identifiers, ..given },
            given => given.unwrap_or(own),
        })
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
            let RecordHead { isbn, reference, .. } = &mut record.head;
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
        let (head, product): (Vec<u8>, Encoded) = borsh::from_slice(&bytes)?;
        Ok(Converted { head: serde_json::from_slice(&head)?, product: product.decode()? })
    }
}
