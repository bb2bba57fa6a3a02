//! What each method of multiplying long numbers and matrices costs.
//!
//! A name that ends in `NANOS` is a time in nanoseconds. Each constant names the CPU that it was fitted
//! on: "Zen 3" to "Zen 5" are AMD EPYCs of those generations, with Rust 1.95 and default flags. Only the
//! ratios matter. A library's own speed is in its adapter, as `Big::NANOS_AT_4096_BITS`.
//!
//! To fit them again, run the benchmark with `--methods`. It times every method beside the chosen one.

#![allow(dead_code, reason = "each feature needs only part of it")]

// Prime fields on their words. Zen 3.

/// A product of two words, in a multiplication or in a reduction.
pub(crate) const FIELD_WORD_PRODUCT_NANOS: f32 = 0.86;
/// One word of an addition.
pub(crate) const FIELD_WORD_STEP_NANOS: f32 = 0.8;

// Big integers on the stack. Zen 3.

/// Measuring the factors, and allocating the result.
pub(crate) const STACK_START_NANOS: f32 = 450.0;
/// A product of two words.
pub(crate) const STACK_WORD_PRODUCT_NANOS: f32 = 1.15;
/// One word of an addition.
pub(crate) const STACK_WORD_STEP_NANOS: f32 = 1.0;
/// The additions that it takes to convert a component of each factor and of the result.
pub(crate) const STACK_CONVERSION_STEPS: usize = 4;
/// The share of the table's terms that must be long. With fewer, the library gains by skipping zeros.
pub(crate) const STACK_LEAST_DENSITY: f32 = 0.375;

// Big integers on the library's operators. Zen 3, but for the additions.

/// A multiplication's call and allocation.
pub(crate) const HEAP_PRODUCT_NANOS: f32 = 30.0;
/// About the same cost, as the bits by which each operand would have to be longer.
pub(crate) const HEAP_OVERHEAD_BITS: u64 = 256;
/// What starting a row of a multiplication costs, in products of two words.
pub(crate) const HEAP_ROW_WORDS: u64 = 8;
/// An addition's call, and then each of its words. Zen 4.
pub(crate) const HEAP_STEP_NANOS: f32 = 40.0;
pub(crate) const HEAP_WORD_STEP_NANOS: f32 = 1.1;
/// The bits of the shorter operand, with the overhead, at which a multiplication costs one addition.
pub(crate) const HEAP_EVEN_BITS: f32 = 330.0;
/// The words past which a library's multiplication takes about the power 1.5 of the length.
pub(crate) const HEAP_SCHOOLBOOK_WORDS: u64 = 64;

// Transforms.

/// Each power of two in the length of a transform, however long. Zen 4.
pub(crate) const TRANSFORM_START_NANOS: f32 = 80.0;
/// A point of a transform, for each bit of the length, with its share of the other work. Zen 4. AVX-512
/// takes a fifth off, but a busy neighbour on the core adds as much, and hardly slows the IFMA lanes.
pub(crate) const TRANSFORM_POINT_NANOS: f32 = 0.27;
/// The same on an Intel Xeon (Emerald Rapids), scaled so that its IFMA lanes cost what Zen 4's do.
pub(crate) const INTEL_IFMA_POINT_NANOS: f32 = 0.37;
/// The work for one component and one prime, in transforms. A square saves one of a product's three. So
/// does a prepared factor, but none of the other work. Zen 3.
pub(crate) const PRODUCT_TRANSFORMS: f32 = 3.0;
pub(crate) const SQUARE_TRANSFORMS: f32 = 2.1;
pub(crate) const PREPARED_TRANSFORMS: f32 = 2.4;

// Vector lanes. Zen 4.

pub(crate) struct LaneCosts {
    /// A product of two registers of limbs, added to its columns.
    pub product_nanos: f32,
    /// A pick from one register: for each limb of a field, and of each factor on integers.
    pub pick_nanos: f32,
    /// Cutting one limb of eight integers, and joining one of the result.
    pub integer_limb_nanos: f32,
    /// The same for a field, with what its reduction takes beside products.
    pub field_limb_nanos: f32,
}

