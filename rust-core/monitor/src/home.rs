//! Everything that an app keeps, in one folder: settings, the pairing and the recordings.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use leadline_base::small_file;
use leadline_records::recording::{Entry, Recording};
use parking_lot::Mutex;

use crate::{Error, Inbox, Library, Options, Person, Plan, Settings, Summary};

const SETTINGS: &str = "settings.json";
const SETTINGS_VERSION: u32 = 1;
const INBOX: &str = "inbox";

/// See the module's description.
#[derive(Debug)]
pub struct Home {
    folder: PathBuf,
    settings: Mutex<Settings>,
    library: Library,
}

impl Home {
    /// Opens `folder`, making it if need be. Damaged settings give way to the defaults, so that
    /// the recordings stay in reach.
    pub fn open(folder: impl Into<PathBuf>) -> Result<Self, Error> {
        let folder = folder.into();
        let library = Library::open(folder.join("recordings"))?;
        let settings = small_file::read_json_or_default(&folder.join(SETTINGS), SETTINGS_VERSION)?;
        // Only copies are left there, by an app that died while it took them in.
        drop(small_file::remove_folder(&folder.join(INBOX)));
        Ok(Self { folder, settings: Mutex::new(settings), library })
    }

    /// An empty place for files on their way into the library.
    pub fn inbox(&self) -> Result<Inbox, Error> {
        Inbox::new(&self.folder.join(INBOX))
    }

    /// What a backup holds: each file with its name in the archive. An [`Inbox`] takes them in again.
    pub fn backup(&self) -> Result<Vec<(String, PathBuf)>, Error> {
        leadline_library::backup_files(&self.library, &self.folder)
    }

    /// The recordings.
    pub fn library(&self) -> &Library {
        &self.library
    }

    /// What the user has chosen.
    pub fn settings(&self) -> Settings {
        self.settings.lock().clone()
    }

    /// Whether the stored settings were damaged, so that the defaults stand. It holds until settings are next stored.
    pub fn has_lost_settings(&self) -> bool {
        small_file::was_lost(&self.folder.join(SETTINGS))
    }

    /// Changes the settings and stores them. If the disk is full, they still hold until the app ends.
    pub fn change_settings(&self, change: impl FnOnce(&mut Settings)) -> Result<(), Error> {
        let mut settings = self.settings.lock();
        let board = settings.board.clone();
        change(&mut settings);
        settings.follow_shared_sensor(board);
        (settings.speed, settings.gain) = (settings.speed.min(2), settings.gain.min(2));
        small_file::write_json(&self.folder.join(SETTINGS), SETTINGS_VERSION, &*settings)
    }

    /// Forgets the board and its key, so that it must be paired anew. The recordings stay.
    pub fn forget_board(&self) -> Result<(), Error> {
        self.change_settings(|settings| {
            settings.board = None;
            settings.unframed_gain = None;
            settings.sensor = None;
            settings.sketch_bits = None;
        })?;
        leadline_sensors::keep_keys_of(&self.key_file(), &self.settings().others_addresses())
    }

    /// The person whom new recordings belong to.
    pub fn wearer(&self) -> Result<Option<Person>, Error> {
        self.library.person(self.settings().wearer.as_deref())
    }

    /// Chooses that person by their id, and with them the sensor that they last used.
    pub fn set_wearer(&self, person: Option<&str>) -> Result<(), Error> {
        self.change_settings(|settings| settings.change_wearer(person.map(str::to_owned)))
    }

    /// As [`Library::save_person`]. The first person that there is becomes the wearer.
    pub fn save_person(&self, person: Person) -> Result<String, Error> {
        let is_first = self.library.people()?.is_empty();
        let id = self.library.save_person(person)?;
        if is_first {
            self.set_wearer(Some(&id))?;
        }
        Ok(id)
    }

    /// As [`Library::remove_person`], and forgets which sensor was theirs.
    pub fn remove_person(&self, id: &str) -> Result<(), Error> {
        self.library.remove_person(id)?;
        self.change_settings(|settings| settings.remove_person(id))
    }

    /// Whether one of `recordings` has gone two weeks without a backup.
    pub fn backup_is_due(&self, recordings: &[Summary]) -> bool {
        let since_1970 = self.settings().backed_up_unix_ms.and_then(|ms| u64::try_from(ms).ok());
        let last = since_1970.map(|ms| SystemTime::UNIX_EPOCH + Duration::from_millis(ms));
        leadline_library::backup_is_due(recordings, last)
    }

    /// How to start a session that goes on with [`Self::interrupted`], if there is such a recording,
    /// and that collects what ended ones still lack. It reads the library.
    pub fn options(&self) -> Options {
        let settings = self.settings();
        let mut options = Options::from(settings.signal);
        options.save_power = settings.save_power;
        options.key_file = Some(self.key_file());
        options.resume = self.interrupted().map(|path| (path, self.plan(None)));
        let mut recordings = self.library.list().unwrap_or_default().recordings;
        recordings.retain(|it| it.ended && !it.collected);
        // This card would say that it lacks them, and the right one would never be asked.
        recordings.retain(|it| !settings.has_another_sensor(it.person.as_deref()));
        options.collect = recordings.into_iter().map(|it| it.path).collect();
        options
    }

    /// A recording into the library that [`Self::interrupted`] finds if the app dies under it.
    pub fn plan(&self, seconds: Option<f64>) -> Plan {
        let mut plan = Plan::new(self.library.folder(), seconds);
        plan.marker = Some(self.marker());
        plan.person = self.settings().wearer;
        plan
    }

    /// The recording that was started and never ended. With no session, it was broken off.
    pub fn interrupted(&self) -> Option<PathBuf> {
        let name = std::fs::read_to_string(self.marker()).ok()?;
        Some(self.library.folder().join(Path::new(&name).file_name()?))
            .filter(|path| path.is_file())
    }

    /// Ends the interrupted recording where it broke off, when it cannot or should not go on.
    pub fn end_interrupted(&self) -> Result<(), Error> {
        let path = self.interrupted();
        small_file::remove(&self.marker())?;
        match path.map(|path| (Recording::open(&path), path)) {
            Some((Ok(recording), path)) => {
                leadline_library::append(&path, &Entry::End { samples: recording.samples() })
            }
            _ => Ok(()),
        }
    }

    fn key_file(&self) -> PathBuf {
        self.folder.join("pairing-key")
    }

    fn marker(&self) -> PathBuf {
        self.folder.join("under-way")
    }
}
