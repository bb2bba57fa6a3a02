//! What generated code and `SplitOctonion` compute. Every random test is seeded.

mod accuracy;
mod batches;
mod counts;
mod edge_cases;
mod number;
mod overflow;
mod products;
mod text;
mod zorn;

/// Each algorithm's name and its product of two arrays.
macro_rules! by_each_algorithm {
    ($x:expr, $b:expr) => {
        $crate::by_each_algorithm!($x, $b; schoolbook cariow zorn rank22 rank22_81 rank21 rank21_88 fastest)
    };
    ($x:expr, $b:expr; $($name:ident)*) => {
        [$((stringify!($name), $crate::apart(&mut || splitoct_core::splitoct_mul!($x, $b, algorithm = $name)))),*]
    };
}
use by_each_algorithm;

/// Keeps a product out of its caller. The optimiser takes minutes over many of them in one function.
#[inline(never)]
fn apart<R>(product: &mut dyn FnMut() -> R) -> R {
    std::hint::black_box(product)()
}
