//! Replacements in a piece of text, which leave every other byte of it alone.

use std::ops::Range;

use crate::model::draft::line_after;
use crate::model::limits::QUOTED_CHARS;
use crate::model::repair::{Repair, RepairKind};
use crate::model::text::clip;

#[derive(Clone)]
pub struct Edit {
    pub range: Range<usize>,
    pub new: String,
    pub kind: RepairKind,
}

/// A piece of a message, and what has been changed in it.
#[derive(Clone)]
pub struct Edited {
    pub text: String,
    pub line: u32,
    pub repairs: Vec<Repair>,
}

impl Edited {
    pub fn new(text: &str, line: u32) -> Self {
        Self { text: text.to_owned(), line, repairs: Vec::new() }
    }

    /// Of two edits of one place, the first is made.
    pub fn with(mut self, mut edits: Vec<Edit>) -> Self {
        edits.sort_by_key(|edit| edit.range.start);
        edits.dedup_by_key(|edit| edit.range.start);
        let mut text = String::with_capacity(self.text.len());
        let (mut copied, mut counted, mut line) = (0, 0, self.line);
        for Edit { range, new, kind } in edits {
            line = line_after(line, &self.text.as_bytes()[counted..range.start]);
            text.extend([&self.text[copied..range.start], &new]);
            let [old, new] =
                [&self.text[range.clone()], &new].map(|it| clip(it, QUOTED_CHARS).into_owned());
            self.repairs.push(Repair { line, kind, old, new });
            (counted, copied) = (range.start, range.end);
        }
        Self { text: text + &self.text[copied..], ..self }
    }
}
