//! What a key or a button asks for, and those commands that only move about.

use eframe::egui::{Context, Event, Key, Modifiers};
use leadline_monitor::files::ecg::Class;

use super::popups::Popup;
use super::selection::Target;
use super::{Reviewing, View};
use crate::words::text;

const FASTEST_MM_PER_S: f64 = 800.0;
/// One small square at the usual speed.
const NUDGE_S: f64 = 0.04;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Command {
    Show(View),
    /// By this share of what is shown.
    Scroll(f64),
    Faster,
    Slower,
    /// True is forward, in each of these three.
    StepEntry(bool),
    StepBeat(bool),
    Nudge(bool),
    /// True takes the longest first.
    StepInterval(bool),
    StartStretch,
    EndStretch,
    MarkEpisode,
    Clear,
    SwapOrder,
    GoTo,
    Help,
    Change(Change),
}

/// What changes the findings or the report.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    Label(Class),
    InsertBeat,
    DeleteBeats,
    Confirm,
    Dismiss,
    Rename,
    Resize,
    AddEpisode,
    MarkNoise,
    KeepStrip,
    Undo,
    Redo,
}

fn command_for(key: Key, modifiers: Modifiers) -> Option<Command> {
    let change = Command::Change;
    let Modifiers { command, shift, .. } = modifiers;
    Some(match key {
        Key::ArrowRight | Key::ArrowLeft if command => Command::StepBeat(key == Key::ArrowRight),
        Key::ArrowRight | Key::ArrowLeft if shift => Command::Nudge(key == Key::ArrowRight),
        Key::Z if command => change(if shift { Change::Redo } else { Change::Undo }),
        Key::Y if command => change(Change::Redo),
        _ if command => return None,
        // Some keyboards need Alt for these.
        Key::OpenBracket => Command::StartStretch,
        Key::CloseBracket => Command::EndStretch,
        _ if modifiers.alt => return None,
        Key::ArrowRight => Command::Scroll(0.05),
        Key::ArrowLeft => Command::Scroll(-0.05),
        Key::PageDown => Command::Scroll(1.0),
        Key::PageUp => Command::Scroll(-1.0),
        Key::End => Command::Scroll(1e12),
        Key::Home => Command::Scroll(-1e12),
        Key::ArrowDown | Key::ArrowUp => Command::StepEntry(key == Key::ArrowDown),
        Key::Plus | Key::Equals => Command::Faster,
        Key::Minus => Command::Slower,
        Key::Escape => Command::Clear,
        Key::F1 => Command::Help,
        Key::Num1 | Key::Enter => Command::Show(View::Trace),
        Key::Num2 => Command::Show(View::Page),
        Key::Num3 => Command::Show(View::Shapes),
        Key::Num4 => Command::Show(View::Intervals),
        Key::Num5 => Command::Show(View::Report),
        Key::G => Command::GoTo,
        Key::E => Command::MarkEpisode,
        Key::O => Command::SwapOrder,
        Key::L => Command::StepInterval(!shift),
        Key::N => change(Change::Label(Class::N)),
        Key::S => change(Change::Label(Class::S)),
        Key::V => change(Change::Label(Class::V)),
        Key::F => change(Change::Label(Class::F)),
        Key::Q => change(Change::Label(Class::Q)),
        Key::I | Key::Insert => change(Change::InsertBeat),
        Key::Delete | Key::Backspace => change(Change::DeleteBeats),
        Key::C => change(Change::Confirm),
        Key::D => change(Change::Dismiss),
        Key::R => change(Change::Rename),
        Key::Z => change(Change::Resize),
        Key::A => change(Change::AddEpisode),
        Key::X => change(Change::MarkNoise),
        Key::K => change(Change::KeepStrip),
        _ => return None,
    })
}

impl Reviewing {
    pub(super) fn keys(&mut self, context: &Context) {
        for event in context.input(|input| input.events.clone()) {
            let Event::Key { key, pressed: true, modifiers, repeat, .. } = event else { continue };
            self.form.wants_keys |= self.view == View::Report && key == Key::Tab;
            let Some(command) = command_for(key, modifiers) else { continue };
            // A key that is held must not confirm or dismiss what nobody has seen.
            let is_judgement =
                matches!(command, Command::Change(Change::Confirm | Change::Dismiss));
            // In the form, a letter that misses its field must change nothing.
            let is_stray = self.view == View::Report
                && matches!(command, Command::Change(it) if it != Change::Undo && it != Change::Redo);
            let ends_typing = self.view == View::Report && key == Key::Enter;
            if !(repeat && is_judgement || is_stray || ends_typing) {
                self.run(command);
                context.request_repaint();
            }
        }
    }

