//! Random secrets and passwords, and the hashes that are kept of them.

use std::io;
use std::sync::LazyLock;

use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use sha2::{Digest, Sha256};
use unicode_normalization::UnicodeNormalization;

use crate::model::error::{Refusal, Result};

/// How long a password link works.
pub const LINK_HOURS: u32 = 72;
pub const SHORTEST_PASSWORD: usize = 12;
const LONGEST_PASSWORD: usize = 128;
const FEWEST_DIFFERENT_CHARACTERS: usize = 6;
/// What people type when asked for twelve characters.
const OBVIOUS: [&str; 7] =
    ["password", "contraseña", "contrasena", "123456789", "qwertyuiop", "abcdefghi", "onixreg"];

fn hexadecimal(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// 256 bits from the operating system.
pub fn random() -> Result<String> {
    let mut bytes = [0; 32];
    getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
    Ok(hexadecimal(&bytes))
}

/// For a secret that is random, and so needs no slow hash.
pub fn digest(secret: &str) -> String {
    hexadecimal(&Sha256::digest(secret))
}

/// Argon2id with the crate's defaults, which are OWASP's: 19 MiB and two passes.
fn slow_hash(password: &str) -> Result<String> {
    let hash = Argon2::default().hash_password(password.nfc().collect::<String>().as_bytes());
    Ok(hash.map_err(|error| io::Error::other(error.to_string()))?.to_string())
}

pub fn hash_new_password(password: &str, login: &str) -> Result<String> {
    if !(SHORTEST_PASSWORD..=LONGEST_PASSWORD).contains(&password.chars().count()) {
        return Err(
            Refusal::PasswordLength { least: SHORTEST_PASSWORD, most: LONGEST_PASSWORD }.into()
        );
    }
    let rest = OBVIOUS
        .into_iter()
        .chain([login])
        .fold(password.to_lowercase(), |rest, part| rest.replace(part, ""));
    if rest.chars().collect::<foldhash::HashSet<_>>().len() < FEWEST_DIFFERENT_CHARACTERS {
        return Err(Refusal::PasswordObvious.into());
    }
    slow_hash(password)
}

/// Takes as long with no `hash`, so that the time does not tell whether a login exists.
pub fn is_password(password: &str, hash: Option<&str>) -> bool {
    static DECOY: LazyLock<String> = LazyLock::new(|| slow_hash("decoy").unwrap_or_default());
    let decoy = DECOY.as_str();
    let password: String = password.nfc().collect();
    let agrees =
        |hash: PasswordHash| Argon2::default().verify_password(password.as_bytes(), &hash).is_ok();
    PasswordHash::new(hash.unwrap_or(decoy)).is_ok_and(agrees) && hash.is_some()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_password_is_long_not_obvious_and_the_same_however_its_accents_are_typed() {
        for weak in ["corta", "aaaaaaaaaaaaaa", "Password12345", "izote-izote-2026", "123456789012"]
        {
            assert!(hash_new_password(weak, "izote").is_err(), "{weak}");
        }
        let [composed, decomposed, unaccented, decoy] =
            ["la ceiba y el río", "la ceiba y el ri\u{301}o", "la ceiba y el rio", "decoy"];
        let hash = hash_new_password(composed, "izote").unwrap();
        assert!(hash.starts_with("$argon2id$") && is_password(decomposed, Some(&hash)));
        assert!(!is_password(unaccented, Some(&hash)) && !is_password(decoy, None));
    }
}
