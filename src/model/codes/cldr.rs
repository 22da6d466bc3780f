//! The names that are shown for countries and languages, from the Unicode CLDR.

use super::Code;
use crate::model::text::table_rows;

/// A table that `tools/cldr_names.py` writes.
#[derive(Clone, Copy)]
pub struct Table(&'static str);

pub const COUNTRIES: Table = Table(include_str!("../../../schemas/tables/cldr-countries.tsv"));
pub const LANGUAGES: Table = Table(include_str!("../../../schemas/tables/cldr-languages.tsv"));

impl Table {
    pub fn english(self, code: Code) -> Option<&'static str> {
        self.row(code).map(|[_, english, _]| english)
    }

    pub fn spanish(self, code: Code) -> Option<&'static str> {
        self.row(code).map(|[_, _, spanish]| spanish).filter(|name| !name.is_empty())
    }

    /// Every name with its code, the regional ones that are never shown too.
    pub(super) fn names(self) -> impl Iterator<Item = (&'static str, Code)> {
        table_rows::<4>(self.0)
            .flat_map(|[code, names @ ..]| names.map(|name| (name, code)))
            .filter(|(name, _)| !name.is_empty())
            .filter_map(|(name, code)| Some((name, Code::new(code)?)))
    }

    fn row(self, code: Code) -> Option<[&'static str; 3]> {
        table_rows::<3>(self.0).find(|row| row[0] == code.as_str())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::codes::{country, language};

    /// A form is filled with the shown name, and is then read like a sheet.
    #[test]
    fn every_name_is_read_as_its_own_code() {
        for (name, code) in COUNTRIES.names() {
            assert_eq!(country::named(name), Some(code), "{name}");
        }
        for (name, code) in LANGUAGES.names() {
            assert_eq!(language::named(name), Some(code), "{name}");
        }
    }
}
