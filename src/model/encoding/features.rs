//! What can be worked out from a view: the hand that each action leaves, and how safe each tile is.

use arrayvec::ArrayVec;

use super::{
    actions::{ACTIONS, action_index},
    layout::{KINDS, plane, points_code, row, write_kinds},
};
use crate::{
    game::{Action, Legal, View},
    hand::shanten_and_ukeire,
    model::{Efficiency, is_suji, waits::each_wait},
    score::{Scorer, Situation},
    tiles::{Hand, KindSet, Meld, MeldKind, Tile},
};

/// A `danger` of 255 is this share of the waits or more. No tile comes near it before the last turns.
const FULL_DANGER: f64 = 0.25;

row!(Features {
    /// 1 at each kind that each opponent cannot ron: its discards, and what it has let go by.
    safe: [3, KINDS] up to 1,
    /// 1 at each number tile that no two-sided wait of each opponent can ron.
    suji: [3, KINDS] up to 1,
    /// The share of the waits that each opponent can still hold which win on each kind; 255 is a quarter.
    danger: [3, KINDS] up to u8::MAX,
    /// For each legal action, 1 + the shanten that it leaves, after the best discard for a chi or pon.
    shanten: [ACTIONS] up to 9,
    /// For each legal action, the unseen tiles that would lower that shanten.
    ukeire: [ACTIONS] up to 136,
    /// For a win, its points ÷ 200. For an action that leaves tenpai, the mean of a ron on an unseen wait.
    points: [ACTIONS] up to u8::MAX,
    /// 1 for each legal action that leaves tenpai with a wait in the observer's river.
    leaves_furiten: [ACTIONS] up to 1,
});

/// The tiles that an action leaves.
struct Left {
    hand: Hand,
    laid: Option<Meld>,
    discard: Option<Tile>,
}

impl<'a> Features<'a> {
    #[inline(always)]
    pub(super) fn write(view: &View, legal: &Legal, bytes: &'a mut [u8]) {
        let mut row = Self::over(bytes);
        for (counted, seat) in view.opponents().enumerate() {
            row.write_safety(view, counted, seat);
        }
        let efficiency = Efficiency::new(view.unseen());
        for action in legal.iter() {
            row.write_action(view, &efficiency, action);
        }
    }

    #[inline(always)]
    fn write_safety(&mut self, view: &View, counted: usize, seat: usize) {
        let safe = view.safe_against(seat);
        write_kinds(safe, plane(self.safe, counted));
        write_kinds(KindSet::ALL.filter(|&kind| is_suji(kind, safe)).collect(), plane(self.suji, counted));
        // The ways are whole numbers, so these sums are exact on any machine.
        let (mut on_kind, mut all) = ([0.0; KINDS], 0.0);
        each_wait(view, seat, |wait| {
            all += wait.ways;
            wait.wins_on.for_each(|kind| on_kind[kind.index()] += wait.ways);
        });
        let scale = f64::from(u8::MAX) / (FULL_DANGER * f64::max(all, 1.0));
        *plane(self.danger, counted) = on_kind.map(|ways| (ways * scale).ceil() as u8);
    }

    #[inline(always)]
    fn write_action(&mut self, view: &View, efficiency: &Efficiency, action: Action) {
        let index = action_index(view, action);
        if matches!(action, Action::Tsumo | Action::Ron) {
            self.points[index] = points_code(view.win_now().map_or(0, |score| score.points()));
            return;
        }
        let left = left_by(view, efficiency, action);
        let (shanten, ukeire) = shanten_and_ukeire(left.hand.counts());
        (self.shanten[index], self.ukeire[index]) = ((shanten + 1) as u8, efficiency.copies(ukeire) as u8);
        if shanten == 0 {
            let declares = matches!(action, Action::Riichi(_));
            let situation = if declares { view.situation_with_riichi(false) } else { view.situation(false) };
            self.points[index] = points_code(mean_points(view, &left, ukeire, &situation));
            let river =
                left.discard.iter().fold(view.discarded(view.seat()), |river, own| river | own.kind());
            self.leaves_furiten[index] = ukeire.meets(river).into();
        }
    }
}

#[inline(always)]
fn left_by(view: &View, efficiency: &Efficiency, action: Action) -> Left {
    let (mut hand, mut discard, mut laid) = (*view.hand(), action.discarded(), None);
    if let Action::Call(meld) = action {
        laid = Some(meld);
        if meld.is_kan() {
            view.hand().tiles_of(meld.lowest()).for_each(|tile| hand.remove(tile));
        } else if let Some((rest, kinds)) = view.after_call(meld) {
            let worth = |tile: &Tile| efficiency.of(rest.counts() - tile.kind());
            let tiles = kinds.filter_map(|kind| rest.distinct().plainest(kind));
            (hand, discard) = (rest, tiles.max_by(|a, b| worth(a).total_cmp(&worth(b))));
        }
    }
    if let Some(tile) = discard {
        hand.remove(tile);
    }
    Left { hand, laid, discard }
}

fn mean_points(view: &View, left: &Left, waits: KindSet, situation: &Situation) -> u32 {
    let added_to = |pon: &Meld| {
        pon.kind() == MeldKind::Pon
            && left.laid.is_some_and(|kan| kan.is_kan() && kan.lowest() == pon.lowest())
    };
    let kept = view.melds(view.seat()).iter().copied().filter(|meld| !added_to(meld));
    let melds: ArrayVec<Meld, 4> = kept.chain(left.laid).take(4).collect();
    let scorer = Scorer::new(&melds, &Situation { tsumo: view.is_solitaire(), ..*situation });
    let (counts, unseen) = (left.hand.counts(), view.unseen());
    let reds = left.hand.red_count();
    let paid = waits.map(|kind| {
        u32::from(unseen.get(kind))
            * scorer.score(counts + kind, reds, kind).map_or(0, |won| won.ron_points())
    });
    paid.sum::<u32>() / (unseen.count_of(waits) as u32).max(1)
}
