//! The real binary, run as users run it.

mod desk;
mod desk_pages;
mod durability;
mod feeds;
mod files;
mod forms;
mod guides;
mod inbox;
mod kept_files;
mod migration;
mod outbox;
mod portal;
mod registry;
mod remedies;
mod reports;
mod restore;
mod routes;
mod server;
mod support;
mod web;
