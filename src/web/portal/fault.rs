//! Why a form was not taken.

use axum::http::StatusCode;

use crate::model::error::Refusal;

pub struct Fault {
    /// None if it is about the whole form.
    pub field: Option<String>,
    pub message: String,
    pub status: StatusCode,
}

impl Fault {
    pub fn general(message: String) -> Self {
        Self { field: None, message, status: StatusCode::UNPROCESSABLE_ENTITY }
    }

    pub fn at(field: &str, message: String) -> Self {
        Self { field: Some(field.to_owned()), ..Self::general(message) }
    }
}

/// The inputs that a refusal may be about. It stands at the first that the form has.
pub fn inputs_at_fault(refusal: &Refusal) -> &'static [&'static str] {
    use Refusal::*;
    match refusal {
        GroupUndefined { .. } | GroupNotServed { .. } | GroupFull { .. } => &["group", "prefix"],
        TitlesInvalid { .. } | BlockTooSmall { .. } => &["titles"],
        PrefixUndefined { .. } | PrefixMisdivided { .. } | PrefixTaken { .. } => &["prefix"],
        NumberOutside { .. } => &["used_to"],
        NumbersShort { .. } => &["count"],
        LoginInvalid { .. } | LoginTaken { .. } => &["login"],
        EmailInvalid { .. } => &["email"],
        PublisherExists { .. } | PublisherNameless => &["name"],
        TaxIdInvalid { .. } | TaxIdTaken { .. } => &["tax_id"],
        MergeIntoItself
        | PublisherClosed { .. }
        | PrefixAlreadyOwned { .. }
        | TitleAlreadyOwned { .. } => &["publisher"],
        _ => &[],
    }
}
