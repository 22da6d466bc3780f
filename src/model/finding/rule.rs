//! The declaration of every rule. Its explanation is in `locales/*/rules.ftl`, under its id.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Severity;

/// A group of rules, for listing them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Feed,
    Form,
    Isbn,
    Metadata,
    Registry,
}

/// How a rule starts out. A fixed rule is an error that cannot be turned off or down.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Fixed,
    Error,
    Warning,
}

struct Declaration {
    id: &'static str,
    kind: Kind,
    family: Family,
    manual: &'static [&'static str],
}

macro_rules! rules {
    ($($family:ident { $($name:ident $id:literal $kind:ident $(manual $($section:literal)+)?;)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
        pub enum Rule { $($(#[serde(rename = $id)] $name,)*)* }

        impl Rule {
            pub const ALL: &[Self] = &[$($(Self::$name,)*)*];
            const DECLARATIONS: &[Declaration] = &[$($(
                Declaration { id: $id, kind: Kind::$kind, family: Family::$family, manual: &[$($($section),+)?] },
            )*)*];
        }
    };
}

rules! {
    Feed {
        FeedMalformed "feed-malformed" Fixed;
        FeedNotOnix "feed-not-onix" Fixed;
        FeedLimit "feed-limit" Fixed;
        FeedNonstandard "feed-nonstandard" Warning;
        FeedOnix2 "feed-onix2" Warning manual "5.13";
        FeedEmpty "feed-empty" Warning;
        HeaderIncomplete "header-incomplete" Warning;
        EncodingMismatch "encoding-mismatch" Warning;
        ColumnUnknown "column-unknown" Warning;
    }
    Form {
        RecordMalformed "record-malformed" Fixed;
        RecordLimit "record-limit" Fixed;
        EncodingUnreadable "encoding-unreadable" Fixed;
        TextRepaired "text-repaired" Warning;
        TextGarbled "text-garbled" Warning;
        TextPlaceholder "text-placeholder" Warning;
        ElementUnknown "element-unknown" Warning;
        ElementRepeated "element-repeated" Error;
        ValueNormalised "value-normalised" Warning;
        ValueDefaulted "value-defaulted" Warning;
        ValueIgnored "value-ignored" Warning;
        CodeUnknown "code-unknown" Error;
        CodeDeprecated "code-deprecated" Warning;
        ReferenceMissing "reference-missing" Error;
        NotificationMissing "notification-missing" Error;
    }
    Isbn {
        IsbnMissing "isbn-missing" Fixed manual "5.13";
        IsbnFormat "isbn-format" Fixed manual "4";
        IsbnCheckDigit "isbn-check-digit" Fixed manual "4.5";
        IsbnPrefix "isbn-prefix" Fixed manual "4.1" "12.6" "12.8";
        IsbnRange "isbn-range" Error manual "4.2" "4.3";
        IsbnMismatch "isbn-mismatch" Fixed manual "12.3";
        IsbnDerived "isbn-derived" Warning manual "5.13";
        IsbnDuplicate "isbn-duplicate" Fixed manual "5.1";
        RecordRepeated "record-repeated" Warning;
        IdentifierInvalid "identifier-invalid" Warning manual "12.8" "12.11";
        ParentInvalid "parent-invalid" Error manual "5.13";
    }
    Metadata {
        FormMissing "form-missing" Error manual "5.4" "5.13";
        FormIneligible "form-ineligible" Warning manual "3";
        FormatMissing "format-missing" Warning manual "6.3";
        PartsMissing "parts-missing" Warning manual "5.6";
        TitleMissing "title-missing" Error manual "5.13";
        ContributorMissing "contributor-missing" Error manual "5.13";
        ContributorIncomplete "contributor-incomplete" Error manual "5.13";
        ContributorAmbiguous "contributor-ambiguous" Warning;
        EditionInvalid "edition-invalid" Error manual "5.13";
        LanguageMissing "language-missing" Error manual "5.1" "5.13";
        LanguageCode "language-code" Error manual "5.13";
        LanguageExtension "language-extension" Warning manual "5.13";
        ImprintMissing "imprint-missing" Warning manual "5.13";
        PublisherMissing "publisher-missing" Error manual "5.13";
        CountryMissing "country-missing" Error manual "5.13";
        CountryCode "country-code" Error manual "5.13";
        DateMissing "date-missing" Error manual "5.13";
        DateInvalid "date-invalid" Error manual "5.13";
        DateImprecise "date-imprecise" Warning manual "5.13";
        DateImplausible "date-implausible" Warning;
    }
    Registry {
        IsbnReused "isbn-reused" Error manual "5.1" "5.2" "5.4" "5.14";
        RecordChanged "record-changed" Warning manual "5.2";
        IsbnRetired "isbn-retired" Fixed manual "5.14";
        RecordUnknown "record-unknown" Fixed;
        SenderMismatch "sender-mismatch" Error;
        RecordStale "record-stale" Warning;
        RecordTest "record-test" Warning;
        TransferNotice "transfer-notice" Warning manual "5.10" "5.11";
        ProductDuplicate "product-duplicate" Warning manual "5.9";
        PrefixUnallocated "prefix-unallocated" Error manual "4.3" "9.3";
        PrefixForeign "prefix-foreign" Error manual "4.3" "9.4";
    }
}

impl Rule {
    fn declaration(self) -> &'static Declaration {
        &Self::DECLARATIONS[self as usize]
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|rule| rule.id() == id)
    }

    pub fn id(self) -> &'static str {
        self.declaration().id
    }

    pub fn family(self) -> Family {
        self.declaration().family
    }

    /// The sections of the ISBN Users' Manual (6th edition) that the rule comes from.
    pub fn manual_sections(self) -> &'static [&'static str] {
        self.declaration().manual
    }

    /// The severity that it has unless a flag or a profile says otherwise.
    pub fn severity(self) -> Severity {
        if self.declaration().kind == Kind::Warning { Severity::Warning } else { Severity::Error }
    }

    pub fn is_fixed(self) -> bool {
        self.declaration().kind == Kind::Fixed
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.id())
    }
}
