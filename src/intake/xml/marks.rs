//! Finds the tags that start and end a product, and passes over those in comments and CDATA.

use std::sync::LazyLock;

use memchr::memmem::{self, Finder};

use super::doctype::{self, Unread};
use super::sections::{Section, blanked, next_section, tags_in};

/// The root's name in each style of tag, and in a message for ISBN registration.
pub const ROOT_NAMES: &[&str] = &["ONIXMessage", SHORT_ROOT, REGISTRATION_ROOT];
pub const SHORT_ROOT: &str = "ONIXmessage";
pub const REGISTRATION_ROOT: &str = "ONIXISBNMessage";

/// Longer than any product tag that the cutter recognises.
pub const TAG_BYTES: usize = 128;

/// The bytes in which the end of a piece is sought.
#[derive(Clone, Copy)]
pub struct Window<'b> {
    pub bytes: &'b [u8],
    /// No more bytes will be added: the file has ended, or the limit has been reached.
    pub is_final: bool,
}

/// A product's start or end tag.
#[derive(Clone, Copy)]
pub enum Mark {
    Start { at: usize },
    End { after: usize },
}

impl Window<'_> {
    /// The first product tag from `from` on that is outside comments, CDATA and processing
    /// instructions.
    pub fn find_mark(self, mut from: usize, in_record: bool) -> Option<Mark> {
        let mut tag = self.next_tag(from);
        let mut may_have_doctype = !in_record;
        loop {
            let (tag_at, mark) = tag?;
            let Some((at, section)) = next_section(self.bytes, from..tag_at) else {
                return Some(mark);
            };
            from = match section {
                Section::Delimited { opener, closer } => {
                    let inside = at + opener.len();
                    match section_end(&self.bytes[inside..], opener, closer) {
                        SectionEnd::After(length) => inside + length,
                        // The record is broken in any case. The next tag ends it, and spares those
                        // that follow.
                        SectionEnd::Abandoned if in_record => return Some(mark),
                        SectionEnd::NotFound if in_record && self.is_final => return Some(mark),
                        SectionEnd::Abandoned | SectionEnd::NotFound => return None,
                    }
                }
                Section::Doctype if std::mem::take(&mut may_have_doctype) => {
                    match doctype::read(&self.bytes[at..]) {
                        Ok(doctype) => at + doctype.length,
                        Err(Unread::CutShort) if !self.is_final => return None,
                        Err(_) => at + 1,
                    }
                }
                Section::Doctype => at + 1,
            };
            if from > tag_at {
                tag = self.next_tag(from);
            }
        }
    }

    /// The first product tag whose `<` is at `from` or later, with that offset.
    pub fn next_tag(self, from: usize) -> Option<(usize, Mark)> {
        static STEM: LazyLock<Finder> = LazyLock::new(|| Finder::new("roduct"));
        let bytes = &self.bytes[from..];
        STEM.find_iter(bytes).find_map(|stem| {
            let rest = &bytes[stem + 6..];
            rest.first()
                .filter(|&&next| matches!(next, b'>' | b'/') || next.is_ascii_whitespace())?;
            let (&initial, before) = bytes[..stem].split_last()?;
            let before = without_prefix(before).filter(|_| initial.eq_ignore_ascii_case(&b'p'))?;
            if let Some(before) = before.strip_suffix(b"</") {
                let space =
                    rest.iter().take(TAG_BYTES / 2).position(|byte| !byte.is_ascii_whitespace())?;
                (rest[space] == b'>').then_some((
                    from + before.len(),
                    Mark::End { after: from + stem + 6 + space + 1 },
                ))
            } else {
                let at = from + before.strip_suffix(b"<")?.len();
                Some((at, Mark::Start { at }))
            }
        })
    }
}

/// `bytes` without the namespace prefix, such as `onix:`, that they may end in.
fn without_prefix(bytes: &[u8]) -> Option<&[u8]> {
    let Some(bytes) = bytes.strip_suffix(b":") else { return Some(bytes) };
    let is_name = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.');
    let length = bytes.iter().rev().take(TAG_BYTES / 4).position(|byte| !is_name(byte))?;
    Some(&bytes[..bytes.len() - length])
}

enum SectionEnd {
    After(usize),
    /// A record ends, the next starts, and another such section opens: the closer belongs to that
    /// one.
    Abandoned,
    NotFound,
}

fn section_end(inside: &[u8], opener: &str, closer: &str) -> SectionEnd {
    let Some(end) = memmem::find(inside, closer.as_bytes()) else { return SectionEnd::NotFound };
    let reopened = memmem::rfind(&inside[..end], opener.as_bytes()).unwrap_or(0);
    let before = Window { bytes: &inside[..reopened], is_final: true };
    let mut tags = std::iter::successors(before.next_tag(0), |&(at, _)| before.next_tag(at + 1));
    let crosses_records =
        matches!(tags.next(), Some((_, Mark::End { .. }))) && tags.next().is_some();
    if crosses_records { SectionEnd::Abandoned } else { SectionEnd::After(end + closer.len()) }
}

/// Where the message's end tag is.
pub fn message_end(bytes: &[u8]) -> Option<usize> {
    tags_in(&blanked(bytes)).find(|tag| tag.is_end && tag.is_any_of(ROOT_NAMES)).map(|tag| tag.at)
}
