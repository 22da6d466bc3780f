//! Adjusts how a file is read: which of our columns its headings stand for, and what fills its gaps.

use crate::intake::sheet::Heading;
use crate::model::codes::form::{self, NamedForm};
use crate::model::codes::{List, LooseDate, country, language};
use crate::model::column::Column;
use crate::model::error::{Error, Failure, Result};
use crate::model::options::Options;
use crate::model::text::{fold, tidy};
use crate::model::vocabulary::Word;

fn column_headed(ours: &str) -> Result<Column> {
    let unknown = || -> Error {
        let heading = ours.to_owned();
        match Column::nearest_heading(ours) {
            Some(nearest) => {
                Failure::HeadingMisspelt { heading, nearest: nearest.to_owned() }.into()
            }
            None => Failure::HeadingUnknown { heading }.into(),
        }
    };
    Heading::read(ours).map(|heading| heading.column).ok_or_else(unknown)
}

impl Options {
    /// Reads the column headed `theirs` as if it were headed `ours`, or with `ignore` not at all.
    pub(crate) fn map_column(&mut self, theirs: &str, ours: &str) -> Result<()> {
        if !Word::Ignore.has(&fold(ours)) {
            column_headed(ours)?;
        }
        self.columns.insert(0, (crate::intake::sheet::mapping_key(theirs), ours.to_owned()));
        Ok(())
    }

    /// Has `value` stand in wherever a file gives nothing for the column headed `ours`.
    pub(crate) fn set_default(&mut self, ours: &str, value: &str) -> Result<()> {
        let value = tidy(value).into_owned();
        let invalid = || Failure::DefaultInvalid { heading: ours.to_owned(), value: value.clone() };
        let code = |list| self.codes.find(list, &value).map(|(code, _)| code);
        let column = match column_headed(ours)? {
            Column::Isbn | Column::Title | Column::Reference | Column::Role => {
                return Err(Failure::DefaultImpossible { heading: ours.to_owned() }.into());
            }
            _ if value.is_empty() => return Err(invalid().into()),
            Column::Year => Column::Date,
            column => column,
        };
        let defaults = &mut self.defaults;
        match column {
            Column::Country => {
                let country = code(List::COUNTRY).or_else(|| country::named(&value));
                defaults.country = Some(country.ok_or_else(invalid)?);
            }
            Column::Language => {
                let language = code(List::LANGUAGE).or_else(|| language::named(&value));
                defaults.language = Some(language.ok_or_else(invalid)?);
            }
            Column::Form => {
                let form = form::named(&value).or_else(|| code(List::FORM).map(NamedForm::plain));
                defaults.form = Some(form.ok_or_else(invalid)?);
            }
            Column::Date => {
                defaults.date = Some(LooseDate::read(&value).settled(None).ok_or_else(invalid)?)
            }
            _ => {}
        }
        defaults.set_cell(column, value);
        Ok(())
    }
}
