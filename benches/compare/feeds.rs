//! Synthetic feeds: the same bytes for the same arguments, with publishers interleaved and numbers
//! out of order.

use std::io::{self, Write};

const WORDS: [&str; 24] = [
    "añil",
    "barro",
    "cántaro",
    "delta",
    "estación",
    "faro",
    "girasol",
    "huerto",
    "istmo",
    "jícara",
    "laguna",
    "maíz",
    "niebla",
    "ocaso",
    "pájaro",
    "quebrada",
    "relámpago",
    "salitre",
    "telar",
    "umbral",
    "volcán",
    "yunque",
    "zaguán",
    "marea",
];
const GIVEN: [&str; 8] = ["Begoña", "Mario", "Dalia", "Óscar", "Irene", "Joaquín", "Noemí", "Saúl"];
const FAMILY: [&str; 8] =
    ["Arévalo", "Sigüenza", "Menjívar", "Urrutia", "Cañas", "Portillo", "Durán", "Mejía"];
/// A registration group with 30 prefixes of 100,000 numbers from 320 on, its country and its
/// language.
const GROUPS: [(u64, &str, &str); 3] = [(0, "GB", "eng"), (2, "FR", "fre"), (3, "DE", "ger")];
const PUBLISHERS: u64 = 90;
/// In the group 978-0, the prefixes from this one on have 100 numbers each.
const FIRST_SMALL_PREFIX: u64 = 910_000;
const CITIES: [&str; 4] = ["Londres", "Leeds", "Glasgow", "Cardiff"];

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// The elements of the registration subset alone.
    Subset,
    /// With the subjects, descriptions and prices of a full trade feed.
    Trade,
    /// Subset records, each with a country that is not a code.
    Faulty,
}

/// SplitMix64.
struct Dice(u64);

impl Dice {
    fn roll(&mut self, sides: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        ((mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB) >> 33) as usize % sides
    }

    fn words(&mut self, count: usize) -> String {
        (0..count).map(|_| WORDS[self.roll(WORDS.len())]).collect::<Vec<_>>().join(" ")
    }
}

pub fn isbn(index: u64) -> u64 {
    let (group, registrant) = (GROUPS[(index % 3) as usize].0, 320 + index % PUBLISHERS / 3);
    let stem = (978 * 10 + group) * 100_000_000
        + registrant * 100_000
        + index / PUBLISHERS * 7919 % 100_000;
    with_check_digit(stem)
}

fn with_check_digit(stem: u64) -> u64 {
    let sum: u64 = (0..12)
        .map(|place| stem / 10u64.pow(place) % 10 * if place % 2 == 0 { 3 } else { 1 })
        .sum();
    stem * 10 + (10 - sum % 10) % 10
}

/// Writes indented XML.
struct Xml(String, usize);

impl Xml {
    fn leaf(&mut self, name: &str, text: impl ToString) {
        self.0.extend([
            "\n",
            &"  ".repeat(self.1),
            "<",
            name,
            ">",
            &text.to_string(),
            "</",
            name.split(' ').next().unwrap_or(name),
            ">",
        ]);
    }

    fn nest(&mut self, name: &str, fill: impl FnOnce(&mut Self)) {
        self.0.extend(["\n", &"  ".repeat(self.1), "<", name, ">"]);
        self.1 += 1;
        fill(self);
        self.1 -= 1;
        self.0.extend(["\n", &"  ".repeat(self.1), "</", name, ">"]);
    }

    fn group(&mut self, name: &str, leaves: &[(&str, &str)]) {
        self.nest(name, |xml| leaves.iter().for_each(|(name, text)| xml.leaf(name, text)));
    }
}

pub fn write(out: impl Write, shape: Shape, indices: std::ops::Range<u64>) -> io::Result<()> {
    let mut out = io::BufWriter::with_capacity(1 << 16, out);
    write!(
        out,
        r#"<?xml version="1.0" encoding="UTF-8"?>
<ONIXMessage release="3.0" xmlns="http://ns.editeur.org/onix/3.0/reference">
  <Header><Sender><SenderName>Benchmark</SenderName></Sender><SentDateTime>20260101</SentDateTime></Header>"#
    )?;
    for index in indices {
        let mut xml = Xml(String::new(), 1);
        xml.nest("Product", |xml| product(xml, shape, index, &mut Dice(index)));
        out.write_all(xml.0.as_bytes())?;
    }
    writeln!(out, "\n</ONIXMessage>")?;
    out.flush()
}

