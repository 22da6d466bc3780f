//! Whether a record is of the publication on file. [`compare`] weighs all the evidence, as a
//! cataloguer would, and says which fields decided (ISBN Users' Manual, 5.1 to 5.4 and 6.3).

mod contributors;
mod fields;
mod phrase;
mod publisher;
mod spelling;
mod title;
mod vocabulary;
mod weigh;
mod words;

pub use contributors::is_same_person;
pub use fields::fingerprint;
pub use weigh::{Terms, are_told_apart, compare, compare_with_first, is_one_book, is_replacement};
pub use words::title_key;
