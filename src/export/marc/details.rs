//! The fields that a cataloguer works from: classification, physical description, and other forms.

use super::record::Record;
use super::{codes, isbd};
use crate::model::codes::form;
use crate::model::codes::onix::{measure_type, measure_unit, product_relation, subject_scheme};
use crate::model::product::{Form, Identifier, Product, Scheme};
use crate::report::words::Lang;

impl Record {
    /// In the order of the tags, and within a tag the main subject first.
    pub(super) fn classification(&mut self, product: &Product) {
        for scheme in [Scheme::Bisac, Scheme::Thema, Scheme::Udc, Scheme::Dewey] {
            for subject in
                product.description.subjects.iter().filter(|it| it.family() == Some(scheme))
            {
                // The 4 says that the Library of Congress did not assign the number.
                let (tag, indicators, source) = match scheme {
                    Scheme::Bisac => ("072", " 7", Some("bisacsh")),
                    Scheme::Thema => ("072", " 7", Some("thema")),
                    Scheme::Udc => ("080", "  ", None),
                    Scheme::Dewey if subject.scheme == subject_scheme::ABRIDGED_DEWEY => {
                        ("082", "14", None)
                    }
                    Scheme::Dewey => ("082", "04", None),
                };
                self.field(
                    tag,
                    indicators,
                    [('a', Some(subject.code.clone())), ('2', source.map(str::to_owned))],
                );
            }
        }
    }

    pub(super) fn physical_description(&mut self, product: &Product) {
        let Form { code, .. } = product.description.form;
        let pages = product.description.pages.map(|count| match count {
            1 => "1 page".to_owned(),
            _ => format!("{count} pages"),
        });
        if code.is_some_and(form::is_online) {
            let pages = pages.map(|pages| format!(" ({pages})")).unwrap_or_default();
            self.field("300", "  ", [('a', Some(format!("1 online resource{pages}")))]);
        } else if pages.is_some() {
            self.punctuated("300", "  ", [('a', pages), ('c', height(&product.description.form))]);
        }
        let vocabularies = [("336", "rdacontent"), ("337", "rdamedia"), ("338", "rdacarrier")];
        for ((tag, source), term) in
            vocabularies.into_iter().zip(code.map(codes::rda_types).unwrap_or_default())
        {
            let subfields =
                term.into_iter().flat_map(|(term, code)| [('a', term), ('b', code), ('2', source)]);
            self.field(
                tag,
                "  ",
                subfields.map(|(subfield, text)| (subfield, Some(text.to_owned()))),
            );
        }
    }

    pub(super) fn other_forms(&mut self, product: &Product) {
        for related in &product.related.products {
            let is_other_form =
                related.relations.iter().any(|it| product_relation::OTHER_FORMS.contains(it));
            let Some(isbn) =
                related.identifiers.iter().find_map(Identifier::isbn).filter(|_| is_other_form)
            else {
                continue;
            };
            let label = related
                .form
                .code
                .map_or_else(|| "Other form".to_owned(), |it| Lang::ENGLISH.form_name(it));
            self.field("776", "08", [('i', Some(label)), ('z', Some(isbn.to_string()))]);
        }
    }
}

/// Cataloguers round up to whole centimetres.
fn height(form: &Form) -> Option<String> {
    let measure = form.measures.iter().find(|measure| measure.kind == measure_type::HEIGHT)?;
    let value: f64 = measure.value.parse().ok()?;
    let centimetres = match measure.unit {
        measure_unit::CENTIMETRES => value,
        measure_unit::MILLIMETRES => value / 10.0,
        measure_unit::INCHES => value * 2.54,
        _ => return None,
    };
    Some(format!("{} cm", centimetres.ceil()))
}

/// Who is responsible for the book, in the record's order, with each role but the author's.
pub fn responsibility(product: &Product) -> Option<String> {
    let named = product.description.contributors.iter().filter(|it| it.unnamed.is_none());
    let credits = named.map(|contributor| {
        let roles = contributor.roles.iter().filter(|&&role| codes::relator(role) != "aut");
        let roles: Vec<_> =
            roles.filter_map(|&role| Lang::ENGLISH.code_name("role", role)).collect();
        // Square brackets mark what is not copied from the title page.
        let roles =
            if roles.is_empty() { String::new() } else { format!(" [{}]", roles.join(", ")) };
        format!("{}{roles}", isbd::with_initials_closed_up(&contributor.name()))
    });
    credits.reduce(|all, next| format!("{all} ; {next}"))
}
