//! The base points of a vector of wins of melds and a pair. It knows the common yaku, and marks the sets that may
//! have a rare one, which go to [`Judge::judge`]. `tests/engine/search.rs` holds the two equal.

use super::{GREENS, HIGH_RUNS, Judge, LOW_RUNS, ORPHANS};
use crate::{
    base::lanes::{Words, condition},
    hand::pool_batch::Sets,
    score::{
        Yaku::{self, *},
        YakuSet,
        points::base_points_in_lanes,
    },
    tiles::{
        KindSet,
        lanes::{FIRST_HONOUR, Kinds, honours, numbers},
    },
};

const TERMINALS: u32 = numbers(ORPHANS);
const LOW: u32 = numbers(LOW_RUNS);
const HIGH: u32 = numbers(HIGH_RUNS);
const DRAGONS: u32 = honours(KindSet::DRAGONS.0);

/// What a [`Judge`] knows, as words.
#[derive(Clone, Copy)]
pub(in crate::score) struct LaneJudge<'a> {
    judge: &'a Judge,
    /// The honours whose triplet is a han, and the round's wind, which is another.
    valued: [u32; 2],
}

/// What each set of melds is worth before its pair is known.
#[derive(Clone, Copy)]
pub(in crate::score) struct Appraisal<W> {
    /// The condition that the rest of this does not hold.
    pub(in crate::score) is_rare: W,
    /// The number kinds in the concealed melds.
    pub(in crate::score) kinds: W,
    han: W,
    fu: W,
    /// The han that each sort of pair would add.
    with_simple: W,
    with_terminal: W,
    with_honour: W,
    with_suit: W,
    /// The kinds of the melds' suit.
    suit: W,
    pinfu: W,
    sanankou: W,
    /// The kinds on which a run waits with two sides, and with one.
    sides: W,
    middles: W,
    triplets: Kinds<W>,
}

#[inline(always)]
fn in_all_suits<W: Words>(kinds: W) -> W {
    (kinds & kinds >> 9 & kinds >> 18).is_nonzero()
}

#[inline(always)]
fn spanned<W: Words>(runs: W) -> W {
    runs | runs << 1 | runs << 2
}

impl<'a> LaneJudge<'a> {
    #[inline(always)]
    pub(in crate::score) fn new(judge: &'a Judge) -> Self {
        // The winds' and dragons' yaku are numbered in the order of their tiles.
        let allowed = |first: Yaku| (judge.allowed >> first as u8) as u32;
        let dragons = allowed(Haku) << DRAGONS.trailing_zeros() & DRAGONS;
        let valued =
            [honours(judge.seat) & allowed(SeatEast) | dragons, honours(judge.round) & allowed(RoundEast)];
        Self { judge, valued }
    }

    /// Whether it can judge more than a few of the wins.
    pub(in crate::score) fn suits(judge: &Judge) -> bool {
        judge.kans < 3 && judge.given.yaku & YakuSet::YAKUMAN.0 == 0
    }

    #[inline(always)]
    fn han(&self, yaku: Yaku) -> u32 {
        yaku.han(self.judge.closed) * u32::from(self.judge.allows(yaku))
    }

    #[inline(always)]
    pub(in crate::score) fn appraise<W: Words>(&self, sets: &Sets<W>) -> Appraisal<W> {
        let (judge, own_runs, twins) = (self.judge, sets.runs(), sets.twins());
        let own = Kinds { numbers: sets.triplets, honours: sets.honour_triplets() };
        let runs = own_runs | numbers(judge.laid_runs);
        let triplets = own.numbers | numbers(judge.laid_triplets);
        let honour_triplets = own.honours | honours(judge.laid_triplets);
        let (kinds, no_honours) = (spanned(runs) | triplets, honour_triplets.is_zero());
        let only_runs = triplets.is_zero() & no_honours;

        let two_twins = twins.equals(own_runs) & only_runs;
        let han = two_twins.select(runs.all(self.han(Ryanpeikou)), twins.is_nonzero() & self.han(Iipeikou))
            + (in_all_suits(runs) & self.han(Sanshoku))
            + ((runs & runs >> 3 & runs >> 6 & LOW).is_nonzero() & self.han(Ittsu))
            + (honour_triplets & self.valued[0] | (honour_triplets & self.valued[1]) << 8).count_ones()
            + judge.given.han;

        let suit = (kinds & 511).is_nonzero() & 511
            | (kinds & 511 << 9).is_nonzero() & 511 << 9
            | (kinds & 511 << 18).is_nonzero() & 511 << 18;
        let flush = (suit & (suit >> 9 | suit >> 18)).is_zero();
        let outside = (runs & !(LOW | HIGH) | triplets & !TERMINALS).is_zero();
        let by_honours = |without: Yaku, with: Yaku| [self.han(without), self.han(with)];
        let ([junchan, chanta], [chinitsu, honitsu]) =
            (by_honours(Junchan, Chanta), by_honours(Chinitsu, Honitsu));

        let concealed = own.count();
        // Honours fit between the first two terminals.
        let orphans = (own.numbers & TERMINALS | own.honours << 1).count_ones();
        let (dragons, winds) = (honour_triplets & DRAGONS, honour_triplets & !DRAGONS);
        let (dragons, winds) = (dragons ^ dragons.lowest(), winds ^ winds.lowest());
        let nine_gates = flush & no_honours & condition(judge.laid_runs | judge.laid_triplets == 0);
        Appraisal {
            is_rare: runs.is_zero()
                | in_all_suits(triplets)
                | (dragons | winds ^ winds.lowest()).is_nonzero()
                | (kinds & !numbers(GREENS)).is_zero()
                | nine_gates & (own.numbers & TERMINALS).is_nonzero(),
            kinds: spanned(own_runs) | own.numbers,
            han,
            fu: ((concealed + orphans) << 2)
                + (20 + judge.laid_fu + 10 * u32::from(judge.closed & !judge.tsumo)),
            with_simple: (kinds & TERMINALS).is_zero() & no_honours & self.han(Tanyao),
            with_terminal: outside & no_honours.select(han.all(junchan), han.all(chanta)),
            with_honour: (outside & chanta) + (flush & honitsu),
            with_suit: flush & no_honours.select(han.all(chinitsu), han.all(honitsu)),
            suit,
            pinfu: only_runs & self.han(Pinfu),
            sanankou: (concealed + judge.closed_kans).equals(han.all(3)) & self.han(Sanankou),
            sides: own_runs & !HIGH | (own_runs & !LOW) << 2,
            middles: own_runs << 1 | own_runs & HIGH | (own_runs & LOW) << 2,
            triplets: own,
        }
    }

