//! Everything outside the records: the declaration, the root, the header, and what stands between
//! and after.

use std::ops::Range;

use super::Dialect;
use super::forecast::Forecast;
use super::gap::Gap;
use super::marks::{REGISTRATION_ROOT, ROOT_NAMES, message_end};
use super::parser::{Parsed, parse};
use super::repair::Entities;
use super::root::{
    apparent_release, check_root_name, document_start, is_web_page, note_old_release, release_of,
    style_of,
};
use super::schema::{Scope, Vocabulary};
use super::sections::{blanked, start_tags_in};
use super::tokens::{StartTag, Token, Tokens};

use crate::intake::Halt;
use crate::model::feed::Header;
use crate::rules::feed::feed_limit::FeedLimit;
use crate::rules::feed::feed_malformed::FeedMalformed;
use crate::rules::feed::feed_nonstandard::FeedNonstandard;
use crate::rules::feed::feed_not_onix::FeedNotOnix;
use crate::rules::feed::header_incomplete::{self, HeaderIncomplete};
use crate::rules::form::element_unknown::ElementUnknown;
use crate::rules::form::record_malformed::RecordMalformed;

use crate::model::codes::Code;
use crate::model::codes::onix::party_id;
use crate::model::draft::{Node, Tag};
use crate::model::finding::Finding;
use crate::model::sender::Sender;
use crate::rules::schema;

/// How far the message has been read.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum MessagePart {
    /// No root has been seen. If records follow all the same, they stand bare.
    #[default]
    Rootless,
    Inside,
    Closed,
}

#[derive(Default)]
pub struct Envelope {
    pub part: MessagePart,
    pub header: Header,
    /// The line of its `<NoProduct/>`.
    pub no_product: Option<u32>,
    /// Its root is that of a message for ISBN registration, whose schema we have not seen.
    pub is_for_registration: bool,
}

impl Envelope {
    /// Reads the first gap as far as the end of the header, and gives that offset.
    ///
    /// `first_record` is the start of whatever follows; it tells the release when nothing else
    /// does.
    pub fn open(
        &mut self,
        gap: &mut Gap,
        first_record: &[u8],
        dialect: &mut Dialect,
    ) -> Result<usize, Halt> {
        if is_web_page(gap.text) {
            return Err(Halt::at(FeedNotOnix::FileForeign { kind: "html".to_owned() }, 1));
        }
        let mut tokens = Tokens::new(gap.text, document_start(gap));
        let mut doctype = "";
        let root = loop {
            let before = tokens.offset();
            match tokens.next_solid().map_err(|fault| gap.halt(*fault))? {
                Token::Start(root) => break Some(root),
                Token::Eof => break None,
                Token::Doctype(text) => doctype = text,
                _ => gap.note_text(FeedNonstandard::TextBefore, before),
            }
        };
        let too_large = || {
            gap.finding(FeedLimit::EntitiesTooLarge, gap.text.find("<!DOCTYPE").unwrap_or(0), "")
        };
        dialect.entities = Entities::declared_in(doctype).ok_or_else(too_large)?;
        let Some(root) = root else {
            if first_record.is_empty() {
                return Err(Halt::at(FeedNotOnix::FileEmpty, 1));
            }
            dialect.release = apparent_release("", first_record);
            gap.note(FeedNonstandard::BareProduct, gap.text.len(), "");
            note_old_release(gap, dialect.release, gap.text.len());
            return Ok(gap.text.len());
        };
        check_root_name(gap, root)?;
        dialect.release = release_of(gap, root, first_record, &dialect.entities);
        dialect.style = Some(style_of(root));
        note_old_release(gap, dialect.release, root.at);
        self.is_for_registration = root.local_name() == REGISTRATION_ROOT;
        check_root_attributes(gap, root, dialect);
        let after_root = tokens.offset();
        self.part = if gap.text[..after_root].ends_with("/>") {
            MessagePart::Closed
        } else {
            MessagePart::Inside
        };

        match tokens.next_solid() {
            Ok(Token::Start(header)) if header.local_name().eq_ignore_ascii_case("header") => {
                self.read_header(gap, header.at, dialect)
            }
            _ => {
                gap.note(HeaderIncomplete::SenderMissing, root.at, "");
                gap.note(HeaderIncomplete::SentMissing, root.at, "");
                Ok(after_root)
            }
        }
    }

