//! Reads what a request sends, within the limits: a form, a JSON object, or a file.

use std::io::Read;

use axum::body::BodyDataStream;
use axum::http::header;
use axum::http::request::Parts;
use serde_json::Value;

use super::permission::Permission;
use super::typed::Typed;
use crate::service::uploads::Upload;
use crate::web::Visitor;
use crate::web::upload::{self, Refused};

/// The most that a form without a file may have.
const FORM_BYTES: u64 = 32 * 1024;
const INPUTS_BESIDE_A_FILE: [&str; 8] =
    ["csrf", "once", "account", "language-wanted", "assign", "appeal", "publisher", "step"];

#[derive(Default)]
pub struct Sent {
    pub typed: Typed,
    pub upload: Option<Upload>,
}

/// A page's form, or the API's JSON object of texts.
pub async fn read_form(
    body: &mut BodyDataStream,
    permission: Permission,
) -> Result<Typed, Refused> {
    let mut bytes = Vec::new();
    upload::receive(body, FORM_BYTES).await?.read_to_end(&mut bytes)?;
    if !permission.is_api() {
        return Ok(Typed(form_urlencoded::parse(&bytes).into_owned().collect()));
    }
    let object: serde_json::Map<_, _> = serde_json::from_slice(&bytes).unwrap_or_default();
    let is_correction = permission == Permission::PublisherToken;
    let text = |(key, value): (String, Value)| match value {
        Value::String(text) => Some(Ok((key, text))),
        Value::Null => Some(Ok((key, String::new()))),
        Value::Number(number) if is_correction => Some(Ok((key, number.to_string()))),
        // A correction or a preview that is left out would pass for honoured.
        _ if is_correction || key == "preview" => {
            Some(Err(Refused::Invalid(format!("{key}: text"))))
        }
        _ => None,
    };
    object.into_iter().filter_map(text).collect::<Result<_, _>>().map(Typed)
}

pub async fn read_file(
    visitor: &Visitor,
    parts: &Parts,
    body: &mut BodyDataStream,
    permission: Permission,
) -> Result<Sent, Refused> {
    if permission.is_api() {
        if upload::is_multipart(&parts.headers) {
            return Err(Refused::Multipart);
        }
        let file = upload::receive(body, most_bytes(visitor)).await?;
        let upload = Upload::new(upload::file_name(&visitor.query.name), file);
        return Ok(Sent { typed: Typed(visitor.query.all.clone()), upload: Some(upload) });
    }
    read_parts(visitor, parts, body, true).await
}

/// What was typed into a form that has a file. The file is passed over, and never stored.
pub async fn read_without_file(
    visitor: &Visitor,
    parts: &Parts,
    body: &mut BodyDataStream,
) -> Result<Typed, Refused> {
    Ok(read_parts(visitor, parts, body, false).await?.typed)
}

fn most_bytes(visitor: &Visitor) -> u64 {
    visitor.site().limits.upload_mib << 20
}

async fn read_parts(
    visitor: &Visitor,
    parts: &Parts,
    body: &mut BodyDataStream,
    is_file_wanted: bool,
) -> Result<Sent, Refused> {
    let limit = most_bytes(visitor);
    let invalid = |error: multer::Error| match error {
        multer::Error::StreamSizeExceeded { .. } | multer::Error::FieldSizeExceeded { .. } => {
            Refused::TooLarge
        }
        other => Refused::Invalid(other.to_string()),
    };
    let kind = parts.headers.get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok());
    let sizes = multer::SizeLimit::new()
        .whole_stream(limit + FORM_BYTES)
        .per_field(FORM_BYTES)
        .for_field("file", u64::MAX);
    let constraints = multer::Constraints::new()
        .allowed_fields(INPUTS_BESIDE_A_FILE.into_iter().chain(["file"]).collect())
        .size_limit(sizes);
    let boundary = multer::parse_boundary(kind.unwrap_or_default()).map_err(invalid)?;
    let mut form = multer::Multipart::with_constraints(body, boundary, constraints);
    let mut sent = Sent::default();
    while let Some(mut field) = form.next_field().await.map_err(invalid)? {
        let name = field.name().unwrap_or_default().to_owned();
        if name == "file" && is_file_wanted {
            let name = upload::file_name(field.file_name().unwrap_or_default());
            sent.upload = Some(Upload::new(name, upload::spool(&mut field, limit).await?));
        } else if name != "file" && sent.typed.get(&name).is_none() {
            sent.typed.0.push((name, field.text().await.map_err(invalid)?));
        }
    }
    Ok(sent)
}
