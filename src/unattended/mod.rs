//! What goes on with nobody at the terminal: the drop folder is worked, and the outbox is emptied.

pub mod inbox;
pub mod mail;
mod smtp;
