//! What a heading says of its column, in any language of the vocabulary.

use super::kbart;
use super::table::Row;
use crate::model::codes::DateOrder;
use crate::model::codes::form::{self, NamedForm};
use crate::model::codes::onix::product_form;
use crate::model::column::Column;
use crate::model::options::Options;
use crate::model::text::fold;
use crate::model::vocabulary::{Topic, Word};

/// Anything longer is a note or a value.
const LONGEST: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NamePart {
    Given,
    Family,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Heading {
    pub column: Column,
    /// That of the books in a column such as `ISBN EPUB`.
    pub form: Option<NamedForm>,
    pub part: Option<NamePart>,
    /// It names a part of a name, and does not say whose.
    pub is_bare: bool,
    /// The 2 of `Autor 2`, which tells which parts make one name.
    pub number: Option<u32>,
    pub date_order: Option<DateOrder>,
    /// It lists everyone, as "Contributors" does, and not only the authors.
    pub is_any_role: bool,
}

impl Heading {
    pub fn plain(column: Column) -> Self {
        Self {
            column,
            form: None,
            part: None,
            is_bare: false,
            number: None,
            date_order: None,
            is_any_role: false,
        }
    }

    /// What the user has mapped it to, or else what it says itself.
    pub fn of(text: &str, options: &Options) -> Option<Self> {
        let heading = Self::read(mapped(text, options).unwrap_or(text));
        heading.filter(|heading| options.is_takeover || heading.column != Column::REGISTERED_ON)
    }

    /// Whether the user has said that the column is not to be read.
    pub fn is_ignored(text: &str, options: &Options) -> bool {
        mapped(text, options).is_some_and(|ours| Word::Ignore.has(&fold(ours)))
    }

    /// Case, accents, a number, an ending such as `/a` and a remark in brackets do not count.
    pub fn read(text: &str) -> Option<Self> {
        let text = Some(text.trim()).filter(|text| text.len() < LONGEST)?;
        if let Some((column, form)) = kbart::column(text) {
            return Some(Self { form, ..Self::plain(column) });
        }
        if let Some(counted) = text.strip_suffix('#') {
            return Self::read(counted)?.counted();
        }
        let folded = fold(&words_apart(text));
        let (numbers, words): (Vec<_>, Vec<_>) =
            folded.split(' ').partition(|word| word.starts_with(|c: char| c.is_ascii_digit()));
        let heading = Column::headed(&words.join(" "))
            .or_else(|| run_together(&words.concat()))
            .map(Self::plain)
            .or_else(|| Self::of_isbn(&words))
            .or_else(|| Self::of_name_part(&words))
            .or_else(|| Self::qualified(text))?;
        let number = numbers.first().and_then(|number| number.parse().ok());
        let is_any_role = heading.is_any_role || Word::AnyRole.has(&words.join(" "));
        Some(Self { number, is_any_role, ..heading })
    }

    /// What the column holds if its heading ends in `#`. `Title #` is a publisher's own number.
    fn counted(self) -> Option<Self> {
        use Column::*;
        match self.column {
            Series => Some(Self::plain(SeriesNumber)),
            Isbn | Parent | Reference | PartNumber | SeriesNumber | Edition => Some(self),
            _ => None,
        }
    }

    fn of_isbn(words: &[&str]) -> Option<Self> {
        let is_isbn = |word: &str| word.ends_with("isbn") || word == "ean";
        let prefix = words.iter().find(|word| is_isbn(word))?.trim_end_matches("isbn");
        let rest = words.iter().copied().filter(|word| !is_isbn(word) && !is_filler(word));
        let rest: Vec<_> =
            rest.chain(Some(prefix).filter(|it| !matches!(*it, "" | "ean"))).collect();
        let form = match rest[..] {
            [] => None,
            ["e"] => Some(NamedForm::plain(product_form::DOWNLOAD)),
            ["p"] => Some(NamedForm::plain(product_form::BOOK)),
            _ => Some(form::named(&rest.join(" "))?),
        };
        Some(Self { form, ..Self::plain(Column::Isbn) })
    }

    /// `Autor (apellidos)`, `Nombre del traductor`, or `Surname` alone.
    fn of_name_part(words: &[&str]) -> Option<Self> {
        let words: Vec<_> =
            words.iter().copied().filter(|word| !is_filler(word) || *word == "de").collect();
        let part_in = |words: &[&str]| match words.join(" ").trim_end_matches(" de") {
            part if Word::GivenNamePart.has(part) => Some(NamePart::Given),
            part => Word::FamilyNamePart.has(part).then_some(NamePart::Family),
        };
        let heading = |part: &[&str], role: &[&str]| {
            let column =
                if role.is_empty() { Column::AUTHOR } else { Column::headed(&role.join(" "))? };
            let heading = Self {
                part: Some(part_in(part)?),
                is_bare: role.is_empty(),
                ..Self::plain(column)
            };
            matches!(column, Column::Contributor(_)).then_some(heading)
        };
        (0..words.len())
            .map(|at| words.split_at(at))
            .find_map(|(first, second)| heading(second, first).or_else(|| heading(first, second)))
    }

    /// A known heading with a known remark. Any other remark may make it another column's.
    fn qualified(text: &str) -> Option<Self> {
        let (head, remark) =
            text.split_once(['(', '[', '/', ':', '\n']).or_else(|| text.split_once(" - "))?;
        let remark = fold(remark);
        let has_order = |kind: Word| kind.has(&remark);
        let date_order = match () {
            () if has_order(Word::DayFirst) => Some(DateOrder::Dmy),
            () => has_order(Word::MonthFirst).then_some(DateOrder::Mdy),
        };
        let heading = Self::read(head).filter(|it| date_order.is_some() || it.takes(&remark))?;
        let is_role = |column: &Column| {
            matches!((heading.column, column), (Column::Contributor(_), Column::Role))
        };
        let column = Column::headed(&remark).filter(is_role).unwrap_or(heading.column);
        Some(Self { column, date_order, ..heading })
    }

    /// Whether a folded `remark` only says how to fill the column in, or says its name again.
    fn takes(&self, remark: &str) -> bool {
        let says_the_same = |words: &str| match (self.column, Column::headed(words)) {
            (Column::Contributor(_), Some(Column::Role | Column::Contributor(_)))
            | (Column::Date, Some(Column::Year))
            | (Column::Publisher, Some(Column::Imprint))
            | (Column::Imprint, Some(Column::Publisher)) => true,
            (Column::Form | Column::FileFormat, None) => form::named(words).is_some(),
            (ours, theirs) => theirs == Some(ours),
        };
        let is_known = |word: &str| {
            let kinds =
                [Word::Remark, Word::GivenNamePart, Word::FamilyNamePart, Word::Conjunction];
            word.chars().count() < 2
                || word.starts_with(|c: char| c.is_ascii_digit())
                || is_filler(word)
                || kinds.iter().any(|kind| kind.has(word))
                || says_the_same(word)
        };
        says_the_same(remark) || remark.split(' ').all(is_known)
    }
}

/// A heading as the user's mappings know it. `Title #` is not `Title`.
pub fn mapping_key(heading: &str) -> String {
    fold(heading) + if heading.contains('#') { "#" } else { "" }
}

fn mapped<'o>(heading: &str, options: &'o Options) -> Option<&'o str> {
    let key = Some(heading).filter(|_| !options.columns.is_empty()).map(mapping_key)?;
    options.columns.iter().find(|(theirs, _)| *theirs == key).map(|(_, ours)| ours.as_str())
}