    fn read_header(&mut self, gap: &mut Gap, at: usize, dialect: &Dialect) -> Result<usize, Halt> {
        let Parsed { draft, end: length, .. } =
            parse(&gap.text[at..], gap.line_at(at), Tag::Header, dialect, &mut Forecast::default());
        let in_header = |finding: Finding| {
            let path = finding
                .path
                .as_ref()
                .map_or_else(|| "Header".to_owned(), |path| format!("Header/{path}"));
            Finding { path: Some(path), ..finding }
        };
        let mut findings = draft.findings.iter().cloned().map(in_header);
        if let Some(fault) = draft.broken.then(|| findings.next()).flatten() {
            return Err(fault.into());
        }
        gap.findings.extend(findings);

        let root = draft.root();
        self.header.sender = sender_in(root.toward(&[Tag::Sender]));
        gap.findings.extend(
            header_incomplete::check_sender(root, self.header.sender.name.as_deref())
                .map(in_header),
        );
        match header_incomplete::read_sent(root) {
            Ok(sent) => self.header.sent = Some(sent),
            Err(finding) => gap.findings.push(in_header(*finding)),
        }
        schema::drop_explained(gap.findings);
        self.header.default_language = root
            .first(Tag::DefaultLanguageOfText)
            .map(|node| (node.text().to_owned(), node.line()));
        Ok(at + length)
    }

    /// Reads a gap from the offset `from` on. A record that lost its start tag is given back as a
    /// finding.
    pub fn pass(&mut self, gap: &mut Gap, from: usize) -> Result<Option<Finding>, Halt> {
        let end = message_end(&gap.text.as_bytes()[from..])
            .map(|at| from + at)
            .filter(|_| self.part == MessagePart::Inside);
        let mut lost = None;
        if self.part == MessagePart::Closed {
            pass_trailer(gap, from)?;
        } else {
            lost = pass_between(gap, from..end.unwrap_or(gap.text.len()), &mut self.no_product)?;
        }
        if let Some((end, length)) = end.and_then(|end| Some((end, gap.text[end..].find('>')?))) {
            self.part = MessagePart::Closed;
            pass_trailer(gap, end + length + 1)?;
        }
        Ok(lost)
    }
}

/// `parent` is ONIX 3's `Sender`, or the header of ONIX 2.1.
fn sender_in(parent: Node) -> Sender {
    let mut written = Vec::new();
    written
        .extend(parent.first(Tag::FromEANNumber).map(|value| (Some(party_id::GLN), value.text())));
    written.extend(parent.first(Tag::FromSAN).map(|value| (Some(party_id::SAN), value.text())));
    for identifier in parent.all(Tag::SenderIdentifier) {
        let kind = identifier
            .first(Tag::SenderIDType)
            .and_then(|kind| Code::new(&format!("{:0>2}", kind.text())));
        written.extend(identifier.first(Tag::IDValue).map(|value| (kind, value.text())));
    }
    let name = parent.first(Tag::SenderName).or_else(|| parent.first(Tag::FromCompany));
    let name = name.map(Node::text).or(written.first().map(|&(_, value)| value));
    // Any other kind means something only between the sender and one recipient.
    let public = |(kind, value): (Option<Code>, &str)| {
        let kind = kind.filter(|&kind| kind == party_id::GLN || kind == party_id::SAN)?;
        let value = value.replace([' ', '-'], "").to_ascii_uppercase();
        let is_filler = value.bytes().all(|digit| digit == b'0');
        (!is_filler).then_some((kind, value))
    };
    let mut identifiers: Vec<_> = written.into_iter().filter_map(public).collect();
    identifiers.sort();
    identifiers.dedup_by_key(|(kind, _)| *kind);
    Sender { name: name.map(str::to_owned), identifiers }
}

