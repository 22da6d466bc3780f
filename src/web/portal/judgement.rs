//! What the form for a title was judged to say, and how that is shown.

use maud::{Markup, html};

use super::call::Call;
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::finding::{Finding, any_error};
use crate::model::product::Product;
use crate::report::{FindingText, change_cells, understood};
use crate::service::judging::FeedReport;
use crate::service::secrets;
use crate::service::uploads::Examined;
use crate::web::pages::sentence;

/// What a form was judged to say.
#[derive(Default)]
pub struct Judgement {
    pub findings: Vec<Finding>,
    /// The book as it would be.
    pub product: Option<Product>,
    /// What is wrong with the form as a whole.
    pub problem: Option<String>,
    /// A row with next to nothing in it is not taken for a book, and so has no findings of its own.
    pub is_too_bare: bool,
    pub can_be_appealed: bool,
    /// It was to be sent, and has warnings that its sender has not yet seen.
    pub is_held: bool,
}

impl Judgement {
    pub fn of(examined: &mut Examined) -> Result<Self> {
        Ok(Self {
            can_be_appealed: examined.can_be_appealed(),
            ..Self::of_reports(&mut examined.reports)?
        })
    }

    pub fn of_reports(reports: &mut [FeedReport]) -> Result<Self> {
        let mut judgement = Self::default();
        for report in reports {
            judgement.findings.append(&mut report.findings.clone());
            report.for_each_understood(|mut record, product| {
                judgement.findings.append(&mut record.findings);
                judgement.product = product;
                Ok(())
            })?;
            let changed = report.log.changes.iter().flat_map(|list| &list.changes).next();
            judgement.product = changed.and_then(|it| it.new.clone()).or(judgement.product);
        }
        judgement.is_too_bare = judgement.product.is_none() && !any_error(&judgement.findings);
        if judgement.is_too_bare {
            judgement.findings.clear();
        }
        Ok(judgement)
    }

    /// Equal for the same warnings about the same values.
    pub fn token(&self) -> String {
        let said: Vec<_> = self
            .findings
            .iter()
            .filter(|it| !it.is_error())
            .map(|it| (&it.message, &it.value))
            .collect();
        secrets::digest(&serde_json::to_string(&said).unwrap_or_default())
    }

    pub fn has_error(&self) -> bool {
        self.is_too_bare || any_error(&self.findings)
    }
}

pub fn remark(call: &Call, finding: &Finding) -> Markup {
    let FindingText { message, mend } =
        FindingText::of(finding, call.presentation(), Syntax::Sheet);
    let changes =
        finding.changes.iter().map(|change| change_cells(change, call.lang(), Syntax::Sheet));
    html! {
        p class=(if finding.is_error() { "problem" } else { "note" }) {
            (sentence(&message))
            @for [field, old, new] in changes { " (" (field) ": " (old) " → " (new) ")" }
            ". "
            strong { (mend) }
        }
    }
}

pub fn what_was_read(call: &Call, product: &Product) -> Markup {
    let read =
        understood::labels(call.lang()).into_iter().zip(understood::cells(product, call.lang()));
    html! {
        h2 { (call.word("understood")) }
        dl.facts {
            @for (label, lines) in read.filter(|(_, lines)| !lines.is_empty()) {
                dt { (label) }
                @for line in lines {
                    dd { (line) }
                }
            }
        }
    }
}
