//! What a solitaire search maximises.

use crate::{
    game::View,
    model::value::{FOR_CHANCES, FOR_POINTS, Node, Setting, ValueNetwork},
    score::{Score, Scorer, Situation, Yaku, base_points, ron_points},
    search::expectation::{Chances, Stakes},
    tiles::{Kind, KindSet},
};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Objective {
    Points,
    Win,
    Tenpai,
}

/// What a win or tenpai pays where only its chance counts, so that every network works on the scale of points.
const PRIZE: f32 = 8192.0;

/// A ron pays four times the base points, and the dealer's six.
const NON_DEALER_SHARE: f32 = 2.0 / 3.0;

impl Objective {
    pub(crate) fn network(self) -> &'static ValueNetwork {
        if self == Self::Points { &FOR_POINTS } else { &FOR_CHANCES }
    }

    /// What a point, or a chance of 1, is worth in a search.
    pub(super) fn unit(self) -> f64 {
        if self == Self::Points { 1.0 } else { PRIZE.into() }
    }

    /// A search's value in points, or as a chance.
    pub(crate) fn reported(self, value: f64) -> f64 {
        if self == Self::Points { value } else { (value / self.unit()).min(1.0) }
    }
}

pub(crate) struct Payoff {
    pub(crate) objective: Objective,
    setting: Setting,
    /// For any draw, and for the last one.
    scorers: [Scorer; 2],
    unseen_reds: KindSet,
    /// Whether a win turns up an ura indicator.
    has_ura: bool,
    /// The network learns as dealer.
    discount: f32,
}

impl Payoff {
    pub(crate) fn new(view: &View, objective: Objective) -> Self {
        let usual = view.situation_with_riichi(true);
        let last = Situation {
            flags: if view.is_solitaire() { usual.flags.with(Yaku::Haitei) } else { usual.flags },
            ..usual
        };
        let for_points = objective == Objective::Points;
        Self {
            objective,
            setting: Setting::new(view, false, objective == Objective::Tenpai),
            scorers: [usual, last].map(|situation| Scorer::new(view.melds(view.seat()), &situation)),
            unseen_reds: if for_points { view.unseen_reds() } else { KindSet::EMPTY },
            has_ura: for_points
                && view.is_solitaire()
                && view.rules().ura
                && usual.flags.contains(Yaku::Riichi),
            discount: if for_points && !view.is_dealer() { NON_DEALER_SHARE } else { 1.0 },
        }
    }

    /// What drawing `kind` paid a hand of 3n+2 tiles; 0 if it is no win.
    #[inline(always)]
    pub(crate) fn of_win(&self, node: &Node, kind: Kind, last_draw: bool) -> f32 {
        let score = self.scorers[usize::from(last_draw)].score(node.hand, node.reds.len() as u32, kind);
        if let Some(score) = score.filter(|_| self.has_ura) {
            return mean_with_ura(&score, node);
        }
        let points = score.map_or(0, |score| score.ron_points());
        if self.objective == Objective::Points { points as f32 } else { PRIZE * f32::from(points > 0) }
    }
}

/// A dealer's win, over every unseen tile as its ura indicator.
fn mean_with_ura(score: &Score, node: &Node) -> f32 {
    let (Some(fu), owned) = (score.fu(), node.hand + node.laid.counts) else {
        return score.ron_points() as f32;
    };
    let paid = |indicator: Kind| {
        ron_points(base_points(score.han() + u32::from(owned.get(indicator.indicated())), fu, false), true)
    };
    node.unseen.kinds().map(|kind| u32::from(node.unseen.get(kind)) * paid(kind)).sum::<u32>() as f32
        / node.unseen.len() as f32
}

impl Stakes for Payoff {
    #[inline(always)]
    fn setting(&self) -> &Setting {
        &self.setting
    }

    #[inline(always)]
    fn wins(&self, node: &Node, waits: KindSet) -> (Chances, Option<Chances>) {
        let mut wins = Chances::default();
        if self.objective != Objective::Tenpai {
            for kind in waits {
                let copies = f32::from(node.unseen.get(kind));
                let payment = self.of_win(&node.taking(kind.into()), kind, false);
                wins.tiles += if payment > 0.0 { copies } else { 0.0 };
                wins.payment += copies * payment;
            }
        }
        (wins, None)
    }

    #[inline(always)]
    fn tenpai_worth(&self) -> f32 {
        PRIZE * f32::from(self.objective == Objective::Tenpai)
    }

    #[inline(always)]
    fn unseen_reds(&self) -> KindSet {
        self.unseen_reds
    }

    #[inline(always)]
    fn discount(&self, _shanten: usize) -> f32 {
        self.discount
    }
}
