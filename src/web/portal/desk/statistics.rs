//! The yearly report, and the register as files.

use axum::extract::Path;
use axum::response::Response;
use maud::html;
use serde::Deserialize;

use crate::export::grp;
use crate::export::register::{Export, Layout};
use crate::model::error::Result;
use crate::report::statistics::{charts, write_html, write_xlsx};
use crate::service::catalogue::Selection;
use crate::service::directory;
use crate::service::stats::{self, Scope, Stats};
use crate::web::attachment;
use crate::web::portal::call::Call;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::typed::Line;
use crate::web::upload::spooled;

/// Rows of each table. The workbook has them all.
const TOP: usize = 15;
const EXPORTS: [&str; 5] = ["csv", "onix", "marc", "marcxml", "grp"];

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Period {
    year: Line,
}

impl Period {
    fn is_valid(&self) -> bool {
        self.year
            .given()
            .is_none_or(|year| year.len() == 4 && matches!(year.parse(), Ok(1000_u16..)))
    }
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Download {
    Csv,
    Onix,
    Marc,
    Marcxml,
    Grp,
    Html,
    Xlsx,
}

fn counted(call: &Call, Period { year }: &Period) -> Result<Stats> {
    let scope = Scope::between(year.given(), year.given())?;
    let _turn = call.heavy_work();
    stats::stats(&call.registry, call.actor(), scope, call.options())
}

pub fn page(call: &mut Call, Form(period): Form<Period>) -> Result<Response> {
    let is_year = period.is_valid();
    let faults: Vec<_> =
        (!is_year).then(|| Fault::at("year", call.word("portal-fault-year"))).into_iter().collect();
    let export = |kind| (format!("/portal/exports/{kind}"), format!("portal-export-{kind}"));
    let year =
        call.input("year").optional().with_hint(call.word("portal-year-hint")).marked(&faults);
    let content = html! {
        form.stacked action="/portal/stats" {
            (year)
            input type="hidden" name="lang" value=(call.lang().code());
            div.inline {
                button { (call.word("portal-show")) }
                @for kind in ["html", "xlsx"] {
                    button.plain formaction={ "/portal/exports/" (kind) } {
                        (call.word(&format!("portal-report-{kind}")))
                    }
                }
            }
        }
        @if is_year { (charts(&counted(call, &period)?, TOP, None, call.lang())) }
        h2 { (call.word("portal-exports")) }
        (call.actions(EXPORTS.map(export)))
    };
    call.page_with(&faults, &call.word("portal-stats"), content)
}

pub fn export(
    call: &mut Call,
    Path(download): Path<Download>,
    Form(period): Form<Period>,
) -> Result<Response> {
    if !period.is_valid() {
        return page(call, Form(period));
    }
    let (registry, actor, options) = (&call.registry, call.actor(), call.options());
    let export = Export { registry, actor, selection: Selection::All, sender: None, options };
    let books = |layout| spooled(|out| export.write(out, layout, drop));
    let (agency, lang) = (options.agency.name.as_deref(), call.lang());
    let (name, ending, body) = match download {
        Download::Csv => ("isbn", "csv", books(Layout::Csv)),
        Download::Onix => ("onix", "xml", books(Layout::Onix)),
        Download::Marc => ("marc", "mrc", books(Layout::Marc)),
        Download::Marcxml => ("marc", "xml", books(Layout::Marcxml)),
        Download::Grp => {
            let holders = directory::holders(registry, actor, &options.ranges)?;
            ("grp", "csv", spooled(|out| grp::write(out, &holders, options.agency.name_or_role())))
        }
        Download::Html => {
            let stats = counted(call, &period)?;
            ("isbn", "html", spooled(|out| write_html(out, &stats, TOP, agency, lang)))
        }
        Download::Xlsx => {
            let stats = counted(call, &period)?;
            ("isbn", "xlsx", spooled(|out| write_xlsx(out, &stats, agency, lang)))
        }
    };
    let year = period.year.given().filter(|_| matches!(download, Download::Html | Download::Xlsx));
    let name = year.map_or_else(|| name.to_owned(), |year| format!("{name}-{year}"));
    Ok(attachment(&name, ending, body?))
}
