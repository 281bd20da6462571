//! Where `convert` writes, and where it will not.

use std::fs;

use haipai::logs::read_log;

use crate::{
    commands::{answer, folder, haipai},
    games::short,
    wrappings::{leading_up, zip},
};

#[test]
fn a_folder_becomes_a_folder_and_a_bad_log_is_skipped() {
    let folder = folder();
    let at = |name: &str| folder.path().join(name);
    fs::copy(at("good/a"), at("good/a.xml")).unwrap();
    assert_eq!(answer(&mut haipai(&folder, "convert good --to mjai --out lines"))["games"], 3);
    for name in ["lines/a.mjson", "lines/a.2.mjson", "lines/below/b.mjson"] {
        assert_eq!(fs::read_to_string(at(name)).unwrap(), short().to_mjai());
    }
    assert!(!short().to_mjai().contains("uradora_markers"));

    fs::rename(at("cut"), at("good/cut")).unwrap();
    haipai(&folder, "convert good --to mjai --gzip --out packed").assert().code(1);
    haipai(&folder, "convert good/a --to tenhou6 --out one.json.gz").assert().success();
    for name in ["packed/below/b.json.gz", "one.json.gz"] {
        assert!(fs::read(at(name)).unwrap().starts_with(&[0x1f, 0x8b]));
        assert_eq!(read_log(&at(name)).unwrap()[0].replay().clean().unwrap().events(), short().events());
    }
}

#[test]
fn an_archives_paths_stay_inside_the_folder() {
    let folder = folder();
    fs::write(
        folder.path().join("year.zip"),
        leading_up(zip(&[("UP/UP/game.json", short().to_tenhou6().as_bytes())])),
    )
    .unwrap();
    haipai(&folder, "convert year.zip --to mjai --out new/deep/er").assert().success();
    assert!(folder.path().join("new/deep/er/game.mjson").is_file());
}

#[test]
fn no_input_is_ever_replaced() {
    let folder = folder();
    fs::write(folder.path().join("good/c.mjson"), short().to_tenhou6()).unwrap();
    for line in [
        "convert good/c.mjson --to mjai --out good/c.mjson",
        "convert good/c.mjson --to mjai --out missing/../good/below/../c.mjson",
        "convert good/c.mjson --to mjai --out good/",
        "convert good --to mjai --out good",
        "convert good --to mjai --out good/c.mjson",
        "review good/c.mjson --out ./good/c.mjson",
        "train good --out good/c.mjson",
    ] {
        haipai(&folder, line).assert().code(2);
        assert_eq!(
            fs::read_to_string(folder.path().join("good/c.mjson")).unwrap(),
            short().to_tenhou6(),
            "{line}"
        );
    }
}
