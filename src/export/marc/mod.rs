//! Registrations as MARC 21 bibliographic records. `docs/export.md` has the mapping.

mod codes;
mod details;
mod isbd;
mod record;

pub use record::{Record, XML_END, XML_START};

use crate::model::codes::onix::{contributor_role, language_code, language_role, product_form};

use crate::model::codes::{Code, PublicationDate, form};
use crate::model::options::Options;
use crate::model::product::{Contributor, NamePart, Product};
use crate::model::registration::Registration;
use crate::model::text::fold;
use crate::model::vocabulary::Word;
use crate::report::words::Lang;

/// Encoding levels, at leader/17.
const ABBREVIATED: char = '3';
const PREPUBLICATION: char = '8';
const ORIGINALS: [Code; 2] = [language_role::ORIGINAL, language_role::ORIGINAL_IN_MULTILINGUAL];

/// A library must not order a book that was cancelled, any more than one whose number is retired.
fn names_no_book(registration: &Registration) -> bool {
    registration.is_retired() || registration.product.publishing.is_cancelled()
}

impl Record {
    /// `agency` is the code or the name of the cataloguing agency.
    pub fn of(registration: &Registration, agency: &str, options: &Options) -> Self {
        let mut record = Self::default();
        record.control_fields(registration, agency, options);
        record.numbers_and_codes(registration, agency);
        record.classification(&registration.product);
        record.description(&registration.product);
        record.other_forms(&registration.product);
        record
    }

