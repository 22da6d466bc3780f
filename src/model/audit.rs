//! The trail of who did what.

use serde::Serialize;

/// One write to the registry.
#[derive(Debug, Serialize)]
pub struct AuditEvent {
    pub id: u64,
    pub recorded_at: String,
    pub actor: String,
    pub action: String,
    pub subject: String,
    pub reason: Option<String>,
}

impl AuditEvent {
    /// Every action that is logged. The catalogues word each as `action-<its-words>`.
    pub const ACTIONS: [&str; 39] = [
        "account add",
        "account disable",
        "account email",
        "account link",
        "amend",
        "application approve",
        "application return",
        "apply",
        "assign",
        "free",
        "import",
        "inbox",
        "mail retry",
        "password",
        "password forgotten",
        "prefix add",
        "prefix allocate",
        "prefix transfer",
        "prefix withdraw",
        "publisher add",
        "publisher close",
        "publisher edit",
        "publisher load",
        "publisher merge",
        "publisher reopen",
        "reinstate",
        "restore",
        "restore confirm",
        "retire",
        "review accept",
        "review reject",
        "submission approve",
        "submission return",
        "submission withdraw",
        "submit",
        "token issue",
        "token revoke",
        "transfer",
        "undo",
    ];
}
