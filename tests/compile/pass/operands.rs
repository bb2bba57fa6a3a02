use std::hint::black_box;

use splitoct_core::splitoct_mul;

fn e(index: usize) -> [i32; 8] {
    std::array::from_fn(|k| i32::from(k == index))
}

fn first<A, B>(a: A, _: B) -> A {
    a
}

struct P<A, B>(A, B);

impl<A, B> P<A, B> {
    const E1: [i32; 8] = [0, 1, 0, 0, 0, 0, 0, 0];
    const TWO: usize = 2;
}

type Same<T, const N: usize> = [T; N];

macro_rules! times_e2 {
    ($x:expr) => {
        splitoct_mul!($x, e(2))
    };
}

fn fallible(x: Option<[i32; 8]>) -> Option<[i32; 8]> {
    Some(splitoct_mul!(x?, e(2),))
}

#[test]
fn runs() {
    let mut calls = 0;
    let mut next = || {
        calls += 1;
        e(calls)
    };
    assert_eq!(splitoct_mul!(next(), next()), e(3));
    assert_eq!(calls, 2);

    let (mut x, p) = (e(1), &e(1));
    assert_eq!(times_e2!(*p), e(3));
    assert_eq!(times_e2!(if calls == 2 { x } else { e(0) }), e(3));
    assert_eq!(splitoct_mul!(black_box(p), &e(2), algorithm = rank21,), e(3));
    assert_eq!(splitoct_mul!(first::<[i32; 8], u8>(x, 0), e(2)), e(3));
    assert_eq!(splitoct_mul!(<[i32; 8] as Clone>::clone(&x), if 1 << 1 < calls { x } else { e(2) }), e(3));
    assert_eq!(splitoct_mul!(first::<_, Option<fn() -> u8>>(x, None), e(2)), e(3));
    assert_eq!(splitoct_mul!(<P<u8, u8>>::E1, match <P<u8, u8>>::TWO { k => e(k) }), e(3));
    assert_eq!(splitoct_mul!(if 1 < <P<u8, u8>>::TWO { x } else { e(0) }, &e(2) as &Same<i32, 8>), e(3));
    assert_eq!(splitoct_mul!(splitoct_mul!(x, e(2)), x), e(2));
    assert_eq!((fallible(Some(x)), fallible(None)), (Some(e(3)), None));
    x = splitoct_mul!(&mut x, e(2));
    assert_eq!(x, e(3));
}
