//! Seeded hands, wins and playouts. The benchmarks use them too.

use haipai::{
    game::YakuList,
    score::{BestWins, Dora, Situation, WinSearch, Yaku, YakuSet},
    tiles::{Hand, Kind, KindSet, Meld, MeldKind, Rng, Sampler, Tile, TileCounts, Wind},
};

/// The kinds that a hand is drawn from. The narrow mixes make rare yaku and many readings common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mix {
    Ordinary,
    HalfFlush,
    FullFlush,
    Simples,
    Outside,
    ThreeRanks,
    Orphans,
    Terminals,
    Honours,
    Greens,
}

impl Mix {
    pub const ALL: [Self; 10] = {
        use Mix::*;
        [Ordinary, HalfFlush, FullFlush, Simples, Outside, ThreeRanks, Orphans, Terminals, Honours, Greens]
    };

    pub fn kinds(self, rng: &mut Rng) -> KindSet {
        let (suit, rank) = (rng.below(3), 1 + rng.below(7));
        let belongs = |kind: &Kind| match self {
            Self::Ordinary => true,
            Self::HalfFlush => kind.suit() == suit || kind.is_honour(),
            Self::FullFlush => kind.suit() == suit,
            Self::Simples => KindSet::SIMPLES.contains(*kind),
            Self::Outside => kind.is_honour() || !(4..=6).contains(&kind.number()),
            Self::ThreeRanks => !kind.is_honour() && (rank..rank + 3).contains(&kind.number()),
            Self::Orphans => KindSet::ORPHANS.contains(*kind),
            Self::Terminals => KindSet::TERMINALS.contains(*kind),
            Self::Honours => kind.is_honour() || kind.index() < 3,
            Self::Greens => matches!((kind.suit(), kind.number()), (2, 2 | 3 | 4 | 6 | 8) | (3, 6)),
        };
        KindSet::ALL.filter(belongs).collect()
    }
}

pub fn one_in(times: usize, rng: &mut Rng) -> bool {
    rng.below(times) == 0
}

pub fn any_of(mut kinds: KindSet, rng: &mut Rng) -> Kind {
    kinds.nth(rng.below(kinds.len())).unwrap()
}

/// Up to `count` tiles of these kinds, drawn from what `taken` leaves of a set.
pub fn draw(kinds: KindSet, taken: TileCounts, count: usize, rng: &mut Rng) -> TileCounts {
    let mut stock: Vec<Kind> =
        kinds.flat_map(|kind| std::iter::repeat_n(kind, (4 - taken.get(kind)).into())).collect();
    (0..count.min(stock.len())).map(|_| stock.swap_remove(rng.below(stock.len()))).collect()
}

pub fn hand(mix: Mix, size: usize, rng: &mut Rng) -> TileCounts {
    draw(mix.kinds(rng), TileCounts::EMPTY, size, rng)
}

/// A complete hand with all that its score depends on.
#[derive(Clone, Debug)]
pub struct Won {
    pub hand: Hand,
    pub melds: Vec<Meld>,
    pub winning: Tile,
    pub indicators: Vec<Kind>,
    pub ura_indicators: Vec<Kind>,
    pub situation: Situation,
}

pub fn win(mix: Mix, rng: &mut Rng) -> Won {
    let (hand, melds) = loop {
        let (concealed, laid) = groups(mix, rng);
        if let Some(tiles) = colour(&concealed, &laid, rng) {
            break tiles;
        }
    };
    let winning = hand.tiles().nth(rng.below(hand.len())).unwrap();
    let mut situation = Situation::default();
    (situation.seat, situation.round) = (Wind::after_east(rng.below(4)), Wind::after_east(rng.below(4)));
    situation.tsumo = one_in(2, rng);
    situation.flags = flags(&situation, &melds, rng);
    let shown = 1 + melds.iter().filter(|meld| meld.is_kan()).count();
    let riichi = situation.flags.contains(Yaku::Riichi) || situation.flags.contains(Yaku::DoubleRiichi);
    let mut indicators = |count| draw(KindSet::ALL, TileCounts::EMPTY, count, rng).iter().collect::<Vec<_>>();
    let (indicators, ura_indicators) = (indicators(shown), indicators(if riichi { shown } else { 0 }));
    situation.dora = Dora::indicated_by(indicators.iter().copied());
    situation.ura = Dora::indicated_by(ura_indicators.iter().copied());
    Won { hand, melds, winning, indicators, ura_indicators, situation }
}

type Laid = (MeldKind, Vec<Kind>);

