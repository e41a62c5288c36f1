//! Cuts a line into cells, and says what a cell holds.

use jiff::civil::Date;

pub(super) const DAY_S: f64 = 86_400.0;

const MISSING: [&str; 16] = [
    "", "-", "--", "?", "na", "n/a", "null", "none", "nil", "\u{2014}", "#n/a", "#div/0!",
    "#value!", "#ref!", "#num!", "#name?",
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Mark(u8),
    /// `1,5, 2,5`: a program that follows the locale for numbers only.
    CommaAndSpace,
    Spaces,
    None,
}

impl Separator {
    /// The cells, without the spaces and quotes around them.
    pub(super) fn split(self, line: &str) -> impl Iterator<Item = &str> {
        let mut rest = Some(if self == Self::Spaces { line.trim() } else { line });
        std::iter::from_fn(move || {
            let text = rest?;
            let (bytes, mut is_quoted) = (text.as_bytes(), false);
            let end = (0..bytes.len()).find(|&at| {
                is_quoted ^= bytes[at] == b'"'
                    && (is_quoted || text[..at].trim().is_empty() || bytes[at - 1] == b'"');
                !is_quoted
                    && match self {
                        Self::Mark(mark) => bytes[at] == mark,
                        Self::CommaAndSpace => bytes[at..].starts_with(b", "),
                        Self::Spaces => bytes[at] == b' ' || bytes[at] == b'\t',
                        Self::None => false,
                    }
            });
            rest = end.map(|end| &text[end + 1..]);
            if self == Self::Spaces {
                rest = rest.map(str::trim_start);
            }
            Some(bare(&text[..end.unwrap_or(text.len())]))
        })
    }
}

pub(super) fn bare(text: &str) -> &str {
    text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '\u{200b}'))
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Cell {
    Empty,
    Number(f64),
    /// A date and time, or a time of day, in seconds.
    Stamp(f64),
    Text,
}

impl Cell {
    pub(super) fn parse(text: &str, decimal_comma: bool) -> Self {
        let number = |value: f64| if value.is_finite() { Self::Number(value) } else { Self::Empty };
        if let Some(value) = text.parse().ok().filter(|_| !(decimal_comma && is_grouped(text, '.')))
        {
            return number(value);
        }
        if MISSING.iter().any(|word| word.eq_ignore_ascii_case(text)) {
            return Self::Empty;
        }
        if text.contains(':') {
            return stamp_s(text).map_or(Self::Text, Self::Stamp);
        }
        // The ends of a list, as Python or JSON writes one.
        let listed = match (text.strip_prefix('['), text.strip_suffix(']')) {
            (Some(inner), None) | (None, Some(inner)) => inner,
            _ => text,
        };
        local_number(listed, decimal_comma).map_or(Self::Text, number)
    }

    pub(super) fn value(self) -> Option<f64> {
        match self {
            Self::Number(value) | Self::Stamp(value) => Some(value),
            Self::Empty | Self::Text => None,
        }
    }
}

/// Whether `mark` could be parting the thousands of this whole number.
pub(super) fn is_grouped(text: &str, mark: char) -> bool {
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    text.trim_start_matches(['-', '+', '\u{2212}']).split_once(mark).is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len())
            && digits(first)
            && !first.starts_with('0')
            && rest.split(mark).all(|group| group.len() == 3 && digits(group))
    })
}

/// A number as a spreadsheet or a word processor leaves it.
fn local_number(text: &str, decimal_comma: bool) -> Option<f64> {
    let in_brackets = text.strip_prefix('(').and_then(|text| text.strip_suffix(')'));
    if let Some(size) = in_brackets
        .or(text.strip_suffix('-'))
        .filter(|it| it.ends_with(|c: char| c.is_ascii_digit()))
    {
        return local_number(size, decimal_comma).map(|size| -size);
    }
    let (point, thousands) = if decimal_comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = text.split_at(text.find(point).unwrap_or(text.len()));
    let marks = [thousands, ' ', '\u{a0}', '\u{202f}', '\'', '\u{2019}'];
    let mark = marks.into_iter().find(|&mark| is_grouped(whole, mark));
    let letters = whole.chars().filter(|&c| Some(c) != mark).chain(fraction.chars());
    let plain = letters.map(|letter| match letter {
        '\u{2212}' | '\u{2013}' => '-',
        '\u{ff0b}'..='\u{ff19}' => char::from((u32::from(letter) - 0xfee0) as u8),
        _ if letter == point => '.',
        _ => letter,
    });
    plain.collect::<String>().parse().ok()
}

/// What comes before a time of day, the time in seconds, and what follows it.
pub(super) fn clock(text: &str) -> Option<(&str, f64, &str)> {
    let before = text[..text.find(':')?].trim_end_matches(|c: char| c.is_ascii_digit());
    let rest = &text[before.len()..];
    let end = rest.find(|c: char| !(c.is_ascii_digit() || ":.,".contains(c))).unwrap_or(rest.len());
    let (digits, after) = rest.split_at(end);
    let parts = digits.split(':').count();
    let part = |part: &str| part.parse::<f64>().or_else(|_| part.replace(',', ".").parse()).ok();
    let mut seconds = digits.split(':').try_fold(0.0, |sum, it| Some(sum * 60.0 + part(it)?))?;
    // After a date, two parts are hours and minutes; alone they are a stopwatch's.
    if parts == 2 && before.contains(|c: char| c.is_ascii_digit()) {
        seconds *= 60.0;
    }
    let says = |words: [&str; 3]| words.iter().any(|word| text.contains(word));
    if says(["AM", "am", "上午"]) {
        seconds %= DAY_S / 2.0;
    } else if says(["PM", "pm", "下午"]) {
        seconds = seconds % (DAY_S / 2.0) + DAY_S / 2.0;
    }
    (parts <= 3).then_some((before, seconds, after))
}

/// Rows use no other kind: 12/03 and 13/03 must not be read in different orders.
pub(super) fn year_first_date(text: &str) -> Option<Date> {
    let mut parts = text.split(|c: char| !c.is_ascii_digit()).filter(|part| !part.is_empty());
    let year = parts.next().filter(|year| year.len() == 4)?.parse().ok()?;
    Date::new(year, parts.next()?.parse().ok()?, parts.next()?.parse().ok()?).ok()
}

fn stamp_s(text: &str) -> Option<f64> {
    let (before, seconds, after) = clock(text)?;
    if before.chars().chain(after.chars()).filter(|c| c.is_alphabetic()).count() > 5
        || before.starts_with(char::is_alphabetic)
    {
        return None;
    }
    let midnight_s = year_first_date(before)
        .map_or(0, |it| it.duration_since(Date::constant(1970, 1, 1)).as_secs());
    let zone = after.trim().replace(':', "");
    let zone = zone.parse::<i32>().ok().filter(|_| zone.len() == 5).unwrap_or(0);
    Some(midnight_s as f64 + seconds - f64::from(zone / 100 * 3600 + zone % 100 * 60))
}
