use std::fs;

use leadline_records::recording::{Activity, Diary, Feeling};
use leadline_records::{
    Channel, Description, Error, Event, Export, IfExists, Source, Symptom, export, open, wfdb,
};
use proptest::prelude::*;
use proptest::sample::select;

use crate::{noise, samples, seeded, warnings};

/// Samples in memory, whose reading fails once `reads_left` is used up.
pub(crate) struct Held {
    description: Description,
    values: Vec<Vec<f64>>,
    reads_left: usize,
}

impl Source for Held {
    fn description(&self) -> &Description {
        &self.description
    }

    fn read(&mut self, channel: usize, first: u64, out: &mut [f64]) -> Result<usize, Error> {
        self.reads_left =
            self.reads_left.checked_sub(1).ok_or(Error::DiskFull { path: "in".into() })?;
        let rest = self.values[channel].iter().skip(first as usize);
        Ok(out.iter_mut().zip(rest).map(|(slot, value)| *slot = *value).count())
    }
}

fn held(channels: Vec<(f64, Vec<f64>)>) -> Held {
    let channel = |(rate_hz, values): &(f64, Vec<f64>)| Channel {
        name: "ECG".into(),
        unit: Some("mV".into()),
        sample_rate_hz: *rate_hz,
        samples: values.len() as u64,
    };
    let description =
        Description { channels: channels.iter().map(channel).collect(), ..Description::default() };
    Held {
        description,
        values: channels.into_iter().map(|it| it.1).collect(),
        reads_left: usize::MAX,
    }
}

/// Twenty seconds with a gap, a name, a date, a symptom and a note.
pub(crate) fn patient(note: &str) -> Held {
    let value = |n| if (100..200).contains(&n) { f64::NAN } else { f64::from(noise(n)) / 200.0 };
    let mut source = held(vec![(50.0, (0..1003).map(value).collect())]);
    let mut symptom = Symptom::default();
    (symptom.sample, symptom.time_s) = (500, 10.0);
    symptom.diary = Diary {
        feelings: vec![Feeling::Dizziness, Feeling::ChestPain],
        activity: Some(Activity::Walking),
        note: note.into(),
    };
    let description = &mut source.description;
    description.symptoms = vec![symptom];
    description.events = vec![Event::Note { text: note.into(), start_s: 3.0, end_s: 4.0 }];
    description.subject = Some("Testname".into());
    description.started = Some(jiff::civil::date(2026, 3, 2).at(9, 15, 0, 0));
    description.filter = Some("FIR low-pass 100 Hz".into());
    source
}

proptest! {
    #![proptest_config(seeded(90))]

    #[test]
    fn counts_gaps_and_rates_come_back(
        name in select(&["out.edf", "out.hea", "out.csv"][..]),
        rate_hz in select(&[4.0, 250.0, 259.3137, 511.422, 2000.0][..]),
        step in select(&[1.0, 0.005, 11.0 / 2048.0, 3.3 / 1024.0 / 1.1, 0.022_351_74][..]),
        (spread, offset) in select(&[(1, 0), (16, 0), (1, 32_768), (0, 3)][..]),
        seconds in 12..20_usize,
        gap in 1..20_usize,
        has_second in any::<bool>(),
    ) {
        let value = |n: usize| f64::from(noise(n).min(2047) * spread + offset) * step;
        let length = (rate_hz as usize * seconds) & !1;
        let first = (0..length).map(|n| if (7..7 + gap).contains(&n) { f64::NAN } else { value(n) });
        let second = has_second.then(|| (rate_hz / 2.0, (0..length / 2).map(value).collect()));
        let mut source = held([(rate_hz, first.collect())].into_iter().chain(second).collect());
        let folder = tempfile::tempdir().unwrap();
        let exported = export(&mut source, &folder.path().join(name), &Export::default()).unwrap();
        prop_assert_eq!(exported.warnings.concat(), "");

        let mut copy = open(folder.path().join(name)).unwrap();
        prop_assert_eq!(warnings(&*copy), "");
        for (index, channel) in source.description.channels.iter().enumerate() {
            prop_assert!((copy.description().channels[index].sample_rate_hz / channel.sample_rate_hz - 1.0).abs() < 1e-6);
            let counts = |values: Vec<Option<f64>>| values.into_iter().map(|it| it.map(|it| (it / step * 100.0).round())).collect::<Vec<_>>();
            let original = source.values[index].iter().map(|&it| (!it.is_nan()).then_some(it)).collect();
            prop_assert!(counts(samples(&mut *copy, index)) == counts(original));
        }
    }
}

#[test]
fn what_a_format_cannot_hold_is_rounded_and_reported() {
    let folder = tempfile::tempdir().unwrap();
    for (name, size) in [("a.edf", 1.0), ("a.hea", 1.0), ("b.edf", 1e-3), ("b.hea", 1e7)] {
        let mut source = held(vec![(100.0, (0..500).map(|n| f64::from(n).sin() * size).collect())]);
        let exported = export(&mut source, &folder.path().join(name), &Export::default()).unwrap();
        assert!(exported.warnings[0].contains("was rounded by up to"));
        let copy = samples(&mut *open(folder.path().join(name)).unwrap(), 0);
        assert!(
            copy.iter().zip(&source.values[0]).all(|(a, b)| (a.unwrap() - b).abs() < 2e-5 * size),
            "{name}"
        );
    }
}

#[test]
fn a_value_too_large_for_edf_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for size in [1e9, 1e308] {
        let refused = export(
            &mut held(vec![(100.0, vec![size, -size, 0.0])]),
            &folder.path().join("a.edf"),
            &Export::default(),
        );
        assert!(refused.unwrap_err().to_string().contains("too large"));
    }
}

