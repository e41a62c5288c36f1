//! Makes the sound of an electrode, so that the decoders can be tried with no hardware.

use std::io::{self, BufWriter, Write};

use leadline_analysis::Input;
use leadline_body::Body;
use leadline_records::{Draft, IfExists, check_is_no_input};
use leadline_sound::sync_serial::{SLOT_HZ, SLOTS};
use leadline_sound::{Electrode, fm, wav};

use super::{MIDDLE_COUNT, Sound};
use crate::{Demo, Error, demo};

const SOUND_HZ: u32 = 48_000;
const SYNTHETIC_S: f64 = 30.0;

/// Writes `sound` at 48 kHz, of `input` or else a synthetic body, and gives its length. A gap is silent.
/// A second lead is the first upside down, at half its size.
pub fn encode(
    sound: &Sound,
    input: Option<Input>,
    seconds: Option<f64>,
    if_exists: IfExists,
) -> Result<f64, Error> {
    if let Some(input) = &input {
        check_is_no_input(&sound.path, &input.open()?.source.files())?;
    }
    let gain =
        (sound.gain.filter(|_| sound.electrode != Electrode::Fm)).unwrap_or(super::USUAL_GAIN);
    let (mut body, input_s) =
        demo::body(&Demo { input, ..Demo::default() }, sound.signal, gain as u16)?;
    let seconds = seconds.into_iter().chain(input_s).reduce(f64::min).unwrap_or(SYNTHETIC_S);
    let mut play = |out: &mut dyn Write| {
        write(sound, body.as_mut(), seconds, &mut BufWriter::new(out))
            .map_err(|cause| Error::io(&sound.path, cause))?;
        body.take_error().map_or(Ok(seconds), |error| Err(Error::from(error)))
    };
    if sound.is_stream() {
        return play(&mut io::stdout().lock());
    }
    let mut draft = Draft::new(&sound.path, if_exists)?;
    play(draft.writer())?;
    draft.publish()?;
    Ok(seconds)
}

fn write(sound: &Sound, body: &mut dyn Body, seconds: f64, out: &mut impl Write) -> io::Result<()> {
    let frames = (seconds * f64::from(SOUND_HZ)) as u64;
    out.write_all(&wav::header(SOUND_HZ, frames))?;
    let mut oscillator = fm::Oscillator::new(SOUND_HZ);
    let mut sent = (u64::MAX, None);
    for time_s in (0..frames).map(|frame| frame as f64 / f64::from(SOUND_HZ)) {
        let mut scaled = || {
            body.millivolts(time_s)
                .map(|mv| f64::from(mv) * sound.per_mv())
                .filter(|it| it.is_finite())
        };
        let level = if let Electrode::SyncSerial(layout) = sound.electrode {
            let slot = (time_s * SLOT_HZ) as u64;
            let number = slot / SLOTS as u64;
            if number != sent.0 {
                let size = if layout.two_leads && number % 2 == 1 { -0.5 } else { 1.0 };
                sent = (
                    number,
                    scaled().map(|it| layout.frame((MIDDLE_COUNT + size * it).round() as u8)),
                );
            }
            sent.1.map(|slots| if slots[slot as usize % SLOTS] { 1.0 } else { -1.0 })
        } else {
            scaled().map(|hz| oscillator.next(hz))
        };
        out.write_all(&wav::bytes(level.unwrap_or(0.0)))?;
    }
    out.flush()
}
