//! The repairs that have one reading: control characters, HTML entities and bare ampersands.

use std::borrow::Cow;
use std::ops::Range;

use foldhash::HashMap;

use super::doctype;
use super::tokens::{StartTag, is_name};
use crate::rules::form::record_malformed::RecordMalformed;
use crate::rules::form::text_repaired::TextRepaired;

use crate::model::limits::{ENTITY_BYTES, ENTITY_DEPTH};

/// What is left of a character that XML forbids: a space for the breaks of word processors, else
/// nothing.
fn stand_in(c: char) -> Option<&'static str> {
    match c {
        '\t' | '\n' | '\r' => None,
        '\u{B}' | '\u{C}' => Some(" "),
        '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => Some(""),
        _ => None,
    }
}

/// `text` without the characters that XML forbids, and the first of them with its offset.
pub fn scrub(text: &str) -> (Cow<'_, str>, Option<(usize, char)>) {
    // Without a branch, so that the compiler can test many bytes at once.
    let is_suspect = |byte: u8| {
        (byte < b' ') & (byte != b'\n') & (byte != b'\t') & (byte != b'\r') | (byte == 0xEF)
    };
    let suspect = text.bytes().fold(0, |found, byte| found | u8::from(is_suspect(byte))) != 0;
    let Some(first) =
        suspect.then(|| text.char_indices().find(|&(_, c)| stand_in(c).is_some())).flatten()
    else {
        return (text.into(), None);
    };
    let mut clean = String::with_capacity(text.len());
    let mut copied = 0;
    for (range, stand_in) in forbidden_in(text) {
        clean.extend([&text[copied..range.start], stand_in]);
        copied = range.end;
    }
    ((clean + &text[copied..]).into(), Some(first))
}

/// Where each character is that XML forbids, and what is left of it.
pub fn forbidden_in(text: &str) -> impl Iterator<Item = (Range<usize>, &'static str)> {
    text.char_indices().filter_map(|(at, c)| {
        let stand_in = stand_in(c)?;
        let rest = &text[at + c.len_utf8()..];
        let rest = if c == '\u{1B}' { without_colour_code(rest) } else { rest };
        Some((at..text.len() - rest.len(), stand_in))
    })
}

/// What follows an escape character, without the rest of a terminal's colour code, such as `[32m`.
fn without_colour_code(text: &str) -> &str {
    let rest = text
        .strip_prefix('[')
        .map(|code| code.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';'));
    rest.and_then(|rest| rest.strip_prefix('m')).unwrap_or(text)
}

/// The text that a reference stands for.
pub enum Resolved<'e> {
    Plain(Cow<'e, str>),
    /// Declared in the DOCTYPE, and so counted against a limit.
    Declared(&'e str),
    Repaired(Cow<'e, str>, TextRepaired),
    Failed(RecordMalformed),
}

/// The entities that a DOCTYPE declares. An external one has no text, because it is never read.
#[derive(Default)]
pub struct Entities(HashMap<String, Option<String>>);

impl Entities {
    /// Expands every declaration in `doctype`, or gives `None` if that is past the limits.
    pub fn declared_in(doctype: &str) -> Option<Self> {
        let mut written = Declared::default();
        for (name, value) in doctype::entities(doctype) {
            written.entry(name).or_insert_with(|| value.map(replacement_text));
        }
        let mut budget = ENTITY_BYTES;
        let mut entities = HashMap::default();
        for (&name, value) in written.iter().filter(|(name, _)| is_name(name)) {
            let mut text = String::new();
            let is_text = value
                .as_ref()
                .map_or(Some(false), |value| expand(value, &written, 0, &mut budget, &mut text))?;
            entities.insert(name.to_owned(), is_text.then_some(text));
        }
        Some(Self(entities))
    }

    /// The value of the attribute called `name`, trimmed.
    pub fn attribute(&self, tag: StartTag, name: &str) -> Option<String> {
        let (_, value) = tag.attributes().find(|(known, _)| *known == name)?;
        Some(self.in_attribute(&value).trim().to_owned())
    }

    /// An attribute's value with its references resolved. One that stands for nothing stays.
    pub fn in_attribute<'v>(&self, value: &'v str) -> Cow<'v, str> {
        if !value.contains('&') {
            return value.into();
        }
        let mut text = String::new();
        for (written, name) in pieces(value) {
            match name.filter(|_| text.len() < ENTITY_BYTES).map(|name| self.resolve(name)) {
                Some(Resolved::Plain(piece) | Resolved::Repaired(piece, _)) => text += &piece,
                Some(Resolved::Declared(piece)) => text += piece,
                Some(Resolved::Failed(_)) | None => text += written,
            }
        }
        text.into()
    }

    /// Resolves what stands between `&` and `;`.
    pub fn resolve(&self, name: &str) -> Resolved<'_> {
        if let Some(text) = quick_xml::escape::resolve_xml_entity(name) {
            return Resolved::Plain(text.into());
        }
        if let Some(number) = character_number(name) {
            return resolve_character(number);
        }
        if !is_name(name) {
            return Resolved::Repaired(format!("&{name};").into(), TextRepaired::BareAmpersand);
        }
        match self.0.get(name) {
            Some(Some(text)) => Resolved::Declared(text),
            Some(None) => Resolved::Failed(RecordMalformed::EntityExternal),
            None => match htmlize::ENTITIES.get(format!("&{name};").as_bytes()) {
                Some(text) => {
                    Resolved::Repaired(String::from_utf8_lossy(text), TextRepaired::HtmlEntity)
                }
                None => Resolved::Failed(RecordMalformed::EntityUnknown),
            },
        }
    }
}

