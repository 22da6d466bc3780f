//! Takes an upload within the limits, checks or converts it, and streams the result back.
//!
//! The upload and the result are in temporary files that have no name, and are gone when the
//! response ends.

use std::fs::File;
use std::io::{self, BufWriter, Read, Seek, Write};
use std::time::Duration;

use axum::body::{Body, BodyDataStream, Bytes};
use axum::extract::Request;
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Response};
use futures_util::{Stream, StreamExt};
use tokio::time::{Instant, timeout, timeout_at};

use super::checking::Advice;
use super::{Visitor, blocking, refusal, typed};
use crate::export::onix;
use crate::intake::{Feed, Input};
use crate::model::error::{Error, Result};
use crate::model::options::Options;
use crate::model::text::{clip, printable};
use crate::report::html::Html;
use crate::report::page::write_markup;
use crate::report::words::say;
use crate::report::{Presentation, Renderer, ReportFormat};
use crate::service::fixing::Message;
use crate::service::judging::{Check, Conversion, FeedReport};
use crate::service::{Actor, Registry};

#[derive(Clone, Copy)]
enum Wanted {
    Report(ReportFormat),
    /// The HTML report without its frame, for the page to show, and the page's advice.
    Fragment,
    Onix,
    /// The message itself, with the repairs that take no guess.
    Fixed,
}

