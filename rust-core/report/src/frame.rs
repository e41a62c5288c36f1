//! What stands at the head and the foot of every page.

use leadline_assessment::say;

use crate::fonts::Fonts;
use crate::page::{AMBER, BLUE, BODY, Colour, INK, Page, RULE, SMALL, WIDTH};
use crate::sheet::Sheet;
use crate::{Clock, Content, History, Language, Options, Recording, ecg};

pub(crate) struct Frame {
    pub title: String,
    language: Language,
    height_mm: f64,
    /// Each with its name.
    facts: [(&'static str, String); 4],
    running_head: String,
    filters: Vec<String>,
    /// Whether an ECG's report is signed.
    status: Option<(&'static str, Colour)>,
    caution: String,
}

impl Frame {
    pub(crate) fn new(
        recording: &Recording,
        content: Content,
        has_other_leads: bool,
        options: &Options,
        clock: Clock,
        fonts: &Fonts,
    ) -> Self {
        let (language, description) = (options.language, &recording.description);
        let title = match content {
            Content::Ecg(_) if recording.trace.is_none() => {
                language.word("report-beat-interval-report")
            }
            Content::Ecg(it) if ecg::is_short(it) && has_other_leads => language.word("report-ecg"),
            Content::Ecg(it) if ecg::is_short(it) => language.word("report-single-lead-ecg"),
            Content::Ecg(_) => language.word("report-ambulatory-ecg-report"),
            Content::Emg(..) => language.word("report-surface-emg-report"),
            Content::Eeg(..) => language.word("report-single-channel-eeg-report"),
            Content::Egg(..) => language.word("report-electrogastrogram-report"),
        };
        let absent = match options.anonymous {
            true => language.word("report-withheld"),
            false => language.word("report-not-stated"),
        };
        let name = description.subject.as_deref().map(person).filter(|name| !name.is_empty());
        let start = clock.knows_start().then(|| clock.in_full(0.0));
        let channel = recording.trace.as_ref().map(|trace| {
            let channel = trace.described();
            let name = fonts.fit(&channel.name, BODY, 20.0);
            format!("{name}, {} Hz", (channel.sample_rate_hz * 10.0).round() / 10.0)
        });
        let whose = name.as_ref().map(|name| fonts.fit(name, SMALL, 80.0));
        let running_head: Vec<_> = [whose, start.clone()].into_iter().flatten().collect();

        let filter = language
            .filters(description.filter.as_deref(), &[])
            .unwrap_or_else(|| say!(language, "report-none-stated"));
        let filter = fonts.fit(&filter, SMALL, 1.7 * WIDTH);
        let mut foot = match recording.trace {
            Some(_) => say!(language, "report-filters-of-the-traces", filter),
            None => say!(language, "report-no-filters"),
        };
        if !recording.file_name.is_empty() {
            let file = fonts.fit(&recording.file_name, SMALL, 80.0);
            foot = language.sentences([foot, say!(language, "report-file", file)]);
        }
        let status = match (content, &options.signature) {
            (Content::Ecg(_), Some(_)) => Some((language.word("report-status-signed"), BLUE)),
            (Content::Ecg(_), None) => Some((language.word("report-status-preliminary"), AMBER)),
            _ => None,
        };
        let caution = match options.signature.as_ref().filter(|_| status.is_some()) {
            Some(signature) => {
                let name = fonts.fit(&signature.name, SMALL, 50.0);
                let date = fonts.fit(&signature.date, SMALL, 25.0);
                let signed = say!(language, "report-signed", name, date);
                language.sentences([signed, say!(language, "report-not-certified")])
            }
            None => say!(language, "report-caution"),
        };
        let length_s = match content {
            Content::Ecg(findings) => findings.length_s(),
            _ => recording.duration_s,
        };
        Self {
            status,
            caution,
            title: if description.is_demo {
                say!(language, "report-demo", title)
            } else {
                title.to_owned()
            },
            language,
            height_mm: options.paper.printed_height_mm(),
            facts: [
                (language.word("report-patient"), name.unwrap_or(absent.to_owned())),
                (language.word("report-start"), start.unwrap_or(absent.to_owned())),
                (language.word("report-length"), language.length(length_s)),
                (language.word("report-channel"), channel.unwrap_or("RR".to_owned())),
            ],
            running_head: running_head.join("   "),
            filters: fonts.wrap(&foot, SMALL, WIDTH, 3),
        }
    }

    /// For a summary of many recordings.
    pub(crate) fn of_history(history: &History, options: &Options, fonts: &Fonts) -> Self {
        let language = options.language;
        let title = language.word("history-title");
        let name = options.name.clone().unwrap_or_else(|| say!(language, "report-not-stated"));
        let [from, to] = [history.dates.start(), history.dates.end()].map(ToString::to_string);
        Self {
            title: if history.is_demo {
                say!(language, "report-demo", title)
            } else {
                title.into()
            },
            language,
            height_mm: options.paper.printed_height_mm(),
            running_head: format!("{}   {from} – {to}", fonts.fit(&name, SMALL, 80.0)),
            facts: [
                (language.word("report-patient"), name),
                (language.word("history-from"), from),
                (language.word("history-to"), to),
                (language.word("history-recordings"), history.visits.len().to_string()),
            ],
            filters: Vec::new(),
            status: None,
            caution: say!(language, "report-caution"),
        }
    }

    pub(crate) fn foot_mm(&self) -> f64 {
        (self.filters.len() + 1) as f64 * SMALL.line_mm() + 1.0
    }

    /// Heads the first page.
    pub(crate) fn open(&self, sheet: &mut Sheet) {
        sheet.page.headings.push((self.title.clone(), 0.0));
        sheet.page.text((0.0, 6.0), &self.title, BODY.sized(17.0).bold());
        sheet.page.text((WIDTH, 6.0), "Leadline", BODY.sized(12.0).bold().coloured(BLUE).right());
        if let Some((status, colour)) = self.status {
            let style = BODY.sized(11.0).bold().coloured(colour);
            sheet.page.text((WIDTH - 25.0, 6.0), status, style.right());
        }
        sheet.page.lines(vec![vec![(0.0, 8.8), (WIDTH, 8.8)]], 0.5, BLUE);
        let (style, mut most_lines) = (BODY.sized(9.5), 1);
        for ((name, value), (x, width)) in
            self.facts.iter().zip([(0.0, 72.0), (75.0, 38.0), (115.0, 29.0), (146.0, 39.0)])
        {
            sheet.page.text((x, 13.0), *name, SMALL);
            let lines = sheet.fonts.wrap(value, style, width, 2);
            most_lines = most_lines.max(lines.len());
            sheet.lines_at((x, 17.5), lines, style);
        }
        sheet.y = 15.8 + most_lines as f64 * style.line_mm();
    }

    pub(crate) fn surround(&self, page: &mut Page, number: usize, count: usize) {
        if number > 1 {
            let status = self.status.map(|it| format!("   {}", it.0)).unwrap_or_default();
            page.text((0.0, 3.0), format!("{}{status}", self.title), SMALL.bold());
            page.text((WIDTH, 3.0), &self.running_head, SMALL.right());
            page.rule((0.0, 4.5), (WIDTH, 4.5), RULE);
        }
        let top = self.height_mm - self.foot_mm();
        let baseline = |line: usize| top + (line + 1) as f64 * SMALL.line_mm();
        page.rule((0.0, top), (WIDTH, top), RULE);
        page.text((0.0, baseline(0)), &self.caution, SMALL.bold().coloured(INK));
        let place = say!(self.language, "report-page-number", number, count);
        page.text((WIDTH, baseline(0)), place, SMALL.right());
        for (line, text) in self.filters.iter().enumerate() {
            page.text((0.0, baseline(line + 1)), text, SMALL);
        }
    }
}

/// EDF+ gives a code, a sex, a birthday and a name, with `X` for what it leaves out and `_` for a space.
fn person(subject: &str) -> String {
    let is_day = |word: &str| word == "X" || jiff::civil::Date::strptime("%d-%b-%Y", word).is_ok();
    match subject.split_whitespace().collect::<Vec<_>>()[..] {
        [_, "M" | "F" | "X", "X", "X"] if subject.starts_with("X ") => String::new(),
        [code, sex @ ("M" | "F" | "X"), birthday, name, ref more @ ..] if is_day(birthday) => {
            let name = name.replace('_', " ");
            let facts = [name.trim(), sex, birthday, code].into_iter().chain(more.iter().copied());
            facts.filter(|it| !["X", ""].contains(it)).collect::<Vec<_>>().join(", ")
        }
        _ => subject.trim().to_owned(),
    }
}
