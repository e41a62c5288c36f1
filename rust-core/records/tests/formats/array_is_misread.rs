use leadline_records::{gaps, read_intervals};

use crate::made_files::{doubles, kardia, mat, npy, shorts, wav};
use crate::{channels, noise, noise_samples, opened, refusal, samples, saved, started, warnings};

fn values(count: usize) -> Vec<f64> {
    (0..count).map(|n| noise(n).into()).collect()
}

#[test]
fn numpy_gives_the_same_samples_in_any_type_and_order() {
    const COUNT: usize = 20_000;
    let interleaved = doubles(values(COUNT).into_iter().flat_map(|value| [value, 1.0]));
    let in_turn = doubles(values(COUNT).into_iter().chain([1.0; COUNT]));
    let big_endian: Vec<u8> = (0..COUNT).flat_map(|n| (noise(n) as f32).to_be_bytes()).collect();
    for (file, count) in [
        (npy("'<i2'", false, "20000,", &shorts(COUNT)), 1),
        (npy("'>f4'", false, "1, 20000, 1", &big_endian), 1),
        (npy("'<f8'", false, "20000, 2", &interleaved), 2),
        (npy("'<f8'", true, "2, 20000", &interleaved), 2),
        (npy("'<f8'", false, "2, 20000", &in_turn), 2),
        (npy("'<f8'", true, "20000, 2", &in_turn), 2),
        (npy("[('ecg', '<f8'), ('b', '<f8')]", false, "20000,", &interleaved), 2),
    ] {
        crate::assert_asks_for_the_rate(&file);
        let mut source = opened(file, Some(300.0)).unwrap();
        assert_eq!((channels(&*source).len(), channels(&*source)[0].2), (count, 300.0));
        assert!(samples(&mut *source, 0) == noise_samples(COUNT));
    }
}

#[test]
fn an_array_of_times_gives_the_rate_and_the_gaps() {
    let kept = || (0..600).filter(|n| !(200..300).contains(n));
    let times: Vec<f64> = kept().map(|n| f64::from(n) / 250.0).collect();
    let rows = doubles(times.iter().zip(values(500)).flat_map(|(&time, value)| [time, value]));
    let vectors = [mat::narrowed("ecg", 500), mat::numbers("t", [500, 1], &times)];
    for file in [npy("'<f8'", false, "500, 2", &rows), mat::file(&vectors)] {
        let mut source = opened(file, None).unwrap();
        assert_eq!((channels(&*source).len(), channels(&*source)[0].2), (1, 250.0));
        let [gap] = gaps(&mut *source, 0).unwrap()[..] else { panic!() };
        assert_eq!((gap.start_s, gap.end_s), (0.8, 1.2));
    }
}

#[test]
fn matlab_gives_its_longest_arrays_with_what_the_other_variables_say() {
    let scalar = |name, value| mat::numbers(name, [1, 1], &[value]);
    let plain =
        [mat::numbers("peaks", [1, 3], &[1.0; 3]), mat::narrowed("ecg", 99), scalar("Fs", 300.0)];
    let fields = [("data", mat::narrowed("", 99)), ("srate", scalar("", 300.0))];
    let two = mat::numbers("data", [99, 2], &[values(99), vec![0.0; 99]].concat());
    let biopac = [
        two,
        scalar("isi", 4.0),
        mat::text("isi_units", 1, "ms"),
        mat::text("labels", 2, "ERCSGP"),
        mat::text("units", 2, "mVV "),
    ];
    for (file, expected) in [
        (mat::file(&plain), vec![("ecg", "", 300.0)]),
        (mat::file(&plain.clone().map(|it| mat::compressed(&it))), vec![("ecg", "", 300.0)]),
        (mat::file(&[mat::fields("EEG", &fields)]), vec![("EEG.data", "", 300.0)]),
        (mat::file(&biopac), vec![("ECG", "mV", 250.0), ("RSP", "V", 250.0)]),
        (mat::level_4(99), vec![("val", "", 300.0)]),
    ] {
        let mut source = opened(file, None).unwrap();
        assert_eq!((channels(&*source), &*warnings(&*source)), (expected, ""));
        assert_eq!(samples(&mut *source, 0), noise_samples(99));
    }
    let two_rates = [mat::narrowed("ecg", 99), scalar("fs_ecg", 300.0), scalar("fs_acc", 50.0)];
    crate::assert_asks_for_the_rate(mat::file(&two_rates));
}

#[test]
fn a_matlab_file_that_a_wfdb_header_lists_gets_its_gain() {
    let (_folder, path) = saved(mat::level_4(9));
    std::fs::write(path.with_extension("hea"), "saved 1 500 9\nsaved.bin 16+24 2/mV 16 0 0 0 0 II")
        .unwrap();
    let mut source = leadline_records::open(path).unwrap();
    assert_eq!(channels(&*source), [("II", "mV", 500.0)]);
    assert_eq!(samples(&mut *source, 0)[1], Some(f64::from(noise(1)) / 2.0));
}

#[test]
fn an_array_may_be_a_list_of_intervals() {
    let (_folder, path) = saved(npy("'<f8'", false, "3,", &doubles([812.5, 790.0, 801.0])));
    assert_eq!(read_intervals(path, None, None).unwrap().milliseconds, [812.5, 790.0, 801.0]);
}

#[test]
fn a_kardia_file_gives_each_lead_in_millivolts() {
    let mut source = opened(kardia(50), None).unwrap();
    assert_eq!(channels(&*source), [("Lead I", "mV", 300.0), ("Lead II", "mV", 300.0)]);
    assert_eq!(started(&*source), "2024-03-02T09:15:00");
    assert!((samples(&mut *source, 1)[49].unwrap() - f64::from(noise(49)) / 2000.0).abs() < 1e-12);
}

#[test]
fn a_wav_file_gives_its_counts() {
    let stereo_24: Vec<u8> =
        (0..50).flat_map(|n| [&noise(n).to_le_bytes()[..3], &[0; 3]].concat()).collect();
    for file in [wav(1, 2, &shorts(50)), wav(2, 3, &stereo_24)] {
        let mut source = opened(file, None).unwrap();
        assert_eq!(channels(&*source)[0], ("signal 0", "", 1000.0));
        assert_eq!(samples(&mut *source, 0), noise_samples(50));
    }
}

#[test]
fn a_size_that_is_not_there_keeps_the_rest_and_warns() {
    let mut source = opened(npy("'<i2'", false, "99999999999,", &shorts(50)), Some(1.0)).unwrap();
    assert_eq!(samples(&mut *source, 0), noise_samples(50));
    assert!(warnings(&*source).contains("cut short"));
}

#[test]
fn what_is_no_signal_or_past_a_limit_is_refused() {
    for (file, cause) in [
        (npy("'<c16'", false, "2,", &[0; 32]), "real numbers"),
        (npy("'|O'", false, "2,", &[0; 32]), "real numbers"),
        (npy("'<i2'", false, "2, 2, 2", &[0; 16]), "3 dimensions"),
        (npy("'<i2'", false, "2000, 2000", &[0; 16]), "limit is 1,024"),
        (npy("'<i2'", false, "0,", &[]), "no samples"),
        (mat::file(&[mat::text("note", 1, "hello")]), "no samples"),
        (mat::file(&vec![mat::text("a", 1, "b"); 20_001]), "limit of 20,000"),
        (mat::file(&[mat::narrowed("data", 9), mat::narrowed("datastart", 2)]), "LabChart"),
    ] {
        assert!(refusal(&file, Some(1.0)).contains(cause), "{}", refusal(&file, Some(1.0)));
    }
}
