//! The International ISBN Agency's ranges: which numbers exist, and where their hyphens go.

use std::ops::RangeInclusive;
use std::sync::{Arc, LazyLock};

use chrono::NaiveDate;
use serde::Deserialize;

use super::prefix::power_of_ten;
use super::{Isbn, Prefix};
use crate::model::codes::{Code, country};
use crate::model::text::{cut_at, is_digits, pieces, table_rows};

/// A range is stated on this many digits after the group, however many the group leaves.
const RANGE_DIGITS: u32 = 7;

/// One edition of the range message.
#[derive(Debug)]
pub struct Ranges {
    date: String,
    /// In the order of their numbers.
    groups: Vec<Group>,
}

/// A registration group: a country, a region or a language area.
#[derive(Debug)]
pub struct Group {
    /// The group as a prefix with no registrant, such as `978-99961`.
    pub prefix: Prefix,
    pub agency: String,
    registrants: Vec<RegistrantRange>,
}

#[derive(Debug)]
struct RegistrantRange {
    range: RangeInclusive<u64>,
    length: u32,
}

/// The part of an ISBN that the ranges do not define.
#[derive(Debug)]
pub enum Unassigned<'a> {
    Group,
    Registrant(&'a Group),
}

impl Ranges {
    pub fn built_in() -> &'static Arc<Self> {
        static BUILT_IN: LazyLock<Arc<Ranges>> = LazyLock::new(|| {
            let mut rows = table_rows(include_str!("../../../schemas/tables/ranges.tsv"));
            let date = rows.next().map_or("", |[_, date, _, _]| date).to_owned();
            let groups = rows.filter_map(|[prefix, agency, rules, _]| {
                Group::new(
                    prefix,
                    agency,
                    pieces(rules, b' ').filter_map(|rule| cut_at(rule, b':')),
                )
            });
            Arc::new(Ranges::new(date, groups.collect()))
        });
        &BUILT_IN
    }

    /// Reads a `RangeMessage.xml`. The error says what is wrong with it.
    pub fn from_message(xml: &str) -> Result<Self, String> {
        let message: message::Message =
            quick_xml::de::from_str(xml).map_err(|error| error.to_string())?;
        let day: Vec<&str> = message.message_date.split_whitespace().skip(1).take(3).collect();
        let date = NaiveDate::parse_from_str(&day.join(" "), "%d %b %Y")
            .map_err(|_| format!("MessageDate {:?}", message.message_date))?;
        let groups = message.registration_groups.group.iter().map(|group| {
            let rules = group.rules.rule.iter().map(|rule| (rule.range.trim(), rule.length.trim()));
            Group::new(group.prefix.trim(), &group.agency, rules)
                .ok_or_else(|| format!("Group {:?}", group.prefix))
        });
        Ok(Self::new(date.to_string(), groups.collect::<Result<_, _>>()?))
    }

    fn new(date: String, mut groups: Vec<Group>) -> Self {
        groups.sort_by_key(|group| *group.prefix.stems().start());
        Self { date, groups }
    }

    /// The day on which the agency issued these ranges.
    pub fn date(&self) -> &str {
        &self.date
    }

    pub fn group_of(&self, stem: u64) -> Option<&Group> {
        let after = self.groups.partition_point(|group| *group.prefix.stems().start() <= stem);
        self.groups[..after].last().filter(|group| group.prefix.stems().contains(&stem))
    }

    /// The group written as `978-99961`.
    pub fn group_named(&self, text: &str) -> Option<&Group> {
        let stems = Prefix::stems_of(text)?;
        self.group_of(*stems.start()).filter(|group| group.prefix.stems() == stems)
    }

    /// The registrant's prefix under which `isbn` falls.
    pub fn prefix_of(&self, isbn: Isbn) -> Result<Prefix, Unassigned<'_>> {
        let group = self.group_of(isbn.stem()).ok_or(Unassigned::Group)?;
        let free_digits = group.prefix.free_digits();
        let rest = isbn.stem() - group.prefix.stems().start();
        let key = rest * power_of_ten(RANGE_DIGITS) / power_of_ten(free_digits);
        let rule = group.registrants.iter().find(|rule| rule.range.contains(&key));
        let length = rule.ok_or(Unassigned::Registrant(group))?.length;
        Ok(group.prefix.with_registrant(rest / power_of_ten(free_digits - length), length))
    }

    /// The prefix written as `978-99961-40`, or else the one under which its first number falls.
    pub fn prefix_named(&self, text: &str) -> Result<Prefix, Option<Prefix>> {
        let stems = Prefix::stems_of(text).ok_or(None)?;
        let prefix = Isbn::from_stem(*stems.start())
            .and_then(|first| self.prefix_of(first).ok())
            .ok_or(None)?;
        if prefix.stems() == stems { Ok(prefix) } else { Err(Some(prefix)) }
    }

    pub fn hyphenate(&self, isbn: Isbn) -> Option<String> {
        Some(self.prefix_of(isbn).ok()?.hyphenate(isbn))
    }

    /// Hyphenates a number that is already on record, whatever this table says of it.
    pub fn display(&self, isbn: Isbn) -> String {
        self.hyphenate(isbn).or_else(|| isbn.hyphenated()).unwrap_or_else(|| {
            let digits = isbn.to_string();
            format!("{}-{}", &digits[..3], &digits[3..])
        })
    }
}

