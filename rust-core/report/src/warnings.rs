//! What was assumed or worked round in reading the file. It stands before the result that rests on it.

use leadline_assessment::say;

use crate::page::{AMBER, BODY, WIDTH};
use crate::sheet::Sheet;

const MOST_SHOWN: usize = 5;
/// A warning may quote a cell or a path of any length.
const MOST_LINES_EACH: f64 = 2.0;

pub(crate) fn write(sheet: &mut Sheet, warnings: &[String], is_anonymous: bool) {
    if warnings.is_empty() {
        return;
    }
    let language = sheet.language;
    let style = BODY.sized(8.0).coloured(AMBER);
    let text = if is_anonymous {
        say!(language, "report-warnings-withheld", count = warnings.len())
    } else {
        let fitted =
            |it: &String| sheet.fonts.fit(it.trim_end_matches('.'), style, MOST_LINES_EACH * WIDTH);
        let mut shown: Vec<_> = warnings.iter().take(MOST_SHOWN).map(fitted).collect();
        if let Some(count @ 1..) = warnings.len().checked_sub(MOST_SHOWN) {
            shown.push(say!(language, "report-more-warnings", count));
        }
        say!(language, "report-warnings", warnings = language.list(shown))
    };
    sheet.paragraph(&text, style);
    sheet.y += 1.5;
}
