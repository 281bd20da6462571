//! The user's options for `sbatch`. Two of them cannot simply be handed to every job.

use crate::{Result, base::error::invalid};

#[derive(Debug, Default, PartialEq)]
pub(crate) struct SbatchOptions {
    /// The most tasks that may run at once, from `--array=%N`. It is for the arrays, and not for the merge.
    pub(super) throttle: Option<u64>,
    /// From `-M`. Every job has to go to one of these, and the queue has to be asked there.
    pub(super) clusters: Option<String>,
    pub(super) rest: Vec<String>,
}

impl SbatchOptions {
    pub(crate) fn parse(words: &[String]) -> Result<Self> {
        let (mut options, mut words) = (Self::default(), words.iter());
        while let Some(word) = words.next() {
            let mut value_of = |short: &str, long: &[&str]| match word.split_once('=') {
                _ if word == short || long.contains(&word.as_str()) => {
                    Some(words.next().cloned().unwrap_or_default())
                }
                Some((name, value)) if long.contains(&name) => Some(value.to_owned()),
                _ => word.strip_prefix(short).map(String::from),
            };
            if let Some(array) = value_of("-a", &["--array"]) {
                let limit = array
                    .split_once('%')
                    .and_then(|(_, limit)| limit.parse().ok())
                    .filter(|&limit| limit > 0);
                let refusal = || {
                    invalid!(
                        "--array {array}: haipai chooses the tasks, so give only a limit, such as --array=%10"
                    )
                };
                options.throttle = Some(limit.ok_or_else(refusal)?);
            } else if let Some(clusters) = value_of("-M", &["--clusters", "--cluster"]) {
                options.clusters = Some(clusters);
            } else {
                options.rest.push(word.clone());
            }
        }
        Ok(options)
    }
}

#[test]
fn the_throttle_and_the_cluster_are_found_in_every_spelling() {
    let parse = |line: &str| SbatchOptions::parse(&line.split(' ').map(String::from).collect::<Vec<_>>());
    for line in
        ["--array=%4 -M far --account=a", "-a 0-9%4 --account=a --clusters=far", "--account=a -a%4 -Mfar"]
    {
        let wanted = SbatchOptions {
            throttle: Some(4),
            clusters: Some("far".into()),
            rest: vec!["--account=a".into()],
        };
        assert_eq!(parse(line), Ok(wanted));
    }
    assert!(parse("--array=0-9").is_err());
}
