//! From a player's description, such as `pi-draw:playouts=400`, to the player.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use super::{Method, Options, method::Maker};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        names,
    },
    bots::{BotCommand, DEFAULT_TIMEOUT, FORMS, Program, files::hash_files, runs_a_command},
    game::Player,
};

/// The methods that can be named. Add your own with [`with`](Self::with).
#[derive(Clone)]
pub struct Roster {
    methods: Vec<Method>,
    folder: PathBuf,
    bot_timeout: Duration,
}

/// A method with its options chosen: it makes any number of equal players.
#[derive(Clone)]
pub struct Entrant {
    label: String,
    maker: Maker,
    /// A hash of the files that its options name.
    pub(crate) files: u64,
    pub(crate) origin: Origin,
    /// For a player that is not ours, a hash of every file that it names. It may read others too.
    pub(crate) outside_files: Option<u64>,
    pub(crate) values_are_points: bool,
}

/// Whose code a player is.
#[derive(Clone)]
pub(crate) enum Origin {
    /// Our method of this name, or several that are built on each other, joined by `+`.
    BuiltIn(String),
    /// A method from another crate.
    Foreign,
    /// A program that speaks MJAI, or a method in another language.
    Command,
}

impl Entrant {
    /// Its display name, or else the description that it was made from.
    pub fn label(&self) -> &str {
        &self.label
    }

    /// Whatever changes the games of its base changes its own.
    fn built_on(self, base: Self) -> Self {
        let origin = match (self.origin, base.origin) {
            (Origin::BuiltIn(own), Origin::BuiltIn(other)) => Origin::BuiltIn(format!("{own}+{other}")),
            (_, other) => other,
        };
        Self { origin, files: self.files ^ base.files, outside_files: base.outside_files, ..self }
    }

    /// A fresh player.
    pub fn player(&self) -> Box<dyn Player> {
        (self.maker)()
    }
}

impl Default for Roster {
    fn default() -> Self {
        Self::standard()
    }
}

fn split(description: &str) -> Result<(&str, Vec<(&str, &str)>)> {
    let (name, options) = description.split_once(':').unwrap_or((description, ""));
    let pair = |option| {
        let (key, value) =
            str::split_once(option, '=').ok_or_else(|| invalid!("`{option}` must be key=value"))?;
        Ok((key.trim(), value.trim()))
    };
    let given = options.split(',').filter(|option| !option.trim().is_empty()).map(pair);
    Ok((name.trim(), given.collect::<Result<_>>()?))
}

fn joined<'a>(name: &str, options: impl Iterator<Item = (&'a str, &'a str)>) -> String {
    format!("{name}:{}", options.map(|(key, value)| format!("{key}={value}")).collect::<Vec<_>>().join(","))
}

impl Roster {
    /// All of our methods.
    pub fn standard() -> Self {
        Self {
            methods: super::list::all().into_iter().map(Method::built_in).collect(),
            folder: PathBuf::new(),
            bot_timeout: DEFAULT_TIMEOUT,
        }
    }

    /// The roster with one more method, which replaces any of the same name.
    #[must_use]
    pub fn with(mut self, method: Method) -> Self {
        self.methods.retain(|known| known.name != method.name);
        self.methods.push(method);
        self
    }

    /// The roster whose outside bots may take this long over an answer, instead of 10 seconds.
    #[must_use]
    pub fn with_bot_timeout(self, bot_timeout: Duration) -> Self {
        Self { bot_timeout, ..self }
    }

    /// The roster that reads the files named by options from this folder.
    pub(crate) fn reading_from(&self, folder: &Path) -> Self {
        Self { folder: folder.to_owned(), ..self.clone() }
    }

    /// The methods, in the order listed.
    pub fn methods(&self) -> &[Method] {
        &self.methods
    }

    pub(crate) fn method(&self, name: &str) -> Result<&Method> {
        let found = self.methods.iter().find(|method| method.name == name);
        let known = self.methods.iter().map(Method::name).chain(FORMS.map(|form| form.name));
        found.ok_or_else(|| names::unknown("player", name, known))
    }

