//! Complete Hand Extraction: list every win inside the hand and a small sample.

use std::time::{Duration, Instant};

use super::{Method, Options, pi_draw::Rewards};
use crate::{
    Result,
    base::error::invalid,
    game::{Action, Decision, Player},
    hand::{Form, shanten_of_form},
    score::{Census, Situation, WinSearch},
    tiles::{CountSampler, Hand, KindSet, Meld},
};

pub(super) const PAPER: &str = "鳴きを考慮した麻雀AI, on Harada et al.'s Complete Hand Extraction";

#[derive(Clone)]
struct Che {
    samples: u64,
    time: Option<Duration>,
    discard_extra: usize,
    takes_tenpai: bool,
    calls: Option<Calls>,
}

#[derive(Clone, Copy)]
struct Calls {
    extra: usize,
    threshold: f64,
    dealer_threshold: f64,
    counts_empty_samples: bool,
}

/// Four times the paper's.
const LARGEST_EXTRA: usize = 20;
/// The paper calls at 1,000 points, and as dealer at 1,500.
const DEALER_FACTOR: f64 = 1.5;
const BETWEEN_CLOCK_READINGS: u64 = 256;

fn with_sampling(method: Method) -> Method {
    method
        .option("samples", "1000", "samples a decision")
        .option(
            "time",
            "off",
            "sample for this long instead, such as 10s or 5ms; a seed then no longer fixes the result",
        )
        .option(
            "tenpai",
            "by-value",
            "`always` declares riichi whenever it can, even where another discard is valued higher",
        )
        .paper(PAPER)
}

pub(super) fn closed() -> Method {
    let summary = "Complete Hand Extraction: discards what the wins inside small samples leave unused";
    with_sampling(Method::new("che", summary, |options| Che::new(options, "extra", None))).option(
        "extra",
        "5",
        "tiles sampled beyond those needed to win",
    )
}

pub(super) fn calling() -> Method {
    let build = |options: &Options| {
        let threshold = options.number("threshold", 0.0..=1e6)?;
        let dealer_threshold = match options.text("dealer_threshold")? {
            "auto" => DEALER_FACTOR * threshold,
            _ => options.number("dealer_threshold", 0.0..=1e6)?,
        };
        let extra = options.number("extra", 0..=LARGEST_EXTRA)?;
        let counts_empty_samples = options.choice("empty", &[("skip", false), ("zero", true)])?;
        Che::new(
            options,
            "discard_extra",
            Some(Calls { extra, threshold, dealer_threshold, counts_empty_samples }),
        )
    };
    with_sampling(Method::new(
        "che-call",
        "`che`, and calls when the wins after the call average enough",
        build,
    ))
    .option("extra", "5", "tiles sampled beyond those needed to win, for a call")
    .option("discard_extra", "5", "the same for a discard")
    .option("threshold", "1000", "the mean win at which it calls")
    .option("dealer_threshold", "auto", "the same as dealer; `auto` is 1.5 times `threshold`")
    .option(
        "empty",
        "skip",
        "a call's sample that holds no win is left out, or counts as a win of `zero`",
    )
}

fn duration(text: &str) -> Result<Duration> {
    let (number, unit) =
        text.strip_suffix("ms").map_or((text.strip_suffix('s'), 1.0), |number| (Some(number), 1e-3));
    let seconds = number.and_then(|number| number.parse::<f64>().ok()).map(|number| number * unit);
    let valid = seconds.filter(|&seconds| seconds > 0.0 && seconds <= 3600.0).map(Duration::from_secs_f64);
    valid.ok_or_else(|| invalid!("time is `{text}`: it must be like 10s or 5ms, and at most an hour"))
}

impl Che {
    fn new(options: &Options, extra: &str, calls: Option<Calls>) -> Result<Self> {
        let time = Some(options.text("time")?).filter(|&text| text != "off").map(duration).transpose()?;
        Ok(Self {
            samples: options.count("samples")?,
            time,
            discard_extra: options.number(extra, 0..=LARGEST_EXTRA)?,
            takes_tenpai: options.choice("tenpai", &[("by-value", false), ("always", true)])?,
            calls,
        })
    }

    /// The wins in the samples, and how many samples there were. `share` divides the time among a decision's searches.
    fn extract(&self, decision: &mut Decision, goal: Goal, share: u32) -> (Census, u64) {
        let search = WinSearch::new(goal.hand, goal.melds, &goal.situation);
        let size = (shanten_of_form(goal.hand.counts(), Form::Regular) + 1) as usize + goal.extra;
        let mut sampler = CountSampler::new(decision.view.unseen());
        let deadline = self.time.map(|time| Instant::now() + time / share);
        let (mut census, mut samples) = (Census::EMPTY, 0);
        let at_a_time = if deadline.is_some() { BETWEEN_CLOCK_READINGS } else { self.samples };
        while samples == 0 || deadline.is_some_and(|end| Instant::now() < end) {
            census.add_samples(&search, &mut sampler, decision.rng, (at_a_time, size));
            samples += at_a_time;
        }
        decision.count_playouts(samples, census.scoring);
        (census, samples)
    }

    fn consider_calls(&self, decision: &mut Decision, calls: Calls) -> Action {
        let (view, legal) = (decision.view, decision.legal);
        let threshold = if view.is_dealer() { calls.dealer_threshold } else { calls.threshold };
        let shapes = || legal.calls().filter(|meld| !meld.is_kan());
        let mut best = (Action::Pass, f64::MIN);
        for meld in shapes() {
            let Some((hand, _)) = view.after_call(meld) else { continue };
            let melds = [view.melds(view.seat()), &[meld]].concat();
            let goal =
                Goal { hand: &hand, melds: &melds, situation: view.situation(false), extra: calls.extra };
            let (Census { points, wins, holding, .. }, samples) =
                self.extract(decision, goal, shapes().count() as u32);
            let empty = if calls.counts_empty_samples { samples - holding } else { 0 };
            let mean = points as f64 / (wins + empty).max(1) as f64;
            decision.note(Action::Call(meld), mean);
            if wins > 0 && mean >= threshold && mean > best.1 {
                best = (Action::Call(meld), mean);
            }
        }
        decision.note(Action::Pass, threshold);
        best.0
    }
}

/// What a search looks for wins of.
#[derive(Clone, Copy)]
struct Goal<'a> {
    hand: &'a Hand,
    melds: &'a [Meld],
    situation: Situation,
    extra: usize,
}

impl Player for Che {
    fn act(&mut self, decision: &mut Decision) -> Action {
        match (decision.obvious(), self.calls) {
            (Some(Action::Pass), Some(calls)) => self.consider_calls(decision, calls),
            (Some(action), _) => action,
            (None, _) => {
                let view = decision.view;
                // Solitaire has neither ron nor riichi.
                let situation = view.situation_with_riichi(view.is_solitaire());
                let goal = Goal {
                    hand: view.hand(),
                    melds: view.melds(view.seat()),
                    situation,
                    extra: self.discard_extra,
                };
                let (census, samples) = self.extract(decision, goal, 1);
                let among = if self.takes_tenpai { decision.legal.riichi().kinds() } else { KindSet::ALL };
                Rewards(census.credits).choose(decision, samples, among)
            }
        }
    }
}
