use std::fmt;

use super::{
    Rules,
    rules::{RIICHI_STICK, places},
};
use crate::{Result, base::error::require, tiles::Wind};

/// Where a game stands between hands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// How often the deal has passed: 0 is East 1 and 7 is South 4.
    pub deal: u8,
    /// The repeat counters.
    pub honba: u16,
    /// The riichi sticks on the table.
    pub sticks: u16,
    /// Each seat's points.
    pub scores: [i32; 4],
}

/// How a hand ended, as far as the next one depends on it.
#[derive(Clone, Copy)]
pub(crate) enum Ending {
    Won { by_dealer: bool },
    Exhausted { dealer_tenpai: bool },
    Aborted,
}

impl Position {
    /// East 1, with everyone on the start points.
    pub fn start(rules: &Rules) -> Self {
        Self { deal: 0, honba: 0, sticks: 0, scores: [rules.start_points; 4] }
    }

    /// The dealer's seat.
    #[inline(always)]
    pub fn dealer(&self) -> usize {
        usize::from(self.deal % 4)
    }

    /// The round's wind.
    #[inline(always)]
    pub fn round(&self) -> Wind {
        Wind::after_east(usize::from(self.deal / 4))
    }

    /// A seat's wind.
    #[inline(always)]
    pub fn wind_of(&self, seat: usize) -> Wind {
        Wind::after_east(seat + 4 - self.dealer())
    }

    /// Each seat's place from 0. Of equal scores the lower seat ranks higher.
    pub fn places(&self) -> [usize; 4] {
        places(self.scores)
    }

    pub(crate) fn checked(self) -> Result<Self> {
        require!(self.deal < 16, "there is no deal {}: North 4 is 15", self.deal);
        require!(self.honba <= 1000 && self.sticks <= 1000, "over 1,000 honba or riichi sticks");
        require!(
            self.scores.iter().all(|score| score.unsigned_abs() <= 100_000_000),
            "a score beyond 100 million"
        );
        Ok(self)
    }

    /// The next hand's position, and whether the game ends instead.
    #[inline]
    pub(crate) fn after(self, ending: Ending, rules: &Rules) -> (Self, bool) {
        let (dealer_stays, counters_stay) = match ending {
            Ending::Won { by_dealer } => (by_dealer, by_dealer),
            Ending::Exhausted { dealer_tenpai } => (dealer_tenpai, true),
            Ending::Aborted => (true, true),
        };
        let enough = |seat: usize| !rules.extension || self.scores[seat] >= rules.return_points;
        let over = if rules.bust && self.scores.iter().any(|&score| score < 0) {
            true
        } else if self.deal < rules.last_deal() || matches!(ending, Ending::Aborted) {
            false
        } else if dealer_stays {
            let may_stop = rules.agari_yame && (rules.tenpai_yame || matches!(ending, Ending::Won { .. }));
            may_stop && self.places()[self.dealer()] == 0 && enough(self.dealer())
        } else {
            (0..4).any(enough) || self.deal >= rules.last_extra_deal()
        };
        let honba = if counters_stay { self.honba.saturating_add(1) } else { 0 };
        (Self { deal: self.deal + u8::from(!dealer_stays), honba, ..self }, over)
    }

    /// The scores if the game ends here: sticks on the table go to first place.
    pub fn final_scores(&self) -> [i32; 4] {
        self.final_scores_under(&Rules::TENHOU)
    }

    /// As [`final_scores`](Self::final_scores), under rules that may split the sticks among equal leaders.
    pub fn final_scores_under(&self, rules: &Rules) -> [i32; 4] {
        let sticks = RIICHI_STICK * i32::from(self.sticks);
        let shares = rules.share_out(self.scores, |place| if place == 0 { sticks } else { 0 });
        std::array::from_fn(|seat| self.scores[seat] + shares[seat])
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} {}", self.round(), self.deal % 4 + 1)?;
        if self.honba > 0 { write!(f, ", {} honba", self.honba) } else { Ok(()) }
    }
}
