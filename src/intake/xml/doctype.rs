//! Finds the end of a DOCTYPE and the entities that it declares, past its comments and quotations.

use std::ops::Range;

use memchr::{memchr, memmem};

pub const OPENER: &[u8] = b"<!DOCTYPE";

pub struct Doctype {
    pub length: usize,
    /// What stands between its square brackets.
    pub subset: Range<usize>,
    /// Where each entity declaration goes on after `<!ENTITY`, with its quoted text.
    pub entities: Vec<usize>,
}

pub enum Unread {
    /// More bytes may complete it.
    CutShort,
    /// An element starts inside it.
    Broken,
}

/// Reads the DOCTYPE that `bytes` start with.
pub fn read(bytes: &[u8]) -> Result<Doctype, Unread> {
    const ENTITY: &[u8] = b"<!ENTITY";
    let mut doctype = Doctype { length: OPENER.len(), subset: 0..0, entities: Vec::new() };
    let mut is_in_subset = false;
    loop {
        let at = doctype.length;
        let rest = &bytes[at.min(bytes.len())..];
        let past = |opener: usize, closer: &[u8]| {
            memmem::find(&rest[opener..], closer).map(|end| opener + end + closer.len())
        };
        let step = match rest {
            [] => None,
            [quote @ (b'"' | b'\''), after @ ..] => memchr(*quote, after).map(|end| end + 2),
            [b'<', b'!', b'-', b'-', ..] => past(4, b"-->"),
            [b'<', b'?', ..] => past(2, b"?>"),
            [b'<', next, ..] if *next != b'!' => return Err(Unread::Broken),
            [b'>', ..] if !is_in_subset => return Ok(Doctype { length: at + 1, ..doctype }),
            [byte, ..] => {
                match byte {
                    b'[' if !is_in_subset => (is_in_subset, doctype.subset) = (true, at..at),
                    b']' if is_in_subset => (is_in_subset, doctype.subset.end) = (false, at),
                    _ if rest.starts_with(ENTITY) => doctype.entities.push(at + ENTITY.len()),
                    _ => {}
                }
                Some(1)
            }
        };
        doctype.length += step.ok_or(Unread::CutShort)?;
    }
}

/// The name of each general entity in a whole DOCTYPE, with its text unless it is external.
pub fn entities(text: &str) -> Vec<(&str, Option<&str>)> {
    let starts = read(text.as_bytes()).map(|doctype| doctype.entities).unwrap_or_default();
    let declaration = |start: usize| {
        let (name, rest) = text[start..].trim_start().split_once(char::is_whitespace)?;
        let mut rest = rest.trim_start().chars();
        let quote = rest.next().filter(|c| matches!(c, '"' | '\''));
        let value = quote.and_then(|quote| rest.as_str().split_once(quote));
        (name != "%").then_some((name, value.map(|(value, _)| value)))
    };
    starts.into_iter().filter_map(declaration).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_real_declarations_count() {
        let text = r#"<!DOCTYPE a SYSTEM "]>" [<!-- it's <!ENTITY x "1"> --><?pi <!ENTITY x "2"> ?>
            <!ENTITY y "<!ENTITY x '3'> ]>"><!ENTITY % x "4"><!ENTITY x '5'><!ENTITY z SYSTEM "z">]>"#;
        assert_eq!(read(text.as_bytes()).ok().map(|doctype| doctype.length), Some(text.len()));
        assert_eq!(
            entities(text),
            [("y", Some("<!ENTITY x '3'> ]>")), ("x", Some("5")), ("z", None)]
        );
    }
}
