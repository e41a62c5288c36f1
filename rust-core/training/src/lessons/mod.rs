//! One lesson for each network: its layers, and how its examples are made.

pub(crate) mod finder;
pub(crate) mod origin;
pub(crate) mod referee;
pub(crate) mod rhythm;
pub(crate) mod strip;
pub(crate) mod waves;

use leadline_signal::ecg::stages::resampler::Resampler;
use leadline_testkit::sets::{Part, Record, Set};

use crate::chance::Chance;
use crate::grafts::graft;
use crate::noise::Noises;
use crate::patients::Patient;
use crate::records::{Ecg, LESSON_HZ};

const GRAFTED_SHARE: f32 = 0.35;

/// All that the lessons draw on.
pub(crate) struct Material {
    pub mitdb: Vec<Patient>,
    pub qtdb: Vec<Patient>,
    pub ludb: Vec<Patient>,
    pub ltafdb: Vec<Record>,
    pub cinc2017: Vec<Record>,
    pub noises: Noises,
}

impl Material {
    pub(crate) fn load() -> Option<Self> {
        let patients = |set: Set, leads| {
            Some(set.records(Part::All)?.into_iter().map(|it| Patient::load(it, leads)).collect())
        };
        Some(Self {
            mitdb: patients(Set::Mitdb, 2)?,
            qtdb: patients(Set::Qtdb, 2)?,
            ludb: patients(Set::Ludb, 12)?,
            ltafdb: Set::Ltafdb.records(Part::All)?,
            cinc2017: Set::Cinc2017.records(Part::All)?,
            noises: Noises::load(&Set::Nstdb.records(Part::All)?),
        })
    }
}

/// The patients that a network may learn from: all, or all but one fold.
pub(crate) struct Teachers<'a>(pub [Vec<&'a Patient>; 3]);

impl<'a> Teachers<'a> {
    pub(crate) fn new(material: &'a Material, left_out: Option<usize>) -> Self {
        let sets = [&material.mitdb, &material.qtdb, &material.ludb];
        Self(sets.map(|set| {
            set.iter().filter(|patient| Some(patient.record.fold) != left_out).collect()
        }))
    }

    /// `odds` are those of mitdb, qtdb, ludb and a made-up patient.
    pub(crate) fn excerpt(
        &self,
        odds: [usize; 4],
        seconds: f64,
        speed: f64,
        chance: &mut Chance,
    ) -> Ecg {
        let mut lot = chance.below(odds.iter().sum());
        for (set, odds) in self.0.iter().zip(odds) {
            let Some(rest) = lot.checked_sub(odds) else {
                let mut ecg = chance.pick(set).excerpt(seconds, speed, chance);
                if chance.happens(GRAFTED_SHARE) {
                    let donors = &self.0[usize::from(chance.happens(0.35))];
                    graft(&mut ecg, &chance.pick(donors).excerpt(12.0, speed, chance), chance);
                }
                return ecg;
            };
            lot = rest;
        }
        let drawn = crate::drawn::patient(seconds * speed, chance);
        Ecg {
            rate_hz: LESSON_HZ * speed,
            labels: drawn.labels.cut(0.0..seconds * speed, speed),
            ..drawn
        }
    }
}

/// Speeds at which a record is played, each with its resampler, which is slow to make.
pub(crate) struct Speeds(Vec<(f64, Resampler)>);

impl Speeds {
    pub(crate) fn up_to(fastest: f64) -> Self {
        let speeds = [-4, -3, -2, -1, -1, 0, 0, 0, 1, 1, 2, 3, 4]
            .map(|step| fastest.powf(f64::from(step) / 4.0));
        Self(speeds.map(|speed| (speed, Resampler::new(LESSON_HZ * speed))).into())
    }

    pub(crate) fn any(&self, chance: &mut Chance) -> (f64, &Resampler) {
        let (speed, resampler) = chance.pick(&self.0);
        (*speed, resampler)
    }
}
