//! Cuts a long list into pages. The query parameter `page` counts them from 1.

use maud::{Markup, html};

use super::Visitor;
use crate::report::words::say;

pub const PAGE_SIZE: u64 = 50;
/// Far past any list, and low enough for its offset to be a number in SQL.
const LAST_PAGE: u64 = u32::MAX as u64;

impl Visitor {
    /// How many rows come before the page that was asked for.
    pub(super) fn offset(&self) -> u64 {
        (self.page_number() - 1) * PAGE_SIZE
    }

    /// Which of `total` rows the page shows, with links to the pages beside it. An empty list has
    /// no pager.
    pub(super) fn pager(&self, total: u64) -> Markup {
        let lang = self.lang;
        let page = self.page_number();
        let pages = total.div_ceil(PAGE_SIZE);
        let shown = if page > pages {
            say!(lang, "pager-past-end", total = lang.count(total))
        } else {
            let first = lang.count(self.offset() + 1);
            let last = lang.count(total.min(page * PAGE_SIZE));
            say!(lang, "pager-shown", first = first, last = last, total = lang.count(total))
        };
        html! {
            @if total > 0 {
                nav.pager aria-label=(lang.word("pager-name")) {
                    @if page > 1 {
                        a rel="prev" href=(self.link_to_page(pages.min(page - 1))) {
                            (lang.word("pager-previous"))
                        }
                        " "
                    }
                    span { (shown) }
                    @if page < pages {
                        " "
                        a rel="next" href=(self.link_to_page(page + 1)) { (lang.word("pager-next")) }
                    }
                }
            }
        }
    }

    fn page_number(&self) -> u64 {
        self.query.get("page").and_then(|page| page.parse().ok()).unwrap_or(1).clamp(1, LAST_PAGE)
    }

    fn link_to_page(&self, page: u64) -> String {
        let query = form_urlencoded::Serializer::new(String::new())
            .extend_pairs(self.query.all.iter().filter(|(key, _)| key != "page"))
            .append_pair("page", &page.to_string())
            .finish();
        format!("?{query}")
    }
}