pub(crate) const AVX2: LaneCosts = LaneCosts {
    product_nanos: 0.18,
    pick_nanos: 0.45,
    integer_limb_nanos: 10.0,
    field_limb_nanos: 12.0,
};
pub(crate) const IFMA: LaneCosts = LaneCosts {
    product_nanos: 0.59,
    pick_nanos: 0.5,
    integer_limb_nanos: 9.0,
    field_limb_nanos: 8.0,
};
/// Measuring integers, planning their product, and allocating the result.
pub(crate) const LANES_START_NANOS: f32 = 500.0;
/// No product of integers on lanes is quicker than this, so a method that is needs no rival there.
pub(crate) const LANES_LEAST_NANOS: f32 = 650.0;
/// The share of the time that one level of Karatsuba's method leaves.
pub(crate) const KARATSUBA_SHARE: f32 = 0.84;
/// Up to these lengths, a program with fewer multiplications never repays its longer sums.
pub(crate) const LANES_SHORT_BITS: u64 = 400;
pub(crate) const LANES_SHORT_FIELD_WORDS: usize = 6;

// Matrices of floats. An Intel Xeon (Emerald Rapids), on AVX-512. The unit is one multiplication of floats
// within a tile.

/// The loop is the quickest while its terms have fewer components than this between them.
pub(crate) const LOOP_COMPONENTS: usize = 112;
/// In an algebra whose product is a few shuffles, it is also the quickest up to this many terms, and while
/// the depth times the lanes is at most this many floats.
pub(crate) const SHUFFLED_LOOP_TERMS: usize = 40;
pub(crate) const SHUFFLED_LOOP_FLOATS: usize = 16;
/// Finishing a result costs as much as this many more terms.
pub(crate) const RESULT_TERMS: usize = 4;
/// A factor of no more entries gives a row of the other too little work to repay starting it.
pub(crate) const FEW_ENTRIES: usize = 16;
/// The vectors that a dot product must fill, to repay adding up their lanes.
pub(crate) const DOT_VECTORS: usize = 4;
/// Starting one step of a program on blocks, for each lane.
pub(crate) const BLOCK_START: f32 = 55.0;
/// For each entry of the three matrices: moving one component, and each of the program's sums.
pub(crate) const BLOCK_COMPONENT: f32 = 18.0;
pub(crate) const BLOCK_SUM: f32 = 1.5;

// Matrices of other scalars. Zen 5 for the conversions and Zen 4 for the rest, on AVX-512.

/// Copying an entry of machine integers to floats, and a result back, in terms of the loop.
pub(crate) const DOUBLES_ENTRY_TERMS: [f32; 2] = [1.5, 10.0];
/// The terms for each entry of the three matrices, from which real parts pay for complex numbers.
pub(crate) const PARTS_OVER_COMPLEX: f32 = 3.0;
/// Choosing the moduli for residues: in any case, for each one, and for each pair of them.
pub(crate) const MODULI_NANOS: [f32; 3] = [1500.0, 400.0, 25.0];
/// Splitting and summing one component of a factor, likewise.
pub(crate) const RESIDUE_NANOS: [f32; 3] = [4.0, 0.75, 0.016];
/// Recombining and joining one of a result takes this many times as long.
pub(crate) const JOIN_OVER_SPLIT: f32 = 3.3;
/// One term of a real product of `f64` matrices.
pub(crate) const REAL_TERM_NANOS: f32 = 0.045;
/// `*` and `+` on split-octonions: over machine integers of up to 64 bits, and of 128.
pub(crate) const MACHINE_TERM_NANOS: [f32; 2] = [16.0, 60.0];
/// The same over a field of under 32 bits.
pub(crate) const SMALL_FIELD_TERM_NANOS: f32 = 19.0;
/// The same over a longer field: in any case, and for each pair of its words.
pub(crate) const FIELD_TERM_NANOS: [f32; 2] = [50.0, 9.0];
/// The same over big integers: in any case, for each bit of a factor, and for each pair of bits.
pub(crate) const BIG_TERM_NANOS: [f32; 3] = [550.0, 0.45, 0.001];
