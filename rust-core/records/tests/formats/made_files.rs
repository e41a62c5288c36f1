//! Small files in other makers' layouts. Their samples are [`noise`].

use std::io::{Cursor, Write};

use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};

use crate::{noise, rows};

pub(crate) fn doubles(values: impl IntoIterator<Item = f64>) -> Vec<u8> {
    values.into_iter().flat_map(f64::to_le_bytes).collect()
}

pub(crate) fn shorts(count: usize) -> Vec<u8> {
    (0..count).flat_map(|n| (noise(n) as i16).to_le_bytes()).collect()
}

fn words(values: &[usize]) -> Vec<u8> {
    values.iter().flat_map(|&value| (value as u32).to_le_bytes()).collect()
}

pub(crate) fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub(crate) fn npy(kind: &str, is_fortran: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': {kind}, 'fortran_order': {order}, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\0", &words(&[header.len()])[..2], header.as_bytes(), data].concat()
}

pub(crate) fn wav(channels: usize, width: usize, data: &[u8]) -> Vec<u8> {
    let frame = channels * width;
    let format = words(&[16, 1 | channels << 16, 1000, 1000 * frame, frame | width << 19]);
    [&b"RIFF\0\0\0\0WAVEfmt "[..], &format, b"data", &words(&[data.len()]), data].concat()
}

/// Two leads at 300 Hz, with 500 nV a count.
pub(crate) fn kardia(count: usize) -> Vec<u8> {
    let block = |name: &[u8], data: &[u8]| [name, &words(&[data.len()]), data, &[0; 4]].concat();
    let blocks = [
        block(b"info", b"2024-03-02T09:15:00.000+01:00\0\0\0"),
        block(b"fmt ", &[1, 0x2c, 1, 0xf4, 1, 0, 0, 0]),
        block(b"ecg ", &shorts(count)),
        block(b"avg ", &shorts(3)),
        block(b"ecg2", &shorts(count)),
    ];
    [b"ALIVE\0\0\0\x04\0\0\0".to_vec(), blocks.concat()].concat()
}

pub(crate) mod mat {
    use super::*;

    fn element(kind: usize, data: &[u8]) -> Vec<u8> {
        let padding = vec![0; data.len().next_multiple_of(8) - data.len()];
        match data.len() {
            1..=4 => [&words(&[kind | data.len() << 16]), data, &padding[4..]].concat(),
            _ => [&words(&[kind, data.len()]), data, &padding].concat(),
        }
    }

    fn array(class: usize, name: &str, shape: [usize; 2], content: &[u8]) -> Vec<u8> {
        let (flags, shape) = (element(6, &words(&[class, 0])), element(5, &words(&shape)));
        element(14, &[&flags, &shape, &element(1, name.as_bytes()), content].concat())
    }

    pub(crate) fn numbers(name: &str, shape: [usize; 2], values: &[f64]) -> Vec<u8> {
        array(6, name, shape, &element(9, &doubles(values.iter().copied())))
    }

    /// Doubles that are stored as 16-bit integers.
    pub(crate) fn narrowed(name: &str, count: usize) -> Vec<u8> {
        array(6, name, [1, count], &element(3, &shorts(count)))
    }

    /// `letters` go column by column.
    pub(crate) fn text(name: &str, rows: usize, letters: &str) -> Vec<u8> {
        array(4, name, [rows, letters.len() / rows], &element(16, letters.as_bytes()))
    }

    pub(crate) fn fields(name: &str, fields: &[(&str, Vec<u8>)]) -> Vec<u8> {
        let names: String = fields.iter().map(|field| format!("{:\0<16}", field.0)).collect();
        let mut content = [element(5, &words(&[16])), element(1, names.as_bytes())].concat();
        content.extend(fields.iter().flat_map(|field| &field.1));
        array(2, name, [1, 1], &content)
    }

    pub(crate) fn compressed(variable: &[u8]) -> Vec<u8> {
        let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
        encoder.write_all(variable).unwrap();
        let packed = encoder.finish().unwrap();
        [words(&[15, packed.len()]), packed].concat()
    }

    pub(crate) fn file(variables: &[Vec<u8>]) -> Vec<u8> {
        [format!("{:124}\0\x01IM", "MATLAB 5.0 MAT-file").into(), variables.concat()].concat()
    }

