//! A visitor's work, through edits, solves, storage and links.

mod desk;
mod places;
mod records;
mod reorder;
mod shelf;
mod support;
mod walk;
