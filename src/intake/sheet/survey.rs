//! Looks through all the rows for what has to be known before any is read: the tables, the order
//! of day and month in each, and what will be left out.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::fields::required_columns;
use super::headings::{Heading, score};
use super::kbart::Kbart;
use super::layout::Layout;
use super::names;
use super::own_export::EXPORT_HEADINGS;
use super::sorting::{self, RowKind};
use super::table::{Row, Table};
use crate::intake::Halt;
use crate::model::codes::{DateOrder, LooseDate};
use crate::model::column::Column;
use crate::model::draft::column_letters;
use crate::model::finding::Finding;
use crate::model::limits::{INTAKE_FINDINGS, NAMES_BYTES, SHEET_TABLES};
use crate::model::options::Options;
use crate::model::text::tidy;
use crate::rules::feed::column_unknown;
use crate::rules::feed::feed_limit::FeedLimit;
use crate::rules::feed::feed_not_onix::FeedNotOnix;
use crate::rules::feed::row_doubtful::RowDoubtful;
use crate::rules::form::cell_doubtful::CellDoubtful;
use crate::rules::metadata::contributor_ambiguous::ContributorAmbiguous;

/// A separator in so many cells is the convention of its column, which is asked about once.
const CONVENTION: u64 = 3;

/// A row of headings, and what the rows below it show.
struct Section {
    headings: Row,
    layout: Layout,
    /// Whether each column has a value.
    filled: Vec<bool>,
    /// Each order of day and month, with the finding for the first date that shows it.
    orders: Vec<(DateOrder, Finding)>,
    /// Some date can be read in either.
    needs_order: bool,
    /// How many cells of each column of names have each unusual separator.
    separators: BTreeMap<(usize, &'static str), u64>,
    serials: u64,
}

/// The layout of each table, from the top down.
pub fn survey(
    table: &mut Table,
    options: &Options,
    findings: &mut Vec<Finding>,
) -> Result<Vec<Arc<Layout>>, Halt> {
    let found = table.find_headings(|row| score(row, options) > 0)?;
    let (first, _) = found.ok_or_else(|| Halt::at(FeedNotOnix::HeadingsMissing, 1))?;
    let mut section = Section::under(first, options);
    let mut layouts = Vec::new();
    let mut scraps = 0;
    let mut bookmark = table.start();
    while let Some(row) = table.next(&mut bookmark)? {
        let layout = &section.layout;
        let kind = match () {
            () if row.number < layout.row => kind_above_headings(&row, layout),
            () if row.number == layout.row => RowKind::Furniture,
            () if row.number == layout.row + 1
                && row.inherited.iter().any(|&at| layout.column(at).is_some()) =>
            {
                section = Section::under(with_subheadings(&section.headings, &row), options);
                continue;
            }
            () if sorting::continues(&row, layout) => RowKind::Book,
            () => sorting::kind_of(&row, layout, options),
        };
        match kind {
            RowKind::Book => section.note(&row, table.has_exact_cells),
            RowKind::Headings if layouts.len() >= SHEET_TABLES => {
                return Err(Halt::at(
                    FeedLimit::TablesTooMany { tables: SHEET_TABLES as u64 },
                    row.number,
                ));
            }
            RowKind::Headings => {
                let ended = std::mem::replace(&mut section, Section::under(row, options));
                layouts.push(ended.finish(options, findings));
            }
            RowKind::Furniture => {}
            RowKind::Serial => section.serials += 1,
            RowKind::Scrap => {
                scraps += 1;
                findings.extend(skipped(&row, scraps));
            }
        }
    }
    layouts.push(section.finish(options, findings));
    Ok(layouts)
}

/// Above the headings stand a sheet's name and its notes, and now and then a book.
pub fn kind_above_headings(row: &Row, layout: &Layout) -> RowKind {
    const CELLS_OF_A_BOOK: usize = 4;
    let known_cells = row.filled().filter(|&(at, _)| layout.column(at).is_some()).count();
    match () {
        () if sorting::is_old_example(row) => RowKind::Furniture,
        () if known_cells > 1 && sorting::has_isbn_in_its_column(row, layout) => RowKind::Book,
        () if known_cells >= CELLS_OF_A_BOOK || sorting::has_valid_isbn(row) => RowKind::Scrap,
        () => RowKind::Furniture,
    }
}

/// The finding for the `count`th row that is left out.
fn skipped(row: &Row, count: usize) -> Option<Finding> {
    let problem = match count {
        ..INTAKE_FINDINGS => RowDoubtful::RowSkipped,
        INTAKE_FINDINGS => RowDoubtful::RowsSkipped,
        _ => return None,
    };
    let text = row.filled().map(|(_, text)| tidy(text)).collect::<Vec<_>>().join(", ");
    Some(Finding::new(problem, row.number).with_value(&text))
}

/// One mistyped date can turn a whole column round.
fn against_stated_order(order: DateOrder, row: &Row, at: usize) -> Finding {
    let first = if order == DateOrder::Dmy { "day" } else { "month" }.to_owned();
    let finding = Finding::new(CellDoubtful::OrderAgainstStated { first }, row.number);
    Finding { column: Some(column_letters(at)), ..finding }.with_value(&tidy(row.cell(at)))
}

/// Headings in two rows, where one cell above spans several below.
fn with_subheadings(upper: &Row, lower: &Row) -> Row {
    let mut joined = Row { number: lower.number, ..upper.clone() };
    for (at, below) in lower.filled() {
        let above = (0..=at).rev().map(|at| upper.cell(at)).find(|cell| !cell.is_empty());
        let both = format!("{} {below}", above.unwrap_or_default());
        let is_own = Heading::read(&both).is_none() && Heading::read(below).is_some();
        joined.set(at, if is_own { below.to_owned() } else { both });
    }
    joined
}

impl Section {
    fn under(headings: Row, options: &Options) -> Self {
        let layout = Layout::of(&headings, 0, &required_columns(&options.policy), options);
        Self {
            filled: vec![false; headings.cells.len()],
            headings,
            layout,
            orders: Vec::new(),
            needs_order: false,
            separators: BTreeMap::new(),
            serials: 0,
        }
    }

