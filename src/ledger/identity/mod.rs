//! What makes a publication this one and no other, and whether a change keeps it so.

mod typo;

use sha2::{Digest, Sha256};

use crate::model::change::{Change, Field, Likeness};
use crate::model::codes::Code;
use crate::model::limits::QUOTED_CHARS;
use crate::model::product::Product;
use crate::model::text::{clip, fold};
use typo::is_mended;

/// The fields that need a new ISBN when they change (ISBN Users' Manual, 5.1 to 5.4 and 6.3).
#[derive(Clone, Debug, Default)]
pub struct Identity {
    /// By [`Field`].
    values: [String; 9],
    /// Not a part of the identity, but it tells a later edition from a first that had no number.
    year: Option<i32>,
}

impl Field {
    const ALL: [Self; 9] = [
        Self::Title,
        Self::Subtitle,
        Self::PartNumber,
        Self::Form,
        Self::FileFormat,
        Self::Drm,
        Self::EditionNumber,
        Self::Languages,
        Self::Publisher,
    ];

    fn of(self, product: &Product) -> String {
        let description = &product.description;
        let text = |text: Option<&str>| text.unwrap_or_default().to_owned();
        match self {
            Self::Title => {
                text(description.title_element().and_then(|element| element.text.as_deref()))
            }
            Self::Subtitle => text(description.subtitle()),
            Self::PartNumber => description.part_number().unwrap_or_default(),
            Self::Form => code_set(description.form.code.into_iter()),
            Self::FileFormat => code_set(description.form.file_formats()),
            Self::Drm => code_set(description.protections.iter().copied()),
            Self::EditionNumber => {
                description.edition.number.map(|number| number.to_string()).unwrap_or_default()
            }
            Self::Languages => code_set(product.text_languages()),
            Self::Publisher => main_publishers(product),
        }
    }
}

/// The publishers of the foremost role, in whatever order the record has them.
fn main_publishers(product: &Product) -> String {
    let publishers = || product.publishing.publishers.iter().filter(|party| party.publishes());
    let role = publishers().next().and_then(|first| first.role);
    let mut names: Vec<_> = publishers()
        .filter(|party| party.role == role)
        .filter_map(|party| party.name.as_deref())
        .collect();
    names.sort_unstable();
    names.dedup();
    names.join("; ")
}

fn code_set(codes: impl Iterator<Item = Code>) -> String {
    let mut codes: Vec<Code> = codes.collect();
    codes.sort_unstable();
    codes.dedup();
    codes.iter().map(Code::as_str).collect::<Vec<_>>().join(" ")
}

impl Identity {
    pub fn of(product: &Product) -> Self {
        Self {
            values: Field::ALL.map(|field| field.of(product)),
            year: product.published().map(|date| date.year()),
        }
    }

    fn get(&self, field: Field) -> &str {
        &self.values[field as usize]
    }

    /// The fields in which `new` differs, each with whether that is a mere correction.
    pub fn changes(&self, new: &Self) -> Vec<Change> {
        let change = |field| {
            let likeness = self.likeness(new, field);
            let [old, new] =
                [self, new].map(|identity| clip(identity.get(field), QUOTED_CHARS).into_owned());
            (likeness != Likeness::Same).then_some(Change { field, old, new, likeness })
        };
        Field::ALL.into_iter().filter_map(change).collect()
    }

    fn likeness(&self, incoming: &Self, field: Field) -> Likeness {
        let old = self.get(field);
        let new = incoming.get(field);
        if old == new {
            return Likeness::Same;
        }
        let corrected = match field {
            // Only editions after the first are numbered, so a number with a later year is a new
            // one.
            Field::EditionNumber if old.is_empty() => {
                new == "1" || self.year.is_none() || incoming.year <= self.year
            }
            Field::EditionNumber => old == "1" && new.is_empty(),
            _ if old.is_empty() => true,
            Field::Title | Field::Subtitle => {
                is_mended(old, new) || self.whole_title() == incoming.whole_title()
            }
            Field::Publisher => is_mended(old, new),
            Field::PartNumber => fold(old) == fold(new),
            Field::Form => is_more_exact(old, new),
            Field::Drm => old == "01" && !matches!(new, "" | "00" | "02"),
            Field::FileFormat => false,
            Field::Languages => {
                old == "und"
                    || matches!((old, new), ("scr", "hrv") | ("scc", "srp") | ("mol", "rum"))
            }
        };
        if corrected { Likeness::Corrected } else { Likeness::Different }
    }

    /// Title and subtitle as one text, the same wherever the line between them is drawn.
    fn whole_title(&self) -> String {
        fold(&[self.get(Field::Title), self.get(Field::Subtitle)].join(" "))
    }

