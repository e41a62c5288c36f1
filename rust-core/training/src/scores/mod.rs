//! Scores the analysis on the public recordings. Each patient is analysed by networks that were
//! fitted without that patient.

mod af;
mod alarms;
mod beats;
mod block;
mod cinc2017;
mod classes;
mod episodes;
mod examiner;
mod figure;
mod intervals;
mod made_up;
mod noise;
mod pauses;
mod share;
mod spans;
mod strips;
mod svdb;
mod urgency;
mod ventricular;

use examiner::Analysed;
pub use examiner::Examiner;
pub use figure::Figure;

/// Rows of the table that can be scored on their own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Group {
    /// Beat detection in mitdb, qtdb, ludb and nstdb.
    Beats,
    /// Beat classes in mitdb and qtdb.
    Classes,
    /// False findings in nstdb's noise.
    Noise,
    /// AF in ltafdb's intervals and in mitdb.
    Af,
    /// Pauses in mitdb.
    Pauses,
    /// The rhythm of cinc2017's strips.
    Cinc2017,
    /// PR, QRS and QT in ludb.
    Intervals,
    /// Ventricular tachycardia, fibrillation and asystole in vfdb and cudb.
    Ventricular,
    /// The bedside alarms of cinc2015.
    Alarms,
    /// AV block, and false block in every set.
    Block,
    /// Flutter, long PR and wide QRS in strips.
    Strips,
    /// Beat classes and ventricular runs in svdb.
    Svdb,
    /// Healthy people and harmless strips that are sent to a doctor.
    Urgency,
    /// Block, standstill and artefact that were made in real recordings.
    MadeUp,
}

impl Group {
    fn figures(self, examiner: &Examiner) -> Option<Vec<Figure>> {
        match self {
            Self::Beats => beats::figures(examiner),
            Self::Classes => classes::figures(examiner),
            Self::Noise => noise::figures(examiner),
            Self::Af => af::figures(examiner),
            Self::Pauses => pauses::figures(examiner),
            Self::Cinc2017 => cinc2017::figures(examiner),
            Self::Intervals => intervals::figures(examiner),
            Self::Ventricular => ventricular::figures(examiner),
            Self::Alarms => alarms::figures(examiner),
            Self::Block => block::figures(examiner),
            Self::Strips => strips::figures(examiner),
            Self::Svdb => svdb::figures(examiner),
            Self::Urgency => urgency::figures(examiner),
            Self::MadeUp => made_up::figures(examiner),
        }
    }
}

fn percent(part: f64, rest: f64) -> f64 {
    100.0 * part / (part + rest)
}
