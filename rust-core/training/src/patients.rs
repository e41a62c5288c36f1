//! The labelled signals that lessons draw on, cut, mixed and played at other speeds.

use leadline_testkit::sets::{Record, Set};

use crate::chance::Chance;
use crate::labels::Labels;
use crate::records::{Ecg, LESSON_HZ, at_lesson_rate};

pub(crate) struct Patient {
    pub record: Record,
    pub leads: Vec<Vec<f32>>,
    pub labels: Labels,
    /// The times of the beats that are not normal.
    odd_beats_s: Vec<f64>,
}

impl Patient {
    pub(crate) fn load(record: Record, leads: usize) -> Self {
        let mut labels = Labels::of(&record);
        if record.set == Set::Cudb {
            // It calls every beat N, and labels none in fibrillation.
            labels.beats.iter_mut().for_each(|beat| beat.1 = 'Q');
            labels.unlabelled_s = labels.ventricular_flutter_s.clone();
        }
        let odd = labels.beats.iter().filter(|beat| !matches!(beat.1, 'N' | 'P'));
        let odd_beats_s = odd.map(|beat| beat.0).collect();
        let leads = (0..leads).map(|lead| at_lesson_rate(&record, lead)).collect();
        Self { record, leads, labels, odd_beats_s }
    }

    /// About `seconds` of some lead, or of a blend of two, which is the lead of other electrodes.
    pub(crate) fn excerpt(&self, seconds: f64, speed: f64, chance: &mut Chance) -> Ecg {
        let len = ((seconds * speed * LESSON_HZ) as usize).min(self.leads[0].len());
        let latest = self.leads[0].len() - len;
        let mut first = chance.below(latest);
        if self.odd_beats_s.len() > 3 && chance.happens(0.5) {
            let odd = (chance.pick(&self.odd_beats_s) * LESSON_HZ) as usize;
            first = odd.saturating_sub(chance.below(len)).min(latest);
        }
        self.cut(first, len, speed, chance)
    }

    /// As [`Self::excerpt`], with `time_s` somewhere in it. Also gives where it starts.
    pub(crate) fn excerpt_around(
        &self,
        time_s: f64,
        seconds: f64,
        speed: f64,
        chance: &mut Chance,
    ) -> (Ecg, f64) {
        let len = ((seconds * speed * LESSON_HZ) as usize).min(self.leads[0].len());
        let first = ((time_s * LESSON_HZ) as usize).saturating_sub(chance.below(len));
        let first = first.min(self.leads[0].len() - len);
        (self.cut(first, len, speed, chance), first as f64 / LESSON_HZ)
    }

    pub(crate) fn duration_s(&self) -> f64 {
        self.leads[0].len() as f64 / LESSON_HZ
    }

    fn cut(&self, first: usize, len: usize, speed: f64, chance: &mut Chance) -> Ecg {
        // A Holter's second lead often hides beats that its labels have from the first. Of twelve leads,
        // the first two are most like what one pair of electrodes gives.
        let main = if self.leads.len() > 2 {
            let leads = if chance.happens(0.5) { 2 } else { self.leads.len() };
            chance.below(leads)
        } else if self.record.set == Set::Strips {
            usize::from(chance.happens(0.8))
        } else {
            usize::from(chance.happens(0.2)).min(self.leads.len() - 1)
        };
        let other = (main + 1 + chance.below(self.leads.len() - 1)) % self.leads.len();
        let share =
            if other != main && chance.happens(0.5) { chance.between(-0.9, 0.9) } else { 0.0 };
        let sign = if chance.happens(0.6) { 1.0 } else { -1.0 };
        let pairs = self.leads[main][first..][..len].iter().zip(&self.leads[other][first..]);
        Ecg {
            rate_hz: LESSON_HZ * speed,
            samples: pairs.map(|(main, other)| sign * (main + share * other)).collect(),
            labels: self
                .labels
                .cut(first as f64 / LESSON_HZ..(first + len) as f64 / LESSON_HZ, speed),
        }
    }
}
