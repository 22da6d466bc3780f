//! What people write in sheets, from the files of `vocabulary/`. Every text that is looked up here
//! has been through [`fold`].

use std::collections::BTreeMap;
use std::sync::LazyLock;

use foldhash::{HashMap, HashSet};
use serde::Deserialize;

use super::text::{fold, nearest};

const FILES: [(&str, &str); 4] = [
    ("en", include_str!("../../vocabulary/en.toml")),
    ("es", include_str!("../../vocabulary/es.toml")),
    ("pt", include_str!("../../vocabulary/pt.toml")),
    ("fr", include_str!("../../vocabulary/fr.toml")),
];

/// The words of the longest entry.
const LONGEST_PHRASE: usize = 6;

/// A table in which each word has one meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Topic {
    Heading,
    Form,
    FileFormat,
    Role,
    Unnamed,
    Status,
    EditionType,
    Language,
    Country,
    PublisherKind,
    /// Whether a publisher is `open` or `closed`.
    PublisherStatus,
    Audience,
    Ordinal,
    Month,
}

/// A kind of word. One word may be of several.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Word {
    Nothing,
    /// Stands for nothing even as a title.
    NoTitle,
    /// Stands for nothing, unless it is a title. As a subtitle or a series it may be either.
    NothingOrTitle,
    YesOrNo,
    Ditto,
    /// Written for a translator or an illustrator in place of the name.
    TheAuthor,
    /// Said of a number that names no book.
    Annulled,
    FormulaError,
    Total,
    /// Says nothing in a heading or a date.
    Filler,
    /// Stands between a role and a name.
    By,
    With,
    /// A role that is named after what was made, whose plural does not tell how many made it.
    Works,
    Conjunction,
    /// Joins two people, or the two surnames of one.
    SurnameConjunction,
    Particle,
    Suffix,
    Degree,
    GivenNamePart,
    FamilyNamePart,
    /// A remark in a heading.
    Note,
    /// May stand in a heading's remark without making it that of another column.
    Remark,
    /// Maps a column to nothing.
    Ignore,
    /// A word for a role that, as a heading, means something else.
    NotAHeading,
    /// Heads a column of all the contributors, whatever their roles.
    AnyRole,
    DayFirst,
    MonthFirst,
    /// Names a sheet that is not meant to be read.
    NotesSheet,
    Edition,
    OrdinalEnding,
    Printing,
    FormFiller,
    /// Looks like a code of ONIX list 150, and may well mean another form.
    FormAbbreviation,
    LanguageFiller,
    AudienceFiller,
    /// The unit after a number of pages.
    Pages,
    /// The unit after a print run.
    Copies,
    Body,
    /// Marks a body only as its first word, being a surname too.
    BodyStart,
    LegalForm,
    GivenName,
    Surname,
}

#[derive(Default, Deserialize)]
struct File {
    words: BTreeMap<Word, String>,
    #[serde(flatten)]
    topics: BTreeMap<Topic, BTreeMap<String, String>>,
}

/// One word for one meaning, as it should be written.
pub struct Entry {
    pub language: &'static str,
    pub meaning: String,
    pub written: String,
}

#[derive(Default)]
struct Vocabulary {
    entries: HashMap<Topic, Vec<Entry>>,
    /// Indices into a topic's entries.
    by_word: HashMap<Topic, HashMap<String, usize>>,
    words: HashMap<Word, HashSet<String>>,
}

static VOCABULARY: LazyLock<Vocabulary> = LazyLock::new(|| {
    let mut all = Vocabulary::default();
    for (language, source) in FILES {
        // A test holds that each file parses.
        let File { words, topics } = toml::from_str(source).unwrap_or_default();
        for (kind, list) in words {
            all.words.entry(kind).or_default().extend(list.split(", ").map(fold));
        }
        for (topic, meanings) in topics {
            let entries = all.entries.entry(topic).or_default();
            for (meaning, list) in meanings {
                for written in list.split(", ").map(str::to_owned) {
                    let by_word = all.by_word.entry(topic).or_default();
                    by_word.entry(fold(&written)).or_insert(entries.len());
                    entries.push(Entry { language, meaning: meaning.clone(), written });
                }
            }
        }
    }
    all
});

impl Topic {
    pub fn entries(self) -> &'static [Entry] {
        VOCABULARY.entries.get(&self).map_or(&[], Vec::as_slice)
    }

    pub fn entry(self, folded: &str) -> Option<&'static Entry> {
        self.entries().get(*VOCABULARY.by_word.get(&self)?.get(folded)?)
    }

    pub fn meaning(self, folded: &str) -> Option<&'static str> {
        self.entry(folded).map(|entry| entry.meaning.as_str())
    }

    /// The usual word for `meaning` in `language`, or else in English.
    pub fn word_for(self, meaning: &str, language: &str) -> Option<&'static str> {
        let entries = self.entries().iter().filter(|entry| entry.meaning == meaning);
        entries.min_by_key(|entry| entry.language != language).map(|entry| entry.written.as_str())
    }

    /// The word that `text` is most likely a misspelling of.
    pub fn nearest(self, text: &str) -> Option<&'static str> {
        let words = self.entries().iter().map(|entry| entry.written.as_str());
        nearest(text, words.filter(|word| word.len() > 3))
    }
}

impl Word {
    pub fn has(self, folded: &str) -> bool {
        VOCABULARY.words.get(&self).is_some_and(|words| words.contains(folded))
    }
}

/// What `read` makes of the longest phrase that `words` start with, and how many words that is.
pub fn leading<T>(words: &[&str], read: impl Fn(&str) -> Option<T>) -> Option<(T, usize)> {
    let mut lengths = (1..=words.len().min(LONGEST_PHRASE)).rev();
    lengths.find_map(|length| Some((read(&words[..length].join(" "))?, length)))
}

/// What `read` makes of each phrase of `text`, unless there is a word that it cannot read.
pub fn phrases<T>(text: &str, read: impl Fn(&str) -> Option<T>) -> Option<Vec<T>> {
    let folded = fold(text);
    let words: Vec<_> = folded.split_whitespace().collect();
    let mut rest = &words[..];
    let mut found = Vec::new();
    while !rest.is_empty() {
        let (phrase, length) = leading(rest, &read)?;
        found.push(phrase);
        rest = &rest[length..];
    }
    Some(found)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_file_parses_and_no_word_has_two_meanings() {
        for (language, source) in FILES {
            toml::from_str::<File>(source).unwrap_or_else(|error| panic!("{language}: {error}"));
        }
        for (topic, entries) in &VOCABULARY.entries {
            for Entry { meaning, written, .. } in entries {
                assert_eq!(topic.meaning(&fold(written)), Some(meaning.as_str()), "{written}");
                assert!(fold(written).split(' ').count() <= LONGEST_PHRASE, "{written}");
            }
        }
    }
}
