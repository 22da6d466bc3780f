//! A draft in, a product and its findings out. There is a file for each family of rules, and none
//! does I/O.
//!
//! Every fault of a record is reported, and one cause gives one error.

mod contributor;
mod date;
mod form;
mod identifier;
mod isbn;
mod language;
mod publishing;
mod related;
mod text;
mod title;
mod values;

use chrono::NaiveDate;

pub use isbn::spelling_problem;

use crate::intake::Header;
use crate::model::codes::{Code, List};
use crate::model::draft::{Draft, Node, Place, Syntax, Tag};
use crate::model::finding::{Finding, Problem, Rule};
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::product::{Blocks, Description, Product, Source};

/// What is the same for every record of a feed.
#[derive(Clone, Copy)]
pub struct FeedContext<'a> {
    pub options: &'a Options,
    pub header: &'a Header,
    pub today: NaiveDate,
}

/// What a record asks for, by its `NotificationType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notice {
    Replace,
    UpdateBlocks,
    Delete,
    Transfer,
}

impl Notice {
    pub fn of(notification: Code) -> Self {
        match notification.as_str() {
            "04" | "88" => Self::UpdateBlocks,
            "05" => Self::Delete,
            "08" | "09" => Self::Transfer,
            _ => Self::Replace,
        }
    }

    pub fn is_test(notification: Code) -> bool {
        notification.is_any(&["88", "89"])
    }
}

/// A record on its own merits, before any registry has seen it.
pub struct Judged {
    pub line: u32,
    pub reference: Option<String>,
    pub notification: Code,
    /// Present if the record has one valid ISBN.
    pub isbn: Option<Isbn>,
    /// Where the ISBN stands, valid or not.
    pub isbn_place: Option<Place>,
    pub product: Product,
    pub blocks: Blocks,
    /// With the severities of the policy.
    pub findings: Vec<Finding>,
}

pub fn judge(draft: &Draft, context: FeedContext) -> Judged {
    let mut judge =
        Checker { context, syntax: draft.syntax(), absent_block: None, findings: Vec::new() };
    let mut judged = judge.record(draft.root());
    // What a broken record seems to lack may only be unread. It was judged to learn its ISBN and
    // title.
    let mut own = if draft.broken { Vec::new() } else { judge.findings };
    if draft.findings.iter().any(|finding| finding.rule == Rule::EncodingUnreadable) {
        own.retain(|finding| finding.problem != Problem::CharacterLost);
    }
    judged.findings = draft.findings.iter().cloned().chain(own).collect();
    context.options.policy.apply(&mut judged.findings);
    judged
}

/// Reads one draft, and collects what is wrong with it.
struct Checker<'a> {
    context: FeedContext<'a>,
    syntax: Syntax,
    /// The block that is being judged as empty because the record has none.
    absent_block: Option<Tag>,
    findings: Vec<Finding>,
}

impl Checker<'_> {
    fn is_row(&self) -> bool {
        self.syntax == Syntax::Sheet
    }

    fn record(&mut self, record: Node) -> Judged {
        let reference =
            self.one(record, Tag::RecordReference).map(|reference| reference.text().to_owned());
        if reference.is_none() {
            self.missing(record, &[Tag::RecordReference], Problem::ReferenceMissing);
        }
        if record.first(Tag::NotificationType).is_none() {
            self.missing(record, &[Tag::NotificationType], Problem::NotificationMissing);
        }
        let notification = self
            .code_of(record, Tag::NotificationType, List::NOTIFICATION)
            .unwrap_or(Code::of("03"));
        if Notice::is_test(notification) {
            self.report(record.toward(&[Tag::NotificationType]), Problem::RecordTest);
        }
        let source = self.source(record);
        let isbn::Identified { isbn, place: isbn_place, others: identifiers } =
            self.identify(record);

        let [description, publishing, related] =
            [Tag::DescriptiveDetail, Tag::PublishingDetail, Tag::RelatedMaterial]
                .map(|tag| self.block(record, tag));
        let notice = Notice::of(notification);
        let blocks = match notice {
            Notice::Replace => Blocks::ALL,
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
        if matches!(notice, Notice::Delete | Notice::Transfer) {
            // These need only a reference and an ISBN.
            self.findings.truncate(about_the_head);
        }
        Judged {
            line: record.line(),
            reference,
            notification,
            isbn,
            isbn_place,
            product,
            blocks,
            findings: Vec::new(),
        }
    }

    fn block<'d>(&mut self, record: Node<'d>, tag: Tag) -> Option<Node<'d>> {
        let first = record.first(tag).or_else(|| record.any(tag))?;
        if let Some(other) = record.all(tag).skip(1).find(|other| !other.says_the_same(first)) {
            self.report(other, Problem::BlockRepeated { line: first.line() });
        }
        Some(first)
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
        description.contributors = self.credits(block);
        description.edition = self.edition(block);
        description.languages = self.languages(block);
        description
    }
}
