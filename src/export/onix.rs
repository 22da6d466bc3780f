//! An ONIX 3.0 message in the registration subset, valid against EDItEUR's schema.

use std::io::Write;

use quick_xml::escape::partial_escape;

use crate::intake::scrub;

use crate::model::codes::Sent;
use crate::model::codes::onix::notification;
use crate::model::draft::{Node, Tag};
use crate::model::error::Result;
use crate::model::sender::Sender;
use crate::model::text::tidy;
use crate::service::judging::{Conversion, Converted};

use crate::model::product::{Blocks, Product, RecordHead};
use crate::model::registration::Registration;

/// The sender is `sender`, or else the conversion's own.
pub fn write_conversion(
    out: &mut dyn Write,
    conversion: Conversion,
    sender: Option<&str>,
) -> Result<()> {
    let sender = conversion.sender(sender)?;
    let sent = conversion.sent().unwrap_or_else(|| Sent::at(chrono::Utc::now().timestamp()));
    let mut message = Message::start(out, &sender, sent)?;
    conversion.for_each(|Converted { head, product }| message.product(&head, &product))?;
    message.end()
}

pub struct Message<'w> {
    out: &'w mut dyn Write,
    has_products: bool,
}

impl<'w> Message<'w> {
    pub fn start(out: &'w mut dyn Write, sender: &Sender, sent: Sent) -> Result<Self> {
        let escaped = |text: &str| partial_escape(scrub(&tidy(text)).0.into_owned()).into_owned();
        let mut identifiers = String::new();
        for (kind, value) in &sender.identifiers {
            identifiers += &format!(
                "<SenderIdentifier><SenderIDType>{kind}</SenderIDType><IDValue>{}</IDValue></SenderIdentifier>\n      ",
                escaped(value)
            );
        }
        let sender = escaped(sender.name.as_deref().unwrap_or_default());
        let sent = sent.onix();
        write!(
            out,
            r#"<?xml version="1.0" encoding="UTF-8"?>
<ONIXMessage release="3.0" xmlns="http://ns.editeur.org/onix/3.0/reference">
  <Header>
    <Sender>
      {identifiers}<SenderName>{sender}</SenderName>
    </Sender>
    <SentDateTime>{sent}</SentDateTime>
  </Header>
"#
        )?;
        Ok(Self { out, has_products: false })
    }

    /// A retired number is written as a deletion. The reference is the ISBN's URN, since
    /// publishers' own may collide.
    pub fn registration(&mut self, registration: &Registration) -> Result<()> {
        let Registration { isbn, product, .. } = registration;
        let is_retired = registration.is_retired();
        let never_had_a_book = is_retired && *product == Product::default();
        let head = RecordHead {
            isbn: *isbn,
            reference: None,
            notification: if is_retired { notification::DELETE } else { notification::CONFIRMED },
            deletion_text: None,
            blocks: if never_had_a_book { Blocks::ALL.others() } else { Blocks::ALL },
        };
        self.product(&head, product)
    }

    fn product(&mut self, head: &RecordHead, product: &Product) -> Result<()> {
        let mut xml = String::with_capacity(2048);
        write_element(&mut xml, product.public().to_draft(head, 0).root(), 1);
        self.has_products = true;
        Ok(self.out.write_all(xml.as_bytes())?)
    }

    pub fn end(self) -> Result<()> {
        Ok(writeln!(
            self.out,
            "{}</ONIXMessage>",
            if self.has_products { "" } else { "  <NoProduct/>\n" }
        )?)
    }
}

fn write_element(xml: &mut String, node: Node, depth: usize) {
    let name = node.tag().name();
    let indent = "  ".repeat(depth);
    match (node.children().next(), node.text()) {
        (None, "") => xml.extend([&indent, "<", name, "/>\n"]),
        (_, text) if !text.is_empty() => {
            xml.extend([&indent, "<", name]);
            for (attribute, tag) in Tag::ATTRIBUTES {
                node.all(tag)
                    .for_each(|code| xml.extend([" ", attribute, "=\"", code.text(), "\""]));
            }
            xml.extend([">", &partial_escape(text), "</", name, ">\n"])
        }
        _ => {
            xml.extend([&indent, "<", name, ">\n"]);
            node.children().for_each(|child| write_element(xml, child, depth + 1));
            xml.extend([&indent, "</", name, ">\n"]);
        }
    }
}
