//! Files as people have them, and files that must be refused.

use std::{fs, io::Write};

use flate2::{Compression, write::GzEncoder};
use haipai::logs::read_log;

use crate::{
    assert_refused,
    games::{NAMES, in_each_format, short},
    replay,
};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[test]
fn encodings_line_ends_gzip_and_the_files_name_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("game.csv");
    for text in in_each_format(&short()) {
        let marked = format!("\u{feff}{text}");
        let variants = [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&text, u16::to_le_bytes),
            encoding_rs::SHIFT_JIS.encode(&text).0.into_owned(),
            format!("\n{text}").replace('\n', "\r\n\r\n").into_bytes(),
            text.replace("<INIT ", "<INIT\u{a0}").replace("\":[", "\":\u{3000}[").into_bytes(),
            gzip(text.as_bytes()),
            gzip(&utf16(&marked, u16::to_le_bytes)),
        ];
        for (number, bytes) in variants.into_iter().enumerate() {
            fs::write(&path, bytes).unwrap();
            let game = &read_log(&path).unwrap()[0];
            assert_eq!(game.replay().clean().unwrap().events(), short().events(), "variant {number}");
            assert_eq!(game.names(), &NAMES);
        }
    }
}

#[test]
fn chinese_windows_writes_gbk() {
    let text = short().to_tenhou6().replace("東家", "东家");
    let games = haipai::logs::parse_log(&encoding_rs::GBK.encode(&text).0).unwrap();
    assert_eq!((games[0].names()[0].as_str(), games[0].replay().mismatches), ("东家", vec![]));
}

#[test]
fn indented_logs_read_the_same() {
    let [mjlog, tenhou6, mjai] = in_each_format(&short());
    let indented = |json: &str| format!("{:#}", json.parse::<serde_json::Value>().unwrap());
    let array = format!("[{}]", mjai.trim_end().replace('\n', ","));
    let declared = format!("<?xml version=\"1.0\"?>\n{}", mjlog.replace("><", ">\n  <"));
    for text in [declared, indented(&tenhou6), indented(&array), mjai.replace("{\"type\":", "{ \"type\"\t: ")]
    {
        assert_eq!(replay(text).clean().unwrap().events(), short().events());
    }
}

#[test]
fn a_file_cut_off_anywhere_says_so() {
    let [mjlog, tenhou6, mjai] = in_each_format(&short());
    assert_refused(&mjlog[..mjlog.find("machi").unwrap()], "cut off in the middle of a tag");
    for text in [&mjlog, &tenhou6, &mjai] {
        // Between two lines, MJAI is only an unfinished game.
        let bytes = text.trim_end().as_bytes();
        for end in (1..bytes.len()).filter(|&end| bytes[end] != b'\n' && bytes[end - 1] != b'\n') {
            assert_refused(&bytes[..end], "cut off");
        }
        let packed = gzip(text.as_bytes());
        assert_refused(&packed[..packed.len() / 2], "cut off");
    }
}

#[test]
fn a_gzip_bomb_is_refused() {
    assert_refused(gzip(&[b' '; 1 << 20]).repeat(4096), "limit of 64 MiB");
}

#[test]
fn an_oversized_file_is_refused_by_name() {
    let file = tempfile::Builder::new().suffix("large.mjlog").tempfile().unwrap();
    file.as_file().set_len((64 << 20) + 1).unwrap();
    let message = read_log(file.path()).map(drop).unwrap_err().to_string();
    assert!(message.ends_with("large.mjlog: the content is larger than the limit of 64 MiB"), "{message}");
}

#[test]
fn a_file_within_the_size_limit_cannot_fill_the_memory() {
    let deal = "{\"type\":\"start_kyoku\",\"dora_marker\":\"E\"}\n";
    assert_refused(deal.repeat(50_001), "limit of 50,000 hands");
    assert_refused(
        deal.to_owned() + &r#"{"type":"tsumo","actor":0,"pai":"E"}"#.repeat(401),
        "over 400 moves",
    );
    assert_refused(deal.to_owned() + &r#"{"type":"hora","actor":0,"target":0}"#.repeat(4), "three wins");
    assert_refused(format!("[{}1]", "1,".repeat(2 << 20)), "limit of 4 MiB");
}

#[test]
fn deep_nesting_is_refused() {
    for opening in ["[", "{\"type\":", "<mjloggm>"] {
        assert_refused(opening.repeat(100_000), "limit of 64 levels");
    }
}

#[test]
fn what_is_no_log_is_refused() {
    assert_refused(" \n", "empty");
    assert_refused("name,score", "no game log");
    assert_refused("<html></html>", "no mjlog");
    assert_refused("<mjloggm></mjloggm>", "no hand");
    assert_refused("{\"name\": \"a package\"}", "no game log");
    assert_refused("{\"type\":\"start_game\"}\n{\"type\":\"dance\"}", "line 2: `dance` is no MJAI event");
    assert_refused(b"SQLite format 3\0\x10\0", "an SQLite database");
    assert_refused(b"\xfd7zXZ\0\0", "packed with xz");
    assert_refused("https://tenhou.net/0/?log=2024010100gm-00a9-0000-00000000", "download the log");
    assert_refused(b"{\n\"name\": \"Ren\xe9\"}", "line 2: this is not text");
    assert_refused([0x89, b'P', b'N', b'G', 0, 0, 0xff], "not text");
}