    fn control_fields(&mut self, registration: &Registration, agency: &str, options: &Options) {
        let Registration { isbn, version, recorded_at, entered_at, product, .. } = registration;
        let is_void = names_no_book(registration);
        let state = match version {
            _ if is_void => 'd',
            1 => 'n',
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
        let is_forthcoming = !is_void && !product.is_out(options.today());
        let level = if is_forthcoming { PREPUBLICATION } else { ABBREVIATED };
        // A monograph in Unicode, with ISBD punctuation.
        self.leader = format!("00000{state}{kind}m a2200000{level}i 4500");

        let digits =
            |timestamp: &str| timestamp.chars().filter(char::is_ascii_digit).collect::<String>();
        let dates = product
            .published()
            .map_or_else(|| "nuuuuuuuu".to_owned(), |date| format!("s{:04}    ", date.year()));
        // Positions 18 to 34 depend on the kind of material. Only the audience, at 22, and the
        // form of item, at 23, are coded.
        let audience = product.description.audience.first().filter(|_| kind != 'e');
        let audience = audience.map_or('|', |&code| codes::audience(code));
        let item = match (kind, form.as_str().as_bytes()) {
            ('e' | 'g', _) => '|',
            _ if form::is_online(form) => 'o',
            (_, [b'D', ..]) => 'q',
            (_, [b'B', ..]) => ' ',
            _ => '|',
        };
        let language = product
            .text_languages()
            .find_map(codes::language)
            .unwrap_or(language_code::UNDETERMINED);
        let place = product.publishing.country.and_then(codes::country).unwrap_or("xx");
        // The field has no way to say that the day is not known.
        let entered = registration.registered_on(options.zone).map(PublicationDate::earliest);
        let entered = entered
            .or_else(|| options.zone.day_of(entered_at))
            .unwrap_or_default()
            .format("%y%m%d");
        self.control("001", isbn.to_string());
        self.control("003", agency.to_owned());
        self.control("005", format!("{}.0", digits(recorded_at)));
        self.control(
            "008",
            format!("{entered}{dates}{place:3}||||{audience}{item}|||||||||||{language} d"),
        );
    }

    fn numbers_and_codes(&mut self, registration: &Registration, agency: &str) {
        let Registration { isbn, product, .. } = registration;
        let form = &product.description.form;
        let formats =
            form.file_formats().filter_map(|format| Lang::ENGLISH.code_name("detail", format));
        let qualifiers =
            form.code.map(|code| Lang::ENGLISH.form_name(code)).into_iter().chain(formats);
        let number = (if names_no_book(registration) { 'z' } else { 'a' }, Some(isbn.to_string()));
        self.field(
            "020",
            "  ",
            [number].into_iter().chain(qualifiers.map(|qualifier| ('q', Some(qualifier)))),
        );

        self.field(
            "040",
            "  ",
            [('a', agency), ('b', "eng"), ('c', agency)]
                .map(|(code, text)| (code, Some(text.to_owned()))),
        );

        let description = &product.description;
        let originals = description
            .languages
            .iter()
            .filter(|it| ORIGINALS.contains(&it.role))
            .map(|it| ('h', it.code));
        let mut languages = Vec::new();
        for (subfield, code) in product.text_languages().map(|code| ('a', code)).chain(originals) {
            let coded = (subfield, codes::language(code).map(|code| code.to_string()));
            if !languages.contains(&coded) {
                languages.push(coded);
            }
        }
        let has_translator = description
            .contributors
            .iter()
            .flat_map(|it| &it.roles)
            .any(|&role| codes::relator(role) == "trl");
        let is_translation =
            has_translator || languages.iter().any(|(subfield, _)| *subfield == 'h');
        self.field("041", if is_translation { "1 " } else { "  " }, languages);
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
        let stated =
            first.map_or(0, |first| length(first.text.as_deref()) - length(first.without_prefix()));
        // A sheet cannot mark an article, and few feeds do.
        let nonfiling = match &text {
            Some(title) if stated == 0 => {
                isbd::article_length(title, product.text_languages().next())
            }
            _ => stated,
        };
        let indicators =
            format!("{}{}", u8::from(main.is_some()), if nonfiling > 9 { 0 } else { nonfiling });
        let title = text.or_else(|| Some("[No title]".to_owned()));
        self.punctuated(
            "245",
            &indicators,
            [
                ('a', title),
                ('n', description.part_number()),
                ('b', description.subtitle().map(str::to_owned)),
                ('c', details::responsibility(product)),
            ],
        );

        let edition = &description.edition;
        self.punctuated(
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
        self.punctuated(
            "264",
            " 1",
            [('a', product.publishing.city.clone())]
                .into_iter()
                .chain(names.into_iter().map(|name| ('b', Some(name.to_owned()))))
                .chain([('c', year)]),
        );
        self.physical_description(product);

        for series in description.collections.iter().filter(|series| series.title().is_some()) {
            let issn = series
                .issn()
                .and_then(|issn| issn.split_at_checked(4))
                .map(|(first, last)| format!("{first}-{last}"));
            self.punctuated(
                "490",
                "0 ",
                [('a', series.title().map(str::to_owned)), ('x', issn), ('v', series.number())],
            );
        }
        let note = product.publishing.is_cancelled().then(|| "Publication cancelled.".to_owned());
        self.field("500", "  ", [('a', note)]);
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
        let stated =
            contributor.names.get(&NamePart::SuffixToKey).filter(|suffix| !name.contains(*suffix));
        // As in "King, Martin Luther, Jr."
        let written = name.rsplit_once(", ").filter(|(_, last)| {
            !contributor.is_corporate() && last.len() > 1 && Word::Suffix.has(&fold(last))
        });
        let (name, suffix) = written
            .map_or((&*name, stated.cloned()), |(name, suffix)| (name, Some(suffix.to_owned())));
        let relators =
            contributor.roles.iter().map(|&role| ('4', Some(codes::relator(role).to_owned())));
        let isni = ('1', contributor.isni().map(|isni| format!("https://isni.org/isni/{isni}")));
        self.field(
            &format!("{block}{tag}"),
            indicators,
            [('a', Some(name.to_owned())), ('c', suffix)].into_iter().chain(relators).chain([isni]),
        );
    }
}
