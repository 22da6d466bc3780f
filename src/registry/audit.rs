//! The trail of who did what.

use rusqlite::params;

use super::handle::Transaction;
use crate::model::error::Result;

impl Transaction<'_> {
    pub fn add_to_audit(
        &self,
        actor: &str,
        action: &str,
        subject: &str,
        reason: Option<&str>,
    ) -> Result<()> {
        const SQL: &str = "INSERT INTO audit (recorded_at, actor, action, subject, reason) VALUES (?, ?, ?, ?, ?)";
        self.sql.execute(SQL, params![self.now, actor, action, subject, reason])?;
        Ok(())
    }
}
