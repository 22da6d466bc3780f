//! Registrations as MARC 21 bibliographic records in MARCXML. `docs/export.md` has the mapping.

use std::fmt::Write as _;
use std::io::Write;

use quick_xml::escape::partial_escape;

use crate::model::codes::onix::{contributor_role, language_code, language_role, product_form};
use crate::model::codes::{Code, language};
use crate::model::entry::Status;
use crate::model::error::Result;
use crate::model::product::{Contributor, Product};
use crate::model::registration::Registration;
use crate::report::words::Lang;

pub const START: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<collection xmlns=\"http://www.loc.gov/MARC21/slim\">\n";
pub const END: &str = "</collection>\n";

type Subfield = (char, Option<String>);

pub fn write_record(out: &mut dyn Write, registration: &Registration) -> Result<()> {
    let mut record = Record(String::with_capacity(2048));
    record.control_fields(registration);
    record.numbers_and_codes(registration);
    record.description(&registration.product);
    Ok(write!(out, "  <record>\n{}  </record>\n", record.0)?)
}

struct Record(String);

impl Record {
    fn control_fields(
        &mut self,
        Registration { isbn, status, version, recorded_at, product }: &Registration,
    ) {
        let state = match (status, version) {
            (Status::Retired, _) => 'd',
            (_, 1) => 'n',
            _ => 'c',
        };
        let form = product.description.form.code.unwrap_or(product_form::BOOK);
        let kind = match form.as_str().as_bytes() {
            b"PI" => 'c',
            [b'A', ..] => 'i',
            [b'C', ..] => 'e',
            [b'F' | b'V', ..] => 'g',
            _ => 'a',
        };
        // A monograph in Unicode, at abbreviated level, with ISBD punctuation omitted.
        let _ = writeln!(self.0, "    <leader>00000{state}{kind}m a22000003c 4500</leader>");

        let moment: String = recorded_at.chars().filter(char::is_ascii_digit).collect();
        let dates = product
            .published()
            .map_or_else(|| "nuuuuuuuu".to_owned(), |date| format!("s{:04}    ", date.year()));
        // Positions 18 to 34 depend on the kind of material. Only the form of item, at 23, is
        // coded.
        let item = match (kind, form.as_str().as_bytes()) {
            ('e' | 'g', _) => '|',
            (_, [b'E', ..] | b"AJ" | b"AN" | b"AO") => 'o',
            (_, [b'D', ..]) => 'q',
            (_, [b'B', ..]) => ' ',
            _ => '|',
        };
        let language = product
            .text_languages()
            .find(|&code| language::is_iso(code))
            .unwrap_or(language_code::UNDETERMINED);
        let fixed = format!(
            "{}{dates}xx |||||{item}|||||||||||{language} d",
            moment.get(2..8).unwrap_or("000000")
        );
        for (tag, text) in
            [("001", isbn.to_string()), ("005", format!("{moment}.0")), ("008", fixed)]
        {
            let _ = writeln!(self.0, r#"    <controlfield tag="{tag}">{text}</controlfield>"#);
        }
    }

    fn numbers_and_codes(&mut self, Registration { isbn, status, product, .. }: &Registration) {
        let form = &product.description.form;
        let formats =
            form.file_formats().filter_map(|format| Lang::ENGLISH.code_name("detail", format));
        let qualifiers =
            form.code.map(|code| Lang::ENGLISH.form_name(code)).into_iter().chain(formats);
        let number = (if *status == Status::Retired { 'z' } else { 'a' }, Some(isbn.to_string()));
        self.field(
            "020",
            "  ",
            [number].into_iter().chain(qualifiers.map(|qualifier| ('q', Some(qualifier)))),
        );

        // MARC's language codes are ISO 639-2/B, without what ONIX adds.
        let coded = |code: Code| language::is_iso(code).then(|| code.to_string());
        let originals: Vec<_> = product
            .description
            .languages
            .iter()
            .filter(|l| l.role == language_role::ORIGINAL)
            .map(|l| ('h', coded(l.code)))
            .collect();
        let indicators = if originals.is_empty() { "  " } else { "1 " };
        self.field(
            "041",
            indicators,
            product.text_languages().map(|code| ('a', coded(code))).chain(originals),
        );
        self.field(
            "044",
            "  ",
            [('c', product.publishing.country.map(|country| country.as_str().to_lowercase()))],
        );
    }

    fn description(&mut self, product: &Product) {
        let description = &product.description;
        let named: Vec<_> = description
            .contributors
            .iter()
            .filter(|contributor| contributor.unnamed.is_none())
            .collect();
        let main = named
            .iter()
            .position(|contributor| contributor.roles.contains(&contributor_role::AUTHOR));
        main.into_iter().for_each(|main| self.name('1', named[main]));

        let element = description.title_element();
        let text = description.title_proper().map(String::from);
        // Only an article at the very start is passed over in filing.
        let first = element.filter(|element| {
            element.text.as_deref() == description.title_parts().first().map(AsRef::as_ref)
        });
        let length = |text: Option<&str>| text.unwrap_or_default().chars().count();
        let nonfiling =
            first.map_or(0, |first| length(first.text.as_deref()) - length(first.without_prefix()));
        let indicators =
            format!("{}{}", u8::from(main.is_some()), if nonfiling > 9 { 0 } else { nonfiling });
        let title = text.or_else(|| Some("[No title]".to_owned()));
        self.field(
            "245",
            &indicators,
            [
                ('a', title),
                ('b', description.subtitle().map(str::to_owned)),
                ('n', description.part_number()),
            ],
        );

        let edition = &description.edition;
        self.field(
            "250",
            "  ",
            [(
                'a',
                edition
                    .statement
                    .clone()
                    .or_else(|| edition.number.map(|number| format!("{number}. ed."))),
            )],
        );
        let publishers = product
            .publishing
            .publishers
            .iter()
            .filter(|party| party.publishes())
            .map(|party| party.name.as_deref());
        let mut names: Vec<_> =
            [product.imprint()].into_iter().chain(publishers).flatten().collect();
        names.dedup();
        let year = product.published().map(|date| date.year().to_string());
        self.field(
            "264",
            " 1",
            names.into_iter().map(|name| ('b', Some(name.to_owned()))).chain([('c', year)]),
        );

        for series in description.collections.iter().filter(|series| series.title().is_some()) {
            let issn = series
                .issn()
                .and_then(|issn| issn.split_at_checked(4))
                .map(|(first, last)| format!("{first}-{last}"));
            self.field(
                "490",
                "0 ",
                [('a', series.title().map(str::to_owned)), ('x', issn), ('v', series.number())],
            );
        }
        let mut added: Vec<_> = named
            .iter()
            .enumerate()
            .filter(|&(index, _)| Some(index) != main)
            .map(|(_, contributor)| contributor)
            .collect();
        added.sort_by_key(|contributor| contributor.is_corporate());
        added.into_iter().for_each(|contributor| self.name('7', contributor));
        self.field("773", "0 ", [('z', product.parent().map(|parent| parent.to_string()))]);
    }

    /// A main entry (1XX) or an added one (7XX), for a person (X00) or a body (X10).
    fn name(&mut self, block: char, contributor: &Contributor) {
        let (tag, indicators, name) = match contributor.inverted_name() {
            _ if contributor.is_corporate() => ("10", "2 ", contributor.name()),
            Some(inverted) => ("00", "1 ", inverted),
            // Which word is the surname cannot be guessed, so the name stays in direct order.
            None => ("00", "0 ", contributor.name()),
        };
        let relators = contributor.roles.iter().map(|&role| ('4', Some(relator(role).to_owned())));
        let isni = ('1', contributor.isni().map(|isni| format!("https://isni.org/isni/{isni}")));
        self.field(
            &format!("{block}{tag}"),
            indicators,
            [('a', Some(name.into_owned()))].into_iter().chain(relators).chain([isni]),
        );
    }

    /// Writes nothing if no subfield has a value.
    fn field(
        &mut self,
        tag: &str,
        indicators: &str,
        subfields: impl IntoIterator<Item = Subfield>,
    ) {
        let subfields = subfields.into_iter().filter_map(|(code, text)| {
            Some(format!("      <subfield code=\"{code}\">{}</subfield>\n", partial_escape(text?)))
        });
        let (subfields, (first, second)) = (subfields.collect::<String>(), indicators.split_at(1));
        if !subfields.is_empty() {
            let _ = writeln!(
                self.0,
                "    <datafield tag=\"{tag}\" ind1=\"{first}\" ind2=\"{second}\">\n{subfields}    </datafield>"
            );
        }
    }
}

/// The MARC relator code for a role of ONIX list 17.
fn relator(role: Code) -> &'static str {
    match role.as_str() {
        "A01" | "A02" | "A14" | "A38" => "aut",
        "A06" => "cmp",
        "A07" => "art",
        "A08" | "A13" => "pht",
        "A12" | "A35" => "ill",
        "A15" | "A16" | "A23" => "wpr",
        "A24" | "A29" => "win",
        "B01" | "B09" | "B11" | "B12" | "B13" | "B21" => "edt",
        "B05" => "adp",
        "B06" | "B08" | "B10" => "trl",
        "C01" => "com",
        "E03" | "E07" => "nrt",
        _ => "ctb",
    }
}
