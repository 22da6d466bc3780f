//! What the agency tells people by mail, as data. A letter gets its words only when it is sent.

use std::path::PathBuf;
use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::isbn::Isbn;
use super::product::{Form, Product};

/// What a profile's `[mail]` table says.
#[derive(Clone, Debug)]
pub struct MailSettings {
    pub host: String,
    pub port: u16,
    pub security: Security,
    pub user: Option<String>,
    pub password_file: Option<PathBuf>,
    /// The certificate of an authority that the system does not know.
    pub ca_file: Option<PathBuf>,
    pub from: String,
    /// For each step of a conversation with the server.
    pub timeout: Duration,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Security {
    /// Only to a server on this machine.
    None,
    StartTls,
    Tls,
}

/// Registries store this as JSON. It never holds a secret link: one is made as the letter leaves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Letter {
    /// It goes to an address that a stranger typed, so it has none of the stranger's words.
    ApplicationReceived {
        id: u64,
    },
    ApplicationApproved {
        id: u64,
        publisher: String,
        prefix: Option<String>,
        number: Option<String>,
        /// That of the account which the approval made.
        login: Option<String>,
    },
    ApplicationDeclined {
        id: u64,
        reason: String,
    },
    SubmissionApproved {
        id: u64,
        books: Vec<Book>,
        unlisted: u64,
    },
    SubmissionReturned {
        id: u64,
        file: String,
        reason: String,
    },
    BatchUndone {
        batch: u64,
        file: String,
        /// Those that it first registered, and that have left the register.
        removed: Vec<Book>,
        books: u64,
        reason: String,
    },
    DoubtDecided {
        book: Book,
        is_accepted: bool,
        reason: String,
    },
    InboxReport {
        file: String,
        report: String,
        accepted: u64,
        rejected: u64,
        /// The changes that wait for the agency's decision.
        doubts: u64,
        is_refused: bool,
    },
    PasswordChanged {
        login: String,
    },
    PasswordForgotten {
        login: String,
    },
}

impl Letter {
    /// That of the account whose reader it is for, if it is for one.
    pub fn login(&self) -> Option<&str> {
        match self {
            Self::ApplicationApproved { login, .. } => login.as_deref(),
            Self::PasswordChanged { login } | Self::PasswordForgotten { login } => Some(login),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Book {
    pub isbn: Isbn,
    pub title: String,
    pub contributors: String,
    pub form: Form,
}

impl Book {
    /// A letter lists no more.
    pub const MOST_LISTED: usize = 200;

    pub fn of(isbn: Isbn, product: &Product) -> Self {
        let Form { code, details, .. } = product.description.form.clone();
        let form = Form { code, details, ..Form::default() };
        Self {
            isbn,
            title: product.listed_title(),
            contributors: product.contributor_names(),
            form,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum MailStatus {
    Waiting,
    Sent,
    /// The server refused it for good.
    Failed,
}

impl MailStatus {
    pub const ALL: [Self; 3] = [Self::Waiting, Self::Sent, Self::Failed];

    pub fn id(self) -> &'static str {
        match self {
            Self::Waiting => "waiting",
            Self::Sent => "sent",
            Self::Failed => "failed",
        }
    }
}

impl Mail {
    /// The `error` of a letter whose account is disabled, or whose reader has no address any longer.
    pub const NO_READER: &str = "no recipient";
    /// That of one which waited in a backup, and may have been sent since.
    pub const MAYBE_SENT: &str = "restore";
}

/// A letter in the outbox.
#[derive(Clone, Debug, Serialize)]
pub struct Mail {
    pub id: u64,
    pub recorded_at: String,
    pub to: String,
    pub status: MailStatus,
    pub attempts: u32,
    pub sent_at: Option<String>,
    /// Why the last attempt failed.
    pub error: Option<String>,
    /// The reader's, if it is known.
    pub language: Option<String>,
    /// The publisher that it is for, unless it is for an account or an applicant.
    #[serde(skip)]
    pub publisher: Option<u64>,
    #[serde(skip)]
    pub letter: Letter,
    /// Random. It is the same in every attempt and in every backup, which an id need not be.
    #[serde(skip)]
    pub key: String,
}
