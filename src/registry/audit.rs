//! The trail of who did what.

use rusqlite::params;

use super::handle::{Snapshot, Transaction};
use crate::model::error::Result;
use crate::model::portal::AuditEvent;

impl Snapshot<'_> {
    /// Oldest first.
    pub fn for_each_event(&self, mut visit: impl FnMut(AuditEvent) -> Result<()>) -> Result<()> {
        const SQL: &str =
            "SELECT id, recorded_at, actor, action, subject, reason FROM audit ORDER BY id";
        for row in self.sql.prepare(SQL)?.query_map([], |row| row.try_into())? {
            let (id, recorded_at, actor, action, subject, reason) = row?;
            visit(AuditEvent { id, recorded_at, actor, action, subject, reason })?;
        }
        Ok(())
    }
}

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
