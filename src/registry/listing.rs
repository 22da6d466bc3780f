//! The desk's lists: one page of the rows that match a search, and how many match in all.

use rusqlite::params_from_iter;
use rusqlite::types::Value;

use super::columns::key;
use super::handle::Snapshot;
use crate::model::desk::tax_key;
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Prefix};
use crate::model::portal::ApprovalStatus;
use crate::model::text::fold;

const MOST_WORDS: usize = 10;

const ISBN_DIGITS: usize = 13;
/// Fewer digits than these are taken for an id or for part of a name.
const FEWEST_PREFIX_DIGITS: usize = 6;

/// Which part of a list is wanted. A list heeds the conditions that apply to it.
#[derive(Clone, Debug, Default)]
pub struct Query {
    /// Words that must all occur, whatever their case and accents.
    pub text: String,
    pub publisher: Option<u64>,
    /// Pending things are listed oldest first, as they are to be decided.
    pub status: Option<ApprovalStatus>,
    pub actor: Option<String>,
    pub action: Option<String>,
    /// Timestamps: the first that counts, and the first that no longer does.
    pub from: Option<String>,
    pub until: Option<String>,
    pub offset: u64,
    pub limit: u64,
}

#[derive(Clone, Copy)]
pub enum List {
    Publishers,
    Accounts,
    Submissions,
    Appeals,
    Applications,
    OpenDoubts,
    Batches,
    Audit,
    Mail,
}

pub struct Page<T> {
    pub items: Vec<T>,
    /// On all pages.
    pub total: u64,
}

/// SQL conditions, with the values of their parameters.
#[derive(Default)]
struct Conditions {
    sql: Vec<String>,
    values: Vec<Value>,
}

impl Conditions {
    fn parameter(&mut self, value: impl Into<Value>) -> String {
        self.values.push(value.into());
        format!("?{}", self.values.len())
    }

    fn require(&mut self, sql: &str) {
        self.sql.push(sql.to_owned());
    }

    /// `left` ends with its operator.
    fn compare(&mut self, left: &str, value: Option<impl Into<Value>>) {
        if let Some(value) = value {
            let parameter = self.parameter(value);
            self.sql.push(format!("{left} {parameter}"));
        }
    }

    fn has_words(&mut self, folded_column: &str, text: &str) -> String {
        let text = fold(text);
        let words = text.split(' ').take(MOST_WORDS);
        let tests =
            words.map(|it| format!("instr({folded_column}, {})", self.parameter(it.to_owned())));
        tests.collect::<Vec<_>>().join(" AND ")
    }

    fn search(&mut self, columns: &str, text: &str) {
        if !text.is_empty() {
            let test = self.has_words(&format!("searchable(concat_ws(' ', {columns}))"), text);
            self.sql.push(test);
        }
    }

    /// By any name, or by the whole of an id, a tax id or an address, or by a prefix or an ISBN.
    fn search_publishers(&mut self, text: &str) {
        if text.is_empty() {
            return;
        }
        let whole = self.parameter(text.to_owned());
        // Apart, most of these can use an index.
        let mut ids = vec![
            format!("SELECT id FROM publisher WHERE {}", self.has_words("name_key", text)),
            format!(
                "SELECT publisher FROM publisher_name WHERE {}",
                self.has_words("searchable(name)", text)
            ),
            format!("SELECT id FROM publisher WHERE id = {whole}"),
            format!("SELECT id FROM publisher WHERE tax_key = {}", self.parameter(tax_key(text))),
            format!("SELECT id FROM publisher WHERE email = {whole} COLLATE NOCASE"),
            format!("SELECT id FROM publisher WHERE city = {whole} COLLATE NOCASE"),
        ];
        if let Some([first, last]) = numbers_starting_with(text) {
            ids.push(format!(
                "SELECT publisher FROM current_prefix WHERE lowest <= {last} AND highest >= {first}"
            ));
        }
        self.sql.push(format!("id IN ({})", ids.join(" UNION ALL ")));
    }
}

/// A prefix of ten digits, such as 978-99961-60, can pass for an ISBN-10.
fn isbn_in(text: &str) -> Option<Isbn> {
    let is_short = text.matches(|c: char| c.is_ascii_digit()).count() < ISBN_DIGITS;
    let may_be_a_prefix = is_short && Prefix::starts_like_one(text);
    text.parse().ok().filter(|_| !may_be_a_prefix)
}

fn numbers_starting_with(text: &str) -> Option<[u64; 2]> {
    let digits: String = text.chars().filter(char::is_ascii_digit).take(ISBN_DIGITS).collect();
    let start: u64 = digits.parse().ok().filter(|_| digits.len() >= FEWEST_PREFIX_DIGITS)?;
    let count = 10_u64.pow((ISBN_DIGITS - digits.len()) as u32);
    Some([start * count, (start + 1) * count - 1])
}

const PUBLISHER_NAME: &str = "(SELECT name FROM publisher p WHERE p.id = it.publisher)";
const PUBLISHER_OF_EVENT: &str = "(
    SELECT name FROM publisher p WHERE p.id = CASE
        WHEN action = 'assign' OR action LIKE 'publisher %' AND action <> 'publisher load'
            THEN CAST(subject AS INTEGER)
        WHEN action IN ('import', 'undo') THEN (SELECT publisher FROM batch WHERE id = subject)
        WHEN action LIKE 'submi%' THEN (SELECT publisher FROM submission WHERE id = subject)
    END)";

