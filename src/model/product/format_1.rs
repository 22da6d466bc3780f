//! What the release that wrote format 1 made of a record from which today's reader takes more.

use super::Product;
use crate::model::codes::onix::product_relation::IS_PART_OF;
use crate::model::draft::Syntax;

impl Product {
    /// Whether this is `stored` with nothing but what format 1 did not read from such a record.
    pub fn was_read_in_format_1_as(&self, stored: &Self, syntax: Syntax) -> bool {
        let mut old = self.clone();
        if syntax == Syntax::Onix2 {
            old.drop_set(stored);
        }
        old == *stored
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
