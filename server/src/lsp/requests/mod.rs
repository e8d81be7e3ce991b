//! The requests that docs/protocol adds, one module for each of its pages.

mod claims;
mod explaining;
mod instances;
mod pictures;
mod profiling;
mod results;
mod solving;
mod tuning;
mod views;

use tower_lsp::{LspService, LspServiceBuilder};

use super::backend::Backend;

/// The server with all its requests.
pub fn service() -> LspServiceBuilder<Backend> {
    let routes = [
        views::route,
        instances::route,
        results::route,
        solving::route,
        pictures::route,
        explaining::route,
        claims::route,
        tuning::route,
        profiling::route,
    ];
    routes.into_iter().fold(LspService::build(Backend::new), |service, route| route(service))
}
