//! The people whose recordings are kept.

use std::path::Path;

use leadline_monitor as monitor;

use crate::mirror::mirror;
use crate::{CoreError, Home};

/// As a report states it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, uniffi::Enum)]
#[expect(missing_docs, reason = "the core's own cases")]
pub enum Sex {
    Female,
    Male,
    Other,
}
mirror!(exhaustive Sex = monitor::Sex, Female, Male, Other);

/// A patient. Every detail may be left out.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
#[non_exhaustive]
pub struct Person {
    /// Empty until they are first stored.
    #[uniffi(default)]
    pub id: String,
    /// Their own.
    #[uniffi(default)]
    pub name: String,
    /// As `1950-03-02`.
    #[uniffi(default)]
    pub birth_date: Option<String>,
    /// Their sex.
    #[uniffi(default)]
    pub sex: Option<Sex>,
    /// Their number at the clinic.
    #[uniffi(default)]
    pub record_number: String,
    /// What they take.
    #[uniffi(default)]
    pub medicines: String,
    /// What they are known to have.
    #[uniffi(default)]
    pub conditions: String,
    /// Whether a doctor has diagnosed atrial fibrillation, which changes the advice.
    #[uniffi(default)]
    pub has_known_af: bool,
}

impl From<monitor::Person> for Person {
    fn from(person: monitor::Person) -> Self {
        Self {
            birth_date: person.born().map(|date| date.to_string()),
            id: person.id,
            name: person.name,
            sex: person.sex.map(Into::into),
            record_number: person.record_number,
            medicines: person.medicines,
            conditions: person.conditions,
            has_known_af: person.has_known_af,
        }
    }
}

impl From<Person> for monitor::Person {
    fn from(given: Person) -> Self {
        let mut person = Self::default();
        person.id = given.id;
        person.name = given.name;
        person.birth_date = given.birth_date;
        person.sex = given.sex.map(Into::into);
        person.record_number = given.record_number;
        person.medicines = given.medicines;
        person.conditions = given.conditions;
        person.has_known_af = given.has_known_af;
        person
    }
}

/// Everybody, and whom new recordings belong to.
#[derive(Debug, Clone, PartialEq, Eq, uniffi::Record)]
#[non_exhaustive]
pub struct People {
    /// In the order in which they were added.
    #[uniffi(default)]
    pub all: Vec<Person>,
    /// Whom new recordings belong to.
    #[uniffi(default)]
    pub wearer: Option<Person>,
}

/// Each character of `text` that a report would print as a box, once. It may read the phone's fonts.
#[uniffi::export]
pub fn unprintable(text: &str) -> String {
    monitor::files::unprintable(text)
}

#[uniffi::export]
impl Home {
    /// Everybody, and whom new recordings belong to.
    pub fn people(&self) -> Result<People, CoreError> {
        let all = self.0.library().people()?.into_iter().map(Person::from).collect();
        Ok(People { all, wearer: self.0.wearer()?.map(Person::from) })
    }

    /// Adds a person who has no id yet, or changes one who has. Gives the id. The first person becomes the wearer.
    pub fn save_person(&self, person: Person) -> Result<String, CoreError> {
        Ok(self.0.save_person(person.into())?)
    }

    /// The same, but a first person does not become the wearer.
    pub fn add_other_person(&self, person: Person) -> Result<String, CoreError> {
        Ok(self.0.library().save_person(person.into())?)
    }

    /// Their recordings stay, and belong to nobody.
    pub fn remove_person(&self, id: &str) -> Result<(), CoreError> {
        Ok(self.0.remove_person(id)?)
    }

    /// Chooses whom new recordings belong to. The settings then have that person's sensor.
    pub fn set_wearer(&self, id: Option<String>) -> Result<(), CoreError> {
        Ok(self.0.set_wearer(id.as_deref())?)
    }

    /// Says whose a recording is, or that this is not known.
    pub fn assign(&self, path: &str, id: Option<String>) -> Result<(), CoreError> {
        Ok(self.0.library().assign(Path::new(path), id.as_deref())?)
    }
}
