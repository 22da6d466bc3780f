//! How a value is taken from a draft: once, as a code of its list, as a number or as text.

use crate::model::codes::{Code, List};
use crate::model::draft::{Node, Tag};
use crate::model::finding::Severity;
use crate::model::text::positive;
use crate::rules::checker::Checker;
use crate::rules::consistency::text_markup;
use crate::rules::form::{
    code_unknown, element_repeated, text_garbled, text_placeholder, value_ignored,
};

impl Checker<'_> {
    /// The child of which ONIX allows one.
    pub(super) fn one<'d>(&mut self, parent: Node<'d>, tag: Tag) -> Option<Node<'d>> {
        element_repeated::one(self, parent, tag)
    }

    /// The child without which `parent` means nothing, and is left out.
    pub(super) fn needed<'d>(&mut self, parent: Node<'d>, tag: Tag) -> Option<Node<'d>> {
        value_ignored::needed(self, parent, tag)
    }

    pub(super) fn code_of(&mut self, parent: Node, tag: Tag, list: List) -> Option<Code> {
        self.one(parent, tag).and_then(|node| code_unknown::read(self, node, list))
    }

    pub(super) fn needed_code(&mut self, parent: Node, tag: Tag, list: List) -> Option<Code> {
        self.needed(parent, tag).and_then(|node| code_unknown::read(self, node, list))
    }

    /// The codes of a repeatable child, each once.
    pub(super) fn codes_of(&mut self, parent: Node, tag: Tag, list: List) -> Vec<Code> {
        let mut codes = Vec::new();
        for code in parent.all(tag).filter_map(|node| code_unknown::read(self, node, list)) {
            if !codes.contains(&code) {
                codes.push(code);
            }
        }
        codes
    }

    /// An optional whole number above zero.
    pub(super) fn count_of(&mut self, parent: Node, tag: Tag) -> Option<u32> {
        self.one(parent, tag).and_then(|node| value_ignored::read_count(self, node))
    }

    /// A decimal number that its composite needs.
    pub(super) fn decimal_of(
        &mut self,
        parent: Node,
        tag: Tag,
        may_be_zero: bool,
    ) -> Option<String> {
        self.needed(parent, tag)
            .and_then(|node| value_ignored::read_decimal(self, node, may_be_zero))
    }

    /// The text of `node`, stored as sent.
    fn text(&mut self, node: Node) -> String {
        text_garbled::check(self, node);
        text_markup::check(self, node);
        node.text().to_owned()
    }

    pub(super) fn text_of(&mut self, parent: Node, tag: Tag) -> Option<String> {
        self.one(parent, tag).map(|node| self.text(node))
    }

    /// The first of a child that ONIX repeats for each language or script.
    pub(super) fn first_text_of(&mut self, parent: Node, tag: Tag) -> Option<String> {
        parent.first(tag).map(|node| self.text(node))
    }

    /// The text of a title or a name.
    pub(super) fn name(&mut self, node: Node) -> String {
        text_placeholder::check(self, node);
        self.text(node)
    }

    /// The name to register among the children with this `tag`, and its translations. ONIX 3.1
    /// tags those with a language or a script.
    pub(super) fn name_and_translations<'d>(
        &mut self,
        parent: Node<'d>,
        tag: Tag,
    ) -> Option<(Node<'d>, Vec<Node<'d>>)> {
        let is_tagged = |node: &Node| node.children().next().is_some();
        let main = parent.all(tag).min_by_key(is_tagged)?;
        let others = parent.all(tag).filter(|other| other.text() != main.text());
        let (translations, rivals): (Vec<_>, Vec<_>) = others.partition(is_tagged);
        if let Some(&rival) = rivals.first() {
            element_repeated::report(self, rival, main);
        }
        Some((main, translations))
    }

    /// The language and the script that a text is tagged with. The schema's rules speak of others.
    pub(super) fn language_and_script(&self, text: Node) -> (Option<Code>, Option<Code>) {
        let code = |tag, list| Some(self.options().codes.find(list, text.first(tag)?.text())?.0);
        (code(Tag::LanguageAttribute, List::LANGUAGE), code(Tag::ScriptAttribute, List::SCRIPT))
    }

    /// Reads a detail that no registration depends on, and so that rejects no record.
    pub(super) fn leniently<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let before = self.findings.len();
        let detail = read(self);
        self.findings[before..].iter_mut().for_each(|finding| finding.severity = Severity::Warning);
        detail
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
        if parent.all(tag).is_sorted_by_key(|node| sequence(&node)) {
            return parent.all(tag).filter_map(|node| read(self, node)).collect();
        }
        let mut nodes: Vec<_> = parent.all(tag).collect();
        nodes.sort_by_key(sequence);
        nodes.into_iter().filter_map(|node| read(self, node)).collect()
    }
}
