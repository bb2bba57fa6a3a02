//! The layers of splitoct-core import one way.

use std::fs;
use std::path::Path;

const LAYERS: [&str; 5] = ["scalar", "kernel", "adapter", "number", "batch"];
const LIBRARIES: [&str; 7] =
    ["ark_ff", "ff", "num_bigint", "num_complex", "num_rational", "rug", "wide"];

/// Every line under `path` that is not a comment or a message.
fn code(path: &Path) -> Vec<String> {
    if path.is_dir() {
        return fs::read_dir(path)
            .unwrap()
            .flat_map(|entry| code(&entry.unwrap().path()))
            .collect();
    }
    let is_code = |line: &&str| !line.trim_start().starts_with("//") && !line.contains('`');
    let text = fs::read_to_string(path).unwrap();
    text.lines().filter(is_code).map(|line| format!("{line} // {}", path.display())).collect()
}

#[test]
fn no_layer_names_one_above_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../splitoct-core/src");
    for (level, layer) in LAYERS.iter().enumerate() {
        let mut unknown: Vec<String> =
            LAYERS[level + 1..].iter().map(|above| format!("crate::{above}")).collect();
        if level < 3 {
            unknown.extend(["SplitOctonion<", "SplitOctonion:", "ZornMatrix"].map(Into::into));
        } else {
            unknown.push("crate::kernel".into());
        }
        if level < 2 {
            unknown.extend(LIBRARIES.map(|library| format!(" {library}::")));
        }
        let lines = code(&source.join(layer));
        assert!(lines.len() > 100);
        for line in lines {
            assert!(!unknown.iter().any(|name| line.contains(name)), "{line}");
        }
    }
}
