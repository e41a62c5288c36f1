//! The built program, used as a person would. The scenarios share one test binary, so that those
//! which wait on a board in real time wait side by side.
#![cfg(target_os = "linux")]
#![allow(clippy::unwrap_used, reason = "the rig fails as a test does")]

mod bluetooth_is_unavailable;
mod bluetooth_link_drops;
mod card_is_left_behind;
mod ecg_findings_get_lost;
mod experiment_loses_its_signal;
mod file_from_elsewhere_is_misread;
mod input_is_bad;
mod new_board_is_faulty;
mod older_designs_fail;
mod other_signals_and_formats_fail;
mod output_breaks_its_promise;
mod recording_is_cut_short;
mod report_goes_wrong;
mod rig;
mod serial_port_fails;
mod shells_disagree;
mod strap_is_no_board;
mod study_gives_wrong_rows;
mod what_was_sent_gets_lost;
