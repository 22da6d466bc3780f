//! The tokens of a piece of XML, as slices of it, with every tag checked against the one that it
//! closes.

use std::borrow::Cow;

use quick_xml::errors::{Error, SyntaxError};
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use super::doctype;
use crate::model::finding::Problem;
use crate::model::limits::DEPTH;
use crate::model::text::{clip, is_letter_or_digit, may_need_tidying};
use crate::rules::form::record_limit::RecordLimit;
use crate::rules::form::record_malformed::RecordMalformed;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Token<'s> {
    /// An empty element gives a start and then an end.
    Start(StartTag<'s>),
    End,
    /// Text, which may start with an `&` that starts no reference.
    Text(&'s str),
    CData(&'s str),
    /// What stands between `&` and `;`.
    Reference(&'s str),
    Doctype(&'s str),
    Eof,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StartTag<'s> {
    pub name: &'s str,
    attributes: &'s str,
    /// The offset of its `<`.
    pub at: usize,
}

impl<'s> StartTag<'s> {
    pub fn local_name(self) -> &'s str {
        self.name.rsplit_once(':').map_or(self.name, |(_, local)| local)
    }

    /// Whether an attribute has an `&` that starts no reference, as a link with a query often does.
    pub fn has_bare_ampersand(self) -> bool {
        let starts_reference = |rest: &str| {
            rest.split_once(';').is_some_and(|(name, _)| name.starts_with('#') || is_name(name))
        };
        !self.attributes.is_empty() && !self.attributes.split('&').skip(1).all(starts_reference)
    }

    pub fn has_attributes(self) -> bool {
        !self.attributes.is_empty()
    }

    /// The names, and the values as written, with no references resolved.
    pub fn attributes(self) -> impl Iterator<Item = (&'s str, Cow<'s, str>)> {
        let mut attributes = Attributes::new(self.attributes, 0);
        attributes.with_checks(false);
        attributes.flatten().map(|attribute| (attribute.key.0, attribute.value))
    }
}

/// Broken XML, and the offset at which it was noticed.
#[derive(Debug)]
pub struct Fault {
    pub problem: Problem,
    pub at: usize,
    pub value: String,
}

pub type Result<T> = std::result::Result<T, Box<Fault>>;

pub fn fault<T>(problem: impl Into<Problem>, at: usize, value: &str) -> Result<T> {
    Err(Box::new(Fault {
        problem: problem.into(),
        at,
        value: clip(value.lines().next().unwrap_or(""), 60).into_owned(),
    }))
}

/// The bytes of markup, and those that [`may_need_tidying`].
const ENDS_TIDY_TEXT: [bool; 256] = {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = matches!(byte as u8, b'<' | b'&') || may_need_tidying(byte as u8);
        byte += 1;
    }
    table
};

/// For a name, this is faster than a call to `memcmp`.
#[inline]
fn starts_with(bytes: &[u8], name: &str) -> bool {
    memchr::arch::all::is_prefix(bytes, name.as_bytes())
}

/// The length of `</name>`, if `bytes` start with that.
#[inline]
fn end_tag_length(bytes: &[u8], name: &str) -> Option<usize> {
    let [b'<', b'/', rest @ ..] = bytes else { return None };
    (rest.get(name.len()) == Some(&b'>') && starts_with(rest, name))
        .then_some(name.len() + "</>".len())
}

pub struct Tokens<'s> {
    text: &'s str,
    offset: usize,
    open: Vec<StartTag<'s>>,
    /// The last start tag was that of an empty element.
    closes_itself: bool,
}

impl<'s> Tokens<'s> {
    /// The tokens of `text` from `offset` on.
    pub fn new(text: &'s str, offset: usize) -> Self {
        Self { text, offset, open: Vec::with_capacity(8), closes_itself: false }
    }

    /// The offset just after the last token.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// The next token, with all its white space.
    #[inline]
    pub fn next(&mut self) -> Result<Token<'s>> {
        self.read::<false>()
    }

    /// The next token that is not just white space.
    #[inline]
    pub fn next_solid(&mut self) -> Result<Token<'s>> {
        self.read::<true>()
    }

    #[inline]
    fn read<const SKIPS_SPACE: bool>(&mut self) -> Result<Token<'s>> {
        if std::mem::take(&mut self.closes_itself) {
            self.open.pop();
            return Ok(Token::End);
        }
        loop {
            if SKIPS_SPACE {
                self.skip_space();
            }
            if let Some(token) = self.read_plain() {
                return Ok(token);
            }
            if let Some(token) = self.read_markup()? {
                return Ok(token);
            }
        }
    }

    /// Reads text, `<Name>` or the end tag that is due, which is nearly all of a feed. quick-xml
    /// would read these too, but it validates their UTF-8 anew, which would be the largest cost of
    /// a check.
    #[inline]
    fn read_plain(&mut self) -> Option<Token<'s>> {
        let at = self.offset;
        let rest = &self.text.as_bytes()[self.offset..];
        let (length, token) = match rest {
            [] | [b'&', ..] => return None,
            [b'<', b'/', ..] => return self.end_of_open().then_some(Token::End),
            [b'<', after @ ..] => {
                let length = after.iter().position(|&byte| !is_letter_or_digit(byte))?;
                if after[length] != b'>'
                    || !after[0].is_ascii_alphabetic()
                    || self.open.len() >= DEPTH
                {
                    return None;
                }
                let tag =
                    StartTag { name: &self.text[at + 1..at + 1 + length], attributes: "", at };
                self.open.push(tag);
                (length + 2, Token::Start(tag))
            }
            _ => {
                let length = memchr::memchr2(b'<', b'&', rest).unwrap_or(rest.len());
                (length, Token::Text(&self.text[at..at + length]))
            }
        };
        self.offset += length;
        Some(token)
    }

    /// Passes over white space, unless it follows an empty element whose end is still to be read.
    #[inline]
    pub fn skip_space(&mut self) {
        if !self.closes_itself {
            self.offset += leading_space(&self.text.as_bytes()[self.offset..]);
        }
    }

    /// Reads `<name>` if that is what comes next.
    #[inline]
    pub fn start_of(&mut self, name: &'s str) -> Option<StartTag<'s>> {
        if self.closes_itself || self.open.len() >= DEPTH {
            return None;
        }
        let [b'<', rest @ ..] = &self.text.as_bytes()[self.offset..] else { return None };
        if rest.get(name.len()) != Some(&b'>') || !starts_with(rest, name) {
            return None;
        }
        let tag = StartTag { name, attributes: "", at: self.offset };
        self.open.push(tag);
        self.offset += name.len() + "<>".len();
        Some(tag)
    }

    /// Reads the end tag that is due, if that is what comes next.
    #[inline]
    pub fn end_of_open(&mut self) -> bool {
        let Some(open) = self.open.last().filter(|_| !self.closes_itself) else { return false };
        let Some(length) = end_tag_length(&self.text.as_bytes()[self.offset..], open.name) else {
            return false;
        };
        self.open.pop();
        self.offset += length;
        true
    }

    /// Reads the rest of the open element, if that is some text which needs no tidying and then its
    /// end tag. Nearly every value is.
    #[inline]
    pub fn tidy_text_and_end(&mut self) -> Option<&'s str> {
        let name = self.open.last().filter(|_| !self.closes_itself)?.name;
        let rest = &self.text.as_bytes()[self.offset..];
        // A space before the start makes a leading one count as doubled.
        let mut previous = b' ';
        let length = rest.iter().position(|&byte| {
            let is_doubled = byte == b' ' && previous == b' ';
            let stops = ENDS_TIDY_TEXT[usize::from(byte)] || is_doubled;
            previous = if stops { previous } else { byte };
            stops
        })?;
        let end_length = end_tag_length(&rest[length..], name).filter(|_| previous != b' ')?;
        let text = self.text.get(self.offset..self.offset + length)?;
        self.open.pop();
        self.offset += length + end_length;
        Some(text)
    }

    /// Reads any one token with quick-xml. A comment or a processing instruction gives none.
    fn read_markup(&mut self) -> Result<Option<Token<'s>>> {
        let at = self.offset;
        let rest = &self.text[self.offset..];
        if rest.as_bytes().starts_with(doctype::OPENER)
            && let Ok(doctype) = doctype::read(rest.as_bytes())
        {
            self.offset += doctype.length;
            return Ok(Some(Token::Doctype(&rest[..doctype.length])));
        }
        let mut reader = quick_xml::Reader::from_str(rest);
        let config = reader.config_mut();
        (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) =
            (false, true, true);
        let event = reader.read_event().or_else(|error| syntax_fault(&error, rest, at))?;
        let end = reader.buffer_position() as usize;
        self.offset += end;
        // The event's own text does not outlive the event, so the same text is taken from the
        // input.
        let content =
            |closer: usize| rest.get(end - closer - event.len()..end - closer).unwrap_or_default();
        match &event {
            Event::Start(tag) => self.start(content(1), tag.name().0.len(), at),
            Event::Empty(tag) => {
                self.closes_itself = true;
                self.start(content(2), tag.name().0.len(), at)
            }
            Event::End(tag) => self.end(tag, at),
            Event::Text(_) => Ok(Token::Text(content(0))),
            Event::CData(_) => Ok(Token::CData(content(3))),
            Event::GeneralRef(_) => Ok(Token::Reference(content(1))),
            Event::DocType(_) => Ok(Token::Doctype(content(1))),
            Event::Comment(_) | Event::Decl(_) | Event::PI(_) => return Ok(None),
            Event::Eof => match self.open.last() {
                Some(open) => fault(
                    RecordMalformed::TagUnclosed { open: clip(open.name, 60).into_owned() },
                    open.at,
                    "",
                ),
                None => Ok(Token::Eof),
            },
        }
        .map(Some)
    }

    fn start(&mut self, content: &'s str, name_length: usize, at: usize) -> Result<Token<'s>> {
        let (name, attributes) = content.split_at_checked(name_length).unwrap_or_default();
        if !is_name(name) {
            return fault(RecordMalformed::StrayAngle, at, &self.text[at..]);
        }
        if !attributes.is_empty() && !are_attributes(attributes) {
            return fault(RecordMalformed::AttributeBroken, at, &self.text[at..]);
        }
        if self.open.len() >= DEPTH {
            return fault(RecordLimit::RecordTooDeep { depth: DEPTH as u64 }, at, "");
        }
        let tag = StartTag { name, attributes, at };
        self.open.push(tag);
        Ok(Token::Start(tag))
    }

    fn end(&mut self, name: &str, at: usize) -> Result<Token<'s>> {
        let open = self.open.pop();
        if open.is_some_and(|open| open.name == name) {
            return Ok(Token::End);
        }
        let written = format!("</{name}>");
        let Some(open) = open else { return fault(RecordMalformed::TagUnopened, at, &written) };
        let open_name = clip(open.name, 60).into_owned();
        if self.open.iter().any(|outer| outer.name == name) {
            fault(RecordMalformed::TagUnclosed { open: open_name }, open.at, "")
        } else {
            fault(RecordMalformed::TagMismatch { open: open_name }, at, &written)
        }
    }
}

