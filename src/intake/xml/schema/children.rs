//! Tells what is wrong with the children of an element.

use super::breach::{Breach, Scope};
use super::grammar::{Departure, State};
use super::key::Key;
use super::validator::{Frame, Validator};
use crate::model::finding::Problem;
use crate::model::limits::INTAKE_FINDINGS;
use crate::model::text::clip;
use crate::rules::schema::schema_missing::SchemaMissing;
use crate::rules::schema::schema_order::SchemaOrder;
use crate::rules::schema::schema_surplus::SchemaSurplus;
use crate::rules::schema::trade_schema::TradeSchema;

/// Where ONIX wants one of several elements, these are what most records have.
const USUAL: [&str; 14] = [
    "TitleText",
    "PersonName",
    "ImprintName",
    "Publisher",
    "PublisherName",
    "SenderName",
    "NumberOfItemsOfThisForm",
    "Price",
    "PriceAmount",
    "SupplierName",
    "CountriesIncluded",
    "SubjectCode",
    "ProductAvailability",
    "Title",
];
/// More names would not be read.
const MOST_OFFERED: usize = 10;

impl Validator<'_, '_> {
    fn open_name(&self) -> String {
        self.outline.elements[self.open.index].element.name.to_owned()
    }

    /// The problem of an element that cannot follow those which led to `state`.
    fn unexpected(&self, state: Option<State>) -> Problem {
        let content = self.open.content;
        let fits = |rank| state.is_none_or(|state| content.grammar.step(state, rank).is_some());
        let fitting = content.children.iter().filter(|child| fits(child.rank));
        let mut names: Vec<_> = fitting.map(|child| format!("<{}>", child.element.name)).collect();
        if names.len() > MOST_OFFERED {
            names.splice(MOST_OFFERED.., ["…".to_owned()]);
        }
        let parent = self.open_name();
        if names.is_empty() {
            TradeSchema::NothingMayFollow { parent }.into()
        } else {
            TradeSchema::ElementUnexpected { parent, allowed: names.join(", ") }.into()
        }
    }

    /// Takes a child whose `name` the open element does not know, outside the subset.
    #[cold]
    pub fn meet_stranger(&mut self, name: &str, at: usize) {
        if !self.breaches.has_room(Scope::Trade) {
            return;
        }
        let content = self.open.content;
        let nearest = content.nearest(name);
        let breach = self.breach(Some(&clip(name, 60)), at, self.unexpected(self.open.state));
        self.breaches.note(breach.with_value(name).suggesting(nearest));
        // What was only misspelt is not also missing.
        match nearest.and_then(|name| content.child(name)) {
            Some((meant, _)) => self.count(meant, at),
            None => self.open.has_stranger = true,
        }
    }

    #[cold]
    pub(super) fn note_departures(&mut self) {
        let Frame { index, content, scope, has_stranger, .. } = self.open;
        let own_place = self.outline.elements[index].at as usize;
        let ranked = self.outline.children(index).map(|child| self.outline.elements[child]);
        let (ranks, places): (Vec<_>, Vec<_>) =
            ranked.filter_map(|it| Some((usize::from(it.rank?), it.at as usize))).unzip();
        if !self.breaches.has_room(scope) || (ranks.is_empty() && has_stranger) {
            return;
        }
        if ranks.is_empty() && !self.outer.is_empty() {
            return self.note(None, own_place, SchemaMissing::ElementEmpty, "");
        }
        let name_of = |rank: usize| content.children[rank].element.name;
        let is_usual = |rank| USUAL.contains(&name_of(rank));
        let departures = match scope {
            Scope::Subset => content.grammar.departures(&ranks, is_usual),
            Scope::Trade => content.grammar.fewest_departures(&ranks, is_usual),
        };
        let parent = self.open_name();
        let other_at = |at: usize| name_of(ranks[at]).to_owned();
        for departure in departures.into_iter().take(INTAKE_FINDINGS) {
            let parent = parent.clone();
            let (at, problem): (_, Problem) = match departure {
                Departure::Lacking { .. } if has_stranger => continue,
                Departure::Lacking { rank } => {
                    self.note(
                        Some(name_of(rank)),
                        own_place,
                        SchemaMissing::ElementLacking { parent },
                        "",
                    );
                    continue;
                }
                Departure::Unexpected { at } => {
                    let (state, _) = content.grammar.longest_fit(&ranks);
                    let name = name_of(ranks[at]);
                    self.note(Some(name), places[at], self.unexpected(Some(state)), name);
                    continue;
                }
                Departure::Misplaced { at, other, belongs_before: true } => {
                    (at, SchemaOrder::ComesTooLate { other: other_at(other) }.into())
                }
                Departure::Misplaced { at, other, .. } => {
                    (at, SchemaOrder::ComesTooEarly { other: other_at(other) }.into())
                }
                Departure::Repeated { at }
                    if at > 1 && ranks[at - 2] == ranks[at] && scope == Scope::Trade =>
                {
                    (at, TradeSchema::GivenTooOften { parent }.into())
                }
                Departure::Repeated { at } => (at, SchemaSurplus::GivenTwice { parent }.into()),
                Departure::Excluded { at, other } => {
                    (at, SchemaSurplus::Excluded { other: other_at(other) }.into())
                }
            };
            self.note(Some(name_of(ranks[at])), places[at], problem, "");
        }
    }

    pub(super) fn check_key(&mut self, key: &Key) {
        let scope = if key.is_of_the_subset { self.open.scope } else { Scope::Trade };
        if scope == Scope::Trade && !self.checks_trade {
            return;
        }
        let composite = self.open.index;
        let Some((index, values)) = key.first_breach(&self.outline, composite) else { return };
        let repeat = self.outline.elements[index];
        let names =
            key.via(&self.outline, composite, index).into_iter().chain([repeat.element.name]);
        let path = names.collect::<Vec<_>>().join("/");
        let breach = self.breach(Some(&path), repeat.at as usize, SchemaSurplus::KeyRepeated);
        self.breaches.note(Breach { scope, ..breach }.with_value(&values));
    }
}
