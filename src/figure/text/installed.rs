//! Finds glyphs in the fonts that are installed on the system. The list of installed fonts is
//! loaded lazily, on the first lookup.

use std::cell::OnceCell;

use fontdb::{Database, FaceInfo, ID, Stretch, Style, Weight};

use super::Glyph;
use crate::runtime::host;

/// Name prefixes of the serif families that best match Computer Modern, in order of preference.
#[rustfmt::skip]
const SERIF: &[&str] = &[
    "CMU Serif", "NewComputerModern", "Liberation Serif", "Nimbus Roman", "Times", "Noto Serif", "Source Han Serif", "DejaVu Serif",
    "Songti", "SimSun",
];
const SANS: &[&str] = &[
    "Helvetica",
    "Arial",
    "Liberation Sans",
    "Nimbus Sans",
    "Noto Sans",
    "DejaVu Sans",
];
const MONOSPACE: &[&str] = &[
    "Courier",
    "Liberation Mono",
    "Nimbus Mono",
    "Noto Sans Mono",
    "DejaVu Sans Mono",
];

/// Maps the prefix of a common font name to the families that can substitute for that font.
#[rustfmt::skip]
const GENERIC: &[(&str, &[&str])] = &[
    ("sans", SANS), ("helvetica", SANS), ("arial", SANS), ("serif", SERIF), ("times", SERIF), ("mono", MONOSPACE), ("courier", MONOSPACE),
];

#[derive(Default)]
pub(super) struct Installed {
    fonts: OnceCell<Catalogue>,
}

struct Catalogue {
    database: Database,
    /// All font faces, with regular styles before bold and italic styles. Within a style, the best
    /// substitutes for Computer Modern come first. The order does not depend on the order of files
    /// on disk.
    faces: Vec<FaceInfo>,
}

/// Lowercases a name and keeps only letters and digits: `Times-Roman` becomes `timesroman`.
fn normalized(name: &str) -> String {
    name.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

fn family(face: &FaceInfo) -> &str {
    face.families.first().map_or("", |(name, _)| name)
}

impl Catalogue {
    fn load() -> Self {
        let mut database = Database::new();
        if !host::is_bare() {
            database.load_system_fonts();
        }
        let mut faces: Vec<_> = database.faces().cloned().collect();
        faces.sort_by_cached_key(|face| {
            let is_plain = face.style == Style::Normal && face.stretch == Stretch::Normal;
            let boldness = face.weight.0.abs_diff(Weight::NORMAL.0);
            let rank = SERIF.iter().position(|name| family(face).starts_with(name));
            (
                !is_plain,
                boldness,
                rank.unwrap_or(SERIF.len()),
                face.monospaced,
                family(face).to_owned(),
                face.post_script_name.clone(),
            )
        });
        Catalogue { database, faces }
    }

    /// Returns the first font face whose PostScript name or family name is `name`. `faces` is
    /// sorted with regular styles first, so a family name gives the family's most regular face.
    fn exactly(&self, name: &str) -> Option<ID> {
        let name = normalized(name);
        let is_named = |face: &&FaceInfo| {
            face.families.iter().any(|(own, _)| normalized(own) == name)
                || normalized(&face.post_script_name) == name
        };
        self.faces.iter().find(is_named).map(|face| face.id)
    }

    fn generic_substitute(&self, name: &str) -> Option<ID> {
        let (_, families) = GENERIC
            .iter()
            .find(|(kind, _)| normalized(name).starts_with(kind))?;
        families.iter().find_map(|family| self.exactly(family))
    }
}

impl Installed {
    fn catalogue(&self) -> &Catalogue {
        self.fonts.get_or_init(Catalogue::load)
    }

    /// Finds a font for `list`, a comma-separated list of font names in order of preference.
    ///
    /// If none of the fonts is installed, looks for a similar font. For example, Liberation Sans
    /// can replace `Helvetica` or `sans-serif`. Only the common names in [`GENERIC`] have such
    /// substitutes.
    pub fn named(&self, list: &str) -> Option<ID> {
        let catalogue = self.catalogue();
        let exact = list.split(',').find_map(|name| catalogue.exactly(name));
        exact.or_else(|| {
            list.split(',')
                .find_map(|name| catalogue.generic_substitute(name))
        })
    }

    pub fn glyph(&self, face: ID, character: char) -> Option<Glyph> {
        let read = |bytes: &[u8], index| {
            Glyph::read(&ttf_parser::Face::parse(bytes, index).ok()?, character)
        };
        self.catalogue().database.with_face_data(face, read)?
    }

    pub fn any_glyph(&self, character: char) -> Option<Glyph> {
        self.catalogue()
            .faces
            .iter()
            .find_map(|face| self.glyph(face.id, character))
    }
}
