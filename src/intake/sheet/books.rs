//! Turns a row into its books, one for each ISBN, with what each cell comes to.

use std::sync::Arc;

use super::cells::{self, Content};
use super::layout::Layout;
use super::own_export;
use super::table::Row;
use crate::intake::xml::scrub;
use crate::model::codes::form::{self, NamedForm};
use crate::model::column::Column;
use crate::model::draft::column_letters;
use crate::model::finding::{Finding, Problem};
use crate::model::isbn::Isbn;
use crate::model::text::tidy;
use crate::rules::feed::row_doubtful::RowDoubtful;
use crate::rules::form::cell_doubtful::CellDoubtful;
use crate::rules::form::cell_unusable::CellUnusable;
use crate::rules::form::record_malformed::RecordMalformed;
use crate::rules::form::text_repaired::TextRepaired;
use crate::rules::isbn::isbn_annulled;

#[derive(Clone)]
pub struct Book {
    pub layout: Arc<Layout>,
    pub row: u32,
    /// One for each column of the layout, and empty where it has no value to read.
    pub cells: Vec<String>,
    /// The one that its ISBN's heading implies.
    pub form: Option<NamedForm>,
    /// Those that remarks after its ISBNs name, by their columns.
    remarked: Vec<(usize, NamedForm)>,
    /// The other ISBNs of its row, each with its column.
    pub other_forms: Vec<(usize, Isbn, Option<NamedForm>)>,
    /// The form of each ISBN of its row, where a heading or a remark says it.
    pub forms_of_row: Vec<Option<NamedForm>>,
    pub findings: Vec<Finding>,
    /// Its cells cannot be trusted to be in their columns.
    pub is_broken: bool,
    /// It is the row of a retired number in our own export.
    pub is_retired: bool,
    /// The version that such a row was exported from.
    pub exported_version: Option<u32>,
}

impl Book {
    /// `above` has the cells of the book before it, for a ditto to repeat.
    pub fn of(row: &Row, layout: &Arc<Layout>, above: &[String]) -> Self {
        let mut book = Self {
            layout: Arc::clone(layout),
            row: row.number,
            cells: vec![String::new(); layout.columns.len()],
            form: None,
            remarked: Vec::new(),
            other_forms: Vec::new(),
            forms_of_row: Vec::new(),
            findings: Vec::new(),
            is_broken: false,
            is_retired: layout.is_export && own_export::is_retired(&row.cells),
            exported_version: layout.is_export.then(|| own_export::version(&row.cells)).flatten(),
        };
        book.check_row(row);
        for (at, heading) in layout.own() {
            let text = scrub(row.cell(at)).0;
            let above =
                above.get(at).filter(|text| !text.is_empty() && heading.column != Column::Isbn);
            book.cells[at] = book.read_cell(at, heading.column, text.trim(), above);
            let is_in_doubt = (row.converted.contains(&at) && takes_text(heading.column))
                || (heading.column == Column::Date && cells::may_be_october(&text));
            if is_in_doubt && !book.cells[at].is_empty() {
                book.findings.push(book.finding(CellDoubtful::KeptAsNumber, at, &text));
            }
            // Only an old register has rows for numbers that name no book.
            if layout.is_takeover && heading.column == Column::Title {
                let finding = isbn_annulled::in_title(&text).map(|it| book.finding(it, at, &text));
                book.findings.extend(finding);
            }
        }
        book
    }

    fn read_cell(
        &mut self,
        at: usize,
        column: Column,
        text: &str,
        above: Option<&String>,
    ) -> String {
        if self.layout.is_export && !matches!(column, Column::Isbn | Column::Parent) {
            return own_export::unguarded(text);
        }
        let problem = match (cells::content(text, column), above) {
            (Content::Value, _) if matches!(column, Column::Isbn | Column::Parent) => {
                return self.isbn(at, text);
            }
            (Content::Value, _) => {
                return cells::whole_number(text)
                    .filter(|_| takes_a_number(column))
                    .unwrap_or(text)
                    .to_owned();
            }
            (Content::Nothing, _) => return String::new(),
            // KBART writes 0 for no volume.
            (Content::LikelyNothing, _) if self.layout.kbart.is_some() => return String::new(),
            (Content::LikelyNothing, _) => {
                self.findings.push(self.finding(CellDoubtful::TakenForNothing, at, text));
                return String::new();
            }
            (Content::DateStandIn, _) if column == Column::REGISTERED_ON => {
                CellUnusable::RegistrationDayStandIn
            }
            (Content::DateStandIn, _) => CellUnusable::DateStandIn,
            (Content::Ditto, Some(above)) => {
                let finding = self.finding(CellDoubtful::DittoRead, at, text);
                self.findings.push(finding.suggesting(Some(tidy(above))));
                return above.clone();
            }
            (Content::Ditto, None) => CellUnusable::DittoAlone,
            (Content::FormulaError, _) => CellUnusable::FormulaFailed,
            (Content::Formula, _) => CellUnusable::FormulaUncalculated,
        };
        self.findings.push(self.finding(problem, at, text));
        String::new()
    }