    pub(super) fn run(&mut self, command: Command) {
        self.hint.clear();
        match command {
            Command::Show(view) => self.show_view(view),
            Command::Scroll(share) if self.view == View::Shapes && share.abs() < 1.0 => {
                self.step_shape(share > 0.0);
            }
            Command::Scroll(share) => self.start_s += share * self.shown_s,
            Command::Faster | Command::Slower => self.zoom(command == Command::Faster),
            Command::StepEntry(is_forward) => {
                let start_s = self.list.step(is_forward, self.start_s..self.start_s + self.shown_s);
                self.go_to(start_s);
            }
            Command::StepBeat(is_forward) => self.step_beat(is_forward),
            Command::Nudge(is_forward) => {
                let from_s = self.selection.cursor_s.unwrap_or(self.start_s + 0.1 * self.shown_s);
                self.move_cursor(from_s + if is_forward { NUDGE_S } else { -NUDGE_S });
            }
            Command::StepInterval(is_longest_first) => self.step_interval(is_longest_first),
            Command::StartStretch | Command::EndStretch => match self.selection.cursor_s {
                Some(it) if command == Command::StartStretch => self.selection.start_stretch_at(it),
                Some(it) => self.selection.end_stretch_at(it),
                None => self.hint = text!("viewer-needs-cursor"),
            },
            Command::MarkEpisode => match self.list.chosen().and_then(|row| row.episode()) {
                Some(episode) => self.selection.mark(episode.span()),
                None => self.hint = text!("viewer-needs-episode"),
            },
            Command::Clear => self.selection.clear(),
            Command::SwapOrder => {
                self.list.wants_time_order = !self.list.wants_time_order;
                self.follow_findings();
            }
            Command::GoTo => {
                self.typed_time.clear();
                self.popup = Some(Popup::GoTo);
            }
            Command::Help => self.popup = Some(Popup::Keys),
            Command::Change(change) => self.change(change),
        }
    }

    pub(super) fn can_show(&self, view: View) -> bool {
        let has_trace = self.trace.is_some();
        match view {
            View::Trace => true,
            View::Page | View::Shapes => has_trace && self.heart().is_some(),
            View::Intervals | View::Report => self.heart().is_some(),
        }
    }

    fn show_view(&mut self, view: View) {
        // Asking for the shapes again selects the whole shape again.
        if view == self.view && view != View::Shapes || !self.can_show(view) {
            return;
        }
        // The trace holds all that the row under the plots does, so it need not move.
        let stays = matches!(view, View::Trace | View::Report) && self.view != View::Page;
        self.wanted_s = self.selection.cursor_s.filter(|_| !stays);
        self.view = view;
        self.selection.target.take_if(|it| matches!(it, Target::Shape(_)));
        if view == View::Shapes {
            self.choose_first_shape();
        }
    }

    fn zoom(&mut self, is_faster: bool) {
        if self.view == View::Page {
            self.page.zoom(is_faster);
        } else if is_faster && self.scale.mm_per_s < FASTEST_MM_PER_S {
            self.scale.mm_per_s *= 2.0;
        } else if !is_faster && self.shown_s < self.document.info().duration_s {
            self.scale.mm_per_s /= 2.0;
        }
        self.wanted_s = self.selection.cursor_s;
    }

    /// Among the shapes, it keeps to the beats of the chosen one.
    fn step_beat(&mut self, is_forward: bool) {
        let Some(findings) = self.heart() else { return };
        let group = self.gallery.chosen.filter(|_| self.view == View::Shapes);
        let from_s = self.selection.cursor_s.unwrap_or(self.start_s);
        let beats = findings
            .beats
            .iter()
            .filter(|it| group.is_none_or(|group| group == usize::from(it.group)));
        let mut times_s = beats.map(|beat| beat.time_s);
        let next_s = match is_forward {
            true => times_s.find(|&it| it > from_s),
            false => times_s.rfind(|&it| it < from_s),
        };
        if let Some(next_s) = next_s {
            self.move_cursor(next_s);
        }
    }

    /// The view follows only when the cursor would leave it.
    fn move_cursor(&mut self, time_s: f64) {
        let time_s = time_s.clamp(0.0, self.document.info().duration_s);
        self.selection.put_cursor(time_s);
        if !(self.start_s + 0.3..self.start_s + self.shown_s - 0.3).contains(&time_s) {
            self.wanted_s = Some(time_s);
        }
    }
}
