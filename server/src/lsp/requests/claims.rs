//! The requests of docs/protocol/claims.md.

use tower_lsp::LspServiceBuilder;

use crate::lsp::backend::Backend;

pub fn route(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
}
