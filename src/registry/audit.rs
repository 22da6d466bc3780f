//! The trail of who did what.

use rusqlite::{Params, Row, params};

use super::handle::{Snapshot, Transaction};
use crate::model::audit::{AuditAction, AuditEvent, Edit};
use crate::model::error::Result;
use crate::model::registration::PastVersion;

const SELECT: &str = "SELECT id, recorded_at, actor, action, subject, reason, edits FROM audit";

fn event_in(row: &Row) -> Result<AuditEvent> {
    let (id, recorded_at, actor, action, subject, reason, edits) = row.try_into()?;
    let edits: Option<String> = edits;
    let edits = edits.as_deref().map(serde_json::from_str).transpose()?.unwrap_or_default();
    Ok(AuditEvent { id, recorded_at, actor, action, subject, reason, edits })
}

impl Snapshot<'_> {
    /// The first or the last event.
    pub fn outermost_event(&self, is_last: bool) -> Result<Option<AuditEvent>> {
        let clause = if is_last { "1 ORDER BY id DESC LIMIT 1" } else { "1 ORDER BY id LIMIT 1" };
        Ok(self.select_events(clause, [])?.pop())
    }

    /// The first write, which tells a registry and its copies from any other.
    pub fn origin(&self) -> Result<Option<[String; 3]>> {
        Ok(self.outermost_event(false)?.map(AuditEvent::identity))
    }

    pub fn event(&self, id: u64) -> Result<Option<AuditEvent>> {
        Ok(self.select_events("id = ?", [id])?.pop())
    }

    /// Who made a version, from the event that was committed with it.
    pub fn maker_of(&self, version: &PastVersion) -> Result<Option<String>> {
        const CLAUSE: &str = "
            recorded_at = ?1 AND CASE
                WHEN action IN ('undo', 'review accept', 'review reject') THEN reason = ?3
                WHEN action = 'import' THEN subject = CAST(?2 AS TEXT)
                ELSE instr(subject, ?4) AND reason IS ?3
            END";
        let PastVersion { registration, batch, reason, .. } = version;
        let values =
            params![registration.recorded_at, batch, reason, registration.isbn.to_string()];
        Ok(self.select_events(CLAUSE, values)?.pop().map(|event| event.actor))
    }

    pub(super) fn select_events(
        &self,
        clause: &str,
        values: impl Params,
    ) -> Result<Vec<AuditEvent>> {
        let mut select = self.sql.prepare_cached(&format!("{SELECT} WHERE {clause}"))?;
        select.query_and_then(values, event_in)?.collect()
    }

    /// Oldest first.
    pub fn for_each_event(&self, mut visit: impl FnMut(AuditEvent) -> Result<()>) -> Result<()> {
        let mut select = self.sql.prepare(&format!("{SELECT} ORDER BY id"))?;
        select.query_and_then([], event_in)?.try_for_each(|event| visit(event?))
    }
}

impl Transaction<'_> {
    pub fn add_to_audit(
        &self,
        actor: &str,
        action: AuditAction,
        subject: &str,
        reason: Option<&str>,
        edits: &[Edit],
    ) -> Result<()> {
        const SQL: &str = "
            INSERT INTO audit (recorded_at, actor, action, subject, reason, edits)
            VALUES (?, ?, ?, ?, ?, nullif(?, '[]'))";
        let edits = serde_json::to_string(edits)?;
        self.sql.execute(SQL, params![self.now, actor, action.id(), subject, reason, edits])?;
        Ok(())
    }
}
