//! KBART, the list of titles that academic publishers keep for libraries.

use super::table::Row;
use crate::model::codes::form::NamedForm;
use crate::model::codes::onix::{contributor_role, product_form};
use crate::model::column::Column;

const TITLE: &str = "publication_title";
const TYPE: &str = "publication_type";
const IDENTIFIERS: [&str; 2] = ["print_identifier", "online_identifier"];
/// Its columns that say nothing which is registered, and are passed over without a word.
const UNREGISTERED: &str = "date_first_issue_online num_first_vol_online num_first_issue_online \
    date_last_issue_online num_last_vol_online num_last_issue_online title_url title_id embargo_info \
    coverage_depth coverage_notes notes publication_type parent_publication_title_id \
    preceding_publication_title_id access_type";

/// Whether a text file starts as one. It then has no quoting.
pub fn starts(text: &str) -> bool {
    let first_line = text.lines().next().unwrap_or_default();
    first_line.contains('\t') && [TITLE, IDENTIFIERS[0]].iter().all(|it| first_line.contains(it))
}

/// What one of its own headings holds, and for the book in which form.
pub fn column(heading: &str) -> Option<(Column, Option<NamedForm>)> {
    let print = Some(NamedForm::plain(product_form::BOOK));
    let online = Some(NamedForm::plain(product_form::DOWNLOAD));
    Some(match heading {
        "print_identifier" => (Column::Isbn, print),
        "online_identifier" => (Column::Isbn, online),
        "date_monograph_published_print" => (Column::Date, print),
        "date_monograph_published_online" => (Column::Date, online),
        "first_editor" => (Column::Contributor(contributor_role::EDITOR), None),
        "monograph_volume" => (Column::PartNumber, None),
        "monograph_edition" => (Column::Edition, None),
        _ => return None,
    })
}

/// Where a list has the columns that tell its serials from its books.
pub struct Kbart {
    kind: Option<usize>,
    identifiers: Vec<usize>,
}

impl Kbart {
    pub fn of(headings: &[String]) -> Option<Self> {
        let place = |name: &str| headings.iter().position(|heading| heading == name);
        let identifiers: Vec<_> = IDENTIFIERS.into_iter().filter_map(place).collect();
        (place(TITLE).is_some() && !identifiers.is_empty())
            .then(|| Self { kind: place(TYPE), identifiers })
    }

    pub fn passes_over(heading: &str) -> bool {
        UNREGISTERED.split_whitespace().any(|known| known == heading)
    }

    /// A row with an ISBN is a book, whatever it is called.
    pub fn is_serial(&self, row: &Row) -> bool {
        const ISSN_CHARACTERS: usize = 8;
        let lengths = || self.identifiers.iter().map(|&at| row.cell(at).replace('-', "").len());
        let is_called_one = self.kind.is_some_and(|at| row.cell(at).eq_ignore_ascii_case("serial"));
        lengths().all(|length| length <= ISSN_CHARACTERS)
            && (is_called_one || (self.kind.is_none() && lengths().any(|it| it == ISSN_CHARACTERS)))
    }
}
