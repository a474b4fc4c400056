use super::{BigReal, bits_for};

#[test]
fn the_last_of_a_thousand_digits_agree_with_mpmath() {
    // `mpmath.nstr(value, 1000)` with `mp.dps = 1100`.
    let bits = bits_for(1010);
    let real = |text| BigReal::parse(text, bits).unwrap();
    for (value, ending) in [
        (BigReal::pi(bits), "76611195909216420199e0"),
        (BigReal::euler_gamma(bits), "29596133298574739302e-1"),
        (BigReal::zeta3(bits), "56531518117766181092e0"),
        (BigReal::log_of(7, bits), "08492639958431476013e0"),
        (real("0.3").sqrt(), "38916738004382533810e-1"),
        (real("-123.4").exp(), "83873407574960662309e-54"),
        (real("1e-300").ln(), "33258771447659654994e2"),
        (real("1.0001").ln(), "18399752358520153739e-5"),
        (real("1.7").powi(-41), "06274074853029546822e-10"),
    ] {
        let printed = value.to_decimal(1000);
        assert!(printed.ends_with(ending), "{printed} should end in {ending}");
    }
}

#[test]
fn exp_undoes_ln_at_every_precision() {
    for bits in (20..700).step_by(37) {
        for text in ["1", "0.999999", "2", "1e-40", "12345.678"] {
            let x = BigReal::parse(text, bits).unwrap();
            assert!((x.ln().exp() / &x - 1).log2_abs() < 9.0 - bits as f64, "{text} at {bits} bits");
        }
    }
}

#[test]
fn decimals_round_and_carry() {
    let printed = |text, digits| BigReal::parse(text, 100).unwrap().to_decimal(digits);
    assert_eq!(printed("9.9996", 4), "1.000e1");
    assert_eq!(printed("9.99999999", 9), "9.99999999e0");
    assert_eq!(printed("-.00126", 2), "-1.3e-3");
    assert_eq!(printed("1e-5000", 1), "1e-5000");
    assert_eq!(printed("-0.0", 5), "0");
    for bad in ["", ".", "1e", "--1", "1_0", "1e999999999999", "0x10"] {
        assert!(BigReal::parse(bad, 64).is_none(), "{bad}");
    }
}

#[test]
fn mixed_precisions_give_the_larger() {
    let third = BigReal::one(300) / BigReal::integer(3, 10);
    assert_eq!(third.bits(), 300);
    assert!((BigReal::integer(3, 10) * &third - 1).log2_abs() < -298.0);
    assert!((BigReal::one(10) / &third - 3).log2_abs() < -296.0);
    assert_eq!((BigReal::zero(400) + &third).bits(), 400);
    assert_eq!((&third + BigReal::zero(400)).bits(), 400);
    assert_eq!((-&third * 5).round(), (-2).into());
    assert_eq!(third.to_f64(), 1.0 / 3.0);
}
