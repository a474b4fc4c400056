//! What the name of a column says about the orbit.

use crate::grid::element::{Element, PerElement};

/// As [`bare`] writes them, parted by spaces.
const NAMES: PerElement<&str> = PerElement([
    "a a0 astar ahat hata atilde tildea â ã spin chi χ bhspin blackholespin \
     spinparameter kerrparameter dimensionlessspin",
    "p p0 slr semilatus semilatusrectum",
    "e e0 ecc eccentricity",
    "x x0 xi xi0 xinc cosi cosinc cosincl cosinclination costhetainc",
]);
/// The units in which each element is what this program means by it.
const UNITS: PerElement<&str> = PerElement(["m j/m^2 j/m² gm/c^2 gm/c²", "m gm/c^2 gm/c2 gm/c² rg", "", ""]);
const NO_UNIT: &str = "- dimensionless unitless none adim geometric";
const OTHER_UNITS: &str =
    "km cm au pc kpc meters metres kilometers kilometres msun rs % percent deg degrees ° rad radians";
/// Those of them that are not letters.
const UNIT_SIGNS: [&str; 2] = ["%", "°"];

/// Words for quantities that can stand in for each element.
const RELATED_WORDS: PerElement<&str> = PerElement([
    "spin spins chi χ",
    "semi semimajor semilatus latus slr sma axis radius separation periapsis periastron pericenter pericentre \
     apoapsis apastron apoastron apocenter apocentre rp ra rmin rmax logp lnp",
    "ecc eccentricity energy et esq loge lne",
    "inclination inclined incl inc iota ι theta θ tilt angle deg degrees ° rad radians cos cosine sin zmax zmin \
     carter prograde retrograde direction sense orientation sign",
]);
/// Spin and inclination need no column, so a name that hid one would go unnoticed. These count within any word.
const RELATED_FRAGMENTS: PerElement<&str> = PerElement(["spin kerr", "", "", "inclin inklin iota theta"]);
/// Symbols for such quantities. They count only at the start of a name, since most are also subscripts.
const RELATED_SYMBOLS: PerElement<&str> = PerElement(["a A q J S", "p P r R u", "e E", "x X i I y Y z Z Q"]);
/// Words that come before the quantity that they act on.
const FUNCTIONS: &str = "log lg ln sqrt abs cos sin";
/// Words that make a name that of a result, whatever else is in it.
const RESULT_WORDS: &str = "flux rate dt err error inf infinity h horizon total omega ω frequency freq phase phi psi";
const ANGULAR_MOMENTA: &str = "l lz l0 j jz angularmomentum";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Element(Element),
    /// `p_exact` and the like, which an export has beside the rounded values.
    Exact(Element),
    /// `E`: the energy or the eccentricity.
    CapitalE,
    /// `y`: the post-Newtonian parameter, or the Y that is the cosine of another inclination.
    SmallY,
    AngularMomentum,
    /// Something that may fix this element and is not it, such as `log p`, `e (%)` or an angle.
    Rival(Element),
    Result,
    Unknown,
}

pub fn meaning(name: &str) -> Meaning {
    let (stem, unit) = split_unit(name);
    let (stem_as_written, stem, whole) = (stem.trim_matches(['$', ' ']), bare(stem), bare(name));
    for element in Element::ALL {
        // `Eccentricity e` gives both a name and the symbol.
        let is_name = |text: &str| {
            has(NAMES[element], text)
                || text.strip_suffix(element.name()).is_some_and(|long| long.len() > 2 && has(NAMES[element], long))
        };
        if whole.strip_suffix("exact") == Some(element.name()) {
            return Meaning::Exact(element);
        } else if (is_name(&stem) && is_unit_of(element, unit)) || (whole.starts_with("cos") && is_name(&whole)) {
            let is_capital_e = stem_as_written.starts_with('E') && stem.len() <= 2;
            return if is_capital_e { Meaning::CapitalE } else { Meaning::Element(element) };
        }
    }
    let is_result = |word: &str| word.to_lowercase().ends_with("dot") || has(RESULT_WORDS, &word.to_lowercase());
    match stem_as_written {
        _ if words(name).any(is_result) => Meaning::Result,
        "y" => Meaning::SmallY,
        "J" => Meaning::Rival(Element::A),
        _ if has(ANGULAR_MOMENTA, &stem) => Meaning::AngularMomentum,
        _ => rival_of(name).map_or(Meaning::Unknown, Meaning::Rival),
    }
}

