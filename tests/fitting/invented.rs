//! Fluxes from series that are made up here, so that every coefficient is known.

use emri_flux_asymptotics::Rational;
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::fitting::{Model, Quantity, Sample, Term};
use emri_flux_asymptotics::real::{BigReal, bits_for};

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, limit: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e3779b97f4a7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58476d1ce4e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d049bb133111eb);
        (z ^ z >> 31) % limit
    }

    /// A fraction of either sign with a smooth denominator.
    pub fn fraction(&mut self) -> Rational {
        let numerator = (1 + self.below(99_999) as i64) * if self.below(2) == 0 { 1 } else { -1 };
        Rational::from(numerator) / Rational::from((1 + self.below(40)) * (1 + self.below(40)))
    }
}

/// A series to 16PN and e⁶⁰ whose coefficients grow with the order as the true ones do.
pub struct Series {
    pub quantity: Quantity,
    terms: Vec<(Term, Vec<ClosedForm>)>,
}

impl Series {
    /// Half-integer orders carry π, 3PN has log 2 and π², and the 1PN function is a polynomial of degree 4.
    pub fn new(quantity: Quantity, seed: u64) -> Self {
        let mut random = Random(seed);
        let mut coefficient = |term: Term, n: u32| {
            let mut form = ClosedForm::from(random.fraction() * Rational::from(2u64.pow(term.twice_pn)));
            if (term.twice_pn, term.log_power) == (6, 0) {
                form = form + ClosedForm::log(2) * random.fraction() + ClosedForm::pi() * ClosedForm::pi();
            }
            match term.twice_pn {
                2 if n > 2 => ClosedForm::default(),
                odd if odd % 2 == 1 => form * ClosedForm::pi(),
                _ => form,
            }
        };
        let terms = Model::new(quantity, 32).unwrap().terms();
        Self { quantity, terms: terms.iter().map(|&t| (t, (0..=30).map(|n| coefficient(t, n)).collect())).collect() }
    }

    pub fn coefficient(&self, term: Term, e_power: u32) -> ClosedForm {
        let function = self.terms.iter().find(|(own, _)| *own == term);
        function.and_then(|(_, forms)| forms.get(e_power as usize / 2).cloned()).unwrap_or_default()
    }

    /// The orbits p = 10^`exponent` at each eccentricity, rounded to `digits`. The terms below `twice_known` are given.
    pub fn samples(&self, exponents: &[f64], eccentricities: &[f64], digits: u32, twice_known: u32) -> Vec<Sample> {
        let bits = bits_for(digits) + 64;
        let round = |x: &BigReal| BigReal::parse(&x.to_decimal(digits), bits).unwrap();
        let values = |forms: &[ClosedForm]| forms.iter().map(|form| form.value(bits)).collect::<Vec<_>>();
        let terms: Vec<_> = self.terms.iter().map(|(term, forms)| (*term, values(forms))).collect();
        let mut samples = Vec::new();
        for e in eccentricities.iter().map(|&e| BigReal::from_f64(e, bits)) {
            let (x, root) = (&e * &e, (-(&e * &e) + 1).sqrt());
            let sum = |c: &[BigReal]| c.iter().rev().fold(BigReal::zero(bits), |tail, c| tail * &x + c);
            let functions: Vec<_> = terms.iter().map(|(term, c)| (term, sum(c))).collect();
            for p in exponents.iter().map(|&exponent| BigReal::from_f64(10f64.powf(exponent), bits)) {
                let y = &root * &root / &p * (&x * 2 / &p + 1);
                let (sqrt, log) = (y.sqrt(), y.ln());
                let (mut flux, mut known) = (BigReal::zero(bits), BigReal::zero(bits));
                for (term, function) in &functions {
                    let part = function * 32 / 5
                        * sqrt.powi((self.quantity.twice_y_power() + term.twice_pn).into())
                        * log.powi(term.log_power.into())
                        / root.powi((self.quantity.twice_singular_power() + term.twice_pn).into());
                    known += if term.twice_pn < twice_known { part.clone() } else { BigReal::zero(bits) };
                    flux += part;
                }
                let mut sample = Sample::new(e.clone(), round(&y), round(&flux), digits);
                sample.known = Some(known);
                samples.push(sample);
            }
        }
        samples
    }
}

/// `count` evenly spaced numbers with both ends.
pub fn even(from: f64, to: f64, count: usize) -> Vec<f64> {
    (0..count).map(|i| from + (to - from) * i as f64 / (count - 1) as f64).collect()
}