    fn note(&mut self, row: &Row, has_exact_cells: bool) {
        if has_exact_cells && row.cells.len() > self.filled.len() {
            self.filled.resize(row.cells.len(), false);
        }
        for (filled, cell) in self.filled.iter_mut().zip(&row.cells) {
            *filled = *filled || !cell.trim().is_empty();
        }
        let has_names = |(_, it): &(_, &Heading)| {
            matches!(it.column, Column::Contributor(_)) && it.part.is_none()
        };
        for (at, _) in self.layout.own().filter(has_names).filter(|_| !self.layout.is_export) {
            let cell = Some(row.cell(at)).filter(|cell| cell.len() <= NAMES_BYTES);
            if let Some(sign) = cell.and_then(names::unusual_separator) {
                *self.separators.entry((at, sign)).or_default() += 1;
            }
        }
        let dated = [Column::Date, Column::Year, Column::REGISTERED_ON];
        for at in dated.into_iter().flat_map(|column| self.layout.indices(column)) {
            // The century does not bear on the order.
            const ANY_YEAR: u32 = 2000;
            let date = match self.layout.column(at) {
                Some(Column::REGISTERED_ON) => LooseDate::read_past(row.cell(at), ANY_YEAR),
                _ => LooseDate::read(row.cell(at)),
            };
            match date {
                LooseDate::Ordered(_, order) if self.orders.iter().all(|(it, _)| *it != order) => {
                    self.orders.push((order, against_stated_order(order, row, at)));
                }
                LooseDate::Either { .. } => self.needs_order = true,
                _ => {}
            }
        }
    }

    fn finish(self, options: &Options, findings: &mut Vec<Finding>) -> Arc<Layout> {
        let mut layout = Layout::of(
            &self.headings,
            self.filled.len(),
            &required_columns(&options.policy),
            options,
        );
        // The column's own values settle the order, unless they show none or both.
        if let [(order, evidence)] = &self.orders[..] {
            let stated = layout.date_order.replace(*order);
            if self.needs_order && stated.is_some_and(|stated| stated != *order) {
                findings.push(evidence.clone());
            }
        }
        for ((at, sign), cells) in self.separators.into_iter().filter(|(_, it)| *it >= CONVENTION) {
            layout.conventions.push((at, sign));
            let problem = ContributorAmbiguous::ColumnPartedAt { sign: sign.to_owned(), cells };
            let finding = Finding::new(problem, layout.row).with_value(&layout.headings.names[at]);
            findings.push(Finding { column: Some(column_letters(at)), ..finding });
        }
        if self.serials > 0 {
            findings.push(Finding::new(
                RowDoubtful::SerialsSkipped { count: self.serials },
                layout.row,
            ));
        }
        let is_unknown = |at: usize, heading: &str| {
            let is_meant = Heading::is_ignored(heading, options)
                || (layout.kbart.is_some() && Kbart::passes_over(heading));
            layout.column(at).is_none() && !is_meant
        };
        let columns = layout.headings.names.iter().zip(self.filled).enumerate();
        // The export's own columns, such as the version, say nothing of a book.
        let columns = columns.skip(if layout.is_export { EXPORT_HEADINGS.len() } else { 0 });
        let ignored = columns.filter(|(at, (heading, _))| is_unknown(*at, heading)).filter_map(
            |(at, (heading, filled))| {
                let is_known =
                    Heading::read(heading).is_some_and(|it| it.column == Column::REGISTERED_ON);
                let finding =
                    Finding::new(column_unknown::check(heading, filled, is_known)?, layout.row);
                let finding = Finding { column: Some(column_letters(at)), ..finding };
                Some(
                    finding
                        .with_value(heading)
                        .suggesting(Column::nearest_heading(heading).filter(|_| !is_known)),
                )
            },
        );
        findings.extend(ignored.take((10 * INTAKE_FINDINGS).saturating_sub(findings.len())));
        Arc::new(layout)
    }
}
