//! Bytes to text: as declared where the bytes agree, as what they plainly are where they do not.

pub mod dos;
mod western;

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::model::draft::line_after;
use crate::model::finding::{Finding, Problem};
use crate::model::text::is_accidental_utf_8;
use crate::rules::feed::encoding_mismatch::EncodingMismatch;
use crate::rules::form::encoding_unreadable::EncodingUnreadable;

/// The encoding with this label, in the spellings of the web and of Windows.
pub fn named(label: &str) -> Option<&'static Encoding> {
    let label = label.trim().to_ascii_lowercase().replace('_', "-");
    let respelt = match label.as_str() {
        "ansi" => "windows-1252".to_owned(),
        "macroman" | "mac-roman" => "macintosh".to_owned(),
        "cp932" => "shift-jis".to_owned(),
        _ => label.replace("latin-", "latin").replace("cp-", "cp"),
    };
    Encoding::for_label_no_replacement(respelt.as_bytes())
}

/// UTF-16, told by its byte-order mark or by the zero in every other byte of Latin text.
pub fn utf_16_of(head: &[u8]) -> Option<&'static Encoding> {
    let latin_at = |low: usize| {
        head.len() >= 4
            && head.chunks_exact(2).take(3).all(|unit| unit[low] != 0 && unit[1 - low] == 0)
    };
    match Encoding::for_bom(head) {
        Some((marked, _)) => (marked != UTF_8).then_some(marked),
        None if latin_at(0) => Some(UTF_16LE),
        None => latin_at(1).then_some(UTF_16BE),
    }
}

/// What a file is said to be in.
#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub encoding: &'static Encoding,
    /// The user said so, and not just the file.
    pub insisted: bool,
}

/// How some bytes were read.
pub struct Reading<'b> {
    pub text: Cow<'b, str>,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outcome {
    AsClaimed,
    /// They are plainly in this other encoding.
    Plainly(&'static Encoding),
    /// They have no plain reading. The text has U+FFFD for each doubtful byte.
    Unreadable,
}

impl Claim {
    pub const UTF_8: Self = Self { encoding: UTF_8, insisted: false };

    pub fn read(self, bytes: &[u8]) -> Reading<'_> {
        let reading = |text, outcome| Reading { text, outcome };
        if let Ok(text) = simdutf8::basic::from_utf8(bytes) {
            if self.encoding == UTF_8 || text.is_ascii() {
                return reading(text.into(), Outcome::AsClaimed);
            }
            if self.is_really_utf_8(text, bytes) {
                return reading(text.into(), Outcome::Plainly(UTF_8));
            }
        }
        if self.encoding != UTF_8 {
            let text = self.encoding.decode_without_bom_handling_and_without_replacement(bytes);
            let doubted = |text: &str| {
                !self.insisted && self.encoding == WINDOWS_1252 && western::is_another_script(text)
            };
            if let Some(text) = text.filter(|text| !doubted(text)) {
                return reading(text, Outcome::AsClaimed);
            }
        } else if let Some(text) = western::read(bytes).filter(|_| !self.insisted) {
            return reading(text.into(), Outcome::Plainly(WINDOWS_1252));
        }
        reading(String::from_utf8_lossy(bytes), Outcome::Unreadable)
    }

    /// Legacy text is valid UTF-8 only by a rare accident, which a few characters of two bytes can
    /// be.
    fn is_really_utf_8(self, text: &str, bytes: &[u8]) -> bool {
        let could_be_claimed =
            || self.encoding.decode_without_bom_handling_and_without_replacement(bytes).is_some();
        let is_slight = || text.chars().filter(|c| !c.is_ascii()).count() < 4;
        !is_accidental_utf_8(text)
            && (self.encoding.is_single_byte() || !is_slight() || !could_be_claimed())
    }

    /// What to say about `bytes`, which start on `line` and were read with this `outcome`.
    pub fn finding(self, outcome: Outcome, bytes: &[u8], line: u32) -> Option<Finding> {
        let encoding = self.encoding.name().to_owned();
        let problem: Problem = match outcome {
            Outcome::AsClaimed => return None,
            Outcome::Plainly(actual) => {
                EncodingMismatch::ReadAs { declared: encoding, actual: actual.name().to_owned() }
                    .into()
            }
            Outcome::Unreadable if self.insisted => {
                EncodingUnreadable::BytesInvalid { encoding }.into()
            }
            Outcome::Unreadable => EncodingUnreadable::BytesUnreadable {
                encoding,
                guess: guess(bytes).name().to_owned(),
            }
            .into(),
        };
        let first_odd = std::str::from_utf8(bytes)
            .map_or_else(|error| error.valid_up_to(), |_| Encoding::ascii_valid_up_to(bytes));
        Some(Finding::new(problem, line_after(line, &bytes[..first_odd])))
    }
}

