//! The vertical raster scan controller against EP 0 206 518.

mod claims;
mod paths;
#[path = "../support/mod.rs"]
mod support;
