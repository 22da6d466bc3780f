//! Cuts a stream of XML at the boundaries of its records, without parsing it.
//!
//! That gives parallel parsing, flat memory, and a fresh start after a broken record.
//! Where a piece ends depends on the bytes alone, never on how they arrive.

use std::io::{self, Read};

use super::marks::{Mark, TAG_BYTES, Window, message_end};
use crate::model::draft::line_after;

const READ_BYTES: usize = 128 * 1024;
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// What stands before a record.
    Gap,
    /// What stands after the last record.
    Tail,
    /// The start of a gap that is past the limit.
    OversizeGap,
    /// From a product's start tag to its end tag.
    Record,
    /// A record that the next one, or the end of the message, starts inside.
    OpenRecord,
    /// The start of a record that is past the limit. Its rest is skipped.
    OversizeRecord,
    /// A record that the file ends inside.
    CutRecord,
}

pub struct Piece<'b> {
    pub kind: Kind,
    pub bytes: &'b [u8],
    pub line: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum State {
    BeforeRecord,
    AtRecord,
    SkippingRecord,
    Ended,
}

pub struct Cutter<R> {
    source: R,
    buffer: Vec<u8>,
    /// Where in `buffer` the next piece starts.
    start: usize,
    source_ended: bool,
    line: u32,
    state: State,
    limit: usize,
    read_bytes: usize,
}

impl<R: Read> Cutter<R> {
    /// A cutter for records and gaps of up to `limit` bytes.
    pub fn new(source: R, limit: usize) -> Self {
        let state = State::BeforeRecord;
        let read_bytes = READ_BYTES;
        Self {
            source,
            buffer: Vec::new(),
            start: 0,
            source_ended: false,
            line: 1,
            state,
            limit,
            read_bytes,
        }
    }

    pub fn into_source(self) -> R {
        self.source
    }

    /// The line on which the next piece starts.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// The next `count` bytes, or as many as there are.
    pub fn peek(&mut self, count: usize) -> io::Result<&[u8]> {
        while self.buffer.len() - self.start < count && !self.source_ended {
            self.read_more()?;
        }
        Ok(&self.buffer[self.start..self.buffer.len().min(self.start + count)])
    }

    /// Gaps and records alternate, starting with a gap that may be empty.
    pub fn next(&mut self) -> io::Result<Option<Piece<'_>>> {
        loop {
            let pending = &self.buffer[self.start..];
            let oversize = pending.len() > self.limit;
            let window = Window {
                bytes: &pending[..pending.len().min(self.limit)],
                is_final: oversize || self.source_ended,
            };
            let cut = match self.state {
                State::Ended => return Ok(None),
                State::BeforeRecord => window.cut_gap(oversize),
                State::AtRecord => window.cut_record(oversize),
                State::SkippingRecord => window.cut_record_rest(oversize),
            };
            let Some((kind, length, state)) = cut else {
                self.read_more()?;
                continue;
            };
            let start = self.start;
            let line = self.line;
            self.line = line_after(line, &self.buffer[start..start + length]);
            self.start += length;
            if std::mem::replace(&mut self.state, state) != State::SkippingRecord {
                return Ok(Some(Piece { kind, bytes: &self.buffer[start..self.start], line }));
            }
        }
    }

    /// Reads at least as much again as is pending, so that scanning a long piece anew stays linear.
    fn read_more(&mut self) -> io::Result<()> {
        self.buffer.drain(..self.start);
        self.start = 0;
        let to_limit = (self.limit + 1).saturating_sub(self.buffer.len());
        let wanted = self.buffer.len().min(to_limit).max(self.read_bytes);
        self.buffer.reserve_exact(wanted + 1);
        self.source_ended =
            self.source.by_ref().take(wanted as u64).read_to_end(&mut self.buffer)? < wanted;
        Ok(())
    }
}

/// The kind and length of a piece and the state after it; `None` if more bytes are needed to tell.
type Cut = Option<(Kind, usize, State)>;

