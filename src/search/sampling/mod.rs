//! Determinization: whole tables that agree with what one seat has seen.

mod groups;
mod opponent;
mod tenpai;
#[cfg(test)]
mod tests;

use arrayvec::ArrayVec;

use self::{opponent::Opponent, tenpai::TenpaiHands};
use crate::{
    Result,
    base::{
        cpu,
        error::{failed, require},
    },
    game::{Spot, Table, View},
    model::Risks,
    tiles::{Hand, RedFives, Rng, Tile, TileCounts},
};

/// Hands for several seats in riichi are proposed together this often. That is exact, but late in a hand they
/// nearly always want the same tiles.
const JOINT_TRIES: usize = 2000;
/// After that, each hand is sampled again this often given the others, which tends to the same distribution.
const GIBBS_SWEEPS: usize = 8;
/// The proposals for one hand, before the hands that were chosen first are taken to rule it out.
const TRIES: usize = 2000;
/// The fresh starts after which a view is taken to have no table at all.
const STARTS: usize = 10_000;
/// The tables that a caller's weights may refuse in a row.
const MOST_REFUSALS: usize = 1_000_000;

/// Samples whole tables that agree with all that one seat has seen. It is made from the view alone, so it cannot
/// depend on the true hidden tiles.
///
/// A sampled [`Table`] waits for the same seat's action, and gives that seat the same view. If a tile is on offer, it
/// may wait for other seats' answers too, and takes them in any order.
///
/// ```
/// use haipai::{game::{Rules, Scene}, model::expected_placements, players::Roster, search::TableSampler, tiles::Rng};
/// let (real, mut rng) = (Scene::new(Rules::TENHOU).table()?, Rng::new(&[1]));
/// let mut table = TableSampler::uniform(&real.view(0))?.sample(&mut rng)?;
/// assert_eq!(table.view(0), real.view(0));
///
/// let ukeire = Roster::standard().entrant("ukeire")?;
/// let mut players = [(); 4].map(|()| ukeire.player());
/// table.play_hand(&mut players.each_mut().map(|player| player.as_mut() as _), &mut rng)?;
/// assert!((expected_placements(&table).iter().sum::<f64>() - 10.0).abs() < 1e-4);
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone)]
pub struct TableSampler {
    spot: Spot,
    unseen: Stock,
    in_riichi: ArrayVec<usize, 3>,
    tenpai: TenpaiHands,
    /// Those in riichi first. There are none where sampling is uniform.
    opponents: ArrayVec<Opponent, 3>,
}

/// The tiles that have no place yet.
#[derive(Clone, Copy)]
struct Stock {
    counts: TileCounts,
    reds: RedFives,
}

impl Stock {
    /// Takes tiles of these kinds. Each five is red with the chance that a random one of those left is.
    #[inline(always)]
    fn take(&mut self, kinds: TileCounts, rng: &mut Rng) -> Hand {
        let mut hand = Hand::from(kinds);
        for five in self.reds.kinds() & kinds.kinds() {
            for taken in 0..kinds.get(five) {
                if rng.below((self.counts.get(five) - taken).into()) < self.reds.of(five).into() {
                    hand.remove(five.into());
                    hand.add(Tile::coloured(five, true));
                    self.reds.remove(Tile::coloured(five, true));
                }
            }
        }
        self.counts -= kinds;
        hand
    }

    /// Writes its tiles in a random order, and returns how many they are.
    #[inline(always)]
    fn shuffle_into(&self, tiles: &mut [Tile; 140], rng: &mut Rng) -> usize {
        let mut count = 0;
        for kind in self.counts.kinds() {
            // Four are always written, so that the loop's length does not depend on the copies.
            (0..4).for_each(|copy| {
                tiles[count + usize::from(copy)] = Tile::coloured(kind, copy < self.reds.of(kind))
            });
            count += usize::from(self.counts.get(kind));
        }
        rng.shuffle(&mut tiles[..count]);
        count
    }
}

impl TableSampler {
    /// Every arrangement of the unseen tiles is equally likely, among those in which each seat in riichi holds a
    /// tenpai that it could have declared. The others' hands are then random, and far worse than real ones.
    pub fn uniform(view: &View) -> Result<Self> {
        let spot = view.owned();
        spot.check_sampling()?;
        Ok(Self {
            spot,
            unseen: Stock { counts: view.unseen(), reds: view.unseen_red_counts() },
            in_riichi: view.opponents().filter(|&seat| view.in_riichi(seat)).collect(),
            tenpai: TenpaiHands::new(view.unseen()),
            opponents: ArrayVec::new(),
        })
    }

