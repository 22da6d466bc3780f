//! The names of companies, as they are compared.

use std::sync::LazyLock;

use foldhash::HashSet;

use super::markup::without_markup;
use super::text::fold;

/// Folded, and without spaces, because they are written with full stops and without.
const LEGAL_FORMS: &str = "ab ac ae ag aps as asbl bv ca cia co company corp corporation eireli \
    eirl epe eurl gmbh inc incorporated kft kg kk limitada limited llc llp lp ltd ltda nv oy plc \
    pty pvt sa sac sadecv sapidecv sarl sas sau sc sccl scoop scp sderl sderldecv sl sll slu spa \
    spzoo srl sro decv ug sociedadanonima sociedadlimitada sociedadanonimadecapitalvariable \
    sociedadderesponsabilidadlimitada ооо оао зао ао пао ип тов αε επε ικε οε شمم ذمم بعمم 주식회사";
/// In these scripts the legal form joins the name without a space.
const JOINED_LEGAL_FORMS: [&str; 8] = [
    "株式会社",
    "有限会社",
    "合同会社",
    "股份有限公司",
    "有限责任公司",
    "有限公司",
    "(株)",
    "(주)",
];
/// The legal forms that may also come first.
const LEADING_FORMS: [&str; 7] = ["ооо", "оао", "зао", "ао", "пао", "ип", "тов"];
const LONGEST_FORM_IN_WORDS: usize = 6;
const CONJUNCTIONS: [&str; 6] = ["y", "e", "and", "et", "und", "и"];
const TRADE_WORDS: &str = "books casa de del ed edit editions ediciones edicions edicoes editor \
    editora editores editorial edizioni el group grupo house la las libros los press \
    publicaciones publications publisher publishers publishing verlag";

/// A name as its words and its legal form.
#[derive(Debug, PartialEq, Eq)]
pub struct CompanyName {
    pub words: Vec<String>,
    legal_form: String,
}

impl CompanyName {
    pub fn of(name: &str) -> Self {
        let mut name = without_markup(name).into_owned();
        let mut legal_form = String::new();
        if let Some(joined) = JOINED_LEGAL_FORMS.iter().find(|form| name.contains(**form)) {
            name = name.replace(joined, " ");
            legal_form.push_str(joined);
        }
        let folded = fold(&name);
        let mut words: Vec<_> = folded.split_whitespace().collect();
        if words.len() > 1 && LEADING_FORMS.contains(&words[0]) {
            legal_form.push_str(words.remove(0));
        }
        while let Some(start) = start_of_legal_form(&words) {
            legal_form.insert_str(0, &words.split_off(start).concat());
        }
        // An ampersand has gone with the punctuation, so its words go too.
        let is_kept = |&(at, word): &(usize, &str)| {
            if at == 0 { word != "the" } else { !CONJUNCTIONS.contains(&word) }
        };
        Self {
            words: words
                .into_iter()
                .enumerate()
                .filter(is_kept)
                .map(|(_, word)| word.to_owned())
                .collect(),
            legal_form,
        }
    }

    /// Whether both have a legal form, and neither abbreviates the other. Such may be sister companies.
    pub fn has_another_legal_form(&self, other: &Self) -> bool {
        let abbreviates = |short: &str, long: &str| {
            let mut letters = long.chars();
            short.chars().all(|letter| letters.any(|other| other == letter))
        };
        !abbreviates(&self.legal_form, &other.legal_form)
            && !abbreviates(&other.legal_form, &self.legal_form)
    }

    /// Equal for names that differ only in case, accents, punctuation and legal form.
    pub fn key(&self) -> String {
        self.words.concat()
    }

    /// The key without words such as "Ediciones" and "Press", unless the name has no others.
    pub fn distinctive_key(&self) -> String {
        let distinctive: String =
            self.words.iter().filter(|word| !is_trade_word(word)).map(String::as_str).collect();
        if distinctive.is_empty() { self.key() } else { distinctive }
    }
}

pub fn is_trade_word(word: &str) -> bool {
    static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| TRADE_WORDS.split(' ').collect());
    KNOWN.contains(word)
}

/// Whether two names differ at most in their spelling and legal form.
pub fn is_same_company(one: &str, other: &str) -> bool {
    one == other || CompanyName::of(one).key() == CompanyName::of(other).key()
}

/// Whether they may also differ in words of the trade, as "Izote" and "Ediciones Izote" do.
pub fn is_similar_company(one: &str, other: &str) -> bool {
    one == other
        || CompanyName::of(one).distinctive_key() == CompanyName::of(other).distinctive_key()
}

/// Whether they may also differ by a slip of the finger.
pub fn is_near_company(one: &str, other: &str) -> bool {
    const SHORTEST_WITH_A_TYPO: usize = 5;
    let [one, other] = [one, other].map(|name| CompanyName::of(name).distinctive_key());
    let has_same_digits = one.matches(char::is_numeric).eq(other.matches(char::is_numeric));
    let may_be_typo = one.len().min(other.len()) >= SHORTEST_WITH_A_TYPO
        && one.len().abs_diff(other.len()) <= 2
        && has_same_digits;
    one == other || (may_be_typo && strsim::osa_distance(&one, &other) == 1)
}

/// Where the longest legal form at the end of `words` starts. It must leave a name of its own, so
/// that "Ediciones AC" and "Ediciones AB" stay two.
fn start_of_legal_form(words: &[&str]) -> Option<usize> {
    static KNOWN: LazyLock<HashSet<&str>> = LazyLock::new(|| LEGAL_FORMS.split(' ').collect());
    let first_own = words.iter().position(|word| !is_trade_word(word))?;
    let earliest = words.len().saturating_sub(LONGEST_FORM_IN_WORDS).max(first_own + 1);
    (earliest..words.len()).find(|&start| KNOWN.contains(words[start..].concat().as_str()))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_legal_form_is_no_part_of_the_name() {
        for name in [
            "Roca & Lago, S.A. de C.V.",
            "ROCA Y LAGO SA DE CV",
            "Roca y Lago S. de R.L.",
            "The Roca and Lago Co., Ltd.",
        ] {
            assert_eq!(CompanyName::of(name).key(), "rocalago", "{name}");
        }
        assert!(!is_same_company("Ediciones AC", "Ediciones AB"));
        assert!(
            !is_same_company("Ediciones Izote", "Izote")
                && is_similar_company("Ediciones Izote", "Izote, S.L.")
        );
    }
}
