//! The best reading of a complete hand.

use super::{Dora, Judge, Score, Situation, YakuSet, judge::Verdict};
use crate::{
    Result,
    base::{
        cpu,
        error::{invalid, require},
    },
    hand::shape::each_reading,
    tiles::{Hand, Kind, Meld, RedFives, Tile, TileCounts, Wind},
};

/// Scores a win. `hand` is the concealed tiles with the winning one among them.
///
/// Of several readings the best paid counts, then the one with most han, then most fu. Tiles that are no win
/// are an error; a win without a yaku scores 0.
///
/// ```
/// use haipai::score::{Situation, score};
/// let won = score(&"234567m234p23455s".parse()?, &[], "2m".parse()?, &Situation::default())?;
/// assert_eq!((won.han(), won.fu(), won.points()), (4, Some(30), 11_600));
/// # Ok::<(), haipai::Error>(())
/// ```
pub fn score(hand: &Hand, melds: &[Meld], winning: Tile, situation: &Situation) -> Result<Score> {
    cpu::dispatch(
        #[inline(always)]
        || {
            let (held, wanted) = (hand.len(), 14usize.saturating_sub(3 * melds.len()));
            require!(melds.len() <= 4, "{} melds: a hand has at most four", melds.len());
            require!(
                held == wanted,
                "{hand} is {held} tiles: beside {} melds a win has {wanted}",
                melds.len()
            );
            let holds_winning =
                hand.counts().get(winning.kind()) > 0 && (winning.red_kind() - hand.reds()).is_empty();
            require!(holds_winning, "the winning tile {winning} is not in {hand}");
            check_one_set(hand, melds, situation.scoring.red_fives)?;
            situation.check(melds)?;
            let won = Scorer::new(melds, situation).score(hand.counts(), hand.red_count(), winning.kind());
            won.ok_or_else(|| invalid!("{hand} is not a complete hand"))
        },
    )
}

/// Refuses a hand and melds that one set of tiles cannot supply.
#[inline(always)]
fn check_one_set(hand: &Hand, melds: &[Meld], set: RedFives) -> Result<()> {
    let (mut counts, mut reds, mut fits) = (hand.counts(), hand.red_counts(), true);
    for meld in melds {
        fits &= counts.has_room_for(meld.counts());
        counts += meld.counts();
        reds = reds.plus(meld.red_counts());
    }
    if fits && reds.less(set) == RedFives::NONE {
        return Ok(());
    }
    Hand::default().with_from(set, hand.tiles().chain(melds.iter().flat_map(|meld| meld.tiles()))).map(drop)
}

/// Scores many hands beside the same melds in the same situation, without checking them.
#[derive(Clone, Copy)]
pub(crate) struct Scorer {
    pub(super) judge: Judge,
    pub(super) dealer: bool,
    doubles: bool,
    dora: Dora,
    ura: Dora,
    laid: TileCounts,
    laid_reds: u32,
}

impl Scorer {
    #[inline(always)]
    pub(crate) fn new(melds: &[Meld], situation: &Situation) -> Self {
        let Situation { dora, ura, .. } = *situation;
        let (mut laid, mut reds) = (TileCounts::EMPTY, 0);
        for meld in melds {
            laid += meld.counts();
            reds += meld.red_count();
        }
        Self {
            judge: Judge::new(melds, situation),
            dealer: situation.seat == Wind::East,
            doubles: situation.scoring.double_yakuman,
            dora,
            ura,
            laid,
            laid_reds: reds,
        }
    }

    /// The han of the melds from dora and red fives.
    pub(super) fn laid_bonus(&self) -> u32 {
        self.dora.han_of(self.laid) + self.laid_reds
    }

    /// The score of concealed tiles with `reds` red fives among them, if they are complete.
    #[inline(always)]
    pub(crate) fn score(&self, hand: TileCounts, reds: u32, winning: Kind) -> Option<Score> {
        let owned = hand + self.laid;
        let bonus = [self.dora.han_of(owned), self.ura.han_of(owned), self.laid_reds + reds];
        let mut best: Option<((u32, bool, u32, u32), Verdict)> = None;
        each_reading(
            hand,
            #[inline(always)]
            |shape| {
                let verdict = self.judge.judge(shape, winning.bit());
                let (han, base) = self.judge.value(verdict, bonus.iter().sum());
                let rank = (base, verdict.yaku & YakuSet::YAKUMAN.0 != 0, han, verdict.fu);
                if best.is_none_or(|(highest, _)| rank > highest) {
                    best = Some((rank, verdict));
                }
            },
        );
        let ((base, yakuman, han, fu), verdict) = best?;
        Some(Score {
            yaku: YakuSet(if yakuman { verdict.yaku & YakuSet::YAKUMAN.0 } else { verdict.yaku }),
            base,
            han: han as u8,
            fu: fu as u8,
            bonus: if yakuman || han == 0 { [0; 3] } else { bonus.map(|han| han as u8) },
            closed: self.judge.closed,
            dealer: self.dealer,
            tsumo: self.judge.tsumo,
            doubles: self.doubles,
        })
    }
}