    /// Equal for products with the same identity and contributors. Registries store it, so it never
    /// changes.
    pub fn fingerprint(&self, contributors: &str) -> i64 {
        let mut hash = Sha256::new();
        for value in self.values.iter().map(String::as_str).chain([contributors]) {
            hash.update(fold(value));
            hash.update([0]);
        }
        hash.finalize().first_chunk().copied().map_or(0, i64::from_be_bytes)
    }
}

/// In ONIX list 150, a code that ends in A is the unspecified form of its family.
fn is_more_exact(old: &str, new: &str) -> bool {
    old.strip_suffix('A').is_some_and(|family| new.starts_with(family))
}

#[cfg(test)]
mod tests {
    use super::Field::*;
    use super::Likeness::*;
    use super::*;

    fn identity(fields: &[(Field, &str)], year: i32) -> Identity {
        let mut identity = Identity { year: Some(year), ..Identity::default() };
        fields
            .iter()
            .for_each(|&(field, value)| identity.values[field as usize] = value.to_owned());
        identity
    }

    #[test]
    fn what_is_a_correction_and_what_needs_a_new_isbn() {
        for (field, old, new, expected) in [
            (Title, "La ceiba y el río", "La ceiba y el río", Same),
            (Title, "LA CEIBA Y EL RIO", "La ceiba, y el río", Corrected),
            (Title, "La cieba y el río", "La ceiba y el río", Corrected),
            (Title, "La cieba y el rrío", "La ceiba y el río", Corrected),
            (Title, "El jardín", "El jazmín", Different),
            (Title, "Laceiba", "La ceiba", Corrected),
            (Title, "La ceiba y el río", "La ceiba y el mar", Different),
            (Title, "La ceiba y el río", "Manual de apicultura", Different),
            (Title, "La casa", "La caza", Different),
            (Title, "Sol", "Sal", Different),
            (Title, "Obras completas 1", "Obras completas 2", Different),
            (Title, "Obras completas", "Obras completas 2", Different),
            (Title, "Obras completas II", "Obras completas III", Different),
            (
                Title,
                "Historia del siglo XIX en imágenes",
                "Historia del siglo XX en imágenes",
                Different,
            ),
            (Title, "Anuario 2021", "Anuario 2012", Different),
            (Title, "Cuaderno de lectura A", "Cuaderno de lectura B", Different),
            (Title, "中国古代文学史研究上册", "中国古代文学史研究下册", Different),
            (Subtitle, "", "Poemas", Corrected),
            (Subtitle, "Poemas", "", Different),
            (Subtitle, "Poemas", "Cuentos", Different),
            (PartNumber, "Vol. 1", "vol 1", Corrected),
            (PartNumber, "Volumen primero a", "Volumen primero b", Different),
            (Form, "BA", "BC", Corrected),
            (Form, "BC", "BA", Different),
            (Form, "BC", "BB", Different),
            (Form, "BA", "ED", Different),
            (FileFormat, "", "E101", Corrected),
            (FileFormat, "E101", "E107", Different),
            (Drm, "01", "03", Corrected),
            (Drm, "00", "03", Different),
            (EditionNumber, "", "2", Corrected),
            (EditionNumber, "1", "", Corrected),
            (EditionNumber, "2", "3", Different),
            (Languages, "scr", "hrv", Corrected),
            (Languages, "spa", "eng spa", Different),
            (Publisher, "Ediciones Izoet", "Ediciones Izote", Corrected),
            (Publisher, "Ediciones Izote", "Otra casa", Different),
        ] {
            let changes = identity(&[(field, old)], 2021).changes(&identity(&[(field, new)], 2021));
            assert_eq!(Likeness::of(&changes), expected, "{old:?} to {new:?}");
        }
    }

    #[test]
    fn a_first_edition_number_with_a_later_year_is_a_new_edition() {
        let changes = identity(&[], 2021).changes(&identity(&[(EditionNumber, "2")], 2025));
        assert_eq!(Likeness::of(&changes), Different);
    }

    #[test]
    fn moving_the_subtitle_out_of_the_title_is_a_correction() {
        let split = identity(&[(Title, "Isla"), (Subtitle, "Poemas")], 2021);
        assert_eq!(
            Likeness::of(&identity(&[(Title, "Isla: poemas")], 2021).changes(&split)),
            Corrected
        );
    }

    #[test]
    fn the_fingerprint_is_pinned() {
        assert_eq!(
            identity(&[(Title, "ISLA"), (Form, "BC")], 2021).fingerprint("Raúl Peña"),
            -542764932699072465
        );
    }
}
