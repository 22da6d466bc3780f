//! What the release that wrote format 1 made of a record from which today's reader takes more.

use super::{Description, Product};
use crate::model::codes::onix::product_relation::IS_PART_OF;
use crate::model::draft::Syntax;

impl Product {
    /// Whether this is `stored` with nothing but what format 1 did not read from such a record.
    pub fn was_read_in_format_1_as(&self, stored: &Self, syntax: Syntax) -> bool {
        let mut old = self.clone();
        old.drop_other_names_and_sequences();
        old.space_articles();
        let mut without_set = old.clone();
        without_set.drop_set(stored);
        old == *stored || (syntax == Syntax::Onix2 && without_set == *stored)
    }

    fn drop_other_names_and_sequences(&mut self) {
        let Description { collections, contributors, languages, .. } = &mut self.description;
        languages.iter_mut().for_each(|language| language.script = None);
        collections.iter_mut().for_each(|collection| collection.sequences.clear());
        let of_collections = collections.iter_mut().flat_map(|it| &mut it.contributors);
        of_collections.chain(contributors).for_each(|contributor| contributor.alternatives.clear());
        self.publishing.publishers.iter_mut().for_each(|publisher| publisher.translations.clear());
    }

    /// Only a prefix that ended in one of a few marks was joined without a space.
    fn space_articles(&mut self) {
        let Description { collections, titles, .. } = &mut self.description;
        let titles = collections.iter_mut().flat_map(|it| &mut it.titles).chain(titles);
        for element in titles.flat_map(|title| &mut title.elements) {
            if let Some((prefix, rest)) = element.prefix.as_ref().zip(element.without_prefix())
                && !prefix.ends_with(['\'', '’', 'ʼ', '-', '¿', '¡'])
            {
                element.text = Some(format!("{prefix} {rest}"));
            }
        }
    }

    /// A `Set` gave only a collection. It now also adds to the title, and gives the parent.
    fn drop_set(&mut self, stored: &Self) {
        for title in &mut self.description.titles {
            title.elements.truncate(1);
            title
                .elements
                .iter_mut()
                .for_each(|element| (element.level, element.part) = (None, None));
        }
        self.related.products.retain(|related| {
            related.relations != [IS_PART_OF] || stored.related.products.contains(related)
        });
    }
}
