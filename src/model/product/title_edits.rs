//! Changes one thing of a title or a series, and leaves the rest of its elements alone.

use super::{Collection, Description, Title, TitleElement};
use crate::model::codes::onix::{collection_type, title_level, title_type};

/// Stands for a text while the words around it are worked out. No title has this character.
const PLACEHOLDER: &str = "\u{0}";

impl TitleElement {
    fn set_text(&mut self, text: &str) {
        self.text = Some(text.to_owned());
        let rest = self.without_prefix().unwrap_or_default().to_owned();
        self.prefix.take_if(|prefix| Self::join(prefix, &rest) != text);
    }

    /// A year at the end of `number` stays the year.
    fn set_number(&mut self, number: Option<String>) {
        let before_year = |year: &String| number.as_ref()?.strip_suffix(&format!(", {year}"));
        match self.year.as_ref().and_then(before_year) {
            Some(part) => self.part = Some(part.to_owned()),
            None if self.year.is_some() && self.part.is_none() && number.is_some() => {
                let is_year = number.as_deref().is_some_and(crate::model::text::is_year_or_span);
                (self.part, self.year) = if is_year { (None, number) } else { (number, None) };
            }
            None => {
                self.year.take_if(|_| number.is_none());
                self.part = number;
            }
        }
    }

    fn is_blank(&self) -> bool {
        self.text.is_none() && self.part.is_none() && self.year.is_none()
    }
}

impl Title {
    fn of(element: TitleElement) -> Self {
        Self { kind: title_type::DISTINCTIVE, elements: vec![element], statement: None }
    }

    /// Keeps the statement true to a text that has changed, or else drops it.
    fn restate(&mut self, old: Option<&str>, new: Option<&str>) {
        let statement = self.statement.take().zip(old.zip(new));
        self.statement = statement
            .filter(|(statement, (old, _))| statement.contains(old))
            .map(|(statement, (old, new))| statement.replacen(old, new, 1));
    }
}

impl Description {
    pub fn set_title(&mut self, text: &str) {
        if self.title().as_deref() == Some(text) {
            return;
        }
        // Of "Matemáticas 3. Libro del alumno", the first part may be an element that stays.
        let old = self.own_element().text.replace(PLACEHOLDER.to_owned());
        let pattern = self.title().unwrap_or_default().into_owned();
        self.own_element().text.clone_from(&old);
        let own_part = pattern
            .split_once(PLACEHOLDER)
            .and_then(|(head, tail)| text.strip_prefix(head)?.strip_suffix(tail))
            .filter(|own| !own.is_empty());
        if own_part.is_none() {
            self.join_title_elements();
        }
        let new = own_part.unwrap_or(text);
        self.own_element().set_text(new);
        self.main_title().restate(old.as_deref(), Some(new));
    }

    pub fn remove_title(&mut self) {
        self.titles.retain(|title| title.kind != title_type::DISTINCTIVE);
    }

    pub fn set_subtitle(&mut self, subtitle: Option<String>) {
        let old = self.subtitle().map(str::to_owned);
        if old == subtitle {
            return;
        }
        self.own_element();
        let title = self.main_title();
        title.restate(old.as_deref(), subtitle.as_deref());
        title.elements.iter_mut().filter(|it| it.is_own()).for_each(|it| it.subtitle = None);
        self.own_element().subtitle = subtitle;
    }

    pub fn set_part_number(&mut self, number: Option<String>) {
        let old = self.part_number();
        if old == number {
            return;
        }
        self.own_element();
        let title = self.main_title();
        title.restate(old.as_deref(), number.as_deref());
        title.elements.retain(|element| !element.is_own() || element.text.is_some());
        for (at, element) in title.elements.iter_mut().filter(|it| it.is_own()).enumerate() {
            element.set_number(number.clone().filter(|_| at == 0));
        }
    }

    /// `at` is its place in [`Self::series`].
    pub fn rename_series(&mut self, at: usize, name: &str) {
        let old = self.series().get(at).and_then(|series| series.title).map(str::to_owned);
        if old.as_deref() == Some(name) {
            return;
        }
        self.stop_borrowing_the_title();
        let mut elements = self.series_elements(at, old.as_deref());
        match elements.iter_mut().find(|element| element.text == old) {
            Some(element) => element.set_text(name),
            None => self.collections.get_mut(at).into_iter().for_each(|it| it.add_title(name)),
        }
    }

