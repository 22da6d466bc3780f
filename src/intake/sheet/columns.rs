//! What each column of a sheet holds, by its heading in English or Spanish.

use super::Row;
use crate::model::codes::onix::contributor_role::{self, AUTHOR, ILLUSTRATOR, TRANSLATOR};
use crate::model::codes::onix::language_role;
use crate::model::codes::{Code, DateOrder};
use crate::model::text::{fold, nearest, tidy};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
    Form,
    FileFormat,
    Edition,
    /// Languages with this role of ONIX list 22.
    Language(Code),
    Imprint,
    Publisher,
    Country,
    Status,
    Date,
    Parent,
}

const EDITOR: Column = Column::Contributor(contributor_role::EDITOR);

/// The first heading of each column is its English name. `docs/input.md` lists them all.
pub const HEADINGS: [(Column, &str); 22] = [
    (Column::Isbn, "ISBN, EAN, GTIN, ISBN number, Número ISBN, Código ISBN, ISBN/EAN"),
    (Column::Reference, "Reference, Record reference, Referencia"),
    (Column::Title, "Title, Book title, Título, Título del libro, Título de la obra"),
    (Column::Subtitle, "Subtitle, Subtítulo"),
    (Column::PartNumber, "Volume, Part number, Volumen, Tomo"),
    (Column::Series, "Series, Collection, Serie, Colección"),
    (
        Column::SeriesNumber,
        "Number in series, Series number, Número en la colección, Número de colección, Número en la serie",
    ),
    (
        Column::Contributor(AUTHOR),
        "Author, Authors, Contributor, Contributors, Autor, Autora, Autores, Autoras, Autoría",
    ),
    (EDITOR, "Editor, Editors, Edited by, Editor literario, Editores"),
    (
        Column::Contributor(TRANSLATOR),
        "Translator, Translators, Traductor, Traductora, Traductores, Traducción",
    ),
    (
        Column::Contributor(ILLUSTRATOR),
        "Illustrator, Illustrators, Ilustrador, Ilustradora, Ilustradores",
    ),
    (Column::Form, "Form, Format, Product form, Binding, Formato, Forma, Encuadernación, Soporte"),
    (Column::FileFormat, "File format, Product form detail, Formato de archivo, Formato digital"),
    (Column::Edition, "Edition, Edition number, Edición, Número de edición"),
    (
        Column::Language(language_role::OF_TEXT),
        "Language, Languages, Language code, Idioma, Idiomas, Lengua",
    ),
    (
        Column::Language(language_role::ORIGINAL),
        "Original language, Idioma original, Lengua original",
    ),
    (Column::Imprint, "Imprint, Sello, Sello editorial"),
    (Column::Publisher, "Publisher, Publisher name, Editorial, Editora, Casa editorial"),
    (
        Column::Country,
        "Country, Country of publication, País, País de publicación, País de edición",
    ),
    (Column::Status, "Publishing status, Estado de publicación"),
    (
        Column::Date,
        "Publication date, Date, Pub date, Published, Date of publication, Year, Fecha de publicación, Fecha, Fecha de edición, Año",
    ),
    (Column::Parent, "Parent ISBN, ISBN de la obra completa, ISBN padre"),
];

fn all_headings() -> impl Iterator<Item = (Column, &'static str)> {
    HEADINGS
        .iter()
        .flat_map(|&(column, headings)| headings.split(", ").map(move |heading| (column, heading)))
}

impl Column {
    /// Ignores case, accents, spacing, a note in brackets, an ending such as `/a`, and a number as
    /// in `Author 2`.
    fn headed(heading: &str) -> Option<Self> {
        static KEYS: std::sync::LazyLock<Vec<(String, Column)>> = std::sync::LazyLock::new(|| {
            all_headings().map(|(column, heading)| (key(heading), column)).collect()
        });
        let key =
            key(heading.split(['(', '[', '/']).next().filter(|heading| heading.len() < 100)?);
        KEYS.iter().find(|(known, _)| *known == key).map(|&(_, column)| column)
    }

    pub fn nearest_heading(heading: &str) -> Option<&'static str> {
        nearest(heading, all_headings().map(|(_, heading)| heading))
    }
}

fn key(heading: &str) -> String {
    fold(heading).replace(|c: char| c == ' ' || c.is_ascii_digit(), "")
}

/// The columns of one sheet.
pub struct Layout {
    pub headings: Vec<String>,
    pub columns: Vec<Option<Column>>,
    pub date_order: Option<DateOrder>,
}

impl Layout {
    /// How many columns `row` names, or zero if it is not a row of headings.
    pub fn score(row: &Row) -> usize {
        let columns: Vec<_> = row.cells.iter().filter_map(Column::headed).collect();
        if columns.len() >= if columns.contains(&Column::Isbn) { 2 } else { 3 } {
            columns.len()
        } else {
            0
        }
    }

    pub fn of(row: &Row) -> Self {
        let headings: Vec<_> = row.cells.iter().map(|cell| tidy(cell).into_owned()).collect();
        let mut columns: Vec<_> = headings.iter().map(|heading| Column::headed(heading)).collect();
        let position = |wanted: &str| headings.iter().position(|heading| key(heading) == wanted);
        // In Spanish the "editor" is the publisher, unless another column is.
        if let Some(editor) = position("editor")
            .filter(|_| position("titulo").is_some() && !columns.contains(&Some(Column::Publisher)))
        {
            columns[editor] = Some(Column::Publisher);
        }
        // A year says nothing more where there is a whole date.
        if columns.iter().filter(|&&column| column == Some(Column::Date)).count() > 1 {
            position("year")
                .or_else(|| position("ano"))
                .into_iter()
                .for_each(|year| columns[year] = None);
        }
        Self { headings, columns, date_order: None }
    }

    /// Adds columns with no heading.
    pub fn widen(&mut self, width: usize) {
        self.headings.resize(width, String::new());
        self.columns.resize(width, None);
    }

    pub fn indices(&self, wanted: Column) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&index| self.columns[index] == Some(wanted))
    }

    /// Whether `row` is the headings again, as where two lists were pasted together.
    pub fn is_repeated_in(&self, row: &Row) -> bool {
        let mut known = self.columns.iter().enumerate().filter(|(_, column)| column.is_some());
        known.all(|(index, _)| {
            row.cells.get(index).is_some_and(|cell| cell.trim() == self.headings[index])
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn headings_as_people_write_them() {
        for (heading, column) in [
            (" isbn-13 ", Column::Isbn),
            ("TITULO*", Column::Title),
            ("Autor/a", Column::Contributor(AUTHOR)),
            ("Author(s)", Column::Contributor(AUTHOR)),
            ("Autor 2", Column::Contributor(AUTHOR)),
            ("publication_date", Column::Date),
            ("Fecha de publicación (dd/mm/aaaa)", Column::Date),
        ] {
            assert_eq!(Column::headed(heading), Some(column), "{heading}");
        }
        assert_eq!(Column::headed("Título original"), None);
    }

    #[test]
    fn the_docs_list_every_heading() {
        let docs = include_str!("../../../docs/input.md");
        HEADINGS.iter().for_each(|(_, headings)| assert!(docs.contains(headings), "{headings}"));
    }
}