/// Why an upload gets no result.
pub enum Refused {
    Invalid(String),
    TooLarge,
    TooSlow,
    Busy,
    /// A form was sent where the file itself is due.
    Multipart,
    NothingToConvert,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Refused {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

pub async fn check(visitor: Visitor, request: Request) -> Response {
    let (wanted, ending) = match visitor.query.format.as_str() {
        "" | "json" => (Wanted::Report(ReportFormat::Json), "json"),
        "text" => (Wanted::Report(ReportFormat::Text), "txt"),
        "csv" => (Wanted::Report(ReportFormat::Csv), "csv"),
        "html" => (Wanted::Report(ReportFormat::Html), "html"),
        "xlsx" => (Wanted::Report(ReportFormat::Xlsx), "xlsx"),
        "fragment" => (Wanted::Fragment, "html"),
        _ => return refusal(StatusCode::BAD_REQUEST, "format: json, text, csv, html, xlsx"),
    };
    respond(visitor, request, wanted, ending).await
}

pub async fn convert(visitor: Visitor, request: Request) -> Response {
    respond(visitor, request, Wanted::Onix, "xml").await
}

pub async fn fix(visitor: Visitor, request: Request) -> Response {
    respond(visitor, request, Wanted::Fixed, "xml").await
}

async fn respond(visitor: Visitor, request: Request, wanted: Wanted, ending: &str) -> Response {
    let is_form = is_multipart(request.headers());
    let mut body = request.into_body().into_data_stream();
    let result =
        if is_form { Err(Refused::Multipart) } else { process(&visitor, &mut body, wanted).await };
    match result {
        Ok(result) => typed(ending, stream(result)),
        Err(refused) => {
            drain(&mut body).await;
            let (status, message) = refused.explain(&visitor);
            with_retry(refusal(status, &message))
        }
    }
}

pub fn is_multipart(headers: &HeaderMap) -> bool {
    let kind = headers.get(header::CONTENT_TYPE).map(|kind| kind.as_bytes().to_ascii_lowercase());
    kind.is_some_and(|kind| kind.starts_with(b"multipart/"))
}

/// A client that is still sending would see a broken connection instead of the reason for a refusal.
pub async fn drain(body: &mut BodyDataStream) {
    let _ = timeout(Duration::from_secs(2), async { while let Some(Ok(_)) = body.next().await {} })
        .await;
}

pub fn with_retry(response: Response) -> Response {
    match response.status() {
        StatusCode::SERVICE_UNAVAILABLE => {
            ([(header::RETRY_AFTER, "30")], response).into_response()
        }
        _ => response,
    }
}

impl Refused {
    pub fn explain(self, visitor: &Visitor) -> (StatusCode, String) {
        let lang = visitor.lang;
        let limits = &visitor.site().limits;
        match self {
            Self::Invalid(message) => (StatusCode::BAD_REQUEST, message),
            Self::TooLarge => (
                StatusCode::PAYLOAD_TOO_LARGE,
                say!(lang, "web-too-large", mib = limits.upload_mib),
            ),
            Self::TooSlow => (
                StatusCode::REQUEST_TIMEOUT,
                say!(lang, "web-too-slow", seconds = limits.time.as_secs()),
            ),
            Self::Busy => (StatusCode::SERVICE_UNAVAILABLE, lang.word("web-busy")),
            Self::Multipart => (StatusCode::UNSUPPORTED_MEDIA_TYPE, lang.word("web-multipart")),
            Self::NothingToConvert => {
                (StatusCode::UNPROCESSABLE_ENTITY, lang.word("web-nothing-to-convert"))
            }
            Self::Failed(error) => visitor.explain(&error),
        }
    }
}

/// The last part of the name that a client gives its file.
pub fn file_name(given: &str) -> String {
    let name = given.rsplit(['/', '\\']).next().filter(|name| !name.is_empty());
    printable(&clip(name.unwrap_or("upload"), 200)).into_owned()
}

async fn process(
    visitor: &Visitor,
    body: &mut BodyDataStream,
    wanted: Wanted,
) -> Result<File, Refused> {
    let server = &visitor.server;
    let limits = &visitor.site().limits;
    let deadline = Instant::now() + limits.time;
    let options = options_for(visitor)?;
    let admitted = server.admitted.clone().try_acquire_owned().map_err(|_| Refused::Busy)?;
    let upload = timeout_at(deadline, receive(body, limits.upload_mib << 20))
        .await
        .map_err(|_| Refused::TooSlow)??;
    let running = timeout_at(deadline, server.running.clone().acquire_owned())
        .await
        .map_err(|_| Refused::Busy)?;

    let presentation = Presentation {
        understood: options.keeps_all_understood,
        is_adjusted: is_adjusted(visitor),
        ..visitor.presentation()
    };
    let job = Job {
        name: file_name(&visitor.query.name),
        options,
        registry: visitor.site().registry.clone(),
        has_portal: server.portal.is_some(),
        wanted,
        presentation,
        deadline,
    };
    // The permits go with the work, which does not stop when its client does.
    let result = blocking(move || job.run(upload).inspect(|_| drop((admitted, running)))).await;
    match result {
        Ok(result) => result.ok_or(Refused::NothingToConvert),
        Err(_) if Instant::now() >= deadline => Err(Refused::TooSlow),
        Err(error) => Err(error.into()),
    }
}

/// The site's options, with what the visitor may settle about their own file.
fn options_for(visitor: &Visitor) -> Result<Options, Refused> {
    let query = &visitor.query;
    let mut options = visitor.site().options.clone();
    if !query.encoding.is_empty() {
        options.set_encoding(&query.encoding)?;
    }
    if !query.date_order.is_empty() {
        options.set_date_order(&query.date_order)?;
    }
    for (key, value) in query.all.iter().filter(|(_, value)| !value.trim().is_empty()) {
        match key.split_once('.') {
            Some(("column", theirs)) => options.map_column(theirs, value)?,
            Some(("default", ours)) => options.set_default(ours, value)?,
            None if key == "ignore" => {
                value.split(';').try_for_each(|theirs| options.map_column(theirs, "ignore"))?
            }
            _ => options.keeps_all_understood |= key == "understood" && value == "true",
        }
    }
    Ok(options)
}

/// Whether the visitor has settled anything that their file does not say.
fn is_adjusted(visitor: &Visitor) -> bool {
    let mut given = visitor.query.all.iter().filter(|(_, value)| !value.trim().is_empty());
    given.any(|(key, _)| {
        let kind = key.split_once('.').map_or(key.as_str(), |(kind, _)| kind);
        ["encoding", "date_order", "column", "default", "ignore"].contains(&kind)
    })
}

pub async fn receive(body: &mut BodyDataStream, limit: u64) -> Result<File, Refused> {
    if axum::body::HttpBody::size_hint(body).lower() > limit {
        return Err(Refused::TooLarge);
    }
    spool(body, limit).await
}

pub async fn spool<E: ToString>(
    body: &mut (impl Stream<Item = Result<Bytes, E>> + Unpin),
    limit: u64,
) -> Result<File, Refused> {
    let mut file = tempfile::tempfile()?;
    let mut size = 0;
    while let Some(bytes) = body.next().await {
        let bytes = bytes.map_err(|error| Refused::Invalid(error.to_string()))?;
        size += bytes.len() as u64;
        if size > limit {
            return Err(Refused::TooLarge);
        }
        file.write_all(&bytes)?;
    }
    file.rewind()?;
    Ok(file)
}

struct Job {
    name: String,
    options: Options,
    registry: Option<std::path::PathBuf>,
    has_portal: bool,
    wanted: Wanted,
    presentation: Presentation,
    deadline: Instant,
}

impl Job {
    fn in_time(&self) -> Result<()> {
        let is_late = Instant::now() >= self.deadline;
        if is_late { Err(io::Error::from(io::ErrorKind::TimedOut).into()) } else { Ok(()) }
    }

    fn input<'a>(&self, upload: &'a mut File) -> Input<'a> {
        Input::Stream { name: self.name.clone(), source: upload }
    }

