//! All that a score depends on besides the tiles.

use super::{Yaku, YakuSet};
use crate::{
    Result,
    base::error::require,
    tiles::{Kind, KindSet, Meld, RedFives, TileCounts, Wind},
};

/// The points on which rule sets score differently. The default is Tenhou's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scoring {
    /// Whether an open hand can have tanyao.
    pub open_tanyao: bool,
    /// Whether 4 han 30 fu and 3 han 60 fu are a mangan.
    pub round_up_mangan: bool,
    /// Whether daisuushii and the three yakuman on their best waits count twice.
    pub double_yakuman: bool,
    /// Yaku that do not count.
    pub excluded: YakuSet,
    /// The fu of seven pairs.
    pub seven_pairs_fu: u32,
    /// Whether 13 han are a yakuman, and not a sanbaiman.
    pub counted_yakuman: bool,
    /// The fu of a pair that is both the seat's and the round's wind: 2 or 4.
    pub double_wind_fu: u32,
    /// The most red fives that a hand and its melds may hold.
    pub red_fives: RedFives,
}

/// The fu of seven pairs in every usual rule set.
pub(crate) const SEVEN_PAIRS_FU: u32 = 25;

impl Default for Scoring {
    fn default() -> Self {
        Self {
            open_tanyao: true,
            round_up_mangan: false,
            double_yakuman: false,
            excluded: YakuSet::EMPTY,
            seven_pairs_fu: SEVEN_PAIRS_FU,
            counted_yakuman: true,
            double_wind_fu: 4,
            red_fives: RedFives::ONE_EACH,
        }
    }
}

/// The kinds that are dora. One that is indicated twice counts twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub struct Dora {
    times: TileCounts,
    kinds: KindSet,
}

impl Dora {
    /// The dora that these indicators show.
    pub fn indicated_by(indicators: impl IntoIterator<Item = Kind>) -> Self {
        indicators.into_iter().fold(Self::default(), |dora, indicator| dora.with(indicator.indicated()))
    }

    /// With one more dora of this kind, up to the four that its indicators can show.
    #[must_use]
    pub fn with(self, kind: Kind) -> Self {
        if self.times(kind) == 4 { self } else { Self { times: self.times + kind, kinds: self.kinds | kind } }
    }

    /// The kinds that are dora.
    #[inline(always)]
    pub fn kinds(self) -> KindSet {
        self.kinds
    }

    /// The han that one tile of this kind is worth.
    #[inline(always)]
    pub fn times(self, kind: Kind) -> u8 {
        self.times.get(kind)
    }

    /// The han that these tiles are worth.
    #[inline(always)]
    pub fn han_of(self, tiles: TileCounts) -> u32 {
        tiles.weighed_by(self.times)
    }
}

/// The circumstances of a win. The default is the dealer's ron in the East round, with no dora.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Situation {
    /// The winner's wind; East deals.
    pub seat: Wind,
    /// The round's wind.
    pub round: Wind,
    /// Whether the winning tile was drawn.
    pub tsumo: bool,
    /// Those of [`YakuSet::CIRCUMSTANCES`] that apply.
    pub flags: YakuSet,
    /// The dora.
    pub dora: Dora,
    /// The ura dora, if the winner may count them.
    pub ura: Dora,
    /// The scoring rules.
    pub scoring: Scoring,
}

impl Situation {
    /// The honours whose triplet is a yaku.
    #[inline(always)]
    pub fn value_honours(&self) -> KindSet {
        KindSet::DRAGONS | self.seat.kind() | self.round.kind()
    }

    /// Refuses flags that contradict each other or the melds.
    pub(super) fn check(&self, melds: &[Meld]) -> Result<()> {
        use Yaku::*;
        let has = |yaku| self.flags.contains(yaku);
        if self.flags == YakuSet::EMPTY {
            return Ok(());
        }
        require!(
            self.flags.0 & !YakuSet::CIRCUMSTANCES.0 == 0,
            "a flag names a yaku that comes from the tiles"
        );
        let riichi = has(Riichi) || has(DoubleRiichi);
        require!(!riichi || !melds.iter().any(|meld| meld.is_open()), "riichi needs a closed hand");
        require!(riichi || !has(Ippatsu), "ippatsu needs riichi");
        for yaku in [Rinshan, Haitei, Tenhou, Chiihou] {
            require!(self.tsumo || !has(yaku), "{yaku} needs a win by tsumo");
        }
        for yaku in [Chankan, Houtei] {
            require!(!self.tsumo || !has(yaku), "{yaku} needs a win by ron");
        }
        require!(
            !has(Rinshan) || melds.iter().any(|meld| meld.is_kan()),
            "rinshan needs a kan among the melds"
        );
        for (one, other) in [(Rinshan, Haitei), (Rinshan, Ippatsu), (Chankan, Houtei)] {
            require!(!has(one) || !has(other), "{one} and {other} cannot come together");
        }
        require!(!has(Tenhou) || self.seat == Wind::East, "tenhou is the dealer's; other seats have chiihou");
        require!(!has(Chiihou) || self.seat != Wind::East, "the dealer has tenhou, not chiihou");
        let first_draw = has(Tenhou) || has(Chiihou);
        require!(
            !first_draw || (melds.is_empty() && !riichi),
            "a win on the first draw has no meld or riichi"
        );
        Ok(())
    }
}
