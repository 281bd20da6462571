//! Improves on a base policy by playing its best few actions out on sampled tables.

use std::{array::from_fn, sync::Arc};

use arrayvec::ArrayVec;

use super::{Method, method::Maker, opponents::fold_at_any_threat};
use crate::{
    Result,
    game::{Action, Decision, Player, Table},
    model::{Risks, expected_placements},
    search::TableSampler,
    tiles::Rng,
};

/// Candidates are compared after each so many tables.
const BATCH: u64 = 32;
/// One that this many standard errors of luck would still leave short of a clear gain gets no more tables.
const HOPE: f64 = 1.0;
/// The policy's choice and seven more, both ways to play a tenpai, eleven claims, and a safe tile twice.
const MOST_RANKED: usize = 8;
const MOST_CANDIDATES: usize = MOST_RANKED + 1 + 12 + 2;
/// Against a tile that deals in less often than this, no safer one is tried.
const NOTABLE_RISK: f64 = 0.01;

#[derive(Clone, Copy)]
struct Settings {
    samples: u64,
    ranked: usize,
    confidence: f64,
    is_modelled: bool,
}

struct Rollout {
    settings: Settings,
    /// One for each seat of a sampled table.
    policies: [Box<dyn Player>; 4],
}

pub(super) fn method() -> Method {
    Method::of_makers("rollout", "plays a policy's best few actions out on sampled tables", |options| {
        let policy = options.base()?;
        let settings = Settings {
            samples: options.count("samples")?,
            ranked: options.number("actions", 1..=MOST_RANKED)?,
            confidence: options.number("confidence", 0.0..=10.0)?,
            is_modelled: options.choice("sampling", &[("model", true), ("uniform", false)])?,
        };
        let maker: Maker = Arc::new(move || Box::new(Rollout { settings, policies: from_fn(|_| policy()) }));
        Ok(maker)
    })
    .option(
        "policy",
        "ukeire",
        "the player that proposes actions and plays every seat on; part its options by `;`",
    )
    .of_a_player()
    .option("samples", "200", "the most tables that are sampled for a decision")
    .option(
        "actions",
        "3",
        "how many of the policy's best actions are tried, besides riichi, calls and a safe tile",
    )
    .option("confidence", "1.5", "the standard errors by which another action must beat the policy's")
    .option("sampling", "model", "opponents' hands by the opponent `model`, or `uniform`")
}

/// An action, and how the seat plays on after it.
#[derive(Clone, Copy, PartialEq)]
struct Plan {
    action: Action,
    folds: bool,
}

/// A plan's gains in placement on the policy's choice, table by table.
struct Candidate {
    plan: Plan,
    tables: f64,
    sum: f64,
    squares: f64,
    is_running: bool,
}

impl Candidate {
    fn add(&mut self, gain: f64) {
        (self.tables, self.sum, self.squares) =
            (self.tables + 1.0, self.sum + gain, self.squares + gain * gain);
    }

    fn mean(&self) -> f64 {
        self.sum / self.tables
    }

    /// The standard error that its mean would have over so many tables.
    fn error(&self, tables: f64) -> f64 {
        ((self.squares - self.sum * self.mean()).max(0.0) / (self.tables - 1.0).max(1.0) / tables).sqrt()
    }
}

struct Fold;

impl Player for Fold {
    fn act(&mut self, decision: &mut Decision) -> Action {
        decision.obvious().unwrap_or_else(|| fold_at_any_threat(decision))
    }
}

