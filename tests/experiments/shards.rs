//! Shards, their merge, and the scripts for Slurm. `.ci/slurm.sh` runs those on a real Slurm.

use crate::{Desk, MATCH};

fn sharded(count: usize) -> Desk {
    let desk = Desk::with("match.toml", MATCH);
    (0..count)
        .for_each(|index| _ = desk.run(&format!("run match.toml --shard {index}/{count} --out s{index}")));
    desk
}

#[test]
fn shards_merged_in_any_order_give_the_same_bytes() {
    let desk = sharded(7);
    let whole = desk.run("run match.toml --json").0;
    for order in ["s0 s1 s2 s3 s4 s5 s6", "s4 s6 s0 s3 s5 s2 s1"] {
        desk.run(&format!("merge {order} --out joined"));
        assert_eq!(desk.read("joined/results.json"), whole);
    }
}

#[test]
fn more_shards_than_games_leave_some_empty() {
    let desk = Desk::with("few.toml", "kind = 'solitaire'\ngames = 2\nplayers = ['ukeire']");
    (0..3).for_each(|index| _ = desk.run(&format!("run few.toml --shard {index}/3 --out shared")));
    assert_eq!(desk.json("merge shared --out shared"), desk.json("run few.toml"));
}

#[test]
fn merging_names_what_is_missing_twice_foreign_or_damaged() {
    let desk = sharded(3);
    desk.write("other.toml", format!("name = 'match'\nseed = 2\n{MATCH}"));
    desk.run("run other.toml --shard 1/3 --out foreign");
    desk.assert_refused("merge s0 s2 --out joined", 1, &["shard 1/3 is missing"]);
    desk.assert_refused("merge s0 s1 s2 s1 --out joined", 1, &["shard 1/3 is given twice"]);
    desk.assert_refused("merge foreign s0 s2 --out joined", 1, &["foreign", "from another experiment"]);
    desk.write("s2/shard-2-of-3.json", desk.read("s2/shard-2-of-3.json").replacen("120", "124", 1));
    desk.assert_refused("merge s0 s1 s2 --out joined", 1, &["shard-2-of-3.json", "damaged"]);
    assert!(!desk.path("joined").exists());
}

#[test]
#[cfg(unix)]
fn the_slurm_scripts_play_what_is_missing_whatever_the_names() {
    let desk = Desk::with("it's here/match.toml", format!("name = \"a $(touch x)\\n'b\"\n{MATCH}"));
    let line = r#"run "it's here/match.toml" --out "o ut'$HOME""#;
    desk.run(&format!("{line} --shard 1/3"));
    let plan = desk.json(&format!("{line} --slurm 3 --dry-run"));
    assert_eq!(plan["submitted"], serde_json::json!([0, 2]));
    for (script, task) in [("array.sh", "0"), ("array.sh", "2"), ("merge.sh", "")] {
        let mut shell = std::process::Command::new("sh");
        shell.arg(script).current_dir(desk.path("o ut'$HOME/slurm")).env("SLURM_ARRAY_TASK_ID", task);
        assert!(shell.output().unwrap().status.success(), "{script}");
    }
    assert_eq!(desk.read("o ut'$HOME/results.json"), desk.run(r#"run "it's here/match.toml" --json"#).0);
    assert!(!desk.path("x").exists());
}

#[test]
fn raising_the_games_over_shards_plays_none_again() {
    let desk = sharded(3);
    desk.write("match.toml", MATCH.replace("120", "1000"));
    for index in 0..3 {
        let (_, notes) = desk.run(&format!("run match.toml --shard {index}/3 --out s{index}"));
        assert!(notes.contains(": 40 of "), "{notes}");
    }
    desk.run("merge s0 s1 s2 --out joined");
    assert_eq!(desk.read("joined/results.json"), desk.run("run match.toml --json").0);
}
