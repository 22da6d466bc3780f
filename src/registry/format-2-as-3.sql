-- Lets the queries of format 3 read a registry of format 2, or one of format 1 after format-1-as-2.sql.
--
-- A new table needs an empty view of the same name. A table with new columns needs a view that selects from
-- format_2_<name>, which is that table as format 2 has it, whatever the format of the file.

CREATE TEMP VIEW version AS SELECT *, '' AS keywords FROM format_2_version;
CREATE TEMP VIEW publisher AS
SELECT *, NULL AS tax_id, NULL AS tax_key, NULL AS kind, NULL AS city, NULL AS email, NULL AS phone, NULL AS website,
       NULL AS joined_on, 0 AS is_closed, NULL AS language
FROM format_2_publisher;
CREATE TEMP VIEW account AS SELECT *, NULL AS email FROM format_2_account;
CREATE TEMP VIEW audit AS SELECT *, NULL AS edits FROM format_2_audit;
CREATE TEMP VIEW mail (id, key, recorded_at, recipient, publisher, language, letter, status, attempts, due_at, sent_at,
                       error) AS
SELECT 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW delivery (id, received_at, publisher, file, stored_as, batches, is_finished) AS
SELECT 0, 0, 0, 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW suspension (unknown_since, confirmed_at) AS SELECT 0, 0 WHERE 0;
CREATE TEMP VIEW spent_id (of_table, last_id) AS SELECT 0, 0 WHERE 0;
CREATE TEMP VIEW submission AS SELECT *, 0 AS is_correction, NULL AS appeal, 0 AS is_form FROM format_2_submission;
CREATE TEMP VIEW doubt (id, isbn, rule, batch, recorded_at, changes, product, sender, reference, sent, old_version,
                        new_version, status, decided_at, reason) AS
SELECT 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 WHERE 0;
-- The numbers of rejected records are left out, because only reading every report would find them.
CREATE TEMP VIEW number_event (id, isbn, recorded_at, event, publisher, batch, reason) AS
SELECT r.version, r.isbn, v.recorded_at, 'used', b.publisher, r.batch, v.reason
FROM reversal r JOIN version v ON v.id = r.version JOIN batch b ON b.id = r.batch
WHERE restores IS NULL;
CREATE TEMP VIEW claim (isbn, submission) AS
SELECT DISTINCT CAST(report ->> '$.isbn' AS INTEGER), s.id
FROM submission s CROSS JOIN submission_report r ON r.submission = s.id
WHERE status = 'pending' AND report ->> '$.isbn' IS NOT NULL;
CREATE TEMP VIEW undoing (id, batch, recorded_at, last_batch, books) AS
SELECT batch, batch, at, (SELECT coalesce(max(id), batch) FROM batch WHERE imported_at <= at), books
FROM (SELECT r.batch, max(recorded_at) AS at, count(*) AS books
      FROM reversal r JOIN version v ON v.id = r.version GROUP BY r.batch);
