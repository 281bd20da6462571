//! The yaku and fu of one reading. Scoring a hand and searching a pool both come here.

mod ceiling;
pub(super) mod lanes;

use super::{
    Situation,
    Yaku::{self, *},
    YakuSet,
    points::{YAKUMAN_BASE, YAKUMAN_HAN, base_points_up_to},
};
use crate::{
    hand::{
        pool::lowest,
        shape::{Melds, Shape},
    },
    tiles::{KindSet, Meld, MeldKind},
};

const HONOURS: u64 = KindSet::HONOURS.0;
const ORPHANS: u64 = KindSet::ORPHANS.0;
const LOW_RUNS: u64 = KindSet::ranks(1).0;
const HIGH_RUNS: u64 = KindSet::ranks(1 << 6).0;
const GREENS: u64 = 0b1010_1110 << 18 | 1 << 32;

/// A reading's yaku, their han without dora, and its fu.
#[derive(Clone, Copy, Default)]
pub(super) struct Verdict {
    pub(super) yaku: u64,
    pub(super) han: u32,
    pub(super) fu: u32,
}

/// A situation and the melds on the table, digested once for many readings.
#[derive(Clone, Copy)]
pub(crate) struct Judge {
    pub(super) closed: bool,
    pub(super) tsumo: bool,
    round_up_mangan: bool,
    double_yakuman: bool,
    most_han: u8,
    seven_pairs_fu: u32,
    seat: u64,
    round: u64,
    /// The round's wind, unless it is the seat's too and the rules give that pair its fu only once.
    round_pair: u64,
    allowed: u64,
    /// The yaku that every reading has.
    given: Verdict,
    laid_runs: u64,
    laid_triplets: u64,
    laid_fu: u32,
    kans: u32,
    closed_kans: u32,
}

/// Whether some rank is marked in all three suits.
#[inline(always)]
fn in_all_suits(kinds: u64) -> bool {
    kinds & kinds >> 9 & kinds >> 18 & 511 != 0
}

#[inline(always)]
fn in_one_suit(kinds: u64) -> bool {
    (kinds & 511 != 0) as u8 + (kinds & 511 << 9 != 0) as u8 + (kinds & 511 << 18 != 0) as u8 <= 1
}

#[inline(always)]
fn has_two(bits: u64) -> bool {
    bits & bits.wrapping_sub(1) != 0
}

impl Judge {
    #[inline(always)]
    pub(crate) fn new(melds: &[Meld], situation: &Situation) -> Self {
        let scoring = situation.scoring;
        let mut judge = Self {
            closed: true,
            tsumo: situation.tsumo,
            round_up_mangan: scoring.round_up_mangan,
            double_yakuman: scoring.double_yakuman,
            most_han: YAKUMAN_HAN - u8::from(!scoring.counted_yakuman),
            seven_pairs_fu: scoring.seven_pairs_fu,
            seat: situation.seat.kind().bit(),
            round: situation.round.kind().bit(),
            round_pair: situation.round.kind().bit()
                * u64::from((scoring.double_wind_fu > 2) | (situation.seat != situation.round)),
            allowed: !scoring.excluded.0,
            given: Verdict::default(),
            laid_runs: 0,
            laid_triplets: 0,
            laid_fu: 0,
            kans: 0,
            closed_kans: 0,
        };
        for meld in melds {
            let (bit, is_run) = (meld.lowest().bit(), meld.kind() == MeldKind::Chi);
            let doublings =
                u32::from(bit & ORPHANS != 0) + u32::from(!meld.is_open()) + 2 * u32::from(meld.is_kan());
            judge.closed &= !meld.is_open();
            judge.laid_runs |= bit * u64::from(is_run);
            judge.laid_triplets |= bit * u64::from(!is_run);
            judge.laid_fu += (2 * u32::from(!is_run)) << doublings;
            judge.kans += u32::from(meld.is_kan());
            judge.closed_kans += u32::from(!meld.is_open());
        }
        judge.allowed &= !(Tanyao.bit() * u64::from(!judge.closed & !scoring.open_tanyao));
        let mut flags = situation.flags.0 & judge.allowed;
        let double_riichi = flags & DoubleRiichi.bit() != 0;
        flags &= !(Riichi.bit() * u64::from(double_riichi));
        let mut given = Verdict { yaku: flags, han: flags.count_ones() + u32::from(double_riichi), fu: 0 };
        judge.award(&mut given, MenzenTsumo, judge.closed & judge.tsumo);
        Self { given, ..judge }
    }

    #[inline(always)]
    pub(super) fn allows(&self, yaku: Yaku) -> bool {
        self.allowed & yaku.bit() != 0
    }