/// The concealed tiles and the melds of a win, which may still hold a fifth copy.
fn groups(mix: Mix, rng: &mut Rng) -> (Vec<Kind>, Vec<Laid>) {
    let mut kinds = mix.kinds(rng);
    let extra = any_of(kinds, rng);
    if mix == Mix::Orphans && one_in(8, rng) {
        return (kinds.chain([extra]).collect(), Vec::new());
    }
    if mix == Mix::FullFlush && one_in(50, rng) {
        let ends = kinds & KindSet::TERMINALS;
        return (kinds.chain(ends).chain(ends).chain([extra]).collect(), Vec::new());
    }
    if kinds.len() >= 7 && one_in(20, rng) {
        while kinds.len() > 7 {
            kinds -= any_of(kinds, rng);
        }
        return (kinds.chain(kinds).collect(), Vec::new());
    }
    let run_from = |low: Kind| Some(vec![low, low.step(1)?, low.step(2)?]);
    let fits = |run: Vec<Kind>| run.into_iter().all(|kind| kinds.contains(kind));
    let starts: KindSet = kinds.filter(|&low| run_from(low).is_some_and(fits)).collect();
    let (mut concealed, mut laid) = (vec![extra; 2], Vec::new());
    let (calls, triplet_odds) = (one_in(2, rng), [2, 4, 8][rng.below(3)]);
    for _ in 0..4 {
        let is_run = !starts.is_empty() && !one_in(triplet_odds, rng);
        let low = any_of(if is_run { starts } else { kinds }, rng);
        match (is_run, calls && one_in(2, rng), rng.below(8)) {
            (true, true, _) => laid.push((MeldKind::Chi, run_from(low).unwrap())),
            (true, false, _) => concealed.extend(run_from(low).unwrap()),
            (false, true, 0) => laid.push((MeldKind::OpenKan, vec![low; 4])),
            (false, true, 1) => laid.push((MeldKind::AddedKan, vec![low; 4])),
            (false, true, _) => laid.push((MeldKind::Pon, vec![low; 3])),
            (false, false, 0) => laid.push((MeldKind::ClosedKan, vec![low; 4])),
            (false, false, _) => concealed.extend([low; 3]),
        }
    }
    (concealed, laid)
}

/// Takes the tiles from a real set, so that a five is red as often as in play.
fn colour(concealed: &[Kind], laid: &[Laid], rng: &mut Rng) -> Option<(Hand, Vec<Meld>)> {
    let red_copy: [usize; 4] = std::array::from_fn(|_| rng.below(4));
    let mut taken = [0; Kind::COUNT];
    let mut take = |kinds: &[Kind]| -> Option<Vec<Tile>> {
        let next_copy = |&kind: &Kind| {
            let copy = taken[kind.index()];
            taken[kind.index()] += 1;
            (copy < 4)
                .then(|| Tile::red(kind).filter(|_| copy == red_copy[kind.suit()]).unwrap_or(kind.into()))
        };
        kinds.iter().map(next_copy).collect()
    };
    let hand = Hand::new(take(concealed)?).unwrap();
    let melds = laid.iter().map(|(how, kinds)| Some(Meld::new(*how, &take(kinds)?).unwrap()));
    Some((hand, melds.collect::<Option<_>>()?))
}

fn flags(situation: &Situation, melds: &[Meld], rng: &mut Rng) -> YakuSet {
    use Yaku::*;
    let mut flags = match (situation.tsumo, rng.below(40)) {
        (true, 0) if melds.is_empty() => {
            return YakuSet::of(&[if situation.seat == Wind::East { Tenhou } else { Chiihou }]);
        }
        (true, 1..4) => YakuSet::of(&[Haitei]),
        (true, 4..14) if melds.iter().any(|meld| meld.is_kan()) => YakuSet::of(&[Rinshan]),
        (false, 1..4) => YakuSet::of(&[Houtei]),
        (false, 4..7) => YakuSet::of(&[Chankan]),
        _ => YakuSet::EMPTY,
    };
    if !melds.iter().any(|meld| meld.is_open()) && one_in(2, rng) {
        flags = flags.with(if one_in(8, rng) { DoubleRiichi } else { Riichi });
        if !flags.contains(Rinshan) && one_in(4, rng) {
            flags = flags.with(Ippatsu);
        }
    }
    flags
}

/// What `pi-draw` repeats from one random 14-tile hand of solitaire.
#[derive(Clone)]
pub struct Playouts {
    search: WinSearch,
    unseen: Sampler,
}

impl Playouts {
    pub fn new(rng: &mut Rng) -> Self {
        let held = hand(Mix::Ordinary, 14, rng);
        let mut situation = Situation::default();
        situation.tsumo = true;
        situation.dora = Dora::default().with(any_of(KindSet::ALL, rng));
        situation.scoring.excluded = YakuList::Paper.excluded();
        Self {
            search: WinSearch::new(&held.into(), &[], &situation),
            unseen: Sampler::new(TileCounts::FULL - held),
        }
    }

    pub fn play(&mut self, playouts: usize, draws: usize, rng: &mut Rng) -> Vec<BestWins> {
        let samples: Vec<_> = (0..playouts).map(|_| self.unseen.sample_counts(draws, rng)).collect();
        self.search.best_of_each(&samples)
    }
}
