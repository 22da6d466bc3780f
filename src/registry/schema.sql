-- Generated from the migrations by `UPDATE=1 cargo test`.
CREATE TABLE batch (
    id          INTEGER PRIMARY KEY,
    imported_at TEXT NOT NULL,
    file        TEXT NOT NULL,
    sha256      TEXT,
    sender      TEXT,
    publisher   INTEGER REFERENCES publisher,
    verdict     TEXT NOT NULL CHECK (verdict IN ('accepted', 'partial', 'rejected')),
    records     INTEGER NOT NULL,
    accepted    INTEGER NOT NULL,
    rejected    INTEGER NOT NULL,
    -- JSON: the counts by action and by cause, and the feed's own findings.
    report      TEXT NOT NULL
) STRICT;
CREATE TABLE batch_record (
    batch    INTEGER NOT NULL REFERENCES batch,
    position INTEGER NOT NULL,
    report   TEXT NOT NULL,
    UNIQUE (batch, position)
) STRICT;
CREATE TABLE version (
    id           INTEGER PRIMARY KEY,
    isbn         INTEGER NOT NULL,
    number       INTEGER NOT NULL,
    -- A chain in place of an index on isbn, which an import would have to write at random places.
    previous     INTEGER,
    status       TEXT NOT NULL CHECK (status = 'registered' OR status = 'retired' OR status = 'free'),
    recorded_at  TEXT NOT NULL,
    batch        INTEGER,
    reason       TEXT,
    sender       TEXT,
    reference    TEXT,
    title        TEXT NOT NULL,
    contributors TEXT NOT NULL,
    series       TEXT NOT NULL,
    publisher    TEXT NOT NULL,
    product      TEXT
, provenance TEXT, other_names TEXT NOT NULL DEFAULT '', keywords TEXT NOT NULL DEFAULT '') STRICT;
CREATE TABLE registration (
    isbn        INTEGER PRIMARY KEY,
    version     INTEGER NOT NULL,
    confirmed   INTEGER,
    sealed      INTEGER NOT NULL,
    fingerprint INTEGER
) STRICT;
CREATE TABLE fingerprint (
    settled INTEGER NOT NULL,
    value   INTEGER NOT NULL,
    isbn    INTEGER NOT NULL,
    PRIMARY KEY (settled, value, isbn)
) STRICT, WITHOUT ROWID;
CREATE VIRTUAL TABLE search USING fts5 (title, contributors, series, publisher, content = '', tokenize = 'ascii');
CREATE TABLE publisher (
    id       INTEGER PRIMARY KEY,
    name     TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE,
    country  TEXT,
    address  TEXT,
    contact  TEXT,
    isni     TEXT
, merged_into INTEGER REFERENCES publisher, tax_id TEXT, tax_key TEXT, kind TEXT, city TEXT, email TEXT, phone TEXT, website TEXT, joined_on TEXT, is_closed INTEGER NOT NULL DEFAULT 0, language TEXT) STRICT;
CREATE TABLE prefix (
    lowest    INTEGER PRIMARY KEY,
    highest   INTEGER NOT NULL,
    prefix    TEXT NOT NULL,
    publisher INTEGER REFERENCES publisher
, used_to INTEGER, is_withdrawn INTEGER NOT NULL DEFAULT 0) STRICT;
CREATE INDEX prefix_by_publisher ON prefix (publisher);
CREATE TABLE prefix_event (
    id          INTEGER PRIMARY KEY,
    prefix      INTEGER NOT NULL REFERENCES prefix,
    recorded_at TEXT NOT NULL,
    event       TEXT NOT NULL CHECK (event IN ('allocated', 'added', 'transferred')),
    publisher   INTEGER REFERENCES publisher
) STRICT;
CREATE INDEX prefix_event_by_prefix ON prefix_event (prefix);
CREATE TABLE reservation (
    isbn        INTEGER PRIMARY KEY,
    publisher   INTEGER NOT NULL REFERENCES publisher,
    reserved_at TEXT NOT NULL
) STRICT;
CREATE VIEW catalogue AS
SELECT r.isbn, v.status, v.number AS version, v.title, v.contributors, v.series, v.publisher,
       json_extract(v.product, '$.description.form.code') AS form,
       json_extract(v.product, '$.publishing.country') AS country,
       (SELECT json_extract(value, '$.date') FROM json_each(v.product, '$.publishing.dates')
        WHERE json_extract(value, '$.role') = '01') AS published,
       v.recorded_at, v.product
FROM registration r JOIN version v ON v.id = r.version
WHERE v.status <> 'free';
CREATE VIEW number_in_use AS
SELECT r.isbn, v.status, v.title, v.publisher
FROM registration r JOIN version v ON v.id = r.version
WHERE v.status <> 'free'
UNION ALL
SELECT s.isbn, 'reserved', '', p.name
FROM reservation s JOIN publisher p ON p.id = s.publisher
WHERE NOT EXISTS (SELECT 1 FROM registration r JOIN version v ON v.id = r.version
                  WHERE r.isbn = s.isbn AND v.status <> 'free');
