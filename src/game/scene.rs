use super::{Position, Rules, Table};
use crate::{
    Result,
    base::error::require,
    tiles::{Rng, Slot, WallPlan, parse_tiles},
};

/// A hand set up tile by tile. What is not given comes from the rest of the set, shuffled.
///
/// ```
/// use haipai::game::{Action, Rules, Scene};
/// let table = Scene::new(Rules::TENHOU).hand(0, "123456789m1122p").draws("1p").table()?;
/// assert!(table.legal(0).contains(Action::Tsumo));
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scene {
    rules: Rules,
    position: Position,
    seed: u64,
    hands: Vec<(usize, String)>,
    parts: Vec<(Slot, String)>,
}

impl Scene {
    /// The first hand of a game under these rules.
    pub fn new(rules: Rules) -> Self {
        Self { rules, position: Position::start(&rules), seed: 0, hands: Vec::new(), parts: Vec::new() }
    }

    /// Starts from this deal, counters and scores.
    #[must_use]
    pub fn position(self, position: Position) -> Self {
        Self { position, ..self }
    }

    /// Seeds the shuffle of the tiles that are not given.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Deals a seat these tiles, up to 13.
    #[must_use]
    pub fn hand(mut self, seat: usize, tiles: &str) -> Self {
        self.hands.push((seat, tiles.to_owned()));
        self
    }

    fn part(mut self, slot: Slot, tiles: &str) -> Self {
        self.parts.push((slot, tiles.to_owned()));
        self
    }

    /// The next tiles of the live wall, the dealer's first draw first.
    #[must_use]
    pub fn draws(self, tiles: &str) -> Self {
        self.part(Slot::Draw, tiles)
    }

    /// The next tiles drawn after kans.
    #[must_use]
    pub fn replacements(self, tiles: &str) -> Self {
        self.part(Slot::Replacement, tiles)
    }

    /// The next dora indicators.
    #[must_use]
    pub fn indicators(self, tiles: &str) -> Self {
        self.part(Slot::Indicator, tiles)
    }

    /// The next ura indicators.
    #[must_use]
    pub fn ura(self, tiles: &str) -> Self {
        self.part(Slot::Ura, tiles)
    }

    /// The table, dealt and waiting for the dealer.
    pub fn table(&self) -> Result<Table> {
        require!(self.hands.iter().all(|&(seat, _)| seat < 4), "seats are 0 to 3");
        let deals =
            self.hands.iter().map(|(seat, tiles)| (Slot::Deal(self.position.wind_of(*seat) as usize), tiles));
        let mut plan = WallPlan::new(self.rules.reds());
        for (slot, tiles) in deals.chain(self.parts.iter().map(|(slot, tiles)| (*slot, tiles))) {
            parse_tiles(tiles)?
                .into_iter()
                .try_for_each(|tile| plan.push(slot, tile))
                .map_err(|e| e.at(tiles))?;
        }
        let mut table = Table::from_position(self.rules, self.position)?;
        table.deal(plan.finish(&mut Rng::new(&[self.seed])))?;
        Ok(table)
    }
}
