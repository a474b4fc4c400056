//! The paper's figures of the enhancement functions and of the model against the kernel's flux.

use super::convert::{eccentricity, error, half};
use super::{Eccentricity, Residuals, Separation, Variable, pn, residual_seconds, residuals};
use crate::plot::{Colour, Figure, Panel, Series, log10, superscript};
use crate::{Error, Number, Options};
use emri_flux_asymptotics::enhancement::Function;
use emri_flux_asymptotics::real::BigReal;

const CURVE_POINTS: u32 = 160;
const CURVE_DIGITS: u32 = 6;
const SIZE: &str = "semi-latus rectum p, in M";
const STRONG_FIELD_P: [&str; 10] = ["9", "10", "12", "15", "20", "30", "40", "55", "75", "100"];

/// The function `name` against e, with and without its singular factor.
pub fn enhancement_figure(name: &str) -> Result<Figure, Error> {
    let function: Function = name.parse().map_err(error)?;
    let twice_power = function.twice_singular_power();
    let at = |function: Function, e: f64| {
        let found = function.value(&BigReal::from_f64(e, 64), CURVE_DIGITS, None).map_err(error)?;
        Ok::<_, Error>(found.value.to_f64())
    };
    let (mut whole, mut regular, mut over_log) = (Vec::new(), Vec::new(), Vec::new());
    for step in 0..CURVE_POINTS {
        // The points crowd toward e = 1, where χ turns over.
        let e = (f64::from(step) / f64::from(CURVE_POINTS) * std::f64::consts::FRAC_PI_2).sin();
        let (x, value) = (1.0 - e * e, at(function, e)?);
        let factor = x.sqrt().powi(twice_power as i32);
        whole.extend((e < 0.992).then_some((e, value.abs().log10())));
        let logarithmic = if function == Function::Chi { 1.5 * at(Function::CAPITAL_F, e)? * x.ln() } else { 0.0 };
        regular.push((e, (value + logarithmic) * factor));
        over_log.push((e, -value * factor / x.ln()));
    }
    let limit = function.limit_at_one(CURVE_DIGITS).map_err(error)?.to_f64();
    regular.push((1.0, limit));

    let symbol = name.replace("phi", "φ").replace("chi", "χ").replace("psi", "ψ").replace("alpha", "α");
    let factor = format!("(1 − e²){}", superscript(&half(twice_power.into())));
    let axis =
        if matches!(function, Function::Psi | Function::Alpha) { "time eccentricity eₜ" } else { "eccentricity e" };
    let left = Panel::new(axis, &format!("log₁₀ |{symbol}|")).title(&format!("{symbol} with its singular factor"));
    let mut right = Panel::new(axis, &format!("{factor} {symbol}")).title("Singular factor removed");
    if function == Function::Chi {
        right = Panel::new(axis, &format!("{factor} × curve")).title("Singular factors removed");
        right = right.with(Series::line("χ + (3/2) F log(1 − e²)", regular));
        right = right.with(Series::line("−χ / log(1 − e²)", over_log));
    } else {
        right = right.with(Series::line("", regular));
    }
    let end = Series::points(&format!("limit {}", format!("{limit:.4}").replace('-', "−")), [(1.0, limit)]);
    Ok(Figure::new([left.with(Series::line("", whole)), right.with(end)]))
}

