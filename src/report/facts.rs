//! A product as labelled lines for people: what `show` and the web page print, and what a history
//! compares.

use serde::Serialize;

use crate::intake::sheet::fields::{FIELDS, Field, Style};
use crate::model::codes::Code;
use crate::model::codes::onix::{
    composition, date_role, language_role, publishing_role, title_type,
};
use crate::model::column::Column;
use crate::model::product::{Contributor, Form, Identifier, Part, Party, Product, Relation, Title};
use crate::model::registration::{PastVersion, Registration};
use crate::model::zone::Zone;
use crate::report::words::{Lang, say};

/// The lines under one label, which the catalogues know as `field-<id>`.
pub struct Fact {
    pub id: &'static str,
    pub lines: Vec<String>,
}

#[derive(Clone, Serialize)]
pub struct ChangedFact {
    pub field: &'static str,
    pub old: String,
    pub new: String,
}

impl ChangedFact {
    /// Its label, and the old value beside the new.
    pub fn cells(self, lang: Lang) -> [String; 2] {
        let [old, new] =
            [self.old, self.new].map(|it| if it.is_empty() { lang.word("no-value") } else { it });
        [lang.word(&format!("field-{}", self.field)), format!("{old} → {new}")]
    }
}

/// Everything that is known of `product`.
pub fn facts(product: &Product, lang: Lang) -> Vec<Fact> {
    let mut facts = Namer(lang).all_facts(product);
    facts.retain(|fact| !fact.lines.is_empty());
    facts
}

/// What anyone may know of `product`.
pub fn public_facts(product: &Product, lang: Lang) -> Vec<Fact> {
    let private = || FIELDS.iter().filter(|field| !field.is_public).flat_map(|field| field.labels);
    let mut facts = facts(product, lang);
    facts.retain(|fact| private().all(|label| *label != fact.id));
    facts
}

/// The required fields that a book from the old register still lacks.
pub(super) fn gaps(registration: &Registration) -> impl Iterator<Item = &'static Field> {
    let fields = if registration.takeover.is_some() { FIELDS } else { &[] };
    let book = &registration.product;
    let is_excused = |field: &Field| field.has(Column::Date) && book.publishing.is_shelved();
    fields
        .iter()
        .filter(move |field| field.is_required && !field.has_value(book) && !is_excused(field))
}

/// Everything that is known of a book, with when it was registered and what it lacks.
pub fn registration_facts(registration: &Registration, zone: Zone, lang: Lang) -> Vec<Fact> {
    let day = registration.registered_on(zone).map(|day| day.to_string());
    let labels = gaps(registration).map(|field| lang.word(&format!("field-{}", field.labels[0])));
    let mut facts = facts(&registration.product, lang);
    facts.push(fact("registered_on", [day.unwrap_or_else(|| lang.word("day-unknown"))]));
    facts.push(fact("gaps", [labels.collect::<Vec<_>>().join(", ")]));
    facts.retain(|fact| !fact.lines.is_empty() && registration.product != Product::default());
    facts
}

/// How the version at `index` differs from the one before it.
pub fn changed_facts(history: &[PastVersion], index: usize, lang: Lang) -> Vec<ChangedFact> {
    let Some([old, new]) = history[..=index]
        .last_chunk()
        .map(|pair: &[_; 2]| pair.each_ref().map(|past| &past.registration))
    else {
        return Vec::new();
    };
    let status = |it: &Registration| lang.word(&format!("status-{}", it.status.id()));
    let restated = (old.status != new.status).then(|| ChangedFact {
        field: "status",
        old: status(old),
        new: status(new),
    });
    let day = |it: &Registration| it.takeover?.registered_on.map(|day| day.to_string());
    let redated = (day(old) != day(new)).then(|| ChangedFact {
        field: "registered_on",
        old: day(old).unwrap_or_default(),
        new: day(new).unwrap_or_default(),
    });
    restated
        .into_iter()
        .chain(redated)
        .chain(differences(&old.product, &new.product, lang))
        .collect()
}

pub fn differences(old: &Product, new: &Product, lang: Lang) -> Vec<ChangedFact> {
    let [old_facts, new_facts] =
        [old, new].map(|product| Namer(lang).all_facts(product).into_iter());
    let differing = old_facts.zip(new_facts).filter(|(old, new)| old.lines != new.lines);
    differing
        .map(|(old, new)| ChangedFact {
            field: old.id,
            old: old.lines.join("; "),
            new: new.lines.join("; "),
        })
        .collect()
}

