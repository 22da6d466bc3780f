//! Who did what, and the mail that went out.

use axum::response::Response;
use chrono::{Days, NaiveDate, NaiveTime, SecondsFormat};
use maud::{Markup, html};
use serde::Deserialize;

use crate::model::audit::{AuditAction, AuditEvent};
use crate::model::error::Result;
use crate::model::mail::Mail;
use crate::report::letters;
use crate::report::words::say;
use crate::service::lists::{self, Query};
use crate::service::publishers;
use crate::web::portal::call::Call;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::lists::cell;
use crate::web::portal::typed::Line;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Filters {
    actor: Line,
    action: Line,
    from: Line,
    to: Line,
}

/// The moment at which the day that is so many days `later` than the given one starts at the agency.
fn start_of(call: &Call, day: &str, later: u64) -> Option<String> {
    let day = day.parse::<NaiveDate>().ok()?.checked_add_days(Days::new(later))?;
    let moment = call.options().zone.when_clocks_show(day.and_time(NaiveTime::MIN))?;
    Some(moment.to_rfc3339_opts(SecondsFormat::Secs, true))
}

/// One that has since been merged into another has only its id left.
fn publisher_with(call: &Call, id: &str) -> Markup {
    let publisher =
        id.parse().ok().and_then(|id| publishers::show(&call.registry, call.actor(), id).ok());
    match publisher.filter(|it| it.id.to_string() == id) {
        Some(it) => call.publisher_link(it.id, &it.name),
        None => cell(format!("{} {id}", call.word("field-publisher"))),
    }
}

/// A link, where the action says what kind of thing its subject is.
fn subject_of(call: &Call, event: &AuditEvent) -> Markup {
    use AuditAction::*;
    let subject = &event.subject;
    let Some(action) = event.known_action() else { return cell(subject) };
    let (list, name) = match action {
        Amend | Free | Reinstate | Retire | Transfer => {
            return subject.parse().map_or_else(|_| cell(subject), |isbn| call.number_link(isbn));
        }
        Assign | PublisherAdd | PublisherClose | PublisherEdit | PublisherMerge
        | PublisherReopen => {
            let ids = subject.split(' ').enumerate();
            return html! {
                @for (at, id) in ids {
                    @if at > 0 { " → " }
                    (publisher_with(call, id))
                }
            };
        }
        _ if subject.parse::<u64>().is_err() => return cell(subject),
        Submit | SubmissionApprove | SubmissionReturn | SubmissionWithdraw => {
            ("submissions", "portal-submission")
        }
        Apply | ApplicationApprove | ApplicationReturn => ("applications", "portal-application"),
        Import | Undo => ("batches", "portal-batch"),
        ReviewAccept | ReviewReject => ("review", "portal-doubt"),
        _ => return cell(subject),
    };
    call.anchor(&format!("/portal/{list}/{subject}"), say!(call.lang(), name, id = subject))
}

pub fn trail(call: &mut Call, Form(filters): Form<Filters>) -> Result<Response> {
    let lang = call.lang();
    let query = Query {
        actor: filters.actor.given().map(str::to_lowercase),
        action: filters.action.given().map(str::to_owned),
        from: start_of(call, &filters.from, 0),
        until: start_of(call, &filters.to, 1),
        ..call.query()
    };
    let days = [("from", &filters.from, &query.from), ("to", &filters.to, &query.until)];
    let unread = days.into_iter().filter(|(_, typed, read)| !typed.is_empty() && read.is_none());
    let faults: Vec<_> =
        unread.map(|(name, ..)| Fault::at(name, call.word("portal-fault-day"))).collect();
    let inputs = html! {
        fieldset {
            (call.input("actor").optional())
            div.field {
                label for="action" { (call.word("field-action")) }
                select #action name="action" {
                    option value="" { (call.word("portal-any")) }
                    @for action in AuditAction::ALL.iter().map(|it| it.id()) {
                        option value=(action) selected[*filters.action == *action] {
                            (lang.action_name(action))
                        }
                    }
                }
            }
            @for name in ["from", "to"] {
                (call.input(name).optional().of_kind("date").marked(&faults))
            }
        }
    };
    let page = lists::audit(&call.registry, call.actor(), &query)?;
    let table = call.paged(page, &["recorded_at", "actor", "action", "subject", "details"], |it| {
        vec![
            call.moment(&it.recorded_at),
            cell(lang.actor_name(&it.actor)),
            cell(lang.action_name(&it.action)),
            subject_of(call, &it),
            html! { @for detail in lang.event_details(&it) { div { (cell(detail)) } } },
        ]
    });
    let content = html! {
        (call.actions([("/portal/audit/mail".into(), "mail-title".into())]))
        (call.search_box("portal-find-event", inputs))
        (table)
    };
    call.page_with(&faults, &call.word("audit-title"), content)
}

pub fn mail(call: &mut Call) -> Result<Response> {
    let page = lists::mail(&call.registry, call.actor(), &call.query())?;
    let table = call.paged(page, &["recorded_at", "to", "letter", "status", "error"], |it| {
        let status = call.word(&format!("mail-is-{}", it.status.id()));
        // Any other is in the mail server's own words.
        let cause = match it.error.as_deref().unwrap_or_default() {
            Mail::NO_READER => call.word("mail-no-reader"),
            Mail::MAYBE_SENT => call.word("mail-maybe-sent"),
            other => other.to_owned(),
        };
        vec![
            call.moment(&it.recorded_at),
            cell(it.to),
            cell(letters::subject(&it.letter, call.lang())),
            cell(status),
            cell(cause),
        ]
    });
    let content = html! {
        (call.search_box("portal-find-mail", Markup::default()))
        (table)
    };
    call.page(&call.word("mail-title"), content)
}
