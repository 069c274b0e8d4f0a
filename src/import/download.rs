//! The one way to the network: a request that is bounded in size and time, and can be cancelled.

use std::fmt;
use std::io::Read;
use std::net::IpAddr;
use std::sync::mpsc::{RecvTimeoutError, Sender, channel};
use std::sync::{Arc, LazyLock};
use std::time::Duration;

use tr::tr;
use ureq::http::{HeaderMap, Uri};
use ureq::tls::TlsConfig;
use ureq::{Agent, Proxy};

use super::source::brief;
use crate::support::Budget;

/// Public map servers ask that a program name itself.
const USER_AGENT: &str = concat!("morplan/", env!("CARGO_PKG_VERSION"), " (route planner)");
const CONNECTING: Duration = Duration::from_secs(15);
const BETWEEN_LOOKS: Duration = Duration::from_millis(50);
const MEGABYTE: usize = 1 << 20;

/// An `http` or `https` address.
#[derive(Clone, Debug, PartialEq)]
pub struct Address(Uri);

impl Address {
    pub fn parse(text: &str) -> Result<Self, DownloadError> {
        let uri = text.trim().parse::<Uri>().ok().filter(|uri| {
            matches!(uri.scheme_str(), Some("http" | "https"))
                && uri.host().is_some_and(|host| !host.is_empty())
        });
        uri.map(Self).ok_or_else(|| DownloadError::Address(text.into()))
    }

    /// For people: it holds no password or key.
    pub fn host(&self) -> &str {
        self.0.host().unwrap_or_default()
    }

    fn is_loopback(&self) -> bool {
        let number = self.host().trim_matches(['[', ']']).parse::<IpAddr>();
        number.map_or(self.host().eq_ignore_ascii_case("localhost"), |ip| ip.is_loopback())
    }
}

#[derive(Clone, Debug)]
pub struct Request {
    pub address: Address,
    /// The fields of a form to post. With none, the request is a GET.
    pub form: Vec<(&'static str, String)>,
    /// Of the reply, once it is unpacked.
    pub most_bytes: usize,
    /// From connecting to the last byte.
    pub time_limit: Duration,
}

#[derive(Debug)]
pub struct Reply {
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

enum Event {
    Received(usize),
    Ended(Result<Reply, DownloadError>),
}

impl Request {
    /// Waits for the whole reply, and tells `received` the bytes so far. Once `budget` is
    /// cancelled it returns at once. It never tries twice, and follows no redirection: the user
    /// was told where the request goes.
    pub fn send(
        self,
        budget: &Budget,
        received: impl FnMut(usize),
    ) -> Result<Reply, DownloadError> {
        self.send_with(Vec::new(), budget, received)
    }