impl Group {
    fn new<'a>(
        prefix: &str,
        agency: &str,
        rules: impl Iterator<Item = (&'a str, &'a str)>,
    ) -> Option<Self> {
        let prefix = Prefix::from_hyphenated(prefix).filter(|prefix| *prefix == prefix.group())?;
        let bound = |text: &str| {
            text.parse().ok().filter(|_| text.len() == RANGE_DIGITS as usize && is_digits(text))
        };
        let mut registrants = Vec::new();
        for (range, length) in rules {
            let (first, last) = cut_at(range, b'-')?;
            let range = bound(first)?..=bound(last)?;
            let length = length.parse().ok()?;
            if range.is_empty() || length >= prefix.free_digits() || length > RANGE_DIGITS {
                return None;
            }
            if length > 0 {
                registrants.push(RegistrantRange { range, length });
            }
        }
        Some(Self { prefix, agency: agency.to_owned(), registrants })
    }

    /// None for a language area or a region.
    pub fn country(&self) -> Option<Code> {
        country::named(&self.agency)
    }

    /// The sizes in which this group's blocks come, smallest first.
    pub fn block_sizes(&self) -> Vec<u64> {
        let sizes =
            self.registrants.iter().map(|rule| self.prefix.size() / power_of_ten(rule.length));
        sizes.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    }

    /// Every prefix of this group that holds `size` numbers, lowest first.
    pub fn prefixes_of_size(&self, size: u64) -> impl Iterator<Item = Prefix> {
        let of_size =
            move |rule: &&RegistrantRange| self.prefix.size() / power_of_ten(rule.length) == size;
        self.registrants.iter().filter(of_size).flat_map(|rule| {
            let unit = power_of_ten(RANGE_DIGITS - rule.length);
            let registrants = rule.range.start() / unit..=rule.range.end() / unit;
            registrants.map(|registrant| self.prefix.with_registrant(registrant, rule.length))
        })
    }
}

/// The shape of `RangeMessage.xml`.
mod message {
    use super::Deserialize;

    #[derive(Deserialize)]
    #[serde(rename_all = "PascalCase")]
    pub struct Message {
        pub message_date: String,
        pub registration_groups: Groups,
    }

    #[derive(Deserialize)]
    #[serde(rename_all = "PascalCase")]
    pub struct Groups {
        pub group: Vec<Group>,
    }

    #[derive(Deserialize)]
    #[serde(rename_all = "PascalCase")]
    pub struct Group {
        pub prefix: String,
        pub agency: String,
        pub rules: Rules,
    }

    #[derive(Deserialize)]
    #[serde(rename_all = "PascalCase")]
    pub struct Rules {
        pub rule: Vec<Rule>,
    }

    #[derive(Deserialize)]
    #[serde(rename_all = "PascalCase")]
    pub struct Rule {
        pub range: String,
        pub length: String,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const MESSAGE: &str = "<ISBNRangeMessage><MessageDate>Mon, 4 Jan 2027 07:00:00 UTC</MessageDate>\
        <RegistrationGroups><Group><Prefix>978-99961</Prefix><Agency>El Salvador</Agency><Rules>\
        <Rule><Range>0000000-3999999</Range><Length>0</Length></Rule>\
        <Rule><Range>4000000-9999999</Range><Length>3</Length></Rule>\
        </Rules></Group></RegistrationGroups></ISBNRangeMessage>";

    #[test]
    fn every_built_in_group_loads() {
        let rows = table_rows::<1>(include_str!("../../../schemas/tables/ranges.tsv")).count();
        assert_eq!(Ranges::built_in().groups.len(), rows - 1);
    }

    #[test]
    fn hyphens_follow_the_ranges() {
        for text in
            ["978-99961-40-01-3", "978-0-11-000222-4", "979-10-91146-13-5", "978-90-70002-34-3"]
        {
            assert_eq!(text.parse::<Isbn>().unwrap().hyphenated().unwrap(), text);
        }
        assert_eq!("9786999999990".parse::<Isbn>().unwrap().hyphenated(), None);
    }

    #[test]
    fn another_message_replaces_the_table() {
        let ranges = Ranges::from_message(MESSAGE).unwrap();
        assert_eq!(ranges.date(), "2027-01-04");
        assert_eq!(
            ranges.hyphenate("9789996140013".parse().unwrap()).unwrap(),
            "978-99961-400-1-3"
        );
        let elsewhere = "9780110002224".parse().unwrap();
        assert_eq!(
            (ranges.hyphenate(elsewhere), ranges.display(elsewhere)),
            (None, "978-0-11-000222-4".to_owned())
        );
    }

    #[test]
    fn a_damaged_message_is_refused() {
        for damaged in [
            &MESSAGE[..200],
            &MESSAGE.replace(">3<", ">9<"),
            &MESSAGE.replace("4000000-", "40-"),
            "<a/>",
        ] {
            assert!(Ranges::from_message(damaged).is_err(), "{damaged}");
        }
    }
}