fn fact(id: &'static str, lines: impl IntoIterator<Item = impl ToString>) -> Fact {
    Fact {
        id,
        lines: lines
            .into_iter()
            .map(|line| line.to_string())
            .filter(|line| !line.is_empty())
            .collect(),
    }
}

/// `main (note, note)`, without whatever is empty.
fn annotated(main: impl ToString, notes: impl IntoIterator<Item = String>) -> String {
    let main = main.to_string();
    let notes = notes.into_iter().collect::<Vec<_>>().join(", ");
    if main.is_empty() || notes.is_empty() { main + &notes } else { format!("{main} ({notes})") }
}

struct Namer(Lang);

impl Namer {
    /// The same labels for every product, so that two can be compared line by line.
    fn all_facts(&self, product: &Product) -> Vec<Fact> {
        let mut facts = self.detailed_facts(product);
        for field in FIELDS {
            let is_shown = |label: &&&str| facts.iter().any(|fact| fact.id == **label);
            if let Some(label) = field.labels.iter().find(|label| !is_shown(label)) {
                facts.push(fact(label, [field.text(product, Style::Words(&self.0))]));
            }
        }
        facts
    }

    /// Those of which ONIX says more than a sheet's cell can. Any other field is shown as its cell.
    fn detailed_facts(&self, product: &Product) -> Vec<Fact> {
        let description = &product.description;
        let publishing = &product.publishing;
        let lang = self.0;
        let form = &description.form;
        let edition = &description.edition;
        let source = &product.source;
        let main_title =
            description.titles.iter().position(|title| title.kind == title_type::DISTINCTIVE);
        let other_titles =
            description.titles.iter().enumerate().filter(|&(index, _)| Some(index) != main_title);
        let language = |language: &crate::model::product::Language| {
            let role = (language.role != language_role::OF_TEXT)
                .then(|| self.coded("language-role", language.role));
            annotated(
                lang.language_name(language.code),
                [language.code]
                    .into_iter()
                    .chain(language.country)
                    .chain(language.script)
                    .map(|code| code.to_string())
                    .chain(role),
            )
        };
        let series = description.collections.iter().map(|series| {
            let name = series
                .title()
                .map(str::to_owned)
                .into_iter()
                .chain(series.number())
                .collect::<Vec<_>>()
                .join(", ");
            annotated(
                name,
                self.identifiers("series-id", &series.identifiers)
                    .chain(series.contributors.iter().map(|c| self.contributor(c))),
            )
        });
        let usage = description.usage.iter().map(|usage| {
            let limits = usage.limits.iter().map(|limit| {
                format!("{} {}", limit.quantity, self.coded("usage-unit", limit.unit))
            });
            annotated(
                format!(
                    "{}: {}",
                    self.coded("usage", usage.kind),
                    self.coded("usage-status", usage.status)
                ),
                limits,
            )
        });
        let features = form.features.iter().map(|feature| {
            annotated(
                self.coded("feature", feature.kind),
                feature.value.iter().chain(&feature.description).cloned(),
            )
        });
        let other_dates =
            publishing.dates.iter().filter(|dated| dated.role != date_role::PUBLICATION);
        let source_notes = source
            .kind
            .map(|kind| self.coded("source", kind))
            .into_iter()
            .chain(self.identifiers("party-id", &source.identifiers));
        vec![
            fact("title", description.title()),
            fact("subtitle", description.subtitle()),
            fact("part_number", description.part_number()),
            fact("other_titles", other_titles.map(|(_, title)| self.title(title))),
            fact("series", series),
            fact(
                "contributors",
                description.contributors.iter().map(|contributor| self.contributor(contributor)),
            ),
            fact("edition_number", edition.number),
            fact(
                "edition",
                [annotated(
                    edition.statement.as_deref().unwrap_or_default(),
                    edition.kinds.iter().map(Code::to_string),
                )],
            ),
            fact("form", [self.form(form)]),
            fact(
                "composition",
                description
                    .composition
                    .filter(|&code| code != composition::SINGLE_ITEM)
                    .map(|code| self.coded("composition", code)),
            ),
            fact("parts", description.parts.iter().map(|part| self.part(part))),
            fact(
                "measures",
                form.measures
                    .iter()
                    .map(|m| format!("{} {} {}", self.coded("measure", m.kind), m.value, m.unit)),
            ),
            fact("features", features),
            fact("drm", description.protections.iter().map(|&code| self.coded("drm", code))),
            fact("usage", usage),
            fact("languages", description.languages.iter().map(language)),
            fact(
                "subjects",
                description.subjects.iter().map(|subject| {
                    format!("{} {}", self.coded("scheme", subject.scheme), subject.code)
                }),
            ),
            fact("imprint", publishing.imprints.iter().map(|imprint| self.party(imprint))),
            fact("publisher", publishing.publishers.iter().map(|publisher| self.party(publisher))),
            fact(
                "country",
                publishing
                    .country
                    .map(|code| annotated(lang.country_name(code), [code.to_string()])),
            ),
            fact("published", product.published()),
            fact(
                "publishing_status",
                publishing.status.map(|code| self.coded("publishing-status", code)),
            ),
            fact(
                "other_dates",
                other_dates
                    .map(|dated| annotated(dated.date, [self.coded("date-role", dated.role)])),
            ),
            fact(
                "related",
                product.related.products.iter().map(|related| self.relation("relation", related)),
            ),
            fact(
                "works",
                product.related.works.iter().map(|work| self.relation("work-relation", work)),
            ),
            fact("identifiers", self.identifiers("product-id", &product.identifiers)),
            fact("source", [annotated(source.name.as_deref().unwrap_or_default(), source_notes)]),
        ]
    }