/// The ladder of residuals: against e if the orbits share one p, else against p with a line for each e.
pub fn residual_figure(orbits: &[Residuals]) -> Figure {
    let one_p = orbits.iter().all(|orbit| orbit.p == orbits[0].p);
    let place = |orbit: &Residuals| if one_p { orbit.e.to_f64() } else { log10(&orbit.p) };
    let mut sorted: Vec<&Residuals> = orbits.iter().collect();
    sorted.sort_by(|a, b| a.e.to_f64().total_cmp(&b.e.to_f64()).then(place(a).total_cmp(&place(b))));
    let (name, element): (_, fn(&Residuals) -> f64) =
        if one_p { ("p", |orbit| orbit.p.to_f64()) } else { ("e", |orbit| orbit.e.to_f64()) };
    let orbit = match sorted.first().zip(sorted.last()).map(|(first, last)| (element(first), element(last))) {
        Some((least, most)) if least == most => format!(", {name} = {}", short(least)),
        Some((least, most)) => format!(", {name} = {} to {}", short(least), short(most)),
        None => String::new(),
    };
    let x_label = if one_p { "eccentricity e" } else { "log₁₀ (p/M)" };
    let mut panel = Panel::new(x_label, "log₁₀ |residual / Newtonian flux|");
    for family in sorted.chunk_by(|a, b| one_p || a.e == b.e) {
        let whole = family.iter().map(|orbit| (place(orbit), log10(&orbit.energy_infinity) - log10(&orbit.newtonian)));
        panel = panel.with_dotted(Series::line("whole flux", whole).coloured(Colour::Computed));
        for (rung, order) in family[0].residuals.iter().enumerate() {
            let points =
                family.iter().filter_map(|orbit| Some((place(orbit), log10(&orbit.residuals.get(rung)?.residual))));
            let line = Series::line(&format!("after {}PN", order.pn), points);
            panel = panel.with_dotted(line.coloured(Colour::Order(order.pn)));
        }
    }
    Figure::new([panel]).title(&format!("Flux less the PN model{orbit}"))
}

fn short(value: f64) -> String {
    if value < 1e5 { format!("{value}") } else { format!("{value:e}") }
}

/// The model through `order` against the kernel's flux from p = 9 to 100, at Darwin's `e`.
pub fn strong_field_figure(e: &Number, order: f64, options: &Options) -> Result<Figure, Error> {
    let options = Options { digits: 4, ..options.clone() };
    let title = format!("e = {}", short(eccentricity(e, "e", options.digits)?.to_f64()));
    let separations = STRONG_FIELD_P.iter().map(|p| p.parse()).collect::<Result<Vec<Number>, _>>()?;
    separations.iter().try_for_each(|p| residual_seconds(p, e, order, &options).map(drop))?;
    let (mut orbits, mut estimates) = (Vec::new(), Vec::new());
    for p in separations {
        orbits.push(residuals(&p, e, order, Variable::Darwin, &options)?);
        let model = pn(&Separation::P(p.clone()), &Eccentricity::Darwin(e.clone()), Some(order), options.digits)?;
        estimates.push((p.to_f64(), log10(&model.relative_error)));
    }
    let mut left = Panel::new(SIZE, "flux / Newtonian flux").title(&format!("Energy flux at infinity, {title}"));
    let mut right = Panel::new(SIZE, "log₁₀ |model / flux − 1|").title(&format!("Error of the model, {title}"));
    let ratio = |orbit: &Residuals| 1.0 + orbit.residuals[0].residual.to_f64();
    let rungs = &orbits[0].residuals;
    for (rung, shown) in
        rungs.iter().enumerate().filter(|(rung, at)| [3.0, 5.0].contains(&at.pn) || rung + 1 == rungs.len())
    {
        let each = orbits.iter().map(|orbit| (orbit.p.to_f64(), ratio(orbit), orbit.residuals[rung].residual.to_f64()));
        let (label, colour) = (format!("{}PN", shown.pn), Colour::Order(shown.pn));
        left = left.with(Series::line(&label, each.clone().map(|(p, whole, rest)| (p, whole - rest))).coloured(colour));
        let errors = each.map(|(p, whole, rest)| (p, (rest / whole).abs().log10()));
        right = right.with_dotted(Series::line(&label, errors).coloured(colour));
    }
    let sums = Series::points("mode sum", orbits.iter().map(|orbit| (orbit.p.to_f64(), ratio(orbit))));
    let estimate = Series::line(&format!("{order}PN, estimated"), estimates).dashed().coloured(Colour::Order(order));
    Ok(Figure::new([left.with(sums.coloured(Colour::Computed)), right.with(estimate)]))
}
