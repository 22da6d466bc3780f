//! An ONIX 3.0 message in the registration subset, valid against EDItEUR's schema.

use std::io::Write;

use quick_xml::escape::partial_escape;

use crate::intake::scrub;
use crate::ledger::Status;
use crate::model::codes::{Code, Sent};
use crate::model::draft::Node;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::product::{Blocks, Product};
use crate::registry::Registration;

pub struct Message<'w> {
    out: &'w mut dyn Write,
    has_products: bool,
}

impl<'w> Message<'w> {
    pub fn start(out: &'w mut dyn Write, sender: &str, sent: Sent) -> Result<Self> {
        let (sender, sent) =
            (partial_escape(scrub(&crate::model::text::tidy(sender)).0.into_owned()), sent.onix());
        write!(
            out,
            r#"<?xml version="1.0" encoding="UTF-8"?>
<ONIXMessage release="3.0" xmlns="http://ns.editeur.org/onix/3.0/reference">
  <Header>
    <Sender>
      <SenderName>{sender}</SenderName>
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
        let Registration { isbn, status, product, .. } = registration;
        let notification = Code::of(if *status == Status::Retired { "05" } else { "03" });
        let blocks = if *product == Product::default() && *status == Status::Retired {
            Blocks::ALL.others()
        } else {
            Blocks::ALL
        };
        self.product(*isbn, &isbn.urn(), notification, product, blocks)
    }

    pub fn product(
        &mut self,
        isbn: Isbn,
        reference: &str,
        notification: Code,
        product: &Product,
        blocks: Blocks,
    ) -> Result<()> {
        let mut xml = String::with_capacity(2048);
        write_element(
            &mut xml,
            product.to_draft(isbn, reference, notification, blocks, 0).root(),
            1,
        );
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
    let (name, indent) = (node.tag().name(), "  ".repeat(depth));
    match (node.children().next(), node.text()) {
        (None, "") => xml.extend([&indent, "<", name, "/>\n"]),
        (None, text) => {
            xml.extend([&indent, "<", name, ">", &partial_escape(text), "</", name, ">\n"])
        }
        (Some(_), _) => {
            xml.extend([&indent, "<", name, ">\n"]);
            node.children().for_each(|child| write_element(xml, child, depth + 1));
            xml.extend([&indent, "</", name, ">\n"]);
        }
    }
}
