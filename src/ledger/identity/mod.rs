//! Whether a record is of the publication on file. [`compare`] weighs all the evidence, as a
//! cataloguer would, and says which fields decided (ISBN Users' Manual, 5.1 to 5.4 and 6.3).

mod contributors;
mod edition;
mod fields;
mod phrase;
mod publisher;
mod relation;
mod spelling;
mod title;
mod vocabulary;
mod weigh;
mod words;

pub use contributors::is_same_person;
pub use fields::{fingerprint, value};
pub use weigh::{
    Terms, are_told_apart, compare, compare_with_first, has_other_authors, is_replacement,
    likeness_without_number,
};
pub use words::title_key;
