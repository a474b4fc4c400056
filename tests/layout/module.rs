//! What each module of a crate defines, imports and mentions.

use crate::tokens::{is_in_word, tokens};
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// The segments of a path. That of a module starts below the crate's root.
pub type Names = Vec<String>;
pub type Modules = BTreeMap<Names, Module>;

const ITEM_KEYWORDS: [&str; 8] = ["const", "enum", "fn", "static", "struct", "trait", "type", "union"];
/// Unit tests may use anything.
const TEST_MODULE: &str = "tests";

#[derive(Default)]
pub struct Module {
    pub items: BTreeSet<String>,
    /// The path behind each name that `use` brings in.
    pub imports: BTreeMap<String, Names>,
    /// The paths before each `::*`.
    pub globs: Vec<Names>,
    /// Every path in the code or in a `use`.
    pub mentions: Vec<Names>,
}

/// Every module of the crate whose `lib.rs` is in `root`.
pub fn read(root: &Path) -> Modules {
    let mut modules = Modules::new();
    read_file(root, &[], &mut modules);
    modules
}

fn read_file(root: &Path, name: &[String], modules: &mut Modules) {
    let folder = root.join(name.join("/"));
    let files = [folder.join("lib.rs"), folder.join("mod.rs"), folder.with_extension("rs")];
    let source = files.iter().find_map(|file| std::fs::read_to_string(file).ok());
    read_body(root, name, &tokens(&source.unwrap_or_else(|| panic!("no source for {folder:?}"))), modules);
}

fn read_body<'a>(root: &Path, name: &[String], mut rest: &'a [&'a str], modules: &mut Modules) {
    let mut module = Module::default();
    let child = |last: &str| [name, &[last.to_owned()]].concat();
    let mut depth = 0;
    loop {
        rest = match rest {
            [] => break,
            ["mod", last, ";", after @ ..] => {
                if *last != TEST_MODULE {
                    read_file(root, &child(last), modules);
                }
                after
            }
            ["mod", last, "{", after @ ..] => {
                let (body, after) = split_block(after);
                if *last != TEST_MODULE {
                    read_body(root, &child(last), body, modules);
                }
                after
            }
            ["use", after @ ..] => module.read_use(Names::new(), after),
            // Neither a field or method nor a visibility names an item.
            [".", ".", after @ ..] | ["pub", "(", _, ")", after @ ..] => after,
            [".", word, after @ ..] if word.starts_with(is_in_word) => after,
            [keyword, item, ..] if ITEM_KEYWORDS.contains(keyword) && !ITEM_KEYWORDS.contains(item) => {
                module.items.extend((depth == 0).then(|| (*item).to_owned()));
                &rest[2..]
            }
            [word, ..] if word.starts_with(is_in_word) => {
                let (path, after) = split_path(rest);
                // A lone word in lower case is a variable, unless it is called.
                if path.len() > 1 || word.starts_with(char::is_uppercase) || after.first() == Some(&"(") {
                    module.mentions.push(path);
                }
                after
            }
            [sign, after @ ..] => {
                depth += nesting(sign);
                after
            }
        };
    }
    modules.insert(name.to_vec(), module);
}

impl Module {
    /// Reads one tree of a `use`, and gives what follows it.
    fn read_use<'a>(&mut self, mut path: Names, tree: &'a [&'a str]) -> &'a [&'a str] {
        let (more, mut rest) = split_path(tree);
        let is_prefix_itself = !path.is_empty() && more == ["self"];
        if !is_prefix_itself {
            path.extend(more);
        }
        let name = match rest.strip_prefix(&["::"]).unwrap_or(rest) {
            ["{", inside @ ..] => {
                rest = inside;
                while rest[0] != "}" {
                    rest = self.read_use(path.clone(), rest);
                    rest = rest.strip_prefix(&[","]).unwrap_or(rest);
                }
                return &rest[1..];
            }
            ["*", after @ ..] => {
                self.globs.push(path.clone());
                rest = after;
                None
            }
            ["as", alias, after @ ..] => {
                rest = after;
                Some((*alias).to_owned())
            }
            _ => path.last().cloned(),
        };
        self.imports.extend(name.map(|name| (name, path.clone())));
        self.mentions.push(path);
        rest
    }
}

fn nesting(token: &str) -> i32 {
    i32::from(token == "{") - i32::from(token == "}")
}

/// The tokens up to the brace that closes a block, and those after it.
fn split_block<'a>(inside: &'a [&'a str]) -> (&'a [&'a str], &'a [&'a str]) {
    let mut depth = 1;
    let closes = |token: &&str| {
        depth += nesting(token);
        depth == 0
    };
    let end = inside.iter().position(closes).expect("the braces are balanced");
    (&inside[..end], &inside[end + 1..])
}

/// The path that `tokens` start with, which may be empty, and what follows it.
fn split_path<'a>(tokens: &'a [&'a str]) -> (Names, &'a [&'a str]) {
    let (mut path, mut rest) = (Names::new(), tokens);
    while let Some([word, after @ ..]) = if path.is_empty() { Some(rest) } else { rest.strip_prefix(&["::"]) }
        && word.starts_with(is_in_word)
    {
        path.push((*word).to_owned());
        rest = after;
    }
    (path, rest)
}
