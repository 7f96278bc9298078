//! The neural networks of magic-tsp, with their trained weights
