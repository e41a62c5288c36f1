//! Chooses a file and a recording in it, and asks for its password and for what it does not say.

use std::path::{Path, PathBuf};

use eframe::egui::{self, Context, Key, RichText, Ui};
use leadline_monitor::desk::{Case, Listing};
use leadline_monitor::files::{Input, Setting};
use leadline_monitor::review::{Document, Question};
use leadline_monitor::{Error, Signal, match_all};

use crate::browsing::Folder;
use crate::reviewing::Reviewing;
use crate::task::Task;
use crate::words::{language, text, word};
use crate::{Opened, Outcome, choose, failure, field, is_cancelled, signals};

/// What supplies or overrides a file's own word, as it was typed. Empty is "as the file says".
#[derive(Debug, Clone, Default, clap::Args)]
pub struct Reading {
    /// What is measured; rr is a list of beat-to-beat intervals
    #[arg(long, ignore_case = true, value_parser = ["ecg", "emg", "eeg", "egg", "rr"])]
    signal: Option<String>,
    /// Which channel of the file, by name or by number from 0
    #[arg(long, value_name = "NAME_OR_INDEX", default_value = "", hide_default_value = true)]
    channel: String,
    /// The file's sample rate
    #[arg(long, value_name = "HZ", default_value = "", hide_default_value = true)]
    rate: String,
    /// The unit of the file's values, such as mV or uV
    #[arg(long, default_value = "", hide_default_value = true)]
    unit: String,
    /// The file in which corrections are kept [default: beside the recording]
    #[arg(long, value_name = "FILE.json")]
    corrections: Option<PathBuf>,
    /// Beat labels from a WFDB annotation file, in the place of the beats that are found
    #[arg(long, value_name = "FILE.atr")]
    labels: Option<PathBuf>,
}

impl Reading {
    /// The signal that was named.
    pub fn signal(&self) -> Option<Signal> {
        let named = self.signal.as_ref()?;
        signals().into_iter().find(|it| it.1.eq_ignore_ascii_case(named)).map(|it| it.0)
    }

    fn input(&self, path: &Path) -> Result<Input, &'static str> {
        let given = |text: &str| Some(text.trim().to_owned()).filter(|it| !it.is_empty());
        let hertz = |text: String| text.parse().ok().filter(|hz| (0.001..=1e6).contains(hz));
        let mut input = Input::from(path);
        (input.signal, input.channel, input.unit) =
            (self.signal(), given(&self.channel), given(&self.unit));
        input.holds_intervals = self.signal.is_some() && input.signal.is_none();
        input.rate_hz =
            given(&self.rate).map(|it| hertz(it).ok_or(word("viewer-rate-form"))).transpose()?;
        Ok(input)
    }

    /// Corrections and labels belong to one recording, and must not be carried to the next.
    fn for_another(&self) -> Self {
        Self { corrections: None, labels: None, ..self.clone() }
    }
}

pub(crate) struct Opening {
    /// Kept beside its text, which cannot hold every name.
    path: PathBuf,
    typed: String,
    folder: Folder,
    /// `None` until one is asked for.
    password: Option<String>,
    /// What the path holds, if that is several recordings, and the one that the keys are on.
    cases: Vec<Case>,
    highlighted: usize,
    /// The one to open.
    case: Option<Case>,
    channels: Vec<String>,
    reading: Reading,
    trouble: Option<RichText>,
    left_out: Option<RichText>,
    focus: Option<Question>,
    listing: Option<Task<Listing>>,
    task: Option<Task<(Case, Document)>>,
}

impl Opening {
    pub(crate) fn new(path: PathBuf, mut reading: Reading) -> Self {
        reading.signal = reading.signal.map(|it| it.to_uppercase());
        Self {
            typed: path.to_string_lossy().into_owned(),
            folder: Folder::at(&path),
            path,
            password: None,
            cases: Vec::new(),
            highlighted: 0,
            case: None,
            channels: Vec::new(),
            reading,
            trouble: None,
            left_out: None,
            focus: None,
            listing: None,
            task: None,
        }
    }

