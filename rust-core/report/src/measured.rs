//! The pages of an EMG, an EEG and an EGG.

use leadline_assessment::account::Unit;
use leadline_assessment::say;
use leadline_signal::spectrum::Spectrum;
use leadline_signal::{eeg, egg, emg};

use crate::numbers::{count, known, level, percent};
use crate::page::{AMBER, BLUE, GREEN, GREY, INK, PURPLE, Point, RED, SMALL};
use crate::plot::{Plot, SHADES_DB, quantile, up_to, values};
use crate::sheet::Sheet;
use crate::{Error, Language, Recording, ecg};

/// Shares out the page among this many plots, and leaves room for the note on the method.
fn plot_mm(sheet: &Sheet, plots: f64) -> f64 {
    ((sheet.left_mm() - 16.0) / plots).min(52.0)
}

/// A file's unit may be any text.
fn unit_name(sheet: &Sheet, unit: Option<&str>) -> String {
    sheet.fonts.fit(unit.unwrap_or(sheet.language.word("report-units")), SMALL, 14.0)
}

fn hertz(value: Option<f64>) -> String {
    known(value, |it| format!("{it:.1} Hz"))
}

fn bins(spectrum: Option<&Spectrum>, x_per_hz: f64) -> impl Iterator<Item = Point> + Clone {
    spectrum.into_iter().flat_map(move |it| {
        it.density
            .iter()
            .enumerate()
            .map(move |(bin, density)| (bin as f64 * it.step_hz * x_per_hz, *density))
    })
}

/// Up to `seconds` of the signal itself, around `middle_s`. `per_mv` gives the plot's unit.
fn excerpt(
    sheet: &mut Sheet,
    recording: &mut Recording,
    height_mm: f64,
    (middle_s, seconds): (f64, f64),
    (unit, per_mv): (&str, f64),
) -> Result<(), Error> {
    let Some(trace) = &mut recording.trace else { return Ok(()) };
    let start_s = (middle_s - seconds / 2.0).min(recording.duration_s - seconds).max(0.0);
    let end_s = recording.duration_s.min(start_s + seconds);
    let (samples, scale) =
        (trace.read(start_s, end_s)?, trace.millivolts_per_unit.map_or(1.0, |_| per_mv));
    let [low, high] = [0.0, 1.0]
        .map(|share| scale * quantile(samples.iter().map(|it| it.1), share).unwrap_or(0.0));
    let (margin, length) = (0.05 * (high - low), sheet.language.length(end_s - start_s));
    let title = say!(sheet.language, "report-excerpt-title", length, unit);
    let plot =
        Plot::over_time(sheet, &title, height_mm, start_s..end_s, low - margin..high + margin);
    plot.line(&mut sheet.page, samples.iter().map(|it| (it.0, it.1 * scale)), 0.15, INK);
    Ok(())
}

fn mark(sheet: &mut Sheet, plot: &Plot, recording: &Recording) {
    if let Some(journal) = &sheet.options.journal {
        plot.mark(sheet, &journal.markers(recording.duration_s));
    }
}

fn close(sheet: &mut Sheet, recording: &Recording, method: &str) {
    let missing = sheet.language.length(recording.missing_s);
    sheet.y += 2.0;
    sheet.paragraph(&say!(sheet.language, "report-missing-and-method", missing, method), SMALL);
    ecg::symptoms(sheet, &recording.description.symptoms, None);
}

