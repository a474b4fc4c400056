//! Writes the results of `cargo bench` into `docs/performance.md`, as a table and a plot.

#[path = "sweep/row.rs"]
mod row;

use emri_flux::plot::{Figure, Panel, Series};
use row::{FORMAT_VERSION, Results, Row, results_path};
use std::error::Error;
use std::path::Path;

const START: &str = "<!-- sweep -->\n";
const END: &str = "<!-- end of sweep -->";

fn distinct<T: PartialEq>(values: impl Iterator<Item = T>) -> Vec<T> {
    values.fold(Vec::new(), |mut seen, value| {
        if !seen.contains(&value) {
            seen.push(value);
        }
        seen
    })
}

fn cell(row: &Row) -> String {
    let (unit, name) = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
        .into_iter()
        .find(|&(unit, _)| row.seconds >= unit)
        .unwrap_or((1e-9, "ns"));
    let time = row.seconds / unit;
    format!("{time:.*} {name} ({:.0})", usize::from(time < 10.0) + usize::from(time < 1.0), row.digits_achieved.floor())
}

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::fs::read_to_string(results_path()?).map_err(|cause| format!("run `cargo bench` first: {cause}"))?;
    let Results { format_version: FORMAT_VERSION, rows } = serde_json::from_str(&text)? else {
        return Err("the results are in another format; run `cargo bench` again".into());
    };
    let mut digits = distinct(rows.iter().map(|row| row.digits));
    digits.sort_unstable();
    let header: String = digits.iter().map(|digits| format!(" {digits} |")).collect();
    let mut table = format!("| work | code |{header}\n| --- | --- |{}\n", " ---: |".repeat(digits.len()));
    let mut panels = Vec::new();
    for work in distinct(rows.iter().map(|row| &row.work)) {
        let mut panel = Panel::new("log₁₀ digits asked", "log₁₀ seconds").title(work);
        for (index, code) in
            distinct(rows.iter().filter(|row| row.work == *work).map(|row| &row.code)).into_iter().enumerate()
        {
            let own: Vec<_> = rows.iter().filter(|row| row.work == *work && row.code == *code).collect();
            let cells = digits
                .iter()
                .map(|&digits| own.iter().find(|row| row.digits == digits).map_or(String::new(), |row| cell(row)));
            table += &format!(
                "| {} | {code} | {} |\n",
                if index == 0 { work } else { "" },
                cells.collect::<Vec<_>>().join(" | ")
            );
            let points = || own.iter().map(|row| (f64::from(row.digits).log10(), row.seconds.log10()));
            panel = panel.with(Series::line(code, points())).with(Series::points(code, points()));
        }
        panels.push(panel);
    }
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs");
    Figure::new(panels).save(&docs.join("images/performance.svg"))?;
    let page = std::fs::read_to_string(docs.join("performance.md"))?;
    let (before, rest) = page.split_once(START).ok_or("the page has no place for the table")?;
    let (_, after) = rest.split_once(END).ok_or("the table's place has no end")?;
    print!("{table}");
    Ok(std::fs::write(docs.join("performance.md"), format!("{before}{START}{table}{END}{after}"))?)
}
