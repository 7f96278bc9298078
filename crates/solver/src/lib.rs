//! The magic-tsp pipeline: construct, improve, bound