fn is_filler(word: &str) -> bool {
    Word::Filler.has(word) || Word::Note.has(word)
}

/// With a space between letters and digits, as in `ISBN13`.
fn words_apart(text: &str) -> String {
    let mut apart = String::new();
    for c in text.chars() {
        if apart.ends_with(|last: char| last.is_ascii_digit() != c.is_ascii_digit()) {
            apart.push(' ');
        }
        apart.push(c);
    }
    apart
}

/// The column whose heading has these letters, however they are spaced.
fn run_together(letters: &str) -> Option<Column> {
    static BY_LETTERS: std::sync::LazyLock<foldhash::HashMap<String, Column>> =
        std::sync::LazyLock::new(|| {
            let entries = Topic::Heading.entries().iter().chain(Topic::Role.entries());
            let headings =
                entries.map(|entry| fold(&entry.written)).chain(["edited by".to_owned()]);
            headings
                .filter_map(|heading| Some((heading.replace(' ', ""), Column::headed(&heading)?)))
                .collect()
        });
    BY_LETTERS.get(letters).copied()
}

/// How many columns `row` names, or zero if it is not a row of headings.
pub fn score(row: &Row, options: &Options) -> usize {
    let headings = row.filled().filter_map(|(_, cell)| Heading::of(cell, options));
    let columns: Vec<_> = headings.map(|heading| heading.column).collect();
    let needed = if columns.contains(&Column::Isbn) { 2 } else { 3 };
    let are_various = columns.iter().any(|column| *column != columns[0]);
    if columns.len() >= needed && are_various { columns.len() } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::codes::Code;
    use crate::model::codes::onix::contributor_role::EDITOR;

    #[test]
    fn headings_as_people_write_them() {
        let translator = Column::Contributor(Code::of("B06"));
        for (headings, column) in [
            (
                " isbn-13 |ISBN13|Nº ISBN|ISBN (13 dígitos)|ISBN/EAN|Print ISBN|eISBN",
                Some(Column::Isbn),
            ),
            ("TITULO*|Titre|Título (obligatorio)|BookTitle", Some(Column::Title)),
            (
                "Autor/a|Author(s)|Autor 2|Autor(es)|Nombre del autor|Apellidos",
                Some(Column::AUTHOR),
            ),
            ("Traducción|Translated by|Tradutor|Traductor (apellidos)", Some(translator)),
            ("Edited by|Editores", Some(Column::Contributor(EDITOR))),
            ("publication_date|Fecha de publicación (dd/mm/aaaa)", Some(Column::Date)),
            ("Idioma (original)|Language (original)", Some(Column::Other("original-language"))),
            (
                "Título original|Título (original)|Autor (nacionalidad)|ISBN (anterior)|ISBN original",
                None,
            ),
            ("Autor (país)|Autor (edad)|Título (inglés)|Editorial (NIT)|Title #|ignore", None),
            (
                "Autor (apellidos, nombre)|Autor / Author|Autores (separados por ;)",
                Some(Column::AUTHOR),
            ),
            ("Series #", Some(Column::SeriesNumber)),
            ("Notas|Notes|Fecha (solicitud)|Precio|edited|", None),
        ] {
            for heading in headings.split('|') {
                assert_eq!(Heading::read(heading).map(|it| it.column), column, "{heading}");
            }
        }
    }

    #[test]
    fn an_isbn_column_may_imply_a_form() {
        for (heading, form) in [
            ("ISBN", None),
            ("ISBN impreso", Some("BA")),
            ("ISBN (tapa dura)", Some("BB")),
            ("Electronic ISBN", Some("ED")),
            ("e-ISBN", Some("ED")),
            ("ISBN de la edición digital", Some("ED")),
        ] {
            let implied = Heading::read(heading).unwrap().form.map(|it| it.form);
            assert_eq!(implied, form.map(Code::of), "{heading}");
        }
    }
}
