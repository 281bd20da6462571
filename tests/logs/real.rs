//! Games that we did not make. Run these with `HAIPAI_LOGS=DIR cargo test --test logs -- --ignored`.

use std::path::PathBuf;

use haipai::{
    logs::{GameLog, Step, read_log, replay_paths},
    model::Risks,
    tiles::Rng,
};
use rayon::prelude::*;

use crate::{replay, sampled::check_sampling};

fn folder(name: &str) -> PathBuf {
    let root = std::env::var_os("HAIPAI_LOGS").expect("HAIPAI_LOGS names the folder of real games");
    let folder = PathBuf::from(root).join(name);
    assert!(folder.is_dir(), "there is no {}", folder.display());
    folder
}

/// The files that do not replay clean, by a part of their name, with the true cause.
const REFUSED: [(&str, &str); 13] = [
    ("dnovikoff-0013", "custom rules"),
    ("dnovikoff-sanma", "three-player"),
    ("gimite-kuikae", "hidden tiles"),
    ("manue-chiihou", "hidden tiles"),
    ("manue-chiitoitsu", "hidden tiles"),
    ("manue-double-riichi", "hidden tiles"),
    ("manue-kokushimusou", "hidden tiles"),
    ("manue-self-draw", "hidden tiles"),
    ("manue-temporary-furiten", "hidden tiles"),
    ("manue-two-games", "hidden tiles"),
    ("pybot-converted", "converted from another server"),
    ("reviewer-confusing-nakis-1", "leaves out the 1000 points of riichi sticks"),
    ("reviewer-confusing-nakis-2", "a fourth plain 5s"),
];

fn files(folder: PathBuf) -> Vec<PathBuf> {
    let entries =
        walkdir::WalkDir::new(folder).sort_by_file_name().follow_links(true).into_iter().map(Result::unwrap);
    entries.filter(|entry| entry.file_type().is_file()).map(|entry| entry.into_path()).collect()
}

#[test]
#[ignore = "needs real games in HAIPAI_LOGS"]
fn tenhous_games_replay_without_a_mismatch() {
    let folder = folder("tenhou");
    let report = replay_paths(&[folder], || {});
    assert!(report.mismatches.is_empty(), "{:?}", report.mismatches);
    assert_eq!((report.games, report.hands, report.wins, report.unreadable.len()), (5759, 58_102, 49_444, 1));
}

#[test]
#[ignore = "needs real games in HAIPAI_LOGS"]
fn each_file_survives_both_writers_or_is_refused_with_the_true_cause() {
    let (tenhou, formats) = (folder("tenhou"), folder("formats"));
    let step = if std::env::var_os("HAIPAI_THOROUGH").is_some() { 1 } else { 16 };
    [files(tenhou).into_iter().step_by(step).collect(), files(formats)].concat().par_iter().for_each(
        |path| {
            let name = path.display().to_string();
            let clean = |game: &GameLog| game.replay().clean();
            let games =
                read_log(path).and_then(|games| games.iter().map(clean).collect::<Result<Vec<_>, _>>());
            if let Some((_, cause)) = REFUSED.iter().find(|(part, _)| name.contains(part)) {
                return assert!(games.unwrap_err().to_string().contains(cause), "{name}");
            }
            for game in games.unwrap_or_else(|error| panic!("{name}: {error}")) {
                for text in [game.to_mjai(), game.to_tenhou6()] {
                    let again = replay(text).clean().unwrap_or_else(|error| panic!("{name}: {error}"));
                    assert!(again.events() == game.events(), "{name} reads back as other events");
                }
            }
        },
    );
}

#[cfg(feature = "cli")]
#[test]
#[ignore = "needs real games in HAIPAI_LOGS"]
fn the_perceptron_foretells_the_discards_of_other_games() {
    let tenhou = folder("tenhou");
    let scratch = tempfile::tempdir().unwrap();
    let run = |line: &str| {
        let mut command = assert_cmd::cargo::cargo_bin_cmd!("haipai");
        let done =
            command.current_dir(&scratch).args(line.split(' ')).arg(std::path::absolute(&tenhou).unwrap());
        serde_json::from_slice::<serde_json::Value>(&done.assert().success().get_output().stdout).unwrap()
    };
    run("train --games 1200 --json --share even --out weights.json");
    let top =
        run("agree --games 1200 --json --share odd --player perceptron:weights=weights.json")["top"].take();
    assert!(top[0].as_f64() >= Some(0.6) && top[2].as_f64() >= Some(0.9), "{top}");
}

/// What `visit` makes of the choices in every so many of Tenhou's games.
fn over_choices<T: Default + Send>(step: usize, visit: impl Fn(&mut T, Step) + Sync) -> Vec<T> {
    let paths: Vec<_> = files(folder("tenhou")).into_iter().step_by(step).collect();
    let of_file = |path: &PathBuf| {
        let mut found = T::default();
        read_log(path)
            .into_iter()
            .flatten()
            .for_each(|game| _ = game.replay_with(|step| visit(&mut found, step)));
        found
    };
    paths.par_iter().map(of_file).collect()
}

#[test]
#[ignore = "needs real games in HAIPAI_LOGS"]
fn every_position_has_sampled_tables() {
    let step = if std::env::var_os("HAIPAI_THOROUGH").is_some() { 3 } else { 60 };
    let counts = over_choices(step, |counts: &mut [u64; 4], step| {
        let rng = &mut Rng::new(&[step.events_before as u64]);
        counts[check_sampling(step.table, step.seat, rng)] += 1;
    });
    let by_riichi = [0, 1, 2, 3].map(|riichi| counts.iter().map(|own| own[riichi]).sum::<u64>());
    println!("positions with 0 to 3 opponents in riichi: {by_riichi:?}");
    assert!(by_riichi[..3].iter().all(|&count| count > 100));
}

#[test]
#[ignore = "needs real games in HAIPAI_LOGS"]
fn the_risk_against_a_riichi_is_near_the_rate_of_deal_ins() {
    const BANDS: [f64; 9] = [0.0, 0.02, 0.04, 0.06, 0.08, 0.10, 0.12, 0.15, 0.20];
    // For each band: tiles, the sum of their risks, and those that would have dealt in.
    let sums = over_choices(1, |sums: &mut [[f64; 3]; 9], Step { table, seat, .. }| {
        let view = table.view(seat);
        for other in view.opponents().filter(|&other| view.in_riichi(other)) {
            let (risks, theirs) = (Risks::new(&view), table.view(other));
            for kind in table.legal(seat).discards().kinds() {
                let (risk, is_hit) =
                    (risks.deal_in_to(other, kind), theirs.waits().contains(kind) && !theirs.is_furiten());
                let sum = &mut sums[BANDS.partition_point(|&least| least <= risk) - 1];
                *sum = [sum[0] + 1.0, sum[1] + risk, sum[2] + f64::from(is_hit)];
            }
        }
    });
    let band = |(at, least): (usize, f64)| {
        let [tiles, risk, hits] = [0, 1, 2].map(|part| sums.iter().map(|own| own[at][part]).sum::<f64>());
        println!(
            "from {:2.0}%: {tiles} tiles, risk {:.2}%, rate {:.2}%",
            100.0 * least,
            100.0 * risk / tiles,
            100.0 * hits / tiles
        );
        (at > 0).then(|| (risk / hits - 1.0).abs())
    };
    let errors: Vec<_> = BANDS.into_iter().enumerate().filter_map(band).collect();
    assert!(errors.iter().all(|&error| error <= 0.2), "{errors:?}");
}
