//! Imports run one way: at no level of a crate do sibling modules use each other in a circle.

mod circles;
mod module;
mod tokens;

use circles::circles;
use std::path::Path;

/// The folders that hold a `lib.rs`.
const ROOTS: &[&str] = &["kernel/src", "asymptotics/src", "src"];

#[test]
fn no_modules_import_each_other_in_a_circle() {
    for root in ROOTS {
        let found = circles(&Path::new(env!("CARGO_MANIFEST_DIR")).join(root));
        assert!(found.is_empty(), "in {root}:\n{}", found.join("\n"));
    }
}

fn circles_in(files: &[(&str, &str)]) -> Vec<String> {
    let root = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = root.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    circles(root.path())
}

/// The circles of a crate in which `b` uses `a`, and `a` has this text.
fn circles_with(a: &str) -> Vec<String> {
    circles_in(&[
        ("lib.rs", "mod a; mod b; mod c; pub use b::{Deep as Renamed, inner::*}; pub struct Own;"),
        ("a.rs", a),
        ("b/mod.rs", "pub mod inner; pub use inner::Deep; pub use crate::c::Passing;"),
        ("b/inner.rs", "pub struct Deep(crate::a::A); pub const fn globbed() {}"),
        ("c.rs", "pub struct Passing;"),
    ])
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    for a in [
        "use crate::b::inner::Deep;",
        "use super::{Own, b::{self, inner}};",
        "use crate::Renamed;",
        "use crate::globbed;",
        "use crate::b::*;",
        "use super::*; fn f(_: Renamed) {}",
        "fn f<'a>(_: &'a u8) { let _ = ('\"', '\\''); crate::b::inner::globbed() }",
        "mod nested { use super::super::Renamed; }",
        "macro_rules! m { () => { $crate::globbed() } }",
    ] {
        assert_eq!(circles_with(a), ["crate: a -> b -> a"], "{a}");
    }
}

#[test]
fn what_only_looks_like_a_circle_passes() {
    for a in [
        "use crate::Own;",
        "use crate::b::Passing;",
        "use super::*; fn f(_: Own) {}",
        "// crate::b::Deep\n/* /* */ crate::b::Deep */",
        r##"const TEXT: [&str; 2] = ["\" crate::b::Deep", r#"" crate::b::Deep"#];"##,
        "#[cfg(test)] mod tests { use crate::b::Deep; }",
    ] {
        assert_eq!(circles_with(a), [""; 0], "{a}");
    }
}

#[test]
fn a_long_circle_is_found_inside_a_folder() {
    let found = circles_in(&[
        ("lib.rs", "mod room;"),
        ("room/mod.rs", "mod x; mod y; mod z; pub(crate) use z::Z;"),
        ("room/x.rs", "use super::y::Y;"),
        ("room/y.rs", "use super::Z;"),
        ("room/z.rs", "use crate::room::x;"),
    ]);
    assert_eq!(found, ["crate::room: x -> y -> z -> x"]);
}
