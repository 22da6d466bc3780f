//! Weighs what each field says, together. No I/O.

use super::contributors::{Credits, compare_credits};
use super::fields::value;
use super::publisher::{compare_publishers, is_another_imprint};
use super::spelling::Nearness;
use super::title::{compare_series, compare_titles};
use crate::model::change::Likeness::{self, *};
use crate::model::change::{Change, Field};
use crate::model::codes::onix::{language_code, product_form, protection};
use crate::model::codes::{Code, List};
use crate::model::desk::Publisher;
use crate::model::limits::QUOTED_CHARS;
use crate::model::product::Product;
use crate::model::text::clip;

/// What is known besides the two records.
#[derive(Clone, Copy, Default)]
pub struct Terms<'a> {
    /// The publisher whose book it is.
    pub owner: Option<&'a Publisher>,
    /// The new record has errors of its own, so what it lacks may only be unreadable.
    pub is_flawed: bool,
}

/// The fields in which `new` differs from `old`, each with what it shows.
pub fn compare(old: &Product, new: &Product, terms: Terms) -> Vec<Change> {
    let pair = Pair::new(old, new, terms);
    let title = compare_titles(&old.description, &new.description);
    let series = compare_series(&old.description, &new.description);
    let is_near = [title.title, title.subtitle, title.part_number, series]
        .iter()
        .any(|&nearness| nearness != Nearness::Alike && nearness != Nearness::Different);
    let verdicts = [
        (Field::Title, pair.of_wording(title.title)),
        (Field::Subtitle, pair.of_wording(title.subtitle)),
        (Field::PartNumber, pair.of_wording(title.part_number)),
        (Field::Form, pair.of_form()),
        (Field::FileFormat, pair.unless_filled_in(Field::FileFormat, Different)),
        (Field::Drm, pair.of_protection()),
        (Field::EditionNumber, pair.of_edition_number()),
        (Field::Languages, pair.of_languages()),
        (
            Field::Publisher,
            pair.unless_filled_in(
                Field::Publisher,
                likeness(compare_publishers(old, new, terms.owner)),
            ),
        ),
        (Field::Imprint, if is_another_imprint(old, new) { Doubtful } else { Same }),
        (Field::Usage, pair.unless_filled_in(Field::Usage, Doubtful)),
        (Field::Edition, pair.of_edition_type()),
        (Field::Series, if series == Nearness::Alike { Same } else { pair.of_wording(series) }),
        (Field::Contributors, pair.of_contributors()),
    ];
    let mut changes: Vec<_> =
        verdicts.into_iter().filter_map(|(field, likeness)| pair.change(field, likeness)).collect();
    // The year is named where it may have tipped the scales.
    if is_near || pair.credits != Credits::Kept {
        changes.extend(
            pair.change(Field::Published, Likeness::of(&changes)).filter(|_| pair.is_another_year),
        );
    }
    changes
}

/// Like [`compare`], and also against the record as `first` published, so that small steps cannot add
/// up to another book.
pub fn compare_with_first(
    first: &Product,
    latest: &Product,
    new: &Product,
    terms: Terms,
) -> Vec<Change> {
    let mut changes = compare(latest, new, terms);
    let is_new = |field| value(field, latest) != value(field, new);
    let has_moved = !changes.is_empty()
        || [Field::Contributors, Field::Published, Field::Imprint, Field::Series]
            .into_iter()
            .any(is_new);
    if !has_moved || Likeness::of(&changes) == Different {
        return changes;
    }
    let since_first = compare(first, new, terms);
    if Likeness::of(&since_first) == Different {
        return since_first;
    }
    // A doubt that was raised by an earlier version is not raised again.
    for doubt in
        since_first.into_iter().filter(|change| change.likeness == Doubtful && is_new(change.field))
    {
        if !changes.iter().any(|known| known.field == doubt.field && known.likeness == Doubtful) {
            changes.retain(|known| known.field != doubt.field);
            changes.push(doubt);
        }
    }
    changes
}

/// Whether `new` has nothing left of `old`: neither the title nor any of the authors.
pub fn is_replacement(old: &Product, new: &Product, changes: &[Change]) -> bool {
    let has_another_title =
        changes.iter().any(|it| (it.field, it.likeness) == (Field::Title, Different));
    has_another_title
        && compare_credits(&old.description.contributors, &new.description.contributors)
            == Credits::WhollyOther
}

/// Whether a record with no ISBN is beyond doubt the `known` book. No number vouches for that, so
/// even what would count as filled in tells two books apart here.
pub fn is_one_book(known: &Product, new: &Product, owner: Option<&Publisher>) -> bool {
    let terms = Terms { owner, is_flawed: false };
    let is_same = |field| value(field, known) == value(field, new);
    let edition = |product| {
        Some(value(Field::EditionNumber, product)).filter(|it| it != "1" && !it.is_empty())
    };
    Likeness::of(&compare(known, new, terms)) <= Corrected
        && !are_told_apart(known, new)
        && edition(known) == edition(new)
        && is_same(Field::FileFormat)
}

/// Whether two books that are otherwise alike differ in their series or in their kind of edition.
pub fn are_told_apart(one: &Product, other: &Product) -> bool {
    compare_series(&one.description, &other.description) >= Nearness::Doubtful
        || value(Field::Edition, one) != value(Field::Edition, other)
}