    fn isbn(&mut self, at: usize, text: &str) -> String {
        let (number, remark) = cells::without_remark(text);
        if let Some(remark) = remark {
            self.read_remark(remark, at, text);
        }
        let isbn = cells::isbn(&tidy(number));
        let Some(padded) = cells::with_leading_zeros(&isbn) else { return isbn };
        self.findings
            .push(self.finding(CellDoubtful::ZerosRestored, at, text).suggesting(Some(&padded)));
        padded
    }

    fn read_remark(&mut self, remark: &str, at: usize, cell: &str) {
        // Libraries write "hbk : alk. paper".
        let start = remark.split([':', ',', ';']).next().unwrap_or_default();
        let is_its_own = self.layout.column(at) == Some(Column::Isbn);
        if let Some(problem) = isbn_annulled::in_remark(remark).filter(|_| is_its_own) {
            self.findings.push(self.finding(problem, at, cell));
        } else if let Some(form) = form::named(remark).or_else(|| form::named(start)) {
            self.remarked.push((at, form));
        } else {
            self.findings.push(self.finding(CellDoubtful::RemarkIgnored, at, cell));
        }
    }

    /// Notes what was repaired in the cells, and whether they can be trusted to be in their columns.
    fn check_row(&mut self, row: &Row) {
        let control =
            row.cells.iter().enumerate().find_map(|(at, cell)| Some((at, scrub(cell).1?.1)));
        if let Some((at, control)) = control {
            let code = format!("U+{:04X}", u32::from(control));
            self.findings.push(self.finding(TextRepaired::ControlCharacter, at, &code));
        }
        let overflow = row.filled().find(|&(at, _)| at >= self.layout.headings.width);
        self.is_broken = overflow.is_some() || row.has_stray_quote;
        if let Some((at, cell)) = overflow {
            let finding =
                Finding::new(RecordMalformed::RowOverflows, row.number).with_value(&tidy(cell));
            self.findings.push(Finding { column: Some(column_letters(at)), ..finding });
        } else if row.has_stray_quote {
            self.findings.push(Finding::new(RecordMalformed::QuoteStray, row.number));
        }
        let doubts = [
            (row.is_hidden, RowDoubtful::RowHidden),
            (row.number < self.layout.row, RowDoubtful::RowAboveHeadings),
        ];
        for (_, problem) in doubts.into_iter().filter(|(applies, _)| *applies) {
            self.findings.push(Finding::new(problem, row.number));
        }
    }

    /// A finding about the cell in the column with this index.
    pub fn finding(&self, problem: impl Into<Problem>, at: usize, value: &str) -> Finding {
        let headings = &self.layout.headings;
        let column = (at < headings.width).then(|| column_letters(at));
        let path = headings.names.get(at).cloned();
        Finding { column, path, ..Finding::new(problem, self.row) }.with_value(&tidy(value))
    }

    /// The form of the ISBN in the column `at`, whose heading implies the one that is `headed`.
    fn form_of(&self, at: usize, headed: Option<NamedForm>) -> Option<NamedForm> {
        let remarked =
            self.remarked.iter().find(|(column, _)| *column == at).map(|&(_, form)| form);
        remarked.map(|form| headed.and_then(|it| it.and(form)).unwrap_or(form)).or(headed)
    }

    /// KBART has a date for the printed book, and one for that online.
    fn drop_dates_of_other_forms(&mut self) {
        for (at, heading) in self.layout.own().filter(|(_, it)| it.column == Column::Date) {
            if heading.form.zip(self.form).is_some_and(|(dated, own)| dated.and(own).is_none()) {
                self.cells[at].clear();
            }
        }
    }

