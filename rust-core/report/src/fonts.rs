//! Finds a glyph for every character, and breaks text into lines.

use std::borrow::Cow;
use std::cell::{Ref, RefCell};
use std::collections::HashMap;

use crate::page::{MM_PER_POINT, Style};

/// The report's typeface, a part of Noto Sans CJK TC, for a screen that has no Chinese of its own.
pub static FONT: &[u8] = include_bytes!("../fonts/regular.otf");
static BOLD: &[u8] = include_bytes!("../fonts/bold.otf");

/// Where Android, Linux, Windows and macOS keep fonts of wide coverage, and which face to take.
pub(crate) const OF_SYSTEMS: &[(&str, u32)] = &[
    ("/system/fonts/Roboto-Regular.ttf", 0),
    ("/system/fonts/NotoSansCJK-Regular.ttc", 3),
    ("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf", 0),
    ("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc", 3),
    ("/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc", 3),
    (r"C:\Windows\Fonts\arial.ttf", 0),
    (r"C:\Windows\Fonts\msjh.ttc", 0),
    ("/System/Library/Fonts/Supplemental/Arial Unicode.ttf", 0),
];

/// Stands for a character that no font has. Copied out of the PDF, it is that character again.
pub(crate) const UNKNOWN: char = '□';

#[derive(Clone, Copy, Default)]
pub(crate) struct Glyph {
    pub face: usize,
    pub id: u16,
    pub advance_em: f32,
    /// It is that of [`UNKNOWN`].
    pub stands_in: bool,
}

pub(crate) struct Face {
    pub bytes: Cow<'static, [u8]>,
    pub index: u32,
}

impl Face {
    /// `None` if it is no font, or has only outlines that a PDF cannot hold.
    pub(crate) fn parsed(&self) -> Option<ttf_parser::Face<'_>> {
        let font = ttf_parser::Face::parse(&self.bytes, self.index).ok()?;
        (font.tables().glyf.is_some() || font.tables().cff.is_some()).then_some(font)
    }

    fn glyph(&self, face: usize, letter: char) -> Option<Glyph> {
        let font = self.parsed()?;
        let id = font.glyph_index(letter).filter(|id| id.0 != 0)?;
        let advance_em = f32::from(font.glyph_hor_advance(id)?) / f32::from(font.units_per_em());
        Some(Glyph { face, id: id.0, advance_em, stands_in: false })
    }
}

pub(crate) struct Fonts {
    /// Bold, regular, and then the system's that have been needed so far.
    faces: RefCell<Vec<Face>>,
    untried: RefCell<std::slice::Iter<'static, (&'static str, u32)>>,
    known: RefCell<HashMap<(char, bool), Glyph>>,
}

impl Fonts {
    pub(crate) fn new(of_system: &'static [(&str, u32)]) -> Self {
        let own = [BOLD, FONT].map(|bytes| Face { bytes: bytes.into(), index: 0 });
        Self {
            faces: RefCell::new(own.into()),
            untried: RefCell::new(of_system.iter()),
            known: RefCell::default(),
        }
    }

