//! The paper's local search, and the heuristics it compares itself with.
