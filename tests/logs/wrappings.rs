//! Logs inside links, reports and archives.

use std::{fs, io::Write};

use flate2::{Compression, write::DeflateEncoder};
use haipai::{
    game::Rules,
    logs::{parse_log, replay_paths},
};
use serde_json::{Value, json};

use crate::{
    assert_refused,
    files::gzip,
    games::{NAMES, bare_mjai, in_each_format, played, short},
    majsoul::in_room,
    replay,
};

pub fn zip(entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (name, bytes) in entries {
        let (mut entry, config) =
            archive.new_file(*name).compression_method(rawzip::CompressionMethod::DEFLATE).start().unwrap();
        let mut writer = config.wrap(DeflateEncoder::new(&mut entry, Compression::default()));
        writer.write_all(bytes).unwrap();
        let (packer, descriptor) = writer.finish().unwrap();
        packer.finish().unwrap();
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

/// The writer refuses a path that leads upwards, so it is put in afterwards, in place of `UP`.
pub fn leading_up(mut archive: Vec<u8>) -> Vec<u8> {
    for at in 0..archive.len() {
        if archive[at..].starts_with(b"UP/") {
            archive[at..at + 2].copy_from_slice(b"..");
        }
    }
    archive
}

/// One object for each hand, as the viewer and NAGA take them.
fn split(game: &str) -> Vec<Value> {
    let whole: Value = game.parse().unwrap();
    let hands = whole["log"].as_array().unwrap().iter();
    hands.map(|hand| json!({ "name": whole["name"], "rule": whole["rule"], "log": [hand] })).collect()
}

#[test]
fn links_are_read_plain_or_encoded_in_a_list_or_a_page() {
    let game = played(Rules::MAJSOUL_EAST, 0);
    let hands = split(&in_room(&game, "Gold Room East"));
    let encode = |text: &str, keeps: fn(u8) -> bool| -> String {
        text.bytes()
            .map(|byte| if keeps(byte) { char::from(byte).into() } else { format!("%{byte:02X}") })
            .collect()
    };
    let styles: [&dyn Fn(&str) -> String; 5] = [
        &|json| format!("https://tenhou.net/5/#json={json}\n"),
        &|json| {
            format!(
                "https://tenhou.net/6/#json={}&ts=0\r\n\r\n",
                encode(json, |byte| byte.is_ascii_alphanumeric())
            )
        },
        &|json| {
            format!(
                "next hand:\n tenhou.net/6/#json={} ",
                encode(json, |byte| byte.is_ascii_graphic() && !b"\"%".contains(&byte))
            )
        },
        &|json| {
            format!(
                "https://tenhou.net/6/#json={}\n",
                encode(&json.replace(",\"log", ", \"log"), |_| false).replace("%20", "+")
            )
        },
        &|json| {
            format!(
                "<iframe src=\"https://tenhou.net/5/?tw=0#json={}\"></iframe>\n",
                json.replace('"', "&quot;")
            )
        },
    ];
    for (number, style) in styles.into_iter().enumerate() {
        let text: String = hands.iter().map(|hand| style(&hand.to_string())).collect();
        assert_eq!(replay(&text).clean().unwrap().events(), game.events(), "style {number}");
        assert_eq!(parse_log(text.as_bytes()).unwrap()[0].names(), &NAMES);
    }
    let link = styles[0](&hands[0].to_string());
    assert_refused(format!("{link}{}", &link[..link.find("[[").unwrap()]), "line 2: the link is cut off");
    assert_refused(format!("{link}https://tenhou.net/0/?log=1"), "line 2: this link has no `#json=`");
}

#[test]
fn a_reviewers_report_and_a_converters_answer_hold_a_game() {
    let game = played(Rules::MAJSOUL_EAST, 0);
    let tenhou6 = in_room(&game, "玉の間東喰赤");
    let events: Vec<Value> = bare_mjai(&game, |_| {}).lines().map(|line| line.parse().unwrap()).collect();
    let mut report = json!({ "engine": "Mortal", "game_length": "Tonpuu", "player_id": 2, "split_logs": split(&tenhou6), "mjai_log": events });
    for text in [
        report.to_string(),
        Value::from(split(&tenhou6)).to_string(),
        format!("{{\"is_error\":false,\"log\":{tenhou6}}}"),
    ] {
        assert_eq!(replay(text).clean().unwrap().events(), game.events());
    }
    report["split_logs"].take();
    assert_eq!(replay(format!("{report:#}")).clean().unwrap().final_scores(), game.final_scores());
}

#[test]
fn an_archive_is_read_like_a_folder() {
    let [mjlog, tenhou6, mjai] = in_each_format(&short());
    let packed = gzip(mjlog.as_bytes());
    let good = [
        ("2024/a.mjlog", &packed[..]),
        ("UP/UP/b", tenhou6.as_bytes()),
        ("__MACOSX/._b", b"\0"),
        ("c", mjai.as_bytes()),
    ];
    assert_eq!(parse_log(&leading_up(zip(&good))).unwrap().len(), 3);

    let folder = tempfile::tempdir().unwrap();
    let inner = zip(&good);
    fs::write(
        folder.path().join("year"),
        leading_up(zip(&[&[("UP/notes.txt", &b"hello"[..]), ("inner.zip", &inner)], &good[..]].concat())),
    )
    .unwrap();
    let report = replay_paths(&[folder.path().into()], || {});
    assert_eq!((report.games, report.mismatches.len(), report.unreadable.len()), (3, 0, 2));
    assert_eq!(report.unreadable[0].file, folder.path().join("year").join("notes.txt").display().to_string());
}

#[test]
fn a_bomb_or_a_damaged_archive_is_refused() {
    let spaces = vec![b' '; 4 << 20];
    assert_refused(zip(&[("a", &spaces)]), "zip bomb");
    assert_refused(zip(&[("a.gz", &gzip(&spaces))]), "larger than the limit");
    let whole = zip(&[("a", short().to_mjai().as_bytes())]);
    assert_refused(&whole[..whole.len() - 30], "damaged or cut off");
    assert_refused(zip(&[]), "holds no file");

    // The list of entries gives a size of 100 bytes for what unpacks to far more.
    let mut lying = zip(&[("a", &spaces)]);
    let listed = lying.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    lying[listed + 24..listed + 28].copy_from_slice(&100u32.to_le_bytes());
    assert_refused(lying, "damaged");
}
