//! Which sensor a session is to use, and how each is reached.

use leadline_link::Link;
use leadline_receiver::Stream;
use leadline_session::Options;
use leadline_session::sensor::{Connect, Connection};
use leadline_wire::Key;

use crate::board::BoardSensor;
use crate::older::{Sound, SoundLink};
use crate::{Demo, DemoBoard, DemoSensor, Error, Pace, demo, pairing_key, signals};

/// What an HM-10 comes with, and most sketches use.
#[cfg(feature = "serial")]
const UNFRAMED_BAUD: u32 = 9600;

/// Which board.
#[derive(Clone)]
#[non_exhaustive]
pub enum Board {
    /// A new virtual one.
    Demo(Demo),
    /// A virtual one that exists already.
    Virtual(DemoBoard),
    /// The one with this Bluetooth name or address.
    #[cfg(feature = "bluetooth")]
    Bluetooth(String),
    /// The one on this serial port.
    #[cfg(feature = "serial")]
    Serial(String),
    /// An electrode that a sound card hears, at the sound's own pace or as fast as it comes.
    Sound(Sound, Pace),
}

impl Connect for Board {
    fn connect(self, options: &mut Options) -> Result<Connection, Error> {
        let (link, sensor): (Box<dyn Link>, _) = match self {
            Self::Demo(demo) => {
                return Self::Virtual(DemoBoard::new(demo, options.setup)?).connect(options);
            }
            Self::Virtual(board) => {
                let sensor = DemoSensor::new(board_sensor(options, demo::KEY)?, board.clone());
                let pace = board.pace();
                return Ok(Connection { link: Box::new(board), sensor: Box::new(sensor), pace });
            }
            #[cfg(feature = "bluetooth")]
            Self::Bluetooth(name) => {
                let link = leadline_link::bluetooth::BluetoothLink::new(&name);
                (Box::new(link), board_sensor(options, Key(pairing_key::random()?))?)
            }
            #[cfg(feature = "serial")]
            Self::Serial(port) => {
                let usual =
                    if options.unframed.is_some() { UNFRAMED_BAUD } else { leadline_logic::BAUD };
                let link =
                    leadline_link::serial::SerialLink::new(&port, options.baud.unwrap_or(usual));
                (Box::new(link), board_sensor(options, Key(pairing_key::random()?))?)
            }
            Self::Sound(sound, pace) => {
                let link = SoundLink::new(&sound, pace)?;
                let sensor = BoardSensor::unframed(link.stream);
                options.setup.gain = 1;
                (Box::new(link), sensor)
            }
        };
        Ok(Connection { link, sensor: Box::new(sensor), pace: Pace::RealTime })
    }
}

/// `unkept_key` serves where `options` name no file for the key.
fn board_sensor(options: &mut Options, unkept_key: Key) -> Result<BoardSensor, Error> {
    if let Some(unframed) = options.unframed {
        // Such a board cannot remember its gain.
        if options.setup.gain == 0 {
            options.setup.gain = signals::usual_gain(options.setup.signal);
        }
        return Ok(BoardSensor::unframed(Stream::Unframed(unframed, options.unframed_rate_hz)));
    }
    let kept_key = options.key_file.as_deref().map(pairing_key::load_or_create).transpose()?;
    Ok(BoardSensor::leadline(kept_key.unwrap_or(unkept_key)))
}
