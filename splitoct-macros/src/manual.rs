//! Turns the pages of the manual into modules of splitoct-core's rustdoc, so that both have one source.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use proc_macro2::TokenStream;
use quote::quote;

/// A module for each name, from the page of that name.
pub(crate) fn modules(names: TokenStream) -> io::Result<TokenStream> {
    let root: PathBuf = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into();
    // The crate's own folder is a symbolic link, which a checkout on Windows may lack.
    let folder: PathBuf = root.join(if root.join("docs").is_dir() { "docs" } else { "../docs" });
    let mut modules: TokenStream = TokenStream::new();
    for name in names {
        let file: PathBuf = folder.join(name.to_string().replace('_', "-") + ".md");
        let (page, file) =
            (relinked(&fs::read_to_string(&file)?, &folder)?, file.to_string_lossy());
        // The compiler watches a file that it includes.
        modules
            .extend(quote!(#[doc = #page] pub mod #name { const _: &str = include_str!(#file); }));
    }
    Ok(modules)
}

/// A link to a page leads to its module, and a picture is embedded. A link to another file of the
/// repository becomes plain text, since the reader may not have it.
fn relinked(mut rest: &str, folder: &Path) -> io::Result<String> {
    let mut page: String = String::new();
    while let Some((before, (target, after))) =
        rest.split_once("](").and_then(|(before, link)| Some((before, link.split_once(')')?)))
    {
        page += before;
        if let (true, Some(bracket)) = (target.starts_with("../"), page.rfind('[')) {
            page.remove(bracket);
        } else if let Some((name, section)) = target.split_once(".md") {
            page += &format!("](crate::manual::{}{section})", name.replace('-', "_"));
        } else if target.ends_with(".svg") {
            page += "](data:image/svg+xml,";
            for byte in fs::read(folder.join(target))? {
                page += &if byte.is_ascii_alphanumeric() {
                    char::from(byte).into()
                } else {
                    format!("%{byte:02x}")
                };
            }
            page += ")";
        } else {
            page += &format!("]({target})");
        }
        rest = after;
    }
    Ok(page + rest)
}
