//! Numbers as Mathematica writes them.

use std::borrow::Cow;

/// What Mathematica's mark says of a number.
#[cfg_attr(not(feature = "cli"), expect(dead_code, reason = "only `identify` heeds a mark"))]
pub(crate) enum Mark {
    /// Its significant digits, as in ``0.1`30``.
    Digits(f64),
    /// Its decimal places, as in ```0.1``30```.
    Places(f64),
}

/// A number without Mathematica's mark, and with `e` for its `*^`.
pub(crate) struct Unmarked<'a> {
    pub text: Cow<'a, str>,
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub mark: Option<Mark>,
}

impl<'a> Unmarked<'a> {
    /// Text in any other form stays as it is.
    pub fn of(text: &'a str) -> Self {
        let unchanged = Self { text: text.into(), mark: None };
        let (marked, exponent) = text.split_once("*^").map_or((text, None), |(marked, power)| (marked, Some(power)));
        let (mantissa, mark) = match marked.split_once('`') {
            None if exponent.is_none() => return unchanged,
            None => (marked, None),
            // A bare mark stands for machine precision.
            Some((mantissa, "")) => (mantissa, Some(Mark::Digits(f64::DIGITS.into()))),
            Some((mantissa, mark)) => match mark.strip_prefix('`').unwrap_or(mark).parse::<f64>() {
                Ok(size) if !size.is_finite() || mark.contains(['e', 'E', '+', '-']) => return unchanged,
                Ok(size) => {
                    (mantissa, Some(if mark.starts_with('`') { Mark::Places(size) } else { Mark::Digits(size) }))
                }
                Err(_) => return unchanged,
            },
        };
        let mantissa = mantissa.strip_suffix('.').filter(|whole| !whole.contains('.')).unwrap_or(mantissa);
        let text =
            exponent.map_or(mantissa.into(), |power| format!("{mantissa}e{}", power.trim_matches(['(', ')'])).into());
        Self { text, mark }
    }
}
