//! Follows the parser through a record, and notes where it departs from the schema.

use super::grammar::Departure;
use super::kind::Kind;
use super::vocabulary::{Child, Composite, Release, TagStyle, Vocabulary};
use crate::model::codes::CodeLists;
use crate::model::draft::{Draft, Tag};
use crate::model::finding::{Finding, Problem};
use crate::model::limits::INTAKE_FINDINGS;
use crate::model::text::{clip, tidy};
use crate::rules::schema::schema_missing::SchemaMissing;
use crate::rules::schema::schema_order::SchemaOrder;
use crate::rules::schema::schema_surplus::SchemaSurplus;
use crate::rules::schema::schema_value::SchemaValue;

/// Where ONIX wants one of several elements, these are what most records have.
const USUAL: [Tag; 7] = [
    Tag::TitleText,
    Tag::PersonName,
    Tag::ImprintName,
    Tag::Publisher,
    Tag::PublisherName,
    Tag::SenderName,
    Tag::NumberOfItemsOfThisForm,
];

pub struct Inspector<'d> {
    vocabulary: &'d Vocabulary,
    codes: &'d CodeLists,
    /// That of the message's root, until one breach of it has been noted.
    style: Option<TagStyle>,
    /// The rank and the offset of each child so far, of every composite that is open.
    children: Vec<(usize, usize)>,
}

impl<'d> Inspector<'d> {
    /// None for ONIX 2.1, which is read but not held to its schema.
    pub fn new(
        vocabulary: &'d Vocabulary,
        codes: &'d CodeLists,
        style: Option<TagStyle>,
    ) -> Option<Self> {
        let inspector = || Self { vocabulary, codes, style, children: Vec::with_capacity(32) };
        (vocabulary.release != Release::TwoOne).then(inspector)
    }

    /// What [`Self::close`] needs to know of a composite that opens now.
    pub fn open(&self) -> usize {
        self.children.len()
    }

    /// Counts a child of the open composite, or a misspelling of one.
    #[inline]
    pub fn count(&mut self, child: &Child, at: usize) {
        self.children.push((child.rank, at));
    }

    #[inline]
    pub fn check_style(&mut self, draft: &mut Draft, child: &Child, written: TagStyle, at: usize) {
        if let Some(style) = self.style.take_if(|style| *style != written) {
            note_style(draft, child, written, style, at);
        }
    }

    pub fn note_other_release(&self, draft: &mut Draft, child: &Child, at: usize) {
        let release = self.vocabulary.release.number().to_owned();
        note(draft, about(draft, child.name, at, SchemaSurplus::NotInRelease { release }));
    }

    /// Judges the text of `child`, which has not been opened in the draft.
    #[inline]
    pub fn check_value(&self, draft: &mut Draft, child: &Child, text: &str, at: usize) {
        if !child.kind.accepts(text, self.codes) {
            self.note_value(draft, child, text, at);
        }
    }

    #[cold]
    fn note_value(&self, draft: &mut Draft, child: &Child, text: &str, at: usize) {
        let tidied = tidy(text);
        let problem: Problem = match child.kind {
            Kind::Nothing => SchemaValue::FlagFilled.into(),
            _ if tidied.is_empty() => SchemaMissing::ElementEmpty.into(),
            kind if kind.accepts(&tidied, self.codes) => SchemaValue::ValuePadded.into(),
            Kind::Code(list) => SchemaValue::CodeNotListed { list: list.0.into() }.into(),
            Kind::Moment => SchemaValue::MomentMalformed.into(),
            Kind::Email => SchemaValue::EmailMalformed.into(),
            Kind::Years => SchemaValue::YearMalformed.into(),
            _ => SchemaValue::NumberMalformed.into(),
        };
        note(draft, about(draft, child.name, at, problem).with_value(&tidied));
    }

