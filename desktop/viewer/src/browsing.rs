//! A folder's files, to choose one from.

use std::path::{Path, PathBuf};

use eframe::egui::{self, Ui};

/// It is empty if the path is no folder.
pub(crate) struct Folder {
    path: PathBuf,
    /// Whether each is a file, and its path.
    entries: Vec<(bool, PathBuf)>,
}

impl Folder {
    pub(crate) fn at(path: &Path) -> Self {
        let mut entries = Vec::new();
        if let Ok(found) = path.read_dir() {
            let shown =
                found.flatten().filter(|it| !it.file_name().as_encoded_bytes().starts_with(b"."));
            entries.extend(shown.map(|it| (!it.path().is_dir(), it.path())));
            entries.extend(path.parent().filter(|it| it.is_dir()).map(|it| (false, it.to_owned())));
        }
        entries.sort();
        Self { path: path.to_owned(), entries }
    }

    /// Gives the one that is clicked.
    pub(crate) fn show(&self, ui: &mut Ui) -> Option<PathBuf> {
        let mut picked = None;
        let area = egui::ScrollArea::vertical().max_height(260.0).auto_shrink([false, true]);
        area.show_rows(ui, ui.spacing().interact_size.y, self.entries.len(), |ui, rows| {
            for (is_file, path) in &self.entries[rows] {
                let name = match self.path.starts_with(path) {
                    true => "..".into(),
                    false => path.file_name().unwrap_or_default().to_string_lossy(),
                };
                let ending = if *is_file { "" } else { "/" };
                if ui.selectable_label(false, format!("{name}{ending}")).clicked() {
                    picked = Some(path.clone());
                }
            }
        });
        picked
    }
}
