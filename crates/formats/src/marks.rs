//! What the writers put in a file that the readers must know again.

/// The `creator` of the GPX files that we write, whose route only repeats their waypoints.
pub const CREATOR: &str = "magic-tsp";
/// The `role` property of the GeoJSON line that we write, which is skipped without a warning.
pub const TOUR_ROLE: &str = "magic-tsp tour";
/// The first column of a tour's table.
pub const ORDER: &str = "visit_order";
/// The first columns of a schedule's table.
pub const TIMETABLE: [&str; 2] = ["route", "place_on_route"];
/// The last columns of a tour's. The unit is there only if the input stated one.
pub const UNIT: &str = "leg_unit";
/// Only for a tour on roads.
pub const ROAD_FIGURES: [&str; 4] = ["leg_seconds", "running_seconds", "leg_km", "running_km"];
pub const LEG: &str = "leg_to_next";
pub const RUNNING: &str = "running_distance";
/// The start of the comment in a TSPLIB tour that we write, and its end if the tour is an open path.
pub const LENGTH_COMMENT: &str = "COMMENT : Length = ";
pub const OPEN_PATH: &str = " (open path, no return to the start)";
/// Goes up when a field changes its meaning or is removed, not when one is added.
pub const JSON_VERSION: u32 = 1;
