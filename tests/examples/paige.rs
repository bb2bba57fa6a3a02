//! Paige's loop: the 120 vector matrices of determinant 1 over GF(2). It is the smallest simple
//! Moufang loop that is not a group.

use std::collections::BTreeMap;

use splitoct_core::ZornMatrix;
use splitoct_tests::modular::{Mod, every_eight};

type Matrix = ZornMatrix<Mod<2>>;

fn main() {
    let elements: Vec<Matrix> = every_eight()
        .map(|[a, u1, u2, u3, v1, v2, v3, b]| ZornMatrix { a, u: [u1, u2, u3], v: [v1, v2, v3], b })
        .filter(|x| x.det() == Mod(1))
        .collect();
    println!("{} elements", elements.len());

    let mut by_order: BTreeMap<u64, usize> = BTreeMap::new();
    for x in &elements {
        let order: Option<u64> = (1..=120).find(|&n| x.powu(n) == Matrix::one());
        *by_order.entry(order.expect("the loop is finite")).or_default() += 1;
    }
    println!("how many have each order: {by_order:?}");
    assert_eq!(by_order, BTreeMap::from([(1, 1), (2, 63), (3, 56)]));

    let (x, y): (Matrix, Matrix) = (elements[20], elements[70]);
    let z: &Matrix =
        elements.iter().find(|&z| (x * y) * z != x * (y * z)).expect("it is not a group");
    println!("x = {x}\ny = {y}\nz = {z}");
    println!("(x y) z = {}\nx (y z) = {}", (x * y) * z, x * (y * z));

    assert!(elements.iter().all(|z| (z * x) * (y * z) == (z * (x * y)) * z));
    println!("but (z x)(y z) = (z (x y)) z for every z");
}
