//! The split Albert algebra: 3×3 Hermitian matrices of split-octonions under `(A B + B A) / 2`.
//!
//! It is the exceptional Jordan algebra whose automorphisms are the split group F4. The Jordan
//! identity holds for 3×3 matrices, and fails for 4×4 ones.

use approx_05::{assert_relative_eq, relative_eq};
use nalgebra::SMatrix;
use splitoct_core::SplitOctonion;
use splitoct_tests::sample::{self, Random};

type Number = SplitOctonion<f64>;
type Matrix<const N: usize> = SMatrix<Number, N, N>;

fn hermitian<const N: usize>(random: &mut Random) -> Matrix<N> {
    let any: Matrix<N> = Matrix::from_fn(|_, _| sample::eight(random, sample::float).into());
    any + any.transpose().map(|x| x.conj())
}

fn jordan<const N: usize>(a: Matrix<N>, b: Matrix<N>) -> Matrix<N> {
    (a * b + b * a).map(|x| x / 2.0)
}

/// Both sides of `(A ∘ B) ∘ A² = A ∘ (B ∘ A²)`.
fn sides<const N: usize>(random: &mut Random) -> (Matrix<N>, Matrix<N>) {
    let (a, b): (Matrix<N>, Matrix<N>) = (hermitian(random), hermitian(random));
    (jordan(jordan(a, b), jordan(a, a)), jordan(a, jordan(b, jordan(a, a))))
}

fn main() {
    let random: &mut Random = &mut sample::seeded();

    let (left, right) = sides::<3>(random);
    println!("3×3, entry (0, 1) of each side:\n{:.4}\n{:.4}", left[(0, 1)], right[(0, 1)]);
    assert_relative_eq!(left, right, epsilon = 1e-11);

    let (left, right) = sides::<4>(random);
    println!("4×4:\n{:.4}\n{:.4}", left[(0, 1)], right[(0, 1)]);
    assert!(!relative_eq!(left, right, epsilon = 1e-3));
}
