-- Format 2: what it adds to format 1. docs/registry.md describes the tables for people who query them.

-- These come first, because SQLite parses the whole schema again after each.
-- JSON: whose the book is, who may delete it, and which version later records are compared with. A version of format 1
-- has none, and its history tells the same.
ALTER TABLE version ADD COLUMN provenance TEXT;
-- The other names of the contributors and the publishers, which are searched with the contributors.
ALTER TABLE version ADD COLUMN other_names TEXT NOT NULL DEFAULT '';
-- A publisher that was entered twice keeps its row, so that its id still leads to the other.
ALTER TABLE publisher ADD COLUMN merged_into INTEGER REFERENCES publisher;
-- The last number of a block that was used before this registry.
ALTER TABLE prefix ADD COLUMN used_to INTEGER;
-- A withdrawn prefix keeps its row and its events, and may be recorded again.
ALTER TABLE prefix ADD COLUMN is_withdrawn INTEGER NOT NULL DEFAULT 0;

-- A row for each write.
CREATE TABLE audit (
    id          INTEGER PRIMARY KEY,
    recorded_at TEXT NOT NULL,
    actor       TEXT NOT NULL,
    action      TEXT NOT NULL,
    subject     TEXT NOT NULL,
    reason      TEXT
) STRICT;

-- A publisher's former names, and its imprints.
CREATE TABLE publisher_name (
    publisher INTEGER NOT NULL REFERENCES publisher,
    name      TEXT NOT NULL,
    is_former INTEGER NOT NULL,
    UNIQUE (publisher, name)
) STRICT;

CREATE TABLE withdrawal (
    id          INTEGER PRIMARY KEY,
    prefix      INTEGER NOT NULL REFERENCES prefix,
    last_event  INTEGER NOT NULL,
    recorded_at TEXT NOT NULL
) STRICT;
CREATE INDEX withdrawal_by_prefix ON withdrawal (prefix);
CREATE VIEW current_prefix AS SELECT * FROM prefix WHERE NOT is_withdrawn;

-- The ids of a batch's versions, and when its message was sent. A batch of format 1 left no traces.
CREATE TABLE batch_span (
    batch         INTEGER PRIMARY KEY REFERENCES batch,
    first_version INTEGER NOT NULL,
    last_version  INTEGER NOT NULL,
    sent          INTEGER,
    has_traces    INTEGER NOT NULL
) STRICT;
INSERT INTO batch_span SELECT batch, min(id), max(id), NULL, 0 FROM version WHERE batch IS NOT NULL GROUP BY batch;

-- What undoing a batch needs and no version keeps: a number's notes before it, and whether it reserved the number.
CREATE TABLE batch_trace (
    batch     INTEGER NOT NULL,
    isbn      INTEGER NOT NULL,
    confirmed INTEGER,
    sealed    INTEGER NOT NULL,
    claimed   INTEGER NOT NULL,
    PRIMARY KEY (batch, isbn)
) STRICT, WITHOUT ROWID;

-- The same for the records that it only repeated, whose versions mostly come in runs with one clock.
CREATE TABLE batch_repeat (
    batch         INTEGER NOT NULL,
    first_version INTEGER NOT NULL,
    last_version  INTEGER NOT NULL,
    confirmed     INTEGER,
    PRIMARY KEY (batch, first_version)
) STRICT, WITHOUT ROWID;

-- The version that undid a batch's work on a number, and the one that it repeats. With none, the number was new.
CREATE TABLE reversal (
    version  INTEGER PRIMARY KEY,
    batch    INTEGER NOT NULL REFERENCES batch,
    isbn     INTEGER NOT NULL,
    restores INTEGER
) STRICT;
CREATE INDEX reversal_by_isbn ON reversal (isbn, batch);

DROP TRIGGER reservation_is_not_deleted;
CREATE TRIGGER reservation_is_not_deleted BEFORE DELETE ON reservation
WHEN NOT EXISTS (SELECT 1 FROM batch_trace t JOIN reversal r USING (batch, isbn) WHERE r.isbn = OLD.isbn AND claimed)
BEGIN SELECT RAISE(ABORT, 'a reservation is never deleted'); END;

