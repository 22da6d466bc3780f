//! A wrong and a right example of every rule. The tests put each into `fixtures/valid.xml` or
//! `valid.csv` and run it.

use crate::model::finding::Rule::{self, *};

pub struct Example {
    pub wrong: &'static str,
    pub right: &'static str,
}

/// Each rule, its wrong example, its right one, and the text of the valid feed that they stand in
/// for. Where that is empty, the right example is itself a part of the valid feed.
#[rustfmt::skip]
const EXAMPLES: [(Rule, &str, &str, &str); Rule::ALL.len()] = [
    (FeedMalformed, "</Product>\n</ONIXMes", "</Product>\n</ONIXMessage>", ""),
    (FeedNotOnix, r#"<OnixMesage release="3.0""#, r#"<ONIXMessage release="3.0""#, ""),
    (FeedLimit, "<!DOCTYPE ONIXMessage [<!ENTITY a \"&a;&a;\">]>\n<ONIXMessage release=\"3.0\"", r#"<ONIXMessage release="3.0""#, ""),
    (FeedNonstandard, r#"xmlns="http://www.editeur.org/onix/3.0/reference""#, r#"xmlns="http://ns.editeur.org/onix/3.0/reference""#, ""),
    (FeedOnix2, r#"<ONIXMessage release="2.1""#, r#"<ONIXMessage release="3.0""#, ""),
    (FeedEmpty, "<NoProduct/>", "<Product>…</Product>", ""),
    (HeaderIncomplete, "<SentDateTime>10/03/25</SentDateTime>", "<SentDateTime>20250310</SentDateTime>", ""),
    (EncodingMismatch, r#"<?xml version="1.0" encoding="ISO-8859-1"?>"#, r#"<?xml version="1.0" encoding="UTF-8"?>"#, ""),
    (ColumnUnknown, "Publication date,Subtilte\n", "Publication date,Subtitle\n", "Publication date\n"),

    (RecordMalformed, "<ProductForm>BC</Form>", "<ProductForm>BC</ProductForm>", ""),
    (RecordLimit, "<TitleText><i><i><i>…Crónica", "<TitleText>Crónica", ""),
    (EncodingUnreadable, r"<PersonName>Bego\x96a Ar\x8Evalo</PersonName>", "<PersonName>Begoña Arévalo</PersonName>", ""),
    (TextRepaired, "<ImprintName>Sal & Ca&ntilde;a</ImprintName>", "<ImprintName>Sal &amp; Caña</ImprintName>", "<ImprintName>Torogoz</ImprintName>"),
    (TextGarbled, "<PersonName>BegoÃ±a ArÃ©valo</PersonName>", "<PersonName>Begoña Arévalo</PersonName>", ""),
    (TextPlaceholder, "<TitleText>TBD</TitleText>", "<TitleText>Crónica del volcán dormido</TitleText>", ""),
    (ElementUnknown, "</TitleText><SubTitle>Novela</SubTitle>", "</TitleText><Subtitle>Novela</Subtitle>", "</TitleText>"),
    (ElementRepeated, "<ProductForm>BC</ProductForm><ProductForm>BB</ProductForm>", "<ProductForm>BC</ProductForm>", ""),
    (ValueNormalised, "<LanguageCode>SPA</LanguageCode>", "<LanguageCode>spa</LanguageCode>", ""),
    (ValueDefaulted, "<CountryOfPublication/>", "<CountryOfPublication>SV</CountryOfPublication>", ""),
    (
        ValueIgnored,
        "</ProductForm><Measure><MeasureType>01</MeasureType><Measurement>21</Measurement></Measure>",
        "</ProductForm><Measure><MeasureType>01</MeasureType><Measurement>21</Measurement><MeasureUnitCode>cm</MeasureUnitCode></Measure>",
        "</ProductForm>",
    ),
    (CodeUnknown, "<ContributorRole>AUT</ContributorRole>", "<ContributorRole>A01</ContributorRole>", ""),
    (CodeDeprecated, "<LanguageCode>scr</LanguageCode>", "<LanguageCode>hrv</LanguageCode>", "<LanguageCode>spa</LanguageCode>"),
    (ReferenceMissing, "<RecordReference/>", "<RecordReference>maq.0001</RecordReference>", ""),
    (NotificationMissing, "<NotificationType/>", "<NotificationType>03</NotificationType>", ""),

    (IsbnMissing, "<ProductIDType>01</ProductIDType><IDValue>MAQ-1</IDValue>", "<ProductIDType>15</ProductIDType><IDValue>9789996155017</IDValue>", ""),
    (IsbnFormat, "<IDValue>9.79E+12</IDValue>", "<IDValue>9789996155017</IDValue>", ""),
    (IsbnCheckDigit, "<IDValue>9789996153017</IDValue>", "<IDValue>9789996155017</IDValue>", ""),
    (IsbnPrefix, "<IDValue>9790230671187</IDValue>", "<IDValue>9789996155017</IDValue>", ""),
    (IsbnRange, "<IDValue>9786999999907</IDValue>", "<IDValue>9789996155017</IDValue>", ""),
    (
        IsbnMismatch,
        "<IDValue>9789996155017</IDValue></ProductIdentifier>\n<ProductIdentifier><ProductIDType>03</ProductIDType><IDValue>9789996155024</IDValue>",
        "<IDValue>9789996155017</IDValue></ProductIdentifier>\n<ProductIdentifier><ProductIDType>03</ProductIDType><IDValue>9789996155017</IDValue>",
        "<IDValue>9789996155017</IDValue>",
    ),
    (IsbnDerived, "<ProductIDType>02</ProductIDType><IDValue>9996155013</IDValue>", "<ProductIDType>15</ProductIDType><IDValue>9789996155017</IDValue>", ""),
    (
        IsbnDuplicate,
        "9789996155017,Crónica del volcán dormido,…\n9789996155017,Atlas de las lluvias,…",
        "9789996155017,Crónica del volcán dormido,…\n9789996155024,Atlas de las lluvias,…",
        "9789996155017,Crónica del volcán dormido,…",
    ),
    (RecordRepeated, "9789996155017,Crónica del volcán dormido,…\n9789996155017,Crónica del volcán dormido,…", "9789996155017,Crónica del volcán dormido,…", ""),
    (
        IdentifierInvalid,
        "<NameIdentifier><NameIDType>16</NameIDType><IDValue>0000000000000002</IDValue></NameIdentifier><PersonName>",
        "<NameIdentifier><NameIDType>16</NameIDType><IDValue>0000000000000001</IDValue></NameIdentifier><PersonName>",
        "<PersonName>",
    ),
    (
        ParentInvalid,
        "<RelatedMaterial><RelatedProduct><ProductRelationCode>02</ProductRelationCode>\n  <ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>9789996155001</IDValue></ProductIdentifier>\n</RelatedProduct></RelatedMaterial></Product>",
        "<RelatedMaterial><RelatedProduct><ProductRelationCode>02</ProductRelationCode>\n  <ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>9789996155000</IDValue></ProductIdentifier>\n</RelatedProduct></RelatedMaterial></Product>",
        "</Product>",
    ),

    (FormMissing, "<ProductForm>00</ProductForm>", "<ProductForm>BC</ProductForm>", ""),
    (FormIneligible, "<ProductForm>ZK</ProductForm>", "<ProductForm>BC</ProductForm>", ""),
    (FormatMissing, "<ProductForm>ED</ProductForm>", "<ProductForm>ED</ProductForm><ProductFormDetail>E101</ProductFormDetail>", "<ProductForm>BC</ProductForm>"),
    (
        PartsMissing,
        "<ProductForm>SA</ProductForm>",
        "<ProductForm>SA</ProductForm>\n<ProductPart><ProductForm>BC</ProductForm><NumberOfItemsOfThisForm>2</NumberOfItemsOfThisForm></ProductPart>",
        "<ProductForm>BC</ProductForm>",
    ),
    (TitleMissing, "<TitleText></TitleText>", "<TitleText>Crónica del volcán dormido</TitleText>", ""),
    (ContributorMissing, "<Contributor/>", "<Contributor><ContributorRole>A01</ContributorRole><PersonName>Begoña Arévalo</PersonName></Contributor>", ""),
    (ContributorIncomplete, "<Contributor><PersonName>", "<Contributor><ContributorRole>A01</ContributorRole><PersonName>", ""),
    (ContributorAmbiguous, r#"dormido,"Begoña Arévalo, Mario Sigüenza",BC"#, "dormido,Begoña Arévalo; Mario Sigüenza,BC", "dormido,Begoña Arévalo,BC"),
    (EditionInvalid, "<EditionNumber>2.ª</EditionNumber><Language>", "<EditionNumber>2</EditionNumber><Language>", "<Language>"),
    (LanguageMissing, "<LanguageRole>02</LanguageRole><LanguageCode>spa</LanguageCode>", "<LanguageRole>01</LanguageRole><LanguageCode>spa</LanguageCode>", ""),
    (LanguageCode, "<LanguageCode>es</LanguageCode>", "<LanguageCode>spa</LanguageCode>", ""),
    (LanguageExtension, "<LanguageCode>cmn</LanguageCode>", "<LanguageCode>chi</LanguageCode>", "<LanguageCode>spa</LanguageCode>"),
    (ImprintMissing, "<Imprint/>", "<Imprint><ImprintName>Torogoz</ImprintName></Imprint>", ""),
    (PublisherMissing, "<PublishingRole>01</PublishingRole><PublisherName></PublisherName>", "<PublishingRole>01</PublishingRole><PublisherName>Editorial Maquilishuat</PublisherName>", ""),
    (CountryMissing, "<CountryOfPublication/>", "<CountryOfPublication>SV</CountryOfPublication>", ""),
    (CountryCode, "<CountryOfPublication>SLV</CountryOfPublication>", "<CountryOfPublication>SV</CountryOfPublication>", ""),
    (DateMissing, "<PublishingDateRole>09</PublishingDateRole><Date>20240918</Date>", "<PublishingDateRole>01</PublishingDateRole><Date>20240918</Date>", ""),
    (DateInvalid, "<Date>20240931</Date>", "<Date>20240918</Date>", ""),
    (DateImprecise, r#"<Date dateformat="05">2024</Date>"#, "<Date>20240918</Date>", ""),
    (DateImplausible, "<Date>10240918</Date>", "<Date>20240918</Date>", ""),

    (IsbnReused, "9789996155017,Atlas de las lluvias,…", "9789996155024,Atlas de las lluvias,…", "9789996155017,Crónica del volcán dormido,…"),
    (RecordChanged, "<TitleText>Cronica del bolcán dormido</TitleText>", "<TitleText>Crónica del volcán dormido</TitleText>", ""),
    (IsbnRetired, "<IDValue>9789996155093</IDValue>", "<IDValue>9789996155017</IDValue>", ""),
    (RecordUnknown, "<NotificationType>04</NotificationType>", "<NotificationType>03</NotificationType>", ""),
    (SenderMismatch, "<SenderName>Distribuidora del Istmo</SenderName>", "<SenderName>Editorial Maquilishuat</SenderName>", ""),
    (RecordStale, "<SentDateTime>20230101</SentDateTime>", "<SentDateTime>20250310</SentDateTime>", ""),
    (RecordTest, "<NotificationType>89</NotificationType>", "<NotificationType>03</NotificationType>", ""),
    (TransferNotice, "<NotificationType>08</NotificationType>", "<NotificationType>03</NotificationType>", ""),
    (ProductDuplicate, "9789996155024,Crónica del volcán dormido,Begoña Arévalo,BC,", "9789996155024,Crónica del volcán dormido,Begoña Arévalo,BB,", "9789996155017,Crónica del volcán dormido,Begoña Arévalo,BC,"),
    (PrefixUnallocated, "<IDValue>9789996157011</IDValue>", "<IDValue>9789996155017</IDValue>", ""),
    (PrefixForeign, "<IDValue>9789996156014</IDValue>", "<IDValue>9789996155017</IDValue>", ""),
];

impl Example {
    pub fn of(rule: Rule) -> Self {
        let (_, wrong, right, _) = EXAMPLES[rule as usize];
        Self { wrong, right }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::codes::Code;
    use crate::testing::{Desk, Record, VALID_CSV, VALID_XML, assert_generated, rules_in};

    const ONIX_2: &str = include_str!("../../../fixtures/valid-2.1.xml");

    /// The valid feed with `example` in place of `replaced`, and whatever the examples abbreviate
    /// written out.
    fn feed(rule: Rule, example: &str, replaced: &str) -> (Vec<u8>, &'static str) {
        let written_out = |text: &str| {
            let rest_of_row = VALID_CSV.split_once("dormido").unwrap().1.trim_end();
            text.replace("<Product>…</Product>", &Record::valid().0)
                .replace("<i>…", &"<i>".repeat(300))
                .replace(",…", rest_of_row)
        };
        let (example, replaced) = (written_out(example), written_out(replaced));
        let (valid, ending) =
            if VALID_XML.contains(&replaced) { (VALID_XML, "xml") } else { (VALID_CSV, "csv") };
        assert!(valid.contains(&replaced), "{rule}: the valid feed has no {replaced}");
        let text = match rule {
            FeedOnix2 if ONIX_2.contains(&example) => ONIX_2.to_owned(),
            SenderMismatch => {
                valid.replacen(&replaced, &example, 1).replace("Type>03<", "Type>05<")
            }
            _ => valid.replacen(&replaced, &example, 1),
        };
        let mut parts = text.split(r"\x");
        let mut bytes = parts.next().unwrap().as_bytes().to_vec();
        parts.for_each(|part| {
            bytes.extend(
                [u8::from_str_radix(&part[..2], 16).unwrap()].into_iter().chain(part[2..].bytes()),
            )
        });
        (bytes, ending)
    }

    /// An agency in the state that the rule needs.
    fn desk(rule: Rule) -> Desk {
        let mut desk = Desk::new();
        match rule {
            ValueDefaulted => desk.options.default_country = Some(Code::of("SV")),
            IsbnReused | RecordChanged | SenderMismatch | RecordStale | TransferNotice
            | ProductDuplicate => drop(desk.import(VALID_XML)),
            IsbnRetired => {
                assert!(
                    desk.registry.retire("9789996155093".parse().unwrap(), "misprinted").is_ok()
                );
            }
            PrefixUnallocated | PrefixForeign => {
                desk.options.publisher =
                    Some(desk.publisher_with("Editorial Maquilishuat", "978-99961-55"));
                desk.publisher_with("Libros del Istmo", "978-99961-56");
            }
            _ => {}
        }
        desk
    }

    #[test]
    fn each_wrong_example_breaks_its_rule_alone_and_each_right_one_none() {
        for (&rule, (listed, wrong, right, replaced)) in Rule::ALL.iter().zip(EXAMPLES) {
            assert_eq!(rule, listed);
            let replaced = if replaced.is_empty() { right } else { replaced };
            let (fixture, ending) = feed(rule, wrong, replaced);
            assert_generated(&format!("fixtures/rules/{rule}.{ending}"), &fixture);
            assert_eq!(rules_in(&desk(rule).import(fixture)), [rule.id()]);
            assert_eq!(
                rules_in(&desk(rule).import(feed(rule, right, replaced).0)),
                [""; 0],
                "{rule}"
            );
        }
    }
}
