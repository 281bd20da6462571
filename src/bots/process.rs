//! A child process that can neither block us nor outlive us.

use std::{
    io::{self, BufReader, Read, Write},
    process::{Command, ExitStatus, Stdio},
    sync::{
        Arc, Mutex, PoisonError,
        mpsc::{self, Receiver, RecvTimeoutError, Sender},
    },
    thread::{self, JoinHandle},
    time::{Duration, Instant},
};

use super::{
    family::Family,
    lines::{printable, read_line},
};
use crate::Result;

const STDERR_KEPT: usize = 600;
/// How long a process whose input has ended gets to save its work and exit.
const GRACE: Duration = Duration::from_secs(1);

/// Why no line came.
pub(super) enum Silence {
    TimedOut,
    Closed,
    Unreadable(crate::Error),
}

pub(super) struct Process {
    family: Family,
    input: Option<Sender<String>>,
    output: Receiver<Result<String>>,
    stderr: Arc<Mutex<Vec<u8>>>,
    stderr_reader: JoinHandle<()>,
}

impl Process {
    pub(super) fn start(program: &str, arguments: &[String]) -> io::Result<Self> {
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut family = Family::start(&mut command)?;
        let head = &mut family.head;
        let (Some(mut stdin), Some(stdout), Some(mut errors)) =
            (head.stdin.take(), head.stdout.take(), head.stderr.take())
        else {
            return Err(io::ErrorKind::BrokenPipe.into());
        };

        let (input, to_write) = mpsc::channel::<String>();
        thread::Builder::new()
            .spawn(move || to_write.iter().try_for_each(|text| stdin.write_all(text.as_bytes())))?;

        // The bound makes a flood wait in the pipe and not in our memory.
        let (was_read, output) = mpsc::sync_channel(1);
        thread::Builder::new().spawn(move || {
            let mut stdout = BufReader::new(stdout);
            std::iter::from_fn(|| read_line(&mut stdout).transpose()).try_for_each(|line| was_read.send(line))
        })?;

        let stderr = Arc::new(Mutex::new(Vec::new()));
        let kept = Arc::clone(&stderr);
        let stderr_reader = thread::Builder::new().spawn(move || {
            let mut chunk = [0; 8192];
            while let Ok(length @ 1..) = errors.read(&mut chunk) {
                let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
                kept.extend(&chunk[..length]);
                let excess = kept.len().saturating_sub(STDERR_KEPT);
                kept.drain(..excess);
            }
        })?;
        Ok(Self { family, input: Some(input), output, stderr, stderr_reader })
    }

    /// Never blocks. A process that does not read is found out when its answer is due.
    pub(super) fn send(&self, text: String) {
        if let Some(input) = &self.input {
            let _ = input.send(text);
        }
    }

    /// The next line that is not blank.
    pub(super) fn receive(&self, limit: Duration) -> Result<String, Silence> {
        let started = Instant::now();
        loop {
            match self.output.recv_timeout(limit.saturating_sub(started.elapsed())) {
                Ok(Ok(line)) if !line.is_empty() => return Ok(line),
                Ok(Ok(_)) if started.elapsed() < limit => {}
                Ok(Ok(_)) | Err(RecvTimeoutError::Timeout) => return Err(Silence::TimedOut),
                Ok(Err(error)) => return Err(Silence::Unreadable(error)),
                Err(RecvTimeoutError::Disconnected) => return Err(Silence::Closed),
            }
        }
    }

    /// How it ended, if it does so soon after its input is closed.
    pub(super) fn finish(&mut self) -> Option<ExitStatus> {
        self.input = None;
        let mut status = None;
        wait_until(GRACE, || {
            status = self.family.head.try_wait().ok().flatten();
            status.is_some()
        });
        status
    }

    /// Ends it, and all that it started, at once.
    pub(super) fn kill(&mut self) {
        self.family.kill();
    }

    /// Gives what it has just written to stderr a moment to arrive.
    pub(super) fn await_stderr(&self) {
        wait_until(Duration::from_millis(50), || self.stderr_reader.is_finished());
    }

    pub(super) fn end_of_stderr(&self) -> String {
        printable(&String::from_utf8_lossy(&self.stderr.lock().unwrap_or_else(PoisonError::into_inner)))
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.finish();
    }
}

fn wait_until(limit: Duration, mut done: impl FnMut() -> bool) {
    let started = Instant::now();
    while !done() && started.elapsed() < limit {
        thread::sleep(Duration::from_millis(1));
    }
}
