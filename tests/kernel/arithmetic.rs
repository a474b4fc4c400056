//! Each operation and function within its budget, at every width and on every back end that this processor has.

use crate::support::{between, check, modulus, on_large_stack, whole};
use emri_flux_harness::bridge::{to_complex, to_float};
use emri_flux_harness::rug::float::Constant;
use emri_flux_harness::rug::ops::Pow;
use emri_flux_harness::rug::{Complex, Float};
use emri_flux_kernel::number::{self, Alternation, Backend, Field, Job, LANES, Lanes, PerLane, Real, Wide, Width};
use emri_flux_kernel::special;
use quickcheck::{Arbitrary, Gen};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    TimesInt,
    OverInt,
    Sqrt,
    ComplexMultiply,
    ComplexDivide,
    FixedMultiply,
    FixedMultiplyAdd,
    Dot,
    RoughDot,
    AlternateDot,
    Total,
    Exp,
    Ln,
    Cis,
    Powi,
    Pow,
    ComplexExp,
    ComplexLn,
}
use Operation::*;

const DOT_TERMS: usize = 700;

/// The factors of a product and of an addend.
fn small_factors(k: i64) -> (i64, i64) {
    let k = k.unsigned_abs() as usize;
    ([1, -1, 2, -2, 4, -4][k % 6], [1, -1, 2, -2][k / 6 % 4])
}

fn spare_bits(k: i64) -> u32 {
    [0, 0, 60, 110][k.unsigned_abs() as usize / 2 % 4]
}

/// Two operands in each lane, and an integer.
#[derive(Clone)]
struct Operands {
    a: [Wide; LANES],
    b: [Wide; LANES],
    k: i64,
}

impl std::fmt::Debug for Operands {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{:?} {:?} {}", self.a.map(|x| x.to_f64()), self.b.map(|x| x.to_f64()), self.k)
    }
}

/// Limbs in runs of zeros, ones and random bits, which make carries travel.
fn edgy(g: &mut Gen) -> Wide {
    let (style, mut kind) = (whole(g, 0, 3), 0);
    let mut limbs = std::array::from_fn(|_| {
        if style == 0 || whole(g, 0, 4) == 0 {
            kind = whole(g, 0, 3);
        }
        match if style == 1 { 3 } else { kind } {
            0 => 0,
            1 => u64::MAX,
            2 => 1 << whole(g, 0, 51),
            _ => between(g, 0.0, 2f64.powi(52)) as u64,
        }
    });
    limbs[99] |= 1 << 51;
    Wide::from_parts(bool::arbitrary(g), limbs, whole(g, -4, 5).into())
}

impl Arbitrary for Operands {
    fn arbitrary(g: &mut Gen) -> Self {
        let a: [Wide; LANES] = std::array::from_fn(|_| edgy(g));
        let b = a.map(|a| {
            let far = PerLane::splat(-(2f64.powf(between(g, 0.0, 12.4))).floor());
            match whole(g, 0, 6) {
                0 => a,
                1 => -a + edgy(g).scaled(far),
                2 => a + edgy(g).scaled(far),
                3 => edgy(g).scaled(far),
                _ => edgy(g),
            }
        });
        let k = 2f64.powf(between(g, 0.0, 52.0)) as i64;
        Self { a, b, k: if bool::arbitrary(g) { k } else { -k } }
    }
}

struct Evaluate<'a>(Operation, &'a Operands);

/// The operands as the type holds them, its results, and its bits.
struct Evaluated {
    a: [Wide; LANES],
    b: [Wide; LANES],
    results: [number::Complex<Wide>; LANES],
    bits: u32,
}

#[inline(never)]
fn gather<T: Lanes>(values: &[Wide; LANES]) -> T {
    T::transpose(&values.each_ref().map(T::from_wide))[0]
}

#[inline(never)]
fn scatter<T: Lanes>(value: &T) -> [Wide; LANES] {
    std::array::from_fn(|lane| value.to_wide(lane))
}

