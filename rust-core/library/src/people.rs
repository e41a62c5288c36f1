//! The people whose recordings a library holds. A recording names its person only by an id.

use std::path::Path;

use leadline_assessment::Person;
use leadline_records::recording::Entry;
use serde::{Deserialize, Serialize};

use crate::library::within;
use crate::{Error, Library, MOST_NOTE_CHARS, MOST_TITLE_CHARS, append, small_file};

pub(crate) const PEOPLE: &str = "people.json";
const VERSION: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
struct People {
    people: Vec<Person>,
}

pub(crate) fn write(path: &Path, people: Vec<Person>) -> Result<(), Error> {
    small_file::write_json(path, VERSION, &People { people })
}

pub(crate) fn read(path: &Path) -> Result<Vec<Person>, Error> {
    Ok(small_file::read_json::<People>(path, VERSION)?.people)
}

impl Library {
    /// In the order in which they were added.
    pub fn people(&self) -> Result<Vec<Person>, Error> {
        let path = self.folder().join(PEOPLE);
        Ok(small_file::read_json_or_default::<People>(&path, VERSION)?.people)
    }

    /// The person with this id, unless they have been removed.
    pub fn person(&self, id: Option<&str>) -> Result<Option<Person>, Error> {
        Ok(self.people()?.into_iter().find(|person| Some(person.id.as_str()) == id))
    }

    /// Adds a person who has no id yet, or changes one who has. Gives the id.
    pub fn save_person(&self, mut person: Person) -> Result<String, Error> {
        within(&person.name, MOST_TITLE_CHARS)?;
        within(&person.record_number, MOST_TITLE_CHARS)?;
        within(&person.medicines, MOST_NOTE_CHARS)?;
        within(&person.conditions, MOST_NOTE_CHARS)?;
        person.name = person.name.trim().to_owned();
        if person.id.is_empty() {
            person.id = new_id()?;
        }
        let id = person.id.clone();
        self.change_people(|people| match people.iter_mut().find(|it| it.id == person.id) {
            Some(known) => *known = person,
            None => people.push(person),
        })?;
        Ok(id)
    }

    /// Their recordings stay, and belong to nobody.
    pub fn remove_person(&self, id: &str) -> Result<(), Error> {
        self.change_people(|people| people.retain(|person| person.id != id))
    }

    /// Says whose a recording is, or that this is not known.
    pub fn assign(&self, path: &Path, person: Option<&str>) -> Result<(), Error> {
        append(path, &Entry::Person { id: person.map(str::to_owned) })
    }

    /// Adds those in a backup's file who are not here. The details that are here stand.
    pub(crate) fn take_people(&self, path: &Path) -> Result<(), Error> {
        let mut arriving = read(path)?;
        self.change_people(|people| {
            arriving.retain(|new| !new.id.is_empty() && people.iter().all(|it| it.id != new.id));
            people.extend(arriving);
        })
    }

    fn change_people(&self, change: impl FnOnce(&mut Vec<Person>)) -> Result<(), Error> {
        let _changing = self.changing_people.lock();
        let mut people = self.people()?;
        change(&mut people);
        write(&self.folder().join(PEOPLE), people)
    }
}

/// It is random, so that people from two phones stay apart when a backup is restored.
fn new_id() -> Result<String, Error> {
    let number = getrandom::u64()
        .map_err(|cause| Error::System { what: "random numbers", cause: cause.to_string() })?;
    Ok(format!("{number:016x}"))
}
