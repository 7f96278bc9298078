//! A visitor's work, through edits, solves, storage and links.

mod days;
mod desk;
mod places;
mod records;
mod reorder;
mod shelf;
mod support;
mod walk;
