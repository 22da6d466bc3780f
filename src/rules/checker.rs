//! Collects what the rules find in one record.

use super::feed::column_unknown;
use crate::model::draft::{Node, Syntax, Tag};
use crate::model::feed::FeedContext;
use crate::model::finding::{Finding, Problem};
use crate::model::options::Options;

pub struct Checker<'a> {
    pub context: FeedContext<'a>,
    pub syntax: Syntax,
    /// The block that is being judged as empty because the record has none.
    pub absent_block: Option<Tag>,
    pub findings: Vec<Finding>,
}

impl<'a> Checker<'a> {
    pub fn options(&self) -> &'a Options {
        self.context.options
    }

    pub fn is_row(&self) -> bool {
        self.syntax == Syntax::Sheet
    }

    pub fn report(&mut self, node: Node, problem: impl Into<Problem>) {
        self.findings.push(node.finding(problem));
    }

    pub fn suggest(
        &mut self,
        node: Node,
        problem: impl Into<Problem>,
        suggestion: Option<impl ToString>,
    ) {
        self.findings.push(node.finding(problem).suggesting(suggestion));
    }

    /// Reports that nothing is at `path` below `parent`.
    pub fn missing(&mut self, parent: Node, path: &[Tag], problem: impl Into<Problem>) {
        let mut finding = self.absence(parent, path, problem);
        if let Some(headings) = parent.toward(path).absent_column() {
            finding.message = column_unknown::absent(headings);
        }
        self.findings.push(finding);
    }

    /// A finding about what is not at `path` below `parent`, on the line of the element that should
    /// hold it.
    pub fn absence(&self, parent: Node, path: &[Tag], problem: impl Into<Problem>) -> Finding {
        let finding = parent.toward(path).finding(problem).with_value("");
        let names: Vec<_> = match self.syntax {
            Syntax::Onix3 => self.absent_block.iter().chain(path).map(|tag| tag.name()).collect(),
            Syntax::Onix2 => path.iter().map(|&tag| in_onix_2(tag).name()).collect(),
            Syntax::Sheet => return finding,
        };
        Finding { path: Some(parent.path_to(&names.join("/"))), ..finding }
    }
}

fn in_onix_2(tag: Tag) -> Tag {
    match tag {
        Tag::TitleDetail => Tag::Title,
        Tag::PublishingDate => Tag::PublicationDate,
        Tag::ProductPart => Tag::ContainedItem,
        Tag::Extent => Tag::NumberOfPages,
        same => same,
    }
}
