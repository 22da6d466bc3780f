use crate::model::codes::Code;
use crate::model::codes::onix::{composition, form_detail, measure_unit, product_form, protection};
use crate::model::draft::{Node, Tag};
use crate::model::product::{Description, Form};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "form-conflict",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The form and its details disagree",
    checks: "A product has a detail, a measure or a protection of another medium than its form, \
        or is a set and a single item at once.",
    why: "One of the two is wrong, and both are registered as sent. Often the record was copied \
        from another format of the book.",
    mend: "Correct the form, or remove what belongs to the other format.",
    example: Example {
        wrong: "</ProductForm><ProductFormDetail>E101</ProductFormDetail>",
        right: "</ProductForm><ProductFormDetail>B102</ProductFormDetail>",
        in_place_of: "</ProductForm>",
        ..Example::PLAIN
    },
    problems: FormConflict::TEXTS,
    check: Check::CalledFrom(&["rules/reading/form.rs"]),
};

problems! {
    pub enum FormConflict {
        DetailOfOtherForm { form: String } => {
            says: r#"the detail "{ $value }" does not go with the form { FORM($form) }"#,
            sheet: "A printed book has no file format. Give the e-book a row and an ISBN of its \
                own.",
        }
        FileMeasured { form: String } => {
            says: "the form { FORM($form) } is a file, and has no size or weight",
        }
        PrintProtected { form: String } => {
            says: "the form { FORM($form) } is printed, and cannot have DRM or limits of use",
        }
        SetAsSingleItem { form: String } => {
            says: "the form { FORM($form) } has several components, but the composition says one",
            mend: "Write 10 in <ProductComposition>, or give the form of the one item.",
        }
    }
}

/// What a form of list 150 is, as far as its details depend on that.
#[derive(Clone, Copy, PartialEq)]
enum Medium {
    Print,
    File,
    /// A disc, a tape or a card.
    Carrier,
    Set,
    Other,
}

fn medium_of(form: Code) -> Medium {
    use product_form::{AUDIO_DOWNLOAD, AUDIO_DOWNLOAD_AND_ONLINE, AUDIO_ONLINE};
    match form.as_str().as_bytes() {
        _ if matches!(form, AUDIO_DOWNLOAD | AUDIO_DOWNLOAD_AND_ONLINE | AUDIO_ONLINE) => {
            Medium::File
        }
        [b'E', ..] => Medium::File,
        [b'B' | b'C', ..] => Medium::Print,
        [b'A' | b'D' | b'V', ..] => Medium::Carrier,
        [b'S', ..] => Medium::Set,
        _ => Medium::Other,
    }
}

/// List 175 groups its details by their first two characters.
fn goes_with(detail: Code, form: Code) -> bool {
    let medium = medium_of(form);
    match detail.as_str().as_bytes() {
        _ if form == product_form::HARDBACK && form_detail::PAPERBACKS.contains(&detail) => false,
        // Sizes, bindings, covers and fittings.
        [b'B', b'1' | b'3' | b'4' | b'5', ..] => !matches!(medium, Medium::File | Medium::Carrier),
        // The formats of audio, video and e-books.
        [b'A' | b'D', b'1', ..] | [b'E', ..] => medium != Medium::Print,
        _ => true,
    }
}

/// Checks the form of a product, a part or a related product.
pub fn check(checker: &mut Checker, parent: Node, stated: &Form) {
    let Some(form) = stated.code else { return };
    for &detail in stated.details.iter().filter(|&&detail| !goes_with(detail, form)) {
        let node = parent.holding(Tag::ProductFormDetail, detail);
        checker.report(node, FormConflict::DetailOfOtherForm { form: form.to_string() });
    }
    let is_measured = stated.measures.iter().any(|measure| measure.unit != measure_unit::PIXELS);
    if is_measured && medium_of(form) == Medium::File {
        checker.report(
            parent.toward(&[Tag::Measure]),
            FormConflict::FileMeasured { form: form.to_string() },
        );
    }
}

/// Checks what only the product as a whole states.
pub fn check_whole(checker: &mut Checker, block: Node, description: &Description) {
    let Some(form) = description.form.code else { return };
    let has_drm = description.protections.iter().any(|&kind| kind != protection::NONE);
    let is_single = description.composition == Some(composition::SINGLE_ITEM);
    let (tag, problem) = match medium_of(form) {
        Medium::Print if has_drm || !description.usage.is_empty() => {
            let tag = if has_drm { Tag::EpubTechnicalProtection } else { Tag::EpubUsageConstraint };
            (tag, FormConflict::PrintProtected { form: form.to_string() })
        }
        // Without parts, another rule asks for them first.
        Medium::Set if is_single && !description.parts.is_empty() => {
            (Tag::ProductComposition, FormConflict::SetAsSingleItem { form: form.to_string() })
        }
        _ => return,
    };
    checker.report(block.toward(&[tag]), problem);
}
