-- What is added here also needs a stand-in in format-2-as-3.sql.

-- The same condition as before. SQLite would build the list of an IN anew for each row that it checks.
PRAGMA writable_schema = on;
UPDATE sqlite_schema
SET sql = replace(sql, 'status IN (''registered'', ''retired'', ''free'')',
                  'status = ''registered'' OR status = ''retired'' OR status = ''free''')
WHERE name = 'version';
PRAGMA writable_schema = reset;

-- The city and the subject codes, which the search index has beside the publisher. No earlier version has any.
ALTER TABLE version ADD COLUMN keywords TEXT NOT NULL DEFAULT '';

-- A number that was seen on a book which is not registered, or that the agency has freed again. The latest counts.
CREATE TABLE number_event (
    id          INTEGER PRIMARY KEY,
    isbn        INTEGER NOT NULL,
    recorded_at TEXT NOT NULL,
    event       TEXT NOT NULL CHECK (event = 'used' OR event = 'freed'),
    publisher   INTEGER REFERENCES publisher,
    batch       INTEGER REFERENCES batch,
    reason      TEXT
) STRICT;
CREATE INDEX number_event_by_isbn ON number_event (isbn);
CREATE INDEX number_event_by_publisher ON number_event (publisher, isbn) WHERE publisher IS NOT NULL;

-- The numbers of rejected records, unless they were wrong, tests, or not the sender's to use.
INSERT INTO number_event (isbn, recorded_at, event, publisher, batch)
SELECT isbn, imported_at, 'used', publisher, min(batch)
FROM (SELECT CAST(r.report ->> '$.isbn' AS INTEGER) AS isbn, imported_at, publisher, batch
      FROM batch_record r JOIN batch b ON b.id = batch
      WHERE r.report ->> '$.isbn' GLOB '97[89][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9]'
        AND EXISTS (SELECT 1 FROM json_each(r.report, '$.findings') WHERE value ->> 'severity' = 'error')
        AND NOT EXISTS (
            SELECT 1 FROM json_each(r.report, '$.findings')
            WHERE value ->> 'rule' IN ('isbn-check-digit', 'isbn-prefix', 'record-test')
               OR (publisher IS NOT NULL AND value ->> 'rule' IN ('prefix-foreign', 'prefix-unallocated'))))
WHERE isbn NOT IN (SELECT isbn FROM registration)
GROUP BY isbn;

-- The numbers whose registration was undone.
INSERT INTO number_event (isbn, recorded_at, event, publisher, batch, reason)
SELECT r.isbn, v.recorded_at, 'used', b.publisher, r.batch, v.reason
FROM reversal r JOIN version v ON v.id = r.version JOIN batch b ON b.id = r.batch
WHERE restores IS NULL
ORDER BY r.version;

-- The numbers that a pending submission states.
CREATE TABLE claim (
    isbn       INTEGER NOT NULL,
    submission INTEGER NOT NULL REFERENCES submission,
    PRIMARY KEY (isbn, submission)
) STRICT, WITHOUT ROWID;
CREATE INDEX claim_by_submission ON claim (submission);

INSERT OR IGNORE INTO claim
SELECT CAST(report ->> '$.isbn' AS INTEGER), submission
FROM submission s JOIN submission_report ON submission = s.id
WHERE status = 'pending' AND report ->> '$.isbn' IS NOT NULL;

-- Each time that a batch was undone, with the last batch that there then was and the books that were put back.
CREATE TABLE undoing (
    id          INTEGER PRIMARY KEY,
    batch       INTEGER NOT NULL REFERENCES batch,
    recorded_at TEXT NOT NULL,
    last_batch  INTEGER NOT NULL,
    books       INTEGER NOT NULL
) STRICT;
CREATE INDEX undoing_by_batch ON undoing (batch);

INSERT INTO undoing (batch, recorded_at, last_batch, books)
SELECT batch, at, (SELECT coalesce(max(id), batch) FROM batch WHERE imported_at <= at), books
FROM (SELECT r.batch, max(recorded_at) AS at, count(*) AS books
      FROM reversal r JOIN version v ON v.id = r.version GROUP BY r.batch);

-- Of a publisher with a tax id, name_key ends in '#' and tax_key, so that namesakes can both exist.
ALTER TABLE publisher ADD COLUMN tax_id TEXT;
ALTER TABLE publisher ADD COLUMN tax_key TEXT;
ALTER TABLE publisher ADD COLUMN kind TEXT;
ALTER TABLE publisher ADD COLUMN city TEXT;
ALTER TABLE publisher ADD COLUMN email TEXT;
ALTER TABLE publisher ADD COLUMN phone TEXT;
ALTER TABLE publisher ADD COLUMN website TEXT;
ALTER TABLE publisher ADD COLUMN joined_on TEXT;
ALTER TABLE publisher ADD COLUMN is_closed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE publisher ADD COLUMN language TEXT;
CREATE UNIQUE INDEX publisher_by_tax_id ON publisher (tax_key) WHERE tax_key IS NOT NULL;
CREATE TRIGGER tax_id_replaces_no_publisher BEFORE INSERT ON publisher
WHEN EXISTS (SELECT 1 FROM publisher WHERE tax_key = NEW.tax_key)
BEGIN SELECT RAISE(ABORT, 'a publisher is never replaced'); END;
CREATE TRIGGER tax_id_stays_unique BEFORE UPDATE OF tax_key ON publisher
WHEN EXISTS (SELECT 1 FROM publisher WHERE tax_key = NEW.tax_key AND id <> OLD.id)
BEGIN SELECT RAISE(ABORT, 'a publisher is never replaced'); END;

