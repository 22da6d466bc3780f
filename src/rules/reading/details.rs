//! The subjects, the pages, the audience, the city and the print run. A bad one costs only itself.

use crate::model::codes::onix::{audience_type, extent_type, extent_unit};
use crate::model::codes::{Code, List, quantity};
use crate::model::draft::{Node, Tag};
use crate::model::finding::Problem;
use crate::model::product::{Description, Scheme, Subject};
use crate::model::text::{fold, tidy};
use crate::rules::checker::Checker;
use crate::rules::details::audience_missing::AudienceMissing;
use crate::rules::details::city_missing::CityMissing;
use crate::rules::details::detail_invalid::DetailInvalid;
use crate::rules::details::pages_missing::PagesMissing;
use crate::rules::details::print_run_missing::PrintRunMissing;
use crate::rules::details::subject_missing::SubjectMissing;
use crate::rules::form::text_garbled::ungarbled;

const MOST_SUBJECTS: usize = 100;
const LONGEST_CITY: usize = 200;
/// What catalogues write for "no place", folded.
const NO_PLACE: [&str; 9] = [
    "s l",
    "sine loco",
    "sin lugar",
    "sin ciudad",
    "n p",
    "no indica",
    "desconocida",
    "desconocido",
    "unknown",
];

impl Checker<'_> {
    pub(super) fn add_details(&mut self, block: Node, description: &mut Description) {
        let pages =
            self.detail(block, &[Tag::Extent], PagesMissing::PagesMissing, |it| it.pages(block));
        description.pages = pages.map(|(_, pages)| pages);
        description.pages_counted =
            pages.map(|(kind, _)| kind).filter(|&kind| kind != extent_type::MAIN_CONTENT);
        let subjects = self.detail(block, &[Tag::Subject], SubjectMissing::SubjectMissing, |it| {
            it.subjects(block)
        });
        description.subjects = subjects.unwrap_or_default();
        let audience =
            self.detail(block, &[Tag::AudienceCode], AudienceMissing::AudienceMissing, |it| {
                it.audience(block)
            });
        description.audience = audience.unwrap_or_default();
    }

    /// Of several cities, the first.
    pub(super) fn city(&mut self, block: Node) -> Option<String> {
        self.detail(block, &[Tag::CityOfPublication], CityMissing::CityMissing, |checker| {
            checker.city_in(block.first(Tag::CityOfPublication)?)
        })
    }

    /// A record that `is_partial` may leave its supply out.
    pub(super) fn print_run(&mut self, record: Node, is_partial: bool) -> Option<u32> {
        const PATH: [Tag; 3] =
            [Tag::ProductSupply, Tag::MarketPublishingDetail, Tag::InitialPrintRun];
        let read = |checker: &mut Self| {
            let markets =
                record.all(Tag::ProductSupply).flat_map(|it| it.all(Tag::MarketPublishingDetail));
            let runs = markets.flat_map(|market| market.all(Tag::InitialPrintRun));
            checker.one_number(runs, quantity::copies, DetailInvalid::PrintRunUnreadable)
        };
        if is_partial {
            read(self)
        } else {
            self.detail(record, &PATH, PrintRunMissing::PrintRunMissing, read)
        }
    }

    /// What `read` finds. Where the agency asks for the detail and there is none, the one finding
    /// is of the rule for its `absence`, and tells of any value that could not be read.
    fn detail<T>(
        &mut self,
        parent: Node,
        path: &[Tag],
        absence: impl Into<Problem>,
        read: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<T> {
        let known = self.findings.len();
        let detail = read(self);
        let absence = absence.into();
        if detail.is_none() && self.options().policy.asks_for(absence.rule) {
            match self.findings.get_mut(known) {
                Some(unreadable) => unreadable.rule = absence.rule.into(),
                None => self.missing(parent, path, absence),
            }
        }
        detail
    }

    /// The kind of count that is preferred among those given, and its number.
    fn pages(&mut self, block: Node) -> Option<(Code, u32)> {
        block.first(Tag::Extent)?;
        extent_type::PAGE_COUNTS.iter().find_map(|&kind| {
            let counts_these = |extent: &Node| {
                has_code(*extent, Tag::ExtentType, kind)
                    && has_code(*extent, Tag::ExtentUnit, extent_unit::PAGES)
            };
            let values = block
                .all(Tag::Extent)
                .filter(counts_these)
                .filter_map(|it| it.first(Tag::ExtentValue));
            Some((kind, self.one_number(values, quantity::pages, DetailInvalid::PagesUnreadable)?))
        })
    }

    /// The first of the `nodes` that can be read.
    fn one_number<'d>(
        &mut self,
        nodes: impl Iterator<Item = Node<'d>>,
        read: fn(&str) -> Option<u32>,
        unreadable: DetailInvalid,
    ) -> Option<u32> {
        let mut first = None;
        for node in nodes {
            match (read(node.text()), first) {
                (None, _) => self.report(node, unreadable.clone()),
                (number, None) => first = number,
                (Some(number), Some(kept)) if number != kept => {
                    self.report(node, DetailInvalid::DetailRepeated { kept: kept.into() });
                }
                _ => {}
            }
        }
        first
    }

    fn subjects(&mut self, block: Node) -> Option<Vec<Subject>> {
        let is_main = |subject: &Node| subject.any(Tag::MainSubject).is_some();
        let all = || block.all(Tag::Subject);
        let mut subjects = Vec::new();
        for node in all().filter(is_main).chain(all().filter(|it| !is_main(it))) {
            let Some(subject) = self.subject(node).filter(|it| !subjects.contains(it)) else {
                continue;
            };
            if subjects.len() == MOST_SUBJECTS {
                self.report(node, DetailInvalid::SubjectsTooMany { most: MOST_SUBJECTS as u64 });
                break;
            }
            subjects.push(subject);
        }
        (!subjects.is_empty()).then_some(subjects)
    }

    /// One of another scheme, or with a heading and no code, is trade data and no fault.
    fn subject(&mut self, subject: Node) -> Option<Subject> {
        let scheme = code_in(subject.first(Tag::SubjectSchemeIdentifier)?)?;
        let family = Scheme::of(scheme)?;
        let node = subject.first(Tag::SubjectCode)?;
        let code = family.read(node.text());
        if code.is_none() {
            let problem = DetailInvalid::SubjectMisshapen { scheme: family.id().to_owned() };
            self.suggest(node, problem, family.guess(node.text()));
        }
        Some(Subject { scheme, code: code? })
    }

    fn audience(&mut self, block: Node) -> Option<Vec<Code>> {
        let of_onix = block
            .all(Tag::Audience)
            .filter(|it| has_code(*it, Tag::AudienceCodeType, audience_type::ONIX));
        let mut codes = Vec::new();
        for node in block
            .all(Tag::AudienceCode)
            .chain(of_onix.filter_map(|it| it.first(Tag::AudienceCodeValue)))
        {
            match self.options().codes.find(List::AUDIENCE, node.text()) {
                Some((code, _)) if codes.contains(&code) => {}
                Some((code, _)) => codes.push(code),
                None => self.report(node, DetailInvalid::AudienceUnknown),
            }
        }
        (!codes.is_empty()).then_some(codes)
    }

    fn city_in(&mut self, node: Node) -> Option<String> {
        let city = node.text();
        if NO_PLACE.contains(&fold(city).as_str()) {
            return None;
        }
        let repaired = ungarbled(city).map(|repaired| tidy(&repaired).into_owned());
        let is_name = city.len() <= LONGEST_CITY
            && city.contains(char::is_alphabetic)
            && !city.contains(char::REPLACEMENT_CHARACTER);
        if is_name && repaired.is_none() {
            return Some(city.to_owned());
        }
        self.suggest(node, DetailInvalid::CityUnreadable, repaired);
        None
    }
}

/// A code of two digits, whose leading zero may have been lost.
fn code_in(node: Node) -> Option<Code> {
    match node.text() {
        digit if digit.len() == 1 => Code::new(&format!("0{digit}")),
        text => Code::new(text),
    }
}

fn has_code(parent: Node, tag: Tag, code: Code) -> bool {
    parent.first(tag).and_then(code_in) == Some(code)
}
