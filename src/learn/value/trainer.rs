//! The value network is trained by self-play. Its target for a hand is the result of a one-step search from that
//! hand. Tenpai hands are valued exactly, so training first gets 1-shanten hands right, then 2-shanten, and so on.
//!
//! Every constant here was set by hand, and the built-in networks were trained with it.

use crate::{
    base::cpu,
    game::View,
    model::value::{
        Curve, LANES, Node, ValueNetwork,
        features::ROWS,
        network::{LEAK, NARROW, WIDE, add_scaled, dot},
    },
    search::expectation::{Memory, Sample, Search, Stakes},
    tiles::{Kind, KindSet, Rng},
};

/// The pairs of samples in the replay buffer, and the updates made for each new pair.
const REPLAY_CAPACITY: usize = 1 << 16;
const REPLAY_RATIO: usize = 16;
/// How much more an error counts where it differs between two rivals, since only that changes a choice.
const CONTRAST: f32 = 1.5;
/// Errors are relative, but values below this many points hardly matter.
const FLOOR: f32 = 30.0;
const LEARNING_RATE: f32 = 0.0025;
/// How much each draw further back in a curve counts.
const FADING: f32 = 0.85;
/// The learning rate falls to this share of its start.
const FINAL_RATE: f32 = 0.002;
/// Updates draw from the newest pairs only: one in so many of all so far.
const FRESH_ONE_IN: usize = 16;
/// How far initial weights are spread in each layer.
const INITIAL_SPREAD: [f32; 3] = [0.03, 0.3, 0.4];
/// The initial output bias, in powers of two, for each step to a win that a draw has to make.
const INITIAL_BIAS: f32 = -12.0;
/// The share of a hand's value by waiting that its error is measured against.
const WAITING_SHARE: f32 = 0.5;
const LOWEST_ERROR: f32 = -2.0;
/// The learning rates of the first layer, the second and the output bias, as multiples of the common one.
const FIRST_LAYER_RATE: f32 = 1.2;
const SECOND_LAYER_RATE: f32 = 0.15;
const BIAS_RATE: f32 = 3.0;
/// The output layer's step is divided by this, plus that share of its input's squared length.
const OUTPUT_DAMPING: (f32, f32) = (2.0, 0.25);
/// RMSProp's weight of the newest squared gradient, in the first and second layers, and its guard against zero.
const SQUARE_WEIGHTS: [f32; 2] = [0.01, 0.001];
const EPSILON: f32 = 1e-9;

pub(crate) struct Trainer {
    pub(crate) network: ValueNetwork,
    /// The running mean square of the gradient: of each row of the first layer, and of the second layer's units.
    squares: Vec<f32>,
    narrow_square: f32,
    replay_buffer: Vec<[Sample; 2]>,
    trained: u64,
    total: u64,
    rng: Rng,
}

/// A sample's way through the network.
struct Pass {
    wide: [f32; WIDE],
    narrow: [f32; NARROW],
    errors: Curve,
    /// How far the guess can still move each error.
    leverage: Curve,
}

#[inline(always)]
fn through_activation<const N: usize>(gradient: &mut [f32; N], units: &[f32; N]) {
    for at in 0..N {
        gradient[at] *= if units[at] > 0.0 { 1.0 } else { LEAK };
    }
}

impl Trainer {
    /// A trainer whose steps shrink to nothing over `total` comparisons.
    pub(crate) fn new(seed: u64, total: u64) -> Self {
        let (mut network, mut rng) = (ValueNetwork::zero(), Rng::new(&[seed]));
        let mut noise = |size: f32| size * (2.0 * rng.fraction() as f32 - 1.0);
        network
            .first
            .iter_mut()
            .flat_map(|row| &mut row.0)
            .for_each(|weight| *weight = noise(INITIAL_SPREAD[0]));
        network.second.iter_mut().flatten().for_each(|weight| *weight = noise(INITIAL_SPREAD[1]));
        network.third = [std::array::from_fn(|_| noise(INITIAL_SPREAD[2])); LANES];
        for (shanten, biases) in network.biases.iter_mut().enumerate() {
            *biases = std::array::from_fn(|left| INITIAL_BIAS * (shanten + 1) as f32 / (left + 2) as f32);
        }
        Self {
            network,
            squares: vec![1.0; ROWS],
            narrow_square: 1.0,
            replay_buffer: Vec::new(),
            trained: 0,
            total,
            rng,
        }
    }

    pub(crate) fn trained(&self) -> u64 {
        self.trained
    }

    pub(crate) fn is_done(&self) -> bool {
        self.trained >= self.total
    }