    pub(crate) fn among(cases: Vec<Case>) -> Self {
        let path = cases.first().map(|case| case.origin.clone()).unwrap_or_default();
        Self { cases, ..Self::new(path, Reading::default()) }
    }

    pub(crate) fn again(file: &Reviewing, siblings: Vec<Case>) -> Self {
        let channels = &file.document.info().description.channels;
        Self {
            channels: channels.iter().map(|it| it.name.clone()).collect(),
            case: Some(file.case.clone()),
            cases: siblings,
            ..Self::new(file.case.origin.clone(), file.reading.clone())
        }
    }

    pub(crate) fn start(&mut self, context: &Context) {
        let input = match self.reading.input(&self.path) {
            Ok(input) => input,
            Err(cause) => {
                self.trouble = Some(failure(cause));
                return self.focus = Some(Question::Rate);
            }
        };
        let Some(mut case) = self.case.clone() else {
            let (path, password) = (self.path.clone(), self.password.clone());
            let list = move |_: &mut (dyn FnMut(f64) -> bool + Send)| {
                Ok(Listing::of(&path, password.as_deref(), &Default::default()))
            };
            return self.listing = Task::start(context, list);
        };
        case.corrections = self.reading.corrections.clone().unwrap_or(case.corrections);
        case.labels.clone_from(&self.reading.labels);
        self.task = Task::start(context, move |_| {
            let mut as_meant = case.clone();
            as_meant.read_as(&input);
            Ok((case, as_meant.open()?))
        });
    }

