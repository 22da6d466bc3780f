//! Finds the element that repeats the values of a key.

use foldhash::HashSet;

use super::key::Key;
use super::kind::Kind;
use super::outline::Outline;

impl Key {
    /// The path below the composite to the `element` that it selects there, without that element.
    pub fn via(&self, outline: &Outline, composite: usize, element: usize) -> Option<&'static str> {
        let holder = outline.children(composite).take_while(|&child| child <= element).last()?;
        (holder != element).then(|| outline.elements[holder].element.name)
    }

    /// The first element in `composite` with the values of an earlier one, and those values.
    pub fn first_breach(&self, outline: &Outline, composite: usize) -> Option<(usize, String)> {
        let selected = || {
            self.paths.iter().flat_map(move |&(outer, name)| {
                let inside =
                    outer.into_iter().flat_map(move |it| outline.children_called(composite, it));
                let parents = inside.chain(outer.is_none().then_some(composite));
                parents.flat_map(move |parent| outline.children_called(parent, name))
            })
        };
        // Values that rise cannot repeat, and sequence numbers nearly always do.
        let leading = |element| value_of(outline, element, self.fields.first()?);
        if selected().filter_map(leading).is_sorted_by(|earlier, later| earlier < later) {
            return None;
        }
        let mut seen = HashSet::default();
        selected().find_map(|element| {
            let values = self.fields.iter().map(|field| value_of(outline, element, field));
            let values: Vec<_> = values.collect::<Option<_>>()?;
            seen.replace(values).map(|values| (element, values.join(", ")))
        })
    }
}

/// The value of a `field` of an `element`, in the form in which it is compared.
fn value_of<'s>(outline: &Outline<'s>, element: usize, field: &str) -> Option<&'s str> {
    let holder = match field.strip_prefix('@') {
        Some(name) => {
            let at = outline.elements[element].at as usize;
            return outline.attribute_range(at, name).map(|range| &outline.source[range]);
        }
        None if field == "." => outline.elements[element],
        None => outline.elements[outline.children_called(element, field).next()?],
    };
    let text = outline.text(holder.at as usize).filter(|text| !text.trim_ascii().is_empty())?;
    let is_number = matches!(holder.element.kind, Kind::Number { .. });
    Some(if is_number { text.trim_ascii().trim_start_matches(['+', '0']) } else { text })
}
