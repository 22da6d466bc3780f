//! What a column of a sheet can hold.

use super::codes::Code;
use super::codes::onix::contributor_role;
use super::text::fold;
use super::vocabulary::{Topic, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Column {
    Isbn,
    Reference,
    Title,
    Subtitle,
    PartNumber,
    Series,
    SeriesNumber,
    /// Contributors with this role of ONIX list 17.
    Contributor(Code),
    /// The role of those who stand in an author's column.
    Role,
    Form,
    FileFormat,
    Edition,
    Language,
    Imprint,
    Publisher,
    CoPublisher,
    Country,
    Status,
    Date,
    /// Counts where there is no whole date.
    Year,
    Parent,
    /// One that only its field's module knows, by its key in the vocabulary's table `heading`.
    Other(&'static str),
}

/// As the vocabulary's table `heading` knows them.
const IDS: [(&str, Column); 20] = [
    ("isbn", Column::Isbn),
    ("reference", Column::Reference),
    ("title", Column::Title),
    ("subtitle", Column::Subtitle),
    ("part-number", Column::PartNumber),
    ("series", Column::Series),
    ("series-number", Column::SeriesNumber),
    ("role", Column::Role),
    ("form", Column::Form),
    ("file-format", Column::FileFormat),
    ("edition", Column::Edition),
    ("language", Column::Language),
    ("imprint", Column::Imprint),
    ("publisher", Column::Publisher),
    ("co-publisher", Column::CoPublisher),
    ("country", Column::Country),
    ("status", Column::Status),
    ("date", Column::Date),
    ("year", Column::Year),
    ("parent", Column::Parent),
];

impl Column {
    pub const PRINT_RUN: Self = Self::Other("print-run");
    pub const ORIGINAL_LANGUAGE: Self = Self::Other("original-language");
    pub const AUTHOR: Self = Self::Contributor(contributor_role::AUTHOR);
    /// It is read only in a takeover.
    pub const REGISTERED_ON: Self = Self::Other("registered-on");

    /// The column that has exactly this heading, once it is folded.
    pub fn headed(folded: &str) -> Option<Self> {
        if let Some(id) = Topic::Heading.meaning(folded) {
            return Some(Self::with_id(id));
        }
        let before_by = folded.rsplit_once(' ').filter(|(_, last)| Word::By.has(last));
        let role = match before_by {
            Some((role, _)) => role,
            None if Word::NotAHeading.has(folded) => return None,
            None => folded,
        };
        Topic::Role.meaning(role).and_then(Code::new).map(Self::Contributor)
    }

    fn with_id(id: &'static str) -> Self {
        IDS.iter().find(|(known, _)| *known == id).map_or(Self::Other(id), |&(_, column)| column)
    }

    /// Its usual heading in a `language` of the vocabulary.
    pub fn heading(self, language: &str) -> &'static str {
        let heading = match self {
            Self::Contributor(role) => Topic::Role.word_for(role.as_str(), language),
            Self::Other(id) => Topic::Heading.word_for(id, language),
            _ => IDS
                .iter()
                .find(|(_, column)| *column == self)
                .and_then(|(id, _)| Topic::Heading.word_for(id, language)),
        };
        heading.unwrap_or_default()
    }

    /// Its English heading as a name for a form's input or a message, such as `publication-date`.
    pub fn slug(self) -> String {
        fold(self.heading("en")).replace(' ', "-")
    }

    pub fn nearest_heading(heading: &str) -> Option<&'static str> {
        let role =
            || Topic::Role.nearest(heading).filter(|role| !Word::NotAHeading.has(&fold(role)));
        Topic::Heading.nearest(heading).or_else(role)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_column_is_found_by_its_heading() {
        for (id, column) in IDS {
            assert_eq!(Column::headed(&fold(column.heading("es"))), Some(column), "{id}");
        }
    }
}
