//! The real binary, run as users run it.

mod desk;
mod durability;
mod feeds;
mod files;
mod migration;
mod registry;
mod reports;
mod support;
mod web;
