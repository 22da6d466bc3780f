//! How a record differs from the one on file, in what identifies the publication.

use serde::{Deserialize, Serialize};

/// A part of a publication's identity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Field {
    Title,
    Subtitle,
    PartNumber,
    Form,
    /// The size or style of a printed book, such as mass market paperback.
    FormDetail,
    FileFormat,
    Drm,
    EditionNumber,
    Languages,
    Publisher,
    Imprint,
    Usage,
    Edition,
    Series,
    Contributors,
    /// The year, which is never more than supporting evidence.
    Published,
}

impl Field {
    /// The sections of the ISBN Users' Manual that say when a change of it needs a new ISBN.
    pub fn manual(self) -> &'static [&'static str] {
        match self {
            Self::Title | Self::Subtitle | Self::Series | Self::Published => &["5.2"],
            Self::PartNumber => &["5.6"],
            Self::Form | Self::FormDetail => &["5.4"],
            Self::FileFormat | Self::Drm | Self::Usage => &["6.3"],
            Self::EditionNumber | Self::Edition | Self::Languages | Self::Contributors => &["5.1"],
            Self::Publisher | Self::Imprint => &["5.3"],
        }
    }
    /// Its key in JSON, and the name by which the catalogues know it.
    pub fn id(self) -> &'static str {
        match self {
            Self::Title => "title",
            Self::Subtitle => "subtitle",
            Self::PartNumber => "part_number",
            Self::Form => "form",
            Self::FormDetail => "form_detail",
            Self::FileFormat => "file_format",
            Self::Drm => "drm",
            Self::EditionNumber => "edition_number",
            Self::Languages => "languages",
            Self::Publisher => "publisher",
            Self::Imprint => "imprint",
            Self::Usage => "usage",
            Self::Edition => "edition",
            Self::Series => "series",
            Self::Contributors => "contributors",
            Self::Published => "published",
        }
    }
}

/// How an incoming value, or a whole identity, stands to the one on file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Likeness {
    Same,
    /// The same publication, by a change that cannot alter what is meant.
    Corrected,
    /// Most likely the same publication, but a person should say.
    Doubtful,
    /// It may as well be another, so only a person can say.
    Undecided,
    /// Plainly another publication.
    Different,
}

impl Likeness {
    /// The greatest of the changes.
    pub fn of(changes: &[Change]) -> Self {
        changes.iter().map(|change| change.likeness).max().unwrap_or(Self::Same)
    }
}

/// One field of the identity, old and new. An absent value is empty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Change {
    pub field: Field,
    pub old: String,
    pub new: String,
    pub likeness: Likeness,
}
