//! The least that a check and an import could do: tokenise the XML, and insert a row for each
//! record.

use std::fs::File;
use std::io::BufReader;

use quick_xml::events::Event;

type Outcome = Result<(), Box<dyn std::error::Error>>;

pub fn tokenise(path: &str) -> Outcome {
    let (mut reader, mut buffer) = (
        quick_xml::Reader::from_reader(BufReader::with_capacity(1 << 16, File::open(path)?)),
        Vec::new(),
    );
    while !matches!(reader.read_event_into(&mut buffer)?, Event::Eof) {
        buffer.clear();
    }
    Ok(())
}

pub fn insert(count: &str, registry: &str) -> Outcome {
    let mut connection = rusqlite::Connection::open(registry)?;
    let transaction = connection.transaction()?;
    transaction.execute("CREATE TABLE record (isbn INTEGER PRIMARY KEY, body TEXT)", [])?;
    let body = "x".repeat(500);
    for index in 0..count.parse()? {
        transaction
            .prepare_cached("INSERT INTO record VALUES (?, ?)")?
            .execute((crate::feeds::isbn(index), &body))?;
    }
    Ok(transaction.commit()?)
}
