//! Who may reach a route.

use crate::model::portal::Account;

/// Who may pass, and how they show it.
#[derive(Clone, Copy, PartialEq)]
pub enum Permission {
    Open,
    SignedIn,
    Publisher,
    /// With a form that has a file.
    PublisherFile,
    Clerk,
    ClerkFile,
    AnyToken,
    /// With a file as the body.
    PublisherFileToken,
    PublisherToken,
    ClerkToken,
}

impl Permission {
    /// A cookie counts for nothing there, so no other site can make such a request.
    pub fn is_api(self) -> bool {
        matches!(
            self,
            Self::AnyToken | Self::PublisherFileToken | Self::PublisherToken | Self::ClerkToken
        )
    }

    pub fn takes_a_file(self) -> bool {
        matches!(self, Self::PublisherFile | Self::ClerkFile | Self::PublisherFileToken)
    }

    pub fn admits(self, account: &Account) -> bool {
        match self {
            Self::Open | Self::SignedIn | Self::AnyToken => true,
            Self::Publisher
            | Self::PublisherFile
            | Self::PublisherFileToken
            | Self::PublisherToken => account.publisher.is_some(),
            Self::Clerk | Self::ClerkFile | Self::ClerkToken => account.publisher.is_none(),
        }
    }
}