/// The replacement text of each entity that has one.
type Declared<'d> = HashMap<&'d str, Option<String>>;

/// `text` in pieces as written, each with its name if it is a reference.
fn pieces(mut text: &str) -> impl Iterator<Item = (&str, Option<&str>)> {
    std::iter::from_fn(move || {
        let first = text.chars().next()?.len_utf8();
        let next = text[first..].find('&').map_or(text.len(), |at| first + at);
        let name = text[..next].strip_prefix('&').and_then(|rest| Some(rest.split_once(';')?.0));
        let (piece, rest) = text.split_at(name.map_or(next, |name| name.len() + "&;".len()));
        text = rest;
        Some((piece, name))
    })
}

/// XML resolves character references where an entity is declared, and reads the result again where
/// it is used. So `&#38;amp;` ends as `&`. One for `<` would be markup, and is taken as text.
fn replacement_text(value: &str) -> String {
    let piece = |(written, name): (_, Option<&str>)| match name
        .and_then(character_number)
        .map(resolve_character)
    {
        Some(Resolved::Plain(character)) if character != "<" => character,
        _ => Cow::Borrowed(written),
    };
    pieces(value).map(piece).collect()
}

/// Appends the expansion of `value` to `text`. Tells whether it is plain text, or `None` if it is
/// past the limits.
fn expand(
    value: &str,
    written: &Declared,
    depth: usize,
    budget: &mut usize,
    text: &mut String,
) -> Option<bool> {
    *budget = budget.checked_sub(value.len() + 1).filter(|_| depth < ENTITY_DEPTH)?;
    let mut is_text = !value.contains('<');
    for (piece, name) in pieces(value) {
        let Some(name) = name else {
            text.push_str(piece);
            continue;
        };
        let is_predefined = quick_xml::escape::resolve_xml_entity(name).is_some();
        match (written.get(name).filter(|_| !is_predefined), Entities::default().resolve(name)) {
            (Some(Some(inner)), _) => is_text &= expand(inner, written, depth + 1, budget, text)?,
            (None, Resolved::Plain(resolved) | Resolved::Repaired(resolved, _)) => {
                text.push_str(&resolved)
            }
            _ => is_text = false,
        }
    }
    Some(is_text)
}

fn character_number(name: &str) -> Option<u32> {
    let number = name.strip_prefix('#')?;
    let (digits, radix) =
        number.strip_prefix(['x', 'X']).map_or((number, 10), |digits| (digits, 16));
    let is_number = !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
    is_number.then(|| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX))
}

fn resolve_character(number: u32) -> Resolved<'static> {
    let Some(c) = char::from_u32(number) else {
        return Resolved::Failed(RecordMalformed::EntityUnknown);
    };
    match stand_in(c) {
        Some(stand_in) => Resolved::Repaired(stand_in.into(), TextRepaired::ControlCharacter),
        // As in HTML, `&#146;` means the Windows character of that number.
        None if ('\u{80}'..='\u{9F}').contains(&c) => {
            let text = encoding_rs::WINDOWS_1252.decode(&[number as u8]).0.into_owned();
            Resolved::Repaired(text.into(), TextRepaired::HtmlEntity)
        }
        None => Resolved::Plain(c.to_string().into()),
    }
}