/// The legacy encoding that `bytes` most resemble.
fn guess(bytes: &[u8]) -> &'static Encoding {
    const EVIDENCE_BYTES: usize = 1 << 20;
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let start = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    detector.feed(&bytes[start..bytes.len().min(start + EVIDENCE_BYTES)], false);
    detector.guess(None, Utf8Detection::Deny)
}

/// Gives UTF-8 for an encoding, such as UTF-16, in which markup cannot be found byte by byte.
pub struct Transcoder<R> {
    source: BufReader<R>,
    /// None if the bytes pass through as they are.
    decoder: Option<Decoder>,
    decoded: Cursor<Vec<u8>>,
    ended: bool,
}

impl<R: Read> Transcoder<R> {
    pub fn new(source: R, encoding: Option<&'static Encoding>) -> Self {
        Self {
            source: BufReader::new(source),
            decoder: encoding.map(Encoding::new_decoder),
            decoded: Cursor::default(),
            ended: false,
        }
    }

    pub fn into_inner(self) -> R {
        self.source.into_inner()
    }
}

impl<R: Read> Read for Transcoder<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Some(decoder) = &mut self.decoder else { return self.source.read(buffer) };
        while self.decoded.fill_buf()?.is_empty() && !self.ended {
            let bytes = self.source.fill_buf()?;
            self.ended = bytes.is_empty();
            let mut text = String::with_capacity(bytes.len() * 3 + 16);
            let (_, used, _) = decoder.decode_to_string(bytes, &mut text, self.ended);
            self.source.consume(used);
            self.decoded = Cursor::new(text.into_bytes());
        }
        self.decoded.read(buffer)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(claimed: &str, text: &str, actual: &str) -> (String, Outcome) {
        let bytes = named(actual).unwrap().encode(text).0;
        let reading = Claim { encoding: named(claimed).unwrap(), insisted: false }.read(&bytes);
        (reading.text.into_owned(), reading.outcome)
    }

    #[test]
    fn western_text_called_utf_8_is_read() {
        for text in [
            "río",
            "Peña",
            "¿Qué pasó, Inés?",
            "L’été à Besançon",
            "Größe über alles für Jürgen",
            "Ação e coração",
            "It’s “fine”—really",
            "2.ª edición",
            "JOSÉ ÍÑIGO",
        ] {
            assert_eq!(
                read("utf-8", text, "cp1252"),
                (text.to_owned(), Outcome::Plainly(WINDOWS_1252))
            );
        }
    }

    #[test]
    fn other_code_pages_are_never_taken_for_western() {
        for (text, actual) in [
            ("Река и дерево", "cp1251"),
            ("Łódź i żółta rzeka", "cp1250"),
            ("Příliš žluťoučký kůň", "cp1250"),
            ("Işık ve gölge kitabı", "cp1254"),
            ("Inés Quirós", "macroman"),
            ("La ceiba y el río", "macroman"),
            ("Peña", "macroman"),
            ("川と木", "shift_jis"),
        ] {
            assert_eq!(read("utf-8", text, actual).1, Outcome::Unreadable, "{text}");
            assert_eq!(read(actual, text, actual), (text.to_owned(), Outcome::AsClaimed));
        }
        assert_eq!(read("latin-1", "Река и дерево", "cp1251").1, Outcome::Unreadable);
        assert_eq!(
            Claim::UTF_8.read(b"el r\xA1o de In\x82s").outcome,
            Outcome::Unreadable,
            "code page 850"
        );
    }

    #[test]
    fn utf_8_called_legacy_is_read() {
        assert_eq!(read("iso-8859-1", "río", "utf-8"), ("río".to_owned(), Outcome::Plainly(UTF_8)));
        assert_eq!(
            read("iso-8859-1", "JOSÉ’S", "cp1252"),
            ("JOSÉ’S".to_owned(), Outcome::AsClaimed)
        );
    }

    #[test]
    fn a_pasted_word_in_the_other_encoding_is_read() {
        assert_eq!(Claim::UTF_8.read(b"el r\xC3\xADo de In\xE9s").text, "el río de Inés");
    }
}