    pub(crate) fn face(&self, face: usize) -> Ref<'_, Face> {
        Ref::map(self.faces.borrow(), |faces| &faces[face])
    }

    pub(crate) fn glyph(&self, letter: char, is_bold: bool) -> Glyph {
        *self.known.borrow_mut().entry((letter, is_bold)).or_insert_with(|| {
            let unknown =
                || Glyph { stands_in: true, ..self.find(UNKNOWN, false).unwrap_or_default() };
            self.find(letter, is_bold).unwrap_or_else(unknown)
        })
    }

    fn find(&self, letter: char, is_bold: bool) -> Option<Glyph> {
        let mut faces = self.faces.borrow_mut();
        (usize::from(!is_bold)..usize::MAX)
            .map_while(|at| {
                while faces.len() <= at {
                    let (path, index) = self.untried.borrow_mut().next()?;
                    let face =
                        std::fs::read(path).map(|it| Face { bytes: it.into(), index: *index });
                    faces.extend(face.ok().filter(|it| it.parsed().is_some()));
                }
                Some(faces[at].glyph(at, letter))
            })
            .find_map(|glyph| glyph)
    }

    fn advance_mm(&self, letter: char, style: Style) -> f64 {
        f64::from(self.glyph(letter, style.is_bold).advance_em) * style.points * MM_PER_POINT
    }

    pub(crate) fn width_mm(&self, text: &str, style: Style) -> f64 {
        printable(text).map(|letter| self.advance_mm(letter, style)).sum()
    }

    /// One line, which ends in an ellipsis if there was more.
    pub(crate) fn fit(&self, text: &str, style: Style, width_mm: f64) -> String {
        self.wrap(text, style, width_mm, 1).pop().unwrap_or_default()
    }

    /// Breaks at spaces and between Chinese characters, and within a word only if it fills a line.
    pub(crate) fn wrap(
        &self,
        text: &str,
        style: Style,
        width_mm: f64,
        most_lines: usize,
    ) -> Vec<String> {
        let is_chinese = |letter: char| letter >= '\u{2e80}';
        let (mut lines, mut line, mut used_mm, mut break_at) = (Vec::new(), String::new(), 0.0, 0);
        for letter in printable(text.trim()) {
            let may_break = line.ends_with(' ') || is_chinese(letter) || line.ends_with(is_chinese);
            if may_break && !" %，。、；：）".contains(letter) && !line.ends_with('（') {
                break_at = line.len();
            }
            used_mm += self.advance_mm(letter, style);
            if used_mm > width_mm && letter != ' ' && !line.is_empty() {
                if lines.len() + 1 >= most_lines {
                    (0..3).for_each(|_| _ = line.pop());
                    line.push('…');
                    break;
                }
                let rest = line.split_off(if break_at == 0 { line.len() } else { break_at });
                lines.push(std::mem::replace(&mut line, rest).trim_end().to_owned());
                (used_mm, break_at) =
                    (self.width_mm(&line, style) + self.advance_mm(letter, style), 0);
            }
            line.push(letter);
        }
        lines.push(line);
        lines
    }
}

/// Each character of `text` that a report would print as a box, once.
pub fn unprintable(text: &str) -> String {
    let fonts = Fonts::new(OF_SYSTEMS);
    let mut lacking = String::new();
    for letter in printable(text) {
        if fonts.glyph(letter, false).stands_in && !lacking.contains(letter) {
            lacking.push(letter);
        }
    }
    lacking
}

/// Without what has no shape, or would turn the reading direction round.
pub(crate) fn printable(text: &str) -> impl Iterator<Item = char> {
    let is_invisible = |letter: &char| matches!(letter, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}');
    let visible = text.chars().filter(move |letter| !is_invisible(letter));
    visible.map(|letter| if letter.is_control() || letter.is_whitespace() { ' ' } else { letter })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_character_of_the_reports_own_words_is_in_both_fonts() {
        let (fonts, mut folders) =
            (Fonts::new(&[]), vec![concat!(env!("CARGO_MANIFEST_DIR"), "/src").into()]);
        while let Some(folder) = folders.pop() {
            for path in std::fs::read_dir::<std::path::PathBuf>(folder)
                .expect("it exists")
                .flatten()
                .map(|it| it.path())
            {
                let Ok(text) = std::fs::read_to_string(&path) else {
                    folders.push(path);
                    continue;
                };
                for (letter, face) in printable(&text).flat_map(|it| [(it, 0), (it, 1)]) {
                    let found = fonts.find(letter, face == 0).map(|glyph| glyph.face);
                    assert_eq!(
                        found,
                        Some(face),
                        "{letter} in {path:?}: run scripts/python/report_fonts.py"
                    );
                }
            }
        }
    }

    #[test]
    fn a_system_font_supplies_what_is_lacking_and_a_broken_one_is_passed_over() {
        const HERE: &[(&str, u32)] = &[
            ("no such font", 0),
            (concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"), 0),
            (concat!(env!("CARGO_MANIFEST_DIR"), "/fonts/regular.otf"), 0),
        ];
        let fonts = Fonts::new(HERE);
        fonts.faces.borrow_mut().truncate(1);
        let glyph = fonts.glyph('\u{9673}', true);
        assert_eq!((glyph.face, glyph.advance_em), (1, 1.0));
        assert_ne!(glyph.id, fonts.glyph(UNKNOWN, false).id);
        assert_eq!(fonts.glyph('\u{1f600}', false).id, fonts.glyph(UNKNOWN, false).id);
    }
}
