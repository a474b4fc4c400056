//! Reading and printing.

use crate::support::{between, check, float, whole, wide};
use emri_flux_harness::bridge::{agreeing_digits, to_float, to_wide};
use emri_flux_harness::rug::ops::Pow;
use emri_flux_kernel::number::{Complex, Decimal, parse};
use quickcheck::{Arbitrary, Gen};

#[derive(Clone, Debug)]
struct Written(String, u32);

impl Arbitrary for Written {
    fn arbitrary(g: &mut Gen) -> Self {
        let (length, fill) = (2f64.powf(between(g, 0.0, 10.2)) as usize, *g.choose(b"09?").unwrap());
        let digit = |g: &mut Gen| if fill == b'?' || whole(g, 0, 30) == 0 { b'0' + whole(g, 0, 9) as u8 } else { fill };
        let places: String = (0..length).map(|_| digit(g) as char).collect();
        let text = format!(
            "{}{}.{places}7e{}",
            g.choose(&["", "-"]).unwrap(),
            g.choose(&[1, 4, 9]).unwrap(),
            whole(g, -3000, 3000)
        );
        Self(text, whole(g, 2, length as i32 + 5) as u32)
    }
}

#[test]
fn reading_and_rounding_match_mpfr() {
    fn property(Written(text, digits): Written) {
        let (ours, truth) = (wide(&text), float(&text));
        assert!(agreeing_digits(&to_float(&ours).into(), &truth.clone().into()) > 1550.0);
        let printed = Decimal::new(&to_wide(&truth), digits).to_string();
        let (mantissa, exponent) = printed.split_once('e').unwrap();
        assert_eq!(mantissa.trim_start_matches('-').len(), digits as usize + 1);
        assert!(!mantissa.trim_start_matches('-').starts_with('0'));
        let unit = float("10").pow(exponent.parse::<i32>().unwrap() + 1 - digits as i32);
        assert!(((float(&printed) - truth) / unit).abs() < 0.500_000_001, "{printed}");
    }
    check(300, property as fn(Written));
}

#[test]
fn every_form_of_number_is_read() {
    // The two fractional powers are from mpmath 1.4.1.
    for (text, value) in [
        ("1.0D+20", "1.0000e20"),
        ("1/3", "3.3333e-1"),
        ("10^10.5", "3.1623e10"),
        ("10^(-39/8)", "1.3335e-5"),
        ("-2^2", "-4.0000e0"),
        (" .5 ", "5.0000e-1"),
        ("−7.", "-7.0000e0"),
        ("9.99996", "1.0000e1"),
        ("-0", "0"),
    ] {
        assert_eq!(Decimal::new(&wide(text), 5).to_string(), value);
    }
}

#[test]
fn malformed_numbers_are_refused() {
    let long = "1".repeat(1501);
    for text in [
        "",
        ".",
        "e5",
        "1e",
        "nan",
        "inf",
        "1,5",
        "1/0",
        "--1",
        "0x10",
        "1 2",
        "10^1/2",
        "0^0",
        "1e100001",
        "10^1e30",
        "1e99999999999999999999",
        &long,
    ] {
        assert!(parse(text).is_err(), "{text:?}");
    }
}

#[test]
fn text_never_panics() {
    fn property(picks: Vec<u8>) {
        let pieces = ["0", "1", "9", ".", "e", "D", "-", "+", "/", "^", "(", ")", "é", " ", "99999"];
        let text: String = picks.iter().take(7).map(|&pick| pieces[pick as usize % pieces.len()]).collect();
        if let Ok(value) = parse(&text) {
            assert_eq!(Decimal::new(&value, 3).to_string() == "0", value.is_zero());
        }
    }
    check(3000, property as fn(Vec<u8>));
}

#[test]
fn a_complex_number_prints_down_to_the_last_place_of_its_modulus() {
    for (im, printed) in [("-0.0123456", "-1.23e-2"), ("0.00007", "1e-4"), ("0.00004", "0"), ("1e-30", "0")] {
        let parts = Decimal::complex(&Complex::new(wide("1.23456789"), wide(im)), 5).map(|part| part.to_string());
        assert_eq!(parts, ["1.2346e0", printed]);
    }
}
