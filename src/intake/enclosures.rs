//! The files that travel with feeds and are not feeds.

use super::sheet;
use super::sniff::Kind;
use super::xml::may_hold_records;
use crate::model::options::Options;

/// What operating systems and office programs leave beside people's files.
pub fn is_system_file(name: &str) -> bool {
    let known =
        ["__MACOSX", "Thumbs.db", "desktop.ini", "$RECYCLE.BIN", "System Volume Information"];
    let hidden = name.starts_with('.') && !matches!(name, "." | "..");
    hidden || name.starts_with("~$") || known.iter().any(|known| name.eq_ignore_ascii_case(known))
}

/// Whether a file that travels with feeds is plainly not meant as one: a cover, an e-book, a note.
/// A file that is named like a feed is never passed over, because its records would be lost in
/// silence.
pub fn is_passed_over(name: &str, kind: Kind, head: &[u8], options: &Options) -> bool {
    const FEED_ENDINGS: [&str; 10] =
        [".xml", ".onx", ".onix", ".csv", ".tsv", ".xlsx", ".xls", ".xlsb", ".ods", ".numbers"];
    let name = name.to_lowercase();
    let may_be_feed = match kind {
        Kind::Xml => may_hold_records(&String::from_utf8_lossy(head).replace('\0', "")),
        Kind::Text => sheet::has_headings(head, options),
        Kind::Foreign(kind) => kind == "archive",
        Kind::Compound | Kind::Empty | Kind::Gzip | Kind::Zip => false,
    };
    !may_be_feed
        && !FEED_ENDINGS.iter().any(|ending| name.trim_end_matches(".gz").ends_with(ending))
}