/// A quick test that every line passes that names p, or a rival of it.
pub fn may_name_p(text: &str) -> bool {
    words(text).any(|word| {
        let small = word.to_lowercase();
        has(RELATED_SYMBOLS[Element::P], word)
            || has(RELATED_WORDS[Element::P], &small)
            || has(NAMES[Element::P], &small)
            || small == "pexact"
    })
}

fn rival_of(name: &str) -> Option<Element> {
    let is_prose = name.contains(' ') && words(split_unit(name).0).any(is_prose_word);
    let symbol = words(name).find(|word| !is_function(word)).filter(|_| !is_prose);
    let by_symbol = symbol.and_then(|symbol| Element::ALL.into_iter().find(|&of| has(RELATED_SYMBOLS[of], symbol)));
    let small = name.to_lowercase();
    let hides = |element: &Element| {
        words(&small).any(|word| word == element.name())
            || RELATED_FRAGMENTS[*element].split(' ').any(|fragment| small.contains(fragment))
    };
    by_symbol
        .or_else(|| words(name).find_map(related_element))
        .or_else(|| [Element::A, Element::X].into_iter().find(hides))
}

/// The element that a word such as `inclination` bears on.
pub fn related_element(word: &str) -> Option<Element> {
    let word = word.to_lowercase();
    Element::ALL.into_iter().find(|&element| has(RELATED_WORDS[element], &word))
}

/// Whether a word is too long for a symbol or a subscript, and is none that this module knows.
pub fn is_prose_word(word: &str) -> bool {
    word.chars().count() > 3 && related_element(word).is_none() && !is_function(word) && !is_other_unit(word)
}

pub fn is_function(word: &str) -> bool {
    has(FUNCTIONS, word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_lowercase().as_str())
}

/// Whether a word is a unit that no element is read in.
pub fn is_other_unit(word: &str) -> bool {
    has(OTHER_UNITS, &word.to_lowercase())
}

/// The runs of letters, and the signs that are units.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    let runs = text.split_inclusive(|c: char| !c.is_alphabetic());
    runs.flat_map(|run| {
        let (letters, end) = run.split_at(run.trim_end_matches(|c: char| !c.is_alphabetic()).len());
        [letters, if UNIT_SIGNS.contains(&end) { end } else { "" }]
    })
    .filter(|word| !word.is_empty())
}

fn has(list: &str, word: &str) -> bool {
    // The first test only saves time.
    list.contains(word) && list.split_ascii_whitespace().any(|entry| entry == word)
}

/// Parts `p (M)`, `p [M]`, `p/M` or `p in M`. The unit keeps the sign that leads it.
fn split_unit(name: &str) -> (&str, &str) {
    name.split_at([name.find(['(', '[', '/']), name.find(" in ")].into_iter().flatten().min().unwrap_or(name.len()))
}

fn is_unit_of(element: Element, unit: &str) -> bool {
    // A small m is a metre, except in `p/m`.
    let is_metres = !unit.starts_with('/') && words(unit).last() == Some("m");
    let unit = bare(unit.trim_start_matches('/'));
    let unit = ["in", "unitsof"].iter().fold(unit.as_str(), |unit, filler| unit.strip_prefix(filler).unwrap_or(unit));
    // `p(1)` numbers its column, and `spin (a/M)` gives its symbol.
    let is_label = (unit.len() <= 2 && unit.bytes().all(|byte| byte.is_ascii_digit()))
        || has(NAMES[element], unit.trim_end_matches("/m"));
    !is_metres && (is_label || has(NO_UNIT, unit) || has(UNITS[element], unit))
}

/// A name in small letters, without spaces, brackets and markup. Signs that do arithmetic, as in `1-e`, stay.
fn bare(name: &str) -> String {
    let name = name.to_lowercase().replace("semi-", "semi").replace("black-hole", "blackhole");
    name.chars().filter(|&c| !" _.:*#`'\"$\\{}()[]<>".contains(c)).collect()
}