    #[inline(always)]
    fn award(&self, verdict: &mut Verdict, yaku: Yaku, holds: bool) {
        let holds = holds & self.allows(yaku);
        verdict.yaku |= u64::from(holds) << yaku as u8;
        verdict.han += u32::from(holds) * yaku.han(self.closed);
    }

    /// Judges a reading won on the best of the `winning` kinds.
    #[inline(always)]
    pub(super) fn judge(&self, shape: Shape, winning: u64) -> Verdict {
        match shape {
            Shape::Regular { melds, pair } => self.regular(melds, pair, winning),
            Shape::SevenPairs { pairs } => {
                let mut verdict = Verdict { fu: self.seven_pairs_fu, ..self.given };
                self.award(&mut verdict, Chiitoitsu, true);
                self.award_for_kinds(&mut verdict, pairs);
                verdict
            }
            Shape::ThirteenOrphans { pair } => {
                let mut verdict = Verdict { fu: 30, ..self.given };
                self.award(&mut verdict, Kokushi13, winning & pair != 0);
                self.award(&mut verdict, Kokushi, winning & pair == 0);
                verdict
            }
        }
    }

    /// The han with `dora` more, and the base points.
    #[inline(always)]
    pub(super) fn value(&self, verdict: Verdict, dora: u32) -> (u32, u32) {
        let yakuman = verdict.yaku & YakuSet::YAKUMAN.0;
        if yakuman != 0 {
            let doubled = if self.double_yakuman { yakuman & YakuSet::DOUBLED.0 } else { 0 };
            let times = yakuman.count_ones() + doubled.count_ones();
            return (13 * times, YAKUMAN_BASE * times);
        }
        let (han, has_yaku) = (verdict.han + dora, u32::from(verdict.yaku != 0));
        (has_yaku * han, has_yaku * self.base(han, verdict.fu))
    }

    #[inline(always)]
    pub(super) fn base(&self, han: u32, fu: u32) -> u32 {
        base_points_up_to(self.most_han, han, fu, self.round_up_mangan)
    }

    /// The yaku that depend only on which kinds the hand uses.
    #[inline(always)]
    fn award_for_kinds(&self, verdict: &mut Verdict, kinds: u64) {
        self.award(verdict, Tanyao, kinds & ORPHANS == 0);
        if in_one_suit(kinds) | (kinds & !ORPHANS == 0) {
            let flush = in_one_suit(kinds) && kinds & !HONOURS != 0;
            self.award(verdict, Honitsu, flush && kinds & HONOURS != 0);
            self.award(verdict, Chinitsu, flush && kinds & HONOURS == 0);
            self.award(verdict, Honroutou, kinds & !ORPHANS == 0);
            self.award(verdict, Tsuuiisou, kinds & !HONOURS == 0);
            self.award(verdict, Chinroutou, kinds & !KindSet::TERMINALS.0 == 0);
            self.award(verdict, Ryuuiisou, kinds & !GREENS == 0);
        }
    }

    /// The yaku of the melds that no pair or wait can change.
    #[inline(always)]
    fn of_melds(&self, melds: Melds) -> Verdict {
        let (runs, triplets) = (melds.runs | self.laid_runs, melds.triplets | self.laid_triplets);
        let mut verdict = self.given;
        let two_twins = (melds.twins == melds.runs) & (triplets == 0) & self.closed;
        self.award(&mut verdict, Ryanpeikou, two_twins);
        self.award(&mut verdict, Iipeikou, (melds.twins != 0) & self.closed & !two_twins);
        self.award(&mut verdict, Sanshoku, in_all_suits(runs));
        self.award(&mut verdict, Ittsu, runs & runs >> 3 & runs >> 6 & LOW_RUNS != 0);
        // The winds' and dragons' yaku are numbered in the order of their tiles.
        let valued = (triplets & self.seat) >> 27 << SeatEast as u8
            | (triplets & self.round) >> 27 << RoundEast as u8
            | triplets >> 31 << Haku as u8;
        verdict.yaku |= valued & self.allowed;
        verdict.han += (valued & self.allowed).count_ones();
        verdict
    }

    #[inline(always)]
    fn meld_fu(&self, melds: Melds) -> u32 {
        self.laid_fu + 4 * (melds.triplets.count_ones() + (melds.triplets & ORPHANS).count_ones())
    }

    /// The fu of a pair, or no less than that of any of several.
    #[inline(always)]
    pub(super) fn pair_fu(&self, pairs: u64) -> u32 {
        2 * (u32::from(pairs & (self.seat | KindSet::DRAGONS.0) != 0)
            + u32::from(pairs & self.round_pair != 0))
    }

