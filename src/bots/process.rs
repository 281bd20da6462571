//! A child process, or a client on a socket, that can neither block us nor outlive us.

use std::{
    io::{self, BufReader, Read, Write},
    net::{Shutdown, TcpStream},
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

/// How long a client may leave its socket full before we stop writing to it.
const STUCK: Duration = Duration::from_secs(60);

/// Why no line came.
pub(super) enum Silence {
    TimedOut,
    Closed,
    Unreadable(crate::Error),
}

/// A bot's lines, on the pipes of our child or on a socket. A client that another started has no child.
pub(super) struct Process {
    child: Option<Child>,
    input: Option<Sender<String>>,
    output: Receiver<Result<String>>,
}

struct Child {
    family: Family,
    stderr: Arc<Mutex<Vec<u8>>>,
    stderr_reader: JoinHandle<()>,
}

impl Child {
    fn start(words: &[String], streams: fn() -> Stdio) -> io::Result<Self> {
        let mut command = Command::new(&words[0]);
        command.args(&words[1..]).stdin(streams()).stdout(streams()).stderr(Stdio::piped());
        let mut family = Family::start(&mut command)?;
        let mut errors = family.head.stderr.take().ok_or(io::ErrorKind::BrokenPipe)?;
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
        Ok(Self { family, stderr, stderr_reader })
    }
}

/// The writing end of a socket, which hangs up once all has been sent.
struct Line(TcpStream);

impl Write for Line {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

impl Drop for Line {
    fn drop(&mut self) {
        let _ = self.0.shutdown(Shutdown::Both);
    }
}

impl Process {
    /// Starts a bot that talks on its stdin and stdout.
    pub(super) fn start(words: &[String]) -> io::Result<Self> {
        let mut child = Child::start(words, Stdio::piped)?;
        let head = &mut child.family.head;
        let (stdin, stdout) = head.stdin.take().zip(head.stdout.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let mut process = Self::unattached(Some(child));
        process.talk_on(stdin, stdout).map(|()| process)
    }

    /// Starts a bot that will connect to us; with no words, somebody else does.
    pub(super) fn start_client(words: &[String]) -> io::Result<Self> {
        (!words.is_empty()).then(|| Child::start(words, Stdio::null)).transpose().map(Self::unattached)
    }

    fn unattached(child: Option<Child>) -> Self {
        Self { child, input: None, output: mpsc::channel().1 }
    }

    /// Talks on this socket from now on, and hangs up on any earlier one.
    pub(super) fn attach(&mut self, stream: TcpStream) -> io::Result<()> {
        stream.set_write_timeout(Some(STUCK))?;
        self.talk_on(Line(stream.try_clone()?), stream)
    }

    fn talk_on(
        &mut self,
        mut writer: impl Write + Send + 'static,
        reader: impl Read + Send + 'static,
    ) -> io::Result<()> {
        let (input, to_write) = mpsc::channel::<String>();
        thread::Builder::new()
            .spawn(move || to_write.iter().try_for_each(|text| writer.write_all(text.as_bytes())))?;

        // The bound makes a flood wait in the pipe and not in our memory.
        let (was_read, output) = mpsc::sync_channel(1);
        thread::Builder::new().spawn(move || {
            let mut reader = BufReader::new(reader);
            std::iter::from_fn(|| read_line(&mut reader).transpose()).try_for_each(|line| was_read.send(line))
        })?;
        (self.input, self.output) = (Some(input), output);
        Ok(())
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

    /// How our child ended, if it has.
    pub(super) fn ended(&mut self) -> Option<ExitStatus> {
        self.child.as_mut()?.family.head.try_wait().ok().flatten()
    }

    /// How it ended, if it does so soon after its input is closed.
    pub(super) fn finish(&mut self) -> Option<ExitStatus> {
        self.input = None;
        wait_until(GRACE, || self.child.is_none() || self.ended().is_some());
        self.ended()
    }

    /// Ends it, and all that it started, at once.
    pub(super) fn kill(&mut self) {
        self.input = None;
        self.child.iter_mut().for_each(|child| child.family.kill());
    }

    /// Gives what it has just written to stderr a moment to arrive.
    pub(super) fn await_stderr(&self) {
        wait_until(Duration::from_millis(50), || {
            self.child.iter().all(|child| child.stderr_reader.is_finished())
        });
    }

    pub(super) fn end_of_stderr(&self) -> String {
        let kept =
            self.child.as_ref().map(|child| child.stderr.lock().unwrap_or_else(PoisonError::into_inner));
        kept.map(|bytes| printable(&String::from_utf8_lossy(&bytes))).unwrap_or_default()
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