impl Job for Evaluate<'_> {
    type Output = Evaluated;

    fn run<T: Lanes>(self) -> Evaluated {
        let (a, b, k) = (gather::<T>(&self.1.a), gather::<T>(&self.1.b), self.1.k);
        let (z, w, zero) = (number::Complex::new(a, b), number::Complex::new(b, -a * 3), T::int(0));
        let real = |re| number::Complex::new(re, zero);
        let result = match self.0 {
            Add => real(a + b),
            Subtract => real(a - b),
            Multiply => real(a * b),
            Divide => real(b / a),
            TimesInt => real(a * k),
            OverInt => real(a / k),
            Sqrt => real(a.sqrt()),
            ComplexMultiply => z * w,
            ComplexDivide => w / z,
            FixedMultiply => {
                real(T::dot(&[T::splat(0.5).to_fixed()], 0, &[T::fixed_mul(&a.to_fixed(), &b.to_fixed())]) * 2)
            }
            FixedMultiplyAdd => {
                let (a, b, mut sum, (p, q)) = (a.to_fixed(), b.to_fixed(), zero.to_fixed(), small_factors(k));
                T::fixed_mul_add(&mut sum, (p, &a, &b), (q, &b));
                // Column 3 has the sum's lane 3 in its lane 6, and so on.
                let mut columns = [sum; LANES];
                T::fixed_transpose(&std::array::from_fn(|row| if row == 6 { sum } else { a }), &mut columns);
                real(T::transpose(&columns.map(|column| T::dot(&[column], 6, &[T::splat(0.5).to_fixed()]) * 2))[0])
            }
            RoughDot => {
                real(T::add_rough_dot(a, &[b.scaled(PerLane::splat(-60.0)).to_fixed(); 3], 2, &[a.to_fixed(); 2]))
            }
            AlternateDot => {
                let lanes = Alternation { first: k as usize % 2, spare_bits: spare_bits(k) };
                let powers = std::array::from_fn(|lane| (a * (lane as i64 - 3) / 4).to_fixed());
                real(T::alternate_dot(&[b.to_fixed()].repeat(DOT_TERMS / 4), lanes, &[powers].repeat(DOT_TERMS / 4)))
            }
            Dot => {
                let coefficients: Vec<_> = (0..DOT_TERMS).map(|j| b.broadcast(j % LANES).to_fixed()).collect();
                real(T::dot(&coefficients, 5, &[a.to_fixed()].repeat(DOT_TERMS)))
            }
            Total => real(b.total()),
            Exp => real(special::exp(b)),
            Ln => real(special::ln(a)),
            Cis => special::cis(b),
            Powi => real(special::powi(a, k % 40)),
            Pow => real(special::pow(a, b)),
            ComplexExp => special::complex_exp(z),
            ComplexLn => special::complex_ln(z),
        };
        let (re, im) = (scatter(&result.re), scatter(&result.im));
        Evaluated {
            a: scatter(&a),
            b: scatter(&b),
            results: std::array::from_fn(|i| number::Complex::new(re[i], im[i])),
            bits: T::BITS,
        }
    }
}