    /// Learns from the network's first choice among these discards and from a rival, more often a close one.
    /// Returns the first, or `once_in` so many times the rival.
    pub(crate) fn compare_discards(
        &mut self,
        stakes: &impl Stakes,
        memory: &mut Memory,
        view: &View,
        node: &Node,
        kinds: KindSet,
        once_in: usize,
    ) -> Kind {
        let mut search = Search::new(stakes, &self.network, memory, view, view.draws_left());
        let (ranked, spread) = (search.rank(node, kinds), self.rng.fraction());
        if ranked.len() < 2 || search.draws() == 0 {
            return ranked[0].0;
        }
        let rival = 1 + (spread * spread * spread * (ranked.len() - 1) as f64) as usize;
        let kinds = [ranked[0].0, ranked[rival].0];
        let samples = kinds.map(|kind| search.sample(&node.discarding(kind)));
        self.learn(samples);
        kinds[usize::from(self.explores(once_in))]
    }

    /// Whether to play the rival, so that the network also meets hands that it would avoid.
    pub(crate) fn explores(&mut self, once_in: usize) -> bool {
        self.rng.below(once_in) == 0
    }

    /// Learns from two hands that one choice could have led to.
    pub(crate) fn learn(&mut self, rivals: [Sample; 2]) {
        match self.replay_buffer.get_mut(self.trained as usize % REPLAY_CAPACITY) {
            Some(oldest) => *oldest = rivals,
            None => self.replay_buffer.push(rivals),
        }
        let left = 1.0 - self.trained as f32 / self.total as f32;
        let rate = LEARNING_RATE * (left * left).max(FINAL_RATE);
        self.trained += 1;
        let replay_buffer = std::mem::take(&mut self.replay_buffer);
        // Old samples rest on an old network, so early on only the latest are of use.
        let fresh = replay_buffer.len().min(1 + self.trained as usize / FRESH_ONE_IN);
        for _ in 0..REPLAY_RATIO {
            let rivals =
                &replay_buffer[(self.trained as usize - 1 - self.rng.below(fresh)) % REPLAY_CAPACITY];
            cpu::dispatch(
                #[inline(always)]
                || {
                    let passes = [self.forward(&rivals[0]), self.forward(&rivals[1])];
                    for own in 0..2 {
                        self.backward(&rivals[own], &passes[own], &passes[1 - own].errors, rate);
                    }
                },
            );
        }
        self.replay_buffer = replay_buffer;
    }

    #[inline(always)]
    fn forward(&self, sample: &Sample) -> Pass {
        let (wide, narrow) = self.network.layers(&sample.features);
        let (mut errors, mut leverage, mut weight) = ([0.0; LANES], [0.0; LANES], 1.0);
        for left in (sample.shanten.max(1)..=sample.draws).rev() {
            let (guess, waiting) = (self.network.output(&narrow, sample.shanten, left), sample.waiting[left]);
            let scale = 1.0 / (guess + WAITING_SHARE * waiting + FLOOR);
            errors[left] = weight * ((waiting + guess - sample.searched[left]) * scale).max(LOWEST_ERROR);
            leverage[left] = guess * scale;
            weight *= FADING;
        }
        Pass { wide, narrow, errors, leverage }
    }

    #[inline(always)]
    fn backward(&mut self, sample: &Sample, pass: &Pass, rival_errors: &Curve, rate: f32) {
        let (network, mut narrow) = (&mut self.network, [0.0; NARROW]);
        let last_step = -rate / (OUTPUT_DAMPING.0 + OUTPUT_DAMPING.1 * dot(&pass.narrow, &pass.narrow));
        for (left, rival) in
            rival_errors.iter().enumerate().take(sample.draws + 1).skip(sample.shanten.max(1))
        {
            let error = pass.errors[left] + CONTRAST * pass.leverage[left] * (pass.errors[left] - rival);
            add_scaled(&mut narrow, &network.third[left], error);
            add_scaled(&mut network.third[left], &pass.narrow, last_step * error);
            network.biases[sample.shanten][left] -= BIAS_RATE * rate * error;
        }
        through_activation(&mut narrow, &pass.narrow);
        self.narrow_square +=
            SQUARE_WEIGHTS[1] * (dot(&narrow, &narrow) / NARROW as f32 - self.narrow_square);
        let narrow_step = -SECOND_LAYER_RATE * rate / (self.narrow_square + EPSILON).sqrt();
        let mut wide = [0.0; WIDE];
        for (at, unit) in wide.iter_mut().enumerate() {
            *unit = dot(&network.second[at], &narrow);
            add_scaled(&mut network.second[at], &narrow, narrow_step * pass.wide[at]);
        }
        add_scaled(&mut network.second[WIDE], &narrow, narrow_step);
        through_activation(&mut wide, &pass.wide);
        let size = dot(&wide, &wide) / WIDE as f32;
        for &(row, weight) in sample.features.rows() {
            let square = &mut self.squares[usize::from(row)];
            *square += SQUARE_WEIGHTS[0] * (size - *square);
            add_scaled(
                &mut network.first[usize::from(row)].0,
                &wide,
                -FIRST_LAYER_RATE * rate * weight / (*square + EPSILON).sqrt(),
            );
        }
    }
}
