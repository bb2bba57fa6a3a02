//! The layers of splitoct-core import one way, and so do its files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

const LAYERS: [&[&str]; 8] = [
    &["scalar", "algebra"],
    &["cpu"],
    &["kernel"],
    &["engine"],
    &["functions"],
    &["adapter"],
    &["number"],
    &["batch"],
];
const LIBRARIES: [&str; 7] =
    ["ark_ff", "ff", "num_bigint", "num_complex", "num_rational", "rug", "wide"];

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../splitoct-core/src")
}

fn files(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// Every line that is not a comment or a message.
fn code(file: &Path) -> Vec<String> {
    let is_code = |line: &&str| !line.trim_start().starts_with("//") && !line.contains('`');
    fs::read_to_string(file).unwrap().lines().filter(is_code).map(Into::into).collect()
}

#[test]
fn no_layer_names_one_above_it() {
    for (level, folders) in LAYERS.iter().enumerate() {
        let mut unknown: Vec<String> =
            LAYERS[level + 1..].concat().iter().map(|above| format!("crate::{above}")).collect();
        let is_below = |layer: &str| LAYERS[level + 1..].concat().contains(&layer);
        if is_below("number") {
            unknown.extend(["SplitOctonion<", "SplitOctonion:", "ZornMatrix"].map(Into::into));
        } else {
            unknown.extend(["crate::cpu", "crate::kernel", "crate::engine"].map(Into::into));
        }
        if is_below("adapter") {
            unknown.extend(LIBRARIES.map(|library| format!(" {library}::")));
        }
        if *folders == ["cpu"] {
            unknown.push("crate::algebra".into());
        }
        let files: Vec<_> =
            folders.iter().flat_map(|folder| files(&source().join(folder))).collect();
        assert!(files.len() > 3);
        // A kernel's own tests may take their expected values from a library.
        for file in files.iter().filter(|file| !file.parent().unwrap().ends_with("tests")) {
            for line in code(file) {
                assert!(!unknown.iter().any(|name| line.contains(name)), "{line} in {file:?}");
            }
        }
    }
}

/// Such as `kernel::simd`.
fn module(file: &Path) -> String {
    let path = file.strip_prefix(source()).unwrap().with_extension("");
    let names: Vec<_> =
        path.iter().map(|name| name.to_str().unwrap()).filter(|&name| name != "mod").collect();
    names.join("::")
}

/// For each file, those that it names, other than to give them to users.
fn imports() -> BTreeMap<String, BTreeSet<String>> {
    let files = files(&source());
    let modules: BTreeSet<String> = files.iter().map(|file| module(file)).collect();
    let named_by = |file: &Path| {
        let (own, code) = (module(file), code(file));
        let used = code.iter().take_while(|line| !line.starts_with("mod tests {"));
        let used = used.filter(|line| !line.starts_with("pub use"));
        let mut named = BTreeSet::new();
        for line in used {
            for path in line.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':') {
                let mut names: Vec<&str> = own.split("::").collect();
                // Within an inline module, `super` is the file itself.
                if line.starts_with(' ') && path.starts_with("super::")
                    || !["crate::", "super::", "self::"].iter().any(|start| path.starts_with(start))
                {
                    continue;
                }
                for name in path.split("::") {
                    match name {
                        "crate" => names.clear(),
                        "super" => _ = names.pop(),
                        "self" => {}
                        _ => names.push(name),
                    }
                }
                let prefixes = (1..=names.len()).rev().map(|length| names[..length].join("::"));
                named.extend(prefixes.into_iter().find(|prefix| modules.contains(prefix)));
            }
        }
        named.remove(&own);
        (own, named)
    };
    files.iter().map(|file| named_by(file)).collect()
}

#[test]
fn no_files_form_a_circle() {
    let mut imports = imports();
    assert!(imports["kernel::stack"].contains("cpu::words"));
    assert!(imports["engine::complex"].contains("engine::complex::engine"), "a re-export counts");
    // `Scalar`'s methods return an `Algorithm` and an engine, which are both written over `Scalar`.
    let scalar = imports.get_mut("scalar").unwrap();
    assert!(scalar.remove("algebra::engine") && scalar.remove("algebra::portable"));
    scalar.remove("algebra::algorithm");
    while let Some(lowest) = imports
        .keys()
        .find(|&file| imports[file].iter().all(|named| !imports.contains_key(named)))
        .cloned()
    {
        imports.remove(&lowest);
    }
    while let Some(highest) =
        imports.keys().find(|&file| imports.values().all(|named| !named.contains(file))).cloned()
    {
        imports.remove(&highest);
    }
    assert!(imports.is_empty(), "{imports:#?}");
}
