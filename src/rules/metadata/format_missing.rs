use crate::model::codes::Code;
use crate::model::codes::onix::product_form;
use crate::model::draft::{Node, Tag};
use crate::model::product::{Description, Form};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "format-missing",
    strictness: Strictness::Warning,
    manual: &["6.3"],
    title: "No file format",
    checks: "A downloadable product has no <ProductFormDetail> that names its file format.",
    why: "Each file format needs its own ISBN.",
    mend: "Add <ProductFormDetail>, such as E101 (EPUB), E107 (PDF) or A103 (MP3).",
    example: Example {
        wrong: "<ProductForm>ED</ProductForm>",
        right: "<ProductForm>ED</ProductForm><ProductFormDetail>E101</ProductFormDetail>",
        in_place_of: "<ProductForm>BC</ProductForm>",
        ..Example::PLAIN
    },
    problems: FormatMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/form.rs"]),
};

problems! {
    pub enum FormatMissing {
        FormatMissing => {
            says: "the product is a download, and its file format is not given",
            onix2: "Add <EpubType>, such as 029 (EPUB) or 002 (PDF).",
            sheet: "Write the format, such as EPUB or PDF, in the Form column.",
        }
    }
}

const DOWNLOADABLE: [Code; 5] = {
    use product_form::*;
    [DIGITAL, DOWNLOAD_AND_ONLINE, DOWNLOAD, AUDIO_DOWNLOAD, AUDIO_DOWNLOAD_AND_ONLINE]
};

pub fn check(checker: &mut Checker, block: Node, description: &Description) {
    if !description.form.code.is_some_and(|form| DOWNLOADABLE.contains(&form)) {
        return;
    }
    let of_parts = description.parts.iter().map(|part| &part.form);
    let has_format =
        of_parts.chain([&description.form]).flat_map(Form::file_formats).next().is_some();
    let has_unknown_detail =
        block.all(Tag::ProductFormDetail).count() > description.form.details.len();
    if let Some(form) = block.first(Tag::ProductForm).filter(|_| !has_format && !has_unknown_detail)
    {
        checker.report(form, FormatMissing::FormatMissing);
    }
}
