//! The ONIX elements that onixreg keeps, by their reference names. All others are skipped.

macro_rules! tags {
    ($($name:ident)*) => {
        // The variants are spelt as ONIX spells its elements.
        #[allow(clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Tag { $($name,)* }

        impl Tag {

            pub fn name(self) -> &'static str {
                const NAMES: &[&str] = &[$(stringify!($name),)*];
                NAMES[self as usize]
            }

            pub fn from_name(name: &str) -> Option<Self> {
                match name {
                    $(stringify!($name) => Some(Self::$name),)*
                    _ => None,
                }
            }
        }
    };
}

impl Tag {
    /// The attributes that are kept, by their names in XML.
    pub const ATTRIBUTES: [(&str, Self); 2] =
        [("language", Self::LanguageAttribute), ("textscript", Self::ScriptAttribute)];

    /// Whether it is outside the subset, and is read all the same.
    pub fn is_detail(self) -> bool {
        self >= Self::Extent
    }

    /// One of 64, so that tags which are far apart may share it.
    pub(super) fn bit(self) -> u64 {
        1 << (self as u32 % u64::BITS)
    }
}

tags! {
    Header Sender SenderName SenderIdentifier SenderIDType SentDateTime DefaultLanguageOfText

    Product RecordReference NotificationType DeletionText
    RecordSourceType RecordSourceIdentifier RecordSourceIDType RecordSourceName
    ProductIdentifier ProductIDType IDTypeName IDValue

    DescriptiveDetail ProductComposition ProductForm ProductFormDetail
    ProductFormFeature ProductFormFeatureType ProductFormFeatureValue ProductFormFeatureDescription
    Measure MeasureType Measurement MeasureUnitCode
    EpubTechnicalProtection EpubUsageConstraint EpubUsageType EpubUsageStatus EpubUsageLimit Quantity EpubUsageUnit
    ProductPart PrimaryPart NumberOfItemsOfThisForm NumberOfCopies
    Collection CollectionType CollectionIdentifier CollectionIDType
    CollectionSequence CollectionSequenceType CollectionSequenceTypeName CollectionSequenceNumber
    TitleDetail TitleType TitleStatement TitleElement SequenceNumber TitleElementLevel PartNumber YearOfAnnual
    TitleText TitlePrefix TitleWithoutPrefix NoPrefix Subtitle
    Contributor NoContributor ContributorRole NameIdentifier NameIDType PersonName PersonNameInverted
    TitlesBeforeNames NamesBeforeKey PrefixToKey KeyNames NamesAfterKey SuffixToKey LettersAfterNames TitlesAfterNames
    CorporateName CorporateNameInverted UnnamedPersons AlternativeName NameType
    EditionType EditionNumber EditionStatement
    Language LanguageRole LanguageCode CountryCode ScriptCode

    PublishingDetail Imprint ImprintIdentifier ImprintIDType ImprintName ImprintNameInverted
    Publisher PublishingRole PublisherIdentifier PublisherIDType PublisherName PublisherNameInverted
    CountryOfPublication PublishingStatus PublishingDate PublishingDateRole DateFormat Date

    RelatedMaterial RelatedWork WorkRelationCode WorkIdentifier WorkIDType RelatedProduct ProductRelationCode

    // The attributes `language` and `textscript`, as children of the text that they describe.
    LanguageAttribute ScriptAttribute

    // ONIX 2.1 alone has these. They never reach the rules.
    FromCompany FromEANNumber FromSAN SentDate RecordSourceIdentifierType ISBN EAN13 EpubType
    ContainedItem NumberOfPieces ItemQuantity MeasureTypeCode
    Series SeriesISSN SeriesIdentifier SeriesIDType TitleOfSeries NumberWithinSeries
    Set ISBNOfSet EAN13OfSet TitleOfSet SetPartNumber SetPartTitle ItemNumberWithinSet SetItemTitle
    DistinctiveTitle Title
    Name PersonNameType PersonNameIdentifier PersonNameIDType EditionTypeCode LanguageOfText OriginalLanguage
    NameCodeType NameCodeTypeName NameCodeValue CopublisherName PublicationDate RelationCode

    // The details that agencies keep beyond the subset. They stay last, for `is_detail`.
    Extent ExtentType ExtentValue ExtentUnit Subject MainSubject SubjectSchemeIdentifier SubjectCode
    Audience AudienceCode AudienceCodeType AudienceCodeValue CityOfPublication
    ProductSupply MarketPublishingDetail InitialPrintRun
    // Those of ONIX 2.1 alone.
    NumberOfPages BASICMainSubject MainSubjectSchemeIdentifier
}
