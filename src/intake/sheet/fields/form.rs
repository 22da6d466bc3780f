//! The form and the file format: from their cells, from the heading of the ISBN, or from the default.

use super::builder::{Builder, split_list};
use super::field::{Cell, Field, Style};
use super::update::{RowUpdate, replace};
use crate::model::codes::Code;
use crate::model::codes::form::{self, NamedForm};
use crate::model::codes::{CodeLists, List};
use crate::model::column::Column;
use crate::model::draft::Tag::{ProductForm, ProductFormDetail};
use crate::model::product::Product;
use crate::model::text::fold;
use crate::model::vocabulary::{Topic, Word};
use crate::rules::form::cell_doubtful::CellDoubtful;

pub const FORM: Field = Field {
    key: "form",
    columns: &[Column::Form],
    in_template: &[Column::Form],
    labels: &["form"],
    is_required: true,
    read: |row| row.form(),
    write,
    take,
    also_in: Some(Column::Isbn),
    ..Field::OPTIONAL
};

pub const FILE_FORMAT: Field = Field {
    key: "file_format",
    columns: &[Column::FileFormat],
    write: |cell| {
        cell.codes(cell.product.description.form.file_formats(), |names, code| {
            names.other("detail", code).unwrap_or_else(|| code.to_string())
        })
    },
    take: take_file_format,
    also_in: Some(Column::Form),
    ..Field::OPTIONAL
};

/// People call an e-book by the format of its file.
fn write(cell: &Cell) -> String {
    let form = &cell.product.description.form;
    let file_format = match cell.style {
        Style::Codes => None,
        Style::Words(names) => form.file_formats().find_map(|code| names.other("detail", code)),
    };
    file_format.unwrap_or_else(|| cell.codes(form.code, |names, code| names.form(code)))
}

fn take(book: &mut Product, row: &RowUpdate) {
    // The first letter of a code tells print from digital, audio and the rest.
    let family = |code: Option<Code>| code?.as_str().chars().next();
    let form = &mut book.description.form;
    let typed = row.product.description.form.code;
    if family(form.code) != family(typed) {
        form.details.clear();
    } else if row.text(Column::Form).is_none_or(|text| names_only_a_file_format(&text)) {
        // "EPUB" does not say how the file is delivered, nor "ISBN print" how the book is bound.
        return;
    }
    form.code = typed;
}

fn names_only_a_file_format(text: &str) -> bool {
    Topic::FileFormat.meaning(&fold(text)).is_some()
}

fn take_file_format(book: &mut Product, row: &RowUpdate) {
    let form = &mut book.description.form;
    let old: Vec<_> = form.file_formats().collect();
    let typed: Vec<_> = row.product.description.form.file_formats().collect();
    // The form's cell has room for only one of several.
    let is_one_of_them = row.text(Column::FileFormat).is_none()
        && typed.first().is_some_and(|format| old.contains(format));
    if !is_one_of_them {
        replace(&mut form.details, |detail| old.contains(detail), typed);
    }
}

fn read(text: &str) -> Option<NamedForm> {
    let code = || {
        let (code, _) = CodeLists::built_in().get(List::FORM, text)?;
        (!Word::FormAbbreviation.has(&fold(text))).then_some(NamedForm::plain(code))
    };
    form::named(text).or_else(code)
}

impl Builder<'_> {
    fn question_forms_without_isbn(&mut self, cells: &[(usize, String)]) {
        let book = self.book;
        let has_isbn = |stated: NamedForm| {
            book.forms_of_row.iter().any(|form| form.is_none_or(|it| it.and(stated).is_some()))
        };
        for (at, text) in cells {
            let stated = alternatives(text);
            // "Print and digital" may be said of every row, whichever ISBNs it has.
            if !stated.is_empty() && !stated.into_iter().any(has_isbn) {
                self.note(CellDoubtful::FormWithoutIsbn, *at, text);
            }
        }
    }

    fn form(&mut self) {
        let layout = &self.book.layout;
        let Some(place) = layout.indices(Column::Form).next() else { return };
        // Our own export has codes, even those that a person would mean as abbreviations.
        let is_code = |(_, text): &(usize, String)| text.len() == 2;
        if layout.is_export && self.filled(Column::Form).iter().all(is_code) {
            self.leaves(ProductForm, Column::Form, |_| None::<Code>);
            return self.file_formats();
        }
        let mut cells = self.filled(Column::Form);
        let files = self.filled(Column::FileFormat);
        let is_sole_isbn = layout.indices(Column::Isbn).count() == 1;
        let implied = self.book.form;
        if implied.is_some() || cells.iter().any(|(_, text)| read(text).is_some()) {
            cells.retain(|(_, text)| read(text).is_some() || !form::is_only_a_size(text));
        }
        if let Some(implied) = implied.filter(|_| !is_sole_isbn) {
            self.question_forms_without_isbn(&cells);
            // The cells speak of the row's other books too.
            let stated = cells.iter().chain(&files).flat_map(|(_, text)| alternatives(text));
            return self.named_form(
                place,
                stated.fold(implied, |form, more| form.and(more).unwrap_or(form)),
            );
        }

        let stated = cells.iter().map(|(_, text)| read(text)).reduce(|all, more| all?.and(more?));
        let file = files.iter().find_map(|(_, text)| form::named(text));
        let at = cells.first().map_or(place, |(at, _)| *at);
        let known = match stated {
            Some(Some(stated)) => Some(implied.and_then(|it| stated.and(it)).unwrap_or(stated)),
            Some(None) => None,
            None => implied.or(file).or_else(|| read(&self.default(Column::Form, at)?)),
        };
        match known {
            Some(known) => {
                if implied.is_some_and(|implied| implied.and(known).is_none()) {
                    self.note(CellDoubtful::FormAgainstHeading, at, &self.book.cells[at]);
                }
                self.named_form(at, known);
            }
            None if cells.is_empty() => self.leaf(ProductForm, at, ""),
            // The rules say what is unknown, or which two disagree.
            None => {
                for (at, text) in cells {
                    self.leaf(ProductForm, at, read(&text).map_or(text, |it| it.form.to_string()));
                }
            }
        }
        let is_other_book_digital =
            !is_sole_isbn && layout.known().any(|(_, it)| it.form.is_some());
        let lacks_format =
            known.is_some_and(|it| it.file_format.is_none() && !it.form.as_str().starts_with('B'));
        if !is_other_book_digital && (lacks_format || !files.is_empty()) {
            self.file_formats();
        }
    }

    fn file_formats(&mut self) {
        for (at, cell) in self.cells(Column::FileFormat) {
            for text in cell.split(';').map(str::trim) {
                let format = form::named(text).and_then(|form| form.file_format);
                self.leaf(ProductFormDetail, at, format.as_ref().map_or(text, Code::as_str));
            }
        }
    }

    fn named_form(&mut self, at: usize, NamedForm { form, file_format }: NamedForm) {
        self.leaf(ProductForm, at, form);
        if let Some(format) = file_format {
            self.leaf(ProductFormDetail, at, format);
        }
    }
}

/// The forms in a cell such as `Rústica y EPUB`.
fn alternatives(text: &str) -> Vec<NamedForm> {
    let listed = || split_list(text).iter().filter_map(|part| read(part)).collect();
    read(text).map_or_else(listed, |form| vec![form])
}
