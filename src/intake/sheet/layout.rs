//! The columns of one table of a sheet.

use super::headings::{Heading, NamePart};
use super::kbart::Kbart;
use super::own_export;
use super::table::Row;
use crate::model::codes::DateOrder;
use crate::model::codes::onix::contributor_role::EDITOR;
use crate::model::column::Column;
use crate::model::defaults::Defaults;
use crate::model::draft::Headings;
use crate::model::limits::QUOTED_CHARS;
use crate::model::options::Options;
use crate::model::text::{clip, fold, tidy};
use crate::model::vocabulary::Topic;

pub struct Layout {
    /// The number of the row that has the headings.
    pub row: u32,
    pub headings: Headings,
    /// What each of those says.
    pub columns: Vec<Option<Heading>>,
    /// The indices of the columns that are read.
    known: Vec<usize>,
    pub date_order: Option<DateOrder>,
    pub defaults: Defaults,
    /// The sheet is our own CSV export.
    pub is_export: bool,
    /// The sheet is a correction, whose every column was chosen.
    pub is_correction: bool,
    /// The sheet is an old register, whose empty cells clear nothing.
    pub is_takeover: bool,
    pub kbart: Option<Kbart>,
    /// The columns of names in which an unusual separator recurs, each with that separator.
    pub conventions: Vec<(usize, &'static str)>,
}

impl Layout {
    /// `width` is that of the widest row that cannot have slipped. The `required` columns that the
    /// sheet lacks are added after its own.
    pub fn of(row: &Row, width: usize, required: &[Column], options: &Options) -> Self {
        let mut names: Vec<_> =
            row.cells.iter().map(|cell| clip(&tidy(cell), QUOTED_CHARS).into_owned()).collect();
        names.resize(width.max(names.len()), String::new());
        let mut columns: Vec<_> = row.cells.iter().map(|cell| Heading::of(cell, options)).collect();
        columns.resize(names.len(), None);
        let language = language_of(&names);
        settle_editor(&names, &mut columns, language, options);
        settle_name_parts(&mut columns);

        let unused =
            names.iter().zip(&columns).filter(|(name, it)| it.is_none() && !name.is_empty());
        let unused: Vec<_> = unused.map(|(name, _)| name.as_str()).collect();
        let unused = clip(&unused.join(", "), QUOTED_CHARS).into_owned();
        let width = names.len();
        let is_export = own_export::has_its_headings(&names);
        for column in required.iter().copied().chain(options.defaults.columns()) {
            let serves = |heading: &Heading| match (heading.column, column) {
                (Column::Contributor(_), Column::AUTHOR)
                    if options.defaults.cell(column).is_none() =>
                {
                    true
                }
                (Column::Year, Column::Date) => true,
                (ours, wanted) => ours == wanted,
            };
            if !columns.iter().flatten().any(serves) {
                names.push(column.heading(language).to_owned());
                columns.push(Some(Heading::plain(column)));
            }
        }
        Self {
            row: row.number,
            kbart: Kbart::of(&names),
            conventions: Vec::new(),
            headings: Headings { names, width, unused },
            known: (0..columns.len()).filter(|&at| columns[at].is_some()).collect(),
            date_order: columns
                .iter()
                .flatten()
                .find_map(|it| it.date_order)
                .or(options.date_order),
            columns,
            defaults: options.defaults.clone(),
            is_export,
            is_correction: options.is_correction,
            is_takeover: options.is_takeover,
        }
    }

    /// Each column that is read, with its index. The last may be ones that the sheet lacks.
    pub fn known(&self) -> impl Iterator<Item = (usize, &Heading)> {
        self.known.iter().filter_map(|&at| Some((at, self.columns[at].as_ref()?)))
    }

    /// Those of them that the sheet has.
    pub fn own(&self) -> impl Iterator<Item = (usize, &Heading)> {
        self.known().filter(|&(at, _)| at < self.headings.width)
    }

    pub fn indices(&self, wanted: Column) -> impl Iterator<Item = usize> {
        self.known().filter(move |(_, it)| it.column == wanted).map(|(at, _)| at)
    }

    pub fn column(&self, at: usize) -> Option<Column> {
        Some(self.columns[..self.headings.width].get(at)?.as_ref()?.column)
    }

    /// Whether `row` is the headings again, as on each printed page.
    pub fn is_repeated_in(&self, row: &Row) -> bool {
        self.own().all(|(at, _)| fold(row.cell(at)) == fold(&self.headings.names[at]))
    }
}

/// That of most of the headings.
fn language_of(names: &[String]) -> &'static str {
    let entries: Vec<_> =
        names.iter().filter_map(|name| Topic::Heading.entry(&fold(name))).collect();
    // "ISBN" is the same in every language.
    let entries: Vec<_> = entries.into_iter().filter(|entry| entry.meaning != "isbn").collect();
    let votes =
        |language: &&str| entries.iter().filter(|entry| entry.language == *language).count();
    ["fr", "pt", "es", "en"].into_iter().max_by_key(votes).unwrap_or_default()
}

/// In Spanish and Portuguese the "editor" is the publisher, unless another column is.
fn settle_editor(
    names: &[String],
    columns: &mut [Option<Heading>],
    language: &str,
    options: &Options,
) {
    // A column of publishers that is ignored still shows what the sheet means by "editor".
    let ignored = names.iter().filter(|name| Heading::is_ignored(name, options));
    let ignored = ignored.filter_map(|name| Heading::read(name));
    let has_publisher =
        columns.iter().flatten().copied().chain(ignored).any(|it| it.column == Column::Publisher);
    // A correction has no column of publishers only because it leaves the publisher alone.
    let is_mapped =
        options.is_correction || options.columns.iter().any(|(theirs, _)| theirs == "editor");
    for (name, heading) in
        names.iter().zip(columns).filter(|_| language != "en" && !has_publisher && !is_mapped)
    {
        if fold(name) == "editor"
            && heading.is_some_and(|it| it.column == Column::Contributor(EDITOR))
        {
            *heading = Some(Heading::plain(Column::Publisher));
        }
    }
}

/// A column of given names is that only beside one of family names. Alone, "Nombre del autor" has
/// whole names, and "Nombre" could have anything.
fn settle_name_parts(columns: &mut [Option<Heading>]) {
    let with_part = |part| {
        let all = columns.iter().flatten().filter(|it| it.part == Some(part));
        all.map(|it| (it.column, it.number)).collect::<foldhash::HashSet<_>>()
    };
    let given = with_part(NamePart::Given);
    let family = with_part(NamePart::Family);
    for slot in columns {
        let Some(heading) = slot.filter(|it| it.part.is_some()) else { continue };
        let key = (heading.column, heading.number);
        if !(given.contains(&key) && family.contains(&key)) {
            *slot = (!heading.is_bare).then_some(Heading { part: None, ..heading });
        }
    }
}