#[test]
fn a_symptom_comes_back_whatever_its_note_says() {
    let note = format!("=1+1; note: \"x\"; doing: sleeping {}", "胸悶 ".repeat(200));
    let folder = tempfile::tempdir().unwrap();
    for name in ["out.edf", "心電圖 1.hea"] {
        let mut source = patient(&format!("{note}\x14\0\n+9"));
        export(&mut source, &folder.path().join(name), &Export::default()).unwrap();
        let (copy, mut original) =
            (open(folder.path().join(name)).unwrap().description().clone(), source.description);
        original.symptoms[0].diary.note = format!("{note}   +9");
        assert_eq!(
            (copy.symptoms, copy.started, copy.filter),
            (original.symptoms, original.started, original.filter)
        );
        assert!(copy.subject.unwrap().contains("Testname") && copy.channels == original.channels);
    }
}

#[test]
fn findings_are_annotated_and_a_note_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    let episode = |name: &str| Event::Episode { name: name.into(), start_s: 6.0, end_s: 18.0 };
    let mut options = Export::default();
    options.findings =
        Some(vec![Event::Beat { time_s: 19.0, class: 'V' }, episode("af"), episode("pause")]);
    options.events_table = true;
    for name in ["out.edf", "out.hea", "out.csv"] {
        export(&mut patient("=A1;=B2"), &folder.path().join(name), &options).unwrap();
    }
    assert!(
        open(folder.path().join("out.edf"))
            .unwrap()
            .description()
            .events
            .ends_with(&[episode("af"), episode("pause")])
    );
    let marks = wfdb::read_annotations(folder.path().join("out.atr")).unwrap();
    for expected in [
        (19.0, 'V', ""),
        (6.0, '+', "(AFIB"),
        (6.0, '"', "Episode: pause (12.000 s)"),
        (2.0, '"', "Signal missing (2.000 s)"),
    ] {
        assert!(
            marks.iter().any(|it| (it.time_s, it.symbol, &*it.note) == expected),
            "{expected:?}"
        );
    }
    let table = fs::read_to_string(folder.path().join("out.events.csv")).unwrap();
    assert!(
        table.starts_with(
            "start_s,end_s,kind,text\n2.000000,4.000000,gap,\n3.000000,4.000000,note,\"'=A1,=B2\"\n"
        ),
        "{table}"
    );
}

#[test]
fn an_anonymous_export_names_nobody() {
    let folder = tempfile::tempdir().unwrap();
    let mut options = Export::default();
    (options.anonymous, options.events_table) = (true, true);
    for name in ["out.edf", "out.hea", "out.csv"] {
        let exported =
            export(&mut patient("with Testname"), &folder.path().join(name), &options).unwrap();
        let all: String = exported
            .files
            .iter()
            .map(|it| String::from_utf8_lossy(&fs::read(it).unwrap()).into_owned())
            .collect();
        assert!(
            all.contains("dizziness")
                && ["Testname", "2026", "02.03.26", "09.15"].iter().all(|it| !all.contains(it)),
            "{name}"
        );
    }
}

#[test]
fn no_file_is_replaced_unasked_and_none_is_left_half_written() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("out.atr"), "an expert's labels").unwrap();
    let refused = export(&mut patient(""), &folder.path().join("out.hea"), &Export::default());
    assert!(matches!(refused, Err(Error::Exists { path }) if path.ends_with("out.atr")));
    let mut options = Export::default();
    options.if_exists = IfExists::Overwrite;
    for name in ["out.edf", "out.hea", "out.csv"] {
        let mut failing = Held { reads_left: 1, ..patient("") };
        assert!(export(&mut failing, &folder.path().join(name), &options).is_err());
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(fs::read(folder.path().join("out.atr")).unwrap(), b"an expert's labels");
}

#[test]
fn any_name_comes_back_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let long = "Wolfeschlegel ".repeat(7) + "Senior";
    for (at, name) in ["王小明", "José Núñez", "Ann Lee", "a_b", "X", &long].into_iter().enumerate()
    {
        let mut source = patient("note");
        source.description.subject = Some(name.to_owned());
        for ending in ["edf", "hea"] {
            let path = folder.path().join(format!("{at}.{ending}"));
            export(&mut source, &path, &Export::default()).unwrap();
            let copy = open(path).unwrap().description().clone();
            assert_eq!(copy.subject.as_deref(), Some(name));
            assert!(copy.events.iter().all(|event| !event.text().contains("Subject")));
        }
    }
    assert!(fs::read(folder.path().join("1.edf")).unwrap()[8..].starts_with(b"X X X Jose_Nunez "));
}

#[test]
fn a_record_always_has_a_header_under_its_own_name() {
    for name in ["my ecg", "ecg.2024", "心電圖"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join(format!("{name}.hea"));
        let exported = export(&mut patient("note"), &path, &Export::default()).unwrap();
        assert_eq!(exported.files.last(), Some(&path));
        let text = fs::read_to_string(&path).unwrap();
        let record = text.split(' ').next().unwrap();
        assert!(record.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_'), "{record}");
        assert!(exported.warnings.concat().contains(record));
        let twin = open(folder.path().join(format!("{record}.hea"))).unwrap();
        assert_eq!(twin.description(), open(path).unwrap().description());
    }
}

#[test]
fn values_next_to_zero_give_a_record_that_opens() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.hea");
    export(&mut held(vec![(1.0, vec![0.0, 1e-310, 2e-310])]), &path, &Export::default()).unwrap();
    assert_eq!(samples(&mut *open(path).unwrap(), 0), [Some(0.0); 3]);
}
