//! Prefixes for the Global Register of Publishers, in the layout that Finland's agency sends. The
//! register's own specification was not available.

use std::io::Write;

use crate::model::error::Result;
use crate::report::output::{write_csv_headings, write_csv_row};
use crate::service::directory::{Kind, Listed};

const HEADINGS: [&str; 23] = [
    "Registrant_Status_Code",
    "Registrant_Prefix_Type",
    "Registrant_Prefix_Or_ISBN",
    "Registrant_Name",
    "ISO_Country_Code",
    "Address_Line_1",
    "Address_Line_2",
    "Address_Line_3",
    "Address_Line_4",
    "Admin_Contact_Name",
    "Admin_Phone",
    "Admin_Fax",
    "Admin_Email",
    "Alternate_Contact_Type",
    "Alternate_Contact_Name",
    "Alternate_Phone",
    "Alternate_Fax",
    "Alternate_Email",
    "SAN",
    "GLN",
    "Website_URL",
    "Registrant_ID",
    "ISNI",
];
const ACTIVE: &str = "A";
const INACTIVE: &str = "I";

/// A row for each prefix and name. A shared block goes under the `agency`'s name.
pub fn write(out: &mut dyn Write, entries: &[Listed], agency: &str) -> Result<()> {
    write_csv_headings(out, &HEADINGS)?;
    for Listed { kind, number, publisher } in entries {
        let kind = match kind {
            Kind::Prefix => "P",
            Kind::SharedBlock => "T",
            Kind::SingleNumber => "A",
        };
        let nobody = Default::default();
        let holder = publisher.as_deref().unwrap_or(&nobody);
        let contacts = |wanted: fn(&str) -> bool| {
            let parts =
                holder.contact.iter().flat_map(|contact| contact.split([',', ';'])).map(str::trim);
            parts.filter(|part| wanted(part)).collect::<Vec<_>>().join(", ")
        };
        let values = [
            ("Registrant_Prefix_Type", kind.to_owned()),
            ("Registrant_Prefix_Or_ISBN", number.clone()),
            ("ISO_Country_Code", holder.country.map(|code| code.to_string()).unwrap_or_default()),
            ("Address_Line_1", holder.address.clone().unwrap_or_default()),
            ("Address_Line_2", holder.city.clone().unwrap_or_default()),
            ("Website_URL", holder.website.clone().unwrap_or_default()),
            ("Admin_Contact_Name", contacts(|part| !part.contains('@') && !is_phone(part))),
            // With a plus sign, a spreadsheet would take it for a formula.
            (
                "Admin_Phone",
                holder.phone.clone().unwrap_or_else(|| contacts(is_phone)).replace('+', "00"),
            ),
            (
                "Admin_Email",
                holder.email.clone().unwrap_or_else(|| contacts(|part| part.contains('@'))),
            ),
            ("Registrant_ID", publisher.as_ref().map(|it| it.id.to_string()).unwrap_or_default()),
            ("ISNI", holder.spaced_isni().unwrap_or_default()),
        ];
        let current = publisher.as_ref().map_or(agency, |it| &it.name);
        let former = holder.former_names.iter().map(|name| (INACTIVE, name.as_str()));
        let status = if holder.closed { INACTIVE } else { ACTIVE };
        for (status, name) in [(status, current)].into_iter().chain(former) {
            let cell = |heading: &str| match heading {
                "Registrant_Status_Code" => status,
                "Registrant_Name" => name,
                _ => values
                    .iter()
                    .find(|(known, _)| *known == heading)
                    .map_or("", |(_, value)| value),
            };
            write_csv_row(out, &HEADINGS.map(cell))?;
        }
    }
    Ok(())
}

fn is_phone(text: &str) -> bool {
    !text.contains('@') && text.matches(char::is_numeric).count() >= 6
}
