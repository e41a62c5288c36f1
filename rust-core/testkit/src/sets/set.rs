//! What each set is, which files it has, and where it comes from.

/// A public ECG set.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Set {
    /// MIT-BIH Arrhythmia: beats, their classes, and rhythms.
    Mitdb,
    /// MIT-BIH Noise Stress Test: two `mitdb` patients with noise added, and the noise alone.
    Nstdb,
    /// QT Database: beats and wave boundaries.
    Qtdb,
    /// Lobachevsky University database: 10 s strips with wave boundaries.
    Ludb,
    /// PhysioNet/CinC Challenge 2017: hand-held strips, with one class each.
    Cinc2017,
    /// Long Term AF Database: beats and rhythms, without the signals.
    Ltafdb,
    /// MIT-BIH Supraventricular Arrhythmia: beats and their classes.
    Svdb,
    /// MIT-BIH Malignant Ventricular Ectopy: rhythms, but no beats.
    Vfdb,
    /// Creighton University Ventricular Tachyarrhythmia: fibrillation, and beats that are all N.
    Cudb,
    /// MIT-BIH Normal Sinus Rhythm: the beats of healthy people.
    Nsrdb,
    /// PhysioNet/CinC Challenge 2015: the 120 s before a bedside alarm, true or false.
    Cinc2015,
    /// Chapman-Shaoxing and PTB-XL: 10 s strips with diagnoses.
    Strips,
}

impl Set {
    /// Every set.
    pub const ALL: [Self; 12] = [
        Self::Mitdb,
        Self::Nstdb,
        Self::Qtdb,
        Self::Ludb,
        Self::Cinc2017,
        Self::Ltafdb,
        Self::Svdb,
        Self::Vfdb,
        Self::Cudb,
        Self::Nsrdb,
        Self::Cinc2015,
        Self::Strips,
    ];

    /// The name of its folder.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mitdb => "mitdb",
            Self::Nstdb => "nstdb",
            Self::Qtdb => "qtdb",
            Self::Ludb => "ludb",
            Self::Cinc2017 => "cinc2017",
            Self::Ltafdb => "ltafdb",
            Self::Svdb => "svdb",
            Self::Vfdb => "vfdb",
            Self::Cudb => "cudb",
            Self::Nsrdb => "nsrdb",
            Self::Cinc2015 => "cinc2015",
            Self::Strips => "strips",
        }
    }

    /// The set with this [`name`](Self::name).
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|set| set.name() == name)
    }

    /// Where it is published, and how the listed records differ from the published ones.
    pub fn source(self) -> &'static str {
        match self {
            Self::Mitdb => "https://physionet.org/content/mitdb/",
            Self::Nstdb => {
                "https://physionet.org/content/nstdb/; all ECGs but 118e06 were made anew \
                 with `nst`"
            }
            Self::Qtdb => "https://physionet.org/content/qtdb/",
            Self::Ludb => "https://physionet.org/content/ludb/",
            Self::Cinc2017 => "https://physionet.org/content/challenge-2017/",
            Self::Ltafdb => "https://physionet.org/content/ltafdb/",
            Self::Svdb => "https://physionet.org/content/svdb/",
            Self::Vfdb => "https://physionet.org/content/vfdb/",
            Self::Cudb => "https://physionet.org/content/cudb/; rewritten from MATLAB copies",
            Self::Nsrdb => {
                "https://physionet.org/content/nsrdb/; cut to the first million samples of \
                 the first channel"
            }
            Self::Cinc2015 => {
                "https://physionet.org/content/challenge-2015/; cut to the first channel and \
                 the 120 s before the alarm"
            }
            Self::Strips => {
                "https://physionet.org/content/ecg-arrhythmia/ (JS...) and \
                 https://physionet.org/content/ptb-xl/ (..._hr); cut to leads I and II"
            }
        }
    }

    /// The text of its committed list.
    pub(super) fn list(self) -> &'static str {
        match self {
            Self::Mitdb => include_str!("../../lists/mitdb.csv"),
            Self::Nstdb => include_str!("../../lists/nstdb.csv"),
            Self::Qtdb => include_str!("../../lists/qtdb.csv"),
            Self::Ludb => include_str!("../../lists/ludb.csv"),
            Self::Cinc2017 => include_str!("../../lists/cinc2017.csv"),
            Self::Ltafdb => include_str!("../../lists/ltafdb.csv"),
            Self::Svdb => include_str!("../../lists/svdb.csv"),
            Self::Vfdb => include_str!("../../lists/vfdb.csv"),
            Self::Cudb => include_str!("../../lists/cudb.csv"),
            Self::Nsrdb => include_str!("../../lists/nsrdb.csv"),
            Self::Cinc2015 => include_str!("../../lists/cinc2015.csv"),
            Self::Strips => include_str!("../../lists/strips.csv"),
        }
    }

    /// The extensions of one record's files, in the order in which its checksum covers them.
    pub(super) fn extensions(self, record: &str) -> &'static [&'static str] {
        match self {
            // Noise alone has nothing to label.
            Self::Nstdb if ["bw", "em", "ma"].contains(&record) => &["hea", "dat"],
            Self::Mitdb | Self::Nstdb | Self::Svdb | Self::Vfdb | Self::Cudb | Self::Nsrdb => {
                &["hea", "dat", "atr"]
            }
            Self::Qtdb => &["hea", "dat", "atr", "q1c"],
            Self::Ludb => &["hea", "dat", "i", "ii"],
            Self::Cinc2017 => &["hea", "mat"],
            Self::Ltafdb => &["hea", "atr"],
            Self::Cinc2015 | Self::Strips => &["hea", "dat"],
        }
    }

    /// Whether its labels are in a `REFERENCE.csv`.
    pub(super) fn has_reference(self) -> bool {
        matches!(self, Self::Cinc2017 | Self::Cinc2015 | Self::Strips)
    }
}