/// The length of the white space that `bytes` start with. An indent is measured without a loop,
/// whose end the processor could not predict.
#[inline]
fn leading_space(bytes: &[u8]) -> usize {
    let indent = match bytes.split_first() {
        Some((b'\n', rest)) => rest.first_chunk().map_or(0, |&next| {
            1 + (u128::from_le_bytes(next) ^ u128::from_le_bytes([b' '; 16])).trailing_zeros()
                as usize
                / 8
        }),
        _ => 0,
    };
    bytes.len() - bytes[indent..].trim_ascii_start().len()
}

fn syntax_fault<T>(error: &Error, markup: &str, at: usize) -> Result<T> {
    use SyntaxError::{
        InvalidBangMarkup, UnclosedDoubleQuotedAttributeValue, UnclosedSingleQuotedAttributeValue,
    };
    let problem = match error {
        _ if !markup.chars().nth(1).is_some_and(|c| c.is_alphabetic() || "/!?".contains(c)) => {
            RecordMalformed::StrayAngle
        }
        Error::Syntax(UnclosedDoubleQuotedAttributeValue | UnclosedSingleQuotedAttributeValue) => {
            RecordMalformed::AttributeBroken
        }
        Error::Syntax(InvalidBangMarkup) => RecordMalformed::StrayAngle,
        _ => RecordMalformed::MarkupUnclosed,
    };
    fault(problem, at, markup)
}

