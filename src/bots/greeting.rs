//! Meets a classic client: we say `hello`, and it answers `join`.

use std::{
    thread,
    time::{Duration, Instant},
};

use serde_json::{Value, json};

use super::{command::PORT, port::Door, process::Process};
use crate::{
    Result,
    base::error::{failed, invalid},
};

/// A client gets this many times a bot's timeout to connect: a minute by default, for a person to start it.
const CONNECTING_FACTOR: u32 = 6;
const BETWEEN_LOOKS: Duration = Duration::from_millis(2);

/// Starts the client if `words` name one, and waits for it to join.
pub(super) fn meet(door: &Door, words: &[String], timeout: Duration) -> Result<Process> {
    let words: Vec<_> =
        words.iter().map(|word| word.replace(PORT, &door.address.port().to_string())).collect();
    let mut client =
        Process::start_client(&words).map_err(|cause| invalid!("cannot start `{}`: {cause}", words[0]))?;
    let (started, limit) = (Instant::now(), timeout.saturating_mul(CONNECTING_FACTOR));
    while started.elapsed() < limit {
        let ended = client.ended();
        let Some(stream) = door.knock()? else {
            // A launcher may leave the client running and end well itself.
            if let Some(status) = ended.filter(|status| !status.success()) {
                client.await_stderr();
                let stderr = client.end_of_stderr();
                return Err(failed!(
                    "`{}` ended ({status}) before it joined on {}: {stderr}",
                    words[0],
                    door.address
                ));
            }
            thread::sleep(BETWEEN_LOOKS);
            continue;
        };
        client.attach(stream).map_err(|cause| failed!("cannot talk to the client: {cause}"))?;
        client.send(format!("{}\n", json!({ "type": "hello", "protocol": "mjsonp", "protocol_version": 3 })));
        let answer = client.receive(limit.saturating_sub(started.elapsed())).ok();
        // Whatever else connects, such as a script that waits for the port to open, is passed over.
        if answer
            .and_then(|line| serde_json::from_str::<Value>(&line).ok())
            .is_some_and(|own| own["type"] == "join")
        {
            return Ok(client);
        }
    }
    Err(failed!(
        "no client joined on mjsonp://{}/default in {limit:?}: a classic client plays one game, so start one for each, \
         or name its command after the port",
        door.address
    ))
}
