-- Lets the queries of format 2 read a registry of format 1. What is temporary hides its namesake, is never written
-- to the file, and goes with the transaction.

CREATE TEMP VIEW version AS SELECT *, NULL AS provenance, '' AS other_names FROM main.version;
CREATE TEMP VIEW publisher_name (publisher, name, is_former) AS SELECT 0, '', 0 WHERE 0;
CREATE TEMP VIEW publisher AS SELECT *, NULL AS merged_into FROM main.publisher;
CREATE TEMP VIEW prefix AS SELECT *, NULL AS used_to, 0 AS is_withdrawn FROM main.prefix;
CREATE TEMP VIEW current_prefix AS SELECT * FROM prefix;
CREATE TEMP VIEW withdrawal (id, prefix, last_event, recorded_at) AS SELECT 0, 0, 0, '' WHERE 0;
CREATE TEMP VIEW reversal (version, batch, isbn, restores) AS SELECT 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW batch_span (batch, first_version, last_version, sent, has_traces) AS
SELECT batch, min(id), max(id), NULL, 0 FROM main.version GROUP BY batch;
CREATE TEMP VIEW batch_trace (batch, isbn, confirmed, sealed, claimed) AS SELECT 0, 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW batch_repeat (batch, first_version, last_version, confirmed) AS SELECT 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW audit (id, recorded_at, actor, action, subject, reason) AS SELECT 0, 0, 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW account (id, login, publisher, password, is_disabled) AS SELECT 0, 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW submission (id, publisher, file, bytes, assigns, records, received_at, status, decided_at, reason) AS
SELECT 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW submission_piece (submission, position, bytes) AS SELECT 0, 0, 0 WHERE 0;
CREATE TEMP VIEW submission_report (submission, feed, position, batch, report) AS SELECT 0, 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW secret (hash, account, kind, created_at) AS SELECT 0, 0, 0, 0 WHERE 0;
CREATE TEMP VIEW application (id, request, publisher, received_at, status, reason) AS SELECT 0, 0, 0, 0, 0, 0 WHERE 0;
