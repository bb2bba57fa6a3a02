//! `Display`.

use num_complex::Complex;
use splitoct_core::SplitOctonion;

use crate::{Degenerate, Oct, Pga, Quat, Real, Signed};

#[test]
fn units_have_the_spec_s_names_and_order() {
    assert_eq!(Quat::from([2, -3, 0, 1]).to_string(), "1 + 2*i - 3*j + 0*k");
    assert_eq!(Real(-4).to_string(), "-4");
    assert_eq!(Degenerate(-1, 2, 3).to_string(), "-1*a + 2*b + 3*c");
    // Here e0 is not the identity.
    let text = Pga(std::array::from_fn(|k| k as i32)).to_string();
    assert!(text.starts_with("0 + 1*e0 + 2*e1") && text.ends_with("14*e123 + 15*e0123"), "{text}");
}

#[test]
fn a_format_s_flags_apply() {
    let x = Quat::from([0.25, -1.0, 0.0, 1.5]);
    assert_eq!(format!("{x:*>+36.2}"), "****+1.50 + 0.25*i - 1.00*j + 0.00*k");
}

#[test]
fn split_octonions_print_alike_in_any_basis() {
    for [a, b] in [[1, -2], [-1, 2], [0, 0]] {
        let components = [a, 1, 2, -3, b, 5, 0, 7];
        let expected = SplitOctonion::from(components).to_string();
        assert_eq!(Oct(components).to_string(), expected);
        assert_eq!(Signed([1, -a, 2, -3, -b, 5, 0, 7]).to_string(), expected);
    }
}

#[test]
fn a_negated_unit_takes_any_component() {
    let text = Signed([0, i8::MIN, 0, 0, i8::MIN, 0, 0, 0]).to_string();
    assert!(text.starts_with("128 + 0*e1 + 0*e2 + 0*e3 + 128*e4"), "{text}");

    let x = Signed([0, 1, 0, 0, -2, 0, 0, 0].map(|c| Complex::new(c, c)));
    let [zero, one, two] = [0, -1, 2].map(|c| Complex::new(c, c));
    let expected = SplitOctonion::from([one, zero, zero, zero, two, zero, zero, zero]);
    assert_eq!(x.to_string().parse(), Ok(expected));
}
