//! EDItEUR's code lists: the built-in issue, or one read from its XSD.

use std::sync::{Arc, LazyLock};

use foldhash::HashMap;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::Code;
use super::plain_lists::PlainLists;
use crate::model::text::{is_digits, table_rows};

const TABLE: &str = include_str!("../../../schemas/tables/codes.tsv");

const RARE_TABLE: &str = include_str!("../../../schemas/tables/rare-codes.tsv");
const ONIX_2_TABLE: &str = include_str!("../../../schemas/tables/codes-2.1.tsv");

/// A code list, by its ONIX number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct List(pub u16);

impl List {
    pub const NOTIFICATION: Self = Self(1);
    pub const COMPOSITION: Self = Self(2);
    pub const SOURCE_TYPE: Self = Self(3);
    pub const PRODUCT_ID: Self = Self(5);
    pub const COLLECTION_ID: Self = Self(13);
    pub const TITLE_TYPE: Self = Self(15);
    pub const WORK_ID: Self = Self(16);
    pub const CONTRIBUTOR_ROLE: Self = Self(17);
    pub const NAME_TYPE: Self = Self(18);
    pub const UNNAMED_PERSONS: Self = Self(19);
    pub const EDITION_TYPE: Self = Self(21);
    pub const LANGUAGE_ROLE: Self = Self(22);
    pub const AUDIENCE: Self = Self(28);
    pub const PARTY_ID: Self = Self(44);
    pub const PUBLISHING_ROLE: Self = Self(45);
    pub const MEASURE_TYPE: Self = Self(48);
    pub const MEASURE_UNIT: Self = Self(50);
    pub const PRODUCT_RELATION: Self = Self(51);
    pub const DATE_FORMAT: Self = Self(55);
    pub const PUBLISHING_STATUS: Self = Self(64);
    pub const LANGUAGE: Self = Self(74);
    pub const FEATURE_TYPE: Self = Self(79);
    pub const COUNTRY: Self = Self(91);
    pub const SCRIPT: Self = Self(121);
    pub const PROTECTION: Self = Self(144);
    pub const USAGE_TYPE: Self = Self(145);
    pub const USAGE_STATUS: Self = Self(146);
    pub const USAGE_UNIT: Self = Self(147);
    pub const COLLECTION_TYPE: Self = Self(148);
    pub const TITLE_LEVEL: Self = Self(149);
    pub const FORM: Self = Self(150);
    pub const DATE_ROLE: Self = Self(163);
    pub const WORK_RELATION: Self = Self(164);
    pub const FORM_DETAIL: Self = Self(175);
    pub const SEQUENCE_TYPE: Self = Self(197);

    /// The codes of the built-in issue with their English labels, for the lists that have labels.
    pub fn labels(self) -> &'static [(Code, &'static str)] {
        type Labels = HashMap<List, Vec<(Code, &'static str)>>;
        static LABELS: LazyLock<Labels> = LazyLock::new(|| {
            let mut labels = Labels::default();
            for (list, code, _, label) in built_in_rows().filter(|(.., label)| !label.is_empty()) {
                labels.entry(list).or_default().push((code, label));
            }
            labels
        });
        LABELS.get(&self).map_or(&[], Vec::as_slice)
    }

    pub fn label(self, code: Code) -> Option<&'static str> {
        self.labels().iter().find(|(known, _)| *known == code).map(|&(_, label)| label)
    }

    /// The code that replaces a deprecated one, where exactly one does.
    pub fn successor(self, code: Code) -> Option<Code> {
        Some(Code::of(match (self, code.as_str()) {
            (Self::PARTY_ID, "02") => "01",
            (Self::PUBLISHING_STATUS, "12") => "15",
            (Self::LANGUAGE, "scr") => "hrv",
            (Self::LANGUAGE, "scc") => "srp",
            (Self::LANGUAGE, "mol") => "rum",
            (Self::FORM_DETAIL, "D317") => "D313",
            _ => return None,
        }))
    }

    /// The codes among which a deprecated one was divided.
    pub fn heirs(self, code: Code) -> Option<&'static str> {
        match (self, code.as_str()) {
            (Self::COUNTRY, "YU" | "CS") => Some("RS, ME"),
            (Self::COUNTRY, "AN") => Some("BQ, CW, SX"),
            _ => None,
        }
    }
}

/// Whether a code is still in use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeStatus {
    Current,
    Deprecated,
}

/// One issue of the code lists.
#[derive(Debug)]
pub struct CodeLists {
    issue: String,
    codes: HashMap<(List, Code), CodeStatus>,
    /// The lists that registration seldom or never needs.
    others: PlainLists,
}

fn built_in_rows() -> impl Iterator<Item = (List, Code, CodeStatus, &'static str)> {
    table_rows(TABLE).filter_map(|[list, code, state, label]| {
        let status =
            if state == "deprecated" { CodeStatus::Deprecated } else { CodeStatus::Current };
        Some((List(list.parse().ok()?), Code::new(code)?, status, label))
    })
}