    /// The name of a common code, and the code itself for any other.
    fn coded(&self, kind: &str, code: Code) -> String {
        self.0.code_name(kind, code).unwrap_or_else(|| code.to_string())
    }

    fn identifiers<'a>(
        &'a self,
        kind: &'a str,
        identifiers: &'a [Identifier],
    ) -> impl Iterator<Item = String> {
        identifiers.iter().map(move |id| {
            format!(
                "{} {}",
                id.scheme.clone().unwrap_or_else(|| self.coded(kind, id.kind)),
                id.value
            )
        })
    }

    fn title(&self, title: &Title) -> String {
        let parts = title
            .elements
            .iter()
            .flat_map(|element| [&element.text, &element.part, &element.year, &element.subtitle]);
        annotated(
            parts.flatten().cloned().collect::<Vec<_>>().join(", "),
            (title.kind != title_type::DISTINCTIVE).then(|| self.coded("title-type", title.kind)),
        )
    }

    fn contributor(&self, contributor: &Contributor) -> String {
        let name = contributor
            .unnamed
            .and_then(|code| self.0.code_name("unnamed", code))
            .unwrap_or_else(|| contributor.name().into_owned());
        annotated(
            name,
            contributor
                .roles
                .iter()
                .map(|&role| self.coded("role", role))
                .chain(contributor.alternatives.iter().map(|other| self.also(&other.name())))
                .chain(self.identifiers("party-id", &contributor.identifiers)),
        )
    }

    fn also(&self, name: &str) -> String {
        say!(self.0, "also-called", name = name)
    }

    fn form(&self, form: &Form) -> String {
        let details = form.details.iter().map(|&detail| self.coded("detail", detail));
        annotated(
            form.code.map(|code| self.0.form_name(code)).unwrap_or_default(),
            form.code.iter().map(Code::to_string).chain(details),
        )
    }

    fn part(&self, part: &Part) -> String {
        let count = part.items.unwrap_or(1).saturating_mul(part.copies.unwrap_or(1));
        [format!("{count} × {}", self.form(&part.form))]
            .into_iter()
            .chain(self.identifiers("product-id", &part.identifiers))
            .collect::<Vec<_>>()
            .join(", ")
    }

    fn party(&self, party: &Party) -> String {
        let role = party
            .role
            .filter(|&role| role != publishing_role::PUBLISHER)
            .map(|role| self.coded("publishing-role", role));
        annotated(
            party.name.as_deref().unwrap_or_default(),
            role.into_iter()
                .chain(party.translations.iter().map(|other| self.also(&other.name)))
                .chain(self.identifiers("party-id", &party.identifiers)),
        )
    }

    fn relation(&self, kind: &str, relation: &Relation) -> String {
        let identifiers =
            self.identifiers("product-id", &relation.identifiers).collect::<Vec<_>>().join(", ");
        annotated(
            identifiers,
            relation
                .relations
                .iter()
                .map(|&code| self.coded(kind, code))
                .chain(relation.form.code.map(|code| self.0.form_name(code))),
        )
    }
}
