//! The specs that ship in this crate, by name.

macro_rules! specs {
    ($($name:ident),*) => {
        specs![$("" $name),*]
    };
    ($($folder:literal $name:ident),* $(,)?) => {
        &[$((stringify!($name), include_str!(concat!("../specs/", $folder, stringify!($name), ".splitoct")))),*]
    };
}

type Shelf = &'static [(&'static str, &'static str)];

/// Products of split-octonions. The first is the default.
pub(crate) const ALGORITHMS: Shelf =
    specs![cariow, schoolbook, zorn, rank22, rank21, rank22_81, rank21_88];
/// Squares of split-octonions.
pub(crate) const SQUARES: Shelf = specs![square, square_plain];
/// Other algebras, each with the best decomposition that the search has found.
pub(crate) const ALGEBRAS: Shelf = specs![
    "algebras/" complex,
    "algebras/" quaternion,
    "algebras/" split_quaternion,
    "algebras/" dual_quaternion,
    "algebras/" octonion,
    "algebras/" sedenion,
    "algebras/" spacetime,
    "algebras/" pga3,
];
/// What `use` can name.
pub(crate) const LIBRARIES: Shelf = specs![split_octonion, zorn_basis];

pub(crate) fn find(shelf: Shelf, name: &str) -> Option<&'static str> {
    shelf.iter().find(|(known, _)| *known == name).map(|(_, text)| *text)
}
