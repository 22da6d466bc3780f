//! Decodes a text file in large blocks of whole lines: large, because one program wrote all of it
//! and more text is better evidence.

use std::io::Read;

use crate::intake::Halt;
use crate::intake::encoding::{Claim, Outcome, Transcoder, dos, utf_16_of};
use crate::model::draft::line_after;
use crate::model::finding::Finding;
use crate::model::limits::MIB;
use crate::model::options::Options;
use crate::rules::feed::encoding_mismatch::EncodingMismatch;

const BLOCK_BYTES: u64 = MIB as u64;
const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
/// DOS programs end a file with this character.
const END_OF_FILE: u8 = 0x1A;

pub struct Decoder<R> {
    source: Transcoder<R>,
    claim: Claim,
    code_page: Option<u16>,
    /// The start of a line that the last block did not finish.
    pending: Vec<u8>,
    line: u32,
    finding: Option<Finding>,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R, head: &[u8], options: &Options) -> Self {
        let stateful = options.encoding.filter(|&asked| asked == encoding_rs::ISO_2022_JP);
        let wide = utf_16_of(head).or(stateful);
        let asked = options.encoding.filter(|asked| asked.is_ascii_compatible() && wide.is_none());
        Self {
            source: Transcoder::new(source, wide),
            claim: asked.map_or(Claim::UTF_8, |encoding| Claim { encoding, insisted: true }),
            code_page: options.code_page,
            pending: Vec::new(),
            line: 1,
            finding: None,
        }
    }

    /// Adds the next block to `text`, and tells whether another follows.
    pub fn append_block(&mut self, text: &mut String) -> Result<bool, Halt> {
        let mut block = std::mem::take(&mut self.pending);
        let count = self.source.by_ref().take(BLOCK_BYTES).read_to_end(&mut block)?;
        let has_more = count as u64 == BLOCK_BYTES;
        if !has_more {
            block.pop_if(|last| *last == END_OF_FILE);
        } else if let Some(end) = memchr::memrchr2(b'\n', b'\r', &block) {
            self.pending = block.split_off(end + 1);
        }
        self.decode(block.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&block), text)?;
        self.line = line_after(self.line, &block);
        Ok(has_more)
    }

    fn decode(&mut self, block: &[u8], text: &mut String) -> Result<(), Halt> {
        let asked = self.code_page.filter(|_| std::str::from_utf8(block).is_err());
        if let Some(decoded) = asked.and_then(|page| dos::decode(block, page)) {
            text.push_str(&decoded);
            return Ok(());
        }
        let reading = self.claim.read(block);
        let mut finding = self.claim.finding(reading.outcome, block, self.line);
        if let Some(fault) = finding.take_if(|_| reading.outcome == Outcome::Unreadable) {
            let Some(decoded) = dos::read_plainly(block).filter(|_| !self.claim.insisted) else {
                return Err(fault.into());
            };
            let declared = self.claim.encoding.name().to_owned();
            let problem =
                EncodingMismatch::ReadAs { declared, actual: dos::WESTERN_NAME.to_owned() };
            finding = Some(Finding::new(problem, fault.line));
            text.push_str(&decoded);
        } else {
            text.push_str(&reading.text);
        }
        self.finding = self.finding.take().or(finding);
        Ok(())
    }

    /// What there is to say of the encoding.
    pub fn into_finding(self) -> Option<Finding> {
        self.finding
    }
}