/// The events that name a number, and those of the batches and the doubts that changed it.
fn events_of_number(isbn: Isbn) -> String {
    format!(
        "(instr(concat(subject, ' ', replace(reason, '-', '')), '{isbn}')
          OR action LIKE 'review %' AND CAST(subject AS INTEGER) IN (SELECT id FROM doubt WHERE isbn = {isbn})
          OR action IN ('import', 'undo') AND CAST(subject AS INTEGER) IN (
            WITH RECURSIVE history (id) AS (
                SELECT version FROM registration WHERE isbn = {isbn}
                UNION SELECT previous FROM history CROSS JOIN version USING (id))
            SELECT batch FROM history CROSS JOIN version USING (id)
            UNION SELECT batch FROM number_event WHERE isbn = {isbn}))"
    )
}

/// The list's table, and what its rows must meet.
fn conditions_of(list: List, query: &Query) -> (&'static str, Conditions) {
    let mut conditions = Conditions::default();
    let text = query.text.as_str();
    let publisher = query.publisher.map(key);
    let status = query.status.map(|status| status.id().to_owned());
    let table = match list {
        List::Publishers => {
            conditions.require("merged_into IS NULL");
            conditions.search_publishers(text);
            "publisher"
        }
        List::Accounts => {
            conditions.compare("publisher =", publisher);
            conditions.search(&format!("login, email, {PUBLISHER_NAME}"), text);
            "account"
        }
        List::Submissions | List::Appeals => {
            if matches!(list, List::Appeals) {
                conditions.require("appeal IS NOT NULL");
            }
            conditions.compare("publisher =", publisher);
            conditions.compare("status =", status);
            conditions.search(&format!("id, file, {PUBLISHER_NAME}"), text);
            "submission"
        }
        List::Applications => {
            conditions.compare("status =", status);
            conditions
                .search("id, request ->> 'name', request ->> 'email', request ->> 'tax_id'", text);
            "application"
        }
        List::OpenDoubts => {
            conditions.require("status = 'open'");
            match isbn_in(text) {
                Some(isbn) => conditions.require(&format!("isbn = {isbn}")),
                None => conditions.search(
                    "isbn, sender, (SELECT title FROM version v WHERE v.id = old_version)",
                    text,
                ),
            }
            "doubt"
        }
        List::Batches => {
            conditions.search(&format!("id, file, sender, {PUBLISHER_NAME}"), text);
            "batch"
        }
        List::Audit => {
            conditions.compare("actor =", query.actor.clone());
            conditions.compare("action =", query.action.clone());
            conditions.compare("recorded_at >=", query.from.clone());
            conditions.compare("recorded_at <", query.until.clone());
            let columns = format!("actor, subject, reason, edits, {PUBLISHER_OF_EVENT}");
            match isbn_in(text) {
                Some(isbn) => conditions.require(&events_of_number(isbn)),
                None => conditions.search(&columns, text),
            }
            "audit"
        }
        List::Mail => {
            conditions.search("recipient, error", text);
            "mail"
        }
    };
    (table, conditions)
}

impl Snapshot<'_> {
    /// A page of `list`, with each row read by its id.
    pub fn page_of<T>(
        &self,
        list: List,
        query: &Query,
        read: impl Fn(u64) -> Result<Option<T>>,
    ) -> Result<Page<T>> {
        let (ids, total) = self.ids_in(list, query)?;
        let items = ids.into_iter().filter_map(|id| read(id).transpose());
        Ok(Page { items: items.collect::<Result<_>>()?, total })
    }

    fn ids_in(&self, list: List, query: &Query) -> Result<(Vec<u64>, u64)> {
        let (table, Conditions { sql, values }) = conditions_of(list, query);
        let order = match list {
            List::Publishers => "name_key",
            List::Accounts => "login",
            List::OpenDoubts => "id",
            _ if query.status == Some(ApprovalStatus::Pending) => "id",
            _ => "id DESC",
        };
        let clause =
            if sql.is_empty() { String::new() } else { format!("WHERE {}", sql.join(" AND ")) };
        let rows = format!("FROM {table} it {clause}");
        let ids = |ending: &str| -> Result<Vec<u64>> {
            let mut select =
                self.sql.prepare(&format!("SELECT id {rows} ORDER BY {order} {ending}"))?;
            Ok(select
                .query_map(params_from_iter(&values), |row| row.get(0))?
                .collect::<Result<_, _>>()?)
        };
        let (limit, offset) = (query.limit, query.offset);
        if query.text.is_empty() {
            let count = format!("SELECT count(*) {rows}");
            let total = self.sql.query_row(&count, params_from_iter(&values), |row| row.get(0))?;
            return Ok((ids(&format!("LIMIT {limit} OFFSET {offset}"))?, total));
        }
        // A search reads every row, and counting apart would read them again.
        let all = ids("")?;
        let total = all.len() as u64;
        Ok((all.into_iter().skip(offset as usize).take(limit as usize).collect(), total))
    }
}