fn likeness(nearness: Nearness) -> Likeness {
    match nearness {
        Nearness::Alike | Nearness::Typo => Corrected,
        Nearness::Doubtful => Doubtful,
        Nearness::Different => Different,
    }
}

struct Pair<'a> {
    old: &'a Product,
    new: &'a Product,
    is_flawed: bool,
    is_another_year: bool,
    is_later: bool,
    credits: Credits,
}

impl<'a> Pair<'a> {
    fn new(old: &'a Product, new: &'a Product, Terms { is_flawed, .. }: Terms) -> Self {
        let year = |product: &Product| product.published().map(|date| date.year());
        let years = year(old).zip(year(new));
        let is_unread = is_flawed && new.description.contributors.is_empty();
        Self {
            old,
            new,
            is_flawed,
            is_another_year: years.is_some_and(|(old, new)| old != new),
            is_later: years.is_some_and(|(old, new)| old < new),
            credits: if is_unread {
                Credits::Kept
            } else {
                compare_credits(&old.description.contributors, &new.description.contributors)
            },
        }
    }

    /// None if the field has nothing to say, or has not changed.
    fn change(&self, field: Field, likeness: Likeness) -> Option<Change> {
        let old = value(field, self.old);
        let new = value(field, self.new);
        // A list of codes may have lost only its unreadable ones.
        let may_be_unread = self.is_flawed
            && (new.is_empty()
                || matches!(field, Field::Languages | Field::FileFormat | Field::Drm));
        let quoted = |text: &str| clip(text, QUOTED_CHARS).into_owned();
        (likeness != Same && old != new && !may_be_unread).then(|| Change {
            field,
            old: quoted(&old),
            new: quoted(&new),
            likeness,
        })
    }

    fn unless_filled_in(&self, field: Field, likeness: Likeness) -> Likeness {
        if value(field, self.old).is_empty() { Corrected } else { likeness }
    }

    /// A near title is less likely a typo in another year, or by other authors.
    fn of_wording(&self, nearness: Nearness) -> Likeness {
        match nearness {
            Nearness::Doubtful if self.is_another_year || self.credits == Credits::WhollyOther => {
                Different
            }
            Nearness::Typo if self.is_another_year => Doubtful,
            _ => likeness(nearness),
        }
    }

    fn of_contributors(&self) -> Likeness {
        match self.credits {
            Credits::WhollyOther if self.is_another_year => Different,
            Credits::WhollyOther | Credits::PartlyOther => Doubtful,
            Credits::NewlyNamed if self.is_another_year => Doubtful,
            Credits::NewlyNamed | Credits::Kept => Same,
        }
    }

    fn of_form(&self) -> Likeness {
        use product_form::*;
        /// Forms that differ only in how the same file is delivered.
        const DELIVERIES: [&[Code]; 2] = [
            &[DIGITAL, DOWNLOAD_AND_ONLINE, ONLINE, DOWNLOAD],
            &[AUDIO_DOWNLOAD, AUDIO_DOWNLOAD_AND_ONLINE, AUDIO_ONLINE],
        ];
        let Some(old) = self.old.description.form.code else { return Corrected };
        let Some(new) = self.new.description.form.code else { return Different };
        // In list 150, a code that ends in A is the unspecified form of its family.
        let is_more_exact =
            old.as_str().strip_suffix('A').is_some_and(|family| new.as_str().starts_with(family));
        let is_redelivered =
            DELIVERIES.iter().any(|forms| forms.contains(&old) && forms.contains(&new));
        let has_file_format = self.old.description.form.file_formats().next().is_some();
        match () {
            () if is_more_exact || (is_redelivered && has_file_format) => Corrected,
            () if is_redelivered => Doubtful,
            () => Different,
        }
    }

    fn of_protection(&self) -> Likeness {
        let is_exact_drm = !matches!(
            self.new.description.protections[..],
            [] | [protection::NONE | protection::WATERMARK]
        );
        match self.old.description.protections[..] {
            [] => Corrected,
            [protection::UNSPECIFIED_DRM] if is_exact_drm => Corrected,
            _ => Different,
        }
    }

    /// Only editions after the first are numbered, so a number with a later year is a new one.
    fn of_edition_number(&self) -> Likeness {
        match (
            value(Field::EditionNumber, self.old).as_str(),
            value(Field::EditionNumber, self.new).as_str(),
        ) {
            ("", "1") | ("1", "") => Corrected,
            ("", _) if !self.is_later => Corrected,
            // It stood only in a statement, which has been reworded.
            (_, "") if self.old.description.edition.number.is_none() => Doubtful,
            _ => Different,
        }
    }

    fn of_edition_type(&self) -> Likeness {
        let old = &self.old.description.edition.kinds;
        let new = &self.new.description.edition.kinds;
        let is_replaced = !new.is_empty() && old.iter().any(|kind| !new.contains(kind));
        if is_replaced || (self.is_later && !new.is_empty()) { Doubtful } else { Same }
    }

    fn of_languages(&self) -> Likeness {
        let current = |product: &Product| {
            let mut codes: Vec<_> = product
                .text_languages()
                .map(|code| List::LANGUAGE.successor(code).unwrap_or(code))
                .collect();
            codes.sort_unstable();
            codes.dedup();
            codes
        };
        let old = current(self.old);
        if matches!(old[..], [] | [language_code::UNDETERMINED]) || old == current(self.new) {
            Corrected
        } else {
            Different
        }
    }
}
