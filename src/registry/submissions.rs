//! Submitted files, their reports, and applications.

use std::io::{Read, Write};

use rusqlite::{Params, params};

use super::columns::key;
use super::handle::{Snapshot, Transaction};
use crate::model::error::Result;
use crate::model::limits::MIB;
use crate::model::portal::{Application, ApplicationForm, ApprovalStatus, Submission};

const PIECE_BYTES: u64 = MIB as u64;

/// Which submissions to list, in the order of their ids.
#[derive(Clone, Copy, Default)]
pub struct Filter {
    pub publisher: Option<u64>,
    pub status: Option<ApprovalStatus>,
    /// The last id of the page before.
    pub after: Option<u64>,
    pub limit: Option<u32>,
    pub newest_first: bool,
}

/// A feed's outline, at position 0, or one of its records.
pub struct ReportRow {
    pub feed: u64,
    pub position: u64,
    pub batch: Option<u64>,
    pub json: String,
}

pub struct NewSubmission<'s> {
    pub publisher: u64,
    pub file: &'s str,
    pub records: u64,
    pub assigns: bool,
    pub is_correction: bool,
    pub is_form: bool,
    pub appeal: Option<&'s str>,
}

impl Snapshot<'_> {
    pub fn submission(&self, id: u64) -> Result<Option<Submission>> {
        Ok(self.select_submissions("s.id = ?", [key(id)])?.pop())
    }

    pub fn submissions(&self, filter: Filter) -> Result<Vec<Submission>> {
        let (beyond, order) = if filter.newest_first { ("<", "DESC") } else { (">", "ASC") };
        let clause = format!(
            "s.publisher = coalesce(?1, s.publisher) AND status = coalesce(?2, status)
             AND (?3 IS NULL OR s.id {beyond} ?3)
             ORDER BY s.id {order} LIMIT coalesce(?4, -1)"
        );
        let after = filter.after.map(|id| i64::try_from(id).unwrap_or(i64::MAX));
        self.select_submissions(
            &clause,
            params![filter.publisher, filter.status.map(ApprovalStatus::id), after, filter.limit],
        )
    }

    fn select_submissions(&self, clause: &str, values: impl Params) -> Result<Vec<Submission>> {
        let mut select = self.sql.prepare_cached(&format!(
            "SELECT s.id, status, s.publisher, name, file, records, assigns, received_at, decided_at,
                 reason, is_correction,
                 EXISTS (SELECT 1 FROM submission_report r JOIN undoing USING (batch)
                         WHERE submission = s.id AND position = 0 AND books > 0),
                 appeal, is_form
             FROM submission s JOIN publisher p ON p.id = s.publisher WHERE {clause}"
        ))?;
        let submissions = select.query_map(values, |row| {
            Ok(Submission {
                id: row.get(0)?,
                status: row.get(1)?,
                publisher: row.get(2)?,
                publisher_name: row.get(3)?,
                file: row.get(4)?,
                records: row.get(5)?,
                assign: row.get(6)?,
                received_at: row.get(7)?,
                decided_at: row.get(8)?,
                reason: row.get(9)?,
                correction: row.get(10)?,
                undone: row.get(11)?,
                appeal: row.get(12)?,
                is_form: row.get(13)?,
                preview: None,
            })
        });
        Ok(submissions?.collect::<Result<_, _>>()?)
    }

    /// How many submissions of a publisher are pending, and their bytes.
    pub fn pending_of(&self, publisher: u64) -> Result<(u64, u64)> {
        const SQL: &str = "
            SELECT count(*), coalesce(sum(bytes), 0) FROM submission
            WHERE publisher = ? AND status = 'pending'";
        Ok(self.sql.query_row(SQL, [publisher], |row| row.try_into())?)
    }

    pub fn copy_submitted_file(&self, id: u64, out: &mut impl Write) -> Result<()> {
        let mut select = self
            .sql
            .prepare("SELECT bytes FROM submission_piece WHERE submission = ? ORDER BY position")?;
        for piece in select.query_map([id], |row| row.get::<_, Vec<u8>>(0))? {
            out.write_all(&piece?)?;
        }
        Ok(())
    }

    pub fn for_each_report_row(
        &self,
        id: u64,
        mut visit: impl FnMut(ReportRow) -> Result<()>,
    ) -> Result<()> {
        const SQL: &str = "
            SELECT feed, position, batch, report FROM submission_report
            WHERE submission = ? ORDER BY feed, position";
        for row in self.sql.prepare(SQL)?.query_map([id], |row| row.try_into())? {
            let (feed, position, batch, json) = row?;
            visit(ReportRow { feed, position, batch, json })?;
        }
        Ok(())
    }

    pub fn application(&self, id: u64) -> Result<Option<Application>> {
        Ok(self.select_applications("id = ?", [key(id)])?.pop())
    }

    /// Oldest first.
    pub fn pending_applications(&self) -> Result<Vec<Application>> {
        self.select_applications("status = 'pending'", [])
    }

    pub fn applications_of(&self, publisher: u64) -> Result<Vec<Application>> {
        self.select_applications("publisher = ?", [publisher])
    }

    fn select_applications(&self, clause: &str, values: impl Params) -> Result<Vec<Application>> {
        let sql = format!(
            "SELECT id, request, publisher, received_at, status, reason FROM application WHERE {clause} ORDER BY id"
        );
        let read = |row: &rusqlite::Row| {
            let (id, json, publisher, received_at, status, reason): (_, String, _, _, _, _) =
                row.try_into()?;
            Ok(Application {
                id,
                form: serde_json::from_str(&json)?,
                publisher,
                received_at,
                status,
                reason,
            })
        };
        self.sql.prepare(&sql)?.query_and_then(values, read)?.collect()
    }
}

