//! The paper's fitted coefficients from 3.5PN to 7PN, as printed.

use crate::closed_form::ClosedForm;
use crate::real::BigReal;
use std::sync::LazyLock;

/// One printed coefficient. Its part of the flux is
/// (32/5) y^(5+pn) log(y)^`log_power` (1−e²)^(−7/2−pn) · `prefactor` · (the printed number) · e^`e_power`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Published {
    /// Twice the post-Newtonian order.
    pub twice_pn: u32,
    /// The power of log y.
    pub log_power: u32,
    /// The power of e, which is even.
    pub e_power: u32,
    /// The paper's name for a decimal coefficient, such as `b_26`. Exact ones have none.
    pub symbol: Option<String>,
    /// The factor that the paper puts outside the bracket: ±1 or ±π.
    pub prefactor: ClosedForm,
    /// The number inside the bracket: a decimal with the printed digits, or an exact form as SymPy input.
    pub text: &'static str,
    /// The number inside the bracket, if the paper gives it exactly.
    pub exact: Option<ClosedForm>,
}

impl Published {
    /// The post-Newtonian order, such as 3.5.
    pub fn pn(&self) -> f64 {
        f64::from(self.twice_pn) / 2.0
    }

    /// The printed number times its prefactor.
    pub fn value(&self, bits: usize) -> BigReal {
        let decimal = || BigReal::parse(self.text, bits).expect("a test reads every entry");
        self.exact.as_ref().map_or_else(decimal, |exact| exact.value(bits)) * self.prefactor.value(bits)
    }

    /// The power of ten of a decimal's last significant place, before the prefactor. Zeros that end an integer are
    /// padding.
    pub fn last_place(&self) -> Option<i32> {
        let (mantissa, exponent) = self.text.split_once('e').unwrap_or((self.text, "0"));
        let padding = || (mantissa.len() - mantissa.trim_end_matches('0').len()) as i32;
        let place = mantissa.split_once('.').map_or_else(padding, |(_, fraction)| -(fraction.len() as i32));
        self.exact.is_none().then_some(place + exponent.parse::<i32>().ok()?)
    }
}

/// The 75 exact and 117 decimal coefficients, by PN order and power of log y. Within each function the exact ones
/// come first. Five e² coefficients are printed both ways and appear twice.
pub fn published() -> &'static [Published] {
    static TABLE: LazyLock<Vec<Published>> =
        LazyLock::new(|| read(include_str!("published.txt")).expect("a test reads every entry"));
    &TABLE
}

/// The series in e of each power of y and log y, without the decimals that repeat an exact coefficient.
pub(super) fn functions() -> Vec<Vec<&'static Published>> {
    let groups = published().chunk_by(|a, b| (a.twice_pn, a.log_power) == (b.twice_pn, b.log_power));
    groups
        .map(|group| {
            let mut series: Vec<&Published> = group.iter().collect();
            series.dedup_by_key(|entry| entry.e_power);
            series
        })
        .collect()
}

fn read(table: &'static str) -> Option<Vec<Published>> {
    let mut entries = Vec::new();
    for function in table.split("\n[").skip(1) {
        let (heading, rows) = function.split_once(']')?;
        let [twice_pn, log_power, prefactor] = heading.split(' ').collect::<Vec<_>>()[..] else { return None };
        for row in rows.trim().lines() {
            let [e_power, letter, text] = row.splitn(3, ' ').collect::<Vec<_>>()[..] else { return None };
            entries.push(Published {
                twice_pn: twice_pn.parse().ok()?,
                log_power: log_power.parse().ok()?,
                e_power: e_power.parse().ok()?,
                symbol: (letter != "=").then(|| format!("{letter}_{e_power}")),
                prefactor: prefactor.parse().ok()?,
                text,
                exact: if letter == "=" { Some(text.parse().ok()?) } else { None },
            });
        }
    }
    Some(entries)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_whole() {
        // The counts and last places of the entries in `published.txt`, which copies the paper.
        let exact = published().iter().filter(|entry| entry.exact.is_some()).count();
        assert_eq!((exact, published().len() - exact), (75, 117));
        assert!(published().iter().all(|entry| !entry.value(64).is_zero()));
        let place = |name| published().iter().find(|entry| entry.symbol.as_deref() == Some(name))?.last_place();
        assert_eq!(["b_54", "g_30", "r_12", "u_8", "s_12"].map(place), [-10, -19, 3, 1, 0].map(Some));
    }

    #[test]
    fn coefficients_printed_both_ways_agree() {
        let mut pairs = 0;
        for decimal in published().iter().filter(|entry| entry.exact.is_none()) {
            let key = |entry: &Published| (entry.twice_pn, entry.log_power, entry.e_power);
            if let Some(exact) = published().iter().find(|entry| entry.exact.is_some() && key(entry) == key(decimal)) {
                let difference = (exact.value(100) - decimal.value(100)) / exact.prefactor.value(100);
                assert!(difference.log10_abs() < decimal.last_place().unwrap().into(), "{:?}", decimal.symbol);
                pairs += 1;
            }
        }
        assert_eq!(pairs, 5);
    }
}
