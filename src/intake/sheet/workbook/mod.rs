//! Reads the sheets of a workbook into tables.
//!
//! The readers are our own because a register needs what general ones drop: the precision that a
//! date shows, hidden rows, formulas that were never calculated, and limits on what a file may cost.

mod dates;
mod grid;
mod ods;
mod xls;
mod xlsx;
mod xml;

use std::io::{Read, Seek};

use zip::ZipArchive;

use super::delimited::Score;
use super::table::Table;
use crate::intake::Halt;
use crate::intake::stream::{Meter, Stream};
use crate::model::finding::Finding;
use crate::model::text::fold;
use crate::model::vocabulary::Word;
use crate::rules::feed::column_unknown::ColumnUnknown;
use crate::rules::feed::feed_not_onix::FeedNotOnix;
use grid::{Allowance, Worksheet};

/// A workbook that is a zip.
pub enum Package {
    /// With the name of its main part.
    Xlsx(String),
    Ods,
}

impl Package {
    pub fn of(archive: &mut ZipArchive<impl Read + Seek>) -> Option<Self> {
        xlsx::main_part(archive)
            .map(Self::Xlsx)
            .or_else(|| ods::is_one(archive).then_some(Self::Ods))
    }
}

pub struct Workbook {
    sheets: Vec<Worksheet>,
    digest: Option<String>,
}

impl Workbook {
    pub(in crate::intake) fn from_zip(
        mut archive: ZipArchive<impl Read + Seek>,
        package: Package,
        file_bytes: u64,
        meter: &Meter,
    ) -> Result<Self, Halt> {
        let allowance = Allowance::for_file_of(file_bytes);
        let sheets = match package {
            Package::Xlsx(main_part) => xlsx::read(&mut archive, &main_part, allowance, meter)?,
            Package::Ods => ods::read(&mut archive, allowance, meter)?,
        };
        let mut source = archive.into_inner();
        source.rewind()?;
        Ok(Self { sheets, digest: Stream::new(source)?.hashed(true).digest() })
    }

    /// None if the compound file is something else, or is locked.
    pub(in crate::intake) fn from_xls(bytes: &[u8]) -> Result<Option<Self>, Halt> {
        let digest = Stream::new(bytes)?.hashed(true).digest();
        Ok(xls::read(bytes)?.map(|sheets| Self { sheets, digest }))
    }

    /// Each visible sheet that has headings, with its name. If none has, the first one.
    pub(in crate::intake) fn into_tables(self, score: Score) -> Result<Vec<(String, Table)>, Halt> {
        let mut tables = Vec::new();
        let mut ignored = Vec::new();
        for mut sheet in self.sheets.into_iter().filter(|sheet| !sheet.table.is_empty()) {
            sheet.table.digest.clone_from(&self.digest);
            if !sheet.is_hidden && sheet.table.find_headings(|row| score(row) > 0)?.is_some() {
                tables.push((sheet.name, sheet.table));
            } else {
                ignored.push(sheet);
            }
        }
        let Some((_, first)) = tables.first_mut() else {
            let first = ignored.into_iter().find(|sheet| !sheet.is_hidden);
            let first = first.ok_or_else(|| Halt::at(FeedNotOnix::FileEmpty, 1))?;
            return Ok(vec![(first.name, first.table)]);
        };
        for mut sheet in ignored {
            let has_books = sheet.table.find_headings(|row| score(row) > 0)?.is_some();
            if has_books || !Word::NotesSheet.has(&fold(&sheet.name)) {
                first
                    .findings
                    .push(Finding::new(ColumnUnknown::SheetIgnored, 1).with_value(&sheet.name));
            }
        }
        Ok(tables)
    }
}
