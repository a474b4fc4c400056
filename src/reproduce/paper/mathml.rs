//! The report's formulas in MathML, which browsers typeset with no script.

use crate::reproduce::table::half;
use emri_flux_asymptotics::Rational;
use emri_flux_asymptotics::closed_form::ClosedForm;
use emri_flux_asymptotics::fitting::Quantity;

const SPACE: &str = "<mspace width=\"0.17em\"></mspace>";

/// A formula within a line of text.
pub fn math(body: &str) -> String {
    format!("<math>{body}</math>")
}

/// (1 − e²) to minus `power`.
pub fn singular_factor(e: &str, power: &str) -> String {
    let base = bracketed(&format!("<mn>1</mn><mo>−</mo><msup>{e}<mn>2</mn></msup>"));
    format!("<msup>{base}<mrow><mo>−</mo>{power}</mrow></msup>")
}

/// The series that the coefficients of a flux belong to.
pub fn series(quantity: Quantity) -> String {
    let plus_k =
        |twice: u32| format!("<mn>{}</mn><mo>+</mo><mi>k</mi>", half(twice).replace('/', "</mn><mo>/</mo><mn>"));
    let singular = singular_factor("<mi>e</mi>", &bracketed(&plus_k(quantity.twice_singular_power())));
    let (charge, mass) = match quantity {
        Quantity::EnergyInfinity | Quantity::EnergyHorizon => ("E", "<msup><mi>M</mi><mn>2</mn></msup>"),
        _ => ("L", "<mi>M</mi>"),
    };
    format!(
        "<math display=\"block\"><mfrac><mrow><mi>d</mi><mi>{charge}</mi></mrow><mrow><mi>d</mi><mi>t</mi></mrow></mfrac>\
         <mo>=</mo><mfrac><mn>32</mn><mn>5</mn></mfrac><mfrac><msup><mi>μ</mi><mn>2</mn></msup>{mass}</mfrac>\
         <munder><mo>∑</mo><mrow><mi>k</mi><mo>,</mo><mi>j</mi><mo>,</mo><mi>n</mi></mrow></munder><mi>c</mi>{SPACE}\
         <msup><mi>y</mi><mrow>{}</mrow></msup>{SPACE}<msup><mi>log</mi><mi>j</mi></msup>{SPACE}<mi>y</mi>{SPACE}\
         {singular}{SPACE}<msup><mi>e</mi><mi>n</mi></msup></math>",
        plus_k(quantity.twice_y_power())
    )
}

/// One formula for each term, so that a line can break between them.
pub fn closed_form(form: &ClosedForm) -> String {
    let term = |((share, product), place): ((&Rational, ClosedForm), usize)| {
        let is_negative = *share < Rational::ZERO;
        let sign = match (is_negative, place) {
            (false, 0) => "",
            (true, 0) => "<mo>−</mo>",
            (false, _) => "<mo form=\"infix\">+</mo>",
            (true, _) => "<mo form=\"infix\">−</mo>",
        };
        let size = if is_negative { -share } else { share.clone() };
        format!("<math displaystyle=\"true\">{sign}{}</math>", unsigned_term(&size, &product))
    };
    if form.is_zero() { math("<mn>0</mn>") } else { form.terms().zip(0..).map(term).collect::<Vec<_>>().join("<wbr>") }
}

fn unsigned_term(size: &Rational, product: &ClosedForm) -> String {
    // A product prints as `pi**2*log(2)/zeta(3)`.
    let text = product.to_string().replace("**", "^");
    let (above, below) = text.split_once('/').unwrap_or((&text, ""));
    let mut factors: Vec<String> = above.split('*').filter(|&text| text != "1").map(factor).collect();
    let denominator = (!size.denominator().is_one()).then(|| format!("<mn>{}</mn>", size.denominator()));
    let divisors: Vec<String> = denominator.into_iter().chain(below.split_terminator('/').map(factor)).collect();
    let numerator = format!("<mn>{}</mn>", size.numerator());
    if !divisors.is_empty() {
        factors.insert(0, format!("<mfrac>{numerator}<mrow>{}</mrow></mfrac>", divisors.join(SPACE)));
    } else if !size.is_one() || factors.is_empty() {
        factors.insert(0, numerator);
    }
    factors.join(SPACE)
}

/// A constant such as `pi^2` or `log(2)`.
fn factor(text: &str) -> String {
    let (constant, power) = text.split_once('^').unwrap_or((text, "1"));
    let raised =
        |base: &str| if power == "1" { base.to_owned() } else { format!("<msup>{base}<mn>{power}</mn></msup>") };
    match constant.trim_end_matches(')').split_once('(') {
        Some(("sqrt", n)) => raised(&format!("<msqrt><mn>{n}</mn></msqrt>")),
        Some(("zeta", n)) => raised(&format!("<mrow><mi>ζ</mi>{}</mrow>", bracketed(&format!("<mn>{n}</mn>")))),
        Some((function, n)) => format!("{}{SPACE}<mn>{n}</mn>", raised(&format!("<mi>{function}</mi>"))),
        None if constant == "EulerGamma" => raised("<msub><mi>γ</mi><mtext>E</mtext></msub>"),
        None => raised(&format!("<mi>{}</mi>", constant.replace("pi", "π"))),
    }
}

fn bracketed(inner: &str) -> String {
    format!("<mrow><mo stretchy=\"false\">(</mo>{inner}<mo stretchy=\"false\">)</mo></mrow>")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The formula's tokens in their order, with the elements that arrange them.
    fn outline(form: &str) -> String {
        let html = closed_form(&form.parse().unwrap());
        let pieces = html.split('<').filter_map(|piece| piece.split_once('>'));
        let shown = pieces.map(|(tag, text)| if ["mfrac", "msup", "msqrt"].contains(&tag) { tag } else { text });
        shown.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn every_constant_is_typeset() {
        assert_eq!(outline("-3/2 + pi**2"), "− mfrac 3 2 + msup π 2");
        assert_eq!(outline("1 - 4*EulerGamma*log(2)**2"), "1 − 4 γ E msup log 2 2");
        assert_eq!(outline("2/3*sqrt(3)/pi"), "mfrac 2 3 π msqrt 3");
        assert_eq!(outline("zeta(3)"), "ζ ( 3 )");
        assert_eq!(outline("0"), "0");
    }
}
