//! Results as text, JSON, CSV and HTML, for the command line and the web alike, and the catalogues
//! that word them.
//!
//! Rendering waits for the end of a feed, so that a report never claims what was not committed.

mod csv;
pub mod explanation;
mod facts;
mod format;
mod grid;
pub mod html;
mod json;
pub mod letters;
pub mod notice;
pub mod output;
pub mod page;
pub mod publisher;
mod reconciliation;
mod registration;
mod renderer;
pub mod review;
pub mod statistics;
pub mod submission;
pub mod template;
mod text;
mod trade;
pub mod understood;
pub mod undoing;
mod universal;
mod wording;
pub mod words;
mod xlsx;

pub use facts::{ChangedFact, changed_facts, differences, public_facts, registration_facts};
pub use format::ReportFormat;
pub use grid::Grid;
pub use registration::{HIT_COLUMNS, HistoryJson, RegistrationJson, hit_cells};
pub use renderer::{Presentation, Renderer};
pub use text::write_warnings;
pub use wording::{FindingText, change_cells, isbn_fault};
