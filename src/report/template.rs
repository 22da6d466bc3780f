//! The spreadsheet that an agency hands to its publishers to fill in.

use rust_xlsxwriter::{
    DataValidation, DocProperties, ExcelDateTime, Format, FormatAlign, Formula, Workbook,
    Worksheet, XlsxError,
};

use super::output::write_csv_headings;
use super::words::Lang;
use super::xlsx::failed;
use crate::intake::sheet::fields::{FIELDS, is_detail, required_columns};
use crate::model::codes::onix::contributor_role::ILLUSTRATOR;
use crate::model::codes::{Code, CodeLists, List, country};
use crate::model::column::Column;
use crate::model::draft::column_letters;
use crate::model::error::Result;
use crate::model::policy::Policy;
use crate::model::text::fold;

/// The rows that have drop-down lists.
const ROWS: u32 = 2000;
const LATER_COLUMNS: [Column; 3] =
    [Column::PartNumber, Column::Contributor(ILLUSTRATOR), Column::ORIGINAL_LANGUAGE];
const DARK_BLUE: u32 = 0x17456B;
const PALE_BLUE: u32 = 0xDCE6F0;

/// One column of the template, which is also one input of the title form.
pub struct Question {
    pub column: Column,
    /// With a star if it is required.
    pub heading: String,
    pub advice: Option<String>,
    pub is_required: bool,
}

impl Question {
    pub fn about(column: Column, lang: Lang, policy: &Policy) -> Self {
        // A missing imprint is only a warning.
        let is_required = required_columns(policy).contains(&column) && column != Column::Imprint;
        let heading = [column.heading(lang.code()), if is_required { " *" } else { "" }].concat();
        Self { column, heading, advice: lang.about_column(column, "advice"), is_required }
    }

    fn example(&self, lang: Lang) -> String {
        lang.about_column(self.column, "example").unwrap_or_default()
    }
}

pub fn questions(lang: Lang, policy: &Policy) -> Vec<Question> {
    let columns = [&Column::Isbn].into_iter().chain(FIELDS.iter().flat_map(|it| it.in_template));
    columns.map(|&column| Question::about(column, lang, policy)).collect()
}

/// The same for a sheet. Programs fill one by position, so its first columns never move.
fn questions_of_sheet(lang: Lang, policy: &Policy) -> Vec<Question> {
    let mut questions = questions(lang, policy);
    let is_later = |it: &Question| LATER_COLUMNS.contains(&it.column) || is_detail(it.column);
    questions.sort_by_key(is_later);
    questions
}

/// The headings alone, since CSV has no other sheet for an example.
pub fn csv(lang: Lang, policy: &Policy) -> Result<Vec<u8>> {
    let mut out = Vec::new();
    let questions = questions_of_sheet(lang, policy);
    write_csv_headings(&mut out, &questions.iter().map(|it| &*it.heading).collect::<Vec<_>>())?;
    Ok(out)
}

/// What a drop-down list offers for `column`.
pub fn choices(column: Column, lang: Lang) -> Vec<String> {
    if column != Column::Country {
        let listed = lang.about_column(column, "choices").unwrap_or_default();
        return listed.split_terminator('|').map(str::to_owned).collect();
    }
    let codes = CodeLists::built_in().codes(List::COUNTRY);
    let named = |&(code, _): &(Code, _)| {
        Some(lang.country_name(code)).filter(|name| country::named(name) == Some(code))
    };
    let mut names: Vec<_> = codes.iter().filter_map(named).collect();
    names.sort_by_cached_key(|name| fold(name));
    names
}

pub fn xlsx(lang: Lang, policy: &Policy) -> Result<Vec<u8>> {
    workbook(lang, policy).and_then(|mut workbook| workbook.save_to_buffer()).map_err(failed)
}

