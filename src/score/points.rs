//! From han and fu to points.

use super::{Yaku, YakuSet};
use crate::base::lanes::Words;

/// What a winning hand is worth, before honba and riichi sticks. A hand with no yaku is worth 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub struct Score {
    pub(super) yaku: YakuSet,
    pub(super) base: u32,
    pub(super) han: u8,
    pub(super) fu: u8,
    /// Han from dora, ura dora and red fives.
    pub(super) bonus: [u8; 3],
    pub(super) closed: bool,
    pub(super) dealer: bool,
    pub(super) tsumo: bool,
    pub(super) doubles: bool,
}

pub(crate) const MANGAN_BASE: u32 = 2000;
/// The base points of 4 han 30 fu and of 3 han 60 fu.
const NEARLY_MANGAN: u32 = 1920;
pub(crate) const YAKUMAN_BASE: u32 = 8000;

/// The han of a yakuman, counted or not.
pub(crate) const YAKUMAN_HAN: u8 = 13;

/// The most base points for each han: mangan, haneman, baiman, sanbaiman, yakuman.
const LIMITS: [u16; 16] =
    [2000, 2000, 2000, 2000, 2000, 2000, 3000, 3000, 4000, 4000, 4000, 6000, 6000, 8000, 8000, 8000];

#[inline(always)]
pub(crate) fn base_points(han: u32, fu: u32, round_up_mangan: bool) -> u32 {
    base_points_up_to(YAKUMAN_HAN, han, fu, round_up_mangan)
}

/// Han beyond `most_han` add nothing.
#[inline(always)]
pub(super) fn base_points_up_to(most_han: u8, han: u32, fu: u32, round_up_mangan: bool) -> u32 {
    let han = han.min(u32::from(most_han) % 16);
    let base = (fu << (han + 2)).min(LIMITS[han as usize].into());
    if round_up_mangan && base == NEARLY_MANGAN { MANGAN_BASE } else { base }
}

/// [`base_points_up_to`], for a vector.
#[inline(always)]
pub(super) fn base_points_in_lanes<W: Words>(most_han: u8, han: W, fu: W, round_up_mangan: bool) -> W {
    // The limits from six han on, in thousands, four bits each.
    const ABOVE_MANGAN: u32 = {
        let (mut thousands, mut han) = (0, YAKUMAN_HAN as usize);
        while han >= 6 {
            (thousands, han) = (thousands << 4 | (LIMITS[han] as u32 / 1000), han - 1);
        }
        thousands
    };
    let han = han.min(han.all(most_han.into()));
    let limit = ((han.all(ABOVE_MANGAN) >> ((han - 6) << 2) & 15) * 1000).max(han.all(MANGAN_BASE));
    let base = (fu << (han + 2)).min(limit);
    base + (base.equals(base.all(NEARLY_MANGAN))
        & ((MANGAN_BASE - NEARLY_MANGAN) * u32::from(round_up_mangan)))
}

/// [`ron_points`], for a vector of base points up to a yakuman's.
#[inline(always)]
pub(super) fn ron_points_in_lanes<W: Words>(base: W, dealer: bool) -> W {
    // 5243 / 2^17 is a twenty-fifth, near enough.
    ((((base * if dealer { 6 } else { 4 } + 99) >> 2) * 5243) >> 17) * 100
}

#[inline(always)]
pub(crate) fn round_up(points: u32) -> u32 {
    points.div_ceil(100) * 100
}

#[inline(always)]
pub(crate) fn ron_points(base: u32, dealer: bool) -> u32 {
    round_up(base * if dealer { 6 } else { 4 })
}

impl Score {
    /// The han: 13 for each yakuman, and 0 without a yaku.
    #[inline(always)]
    pub fn han(&self) -> u32 {
        self.han.into()
    }

    /// The fu, unless it is a yakuman or has no yaku. A counted yakuman keeps its fu.
    pub fn fu(&self) -> Option<u32> {
        (self.han > 0 && !self.is_yakuman()).then_some(self.fu.into())
    }

    /// Whether it holds a yakuman, not a counted one.
    pub fn is_yakuman(&self) -> bool {
        self.yaku.0 & YakuSet::YAKUMAN.0 != 0
    }

    /// Whether it holds this yaku.
    pub fn has(&self, yaku: Yaku) -> bool {
        self.yaku().any(|(own, _)| own == yaku)
    }

    /// The base points, of which payments are multiples: 2,000 for a mangan.
    #[inline(always)]
    pub fn base(&self) -> u32 {
        self.base
    }

    /// All that the winner receives.
    #[inline(always)]
    pub fn points(&self) -> u32 {
        match (self.tsumo, self.dealer) {
            (false, _) => self.ron_points(),
            (true, true) => 3 * round_up(2 * self.base),
            (true, false) => round_up(2 * self.base) + 2 * round_up(self.base),
        }
    }

    /// What these han and fu pay when one player pays all.
    #[inline(always)]
    pub fn ron_points(&self) -> u32 {
        ron_points(self.base, self.dealer)
    }

    /// Each source of han with its han, dora last.
    pub fn yaku(&self) -> impl Iterator<Item = (Yaku, u32)> {
        let times = |yaku| 1 + u32::from(self.doubles && YakuSet::DOUBLED.contains(yaku));
        let own = self.yaku.iter().map(move |yaku| (yaku, yaku.han(self.closed) * times(yaku)));
        let bonus = [Yaku::Dora, Yaku::UraDora, Yaku::RedFive].into_iter().zip(self.bonus.map(u32::from));
        own.chain(bonus.filter(|&(_, han)| han > 0))
    }
}