impl Rollout {
    /// The plans that may beat the policy's `choice`.
    fn rivals(
        &self,
        decision: &Decision,
        choice: Action,
        ranking: &[(Action, f64)],
    ) -> ArrayVec<Candidate, MOST_CANDIDATES> {
        let (view, legal) = (decision.view, decision.legal);
        let as_played = |action: Action| match (choice, action) {
            (Action::Riichi(_), Action::Discard(tile)) => decision.riichi_or_discard(tile),
            _ => action,
        };
        let ranked = ranking
            .iter()
            .map(|own| as_played(own.0))
            .filter(|&own| own != choice)
            .take(self.settings.ranked - 1);
        let same_tile =
            choice.discarded().into_iter().flat_map(|tile| [Action::Discard(tile), Action::Riichi(tile)]);
        let others = legal.iter().filter(|action| action.discarded().is_none());
        let pushes = ranked.chain(same_tile).chain(others).map(|action| Plan { action, folds: false });

        let risks = Risks::new(&view);
        let safest =
            legal.discards().min_by(|a, b| risks.deal_in(a.kind()).total_cmp(&risks.deal_in(b.kind())));
        let is_risky = choice.discarded().is_some_and(|tile| risks.deal_in(tile.kind()) >= NOTABLE_RISK);
        let faces_riichi = view.opponents().any(|seat| view.in_riichi(seat));
        let retreats = safest.filter(|_| is_risky).into_iter().flat_map(|tile| {
            [false, faces_riichi].map(|folds| Plan { action: Action::Discard(tile), folds })
        });

        let mut rivals = ArrayVec::<Candidate, MOST_CANDIDATES>::new();
        for plan in pushes.chain(retreats).filter(|plan| legal.contains(plan.action)) {
            if plan != (Plan { action: choice, folds: false })
                && rivals.iter().all(|known| known.plan != plan)
            {
                rivals.push(Candidate { plan, tables: 0.0, sum: 0.0, squares: 0.0, is_running: true });
            }
        }
        rivals
    }

    /// The seat's expected placement once the hand has been played out.
    fn placement(&mut self, mut table: Table, seat: usize, plan: Plan, mut rng: Rng) -> Result<f64> {
        let (mut players, mut fold) =
            (self.policies.each_mut().map(|own| own.as_mut() as &mut dyn Player), Fold);
        if plan.folds {
            players[seat] = &mut fold;
        }
        table.act(seat, plan.action)?;
        table.play_hand(&mut players, &mut rng)?;
        Ok(expected_placements(&table)[seat])
    }

    fn improve(
        &mut self,
        decision: &mut Decision,
        choice: Action,
        ranking: &[(Action, f64)],
    ) -> Result<Action> {
        let (Settings { samples, confidence, is_modelled, .. }, view) = (self.settings, decision.view);
        let mut rivals = self.rivals(decision, choice, ranking);
        let sampler = if is_modelled { TableSampler::modelled(&view) } else { TableSampler::uniform(&view) }?;
        for sample in 1..=samples {
            if !rivals.iter().any(|own| own.is_running) {
                break;
            }
            let (table, rng) = (sampler.sample(decision.rng)?, Rng::new(&[decision.rng.next_u64()]));
            let usual = self.placement(
                table.clone(),
                view.seat(),
                Plan { action: choice, folds: false },
                rng.clone(),
            )?;
            decision.count_playouts(1 + rivals.iter().filter(|own| own.is_running).count() as u64, 0);
            for rival in rivals.iter_mut().filter(|own| own.is_running) {
                rival.add(usual - self.placement(table.clone(), view.seat(), rival.plan, rng.clone())?);
                let hopeless = || {
                    rival.mean() + HOPE * rival.error(rival.tables)
                        <= confidence * rival.error(samples as f64)
                };
                rival.is_running = !(sample.is_multiple_of(BATCH) && sample < samples && hopeless());
            }
        }
        // An action's value is its clear gain: the mean, less the standard errors that it has to pass.
        let clear_gain = |own: &Candidate| if own.is_running { own.mean() } else { own.mean().min(0.0) } - confidence * own.error(own.tables);
        rivals.sort_unstable_by(|a, b| clear_gain(a).total_cmp(&clear_gain(b)));
        rivals.iter().for_each(|own| decision.note(own.plan.action, clear_gain(own)));
        let best = rivals.last().filter(|own| clear_gain(own) > 0.0).map_or(choice, |own| own.plan.action);
        if best != choice || rivals.last().is_none_or(|own| clear_gain(own) <= 0.0) {
            decision.note(choice, 0.0);
        }
        Ok(best)
    }
}

impl Player for Rollout {
    fn act(&mut self, decision: &mut Decision) -> Action {
        let (view, legal) = (decision.view, decision.legal);
        let policy = self.policies[view.seat()].as_mut();
        if view.is_solitaire() || legal.len() == 1 || legal.win().is_some() {
            return policy.act(decision);
        }
        let Some(advice) = decision.spot().decide(policy, decision.rng, true) else {
            return decision.default_action();
        };
        // A position that was only described, such as a short hand, may have no table.
        self.improve(decision, advice.action, &advice.values).unwrap_or(advice.action)
    }

    fn sit(&mut self, _seat: usize, seats: [usize; 4]) -> Result<()> {
        self.policies.iter_mut().enumerate().try_for_each(|(seat, policy)| policy.sit(seat, seats))
    }
}
