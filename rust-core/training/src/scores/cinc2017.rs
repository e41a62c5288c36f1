//! The one word for a strip, scored as the 2017 challenge did.

use leadline_signal::ecg::stages::strip::WORDS;
use leadline_testkit::sets::Set;

use super::figure::Detail;
use super::share::summary;
use super::{Analysed, Examiner, Figure};
use crate::lessons::strip::LETTERS;

pub(super) fn figures(examiner: &Examiner) -> Option<Vec<Figure>> {
    let mut table = [[0.0; 4]; 4];
    let mut details = Vec::new();
    for Analysed { record, findings, .. } in examiner.analysed(Set::Cinc2017)? {
        let letter = record.strip_class().expect("every strip has a class");
        let truth = LETTERS.iter().position(|it| *it == letter).expect("there are four classes");
        let found = WORDS.iter().position(|it| *it == findings.rhythm).expect("and four words");
        table[truth][found] += 1.0;
        let text = format!("labelled {letter}; {}", summary(findings));
        details.push(Detail::new(record, f64::from(truth != found), text));
    }
    let f1: [f64; 4] = std::array::from_fn(|word| {
        2.0 * table[word][word]
            / (0..4).map(|other| table[word][other] + table[other][word]).sum::<f64>()
    });
    let counts = format!("N {:.2}, A {:.2}, O {:.2}; unreadable {:.2}", f1[0], f1[1], f1[2], f1[3]);
    let mean = 100.0 * (f1[0] + f1[1] + f1[2]) / 3.0;
    let figure = Figure::new("Strips, cinc2017: mean F1 of N, A and O, %", mean, counts);
    Some(vec![figure.at_least(82.0).with_details(details)])
}
