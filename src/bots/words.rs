//! Splits a command into words as a shell does, but for the backslashes of Windows paths.

use crate::{Result, base::error::invalid};

pub(super) fn split(command: &str) -> Result<Vec<String>> {
    shlex::split(&keep_backslashes(command)).ok_or_else(|| invalid!("a quote in the command is never closed"))
}

/// Doubles each backslash that parts a path, so that it survives. One before a space, a quote or another
/// backslash is still an escape, unless its word has shown itself to be a path, or we are on Windows.
fn keep_backslashes(command: &str) -> String {
    let (mut kept, mut word) = (String::new(), String::new());
    let (mut quote, mut is_path) = (None, false);
    let mut letters = command.chars();
    while let Some(letter) = letters.next() {
        kept.push(letter);
        match (quote, letter) {
            (Some(open), _) if open == letter => quote = None,
            (None, '"' | '\'') => quote = Some(letter),
            (None, _) if letter.is_whitespace() => (word, is_path) = (String::new(), false),
            (None | Some('"'), '\\') => {
                is_path |= starts_a_path(&word, letters.as_str());
                let parts_names =
                    letters.as_str().starts_with(|next: char| next.is_alphanumeric() || "_.{".contains(next));
                kept.extend(if is_path || parts_names || cfg!(windows) {
                    Some('\\')
                } else {
                    letters.next()
                });
                word.push(letter);
            }
            _ => word.push(letter),
        }
    }
    kept
}

/// Whether a backslash between these texts follows a drive or a dot, or opens `\\server`.
fn starts_a_path(before: &str, after: &str) -> bool {
    match before.rsplit('=').next().unwrap_or_default().as_bytes() {
        [drive, b':'] => drive.is_ascii_alphabetic(),
        b"." | b".." => true,
        b"" => after
            .strip_prefix('\\')
            .is_some_and(|name| name.starts_with(|first: char| first.is_alphanumeric() || first == '?')),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::split;

    #[test]
    fn windows_paths_keep_their_backslashes() {
        let command = r#"C:\Python\python.exe "D:\my bots\" bots\a.py --in=..\w\ \\server\share {seat}\x"#;
        let words = [
            r"C:\Python\python.exe",
            r"D:\my bots\",
            r"bots\a.py",
            r"--in=..\w\",
            r"\\server\share",
            r"{seat}\x",
        ];
        assert_eq!(split(command).unwrap(), words);
    }

    #[test]
    #[cfg(unix)]
    fn a_shells_escapes_still_work() {
        assert_eq!(
            split(r#"my\ bot "say \"a\"" 'a\b' a\\b \$x"#).unwrap(),
            ["my bot", "say \"a\"", r"a\b", r"a\b", "$x"]
        );
    }
}
