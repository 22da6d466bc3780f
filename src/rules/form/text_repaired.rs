use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "text-repaired",
    strictness: Strictness::Warning,
    manual: &[],
    title: "Text was repaired",
    checks: "The text has a bare ampersand, an HTML entity or a control character.",
    why: "It has one reading and was repaired, but it is not XML, and other recipients will \
        refuse the whole file.",
    mend: "Write &amp; for an ampersand, and other characters as themselves.",
    example: Example {
        wrong: "<ImprintName>Sal & Ca&ntilde;a</ImprintName>",
        right: "<ImprintName>Sal &amp; Caña</ImprintName>",
        in_place_of: "<ImprintName>Torogoz</ImprintName>",
        ..Example::PLAIN
    },
    problems: TextRepaired::TEXTS,
    check: Check::CalledFrom(&["intake/sheet", "intake/xml"]),
};

problems! {
    pub enum TextRepaired {
        BareAmpersand => {
            says: "a bare & is not allowed in XML; it was read as the sign &",
            mend: "Write &amp;.",
        }
        HtmlEntity => {
            says: "{ $value } belongs to HTML and not to XML; it was read as its character",
            mend: "Write the character itself.",
        }
        ControlCharacter => {
            says: "the text has an invisible control character ({ $value }); it was left out",
            mend: "Type the text again there. Such characters come from pasting.",
        }
        BytesSkipped => {
            says: "some bytes here are not readable text; they are outside what is registered, \
                and were ignored",
            mend: "Save the file as UTF-8, and type the damaged text again.",
        }
    }
}
