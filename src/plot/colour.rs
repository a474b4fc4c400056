//! What each colour means. Black is a computed result that needs no other name.

use plotters::style::RGBColor;
use std::ops::RangeInclusive;

pub(super) const BLACK: RGBColor = RGBColor(0x1a, 0x1a, 0x1a);

/// The first six are Okabe and Ito's, which colour-blind readers can tell apart.
const BY_LABEL: [u32; 14] = [
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x7b3294, 0x8c510a, 0x999933, 0x888888, 0xb2182b,
    0x44aa99, 0x332288, 0xee3377,
];
/// Viridis ends in a yellow that white paper hides.
const VIRIDIS_USED: f64 = 0.92;
/// Turbo's middle is too pale for thin lines.
const TURBO_BRIGHTNESS: f64 = 0.85;
/// The last order that `reproduce` fits.
const HIGHEST_ORDER: f64 = 10.0;

/// How a series gets its colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Colour {
    /// One for each label of the figure, and black for no label.
    ByLabel,
    /// Black.
    Computed,
    /// A place from 0 to 1 among the figure's multipoles, on an ordered scale.
    Multipole(f64),
    /// A PN order, on an ordered scale that is the same in all figures.
    Order(f64),
}

impl Colour {
    pub(super) fn of_multipole(l: u32, all: &RangeInclusive<u32>) -> Self {
        Self::Multipole(f64::from(l - all.start()) / f64::from(all.end() - all.start()).max(1.0))
    }

    /// `place` is that of the series' label among those coloured by label.
    pub(super) fn rgb(self, place: Option<usize>) -> RGBColor {
        let dimmed = |colour: colorous::Color, brightness: f64| {
            let [red, green, blue] = colour.into_array().map(|part| (f64::from(part) * brightness) as u8);
            RGBColor(red, green, blue)
        };
        match (self, place) {
            (Self::ByLabel, Some(place)) => {
                let [_, red, green, blue] = BY_LABEL[place % BY_LABEL.len()].to_be_bytes();
                RGBColor(red, green, blue)
            }
            (Self::ByLabel | Self::Computed, _) => BLACK,
            (Self::Multipole(share), _) => dimmed(colorous::VIRIDIS.eval_continuous(share * VIRIDIS_USED), 1.0),
            // The scale starts near black, which is taken.
            (Self::Order(pn), _) => {
                dimmed(colorous::TURBO.eval_continuous((pn + 0.5) / (HIGHEST_ORDER + 0.5)), TURBO_BRIGHTNESS)
            }
        }
    }
}
