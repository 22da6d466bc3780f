//! An agency moves in: its publishers are loaded, and then its old register is taken over.

use std::fs::File;

use crate::feeds;
use crate::measure::{Job, row, side_by_side};

const BOOKS_OF_A_PUBLISHER: u64 = 25;

pub fn moving_in() {
    println!("\nA takeover of 500,000 rows with 20,000 publishers, beside a tenth of each");
    let [(small_load, small_import), (large_load, large_import)] = [50_000, 500_000].map(jobs);
    for (command, jobs) in [
        ("publisher load", [small_load, large_load]),
        ("import --takeover", [small_import, large_import]),
    ] {
        let results = side_by_side(&jobs, 3);
        let growth = results[1].seconds / results[0].seconds;
        row(&format!("{command}, a tenth"), results[0], "");
        row(command, results[1], &format!("{growth:5.1} times the time"));
    }
}

/// Writes the two sheets, and gives the load and the takeover that follows it.
fn jobs(rows: u64) -> (Job, Job) {
    let publishers = rows / BOOKS_OF_A_PUBLISHER;
    let [list, register, loaded] =
        ["publishers.csv", "register.csv", "loaded.sqlite"].map(|name| format!("{rows}-{name}"));
    let create = |name: &str| File::create(name).expect("the folder should be writable");
    feeds::write_old_publishers(create(&list), publishers)
        .and_then(|()| feeds::write_old_register(create(&register), rows, publishers))
        .expect("the sheets should fit on disk");
    Job::onixreg(&format!("publisher load {list} --registry {loaded}")).run(false);
    (
        Job::onixreg(&format!("publisher load {list}")).into_new("new.sqlite"),
        Job::onixreg(&format!("import {register} --takeover")).on_copy_of(&loaded),
    )
}
