//! What is the same for every record of a feed, and what a record asks for.

use chrono::{DateTime, NaiveDate, Utc};

use super::codes::onix::notification;
use super::codes::{Code, Sent};
use super::draft::Syntax;
use super::options::Options;
use super::sender::Sender;

/// What a message says about all of its records.
#[derive(Clone, Debug, Default)]
pub struct Header {
    pub sender: Sender,
    pub sent: Option<Sent>,
    /// `DefaultLanguageOfText` as written, with its line.
    pub default_language: Option<(String, u32)>,
}

/// Everything outside a record that bears on how it is judged.
#[derive(Clone, Copy)]
pub struct FeedContext<'a> {
    pub options: &'a Options,
    pub header: &'a Header,
    pub syntax: Syntax,
    /// The id of the publisher whose feed it is known to be.
    pub publisher: Option<u64>,
    pub now: DateTime<Utc>,
    pub today: NaiveDate,
}

impl FeedContext<'_> {
    /// The message's time, but never in the future: a wrong clock must not make all later messages
    /// stale.
    pub fn sent(&self) -> Option<i64> {
        self.header.sent.map(|sent| sent.earliest.min(self.now.timestamp()))
    }
}

/// What a record asks for, by its `NotificationType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notification {
    Replace,
    UpdateBlocks,
    Delete,
    Transfer,
}

impl Notification {
    pub fn of(code: Code) -> Self {
        match code {
            notification::BLOCK_UPDATE | notification::TEST_UPDATE => Self::UpdateBlocks,
            notification::DELETE => Self::Delete,
            notification::SALE | notification::ACQUISITION => Self::Transfer,
            _ => Self::Replace,
        }
    }

    pub fn is_test(code: Code) -> bool {
        matches!(code, notification::TEST_UPDATE | notification::TEST_RECORD)
    }
}
