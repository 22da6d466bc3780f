//! The limits on input, far above real use. `docs/input.md` states them.

pub const MIB: usize = 1 << 20;

/// Bytes in one record, and in whatever stands between two records.
pub const RECORD_BYTES: usize = 16 * MIB;
/// Levels of elements inside one record.
pub const DEPTH: usize = 200;
/// Elements of the registration subset in one record.
pub const RECORD_ELEMENTS: usize = 100_000;
/// Elements of one record that are held to the schema.
pub const CHECKED_ELEMENTS: usize = 200_000;
/// Bytes that the entities of a DOCTYPE may expand to: all their declarations, or their uses in one
/// record.
pub const ENTITY_BYTES: usize = MIB;
/// Levels of entities that refer to entities.
pub const ENTITY_DEPTH: usize = 16;
/// Unpacked bytes for each packed byte, once `UNPACKED_FREE_BYTES` have been unpacked.
pub const UNPACK_RATIO: u64 = 500;
pub const UNPACKED_FREE_BYTES: u64 = 32 * MIB as u64;
/// Levels of archives inside archives.
pub const ARCHIVE_DEPTH: usize = 4;
/// Bytes of what has to be held in memory to be read: a workbook's texts, or an archive inside another.
pub const HELD_BYTES: usize = 256 * MIB;
/// Excel's own limits on a sheet.
pub const SHEET_ROWS: usize = 1_048_576;
pub const SHEET_COLUMNS: usize = 16_384;
/// Bytes of a sheet's cells, which wait in a temporary file.
pub const TABLE_BYTES: u64 = 1024 * MIB as u64;
/// Bytes that a workbook's cells may take, and its shared texts too: these, and so many for each byte
/// of its file. A row counts for more than its cells, because each may get findings.
pub const WORKBOOK_FREE_BYTES: u64 = 4 * MIB as u64;
pub const WORKBOOK_RATIO: u64 = 48;
pub const WORKBOOK_ROW_BYTES: u64 = 384;
/// Bytes in a cell of names: all that Excel lets a cell have.
pub const NAMES_BYTES: usize = 32 * 1024;
/// Tables in one sheet, each under its own headings.
pub const SHEET_TABLES: usize = 1000;
/// Records whose values an HTML report shows.
pub const UNDERSTOOD_RECORDS: u64 = 500;
/// Bytes in one row of a sheet.
pub const ROW_BYTES: usize = MIB;
/// Characters of a publisher's text that a finding quotes.
pub const QUOTED_CHARS: usize = 300;

/// What parsing notes about one record; more would only bury its other findings.
pub const INTAKE_FINDINGS: usize = 100;