fn workbook(lang: Lang, policy: &Policy) -> Result<Workbook, XlsxError> {
    let mut books = Worksheet::new();
    let mut lists = Worksheet::new();
    let lists_name = lang.word("template-lists");
    books.set_name(lang.word("template-books"))?.set_freeze_panes(1, 0)?.set_row_height(0, 32)?;
    lists.set_name(&lists_name)?.set_hidden(true);
    let heading = Format::new().set_bold().set_text_wrap().set_align(FormatAlign::VerticalCenter);
    for (at, Question { column, heading: text, is_required, .. }) in
        (0..).zip(questions_of_sheet(lang, policy))
    {
        let look = match is_required {
            true => heading.clone().set_background_color(DARK_BLUE).set_font_color("#FFFFFF"),
            false => heading.clone().set_background_color(PALE_BLUE),
        };
        // As text, an ISBN is not rounded to 9.79E+12, nor a title such as "1-2" made a date.
        let values = if column == Column::Date { "yyyy-mm-dd" } else { "@" };
        let is_wide = matches!(column, Column::Title | Column::AUTHOR);
        books.set_column_format(at, &Format::new().set_num_format(values))?;
        books.set_column_width(at, if is_wide { 34 } else { 20 })?;
        books.write_string_with_format(0, at, text, &look)?;

        let choices = choices(column, lang);
        if !choices.is_empty() {
            let letters = column_letters(at.into());
            let range = format!("={lists_name}!${letters}$1:${letters}${}", choices.len());
            // The list helps, and does not forbid "Español y náhuat".
            let list = DataValidation::new()
                .allow_list_formula(Formula::new(range))
                .show_error_message(false);
            books.add_data_validation(1, at, ROWS, at, &list)?;
            lists.write_column(0, at, choices)?;
        }
    }
    let mut workbook = Workbook::new();
    // A fixed date gives the same bytes every time.
    workbook.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(2026, 1, 1)?),
    );
    for sheet in [books, notes(lang, policy)?, lists] {
        workbook.push_worksheet(sheet);
    }
    Ok(workbook)
}

/// A row for each column, with its example and how to fill it in.
fn notes(lang: Lang, policy: &Policy) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    let bold = wrapped.clone().set_bold();
    sheet.set_name(lang.word("template-notes"))?.set_row_height(0, 48)?;
    sheet.merge_range(0, 0, 0, 2, &lang.word("template-hint"), &wrapped)?;
    sheet.write_row_with_format(2, 0, lang.word("template-notes-headings").split('|'), &bold)?;
    for (row, question) in (3..).zip(questions_of_sheet(lang, policy)) {
        sheet.write_with_format(row, 0, &question.heading, &bold)?;
        sheet.write_with_format(row, 1, question.example(lang), &wrapped)?;
        sheet.write_with_format(row, 2, question.advice.unwrap_or_default(), &wrapped)?;
    }
    for (column, width) in (0..).zip([26, 28, 80]) {
        sheet.set_column_width(column, width)?;
    }
    Ok(sheet)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::output::write_csv_row;
    use crate::testing::{assert_generated, check, rules_in};

    #[test]
    fn the_shipped_templates_are_current_and_have_no_book() {
        for lang in Lang::all() {
            for (ending, bytes) in [
                ("csv", csv(lang, &Policy::default()).unwrap()),
                ("xlsx", xlsx(lang, &Policy::default()).unwrap()),
            ] {
                assert_generated(&format!("assets/template-{}.{ending}", lang.code()), &bytes);
                assert_eq!(rules_in(&check(&bytes)), ["feed-empty"]);
            }
        }
    }

    #[test]
    fn the_example_is_valid_with_every_choice_of_every_list() {
        for lang in Lang::all() {
            let example: Vec<_> = questions_of_sheet(lang, &Policy::default())
                .iter()
                .map(|it| it.example(lang))
                .collect();
            for (at, Question { column, advice, .. }) in
                questions_of_sheet(lang, &Policy::default()).into_iter().enumerate()
            {
                assert!(advice.is_some(), "{column:?}");
                for choice in choices(column, lang).into_iter().chain([example[at].clone()]) {
                    let mut row = example.clone();
                    row[at].clone_from(&choice);
                    let mut filled = csv(lang, &Policy::default()).unwrap();
                    write_csv_row(&mut filled, &row).unwrap();
                    assert_eq!(check(&filled)["summary"]["accepted"], 1, "{choice}");
                }
            }
        }
    }
}
