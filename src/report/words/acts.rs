//! The audit trail's actors and actions, in words.

use super::Lang;
use crate::model::audit::AuditAction;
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