pub(crate) fn muscle(
    sheet: &mut Sheet,
    recording: &mut Recording,
    found: &emg::Findings,
    unit: Option<&str>,
) -> Result<(), Error> {
    let (language, all_s) = (sheet.language, 0.0..recording.duration_s);
    let Unit { name, scale } = Unit::of(unit, language);
    let unit = unit_name(sheet, Some(&name));
    let word = |id| language.word(id);
    let bursts = count(found.bursts.len());
    let headline = match (found.rms, found.rest_rms) {
        (None, _) => say!(language, "report-no-measures"),
        (_, None) => say!(language, "report-work-and-rest-unclear"),
        _ => say!(language, "report-contractions-found", bursts),
    };
    sheet.banner(&headline, &language.fatigue(found.fatigue), BLUE);
    let strongest = found.bursts.iter().max_by(|a, b| a.rms.total_cmp(&b.rms));
    let in_unit = |value: Option<f64>| known(value, |it| format!("{} {unit}", level(it * scale)));
    let mut figures = vec![
        (word("report-rms-at-rest"), in_unit(found.rest_rms)),
        (word("report-strongest-contraction"), in_unit(strongest.map(|it| it.rms))),
        (word("report-median-frequency"), hertz(found.median_hz)),
        (word("report-mean-frequency"), hertz(found.mean_hz)),
        (
            word("report-trend"),
            known(found.fatigue, |it| format!("{:+.1} Hz/min", it.hz_per_minute)),
        ),
    ];
    figures.extend(
        strongest
            .and_then(|it| it.percent_of_squeeze)
            .map(|it| (word("report-of-the-squeeze"), percent(it / 100.0))),
    );
    sheet.figures(&figures);

    let height = plot_mm(sheet, 4.0);
    let title = say!(language, "report-effort-rms-envelope", unit);
    let envelope = values(&found.envelope).map(|(time_s, level)| (time_s, level * scale));
    let plot = Plot::over_time(
        sheet,
        &title,
        height,
        all_s.clone(),
        up_to(envelope.clone().map(|it| it.1)),
    );
    sheet.page.fill(
        plot.stretches(found.bursts.iter().map(|it| it.start_s..it.end_s), plot.area.y + 0.3, 1.5),
        AMBER,
    );
    plot.line(&mut sheet.page, envelope, 0.2, BLUE);
    mark(sheet, &plot, recording);
    plot.legend(sheet, &[(word("report-contraction"), AMBER)]);

    let medians = found.frequencies.iter().map(|it| (it.time_s, it.median_hz));
    let plot = Plot::over_time(
        sheet,
        word("report-fatigue-median-frequency-hz"),
        height,
        all_s,
        up_to(medians.clone().map(|it| it.1)),
    );
    plot.dots(&mut sheet.page, medians, 0.8, BLUE);
    if let (Some(line), [first, .., last]) = (found.fatigue, &found.frequencies[..]) {
        plot.line(
            &mut sheet.page,
            [(first.time_s, line.start_hz), (last.time_s, line.end_hz)],
            0.35,
            RED,
        );
        plot.legend(sheet, &[(word("report-legend-trend"), RED)]);
    }
    mark(sheet, &plot, recording);

    let area = sheet.take(height);
    let spectrum =
        bins(found.spectrum.as_ref(), 1.0).map(|(hz, power)| (hz, power * scale * scale));
    let title = say!(language, "report-emg-spectrum", unit);
    let plot = Plot::new(
        &mut sheet.page,
        area,
        &title,
        0.0..found.band_hz.1,
        up_to(spectrum.clone().map(|it| it.1)),
    );
    plot.line(&mut sheet.page, spectrum, 0.3, BLUE);
    let middle_s = strongest.map_or(recording.duration_s / 2.0, |it| it.start_s + 1.5);
    excerpt(sheet, recording, height, (middle_s, 5.0), (&unit, scale))?;
    let (low, high) = found.band_hz;
    close(
        sheet,
        recording,
        &say!(
            language,
            "report-emg-method",
            low = format!("{low:.0}"),
            high = format!("{high:.0}")
        ),
    );
    Ok(())
}

pub(crate) fn brain(
    sheet: &mut Sheet,
    recording: &mut Recording,
    found: &eeg::Findings,
    unit: Option<&str>,
) -> Result<(), Error> {
    let (language, unit, all_s) =
        (sheet.language, unit_name(sheet, unit), 0.0..recording.duration_s);
    let word = |id| language.word(id);
    let (measures, names) = (found.measures.as_ref(), ["Delta", "Theta", "Alpha", "Beta"]);
    let powers = measures.map(|it| it.band_power.shares());
    let headline = match measures.map(|it| it.peak_alpha_hz) {
        None => say!(language, "report-no-measures"),
        Some(None) => say!(language, "report-no-clear-alpha-peak"),
        Some(Some(hz)) => say!(language, "report-alpha-peak-at-hz", hz = format!("{hz:.1}")),
    };
    let clean = language.length(found.clean_s);
    let text = say!(language, "report-eeg-basis", clean);
    sheet.banner(&headline, &text, BLUE);
    let bands = ["Delta, 0.5–4 Hz", "Theta, 4–8 Hz", "Alpha, 8–13 Hz", "Beta, 13–30 Hz"];
    let mut figures: Vec<_> =
        (0..4).map(|band| (bands[band], known(powers, |it| percent(it[band])))).collect();
    figures.push((
        word("report-total-power"),
        known(measures, |it| format!("{} {unit}²", level(it.band_power.total()))),
    ));
    figures.push((
        word("report-attention"),
        known(measures.and_then(|it| it.band_power.attention()), |it| format!("{it:.2}")),
    ));
    sheet.figures(&figures);

    let height = plot_mm(sheet, 5.0);
    let (area, spectrum) = (sheet.take(height), bins(measures.map(|it| &it.spectrum), 1.0).skip(1));
    let title = say!(language, "report-eeg-spectrum", unit);
    let plot = Plot::new(
        &mut sheet.page,
        area,
        &title,
        0.0..40.0,
        up_to(spectrum.clone().map(|it| 1.1 * it.1)),
    );
    plot.bands(&mut sheet.page, &eeg::BAND_EDGES_HZ, &names);
    plot.line(&mut sheet.page, spectrum, 0.3, BLUE);

    let plot = Plot::over_time(sheet, &shaded(language, "Hz"), height, all_s.clone(), 0.0..30.0);
    plot.spectrogram(&mut sheet.page, &found.spectrogram, 1.0);
    mark(sheet, &plot, recording);

    let title = say!(language, "report-power-in-each-band", unit);
    let most = up_to(
        found.band_power.iter().filter_map(|band| quantile(values(band).map(|it| it.1), 0.99)),
    );
    let (plot, colours) =
        (Plot::over_time(sheet, &title, height, all_s.clone(), most), [GREY, GREEN, BLUE, RED]);
    found
        .band_power
        .iter()
        .zip(colours)
        .for_each(|(band, colour)| plot.line(&mut sheet.page, values(band), 0.25, colour));
    plot.legend(sheet, &names.into_iter().zip(colours).collect::<Vec<_>>());
    mark(sheet, &plot, recording);

    let title = word("report-attention-beta-alpha-theta");
    let plot = Plot::over_time(
        sheet,
        title,
        height,
        all_s,
        up_to(values(&found.attention).map(|it| it.1)),
    );
    sheet.page.fill(
        plot.stretches(found.left_out.iter().map(|it| it.0..it.1), plot.area.y + 0.3, 1.5),
        GREY,
    );
    plot.line(&mut sheet.page, values(&found.attention), 0.25, PURPLE);
    plot.legend(sheet, &[(word("report-left-out"), GREY)]);
    mark(sheet, &plot, recording);

    let starts_s = [0.0].into_iter().chain(found.left_out.iter().map(|it| it.1));
    let clean = starts_s.zip(found.left_out.iter().map(|it| it.0).chain([recording.duration_s]));
    let middle_s = clean
        .max_by(|a, b| (a.1 - a.0).total_cmp(&(b.1 - b.0)))
        .map_or(0.0, |it| (it.0 + it.1) / 2.0);
    excerpt(sheet, recording, height, (middle_s, 6.0), (&unit, 1000.0))?;
    close(sheet, recording, word("report-eeg-method"));
    Ok(())
}

