//! Tells what a file is from its first bytes, whatever its name says.

use super::encoding;
use super::xml::has_message_start;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Empty,
    Gzip,
    Zip,
    /// A file of the old Office, and perhaps a workbook.
    Compound,
    Xml,
    /// Perhaps CSV or TSV.
    Text,
    /// Something that cannot be a feed, by the name that `findings.ftl` knows it by.
    Foreign(&'static str),
}

const SIGNATURES: [(&[u8], &str); 14] = [
    (b"%PDF-", "pdf"),
    (b"\xFF\xD8\xFF", "image"),
    (b"\x89PNG", "image"),
    (b"GIF8", "image"),
    (b"II*\0", "image"),
    (b"MM\0*", "image"),
    (b"RIFF", "image"),
    (b"8BPS", "image"),
    (b"{\\rtf", "document"),
    (b"Rar!\x1A", "archive"),
    (b"7z\xBC\xAF", "archive"),
    (b"\xFD7zXZ", "archive"),
    (b"BZh9", "archive"),
    (b"SQLite format 3", "database"),
];

/// A member, an empty archive, and a member after either mark of an archive that might have spanned
/// several disks.
const ZIP_STARTS: [&[u8]; 4] =
    [b"PK\x03\x04", b"PK\x05\x06", b"PK\x07\x08PK\x03\x04", b"PK00PK\x03\x04"];

pub fn kind_of(head: &[u8]) -> Kind {
    if head.starts_with(b"\x1F\x8B") {
        return Kind::Gzip;
    }
    if head.starts_with(b"\xD0\xCF\x11\xE0") {
        return Kind::Compound;
    }
    if ZIP_STARTS.iter().any(|start| head.starts_with(start)) {
        return Kind::Zip;
    }
    if let Some((_, name)) = SIGNATURES.iter().find(|(signature, _)| head.starts_with(signature)) {
        return Kind::Foreign(name);
    }
    if head.get(257..262) == Some(b"ustar") {
        return Kind::Foreign("archive");
    }
    if [b"\xFF\xFE\0\0", b"\0\0\xFE\xFF", b"<\0\0\0", b"\0\0\0<"]
        .iter()
        .any(|start| head.starts_with(*start))
    {
        return Kind::Foreign("utf32");
    }
    let text = encoding::utf_16_of(head).unwrap_or(encoding_rs::UTF_8).decode(head).0;
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    if start.is_empty() && head.len() < 4096 {
        Kind::Empty
    } else if start.is_empty() || start.starts_with('<') || has_message_start(&text) {
        Kind::Xml
    } else if text.lines().next().is_some_and(|line| line.contains('\0'))
        || text.matches('\0').count() > text.len() / 20
    {
        Kind::Foreign("binary")
    } else if start.starts_with("{\"") || start.starts_with("{\n") || start.starts_with("[{") {
        Kind::Foreign("json")
    } else {
        Kind::Text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn content_decides() {
        for (head, kind) in [
            (&b"\xEF\xBB\xBF \r\n"[..], Kind::Empty),
            (b"\xFF\xFE<\0?\0", Kind::Xml),
            (b"Content-Type: text/xml\n\n<?xml version", Kind::Xml),
            (b"I\0S\0B\0N\0\t\0T\0i\0t\0", Kind::Text),
            (b"ISBN;Title\n9789996155017;a stray \0 in a cell", Kind::Text),
            (b"%PDF-1.7", Kind::Foreign("pdf")),
            (b"\x01\x02\0\0\0\x03\x07", Kind::Foreign("binary")),
        ] {
            assert_eq!(kind_of(head), kind, "{head:?}");
        }
    }
}