/// Other rules speak of the release and the namespace.
fn check_root_attributes(gap: &mut Gap, root: StartTag, dialect: &Dialect) {
    let Some(element) = Vocabulary::of(dialect.release).element(ROOT_NAMES[0]) else { return };
    let mut validator = dialect.validator(gap.text, element, Scope::Trade);
    for (name, value) in root.attributes().filter(|(name, _)| !matches!(*name, "release" | "xmlns"))
    {
        validator.check_attribute(element, name, &dialect.entities.in_attribute(&value), root.at);
    }
    let line = gap.line_at(root.at);
    let path = || Some(root.local_name().to_owned());
    let findings = validator.breaches.list.into_iter().map(|breach| breach.into_finding(line));
    gap.findings.extend(findings.map(|finding| Finding { path: path(), ..finding }));
}

fn pass_between(
    gap: &mut Gap,
    Range { start: from, end: to }: Range<usize>,
    no_product: &mut Option<u32>,
) -> Result<Option<Finding>, Halt> {
    let mut tokens = Tokens::new(&gap.text[..to], from);
    let visible = blanked(&gap.text.as_bytes()[..to]);
    let mut depth = 0;
    loop {
        let before = tokens.offset();
        match tokens.next_solid().map_err(|fault| gap.halt(*fault))? {
            Token::Eof => return Ok(None),
            Token::End => depth -= 1,
            Token::Start(_) if depth > 0 => depth += 1,
            Token::Start(tag) => {
                depth = 1;
                let name = tag.local_name().to_lowercase();
                if ROOT_NAMES.iter().any(|root| root.eq_ignore_ascii_case(&name)) {
                    return Err(gap.finding(FeedMalformed::SecondMessage, tag.at, "").into());
                }
                if matches!(name.as_str(), "noproduct" | "x507") {
                    *no_product = Some(gap.line_at(tag.at));
                } else if !matches!(name.as_str(), "mainseriesrecord" | "subseriesrecord") {
                    if has_record_head(&visible[tag.at..]) {
                        return Ok(Some(gap.finding(
                            RecordMalformed::RecordUnopened,
                            tag.at,
                            tag.name,
                        )));
                    }
                    gap.note(
                        ElementUnknown::ElementUnknown { parent: "ONIXMessage".to_owned() },
                        tag.at,
                        tag.name,
                    );
                }
            }
            _ if depth > 0 => {}
            _ => gap.note_text(FeedNonstandard::TextBetween, before),
        }
    }
}

/// Whether one of the first few tags in `visible` is one that a record starts with.
fn has_record_head(visible: &[u8]) -> bool {
    const NAMES: &[&str] = &["RecordReference", "a001", "ProductIdentifier", "productidentifier"];
    start_tags_in(visible).take(8).any(|tag| tag.is_any_of(NAMES))
}

/// After the end of the message, junk is ignored. More ONIX is not junk.
fn pass_trailer(gap: &mut Gap, from: usize) -> Result<(), Halt> {
    let trailer = blanked(&gap.text.as_bytes()[from..]);
    let more = start_tags_in(&trailer)
        .find(|tag| tag.is_any_of(ROOT_NAMES) || tag.is_any_of(&["RecordReference", "a001"]));
    if let Some(more) = more {
        return Err(gap.finding(FeedMalformed::SecondMessage, from + more.at, "").into());
    }
    if !matches!(Tokens::new(gap.text, from).next_solid(), Ok(Token::Eof)) {
        gap.note_text(FeedNonstandard::TextAfter, from);
    }
    Ok(())
}
