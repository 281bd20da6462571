use std::path::Path;

use haipai::{
    learn::{Batch, Dataset, Delivery, EnvOptions, Setting},
    model::{ACTIONS, Encoder, action_index},
    tiles::Rng,
};
use proptest::prelude::*;

use super::{Seen, Stepper, lively, rule_sets, seeded};

/// Plays one table's first games, saves their logs, and returns each choice with the step that followed.
fn play(folder: &Path, mut options: EnvOptions, games: u64, ending: &str) -> Vec<(Seen, usize, Seen)> {
    options.record = true;
    let (mut rng, mut stepper, mut choices) =
        (Rng::new(&[options.seed]), Stepper::new(1, options), Vec::new());
    while stepper.env.game_number(0) < games {
        let (spot, before) = (stepper.env.spot(0).unwrap(), stepper.seen.clone());
        let index = action_index(&spot.view(), lively(spot.view().hand().counts(), spot.legal(), &mut rng));
        stepper.step(&[index as i64]).unwrap();
        choices.push((before, index, stepper.seen.clone()));
    }
    for own in stepper.env.take_games().unwrap() {
        own.transcript.save(&folder.join(format!("{}.{ending}", own.game))).unwrap();
    }
    choices
}

fn read(dataset: &Dataset, epoch: u64) -> (Vec<Batch>, Vec<String>) {
    let (mut batches, mut skipped) = (Vec::new(), Vec::new());
    for delivery in dataset.batches(epoch).unwrap() {
        match delivery.unwrap() {
            Delivery::Batch(batch) => batches.push(batch),
            Delivery::Skipped(why) => skipped.push(why),
        }
    }
    (batches, skipped)
}

fn samples(dataset: &Dataset, epoch: u64) -> Vec<(Vec<u8>, u8, i32)> {
    let rows = |batch: Batch| -> Vec<_> {
        let pairs = batch.observations.chunks(Encoder::PLAIN.size()).zip(&batch.labels);
        pairs.map(|(row, label)| (row.to_vec(), label.action, label.hand_score)).collect()
    };
    read(dataset, epoch).0.into_iter().flat_map(rows).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_game_in_the_environment_gives_the_same_samples_through_its_log(seed: u64, rules in 0..3usize, tenhou6: bool) {
        let (folder, mut options) = (tempfile::tempdir()?, EnvOptions::new(Setting::SelfPlay(rule_sets()[rules])));
        (options.seed, options.encoder, options.hidden) = (seed, Encoder::WITH_FEATURES, true);
        let choices = play(folder.path(), options, 1, if tenhou6 { "json" } else { "mjson.gz" });
        let mut dataset = Dataset::new([folder.path()]);
        (dataset.batch_size, dataset.shuffle_buffer, dataset.encoder, dataset.hidden) = (1, 0, Encoder::WITH_FEATURES, true);
        let (batches, skipped) = read(&dataset, 0);
        prop_assert_eq!((batches.len(), skipped), (choices.len(), vec![]));
        let last = choices.last().unwrap().2.transitions[0];
        for (batch, (before, action, after)) in batches.iter().zip(&choices) {
            let (label, moved, mut mask) = (batch.labels[0], after.transitions[0], [false; ACTIONS]);
            label.mask.write(&mut mask);
            prop_assert_eq!((&batch.observations, &batch.hidden), (&before.observations, &before.hidden));
            prop_assert_eq!((&mask[..], usize::from(label.action)), (&before.masks[..], *action));
            prop_assert_eq!(label.seat, before.transitions[0].seat);
            let seat = usize::from(label.seat);
            prop_assert_eq!(label.final_score, last.scores[seat]);
            let ahead = (0..4).filter(|&other| (last.scores[other], seat) > (last.scores[seat], other));
            prop_assert_eq!(usize::from(label.placement), 1 + ahead.count());
            if moved.hand_done && !moved.done {
                prop_assert_eq!(label.hand_score as f32 / 1000.0, moved.reward[seat]);
            }
        }
    }
}

#[test]
fn shuffling_keeps_every_sample_and_depends_on_the_seed_and_epoch_alone() {
    let folder = tempfile::tempdir().unwrap();
    play(folder.path(), EnvOptions::new(Setting::SelfPlay(rule_sets()[0])), 9, "mjson");
    let mut dataset = Dataset::new([folder.path()]);
    (dataset.batch_size, dataset.shuffle_buffer) = (100, 500);
    let (mut first, second) = (samples(&dataset, 0), samples(&dataset, 1));
    assert!(first != second);
    dataset.threads = 3;
    assert!(first == samples(&dataset, 0));
    let mut halves = Vec::new();
    for part in 0..2 {
        (dataset.shuffle_buffer, dataset.share) = (0, (part, 2));
        halves.extend(samples(&dataset, 0));
    }
    first.sort();
    halves.sort();
    assert!(first == halves);
}

#[test]
fn a_bad_file_is_named_and_skipped_unless_nothing_else_is_left() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("broken.xml"), "<mjloggm").unwrap();
    let dataset = Dataset::new([folder.path()]);
    let last = dataset.batches(0).unwrap().last().unwrap();
    assert!(last.unwrap_err().to_string().contains("no usable game"));
    play(folder.path(), EnvOptions::new(Setting::SelfPlay(rule_sets()[0])), 1, "mjson");
    let (batches, skipped) = read(&dataset, 0);
    assert!(batches.len() == 1 && skipped.len() == 1 && skipped[0].contains("broken.xml"));
    assert!(Dataset::new(["no-such-folder"]).batches(0).is_err());
}
