use crate::model::finding::{Finding, Problem};
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-malformed",
    strictness: Strictness::Fixed,
    manual: &[],
    title: "The record is broken",
    checks: "The XML of one record is broken, or the cells of one row are out of place. Reading \
        goes on at the next.",
    why: "What a broken record means can only be guessed.",
    mend: "Fix the record at the line given.",
    example: Example {
        wrong: "<ProductForm>BC</Form>",
        right: "<ProductForm>BC</ProductForm>",
        ..Example::PLAIN
    },
    problems: RecordMalformed::TEXTS,
    check: Check::CalledFrom(&["intake/sheet", "intake/xml"]),
};

problems! {
    pub enum RecordMalformed {
        TagMismatch { open: String } => {
            says: "<{ $open }> is closed by { $value }",
            mend: "Write </{ $open }> here, or add the start tag that is missing.",
        }
        TagUnclosed { open: String } => {
            says: "<{ $open }> is opened here and never closed",
            mend: "Add </{ $open }> where the element ends. If the file ends here, it was cut \
                short.",
        }
        TagUnopened => {
            says: "{ $value } closes an element that was never opened",
            mend: "Remove it, or add its start tag.",
        }
        MarkupUnclosed => {
            says: "a tag, comment or CDATA section starts here and never ends",
            mend: "End a tag with >, a comment with --> and CDATA with ]]>. If the file ends \
                here, it was cut short.",
        }
        StrayAngle => {
            says: "a < stands here that does not start a tag",
            mend: "In text, write &lt; for the sign <.",
        }
        AttributeBroken => {
            says: "this tag is not well formed",
            mend: "End the tag with >, and write each attribute once, as name=\"value\". In text, \
                write &lt; for the sign <.",
        }
        EntityUnknown => {
            says: "{ $value } stands for no known character",
            mend: "Write the character itself. If you meant the sign &, write &amp;.",
        }
        EntityExternal => {
            says: "{ $value } stands for markup or for another file, which is never read",
            mend: "Write the text itself in its place.",
        }
        RecordUnopened => {
            says: "a record starts here without a <Product> tag",
            mend: "Put <Product> before it and </Product> after it, spelt exactly so.",
        }
        RowOverflows => {
            says: "the row has more cells than there are headings, so its values may be in the \
                wrong columns",
            mend: "Put quotation marks around any value that has a comma or a semicolon in it, or \
                add the missing heading.",
        }
        QuoteStray => {
            says: "a cell of this row goes on after its closing quotation mark",
            mend: "Put quotation marks around the whole cell, and write each one inside it twice.",
        }
    }
}

/// Whether `finding` is of a kind that the mere end of the text can cause.
pub fn may_be_cut_off(finding: &Finding) -> bool {
    let unclosed = Problem::from(RecordMalformed::TagUnclosed { open: String::new() });
    finding.message.id == unclosed.message.id
        || finding.is(RecordMalformed::MarkupUnclosed)
        || finding.is(RecordMalformed::AttributeBroken)
        || finding.is(RecordMalformed::StrayAngle)
}
