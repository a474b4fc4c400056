use emri_flux::Number;
use emri_flux::grid::OrbitFile;

fn digits(number: &Number) -> String {
    number.to_real(40).to_string()
}

#[track_caller]
fn assert_reads(bytes: &[u8], expected: &[(&str, &str)]) {
    let shown = String::from_utf8_lossy(bytes);
    let file = OrbitFile::read(bytes).unwrap_or_else(|error| panic!("{shown:?}: {error}"));
    assert_eq!(file.bad_lines, [], "{shown:?}");
    let found: Vec<_> = file.orbits.iter().map(|orbit| [&*orbit.p, &*orbit.e].map(digits)).collect();
    let expected: Vec<_> = expected.iter().map(|&(p, e)| [p, e].map(|x| digits(&x.parse().unwrap()))).collect();
    assert_eq!(found, expected, "{shown:?}");
}

const TWO_ORBITS: [(&str, &str); 2] = [("10.5", "0.1"), ("1e20", "0")];

#[test]
fn tables_are_read_in_every_layout() {
    for text in [
        "p,e\n10.5,0.1\n1e20,0\n",
        "10.5,0.1\r\n1e20,0",
        "10.5\t0.1\r1e20\t0\r",
        "   10.5    0.1\n\n\n  1e20 \t 0  \n",
        "10.5, 0.1,\n1e20, 0,\n",
        "0.1 10.5\n0 1e20\n",
        "E;P\n0,1;10,5\n;\n0;1E+20\n",
        "10,5 0,1\n1e20 0\n",
        "sep=;\n\"p\";\"e\"\n\"10,5\";\"0,1\"\n\"1e20\";\"0\"\n",
        "p,e\n\"10,5\",\"0,1\"\n1e20,0\n",
        ",name,Eccentricity,Semi-latus rectum (M),note\n0,\"a, b\",0.1,10.5,ok\n1,orbit 2,0,1e20\n",
        "id  p [M]  ecc\n1 10.5 0.1\n2 1e20 0\n",
        "p/M | e\nM | -\n10.5 | 0.1\n1e20 | 0\n",
        "Orbits in p and e\n2024 survey\n\np e\n10.5 0.1\n1e20 0\n",
        "Table 1\n10.5 0.1\n1e20 0\n",
        "# made by hand\n# n e p\n# a remark\n7 0.1 10.5\n8 0 1e20\n",
        "% columns: n, e, p\n7 0.1 10.5\n8 0 1e20\n",
        "# varying e\n10.5 0.1 # near, 1\n! 12 0.3\n// 13 0.3\n(* 14 0.3\n15 0.3 *)\n1e20 0 % far\n",
        "p,e\n10.5,0.1\n\u{feff}n,e,p\n1,0,1e20\n",
        "10.5 0.1\nn e p\n1 0 1e20\n",
        "```\nnote,p,e\n\"two\nlines\",10.5,0.1\n,1e20,0\n```\n",
        "p,e,note\n10.5,0.1,\"stray\n1e20,0,\"quotes\n",
        ",10.5,0.1\n,,\n,1e20,0\n",
        "{{10.5, 0.1}, {1.*^20, 0}}",
        "{\n {10.5, 0.1},\n {1.*^20, 0}\n}\n",
        "[(10.5, 0.1), (1e20, 0)]",
        "[\n    (10.5, 0.1),\n    (10^(40/2), 0),\n]\n",
        "((10.5, 0.1),\n (1e20, 0))",
        "\"p\" \"e\"\n\"near\" 10.5 0.1\n\"far\" 1e20 0\n",
        "\"p\",\"e\"\n\"1\",10.5,0.1\n\"2\",1e20,0\n",
        "      p    e\n0  10.5  0.1\n7  1e20  0.0\n",
        "e\tp\n1\t0.1\t10.5\n2\t0\t1e20\n",
        "# 1:p 2:e 3:Edot\n10.5 0.1 6e-5\n1e20 0 6e-100\n",
        "# 3: e  2: p\n7 10.5 0.1 6e-5\n8 1e20 0 6e-100\n",
        "# [1] p [M] [2] e\n10.5 0.1\n1e20 0\n",
        "p e\n[M] [-]\n10.5 0.1\n1e20 0\n",
        "$p/M$,Eccentricity e,E,L,y,l,m,p_dot,x_dot,omega_theta,radius\n10.5,0.1,1,1,1,2,2,1,1,1,1\n1e20,0\n",
        "# a = 0, x = 1, mass ratio q = 1e-5, a 0.1 step\n# evenly spaced in log p\n10.5 0.1\n1e20 0\n",
        "# fixed p, varying e\n10.5,0.1\n1e20,0\n",
        "# p e\n10.5,0.1\n1e20,0\n",
        "# p and e\n10.5 0.1\n1e20 0\n",
        "# Schwarzschild orbits\nsemi-latus rectum  eccentricity\n10.5 0.1\n1e20 0\n",
        "p,e,p_exact,e_exact\n11,0.1,10.5,0.1\n1e20,0,1e20,0\n",
    ] {
        assert_reads(text.as_bytes(), &TWO_ORBITS);
    }
}

