//! The reviewer's conclusion and signature.

use leadline_assessment::say;

use crate::page::{AMBER, BLUE, BODY, GREY, SMALL, WIDTH};
use crate::sheet::Sheet;

/// Until a reviewer has typed a conclusion or signed, the `draft` is called one.
pub(super) fn write(sheet: &mut Sheet, draft: &str) {
    let language = sheet.language;
    let options = sheet.options;
    let typed = options.review.as_ref().and_then(|review| review.conclusion.as_deref());
    let title = match typed.is_some() || options.signature.is_some() {
        true => language.word("report-conclusion"),
        false => language.word("report-draft-conclusion"),
    };
    sheet.keep_together(20.0);
    sheet.subheading(title);
    for paragraph in typed.unwrap_or(draft).lines() {
        for line in sheet.fonts.wrap(paragraph, BODY, WIDTH, usize::MAX) {
            sheet.paragraph(&line, BODY);
        }
    }
    match &options.signature {
        Some(signature) => {
            let words =
                say!(language, "report-signed", name = signature.name, date = signature.date);
            sheet.y += 1.0;
            sheet.paragraph(&words, BODY.coloured(BLUE));
        }
        None => {
            let y = sheet.take(7.0).bottom() - 1.0;
            sheet.page.text((0.0, y), language.word("report-not-signed"), BODY.coloured(AMBER));
            sheet.page.text((123.0, y), language.word("report-signature-and-date"), SMALL.right());
            sheet.page.rule((125.0, y), (WIDTH, y), GREY);
        }
    }
}
