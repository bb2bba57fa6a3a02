//! Scratch crates, for what trybuild cannot do: editing files, renaming dependencies, and reading
//! the compiler's output.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub(crate) struct Project {
    pub root: PathBuf,
}

pub(crate) fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

impl Project {
    /// A workspace whose one member, `member/`, knows splitoct-core as `alias`.
    pub(crate) fn new(name: &str, alias: &str) -> Project {
        let project =
            Project { root: Path::new(env!("CARGO_TARGET_TMPDIR")).join("projects").join(name) };
        let _ = fs::remove_dir_all(&project.root);
        let core = repository().join("splitoct-core");
        project.write(
            "Cargo.toml",
            &format!(
                "[package]\nname = '{name}'\nedition = '2024'\n[dependencies]\nwide = '1'\n\
                 {alias} = {{ package = 'splitoct-core', path = '{}', features = ['wide'] }}",
                core.display(),
            ),
        );
        fs::write(
            project.root.join("Cargo.toml"),
            "[workspace]\nmembers = ['member']\nresolver = '3'",
        )
        .unwrap();
        fs::copy(repository().join("Cargo.lock"), project.root.join("Cargo.lock")).unwrap();
        project
    }

    pub(crate) fn write(&self, path: &str, text: &str) {
        let path = self.root.join("member").join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Standard output, or standard error if cargo fails.
    pub(crate) fn cargo(&self, arguments: &[&str]) -> Result<String, String> {
        let output = Command::new(env!("CARGO"))
            .args(["--offline", "--quiet", "--color=never"])
            .args(arguments)
            .current_dir(&self.root)
            .env("CARGO_TARGET_DIR", self.root.with_file_name("target"))
            // Only this lets a stable compiler print an expansion.
            .env("RUSTC_BOOTSTRAP", "expansion")
            .output()
            .unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
    }
}
