//! What the signal says of each beat, in a form that ten days of beats can be kept in.

use super::atria;

/// A stored value counts in these fractions of 1: the first five, and then the atrial signs.
const FINE_STEPS: f32 = 127.0;
const COARSE_STEPS: f32 = 48.0;
const FINE: usize = 5;

/// What the signal says of a beat. The first four are probabilities.
#[derive(Debug, Clone, Copy, Default)]
pub struct Clue {
    pub ventricular: f32,
    pub fusion: f32,
    pub paced: f32,
    pub artefact: f32,
    /// The most since the beat before, as a share of a complex's height.
    pub noise: f32,
    pub atrial: [f32; atria::SIGNS],
}

impl Clue {
    pub fn is_conducted(&self) -> bool {
        self.ventricular + self.fusion + self.artefact < 0.5
    }

    pub fn looks_paced(&self) -> bool {
        self.paced > 0.6
    }

    pub fn looks_like_artefact(&self) -> bool {
        !self.is_conducted() && self.artefact > self.ventricular.max(self.fusion)
    }
}

/// One for each beat, at a byte a value.
#[derive(Debug, Default)]
pub struct Clues(Vec<[i8; FINE + atria::SIGNS]>);

impl Clues {
    pub fn push(&mut self, clue: Clue) {
        let fine = [clue.ventricular, clue.fusion, clue.paced, clue.artefact, clue.noise];
        self.0.push(std::array::from_fn(|at| match fine.get(at) {
            Some(value) => (value * FINE_STEPS).round() as i8,
            None => (clue.atrial[at - FINE] * COARSE_STEPS).round() as i8,
        }));
    }

    pub fn get(&self, at: usize) -> Option<Clue> {
        let stored = self.0.get(at)?;
        let [ventricular, fusion, paced, artefact, noise] =
            std::array::from_fn(|at| f32::from(stored[at]) / FINE_STEPS);
        let atrial = std::array::from_fn(|at| f32::from(stored[FINE + at]) / COARSE_STEPS);
        Some(Clue { ventricular, fusion, paced, artefact, noise, atrial })
    }

    pub fn iter(&self) -> impl Iterator<Item = Clue> {
        (0..self.0.len()).filter_map(|at| self.get(at))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `is_kept` has one for each.
    pub fn retain(&mut self, is_kept: &[bool]) {
        let mut is_kept = is_kept.iter();
        self.0.retain(|_| is_kept.next() == Some(&true));
    }
}
