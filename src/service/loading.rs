//! Loads an agency's existing publishers and prefixes, all or nothing. Loading a sheet again adds
//! only what is new in it.

use foldhash::HashMap;

use super::access::{Actor, Work};
use super::particulars::is_tax_id;
use super::prefixes;
use super::publishers::{self, Particulars};
use crate::intake::sheet::PublisherRow;
use crate::model::audit::AuditAction;
use crate::model::company::CompanyName;
use crate::model::desk::Publisher;
use crate::model::error::{Error, Refusal, Result};
use crate::model::isbn::Prefix;
use crate::model::options::Options;
use crate::model::text::fold;
use crate::registry::Registry;

#[derive(Debug)]
pub struct RowFault {
    pub row: u32,
    pub error: Error,
}

/// A row whose publisher is, or may be, one that came before it, or that has an unreadable detail.
#[derive(Debug)]
pub struct RowNote {
    pub row: u32,
    pub name: String,
    pub row_match: RowMatch,
}

#[derive(Debug)]
pub enum RowMatch {
    SameAsRow(u32),
    InRegister(u64),
    /// It was added all the same.
    Resembles(String),
    /// It was loaded without this value.
    LeftOut(Error),
    /// The row says otherwise, and a load neither closes nor reopens.
    StatusKept {
        is_closed: bool,
    },
}

/// How many publishers and prefixes were added, or every row that stands in the way.
#[derive(Default)]
pub struct Loaded {
    pub publishers: usize,
    pub prefixes: usize,
    pub faults: Vec<RowFault>,
    pub notes: Vec<RowNote>,
}

struct Loader<'l> {
    work: &'l Work<'l>,
    options: &'l Options,
    /// The first row of each publisher, by its id.
    rows: HashMap<u64, u32>,
    /// A name for each key that is in the register.
    names: HashMap<String, String>,
    loaded: Loaded,
}

/// A publisher may have several rows, one for each of its prefixes.
pub fn load(
    registry: &mut Registry,
    actor: Actor,
    rows: &[PublisherRow],
    options: &Options,
) -> Result<Loaded> {
    let work = Work::begin(registry, actor)?;
    let names = work.publishers()?.into_iter().map(|it| (key(&it.name), it.name)).collect();
    let mut loader =
        Loader { work: &work, options, rows: HashMap::default(), names, loaded: Loaded::default() };
    rows.iter().try_for_each(|row| loader.row(row))?;
    loader.fill_in_countries()?;
    let loaded = loader.loaded;
    if !loaded.faults.is_empty() {
        return Ok(Loaded { faults: loaded.faults, ..Loaded::default() });
    }
    work.commit(AuditAction::PublisherLoad, loaded.publishers)?;
    Ok(loaded)
}

fn key(name: &str) -> String {
    CompanyName::of(name).distinctive_key()
}