#[test]
fn every_encoding_gives_the_same_orbits() {
    for text in ["\u{feff}Bahnen für µ\r\np;e\r\n10,5;0,1\r\n1e20;0\r\n", "p\te\n10.5\t0.1\n1e20\t0\n"] {
        assert_reads(text.as_bytes(), &TWO_ORBITS);
        for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
            assert_reads(&text.encode_utf16().flat_map(bytes_of).collect::<Vec<_>>(), &TWO_ORBITS);
        }
        for bytes_of in [u32::to_le_bytes, u32::to_be_bytes] {
            assert_reads(&text.chars().map(u32::from).flat_map(bytes_of).collect::<Vec<_>>(), &TWO_ORBITS);
        }
    }
    assert_reads(b"Bahnen f\xfcr \xb5\np;e\n10,5\xa0;0,1\n1e20;0\n\x1a", &TWO_ORBITS);
}

#[test]
fn numbers_of_other_programs_are_translated_exactly() {
    for (written, meant) in [
        ("1.0D+20", "1e20"),
        ("0.25d-3", "0.00025"),
        ("1.5Q+02", "150"),
        ("0.1000-100", "1e-101"),
        ("1.*^20", "1e20"),
        ("2.5*^-7", "2.5e-7"),
        ("0.1`", "0.1"),
        ("0.1`30.", "0.1"),
        ("0.1``25.5", "0.1"),
        ("1.25`200.*^20", "1.25e20"),
        ("3*10^8", "3e8"),
        ("10**10.5", "10^10.5"),
        ("10^(-39/8)", "10^(-39/8)"),
        ("1/3", "1/3"),
        ("+12.", "12"),
        (".5", "0.5"),
        ("1,5e\u{2212}3", "0.0015"),
        ("0,125", "0.125"),
        ("12.500", "12.5"),
    ] {
        assert_reads(format!("p;e\n{written};0\n").as_bytes(), &[(meant, "0")]);
    }
    assert_reads(b"p;e\n12,500;0,1\n", &[("12.5", "0.1")]);
}

#[test]
fn a_decimal_in_a_file_has_the_very_value_that_it_has_on_the_command_line() {
    for text in [
        "6.0",
        "-.5",
        "0.44610650284744585",
        "-9223372036854775808",
        "9223372036854775807e-25",
        "1.50E+02",
        "0.1234567890123456789012",
    ] {
        let file = OrbitFile::read(format!("p;e\n{text};0\n").as_bytes()).unwrap();
        assert_eq!(file.orbits[0].p.to_real(1500), text.parse::<Number>().unwrap().to_real(1500), "{text}");
    }
}

