//! Chooses a file, and asks for what it does not say.

use std::path::{Path, PathBuf};

use eframe::egui::{self, Context, Key, RichText, Ui};
use leadline_monitor::files::{Input, Setting};
use leadline_monitor::review::{Document, Question};
use leadline_monitor::{Error, Signal, match_all};

use crate::task::Task;
use crate::{Outcome, choose, failure, field, is_cancelled, signals};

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
        input.rate_hz = given(&self.rate)
            .map(|it| hertz(it).ok_or("Give the rate as a number, such as 250 or 130.5."))
            .transpose()?;
        Ok(input)
    }
}

pub(crate) struct Opening {
    /// Kept beside its text, which cannot hold every name.
    path: PathBuf,
    typed: String,
    /// Of the folder, if the path is one: whether each is a file, and its path.
    listing: Vec<(bool, PathBuf)>,
    channels: Vec<String>,
    reading: Reading,
    trouble: Option<RichText>,
    focus: Option<Question>,
    task: Option<Task<Document>>,
}

impl Opening {
    pub(crate) fn new(path: PathBuf, mut reading: Reading) -> Self {
        reading.signal = reading.signal.map(|it| it.to_uppercase());
        let (typed, listing) = (path.to_string_lossy().into_owned(), list(&path));
        Self {
            path,
            typed,
            listing,
            channels: Vec::new(),
            reading,
            trouble: None,
            focus: None,
            task: None,
        }
    }

    pub(crate) fn again(document: &Document, reading: Reading) -> Self {
        let channels =
            document.info().description.channels.iter().map(|it| it.name.clone()).collect();
        Self { channels, ..Self::new(document.input().path.clone(), reading) }
    }

    pub(crate) fn start(&mut self, context: &Context) {
        match self.reading.input(&self.path) {
            Ok(input) => self.task = Task::start(context, move |_| Document::open(&input)),
            Err(cause) => (self.trouble, self.focus) = (Some(failure(cause)), Some(Question::Rate)),
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui) -> Option<Outcome> {
        match Task::finished(&mut self.task) {
            Some(Ok(document)) => return Some(Outcome::Opened(document, self.reading.clone())),
            Some(Err(error)) => {
                self.focus = Question::raised_by(&error);
                self.trouble = Some(failure(in_fields(&error)));
            }
            None => {}
        }
        ui.heading("Open a file");
        if self.task.is_some() {
            ui.horizontal(|ui| {
                (
                    ui.spinner(),
                    ui.label("Opening. A long table of text is first read from end to end."),
                )
            });
            return is_cancelled(ui).then_some(Outcome::Cancelled);
        }
        if ui.horizontal(|ui| field(ui, "File", &mut self.typed, "", f32::INFINITY)).inner.changed()
        {
            self.path = PathBuf::from(&self.typed);
            self.listing = list(&self.path);
        }
        let picked = self.browse(ui);
        ui.horizontal(|ui| self.questions(ui));
        if self.channels.len() > 1 {
            ui.horizontal_wrapped(|ui| {
                for name in self.channels.iter().take(64) {
                    ui.selectable_value(&mut self.reading.channel, name.clone(), name);
                }
            });
        }
        self.trouble.iter().for_each(|it| _ = ui.label(it.clone()));
        let (opens, cancels) =
            ui.horizontal(|ui| (ui.button("Open").clicked(), is_cancelled(ui))).inner;
        if let Some(path) = picked {
            *self = Self::new(path, self.reading.clone());
            if self.path.is_file() {
                self.start(ui.ctx());
            }
        } else if opens || ui.input(|input| input.key_pressed(Key::Enter)) {
            self.start(ui.ctx());
        }
        cancels.then_some(Outcome::Cancelled)
    }

    fn browse(&self, ui: &mut Ui) -> Option<PathBuf> {
        let mut picked = None;
        let area = egui::ScrollArea::vertical().max_height(260.0).auto_shrink([false, true]);
        area.show_rows(ui, ui.spacing().interact_size.y, self.listing.len(), |ui, rows| {
            for (is_file, path) in &self.listing[rows] {
                let is_above = self.path.starts_with(path);
                let name = if is_above {
                    "..".into()
                } else {
                    path.file_name().unwrap_or_default().to_string_lossy()
                };
                if ui
                    .selectable_label(false, format!("{name}{}", if *is_file { "" } else { "/" }))
                    .clicked()
                {
                    picked = Some(path.clone());
                }
            }
        });
        picked
    }

    fn questions(&mut self, ui: &mut Ui) {
        let (Reading { signal, channel, rate, unit }, focus) =
            (&mut self.reading, self.focus.take());
        let named = signals().into_iter().map(|it| (Some(it.1.clone()), it.1));
        let others =
            [(Some("RR".to_owned()), "RR intervals".to_owned()), (None, "as it says".to_owned())];
        choose(ui, "Signal", signal, named.chain(others));
        for (question, name, text) in [
            (Question::Channel, "Channel", channel),
            (Question::Rate, "Rate (Hz)", rate),
            (Question::Unit, "Unit", unit),
        ] {
            let response = field(ui, name, text, "as it says", 60.0);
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
            Setting::Rate => Some("Rate"),
            Setting::Unit => Some("Unit"),
            Setting::Channel => Some("Channel"),
            Setting::Signal | Setting::Intervals => Some("Signal"),
            Setting::Filter => Some("Filter"),
            Setting::Squeeze
            | Setting::EventsTable
            | Setting::HertzPerMillivolt
            | Setting::FrameShift => None,
        })
    };
    let fields: Vec<_> = settings.iter().filter_map(field).collect();
    if fields.is_empty() { String::new() } else { format!(" See {}.", fields.join(" and ")) }
}

/// An error, with the fields that can cure it.
pub(crate) fn in_fields(error: &Error) -> String {
    format!("{error}{}", see_fields(error.settings()))
}

fn list(folder: &Path) -> Vec<(bool, PathBuf)> {
    let Ok(entries) = folder.read_dir() else { return Vec::new() };
    let shown = entries.flatten().filter(|it| !it.file_name().as_encoded_bytes().starts_with(b"."));
    let mut listing: Vec<_> = shown.map(|it| (!it.path().is_dir(), it.path())).collect();
    listing.extend(folder.parent().filter(|it| it.is_dir()).map(|it| (false, it.to_owned())));
    listing.sort();
    listing
}