/// The exact result, and the budget in units of 2^−BITS. Every operation must have a row here.
fn truth_and_budget(operation: Operation, (a, b): (&Float, &Float), all_b: &[Float], k: i64) -> (Complex, Float) {
    let bits = a.prec();
    let (z, w) = (Complex::with_val(bits, (a, b)), Complex::with_val(bits, (b, a.clone() * -3)));
    let (a, b, size) = (a.clone(), b.clone(), |x: &Float| x.to_f64().abs());
    let absolute = |truth: Complex, budget: f64| (truth, Float::with_val(64, budget));
    let relative = |truth: Complex, budget: f64| (truth.clone(), modulus(&truth) * budget);
    let lane_sum = |weight: &dyn Fn(usize) -> usize| {
        (0..LANES).fold(Float::new(bits), |sum, i| sum + all_b[i].clone() * weight(i) as u32)
    };
    match operation {
        Add => absolute((a.clone() + &b).into(), size(&a).max(size(&b))),
        Subtract => absolute((a.clone() - &b).into(), size(&a).max(size(&b))),
        Multiply => relative((a * b).into(), 1.0),
        Divide => relative((b / a).into(), 4.0),
        TimesInt => relative((a * k).into(), 1.0),
        OverInt => relative((a / k).into(), 4.0),
        Sqrt => relative(a.sqrt().into(), 4.0),
        // The factor 3 in w is one more product.
        ComplexMultiply => relative(z * w, 3.0 + 1.0),
        ComplexDivide => relative(w / z, 12.0 + 1.0),
        // Two conversions and a product, then a one-term sum that is doubled.
        FixedMultiply => absolute((a * b).into(), 3.0 + 2.0),
        // The conversions count in the product and in the addend, and then comes that one-term sum.
        FixedMultiplyAdd => {
            absolute((a * &b * small_factors(k).0 + b * small_factors(k).1).into(), 4.0 * 3.0 + 2.0 + 2.0)
        }
        // The terms are so small that 50 bits of them are enough for a double-double.
        RoughDot => absolute((a.clone() + ((a * &all_b[2]) >> 59u32)).into(), 8.0),
        AlternateDot => {
            let weight =
                |lane: usize| if lane % 2 == k as usize % 2 { (lane as i32 - 3) * DOT_TERMS as i32 / 4 } else { 0 };
            let sum = (0..LANES).fold(Float::new(bits), |sum, lane| sum + all_b[lane].clone() * weight(lane) / 4);
            let each = all_b.iter().map(|b| size(b) * DOT_TERMS as f64 / 4.0).sum::<f64>().max(6.0);
            absolute((a * sum).into(), DOT_TERMS as f64 * each * 2f64.powi(spare_bits(k) as i32))
        }
        Dot => {
            let sum = lane_sum(&|lane| (DOT_TERMS - lane).div_ceil(LANES));
            absolute(
                (a * sum).into(),
                DOT_TERMS as f64 * all_b.iter().map(|b| size(b) * DOT_TERMS as f64 / 8.0).sum::<f64>().max(3.0),
            )
        }
        Total => absolute(lane_sum(&|_| 1).into(), 7.0 * all_b.iter().map(size).sum::<f64>()),
        Exp => relative(b.clone().exp().into(), 2.0 * size(&b) + 64.0),
        Ln => absolute(a.clone().ln().into(), 4.0 * size(&a).ln().abs() + 80.0),
        Cis => absolute(Complex::with_val(bits, (0, &b)).exp(), 2.0 * size(&b) + 64.0),
        Powi => relative(
            a.pow((k % 40) as i32).into(),
            if k % 40 >= 0 { (k % 40 + 4) as f64 } else { -5.0 * (k % 40) as f64 },
        ),
        Pow => relative(a.clone().pow(&b).into(), 8.0 * size(&b) * size(&a).ln().abs() + 80.0 * size(&b) + 64.0),
        ComplexExp => relative(z.clone().exp(), 4.0 * modulus(&z).to_f64() + 192.0),
        ComplexLn => absolute(z.clone().ln(), 4.0 * modulus(&z.ln()).to_f64() + 256.0),
    }
}

