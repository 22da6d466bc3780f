//! Accounts, and what publishers send through the portal for the agency to decide.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Account {
    #[serde(skip)]
    pub id: u64,
    pub login: String,
    /// None for a clerk.
    pub publisher: Option<u64>,
    pub publisher_name: Option<String>,
    pub disabled: bool,
    /// Its own address. Without one, its mail goes to its login or to its publisher.
    pub email: Option<String>,
    /// Its hash. A session ends when this changes.
    #[serde(skip)]
    pub password: Option<String>,
}

/// Where a submission or an application stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum ApprovalStatus {
    Pending,
    Approved,
    Returned,
}

impl ApprovalStatus {
    pub fn id(self) -> &'static str {
        match self {
            Self::Pending => "pending",
            Self::Approved => "approved",
            Self::Returned => "returned",
        }
    }

    pub fn with_id(id: &str) -> Option<Self> {
        [Self::Pending, Self::Approved, Self::Returned].into_iter().find(|status| status.id() == id)
    }
}

/// A file that a publisher has sent for registration.
#[derive(Clone, Debug, Serialize)]
pub struct Submission {
    pub id: u64,
    pub status: ApprovalStatus,
    pub publisher: u64,
    pub publisher_name: String,
    pub file: String,
    pub records: u64,
    /// Books with no ISBN are to get one.
    pub assign: bool,
    /// It changes single fields of one registered book.
    pub correction: bool,
    /// Its sender filled in a form, and never saw the sheet that was made of it.
    #[serde(skip)]
    pub is_form: bool,
    /// The publisher's reason for asking that registered books be amended.
    pub appeal: Option<String>,
    /// It was approved, and its books have since been put back as they were.
    pub undone: bool,
    /// Stands for what approving it would do now. Only a pending one that was judged anew has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub preview: Option<String>,
    pub received_at: String,
    pub decided_at: Option<String>,
    /// Why it was returned.
    pub reason: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Wanted {
    /// To be a publisher, with a prefix.
    #[default]
    Prefix,
    /// One number of a shared block, for an author's own book.
    SingleNumber,
    FurtherPrefix,
}

impl Submission {
    /// The reason of one that its own publisher took back.
    pub const WITHDRAWN: &str = "withdrawn by the publisher";

    pub fn can_be_reopened(&self) -> bool {
        self.is_form && self.status == ApprovalStatus::Returned
    }

    pub fn is_withdrawn(&self) -> bool {
        self.reason.as_deref() == Some(Self::WITHDRAWN)
    }

    /// Why it was returned, unless its publisher took it back.
    pub fn agencys_reason(&self) -> Option<&str> {
        self.reason.as_deref().filter(|_| !self.is_withdrawn())
    }
}

impl Wanted {
    pub fn id(self) -> &'static str {
        match self {
            Self::Prefix => "prefix",
            Self::SingleNumber => "single-number",
            Self::FurtherPrefix => "further-prefix",
        }
    }
}

/// What an applicant wrote. Registries store this as JSON.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct ApplicationForm {
    pub wanted: Wanted,
    pub name: String,
    pub country: String,
    pub address: String,
    pub city: String,
    pub tax_id: String,
    /// The id of a kind of publisher.
    pub kind: String,
    pub website: String,
    pub person: String,
    pub email: String,
    pub phone: String,
    /// How many titles are expected in the coming years.
    pub titles: u64,
    pub plans: String,
    pub declares_eligible: bool,
    /// That of the page on which it was written.
    pub language: String,
    /// The digest of the secret that its page gave. Whoever has that may see how it stands.
    pub reference: String,
    /// The same for the secret that was mailed.
    pub mailed_reference: String,
}

#[derive(Clone, Debug)]
pub struct Application {
    pub id: u64,
    pub form: ApplicationForm,
    /// The one who asks for a further prefix, or whom approval made.
    pub publisher: Option<u64>,
    pub received_at: String,
    pub status: ApprovalStatus,
    pub reason: Option<String>,
}
