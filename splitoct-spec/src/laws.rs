//! Which of the usual laws a table obeys. They decide which methods a derived number has, and a
//! mistyped sign usually breaks one.

use crate::table::Table;

/// An identity that an algebra may satisfy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Law {
    /// `ab = ba`.
    Commutative,
    /// `(ab)c = a(bc)`.
    Associative,
    /// `(aa)b = a(ab)` and `(ab)b = a(bb)`.
    Alternative,
}

impl Table {
    /// The indices of units on which `law` fails, or `None` if it holds for the whole algebra.
    pub fn counterexample(&self, law: Law) -> Option<Vec<usize>> {
        let mut triples =
            self.pairs().flat_map(|(i, j)| (0..self.dimension()).map(move |k| [i, j, k]));
        let cancel = |a: [usize; 3], b: [usize; 3]| {
            self.associator(a).iter().zip(self.associator(b)).all(|(a, b)| a + b == 0)
        };
        match law {
            Law::Commutative => self
                .pairs()
                .find(|&(i, j)| self.cell(i, j) != self.cell(j, i))
                .map(|(i, j)| vec![i, j]),
            Law::Associative => triples.find(|&units| !cancel(units, units)).map(Vec::from),
            // An algebra is alternative when its associator changes sign with each swap.
            Law::Alternative => triples
                .find(|&[i, j, k]| !cancel([i, j, k], [j, i, k]) || !cancel([i, j, k], [i, k, j]))
                .map(Vec::from),
        }
    }

    /// The weight of each component's square in the norm, if the table is quadratic: its identity is a unit
    /// or the negative of one, and the other units anticommute and square to scalars. For splitoct's macros,
    /// and not public API.
    #[doc(hidden)]
    pub fn norm_weights(&self) -> Option<Vec<i64>> {
        let identity: Vec<i64> = self.identity()?;
        let real: usize = identity.iter().position(|&coefficient| coefficient != 0)?;
        let mut weights: Vec<i64> = vec![1; self.dimension()];
        for (i, j) in self.pairs().filter(|&(i, j)| i != real && j != real) {
            let cancels = |k: usize| self.cell(i, j)[k] + self.cell(j, i)[k] == 0;
            if !(0..self.dimension()).all(|k| cancels(k) || i == j && k == real) {
                return None;
            }
            weights[i] = -self.cell(i, i)[real] * identity[real];
        }
        (identity.iter().map(|coefficient| coefficient.abs()).sum::<i64>() == 1).then_some(weights)
    }

    /// For each unit, the unit whose matrices of multiplication, on either side, are the transposes of its
    /// own, and whether that is negated. For splitoct's macros, and not public API.
    #[doc(hidden)]
    pub fn adjoints(&self) -> Option<Vec<(usize, bool)>> {
        let n: usize = self.dimension();
        let transposes = |a: usize, b: usize, sign: i64| {
            self.pairs().all(|(j, k)| {
                self.cell(a, j)[k] == sign * self.cell(b, k)[j]
                    && self.cell(j, a)[k] == sign * self.cell(k, b)[j]
            })
        };
        // Each unit is paired once, so that units with equal matrices still give a permutation.
        let mut adjoints: Vec<Option<(usize, bool)>> = vec![None; n];
        while let Some(a) = adjoints.iter().position(Option::is_none) {
            let b: usize = (a..n).find(|&b| {
                adjoints[b].is_none() && (transposes(a, b, 1) || transposes(a, b, -1))
            })?;
            let is_negated: bool = !transposes(a, b, 1);
            (adjoints[a], adjoints[b]) = (Some((b, is_negated)), Some((a, is_negated)));
        }
        adjoints.into_iter().collect()
    }

    /// `(e_i e_j) e_k - e_i (e_j e_k)`. The limits on a table keep this within 47 bits.
    fn associator(&self, [i, j, k]: [usize; 3]) -> Vec<i64> {
        let mut total: Vec<i64> = vec![0; self.dimension()];
        for m in 0..self.dimension() {
            for (factor, cell) in
                [(self.cell(i, j)[m], self.cell(m, k)), (-self.cell(j, k)[m], self.cell(i, m))]
            {
                if factor != 0 {
                    total
                        .iter_mut()
                        .zip(cell)
                        .for_each(|(sum, coefficient)| *sum += factor * coefficient);
                }
            }
        }
        total
    }
}
