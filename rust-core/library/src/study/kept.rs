//! Findings kept beside a recording. They can always be made again, so a file that does not fit is passed over.

use std::path::{Path, PathBuf};

use leadline_analysis::{Analysis, Info, Measured};
use leadline_records::Gap;
use leadline_signal::ecg;

use crate::{Error, Summary, cache, small_file};

#[derive(PartialEq)]
pub(super) struct Kept {
    path: PathBuf,
    /// The file's first line: what made the findings, and from how much signal.
    heading: String,
}

/// The gaps, the warnings and the findings.
type Content = (Vec<Gap>, Vec<String>, Option<ecg::Findings>, Option<Measured>);

impl Kept {
    pub(super) fn new(companion: &Path, of: &Summary) -> Self {
        let code = leadline_analysis::fingerprint();
        let Summary { duration_s, missing_s, .. } = of;
        let heading = format!("Leadline findings by {code}: {duration_s} s less {missing_s} s\n");
        Self { path: companion.join("findings"), heading }
    }

    pub(super) fn read(&self, info: &Info) -> Option<Analysis> {
        let (gaps, warnings, ecg, measured): Content = cache::read(&self.path, &self.heading)?;
        let mut info = info.clone();
        info.gaps = gaps;
        info.description.warnings = warnings;
        Some(Analysis::new(info, ecg, measured))
    }

    pub(super) fn write(&self, analysis: &Analysis) -> Result<(), Error> {
        let Analysis { info, ecg, measured, .. } = analysis;
        let content = (&info.gaps, &info.description.warnings, ecg, measured);
        small_file::replace(&self.path, &cache::encoded(&self.heading, &content))
    }
}
