//! The hands that `neural` learns from. They are played here, and the gradients are taken in PyTorch.

mod critic;
mod experience;
mod trail;

pub use experience::Experience;
use trail::Trail;

use super::{options::EnvOptions, slot::Slot};
use crate::{
    Result,
    base::error::failed,
    model::{
        policy::{Choices, PolicyNetwork},
        value::network::exp2,
    },
    players::Entrant,
    tiles::Rng,
};

/// An action is tried, and learnt about, if it is among so many best and has this share of the best one's chance.
const MOST_TRIED: usize = 6;
const LEAST_SHARE: f32 = 0.015;

/// The candidates that may be tried, best first, each with its chance.
fn contenders(values: &[f32], temperature: f32, fewest: usize, out: &mut Vec<(usize, f32)>) {
    out.clear();
    out.extend(values.iter().copied().enumerate());
    out.sort_by(|a, b| b.1.total_cmp(&a.1));
    let best = out.first().map_or(0.0, |first| first.1);
    out.iter_mut().for_each(|own| own.1 = exp2((own.1 - best) / temperature * std::f32::consts::LOG2_E));
    out.truncate(out.partition_point(|own| own.1 >= LEAST_SHARE).clamp(fewest, MOST_TRIED));
    let total: f32 = out.iter().map(|own| own.1).sum();
    out.iter_mut().for_each(|own| own.1 /= total);
}

/// Plays the running hand to its end.
pub(super) fn play_hand(
    options: &EnvOptions,
    slot: &mut Slot,
    (network, temperature): (&PolicyNetwork, f32),
    rng: &mut Rng,
    out: &mut Experience,
) -> Result<()> {
    let (mut choices, mut values, mut tried) = (Choices::default(), Vec::new(), Vec::new());
    let mut trail = Trail::new(slot.asked()?.0, out);
    while !trail.has_ended() {
        let (table, seat) = slot.asked()?;
        choices.describe(&table.view(seat), table.legal(seat));
        network.evaluate(&choices, &mut values);
        // A win is always set against its best rival, or its lead would never be checked.
        let fewest = 1 + usize::from(table.legal(seat).win().is_some());
        contenders(&values, temperature, fewest, &mut tried);
        let mut left = rng.fraction() as f32;
        let mut is_drawn = |chance: f32| {
            left -= chance;
            left < 0.0
        };
        let taken = tried.iter().position(|own| is_drawn(own.1)).unwrap_or(0);
        trail.record(table, seat, &choices, tried.iter().map(|&(at, _)| (at, values[at])), taken);
        slot.play(options, choices.candidates[tried[taken].0].action, &mut trail)?;
    }
    Ok(())
}

/// Lets a teacher make so many decisions. An action that it gives no value has NaN.
pub(super) fn demonstrate(
    options: &EnvOptions,
    slot: &mut Slot,
    (teacher, decisions): (&Entrant, usize),
    rng: &mut Rng,
    out: &mut Experience,
) -> Result<()> {
    let (mut choices, mut player) = (Choices::default(), teacher.player());
    for _ in 0..decisions {
        let (table, seat) = slot.asked()?;
        choices.describe(&table.view(seat), table.legal(seat));
        let lost = || failed!("`{}` made no legal choice", teacher.label());
        let advice = table.spot(seat).decide(player.as_mut(), rng, true).ok_or_else(lost)?;
        let actions = choices.candidates.iter().map(|own| own.action);
        let taken = actions.clone().position(|action| action == advice.action).ok_or_else(lost)?;
        let value = |action| {
            advice.values.iter().find(|noted| noted.0 == action).map_or(f32::NAN, |noted| noted.1 as f32)
        };
        out.add_decision(
            seat,
            &choices,
            actions.map(|action| value(action) / PolicyNetwork::POINTS).enumerate(),
            taken,
        );
        slot.play(options, advice.action, &mut ())?;
    }
    Ok(())
}
