use leadline_records::gaps;

use crate::made_files::{biopac, delsys, labchart_block, physiozoo, trigno_discover, vicon};
use crate::{channels, noise_samples, opened, samples, started, warnings};

#[test]
fn labcharts_blocks_lie_at_their_own_times() {
    let text = labchart_block(0.0, "5.000 mV") + &labchart_block(60.0, "2.000 mV");
    for text in [text.replace('.', ",").replace('\n', "\r\n"), text] {
        let mut source = opened(text, None).unwrap();
        assert_eq!(channels(&*source), [("Pressure", "mmHg", 200.0), ("ECG", "mV", 200.0)]);
        assert_eq!((&*started(&*source), &*warnings(&*source)), ("2024-03-02T12:00:00", ""));
        let all = samples(&mut *source, 1);
        assert_eq!([&all[..30], &all[12_000..]], [noise_samples(30), noise_samples(30)]);
        assert_eq!(gaps(&mut *source, 1).unwrap().len(), 1);
    }
}

#[test]
fn a_block_that_does_not_fit_is_never_joined_in_silence() {
    let first = labchart_block(9.0, "5.000 mV");
    for (second, count, warning) in [
        (labchart_block(60.0, "10.000 V"), 30, "units or rate change at line 43"),
        (labchart_block(60.0, "5.000 mV").replace("0.005 s", "0.001 s"), 30, "change at line 38"),
        (labchart_block(0.0, "5.000 mV"), 260, "a second after the one before"),
    ] {
        let mut source = opened(first.clone() + &second, None).unwrap();
        assert_eq!(samples(&mut *source, 1).len(), count);
        assert!(warnings(&*source).contains(warning), "{}", warnings(&*source));
    }
}

#[test]
fn biopacs_count_of_samples_is_no_sample() {
    for (has_times, counts) in [
        (false, "30\t30\t\n"),
        (true, "\t30\t30\t\n"),
        (true, "\t30 samples\t30 samples\n"),
        (false, ""),
    ] {
        for separator in ["\t", ","] {
            let mut source =
                opened(biopac(has_times, counts).replace('\t', separator), None).unwrap();
            assert_eq!(
                channels(&*source),
                [("RSP100C", "Volts", 250.0), ("ECG (.05 - 150 Hz)", "mV", 250.0)]
            );
            assert_eq!((samples(&mut *source, 1), &*warnings(&*source)), (noise_samples(30), ""));
        }
    }
}

#[test]
fn each_delsys_channel_has_its_own_rate() {
    for (text, unit) in [(delsys(true), "V"), (delsys(false), ""), (trigno_discover(), "mV")] {
        let mut source = opened(text, None).unwrap();
        let found: Vec<_> = channels(&*source).iter().map(|it| it.2.round()).collect();
        assert_eq!((found, channels(&*source)[0].1), (vec![1250.0, 125.0], unit));
        assert_eq!(samples(&mut *source, 0), noise_samples(40));
        assert_eq!(samples(&mut *source, 1), [Some(0.5); 4]);
        assert!((source.time_s(1, 4.0) - 0.032).abs() < 1e-9);
    }
}

#[test]
fn vicons_frames_and_physiozoos_keys_are_passed_over() {
    for (text, channel) in
        [(vicon(), ("EMG Biceps", "V", 1000.0)), (physiozoo(), ("ECG", "mV", 500.0))]
    {
        let mut source = opened(text, None).unwrap();
        assert_eq!((channels(&*source), &source.description().subject), (vec![channel], &None));
        assert_eq!(samples(&mut *source, 0), noise_samples(30));
    }
}
