//! An experiment once it is checked: the one place that decides whether it makes sense.

mod workloads;

use workloads::Builder;

use super::{
    Experiment,
    spec::{FORMAT, Kind, PartSpec, ReadingSpec, Spec, Training, WorkSpec, stated},
    work::Workload,
};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        names,
    },
    game::Rules,
    players::Roster,
    stats::Sprt,
    studies::{self, Study},
};

const LONGEST_NAME: usize = 1000;

pub(crate) struct Plan {
    /// The experiment as it is stored: with its name, seed and rules spelled out.
    pub(crate) spec: Spec,
    pub(crate) name: String,
    pub(super) seed: u64,
    pub(super) study: Option<Study>,
    /// The rules that override what the study's logs say.
    pub(super) log_rules: Option<Rules>,
    /// Those that the file states, then those that its readings play again.
    pub(super) parts: Vec<Part>,
}

pub(super) struct Part {
    pub(super) name: String,
    pub(super) title: String,
    pub(super) reading: Option<String>,
    pub(super) kind: Kind,
    pub(super) work: Box<dyn Workload>,
    pub(super) units: u64,
    asked_games: u64,
    pub(super) swept: Vec<String>,
    pub(super) sprt: Option<Sprt>,
    /// How its perceptron learns, if the study has logs.
    pub(super) training: Training,
}

impl Plan {
    pub(crate) fn new(experiment: &Experiment, roster: &Roster) -> Result<Self> {
        Self::unlocated(experiment, roster).map_err(|error| experiment.locate(error))
    }

    fn unlocated(experiment: &Experiment, roster: &Roster) -> Result<Self> {
        let mut spec = experiment.spec.clone();
        let (is_first_format, usual_dealing) =
            (*spec.format.get_or_insert(FORMAT) == 1, spec.usual_dealing());
        let kind = if spec.study.is_some() { "study" } else { spec.parts[0].kind().name() };
        let name = spec.name.get_or_insert_with(|| kind.into()).clone();
        require!(
            !name.trim().is_empty() && name.len() <= LONGEST_NAME,
            "the `name` must be 1 to 1,000 bytes of text"
        );
        let seed = *spec.seed.get_or_insert(1);
        let study =
            spec.study.as_ref().and_then(|study| study.checks.as_deref()).map(studies::find).transpose()?;
        let builder = Builder { folder: &experiment.folder, roster, usual_dealing, options: None };
        let mut parts = Vec::new();
        for own in &mut spec.parts {
            let place = own.name.clone().map(|name| format!("part `{name}`"));
            let located = |error: crate::Error| place.iter().fold(error, crate::Error::at);
            parts.push(Part::new(own, &builder).map_err(located)?);
            if let Some((rules, dealing)) = own.rules_and_dealing() {
                *rules = Some(stated(builder.rules(rules)?));
                *dealing = dealing.or((!is_first_format).then_some(usual_dealing));
            }
        }
        if spec.study.is_none() {
            (parts[0].name, parts[0].title) = (name.clone(), spec.title.clone().unwrap_or(name.clone()));
        }
        for (at, reading) in spec.readings().iter().enumerate() {
            let is_new = spec.readings()[..at].iter().all(|earlier| earlier.name != reading.name);
            require!(is_new, "two readings are named `{}`", reading.name);
            let changed = changed_parts(reading, &spec, &parts, &builder);
            parts.extend(changed.map_err(|error| error.at(format_args!("reading `{}`", reading.name)))?);
        }
        let stated_rules = spec.study.as_mut().map(|study| &mut study.rules).filter(|rules| rules.is_some());
        let log_rules = stated_rules
            .map(|rules| builder.rules(rules).inspect(|&read| *rules = Some(stated(read))))
            .transpose()?;
        Ok(Self { spec, name, seed, study, log_rules, parts })
    }

    /// Says where more games are played than were asked for.
    pub(crate) fn roundings(&self) -> impl Iterator<Item = String> {
        self.parts.iter().filter(|part| part.reading.is_none()).filter_map(|part| {
            let (asked, size) = (part.asked_games, part.work.games_a_unit());
            let games = part.units * size;
            (games != asked).then(|| {
                format!("{asked} games are rounded up to {games}, a multiple of {size}, so that every player has each seat equally often")
            })
        })
    }

    /// Refuses what cannot be split into shards.
    pub(crate) fn check_splittable(&self) -> Result<()> {
        require!(
            self.parts.iter().all(|part| part.sprt.is_none()),
            "a sequential test cannot be split into shards"
        );
        require!(
            self.spec.logs().is_none(),
            "an experiment that learns from logs cannot be split into shards"
        );
        Ok(())
    }
}

/// The parts that a reading has to play again, because it changes their games.
fn changed_parts(reading: &ReadingSpec, spec: &Spec, usual: &[Part], builder: &Builder) -> Result<Vec<Part>> {
    let known = || spec.parts.iter().filter_map(|part| part.name.as_deref());
    if let Some(name) = reading.parts.iter().flatten().find(|&name| !known().any(|own| own == name)) {
        return Err(names::unknown("part", name, known()));
    }
    for method in reading.options.iter().flat_map(|options| options.keys()) {
        builder.roster.method(method)?;
    }
    let builder = Builder { options: reading.options.as_ref(), ..*builder };
    let training = reading.training.filter(|_| spec.logs().is_some()).unwrap_or_default();
    let (mut unused, mut changed) = (reading.keys.clone().unwrap_or_default(), Vec::new());
    for (own, usual) in spec.parts.iter().zip(usual) {
        if reading.parts.as_ref().is_some_and(|parts| !parts.contains(&usual.name)) {
            continue;
        }
        let (altered, rest) = reading.applied_to(own)?;
        unused.retain(|key, _| rest.contains_key(key));
        let part = Part { reading: Some(reading.name.clone()), training, ..Part::new(&altered, &builder)? };
        let learns_otherwise = training != usual.training && part.work.players().contains(&"perceptron");
        if learns_otherwise || part.work.settings() != usual.work.settings() {
            changed.push(part);
        }
    }
    unused.keys().next().map_or(Ok(changed), |key| Err(invalid!("none of its parts has a key `{key}`")))
}

impl Part {
    fn new(spec: &PartSpec, builder: &Builder) -> Result<Self> {
        let asked_games = workloads::count("games", spec.games)?;
        spec.full_games.map(|full| workloads::count("full_games", Some(full))).transpose()?;
        let (work, swept) = builder.build(&spec.work)?;
        let sprt = if let WorkSpec::Match(own) = &spec.work { own.sprt } else { None };
        let name = spec.name.clone().unwrap_or_default();
        Ok(Self {
            title: spec.title.clone().unwrap_or(name.clone()),
            name,
            reading: None,
            kind: spec.kind(),
            units: asked_games.div_ceil(work.games_a_unit()),
            work,
            asked_games,
            swept,
            sprt: sprt.map(Sprt::checked).transpose()?,
            training: Training::default(),
        })
    }

    /// Its name, with that of its reading.
    pub(super) fn full_name(&self) -> String {
        self.reading.as_ref().map_or(self.name.clone(), |reading| format!("{}/{reading}", self.name))
    }
}
