//! Inputs that have broken other hypercomplex libraries, in every unit and on both floats.

macro_rules! edge_cases {
    ($float:ident, huge = $huge:expr) => {
        mod $float {
            use std::$float::consts::{LN_2, PI};

            use splitoct_core::SplitOctonion;

            type Number = SplitOctonion<$float>;

            /// Its square overflows.
            const HUGE: $float = $huge;
            const CIRCULAR: [usize; 3] = [1, 2, 3];
            const SPLIT: [usize; 4] = [4, 5, 6, 7];

            fn e(index: usize) -> Number {
                Number::unit(index)
            }

            fn real(re: $float) -> Number {
                Number::from_real(re)
            }

            fn with(re: $float, unit: usize, size: $float) -> Number {
                let mut x = real(re);
                x[unit] = size;
                x
            }

            /// Each component by itself.
            #[track_caller]
            fn assert_close(got: impl Into<Option<Number>>, expected: Number) {
                let got = got.into().unwrap();
                let close = |k: usize| {
                    got[k] == expected[k]
                        || (got[k] / expected[k] - 1.0).abs() < 32.0 * $float::EPSILON
                };
                assert!((0..8).all(close), "got {got:e}\nnot {expected:e}");
            }

            #[test]
            fn a_norm_out_of_range_does_not_spoil_division() {
                for scale in [HUGE, 1.0 / HUGE] {
                    for k in SPLIT {
                        let x = with(2.0, k, 1.0) * scale;
                        assert_eq!((x / x, x.left_div(&x)), (e(0), Some(e(0))));
                        assert_close(x.inverse(), with(2.0, k, -1.0) / 3.0 / scale);
                    }
                    for k in CIRCULAR {
                        assert_close((e(k) * scale).inverse(), -e(k) / scale);
                    }
                }
                let least = with(2.0, 4, 1.0) * $float::from_bits(1);
                assert_eq!(least / least, e(0));
                assert_eq!(with(HUGE, 1, 1.0 / HUGE) / e(0), with(HUGE, 1, 1.0 / HUGE));
            }

            #[test]
            fn the_norm_survives_cancellation() {
                let big = (1_u64 << ($float::MANTISSA_DIGITS / 2 + 1)) as $float;
                for k in SPLIT {
                    let x = with(big + 1.0, k, big);
                    assert_eq!((x.norm_sqr(), x / x), (2.0 * big + 1.0, e(0)));
                    assert_eq!((with(HUGE, k, -HUGE) + e(2) * 3.0).norm_sqr(), 9.0);
                    assert_eq!(
                        (with($float::MAX, 4, $float::MAX) + e(k % 3 + 5) / 4.0).norm_sqr(),
                        -0.0625
                    );
                }
                assert_eq!(
                    [real(HUGE), e(5) * HUGE, real(1.0 / HUGE)].map(|x| x.norm_sqr()),
                    [$float::INFINITY, -$float::INFINITY, 0.0]
                );
                assert!(real($float::NAN).norm_sqr().is_nan());
            }

            #[test]
            fn zero_divisors_have_no_inverse() {
                for (k, scale) in SPLIT.into_iter().zip([1.0, 0.1, HUGE, 1.0 / HUGE]) {
                    let x = with(1.0, k, 1.0) * scale;
                    assert_eq!(
                        [x.inverse(), e(0).right_div(&x), x.powf(-1.0), x.powf(-0.5), x.ln()],
                        [None; 5]
                    );
                    assert_eq!(with(1.0, k, 1.0) * with(1.0, k, -1.0), real(0.0));
                }
                assert_eq!(real(0.0).inverse(), None);
            }

            #[test]
            fn exp_at_its_removable_singularities() {
                assert_eq!(real(0.0).exp(), e(0));
                for (i, k) in CIRCULAR.into_iter().flat_map(|i| SPLIT.map(|k| (i, k))) {
                    for null in [e(i) + e(k), (e(i) - e(k)) * HUGE] {
                        assert_eq!((null.exp(), null.sin(), null.cosh()), (null + 1.0, null, e(0)));
                        assert_eq!((null + 1.0).ln(), Some(null));
                    }
                    assert_eq!((e(i) / HUGE).exp(), with(1.0, i, 1.0 / HUGE));
                }
            }

            #[test]
            fn exp_of_huge_arguments() {
                for i in CIRCULAR {
                    assert_close(real((e(i) * HUGE).exp().norm_sqr()), e(0));
                    assert_eq!(with(-$float::INFINITY, i, $float::INFINITY).exp(), real(0.0));
                }
                assert_close(real(((e(1) + e(2)) * $float::MAX).exp().norm_sqr()), e(0));
                for k in SPLIT {
                    assert_close(with(-800.0, k, 800.0).exp(), with(0.5, k, 0.5));
                    assert_close(with(-HUGE, k, -HUGE).exp(), with(0.5, k, -0.5));
                }
                assert_eq!(real($float::INFINITY).exp(), real($float::INFINITY));
                assert!(with(0.0, 3, $float::NAN).exp()[0].is_nan());
            }

            #[test]
            fn a_factor_may_overflow_where_the_result_does_not() {
                let a = $float::MAX.ln().ceil() + 2.0;
                let expected = (a / 2.0).exp() / HUGE * (a / 2.0).exp();
                let x = with(a, 1, 1.0 / HUGE);
                assert_close(real(x.exp()[1]), real(expected));
                assert_close(real(x.cosh()[1]), real(expected / 2.0));
                assert_close(real((e(1) * a + 1.0 / HUGE).sin()[0]), real(expected / 2.0));
            }

            #[test]
            fn the_negative_axis_uses_e1() {
                assert_eq!(
                    (real(-1.0).ln(), real(-4.0).sqrt()),
                    (Some(e(1) * PI), Some(e(1) * 2.0))
                );
                assert_close(real(-8.0).powf(1.0 / 3.0), with(1.0, 1, (3.0 as $float).sqrt()));
                for i in CIRCULAR {
                    assert_close(with(-2.0, i, -1.0 / HUGE).ln(), with(LN_2, i, -PI));
                    assert_close(with(-4.0, i, 1.0 / HUGE).sqrt(), with(0.25 / HUGE, i, 2.0));
                }
            }

            #[test]
            fn what_has_no_logarithm_or_root() {
                for k in SPLIT {
                    for x in [
                        e(k),
                        with(-2.0, k, 1.0),
                        with(1.0, k, 2.0),
                        with(-1.0, k, 1.0),
                        e(1) + e(k),
                        e(1) + e(k) - 1.0,
                    ] {
                        assert_eq!([x.ln(), x.sqrt(), x.powf(0.5)], [None; 3], "{x}");
                    }
                    assert_eq!(
                        [with(2.0, k, 2.0).sqrt(), with(2.0, k, 2.0).powf(0.5)],
                        [Some(with(1.0, k, 1.0)); 2]
                    );
                }
                assert_eq!(
                    [real(0.0).ln(), real(0.0).sqrt(), real(0.0).powf(0.5)],
                    [None, Some(real(0.0)), Some(real(0.0))]
                );
            }

            #[test]
            fn logarithms_and_roots_at_the_ends_of_the_range() {
                for scale in [$float::MAX / 8.0, HUGE, 1.0 / HUGE] {
                    for (x, root) in [
                        (with(3.0, 2, 4.0), with(2.0, 2, 1.0)),
                        (with(5.0, 6, 4.0), with(2.0, 6, 1.0)),
                    ] {
                        assert_close((x * scale).sqrt(), root * scale.sqrt());
                        assert_close((x * scale).powf(0.5), root * scale.sqrt());
                        assert_close((x * scale).ln(), x.ln().unwrap() + scale.ln());
                    }
                }
                assert_close(with(1.0, 1, 1e-10).ln(), with(0.5e-20, 1, 1e-10));
            }

            #[test]
            fn infinities() {
                let infinity = $float::INFINITY;
                for k in 0..8 {
                    let x = with(1.0, k, infinity);
                    assert_eq!((x.inverse(), 2.0 / x), (Some(real(0.0)), real(0.0)));
                    assert!(!x.is_finite() && !x.is_nan() && e(k).is_finite() && (x - x).is_nan());
                }
                assert_eq!(
                    [0.5, 1.0, 2.0].map(|a| real(a).powf(infinity)),
                    [0.0, 1.0, infinity].map(|a| Some(real(a)))
                );
            }

            #[test]
            fn half_powers_of_negative_reals_are_purely_imaginary() {
                for (p, size) in [(0.5, 2.0), (1.5, -8.0), (2.5, 32.0), (-0.5, -0.5), (-1.5, 0.125)]
                {
                    assert_eq!(real(-4.0).powf(p), Some(e(1) * size));
                }
                assert_eq!(real(-HUGE).powf(2.5), Some(with(0.0, 1, $float::INFINITY)));
            }

            #[test]
            fn powers() {
                assert_eq!(real(4.0).powf(0.5), Some(real(2.0)));
                for k in 1..8 {
                    assert_eq!((e(k).powi(i32::MIN), e(k).powf(1e20)), (e(0), Some(e(0))));
                }
                // Whole exponents need no logarithm.
                for x in [
                    e(2) * 2.0,
                    e(5) * 2.0,
                    with(1.0, 4, 2.0),
                    with(-1.0, 7, 2.0),
                    with(-3.0, 4, 1.0),
                    with(-2.0, 1, 1.0),
                    with(-1.0, 4, 1.0),
                    e(1) + e(4),
                    real(-2.0),
                ] {
                    for n in [-7, -6, -5, -1, 0, 2, 5, 6, 7] {
                        match x.checked_powi(n) {
                            Some(power) => assert_close(x.powf(n as $float), power),
                            None => assert_eq!(x.powf(n as $float), None),
                        }
                    }
                }
                assert_eq!(((e(1) + e(4)) * HUGE).powf(2.0), Some(real(0.0)));
            }
        }
    };
}

edge_cases!(f64, huge = 1e200);
edge_cases!(f32, huge = 1e25);
