//! Recognises the built-in table under a signed permutation of its units.
//!
//! Three units generate the split-octonions, so their images fix the rest. Every choice of images
//! is tried, and compared with the table cell by cell.

use crate::basis::{Basis, SignedUnit};
use crate::spec::Spec;
use crate::table::Table;
use crate::tools::units::{cube, plus};

/// The built-in units that generate the others.
const GENERATORS: [usize; 3] = [1, 2, 4];

impl Table {
    /// If this is the built-in split-octonion table in disguise, the built-in unit that each of
    /// its own stands for. Of the many answers, this one moves the fewest units, and then negates
    /// the fewest.
    pub fn recognise(&self) -> Option<Basis> {
        let images: Vec<SignedUnit> = self.images_of(Spec::builtin("schoolbook")?.table())?;
        let unit = |(index, negative): (usize, bool)| SignedUnit { index, negative };
        Some(Basis(inverse(&images).into_iter().map(unit).collect()))
    }

    /// This table's signed unit for each unit of the built-in one.
    pub(crate) fn images_of(&self, builtin: &Table) -> Option<Vec<SignedUnit>> {
        if self.dimension() != builtin.dimension() {
            return None;
        }
        let one: SignedUnit = self.one()?;
        let units = || self.signed_units();
        units()
            .flat_map(|i| units().flat_map(move |j| units().map(move |l| [i, j, l])))
            .filter_map(|generators| self.extend(builtin, one, generators))
            .filter(|images| self.holds(&cube(images), builtin))
            .min_by_key(|images| {
                let option: Vec<(usize, bool)> = inverse(images);
                let moved = option.iter().enumerate().filter(|(place, (unit, _))| place != unit);
                (moved.count(), images.iter().filter(|image| image.negative).count(), option)
            })
    }

    /// Each generator doubles the units whose images are known.
    fn extend(
        &self,
        builtin: &Table,
        one: SignedUnit,
        generators: [SignedUnit; 3],
    ) -> Option<Vec<SignedUnit>> {
        let mut images: Vec<SignedUnit> = vec![one; builtin.dimension()];
        for (generator, image) in GENERATORS.into_iter().zip(generators) {
            for known in 0..generator {
                let product: SignedUnit = builtin.times(plus(known), plus(generator))?;
                images[product.index] = self.times(images[known], image)?;
                images[product.index].negative ^= product.negative;
            }
        }
        Some(images)
    }
}

/// For each of this table's units, the built-in unit whose image it is, and whether it is negated.
fn inverse(images: &[SignedUnit]) -> Vec<(usize, bool)> {
    let mut inverse: Vec<(usize, bool)> = vec![(0, false); images.len()];
    for (unit, image) in images.iter().enumerate() {
        inverse[image.index] = (unit, image.negative);
    }
    inverse
}
