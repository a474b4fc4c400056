//! What `--plot` draws, on every command that has it.

use std::collections::BTreeSet;
use std::process::Command;

/// The file that the command writes, or its exit code.
fn plot(arguments: &str, name: &str) -> Result<Vec<u8>, Option<i32>> {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_emri-flux"));
    let output = command.args(arguments.split(' ')).args(["--plot", name]).current_dir(&folder).output().unwrap();
    std::fs::read(folder.path().join(name)).ok().filter(|_| output.status.success()).ok_or(output.status.code())
}

fn svg(arguments: &str) -> String {
    String::from_utf8(plot(arguments, "a.svg").unwrap()).unwrap()
}

#[test]
fn plots_label_their_axes_and_state_their_orbit() {
    for (arguments, labels) in [
        // The limit that follows the paper's `eqn:chiExp`.
        ("enhancement chi", &["limit 73.6036"][..]),
        ("series phi", &["eccentricity e"]),
        ("residuals --p 1234 --e 0,0.01 --digits 2", &["after 3PN", "p = 1234"]),
        ("residuals --p 1e10,1e20 --e 0.01 --digits 2", &["e = 0.01"]),
        ("residuals --p 1e10,1e20 --e 0.01,0 --digits 2", &["e = 0 to 0.01"]),
        ("pn --p 30 --e 0", &["mode sum", "Error of the model, e = 0"]),
        ("flux --p 100 --e 0 --digits 6", &["multipole l", "p = 100, e = 0"]),
        ("flux --a 0.9 --p 100 --e 0 --x 0.7 --digits 3", &["polar harmonic k", "a = 0.9, p = 100, e = 0, x = 0.7"]),
        ("flux --a 0.9 --p 100 --e 0.1 --x 0.7 --digits 2", &["summed over m and k", "summed over m and n"]),
        ("inspiral --p 10 --e 0 --mass 1e6 --small-mass 10 --digits 2", &["in Hz", "p = 10", "M = 1e6 M☉, μ = 10 M☉"]),
        ("waveform --p 10 --e 0 --theta 1 --duration 500 --digits 2", &["h₊ r/μ", "h× r/μ", "p = 10", "θ = 1"]),
    ] {
        let svg = svg(arguments);
        labels.iter().for_each(|label| assert!(svg.contains(label), "{arguments}: {label}"));
    }
}

#[test]
fn the_extension_chooses_the_format() {
    assert!(plot("enhancement f", "b.PNG").unwrap().starts_with(b"\x89PNG"));
    assert_eq!(plot("enhancement f", "missing/c.svg"), Err(Some(1)));
    let pdf = plot("enhancement f", "d.pdf").unwrap();
    let text = String::from_utf8_lossy(&pdf);
    assert!(text.starts_with("%PDF") && text.contains("/FontFile2") && !text.contains("/Subtype /Image"));
    // The whole font takes 750 kB. A reader finds the superscript two of e² by its Unicode value.
    assert!(pdf.len() < 50_000 && text.contains("<00B2>"), "{}", pdf.len());
}

#[test]
fn every_help_names_pdf() {
    for command in ["flux", "series", "enhancement", "pn", "residuals", "inspiral", "waveform"] {
        let help = Command::new(env!("CARGO_BIN_EXE_emri-flux")).args([command, "--help"]).output().unwrap().stdout;
        assert!(String::from_utf8(help).unwrap().contains("--plot <FILE.pdf|svg|png>"), "{command}");
    }
}

#[test]
fn each_multipole_is_lighter_than_the_last() {
    let svg = svg("flux --p 1e6 --e 0.1 --digits 40");
    let fills = svg.lines().filter(|line| line.starts_with("<circle")).filter_map(|line| line.split_once("fill=\"#"));
    let mut seen = BTreeSet::new();
    let colours = fills.map(|(_, rest)| u32::from_str_radix(&rest[..6], 16).unwrap()).filter(|&rgb| seen.insert(rgb));
    let luma = |[_, red, green, blue]: [u8; 4]| 3 * u32::from(red) + 6 * u32::from(green) + u32::from(blue);
    let lumas: Vec<u32> = colours.map(|rgb| luma(rgb.to_be_bytes())).collect();
    assert!(lumas.len() > 5 && lumas.is_sorted(), "{lumas:?}");
}

#[test]
fn a_crowded_spectrum_stays_small_and_a_long_input_fits_the_title() {
    let svg = svg(&format!("flux --p 30.{}1 --e 0.6 --digits 16", "0".repeat(100)));
    assert!(svg.contains("summed over m") && svg.contains("p = 30.000000000…00000000001, e = 0.6"));
    assert!(svg.len() < 200_000, "{}", svg.len());
}