    /// The base points with one pair, won on the best of the `winning` kinds, with `bonus` han from dora.
    /// Given several pairs, and the most that any has of the rest, it is no less than the base points with each.
    #[inline(always)]
    pub(in crate::score) fn base<W: Words>(
        &self,
        melds: &Appraisal<W>,
        pairs: Kinds<W>,
        winning: Kinds<W>,
        bonus: W,
    ) -> W {
        let judge = self.judge;
        let two_sided = (winning.numbers & melds.sides).is_nonzero();
        let one_sided = (winning.numbers & (pairs.numbers | melds.middles) | winning.honours & pairs.honours)
            .is_nonzero();
        // A ron that only a triplet can take opens that triplet; a simple one loses least.
        let (mut fu, mut sanankou) = (melds.fu, melds.sanankou);
        if !judge.tsumo {
            let taking = winning.numbers & melds.triplets.numbers;
            let opened = (two_sided | one_sided).not()
                & (taking | winning.honours & melds.triplets.honours).is_nonzero();
            fu = fu - (opened & (((taking & !TERMINALS).is_zero() & 2) + 2));
            sanankou = sanankou & opened.not();
        }

        let with_fu = [honours(judge.seat) | DRAGONS, honours(judge.round_pair)];
        let is_plain = (pairs.numbers | pairs.honours & !(with_fu[0] | with_fu[1])).is_nonzero();
        let pinfu = melds.pinfu & two_sided & is_plain;
        let pair_fu =
            ((pairs.honours & with_fu[0]).is_nonzero() & 2) + ((pairs.honours & with_fu[1]).is_nonzero() & 2);
        let further_fu = pair_fu + (one_sided & 2) + 2 * u32::from(judge.tsumo);
        // 205 / 2048 is a tenth, near enough for any fu.
        let rounded = ((((fu + further_fu + 9) * 205) >> 11) * 10).max(fu.all(30));
        let fu = pinfu.is_zero().select(rounded, melds.fu);

        let with_number = ((pairs.numbers & !TERMINALS).is_nonzero() & melds.with_simple)
            + ((pairs.numbers & TERMINALS).is_nonzero() & melds.with_terminal)
            + ((pairs.numbers & melds.suit).is_nonzero() & melds.with_suit);
        let han =
            melds.han + pinfu + sanankou + with_number.max(pairs.honours.is_nonzero() & melds.with_honour);
        self.base_of(han + bonus, fu) & han.is_nonzero() & pairs.any()
    }

    /// Base points that no seven of these `pairs` exceed, with at most `bonus` han from dora.
    #[inline(always)]
    pub(in crate::score) fn seven_pairs_ceiling<W: Words>(&self, pairs: Kinds<W>, bonus: W) -> W {
        let (six, honours) = (bonus.all(6), pairs.honours.count_ones());
        let mut in_a_family = (pairs.numbers & TERMINALS).count_ones();
        for first in (0..FIRST_HONOUR).step_by(9) {
            in_a_family = in_a_family.max((pairs.numbers & 511 << first).count_ones());
        }
        let tanyao = (pairs.numbers & !TERMINALS).count_ones().exceeds(six) & self.han(Tanyao);
        let han = bonus + tanyao + (self.judge.given.han + self.han(Chiitoitsu));
        let ceiling = self.base_of(han, han.all(self.judge.seven_pairs_fu));
        (ceiling | (in_a_family + honours).exceeds(six) >> 1) & pairs.count().exceeds(six)
    }

    #[inline(always)]
    fn base_of<W: Words>(&self, han: W, fu: W) -> W {
        base_points_in_lanes(self.judge.most_han, han, fu, self.judge.round_up_mangan)
    }
}
