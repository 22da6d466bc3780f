//! Whether two records name the same publisher, and the same imprint.

use super::fields::{imprints, main_publishers};
use super::phrase::compare_texts;
use super::relation::relation;
use super::spelling::Nearness::{self, *};
use super::words::words;
use crate::model::company::{CompanyName, is_similar_company, is_trade_word};
use crate::model::desk::Publisher;
use crate::model::product::Product;

/// More than a real book has.
const MOST_COMPARED: usize = 20;

/// `owner` is the publisher whose book it is, any of whose names on file is right.
pub fn compare_publishers(old: &Product, new: &Product, owner: Option<&Publisher>) -> Nearness {
    let ours = main_publishers(old);
    let theirs = main_publishers(new);
    let is_owner = |name: &str| owner.is_some_and(|owner| owner.is_called(name));
    let nearest = |name: &str, others: &[&str]| {
        others
            .iter()
            .take(MOST_COMPARED)
            .map(|other| compare_names(name, other))
            .min()
            .unwrap_or(Different)
    };
    let of_new = || {
        theirs
            .iter()
            .take(MOST_COMPARED)
            .map(|name| if is_owner(name) { Alike } else { nearest(name, &ours) })
    };
    let is_one_dropped = theirs.len() < ours.len();
    match (of_new().min(), of_new().max()) {
        (Some(best), Some(worst)) if best <= Typo && (worst >= Related || is_one_dropped) => {
            Doubtful
        }
        (Some(Related | Different), _) if have_changed_roles(old, new) => Doubtful,
        (Some(Different), _) if is_self_published(old) != is_self_published(new) => Related,
        (_, worst) => worst.unwrap_or(Related),
    }
}

/// Such a book is often first registered with words like "Edición del autor" for its publisher.
fn is_self_published(product: &Product) -> bool {
    let mut authors = product.description.contributors.iter().take(MOST_COMPARED);
    let publisher = product.publisher().unwrap_or_default();
    authors.any(|author| compare_texts(&author.name(), publisher) <= Typo)
}

/// The publisher has become a co-publisher, and a co-publisher the publisher.
fn have_changed_roles(old: &Product, new: &Product) -> bool {
    let is_in = |product: &Product, other: &Product| {
        let publishers = other.publishing.publishers.iter().filter(|party| party.publishes());
        publishers
            .filter_map(|party| party.name.as_deref())
            .any(|name| Some(name) == product.publisher())
    };
    is_in(old, new) && is_in(new, old)
}

/// An imprint that is added, dropped or named more fully says nothing.
pub fn is_another_imprint(old: &Product, new: &Product) -> bool {
    let ours = imprints(old);
    let theirs = imprints(new);
    let is_kept = |name: &&str| {
        theirs
            .iter()
            .take(MOST_COMPARED)
            .any(|other| is_similar_company(name, other) || compare_names(name, other) <= Doubtful)
    };
    !ours.is_empty() && !theirs.is_empty() && !ours.iter().take(MOST_COMPARED).any(is_kept)
}

fn compare_names(one: &str, other: &str) -> Nearness {
    let one = CompanyName::of(one);
    let other = CompanyName::of(other);
    // "Ediciones" must not make "Sol" and "Sal" look like a long name with a typo.
    let own_words = |name: &CompanyName, beside: &CompanyName| {
        let own =
            name.words.iter().filter(|word| !(is_trade_word(word) && beside.words.contains(word)));
        own.map(String::as_str).collect::<Vec<_>>().join(" ")
    };
    let nearness = if one.key() == other.key() {
        Alike
    } else {
        compare_texts(&own_words(&one, &other), &own_words(&other, &one))
    };
    // "Fondo Editorial de la Universidad del Izote" may be "Universidad del Izote", or "FEUI".
    let nearness = if nearness == Different {
        let distinctive = |name: &CompanyName| {
            let own = name.words.iter().filter(|word| !is_trade_word(word));
            words(&own.map(String::as_str).collect::<Vec<_>>().join(" "))
        };
        let whole = |name: &CompanyName| words(&name.words.join(" "));
        let by_all_words = relation([&whole(&one), &whole(&other)], [&[], &[]]);
        by_all_words.min(relation([&distinctive(&one), &distinctive(&other)], [&[], &[]]))
    } else {
        nearness
    };
    if one.has_another_legal_form(&other) { nearness.max(Doubtful) } else { nearness }
}
