//! Bad input gets an error that names the place and the cause.

use crate::{Desk, MATCH};

#[test]
fn a_bad_experiment_file_is_refused_with_its_line() {
    let many: Vec<_> = (1..=101).collect();
    let cases: &[(&str, &str, &[&str])] = &[
        ("games", "gaems", &["line 2", "did you mean `games`"]),
        ("\"match\"", "\"mach\"", &["line 1", "did you mean `match`"]),
        ("120", "0", &["line 2", "`games` is 0"]),
        ("120", "1000000001", &["line 2", "1,000,000,000"]),
        ("120", "-4", &["line 2"]),
        ("games = 120\n", "", &["games is missing"]),
        ("games = 120", "draws = 3", &["line 2", "takes no `draws`"]),
        ("tenhou-east", "tenho", &["line 3", "did you mean `tenhou`"]),
        ("ukeire", "ukiere", &["line 4", "did you mean `ukeire`"]),
        ("ukeire", "mc:playouts=2000000000", &["line 4", "from 1 to 1000000000"]),
        ("\"ukeire\", ", "", &["line 4", "four `players`, not 3"]),
        ("ukeire", "exec:true", &["would start a program", "--allow-exec"]),
        ("kind", "format = 3\nnovelty = 1\nkind", &["format 3", "update haipai"]),
        ("\"]\n", "\"]\nsweep.varient = ['dora']", &["line 5", "did you mean `variant`"]),
        ("\"]\n", "\"]\n[sweep]\nvariant = []", &["line 6", "no values"]),
        (
            "\"]\n",
            &format!("\"]\n[sweep]\nvariant = {many:?}\nwins = {many:?}"),
            &["line 7", "10,000 points"],
        ),
        ("120", &"[".repeat(65), &["line 2", "64 levels"]),
        ("120", &format!("120 #{}", " ".repeat(1 << 20)), &["1 MiB"]),
    ];
    for (old, new, causes) in cases {
        let desk = Desk::with("bad.toml", MATCH.replacen(old, new, 1));
        desk.assert_refused("run bad.toml", 2, &[&["bad.toml"], *causes].concat());
        assert!(!desk.path("results").exists());
    }
}

#[test]
fn wrong_usage_is_refused() {
    for (line, cause) in [
        ("match ukeire ukeire ukeire", "four players, not 3"),
        ("match support ukeire ukeire ukeire --games 4", "own target"),
        ("match ukeire ukeire ukeire ukeire --sprt --sprt-gain 0", "above its null"),
        ("solitaire ukeire --games 0", "from 1 to"),
        ("solitaire ukeire --draws 41", "from 1 to 40"),
        ("solitaire pi-draw:playout=4", "did you mean `playouts`"),
        ("solitaire exec:true", "cannot play solitaire"),
        ("bench --playouts 1000000001", "1,000,000,000"),
        ("reproduce playout", "did you mean `playouts`"),
        ("reproduce playouts --logs .", "only the study che-calls"),
        ("run any.toml --shard 4/4", "the last of 4 is 3/4"),
    ] {
        Desk::new().assert_refused(line, 2, &[cause]);
    }
}
