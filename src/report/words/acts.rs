//! The audit trail's actors, actions and edits, in words.

use serde_json::Value;

use super::Lang;
use crate::model::audit::{AuditAction, AuditEvent, Edit};
use crate::service::RESERVED_LOGINS;

impl Lang {
    /// One that a later release has logged stays as it is.
    pub(crate) fn action_name(self, action: &str) -> String {
        if AuditAction::with_id(action).is_none() {
            return action.to_owned();
        }
        self.word(&format!("action-{}", action.replace(' ', "-")))
    }

    /// A login stays as it is.
    pub(crate) fn actor_name(self, actor: &str) -> String {
        if RESERVED_LOGINS.contains(&actor) {
            self.word(&format!("actor-{actor}"))
        } else {
            actor.to_owned()
        }
    }

    /// Its reason, and each field that it overwrote with the old value and the new.
    pub(crate) fn event_details(self, event: &AuditEvent) -> Vec<String> {
        let edits = event.edits.iter().map(|Edit { field, old, new }| {
            let [old, new] = [old, new].map(|value| self.edited_value(value));
            format!("{}: {old} → {new}", self.word(&format!("field-{field}")))
        });
        event.reason.iter().cloned().chain(edits).collect()
    }

    fn edited_value(self, value: &Value) -> String {
        match value {
            Value::String(text) => text.clone(),
            Value::Array(items) if !items.is_empty() => {
                items.iter().map(|item| self.edited_value(item)).collect::<Vec<_>>().join(", ")
            }
            Value::Array(_) | Value::Null => self.word("no-value"),
            other => other.to_string(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_action_has_spanish_words_of_its_own() {
        let spanish = Lang::from_locale("es").unwrap();
        let names: Vec<_> =
            AuditAction::ALL.iter().map(|it| spanish.action_name(it.id())).collect();
        assert!(names.iter().all(|name| !name.starts_with("action-")), "{names:?}");
        assert_eq!(std::collections::BTreeSet::from_iter(&names).len(), names.len());
    }
}
