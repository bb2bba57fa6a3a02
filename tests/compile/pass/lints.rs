#![deny(warnings)]
#![allow(dead_code)]

use std::marker::PhantomData;

use splitoct_core::SplitOctonionMul;

#[deprecated]
type Real = i32;

#[derive(SplitOctonionMul)]
#[deprecated = "use another"]
struct Old<T>([T; 8]);

#[derive(SplitOctonionMul)]
struct OldField {
    #[deprecated(since = "0.1.0")]
    parts: [i32; 8],
}

#[derive(SplitOctonionMul)]
#[allow(deprecated, reason = "the alias is on its way out")]
struct OldType([Real; 8]);

#[derive(SplitOctonionMul)]
struct Expected(#[expect(deprecated)] [Real; 8]);

#[derive(SplitOctonionMul)]
struct Lowercase<#[allow(non_camel_case_types)] t>([t; 8], PhantomData<t>);

#[forbid(deprecated, single_use_lifetimes, unused_lifetimes)]
mod strict {
    #[derive(splitoct_core::SplitOctonionMul)]
    pub(super) struct New(pub [i32; 8]);

    #[derive(splitoct_core::Hypercomplex)]
    #[splitoct(spec = complex, full)]
    struct Borrowing<'a>([f32; 2], std::marker::PhantomData<&'a ()>);
}

#[allow(deprecated)]
#[test]
fn runs() {
    const X: [i32; 8] = [1, 2, 0, 0, 0, 0, 0, 0];
    assert_eq!((Old(X) * Old(X)).0[0], -3);
    assert_eq!((OldField { parts: X } * OldField { parts: X }).parts[0], -3);
    assert_eq!((OldType(X) * OldType(X)).0[0], -3);
    assert_eq!((Expected(X) * Expected(X)).0[0], -3);
    assert_eq!((Lowercase(X, PhantomData) * Lowercase(X, PhantomData)).0[0], -3);
    assert_eq!((strict::New(X) * strict::New(X)).0[0], -3);
}
