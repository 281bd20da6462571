//! An experiment with the file that it came from.

use std::path::{Path, PathBuf};

use super::{
    signature::{self, Signatures},
    spec::{LARGEST_RESULTS, MatchSpec, SolitaireSpec, Spec, WorkSpec, stated},
};
use crate::{
    Error, Result,
    base::{
        error::{invalid, require},
        input::{self, MIB},
        names::split_name,
    },
    bots::runs_a_command,
    game::{Dealing, Rules},
};

const USUAL_GAMES: u64 = 1000;

/// Players, a game, a size and a seed: all that fixes a result.
///
/// ```
/// use haipai::{experiment::Experiment, players::Roster};
/// let results = Experiment::solitaire(["ukeire", "pi-draw:playouts=20"]).games(20).run(&Roster::standard())?;
/// let gain = results.differences()[0].estimate("points").expect("solitaire has points");
/// assert!(gain.low < gain.mean && gain.mean < gain.high);
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Experiment {
    pub(crate) spec: Spec,
    /// Where the files that it names are looked for first.
    pub(crate) folder: PathBuf,
    /// The file that it came from.
    path: Option<PathBuf>,
    /// Its TOML, to find the line of a fault in.
    text: String,
    /// If it came from results, the signatures of the players that made them.
    made_with: Signatures,
}

impl From<Spec> for Experiment {
    fn from(spec: Spec) -> Self {
        Self { spec, folder: PathBuf::new(), path: None, text: String::new(), made_with: Signatures::new() }
    }
}

impl Experiment {
    pub(crate) fn of(work: WorkSpec) -> Self {
        Self::from(Spec::from(work)).games(USUAL_GAMES)
    }

    /// 1,000 games of solitaire for each player, on the same walls.
    pub fn solitaire(players: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let players = Some(players.into_iter().map(Into::into).collect());
        Self::of(WorkSpec::Solitaire(SolitaireSpec { players, ..SolitaireSpec::default() }))
    }

    /// A match of 1,000 games, with the seats rotated on the same walls.
    pub fn table(players: [&str; 4], rules: Rules) -> Self {
        let (players, rules) = (Some(players.map(String::from).into()), Some(stated(rules)));
        Self::of(WorkSpec::Match(MatchSpec { players, rules, ..MatchSpec::default() }))
    }

    /// The same experiment with this many games in each part.
    #[must_use]
    pub fn games(mut self, games: u64) -> Self {
        self.spec.parts.iter_mut().for_each(|part| part.games = Some(games));
        self
    }

    /// The same experiment with this dealing at its tables. It is paired unless said otherwise.
    #[must_use]
    pub fn dealing(mut self, dealing: Dealing) -> Self {
        self.spec
            .parts
            .iter_mut()
            .filter_map(|part| part.rules_and_dealing())
            .for_each(|(_, own)| *own = Some(dealing));
        self
    }

    /// The same experiment on other walls.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.spec.seed = Some(seed);
        self
    }

    /// The experiment at its `full_games`, where it has them.
    #[must_use]
    pub fn full(mut self) -> Self {
        self.spec.make_full();
        self
    }

    /// Reads the text of an experiment file.
    pub fn from_toml(text: &str) -> Result<Self> {
        require!(text.len() as u64 <= MIB, "the content is larger than the limit of 1 MiB");
        let spec = Spec::from_keys(input::parse_toml(text)?).map_err(|error| with_line(text, error))?;
        Ok(Self { text: text.into(), ..spec.into() })
    }

    /// Reads the keys of an experiment file from a JSON object.
    pub fn from_json(text: &str) -> Result<Self> {
        let keys = serde_json::from_str(text).map_err(|cause| invalid!("this is no experiment: {cause}"))?;
        Spec::from_keys(keys).map(Self::from)
    }

    /// Reads an experiment file, or the experiment inside a `results.json`.
    pub fn load(path: &Path) -> Result<Self> {
        let is_json = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        let read = input::read_text(path, if is_json { LARGEST_RESULTS } else { MIB }).and_then(|text| {
            match text.trim_start().chars().next() {
                None => Err(invalid!("the file is empty")),
                Some('{') => Spec::from_stored(&text)
                    .map(|spec| Self { made_with: signature::in_results(&text), ..spec.into() }),
                Some(_) => Self::from_toml(&text),
            }
        });
        let mut experiment = read.map_err(|error| error.at(path.display()))?;
        if !experiment.text.is_empty() && experiment.spec.name.is_none() {
            experiment.spec.name = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        }
        Ok(Self { folder: path.parent().unwrap_or(path).into(), path: Some(path.into()), ..experiment })
    }

    /// The players that run an outside program. Look at them before you run a file from someone else.
    pub fn commands(&self) -> Vec<&str> {
        let players = self.spec.parts.iter().flat_map(|part| part.players());
        players.map(|player| split_name(player).1).filter(|player| runs_a_command(player)).collect()
    }

    /// For an experiment that was loaded from results: the built-in methods in it that now play otherwise, so that
    /// its numbers will not be the stored ones.
    pub fn changed_players(&self) -> Vec<String> {
        let now = signature::of_players(&self.spec).into_iter();
        now.filter(|(name, now)| self.made_with.get(name).is_some_and(|then| then != now))
            .map(|own| own.0)
            .collect()
    }

    /// Names the file, and the line that holds something that the message quotes.
    pub(crate) fn locate(&self, error: Error) -> Error {
        let error = with_line(&self.text, error);
        self.path.as_ref().map_or(error.clone(), |path| error.at(path.display()))
    }
}

/// Names the line that holds something that the message quotes.
fn with_line(text: &str, error: Error) -> Error {
    let message = error.to_string();
    let part = message
        .strip_prefix("part `")
        .or(message.strip_prefix("reading `"))
        .and_then(|rest| rest.split('`').next());
    let line_of = |quoted: &str| {
        let holds = |line: &str| {
            let line = line.trim_start();
            let key = line.split('=').next().unwrap_or_default();
            let sets_it = key.split('.').any(|word| word.trim_matches([' ', '[', ']']) == quoted);
            !line.starts_with('#')
                && (sets_it || ['"', '\''].iter().any(|quote| line.contains(&format!("{quote}{quoted}"))))
        };

        let named = |line: &str| part.is_some_and(|part| line.contains(&format!("\"{part}\"")));
        let start = text.lines().position(named).unwrap_or(0);
        Some(start + 1 + text.lines().skip(start).position(holds)?)
    };
    let skipped = if part.is_some() { 3 } else { 1 };
    let line = message.split('`').skip(skipped).step_by(2).find_map(line_of);
    line.map_or(error.clone(), |line| error.at(format_args!("line {line}")))
}