    /// `val` of 16-bit integers, and `fs`.
    pub(crate) fn level_4(count: usize) -> Vec<u8> {
        let val = [words(&[30, 1, count, 0, 4]), b"val\0".into(), shorts(count)];
        [val.concat(), words(&[0, 1, 1, 0, 3]), b"fs\0".into(), doubles([300.0])].concat()
    }
}

/// A sheet of notes, then one of dates at 250 Hz and samples, with an empty column between them.
pub(crate) fn workbook(count: usize, method: zip::CompressionMethod) -> Vec<u8> {
    let row = |n: usize| {
        let (row, days) = (n + 3, 45_353.5 + n as f64 / 250.0 / 86_400.0);
        let sample = format!(r#"<c r="C{row}"><f>1+1</f><v>{}</v></c>"#, noise(n));
        format!(r#"<row r="{row}"><c r="A{row}" s="1"><v>{days}</v></c>{sample}</row>"#)
    };
    let headings = r#"<row r="2"><c r="A2" t="inlineStr"><is><t>Time</t></is></c><c r="B2"/><c r="C2" t="s"><v>1</v></c></row>"#;
    let parts = [
        ("sharedStrings", "<sst><si><t>Notes</t></si><si><r><t>A &amp; B</t></r><r><t> (&#181;V)</t></r></si></sst>".to_owned()),
        ("styles", r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>"#.to_owned()),
        ("worksheets/sheet1", r#"<worksheet><row><c t="s"><v>0</v></c></row></worksheet>"#.to_owned()),
        ("worksheets/sheet2", format!("<worksheet>{headings}{}</worksheet>", rows(count, row))),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_method(method);
    for (name, xml) in parts {
        archive.start_file(format!("xl/{name}.xml"), options).unwrap();
        archive.write_all(xml.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Thirty rows at 200 Hz, which begin `start_s` after noon.
pub(crate) fn labchart_block(start_s: f64, range: &str) -> String {
    let comment = |n| if n == 0 { "\t#* Rest" } else { "" };
    let days = 45_353.5 + start_s / 86_400.0;
    format!(
        "Interval=\t0.005 s\nExcelDateTime=\t{days:e}\t03/02/2024 12:00:00\nTimeFormat=\tStartOfBlock\n\
         DateFormat=\t\nChannelTitle=\tPressure\tECG\nRange=\t10.000 V\t{range}\nUnitName=\tmmHg\t*\n{}",
        rows(30, |n| format!("{}\t1.5\t{}{}", n as f64 / 200.0, noise(n), comment(n)))
    )
}

pub(crate) fn biopac(has_times: bool, counts: &str) -> String {
    let time = |text: String| if has_times { text + "\t" } else { String::new() };
    format!(
        "demo.acq\n4 msec/sample\n2 channels\nRSP100C\nVolts\nECG (.05 - 150 Hz)\nmV\n{}CH1\tCH2\t\n{counts}{}",
        time("min".into()),
        rows(30, |n| format!("{}0.5\t{}\t", time((n as f64 / 15e3).to_string()), noise(n)))
    )
}

pub(crate) fn delsys(has_labels: bool) -> String {
    let label = |name: &str, rate: &str, unit: &str| {
        format!(
            "Label: {name} Sampling frequency: {rate} Number of points: 9 start: 0.000000e+000 Unit: {unit} Domain Unit: s\n"
        )
    };
    let labels =
        label("S 1: EMG 1", "1.250000e+003", "V") + &label("S 1: ACC.X 1", "1.250000e+002", "g");
    let slow = |n: usize| if n < 4 { format!("{},0.5", n as f64 / 125.0) } else { ",".to_owned() };
    let rows = rows(40, |n| format!("{},{},{}", n as f64 / 1250.0, noise(n), slow(n)));
    format!(
        "{}\nX[s],\"S 1: EMG 1\",X[s],\"S 1: ACC.X 1\"\n{rows}",
        if has_labels { &labels } else { "" }
    )
}

pub(crate) fn trigno_discover() -> String {
    let rows = rows(40, |n| format!("{}, {}", noise(n), if n < 4 { "0.5" } else { "" }));
    format!(
        "Application:, Trigno Discover (1.6.5)\nCollection Length (seconds):, 0.032\nAvanti Sensor 1 (7), \n\
         EMG 1 (mV), ACC X (G)\n1250 Hz, 125 Hz\n0.0008 s, 0.008 s\n{rows}"
    )
}

pub(crate) fn vicon() -> String {
    let rows = rows(30, |n| format!("{},{},{}", 1 + n / 5, n % 5, noise(n)));
    format!(
        "Devices\n1000\n,,Imported EMG - Voltage\nFrame,Sub Frame,Biceps\n,,V\n{rows}\nTrajectories\n200\n1,0,7\n"
    )
}

pub(crate) fn physiozoo() -> String {
    let rows = rows(30, |n| noise(n).to_string());
    format!(
        "---\nMammal: human\nFs: 500\nChannels:\n- type: electrography\n  name: ECG\n  unit: mV\n---\n{rows}"
    )
}

pub(crate) fn polar_hrm(interval: u32) -> String {
    let rows = rows(30, |n| (800 + noise(n) / 40).to_string());
    format!(
        "[Params]\nDate=20240302\nStartTime=09:15:00.0\nInterval={interval}\n\n[HRZones]\n210\n180\n0\n\n[HRData]\n{rows}"
    )
}

/// A recording on each day, from the first of March.
pub(crate) fn withings(counts: &[usize]) -> String {
    let row = |day: usize| {
        let samples: Vec<_> = (0..counts[day]).map(|n| noise(n).to_string()).collect();
        format!(
            "2024-03-0{}T09:15:00+01:00,Electrocardiogram,300,30,1,\"{}\",",
            day + 1,
            samples.join(",")
        )
    };
    format!(
        "date,type,frequency,duration,wearposition,signal,doctor_name\n{}",
        rows(counts.len(), row)
    )
}

/// Twelve rows come at once.
pub(crate) fn mind_monitor(count: usize) -> String {
    let row = |n: usize| {
        let seconds = (n / 12 * 12) as f64 / 256.0 + (n % 12) as f64 / 1e3;
        let blink =
            if n % 20 == 1 { "\n2024-03-02 09:15:09.000,,,/muse/elements/blink" } else { "" };
        format!("2024-03-02 09:15:{seconds:06.3},0.5,{}{blink}", noise(n))
    };
    format!("TimeStamp,Delta_TP9,RAW_TP9,Elements\n{}", rows(count, row))
}

/// Something for every reader to be tried on.
pub(crate) fn one_of_each() -> Vec<Vec<u8>> {
    let timed = doubles((0..8).flat_map(|n| [n as f64 / 250.0, noise(n).into()]));
    let signal = [("ecg", mat::narrowed("", 12)), ("fs", mat::numbers("", [1, 1], &[300.0]))];
    let stamped =
        rows(30, |n| format!("2024-03-02T09:15:{:02};{}", n + n / 20 * 9, 1000 + noise(n) / 40));
    let texts = [
        labchart_block(0.0, "5 mV") + &labchart_block(1.0, "5 mV"),
        biopac(true, "\t30\t30\t\n"),
        delsys(true),
        trigno_discover(),
        vicon(),
        physiozoo(),
        polar_hrm(238),
        withings(&[101, 100]),
        mind_monitor(70),
        format!("time;rr\n{stamped}"),
        format!(
            "Gerät,\"Watch6,2\"\nRate,5.12e2 Hertz\nEinheit,µV\n{}",
            rows(9, |n| format!("{},5", noise(n)))
        ),
        rows(12, |n| format!("09:15:00.{n:02}0 -> ECG:{},b:1", noise(n))),
        r#"{"fs": 250, "ecg": [1, 2, 3]}"#.to_owned(),
        "r 2 250 9 02-Mar-2024 09:15:00\nsaved.bin 212 200(3)/mV 12 0 0 0 0 I\nsaved.bin 212x2\n"
            .to_owned(),
    ];
    let binaries = [
        gzip(physiozoo().as_bytes()),
        npy("'<f8'", false, "8, 2", &timed),
        npy("[('a', '<i2'), ('b', '>u2')]", false, "6,", &shorts(12)),
        wav(2, 2, &shorts(12)),
        kardia(12),
        mat::file(&[mat::fields("s", &signal), mat::text("units", 1, "mV")]),
        mat::file(&[mat::compressed(&mat::narrowed("ecg", 12))]),
        mat::level_4(12),
        workbook(6, zip::CompressionMethod::Stored),
    ];
    texts.map(String::into_bytes).into_iter().chain(binaries).collect()
}