    #[inline(always)]
    fn regular(&self, melds: Melds, pair: u64, winning: u64) -> Verdict {
        let (runs, triplets) = (melds.runs | self.laid_runs, melds.triplets | self.laid_triplets);
        let kinds = runs | runs << 1 | runs << 2 | triplets | pair;
        let mut verdict = self.of_melds(melds);

        let own = melds.runs;
        let two_sided = winning & (own & !HIGH_RUNS | (own & !LOW_RUNS) << 2) != 0;
        let one_sided = winning & (pair | own << 1 | own & HIGH_RUNS | (own & LOW_RUNS) << 2) != 0;
        // A ron that only a triplet can take opens that triplet; a simple one loses least.
        let by_triplet = winning & (melds.triplets * u64::from(!(self.tsumo | two_sided | one_sided)));
        let opened = lowest(if by_triplet & !ORPHANS != 0 { by_triplet & !ORPHANS } else { by_triplet });
        let pair_fu = self.pair_fu(pair);
        let pinfu = self.closed & (triplets == 0) & (pair_fu == 0) & two_sided & self.allows(Pinfu);
        self.award(&mut verdict, Pinfu, pinfu);
        let wait_and_tsumo = 2 * (u32::from(one_sided) + u32::from(self.tsumo)) * u32::from(!pinfu);
        let fu =
            20 + self.meld_fu(melds) + pair_fu + wait_and_tsumo + 10 * u32::from(self.closed & !self.tsumo)
                - 2 * (u32::from(opened != 0) + u32::from(opened & ORPHANS != 0));
        verdict.fu = (fu.div_ceil(10) * 10).max(if pinfu { 20 } else { 30 });

        self.award_for_kinds(&mut verdict, kinds);
        let outside = (runs & !(LOW_RUNS | HIGH_RUNS) | (triplets | pair) & !ORPHANS == 0) & (runs != 0);
        self.award(&mut verdict, Chanta, outside & (kinds & HONOURS != 0));
        self.award(&mut verdict, Junchan, outside & (kinds & HONOURS == 0));
        if has_two(triplets) {
            let concealed = (melds.triplets & !opened).count_ones() + self.closed_kans;
            self.award_for_triplets(&mut verdict, triplets, concealed, pair, winning);
        }
        if verdict.yaku & Chinitsu.bit() != 0 && self.laid_runs | self.laid_triplets == 0 {
            self.award_nine_gates(&mut verdict, melds, pair, winning);
        }
        verdict
    }

    fn award_for_triplets(
        &self,
        verdict: &mut Verdict,
        triplets: u64,
        concealed: u32,
        pair: u64,
        winning: u64,
    ) {
        let (dragons, winds) = (KindSet::DRAGONS.0, KindSet::WINDS.0);
        let all_with_pair = |group: u64| pair & group != 0 && (triplets | pair) & group == group;
        self.award(verdict, Toitoi, triplets.count_ones() == 4);
        self.award(verdict, Sanankou, concealed == 3);
        self.award(verdict, SanshokuDoukou, in_all_suits(triplets));
        self.award(verdict, Sankantsu, self.kans == 3);
        self.award(verdict, Shousangen, all_with_pair(dragons));
        self.award(verdict, Daisangen, triplets & dragons == dragons);
        self.award(verdict, Shousuushii, all_with_pair(winds));
        self.award(verdict, Daisuushii, triplets & winds == winds);
        self.award(verdict, Suuankou, concealed == 4 && winning & pair == 0);
        self.award(verdict, SuuankouTanki, concealed == 4 && winning & pair != 0);
        self.award(verdict, Suukantsu, self.kans == 4);
    }

    #[cold]
    fn award_nine_gates(&self, verdict: &mut Verdict, melds: Melds, pair: u64, winning: u64) {
        let first = (melds.runs | melds.triplets).trailing_zeros() / 9 * 9;
        let copies = |rank: u32| {
            let runs = |starts: u64| ((starts * 4) >> (first + rank) & 7).count_ones();
            let marked = |kinds: u64| (kinds >> (first + rank) & 1) as u32;
            runs(melds.runs) + runs(melds.twins) + 3 * marked(melds.triplets) + 2 * marked(pair)
        };
        let needed = |rank: u32| if rank.is_multiple_of(8) { 3 } else { 1 };
        if (0..9).all(|rank| copies(rank) >= needed(rank)) {
            let pure = (0..9).any(|rank| copies(rank) > needed(rank) && winning >> (first + rank) & 1 == 1);
            self.award(verdict, PureChuuren, pure);
            self.award(verdict, Chuuren, !pure);
        }
    }
}