fn product(xml: &mut Xml, shape: Shape, index: u64, dice: &mut Dice) {
    let ((_, country, language), house) = (GROUPS[(index % 3) as usize], index % PUBLISHERS);
    xml.leaf("RecordReference", format!("org.example.{index}"));
    xml.leaf("NotificationType", "03");
    xml.group(
        "ProductIdentifier",
        &[("ProductIDType", "15"), ("IDValue", &isbn(index).to_string())],
    );
    xml.nest("DescriptiveDetail", |xml| {
        xml.leaf("ProductComposition", "00");
        xml.leaf("ProductForm", ["BB", "BC", "BC"][dice.roll(3)]);
        xml.nest("TitleDetail", |xml| {
            xml.leaf("TitleType", "01");
            let (title, subtitle) = (format!("{} {index}", dice.words(3)), dice.words(4));
            xml.group(
                "TitleElement",
                &[("TitleElementLevel", "01"), ("TitleText", &title), ("Subtitle", &subtitle)],
            );
        });
        for sequence in &["1", "2", "3"][..[1, 1, 1, 2, 3][dice.roll(5)]] {
            let (given, family) = (GIVEN[dice.roll(8)], FAMILY[dice.roll(8)]);
            xml.group(
                "Contributor",
                &[
                    ("SequenceNumber", sequence),
                    ("ContributorRole", "A01"),
                    ("NamesBeforeKey", given),
                    ("KeyNames", family),
                ],
            );
        }
        xml.group("Language", &[("LanguageRole", "01"), ("LanguageCode", language)]);
        for _ in 0..if shape == Shape::Trade { 4 } else { 0 } {
            xml.group(
                "Subject",
                &[("SubjectSchemeIdentifier", "20"), ("SubjectHeadingText", &dice.words(5))],
            );
        }
    });
    if shape == Shape::Trade {
        xml.nest("CollateralDetail", |xml| descriptions(xml, dice));
    }
    xml.nest("PublishingDetail", |xml| {
        xml.group("Imprint", &[("ImprintName", &format!("Sello número {house}"))]);
        xml.group(
            "Publisher",
            &[("PublishingRole", "01"), ("PublisherName", &format!("Editorial número {house}"))],
        );
        xml.leaf("CountryOfPublication", if shape == Shape::Faulty { "UK" } else { country });
        let date =
            format!("{}{:02}{:02}", 2007 + dice.roll(19), 1 + dice.roll(12), 1 + dice.roll(28));
        xml.group("PublishingDate", &[("PublishingDateRole", "01"), ("Date", &date)]);
    });
    if shape == Shape::Trade {
        xml.nest("ProductSupply", |xml| xml.nest("SupplyDetail", |xml| prices(xml, dice)));
    }
}

fn descriptions(xml: &mut Xml, dice: &mut Dice) {
    for (kind, length) in [("02", 40), ("03", 180), ("06", 60)] {
        let text = format!("<p>{} &amp; <em>{}</em></p>", dice.words(length), dice.words(3));
        xml.group(
            "TextContent",
            &[("TextType", kind), ("ContentAudience", "00"), (r#"Text textformat="05""#, &text)],
        );
    }
}

fn prices(xml: &mut Xml, dice: &mut Dice) {
    xml.group("Supplier", &[("SupplierRole", "01"), ("SupplierName", "Distribuidora del Istmo")]);
    xml.leaf("ProductAvailability", "21");
    for (currency, countries) in [
        ("USD", "US SV PA"),
        ("EUR", "ES PT FR IT DE"),
        ("GTQ", "GT"),
        ("HNL", "HN"),
        ("CRC", "CR"),
        ("MXN", "MX"),
    ] {
        xml.nest("Price", |xml| {
            xml.leaf("PriceType", "02");
            xml.leaf("PriceAmount", format!("{}.50", 6 + dice.roll(50)));
            xml.leaf("CurrencyCode", currency);
            xml.group("Territory", &[("CountriesIncluded", countries)]);
        });
    }
}

/// Each publisher has a tax id and one prefix.
pub fn write_old_publishers(out: impl Write, count: u64) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    writeln!(out, "Nombre,NIT,Tipo,País,Ciudad,Prefijo")?;
    for index in 0..count {
        let (name, prefix) = (old_publisher(index), FIRST_SMALL_PREFIX + index);
        let city = CITIES[index as usize % CITIES.len()];
        writeln!(out, "{name},T-{prefix},Comercial,GB,{city},978-0-{prefix}")?;
    }
    out.flush()
}

fn old_publisher(index: u64) -> String {
    format!("Editorial {} {index}", FAMILY[index as usize % FAMILY.len()])
}

/// Thirty years of books, up to 100 for each publisher. One row in five lacks its author, form and
/// language, and one in ten its publisher too.
pub fn write_old_register(out: impl Write, rows: u64, publishers: u64) -> io::Result<()> {
    let mut out = io::BufWriter::new(out);
    writeln!(
        out,
        "ISBN,Título,Autor,Formato,Idioma,Editorial,País,Año,Dewey,Páginas,Ciudad,Tiraje,\
        Fecha de registro"
    )?;
    for index in 0..rows {
        let mut dice = Dice(index);
        let owner = index * 7919 % publishers;
        let stem = (9780 * 1_000_000 + FIRST_SMALL_PREFIX + owner) * 100;
        let isbn = with_check_digit(stem + index / publishers * 37 % 100);
        let title = dice.words(3);
        let author = [GIVEN[dice.roll(GIVEN.len())], FAMILY[dice.roll(FAMILY.len())]].join(" ");
        let described = match dice.roll(10) {
            0 => ",,,".to_owned(),
            1 => format!(",,,{}", old_publisher(owner)),
            _ => format!("{author},Rústica,Español,{}", old_publisher(owner)),
        };
        let (year, month, day) = (1995 + dice.roll(30), 1 + dice.roll(12), 1 + dice.roll(28));
        let (dewey, pages, copies) = (dice.roll(1000), 32 + dice.roll(600), 100 + dice.roll(3000));
        let city = CITIES[dice.roll(CITIES.len())];
        writeln!(
            out,
            "{isbn},Crónica de {title} {index},{described},GB,{year},{dewey:03}.7,{pages},{city},\
            {copies},{year}-{month:02}-{day:02}"
        )?;
    }
    out.flush()
}
