//! The network's arithmetic. Every sum is taken in one fixed order and rounded as IEEE 754 says, so all CPUs agree.

use super::{action_row::ACTION_FEATURES, choices::Choices};
use crate::{
    base::{
        cpu::{self, Aligned, InLanes},
        lanes::{FLOATS, Floats, Lanes},
    },
    model::value::network::dot,
};

/// A layer's units come in blocks of four AVX-512 registers.
pub(super) const BLOCK: usize = 64;
pub(super) const MOST_BLOCKS: usize = 4;
/// So many actions go through a layer together, so that each weight is loaded once for all of them.
const GROUP: usize = 4;
const VECTORS: usize = BLOCK / FLOATS;

pub(super) type Block = Aligned<[f32; BLOCK]>;
type Units = [f32; BLOCK * MOST_BLOCKS];

/// For each block of units, the weights of every input and then the biases.
#[derive(Clone)]
pub(super) struct Layer {
    pub(super) inputs: usize,
    pub(super) blocks: Vec<Block>,
}

/// The position makes a context, which scales and shifts the first layer of each action.
#[derive(Clone)]
pub(crate) struct PolicyNetwork {
    pub(super) context: Layer,
    pub(super) scale: Layer,
    pub(super) shift: Layer,
    pub(super) first: Layer,
    pub(super) second: Layer,
    /// The weights of the output, in the second layer's blocks.
    pub(super) value: Vec<Block>,
}

impl Layer {
    #[inline(always)]
    fn units(&self) -> usize {
        self.blocks.len() / (self.inputs + 1) * BLOCK
    }

    /// Overwrites the first units of each row, `PART` vectors at a time: as many as the registers have room for.
    #[inline(always)]
    fn apply<const ROWS: usize, const PART: usize>(
        &self,
        lanes: impl Lanes,
        rows: [&[f32]; ROWS],
        units: &mut [Units; ROWS],
    ) {
        let mut inputs = rows;
        for row in &mut inputs {
            *row = &row[..self.inputs];
        }
        for (block, weights) in self.blocks.chunks_exact(self.inputs + 1).enumerate() {
            for first in (0..VECTORS).step_by(PART) {
                let mut sums = [[lanes.float(0.0); PART]; ROWS];
                for vector in 0..PART {
                    for sums in &mut sums {
                        sums[vector] = lanes.floats(&weights[self.inputs].0.as_chunks().0[first + vector]);
                    }
                }
                for at in 0..self.inputs {
                    for vector in 0..PART {
                        let weights = lanes.floats(&weights[at].0.as_chunks().0[first + vector]);
                        for (sums, row) in sums.iter_mut().zip(inputs) {
                            sums[vector] = weights.mul_add(lanes.float(row[at]), sums[vector]);
                        }
                    }
                }
                for row in 0..ROWS {
                    for (vector, sum) in sums[row].iter().enumerate() {
                        units[row].as_chunks_mut().0[block * VECTORS + first + vector] = sum.numbers();
                    }
                }
            }
        }
    }
}

#[inline(always)]
fn rectify(units: &mut [f32]) {
    for unit in units {
        *unit = if *unit > 0.0 { *unit } else { 0.0 };
    }
}

impl PolicyNetwork {
    /// What an output of 1 stands for.
    pub(crate) const POINTS: f32 = 100.0;

    /// Overwrites `values` with one for each candidate. Only their differences mean anything.
    pub(crate) fn evaluate(&self, choices: &Choices, values: &mut Vec<f32>) {
        cpu::in_lanes(Evaluation { network: self, choices, values });
    }

    #[inline(always)]
    fn add_values<const PART: usize>(
        &self,
        lanes: impl Lanes,
        actions: &[[f32; ACTION_FEATURES]],
        (scale, shift): (&Units, &Units),
        values: &mut Vec<f32>,
    ) {
        let Aligned([first, second]) = &mut Aligned([[[0.0; _]; GROUP]; 2]);
        for group in actions.chunks(GROUP) {
            let row = |at: usize| &group[at.min(group.len() - 1)][..];
            self.first.apply::<GROUP, PART>(lanes, [row(0), row(1), row(2), row(3)], first);
            for units in first.iter_mut() {
                let units = &mut units[..self.second.inputs];
                for ((unit, scale), shift) in units.iter_mut().zip(scale).zip(shift) {
                    *unit = unit.mul_add(*scale, *shift);
                }
                rectify(units);
            }
            self.second.apply::<GROUP, PART>(lanes, [&first[0], &first[1], &first[2], &first[3]], second);
            for units in &mut second[..group.len()] {
                rectify(&mut units[..self.second.units()]);
                let mut value = 0.0;
                for (block, weights) in units.as_chunks().0.iter().zip(&self.value) {
                    value += dot(block, &weights.0);
                }
                values.push(value);
            }
        }
    }
}

struct Evaluation<'a> {
    network: &'a PolicyNetwork,
    choices: &'a Choices,
    values: &'a mut Vec<f32>,
}

impl InLanes for Evaluation<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { network, choices, values } = self;
        let Aligned([context, scale, shift]) = &mut Aligned([[[0.0; _]; 1]; 3]);
        network.context.apply::<1, VECTORS>(lanes, [&choices.position], context);
        rectify(&mut context[0][..network.scale.inputs]);
        network.scale.apply::<1, VECTORS>(lanes, [&context[0]], scale);
        network.shift.apply::<1, VECTORS>(lanes, [&context[0]], shift);
        values.clear();
        if L::IS_WIDE {
            network.add_values::<VECTORS>(lanes, &choices.actions, (&scale[0], &shift[0]), values);
        } else {
            network.add_values::<1>(lanes, &choices.actions, (&scale[0], &shift[0]), values);
        }
    }
}
