"""Cuts the report's two fonts out of Noto Sans CJK TC.

Run it when the report's words gain a character. It needs `pip install fonttools`, and
Debian's fonts-noto-cjk or a folder with the same files as its argument.
"""

import contextlib
import sys
from pathlib import Path

from fontTools import subset, ttLib  # type: ignore[import-not-found, import-untyped, unused-ignore]

REPORT = Path(__file__).resolve().parents[2] / "rust-core" / "report"
TRADITIONAL_CHINESE_FACE = 3
# Latin with Vietnamese, Greek, Cyrillic, punctuation, a tick, kana, bopomofo and full-width forms.
BLOCKS = [
    (0x20, 0x24F),
    (0x370, 0x45F),
    (0x1E00, 0x1EFF),
    (0x2010, 0x2030),
    (0x2713, 0x2713),
    (0x3000, 0x312F),
    (0xFF01, 0xFF5E),
]
# Seen in names in Taiwan, and in none of the character sets below.
NAMES = "堃喆峯綉瀞彣媗凃温黄"
# Given names are full of the jade and woman radicals, also in forms that Big5 lacks.
NAME_RADICALS = [(0x5973, 0x5B4F), (0x7389, 0x74DB)]
# A codec with its first and last code: all of Big5, and the common characters of Japan and China.
CHARACTER_SETS = [
    ("big5", 0xA440, 0xF9D5),
    ("cp950", 0xF9D6, 0xF9DC),
    ("euc_jp", 0xB0A1, 0xCFD3),
    ("gb2312", 0xB0A1, 0xD7F9),
]


def chinese_characters() -> set[str]:
    """Those that a name or a note is likely to need."""
    found = set(NAMES)
    for codec, first, last in CHARACTER_SETS:
        for code in range(first, last + 1):
            with contextlib.suppress(UnicodeDecodeError):
                found.update(code.to_bytes(2, "big").decode(codec))
    return found | characters_in(NAME_RADICALS)


def characters_in(blocks: list[tuple[int, int]]) -> set[str]:
    """Each block is its first and last code point."""
    return {chr(code) for first, last in blocks for code in range(first, last + 1)}


def cut(source: Path, weight: str, characters: set[str]) -> None:
    """Writes a font with only these characters, under a name of its own."""
    font = ttLib.TTFont(source, fontNumber=TRADITIONAL_CHINESE_FACE, recalcTimestamp=False)
    options = subset.Options(layout_features=[], hinting=False, name_IDs=[0, 1, 2, 4, 6, 13, 14])
    options.drop_tables += ["BASE", "GPOS", "GSUB", "VORG", "vhea", "vmtx"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(characters))
    subsetter.subset(font)
    name = f"LeadlineReport-{weight}"
    for record in font["name"].names:
        if record.nameID in (1, 4, 6):
            record.string = "Leadline Report" if record.nameID == 1 else name
    font["CFF "].cff.fontNames = [name]
    font.save(REPORT / "fonts" / f"{weight.lower()}.otf")


def main() -> None:
    """Bold has only the report's own words; regular has what a name or a note needs too."""
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/fonts/opentype/noto")
    sources = [*REPORT.glob("src/**/*.rs"), *REPORT.parent.glob("assessment/locales/*.ftl")]
    own = {letter for path in sources for letter in path.read_text("utf-8")}
    own.update(map(chr, range(0x20, 0x100)))
    cut(folder / "NotoSansCJK-Bold.ttc", "Bold", own)
    regular = own | characters_in(BLOCKS) | chinese_characters()
    cut(folder / "NotoSansCJK-Regular.ttc", "Regular", regular)


if __name__ == "__main__":
    main()
