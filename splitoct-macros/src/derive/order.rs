//! Warns where the names of a struct's fields suggest another order than that of the units.

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;
use splitoct_spec::Table;
use syn::ext::IdentExt;
use syn::{Ident, Member};

use crate::layout::Field;

const REAL_PARTS: [&str; 4] = ["w", "re", "real", "scalar"];
const AXES: [(&str, &str); 3] = [("x", "i"), ("y", "j"), ("z", "k")];

/// A stable compiler lets a macro warn only by using something deprecated.
pub(super) fn warning(fields: &[Field<'_>], table: &Table) -> Option<TokenStream> {
    let (mut idents, mut names): (Vec<&Ident>, Vec<String>) = (Vec::new(), Vec::new());
    for field in fields {
        let Member::Named(ident) = &field.member else { return None };
        idents.push(ident);
        names.push(ident.unraw().to_string());
    }
    let (place, note): (usize, String) = advice(&names, table)?;
    let span: Span = idents[place].span();
    Some(quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #note)]
            const FIELD_ORDER: () = ();
            FIELD_ORDER
        };
    })
}

/// The first field that is out of place, and what to say, if the names are plain evidence.
pub(crate) fn advice(names: &[String], table: &Table) -> Option<(usize, String)> {
    let meant: Vec<Option<usize>> = meant_units(names, table);
    let is_misplaced = |place: &usize| meant[*place].is_some_and(|unit| unit != *place);
    let first: usize = (0..names.len()).find(is_misplaced)?;
    let unknown: Vec<usize> = (0..names.len()).filter(|&place| meant[place].is_none()).collect();
    // Names that keep the units' order may only count from elsewhere, as e1 to e8 do.
    let is_evidence: bool = !meant.iter().flatten().is_sorted()
        || (0..names.len()).filter(is_misplaced).any(|place| REAL_PARTS.contains(&&*names[place]))
        || matches!(unknown[..], [only] if !names[only].ends_with(char::is_numeric));
    let mut unclaimed = (0..names.len()).filter(|&unit| !meant.contains(&Some(unit)));
    let mut basis: Vec<String> = Vec::new();
    for unit in &meant {
        let name: &str = &table.names()[unit.or_else(|| unclaimed.next())?];
        let is_bare: bool = name == "1" || name.is_ascii();
        basis.push(if is_bare { name.to_owned() } else { format!("{name:?}") });
    }
    let note: String = format!(
        "the fields stand for {} in that order, so `{}` stands for {}; to follow their names, add \
         `#[splitoct(basis = [{}])]`{}; any `basis` silences this",
        table.names().join(", "),
        names[first],
        table.names()[first],
        basis.join(", "),
        if unknown.len() > 1 { ", and check it where a name is no unit's" } else { "" },
    );
    is_evidence.then_some((first, note))
}

/// The unit that each name suggests, unless an earlier name has it.
fn meant_units(names: &[String], table: &Table) -> Vec<Option<usize>> {
    let has_axes: bool = AXES.iter().all(|(axis, unit)| {
        names.iter().any(|name| name == axis) && table.unit_named(unit).is_some()
    });
    let mut meant: Vec<Option<usize>> = Vec::new();
    for name in names {
        let alias: &str = match AXES.iter().find(|(axis, _)| axis == name) {
            Some((_, unit)) if has_axes => unit,
            _ if REAL_PARTS.contains(&name.as_str()) => "1",
            _ => name,
        };
        let unit: Option<usize> = table.unit_named(name).or_else(|| table.unit_named(alias));
        meant.push(unit.filter(|_| !meant.contains(&unit)));
    }
    meant
}