    pub fn set_series_number(&mut self, at: usize, number: Option<String>) {
        let known = self.series().into_iter().nth(at).filter(|series| series.number != number);
        let Some((name, old)) = known.map(|it| (it.title.map(str::to_owned), it.number)) else {
            return;
        };
        self.stop_borrowing_the_title();
        if let Some(collection) = self.collections.get_mut(at) {
            collection.sequences.retain(|it| number.is_some() && Some(&it.number) != old.as_ref());
        }
        let mut elements = self.series_elements(at, name.as_deref());
        // A series and its subseries may each have a number.
        let numbered = elements.iter().filter(|element| element.part.is_some()).count();
        let parts: Vec<_> = number.iter().flat_map(|number| number.split(", ")).collect();
        if (1..=numbered).contains(&parts.len()) {
            let numbered = elements.into_iter().filter(|element| element.part.is_some());
            numbered.zip(parts).for_each(|(element, part)| element.set_number(Some(part.into())));
        } else {
            for (place, element) in elements.iter_mut().enumerate() {
                element.set_number(number.clone().filter(|_| place == 0));
            }
        }
        let titles = self.collections.iter_mut().flat_map(|it| &mut it.titles);
        titles.for_each(|title| title.elements.retain(|element| !element.is_blank()));
    }

    /// Removes the collections that have none of these `names`.
    pub fn keep_series(&mut self, names: &[&str]) {
        let is_kept = |it: &Collection| it.title().is_some_and(|name| names.contains(&name));
        if !self.collections.iter().all(is_kept) {
            self.stop_borrowing_the_title();
            self.collections.retain(is_kept);
        }
    }

    /// The elements of a collection's title, or else those of the book's own that `name` a series.
    fn series_elements(&mut self, at: usize, name: Option<&str>) -> Vec<&mut TitleElement> {
        if let Some(collection) = self.collections.get_mut(at) {
            let main = collection.titles.iter().position(|it| it.kind == title_type::DISTINCTIVE);
            let title = collection.titles.get_mut(main.unwrap_or(0));
            return title.into_iter().flat_map(|title| &mut title.elements).collect();
        }
        let elements = self.titles.iter_mut().flat_map(|title| &mut title.elements);
        elements
            .filter(|it| it.level == Some(title_level::COLLECTION) && it.text.as_deref() == name)
            .collect()
    }

    /// The distinctive title, which is added if there is none.
    fn main_title(&mut self) -> &mut Title {
        let at = self.titles.iter().position(|title| title.kind == title_type::DISTINCTIVE);
        if at.is_none() {
            self.titles.insert(0, Title::of(TitleElement::default()));
        }
        &mut self.titles[at.unwrap_or(0)]
    }

    /// The element with the book's own title, which is made if it has none.
    fn own_element(&mut self) -> &mut TitleElement {
        let is_it = |element: &TitleElement| element.is_own() && element.text.is_some();
        let at = Title::main(&self.titles).and_then(|title| title.elements.iter().position(is_it));
        if at.is_none() {
            self.join_title_elements();
        }
        &mut self.main_title().elements[at.unwrap_or(0)]
    }

    /// A book that is called after its series keeps that title when the series changes.
    fn stop_borrowing_the_title(&mut self) {
        if self.title().is_some() && Title::main(&self.titles).is_none_or(Title::is_borrowed) {
            self.join_title_elements();
        }
    }

    /// Makes one element that shows the same as all of them did. A series that only the title
    /// named becomes a collection.
    fn join_title_elements(&mut self) {
        let joined = TitleElement {
            text: self.title().map(Into::into),
            subtitle: self.subtitle().map(str::to_owned),
            part: self.part_number(),
            ..TitleElement::default()
        };
        let only_in_title = self.series().into_iter().skip(self.collections.len());
        let collections: Vec<_> = only_in_title
            .map(|series| Collection::named(series.title.map(str::to_owned), series.number))
            .collect();
        self.collections.extend(collections);
        self.main_title().elements = vec![joined];
    }
}

impl Collection {
    fn named(text: Option<String>, part: Option<String>) -> Self {
        let level = Some(title_level::COLLECTION);
        let titles = vec![Title::of(TitleElement { level, text, part, ..TitleElement::default() })];
        Self { kind: Some(collection_type::PUBLISHERS), titles, ..Self::default() }
    }

    fn add_title(&mut self, name: &str) {
        self.titles.extend(Self::named(Some(name.to_owned()), None).titles);
    }
}
