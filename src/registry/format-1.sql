-- Format 1. docs/registry.md describes these tables for people who query them.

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

-- The records of a batch that had findings.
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
    status       TEXT NOT NULL CHECK (status IN ('registered', 'retired', 'free')),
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
) STRICT;

CREATE TABLE registration (
    isbn        INTEGER PRIMARY KEY,
    version     INTEGER NOT NULL,
    confirmed   INTEGER,
    sealed      INTEGER NOT NULL,
    fingerprint INTEGER
) STRICT;

-- Every fingerprint that a number has had. They fall at random places, so new ones stay together until there are
-- enough to settle at once; otherwise a small import would rewrite a page of a large index for each record.
CREATE TABLE fingerprint (
    settled INTEGER NOT NULL,
    value   INTEGER NOT NULL,
    isbn    INTEGER NOT NULL,
    PRIMARY KEY (settled, value, isbn)
) STRICT, WITHOUT ROWID;

-- A row for each current version, under the version's id. The text is folded before it is indexed.
CREATE VIRTUAL TABLE search USING fts5 (title, contributors, series, publisher, content = '', tokenize = 'ascii');

CREATE TABLE publisher (
    id       INTEGER PRIMARY KEY,
    name     TEXT NOT NULL,
    name_key TEXT NOT NULL UNIQUE,
    country  TEXT,
    address  TEXT,
    contact  TEXT,
    isni     TEXT
) STRICT;

-- The bounds are thirteen-digit numbers. A block with no publisher is shared.
CREATE TABLE prefix (
    lowest    INTEGER PRIMARY KEY,
    highest   INTEGER NOT NULL,
    prefix    TEXT NOT NULL,
    publisher INTEGER REFERENCES publisher
) STRICT;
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

-- The register is permanent, whatever program opens it.
CREATE TRIGGER version_is_not_deleted BEFORE DELETE ON version
BEGIN SELECT RAISE(ABORT, 'a version is never deleted'); END;
CREATE TRIGGER version_is_not_rewritten BEFORE UPDATE ON version
BEGIN SELECT RAISE(ABORT, 'a version is never rewritten'); END;
CREATE TRIGGER version_is_not_replaced BEFORE INSERT ON version
WHEN NEW.id > 0 AND EXISTS (SELECT 1 FROM version WHERE id = NEW.id)
BEGIN SELECT RAISE(ABORT, 'a version is never rewritten'); END;
CREATE TRIGGER number_is_not_deleted BEFORE DELETE ON registration
BEGIN SELECT RAISE(ABORT, 'a number is never deleted'); END;
CREATE TRIGGER number_only_moves_on BEFORE UPDATE OF isbn, version ON registration
WHEN NEW.isbn <> OLD.isbn
  OR NOT EXISTS (SELECT 1 FROM version WHERE id = NEW.version AND isbn = OLD.isbn AND previous = OLD.version)
BEGIN SELECT RAISE(ABORT, 'a number only moves on to its own next version'); END;
CREATE TRIGGER batch_is_not_deleted BEFORE DELETE ON batch
BEGIN SELECT RAISE(ABORT, 'a batch is never deleted'); END;
CREATE TRIGGER prefix_is_not_deleted BEFORE DELETE ON prefix
BEGIN SELECT RAISE(ABORT, 'a prefix is never deleted'); END;
CREATE TRIGGER reservation_is_not_deleted BEFORE DELETE ON reservation
BEGIN SELECT RAISE(ABORT, 'a reservation is never deleted'); END;
