//! Tells from some rows how cells are parted and how decimals are marked.

use std::collections::BTreeSet;

use super::cell::{Cell, Separator, is_grouped};

const COMMA: Separator = Separator::Mark(b',');

#[derive(Debug, Clone, Copy)]
pub(super) struct Dialect {
    pub separator: Separator,
    pub decimal_comma: bool,
}

impl Dialect {
    /// `rows` are samples, and `heading` is the last line above them that has a letter in it.
    pub(super) fn detect(rows: &[&str], heading: Option<&str>, warnings: &mut Vec<String>) -> Self {
        let separator = separator(rows, heading, warnings);
        let cells: Vec<&str> = rows.iter().flat_map(|row| separator.split(row)).collect();
        let is_number = |cell: &str, comma| matches!(Cell::parse(cell, comma), Cell::Number(_));
        let proofs = |mark: char| {
            let proves = |cell: &&&str| {
                cell.contains(mark) && !is_grouped(cell, mark) && is_number(cell, mark == ',')
            };
            cells.iter().filter(proves).count()
        };
        let (commas, points) = (proofs(','), proofs('.'));
        let doubtful = cells.iter().find(|cell| is_grouped(cell, ','));
        let decimal_comma = match doubtful {
            Some(cell) if commas + points == 0 => {
                // Decimals come with every value, and thousands only with the large ones.
                let is_hundreds = |cell: &&str| cell.len() == 3 && cell.parse::<u16>().is_ok();
                let is_decimal = separator != COMMA && !cells.iter().any(is_hundreds);
                let taken = cell.replace(',', if is_decimal { "." } else { "" });
                warnings.push(format!(
                    "\"{cell}\" was read as {taken}; if that is wrong, save the numbers without commas"
                ));
                is_decimal
            }
            _ => commas > points,
        };
        Self { separator, decimal_comma }
    }

    /// For a device that writes one number to a row, and no thousands' mark. `None` if the rows have
    /// gained other cells since.
    pub(super) fn of_one_column(rows: &[&str]) -> Option<Self> {
        let has = |mark: char| rows.iter().any(|row| row.contains(mark));
        let dialect = Self { separator: Separator::None, decimal_comma: has(',') && !has('.') };
        let numbers =
            rows.iter().filter(|row| dialect.cells(row).all(|cell| cell.value().is_some()));
        let is_padded = rows.iter().any(|row| row.ends_with(','));
        (numbers.count() * 2 > rows.len() && !is_padded).then_some(dialect)
    }

    pub(super) fn cells(self, line: &str) -> impl Iterator<Item = Cell> {
        self.separator.split(line).map(move |cell| Cell::parse(cell, self.decimal_comma))
    }
}

fn separator(rows: &[&str], heading: Option<&str>, warnings: &mut Vec<String>) -> Separator {
    let most =
        |fits: &dyn Fn(&str) -> bool| rows.iter().filter(|row| fits(row)).count() * 2 > rows.len();
    let parts = |separator: Separator, row: &str| separator.split(row).nth(1).is_some();
    let parts_numbers = |separator: Separator, row: &str| {
        let is_value = |cell: &str| !cell.ends_with(',') && Cell::parse(cell, true) != Cell::Text;
        parts(separator, row) && separator.split(row).all(is_value)
    };
    for separator in b";\t|".map(Separator::Mark) {
        // Tabs may only pad the cells of another separator.
        let pads = |row: &str| row.contains(",\t") || row.contains("\t,");
        if most(&|row| parts(separator, row) && !pads(row)) {
            let is_padded = |row: &str| {
                row.contains('\t')
                    && row.trim().contains(' ')
                    && parts_numbers(Separator::Spaces, row)
                    && !parts_numbers(separator, row)
            };
            return if most(&is_padded) { Separator::Spaces } else { separator };
        }
    }
    let has_decimals = |row: &str| Separator::CommaAndSpace.split(row).any(|it| it.contains(','));
    if most(&|row| parts_numbers(Separator::CommaAndSpace, row) && has_decimals(row)) {
        return Separator::CommaAndSpace;
    }
    if most(&|row| parts_numbers(Separator::Spaces, row) && !row.contains(':')) {
        return Separator::Spaces;
    }
    if rows.iter().filter(|row| parts(COMMA, row)).count() * 10 > rows.len() {
        return if is_one_column(rows, heading, warnings) { Separator::None } else { COMMA };
    }
    if most(&|row| parts(Separator::Spaces, row)) { Separator::Spaces } else { Separator::None }
}

/// Whether rows such as `12,345` are one number each, and not two.
fn is_one_column(rows: &[&str], heading: Option<&str>, warnings: &mut Vec<String>) -> bool {
    let digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let pairs: Vec<_> = rows.iter().filter_map(|row| row.trim().split_once(',')).collect();
    let could_be = |(whole, fraction): &&(&str, &str)| {
        let fraction = fraction.split(['e', 'E']).next().unwrap_or_default();
        digits(whole.trim_start_matches(['-', '+', '\u{2212}'])) && digits(fraction)
    };
    if pairs.iter().filter(could_be).count() * 100 < pairs.len() * 98 {
        return false;
    }
    let is_proof = |(whole, fraction): &(&str, &str)| {
        *whole == "-0" || (fraction.len() > 1 && fraction.starts_with('0'))
    };
    if pairs.iter().any(is_proof) {
        return true;
    }
    let wholes: Vec<i64> = pairs.iter().filter_map(|pair| pair.0.parse().ok()).collect();
    let counts_up = wholes.len() > 2 && wholes.is_sorted_by(|a, b| a < b);
    // A last line such as `Unit,µV` heads no two columns.
    if counts_up || heading.is_some_and(|line| line.contains(',') && !line.ends_with(",µV")) {
        return false;
    }
    // Among many different decimals, one would have shown a leading zero.
    let fractions: BTreeSet<_> = pairs.iter().map(|pair| pair.1).collect();
    let are_tenths = fractions.len() > 2 && fractions.iter().all(|it| it.len() == 1);
    let are_small = wholes.iter().all(|whole| whole.unsigned_abs() < 3);
    let is_sixteenth =
        |it: &&str| format!("0.{it}").parse().is_ok_and(|it: f64| (it * 16.0).fract() == 0.0);
    let are_halvings = fractions.iter().all(is_sixteenth) && fractions.iter().any(|it| *it != "0");
    let is_one = are_tenths
        || are_halvings
        || are_small
        || pairs.len() * 10 < rows.len() * 9
        || (heading.is_some() && rows.len() < 100);
    if is_one || rows.len() < 100 || fractions.len() < 30 {
        let ((whole, fraction), taken) =
            (pairs[0], if is_one { "one number" } else { "two columns" });
        warnings.push(format!(
            "\"{whole},{fraction}\" was read as {taken}; if that is wrong, save the file with decimal points or semicolons"
        ));
    }
    is_one
}
