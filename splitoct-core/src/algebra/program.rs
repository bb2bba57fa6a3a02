//! A proven program as constant data, which the macros write.
//!
//! A program has three stages. One makes sums of the left factor's components, and one of the
//! right's. The multiplications take these in pairs. The recombination adds up the products.

/// A program, with what it costs and how far its values can outgrow its inputs.
pub struct Program {
    /// As the `algorithm` option spells it.
    pub name: &'static str,
    /// For the left and the right factor. Each has a result for each multiplication.
    pub sums: [Stage; 2],
    /// It has a result for each component of the product.
    pub recombination: Stage,
    /// The bits by which each of those results is still to be shifted down. A field does that last,
    /// after its reduction.
    pub halvings: &'static [u32],
    /// For each, the components that go into its left and its right value, as bits.
    pub multiplications: &'static [[u32; 2]],
    /// The same as weights: 24 signed bytes for each multiplication. Eight give its left value as a sum of
    /// components, eight its right value, and eight its share in each component of the product. Empty for a
    /// program that is too large for vector lanes.
    pub weights: &'static [u8],
    /// Those shares are over two to this power.
    pub weights_halving: u32,
    /// Additions, scalings and negations.
    pub other_steps: usize,
    /// For inputs no larger than `m`, the values of one factor are below `m << linear_bits`.
    pub linear_bits: u32,
    /// For inputs no larger than `m` and `n`, sums of products are at most `m * n * product_gain`.
    pub product_gain: u32,
    /// Where factors are residues below `p`, sums of products are below `p * p << residue_bits`.
    pub residue_bits: u32,
}

/// Steps on numbered places: first the factor's components, if it has them, and then the slots.
pub struct Stage {
    /// In the order that they run.
    pub steps: &'static [Step],
    /// The place of each result, after the last step.
    pub results: &'static [u32],
    /// The most values that it holds at once.
    pub slots: usize,
}

/// `Step(to, operation, a, b)` fills the place `to`. An operand in that place may be updated there.
#[derive(Clone, Copy)]
pub struct Step(pub u32, pub Operation, pub u32, pub u32);

/// What a step makes of its numbers `a` and `b`.
#[derive(Clone, Copy)]
pub enum Operation {
    /// Place `a` plus place `b`.
    Add,
    /// Place `a` minus place `b`.
    Sub,
    /// Minus place `a`.
    Neg,
    /// Place `a` times `2^b`.
    Double,
    /// Place `a` over `2^b`, which is exact for all integer inputs.
    Halve,
    /// Zero, for a component that no product reaches.
    Zero,
    /// The product of multiplication `b`.
    Product,
    /// Place `a` plus that product.
    AddProduct,
    /// Place `a` minus that product.
    SubProduct,
}

/// `Term(i, j, c)` adds `c x_i b_j` to a component of the product.
#[derive(Clone, Copy)]
pub struct Term(pub u8, pub u8, pub i32);

/// The most growth that any kernel has to allow for. The limits on a spec keep a table's own terms
/// within it, and a decomposition that passes it is left to scalars that need no bound.
pub(crate) const MOST_GROWTH_BITS: u32 = 31;

impl Program {
    /// The bits by which sums of products outgrow a product of inputs, at most.
    pub(crate) const fn product_bits(&self) -> u32 {
        self.product_gain.ilog2() + 1
    }

    /// The largest size of inputs at which no sum of products passes `limit`.
    pub(crate) const fn safe_magnitude(&self, limit: u128) -> u64 {
        (limit / self.product_gain as u128).isqrt() as u64
    }

    pub(crate) const fn is_bounded(&self) -> bool {
        self.linear_bits <= MOST_GROWTH_BITS
            && self.product_bits() <= MOST_GROWTH_BITS
            && self.residue_bits <= MOST_GROWTH_BITS
    }

    const fn cost(&self, multiplication: f32) -> f32 {
        self.multiplications.len() as f32 * multiplication + self.other_steps as f32
    }
}

/// The index of the cheapest program of bounded growth, if a multiplication costs `price` other steps.
pub(crate) const fn cheapest(programs: &[Program], price: f32) -> usize {
    assert!(programs[0].is_bounded());
    let (mut best, mut index): (usize, usize) = (0, 1);
    while index < programs.len() {
        let program: &Program = &programs[index];
        if program.is_bounded() && program.cost(price) < programs[best].cost(price) {
            best = index;
        }
        index += 1;
    }
    best
}