impl Window<'_> {
    fn cut_gap(self, oversize: bool) -> Cut {
        let mut from = 0;
        loop {
            match self.find_mark(from, false) {
                Some(Mark::Start { at }) => return Some((Kind::Gap, at, State::AtRecord)),
                Some(Mark::End { after }) => from = after,
                None if oversize => {
                    return Some((Kind::OversizeGap, self.bytes.len(), State::Ended));
                }
                None => {
                    return self.is_final.then_some((Kind::Tail, self.bytes.len(), State::Ended));
                }
            }
        }
    }

    fn cut_record(self, oversize: bool) -> Cut {
        self.end_of_record(self.find_mark(1, true), oversize)
    }

    fn cut_record_rest(self, oversize: bool) -> Cut {
        self.end_of_record(self.next_tag(0).map(|(_, mark)| mark), oversize)
    }

    fn end_of_record(self, mark: Option<Mark>, oversize: bool) -> Cut {
        match mark {
            Some(Mark::End { after }) => Some((Kind::Record, after, State::BeforeRecord)),
            Some(Mark::Start { at }) => Some((Kind::OpenRecord, at, State::BeforeRecord)),
            None if oversize => {
                // A tag may straddle the limit, and a CRLF must not be split and counted twice.
                let length = self.bytes.len() - TAG_BYTES;
                let length = length - usize::from(self.bytes[length - 1] == b'\r');
                Some((Kind::OversizeRecord, length, State::SkippingRecord))
            }
            None if self.is_final => Some(match message_end(self.bytes) {
                Some(at) => (Kind::OpenRecord, at, State::BeforeRecord),
                None => (Kind::CutRecord, self.bytes.len(), State::BeforeRecord),
            }),
            None => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Kind::*;
    use super::*;
    use crate::testing::seeded;

    fn pieces(text: &str, limit: usize, read_bytes: usize) -> Vec<(Kind, String, u32)> {
        let mut cutter = Cutter { read_bytes, ..Cutter::new(text.as_bytes(), limit) };
        let mut pieces = Vec::new();
        while let Some(piece) = cutter.next().unwrap() {
            pieces.push((
                piece.kind,
                String::from_utf8_lossy(piece.bytes).into_owned(),
                piece.line,
            ));
        }
        pieces
    }

    fn records(text: &str) -> Vec<(Kind, String)> {
        let pieces = pieces(text, 1000, 64).into_iter();
        pieces
            .filter(|(kind, ..)| !matches!(kind, Gap | Tail))
            .map(|(kind, text, _)| (kind, text))
            .collect()
    }

    #[test]
    fn only_real_product_tags_cut() {
        let record = "<o:Product a='1'><RelatedProduct><ProductForm/></RelatedProduct>\
            <![CDATA[</Product><Product>]]><!--</Product>--></o:Product >";
        assert_eq!(
            records(&format!("<!-- <Product></Product> -->{record}<NoProduct/>")),
            [(Record, record.to_owned())]
        );
    }

    #[test]
    fn a_broken_record_spares_the_next() {
        let next = "<product><![CDATA[x]]></product>";
        for (broken, kind) in [
            ("<product><a>", OpenRecord),
            ("<product><![CDATA[x</product>", Record),
            ("<product><!--</product>", Record),
        ] {
            assert_eq!(
                records(&format!("{broken}{next}")),
                [(kind, broken.to_owned()), (Record, next.to_owned())]
            );
        }
    }

    #[test]
    fn the_last_record_is_open_or_cut() {
        assert_eq!(
            records("<Product><a></ONIXMessage>"),
            [(OpenRecord, "<Product><a>".to_owned())]
        );
        assert_eq!(records("<Product><a>"), [(CutRecord, "<Product><a>".to_owned())]);
    }

    #[test]
    fn lines_are_counted_through_an_oversize_record() {
        let text = format!("<Product>{}</Product><Product></Product>", "x\r\n".repeat(1000));
        let pieces = pieces(&text, 301, 64);
        assert_eq!(
            (pieces[1].0, &pieces[3]),
            (OversizeRecord, &(Record, "<Product></Product>".to_owned(), 1001))
        );
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn pieces_do_not_depend_on_where_reads_end(
            parts in prop::collection::vec(prop::sample::select(vec![
                "<Product>", "</Product>", "</o:product\n>", "<Product", "<!--", "-->", "<![CDATA[", "]]>", "<?", "?>",
                "\r", "\n", "</ONIXMessage>", "<", "some text that is long enough to reach the limit soon",
            ]), 0..60),
            read_bytes in 1..40usize,
        ) {
            let text = parts.concat();
            prop_assert_eq!(pieces(&text, 300, read_bytes), pieces(&text, 300, 1 << 16));
            let whole: String = pieces(&text, 1 << 16, read_bytes).into_iter().map(|(_, text, _)| text).collect();
            prop_assert_eq!(whole, text);
        }
    }
}
