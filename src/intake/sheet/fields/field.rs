//! [`Field`]: all that is known about one registered field.

use super::builder::Builder;
use super::update::RowUpdate;
use crate::model::codes::Code;
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::policy::Policy;
use crate::model::product::Product;
use crate::rules::rule::Rule;

pub struct Field {
    /// Its heading in the CSV export.
    pub key: &'static str,
    /// The columns that state it, the usual one first. Their headings are in `vocabulary/`.
    pub columns: &'static [Column],
    /// Those of them that the template and the title form have.
    pub in_template: &'static [Column],
    /// The labels under which people see it, which the catalogues know as `field-<label>`.
    pub labels: &'static [&'static str],
    /// The minimum metadata needs it.
    pub is_required: bool,
    /// For a detail beyond the minimum, the rule by which an agency may require it.
    pub required_by: Option<&'static Rule>,
    /// Anyone may see it, and not only the agency and the publisher.
    pub is_public: bool,
    /// The block of ONIX that it stands in.
    pub block: Tag,
    /// Adds what the row's cells say to its draft.
    pub read: fn(&mut Builder),
    /// The text of a cell that reads back as the same value. Two values are the same to a sheet
    /// if they are written the same.
    pub write: fn(&Cell) -> String,
    /// Puts the row's value into a registered book, and keeps what a cell cannot express.
    pub take: fn(&mut Product, &RowUpdate),
    /// Another field's column that may state this one too, as "EPUB" under "Form" does.
    pub also_in: Option<Column>,
    /// Its cell means something only beside another field, which the book may have and the row lack.
    pub is_dependent: bool,
}

impl Field {
    /// What a field's module need not repeat. A field that leaves `read` as it is here shares an
    /// ONIX composite with another, which reads both.
    pub(super) const OPTIONAL: Self = Self {
        key: "",
        columns: &[],
        in_template: &[],
        labels: &[],
        is_required: false,
        required_by: None,
        is_public: true,
        block: Tag::DescriptiveDetail,
        read: |_| (),
        write: |_| String::new(),
        take: |_, _| (),
        also_in: None,
        is_dependent: false,
    };

    /// Whether a sheet needs its column. Of the columns that one rule accepts, the first stands for all.
    pub fn is_needed_under(&self, policy: &Policy) -> bool {
        let is_asked_for = self.required_by.is_some_and(|rule| rule.is_on_under(policy));
        self.is_required || (is_asked_for && !self.labels.is_empty())
    }

    pub fn has(&self, column: Column) -> bool {
        // The field of the authors is that of every other role too.
        let column = if let Column::Contributor(_) = column { Column::AUTHOR } else { column };
        self.columns.contains(&column)
    }

    /// An edition that has a kind and no number has no code to show for it.
    pub fn has_value(&self, product: &Product) -> bool {
        !self.text(product, Style::Codes).is_empty()
            || (self.has(Column::Edition) && !product.description.edition.kinds.is_empty())
    }

    /// What its usual column has for `product`.
    pub fn text(&self, product: &Product, style: Style) -> String {
        (self.write)(&Cell { product, column: self.columns[0], style })
    }
}

/// A cell to write.
pub struct Cell<'c> {
    pub product: &'c Product,
    pub column: Column,
    pub style: Style<'c>,
}

#[derive(Clone, Copy)]
pub enum Style<'s> {
    /// For programs, as the CSV export has it.
    Codes,
    /// For people, in their language.
    Words(&'s dyn CodeNames),
}

/// What codes are called in one language.
pub trait CodeNames {
    /// The language, as the vocabulary knows it.
    fn language_id(&self) -> &'static str;
    fn language(&self, code: Code) -> String;
    fn country(&self, code: Code) -> String;
    fn form(&self, code: Code) -> String;
    /// A code of another `kind`, such as `detail`, if it has a name.
    fn other(&self, kind: &str, code: Code) -> Option<String>;
}

impl Cell<'_> {
    /// The `codes` as a list, each in words by `name` if the cell is for people.
    pub(super) fn codes(
        &self,
        codes: impl IntoIterator<Item = Code>,
        name: fn(&dyn CodeNames, Code) -> String,
    ) -> String {
        list(codes.into_iter().map(|code| match self.style {
            Style::Codes => code.to_string(),
            Style::Words(names) => name(names, code),
        }))
    }
}

/// The text of a cell with no value, one or several.
pub fn list(values: impl IntoIterator<Item = impl ToString>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join("; ")
}