pub fn is_name(name: &str) -> bool {
    const fn is_name_byte(byte: u8) -> bool {
        byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b':' | b'-' | b'.' | 0x80..)
    }
    let starts_well =
        name.bytes().next().is_some_and(|first| !matches!(first, b'0'..=b'9' | b'-' | b'.'));
    starts_well && name.bytes().fold(true, |valid, byte| valid & is_name_byte(byte))
}

fn are_attributes(text: &str) -> bool {
    let mut attributes = Attributes::new(text, 0);
    // Looking for a repeated name takes quadratic time, so only a tag of ordinary length is
    // searched.
    attributes.with_checks(text.len() < 4096);
    !text.contains('<')
        && attributes.all(|attribute| attribute.is_ok_and(|attribute| is_name(attribute.key.0)))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn white_space_is_measured_exactly(text in "\n? {0,20}[ \t\r\n<ñ]{0,20}") {
            prop_assert_eq!(leading_space(text.as_bytes()), text.len() - text.trim_start().len());
        }

        #[test]
        fn the_short_cut_reads_what_quick_xml_reads(
            parts in prop::collection::vec("<a>|</a>|<a1>|</a1>|<1>|<a b='c'>|<a/>|</a >|&x;|[<>/& \\nañ]", 0..12)
        ) {
            let text = parts.concat();
            let (mut short, mut long) = (Tokens::new(&text, 0), Tokens::new(&text, 0));
            loop {
                let expected = match std::mem::take(&mut long.closes_itself) {
                    true => Ok(long.open.pop().map(|_| Token::End)),
                    false => long.read_markup(),
                };
                let [actual, expected] = [short.next().map(Some), expected]
                    .map(|result| result.map_err(|fault| (fault.problem, fault.at)));
                prop_assert_eq!((&actual, short.offset), (&expected, long.offset));
                if matches!(actual, Err(_) | Ok(Some(Token::Eof))) {
                    break;
                }
            }
        }
    }
}
