//! What is asked of Slurm, against stand-ins for its commands. `.ci/slurm.sh` uses a real one.

use std::{fs, os::unix::fs::PermissionsExt, process::Command};

use crate::{Desk, MATCH};

const SUBMIT: &str = "run match.toml --out out --slurm 2001 --json -- --array=%5 -M near,far --time=9";

/// Each command notes its arguments. Jobs are numbered from 1, and all go to the cluster `far`.
fn cluster() -> Desk {
    let desk = Desk::with("match.toml", MATCH);
    let answers = [
        ("sbatch", "echo \"$(grep -c ^sbatch \"$CALLS\");far\""),
        ("squeue", "printf 'CLUSTER: far\\n2 7\\n4 N/A\\n'"),
        ("scancel", ""),
    ];
    for (name, answer) in answers {
        desk.write(&format!("bin/{name}"), format!("#!/bin/sh\necho {name} \"$@\" >>\"$CALLS\"\n{answer}\n"));
        fs::set_permissions(desk.path(&format!("bin/{name}")), fs::Permissions::from_mode(0o755)).unwrap();
    }
    desk
}

/// The calls so far, each as its words in sorted order.
fn calls_after(desk: &Desk, mut command: Command) -> Vec<String> {
    let path = format!("{}:{}", desk.path("bin").display(), std::env::var("PATH").unwrap());
    let output = command.env("PATH", path).env("CALLS", desk.path("calls")).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let sorted = |line: &str| {
        let mut words: Vec<_> = line.split(' ').collect();
        words.sort_unstable();
        words.join(" ")
    };
    desk.read("calls").lines().map(sorted).collect()
}

const FIRST_CALLS: [&str; 4] = [
    "--array=0-999%5 --clusters=near,far --parsable --time=9 0 array.sh sbatch",
    "--array=0-999%5 --clusters=far --dependency=afterany:1 --output=shard-1%3a.log --parsable --time=9 1000 array.sh sbatch",
    "--array=0%5 --clusters=far --dependency=afterany:1:2 --output=shard-2%3a.log --parsable --time=9 2000 array.sh sbatch",
    "--clusters=far --dependency=afterany:1:2:3 --parsable --time=9 merge.sh sbatch",
];

#[test]
fn long_arrays_are_split_and_every_job_keeps_to_the_throttle_and_one_cluster() {
    let desk = cluster();
    assert_eq!(calls_after(&desk, desk.command(SUBMIT)), FIRST_CALLS);
    let again = &calls_after(&desk, desk.command(SUBMIT))[4..];
    assert!(again[0].contains("--clusters=far") && again[0].ends_with("squeue"), "{again:?}");
    assert_eq!(again[1], "--clusters=far 4 scancel");
    assert!(again[3].starts_with("--array=0-6,8-999%5"), "{again:?}");
}

#[test]
fn the_script_of_a_dry_run_submits_the_same() {
    let (desk, mut script) = (cluster(), Command::new("sh"));
    desk.run(&SUBMIT.replace("--json", "--dry-run"));
    script.arg(desk.path("out/slurm/submit.sh"));
    assert_eq!(calls_after(&desk, script), FIRST_CALLS);
    let mut task = Command::new("sh");
    task.arg(desk.path("out/slurm/array.sh")).arg("1000").env("SLURM_ARRAY_TASK_ID", "7");
    assert!(task.output().unwrap().status.success() && desk.path("out/shard-1007-of-2001.json").exists());
}

#[test]
fn jobs_that_format_1_submitted_are_left_in_the_queue() {
    let desk = cluster();
    desk.write("out/experiment.json", include_str!("../data/slurm-format-1/experiment.json"));
    desk.write("out/slurm/jobs.json", include_str!("../data/slurm-format-1/jobs.json"));
    desk.write("bin/squeue", "#!/bin/sh\nprintf '1 0\\n1 1\\n'\n");
    let calls = calls_after(&desk, desk.command("run match.toml --out out --slurm 2"));
    assert_eq!(calls, ["--dependency=afterany:1 --parsable merge.sh sbatch"]);
}
