use crate::model::codes::Code;
use crate::model::codes::onix::{measure_type, measure_unit};
use crate::model::draft::{Node, Tag};
use crate::model::product::Measure;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "measure-conflict",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A measure that cannot be right",
    checks: "A length is in a unit of weight or the reverse, or one measure in two units differs \
        by more than a seventh.",
    why: "One of the two is wrong, and both are registered as sent.",
    mend: "Correct the type, the amount or the unit.",
    example: Example {
        wrong: "</ProductForm><Measure><MeasureType>01</MeasureType><Measurement>210</Measurement>\
            <MeasureUnitCode>gr</MeasureUnitCode></Measure>",
        right: "</ProductForm><Measure><MeasureType>01</MeasureType><Measurement>210</Measurement>\
            <MeasureUnitCode>mm</MeasureUnitCode></Measure>",
        in_place_of: "</ProductForm>",
        ..Example::PLAIN
    },
    problems: MeasureConflict::TEXTS,
    check: Check::CalledFrom(&["rules/reading/form.rs"]),
};

problems! {
    pub enum MeasureConflict {
        LengthAsWeight => {
            says: r#"this measure is a length, and "{ $value }" is a unit of weight"#,
            mend: "Write mm, cm or in. For the weight, write 08 in <MeasureType>.",
        }
        WeightAsLength => {
            says: r#"this measure is a weight, and "{ $value }" is a unit of length"#,
            mend: "Write gr, kg, oz or lb, or correct <MeasureType>.",
        }
        MeasuresDiffer { one: String, other: String } => {
            says: "the same measure is given as { $one } and as { $other }",
        }
    }
}

/// Rounding to a whole centimetre or to a quarter of an inch stays within this ratio.
const MOST_RATIO: f64 = 8.0 / 7.0;
/// And so does a thin spine, by this many millimetres or grams.
const ROUNDING: f64 = 5.0;

/// Whether `unit` is one of weight, and how many grams or millimetres it is.
fn scale_of(unit: Code) -> Option<(bool, f64)> {
    Some(match unit {
        measure_unit::MILLIMETRES => (false, 1.0),
        measure_unit::CENTIMETRES => (false, 10.0),
        measure_unit::INCHES => (false, 25.4),
        measure_unit::GRAMS => (true, 1.0),
        measure_unit::KILOGRAMS => (true, 1000.0),
        measure_unit::OUNCES => (true, 28.35),
        measure_unit::POUNDS => (true, 453.6),
        _ => return None,
    })
}

fn differ(one: &Measure, other: &Measure) -> Option<bool> {
    let ((is_weight, scale), (other_is_weight, other_scale)) =
        (scale_of(one.unit)?, scale_of(other.unit)?);
    let (one, other) =
        (one.value.parse::<f64>().ok()? * scale, other.value.parse::<f64>().ok()? * other_scale);
    Some(is_weight == other_is_weight && one.max(other) > one.min(other) * MOST_RATIO + ROUNDING)
}

/// Checks `measure`, which `composite` holds, by itself and against the `earlier` ones.
pub fn check<'m>(
    checker: &mut Checker,
    composite: Node,
    measure: &Measure,
    mut earlier: impl Iterator<Item = &'m Measure>,
) {
    let Some((is_weight, _)) = scale_of(measure.unit) else { return };
    if measure_type::VOLUMES.contains(&measure.kind) {
        return;
    }
    if is_weight != measure_type::WEIGHTS.contains(&measure.kind) {
        let problem = if is_weight {
            MeasureConflict::LengthAsWeight
        } else {
            MeasureConflict::WeightAsLength
        };
        checker.report(composite.toward(&[Tag::MeasureUnitCode]), problem);
    } else if let Some(other) =
        earlier.find(|other| other.kind == measure.kind && differ(measure, other) == Some(true))
    {
        let [one, other] = [other, measure].map(|it| format!("{} {}", it.value, it.unit));
        checker.report(composite, MeasureConflict::MeasuresDiffer { one, other });
    }
}
