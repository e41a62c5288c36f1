//! Finds the line of headings among those above a table.

use std::path::Path;

use super::cell::Separator;
use super::dialect::Dialect;
use super::heading::{Heading, is_voltage, seconds_in};
use super::layout::{MOST_COLUMNS, is_comment};
use super::preamble::{is_fact, uncommented};
use crate::Error;

/// Takes the headings, and a row of units under them, off the end of the preamble.
pub(super) fn take_headings(
    path: &Path,
    preamble: &mut Vec<String>,
    dialect: Dialect,
    width: usize,
    rows: &[&str],
) -> Result<(Vec<Heading>, Option<String>), Error> {
    let cells = |line: &str| heading_cells(dialect.separator, line);
    let unit = |cell: &str| cell.trim_matches(['(', ')', '[', ']']).to_owned();
    let is_unit = |cell: &String| is_voltage(&unit(cell)) || seconds_in(&unit(cell)).is_some();
    let mut units = Vec::new();
    if let [.., names, last] = &preamble[..]
        && cells(last).iter().any(is_unit)
        && cells(names).len() >= width.max(cells(last).len())
        && (width > 1 || !(is_fact(last) || is_fact(names)))
    {
        units = cells(last);
        preamble.pop();
    }
    let is_headings = |line: &String| match &cells(line)[..] {
        [_] if width == 1 => !is_fact(line) && !is_rule(line),
        [_, value] if width == 1 => !is_voltage(value),
        [key, value] if value.parse::<f64>().is_ok() => {
            key.is_empty() || Heading::parse(key).names_time()
        }
        names => names.len() >= width,
    };
    // Comments may stand between the headings and the rows.
    let at = preamble.iter().rposition(|line| !is_comment(line));
    let at = at.filter(|&at| {
        is_headings(&preamble[at]) && !preamble[at + 1..].iter().any(|it| is_fact(it))
    });
    let Some(at) = at.or(preamble.len().checked_sub(1)) else { return Ok((Vec::new(), None)) };
    let (line, mut names) = (&preamble[at], cells(&preamble[at]));
    let firsts: Vec<_> = rows.iter().filter_map(|row| dialect.cells(row).next()?.value()).collect();
    if names.len() + 1 == width
        && firsts.windows(2).all(|pair| pair[1] == pair[0] + 1.0)
        && !is_fact_only(line, &names)
    {
        // R gives the row numbers no heading.
        names.insert(0, String::new());
    } else if !is_headings(line) || (is_comment(line) && names.len() != width) {
        let has_cut_decimals = dialect.separator == Separator::Mark(b',')
            && names.len() > 1
            && !is_comment(line)
            && !rows.iter().any(|row| row.contains('.'));
        if has_cut_decimals
            && names.len() < width
            && !names[1].starts_with(|c: char| c.is_ascii_digit())
        {
            let cause = format!("its rows have {width} cells under {} headings", names.len());
            let cure = "If commas mark its decimals too, save it with semicolons between the cells";
            return Err(Error::unsupported(path, cause, cure));
        }
        return Ok((Vec::new(), None));
    }
    let mut headings: Vec<_> =
        names.iter().take(MOST_COLUMNS).map(|it| Heading::parse(it)).collect();
    for (heading, cell) in
        headings.iter_mut().zip(&units).filter(|(_, cell)| !matches!(&unit(cell)[..], "" | "-"))
    {
        heading.unit = Some(unit(cell));
    }
    Ok((headings, Some(preamble.remove(at))))
}

/// A line of dashes or the like, which only sets the rows off.
fn is_rule(line: &str) -> bool {
    line.len() > 2 && !line.contains(char::is_alphanumeric)
}

fn is_fact_only(line: &str, names: &[String]) -> bool {
    is_comment(line) || (names.len() == 1 && is_fact(line))
}

fn heading_cells(separator: Separator, line: &str) -> Vec<String> {
    let line = if line.starts_with("#,") { line } else { uncommented(line) };
    let mut cells: Vec<String> = Vec::new();
    let is_aligned = separator == Separator::Spaces && line.trim().contains("  ");
    if is_aligned {
        let parts = line.split("  ").map(super::cell::bare).filter(|it| !it.is_empty());
        return parts.map(str::to_owned).collect();
    }
    for cell in separator.split(line) {
        match cells.last_mut() {
            Some(name)
                if separator == Separator::Spaces
                    && cell.starts_with(['(', '['])
                    && !name.starts_with(['(', '[']) =>
            {
                *name = format!("{name} {cell}");
            }
            _ => cells.push(cell.to_owned()),
        }
    }
    while cells.last().is_some_and(String::is_empty) {
        cells.pop();
    }
    cells
}
