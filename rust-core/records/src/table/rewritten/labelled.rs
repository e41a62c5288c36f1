//! What a sketch prints for Arduino's Serial Plotter: `ECG:416,Filtered:12`. The Serial Monitor may put
//! its time before each line: `09:15:00.123 -> 416`.

use std::path::Path;

use crate::Error;
use crate::content::Scratch;
use crate::table::TableText;
use crate::table::layout::next_line;
use crate::table::text::Lines;

const MOST_LABELS: usize = 64;
const MOST_LABEL_BYTES: usize = 40;
/// A label that comes this often heads a column, and a rarer one is a fact such as `Rate: 200`.
const LEAST_VALUES: usize = 3;

struct Printed<'a> {
    time: Option<&'a str>,
    /// Each label, which may be empty, and its value.
    values: Vec<(&'a str, &'a str)>,
}

impl<'a> Printed<'a> {
    fn parse(line: &'a str) -> Self {
        let line = line.trim().trim_matches('"');
        let (time, rest) = match line.split_once(" ->").filter(|(time, _)| time.contains(':')) {
            Some((time, rest)) => (Some(time), rest),
            None => (None, line),
        };
        let values = values(rest).unwrap_or_default();
        let is_labelled = values.first().is_some_and(|(label, _)| !label.is_empty());
        Self { time, values: if is_labelled || time.is_some() { values } else { Vec::new() } }
    }

    /// With a name for each value that has no label.
    fn named(&self) -> impl Iterator<Item = (String, &'a str)> {
        self.values.iter().enumerate().map(|(at, &(label, value))| match label {
            "" => (format!("signal {at}"), value),
            _ => (label.to_owned(), value),
        })
    }
}

/// `None` unless all of `text` is numbers, with or without labels.
fn values(text: &str) -> Option<Vec<(&str, &str)>> {
    const BETWEEN: [char; 6] = [',', ';', '\t', ' ', '|', '"'];
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    // Teleplot's lines start with this mark.
    let mut rest = text.trim().trim_start_matches('>');
    let mut values = Vec::new();
    while !rest.is_empty() {
        let mut label = "";
        if !is_number(rest.split(BETWEEN).next()?) {
            (label, rest) = rest.split_once([':', '='])?;
            let is_name =
                label.starts_with(char::is_alphabetic) && !label.contains([',', ';', '\t']);
            if !is_name || label.len() > MOST_LABEL_BYTES {
                return None;
            }
        }
        let value = rest.trim_start().split(BETWEEN).next().filter(|word| is_number(word))?;
        values.push((label.trim(), value));
        rest = rest.trim_start()[value.len()..].trim_start_matches(BETWEEN);
    }
    Some(values)
}

/// The columns, if most lines of `opening` are of this kind.
pub(super) fn labels(opening: &str) -> Option<Vec<String>> {
    let (mut counts, mut lines, mut printed_lines) = (Vec::<(String, usize)>::new(), 0, 0);
    for line in opening.split(['\r', '\n']).filter(|line| !line.trim().is_empty()) {
        let printed = Printed::parse(line);
        lines += 1;
        printed_lines += usize::from(!printed.values.is_empty());
        for (label, _) in printed.named() {
            match counts.iter().position(|known| known.0 == label) {
                Some(at) => counts[at].1 += 1,
                None if counts.len() < MOST_LABELS => counts.push((label, 1)),
                None => {}
            }
        }
    }
    counts.retain(|(_, count)| *count >= LEAST_VALUES);
    let labels: Vec<String> = counts.into_iter().map(|(label, _)| label).collect();
    (printed_lines * 2 > lines && !labels.is_empty()).then_some(labels)
}

/// A row ends when one of its labels comes again, because a sketch may print each on a line of its own.
pub(super) fn rewrite(
    path: &Path,
    mut lines: Lines,
    labels: &[String],
) -> Result<TableText, Error> {
    let mut table = Scratch::new(path)?;
    // The time, and then a cell for each label.
    let mut row = vec![String::new(); 1 + labels.len()];
    let mut has_times = None;
    let (mut unread, mut first_unread) = (0_u64, None);
    for number in 1.. {
        let Some(line) = next_line(path, &mut lines, number)? else { break };
        let printed = Printed::parse(line.text);
        let column = |label: &str| labels.iter().position(|known| known == label).map(|at| at + 1);
        let mut cells: Vec<_> =
            printed.named().filter_map(|(label, value)| Some((column(&label)?, value))).collect();
        if cells.is_empty() {
            if line.text.trim().is_empty() {
                continue;
            }
            if has_times.is_none() {
                table.write(format!("# {}\n", line.text))?;
                continue;
            }
            unread += 1;
            first_unread.get_or_insert((number, line.text.chars().take(40).collect::<String>()));
            if !printed.values.is_empty() {
                continue;
            }
            // Text stands in the place of a sample, as "!" does while a lead is off.
            cells.push((1, "NaN"));
        }
        if has_times.is_none() {
            let time = if printed.time.is_some() { "time\t" } else { "" };
            table.write(format!("{time}{}\n", labels.join("\t")))?;
        }
        let first_column = usize::from(!*has_times.get_or_insert(printed.time.is_some()));
        if cells.iter().any(|&(column, _)| !row[column].is_empty()) {
            table.write(row[first_column..].join("\t") + "\n")?;
            row.iter_mut().for_each(String::clear);
        }
        printed.time.unwrap_or_default().clone_into(&mut row[0]);
        for (column, value) in cells {
            value.clone_into(&mut row[column]);
        }
    }
    table.write(row[usize::from(has_times != Some(true))..].join("\t") + "\n")?;
    let warning = first_unread.map(|(number, text)| {
        format!("{unread} of its lines have none of its usual labels. The first is line {number}: {text}")
    });
    TableText::rewritten(path, table, warning.into_iter().collect())
}