impl CodeLists {
    /// The last issue for ONIX 2.1, by which its schema is checked.
    pub fn of_onix_2() -> &'static Self {
        static LISTS: LazyLock<CodeLists> = LazyLock::new(|| CodeLists {
            issue: String::new(),
            codes: HashMap::default(),
            others: PlainLists::from_table(ONIX_2_TABLE),
        });
        &LISTS
    }
    pub fn built_in() -> &'static Arc<Self> {
        static BUILT_IN: LazyLock<Arc<CodeLists>> = LazyLock::new(|| {
            let issue = table_rows(TABLE).next().map_or("", |[_, issue]| issue).to_owned();
            let codes =
                built_in_rows().map(|(list, code, status, _)| ((list, code), status)).collect();
            Arc::new(CodeLists { issue, codes, others: PlainLists::from_table(RARE_TABLE) })
        });
        &BUILT_IN
    }

    /// Reads `ONIX_BookProduct_CodeLists.xsd`. The error says what is wrong with it.
    pub fn from_xsd(xsd: &str) -> Result<Self, String> {
        let attribute =
            |tag: &BytesStart, name| Some(tag.try_get_attribute(name).ok()??.value.into_owned());
        let mut reader = Reader::from_str(xsd);
        reader.config_mut().expand_empty_elements = true;
        let mut codes = HashMap::default();
        let mut written: HashMap<List, String> = HashMap::default();
        let mut list = None;
        let mut entry = None;
        loop {
            match reader.read_event().map_err(|error| error.to_string())? {
                Event::Start(tag) if tag.local_name().as_ref() == "simpleType" => {
                    list = attribute(&tag, "name")
                        .and_then(|name| name.strip_prefix("List")?.parse().ok())
                        .map(List);
                }
                Event::Start(tag) if tag.local_name().as_ref() == "enumeration" => {
                    let value = attribute(&tag, "value");
                    if let Some((list, value)) = list.zip(value.as_deref()) {
                        written.entry(list).or_default().extend([value, " "]);
                    }
                    entry = list.zip(value.and_then(|value| Code::new(&value)));
                    codes.extend(entry.map(|entry| (entry, CodeStatus::Current)));
                }
                Event::Text(note) if note.contains("Deprecated") => {
                    codes.extend(entry.map(|entry| (entry, CodeStatus::Deprecated)));
                }
                Event::End(tag) if tag.local_name().as_ref() == "enumeration" => entry = None,
                Event::End(tag) if tag.local_name().as_ref() == "schema" => break,
                Event::Eof => return Err("no </xs:schema>".to_owned()),
                _ => {}
            }
        }
        if let Some((list, ..)) = built_in_rows().find(|(list, ..)| !written.contains_key(list)) {
            return Err(format!("no List{}", list.0));
        }
        let issue = xsd.split_once("ISSUE:").and_then(|(_, rest)| rest.split_whitespace().next());
        let issue = issue.filter(|issue| is_digits(issue)).unwrap_or("?").to_owned();
        // A list that the file lacks stays as it is built in.
        let mut others = PlainLists::from_table(RARE_TABLE);
        written.into_iter().for_each(|(list, codes)| others.set(list.0, codes.into()));
        Ok(Self { issue, codes, others })
    }

    pub fn issue(&self) -> &str {
        &self.issue
    }

    /// The code that is spelt exactly as `text`.
    pub fn get(&self, list: List, text: &str) -> Option<(Code, CodeStatus)> {
        let code = Code::new(text)?;
        let status = self.codes.get(&(list, code)).copied();
        let of_other_list = || self.others.get(list.0)?.has(text).then_some(CodeStatus::Current);
        Some((code, status.or_else(of_other_list)?))
    }

    /// Whether `text` is exactly a code of `list`, of whatever shape.
    #[inline]
    pub fn has(&self, list: List, text: &str) -> bool {
        match self.others.get(list.0) {
            Some(other) => other.has(text),
            None => Code::new(text).is_some_and(|code| self.codes.contains_key(&(list, code))),
        }
    }

    /// The code that `text` is, or is but for its case or a leading zero.
    pub fn find(&self, list: List, text: &str) -> Option<(Code, CodeStatus)> {
        self.get(list, text).or_else(|| {
            Code::new(text)?;
            [text.to_ascii_uppercase(), text.to_ascii_lowercase(), format!("0{text}")]
                .iter()
                .find_map(|spelling| self.get(list, spelling))
        })
    }

    /// The codes of `list`, in order.
    pub fn codes(&self, list: List) -> Vec<(Code, CodeStatus)> {
        let mut codes: Vec<_> = self
            .codes
            .iter()
            .filter(|(key, _)| key.0 == list)
            .map(|(key, s)| (key.1, *s))
            .collect();
        codes.sort_by_key(|&(code, _)| code);
        codes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn xsd(skipped: u16) -> String {
        let lists: std::collections::BTreeSet<u16> =
            built_in_rows().map(|(list, ..)| list.0).collect();
        let types = lists.iter().filter(|&&list| list != skipped).map(|list| {
            format!(
                r#"<xs:simpleType name="List{list}"><xs:enumeration value="QQ"/>
                <xs:enumeration value="QZ"><xs:documentation>Deprecated</xs:documentation>
                </xs:enumeration></xs:simpleType>"#
            )
        });
        format!("<!-- ISSUE: 99 --><xs:schema>{}</xs:schema>", types.collect::<String>())
    }

    #[test]
    fn another_issue_replaces_the_lists() {
        let lists = CodeLists::from_xsd(&xsd(0)).unwrap();
        assert_eq!(lists.issue(), "99");
        assert_eq!(
            lists.codes(List::FORM),
            [(Code::of("QQ"), CodeStatus::Current), (Code::of("QZ"), CodeStatus::Deprecated)]
        );
    }

    #[test]
    fn a_damaged_issue_is_refused() {
        assert_eq!(CodeLists::from_xsd(&xsd(91)).unwrap_err(), "no List91");
        assert!(CodeLists::from_xsd(xsd(0).trim_end_matches("</xs:schema>")).is_err());
    }

    #[test]
    fn case_and_a_leading_zero_are_forgiven() {
        let find = |list, text| {
            CodeLists::built_in().find(List(list), text).map(|(code, _)| code.to_string())
        };
        assert_eq!(
            [find(150, "bc"), find(74, "SPA"), find(1, "3")].map(Option::unwrap),
            ["BC", "spa", "03"]
        );
        assert_eq!(find(150, "QQ"), None);
    }
}
