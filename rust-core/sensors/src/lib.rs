//! The Leadline board, the older boards and electrodes, chest straps, sketches and the demo, each as a session's
//! [`leadline_session::Sensor`]. Programs reach them through `leadline-monitor`.

mod board;
mod choice;
mod demo;
mod demo_sensor;
#[cfg_attr(not(any(feature = "bluetooth", feature = "serial")), expect(dead_code))]
mod key_ring;
pub mod older;
mod played;
mod signals;
mod strap;

pub use choice::Board;
#[cfg(feature = "bluetooth")]
pub use choice::sensor_kind;
pub use demo::{Demo, DemoBoard, DemoCard};
pub use demo_sensor::DemoSensor;
pub use key_ring::keep_keys_of;
use leadline_base::{Error, small_file};
use leadline_session::Pace;
pub use leadline_virtual_sensors::Habits;
pub use played::Played;
pub use signals::profiles;
