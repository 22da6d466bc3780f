//! A draft in, a product and its findings out. This walks the draft, and the rules judge what it meets.

mod contributor;
mod date;
mod details;
mod form;
mod identifier;
mod isbn;
mod language;
mod publishing;
mod related;

mod title;
mod values;

pub use isbn::spelling_problem;

use super::checker::Checker;
use super::consistency::codes_conflict;
use super::form::text_garbled::TextGarbled;
use super::form::{
    cell_unusable, element_repeated, encoding_unreadable, notification_missing, reference_missing,
};
use super::isbn::isbn_missing;
use super::metadata::contributor_missing;
use super::registry::record_test;
use super::schema;
use crate::model::codes::onix;
use crate::model::codes::{Code, List};
use crate::model::draft::{Draft, Node, Place, Syntax, Tag};
use crate::model::feed::{FeedContext, Notification};
use crate::model::finding::Finding;
use crate::model::isbn::Isbn;

use crate::model::product::{Blocks, Description, Product, Source};

/// A record on its own merits, before any registry has seen it.
pub struct Judged {
    pub line: u32,
    pub reference: Option<String>,
    pub notification: Code,
    /// The reason that a deletion gives.
    pub deletion_text: Option<String>,
    /// Present if the record has one valid ISBN.
    pub isbn: Option<Isbn>,
    /// Where the ISBN stands, valid or not.
    pub isbn_place: Option<Place>,
    /// It has no ISBN, and is to be given one.
    pub wants_number: bool,
    pub product: Product,
    pub blocks: Blocks,
    /// With the severities of the policy.
    pub findings: Vec<Finding>,
}

pub fn judge(draft: &Draft, context: FeedContext) -> Judged {
    let mut checker =
        Checker { context, syntax: draft.syntax(), absent_block: None, findings: Vec::new() };
    let mut judged = checker.record(draft.root());
    // What a broken record seems to lack may only be unread. It was judged to learn its ISBN and
    // title.
    let mut own = if draft.broken { Vec::new() } else { checker.findings };
    if draft.findings.iter().any(|finding| finding.rule == encoding_unreadable::RULE.id) {
        own.retain(|finding| !finding.is(TextGarbled::CharacterLost));
    }
    judged.findings = draft.findings.iter().cloned().chain(own).collect();
    schema::drop_explained(&mut judged.findings);
    if draft.syntax() == Syntax::Sheet {
        cell_unusable::explain_missing(&mut judged.findings);
    }
    let is_registration = Notification::of(judged.notification) == Notification::Replace
        && !Notification::is_test(judged.notification);
    judged.wants_number = context.options.assigns_numbers
        && is_registration
        && isbn_missing::excuse(&mut judged.findings);
    context.options.policy.apply(&mut judged.findings);
    judged
}

impl Checker<'_> {
    fn record(&mut self, record: Node) -> Judged {
        let reference =
            self.one(record, Tag::RecordReference).map(|reference| reference.text().to_owned());
        reference_missing::check(self, record);
        notification_missing::check(self, record);
        let notification = self
            .code_of(record, Tag::NotificationType, List::NOTIFICATION)
            .unwrap_or(onix::notification::CONFIRMED);
        record_test::check(self, record, notification);
        let source = self.source(record);
        let isbn::Identified { isbn, place: isbn_place, others: identifiers } =
            self.identify(record);

        let description = element_repeated::one_block(self, record, Tag::DescriptiveDetail);
        let publishing = element_repeated::one_block(self, record, Tag::PublishingDetail);
        let related = element_repeated::one_block(self, record, Tag::RelatedMaterial);
        let asked = Notification::of(notification);
        let blocks = match asked {
            Notification::Replace => Blocks::ALL,
            _ => Blocks {
                description: description.is_some(),
                publishing: publishing.is_some(),
                related: related.is_some(),
            },
        };
        let about_the_head = self.findings.len();
        let mut product = Product { source, identifiers, ..Product::default() };
        // A block that is absent is judged as an empty one, at the record's own line.
        if blocks.description {
            self.absent_block = description.is_none().then_some(Tag::DescriptiveDetail);
            product.description = self.description(description.unwrap_or(record));
        }
        if blocks.publishing {
            self.absent_block = publishing.is_none().then_some(Tag::PublishingDetail);
            product.publishing = self.publishing(publishing.unwrap_or(record));
        }
        if let Some(related) = related {
            product.related = self.related(related, isbn);
        }
        self.absent_block = None;
        product.print_run = self.print_run(record, asked != Notification::Replace);
        if matches!(asked, Notification::Delete | Notification::Transfer) {
            // These need only a reference and an ISBN.
            self.findings.truncate(about_the_head);
        }
        let deletion_text =
            record.first(Tag::DeletionText).filter(|_| asked == Notification::Delete);
        Judged {
            line: record.line(),
            reference,
            notification,
            deletion_text: deletion_text.map(|reason| reason.text().to_owned()),
            isbn,
            isbn_place,
            wants_number: false,
            product,
            blocks,
            findings: Vec::new(),
        }
    }

    fn source(&mut self, record: Node) -> Source {
        Source {
            kind: self.code_of(record, Tag::RecordSourceType, List::SOURCE_TYPE),
            identifiers: self.party_identifiers(
                record,
                Tag::RecordSourceIdentifier,
                Tag::RecordSourceIDType,
            ),
            name: self.text_of(record, Tag::RecordSourceName),
        }
    }

    fn description(&mut self, block: Node) -> Description {
        let mut description = self.physical_description(block);
        self.name_the_product(block, &mut description);
        contributor_missing::check(self, block);
        description.contributors = self.contributors(block);
        description.edition = self.edition(block);
        description.languages = self.languages(block);
        self.add_details(block, &mut description);
        codes_conflict::check(self, block, &description);
        description
    }
}
