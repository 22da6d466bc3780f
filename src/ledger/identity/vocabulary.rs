//! The small words that a cataloguer reads differently from the rest. All are folded.

const ARTICLES: &str = "a an the el la los las lo un una unos unas o os as um uma l le les une \
    des il gli els der die das ein eine het een ο η το οι τα";
/// What `&` may stand for.
const CONJUNCTIONS: &str = "y e and et und en i и και و";
/// What may be left out by mistake, but may also matter.
const CONNECTORS: &str = "de del al of y and en in to por para * du da do";
/// What only announces the number of a volume.
const NUMBER_LABELS: &str = "vol volumen volume tomo tome t v parte part pt libro book livre \
    livro band bd teil n no nr num numero number том часть книга τομοσ";
/// What only announces the name of a series.
const SERIES_LABELS: &str = "coleccion col serie series collection colecao серия the";

/// Beginnings that make opposites of words which are otherwise alike.
const OPPOSITES: [&[&str]; 7] = [
    &["micro", "macro", "микро", "макро", "μικρο", "μακρο", "ミクロ", "マクロ", "mikro", "makro"],
    &["hiper", "hipo", "hyper", "hypo", "гипер", "гипо"],
    &["inter", "intra", "extra"],
    &["endo", "exo", "ecto"],
    &["in", "im", "ex", "e"],
    &["pre", "pos", "post", "pro"],
    &["anti", "ante"],
];

/// Each number with its cardinals and ordinals. One that ends in `-` takes any short ending.
const NUMBER_WORDS: [(u64, &str); 29] = [
    (
        1,
        "one first uno primer primero primera primeiro primeira premier premiere erste- перв- \
            один πρωτ- الاول الاولى 一",
    ),
    (
        2,
        "two second dos segundo segunda dois deux deuxieme zweite- втор- два δευτερ- الثاني الثانية 二",
    ),
    (
        3,
        "three third tres tercer tercero tercera terceiro trois troisieme dritte- трет- три τριτ- الثالث الثالثة 三",
    ),
    (
        4,
        "four fourth cuatro cuarto cuarta quarto quatre quatrieme vierte- четверт- четыре τεταρτ- الرابع الرابعة 四",
    ),
    (5, "five fifth cinco quinto quinta cinq cinquieme funfte- пят- πεμπτ- الخامس الخامسة 五"),
    (6, "six sixth seis sexto sexta sixieme sechste- шест- εκτ- στ السادس السادسة 六"),
    (
        7,
        "seven seventh siete septimo septima setimo sept septieme siebte- седьм- семь السابع السابعة 七",
    ),
    (
        8,
        "eight eighth ocho octavo octava oitavo huit huitieme achte- восьм- восемь الثامن الثامنة 八",
    ),
    (9, "nine ninth nueve noveno novena nono neuf neuvieme neunte- девят- التاسع التاسعة 九"),
    (10, "ten tenth diez decimo decima dixieme zehnte- десят- العاشر العاشرة 十"),
    (11, "eleven eleventh once undecimo undecima"),
    (12, "twelve twelfth doce duodecimo duodecima"),
    (13, "thirteen thirteenth trece"),
    (14, "fourteen fourteenth catorce"),
    (15, "fifteen fifteenth quince"),
    (16, "sixteen sixteenth dieciseis"),
    (17, "seventeen seventeenth diecisiete"),
    (18, "eighteen eighteenth dieciocho"),
    (19, "nineteen nineteenth diecinueve"),
    (20, "twenty twentieth veinte vigesimo vigesima"),
    (30, "thirty thirtieth treinta trigesimo trigesima"),
    (40, "forty fortieth cuarenta"),
    (50, "fifty fiftieth cincuenta"),
    (60, "sixty sixtieth sesenta"),
    (70, "seventy seventieth setenta"),
    (80, "eighty eightieth ochenta"),
    (90, "ninety ninetieth noventa"),
    (100, "hundred cien"),
    (1000, "thousand mil"),
];

/// What makes an ordinal of the digits before it. "2a" may be the first half of book 2.
const ORDINAL_ENDINGS: &str = "st nd rd th o er ro ra era do da to ta mo ma vo va no na eme";

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|known| known == word)
}

pub fn is_article(word: &str) -> bool {
    is_in(ARTICLES, word)
}

pub fn is_conjunction(word: &str) -> bool {
    is_in(CONJUNCTIONS, word)
}

pub fn is_connector(word: &str) -> bool {
    is_in(CONNECTORS, word)
}

pub fn is_number_label(word: &str) -> bool {
    is_in(NUMBER_LABELS, word)
}

pub fn is_series_label(word: &str) -> bool {
    is_in(SERIES_LABELS, word)
}

pub fn is_ordinal_ending(word: &str) -> bool {
    is_in(ORDINAL_ENDINGS, word)
}

/// Whether the words are one stem with opposite beginnings.
pub fn are_opposites(one: &str, other: &str) -> bool {
    OPPOSITES.iter().any(|beginnings| {
        let stems =
            |word| beginnings.iter().filter_map(move |start| str::strip_prefix(word, start));
        stems(one).any(|stem| stem.chars().count() > 2 && stems(other).any(|theirs| theirs == stem))
    })
}

/// The number that a word spells out.
pub fn number_named(word: &str) -> Option<u64> {
    const LONGEST_ENDING: usize = 3;
    let matches = |known: &str| match known.strip_suffix('-') {
        Some(stem) => {
            word.strip_prefix(stem).is_some_and(|ending| ending.chars().count() <= LONGEST_ENDING)
        }
        None => known == word,
    };
    NUMBER_WORDS.iter().find(|(_, words)| words.split(' ').any(matches)).map(|&(number, _)| number)
}

/// The value of a well-formed Roman numeral.
pub fn roman(word: &str) -> Option<u64> {
    const NUMERALS: [(&str, u64); 13] = [
        ("m", 1000),
        ("cm", 900),
        ("d", 500),
        ("cd", 400),
        ("c", 100),
        ("xc", 90),
        ("l", 50),
        ("xl", 40),
        ("x", 10),
        ("ix", 9),
        ("v", 5),
        ("iv", 4),
        ("i", 1),
    ];
    let mut rest = word;
    let mut value = 0;
    for (numeral, worth) in NUMERALS {
        let most = if matches!(numeral, "m" | "c" | "x" | "i") { 4 } else { 1 };
        for _ in 0..most {
            let Some(after) = rest.strip_prefix(numeral) else { break };
            rest = after;
            value += worth;
        }
    }
    (rest.is_empty() && value > 0).then_some(value)
}