    /// The result, or none if there is no record to convert.
    fn run(self, mut upload: File) -> Result<Option<File>> {
        let mut out = BufWriter::new(tempfile::tempfile()?);
        match self.wanted {
            Wanted::Report(format) => {
                let mut renderer = format.renderer(self.presentation);
                self.check(&mut upload, |report| renderer.feed(&mut out, report))?;
                renderer.end(&mut out)?;
            }
            Wanted::Fragment => self.write_fragment(&mut upload, &mut out)?,
            Wanted::Onix => match self.convert(&mut upload)? {
                Some(conversion) => onix::write_conversion(&mut out, conversion, None)?,
                None => return Ok(None),
            },
            Wanted::Fixed => {
                let message = Message::of(self.input(&mut upload), &self.options)?;
                return message.fix(&self.options, &mut |_| self.in_time()).map(Some);
            }
        }
        Ok(Some(rewound(out)?))
    }

    fn for_each_feed(
        &self,
        upload: &mut File,
        mut visit: impl FnMut(Feed, &mut Check) -> Result<()>,
    ) -> Result<()> {
        let registry = self.registry.as_ref().map(Registry::open_read_only).transpose()?;
        let mut check = Check::start(registry.as_ref(), Actor::Visitor)?;
        upload.rewind()?;
        self.input(upload).for_each_feed(&self.options, &|_| (), &mut |feed| {
            self.in_time()?;
            visit(feed?, &mut check)
        })
    }

    fn check(
        &self,
        upload: &mut File,
        mut visit: impl FnMut(&mut FeedReport) -> Result<()>,
    ) -> Result<()> {
        self.for_each_feed(upload, |feed, check| {
            visit(&mut check.feed_observed(feed, &self.options, &mut |_, _| self.in_time())?)
        })
    }

    fn write_fragment(&self, upload: &mut File, out: &mut dyn Write) -> Result<()> {
        let mut renderer = Html::unframed(self.presentation);
        let mut advice = Advice::default();
        self.check(upload, |report| {
            advice.note(report);
            renderer.feed(out, report)
        })?;
        renderer.end(out)?;
        if advice.lacks_headings() {
            self.for_each_feed(upload, |feed, _| {
                advice.offer_headings(feed.into_unknown_headings(&self.options)?);
                Ok(())
            })?;
        }
        Ok(write_markup(out, advice.markup(self.presentation, self.has_portal))?)
    }

    /// None if no record is accepted.
    fn convert(&self, upload: &mut File) -> Result<Option<Conversion>> {
        let mut conversion = Conversion::default();
        self.for_each_feed(upload, |feed, check| {
            conversion.add(feed, &self.options, check, &mut |_, _| self.in_time()).map(drop)
        })?;
        Ok(Some(conversion).filter(Conversion::has_record))
    }
}

fn rewound(out: BufWriter<File>) -> Result<File> {
    let mut file = out.into_inner().map_err(io::Error::from)?;
    file.rewind()?;
    Ok(file)
}

/// A body of any size, which waits in a temporary file.
pub fn spooled(write: impl FnOnce(&mut dyn Write) -> Result<()>) -> Result<Body> {
    let mut out = BufWriter::new(tempfile::tempfile()?);
    write(&mut out)?;
    Ok(stream(rewound(out)?))
}

fn stream(mut file: File) -> Body {
    Body::from_stream(futures_util::stream::iter(std::iter::from_fn(move || {
        let mut piece = Vec::new();
        (&mut file)
            .take(1 << 16)
            .read_to_end(&mut piece)
            .map(|count| (count > 0).then_some(piece))
            .transpose()
    })))
}
