//! The live screen in a terminal.

use std::io;
use std::time::Duration;

use leadline_monitor::review::Gauges;
use leadline_monitor::{
    CardState, CardTrouble, LinkState, Reading, Session, Signal, Status, Sweep, paper,
};
use ratatui::crossterm::event::{self, Event, KeyCode, KeyEventKind, KeyModifiers};
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Color, Stylize};
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::canvas::{self, Canvas};
use ratatui::widgets::{Block, BorderType};
use ratatui::{DefaultTerminal, Frame};

use crate::marker_keys::MarkerKeys;
use crate::words;

/// A character is taken to be this wide and twice as high, to draw at about the scale of paper.
const CELL_MM: f64 = 1.5;

/// Braille gives this many dots across a character.
const DOTS_ACROSS: usize = 2;

pub(crate) struct Screen {
    terminal: DefaultTerminal,
    title: String,
    sweep: Sweep,
    zoom: f64,
    markers: MarkerKeys,
}

impl Screen {
    pub(crate) fn open(title: &str, markers: MarkerKeys) -> io::Result<Self> {
        Ok(Self {
            terminal: ratatui::try_init()?,
            title: words::printable(title),
            sweep: Sweep::new(0),
            zoom: 1.0,
            markers,
        })
    }

    /// Draws a frame and waits up to `pause` for a key. False when the user wants to stop.
    pub(crate) fn show(
        &mut self,
        session: &Session,
        status: &Status,
        pause: Duration,
    ) -> io::Result<bool> {
        let Self { terminal, title, sweep, zoom, markers } = self;
        terminal.draw(|frame| {
            let [top, middle, marking, bottom] = Layout::vertical([
                Constraint::Length(2),
                Constraint::Fill(1),
                Constraint::Length(1),
                Constraint::Length(1),
            ])
            .areas(frame.area());
            let [first, second] = Layout::vertical([Constraint::Length(1); 2]).areas(top);
            frame.render_widget(figures(status, session.reading()), first);
            frame.render_widget(state(status), second);
            draw_trace(frame, middle, session, status.signal, title, sweep, *zoom);
            let keys = " Ctrl-C or q: stop and save   + and -: size   Not a medical device";
            frame.render_widget(keys.dim(), bottom);
            frame.render_widget(marker_line(status, markers), marking);
        })?;
        if event::poll(pause)?
            && let Event::Key(key) = event::read()?
            && key.kind == KeyEventKind::Press
        {
            match key.code {
                KeyCode::Char('c') if key.modifiers.contains(KeyModifiers::CONTROL) => {
                    return Ok(false);
                }
                KeyCode::Char('q') => return Ok(false),
                KeyCode::Char('+' | '=') => *zoom = (*zoom * 1.5).min(100.0),
                KeyCode::Char('-') => *zoom = (*zoom / 1.5).max(0.01),
                KeyCode::Char(key) => {
                    if let Some(name) = markers.name(key) {
                        // With no recording under way there is nothing to mark, and none is shown.
                        let _ = session.set_marker(&name);
                    }
                }
                _ => {}
            }
        }
        Ok(true)
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        let _ = ratatui::try_restore();
    }
}

fn figures(status: &Status, reading: Option<Reading>) -> Line<'static> {
    let mut spans = vec![format!(" {}   ", status.signal.abbreviation()).bold()];
    if status.signal == Signal::Ecg {
        let bpm = status.heart_rate_bpm.map_or("--".to_owned(), |bpm| format!("{bpm:.0}"));
        spans.extend(["♥ ".red(), format!("{bpm:>3}").bold(), " bpm   ".into()]);
    }
    for (name, value) in reading.iter().flat_map(|it| Gauges::from(it).figures) {
        spans.extend([format!("{name} ").into(), format!("{value}   ").bold()]);
    }
    if let Some(recording) = status.recording.as_ref().filter(|recording| recording.path.is_some())
    {
        let planned = recording
            .planned_s
            .map(|seconds| format!(" of {}", words::stopwatch(seconds)))
            .unwrap_or_default();
        spans.push(
            format!("recording {}{planned}   ", words::stopwatch(recording.elapsed_s)).into(),
        );
        if recording.missing_s > 0.0 {
            spans.push(format!("{} missing   ", words::length(recording.missing_s)).yellow());
        }
        spans.extend(
            recording
                .storage_left_s
                .map(|left_s| format!("disk full in {}   ", words::length(left_s)).yellow()),
        );
    }
    spans.extend(status.mains_hz.map(|hz| format!("{hz} Hz hum removed").dim()));
    Line::from(spans)
}

fn marker_line(status: &Status, markers: &MarkerKeys) -> Line<'static> {
    let mut spans = vec![Span::from(" ")];
    if let Some(name) = status.recording.as_ref().and_then(|it| it.last_marker.as_ref()) {
        spans.push(format!("Marked: {}   ", words::printable(name)).cyan().bold());
    }
    spans.push(words::printable(&markers.legend()).dim());
    Line::from(spans)
}

fn state(status: &Status) -> Line<'static> {
    let colour = if status.link == LinkState::Live { Color::Green } else { Color::Yellow };
    let mut spans =
        vec![Span::from(format!(" ● Link: {}   ", words::link(&status.link))).fg(colour)];
    spans.extend(status.notices.iter().map(|notice| format!("{notice}   ").yellow().bold()));
    spans.extend(status.trace_note().map(|note| format!("{note}   ").into()));
    spans.extend(status.unframed.then(|| format!("   {}", words::UNFRAMED).yellow()));
    spans.extend(words::collecting(status).map(|left| format!("   {left}").into()));
    spans.extend(
        status
            .card
            .filter(|&card| card != CardState::Ready)
            .map(|card| format!("   Card: {}", words::card(card)).yellow()),
    );
    spans.extend(
        (status.card_trouble == Some(CardTrouble::Slow))
            .then(|| "   The card is too slow".yellow()),
    );
    Line::from(spans)
}

fn draw_trace(
    frame: &mut Frame,
    area: Rect,
    session: &Session,
    signal: Signal,
    title: &str,
    sweep: &mut Sweep,
    zoom: f64,
) {
    let inner = Block::bordered().inner(area);
    let columns = usize::from(inner.width) * DOTS_ACROSS;
    if sweep.low_mv.len() != columns {
        *sweep = Sweep::new(columns);
    }
    let paper = paper(signal);
    let seconds = f64::from(inner.width) * CELL_MM / f64::from(paper.speeds_mm_per_s[1]);
    // Four large squares high on paper, whatever the height of the terminal.
    let top_mv = 20.0 / f64::from(paper.gains_mm_per_mv[1]) / zoom;
    session.sweep(seconds, sweep);

    let border = Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(Color::DarkGray)
        .title(format!(" {title} "))
        .title_bottom(
            Line::from(format!(" {seconds:.1} s across, ±{top_mv:.2} mV ")).right_aligned(),
        );
    let trace = Canvas::default()
        .block(border)
        .marker(Marker::Braille)
        .x_bounds([0.0, columns.saturating_sub(1) as f64])
        .y_bounds([-top_mv, top_mv])
        .paint(|context| {
            let within = |millivolts: f32| f64::from(millivolts).clamp(-top_mv, top_mv);
            for (column, (&low, &high)) in sweep.low_mv.iter().zip(&sweep.high_mv).enumerate() {
                if !low.is_nan() {
                    let x = column as f64;
                    context.draw(&canvas::Line::new(x, within(low), x, within(high), Color::Green));
                }
            }
            sweep.beats.iter().for_each(|&column| context.print(column as f64, top_mv, "▾".red()));
        });
    frame.render_widget(trace, area);
}
