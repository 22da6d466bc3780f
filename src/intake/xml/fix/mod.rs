//! Writes a message again with only the repairs that have one reading. Every other byte stays.

mod characters;
mod edits;
mod values;

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, Write};
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Reader;
use super::cutter::{Cutter, Kind, Piece};
use super::dialect::Dialect;
use super::sections::{blanked, blanked_text, declaration_in, start_tags_in};
use crate::intake::Halt;
use crate::intake::encoding::{self, Outcome, Transcoder};
use crate::intake::stream::Stream;
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::feed::{FeedContext, Header};
use crate::model::limits::RECORD_BYTES;
use crate::model::options::Options;
use crate::model::policy::Policy;
use crate::model::repair::{Repair, RepairKind};
use edits::{Edit, Edited};
use values::Respeller;

const BYTE_ORDER_MARK: &str = "\u{FEFF}";
/// Quotation marks and dashes in Windows-1252, and control characters in ISO 8859-1.
const ONLY_OF_WINDOWS: std::ops::RangeInclusive<u8> = 0x80..=0x9F;

/// Gives the fixed message, and tells `note` of each change. One that cannot be read whole comes
/// back as it is.
pub fn fix(
    mut original: File,
    options: &Options,
    note: &mut dyn FnMut(Repair) -> Result<()>,
) -> Result<File> {
    // What is fixed does not depend on what is reported.
    let mut options = options.clone();
    options.policy = Policy::default();
    let fixed = match Message::survey(&original, &options)? {
        Some(message) => message.rewrite(&original, &options, note)?,
        None => None,
    };
    original = fixed.unwrap_or(original);
    original.rewind()?;
    Ok(original)
}

/// What must be known of a whole message before its first byte is written.
struct Message {
    dialect: Arc<Dialect>,
    header: Header,
    syntax: Syntax,
    /// The encoding from which the pieces have been transcoded, if any.
    wide: Option<&'static Encoding>,
    has_wide_mark: bool,
    declared: Option<String>,
    /// Some text is not in the declared encoding.
    becomes_utf_8: bool,
}

impl Message {
    fn survey(mut file: &File, options: &Options) -> io::Result<Option<Self>> {
        file.rewind()?;
        let stream = Stream::new(file)?;
        let has_mark = Encoding::for_bom(stream.head()).is_some();
        let mut reader = Reader::new(stream, options);
        match reader.start(options, &mut Vec::new()) {
            Ok(()) => {}
            Err(Halt::Refused(_)) => return Ok(None),
            Err(Halt::Failed(error)) => return Err(error),
        }
        let (claim, lie) = reader.claim(options);
        let named = reader.declared.as_deref().and_then(encoding::named).unwrap_or(UTF_8);
        let mut message = Self {
            header: reader.header().clone(),
            syntax: if reader.is_onix_2() { Syntax::Onix2 } else { Syntax::Onix3 },
            wide: reader.wide,
            has_wide_mark: has_mark && reader.wide.is_some(),
            becomes_utf_8: lie.is_some() || (reader.wide.is_none() && claim.encoding != named),
            declared: reader.declared,
            dialect: reader.dialect,
        };
        let claims_latin_1 = claim.encoding == WINDOWS_1252
            && message.declared.as_ref().is_some_and(|label| !label.contains("1252"));
        let mut cutter = message.cutter(file)?;
        while let Some(Piece { kind, bytes, .. }) = cutter.next()? {
            let reading = claim.read(bytes);
            let has_lost_bytes = matches!(kind, Kind::OversizeGap | Kind::OversizeRecord)
                || (message.wide.is_some() && reading.text.contains(char::REPLACEMENT_CHARACTER));
            if has_lost_bytes {
                return Ok(None);
            }
            message.becomes_utf_8 |= matches!(reading.outcome, Outcome::Plainly(_))
                || (claims_latin_1 && bytes.iter().any(|byte| ONLY_OF_WINDOWS.contains(byte)));
        }
        Ok(Some(message))
    }

