//! What coded values and rules are called in each language.

use fluent_bundle::FluentArgs;

use super::lang::{Lang, Part};
use crate::intake::sheet::fields::CodeNames;
use crate::model::codes::{Code, List, cldr, country, language};
use crate::model::column::Column;
use crate::model::desk::{Agency, PublisherKind};
use crate::model::portal::{Account, ApprovalStatus};
use crate::model::text::fold;
use crate::rules::{self, rule::Rule};

#[doc(hidden)]
impl CodeNames for Lang {
    fn language_id(&self) -> &'static str {
        self.code()
    }

    fn language(&self, code: Code) -> String {
        self.language_name(code)
    }

    fn country(&self, code: Code) -> String {
        self.country_name(code)
    }

    fn form(&self, code: Code) -> String {
        self.form_name(code)
    }

    fn other(&self, kind: &str, code: Code) -> Option<String> {
        self.code_name(kind, code)
    }
}

impl Lang {
    /// What the catalogue says of a sheet's column: its `advice`, its `example` or its `choices`.
    pub(crate) fn about_column(self, column: Column, attribute: &str) -> Option<String> {
        let id = format!("column-{}", column.slug());
        self.find(Part::Interface, &id, Some(attribute), &FluentArgs::new())
    }

    /// The catalogue has the few for which CLDR has no name and ISO a wrong one.
    pub(crate) fn language_name(self, code: Code) -> String {
        self.code_name("language", code)
            .or_else(|| language::spanish_name(code).filter(|_| self == Self::SPANISH))
            .or_else(|| language::english_name(code).map(str::to_owned))
            .unwrap_or_else(|| code.to_string())
    }

    pub(crate) fn country_name(self, code: Code) -> String {
        let spanish = cldr::COUNTRIES.spanish(code).filter(|_| self == Self::SPANISH);
        spanish.or_else(|| cldr::COUNTRIES.english(code)).unwrap_or(code.as_str()).to_owned()
    }

    /// The registration group that the ISBN ranges call `english`. Most are countries, and the
    /// catalogue has the others.
    pub(crate) fn group_name(self, english: &str) -> String {
        let id = format!("group-of-{}", fold(english).replace(' ', "-"));
        self.find(Part::Interface, &id, None, &FluentArgs::new())
            .or_else(|| country::named(english).map(|code| self.country_name(code)))
            .unwrap_or_else(|| english.to_owned())
    }

    /// A list of `names` as the registry keeps it, where "Various" and its like are in English.
    pub(crate) fn contributor_names(self, names: &str) -> String {
        let translated = |name: &str| {
            let (code, _) = List::UNNAMED_PERSONS.labels().iter().find(|it| it.1 == name)?;
            self.code_name("unnamed", *code)
        };
        let shown = |name: &str| translated(name).unwrap_or_else(|| name.to_owned());
        names.split("; ").map(shown).collect::<Vec<_>>().join("; ")
    }

    /// The catalogues name the common forms; the rest keep EDItEUR's English label.
    pub(crate) fn form_name(self, code: Code) -> String {
        self.code_name("form", code)
            .unwrap_or_else(|| List::FORM.label(code).unwrap_or(code.as_str()).to_owned())
    }

    /// The name of a code of some `kind`, such as `role`, if the catalogue has one.
    pub(crate) fn code_name(self, kind: &str, code: Code) -> Option<String> {
        self.find(Part::Interface, &format!("{kind}-{code}"), None, &FluentArgs::new())
    }

    /// A few words that name the fault. A rule of a later release has only its id.
    pub(crate) fn rule_title(self, id: &str) -> String {
        let translated = self.find(Part::Rules, id, None, &FluentArgs::new());
        translated.unwrap_or_else(|| rules::find(id).map_or(id, |rule| rule.title).to_owned())
    }

    /// One `section` of a rule's explanation, whose `english` the rule has.
    pub(crate) fn rule_text(self, rule: &Rule, section: &str, english: &str) -> String {
        let translated = self.find(Part::Rules, rule.id, Some(section), &FluentArgs::new());
        translated.unwrap_or_else(|| english.to_owned())
    }

    /// The language for someone whose `own` may not be known: then the agency's, or else this one.
    pub(crate) fn for_reader(self, own: Option<&str>, agency: &Agency) -> Self {
        own.or(agency.language.as_deref()).and_then(Self::from_locale).unwrap_or(self)
    }

    pub(crate) fn kind_name(self, kind: PublisherKind) -> String {
        self.word(&format!("kind-{}", kind.id()))
    }

    pub(crate) fn account_state(self, account: &Account) -> String {
        match (account.disabled, &account.password) {
            (true, _) => self.word("account-is-disabled"),
            (false, None) => self.word("account-is-invited"),
            (false, Some(_)) => self.word("account-is-active"),
        }
    }

    pub(crate) fn approval_status(self, status: ApprovalStatus) -> String {
        self.word(&format!("stage-{}", status.id()))
    }

    /// A count with its thousands set apart.
    pub(crate) fn count(self, count: u64) -> String {
        let digits = count.to_string();
        if count < 1000 {
            return digits;
        }
        let groups: Vec<_> =
            digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        groups.join(&self.word("thousands-separator"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::text::table_rows;

    #[test]
    fn countries_are_shown_and_read_in_both_languages() {
        for (code, english, spanish) in [
            ("TN", "Tunisia", "Túnez"),
            ("CI", "Côte d’Ivoire", "Costa de Marfil"),
            ("AX", "Åland Islands", "Islas Åland"),
            ("DZ", "Algeria", "Argelia"),
            ("SY", "Syria", "Siria"),
            ("KP", "North Korea", "Corea del Norte"),
        ] {
            let code = Code::of(code);
            assert_eq!(Lang::ENGLISH.country_name(code), english);
            assert_eq!(Lang::SPANISH.country_name(code), spanish);
            assert_eq!([english, spanish].map(country::named), [Some(code); 2]);
        }
    }

    #[test]
    fn languages_in_spanish() {
        assert_eq!(
            ["baq", "crh", "tgl", "nah", "oto"].map(|it| Lang::SPANISH.language_name(Code::of(it))),
            ["euskera", "tártaro de Crimea", "tagalo", "náhuatl", "otomí"]
        );
    }

    #[test]
    fn every_registration_group_has_a_spanish_name() {
        let rows = table_rows::<2>(include_str!("../../../schemas/tables/ranges.tsv"));
        for [_, english] in rows.filter(|[prefix, _]| prefix.starts_with("97")) {
            let is_translated = Lang::SPANISH.group_name(english) != english;
            assert!(is_translated || country::named(english).is_some(), "{english}");
        }
        assert_eq!(
            ["English language", "Spain", "A new group"].map(|it| Lang::SPANISH.group_name(it)),
            ["Área de lengua inglesa", "España", "A new group"]
        );
    }

    #[test]
    fn unnamed_contributors_are_translated() {
        assert_eq!(Lang::SPANISH.contributor_names("Ana Ruiz; Various"), "Ana Ruiz; Varios");
    }
}
