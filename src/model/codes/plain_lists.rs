//! Code lists of which only the codes are known. Each is parsed when it is first asked for.

use std::borrow::Cow;
use std::sync::OnceLock;

use foldhash::HashSet;

use crate::model::text::{cut_at, table_lines};

#[derive(Debug)]
pub struct PlainList {
    /// With spaces between them.
    written: Cow<'static, str>,
    codes: OnceLock<HashSet<Box<str>>>,
}

impl PlainList {
    pub fn has(&self, code: &str) -> bool {
        self.codes
            .get_or_init(|| self.written.split_whitespace().map(Into::into).collect())
            .contains(code)
    }
}

/// By their numbers.
#[derive(Debug, Default)]
pub struct PlainLists(Vec<Option<Box<PlainList>>>);

impl PlainLists {
    pub fn from_table(table: &'static str) -> Self {
        let mut lists = Self::default();
        for (number, codes) in table_lines(table).filter_map(|row| cut_at(row, b'\t')) {
            number.parse().into_iter().for_each(|number| lists.set(number, codes.into()));
        }
        lists
    }

    pub fn set(&mut self, number: u16, written: Cow<'static, str>) {
        let at = usize::from(number);
        self.0.resize_with(self.0.len().max(at + 1), || None);
        self.0[at] = Some(Box::new(PlainList { written, codes: OnceLock::new() }));
    }

    #[inline]
    pub fn get(&self, number: u16) -> Option<&PlainList> {
        self.0.get(usize::from(number))?.as_deref()
    }
}