fn shaded(language: Language, unit: &str) -> String {
    say!(language, "report-spectrum-over-time", unit, shades_db = SHADES_DB)
}

pub(crate) fn stomach(
    sheet: &mut Sheet,
    recording: &mut Recording,
    found: &egg::Findings,
    unit: Option<&str>,
) -> Result<(), Error> {
    let (language, unit, all_s) =
        (sheet.language, unit_name(sheet, unit), 0.0..recording.duration_s);
    let word = |id| language.word(id);
    let cpm = word("report-cycles-a-minute");
    let headline = match (found.dominant_cpm, found.shares) {
        (Some(it), _) => say!(language, "report-dominant-rhythm", rate = format!("{it:.1}"), cpm),
        (None, Some(_)) => say!(language, "report-no-clear-rhythm"),
        (None, None) => say!(language, "report-no-measures"),
    };
    let readable = language.length(found.readable_s);
    let text = say!(language, "report-egg-basis", readable);
    sheet.banner(&headline, &text, BLUE);
    let share = |of: fn(egg::Shares) -> f64| known(found.shares, |it| percent(of(it)));
    sheet.figures(&[
        (word("report-bradygastria-1-2"), share(|it| it.bradygastria)),
        (word("report-normal-2-4"), share(|it| it.normal)),
        (word("report-tachygastria-4-9"), share(|it| it.tachygastria)),
        (word("report-unclear"), share(|it| it.unclear)),
        (
            word("report-rms-of-the-rhythm"),
            known(found.dominant_rms, |it| format!("{} {unit}", level(it))),
        ),
    ]);

    let height = plot_mm(sheet, 4.0);
    let area = sheet.take(height);
    let spectrum = bins(found.spectrum.as_ref(), 60.0).filter(|it| it.0 >= 0.9);
    let title = say!(language, "report-egg-spectrum", unit, cpm);
    let plot = Plot::new(
        &mut sheet.page,
        area,
        &title,
        0.0..10.0,
        up_to(spectrum.clone().map(|it| 1.1 * it.1)),
    );
    plot.bands(
        &mut sheet.page,
        &egg::BAND_EDGES_CPM,
        &[word("report-slow"), word("report-normal"), word("report-fast")],
    );
    plot.line(&mut sheet.page, spectrum, 0.3, BLUE);

    let plot = Plot::over_time(sheet, &shaded(language, cpm), height, all_s.clone(), 0.0..10.0);
    plot.spectrogram(&mut sheet.page, &found.running_spectrum, 60.0);
    mark(sheet, &plot, recording);

    let title = say!(language, "report-dominant-rhythm-over-time", cpm);
    let plot = Plot::over_time(sheet, &title, height, all_s.clone(), 0.0..10.0);
    for edge in &egg::BAND_EDGES_CPM[1..3] {
        plot.line(&mut sheet.page, [(all_s.start, *edge), (all_s.end, *edge)], 0.25, GREEN);
    }
    plot.dots(&mut sheet.page, values(&found.running_cpm), 0.9, BLUE);
    plot.legend(sheet, &[(word("report-normal-range"), GREEN)]);
    mark(sheet, &plot, recording);
    excerpt(sheet, recording, height, (recording.duration_s / 2.0, 600.0), (&unit, 1.0))?;
    close(sheet, recording, word("report-egg-method"));
    Ok(())
}