    /// As [`Self::send`], with further `headers` for a GET.
    pub fn send_with(
        self,
        headers: Vec<(&'static str, String)>,
        budget: &Budget,
        mut received: impl FnMut(usize),
    ) -> Result<Reply, DownloadError> {
        if budget.is_cancelled() {
            return Err(DownloadError::Cancelled);
        }
        let (sender, events) = channel();
        // A socket that waits cannot be woken, so it is left behind, to end by the time limit.
        std::thread::spawn(move || {
            sender.send(Event::Ended(self.exchange(&headers, &sender))).ok()
        });
        while !budget.is_cancelled() {
            match events.recv_timeout(BETWEEN_LOOKS) {
                Ok(Event::Received(bytes)) => received(bytes),
                Ok(Event::Ended(result)) => return result,
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Err(DownloadError::CutShort),
            }
        }
        Err(DownloadError::Cancelled)
    }

    fn exchange(
        &self,
        headers: &[(&str, String)],
        events: &Sender<Event>,
    ) -> Result<Reply, DownloadError> {
        static DIRECT: LazyLock<Agent> = LazyLock::new(|| agent(None));
        static BY_PROXY: LazyLock<Agent> = LazyLock::new(|| agent(Proxy::try_from_env()));
        let agent = if self.address.is_loopback() { &DIRECT } else { &BY_PROXY };
        let (uri, limit) = (&self.address.0, Some(self.time_limit));
        let response = if self.form.is_empty() {
            let get = headers
                .iter()
                .fold(agent.get(uri), |get, (name, it)| get.header(*name, it.as_str()));
            get.config().timeout_global(limit).build().call()
        } else {
            let fields = self.form.iter().map(|(name, value)| (*name, value.as_str()));
            agent.post(uri).config().timeout_global(limit).build().send_form(fields)
        };
        let (head, body) = response.map_err(|cause| self.failure(cause))?.into_parts();
        if head.status != 200 {
            return Err(DownloadError::Status(head.status.as_u16()));
        }
        let too_large = DownloadError::TooLarge(self.most_bytes);
        if body.content_length().is_some_and(|length| length > self.most_bytes as u64) {
            return Err(too_large);
        }
        let (mut reader, mut body, mut chunk) =
            (body.into_reader(), Vec::new(), vec![0; 64 * 1024]);
        loop {
            let count =
                reader.read(&mut chunk).map_err(|cause| match self.failure(cause.into()) {
                    DownloadError::Unreachable(_) => DownloadError::CutShort,
                    other => other,
                })?;
            body.extend(&chunk[..count]);
            if count == 0 {
                return Ok(Reply { headers: head.headers, body });
            } else if body.len() > self.most_bytes {
                return Err(too_large);
            }
            events.send(Event::Received(body.len())).map_err(|_| DownloadError::Cancelled)?;
        }
    }

    fn failure(&self, cause: ureq::Error) -> DownloadError {
        match cause {
            ureq::Error::Timeout(ureq::Timeout::Global) => DownloadError::TooSlow(self.time_limit),
            cause => DownloadError::Unreachable(cause.to_string()),
        }
    }
}

fn agent(proxy: Option<Proxy>) -> Agent {
    #[expect(deprecated, reason = "ring lacks post-quantum key exchange, but builds with no CMake")]
    let cryptography = Arc::new(rustls::crypto::ring::default_provider());
    let config = Agent::config_builder()
        .tls_config(TlsConfig::builder().unversioned_rustls_crypto_provider(cryptography).build())
        .proxy(proxy)
        .user_agent(USER_AGENT)
        .http_status_as_error(false)
        .max_redirects(0)
        .timeout_connect(Some(CONNECTING));
    config.build().new_agent()
}

/// It does not name the server: the caller puts that in front.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum DownloadError {
    Address(String),
    /// With what the system said.
    Unreachable(String),
    Status(u16),
    CutShort,
    /// With the most bytes.
    TooLarge(usize),
    TooSlow(Duration),
    Cancelled,
}

impl DownloadError {
    /// Whether the server asks to be left alone for a while.
    pub fn is_busy(&self) -> bool {
        matches!(self, Self::Status(429 | 503 | 504))
    }
}

impl fmt::Display for DownloadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Address(text) => tr!(
                "“{text}” is not a server's address. Give one that starts with https:// or http://.",
                text = brief(text)
            ),
            Self::Unreachable(cause) => tr!(
                "The server cannot be reached ({cause}). Check the connection and the address.",
                cause = brief(cause)
            ),
            Self::Status(status) if self.is_busy() => {
                tr!("The server is busy (status {status}). Wait a minute, and try again.", status)
            }
            Self::Status(status @ 300..400) => tr!(
                "The server points to another address (status {status}), which is not followed. Give the new address.",
                status
            ),
            Self::Status(status) => tr!(
                "The server refused the request (status {status}). Check the address, or try again later.",
                status
            ),
            Self::CutShort => tr!("The reply was cut short. Try again."),
            Self::TooLarge(most) => tr!(
                "The reply is larger than {most} MB. Ask for a smaller area.",
                most = most.div_ceil(MEGABYTE)
            ),
            Self::TooSlow(limit) => tr!(
                "The server did not finish within {seconds} seconds. Try again later.",
                seconds = limit.as_secs()
            ),
            Self::Cancelled => tr!("Stopped before the reply came."),
        })
    }
}

#[cfg(test)]
pub mod tests {
    use std::io::{BufRead, BufReader, Write};
    use std::net::{TcpListener, TcpStream};
    use std::sync::mpsc::Receiver;

    use flate2::Compression;
    use flate2::write::GzEncoder;

    use super::*;