impl Transaction<'_> {
    /// Adds a pending submission with the file in `source`, and gives its id.
    pub fn add_submission(&self, new: &NewSubmission, mut source: impl Read) -> Result<u64> {
        const SQL: &str = "
            INSERT INTO submission (publisher, file, bytes, assigns, is_correction, is_form, appeal,
                                    records, received_at, status)
            VALUES (?, ?, 0, ?, ?, ?, ?, ?, ?, 'pending') RETURNING id";
        let id = self.sql.query_row(
            SQL,
            params![
                new.publisher,
                new.file,
                new.assigns,
                new.is_correction,
                new.is_form,
                new.appeal,
                new.records,
                self.now
            ],
            |row| row.get(0),
        )?;
        let mut piece = Vec::new();
        let mut size = 0;
        while source.by_ref().take(PIECE_BYTES).read_to_end(&mut piece)? > 0 {
            self.sql.execute(
                "INSERT INTO submission_piece VALUES (?, ?, ?)",
                params![id, size, piece],
            )?;
            size += piece.len() as u64;
            piece.clear();
        }
        self.sql.execute("UPDATE submission SET bytes = ? WHERE id = ?", [size, id])?;
        Ok(id)
    }

    pub fn forget_report(&self, id: u64) -> Result<()> {
        self.sql.execute("DELETE FROM submission_report WHERE submission = ?", [id])?;
        Ok(())
    }

    pub fn add_report_row(&self, id: u64, row: &ReportRow) -> Result<()> {
        let values = params![id, row.feed, row.position, row.batch, row.json];
        self.sql
            .prepare_cached("INSERT INTO submission_report VALUES (?, ?, ?, ?, ?)")?
            .execute(values)?;
        Ok(())
    }

    /// Its file is kept no longer, and it claims its numbers no longer.
    pub fn close_submission(
        &self,
        id: u64,
        status: ApprovalStatus,
        reason: Option<&str>,
    ) -> Result<()> {
        const SQL: &str =
            "UPDATE submission SET status = ?, reason = ?, decided_at = ? WHERE id = ?";
        self.sql.execute(SQL, params![status.id(), reason, self.now, id])?;
        // What a form said is kept when it is returned, so that the form can be opened again.
        const FORGET_FILE: &str = "
            DELETE FROM submission_piece
            WHERE submission = (SELECT id FROM submission WHERE id = ? AND NOT (status = 'returned' AND is_form))";
        self.sql.execute(FORGET_FILE, [id])?;
        self.sql.execute("DELETE FROM claim WHERE submission = ?", [id])?;
        Ok(())
    }

    pub fn add_application(&self, form: &ApplicationForm, publisher: Option<u64>) -> Result<u64> {
        const SQL: &str = "
            INSERT INTO application (request, publisher, received_at, status)
            VALUES (?, ?, ?, 'pending') RETURNING id";
        Ok(self.sql.query_row(
            SQL,
            params![serde_json::to_string(form)?, publisher, self.now],
            |row| row.get(0),
        )?)
    }

    pub fn set_mailed_reference(&self, application: u64, digest: &str) -> Result<()> {
        const SQL: &str = "UPDATE application SET request = json_set(request, '$.mailed_reference', ?) WHERE id = ?";
        self.sql.execute(SQL, params![digest, application])?;
        Ok(())
    }

    pub fn close_application(
        &self,
        id: u64,
        status: ApprovalStatus,
        publisher: Option<u64>,
        reason: Option<&str>,
    ) -> Result<()> {
        const SQL: &str =
            "UPDATE application SET status = ?, publisher = ?, reason = ? WHERE id = ?";
        self.sql.execute(SQL, params![status.id(), publisher, reason, id])?;
        Ok(())
    }
}