ALTER TABLE submission ADD COLUMN is_correction INTEGER NOT NULL DEFAULT 0;
ALTER TABLE submission ADD COLUMN appeal TEXT;
-- Its sender filled in a form, and never saw the sheet that was made of it.
ALTER TABLE submission ADD COLUMN is_form INTEGER NOT NULL DEFAULT 0;

-- A change of which a person must say whether it is a correction or another book.
CREATE TABLE doubt (
    id          INTEGER PRIMARY KEY,
    isbn        INTEGER NOT NULL,
    rule        TEXT NOT NULL,
    batch       INTEGER NOT NULL,
    recorded_at TEXT NOT NULL,
    -- JSON: the fields that raised it, and the book as the record would have it.
    changes     TEXT NOT NULL,
    product     TEXT NOT NULL,
    sender      TEXT,
    reference   TEXT,
    sent        INTEGER,
    old_version INTEGER NOT NULL,
    -- Null while the change is held.
    new_version INTEGER,
    status      TEXT NOT NULL CHECK (status IN ('open', 'accepted', 'rejected', 'closed')),
    decided_at  TEXT,
    reason      TEXT
) STRICT;
CREATE INDEX doubt_by_isbn ON doubt (isbn);
CREATE INDEX doubt_by_status ON doubt (status, batch);
CREATE TRIGGER doubt_is_not_deleted BEFORE DELETE ON doubt
BEGIN SELECT RAISE(ABORT, 'a doubt is never deleted'); END;

ALTER TABLE account ADD COLUMN email TEXT;

-- JSON: the old and the new value of each field that the write overwrote.
ALTER TABLE audit ADD COLUMN edits TEXT;

-- The outbox, and the log of what has left it.
CREATE TABLE mail (
    id          INTEGER PRIMARY KEY,
    key         TEXT NOT NULL UNIQUE,
    recorded_at TEXT NOT NULL,
    recipient   TEXT NOT NULL,
    -- Whose address that is, so that a letter which still waits can follow a change of it.
    publisher   INTEGER REFERENCES publisher,
    language    TEXT,
    -- JSON: what it tells, without the words.
    letter      TEXT NOT NULL,
    status      TEXT NOT NULL CHECK (status IN ('waiting', 'sent', 'failed')),
    attempts    INTEGER NOT NULL,
    due_at      TEXT NOT NULL,
    sent_at     TEXT,
    error       TEXT
) STRICT;
CREATE INDEX mail_by_status ON mail (status);
CREATE INDEX mail_by_recipient ON mail (recipient COLLATE NOCASE, recorded_at);

-- A file that was taken from the inbox. It is finished once its reports are written.
CREATE TABLE delivery (
    id          INTEGER PRIMARY KEY,
    received_at TEXT NOT NULL,
    -- The id that names its folder.
    publisher   INTEGER NOT NULL REFERENCES publisher,
    file        TEXT NOT NULL,
    stored_as   TEXT NOT NULL,
    -- JSON: the batch of each of its feeds so far.
    batches     TEXT NOT NULL,
    is_finished INTEGER NOT NULL
) STRICT;
CREATE INDEX delivery_unfinished ON delivery (id) WHERE NOT is_finished;

-- After a restore that could not read the registry which it replaced: numbers given since this time are not known,
-- and none is given out until the operator has confirmed.
CREATE TABLE suspension (
    unknown_since TEXT NOT NULL,
    confirmed_at  TEXT
) STRICT;

-- The last id that a table had before a restore took rows of it back. None up to it is given again.
CREATE TABLE spent_id (
    of_table TEXT PRIMARY KEY,
    last_id  INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE INDEX audit_by_time ON audit (recorded_at);
CREATE INDEX batch_by_digest ON batch (sha256);
CREATE INDEX batch_by_publisher ON batch (publisher);
CREATE INDEX reservation_by_publisher ON reservation (publisher);
CREATE INDEX publisher_by_merger ON publisher (merged_into) WHERE merged_into IS NOT NULL;
CREATE INDEX publisher_by_email ON publisher (email COLLATE NOCASE);
CREATE INDEX publisher_by_city ON publisher (city COLLATE NOCASE);
-- An import writes no such version, and so pays nothing for this.
CREATE INDEX version_by_hand ON version (provenance ->> '$.owner') WHERE batch IS NULL;

CREATE TRIGGER number_event_is_not_deleted BEFORE DELETE ON number_event
BEGIN SELECT RAISE(ABORT, 'an event is never deleted'); END;
CREATE TRIGGER number_event_is_not_rewritten BEFORE UPDATE ON number_event
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER number_event_is_not_replaced BEFORE INSERT ON number_event
WHEN EXISTS (SELECT 1 FROM number_event WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER undoing_is_not_deleted BEFORE DELETE ON undoing
BEGIN SELECT RAISE(ABORT, 'an event is never deleted'); END;
CREATE TRIGGER undoing_is_not_rewritten BEFORE UPDATE ON undoing
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER undoing_is_not_replaced BEFORE INSERT ON undoing
WHEN EXISTS (SELECT 1 FROM undoing WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'an event is never rewritten'); END;
CREATE TRIGGER prefix_stays_used BEFORE UPDATE ON prefix
WHEN coalesce(NEW.used_to, 0) < OLD.used_to
BEGIN SELECT RAISE(ABORT, 'a prefix keeps the numbers that it has used'); END;
