//! Everything that a finding can say, by rule. Each variant is a message in
//! `locales/*/findings.ftl`.
//!
//! Registries store these names and fields. Add variants freely, but never rename or remove one.

use super::Rule;
use crate::model::isbn::Isbn;
use crate::report::words::{LanguageName, messages};

macro_rules! problems {
    ($($rule:ident: $($name:ident $({ $($field:ident: $type:ty),+ })?),+;)*) => {
        messages! {
            #[derive(serde::Serialize, serde::Deserialize)]
            pub enum Problem { $($($name $({ $($field: $type),+ })?,)+)* }
        }

        impl Problem {
            pub fn rule(&self) -> Rule {
                match self { $($(Self::$name { .. })|+ => Rule::$rule,)* }
            }
        }
    };
}

problems! {
    FeedMalformed:
        CutShort, SecondMessage, ArchiveDamaged { detail: String }, ArchiveLocked, WorkbookDamaged { detail: String },
        QuoteUnclosed;
    FeedNotOnix: FileEmpty, FileForeign { kind: String }, RootUnknown, HeadingsMissing, NoFeedInside;
    FeedLimit:
        GapTooLarge { mib: u64 }, EntitiesTooLarge, UnpacksTooFar { ratio: u64 }, ArchiveTooDeep { depth: u64 },
        HeldTooLarge { mib: u64 }, SheetTooLarge { rows: u64, columns: u64 };
    FeedNonstandard: NamespaceOdd, ReleaseMissing, ReleaseOdd, BareProduct, TextBefore, TextAfter, TextBetween;
    FeedOnix2: Onix2;
    FeedEmpty: NoRecords;
    HeaderIncomplete: SenderMissing, SentMissing, SentUnreadable;
    EncodingMismatch: ReadAs { declared: String, actual: String };
    ColumnUnknown: ColumnIgnored, ColumnUnnamed, SheetIgnored;

    RecordMalformed:
        TagMismatch { open: String }, TagUnclosed { open: String }, TagUnopened, MarkupUnclosed, StrayAngle,
        AttributeBroken, EntityUnknown, EntityExternal, RecordUnopened, RowOverflows, QuoteStray;
    RecordLimit:
        RecordTooLarge { mib: u64 }, RecordTooDeep { depth: u64 }, RecordTooMany { elements: u64 }, ExpansionTooLarge;
    EncodingUnreadable: BytesUnreadable { encoding: String, guess: String }, BytesInvalid { encoding: String };
    TextRepaired: BareAmpersand, HtmlEntity, ControlCharacter, BytesSkipped;
    TextGarbled: TwiceEncoded, CharacterLost;
    TextPlaceholder: Placeholder;
    ElementUnknown: ElementUnknown { parent: String }, ElementInText { parent: String }, TextInComposite { parent: String };
    ElementRepeated: ElementRepeated { first: String, line: u32 }, BlockRepeated { line: u32 };
    ValueNormalised: Normalised;
    ValueDefaulted: Defaulted;
    ValueIgnored: PartMissing { part: String }, NumberInvalid, BodyBesidePerson;
    CodeUnknown: CodeUnknown { list: u32 }, FormUnknown;
    CodeDeprecated: CodeDeprecated, CodeDivided { heirs: String };
    ReferenceMissing: ReferenceMissing;
    NotificationMissing: NotificationMissing;

    IsbnMissing: IsbnMissing, IsbnMistyped;
    IsbnFormat: IsbnLength { digits: u64 }, IsbnCharacter { character: String }, IsbnRounded, IsbnWrongType { digits: u64 };
    IsbnCheckDigit: IsbnCheckDigit { computed: String };
    IsbnPrefix: IsbnPrefix, IsbnIsIsmn, IsbnIsIssn;
    IsbnRange: GroupUnassigned { table: String }, RegistrantUnassigned { group: String, agency: String, table: String };
    IsbnMismatch: IsbnMismatch { other: Isbn, line: u32 };
    IsbnDerived: IsbnFromGtin, IsbnFromTen;
    IsbnDuplicate: IsbnDuplicate { line: u32 };
    RecordRepeated: RecordRepeated { line: u32 };
    IdentifierInvalid: IdentifierInvalid { scheme: String };
    ParentInvalid: ParentInvalid, ParentIsSelf;

    FormMissing: CompositionMissing, FormMissing, FormUndefined;
    FormIneligible: FormIneligible;
    FormatMissing: FormatMissing;
    PartsMissing: PartsMissing;
    TitleMissing: TitleMissing, TitleIsSeries;
    ContributorMissing: ContributorMissing;
    ContributorIncomplete: RoleMissing, NameMissing;
    ContributorAmbiguous: OneNameOrTwo;
    EditionInvalid: EditionInvalid;
    LanguageMissing: LanguageMissing;
    LanguageCode: LanguageTerminology { language: LanguageName }, LanguageMisspelt { language: LanguageName }, LanguageUnknown;
    LanguageExtension: LanguageExtension;
    ImprintMissing: ImprintMissing;
    PublisherMissing: PublisherMissing;
    CountryMissing: CountryMissing;
    CountryCode: CountryUnknown;
    DateMissing: DateMissing;
    DateInvalid:
        DateShape { pattern: String }, DateImpossible, DateBackwards, DateNotIso, DateEither { dmy: String, mdy: String },
        DateSixDigits, DateShortYear, DateSerial;
    DateImprecise: DateImprecise;
    DateImplausible: DateTooEarly { year: u32 }, DateTooLate { years: u32 };

    IsbnReused: IsbnReused;
    RecordChanged: Corrected, ChangedBeforePublication, Amended { reason: String };
    IsbnRetired: IsbnRetired;
    RecordUnknown: RecordUnknown;
    SenderMismatch: SenderMismatch { sender: String, owner: String };
    RecordStale: RecordStale { confirmed: String };
    RecordTest: RecordTest;
    TransferNotice: TransferNotice { publisher: String };
    ProductDuplicate: ProductDuplicate { other: Isbn };
    PrefixUnallocated: PrefixUnallocated { group: String };
    PrefixForeign: PrefixForeign { prefix: String, owner: String }, ReservedForAnother { owner: String };
}
