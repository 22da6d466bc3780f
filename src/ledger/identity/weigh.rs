//! Weighs what each field says, together. No I/O.

use super::contributors::{Credits, compare_credits};
use super::edition;
use super::fields::value;
use super::publisher::{compare_publishers, is_another_imprint};
use super::spelling::Nearness;
use super::title::{compare_series, compare_titles};
use crate::model::change::Likeness::{self, *};
use crate::model::change::{Change, Field};
use crate::model::codes::onix::{language_code, product_form, protection, publishing_status};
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
///
/// It is sure only where it can be. `Corrected` takes a change from a short closed list, and
/// `Different` takes plain evidence. All else is a doubt for a person.
pub fn compare(as_on_file: &Product, as_sent: &Product, terms: Terms) -> Vec<Change> {
    let old = &*edition::out_of_the_title(as_on_file, &as_sent.description.edition);
    let new = &*edition::out_of_the_title(as_sent, &as_on_file.description.edition);
    let pair = Pair::new(old, new, terms);
    // A record that lacks its title would go by that of its series.
    let is_untitled = terms.is_flawed && new.description.titles.is_empty();
    let titled = if is_untitled { old } else { new };
    let title = compare_titles(&old.description, &titled.description);
    let series = compare_series(&old.description, &new.description);
    let is_near =
        [title.title, title.subtitle, title.part_number, series].contains(&Nearness::Doubtful);
    let change = |field, likeness| change(field, likeness, [as_on_file, as_sent], terms);
    let verdicts = [
        (Field::Title, pair.of_title(title.title)),
        (Field::Subtitle, pair.of_title(title.subtitle)),
        (Field::PartNumber, pair.of_wording(title.part_number)),
        (Field::Form, pair.of_form()),
        (Field::FormDetail, pair.of_print_style()),
        (
            Field::FileFormat,
            of_lists(&value(Field::FileFormat, old), &value(Field::FileFormat, new)),
        ),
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
        verdicts.into_iter().filter_map(|(field, likeness)| change(field, likeness)).collect();
    // The year is named where it may have tipped the scales.
    if Likeness::of(&changes) >= Doubtful && (is_near || pair.credits != Credits::Kept) {
        changes.extend(
            change(Field::Published, Likeness::of(&changes)).filter(|_| pair.is_another_year),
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
    if Likeness::of(&since_first) > Likeness::of(&changes).max(Doubtful) {
        return since_first;
    }
    // A doubt that was raised by an earlier version is not raised again.
    for doubt in
        since_first.into_iter().filter(|change| change.likeness == Doubtful && is_new(change.field))
    {
        if !changes.iter().any(|known| known.field == doubt.field && known.likeness >= Doubtful) {
            changes.retain(|known| known.field != doubt.field);
            changes.push(doubt);
        }
    }
    changes
}

/// Whether `new` has nothing left of `old`: neither the title nor any of the authors.
pub fn is_replacement(old: &Product, new: &Product, changes: &[Change]) -> bool {
    let has_another_title =
        changes.iter().any(|it| it.field == Field::Title && it.likeness >= Undecided);
    has_another_title && has_other_authors(old, new)
}

/// Whether none of the authors is on both.
pub fn has_other_authors(old: &Product, new: &Product) -> bool {
    compare_credits(&old.description.contributors, &new.description.contributors)
        == Credits::WhollyOther
}

/// How a record with no ISBN stands to a `known` book. No number vouches for their being one, so a
/// series, a kind of edition or a file format tells them apart even where it is only filled in.
pub fn likeness_without_number(
    known: &Product,
    new: &Product,
    owner: Option<&Publisher>,
) -> Likeness {
    let edition_number = |it: &Product| edition::number(&it.description.edition).unwrap_or(1);
    let is_apart = are_told_apart(known, new)
        || edition_number(known) != edition_number(new)
        || value(Field::FileFormat, known) != value(Field::FileFormat, new);
    if is_apart {
        Different
    } else {
        Likeness::of(&compare(known, new, Terms { owner, is_flawed: false }))
    }
}

/// Whether two books that are otherwise alike differ in their series or in their kind of edition.
pub fn are_told_apart(one: &Product, other: &Product) -> bool {
    compare_series(&one.description, &other.description) >= Nearness::Doubtful
        || edition::description(&one.description.edition)
            != edition::description(&other.description.edition)
}

fn likeness(nearness: Nearness) -> Likeness {
    match nearness {
        Nearness::Alike => Corrected,
        Nearness::Typo | Nearness::Doubtful => Doubtful,
        Nearness::Related => Undecided,
        Nearness::Different => Different,
    }
}

/// For codes with spaces between them. Only a list that shares none with the old one is plainly another.
fn of_lists(old: &str, new: &str) -> Likeness {
    let shares_one = new.split(' ').any(|code| old.split(' ').any(|known| known == code));
    match () {
        () if old.is_empty() || old == new => Corrected,
        () if new.is_empty() || shares_one => Undecided,
        () => Different,
    }
}

/// None if the field has nothing to say, or has not changed.
fn change(
    field: Field,
    likeness: Likeness,
    records: [&Product; 2],
    terms: Terms,
) -> Option<Change> {
    let [old, new] = records.map(|record| value(field, record));
    // A list of codes may have lost only its unreadable ones.
    let may_be_unread = terms.is_flawed
        && (new.is_empty() || matches!(field, Field::Languages | Field::FileFormat | Field::Drm));
    let quoted = |text: &str| clip(text, QUOTED_CHARS).into_owned();
    let is_news = likeness != Same && old != new && !may_be_unread;
    is_news.then(|| Change { field, old: quoted(&old), new: quoted(&new), likeness })
}

struct Pair<'a> {
    old: &'a Product,
    new: &'a Product,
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
            is_another_year: years.is_some_and(|(old, new)| old != new),
            is_later: years.is_some_and(|(old, new)| old < new),
            credits: if is_unread {
                Credits::Kept
            } else {
                compare_credits(&old.description.contributors, &new.description.contributors)
            },
        }
    }

    fn unless_filled_in(&self, field: Field, likeness: Likeness) -> Likeness {
        if value(field, self.old).is_empty() { Corrected } else { likeness }
    }

    /// A near title is less likely a typo in another year, or by other authors.
    fn of_wording(&self, nearness: Nearness) -> Likeness {
        match nearness {
            Nearness::Doubtful if self.is_another_year || self.credits == Credits::WhollyOther => {
                Undecided
            }
            _ => likeness(nearness),
        }
    }

    /// A book that is on file as forthcoming may never have come out, and be retitled in good faith.
    fn of_title(&self, nearness: Nearness) -> Likeness {
        let publishing = &self.old.publishing;
        let is_awaited =
            publishing.is_shelved() || publishing.status == Some(publishing_status::FORTHCOMING);
        let most =
            if is_awaited && self.credits != Credits::WhollyOther { Undecided } else { Different };
        self.of_wording(nearness).min(most)
    }

    fn of_contributors(&self) -> Likeness {
        match self.credits {
            Credits::WhollyOther if self.is_another_year => Different,
            Credits::WhollyOther | Credits::PartlyOther | Credits::Respelt => Doubtful,
            // A later year with a new illustrator, say, is how a new edition looks.
            Credits::NewlyNamed | Credits::Added if self.is_later => Doubtful,
            Credits::NewlyNamed if self.is_another_year => Doubtful,
            Credits::NewlyNamed | Credits::Added | Credits::Kept => Same,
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
        let Some(new) = self.new.description.form.code else { return Undecided };
        // In list 150, a code that ends in A is the unspecified form of its family.
        let is_kind_of = |exact: Code, general: Code| {
            general
                .as_str()
                .strip_suffix('A')
                .is_some_and(|family| exact.as_str().starts_with(family))
        };
        let is_redelivered =
            DELIVERIES.iter().any(|forms| forms.contains(&old) && forms.contains(&new));
        let has_file_format = self.old.description.form.file_formats().next().is_some();
        match () {
            () if is_kind_of(new, old) || (is_redelivered && has_file_format) => Corrected,
            () if is_redelivered => Doubtful,
            () if is_kind_of(old, new) => Undecided,
            () => Different,
        }
    }

    /// One that is filled in or left out says nothing, unless it is braille.
    fn of_print_style(&self) -> Likeness {
        let [old, new] = [self.old, self.new].map(|it| value(Field::FormDetail, it));
        let is_braille = |styles: &str| styles.contains("B7");
        if of_lists(&old, &new) == Different || is_braille(&old) != is_braille(&new) {
            Doubtful
        } else {
            Same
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
            _ if self.new.description.protections.is_empty() => Undecided,
            _ => Different,
        }
    }

    /// Only editions after the first are numbered, so a number with a later year is a new one.
    fn of_edition_number(&self) -> Likeness {
        match (
            value(Field::EditionNumber, self.old).as_str(),
            value(Field::EditionNumber, self.new).as_str(),
        ) {
            (old, new) if old == new => Corrected,
            ("", "1") | ("1", "") => Corrected,
            ("", _) if !self.is_later => Doubtful,
            // It stood only in a statement, which has been reworded.
            (_, "") if self.old.description.edition.number.is_none() => Doubtful,
            (_, "") => Undecided,
            _ => Different,
        }
    }

    fn of_edition_type(&self) -> Likeness {
        let editions = [self.old, self.new].map(|it| &it.description.edition);
        let [old, new] = editions.map(edition::description);
        let [old_years, new_years] = editions.map(edition::years);
        let is_dated_anew =
            !new_years.is_subset(&old_years) && (self.is_later || !old_years.is_empty());
        if old == new && !is_dated_anew { Same } else { Doubtful }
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
        let listed = |codes: &[Code]| codes.iter().map(Code::as_str).collect::<Vec<_>>().join(" ");
        let new = current(self.new);
        match old[..] {
            [language_code::UNDETERMINED] => Corrected,
            [language_code::MULTIPLE] if new.len() > 1 => Corrected,
            _ => of_lists(&listed(&old), &listed(&new)),
        }
    }
}