    /// Reads `name` or `name:key=value,key=value`, or an outside bot such as `exec:COMMAND`, whose command is
    /// not run until its player [sits](Player::sit). `NAME=` in front of either gives it a display name.
    pub fn entrant(&self, description: &str) -> Result<Entrant> {
        let (name, label) = names::split_name(description);
        let shown = name.unwrap_or(label).to_owned();
        let in_player = |error: crate::Error| error.at(format_args!("player `{label}`"));
        if let Some(command) = BotCommand::parse(label, self.bot_timeout).map_err(in_player)? {
            let outside_files = Some(command.hash_of_files());
            let maker: Maker = Arc::new(move || Box::new(Program::new(command.clone())));
            return Ok(Entrant {
                label: shown,
                maker,
                files: 0,
                origin: Origin::Command,
                outside_files,
                values_are_points: false,
            });
        }
        let method = self.method(names::method_of(label))?;
        let mut options = self.options(method, label).map_err(in_player)?;
        let base = self.base_of(method, &options).map_err(in_player)?;
        options.base = base.as_ref().map(|base| base.maker.clone());
        let maker = (method.build)(&options).map_err(in_player)?;
        let values = || options.values.iter().map(|(_, value)| value);
        let named = values().map(PathBuf::from).chain(values().map(|value| self.folder.join(value)));
        let (origin, outside_files) = match (method.is_built_in, method.outside) {
            (true, _) => (Origin::BuiltIn(method.name.clone()), None),
            (false, None) => (Origin::Foreign, Some(hash_files(named))),
            (false, Some(fingerprint)) => (Origin::Command, Some(hash_files(named) ^ fingerprint)),
        };
        let (files, values_are_points) = (options.files.get(), method.values_are_points);
        let entrant = Entrant { label: shown, maker, files, origin, outside_files, values_are_points };
        Ok(base.into_iter().fold(entrant, Entrant::built_on))
    }

    /// The player that one of a method's options names.
    fn base_of(&self, method: &Method, options: &Options) -> Result<Option<Entrant>> {
        let Some(option) = method.options.iter().find(|option| option.is_player) else { return Ok(None) };
        let base = self.entrant(&options.text(&option.name)?.replace(';', ","))?;
        require!(
            !base.player().observes(),
            "`{}` follows a game from its start, so it cannot play on sampled tables",
            base.label
        );
        Ok(Some(base))
    }

    pub(crate) fn options_of(&self, description: &str) -> Result<Options> {
        self.options(self.method(split(description)?.0)?, description)
    }

    fn options(&self, method: &Method, description: &str) -> Result<Options> {
        let mut values: Vec<_> =
            method.options.iter().map(|option| (option.name.clone(), option.default.clone())).collect();
        let (_, given) = split(description)?;
        for (at, &(key, value)) in given.iter().enumerate() {
            let known = || method.options.iter().map(|option| option.name.as_str());
            let slot = method
                .options
                .iter()
                .position(|option| option.has_key(key))
                .ok_or_else(|| names::unknown("option", key, known()))?;
            let repeated = given[..at].iter().any(|earlier| method.options[slot].has_key(earlier.0));
            require!(!repeated, "the option `{key}` is given twice");
            values[slot].1 = value.to_owned();
        }
        Ok(Options { values, folder: self.folder.clone(), files: 0.into(), base: None })
    }

    /// The description with these options, in place of any that it sets itself.
    pub(crate) fn overridden(description: &str, options: &str) -> Result<String> {
        let added = format!(":{options}");
        let ((name, mut given), (_, added)) = (split(description)?, split(&added)?);
        given.retain(|(key, _)| added.iter().all(|new| new.0 != *key));
        Ok(joined(name, given.into_iter().chain(added)))
    }

    /// The description with one more option set, if its method has that option and it is not set already.
    pub(crate) fn vary(&self, description: &str, key: &str, value: &str) -> Result<Option<String>> {
        if runs_a_command(description) {
            return Ok(None);
        }
        let (name, given) = split(description)?;
        let option = self.method(name)?.options.iter().find(|option| option.has_key(key));
        let free = option.is_some_and(|option| given.iter().all(|set| !option.has_key(set.0)));
        Ok(free.then(|| joined(name, given.into_iter().chain([(key, value)]))))
    }
}