    /// Judges an attribute of `child`, or else of the record itself.
    pub fn check_attribute(
        &self,
        draft: &mut Draft,
        child: Option<&Child>,
        (name, value): (&str, &str),
        at: usize,
    ) {
        let is_own = child.is_some_and(|child| child.attributes.split(' ').any(|own| own == name));
        let mut known = self.vocabulary.attributes.iter();
        let known = known.find(|known| known.name == name && (known.is_general || is_own));
        let attribute = clip(name, 60).into_owned();
        let problem = match (name, known) {
            _ if name == "xmlns" || name.starts_with("xmlns:") || name.starts_with("xsi:") => {
                return;
            }
            ("refname", _) if child.is_none_or(|child| child.name == value.trim()) => return,
            ("shortname", _) if child.is_none_or(|child| child.short == value.trim()) => return,
            (_, Some(known)) if known.kind.accepts(value, self.codes) => return,
            ("refname" | "shortname", _) | (_, Some(_)) => {
                SchemaValue::AttributeMalformed { attribute }
            }
            (_, None) => SchemaValue::AttributeUnknown { attribute },
        };
        let path = child.map(|child| draft.current().path_to(child.name));
        note(draft, Finding { path, ..Finding::new(problem, draft.line_at(at)) }.with_value(value));
    }

    /// Judges the children of the composite that is open in `draft`.
    pub fn close(&mut self, draft: &mut Draft, opened: usize) {
        let composite = self.vocabulary.composite(draft.current().tag());
        let children = &self.children[opened..];
        let is_valid = composite.grammar.accepts(children.iter().map(|&(rank, _)| rank));
        if !is_valid {
            note_departures(draft, composite, children);
        }
        let has_repeat = || children.windows(2).any(|pair| pair[0].0 == pair[1].0);
        for key in composite.keys.iter().filter(|key| key.spans_levels() || has_repeat()) {
            if let Some((node, values)) = key.first_breach(draft.current()) {
                note(draft, node.finding(SchemaSurplus::KeyRepeated).with_value(&values));
            }
        }
        self.children.truncate(opened);
    }
}

#[cold]
fn note_style(draft: &mut Draft, child: &Child, written: TagStyle, style: TagStyle, at: usize) {
    let finding = about(draft, child.name, at, SchemaSurplus::TagStyleMixed);
    note(draft, finding.with_value(child.spelt(written)).suggesting(Some(child.spelt(style))));
}

#[cold]
fn note_departures(draft: &mut Draft, composite: &Composite, children: &[(usize, usize)]) {
    if children.is_empty() && draft.current().path().is_some() {
        return note(draft, draft.current().finding(SchemaMissing::ElementEmpty));
    }
    let parent = draft.current().tag().name().to_owned();
    let ranks: Vec<_> = children.iter().map(|&(rank, _)| rank).collect();
    let name_at = |at: usize| composite.children[ranks[at]].name;
    let is_usual =
        |rank: usize| USUAL.iter().any(|tag| tag.name() == composite.children[rank].name);
    for departure in
        composite.grammar.departures(&ranks, is_usual).into_iter().take(INTAKE_FINDINGS)
    {
        let about_child =
            |at: usize, problem: Problem| about(draft, name_at(at), children[at].1, problem);
        let finding = match departure {
            Departure::Misplaced { at, other, belongs_before } => {
                let other = name_at(other).to_owned();
                let problem = if belongs_before {
                    SchemaOrder::ComesTooLate { other }
                } else {
                    SchemaOrder::ComesTooEarly { other }
                };
                about_child(at, problem.into())
            }
            Departure::Repeated { at } => {
                about_child(at, SchemaSurplus::GivenTwice { parent: parent.clone() }.into())
            }
            Departure::Excluded { at, other } => {
                about_child(at, SchemaSurplus::Excluded { other: name_at(other).to_owned() }.into())
            }
            Departure::Lacking { rank } => Finding {
                path: Some(draft.current().path_to(composite.children[rank].name)),
                ..draft.current().finding(SchemaMissing::ElementLacking { parent: parent.clone() })
            },
        };
        note(draft, finding);
    }
}

/// A finding about the child called `name` of the open composite.
fn about(draft: &Draft, name: &str, at: usize, problem: impl Into<Problem>) -> Finding {
    Finding {
        path: Some(draft.current().path_to(name)),
        ..Finding::new(problem, draft.line_at(at))
    }
}

fn note(draft: &mut Draft, finding: Finding) {
    if draft.findings.len() < INTAKE_FINDINGS && !draft.findings.contains(&finding) {
        draft.findings.push(finding);
    }
}
