//! The phone's library: review, corrections, parcels, imports and backups.
#![allow(clippy::unwrap_used, reason = "the helpers fail as a test does")]

mod archive_is_locked_or_damaged;
mod corrections_go_astray;
mod diary_is_written_afterwards;
mod files_come_from_elsewhere;
mod findings_go_stale;
mod history_misleads;
mod kernel_is_old;
mod parcel_misleads_or_leaks;
mod people_get_mixed_up;
mod phone;
mod phone_is_replaced;
mod review_goes_astray;
mod training_or_experiment_misleads;
