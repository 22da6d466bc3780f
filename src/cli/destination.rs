//! Where a result goes, and in which format.

use std::io::{self, BufWriter, Write};
use std::path::Path;

use anstream::{AutoStream, ColorChoice};

use crate::files::whole::WholeFile;
use crate::model::error::Result;
use crate::report::ReportFormat;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
    Html,
    Onix,
    Jsonl,
    Marcxml,
    Marc,
    Xlsx,
    Svg,
}

impl Format {
    pub const OF_REPORTS: &[Self] = &[Self::Text, Self::Json, Self::Csv, Self::Html, Self::Xlsx];
    /// The formats of a listing.
    pub const READABLE: &[Self] = &[Self::Text, Self::Json, Self::Csv, Self::Html];

    pub fn implied_by(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" => Self::Json,
            "csv" => Self::Csv,
            "html" | "htm" => Self::Html,
            "xml" | "onx" | "onix" => Self::Onix,
            "jsonl" | "ndjson" => Self::Jsonl,
            "marcxml" | "mrcx" => Self::Marcxml,
            "mrc" | "marc" => Self::Marc,
            "xlsx" => Self::Xlsx,
            "svg" => Self::Svg,
            _ => return None,
        })
    }

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn of_report(self) -> Option<ReportFormat> {
        match self {
            Self::Text => Some(ReportFormat::Text),
            Self::Json => Some(ReportFormat::Json),
            Self::Csv => Some(ReportFormat::Csv),
            Self::Html => Some(ReportFormat::Html),
            Self::Xlsx => Some(ReportFormat::Xlsx),
            _ => None,
        }
    }
}

pub enum Destination {
    Stream { writer: BufWriter<Box<dyn Write>>, has_colour: bool },
    File(WholeFile),
}

impl Destination {
    pub fn stdout() -> Self {
        Self::stream(io::stdout())
    }

    pub fn stderr() -> Self {
        Self::stream(io::stderr())
    }

    fn stream<S: anstream::stream::RawStream + anstream::stream::AsLockedWrite + 'static>(
        raw: S,
    ) -> Self {
        let has_colour = AutoStream::choice(&raw) != ColorChoice::Never;
        // The wrapper is what makes colour work in an old Windows console. Without colour it would
        // only cost time.
        let writer: Box<dyn Write> =
            if has_colour { Box::new(AutoStream::auto(raw)) } else { Box::new(raw) };
        Self::Stream { writer: BufWriter::with_capacity(1 << 16, writer), has_colour }
    }

    pub fn file(path: &Path) -> Result<Self> {
        super::interrupt::watch();
        WholeFile::create(path).map(Self::File)
    }

    pub fn has_colour(&self) -> bool {
        matches!(self, Self::Stream { has_colour: true, .. })
    }

    pub fn finish(self) -> Result<()> {
        match self {
            Self::Stream { mut writer, .. } => Ok(writer.flush()?),
            Self::File(file) => file.finish(),
        }
    }

    fn writer(&mut self) -> &mut dyn Write {
        match self {
            Self::Stream { writer, .. } => writer,
            Self::File(file) => file,
        }
    }
}

impl Write for Destination {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer().flush()
    }
}