impl Loader<'_> {
    fn row(&mut self, row: &PublisherRow) -> Result<()> {
        let publisher = self.publisher(row);
        let publisher = self.unless_refused(row, publisher)?;
        // The prefixes of a faulty row are still tried, so that one pass tells all.
        let mut prefixes = Vec::new();
        for text in &row.prefixes {
            let prefix = self.prefix(text, publisher);
            prefixes.extend(self.unless_refused(row, prefix)?);
        }
        for last in row.used_to.iter().filter(|_| prefixes.len() == row.prefixes.len()) {
            self.unless_refused(row, prefixes::mark_used(self.work, &prefixes, last))?;
        }
        Ok(())
    }

    /// Only after the last row, because any of a publisher's rows may state its country.
    fn fill_in_countries(&self) -> Result<()> {
        let Some(country) = self.options.defaults.country else { return Ok(()) };
        for &id in self.rows.keys() {
            if let Some(publisher) = self.work.publisher(id)?.filter(|it| it.country.is_none()) {
                self.work.save_publisher(&Publisher { country: Some(country), ..publisher })?;
            }
        }
        Ok(())
    }

    /// Notes a refusal as the fault of its `row`. Any other error ends the load.
    fn unless_refused<T>(&mut self, row: &PublisherRow, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(error) if error.is_refusal() => {
                self.loaded.faults.push(RowFault { row: row.number, error });
                Ok(None)
            }
            other => other.map(Some),
        }
    }

    fn prefix(&mut self, text: &str, publisher: Option<u64>) -> Result<Prefix> {
        let prefix = prefixes::defined(text, &self.options.ranges)?;
        let is_of_faulty_row = publisher.is_none() && self.work.overlapping(prefix)?.is_some();
        if !is_of_faulty_row && !prefixes::is_held_by(self.work, prefix, publisher)? {
            prefixes::record(self.work, prefix, publisher)?;
            self.loaded.prefixes += 1;
        }
        Ok(prefix)
    }

    fn publisher(&mut self, row: &PublisherRow) -> Result<u64> {
        if row.is_broken {
            return Err(Refusal::RowMisaligned.into());
        }
        if row.is_closed().is_none() && !row.status.is_empty() {
            let fault = Refusal::StatusUnknown { value: row.status.clone() };
            self.note(row, RowMatch::LeftOut(fault.into()));
        }
        let earlier = self.known(row)?;
        let particulars = self.particulars(row, earlier.as_ref());
        // Loading a sheet again must not close a publisher that has been reopened.
        let closed = row.is_closed().unwrap_or(false);
        let known = earlier.clone().unwrap_or(Publisher { closed, ..Publisher::default() });
        let saved = publishers::save(self.work, known, &particulars)?;
        let first_row = *self.rows.entry(saved.id).or_insert(row.number);
        let name = row.name.clone();
        if row.is_closed().is_some_and(|closed| closed != saved.closed) {
            self.note(row, RowMatch::StatusKept { is_closed: saved.closed });
        }
        let row_match = match earlier {
            Some(earlier) if contradicts(&saved, &earlier) && first_row != row.number => {
                return Err(Refusal::RowsDisagree { name, row: first_row }.into());
            }
            Some(earlier) if contradicts(&saved, &earlier) => {
                return Err(Refusal::RowContradicts { name, id: saved.id }.into());
            }
            Some(_) if first_row != row.number => Some(RowMatch::SameAsRow(first_row)),
            Some(_) => Some(RowMatch::InRegister(saved.id)),
            None => {
                self.loaded.publishers += 1;
                let lookalike = self.names.insert(key(&name), name.clone());
                lookalike
                    .filter(|other| saved.tax_id.is_none() || fold(other) != fold(&name))
                    .map(RowMatch::Resembles)
            }
        };
        row_match.into_iter().for_each(|row_match| self.note(row, row_match));
        Ok(saved.id)
    }

    fn note(&mut self, row: &PublisherRow, row_match: RowMatch) {
        self.loaded.notes.push(RowNote { row: row.number, name: row.name.clone(), row_match });
    }

    /// A detail that cannot be read is noted and left out. An address that is no e-mail address stays
    /// as a contact.
    fn particulars(&mut self, row: &PublisherRow, earlier: Option<&Publisher>) -> Particulars {
        let cell = |text: &String| (!text.is_empty()).then(|| text.clone());
        // Earlier releases joined the city to the address, and the e-mail and the phone to the contact.
        let unless_within = |text: &String, known: Option<&String>| {
            cell(text).filter(|it| known.is_none_or(|known| !has_part(known, it)))
        };
        let mut particulars = Particulars {
            name: cell(&row.name),
            country: cell(&row.country),
            address: unless_within(&row.address, earlier.and_then(|it| it.address.as_ref())),
            isni: cell(&row.isni),
            tax_id: cell(&row.tax_id),
            kind: cell(&row.kind),
            city: cell(&row.city),
            email: cell(&row.email),
            phone: cell(&row.phone),
            website: cell(&row.website),
            joined_on: cell(&row.joined_on),
            other_names: row.other_names.clone(),
            ..Particulars::default()
        };
        let mut contacts = Vec::from_iter(cell(&row.contact));
        for (field, fault) in particulars.faults() {
            match field {
                "email" => contacts.extend(particulars.email.take()),
                "kind" => particulars.kind = None,
                "tax_id" => particulars.tax_id = None,
                "website" => particulars.website = None,
                "joined_on" => particulars.joined_on = None,
                _ => continue,
            }
            self.note(row, RowMatch::LeftOut(fault.into()));
        }
        particulars.contact =
            unless_within(&contacts.join(", "), earlier.and_then(|it| it.contact.as_ref()));
        particulars.name.take_if(|_| earlier.is_some());
        particulars
    }

    /// The publisher with the row's tax id and name, or the only one with its name that has no other
    /// tax id, or the holder of its first prefix if that has had the name.
    fn known(&self, row: &PublisherRow) -> Result<Option<Publisher>> {
        let tax_id = Some(&row.tax_id).filter(|text| is_tax_id(text));
        if let Some(holder) =
            tax_id.map(|it| self.work.publisher_with_tax_id(it)).transpose()?.flatten()
        {
            // Under another name, saving the row is refused.
            return Ok(Some(holder).filter(|it| it.is_called(&row.name)));
        }
        let may_be_it = |publisher: &Publisher| tax_id.is_none() || publisher.tax_id.is_none();
        let mut namesakes = self.work.publishers_named(&row.name)?;
        namesakes.retain(may_be_it);
        if namesakes.len() == 1 {
            return Ok(namesakes.pop());
        }
        let first = row
            .prefixes
            .first()
            .and_then(|text| prefixes::defined(text, &self.options.ranges).ok());
        let recorded = first.map(|prefix| self.work.overlapping(prefix)).transpose()?.flatten();
        let holder = recorded.map(|it| prefixes::holder_of(self.work, it)).transpose()?.flatten();
        let holder = holder.map(|id| publishers::existing(self.work, id)).transpose()?;
        match holder.filter(|holder| holder.is_called(&row.name) && may_be_it(holder)) {
            None if !namesakes.is_empty() => Err(publishers::unsure(&row.name, &namesakes).into()),
            holder => Ok(holder),
        }
    }
}

fn contradicts(later: &Publisher, earlier: &Publisher) -> bool {
    let fields = |publisher: &Publisher| {
        let Publisher {
            country,
            address,
            contact,
            isni,
            kind,
            city,
            email,
            phone,
            website,
            joined_on,
            ..
        } = publisher.clone();
        let (country, joined_on) =
            (country.map(|it| it.to_string()), joined_on.map(|it| it.to_string()));
        [
            country,
            address,
            contact,
            isni,
            kind.map(|it| it.id().to_owned()),
            city,
            email,
            phone,
            website,
            joined_on,
        ]
    };
    fields(earlier)
        .into_iter()
        .zip(fields(later))
        .any(|(earlier, later)| earlier.is_some() && earlier != later)
}

/// Whether `part` is whole parts of a text that was joined with commas.
fn has_part(joined: &str, part: &str) -> bool {
    format!(", {joined}, ").contains(&format!(", {part}, "))
}
