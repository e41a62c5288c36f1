//! Chooses a board.

use std::time::Duration;

use eframe::egui::{RichText, Ui};
use leadline_monitor::{Board, Demo, Nearby, SensorKind, Signal, Trouble, sensor_kind};

use crate::task::Task;
use crate::words::{language, text, word};
use crate::{AMBER, Outcome, choose, failure, field, is_cancelled, signals};

const SCAN: Duration = Duration::from_secs(4);

const SENSORS: [Option<SensorKind>; 4] =
    [None, Some(SensorKind::PolarH10), Some(SensorKind::HeartRate), Some(SensorKind::Uart)];

fn name(sensor: Option<SensorKind>) -> &'static str {
    sensor.map_or(word("viewer-board"), |kind| language().sensor(kind))
}

struct Found {
    address: String,
    sensor: Option<SensorKind>,
    words: String,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Bluetooth,
    Serial,
    Demo,
}

pub(crate) struct Connecting {
    way: Way,
    signal: Signal,
    address: String,
    sensor: Option<SensorKind>,
    found: Vec<Found>,
    trouble: Option<RichText>,
    scan: Option<Task<Result<Vec<Nearby>, Trouble>>>,
}

impl Connecting {
    pub(crate) fn new() -> Self {
        Self {
            way: Way::Bluetooth,
            signal: Signal::Ecg,
            address: String::new(),
            sensor: None,
            found: Vec::new(),
            trouble: None,
            scan: None,
        }
    }

    pub(crate) fn show(&mut self, ui: &mut Ui) -> Option<Outcome> {
        ui.heading(word("viewer-watch-heading"));
        ui.horizontal(|ui| {
            for (way, name) in [
                (Way::Bluetooth, word("viewer-bluetooth")),
                (Way::Serial, word("viewer-serial-port")),
                (Way::Demo, word("viewer-demo")),
            ] {
                if ui.radio_value(&mut self.way, way, name).changed() {
                    *self = Self { way, signal: self.signal, ..Self::new() };
                    if way == Way::Serial {
                        self.found = leadline_monitor::serial_ports()
                            .into_iter()
                            .map(|it| Found { address: it.clone(), sensor: None, words: it })
                            .collect();
                    }
                }
            }
            choose(
                ui,
                word("viewer-sensor"),
                &mut self.sensor,
                SENSORS.map(|it| (it, name(it).to_owned())),
            );
            choose(ui, word("viewer-signal"), &mut self.signal, signals());
        });
        ui.horizontal(|ui| match self.way {
            Way::Bluetooth => self.bluetooth(ui),
            Way::Serial => _ = field(ui, word("viewer-port"), &mut self.address, "", 300.0),
            Way::Demo => _ = ui.label(text!("viewer-virtual", sensor = name(self.sensor))),
        });
        for Found { address, sensor, words } in &self.found {
            if ui.selectable_value(&mut self.address, address.clone(), words).changed() {
                self.sensor = *sensor;
            }
        }
        if self.way == Way::Serial {
            ui.colored_label(AMBER, word("viewer-never-wire"));
        }
        self.trouble.iter().for_each(|it| _ = ui.label(it.clone()));
        let address = self.address.trim().to_owned();
        let is_ready = self.scan.is_none() && (self.way == Way::Demo || !address.is_empty());
        let buttons = |ui: &mut Ui| {
            (
                ui.add_enabled(is_ready, eframe::egui::Button::new(word("viewer-connect")))
                    .clicked(),
                is_cancelled(ui),
            )
        };
        let (connects, cancels) = ui.horizontal(buttons).inner;
        let board = match self.way {
            Way::Bluetooth => Board::Bluetooth(address),
            Way::Serial => Board::Serial(address),
            Way::Demo => Board::Demo(Demo::default()),
        };
        connects
            .then_some(Outcome::Chose(board.into(), self.sensor, self.signal))
            .or(cancels.then_some(Outcome::Cancelled))
    }

    fn bluetooth(&mut self, ui: &mut Ui) {
        field(ui, word("viewer-address"), &mut self.address, "", 240.0);
        if self.scan.is_some() {
            ui.spinner();
        } else if ui.button(word("viewer-scan")).clicked() {
            (self.trouble, self.scan) =
                (None, Task::start(ui.ctx(), |_| Ok(leadline_monitor::scan(SCAN))));
        }
        match Task::finished(&mut self.scan) {
            Some(Ok(Ok(boards))) => {
                let found = |it: Nearby| {
                    let sensor = sensor_kind(it.service);
                    let words = format!(
                        "{}  {}  ({})",
                        it.name.unwrap_or_default(),
                        it.address,
                        name(sensor)
                    );
                    Found { address: it.address, sensor, words }
                };
                self.found = boards.into_iter().map(found).collect();
                self.trouble = self.found.is_empty().then(|| failure(word("viewer-no-board")));
            }
            Some(Ok(Err(trouble))) => self.trouble = Some(failure(trouble)),
            Some(Err(error)) => self.trouble = Some(failure(error)),
            None => {}
        }
    }
}
