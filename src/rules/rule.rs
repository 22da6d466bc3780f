//! What a rule's file declares.

use super::case::Case;
use crate::model::finding::{Finding, Severity};
use crate::model::policy::Policy;

/// Its texts are the English ones. `locales/*/rules.ftl` has their translations, under its id.
pub struct Rule {
    pub id: &'static str,
    pub strictness: Strictness,
    /// The sections of the ISBN Users' Manual (6th edition) that it comes from.
    pub manual: &'static [&'static str],
    /// A few words that name the fault.
    pub title: &'static str,
    pub checks: &'static str,
    pub why: &'static str,
    /// For a problem that has no mend of its own.
    pub mend: &'static str,
    pub example: Example,
    pub problems: &'static [ProblemText],
    pub check: Check,
}

/// How a rule starts out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strictness {
    /// An error that cannot be turned off or down.
    Fixed,
    Error,
    Warning,
    /// A warning that `--strict` does not promote, and that holds up no trusted publisher.
    Advice,
    /// It is off until a flag or a profile gives it a level.
    OnRequest,
}

/// Who runs a rule.
pub enum Check {
    /// The code in these files or folders of `src` raises the rule, by calling one of its functions
    /// or by making one of its problems. A test keeps the list true.
    CalledFrom(
        #[cfg_attr(not(test), expect(dead_code, reason = "it is for readers and for that test"))]
        &'static [&'static str],
    ),
    /// This runs for each record with a valid ISBN, once it is known what is on file.
    AgainstRegistry(CaseCheck),
}

pub type CaseCheck = fn(&Case) -> Option<Finding>;

/// The tests put `wrong` and `right` into `fixtures/valid.xml` or `valid.csv`, and run both.
#[cfg_attr(not(test), expect(dead_code, reason = "only the tests run an example"))]
pub struct Example {
    /// What it takes as given, in words.
    pub given: &'static str,
    pub setup: Setup,
    pub wrong: &'static str,
    pub right: &'static str,
    /// The text of the valid feed that the two replace, unless that is `right` itself.
    pub in_place_of: &'static str,
}

impl Example {
    pub const PLAIN: Self =
        Self { given: "", setup: Setup::Nothing, wrong: "", right: "", in_place_of: "" };
}

/// What the tests arrange before they run an example.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setup {
    Nothing,
    /// The wrong example stands in `fixtures/valid-2.1.xml`.
    Onix2,
    /// The profile asks for the rule, and the valid feed's row has a further column.
    Requested,
    DefaultCountry,
    AgencyWithGroup,
    /// The valid feed has been imported.
    BookOnFile,
    /// It has, and the example's record is a deletion.
    DeletionOfBookOnFile,
    /// It has, and the example's record has another date.
    UpdateOfBookOnFile,
    /// Its publisher has imported it, and the feed is another's.
    AnothersBookOnFile,
    /// Its publisher has imported it, has been closed, and sends the feed.
    ClosedPublisher,
    /// The valid sheet has been imported with a number of pages.
    PagesOnFile,
    /// The feed is an old register.
    Takeover,
    /// It is, and the valid feed has been imported before it.
    TakeoverOfBookOnFile,
    NumberRetired,
    /// Its publisher holds 978-99961-55, and another holds 978-99961-56.
    TwoHolders,
    /// They do, and the feed is known to be the first one's.
    TwoPublishers,
    /// The feed is that of a publisher who was granted its number from a shared block.
    GrantedNumber,
}

/// The English of one problem, as Fluent patterns whose arguments are the problem's fields, with
/// `$value`, `$suggestion` and `$element` besides. `locales/*/findings.ftl` has the translations.
///
/// The mend is the first of these that applies: `suggested` or else "Write …" if there is a
/// suggestion, `page` on the web, which must name no flag, `sheet` for a spreadsheet or `onix2`
/// for ONIX 2.1, `mend`, and the rule's own.
pub struct ProblemText {
    pub id: &'static str,
    pub says: &'static str,
    pub mends: &'static [(&'static str, &'static str)],
    #[cfg(test)]
    pub fields: &'static [&'static str],
}

impl Rule {
    /// The severity that it has unless a flag or a profile says otherwise.
    pub const fn severity(&self) -> Severity {
        match self.strictness {
            Strictness::Fixed | Strictness::Error => Severity::Error,
            Strictness::Warning | Strictness::Advice | Strictness::OnRequest => Severity::Warning,
        }
    }

    pub fn is_fixed(&self) -> bool {
        self.strictness == Strictness::Fixed
    }

    pub fn is_advice(&self) -> bool {
        self.strictness == Strictness::Advice
    }

    pub fn is_on_under(&self, policy: &Policy) -> bool {
        match self.strictness {
            Strictness::OnRequest => policy.asks_for(self.id),
            _ => policy.severity(self.id, self.severity()).is_some(),
        }
    }

    pub fn rejects_under(&self, policy: &Policy) -> bool {
        self.is_on_under(policy)
            && policy.severity(self.id, self.severity()) == Some(Severity::Error)
    }
}

/// Declares what the `RULE` of this file can find, each with its [`ProblemText`].
///
/// Registries store these names and fields. Add variants freely, but never rename or remove one.
macro_rules! problems {
    (pub enum $enum:ident {$(
        $name:ident $({ $($field:ident: $type:ty),+ })? => {
            says: $says:literal,
            $($kind:ident: $mend:literal,)*
        }
    )*}) => {
        $crate::model::message::messages! {
            pub enum $enum { $($name $({ $($field: $type),+ })?,)* }
        }

        impl $enum {
            const TEXTS: &[$crate::rules::rule::ProblemText] = &[$($crate::rules::rule::ProblemText {
                id: stringify!($name),
                says: $says,
                mends: &[$((stringify!($kind), $mend)),*],
                #[cfg(test)]
                fields: &[$($(stringify!($field)),+)?],
            }),*];
        }

        impl From<$enum> for $crate::model::finding::Problem {
            fn from(problem: $enum) -> Self {
                Self { rule: RULE.id, severity: RULE.severity(), message: problem.into() }
            }
        }
    };
}
pub(crate) use problems;
