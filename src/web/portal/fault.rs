//! Why a form was not taken.

use axum::http::StatusCode;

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
