//! Keeps a fault that every record has from swelling the registry.

use foldhash::HashMap;

use crate::model::finding::Finding;
use crate::model::message::Name;
use crate::model::outcome::RecordReport;
use crate::rules::schema::trade_schema::is_remark;

/// So many remarks of one kind are stored. All are counted.
pub const OF_ONE_KIND: u64 = 20;
const KINDS: usize = 200;

#[derive(Default)]
pub struct TradeQuota(HashMap<(Name, Option<String>, bool), u64>);

impl TradeQuota {
    /// Takes from a `record` the remarks of which enough have been kept.
    pub fn apply(&mut self, record: &mut RecordReport) {
        record.findings.retain(|finding| !is_remark(finding) || self.has_room_for(finding));
    }

    fn has_room_for(&mut self, finding: &Finding) -> bool {
        let kind = (finding.message.id.clone(), finding.path.clone(), finding.suggestion.is_some());
        if self.0.len() >= KINDS && !self.0.contains_key(&kind) {
            return false;
        }
        let count = self.0.entry(kind).or_default();
        *count += 1;
        *count <= OF_ONE_KIND
    }
}
