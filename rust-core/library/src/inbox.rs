//! Files on their way into the library: recordings, a backup, or what other devices wrote.

use std::collections::VecDeque;
use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use leadline_analysis::Input;
use leadline_analysis::review::Question;
use leadline_records::Error as FileError;
use leadline_wire::Signal;
use tempfile::TempDir;

use crate::Error;
use crate::imported::{self, Imported};
use crate::intake::{self, Place};
use crate::people::PEOPLE;
use crate::study::Task;
use crate::{COMPANIONS, Library, Unpacked, archive, backup, has_ending, small_file};

/// Leaves room for a number and an ending in a file system's 255.
const MOST_NAME_BYTES: usize = 200;
const MOST_HEADER_BYTES: u64 = 1 << 20;

/// The shell copies each file to its [`Self::place`], and then calls [`Self::take_in`].
#[derive(Debug)]
pub struct Inbox {
    folder: TempDir,
    placed: Vec<PathBuf>,
    waiting: VecDeque<Waiting>,
    taken: Taken,
}

#[derive(Debug)]
struct Waiting {
    input: Input,
    /// The other files of its WFDB record.
    partners: Vec<PathBuf>,
    unit_is_unknown: bool,
}

/// What only the user can say about a file.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Asking {
    /// The file's name.
    pub name: String,
    /// What it does not say.
    pub question: Question,
    /// Its channels' names.
    pub channels: Vec<String>,
}

/// What the user says.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Answer {
    /// What it is a recording of.
    Signal(Signal),
    /// It is a list of beat-to-beat intervals.
    Intervals,
    /// Its samples a second.
    Rate(f64),
    /// The unit of its values, if they know it.
    Unit(Option<String>),
    /// A channel, by its place in [`Asking::channels`].
    Channel(usize),
    /// Leave this file out.
    Skip,
}

/// What became of the files.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Taken {
    /// The recordings that are new, or longer than they were.
    pub added: Vec<PathBuf>,
    /// Those that the library had already.
    pub known: Vec<PathBuf>,
    /// The name of each file that could not be used, and why.
    pub refused: Vec<(String, Error)>,
    /// How many files a backup lists and does not hold.
    pub lacking: usize,
}

impl Inbox {
    #[doc(hidden)]
    pub fn new(parent: &Path) -> Result<Self, Error> {
        let folder = fs::create_dir_all(parent).and_then(|()| TempDir::new_in(parent));
        let folder = folder.map_err(|cause| Error::io(parent, cause))?;
        Ok(Self { folder, placed: Vec::new(), waiting: VecDeque::new(), taken: Taken::default() })
    }

    /// Where to copy a file, whose `name` may have folders in it, as in an archive. It never lies outside the inbox.
    pub fn place(&mut self, name: &str) -> Result<PathBuf, Error> {
        let parts = name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part));
        let name: PathBuf = parts.map(plain).collect();
        let name = if name.as_os_str().is_empty() { "file".into() } else { name };
        let mut path = self.folder.path().join("0").join(&name);
        if self.placed.contains(&path) {
            path = self.folder.path().join(self.placed.len().to_string()).join(name);
        }
        let folder = path.parent().unwrap_or(&path);
        fs::create_dir_all(folder).map_err(|cause| Error::io(folder, cause))?;
        self.placed.push(path.clone());
        Ok(path)
    }

    /// If the placed file at `path` is a ZIP archive, puts the files in it in its place.
    /// An archive that is left without its password is passed over.
    pub fn unpack(
        &mut self,
        path: &Path,
        password: Option<&str>,
        task: &Task,
    ) -> Result<Unpacked, Error> {
        let folder = format!("{} unpacked", name_of(path));
        let mut place = |name: &str| self.place(&format!("{folder}/{name}"));
        let unpacked = archive::unpack(path, password, task, &mut place);
        if !matches!(unpacked, Ok(Unpacked::NoArchive)) {
            self.placed.retain(|placed| placed != path);
        }
        if matches!(unpacked, Ok(Unpacked::Done)) && path.starts_with(self.folder.path()) {
            small_file::remove(path)?;
        }
        unpacked
    }

    /// Takes files in until one raises a question, whose answer goes to the next call. `None` when all is done.
    pub fn take_in(&mut self, library: &Library, answer: Option<Answer>) -> Option<Asking> {
        if let Some((answer, mut asked)) =
            answer.and_then(|it| Some((it, self.waiting.pop_front()?)))
        {
            match answer {
                Answer::Signal(signal) => asked.input.signal = Some(signal),
                Answer::Intervals => asked.input.holds_intervals = true,
                Answer::Rate(rate_hz) => asked.input.rate_hz = Some(rate_hz),
                Answer::Unit(unit) => (asked.unit_is_unknown, asked.input.unit) = (true, unit),
                Answer::Channel(number) => asked.input.channel = Some(number.to_string()),
                Answer::Skip => return self.take_in(library, None),
            }
            self.waiting.push_front(asked);
        }
        self.sort_placed(library);
        while let Some(next) = self.waiting.pop_front() {
            if let Some(asking) = next.asking() {
                self.waiting.push_front(next);
                return Some(asking);
            }
            match next.take_into(library) {
                Ok(Place::New(path)) => self.taken.added.push(path),
                Ok(Place::Known(path)) => self.taken.known.push(path),
                Err(error) => self.taken.refused.push((name_of(&next.input.path), error)),
            }
        }
        None
    }

    /// What has become of the files so far.
    pub fn taken(&self) -> &Taken {
        &self.taken
    }

    /// Deals with a backup's own files, and gives the paths that are not to be taken in as recordings.
    fn take_list(&mut self, library: &Library, path: &Path) -> Vec<PathBuf> {
        let beside = |name: &str| path.with_file_name(name);
        let mut passed_over = vec![path.to_owned(), beside(COMPANIONS), beside(PEOPLE)];
        match backup::List::read(path) {
            Ok(list) => {
                self.taken.lacking += list.files.iter().filter(|it| !beside(it).exists()).count();
                passed_over.extend(list.attached.iter().map(|name| beside(name)));
            }
            Err(error) => {
                let is_newer = matches!(error, Error::File(FileError::NewerVersion { .. }));
                self.taken.refused.push((name_of(path), error));
                if is_newer {
                    return path.parent().map(Path::to_owned).into_iter().collect();
                }
            }
        }
        if beside(PEOPLE).is_file()
            && let Err(error) = library.take_people(&beside(PEOPLE))
        {
            self.taken.refused.push((PEOPLE.to_owned(), error));
        }
        passed_over
    }

    fn sort_placed(&mut self, library: &Library) {
        let mut paths = std::mem::take(&mut self.placed);
        paths.retain(|path| path.is_file());
        for list in paths.clone().iter().filter(|path| path.ends_with(backup::LIST)) {
            let passed_over = self.take_list(library, list);
            paths.retain(|path| !passed_over.iter().any(|it| path.starts_with(it)));
        }
        let partners: Vec<_> = paths.iter().map(|path| partners(path, &paths)).collect();
        let claimed = partners.concat();
        let unclaimed = paths.into_iter().zip(partners).filter(|it| !claimed.contains(&it.0));
        self.waiting.extend(unclaimed.map(|(path, partners)| Waiting {
            input: path.into(),
            partners,
            unit_is_unknown: false,
        }));
    }
}