CREATE TRIGGER version_is_not_deleted BEFORE DELETE ON version
BEGIN SELECT RAISE(ABORT, 'a version is never deleted'); END;
CREATE TRIGGER version_is_not_rewritten BEFORE UPDATE ON version
BEGIN SELECT RAISE(ABORT, 'a version is never rewritten'); END;
CREATE TRIGGER number_is_not_deleted BEFORE DELETE ON registration
BEGIN SELECT RAISE(ABORT, 'a number is never deleted'); END;
CREATE TRIGGER batch_is_not_deleted BEFORE DELETE ON batch
BEGIN SELECT RAISE(ABORT, 'a batch is never deleted'); END;
CREATE TRIGGER prefix_is_not_deleted BEFORE DELETE ON prefix
BEGIN SELECT RAISE(ABORT, 'a prefix is never deleted'); END;
CREATE TABLE audit (
    id          INTEGER PRIMARY KEY,
    recorded_at TEXT NOT NULL,
    actor       TEXT NOT NULL,
    action      TEXT NOT NULL,
    subject     TEXT NOT NULL,
    reason      TEXT
, edits TEXT) STRICT;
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
CREATE TABLE batch_span (
    batch         INTEGER PRIMARY KEY REFERENCES batch,
    first_version INTEGER NOT NULL,
    last_version  INTEGER NOT NULL,
    sent          INTEGER,
    has_traces    INTEGER NOT NULL
) STRICT;
CREATE TABLE batch_trace (
    batch     INTEGER NOT NULL,
    isbn      INTEGER NOT NULL,
    confirmed INTEGER,
    sealed    INTEGER NOT NULL,
    claimed   INTEGER NOT NULL,
    PRIMARY KEY (batch, isbn)
) STRICT, WITHOUT ROWID;
CREATE TABLE batch_repeat (
    batch         INTEGER NOT NULL,
    first_version INTEGER NOT NULL,
    last_version  INTEGER NOT NULL,
    confirmed     INTEGER,
    PRIMARY KEY (batch, first_version)
) STRICT, WITHOUT ROWID;
CREATE TABLE reversal (
    version  INTEGER PRIMARY KEY,
    batch    INTEGER NOT NULL REFERENCES batch,
    isbn     INTEGER NOT NULL,
    restores INTEGER
) STRICT;
CREATE INDEX reversal_by_isbn ON reversal (isbn, batch);
CREATE TRIGGER reservation_is_not_deleted BEFORE DELETE ON reservation
WHEN NOT EXISTS (SELECT 1 FROM batch_trace t JOIN reversal r USING (batch, isbn) WHERE r.isbn = OLD.isbn AND claimed)
BEGIN SELECT RAISE(ABORT, 'a reservation is never deleted'); END;
CREATE TABLE account (
    id          INTEGER PRIMARY KEY,
    login       TEXT NOT NULL UNIQUE,
    publisher   INTEGER REFERENCES publisher,
    password    TEXT,
    is_disabled INTEGER NOT NULL DEFAULT 0
, email TEXT) STRICT;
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
, is_correction INTEGER NOT NULL DEFAULT 0, appeal TEXT, is_form INTEGER NOT NULL DEFAULT 0) STRICT;
CREATE INDEX submission_by_publisher ON submission (publisher, status);
CREATE INDEX submission_by_status ON submission (status);
CREATE TABLE submission_piece (
    submission INTEGER NOT NULL REFERENCES submission,
    position   INTEGER NOT NULL,
    bytes      BLOB NOT NULL,
    UNIQUE (submission, position)
) STRICT;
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
CREATE TRIGGER version_is_not_replaced BEFORE INSERT ON version
WHEN NEW.id <> -1 AND EXISTS (SELECT 1 FROM version WHERE id = NEW.id)
BEGIN SELECT RAISE(ROLLBACK, 'a version is never rewritten'); END;
CREATE TRIGGER number_is_not_replaced BEFORE INSERT ON registration
WHEN EXISTS (SELECT 1 FROM registration WHERE isbn = NEW.isbn)
BEGIN SELECT RAISE(ROLLBACK, 'a number is never replaced'); END;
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
CREATE TABLE claim (
    isbn       INTEGER NOT NULL,
    submission INTEGER NOT NULL REFERENCES submission,
    PRIMARY KEY (isbn, submission)
) STRICT, WITHOUT ROWID;
CREATE INDEX claim_by_submission ON claim (submission);
CREATE TABLE undoing (
    id          INTEGER PRIMARY KEY,
    batch       INTEGER NOT NULL REFERENCES batch,
    recorded_at TEXT NOT NULL,
    last_batch  INTEGER NOT NULL,
    books       INTEGER NOT NULL
) STRICT;
CREATE INDEX undoing_by_batch ON undoing (batch);
CREATE UNIQUE INDEX publisher_by_tax_id ON publisher (tax_key) WHERE tax_key IS NOT NULL;
CREATE TRIGGER tax_id_replaces_no_publisher BEFORE INSERT ON publisher
WHEN EXISTS (SELECT 1 FROM publisher WHERE tax_key = NEW.tax_key)
BEGIN SELECT RAISE(ABORT, 'a publisher is never replaced'); END;
CREATE TRIGGER tax_id_stays_unique BEFORE UPDATE OF tax_key ON publisher
WHEN EXISTS (SELECT 1 FROM publisher WHERE tax_key = NEW.tax_key AND id <> OLD.id)
BEGIN SELECT RAISE(ABORT, 'a publisher is never replaced'); END;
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
CREATE TABLE suspension (
    unknown_since TEXT NOT NULL,
    confirmed_at  TEXT
) STRICT;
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
