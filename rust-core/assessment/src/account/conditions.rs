//! The marked stretches, gathered by name, and what is said of how they differ.

use std::ops::Range;

use super::table::{Cell, Column};
use super::{Account, Context, Part, Table, level};
use crate::say;

/// A shorter stretch before the first marker is only the time that it took to set it.
const LEAST_UNMARKED_S: f64 = 10.0;
/// A file may have a new name at every marker, and no page compares so many.
const MOST_CONDITIONS: usize = 12;

/// All the stretches of one name.
pub(super) struct Condition {
    pub name: String,
    pub spans: Vec<Range<f64>>,
}

impl Condition {
    pub(super) fn holds(&self, time_s: f64) -> bool {
        self.spans.iter().any(|span| span.contains(&time_s))
    }
}

/// One condition's row in the comparison.
pub(super) struct Measured<'a> {
    pub condition: &'a Condition,
    /// What the headline compares.
    pub main: Option<f64>,
    pub cells: Vec<Cell>,
}

impl Context {
    /// In the order in which each first came.
    pub(super) fn conditions(&self) -> Vec<Condition> {
        let mut conditions = Vec::new();
        if let Some(first) = self.markers.first().filter(|it| it.start_s >= LEAST_UNMARKED_S) {
            let name = say!(self.language, "account-before", name = first.name);
            let span = 0.0..first.start_s;
            conditions.push(Condition { name, spans: Vec::from([span]) });
        }
        for marker in &self.markers {
            let span = marker.start_s..marker.end_s;
            match conditions.iter().position(|it| it.name == marker.name) {
                Some(known) => conditions[known].spans.push(span),
                None if conditions.len() == MOST_CONDITIONS => {}
                None => conditions.push(Condition { name: marker.name.clone(), spans: vec![span] }),
            }
        }
        conditions
    }

    /// The headline and the table. `measure` names what the headline compares.
    pub(super) fn compare(
        &self,
        measure: &str,
        columns: Vec<Column>,
        rows: Vec<Measured>,
    ) -> Account {
        if rows.is_empty() {
            return Account::default();
        }
        let language = self.language;
        let mut known: Vec<_> =
            rows.iter().filter_map(|it| Some((it.main?, &it.condition.name))).collect();
        known.retain(|it| it.0 > 0.0);
        known.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (headline, text) = match known[..] {
            [(least, lower), .., (most, higher)] => {
                let times = level(most / least);
                let headline = say!(language, "account-ratio", measure, higher, times, lower);
                (headline, say!(language, "account-one-session"))
            }
            _ => (say!(language, "account-no-comparison"), say!(language, "account-needs-two")),
        };
        let first = [
            Column::shown("condition", language.word("account-condition")),
            Column::shown("marked_s", language.word("account-marked-s")),
        ];
        let row = |Measured { condition, cells, .. }: Measured| {
            let marked_s: f64 = condition.spans.iter().map(|span| span.end - span.start).sum();
            [Cell::Text(condition.name.clone()), marked_s.into()].into_iter().chain(cells).collect()
        };
        let columns = first.into_iter().chain(columns).collect();
        let rows = rows.into_iter().map(row).collect();
        let table = Table::new("conditions", language.word("account-conditions"), columns, rows);
        let parts = vec![Part::Table(Table { compares: true, ..table })];
        Account { headline: Some(headline), text, parts, course: Vec::new() }
    }

    /// Measures over time, each row with the marker that then held.
    pub(super) fn course(
        &self,
        name: &'static str,
        keys: impl IntoIterator<Item = String>,
        rows: impl Iterator<Item = (f64, Vec<Cell>)>,
    ) -> Table {
        let keys = ["time_s", "condition"].map(str::to_owned).into_iter().chain(keys);
        let row = |(time_s, cells): (f64, Vec<Cell>)| {
            let marker = self.markers.iter().rfind(|it| (it.start_s..it.end_s).contains(&time_s));
            let name = marker.map(|it| it.name.clone()).unwrap_or_default();
            [time_s.into(), Cell::Text(name)].into_iter().chain(cells).collect()
        };
        Table::new(name, "", keys.map(Column::saved).collect(), rows.map(row).collect())
    }
}
