//! The compiler, run on scratch crates. All of them share one build of splitoct-core, as a user has it.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use serde_json::Value;

/// The dependencies have the release profile's settings, for the test that reads assembly. They are
/// nearly all generic, so that costs little.
const WORKSPACE: &str = "
[workspace]
members = ['member']
resolver = '3'
[profile.dev]
debug = false
opt-level = 3
debug-assertions = false
overflow-checks = false
";

/// The arguments that give rustc those dependencies.
static EXTERNS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let project = Project::new("dependencies", "splitoct_core");
    project.write("src/lib.rs", "");
    let built = project.cargo(&["build", "--message-format=json"]).unwrap();
    let messages: Vec<Value> = built.lines().map(|line| line.parse().unwrap()).collect();
    let mut arguments = vec![format!("-Ldependency={}/target/debug/deps", scratch().display())];
    for name in ["splitoct_core", "wide"] {
        let library = messages.iter().find(|message| message["target"]["name"] == name).unwrap();
        arguments.push(format!("--extern={name}={}", library["filenames"][0].as_str().unwrap()));
    }
    arguments
});

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects")
}

/// Compiles a library without Cargo.
pub(crate) fn rustc(name: &str, source: &str, arguments: &[&str]) -> Result<String, String> {
    let (externs, file) = (&*EXTERNS, format!("{name}.rs"));
    fs::write(scratch().join(&file), source).unwrap();
    run(Command::new(env::var_os("RUSTC").unwrap_or("rustc".into()))
        .args([&file, "--edition=2024", "--crate-type=lib"])
        .args(externs)
        .args(arguments)
        .current_dir(scratch())
        // Only this lets a stable compiler print an expansion. It also rewords some messages.
        .env("RUSTC_BOOTSTRAP", if arguments[0].starts_with("-Z") { "1" } else { "0" }))
}

#[derive(Debug)]
pub(crate) struct Diagnostic {
    /// The line and the column.
    pub place: (usize, usize),
    pub rendered: String,
}

/// Every error and warning that a library's source gets.
pub(crate) fn check(name: &str, source: &str) -> Vec<Diagnostic> {
    let (Ok(report) | Err(report)) =
        rustc(name, source, &["--emit=metadata", "--error-format=json"]);
    let diagnostic = |message: Value| {
        let span = message["spans"].as_array()?.iter().find(|span| span["is_primary"] == true)?;
        let number = |key: &str| span[key].as_u64().unwrap() as usize;
        let rendered = message["rendered"].as_str()?.to_owned();
        Some(Diagnostic { place: (number("line_start"), number("column_start")), rendered })
    };
    report.lines().filter_map(|line| diagnostic(line.parse().expect(&report))).collect()
}

/// A crate that Cargo builds, for tests that edit files or rename a dependency.
pub(crate) struct Project {
    root: PathBuf,
}

impl Project {
    /// A workspace whose one member, `member/`, knows splitoct-core as `alias`.
    pub(crate) fn new(name: &str, alias: &str) -> Project {
        let project = Project { root: scratch().join(name) };
        let _ = fs::remove_dir_all(&project.root);
        project.write(
            "Cargo.toml",
            &format!(
                "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\nwide = '*'\n\
                 {alias} = {{ package = 'splitoct-core', path = '{}', features = ['wide'] }}",
                repository().join("splitoct-core").display(),
            ),
        );
        let workspace = format!("{WORKSPACE}package.{name}.opt-level = 0");
        fs::write(project.root.join("Cargo.toml"), workspace).unwrap();
        fs::copy(repository().join("Cargo.lock"), project.root.join("Cargo.lock")).unwrap();
        project
    }

    pub(crate) fn write(&self, path: &str, text: &str) {
        let path = self.root.join("member").join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub(crate) fn cargo(&self, arguments: &[&str]) -> Result<String, String> {
        run(Command::new(env!("CARGO"))
            .args(["--offline", "--quiet", "--color=never"])
            .args(arguments)
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", scratch().join("target"))
            .env("CARGO_INCREMENTAL", "0"))
    }
}

/// Standard output, or standard error if the command fails or prints nothing else.
fn run(command: &mut Command) -> Result<String, String> {
    let output = command.output().unwrap();
    let has_result = output.status.success() && !output.stdout.is_empty();
    let text = String::from_utf8(if has_result { output.stdout } else { output.stderr }).unwrap();
    if output.status.success() { Ok(text) } else { Err(text) }
}