    fn take_listing(&mut self, context: &Context, mut listing: Listing) {
        let causes: Vec<_> = listing.refused.iter().take(3).map(Error::to_string).collect();
        self.left_out = (!causes.is_empty()).then(|| failure(causes.join("\n")));
        self.trouble = None;
        if listing.needs_password && listing.cases.is_empty() {
            let words = if self.password.is_some() {
                "viewer-wrong-password"
            } else {
                "viewer-has-password"
            };
            self.left_out = Some(failure(word(words)));
            self.password = Some(String::new());
            return;
        }
        if listing.needs_password {
            let words = causes.into_iter().chain([text!("viewer-open-archive-alone")]);
            self.left_out = Some(failure(words.collect::<Vec<_>>().join("\n")));
        }
        if listing.cases.len() == 1 {
            self.case = listing.cases.pop();
            self.start(context);
        } else {
            self.cases = listing.cases;
            self.reading = self.reading.for_another();
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui) -> Option<Outcome> {
        match Task::finished(&mut self.listing) {
            Some(Ok(listing)) => self.take_listing(ui.ctx(), listing),
            Some(Err(error)) => self.trouble = Some(failure(error)),
            None => {}
        }
        match Task::finished(&mut self.task) {
            Some(Ok((case, document))) => {
                let (reading, siblings) = (self.reading.clone(), self.cases.clone());
                let opened =
                    Opened { case, document, reading, siblings, trouble: self.left_out.take() };
                return Some(Outcome::Opened(opened.into()));
            }
            Some(Err(error)) => {
                self.focus = Question::raised_by(&error);
                self.trouble = Some(failure(in_fields(&error)));
            }
            None => {}
        }
        ui.heading(word("viewer-open-heading"));
        if self.task.is_some() || self.listing.is_some() {
            ui.horizontal(|ui| (ui.spinner(), ui.label(word("viewer-opening"))));
            return is_cancelled(ui).then_some(Outcome::Cancelled);
        }
        let is_choosing = !self.cases.is_empty() && self.case.is_none();
        let is_picked = if is_choosing { self.recordings(ui) } else { self.file(ui) };
        self.left_out.iter().chain(&self.trouble).for_each(|it| _ = ui.label(it.clone()));
        let buttons = |ui: &mut Ui| (ui.button(word("viewer-open")).clicked(), is_cancelled(ui));
        let (opens, cancels) = ui.horizontal(buttons).inner;
        if is_picked || opens || ui.input(|input| input.key_pressed(Key::Enter)) {
            if is_choosing {
                self.case = self.cases.get(self.highlighted).cloned();
            }
            self.start(ui.ctx());
        }
        cancels.then_some(Outcome::Cancelled)
    }

    /// True if one was clicked.
    fn recordings(&mut self, ui: &mut Ui) -> bool {
        ui.label(text!("viewer-choose-recording", count = self.cases.len()));
        let [up, down] =
            [Key::ArrowUp, Key::ArrowDown].map(|key| ui.input(|it| it.num_presses(key)));
        self.highlighted = (self.highlighted + down).saturating_sub(up).min(self.cases.len() - 1);
        let mut is_clicked = false;
        egui::ScrollArea::vertical().max_height(340.0).auto_shrink([false, true]).show(ui, |ui| {
            for (index, case) in self.cases.iter().enumerate() {
                let row = ui.selectable_label(index == self.highlighted, case.line(language()));
                if index == self.highlighted && up + down > 0 {
                    row.scroll_to_me(None);
                }
                if row.clicked() {
                    self.highlighted = index;
                    is_clicked = true;
                }
            }
        });
        is_clicked
    }

    /// True if a file was clicked.
    fn file(&mut self, ui: &mut Ui) -> bool {
        let line = |ui: &mut Ui| field(ui, word("viewer-file"), &mut self.typed, "", f32::INFINITY);
        if ui.horizontal(line).inner.changed() {
            *self = Self::new(PathBuf::from(&self.typed), self.reading.for_another());
        }
        if let Some(path) = self.folder.show(ui) {
            *self = Self::new(path, self.reading.for_another());
            return self.path.is_file();
        }
        if let Some(password) = self.password.as_mut().filter(|_| self.case.is_none()) {
            ui.horizontal(|ui| {
                let label = ui.label(word("viewer-password"));
                let line = ui.add(egui::TextEdit::singleline(password).password(true));
                if ui.memory(|memory| memory.focused().is_none()) {
                    line.request_focus();
                }
                line.labelled_by(label.id);
            });
            return false;
        }
        ui.horizontal(|ui| self.questions(ui));
        if self.channels.len() > 1 {
            ui.horizontal_wrapped(|ui| {
                for name in self.channels.iter().take(64) {
                    ui.selectable_value(&mut self.reading.channel, name.clone(), name);
                }
            });
        }
        false
    }

    fn questions(&mut self, ui: &mut Ui) {
        let (Reading { signal, channel, rate, unit, .. }, focus) =
            (&mut self.reading, self.focus.take());
        let named = signals().into_iter().map(|it| (Some(it.1.clone()), it.1));
        let others = [
            (Some("RR".to_owned()), word("viewer-rr-intervals").to_owned()),
            (None, word("viewer-as-it-says").to_owned()),
        ];
        choose(ui, word("viewer-signal"), signal, named.chain(others));
        for (question, name, text) in [
            (Question::Channel, word("report-channel"), channel),
            (Question::Rate, word("viewer-rate-hz"), rate),
            (Question::Unit, word("viewer-unit"), unit),
        ] {
            let response = field(ui, name, text, word("viewer-as-it-says"), 60.0);
            if focus == Some(question) {
                response.request_focus();
            }
        }
    }
}

/// The fields of this window that hold `settings`, as a sentence. Empty if none does.
pub(crate) fn see_fields(settings: &[Setting]) -> String {
    let field = |&setting: &Setting| {
        match_all!(setting, Setting {
            Setting::Rate => Some(word("viewer-rate")),
            Setting::Unit => Some(word("viewer-unit")),
            Setting::Channel => Some(word("report-channel")),
            Setting::Signal | Setting::Intervals => Some(word("viewer-signal")),
            Setting::Filter => Some(word("viewer-filter")),
            Setting::Squeeze
            | Setting::EventsTable
            | Setting::HertzPerMillivolt
            | Setting::FrameShift => None,
        })
    };
    let fields: Vec<_> = settings.iter().filter_map(field).collect();
    if fields.is_empty() {
        String::new()
    } else {
        format!(" {}", text!("viewer-see", fields = fields.join(&text!("viewer-and"))))
    }
}

/// An error, with the fields that can cure it.
pub(crate) fn in_fields(error: &Error) -> String {
    format!("{error}{}", see_fields(error.settings()))
}
