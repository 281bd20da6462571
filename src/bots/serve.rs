//! One of our players as an MJAI bot, on any pair of streams or over TCP.

use std::{
    io::{BufRead, BufReader, ErrorKind, Write},
    net::TcpStream,
};

use serde::Deserialize;
use serde_json::{Value, json};

use super::{
    follower::{Follower, shown_seat},
    lines::{excerpt, read_line},
};
use crate::{
    Error, Result,
    base::error::{failed, invalid, require},
    game::{Player, Rules},
    logs::mjai::Message,
};

/// What the user says about the table, which counts for more than what the host says.
pub(crate) struct Settings {
    pub(crate) name: String,
    pub(crate) seat: Option<usize>,
    pub(crate) rules: Option<Rules>,
    pub(crate) seed: u64,
    /// Whether a line that leaves nothing to decide goes unanswered.
    pub(crate) quiet: bool,
}

/// A classic server and one of its rooms.
#[derive(Clone, Debug)]
pub(crate) struct Address {
    server: String,
    room: String,
}

const DEFAULT_ROOM: &str = "default";

impl std::str::FromStr for Address {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let rest = text.strip_prefix("mjsonp://").unwrap_or(text);
        let (server, room) = rest.split_once('/').unwrap_or((rest, ""));
        let has_port = server
            .rsplit_once(':')
            .is_some_and(|(host, port)| !host.is_empty() && port.parse::<u16>().is_ok());
        require!(has_port, "write HOST:PORT or mjsonp://HOST:PORT/ROOM");
        Ok(Self { server: server.into(), room: if room.is_empty() { DEFAULT_ROOM } else { room }.into() })
    }
}

pub(crate) struct Bot {
    player: Box<dyn Player>,
    settings: Settings,
    room: String,
    /// The rules and `id` of the last `start_game`.
    announced: (Rules, Option<usize>),
    game: Option<Follower>,
    games_started: u64,
    game_over: bool,
}

impl Bot {
    pub(crate) fn new(player: Box<dyn Player>, settings: Settings) -> Self {
        let (room, announced) = (DEFAULT_ROOM.into(), (Rules::TENHOU, None));
        Self { player, settings, room, announced, game: None, games_started: 0, game_over: false }
    }

    /// Plays any number of games, until either stream is closed.
    pub(crate) fn serve(mut self, input: impl BufRead, output: impl Write) -> Result<()> {
        self.converse(input, output, false)
    }

    /// Plays one game, as a classic client does.
    pub(crate) fn connect(mut self, Address { server, room }: Address) -> Result<()> {
        let stream = TcpStream::connect(&server).and_then(|stream| stream.set_nodelay(true).map(|()| stream));
        let stream = stream.map_err(|cause| failed!("cannot connect to {server}: {cause}"))?;
        self.room = room;
        self.converse(BufReader::new(&stream), &stream, true).map_err(|error| error.at(&server))?;
        if self.game_over { Ok(()) } else { Err(failed!("{server} hung up before the game was over")) }
    }

    fn converse(&mut self, mut input: impl BufRead, mut output: impl Write, one_game: bool) -> Result<()> {
        for number in 1_u64.. {
            let at_line = |error: Error| error.at(format_args!("line {number}"));
            let Some(line) = read_line(&mut input).map_err(at_line)? else { break };
            let answer = self.answer(&line).map_err(at_line)?;
            let done = one_game && self.game_over;
            let text = answer.map_or(String::new(), |answer| format!("{answer}\n"));
            match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
                _ if done => break,
                Err(cause) if cause.kind() == ErrorKind::BrokenPipe => break,
                written => written.map_err(|cause| failed!("cannot answer: {cause}"))?,
            }
        }
        Ok(())
    }

    fn answer(&mut self, line: &str) -> Result<Option<Value>> {
        if line.is_empty() {
            return Ok(None);
        }
        let value: Value =
            serde_json::from_str(line).map_err(|_| invalid!("`{}` is not JSON", excerpt(line)))?;
        let events = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        events.iter().try_for_each(|event| self.follow(event))?;
        let last = events.last().unwrap_or(&Value::Null);
        if last["type"] == "hello" {
            return Ok(Some(json!({ "type": "join", "name": self.settings.name, "room": self.room })));
        }
        let may_act = last["can_act"] != false;
        let game = self.game.as_mut().filter(|_| may_act);
        let chosen =
            game.and_then(|game| game.answer(&mut *self.player, last["possible_actions"].as_array()));
        let owed = value.is_array() || last["can_act"] == true || (may_act && !self.settings.quiet);
        Ok(chosen.or_else(|| owed.then(|| json!({ "type": "none" }))))
    }

    fn follow(&mut self, event: &Value) -> Result<()> {
        let message = Message::deserialize(event)
            .map_err(|cause| invalid!("this is no MJAI event: {}", excerpt(&cause.to_string())))?;
        match message.kind.as_str() {
            "hello" | "log" | "none" => return Ok(()),
            "error" => return Err(failed!("the host reports an error: {}", excerpt(&event.to_string()))),
            "start_game" => {
                let id = (0..4).find(|&seat| event["id"] == seat);
                (self.announced, self.game) = ((message.rules()?.0, id), None);
                return Ok(());
            }
            "start_kyoku" if self.game.is_none() => self.game = Some(self.start_game(&message)?),
            _ => {}
        }
        self.game_over = message.kind == "end_game";
        match &mut self.game {
            Some(game) => game.follow(&mut *self.player, &message)?,
            None => require!(self.game_over, "`{}` comes before `start_kyoku`", excerpt(&message.kind)),
        }
        self.game.take_if(|_| self.game_over);
        Ok(())
    }

    fn start_game(&mut self, first_hand: &Message) -> Result<Follower> {
        // `id` comes last because the mjai package's table sends the game's number in it.
        let seat = self.settings.seat.or(shown_seat(first_hand)).or(self.announced.1);
        let seat =
            seat.ok_or_else(|| invalid!("the host does not tell our seat: give it after the player"))?;
        let (rules, game) = (self.settings.rules.unwrap_or(self.announced.0), self.games_started);
        self.games_started += 1;
        Follower::new(&mut *self.player, rules, seat, [self.settings.seed, game])
    }
}
