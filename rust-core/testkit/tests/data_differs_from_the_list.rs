//! Scores can be compared only if they come from the same files.

use std::fs;

use leadline_testkit::sets::{Part, Problem, Set, check};
use leadline_testkit::{data_folder, public_data};

#[test]
fn the_public_data_matches_the_lists() {
    for set in Set::ALL {
        if public_data(set.name()).is_some() {
            assert_eq!(check(&data_folder(), set), []);
        }
    }
}

#[test]
fn a_missing_file_and_a_different_record_are_named() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("vfdb")).unwrap();
    for file in ["418.hea", "418.dat", "418.atr", "420.hea", "unlisted.hea"] {
        fs::write(folder.path().join("vfdb").join(file), "something else").unwrap();
    }
    let problems = check(folder.path(), Set::Vfdb);
    assert_eq!(problems.len(), Set::Vfdb.listed().len());
    assert!(matches!(problems[0], Problem::Different(record, _) if record.name == "418"));
    assert_eq!(problems[1], Problem::MissingFile("vfdb/420.dat".to_owned()));
}

#[test]
fn only_a_records_own_line_of_labels_counts() {
    let Some(records) = Set::Cinc2015.records(Part::Development) else { return };
    let record = records[0];
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("cinc2015")).unwrap();
    for extension in ["hea", "dat"] {
        let copy = folder.path().join(format!("{record}.{extension}"));
        fs::copy(record.file(extension), copy).unwrap();
    }
    let problem_with = |reference: &str| {
        fs::write(folder.path().join("cinc2015/REFERENCE.csv"), reference).unwrap();
        let problems = check(folder.path(), Set::Cinc2015);
        problems.into_iter().find(|problem| problem.to_string().contains(record.name))
    };
    let reference = fs::read_to_string(data_folder().join("cinc2015/REFERENCE.csv")).unwrap();
    assert_eq!(problem_with(&format!("unlisted,asystole,true\n{reference}")), None);
    assert_eq!(problem_with(""), Some(Problem::MissingLabels(record)));
    let relabelled = problem_with(&format!("{},something else", record.name));
    assert!(matches!(relabelled, Some(Problem::Different(..))));
}
