//! Accepts connections within limits, and lets those in hand finish when the server is told to stop.

use std::io;
use std::net::IpAddr;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use axum::Router;
use futures_util::future::{Either, select};
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Semaphore, watch};
use tokio::time::{Sleep, sleep, timeout};

/// Further clients wait in the operating system's queue.
const MOST_CONNECTIONS: u32 = 512;
/// For a request's headers to arrive, and for a client to take any of its response.
const PATIENCE: Duration = Duration::from_secs(20);
const BUFFER_BYTES: usize = 64 * 1024;

/// The address that a request came from.
#[derive(Clone, Copy)]
pub struct Peer(pub IpAddr);

/// Serves until `stop`, and then for as long as a request may take.
pub async fn accept(
    listener: TcpListener,
    router: Router,
    request_time: Duration,
    stop: impl Future,
) {
    let room = Arc::new(Semaphore::new(MOST_CONNECTIONS as usize));
    let (stopping, stopped) = watch::channel(());
    let mut stop = pin!(stop);
    loop {
        let next =
            pin!(async { (Arc::clone(&room).acquire_owned().await, listener.accept().await) });
        match select(stop.as_mut(), next).await {
            Either::Left(_) => break,
            Either::Right(((permit, Ok((stream, peer))), _)) => {
                let serving =
                    serve(stream, Peer(peer.ip()), router.clone(), request_time, stopped.clone());
                tokio::spawn(async move {
                    serving.await;
                    drop(permit);
                });
            }
            // Such as too many open files, which passes.
            Either::Right(_) => sleep(Duration::from_millis(100)).await,
        }
    }
    drop((listener, stopping));
    let _ = room.acquire_many(MOST_CONNECTIONS).await;
}

async fn serve(
    stream: TcpStream,
    peer: Peer,
    router: Router,
    request_time: Duration,
    mut stopped: watch::Receiver<()>,
) {
    let patience = PATIENCE.min(request_time);
    let router = TowerToHyperService::new(router);
    let service = service_fn(move |mut request: hyper::Request<hyper::body::Incoming>| {
        request.extensions_mut().insert(peer);
        router.call(request)
    });
    let _ = stream.set_nodelay(true);
    let mut builder = http1::Builder::new();
    builder.timer(TokioTimer::new()).header_read_timeout(patience).max_buf_size(BUFFER_BYTES);
    let mut connection = pin!(
        builder
            .serve_connection(TokioIo::new(Impatient { stream, patience, stalled: None }), service)
    );
    // However little a client sends or takes at a time, its connection ends.
    let last_call = pin!(timeout(request_time, stopped.changed()));
    if let Either::Right(_) = select(connection.as_mut(), last_call).await {
        connection.as_mut().graceful_shutdown();
        let _ = timeout(request_time + patience, connection).await;
    }
}

/// A stream whose writes fail once the other side has taken nothing for a while.
struct Impatient {
    stream: TcpStream,
    patience: Duration,
    stalled: Option<Pin<Box<Sleep>>>,
}

impl AsyncRead for Impatient {
    fn poll_read(
        mut self: Pin<&mut Self>,
        task: &mut Context,
        buffer: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_read(task, buffer)
    }
}

impl AsyncWrite for Impatient {
    fn poll_write(
        mut self: Pin<&mut Self>,
        task: &mut Context,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        let written = Pin::new(&mut self.stream).poll_write(task, bytes);
        if written.is_ready() {
            self.stalled = None;
            return written;
        }
        let patience = self.patience;
        ready!(self.stalled.get_or_insert_with(|| Box::pin(sleep(patience))).as_mut().poll(task));
        Poll::Ready(Err(io::ErrorKind::TimedOut.into()))
    }

    fn poll_flush(mut self: Pin<&mut Self>, task: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_flush(task)
    }

    fn poll_shutdown(mut self: Pin<&mut Self>, task: &mut Context) -> Poll<io::Result<()>> {
        Pin::new(&mut self.stream).poll_shutdown(task)
    }
}
