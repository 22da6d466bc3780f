//! Holds the attributes of an element to the schema.

use super::breach::Scope;
use super::validator::Validator;
use super::vocabulary::Element;
use crate::intake::xml::repair::Entities;
use crate::intake::xml::tokens::StartTag;
use crate::model::text::{clip, nearest};
use crate::rules::schema::schema_surplus::SchemaSurplus;
use crate::rules::schema::schema_value::SchemaValue;
use crate::rules::schema::trade_schema::TradeSchema;

impl Validator<'_, '_> {
    /// Judges those of a child of the open element, or those of the root.
    pub fn check_attributes(
        &mut self,
        element: &'static Element,
        tag: StartTag,
        entities: &Entities,
    ) {
        for (name, written) in tag.attributes() {
            self.check_attribute(element, name, &entities.in_attribute(&written), tag.at);
        }
        if element.needs_attributes && element.is_xhtml() {
            let is_given = |name| tag.attributes().any(|(given, _)| given == name);
            for lacking in element.attributes().filter(|it| it.is_required && !is_given(it.name)) {
                let problem = TradeSchema::AttributeLacking { attribute: lacking.name.to_owned() };
                self.note(Some(element.name), tag.at, problem, "");
            }
        }
    }

    pub fn check_attribute(
        &mut self,
        element: &'static Element,
        name: &str,
        value: &str,
        at: usize,
    ) {
        let child = Some(element.name).filter(|_| self.outline.elements.len() > 1);
        let known = element.attributes().find(|known| known.name == name);
        let own_name = match name {
            "refname" if !element.is_xhtml() => Some(element.name),
            "shortname" if !element.is_xhtml() => Some(element.short),
            _ => None,
        };
        let is_valid = known.is_some_and(|known| known.kind.accepts(value, self.codes))
            || own_name == Some(value.trim());
        if is_valid && name == "id" && !self.ids.insert(value.trim().to_owned()) {
            return self.note(child, at, SchemaSurplus::KeyRepeated, value);
        }
        if is_valid || name.starts_with("xmlns:") || name.starts_with("xsi:") {
            return;
        }
        let attribute = clip(name, 60).into_owned();
        let breach = if name == "xmlns" {
            if self.open.scope == Scope::Subset || value.contains("editeur.org") {
                return;
            }
            self.breach(child, at, TradeSchema::NamespaceForeign)
        } else if let Some(known) = known {
            let spelling = self.note_respelling(known.kind, value, at, Some(known.name));
            self.breach(child, at, SchemaValue::AttributeMalformed { attribute })
                .suggesting(spelling)
        } else if own_name.is_some() {
            self.breach(child, at, SchemaValue::AttributeMalformed { attribute })
                .suggesting(own_name)
        } else {
            let meant = nearest(name, element.attributes().map(|known| known.name));
            let problem = SchemaValue::AttributeUnknown { attribute };
            self.breach(child, at, problem)
                .suggesting(meant.map(|name| format!("{name}=\"{value}\"")))
        };
        self.breaches.note(breach.with_value(value));
    }
}
