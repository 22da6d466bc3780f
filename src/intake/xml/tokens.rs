//! The tokens of a piece of XML, as slices of it, with every tag checked against the one that it closes.

use quick_xml::errors::{Error, SyntaxError};
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;

use crate::finding::Problem;
use crate::limits::DEPTH;
use crate::text::clip;

#[derive(Clone, Copy, Debug)]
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

#[derive(Clone, Copy, Debug)]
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

    /// The value as written, with no references resolved.
    pub fn attribute(self, name: &str) -> Option<String> {
        let mut attributes = Attributes::new(self.attributes, 0).flatten();
        attributes
            .find(|attribute| attribute.key.0 == name)
            .map(|attribute| attribute.value.trim().to_owned())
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

pub fn fault<T>(problem: Problem, at: usize, value: &str) -> Result<T> {
    Err(Box::new(Fault {
        problem,
        at,
        value: clip(value.lines().next().unwrap_or(""), 60).into_owned(),
    }))
}

pub struct Tokens<'s> {
    text: &'s str,
    /// Where in `text` the reader's input starts.
    base: usize,
    reader: quick_xml::Reader<&'s [u8]>,
    open: Vec<StartTag<'s>>,
    /// The last start tag was that of an empty element.
    closes_itself: bool,
}

impl<'s> Tokens<'s> {
    /// The tokens of `text` from the offset `from` on.
    pub fn new(text: &'s str, from: usize) -> Self {
        // The reader would drop a byte-order mark without counting it.
        let rest = text[from..].trim_start_matches('\u{FEFF}');
        let mut reader = quick_xml::Reader::from_str(rest);
        let config = reader.config_mut();
        (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) =
            (false, true, true);
        Self {
            text,
            base: text.len() - rest.len(),
            reader,
            open: Vec::with_capacity(8),
            closes_itself: false,
        }
    }

    /// The offset just after the last token.
    pub fn offset(&self) -> usize {
        self.base + self.reader.buffer_position() as usize
    }

    /// The next token, with all its white space.
    pub fn next(&mut self) -> Result<Token<'s>> {
        self.reader.config_mut().trim_text_start = false;
        self.read()
    }

    /// The next token that is not just white space.
    pub fn next_solid(&mut self) -> Result<Token<'s>> {
        self.reader.config_mut().trim_text_start = true;
        self.read()
    }

    fn read(&mut self) -> Result<Token<'s>> {
        if std::mem::take(&mut self.closes_itself) {
            self.open.pop();
            return Ok(Token::End);
        }
        loop {
            let before = self.offset();
            let event = match self.reader.read_event() {
                Ok(event) => event,
                Err(error) => return self.syntax_fault(&error, before),
            };
            let end = self.offset();
            // The event's own text does not outlive the event, so the same text is taken from the input.
            let content = |closer: usize| {
                self.text.get(end - closer - event.len()..end - closer).unwrap_or_default()
            };
            return match &event {
                Event::Start(tag) => {
                    self.start(content(1), tag.name().0.len(), end - event.len() - 2)
                }
                Event::Empty(tag) => {
                    self.closes_itself = true;
                    self.start(content(2), tag.name().0.len(), end - event.len() - 3)
                }
                Event::End(tag) => self.end(tag, before),
                Event::Text(_) => Ok(Token::Text(content(0))),
                Event::CData(_) => Ok(Token::CData(content(3))),
                Event::GeneralRef(_) => Ok(Token::Reference(content(1))),
                Event::DocType(_) => Ok(Token::Doctype(content(1))),
                Event::Comment(_) | Event::Decl(_) | Event::PI(_) => continue,
                Event::Eof => match self.open.last() {
                    Some(open) => fault(
                        Problem::TagUnclosed { open: clip(open.name, 60).into_owned() },
                        open.at,
                        "",
                    ),
                    None => Ok(Token::Eof),
                },
            };
        }
    }

    fn start(&mut self, content: &'s str, name_length: usize, at: usize) -> Result<Token<'s>> {
        let (name, attributes) = content.split_at_checked(name_length).unwrap_or_default();
        if !is_name(name) {
            return fault(Problem::StrayAngle, at, &self.text[at..]);
        }
        if !attributes.is_empty() && !are_attributes(attributes) {
            return fault(Problem::AttributeBroken, at, &self.text[at..]);
        }
        if self.open.len() >= DEPTH {
            return fault(Problem::RecordTooDeep { depth: DEPTH as u64 }, at, "");
        }
        let tag = StartTag { name, attributes, at };
        self.open.push(tag);
        Ok(Token::Start(tag))
    }

    fn end(&mut self, name: &str, before: usize) -> Result<Token<'s>> {
        let open = self.open.pop();
        if open.is_some_and(|open| open.name == name) {
            return Ok(Token::End);
        }
        let (at, written) = (self.markup_after(before), format!("</{name}>"));
        let Some(open) = open else { return fault(Problem::TagUnopened, at, &written) };
        let open_name = clip(open.name, 60).into_owned();
        if self.open.iter().any(|outer| outer.name == name) {
            fault(Problem::TagUnclosed { open: open_name }, open.at, "")
        } else {
            fault(Problem::TagMismatch { open: open_name }, at, &written)
        }
    }

    fn markup_after(&self, offset: usize) -> usize {
        memchr::memchr(b'<', &self.text.as_bytes()[offset..])
            .map_or(self.text.len(), |distance| offset + distance)
    }

    fn syntax_fault<T>(&self, error: &Error, before: usize) -> Result<T> {
        use SyntaxError::{
            InvalidBangMarkup, UnclosedDoubleQuotedAttributeValue,
            UnclosedSingleQuotedAttributeValue,
        };
        let at = self.markup_after(before);
        let markup = &self.text[at..];
        let problem = match error {
            _ if !markup.chars().nth(1).is_some_and(|c| c.is_alphabetic() || "/!?".contains(c)) => {
                Problem::StrayAngle
            }
            Error::Syntax(
                UnclosedDoubleQuotedAttributeValue | UnclosedSingleQuotedAttributeValue,
            ) => Problem::AttributeBroken,
            Error::Syntax(InvalidBangMarkup) => Problem::StrayAngle,
            _ => Problem::MarkupUnclosed,
        };
        fault(problem, at, markup)
    }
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
    // Looking for a repeated name takes quadratic time, so only a tag of ordinary length is searched.
    attributes.with_checks(text.len() < 4096);
    !text.contains('<')
        && attributes.all(|attribute| attribute.is_ok_and(|attribute| is_name(attribute.key.0)))
}
