use crate::support::{Folder, HEADER, record};
use serde_json::{Value, json};

fn folder_with_store() -> Folder {
    let folder = Folder::new();
    folder.write("s", [HEADER, &record("10^1.5", "1/3", 20, true), &record("5", "0", 3, false)].concat());
    folder
}

#[test]
fn json_has_decimal_and_exact_inputs_and_every_digit() {
    let folder = folder_with_store();
    let rows = folder.ok("export s --json").json();
    assert_eq!([&rows[0]["p_exact"], &rows[1]["p_exact"], &rows[1]["e_exact"]], ["5", "10^1.5", "1/3"]);
    // 10^1.5 = 10 √10. The other values are those that `record` makes up.
    assert!(rows[1]["p"].as_str().unwrap().replace('.', "").starts_with("31622776601683793320"));
    assert_eq!([&rows[0]["energy_horizon"], &rows[1]["energy_horizon"]], [&Value::Null, &json!("6")]);
    assert_eq!([&rows[0]["energy_infinity"], &rows[0]["digits"]], [&json!("4e-400"), &json!(3)]);
    folder.ok("export s --out named.json");
    assert_eq!(serde_json::from_str::<Value>(&folder.read("named.json")).unwrap(), rows);
    folder.write("empty", HEADER);
    assert_eq!(folder.ok("export empty --json").json(), json!([]));
}

#[test]
fn csv_has_the_same_values_and_serves_as_an_orbit_file() {
    let folder = folder_with_store();
    folder.ok("export s --out s.csv");
    let mut csv = csv::Reader::from_path(folder.path("s.csv")).unwrap();
    let (names, rows) = (csv.headers().unwrap().clone(), folder.ok("export s --json").json());
    let records: Vec<_> = csv.records().map(Result::unwrap).collect();
    assert_eq!((records.len(), names.len()), (2, rows[0].as_object().unwrap().len()));
    for (index, record) in records.iter().enumerate() {
        for (name, cell) in names.iter().zip(record) {
            assert_eq!(cell, rows[index][name].to_string().trim_matches('"').replace("null", ""), "{name}");
        }
    }
    assert_eq!(folder.ok("grid --orbits s.csv --list").stdout, "p,e\n5,0\n10^1.5,1/3\n");
}

#[test]
fn several_stores_are_exported_as_their_merger_is() {
    let folder = folder_with_store();
    // More stores than are kept open at once, each with an orbit of its own and one that they share.
    let names: Vec<String> = (0..70).map(|index| index.to_string()).collect();
    for (name, digits) in names.iter().zip(1..) {
        folder.write(
            name,
            [HEADER, &record(&format!("{}", 99 - digits), "0", 9, false), &record("5", "0", digits, false)].concat(),
        );
    }
    let stores = format!("s {}", names.join(" "));
    folder.ok(&format!("merge {stores} --store merged"));
    let table = folder.ok(&format!("export {stores}")).stdout;
    assert_eq!((table.lines().count(), &table), (1 + 72, &folder.ok("export merged").stdout));
    folder.write("damaged", format!("{HEADER}junk\n"));
    folder.run("export s damaged").expect(0, "damaged: line 2 is damaged");
    assert_eq!(folder.run("export s absent").expect(2, "absent: no such store").stdout, "");
}

#[test]
fn export_never_overwrites_a_store_and_reports_a_failed_write() {
    let folder = folder_with_store();
    let before = folder.read("s");
    folder.run("export s --out ./s").expect(2, "is a store");
    assert_eq!(folder.read("s"), before);
    folder.run("export s --out absent/s.csv").expect(1, "absent/s.csv");
    if cfg!(target_os = "linux") {
        folder.run("export s --out /dev/full").expect(1, "No space left");
    }
}
