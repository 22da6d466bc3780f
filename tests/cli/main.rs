//! The real binary, run as users run it.

mod desk;
mod durability;
mod feeds;
mod files;
mod guides;
mod migration;
mod portal;
mod registry;
mod remedies;
mod reports;
mod routes;
mod server;
mod support;
mod web;
