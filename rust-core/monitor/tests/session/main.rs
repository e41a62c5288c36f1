//! A session on a virtual board. The scenarios share one test binary, which is quicker to build and to run.
#![allow(clippy::unwrap_used, reason = "the helpers fail as a test does")]

mod app_is_killed;
mod back_fill_leaves_holes;
mod board_clock_is_wrong;
mod board_misbehaves;
mod card_misbehaves;
mod code_panics;
mod fetching_misleads;
mod no_phone_is_near;
mod notes_get_lost;
mod phone_is_slow;
mod phone_out_of_range;
mod phone_runs_flat;
mod real_patients;
#[path = "../rig/mod.rs"]
mod rig;
mod sensor_is_taken_off;
mod trace_misleads;
