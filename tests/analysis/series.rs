//! Exact series against those that the paper prints.

use crate::form;
use emri_flux::analysis::series;
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::enhancement::Function;
use emri_flux_asymptotics::{Rational, pn};

fn coefficients(name: &str, terms: usize) -> Vec<ClosedForm> {
    name.parse::<Function>().unwrap().series(terms).unwrap().coefficients
}

#[track_caller]
fn assert_series(found: impl FnOnce(usize) -> Vec<ClosedForm>, printed: &str) {
    let printed: Vec<ClosedForm> = printed.split(',').map(form).collect();
    assert_eq!(found(printed.len()), printed);
}

/// The plain Maclaurin series, singular factor included.
fn whole(function: Function, terms: usize) -> Vec<ClosedForm> {
    let regular = function.series(terms).unwrap().coefficients;
    let binomial = |k: usize| {
        let step =
            |j: usize| Rational::from(function.twice_singular_power() as usize + 2 * j) / Rational::from(2 * j + 2);
        (0..k).fold(Rational::ONE, |product, j| product * step(j))
    };
    (0..terms).map(|k| (0..=k).fold(form("0"), |sum, j| sum + regular[j].clone() * binomial(k - j))).collect()
}

#[test]
fn even_moments_terminate() {
    // The paper's `eqn:edot0` and `eqn:capFe`.
    assert_series(|terms| coefficients("f", terms), "1, 73/24, 37/96, 0, 0");
    assert_series(|terms| coefficients("F", terms), "1, 85/6, 5171/192, 1751/192, 297/1024, 0");
    for k in (0..=30).step_by(2) {
        let found = Function::Moment(k).series(60).unwrap();
        let length = found.polynomial.unwrap().len();
        assert!(
            !found.coefficients[length - 1].is_zero() && found.coefficients[length..].iter().all(ClosedForm::is_zero)
        );
    }
    assert_eq!(series("f", 1, 16).unwrap().closed_form.unwrap(), "(1 + 73/24*e**2 + 37/96*e**4)/(1 - e**2)**(7/2)");
    assert_eq!(series("g3", 5, 16).unwrap().closed_form, None);
}

#[test]
fn series_with_their_singular_factors() {
    // The paper's expansions between `eqn:gexp` and `eqn:vphiExpand`.
    assert_series(|terms| whole(Function::PETERS_MATHEWS, terms), "1, 157/24, 605/32, 3815/96");
    assert_series(|terms| whole(Function::PHI, terms), "1, 2335/192, 42955/768, 6204647/36864, 352891481/884736");
}

#[test]
fn phi_is_as_printed_but_for_the_sign_of_e10() {
    // The paper's `eqn:vphiExpand`. Exact Bessel sums, made apart from this code, have this sign too.
    assert_series(
        |terms| coefficients("phi", terms),
        "1, 1375/192, 3935/768, 10007/36864, 2321/884736, -237857/353894400, 182863/4246732800, 4987211/6658877030400,
         -47839147/35514010828800, -78500751181/276156948204748800, -3031329241219/82847084461424640000",
    );
}

#[test]
fn chi_is_as_printed() {
    // The paper's `eqn:chiExp`.
    assert_series(
        |terms| coefficients("chi", terms),
        "0, -3/2 - 77/3*log(2) + 6561/256*log(3), -22 + 34855/64*log(2) - 295245/1024*log(3),
         -6595/128 - 1167467/192*log(2) + 24247269/16384*log(3) + 244140625/147456*log(5),
         -31747/768 + 122348557/3072*log(2) + 486841509/131072*log(3) - 23193359375/1179648*log(5)",
    );
}

#[test]
fn psi_is_as_printed_in_both_eccentricities() {
    // The paper's `eqn:psiExpand` and `eqn:tiK52`.
    assert_series(
        |terms| coefficients("psi", terms),
        "1, -72134/8191, -19817891/524224, -62900483/4718016, -184577393/603906048, 1052581/419379200,
         -686351417/1159499612160, 106760742311/852232214937600, 7574993235161/436342894048051200,
         -4345876114169/2524555315563724800, -61259745206138959/56550039068627435520000",
    );
    assert_series(
        |terms| coefficients("psi-darwin", terms).into_iter().map(|c| c * form("8191/672")).collect(),
        "8191/672, 62003/336, 20327389/43008, 87458089/387072, 67638841/7077888, 332887/25804800,
         -482542621/475634073600, 43302428147/69918208819200, -2970543742759/35798122915430400,
         3024851376397/207117711153561600, 24605201296594481/4639436729839779840000",
    );
    // The normalisation −428/21 is the paper's, so this 1 is a result.
    assert_series(|terms| coefficients("alpha", terms), "1");
}

#[test]
fn the_two_forms_of_psi_differ_by_the_slope_of_phi() {
    // e_t² = e²(1 − 6y) moves 4πφ by −24π e² dφ/de².
    let [phi, psi, darwin] = [Function::PHI, Function::Psi, Function::PsiDarwin].map(|function| whole(function, 40));
    for (k, ((phi, psi), darwin)) in phi.into_iter().zip(psi).zip(darwin).enumerate() {
        assert_eq!((darwin - psi) * form("8191/672"), phi * Rational::from(24 * k));
    }
}

#[test]
fn the_third_and_fourth_moments_are_the_leading_logarithms() {
    // The factors are the circular limits of the paper's `eqn:Ienh92L` and `eqn:Ienh6L2`.
    let mut compared = 0;
    for (name, order, factor) in [("g3", (9, 1), "-3424/105*pi"), ("g4", (12, 2), "366368/11025")] {
        let derived = coefficients(name, 16);
        for entry in pn::published().iter().filter(|entry| (entry.twice_pn, entry.log_power) == order) {
            let ours = derived[entry.e_power as usize / 2].clone() * form(factor) * entry.prefactor.inverse().unwrap();
            match entry.last_place() {
                None => assert_eq!(Some(ours), entry.exact),
                Some(place) => {
                    assert!((ours.value(128) - crate::real(entry.text)).log10_abs() < f64::from(place), "{entry:?}")
                }
            }
            compared += 1;
        }
    }
    assert_eq!(compared, 23);
}