    /// Weighted by an opponent model: each hand is about as near to a win as a real one at this turn, and waits are as
    /// likely as [`Risks`] holds them to be.
    pub fn modelled(view: &View) -> Result<Self> {
        let mut sampler = Self::uniform(view)?;
        let risks = Risks::new(view);
        sampler.opponents.extend(view.opponents().map(|seat| Opponent::new(view, seat, &risks)));
        sampler.opponents.sort_unstable_by_key(|own| (!view.in_riichi(own.seat), own.seat));
        Ok(sampler)
    }

    /// One table. It fails only for a view that no game can lead to.
    pub fn sample(&self, rng: &mut Rng) -> Result<Table> {
        let found = (0..STARTS).find_map(|_| {
            cpu::dispatch(
                #[inline(always)]
                || self.attempt(rng),
            )
        });
        found.ok_or_else(|| failed!("the unseen tiles cannot give a tenpai to each seat in riichi"))
    }

    /// One table, with each one's chance multiplied by your `weight` for it, from 0 to 1. It samples until the weight
    /// accepts one, so it is quickest where the largest weight is 1.
    pub fn sample_weighted(&self, rng: &mut Rng, mut weight: impl FnMut(&Table) -> f64) -> Result<Table> {
        for _ in 0..MOST_REFUSALS {
            let table = self.sample(rng)?;
            let weight = weight(&table);
            require!((0.0..=1.0).contains(&weight), "a table's weight is {weight}: it must be from 0 to 1");
            if rng.fraction() < weight {
                return Ok(table);
            }
        }
        Err(failed!("the weights refused a million tables in a row: scale them so that the largest is 1"))
    }

    #[inline(always)]
    fn attempt(&self, rng: &mut Rng) -> Option<Table> {
        let kinds = self.by_model(rng).or_else(|| self.jointly(rng)).or_else(|| self.in_turn(rng))?;
        let (mut stock, mut rest) = (self.unseen, [Tile::default(); 140]);
        let hands = kinds.map(|kinds| stock.take(kinds, rng));
        let count = stock.shuffle_into(&mut rest, rng);
        self.spot.table_with(&hands, &rest[..count])
    }

    #[inline(always)]
    fn by_model(&self, rng: &mut Rng) -> Option<[TileCounts; 4]> {
        let (mut hands, mut left) = ([TileCounts::EMPTY; 4], self.unseen.counts);
        for opponent in &self.opponents {
            hands[opponent.seat] = opponent.hand(&self.spot.view(), left, rng)?;
            left -= hands[opponent.seat];
        }
        (!self.opponents.is_empty()).then_some(hands)
    }

    /// One proposal for a seat in riichi, from the tiles that are `left` of those in `source`.
    #[inline(always)]
    fn declared(
        &self,
        seat: usize,
        source: &TenpaiHands,
        left: TileCounts,
        rng: &mut Rng,
    ) -> Option<TileCounts> {
        let view = self.spot.view();
        source.propose(view.held_by(seat), left, rng).filter(|&hand| view.could_have_declared(seat, hand))
    }

    #[inline(always)]
    fn jointly(&self, rng: &mut Rng) -> Option<[TileCounts; 4]> {
        'tries: for _ in 0..JOINT_TRIES {
            let (mut hands, mut left) = ([TileCounts::EMPTY; 4], self.unseen.counts);
            for &seat in &self.in_riichi {
                let Some(hand) = self.declared(seat, &self.tenpai, left, rng) else { continue 'tries };
                (hands[seat], left) = (hand, left - hand);
            }
            return Some(hands);
        }
        None
    }

    #[cold]
    fn in_turn(&self, rng: &mut Rng) -> Option<[TileCounts; 4]> {
        let (mut hands, mut left) = ([TileCounts::EMPTY; 4], self.unseen.counts);
        for &seat in self.in_riichi.iter().cycle().take((1 + GIBBS_SWEEPS) * self.in_riichi.len()) {
            let free = left + hands[seat];
            let source = TenpaiHands::new(free);
            let found = (0..TRIES).find_map(|_| self.declared(seat, &source, free, rng));
            hands[seat] = found.or(Some(hands[seat]).filter(|before| !before.is_empty()))?;
            left = free - hands[seat];
        }
        Some(hands)
    }
}