    fn live_isbn_in(&self, at: usize) -> Option<Isbn> {
        let is_annulled = self.findings.iter().any(|finding| is_annulment_in(finding, at));
        self.cells[at].parse().ok().filter(|_| !is_annulled)
    }

    /// One for each ISBN whose heading implies a form, and one for the other ISBNs, which must agree.
    pub fn for_each_isbn(mut self) -> Vec<Self> {
        let layout = Arc::clone(&self.layout);
        let is_filled = |&(at, _): &(usize, _)| !self.cells[at].is_empty();
        let all = layout
            .known()
            .filter(|(_, it)| it.column == Column::Isbn)
            .map(|(at, it)| (at, self.form_of(at, it.form)));
        let mut numbers: Vec<_> = all.filter(is_filled).collect();
        numbers.sort_by_key(|(_, form)| form.is_none());
        let mut groups: Vec<(Option<NamedForm>, Vec<usize>)> = Vec::new();
        for (at, form) in numbers {
            let isbn = |at: usize| self.cells[at].parse::<Isbn>().ok();
            // Columns such as ISBN-10 and EAN give a number again.
            let is_again = |columns: &[usize]| {
                form.is_none() && isbn(at).is_some() && isbn(at) == isbn(columns[0])
            };
            match groups.iter_mut().find(|(known, columns)| *known == form || is_again(columns)) {
                Some((_, columns)) => columns.push(at),
                None => groups.push((form, vec![at])),
            }
        }
        self.forms_of_row = groups.iter().map(|(form, _)| *form).collect();
        if groups.len() <= 1 {
            self.form = groups.first().and_then(|(form, _)| *form);
            self.drop_dates_of_other_forms();
            let mut books = vec![self];
            if layout.indices(Column::Isbn).count() > 1 {
                keep_one_print_run(&mut books);
            }
            return books;
        }
        groups.sort_by_key(|(_, columns)| columns[0]);
        let book_of = |(form, columns): &(Option<NamedForm>, Vec<usize>)| {
            let mut book = Self { form: *form, ..self.clone() };
            for at in layout.indices(Column::Isbn).filter(|at| !columns.contains(at)) {
                book.cells[at].clear();
                book.findings.retain(|finding| !is_annulment_in(finding, at));
            }
            let own = self.live_isbn_in(columns[0]);
            let others = groups.iter().filter_map(|(form, columns)| {
                let isbn = self.live_isbn_in(columns[0]).filter(|&isbn| Some(isbn) != own)?;
                Some((columns[0], isbn, *form))
            });
            book.other_forms = others.collect();
            book.drop_dates_of_other_forms();
            // A reference is of one book.
            layout.indices(Column::Reference).for_each(|at| book.cells[at].clear());
            book
        };
        let mut books: Vec<_> = groups.iter().map(book_of).collect();
        keep_one_print_run(&mut books);
        books
    }
}

fn is_annulment_in(finding: &Finding, at: usize) -> bool {
    finding.rule == isbn_annulled::RULE.id && finding.column == Some(column_letters(at))
}

/// A row's print run is of its first printed book, or the copies would be counted twice.
fn keep_one_print_run(books: &mut [Book]) {
    let is_printed = |book: &Book| book.form.is_none_or(|it| !form::is_online(it.form));
    let keeper = books.iter().position(is_printed);
    for (index, book) in books.iter_mut().enumerate().filter(|&(index, _)| Some(index) != keeper) {
        let problem = match keeper {
            Some(_) => is_printed(book).then_some(CellDoubtful::PrintRunShared),
            None => (index == 0).then_some(CellDoubtful::PrintRunOfNoBook),
        };
        for at in Arc::clone(&book.layout).indices(Column::PRINT_RUN) {
            let was_stated = !std::mem::take(&mut book.cells[at]).is_empty();
            let finding = problem.clone().filter(|_| was_stated).map(|it| book.finding(it, at, ""));
            book.findings.extend(finding);
        }
    }
}

fn takes_text(column: Column) -> bool {
    use Column::*;
    matches!(
        column,
        Title | Subtitle | PartNumber | Series | SeriesNumber | Imprint | Publisher | CoPublisher
    )
}

fn takes_a_number(column: Column) -> bool {
    use Column::*;
    matches!(column, Date | Year | Edition | PartNumber | SeriesNumber | Column::REGISTERED_ON)
}
