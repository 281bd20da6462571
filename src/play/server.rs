//! The HTTP server. It listens on loopback, and answers only the page that it gave out itself.

use std::{
    io::Read,
    net::{Ipv4Addr, TcpListener},
    sync::mpsc::{self, Receiver, Sender},
    time::Duration,
};

use oxhttp::model::{Body, HeaderValue, Request, Response, StatusCode, header};

use super::{
    page::page,
    sitting::{Question, Reply, Sitting},
};
use crate::{Result, base::error::failed};

/// A move takes some 50 bytes.
const LARGEST_BODY: u64 = 1024;
/// A browser opens six.
const MOST_CONNECTIONS: usize = 64;
/// A connection that is silent for this long is closed.
const PATIENCE: Duration = Duration::from_secs(30);
const TOKEN_BYTES: usize = 16;
const HOSTS: [&str; 2] = ["127.0.0.1", "localhost"];
const POLICY: &str = "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'; \
    connect-src 'self'; frame-ancestors 'none'";

type Call = (Question, Sender<Reply>);
type Refusal = (StatusCode, &'static str);

pub(crate) struct Server {
    /// The page's, with the token.
    pub(crate) address: String,
    calls: Receiver<Call>,
}

/// Checks each request on its connection's thread, and hands the good ones to the thread that holds the game.
struct Door {
    port: u16,
    token: String,
    calls: Sender<Call>,
}

impl Server {
    /// Port 0 is any free one.
    pub(crate) fn listen(port: u16) -> Result<Self> {
        let busy = |cause| failed!("cannot listen on port {port}: {cause}. Leave --port out for a free one");
        // The library does not tell which port it got, so one is found first.
        let found = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .and_then(|probe| probe.local_addr())
            .map_err(busy)?;
        let mut secret = [0; TOKEN_BYTES];
        getrandom::fill(&mut secret).map_err(|cause| failed!("cannot get random numbers: {cause}"))?;
        let token: String = secret.iter().map(|byte| format!("{byte:02x}")).collect();
        let (address, (sender, calls)) = (format!("http://{found}/{token}/"), mpsc::channel());
        let door = Door { port: found.port(), token, calls: sender };
        let server = oxhttp::Server::new(move |request| {
            door.answer(request)
                .unwrap_or_else(|(status, reason)| response(status, "text/plain", reason.into()))
        });
        let server = server.bind(found).with_global_timeout(PATIENCE);
        server.with_max_concurrent_connections(MOST_CONNECTIONS).spawn().map_err(busy)?;
        Ok(Self { address, calls })
    }

    /// Serves until the process is stopped, or a player fails. `tell` gets what the terminal should show.
    pub(crate) fn serve(self, mut sitting: Sitting, tell: impl Fn(&str)) -> Result<()> {
        for (question, asker) in self.calls {
            let reply = sitting.reply(question)?;
            sitting.take_notes().iter().for_each(|note| tell(note));
            // A page that was closed meanwhile needs no reply.
            _ = asker.send(reply);
        }
        Ok(())
    }
}

impl Door {
    fn answer(&self, request: &mut Request<Body>) -> Result<Response<Body>, Refusal> {
        let resource = self.admit(request)?.to_owned();
        let question = match (request.method().as_str(), resource.as_str()) {
            ("GET", "/") => return Ok(response(StatusCode::OK, "text/html", page())),
            ("GET", "") => return Ok(self.redirect_to_page()),
            ("GET", "/state") => Question::State,
            ("GET", "/hint") => Question::Hint,
            ("GET", "/review") => Question::Review,
            ("POST", "/move") => {
                let unreadable = (StatusCode::BAD_REQUEST, "a move is JSON with `step` and `action`");
                let mut body = Vec::new();
                request.body_mut().take(LARGEST_BODY + 1).read_to_end(&mut body).map_err(|_| unreadable)?;
                check_size(body.len() as u64)?;
                Question::Move(serde_json::from_slice(&body).map_err(|_| unreadable)?)
            }
            _ => return Err((StatusCode::NOT_FOUND, "there is no such page")),
        };
        let (sender, reply) = mpsc::channel();
        match self.calls.send((question, sender)).ok().and_then(|()| reply.recv().ok()) {
            Some(Reply::Json(text)) => Ok(response(StatusCode::OK, "application/json", text)),
            Some(Reply::Page(text)) => Ok(response(StatusCode::OK, "text/html", text)),
            Some(Reply::Refused(reason)) => {
                Ok(response(StatusCode::UNPROCESSABLE_ENTITY, "text/plain", reason))
            }
            Some(Reply::Stale) => Err((StatusCode::CONFLICT, "the game has moved on since")),
            None => Err((StatusCode::SERVICE_UNAVAILABLE, "the game has stopped: see the terminal")),
        }
    }

    /// What follows the token in the path. The Host keeps out a site whose name was pointed at this machine, and
    /// the Origin any other page.
    fn admit<'a>(&self, request: &'a Request<Body>) -> Result<&'a str, Refusal> {
        let all =
            |name| request.headers().get_all(name).into_iter().map(|own| own.to_str().unwrap_or_default());
        let is_ours = |host: &str| {
            let (name, port) = host.rsplit_once(':').unwrap_or((host, "80"));
            HOSTS.contains(&name) && port.parse() == Ok(self.port)
        };
        let named = request.uri().authority().is_some_and(|host| is_ours(host.as_str()));
        let is_our_page = |origin: &str| origin.strip_prefix("http://").is_some_and(is_ours);
        if !(named && all(header::HOST).all(is_ours) && all(header::ORIGIN).all(is_our_page)) {
            return Err((StatusCode::FORBIDDEN, "this server answers only its own page"));
        }
        let path = request.uri().path().strip_prefix('/').unwrap_or_default();
        let (token, resource) = path.split_at(path.find('/').unwrap_or(path.len()));
        if !is_same_secret(token, &self.token) {
            return Err((StatusCode::FORBIDDEN, "open the whole address that `haipai play` printed"));
        }
        check_size(request.body().len().unwrap_or(0)).map(|()| resource)
    }

    /// The page's own requests are relative, so its address has to end in a slash.
    fn redirect_to_page(&self) -> Response<Body> {
        let mut moved = response(StatusCode::TEMPORARY_REDIRECT, "text/plain", String::new());
        moved
            .headers_mut()
            .extend(HeaderValue::try_from(format!("/{}/", self.token)).map(|to| (header::LOCATION, to)));
        moved
    }
}

fn check_size(bytes: u64) -> Result<(), Refusal> {
    if bytes > LARGEST_BODY {
        Err((StatusCode::PAYLOAD_TOO_LARGE, "the request is too large"))
    } else {
        Ok(())
    }
}

/// It takes as long wherever the two differ.
fn is_same_secret(given: &str, secret: &str) -> bool {
    given.len() == secret.len() && given.bytes().zip(secret.bytes()).fold(0, |all, (a, b)| all | (a ^ b)) == 0
}

fn response(status: StatusCode, media_type: &str, text: String) -> Response<Body> {
    let headers = [
        (header::CONTENT_TYPE, &*format!("{media_type}; charset=utf-8")),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::CACHE_CONTROL, "no-store"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    ];
    let mut response = Response::new(Body::from(text));
    *response.status_mut() = status;
    response
        .headers_mut()
        .extend(headers.into_iter().filter_map(|(name, value)| Some((name, value.parse().ok()?))));
    response
}
