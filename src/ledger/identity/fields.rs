//! The value of each field of a publication's identity, as text.

use sha2::{Digest, Sha256};

use super::edition;
use crate::model::change::Field;
use crate::model::codes::Code;
use crate::model::product::{Product, Series, UsageConstraint};
use crate::model::text::fold;

/// An absent value is empty.
pub fn value(field: Field, product: &Product) -> String {
    let description = &product.description;
    let text = |text: Option<&str>| text.unwrap_or_default().to_owned();
    let number = |number: Option<u32>| number.map(|number| number.to_string()).unwrap_or_default();
    match field {
        Field::Title => text(description.title_proper().as_deref()),
        Field::Subtitle => text(description.subtitle()),
        Field::PartNumber => description.part_number().unwrap_or_default(),
        Field::Form => code_set(description.form.code),
        Field::FormDetail => code_set(description.form.print_styles()),
        Field::FileFormat => code_set(description.form.file_formats()),
        Field::Drm => code_set(description.protections.iter().copied()),
        Field::EditionNumber => number(edition::number(&description.edition)),
        Field::Languages => code_set(product.text_languages()),
        Field::Publisher => main_publishers(product).join("; "),
        Field::Imprint => imprints(product).join("; "),
        Field::Usage => sorted(description.usage.iter().map(usage)).join("; "),
        Field::Edition => {
            let kinds = code_set(description.edition.kinds.iter().copied());
            [&text(description.edition.statement.as_deref()), " ", &kinds]
                .concat()
                .trim()
                .to_owned()
        }
        Field::Series => description.series().iter().map(series).collect::<Vec<_>>().join("; "),
        Field::Contributors => product.contributor_names(),
        Field::Published => {
            product.published().map(|date| date.year().to_string()).unwrap_or_default()
        }
    }
}

/// The publishers of the foremost role, in whatever order the record has them.
pub fn main_publishers(product: &Product) -> Vec<&str> {
    let publishers = || product.publishing.publishers.iter().filter(|party| party.publishes());
    let role = publishers().next().and_then(|first| first.role);
    sorted(
        publishers().filter(|party| party.role == role).filter_map(|party| party.name.as_deref()),
    )
}

pub fn imprints(product: &Product) -> Vec<&str> {
    sorted(product.publishing.imprints.iter().filter_map(|party| party.name.as_deref()))
}

fn series(series: &Series) -> String {
    series.title.into_iter().chain(series.number.as_deref()).collect::<Vec<_>>().join(", ")
}

fn usage(constraint: &UsageConstraint) -> String {
    let limits =
        constraint.limits.iter().map(|limit| format!(" {}×{}", limit.quantity, limit.unit));
    format!("{}:{}{}", constraint.kind, constraint.status, sorted(limits).concat())
}

fn code_set(codes: impl IntoIterator<Item = Code>) -> String {
    sorted(codes).iter().map(Code::as_str).collect::<Vec<_>>().join(" ")
}

fn sorted<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.into_iter().collect();
    items.sort_unstable();
    items.dedup();
    items
}

/// Equal for two records of one publication. Registries store it, so a change needs a migration.
pub fn fingerprint(product: &Product, contributors: &str) -> i64 {
    use Field::*;
    let mut hash = Sha256::new();
    let mut add = |text: &str| {
        hash.update(fold(text));
        hash.update([0]);
    };
    let title = value(Title, product);
    add(&title);
    [Subtitle, PartNumber, Form, FileFormat, Drm]
        .into_iter()
        .for_each(|field| add(&value(field, product)));
    add(&product.description.edition.number.map(|number| number.to_string()).unwrap_or_default());
    add(&value(Languages, product));
    add(&value(Publisher, product));
    add(contributors);
    // Volumes that are called by their series have only its number to tell them apart.
    for series in product.description.series().iter().filter(|series| series.title == Some(&title))
    {
        if let Some(number) =
            series.number.as_deref().filter(|_| product.description.part_number().is_none())
        {
            add(number);
        }
    }
    // Folding drops the signs that tell "C" from "C++".
    hash.update(title.matches(['+', '#']).collect::<String>());
    hash.finalize().first_chunk().copied().map_or(0, i64::from_be_bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_fingerprint_is_pinned() {
        let json = r#"{"description": {
            "form": {"code": "BC"},
            "titles": [{"kind": "01", "elements": [{"text": "ISLA"}]}]
        }}"#;
        assert_eq!(
            fingerprint(&serde_json::from_str(json).unwrap(), "Raúl Peña"),
            -542764932699072465
        );
    }
}
