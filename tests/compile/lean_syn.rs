//! The macros as users build them. In this workspace, other crates turn on syn's `full` feature.

use crate::project::{Project, check};

const MAIN: &str = r#"
#![deny(warnings)]
#![allow(unused_braces, unused_parens)]

use std::marker::PhantomData;

use splitoct_core::{SplitOctonionMul, splitoct_mul};

type Parts<T, const N: usize> = [T; N];
trait Sized8<const N: usize> {}
impl Sized8<8> for i32 {}

const X: [i32; 8] = [1, 2, 0, 0, 0, 0, 0, 0];

macro_rules! lengths {
    ($({ $($length:tt)* })*) => {$({
        #[derive(SplitOctonionMul)]
        struct Length([i32; $($length)*]);
        #[derive(SplitOctonionMul)]
        struct Argument(Parts<i32, { $($length)* }>);
        #[derive(SplitOctonionMul)]
        struct Everywhere<T: Sized8<{ $($length)* }>, const N: usize = { $($length)* }>
        where
            [u8; $($length)*]: Copy,
        {
            parts: [T; N],
            marker: PhantomData<fn([[u8; $($length)*]; 2])>,
        }
        let everywhere: Everywhere<i32> = Everywhere { parts: X, marker: PhantomData };
        assert_eq!((Length(X) * Length(X)).0[0], -3);
        assert_eq!((Argument(X) * Argument(X)).0[0], -3);
        assert_eq!((&everywhere * &everywhere).parts[0], -3);
        assert_eq!(splitoct_mul!(<[i32; $($length)*]>::clone(&X), X)[0], -3);
        fragments!($($length)*, { $($length)* }, [i32; $($length)*]);
    })*};
}

macro_rules! fragments {
    ($length:expr, $block:block, $array:ty) => {
        #[derive(SplitOctonionMul)]
        struct OfExpr(PhantomData<Parts<u8, $block>>, [i32; $length]);
        #[derive(SplitOctonionMul)]
        struct OfType(PhantomData<$array>, $array);
        assert_eq!((OfExpr(PhantomData, X) * OfExpr(PhantomData, X)).1[0], -3);
        assert_eq!((OfType(PhantomData, X) * OfType(PhantomData, X)).1[0], -3);
    };
}

macro_rules! derived {
    ($item:item) => {
        #[derive(SplitOctonionMul)]
        $item
    };
}
derived!(struct OfItem<T> where T: Copy, { parts: [T; const { 8 }] });

fn main() {
    assert_eq!((OfItem { parts: X } * OfItem { parts: X }).parts[0], -3);
    lengths! {
        { 8 }
        { 4 + 4 }
        { const { 8 } }
        { { let half = 4; 2 * half } }
        { if cfg!(unix) { 8 } else { 1 << 3 } }
        { match 3 { 3 => 8, _ => 0 } }
        { [0_u8; 8].len() }
        { (8, 9).0 }
    }
}
"#;

#[test]
fn any_constant_expression_is_read_without_syns_full_grammar() {
    let project = Project::new("lean_syn", "splitoct_core");
    project.write("src/main.rs", MAIN);
    let features = project.cargo(&["tree", "--edges=features", "--invert=syn"]).unwrap();
    assert!(features.contains(r#"syn feature "derive""#), "{features}");
    assert!(!features.contains(r#"syn feature "full""#), "{features}");
    project.cargo(&["run"]).unwrap_or_else(|report| panic!("{report}"));

    for (item, wanted) in [
        ("struct O([f64; const { 7 }]);", "is not an array of 8 components"),
        (
            "#[repr(u8)] enum O { A { x: [u8; const { 1 }] } = const { 1 }, B }",
            "an enum cannot derive",
        ),
    ] {
        let found = check("lean", &format!("#[derive(splitoct_core::SplitOctonionMul)] {item}"));
        assert!(matches!(&found[..], [error] if error.rendered.contains(wanted)), "{found:?}");
    }
}
