//! `serve`.

use std::time::Duration;

use clap::value_parser;

use super::context::tell;
use super::judging::{RuleArgs, consulted_registry};
use super::{Context, Exit};
use crate::model::error::{Failure, Result};
use crate::report::words::say;
use crate::web::{self, Limits, Site};

#[derive(clap::Args)]
pub struct Serve {
    /// The address to listen on
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:8080")]
    listen: String,
    /// Open the page in the browser
    #[arg(long)]
    open: bool,
    /// The name at the top of the pages, such as the agency's
    #[arg(long, value_name = "TEXT")]
    name: Option<String>,
    /// The largest upload, in MiB
    #[arg(long, value_name = "MIB", default_value_t = 100, value_parser = value_parser!(u32).range(1..))]
    max_upload: u32,
    /// The longest that an upload and its check may take, in seconds
    #[arg(long, value_name = "SECONDS", default_value_t = 300, value_parser = value_parser!(u32).range(1..))]
    max_time: u32,
    /// How many uploads may be in hand at once; two are checked at a time
    #[arg(long, value_name = "N", default_value_t = 32, value_parser = value_parser!(u16).range(1..))]
    max_checks: u16,
    /// Add accounts, submissions and applications, which do write to the registry
    #[arg(long)]
    portal: bool,
    /// What each publisher may have waiting for approval, in MiB
    #[arg(long, value_name = "MIB", default_value_t = 200, value_parser = value_parser!(u32).range(1..))]
    max_pending: u32,
    #[command(flatten)]
    rules: RuleArgs,
}

impl Serve {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        self.rules.apply(&mut context.options)?;
        let writer = self.portal.then(|| context.writer(false)).transpose()?;
        if self.portal {
            context.named_registry = Some(context.registry_path().to_owned());
        }
        // Opened once now, so that a wrong path stops the server from starting.
        consulted_registry(context)?;
        let failed = |error: std::io::Error| Failure::ListenFailed {
            address: self.listen.clone(),
            cause: error.to_string(),
        };
        let listener = std::net::TcpListener::bind(&self.listen).map_err(failed)?;
        let url = format!("http://{}/", listener.local_addr()?);

        if self.portal {
            // A link in a letter must be whole, and is never built from what a request claims.
            let mut options = context.options.clone();
            options.agency.url.get_or_insert_with(|| url.clone());
            crate::unattended::mail::keep_sending(
                context.registry_path(),
                &options,
                context.lang,
                web::log,
            )?;
        }
        let limits = Limits {
            upload_mib: self.max_upload.into(),
            time: Duration::from_secs(self.max_time.into()),
            uploads: self.max_checks.into(),
            pending_mib: self.max_pending.into(),
        };
        let site = Site {
            name: self.name.or_else(|| context.options.agency.name.clone()),
            lang: context.lang,
            options: context.options.clone(),
            registry: context.named_registry.clone(),
            limits,
        };
        let greet = || {
            tell(&say!(context.lang, "serving", url = url));
            if self.open {
                super::desktop::show(&url, context.lang);
            }
        };
        let start = || Ok(super::interrupt::listen().inspect(|_| greet())?);
        web::serve(listener, site, writer, start).map(|()| Exit::Done)
    }
}
