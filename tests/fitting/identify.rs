//! PSLQ finds what is there, and nothing where there is nothing.

use crate::invented::Random;
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::fitting::{Basis, Estimate, NotFound, Quantity, Safeguards, Term, identify};
use emri_flux_asymptotics::pn::published;

fn basis(list: &str) -> Basis {
    Basis::new(list.split(',').map(|text| text.parse().unwrap()).collect()).unwrap()
}

fn search(decimal: &str, basis: &Basis) -> Result<ClosedForm, NotFound> {
    identify(&Estimate::parse(decimal).unwrap(), basis, &Safeguards::default(), &|| false).map(|found| found.form)
}

fn decimal(form: &ClosedForm, digits: u32) -> String {
    form.value(4 * digits as usize + 64).to_decimal(digits)
}

#[test]
fn random_numbers_are_not_identified() {
    let mut random = Random(1);
    let mut any_denominator = Safeguards::default();
    any_denominator.largest_prime = None;
    for basis in ["1", "pi", "1,gamma,log(2)", "1,gamma,pi^2,log(2),log(3),log(5)"].map(basis) {
        for _ in 0..250 {
            let digits: String = (0..6 + random.below(70)).map(|_| random.below(10).to_string()).collect();
            let text = format!("{}.{digits}e{}", 1 + random.below(9), random.below(25) as i64 - 12);
            let found = identify(&Estimate::parse(&text).unwrap(), &basis, &any_denominator, &|| false);
            assert!(found.is_err(), "{text}: {found:?}");
        }
    }
}

#[test]
fn a_form_is_found_with_enough_digits_and_is_never_mistaken_with_fewer() {
    let mut random = Random(2);
    let basis = basis("1,gamma,pi^2,zeta(3),log(2)*log(3)");
    for _ in 0..20 {
        let shares = basis.constants().iter().map(|constant| constant.clone() * random.fraction());
        let form = shares.fold(ClosedForm::default(), |sum, share| sum + share);
        for digits in (5..120).step_by(9) {
            assert!(search(&decimal(&form, digits), &basis).ok().is_none_or(|found| found == form));
        }
        assert_eq!(search(&decimal(&form, 120), &basis), Ok(form));
    }
}

#[test]
fn the_presets_hold_every_exact_coefficient_of_the_paper() {
    for entry in published() {
        let Some(form) = entry.exact.clone().map(|form| form * entry.prefactor.clone()) else { continue };
        let term = Term { twice_pn: entry.twice_pn, log_power: entry.log_power };
        let preset = Basis::preset(Quantity::EnergyInfinity, term, entry.e_power).unwrap();
        let digits = 35 * (preset.constants().len() as u32 + 1);
        assert_eq!(search(&decimal(&form, digits), &preset), Ok(form), "{term} e^{}", entry.e_power);
    }
}

#[test]
fn each_safeguard_can_refuse() {
    // The decimals are 22/7 rounded, and the other fractions are made up.
    let one = basis("1");
    assert_eq!(search("3.1428571", &one), Err(NotFound::Coincidence));
    assert_eq!(search("3.14285714286", &one), Ok("22/7".parse().unwrap()));
    assert_eq!(search(&decimal(&"355/113".parse().unwrap(), 40), &one), Err(NotFound::RoughDenominator(100)));
    // The integers take 91 digits, and a tenth of the 99 given is withheld.
    let long = "12345678901234567890123456789012345678901234567/(2^64*3^52)".parse().unwrap();
    assert_eq!(search(&decimal(&long, 99), &one), Err(NotFound::Unstable));
    assert_eq!(search(&decimal(&long, 110), &one), Ok(long));
}

#[test]
fn numbers_of_any_size_end_quickly() {
    for text in ["1.23456789012345e-99999999", "1.23456789012345e99999999", "1e0", "0"] {
        assert_eq!(search(text, &basis("1,pi")), Err(NotFound::Coincidence), "{text}");
    }
    let tiny = "-pi/2^60".parse().unwrap();
    assert_eq!(search(&decimal(&tiny, 80), &basis("1,pi")), Ok(tiny));
}

#[test]
fn a_dependent_basis_is_refused() {
    let constants = ["1", "log(6)", "log(2) + 1", "log(9)"].map(|text| text.parse().unwrap());
    assert!(Basis::new(constants[..3].to_vec()).is_ok());
    assert!(Basis::new(constants.to_vec()).unwrap_err().to_string().starts_with("2*log(3) is"));
}
