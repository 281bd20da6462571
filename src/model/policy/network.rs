//! The network's arithmetic. Every sum is taken in one fixed order, without fused multiplies, so all CPUs agree.

use super::choices::Choices;
use crate::{
    base::cpu,
    model::value::network::{add_scaled, dot},
};

/// A layer's units come in blocks of eight AVX2 registers.
pub(super) const BLOCK: usize = 64;
pub(super) const MOST_BLOCKS: usize = 4;

#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Block(pub(super) [f32; BLOCK]);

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

type Units = [[f32; BLOCK]; MOST_BLOCKS];

impl Layer {
    /// Overwrites as many `units` as it has, and returns them. Most inputs are 0, and cost nothing.
    #[inline(always)]
    fn apply<'a>(&self, inputs: &[f32], units: &'a mut Units) -> &'a mut [f32] {
        let (mut used, mut len) = ([0u8; BLOCK * MOST_BLOCKS], 0);
        for (at, input) in inputs.iter().enumerate() {
            used[len % used.len()] = at as u8;
            len += usize::from(input.to_bits() << 1 != 0);
        }
        let mut written = 0;
        for (weights, block) in self.blocks.chunks_exact(self.inputs + 1).zip(units.iter_mut()) {
            let mut sums = weights[self.inputs].0;
            for &at in &used[..len] {
                add_scaled(&mut sums, &weights[usize::from(at)].0, inputs[usize::from(at)]);
            }
            (*block, written) = (sums, written + 1);
        }
        units[..written].as_flattened_mut()
    }
}

#[inline(always)]
fn rectified(units: &mut [f32]) -> &[f32] {
    for unit in units.iter_mut() {
        *unit = if *unit > 0.0 { *unit } else { 0.0 };
    }
    units
}

impl PolicyNetwork {
    /// What an output of 1 stands for.
    pub(crate) const POINTS: f32 = 100.0;

    /// Overwrites `values` with one for each candidate. Only their differences mean anything.
    pub(crate) fn evaluate(&self, choices: &Choices, values: &mut Vec<f32>) {
        cpu::dispatch(
            #[inline(always)]
            || {
                let [scale, shift, first, second] = &mut [[[0.0; BLOCK]; MOST_BLOCKS]; 4];
                let context = rectified(self.context.apply(&choices.position, first));
                let (scale, shift) = (self.scale.apply(context, scale), self.shift.apply(context, shift));
                values.clear();
                for action in &choices.actions {
                    let units = self.first.apply(action, first);
                    for ((unit, scale), shift) in units.iter_mut().zip(&*scale).zip(&*shift) {
                        *unit = *unit * scale + shift;
                    }
                    let units = rectified(self.second.apply(rectified(units), second));
                    let mut value = 0.0;
                    for (block, weights) in units.as_chunks().0.iter().zip(&self.value) {
                        value += dot(block, &weights.0);
                    }
                    values.push(value);
                }
            },
        );
    }
}
