//! A port on which classic MJAI clients connect, one for each game.

use std::{
    io::ErrorKind,
    net::{Ipv4Addr, SocketAddr, TcpListener, TcpStream, ToSocketAddrs},
    sync::{Arc, Condvar, Mutex, PoisonError, Weak},
    thread::{self, ThreadId},
};

use crate::{
    Result,
    base::error::{failed, invalid},
};

/// An address to listen on. Nothing listens until a game needs a client.
#[derive(Clone, Debug)]
pub(super) struct Port {
    host: Option<String>,
    number: u16,
    /// Kept between games, so that a client that comes back at once is not turned away.
    listener: Arc<Mutex<Option<Arc<TcpListener>>>>,
}

/// The ports that are open, which several seats may share.
static OPEN: Mutex<Vec<(SocketAddr, Weak<TcpListener>)>> = Mutex::new(Vec::new());

impl Port {
    /// Reads `PORT`, which is on the loopback interface, or `HOST:PORT`.
    pub(super) fn parse(text: &str) -> Result<Self> {
        let (host, number) =
            text.rsplit_once(':').map_or((None, text), |(host, number)| (Some(host), number));
        let number = number
            .parse()
            .map_err(|_| invalid!("`{text}` is no port: write `tcp:11600` or `tcp:HOST:11600`"))?;
        let host = host.map(|host| host.trim_matches(['[', ']'])).filter(|host| !host.is_empty());
        Ok(Self { host: host.map(String::from), number, listener: Arc::default() })
    }

    /// Whether each game gets a free port of its own.
    pub(super) fn is_any(&self) -> bool {
        self.number == 0
    }

    fn address(&self) -> Result<SocketAddr> {
        let Some(host) = &self.host else { return Ok((Ipv4Addr::LOCALHOST, self.number).into()) };
        let found = (host.as_str(), self.number)
            .to_socket_addrs()
            .map_err(|cause| invalid!("cannot find `{host}`: {cause}"))?;
        // Classic clients know only IPv4.
        found.min_by_key(SocketAddr::is_ipv6).ok_or_else(|| invalid!("`{host}` has no address"))
    }

    /// Listens for the client of one game.
    pub(super) fn open(&self) -> Result<Door> {
        let address = self.address()?;
        let bind = || {
            let listener = TcpListener::bind(address).and_then(|own| own.set_nonblocking(true).map(|()| own));
            listener.map(Arc::new).map_err(|cause| failed!("cannot listen on {address}: {cause}"))
        };
        let (listener, turn) = if self.is_any() {
            (bind()?, None)
        } else {
            let turn = Turn::take();
            let mut open = OPEN.lock().unwrap_or_else(PoisonError::into_inner);
            let shared =
                open.iter().filter(|(known, _)| *known == address).find_map(|(_, own)| own.upgrade());
            let listener = shared.map_or_else(bind, Ok)?;
            open.retain(|(known, _)| *known != address);
            open.push((address, Arc::downgrade(&listener)));
            *self.listener.lock().unwrap_or_else(PoisonError::into_inner) = Some(Arc::clone(&listener));
            (listener, Some(turn))
        };
        let address = listener.local_addr().unwrap_or(address);
        Ok(Door { listener, address, _turn: turn })
    }
}

/// A listening port, for as long as one game lasts.
pub(super) struct Door {
    listener: Arc<TcpListener>,
    pub(super) address: SocketAddr,
    _turn: Option<Turn>,
}

impl Door {
    /// A connection, if one is waiting.
    pub(super) fn knock(&self) -> Result<Option<TcpStream>> {
        match self.listener.accept() {
            Ok((stream, _)) => {
                Ok(stream.set_nonblocking(false).and(stream.set_nodelay(true)).ok().map(|()| stream))
            }
            Err(cause)
                if matches!(
                    cause.kind(),
                    ErrorKind::WouldBlock | ErrorKind::ConnectionAborted | ErrorKind::Interrupted
                ) =>
            {
                Ok(None)
            }
            Err(cause) => Err(failed!("cannot accept a client on {}: {cause}", self.address)),
        }
    }
}

/// One thread at a time plays with clients on fixed ports. Otherwise two tables could each hold one client
/// and wait for the other's.
struct Turn;

/// The thread whose turn it is, and how many seats it has filled.
static HOLDER: Mutex<Option<(ThreadId, usize)>> = Mutex::new(None);
static RELEASED: Condvar = Condvar::new();

impl Turn {
    fn take() -> Self {
        let own = thread::current().id();
        let holder = HOLDER.lock().unwrap_or_else(PoisonError::into_inner);
        let is_taken =
            |holder: &mut Option<(ThreadId, usize)>| holder.is_some_and(|(thread, _)| thread != own);
        let mut holder = RELEASED.wait_while(holder, is_taken).unwrap_or_else(PoisonError::into_inner);
        *holder = Some((own, holder.map_or(1, |(_, seats)| seats + 1)));
        Self
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        let mut holder = HOLDER.lock().unwrap_or_else(PoisonError::into_inner);
        *holder = holder.filter(|&(_, seats)| seats > 1).map(|(thread, seats)| (thread, seats - 1));
        RELEASED.notify_all();
    }
}
