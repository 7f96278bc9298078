//! File formats for magic-tsp: bytes to instances, solutions to bytes
