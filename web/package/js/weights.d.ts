/** Each shipped network's file. `cargo xtask packages` writes the list. */
export const WEIGHTS: Record<string, URL>;
