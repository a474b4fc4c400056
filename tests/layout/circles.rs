//! From the paths that modules mention to the circles among siblings.

use crate::module::{self, Modules, Names};
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::Path;

/// More re-exports in a row than this are globs that lead back to themselves.
const MOST_HOPS: u32 = 8;

/// Which siblings each child of a module uses.
type Uses = BTreeMap<String, BTreeSet<String>>;

/// The shortest circle through each module that is in one, as `crate::parent: a -> b -> a`.
pub fn circles(root: &Path) -> Vec<String> {
    let modules = module::read(root);
    let mut levels = BTreeMap::<&[String], Uses>::new();
    for (user, module) in &modules {
        for used in module.mentions.iter().filter_map(|path| home(&modules, user, path, MOST_HOPS)) {
            if let Some(fork) = user.iter().zip(&used).position(|(ours, theirs)| ours != theirs) {
                let siblings = levels.entry(&user[..fork]).or_default();
                siblings.entry(user[fork].clone()).or_default().insert(used[fork].clone());
            }
        }
    }
    let mut found = Vec::new();
    for (parent, uses) in levels {
        let parent = parent.iter().fold("crate".to_owned(), |path, name| path + "::" + name);
        let mut named = BTreeSet::new();
        for circle in uses.keys().filter_map(|start| shortest_circle(&uses, start)) {
            if named.insert(BTreeSet::from_iter(circle.clone())) {
                found.push(format!("{parent}: {}", circle.join(" -> ")));
            }
        }
    }
    found
}

/// The module that defines what `path` means inside `from`; `None` if that is not in this crate.
fn home(modules: &Modules, from: &[String], path: &[String], hops: u32) -> Option<Names> {
    let Some((first, rest)) = path.split_first() else { return Some(from.to_vec()) };
    let enter = |inner: &[String]| match rest.first() {
        // A name that is nowhere to be seen was defined there by a macro.
        Some(name) if !offers(modules, inner, name, hops) => Some(inner.to_vec()),
        _ => home(modules, inner, rest, hops),
    };
    let (module, child) = (&modules[from], [from, &path[..1]].concat());
    match first.as_str() {
        "crate" => enter(&[]),
        "super" => enter(from.split_last()?.1),
        "self" => enter(from),
        _ if modules.contains_key(&child) => enter(&child),
        _ if module.items.contains(first) => Some(from.to_vec()),
        _ => match module.imports.get(first) {
            Some(import) => home(modules, from, &[import, rest].concat(), hops.checked_sub(1)?),
            None => home(modules, &glob_with(modules, from, first, hops)?, path, hops - 1),
        },
    }
}

/// Whether the source of the module `inside` shows what `name` means there.
fn offers(modules: &Modules, inside: &[String], name: &str, hops: u32) -> bool {
    name == "super"
        || modules[inside].items.contains(name)
        || modules[inside].imports.contains_key(name)
        || modules.contains_key(&[inside, &[name.to_owned()]].concat())
        || glob_with(modules, inside, name, hops).is_some()
}

/// The module whose glob brings `name` into `from`.
fn glob_with(modules: &Modules, from: &[String], name: &str, hops: u32) -> Option<Names> {
    let hops = hops.checked_sub(1)?;
    let mut globbed = modules[from].globs.iter().filter_map(|glob| home(modules, from, glob, hops));
    globbed.find(|source| source != from && offers(modules, source, name, hops))
}

fn shortest_circle<'a>(uses: &'a Uses, start: &'a str) -> Option<Vec<&'a str>> {
    let (mut chains, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(chain) = chains.pop_front() {
        for next in uses.get(*chain.last()?).into_iter().flatten().filter(|&next| seen.insert(next)) {
            let longer = [&chain[..], &[next]].concat();
            if next == start {
                return Some(longer);
            }
            chains.push_back(longer);
        }
    }
    None
}
