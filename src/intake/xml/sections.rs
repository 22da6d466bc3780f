//! Comments, CDATA, processing instructions and the DOCTYPE: where what looks like a tag is none.
//! Whatever searches XML instead of parsing it goes through here.

use std::ops::Range;

use memchr::memmem;

use super::doctype;

/// What opens a section, and what closes it.
const DELIMITERS: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];

#[derive(Clone, Copy)]
pub enum Section {
    Delimited { opener: &'static str, closer: &'static str },
    Doctype,
}

/// The first section that opens in `within`, and the offset of its `<`.
pub fn next_section(bytes: &[u8], within: Range<usize>) -> Option<(usize, Section)> {
    let from = within.start;
    memchr::memchr2_iter(b'!', b'?', &bytes[within]).find_map(|second| {
        let at = from + second.checked_sub(1)?;
        let opens = |opener: &[u8]| bytes[at..].starts_with(opener);
        match DELIMITERS.into_iter().find(|(opener, _)| opens(opener.as_bytes())) {
            Some((opener, closer)) => Some((at, Section::Delimited { opener, closer })),
            None => opens(doctype::OPENER).then_some((at, Section::Doctype)),
        }
    })
}

/// `bytes` with spaces in place of every section, so that offsets still hold. The XML declaration
/// and the head of the DOCTYPE stay, and so does a section that is never closed.
pub fn blanked(bytes: &[u8]) -> Vec<u8> {
    let mut visible = bytes.to_vec();
    let mut from = 0;
    // Without these, each of many unclosed openers would search the rest anew.
    let (mut absent_closers, mut has_met_doctype) = (Vec::new(), false);
    while let Some((at, section)) = next_section(bytes, from..bytes.len()) {
        from = at + 1;
        match section {
            Section::Delimited { closer, .. } if absent_closers.contains(&closer) => {}
            Section::Delimited { .. } if is_declaration(&bytes[at..]) => {}
            Section::Delimited { opener, closer } => {
                let inside = at + opener.len();
                let Some(end) = memmem::find(&bytes[inside..], closer.as_bytes()) else {
                    absent_closers.push(closer);
                    continue;
                };
                from = inside + end + closer.len();
                visible[at..from].fill(b' ');
            }
            Section::Doctype if std::mem::replace(&mut has_met_doctype, true) => {}
            Section::Doctype => {
                if let Ok(doctype) = doctype::read(&bytes[at..]) {
                    visible[at..][doctype.subset].fill(b' ');
                    from = at + doctype.length;
                }
            }
        }
    }
    visible
}

/// Like [`blanked`]. A section starts and ends in ASCII, so text stays text.
pub fn blanked_text(text: &str) -> String {
    String::from_utf8(blanked(text.as_bytes())).unwrap_or_default()
}

fn is_declaration(bytes: &[u8]) -> bool {
    bytes.strip_prefix(b"<?xml").and_then(<[u8]>::first).is_some_and(u8::is_ascii_whitespace)
}

/// Where the XML declaration starts in `text`.
pub fn declaration_in(text: &str) -> Option<usize> {
    text.match_indices("<?xml").map(|(at, _)| at).find(|&at| is_declaration(&text.as_bytes()[at..]))
}

/// A tag that a search has found, in XML that may be broken.
pub struct FoundTag<'b> {
    /// The offset of its `<`.
    pub at: usize,
    pub is_end: bool,
    /// Without any namespace prefix.
    pub name: &'b [u8],
}

impl FoundTag<'_> {
    pub fn is_any_of(&self, names: &[&str]) -> bool {
        names.iter().any(|name| name.as_bytes() == self.name)
    }
}

/// The tags in bytes that have been [`blanked`].
pub fn tags_in(visible: &[u8]) -> impl Iterator<Item = FoundTag<'_>> {
    memchr::memchr_iter(b'<', visible).filter_map(|at| {
        let rest = &visible[at + 1..];
        let (is_end, rest) = rest.strip_prefix(b"/").map_or((false, rest), |rest| (true, rest));
        let ends_name = |byte: &u8| byte.is_ascii_whitespace() || b"<>/".contains(byte);
        let name = rest.split(ends_name).next()?.rsplit(|&byte| byte == b':').next()?;
        name.first()?.is_ascii_alphabetic().then_some(FoundTag { at, is_end, name })
    })
}

pub fn start_tags_in(visible: &[u8]) -> impl Iterator<Item = FoundTag<'_>> {
    tags_in(visible).filter(|tag| !tag.is_end)
}
