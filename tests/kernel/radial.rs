//! ν and the homogeneous solutions.

use crate::support::{between, check, digits_shared, on_large_stack, whole, wide};
use emri_flux_harness::compare;
use emri_flux_kernel::mst::{self, Series};
use emri_flux_kernel::number::{Complex, Field, Float, Real, Wide};
use emri_flux_kernel::radial::{Equation, Method, Solutions, WORKSPACE_WORDS, solve};
use quickcheck::{Arbitrary, Gen};

#[derive(Clone, Debug)]
struct Case {
    equation: Equation,
    l: u32,
    omega: String,
    r: String,
    digits: u32,
}

impl Arbitrary for Case {
    fn arbitrary(g: &mut Gen) -> Self {
        let omega = 10f64.powf(if whole(g, 0, 3) == 0 { between(g, -30.0, -2.0) } else { between(g, -2.0, 0.6) });
        let r = 2.0 + 10f64.powf(between(g, -2.0, (40.0 / omega).log10()));
        Self {
            equation: *g.choose(&[Equation::ReggeWheeler, Equation::Zerilli, Equation::Teukolsky]).unwrap(),
            l: 2f64.powf(between(g, 1.0, 5.0)) as u32,
            omega: format!("{:.5e}", if bool::arbitrary(g) { omega } else { -omega }),
            r: format!("{r:.6e}"),
            digits: whole(g, 1, 60) as u32,
        }
    }
}

fn solutions(how: (Equation, Method), l: u32, omega: &str, r: &str, digits: u32) -> Solutions {
    solve(how, l, &wide(omega), &wide(r), digits, &mut vec![0; WORKSPACE_WORDS]).unwrap()
}

fn assert_matches_reference(Case { equation, l, omega, r, digits }: Case) {
    for row in compare::radial(equation, l, &omega, &r, digits).unwrap() {
        assert!(row.holds(digits), "{}: {} digits at l = {l}, omega = {omega}", row.name, row.digits());
    }
}

#[test]
fn kernel_and_reference_agree() {
    check(30, assert_matches_reference as fn(Case));
}

#[test]
fn long_numbers_leave_their_small_terms_to_shorter_ones_and_keep_their_digits() {
    on_large_stack(|| {
        // Taylor steps and then the series in powers of r, at digits that take each of the widest scalars.
        for (l, omega, r, digits) in
            [(5, "0.1", "6", 130), (2, "0.5", "10", 250), (5, "0.1", "6", 600), (3, "0.02", "60", 600)]
        {
            let (equation, omega, r) = (Equation::ReggeWheeler, omega.into(), r.into());
            assert_matches_reference(Case { equation, l, omega, r, digits });
        }
    });
}

#[test]
fn nu_is_followed_through_its_changes_of_branch() {
    // By the MPFR reference, ν for l = 2 turns complex at ω = 0.36987961366…, and is next real from 0.594 to 0.603.
    on_large_stack(|| {
        for omega in ["0.36987961366", "0.36987961367", "0.0625", "0.0626", "0.593", "0.594", "0.603", "0.604"] {
            assert_matches_reference(Case {
                equation: Equation::ReggeWheeler,
                l: 2,
                omega: omega.into(),
                r: "5".into(),
                digits: 25,
            });
        }
        let nu = |omega| mst::nu(2, &wide(omega), 20).unwrap().minus_l;
        assert!(nu("0.36987961366").im.is_zero() && nu("0.36987961367").im.to_f64() > 0.0);
        // Taylor integration outside this project gives cos 2πν = −4.9 and 1.2e4: a half-integer and a whole real part.
        assert_eq!([nu("0.5").re.to_f64(), nu("1").re.to_f64()], [-0.5, 0.0]);
    });
}

#[test]
fn wronskians_are_constant() {
    fn property(Case { equation, l, omega, r, .. }: Case) {
        let wronskian = |r: &str| {
            let (solutions, r) = (solutions((equation, Method::Auto), l, &omega, r, 50), wide(r));
            let weight = if equation == Equation::Teukolsky { (r * (r - 2)).recip() } else { (r - 2) / r };
            (solutions.x_in * solutions.dx_up - solutions.x_up * solutions.dx_in) * weight
        };
        let far = format!("{:e}", 1e4 / omega.parse::<f64>().unwrap().abs());
        for other in ["2.0000001", &far] {
            assert!(digits_shared(&wronskian(&r), &wronskian(other)) > 48.0);
        }
    }
    check(12, property as fn(Case));
}

#[test]
fn the_three_methods_agree_where_they_overlap() {
    on_large_stack(|| {
        let all = [Method::Mst, Method::MstPowers].as_slice();
        for (l, omega, r, methods) in [
            (2, "1e-12", "1e7", all),
            (3, "-0.06", "40", all),
            (17, "0.01", "9", all),
            (2, "0.5", "6", &all[..1]),
            (4, "1.5", "5", &all[..1]),
        ] {
            let values = |method| {
                let Solutions { x_in, dx_in, x_up, dx_up, .. } =
                    solutions((Equation::Zerilli, method), l, omega, r, 30);
                [x_in, dx_in, x_up, dx_up]
            };
            let taylor = values(Method::Taylor);
            for &method in methods {
                assert!(
                    values(method).iter().zip(&taylor).all(|(a, b)| digits_shared(a, b) > 30.0),
                    "{method:?} at omega = {omega}"
                );
            }
        }
    });
}

#[test]
fn the_minimal_solution_obeys_the_recurrence_of_the_appendix() {
    type Number = Complex<Float<8>>;
    let (l, omega, mut workspace) = (3, wide("0.9"), vec![0; 1 << 16]);
    let delta = mst::nu(l, &omega, 110).unwrap().minus_l.map(Float::from_wide);
    let series = Series::new(l, Float::<8>::from_wide(&omega), delta, 120, &mut workspace).unwrap();
    let i_epsilon = Number::imaginary(Float::from_wide(&omega) * 2);
    let squared = -i_epsilon.square();
    for n in -6..=6 {
        let order = delta + (i64::from(l) + n);
        let alpha = i_epsilon * (order - 1 + i_epsilon) * (order - 1 - i_epsilon) * (order + 1 + i_epsilon)
            / ((order + 1) * (order * 2 + 3));
        let beta = order * (order + 1) - 12 + squared * 2 + squared * (squared + 4) / (order * (order + 1));
        let gamma = -i_epsilon * (order + 2 + i_epsilon) * (order + 2 - i_epsilon) * (order - i_epsilon)
            / (order * (order * 2 - 1));
        let widened = |z: Number| z.map(|part| -> Wide { part.to_wide(0) });
        let neighbours = alpha * series.coefficient(n + 1) + gamma * series.coefficient(n - 1);
        assert!(digits_shared(&widened(-beta * series.coefficient(n)), &widened(neighbours)) > 100.0);
    }
    assert!(series.coefficient(100).log2().0[0] < -400.0 && series.coefficient(-100).log2().0[0] < -400.0);
}
