//! The trail of who did what.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::error::Result;

/// One write to the registry.
#[derive(Debug, Serialize)]
pub struct AuditEvent {
    pub id: u64,
    pub recorded_at: String,
    pub actor: String,
    /// The id of an [`AuditAction`], unless a later release logged it.
    pub action: String,
    pub subject: String,
    pub reason: Option<String>,
    /// What it overwrote. Nothing else keeps those values.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub edits: Vec<Edit>,
}

/// A field that was overwritten. Registries store this as JSON.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub struct Edit {
    /// Its JSON key.
    pub field: String,
    pub old: Value,
    pub new: Value,
}

impl Edit {
    /// The fields in which two states of one thing differ.
    pub fn between<T: Serialize>(before: &T, after: &T) -> Result<Vec<Self>> {
        let (before, after) = (serde_json::to_value(before)?, serde_json::to_value(after)?);
        let objects = [&before, &after].into_iter().filter_map(Value::as_object);
        let fields: BTreeSet<_> = objects.flat_map(|object| object.keys()).collect();
        let edit = |field: &String| Self {
            field: field.clone(),
            old: before[field].clone(),
            new: after[field].clone(),
        };
        Ok(fields.into_iter().map(edit).filter(|edit| edit.old != edit.new).collect())
    }
}

impl AuditEvent {
    /// After a restore, two registries of one agency have different events under the same id.
    pub fn identity(self) -> [String; 3] {
        [self.recorded_at, self.action, self.subject]
    }

    pub fn known_action(&self) -> Option<AuditAction> {
        AuditAction::with_id(&self.action)
    }
}

macro_rules! actions {
    ($($variant:ident = $id:literal,)*) => {
        /// What a write did.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum AuditAction {
            $($variant,)*
        }

        impl AuditAction {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// As registries store it. The catalogues word each as `action-<its-words>`.
            pub fn id(self) -> &'static str {
                match self {
                    $(Self::$variant => $id,)*
                }
            }
        }
    };
}

actions! {
    AccountAdd = "account add",
    AccountDisable = "account disable",
    AccountEmail = "account email",
    AccountLink = "account link",
    Amend = "amend",
    ApplicationApprove = "application approve",
    ApplicationReturn = "application return",
    Apply = "apply",
    Assign = "assign",
    Free = "free",
    Import = "import",
    Inbox = "inbox",
    MailRetry = "mail retry",
    Password = "password",
    PasswordForgotten = "password forgotten",
    PrefixAdd = "prefix add",
    PrefixAllocate = "prefix allocate",
    PrefixTransfer = "prefix transfer",
    PrefixWithdraw = "prefix withdraw",
    PublisherAdd = "publisher add",
    PublisherClose = "publisher close",
    PublisherEdit = "publisher edit",
    PublisherLoad = "publisher load",
    PublisherMerge = "publisher merge",
    PublisherReopen = "publisher reopen",
    Reinstate = "reinstate",
    Restore = "restore",
    RestoreConfirm = "restore confirm",
    Retire = "retire",
    ReviewAccept = "review accept",
    ReviewReject = "review reject",
    SubmissionApprove = "submission approve",
    SubmissionReturn = "submission return",
    SubmissionWithdraw = "submission withdraw",
    Submit = "submit",
    TokenIssue = "token issue",
    TokenRevoke = "token revoke",
    Transfer = "transfer",
    Undo = "undo",
}

impl AuditAction {
    pub fn with_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|action| action.id() == id)
    }
}