#[test]
fn a_bad_line_is_named_and_the_others_are_kept() {
    for (text, cause) in [
        ("p,e\n10,0.1\n12,abc\n", "line 3: e = \"abc\" is not a number"),
        ("p,e\n12\n10,0.1\n", "line 2: e is missing"),
        ("p,e\n10,0.1\n12,5,0,1\n", "line 3: expected 2 columns and found 4"),
        ("p;e\n10;0.1\n12,500;0.1\n", "line 3: p = \"12,500\" may have a decimal mark or a thousands separator"),
        ("p;e\n10;0,1\n12.500;0,1\n", "line 3: p = \"12.500\" may have"),
        ("p;e\n10;0.1\n1,000,000;0.1\n", "line 3: p = \"1,000,000\" is not a number; leave out thousands"),
        ("p;e\n10;0.1\n12,0\n", "line 3: e is missing"),
        ("p e\n10 0.1\n12 0.5%\n", "line 3: e = \"0.5%\""),
        ("p e\n10 0.1\n12 0.5 %\n", "line 3: expected 2"),
        ("n p e\n1 10 0.1\n12 0.2\n", "line 3: expected 3"),
        ("12 0.2 1 1\nn p e\n1 10 0.1\n", "line 1: expected 3"),
        ("p,e,note\n10,0.1,\"a\nb\"\n#DIV/0!,0.1\n", "line 4: p = \"#DIV/0!\""),
        ("1O 0.1\n10 0.1\n", "line 1: p = \"1O\""),
        ("NaN 0.1\n10 0.1\n", "line 1: p = \"NaN\""),
        ("(* a\r\nb *)\r\n\r\n10 0.1\r\n12 \u{1b}[0m\r\n", "line 5: e = \"\\u{1b}[0m\""),
    ] {
        let file = OrbitFile::read(text.as_bytes()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(file.orbits.iter().map(|orbit| orbit.p.to_string()).collect::<Vec<_>>(), ["10"], "{text:?}");
        assert!(file.bad_lines.len() == 1 && file.bad_lines[0].to_string().starts_with(cause), "{text:?}: {file:?}");
    }
}

#[test]
fn an_ambiguous_file_is_refused_with_its_cause() {
    for (text, cause) in [
        ("", "no orbits"),
        ("p,e\n", "no orbits"),
        ("10,0,1\n12,0,2\n", "line 1: \"10,0,1\" is not just two numbers"),
        ("Run 7\n1 10 0.1\n", "line 2: \"1 10 0.1\" is not just two numbers"),
        ("p,e\n10,5,0,1\n", "line 2: expected 2 columns"),
        ("a,e\n10,0.1\n", "line 1: the columns must be p and e"),
        ("p e\n10 0.1 6e-5\n11 0.1 4e-5\n", "line 2: expected 2 columns"),
        ("p,e\n10,5,0\n12,5,0\n", "line 2: expected 2 columns"),
        ("# y e\n0.01 0.1\n", "line 1: the columns must be p and e"),
        ("p,e,P\n10,0.1,12\n", "line 1: more than one column"),
        ("10 0.1\n0.2 12\n", "line 2: e comes first here"),
        ("10 0.1\n(* 12 0.2\n", "line 2: the comment"),
        ("PK\x03\x04", "save the table as CSV"),
        ("\x7fELF\x02\0\0\x01", "not text"),
    ] {
        let error = OrbitFile::read(text.as_bytes()).map(|file| format!("{file:?}")).expect_err(text);
        assert!(error.to_string().contains(cause), "{text:?}: {error}");
    }
}

#[test]
fn no_mixture_of_fragments_panics_or_loses_track_of_lines() {
    const FRAGMENTS: [&str; 30] = [
        "p", "e", "10", "0", ".", ",", ";", " ", "\t", "\n", "\n", "\"", "#", "%", "`", "*^", "-", "é", "{", "}",
        "(* ", "*)", "/", "(", ")", "[", ":", "=", "a", "10 0.1\n",
    ];
    for seed in 0..2000 {
        let pick = |at| FRAGMENTS[crc32fast::hash(format!("{seed} {at}").as_bytes()) as usize % 251 % FRAGMENTS.len()];
        let text: String = (0..seed % 60).map(pick).collect();
        let orbits = OrbitFile::read(text.as_bytes()).map_or(Vec::new(), |file| file.orbits);
        let lines = 1..=text.lines().count();
        assert!(orbits.iter().all(|orbit| orbit.line.is_some_and(|line| lines.contains(&line))), "{text:?}");
    }
}
