//! The table as LaTeX and as Mathematica input.

use super::{DIGITS_SHOWN, Table, digits, half};
use emri_flux_asymptotics::closed_form::{ClosedForm, Notation};
use emri_flux_asymptotics::fitting::{Coefficient, Quantity};

/// About as many characters of LaTeX as fit on a line.
const LINE_LENGTH: usize = 120;

impl Table {
    /// One `align*` environment for each term, with exact coefficients where there are any. It needs amsmath.
    pub fn to_latex(&self) -> String {
        let mut text =
            format!("% {}\n% L_{{k,j}} is the sum over n, singular factor included.\n", self.normalisation());
        for function in self.functions() {
            let term = function[0].term;
            let singular = half(self.prefactor().twice_singular_power() + term.twice_pn);
            let name = format!("\\mathcal{{L}}_{{{},{}}}", half(term.twice_pn), term.log_power);
            let mut lines = vec![format!("(1-e^2)^{{{singular}}} {name} ={{}}&")];
            for piece in function.iter().flat_map(latex_pieces).chain([latex_remainder(function)]) {
                match lines.last_mut() {
                    Some(line) if line.len() + piece.len() < LINE_LENGTH => *line += &format!(" {piece}"),
                    _ => lines.push(format!("& {piece}")),
                }
            }
            let body = lines.join(" \\\\\n").replacen("={}& + ", "={}& ", 1);
            text += &format!("\\begin{{align*}}\n{body}\n\\end{{align*}}\n");
        }
        text
    }

    /// Rules `NAMECoefficient[k, j, n]` with precision marks, and `NAME[y, e]` that sums them.
    pub fn to_mathematica(&self) -> String {
        let name = match self.quantity {
            Quantity::AngularMomentumInfinity => "angularMomentumInfinity",
            Quantity::EnergyHorizon => "energyHorizon",
            Quantity::AngularMomentumHorizon => "angularMomentumHorizon",
            _ => "energyInfinity",
        };
        let rule = |c: &Coefficient| {
            format!("  {{{}, {}, {}}} -> {}", half(c.term.twice_pn), c.term.log_power, c.e_power, mathematica(c))
        };
        let rules = self.coefficients.iter().map(rule).collect::<Vec<_>>().join(",\n");
        let [a, b] = [self.prefactor().twice_y_power(), self.prefactor().twice_singular_power()].map(half);
        format!(
            "(* {}; the keys are {{k, j, n}} *)\n{name}Coefficients = <|\n{rules}\n|>;\n\n\
             {name}[y_, e_] := 32/5 Total[KeyValueMap[\n  #2 y^({a} + #1[[1]]) Log[y]^#1[[2]] \
             (1 - e^2)^(-{b} - #1[[1]]) If[#1[[3]] == 0, 1, e^#1[[3]]] &, {name}Coefficients]];\n",
            self.normalisation()
        )
    }
}

fn mathematica(coefficient: &Coefficient) -> String {
    let digits = digits(coefficient);
    match (&coefficient.exact, coefficient.log10_bound) {
        (Some(form), _) => form.print(Notation::Mathematica),
        (None, Some(_)) => format!("0``{digits}"),
        (None, None) => coefficient.estimate.value().to_decimal(digits).replace('e', &format!("`{digits}*^")),
    }
}

/// A coefficient times its power of e, in signed pieces between which a line may break.
fn latex_pieces(coefficient: &Coefficient) -> Vec<String> {
    let signed = |text: String| text.strip_prefix('-').map_or(format!("+ {text}"), |size| format!("- {size}"));
    let mut pieces: Vec<String> = match (&coefficient.exact, coefficient.log10_bound) {
        (_, Some(_)) => return Vec::new(),
        (Some(form), _) => {
            let print = |form: ClosedForm| signed(form.print(Notation::Latex));
            form.terms().map(|(share, product)| print(product * share.clone())).collect()
        }
        (None, None) => {
            let decimal = coefficient.estimate.value().to_decimal(digits(coefficient).min(DIGITS_SHOWN));
            vec![signed(decimal.replace('e', " \\times 10^{") + "}").replace(" \\times 10^{0}", "")]
        }
    };
    if let (Some(last), 1..) = (pieces.len().checked_sub(1), coefficient.e_power) {
        if last > 0 {
            pieces[0] = format!("+ \\Bigl({}", pieces[0].trim_start_matches("+ "));
            pieces[last] += "\\Bigr)";
        }
        pieces[last] += &format!(" \\, e^{{{}}}", coefficient.e_power);
    }
    pieces
}

/// The order of the first power of e that is missing, after the bound on those that vanish.
fn latex_remainder(function: &[Coefficient]) -> String {
    let present = function.iter().zip((0..).step_by(2)).take_while(|(c, power)| c.e_power == *power).count();
    let zeros = function.iter().filter(|c| c.log10_bound.is_some()).map(digits).min();
    let bound = zeros.map(|places| format!(" \\quad \\text{{(omitted coefficients below $10^{{-{places}}}$)}}"));
    format!("+ O(e^{{{}}}){}", 2 * present, bound.unwrap_or_default())
}
