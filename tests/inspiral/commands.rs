//! The commands, as a shell runs them.

use serde_json::Value;
use std::path::Path;
use std::process::{Command, Output};

fn run(folder: &Path, arguments: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_emri-flux"))
        .current_dir(folder)
        .args(arguments.split_whitespace())
        .output()
        .unwrap()
}

fn printed(folder: &Path, arguments: &str) -> String {
    let output = run(folder, arguments);
    assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn answer(folder: &Path, arguments: &str) -> Value {
    serde_json::from_str(&printed(folder, &format!("{arguments} --json"))).unwrap()
}

fn keys(value: &Value) -> String {
    value.as_object().unwrap().keys().cloned().collect::<Vec<_>>().join(" ")
}

fn rows(folder: &Path, name: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(folder.join(name)).unwrap();
    text.lines().map(|line| line.split(',').map(str::to_owned).collect()).collect()
}

/// The header of a `.npy` file, and the bytes after it.
fn npy(folder: &Path, name: &str) -> (String, Vec<u8>) {
    let bytes = std::fs::read(folder.join(name)).unwrap();
    let end = 10 + usize::from(u16::from_le_bytes([bytes[8], bytes[9]]));
    assert!(bytes.starts_with(b"\x93NUMPY\x01\x00") && end % 64 == 0 && bytes[end - 1] == b'\n');
    (String::from_utf8(bytes[10..end].to_vec()).unwrap().trim().to_owned(), bytes[end..].to_vec())
}

fn double(bytes: &[u8]) -> f64 {
    f64::from_le_bytes(bytes[..8].try_into().unwrap())
}

#[test]
fn an_inspiral_is_printed_written_and_drawn() {
    let (folder, start) = (tempfile::tempdir().unwrap(), "inspiral --a 0.5 --p 30 --e 0.1 --to-p 25 --mass-ratio 1e-3");
    let (folder, state) = (folder.path(), "t p e x phi_r phi_theta phi_phi omega_r omega_theta omega_phi");
    let end = answer(folder, &format!("{start} --out path.csv --dt 1e6 --plot path.svg"));
    assert_eq!(keys(&end), format!("{state} at_margin fluxes fluxes_from_store relative_error"));
    assert_eq!(end["fluxes_from_store"], 0);
    let table = rows(folder, "path.csv");
    assert_eq!(
        (table[0].join(" "), table.len()),
        (
            format!("{state} format_version"),
            2 + (end["t"].as_str().unwrap().parse::<f64>().unwrap() / 1e6).ceil() as usize
        )
    );
    assert_eq!(table[1][..5], ["0", "3.00000e1", "1.00000e-1", "1.00000e0", "0"]);
    assert_eq!((&table[2][0], &table[table.len() - 1][2]), (&"1e6".to_owned(), &end["e"].as_str().unwrap().to_owned()));
    assert!(std::fs::read_to_string(folder.join("path.svg")).unwrap().contains("p = 30"));

    answer(folder, &format!("{start} --out path.npy --steps 4"));
    let (header, bytes) = npy(folder, "path.npy");
    assert!(header.starts_with("{'descr': [('t', '<f8'), ('p', '<f8'),") && header.ends_with("'shape': (5,)}"));
    assert_eq!((bytes.len(), double(&bytes[8..]), double(&bytes[4 * 80 + 8..])), (5 * 80, 30.0, 25.0));
}

#[test]
fn a_waveform_is_the_same_in_csv_and_npy() {
    let (folder, orbit) = (tempfile::tempdir().unwrap(), "waveform --a 0.5 --p 30 --e 0.1 --theta 1 --digits 4");
    let folder = folder.path();
    for (times, summary) in [
        ("--duration 990 --dt 10", "samples harmonics"),
        ("--mass-ratio 1e-3 --to-p 29 --t -990 --dt 10", "samples harmonics amplitude_error phase_error"),
    ] {
        assert!(keys(&answer(folder, &format!("{orbit} {times} --out h.npy --plot h.png"))).ends_with(summary));
        std::fs::write(folder.join("h.csv"), printed(folder, &format!("{orbit} {times}"))).unwrap();
        let (table, (_, bytes)) = (rows(folder, "h.csv"), npy(folder, "h.npy"));
        assert_eq!(
            (table[0].join(" "), table.len(), bytes.len()),
            ("t h_plus h_cross format_version".into(), 101, 100 * 24)
        );
        for (row, bytes) in table[1..].iter().zip(bytes.chunks(24)) {
            assert!(
                (0..3)
                    .all(|column| (row[column].parse::<f64>().unwrap() - double(&bytes[8 * column..])).abs() <= 5.1e-5),
                "{row:?}"
            );
        }
    }
    let one = answer(folder, &format!("{orbit} --t 70"));
    let [minus_cross, cross] =
        [&one["h"][1], &one["h_cross"]].map(|value| value.as_str().unwrap().parse::<f64>().unwrap());
    assert!(one["h"][0] == one["h_plus"] && cross == -minus_cross && cross != 0.0);
}

#[test]
fn amplitudes_are_listed_and_rates_are_stored() {
    let (folder, orbit) = (tempfile::tempdir().unwrap(), "--a 0.5 --p 1000 --e 0.1 --digits 3");
    let folder = folder.path();
    let count = answer(folder, &format!("amplitudes {orbit} --out a.npy"))["amplitudes"].as_u64().unwrap() as usize;
    let text = printed(folder, &format!("amplitudes {orbit}"));
    assert!(text.starts_with("l,m,k,n,omega,strain_re,strain_im,format_version\n2,-2,0,"));
    assert_eq!([text.lines().count() - 1, npy(folder, "a.npy").1.len() / 40], [count; 2]);

    let rate = answer(folder, &format!("flux {orbit} --rates"))["e_dot"].clone();
    printed(folder, &format!("grid {orbit} --horizon --store s.jsonl"));
    assert!(!printed(folder, "export s.jsonl").contains("e_dot"));
    printed(folder, &format!("grid {orbit} --rates --store s.jsonl"));
    assert_eq!(answer(folder, "export s.jsonl")[0]["e_dot"], rate);
    assert!(
        keys(&answer(folder, "flux --p 100 --e 0.1 --digits 2 --rates"))
            .ends_with("angular_momentum_total p_dot e_dot x_dot modes l_max relative_error")
    );
}

#[test]
fn bad_input_is_refused_with_its_cause() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    printed(folder, "grid --p 1e6 --e 0 --store grid.jsonl");
    printed(folder, "inspiral --p 1e6 --e 0 --to-p 9e5 --mass-ratio 1 --store rates.jsonl");
    std::fs::write(folder.join("new.jsonl"), "{\"format\":\"emri-flux rates\",\"version\":2}\n").unwrap();
    let stores = || ["grid.jsonl", "rates.jsonl"].map(|name| std::fs::read(folder.join(name)).unwrap());
    let before = stores();
    for (arguments, cause) in [
        ("inspiral --p 12 --e 0.1", "--mass-ratio"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 0", "mass ratio"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1.0001", "mass ratio"),
        ("inspiral --p 12 --e 0.1 --mass 1 --small-mass 2", "mass ratio"),
        ("inspiral --p 12 --e 0.1 --mass -1 --small-mass -1", "mass"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --to-p 12", "ahead"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --time -1", "ahead"),
        ("inspiral --p 6.21 --e 0.1 --mass-ratio 1e-5", "ahead"),
        ("inspiral --p 5 --e 0 --mass-ratio 1e-5", "separatrix"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --to-p 5", "separatrix"),
        ("inspiral --p 8 --e 0.3 --mass-ratio 1e-5 --to-p 6.1", "separatrix"),
        ("inspiral --p 1e20 --e 1e-190 --mass-ratio 1e-5", "limits"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --margin 0", "margin"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --digits 41", "digits"),
        ("inspiral --a 0.9 --p 10 --e 0.7 --x 0.5 --mass-ratio 1e-5 --digits 14", "--force"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --store grid.jsonl", "not the store of an inspiral"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --store new.jsonl", "version 2"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --out rates.jsonl", "store"),
        ("inspiral --p 12 --e 0.1 --mass-ratio 1e-5 --out a.csv --dt 0", "dt"),
        ("grid --p 1e6 --e 0 --store rates.jsonl", "store"),
        ("flux --p 5 --e 0 --rates", "stable"),
        ("waveform --p 12 --e 0.1 --theta 3.2", "theta"),
        ("waveform --p 12 --e 0.1 --theta 1 --t 1e121", "limit"),
        ("waveform --p 12 --e 0.1 --theta 1 --distance 1", "masses"),
        ("waveform --p 12 --e 0.1 --theta 1 --out h.csv", "--duration"),
        ("waveform --p 12 --e 0.1 --theta 1 --duration 1e30", "samples"),
        ("waveform --p 12 --e 0.1 --theta 1 --duration 9 --digits 12", "digits"),
        ("waveform --p 12 --e 0.1 --theta 1 --mass-ratio 1e-5 --tolerance nan", "tolerance"),
        ("waveform --p 1e6 --e 0 --theta 1 --mass-ratio 1 --to-p 9e5 --t 1e40", "where the inspiral ends"),
        ("amplitudes --a 0.9 --p 6 --e 0.7 --x 0.5 --digits 12", "--force"),
    ] {
        let output = run(folder, arguments);
        assert!(
            output.status.code() == Some(2)
                && output.stdout.is_empty()
                && String::from_utf8_lossy(&output.stderr).contains(cause),
            "{arguments}: {output:?}"
        );
    }
    assert_eq!(stores(), before);
}
