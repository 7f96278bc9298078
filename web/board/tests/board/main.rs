//! A visitor's work, through edits, solves, storage and links.

mod desk;
mod records;
mod shelf;
mod support;
mod walk;
