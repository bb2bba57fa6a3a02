//! The emitter's output for small programs, token for token.

use proc_macro2::{TokenStream, TokenTree};
use quote::{format_ident, quote};
use splitoct_spec::Spec;

use crate::derive::order::advice;
use crate::emit::{self, Passing, Values};
use crate::stage::Stages;
use crate::unrolled;

#[track_caller]
fn assert_tokens(actual: TokenStream, expected: TokenStream) {
    let bare = |tokens: TokenStream| tokens.to_string().replace(' ', "").replace(';', ";\n");
    assert_eq!(bare(actual), bare(expected));
}

fn spec(rest: &str) -> Spec {
    Spec::parse("test", format!("splitoct 1\n{rest}").as_bytes()).unwrap()
}

#[test]
fn a_temporary_is_borrowed_until_its_last_use() {
    let text = "basis 1 i\ntable\n1 i\ni -1\nend\nm = x * b\ny = (m0 - m1, (x0 + x1) * (b0 + b1) - m0 - m1)";
    let program = spec(text).compile().unwrap();
    assert_tokens(
        emit::body(&program, Values::Scalar),
        quote! {
            let [x0, x1] = x;
            let [b0, b1] = b;
            let m0: T = T::mul_ref_ref(x0, b0);
            let m1: T = T::mul_ref_ref(x1, b1);
            let t2: T = T::sub_ref_ref(&m0, &m1);
            let t3: T = T::add_ref_ref(x0, x1);
            let t4: T = T::add_ref_ref(b0, b1);
            let t5: T = T::mul_val_val(t3, t4);
            let t6: T = T::sub_val_val(t5, m0);
            let t7: T = T::sub_val_val(t6, m1);
            [t2, t7]
        },
    );
    let names = emit::names(&program);
    assert_tokens(quote!(#(#names),*), quote!(x0, x1, b0, b1, m0, m1, t2, t3, t4, t5, t6, t7));
}

#[test]
fn only_a_sum_swaps_its_operands() {
    let text = "basis u\ntable\nu\nend\nd = b - (b + b)\nm = x * d\ns = m + m\ny = (m - s) / 2 + x * (b + (b + b)) / 2 + m";
    assert_tokens(
        emit::body(&spec(text).compile().unwrap(), Values::Scalar),
        quote! {
            let [x0] = x;
            let [b0] = b;
            let t0: T = T::add_ref_ref(b0, b0);
            let d: T = T::sub_ref_val(b0, t0);
            let m: T = T::mul_ref_val(x0, d);
            let s: T = T::add_ref_ref(&m, &m);
            let t4: T = T::sub_ref_val(&m, s);
            let t5: T = T::add_ref_ref(b0, b0);
            let t6: T = T::add_val_ref(t5, b0);
            let t7: T = T::mul_ref_val(x0, t6);
            let t8: T = T::add_val_val(t4, t7);
            let t9: T = T::times_pow2(m, 1);
            let t10: T = T::add_val_val(t8, t9);
            let t11: T = T::over_pow2(t10, 1);
            [t11]
        },
    );
}

#[test]
fn a_value_that_is_needed_twice_is_cloned_or_borrowed() {
    let text = "basis u v w\ntable\n-2*u-2*v 0 0\n0 0 0\n0 0 0\nend\nm = x0 * b0\nv = -(m + m)\ny = (v, v, 0)";
    assert_tokens(
        emit::body(&spec(text).compile().unwrap(), Values::Scalar),
        quote! {
            let [x0, x1, x2] = x;
            let [b0, b1, b2] = b;
            let m: T = T::mul_ref_ref(x0, b0);
            let t1: T = T::add_ref_ref(&m, &m);
            let v: T = T::neg_val(t1);
            let t3: T = T::zero_like(x0);
            [::core::clone::Clone::clone(&v), v, t3]
        },
    );
}

#[test]
fn an_arithmetic_takes_a_product_that_only_a_sum_needs_with_that_sum() {
    let text =
        "basis 1 i\ntable\n1 i\ni -1\nend\nm = x1 * b0\ny = (x0 * b0 - x1 * b1, m + x0 * b1)";
    let program = spec(text).compile().unwrap();
    let function = unrolled::function(&format_ident!("product"), 0, &Stages::of(&program));
    let Some(TokenTree::Group(body)) = function.into_iter().last() else { panic!("no body") };
    assert_tokens(
        body.stream(),
        quote! {
            let [__x0, __x1] = x;
            let [__b0, __b1] = b;
            let __y0 = <R as Arithmetic>::mul_ref_ref(__r, __x0, __b0);
            let __y0 = <R as Arithmetic>::sub_product(__r, __y0, __x1, __b1);
            let __y1 = <R as Arithmetic>::mul_ref_ref(__r, __x1, __b0);
            let __y1 = <R as Arithmetic>::add_product(__r, __y1, __x0, __b1);
            [R::output(__r, __y0, 0u32), R::output(__r, __y1, 0u32)]
        },
    );
}

#[test]
fn signatures() {
    let ((array, result), (fields, _)) =
        (emit::signature(Passing::Array, 4), emit::signature(Passing::Fields, 4));
    assert_tokens(quote!(#array, #fields, #result), quote!(&[T; 4], [&T; 4], [T; 4]));
}

#[test]
fn only_plain_evidence_of_another_order_gets_a_warning() {
    for (algebra, fields, basis) in [
        ("quaternion", "x y z w", Some("[i, j, k, 1])]`;")),
        ("quaternion", "x y z t", Some("[i, j, k, 1])]`;")),
        ("quaternion", "w z y x", Some("[1, k, j, i])]`;")),
        ("quaternion", "i j k r", Some("[i, j, k, 1])]`;")),
        ("quaternion", "a b c scalar", Some("[i, j, k, 1])]`, and check")),
        ("complex", "im1 real", Some("[i, 1])]`;")),
        ("octonion", "e0 e1 e2 e4 e3 e5 e6 e7", Some("[e0, e1, e2, e4, e3, e5, e6, e7]")),
        ("quaternion", "w x y z", None),
        ("quaternion", "re i j k", None),
        ("quaternion", "a b c d", None),
        ("quaternion", "x y u v", None),
        ("quaternion", "h m i n", None),
        ("complex", "x y", None),
        ("octonion", "e1 e2 e3 e4 e5 e6 e7 e8", None),
    ] {
        let names: Vec<String> = fields.split(' ').map(Into::into).collect();
        let note = advice(&names, Spec::algebra(algebra).unwrap().table()).map(|(_, note)| note);
        assert_eq!(note.is_some(), basis.is_some(), "{fields}: {note:?}");
        assert!(note.zip(basis).is_none_or(|(note, basis)| note.contains(basis)), "{fields}");
    }
}
