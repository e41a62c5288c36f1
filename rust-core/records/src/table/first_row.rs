//! Finds the first row of samples, below whatever stands above the table.

use super::cell::Cell;
use super::dialect::Dialect;
use super::layout::{Kind, is_comment};

/// A row is judged against at least this many others.
const LEAST_OTHER_ROWS: usize = 50;

pub(super) fn first_row(dialect: Dialect, kinds: &[Kind], lines: &[&str]) -> Option<usize> {
    // How many of a line's cells hold a value where one belongs, and how many hold something else.
    let tally = |line: &str| {
        dialect.cells(line).zip(kinds).fold((0, 0), |(fit, unfit), pair| match pair {
            (Cell::Number(_), Kind::Numbers) | (Cell::Stamp(_), Kind::Stamps) => (fit + 1, unfit),
            (Cell::Empty, _) | (_, Kind::Text) => (fit, unfit),
            _ => (fit, unfit + 1),
        })
    };
    let is_data = |line: &str| matches!(tally(line), (1.., 0));
    let is_words = |line: &str| matches!(tally(line), (0, 1..)) && !is_comment(line);
    // A title may be a number, but then the headings follow it.
    let mut first = (0..lines.len())
        .find(|&at| is_data(lines[at]) && (at + 2 >= lines.len() || !is_words(lines[at + 1])))?;
    let is_flawed_row = |at: usize| {
        let (fit, unfit) = tally(lines[at]);
        let opens_with_value = dialect.cells(lines[at]).next().and_then(Cell::value).is_some();
        let has_headings = at > 0 && tally(lines[at - 1]) == (0, fit + unfit);
        unfit == 0 || (fit >= unfit && opens_with_value) || (fit > unfit && has_headings)
    };
    while first > 0 && is_flawed_row(first - 1) && !is_comment(lines[first - 1]) {
        first -= 1;
    }
    // pandas heads unnamed columns with their numbers, and its index with nothing.
    let numbered =
        (0..kinds.len()).map(|n| n.checked_sub(1).map(|n| n.to_string()).unwrap_or_default());
    let is_pandas = kinds.len() > 1 && dialect.separator.split(lines[first]).eq(numbered);
    Some(first + usize::from(is_pandas && first + 1 < lines.len()))
}

/// A log of a serial port starts wherever the port was opened, which is mostly within a line.
pub(super) fn is_cut(dialect: Dialect, rows: &[&str], has_headings: bool) -> bool {
    let [first, second, others @ ..] = rows else { return false };
    if others.len() < LEAST_OTHER_ROWS {
        return false;
    }
    let cells = |row: &str| dialect.separator.split(row).count();
    if !has_headings && others[..LEAST_OTHER_ROWS].iter().all(|row| cells(row) > cells(first)) {
        return true;
    }
    let letters = |row: &str| dialect.separator.split(row).next().map_or(0, str::len);
    let number = |row: &&str| match dialect.cells(row).next() {
        Some(Cell::Number(value)) => Some(value),
        _ => None,
    };
    let later: Vec<f64> = rows[1..].iter().filter_map(number).collect();
    let (Some(value), Some(near)) = (number(first), later.get(..LEAST_OTHER_ROWS)) else {
        return false;
    };
    let longest_step = near.windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    if near.is_sorted() && longest_step > 0.0 && later[later.len() - 1] > near[LEAST_OTHER_ROWS - 1]
    {
        let is_far = (near[0] - value).abs() > 10.0 * (near[LEAST_OTHER_ROWS - 1] - near[0]);
        return is_far && letters(first) != letters(second);
    }
    let (least, most) =
        later.iter().fold((f64::MAX, f64::MIN), |(a, b), &it| (a.min(it), b.max(it)));
    let is_far = (least - value).max(value - most) > (most - least) / 2.0;
    !has_headings && is_far && most > least && letters(first) < letters(second)
}

/// How many bare numbers, such as a rate and a count, stand above a single column. They lie far outside its values.
pub(super) fn header_numbers(dialect: Dialect, rows: &[&str]) -> usize {
    const MOST: usize = 3;
    /// Times the range of the values.
    const FAR: f64 = 5.0;
    let values: Vec<f64> = rows
        .iter()
        .map(|row| dialect.cells(row).next().and_then(Cell::value).unwrap_or(f64::NAN))
        .collect();
    let Some((opening, later)) = values.split_at_checked(MOST) else { return 0 };
    let least = later.iter().copied().fold(f64::MAX, f64::min);
    let most = later.iter().copied().fold(f64::MIN, f64::max);
    if later.len() < 10 * LEAST_OTHER_ROWS || most <= least {
        return 0;
    }
    let is_far = |value: &f64| (least - value).max(value - most) > FAR * (most - least);
    opening.iter().rposition(is_far).map_or(0, |last| last + 1)
}