    fn cutter<'f>(&self, mut file: &'f File) -> io::Result<Cutter<impl Read + use<'f>>> {
        file.rewind()?;
        Ok(Cutter::new(Transcoder::new(file, self.wide), RECORD_BYTES))
    }

    /// None if there is nothing to fix.
    fn rewrite(
        &self,
        file: &File,
        options: &Options,
        note: &mut dyn FnMut(Repair) -> Result<()>,
    ) -> Result<Option<File>> {
        let (header, syntax, now) = (&self.header, self.syntax, options.now());
        let context = FeedContext {
            options,
            header,
            syntax,
            publisher: None,
            now,
            today: options.zone.day_at(now),
        };
        let respeller = Respeller { dialect: &self.dialect, context };
        let mut out = BufWriter::new(tempfile::tempfile()?);
        if self.has_wide_mark && !self.becomes_utf_8 {
            self.write(&mut out, BYTE_ORDER_MARK)?;
        }
        let mut cutter = self.cutter(file)?;
        let mut is_first = true;
        let mut has_changed = self.becomes_utf_8;
        while let Some(mut piece) = cutter.next()? {
            if let Some(rest) =
                piece.bytes.strip_prefix(BYTE_ORDER_MARK.as_bytes()).filter(|_| is_first)
            {
                out.write_all(BYTE_ORDER_MARK.as_bytes())?;
                piece.bytes = rest;
            }
            match self.fixed(&piece, std::mem::take(&mut is_first), &respeller) {
                Some(Edited { text, mut repairs, .. }) => {
                    self.write(&mut out, &text)?;
                    has_changed |= !repairs.is_empty();
                    repairs.sort_by_key(|repair| repair.line);
                    repairs.into_iter().try_for_each(&mut *note)?;
                }
                None => out.write_all(piece.bytes)?,
            }
        }
        Ok(Some(out.into_inner().map_err(io::Error::from)?).filter(|_| has_changed))
    }

    /// None if the bytes of the `piece` are to be copied.
    fn fixed(
        &self,
        &Piece { kind, bytes, line }: &Piece,
        is_first: bool,
        respeller: &Respeller,
    ) -> Option<Edited> {
        let claim = self.dialect.claim;
        let reading = claim.read(bytes);
        let mut as_read = Edited::new(&reading.text, line);
        match reading.outcome {
            Outcome::Unreadable => return None,
            Outcome::Plainly(actual) if actual != UTF_8 => {
                let line = claim.finding(reading.outcome, bytes, line).map_or(line, |it| it.line);
                let (old, new) = (actual.name().to_owned(), UTF_8.name().to_owned());
                as_read.repairs.push(Repair { line, kind: RepairKind::Encoding, old, new });
            }
            Outcome::Plainly(_) | Outcome::AsClaimed => {}
        }
        let encoding = self.read_in();
        let is_unicode = [UTF_8, UTF_16LE, UTF_16BE].contains(&self.written_in());
        if is_first && self.becomes_utf_8 && encoding != UTF_8 {
            let (old, new) = (encoding.name().to_owned(), UTF_8.name().to_owned());
            as_read.repairs.push(Repair { line, kind: RepairKind::Encoding, old, new });
        }
        let piece = as_read.clone().with(characters::controls(&as_read.text));
        let edits = characters::references(&piece.text, &self.dialect.entities, is_unicode);
        let piece = piece.with(edits);
        let piece = match kind {
            Kind::Record => respeller.record(piece).unwrap_or(as_read),
            Kind::Gap | Kind::Tail if is_first => self.with_start_fixed(piece, respeller),
            Kind::Gap | Kind::Tail => piece,
            _ => as_read,
        };
        let is_as_it_was = piece.repairs.is_empty() && self.wide.is_none() && !self.becomes_utf_8;
        Some(piece).filter(|_| !is_as_it_was)
    }

    fn with_start_fixed(&self, mut gap: Edited, respeller: &Respeller) -> Edited {
        let visible = blanked(gap.text.as_bytes());
        if let Some(header) =
            start_tags_in(&visible).find(|tag| tag.is_any_of(&["Header", "header"]))
        {
            gap = respeller.header(gap, header.at);
        }
        let is_outdated =
            |label: &&str| self.becomes_utf_8 && !label.eq_ignore_ascii_case(UTF_8.name());
        let edit = self.declared.as_deref().filter(is_outdated).and_then(|label| {
            let declaration = declaration_in(&blanked_text(&gap.text))?;
            let name = declaration + gap.text[declaration..].find("encoding")? + "encoding".len();
            let at = name + gap.text[name..].find(label)?;
            Some(Edit {
                range: at..at + label.len(),
                new: UTF_8.name().to_owned(),
                kind: RepairKind::Encoding,
            })
        });
        gap.with(Vec::from_iter(edit))
    }

    fn read_in(&self) -> &'static Encoding {
        self.wide.unwrap_or(self.dialect.claim.encoding)
    }

    fn written_in(&self) -> &'static Encoding {
        if self.becomes_utf_8 { UTF_8 } else { self.read_in() }
    }

    /// A character that the encoding lacks is written as a reference.
    fn write(&self, out: &mut impl Write, text: &str) -> io::Result<()> {
        let encoding = self.written_in();
        let mut in_units = |bytes_of: fn(u16) -> [u8; 2]| {
            text.encode_utf16().try_for_each(|unit| out.write_all(&bytes_of(unit)))
        };
        match encoding {
            _ if encoding == UTF_16LE => in_units(u16::to_le_bytes),
            _ if encoding == UTF_16BE => in_units(u16::to_be_bytes),
            _ => out.write_all(&encoding.encode(text).0),
        }
    }
}
