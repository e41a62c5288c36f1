//! Analyses each record with the networks of its patient's fold.

use std::collections::HashMap;
use std::sync::OnceLock;

use leadline_signal::ecg::Findings;
use leadline_signal::ecg::stages::models::{Models, SHIPPED};
use leadline_signal::ecg::stages::survey::survey;
use leadline_testkit::sets::{FOLDS, Part, Record, Set, Signal};
use rayon::prelude::*;

use super::{Figure, Group};
use crate::labels::Labels;

/// A record, what is true of it, and what was found in it.
pub(super) struct Analysed {
    pub record: Record,
    pub labels: Labels,
    pub findings: Findings,
}

/// The networks that do the analysing, and the part of the data that they analyse.
pub struct Examiner {
    by_fold: Vec<Models>,
    part: Part,
    /// Several groups score the same set.
    analysed: HashMap<Set, OnceLock<Option<Vec<Analysed>>>>,
}

impl Examiner {
    /// Each patient meets networks that never saw that patient.
    pub fn of_left_out_patients(part: Part) -> Self {
        Self::new((0..FOLDS).map(|fold| crate::school::load(Some(fold))).collect(), part)
    }

    /// The product's own networks. They were fitted to these patients, so their scores flatter them.
    pub fn of_shipped_networks(part: Part) -> Self {
        Self::new(vec![SHIPPED.clone(); FOLDS], part)
    }

    fn new(by_fold: Vec<Models>, part: Part) -> Self {
        Self { by_fold, part, analysed: Set::ALL.map(|set| (set, OnceLock::new())).into() }
    }

    /// The rows of `groups`. `None` without the public recordings that they need.
    pub fn figures(&self, groups: &[Group]) -> Option<Vec<Figure>> {
        let mut figures = Vec::new();
        for group in groups {
            figures.extend(group.figures(self)?);
        }
        Some(figures)
    }

    /// What the networks of the record's fold find in `signal`.
    pub fn analyze(&self, record: &Record, signal: &Signal) -> Findings {
        let models = self.models(record);
        let Ok(survey) = survey(&mut (&signal.millivolts[..], signal.rate_hz), models);
        survey.conclude(models)
    }

    pub(super) fn models(&self, record: &Record) -> &Models {
        &self.by_fold[record.fold]
    }

    pub(super) fn records(&self, set: Set) -> Option<Vec<Record>> {
        set.records(self.part)
    }

    /// The scored channel of each record of a set.
    pub(super) fn analysed(&self, set: Set) -> Option<&[Analysed]> {
        let analyze_set = || Some(self.analyze_each(&self.records(set)?, Record::signal));
        self.analysed[&set].get_or_init(analyze_set).as_deref()
    }

    /// As [`Self::analysed`], one set after the other.
    pub(super) fn analysed_sets(&self, sets: &[Set]) -> Option<Vec<&Analysed>> {
        let mut all = Vec::new();
        for &set in sets {
            all.extend(self.analysed(set)?);
        }
        Some(all)
    }

    /// Analyses the signal that `read` makes of each record, on every core.
    pub(super) fn analyze_each(
        &self,
        records: &[Record],
        read: impl Fn(&Record) -> Signal + Sync,
    ) -> Vec<Analysed> {
        let analyze_one = |record: &Record| Analysed {
            record: *record,
            labels: Labels::of(record),
            findings: self.analyze(record, &read(record)),
        };
        records.par_iter().map(analyze_one).collect()
    }
}