    /// Serves one request on loopback. Gives the address, and what was asked once that has come.
    pub fn serve(
        answer: impl FnOnce(&mut TcpStream) + Send + 'static,
    ) -> (String, Receiver<String>) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let (address, (sender, asked)) =
            (format!("http://{}/api", listener.local_addr().unwrap()), channel());
        std::thread::spawn(move || {
            let mut reader = BufReader::new(listener.accept().unwrap().0);
            let mut text = String::new();
            while !text.ends_with("\r\n\r\n") && reader.read_line(&mut text).unwrap() > 0 {}
            let length = text.lines().find_map(|line| line.strip_prefix("content-length: "));
            let length = length.map_or(0, |length| length.parse().unwrap());
            reader.by_ref().take(length).read_to_string(&mut text).unwrap();
            sender.send(text).ok();
            answer(reader.get_mut());
        });
        (address, asked)
    }

    pub fn reply(
        status: u16,
        body: impl AsRef<[u8]>,
    ) -> impl FnOnce(&mut TcpStream) + Send + 'static {
        let head = format!(
            "HTTP/1.1 {status} X\r\nconnection: close\r\ncontent-length: {}",
            body.as_ref().len()
        );
        raw(&head, body.as_ref())
    }

    fn raw(head: &str, body: &[u8]) -> impl FnOnce(&mut TcpStream) + Send + use<> {
        let bytes = [head.as_bytes(), b"\r\n\r\n", body].concat();
        move |stream| drop(stream.write_all(&bytes))
    }

    /// Says nothing until the client hangs up.
    fn stall(stream: &mut TcpStream) {
        stream.read_to_end(&mut Vec::new()).ok();
    }

    fn request(address: &str) -> Request {
        let (address, time_limit) = (Address::parse(address).unwrap(), Duration::from_secs(30));
        Request { address, form: Vec::new(), most_bytes: 1_000, time_limit }
    }

    fn failure(answer: impl FnOnce(&mut TcpStream) + Send + 'static) -> DownloadError {
        request(&serve(answer).0).send(&Budget::unlimited(), drop).unwrap_err()
    }

    #[test]
    fn a_form_is_posted_under_the_program_s_name() {
        let (address, asked) = serve(reply(200, "fine"));
        let request = Request { form: vec![("data", "a;b".into())], ..request(&address) };
        assert_eq!(request.send(&Budget::unlimited(), drop).unwrap().body, b"fine");
        let asked = asked.recv().unwrap();
        assert!(asked.contains("user-agent: morplan/") && asked.ends_with("data=a%3Bb"), "{asked}");
    }

    #[test]
    fn busy_moved_cut_and_oversized_replies_are_each_told_apart() {
        assert!(failure(reply(429, "")).is_busy());
        assert_eq!(
            failure(raw("HTTP/1.1 302 X\r\nlocation: /else", b"")),
            DownloadError::Status(302)
        );
        assert_eq!(
            failure(raw("HTTP/1.1 200 X\r\ncontent-length: 99", b"half")),
            DownloadError::CutShort
        );
        let mut bomb = GzEncoder::new(Vec::new(), Compression::fast());
        bomb.write_all(&[0; 50_000]).unwrap();
        let unsized_reply = raw("HTTP/1.1 200 X", &[0; 1_001]);
        let packed = raw("HTTP/1.1 200 X\r\ncontent-encoding: gzip", &bomb.finish().unwrap());
        for error in [failure(reply(200, [0; 1_001])), failure(unsized_reply), failure(packed)] {
            assert_eq!(error, DownloadError::TooLarge(1_000));
        }
    }

    #[test]
    fn a_silent_server_is_left_at_the_time_limit_or_on_cancelling() {
        let time_limit = Duration::from_millis(100);
        let slow =
            Request { time_limit, ..request(&serve(stall).0) }.send(&Budget::unlimited(), drop);
        assert_eq!(slow.unwrap_err(), DownloadError::TooSlow(time_limit));
        let budget = Budget::unlimited();
        let switch = budget.clone();
        let (address, _) = serve(move |stream| {
            switch.cancel();
            stall(stream);
        });
        assert_eq!(request(&address).send(&budget, drop).unwrap_err(), DownloadError::Cancelled);
    }

    #[test]
    fn only_web_addresses_are_taken() {
        for text in ["", "example", "file:///a", "ftp://a.example/", "http://"] {
            assert!(Address::parse(text).is_err(), "{text}");
        }
        let is_loopback = |text: &str| Address::parse(text).unwrap().is_loopback();
        assert_eq!(
            ["http://[::1]:80/", "http://localhost", "https://a.example"].map(is_loopback),
            [true, true, false]
        );
    }
}