impl Waiting {
    fn asking(&self) -> Option<Asking> {
        let (input, path) = (&self.input, &self.input.path);
        if input.holds_intervals || imported::is_one(path) || intake::is_recording(path) {
            return None;
        }
        let (question, channels) = match input.open() {
            Err(error) if input.rate_hz.is_none() => {
                (Question::raised_by(&error).filter(|&it| it == Question::Rate)?, Vec::new())
            }
            Err(_) => return None,
            Ok(opened) => {
                let question = match () {
                    () if opened.signal_assumed => Question::Signal,
                    () if opened.channel_warning.is_some() => Question::Channel,
                    () if opened.chosen().unit.is_none() && !self.unit_is_unknown => Question::Unit,
                    () => return None,
                };
                let channels = &opened.source.description().channels;
                (question, channels.iter().map(|channel| channel.name.clone()).collect())
            }
        };
        Some(Asking { name: name_of(path), question, channels })
    }

    fn take_into(&self, library: &Library) -> Result<Place, Error> {
        let (input, path) = (&self.input, &self.input.path);
        if imported::is_one(path) {
            return library.take_backed_up_import(path);
        }
        if intake::is_recording(path) {
            return library.take_recording(path);
        }
        let info = match input.holds_intervals {
            true => leadline_analysis::analyze(input).map(|analysis| analysis.info),
            false => match input.open() {
                Ok(mut opened) => opened.info(),
                Err(error) => {
                    input.as_intervals_after(error).and_then(|it| leadline_analysis::info(&it))
                }
            },
        };
        let is_half = ["hea", "dat", "atr"].iter().any(|ending| has_ending(path, ending))
            && self.partners.iter().all(|partner| has_ending(partner, "atr"));
        let info = info
            .map_err(|it| if is_half { Error::HalfARecord { path: path.clone() } } else { it })?;
        let originals = [std::slice::from_ref(path), &self.partners].concat();
        let bytes = originals.iter().map(|original| intake::size(original)).sum();
        library.take_imported(path, &Imported::new(input.clone(), info, bytes), &originals)
    }
}

/// The files that a WFDB header names, its annotations, and its segments with their files.
fn partners(header: &Path, among: &[PathBuf]) -> Vec<PathBuf> {
    let mut text = Vec::new();
    let file = has_ending(header, "hea").then(|| fs::File::open(header).ok()).flatten();
    if file.is_none_or(|file| file.take(MOST_HEADER_BYTES).read_to_end(&mut text).is_err()) {
        return Vec::new();
    }
    let text = String::from_utf8_lossy(&text);
    let firsts = text.lines().filter_map(|line| line.split_whitespace().next());
    let mut words = firsts.filter(|word| !word.starts_with('#'));
    // A header under another name than its record's has a twin under that name.
    let record = words.next().filter(|name| !name.contains('/'));
    let named: Vec<&str> =
        words.filter_map(|it| it.rsplit(['/', '\\']).next()).chain(record).collect();
    let is_named = |name: Option<&std::ffi::OsStr>| {
        named.iter().any(|it| name.is_some_and(|name| name.eq_ignore_ascii_case(it)))
    };
    let belongs = |path: &&PathBuf| {
        let is_of_segment = ["hea", "dat"].iter().any(|ending| has_ending(path, ending));
        is_named(path.file_name())
            || (is_of_segment || has_ending(path, "gz")) && is_named(path.file_stem())
            || has_ending(path, "atr") && path.file_stem() == header.file_stem()
    };
    let beside = among.iter().filter(|path| *path != header && path.parent() == header.parent());
    beside.filter(belongs).cloned().collect()
}

/// A long name loses its start, and keeps its ending.
fn plain(name: &str) -> String {
    let name = name.replace(|letter: char| letter.is_control() || letter == ':', "_");
    let start =
        (name.len().saturating_sub(MOST_NAME_BYTES)..).find(|&at| name.is_char_boundary(at));
    name[start.unwrap_or(0)..].to_owned()
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
