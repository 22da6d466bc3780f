//! How every rule takes a value from a draft: once, as a code of its list, or as a number.

use super::Checker;
use crate::model::codes::{Code, CodeStatus, List};
use crate::model::draft::{Node, Syntax, Tag};
use crate::model::finding::{Problem, Rule, Severity};
use crate::model::limits::QUOTED_CHARS;
use crate::model::text::{clip, is_digits};

impl Checker<'_> {
    pub(super) fn report(&mut self, node: Node, problem: Problem) {
        self.findings.push(node.finding(problem));
    }

    pub(super) fn suggest(
        &mut self,
        node: Node,
        problem: Problem,
        suggestion: Option<impl ToString>,
    ) {
        self.findings.push(node.finding(problem).suggesting(suggestion));
    }

    /// Reports that nothing is at `path` below `parent`, on the line of the element that should
    /// hold it.
    pub(super) fn missing(&mut self, parent: Node, path: &[Tag], problem: Problem) {
        let mut finding = parent.toward(path).finding(problem).with_value("");
        let names = |block: Option<Tag>| {
            block.iter().chain(path).map(|tag| tag.name()).collect::<Vec<_>>().join("/")
        };
        match self.syntax {
            Syntax::Onix3 => finding.path = Some(parent.path_to(&names(self.absent_block))),
            Syntax::Onix2 => finding.path = Some(parent.path_to(&onix_2_name(names(None)))),
            Syntax::Sheet => {}
        }
        self.findings.push(finding);
    }

    /// Notes a value that was read in another spelling. In a sheet, plain spellings are ordinary.
    pub(super) fn normalised(&mut self, node: Node, spelling: &str) {
        if !self.is_row() && node.text() != spelling {
            self.suggest(node, Problem::Normalised, Some(spelling));
        }
    }

    /// Whether one of `composites` has a `code` that already rejects the record, and may be why a
    /// value seems missing.
    pub(super) fn has_unknown_code(
        &self,
        parent: Node,
        composites: Tag,
        code: Tag,
        list: List,
    ) -> bool {
        let options = self.context.options;
        let mut codes = parent.all(composites).filter_map(|composite| composite.first(code));
        options.policy.severity(Rule::CodeUnknown) == Some(Severity::Error)
            && codes.any(|code| options.codes.find(list, code.text()).is_none())
    }

    /// The child of which ONIX allows one.
    pub(super) fn one<'d>(&mut self, parent: Node<'d>, tag: Tag) -> Option<Node<'d>> {
        let mut children = parent.all(tag);
        let first = children.next()?;
        if let Some(other) = children.find(|other| other.text() != first.text()) {
            self.repeated(other, first);
        }
        Some(first)
    }

    pub(super) fn repeated(&mut self, other: Node, first: Node) {
        self.report(
            other,
            Problem::ElementRepeated {
                first: clip(first.text(), QUOTED_CHARS).into_owned(),
                line: first.line(),
            },
        );
    }

    /// The child without which `parent` means nothing, and is left out.
    pub(super) fn needed<'d>(&mut self, parent: Node<'d>, tag: Tag) -> Option<Node<'d>> {
        let child = self.one(parent, tag);
        if child.is_none() {
            self.left_out(parent, tag);
        }
        child
    }

    pub(super) fn left_out(&mut self, composite: Node, lacking: Tag) {
        self.report(composite, Problem::PartMissing { part: lacking.name().to_owned() });
    }

    /// The code that `node` holds, if `list` has it. The caller reports one that it has not.
    pub(super) fn listed(&mut self, node: Node, list: List) -> Option<Code> {
        let (code, status) = self.context.options.codes.find(list, node.text())?;
        self.normalised(node, code.as_str());
        // An ISBN-10 has a rule of its own, and does no harm beside the ISBN-13.
        if status == CodeStatus::Deprecated
            && !(matches!(list, List::PRODUCT_ID | List::WORK_ID) && code == "02")
        {
            let divided =
                list.heirs(code).map(|heirs| Problem::CodeDivided { heirs: heirs.to_owned() });
            self.suggest(node, divided.unwrap_or(Problem::CodeDeprecated), list.successor(code));
        }
        Some(code)
    }

    pub(super) fn code(&mut self, node: Node, list: List) -> Option<Code> {
        let code = self.listed(node, list);
        if code.is_none() {
            self.report(node, Problem::CodeUnknown { list: list.0.into() });
        }
        code
    }

    pub(super) fn code_of(&mut self, parent: Node, tag: Tag, list: List) -> Option<Code> {
        self.one(parent, tag).and_then(|node| self.code(node, list))
    }

    pub(super) fn needed_code(&mut self, parent: Node, tag: Tag, list: List) -> Option<Code> {
        self.needed(parent, tag).and_then(|node| self.code(node, list))
    }

    /// The codes of a repeatable child, each once.
    pub(super) fn codes_of(&mut self, parent: Node, tag: Tag, list: List) -> Vec<Code> {
        let mut codes = Vec::new();
        for code in parent.all(tag).filter_map(|node| self.code(node, list)) {
            if !codes.contains(&code) {
                codes.push(code);
            }
        }
        codes
    }

    /// An optional whole number above zero.
    pub(super) fn count_of(&mut self, parent: Node, tag: Tag) -> Option<u32> {
        let node = self.one(parent, tag)?;
        let count = positive(node.text());
        if count.is_none() {
            self.report(node, Problem::NumberInvalid);
        }
        count
    }

    /// A decimal number that its composite needs.
    pub(super) fn decimal_of(
        &mut self,
        parent: Node,
        tag: Tag,
        may_be_zero: bool,
    ) -> Option<String> {
        let node = self.needed(parent, tag)?;
        let is_valid = |text: &str| {
            text.len() < 20
                && is_digits(&text.replacen('.', "", 1))
                && (may_be_zero || text.contains(|c| ('1'..='9').contains(&c)))
        };
        if !is_valid(node.text()) {
            self.report(node, Problem::NumberInvalid);
            return None;
        }
        Some(node.text().to_owned())
    }

    /// What `read` makes of each child, in the order of their `SequenceNumber`s.
    pub(super) fn in_sequence<T>(
        &mut self,
        parent: Node,
        tag: Tag,
        read: impl Fn(&mut Self, Node) -> Option<T>,
    ) -> Vec<T> {
        let sequence = |node: &Node| {
            node.first(Tag::SequenceNumber)
                .and_then(|number| positive(number.text()))
                .unwrap_or(u32::MAX)
        };
        let mut nodes: Vec<_> = parent.all(tag).collect();
        nodes.sort_by_key(sequence);
        nodes.into_iter().filter_map(|node| read(self, node)).collect()
    }
}

fn onix_2_name(name: String) -> String {
    match name.as_str() {
        "TitleDetail" => "Title".to_owned(),
        "PublishingDate" => "PublicationDate".to_owned(),
        "ProductPart" => "ContainedItem".to_owned(),
        _ => name,
    }
}

pub fn positive(text: &str) -> Option<u32> {
    text.parse().ok().filter(|&number| number > 0)
}
