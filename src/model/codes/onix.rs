//! The ONIX codes that the program itself must tell apart, by name: a module for each list.

macro_rules! lists {
    ($($(#[$doc:meta])* $list:ident { $($name:ident = $code:tt,)* })*) => {$(
        $(#[$doc])*
        pub mod $list {
            use crate::model::codes::Code;
            $(named!($name, $code);)*
        }
    )*};
}

/// One code, or several of a kind.
macro_rules! named {
    ($name:ident, [$($code:literal),*]) => { pub const $name: &[Code] = &[$(Code::of($code)),*]; };
    ($name:ident, $code:literal) => { pub const $name: Code = Code::of($code); };
}

lists! {
    /// List 1.
    notification {
        CONFIRMED = "03",
        BLOCK_UPDATE = "04",
        DELETE = "05",
        SALE = "08",
        ACQUISITION = "09",
        TEST_UPDATE = "88",
        TEST_RECORD = "89",
    }
    /// List 2.
    composition {
        SINGLE_ITEM = "00",
        MULTIPLE_ITEMS = "10",
        SET_SOLD_SEPARATELY = "11",
        TRADE_PACK = "30",
        MULTIPLE_ITEM_PACK = "31",
    }
    /// List 5. List 16, for works, has the same codes for ISBNs.
    product_id {
        ISBN_10 = "02",
        GTIN_13 = "03",
        ISBN_13 = "15",
    }
    /// List 13.
    collection_id {
        ISSN = "02",
        ISBN_13 = "15",
        ISSN_L = "38",
    }
    /// List 15.
    title_type {
        UNDEFINED = "00",
        DISTINCTIVE = "01",
    }
    /// List 17.
    contributor_role {
        AUTHOR = "A01",
        ILLUSTRATOR = "A12",
        EDITOR = "B01",
        TRANSLATOR = "B06",
        TRANSLATORS = ["B06", "B08", "B10"],
        OTHER = "Z99",
    }
    /// List 18.
    name_type {
        UNSPECIFIED = "00",
        TRANSLATED = "05",
    }
    /// List 21.
    edition_type {
        ABRIDGED = "ABR",
        EXPURGATED = "EXP",
        LARGE_PRINT = "LTE",
        NUMBERED = "NUM",
        STUDENTS = "STU",
        TEACHERS = "TCH",
        UNABRIDGED = "UBR",
        ULTRA_LARGE_PRINT = "ULP",
        UNNUMBERED = "UNN",
        UNEXPURGATED = "UXP",
    }
    /// List 22.
    language_role {
        OF_TEXT = "01",
        ORIGINAL = "02",
        ORIGINAL_IN_MULTILINGUAL = "06",
        TRANSLATED_IN_MULTILINGUAL = "07",
        OF_AUDIO = "08",
    }
    /// List 23.
    extent_type {
        MAIN_CONTENT = "00",
        // The main content, all content, the numbered pages and all pages.
        PAGE_COUNTS = ["00", "11", "07", "08"],
    }
    /// List 24.
    extent_unit {
        PAGES = "03",
    }
    /// List 27. ONIX 2.1's list 26 has the same codes for these.
    subject_scheme {
        DEWEY = "01",
        ABRIDGED_DEWEY = "02",
        UDC = "09",
        BISAC = "10",
        THEMA = "93",
    }
    /// List 28.
    audience {
        ADULTS = "01",
        CHILDREN = "02",
        TEENAGERS = "03",
        SCHOOLCHILDREN = ["04", "11", "12"],
        SECONDARY_SCHOOLS = ["13", "14"],
    }
    /// List 29.
    audience_type {
        ONIX = "01",
    }
/// List 44.
    party_id {
        PROPRIETARY = "01",
        GLN = "06",
        SAN = "07",
        ISNI = "16",
        ORCID = "21",
    }
    /// List 45.
    publishing_role {
        PUBLISHER = "01",
        CO_PUBLISHER = "02",
        ACQUIRER = "09",
    }
    /// List 48.
    measure_type {
        HEIGHT = "01",
        VOLUMES = ["06", "07"],
        WEIGHTS = ["08", "17", "18", "22", "26", "30"],
    }
    /// List 50.
    measure_unit {
        CENTIMETRES = "cm",
        GRAMS = "gr",
        INCHES = "in",
        KILOGRAMS = "kg",
        POUNDS = "lb",
        MILLIMETRES = "mm",
        OUNCES = "oz",
        PIXELS = "px",
    }
    /// List 51.
    product_relation {
        IS_PART_OF = "02",
        ALTERNATIVE_FORMAT = "06",
        OTHER_FORMS = ["06", "13", "27"],
    }
    /// List 55.
    date_format {
        MONTH = "01",
    }
    /// List 64.
    publishing_status {
        CANCELLED = "01",
        FORTHCOMING = "02",
        POSTPONED = "03",
        ACTIVE = "04",
        OUT_OF_PRINT = "07",
    }
    /// List 74.
    language_code {
        UNDETERMINED = "und",
        MULTIPLE = "mul",
    }
    /// List 144.
    protection {
        NONE = "00",
        UNSPECIFIED_DRM = "01",
        WATERMARK = "02",
    }
    /// List 146.
    usage_status {
        LIMITED = "02",
    }
    /// List 147.
    usage_unit {
        DATES = ["98", "99"],
    }
    /// List 148.
    collection_type {
        UNSPECIFIED = "00",
        PUBLISHERS = "10",
    }
    /// List 149.
    title_level {
        PRODUCT = "01",
        COLLECTION = "02",
        SUBCOLLECTION = "03",
    }
    /// List 150.
    product_form {
        UNDEFINED = "00",
        AUDIO = "AA",
        AUDIO_DOWNLOAD = "AJ",
        AUDIO_DOWNLOAD_AND_ONLINE = "AN",
        AUDIO_ONLINE = "AO",
        BOOK = "BA",
        HARDBACK = "BB",
        GAME_CARTRIDGE = "DE",
        DIGITAL = "EA",
        DOWNLOAD_AND_ONLINE = "EB",
        ONLINE = "EC",
        DOWNLOAD = "ED",
        ADDRESS_BOOK = "PB",
        CALENDAR = "PC",
        DIARY = "PF",
        SHEET_MUSIC = "PI",
        RECORD_BOOK = "PL",
        WALLET = "PM",
        STICKERS = "PP",
        NOTEBOOK = "PR",
        ORGANISER = "PS",
        BOOKMARK = "PT",
        BOOK_PLATES = "PV",
    }
    /// List 163.
    date_role {
        PUBLICATION = "01",
        FIRST_PUBLICATION = "11",
        LATEST_REPRINT = "12",
        OUT_OF_PRINT = "13",
        FIRST_IN_ORIGINAL = "20",
    }
    /// List 164.
    work_relation {
        MANIFESTATION_OF = "01",
    }
    /// List 175.
    form_detail {
        PAPERBACKS = ["B101", "B102", "B103", "B104", "B105", "B106", "B107", "B113", "B114", "B131", "B135"],
        SEWN = "B304",
        UNSEWN = "B305",
        LEFT_TO_RIGHT = "B606",
        RIGHT_TO_LEFT = "B607",
        MP3 = "A103",
        OTHER_FILE_FORMAT = "E100",
        HTML = "E105",
        REFLOWABLE = "E200",
        FIXED_LAYOUT = "E201",
    }
    /// List 197.
    sequence_type {
        TITLE_ORDER = "02",
        PUBLICATION_ORDER = "03",
    }
}