-- An account with no publisher is a clerk's. The password is an Argon2id hash.
CREATE TABLE account (
    id          INTEGER PRIMARY KEY,
    login       TEXT NOT NULL UNIQUE,
    publisher   INTEGER REFERENCES publisher,
    password    TEXT,
    is_disabled INTEGER NOT NULL DEFAULT 0
) STRICT;

-- The SHA-256 of a token for the API, or of a one-time link.
CREATE TABLE secret (
    hash       TEXT PRIMARY KEY,
    account    INTEGER NOT NULL REFERENCES account,
    kind       TEXT NOT NULL CHECK (kind IN ('token', 'link')),
    created_at TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE submission (
    id          INTEGER PRIMARY KEY,
    publisher   INTEGER NOT NULL REFERENCES publisher,
    file        TEXT NOT NULL,
    bytes       INTEGER NOT NULL,
    assigns     INTEGER NOT NULL,
    records     INTEGER NOT NULL,
    received_at TEXT NOT NULL,
    status      TEXT NOT NULL CHECK (status IN ('pending', 'approved', 'returned')),
    decided_at  TEXT,
    reason      TEXT
) STRICT;
CREATE INDEX submission_by_publisher ON submission (publisher, status);
CREATE INDEX submission_by_status ON submission (status);

-- The file, in pieces, until it is decided.
CREATE TABLE submission_piece (
    submission INTEGER NOT NULL REFERENCES submission,
    position   INTEGER NOT NULL,
    bytes      BLOB NOT NULL,
    UNIQUE (submission, position)
) STRICT;

-- JSON, as in batch and batch_record: at position 0 the outline of a feed, and then each of its records.
CREATE TABLE submission_report (
    submission INTEGER NOT NULL REFERENCES submission,
    feed       INTEGER NOT NULL,
    position   INTEGER NOT NULL,
    batch      INTEGER REFERENCES batch,
    report     TEXT NOT NULL,
    UNIQUE (submission, feed, position)
) STRICT;

CREATE TABLE application (
    id          INTEGER PRIMARY KEY,
    -- JSON: what the applicant wrote.
    request     TEXT NOT NULL,
    publisher   INTEGER REFERENCES publisher,
    received_at TEXT NOT NULL,
    status      TEXT NOT NULL CHECK (status IN ('pending', 'approved', 'returned')),
    reason      TEXT
) STRICT;
CREATE INDEX application_by_status ON application (status);

-- REPLACE deletes the row that is in its way without running any DELETE trigger. So each permanent table also refuses
-- a second row with a key that it has, and a change of that key, whether by its name or as rowid.
-- The two that an import meets for every record roll back, because for ABORT each statement first copies
-- the pages that it changes.
DROP TRIGGER version_is_not_replaced;
CREATE TRIGGER version_is_not_replaced BEFORE INSERT ON version
WHEN NEW.id <> -1 AND EXISTS (SELECT 1 FROM version WHERE id = NEW.id)
BEGIN SELECT RAISE(ROLLBACK, 'a version is never rewritten'); END;
CREATE TRIGGER number_is_not_replaced BEFORE INSERT ON registration
WHEN EXISTS (SELECT 1 FROM registration WHERE isbn = NEW.isbn)
BEGIN SELECT RAISE(ROLLBACK, 'a number is never replaced'); END;
DROP TRIGGER number_only_moves_on;
CREATE TRIGGER number_only_moves_on BEFORE UPDATE ON registration
WHEN NEW.isbn <> OLD.isbn OR (NEW.version <> OLD.version
  AND NOT EXISTS (SELECT 1 FROM version WHERE id = NEW.version AND isbn = OLD.isbn AND previous = OLD.version))
BEGIN SELECT RAISE(ABORT, 'a number only moves on to its own next version'); END;
CREATE TRIGGER batch_is_not_rewritten BEFORE UPDATE ON batch
BEGIN SELECT RAISE(ABORT, 'a batch is never rewritten'); END;
CREATE TRIGGER batch_is_not_replaced BEFORE INSERT ON batch
WHEN EXISTS (SELECT 1 FROM batch WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'a batch is never rewritten'); END;
CREATE TRIGGER batch_record_is_not_deleted BEFORE DELETE ON batch_record
BEGIN SELECT RAISE(ABORT, 'a report is never deleted'); END;
CREATE TRIGGER batch_record_is_not_rewritten BEFORE UPDATE ON batch_record
BEGIN SELECT RAISE(ABORT, 'a report is never rewritten'); END;
CREATE TRIGGER batch_record_is_not_replaced BEFORE INSERT ON batch_record
WHEN EXISTS (SELECT 1 FROM batch_record WHERE rowid = NEW.rowid OR (batch = NEW.batch AND position = NEW.position))
BEGIN SELECT RAISE(ABORT, 'a report is never rewritten'); END;
CREATE TRIGGER prefix_event_is_not_deleted BEFORE DELETE ON prefix_event
BEGIN SELECT RAISE(ABORT, 'an event is never deleted'); END;
CREATE TRIGGER prefix_event_is_not_rewritten BEFORE UPDATE ON prefix_event
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER prefix_event_is_not_replaced BEFORE INSERT ON prefix_event
WHEN EXISTS (SELECT 1 FROM prefix_event WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER audit_is_not_deleted BEFORE DELETE ON audit
BEGIN SELECT RAISE(ABORT, 'an event is never deleted'); END;
CREATE TRIGGER audit_is_not_rewritten BEFORE UPDATE ON audit
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER audit_is_not_replaced BEFORE INSERT ON audit
WHEN EXISTS (SELECT 1 FROM audit WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER prefix_is_not_replaced BEFORE INSERT ON prefix
WHEN EXISTS (SELECT 1 FROM prefix WHERE lowest = NEW.lowest)
BEGIN SELECT RAISE(ABORT, 'a prefix is never replaced'); END;
CREATE TRIGGER prefix_keeps_its_numbers BEFORE UPDATE ON prefix
WHEN NEW.lowest <> OLD.lowest OR ((NEW.highest, NEW.prefix) <> (OLD.highest, OLD.prefix) AND NOT OLD.is_withdrawn)
BEGIN SELECT RAISE(ABORT, 'a prefix keeps its numbers'); END;
CREATE TRIGGER reservation_is_not_replaced BEFORE INSERT ON reservation
WHEN EXISTS (SELECT 1 FROM reservation WHERE isbn = NEW.isbn)
BEGIN SELECT RAISE(ABORT, 'a reservation is never replaced'); END;
CREATE TRIGGER reservation_keeps_its_number BEFORE UPDATE ON reservation
WHEN NEW.isbn <> OLD.isbn
BEGIN SELECT RAISE(ABORT, 'a reservation keeps its number'); END;
CREATE TRIGGER publisher_is_not_deleted BEFORE DELETE ON publisher
BEGIN SELECT RAISE(ABORT, 'a publisher is never deleted'); END;
CREATE TRIGGER publisher_is_not_replaced BEFORE INSERT ON publisher
WHEN EXISTS (SELECT 1 FROM publisher WHERE id = NEW.id OR name_key = NEW.name_key)
BEGIN SELECT RAISE(ABORT, 'a publisher is never replaced'); END;
CREATE TRIGGER publisher_keeps_its_id BEFORE UPDATE ON publisher
WHEN NEW.id <> OLD.id OR EXISTS (SELECT 1 FROM publisher WHERE name_key = NEW.name_key AND id <> OLD.id)
BEGIN SELECT RAISE(ABORT, 'a publisher is never replaced'); END;
CREATE TRIGGER withdrawal_is_not_deleted BEFORE DELETE ON withdrawal
BEGIN SELECT RAISE(ABORT, 'an event is never deleted'); END;
CREATE TRIGGER withdrawal_is_not_rewritten BEFORE UPDATE ON withdrawal
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER withdrawal_is_not_replaced BEFORE INSERT ON withdrawal
WHEN EXISTS (SELECT 1 FROM withdrawal WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'an event is never replaced'); END;
CREATE TRIGGER reversal_is_not_deleted BEFORE DELETE ON reversal
BEGIN SELECT RAISE(ABORT, 'an event is never deleted'); END;
CREATE TRIGGER reversal_is_not_rewritten BEFORE UPDATE ON reversal
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER reversal_is_not_replaced BEFORE INSERT ON reversal
WHEN EXISTS (SELECT 1 FROM reversal WHERE version = NEW.version)
BEGIN SELECT RAISE(ABORT, 'an event is never replaced'); END;