fn within_budget(operation: Operation, operands: &Operands) {
    let mut operands = operands.clone();
    if matches!(operation, Sqrt | Ln | Pow) {
        operands.a = operands.a.map(Wide::abs);
    }
    if matches!(operation, FixedMultiply | FixedMultiplyAdd | Dot | RoughDot | AlternateDot) {
        [operands.a, operands.b] =
            [operands.a, operands.b].map(|values| values.map(|x| x.scaled(PerLane::splat(-7.0))));
    }
    for backend in Backend::available() {
        // Plain AVX-512 has only the narrow types of its own.
        for width in Width::all().filter(|width| !width.is_multiword() || backend.name() != "avx512") {
            let mut operands = operands.clone();
            if !width.is_multiword() {
                operands.b = operands.b.map(|b| if b.to_f64().abs() < 1e-200 { Wide::ZERO } else { b });
            }
            let Evaluated { a, b, results, bits } = backend.run(width, Evaluate(operation, &operands));
            assert!(bits >= width.bits());
            let [a, b] = [a, b].map(|values| {
                values.map(|x| Float::with_val(if bits < 200 { 1300 } else { bits + 100 }, to_float(&x)))
            });
            for lane in 0..LANES {
                let (truth, budget) = truth_and_budget(operation, (&a[lane], &b[lane]), &b, operands.k);
                let error = modulus(&Complex::with_val(64, &to_complex(&results[lane]) - &truth)) << bits;
                assert!(
                    error <= budget,
                    "{operation:?} on {} at {bits} bits, lane {lane}: {error:.3} u against {budget:.3}",
                    backend.name()
                );
            }
        }
    }
}

#[test]
fn arithmetic_is_within_budget() {
    // Written past the test runner's capture, so that every log says which paths ran.
    let names: Vec<_> = Backend::available().map(Backend::name).collect();
    std::io::Write::write_all(&mut std::io::stderr(), format!("back ends under test: {names:?}\n").as_bytes()).unwrap();
    fn property(operands: Operands) {
        for operation in [
            Add,
            Subtract,
            Multiply,
            Divide,
            TimesInt,
            OverInt,
            Sqrt,
            ComplexMultiply,
            ComplexDivide,
            FixedMultiply,
            FixedMultiplyAdd,
            RoughDot,
            Total,
        ] {
            within_budget(operation, &operands);
        }
    }
    check(60, property as fn(Operands));
}

#[test]
fn functions_and_long_sums_are_within_budget() {
    fn property(operands: Operands) {
        for operation in [Dot, AlternateDot, Exp, Ln, Cis, Powi, Pow, ComplexExp, ComplexLn] {
            within_budget(operation, &operands);
        }
    }
    check(10, property as fn(Operands));
}

#[test]
fn a_rough_product_is_within_the_error_that_it_may_have() {
    fn property(Operands { a, b, k }: Operands) {
        for (lane, (a, b)) in (0..).zip(a.into_iter().zip(b)) {
            let truth = Float::with_val(11_000, &to_float(&a) * &to_float(&b));
            // On either side of what each narrower width holds.
            let bits = [410, 825, 1863, 3526][lane % 4] + (k % 4) as i32;
            let log2_error = truth.get_exp().unwrap_or(0) - bits;
            let error = (truth - to_float(&a.times_within(b, log2_error.into()))).abs();
            assert!(error < Float::with_val(64, 1) << log2_error, "{bits} bits");
        }
    }
    check(200, property as fn(Operands));
}

#[test]
fn zeros_and_full_limbs_are_within_budget() {
    let ones = Wide::from_parts(false, [u64::MAX; 100], 0);
    let (one, tiny) = (Wide::int(1), Wide::int(1).scaled(PerLane::splat(-104.0)));
    let operands = Operands {
        a: [ones, ones, -ones, one, one, one, ones * 31, one],
        b: [ones, -one, tiny, Wide::ZERO, -one, -tiny, ones * 31, -ones],
        k: (1 << 52) - 1,
    };
    on_large_stack(|| {
        for operation in [Add, Subtract, Multiply, Divide, TimesInt, OverInt, Sqrt, FixedMultiply, Dot, Exp, Ln, Cis] {
            within_budget(operation, &operands);
        }
    });
    assert!(Wide::ZERO.sqrt().is_zero());
}

#[test]
fn constants_match_mpfr_to_the_last_bit() {
    for (ours, constant) in
        [(Wide::pi(), Constant::Pi), (Wide::ln2(), Constant::Log2), (Wide::euler(), Constant::Euler)]
    {
        let truth = Float::with_val_round(5200, constant, emri_flux_harness::rug::float::Round::Down).0;
        assert_eq!(to_float(&ours), truth);
    }
}
