use crate::model::codes::Sent;
use crate::model::draft::{Node, Tag};
use crate::model::finding::Finding;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "header-incomplete",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The header lacks a sender or a date",
    checks: "The header has no sender, or no readable time of sending.",
    why: "The sender decides who may delete a record, and the time keeps an old message from \
        undoing a newer one.",
    mend: "Give <SenderName> and <SentDateTime> in the <Header>.",
    example: Example {
        wrong: "<SentDateTime>10/03/25</SentDateTime>",
        right: "<SentDateTime>20250310</SentDateTime>",
        ..Example::PLAIN
    },
    problems: HeaderIncomplete::TEXTS,
    check: Check::CalledFrom(&["intake/xml/envelope.rs"]),
};

problems! {
    pub enum HeaderIncomplete {
        SenderMissing => {
            says: "the header does not say who sent the message",
            mend: "Add <Sender><SenderName>…</SenderName></Sender> to the <Header> (in ONIX 2.1, \
                <FromCompany>).",
        }
        SentMissing => {
            says: "the header does not say when the message was sent",
            mend: "Add <SentDateTime> to the <Header>, written as YYYYMMDD (in ONIX 2.1, \
                <SentDate>).",
        }
        SentUnreadable => {
            says: r#""{ $value }" cannot be read as the time of sending"#,
            mend: "Write it as YYYYMMDD, or as YYYYMMDDThhmm.",
        }
    }
}

pub fn check_sender(header: Node, sender: Option<&str>) -> Option<Finding> {
    sender.is_none().then(|| header.finding(HeaderIncomplete::SenderMissing))
}

pub fn read_sent(header: Node) -> Result<Sent, Box<Finding>> {
    let written = header.first(Tag::SentDateTime).or_else(|| header.first(Tag::SentDate));
    let written = written.ok_or_else(|| header.finding(HeaderIncomplete::SentMissing))?;
    Ok(Sent::read(written.text())
        .ok_or_else(|| written.finding(HeaderIncomplete::SentUnreadable))?)
}
