<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- Setting up a training -->
    <string name="start_training">Train</string>
    <string name="train_title">Muscle training</string>
    <string name="train_text">First you relax, and then squeeze as hard as you can. After that, hold the target line at each signal.</string>
    <string name="train_safety">Stop if it hurts. After an injury or an operation, first ask your therapist whether a hardest squeeze is safe.</string>
    <string name="train_muscle">Muscle</string>
    <string name="side_left">Left</string>
    <string name="side_right">Right</string>
    <string name="side_none">No side</string>
    <string name="train_target">Target (per cent)</string>
    <string name="train_sets">Sets</string>
    <string name="train_repetitions">Repetitions in a set</string>
    <string name="train_work">Work (seconds)</string>
    <string name="train_rest">Rest (seconds)</string>
    <string name="train_set_rest">Set rest (seconds)</string>
    <string name="train_start">Start training</string>
    <string name="train_target_line">Target</string>

    <!-- Setting up an experiment -->
    <string name="experiment_minutes">Length (minutes)</string>
    <string name="experiment_minutes_text">Leave it empty to record until you stop.</string>
    <string name="experiment_markers">Your markers</string>
    <string name="experiment_markers_text">Up to %1$d, with commas between, such as “Reading, Music”. Each gets a button, and holds until you tap the next.</string>
    <string name="cue_timed">Timed cues</string>
    <string name="cue_timed_text">The app says when to change, and compares afterwards</string>
    <string name="cue_name">Cue</string>
    <string name="cue_minutes">Minutes</string>
    <string name="cue_seconds">Seconds</string>
    <string name="cue_add">Add a cue</string>
    <string name="cue_remove">Remove</string>
    <string name="cue_rounds">Rounds</string>
    <string name="cue_eyes_open">Eyes open</string>
    <string name="cue_eyes_closed">Eyes closed</string>
    <string name="cue_before_meal">Before the meal</string>
    <string name="cue_meal">Eating</string>
    <string name="cue_after_meal">After the meal</string>
    <string name="cue_work">Work</string>
    <string name="cue_sound">Sound</string>
    <string name="cue_sound_text">At the volume set for media</string>
    <string name="cue_vibration">Vibration</string>
    <string name="cue_vibration_text">At each step, and at the end</string>

    <!-- While it runs -->
    <string name="coach_relax">Relax the muscle</string>
    <string name="coach_squeeze">Squeeze as hard as you can</string>
    <string name="coach_work">Hold the target</string>
    <string name="coach_rest">Rest</string>
    <string name="coach_place">Set %1$d of %2$d · Repetition %3$d of %4$d</string>
    <string name="coach_next">Next: %1$s</string>
    <string name="coach_last">This is the last step</string>
    <string name="coach_target">Target: %1$d %% of your squeeze</string>
    <string name="coach_count">Counted</string>
    <string name="coach_count_value">%1$d (on target: %2$d)</string>
    <string name="coach_no_squeeze">No squeeze was seen</string>
    <string name="coach_no_squeeze_text">There is no target without it. Check the electrodes, then stop and start again.</string>

    <!-- Afterwards -->
    <string name="ended_session_text">Open it to see the results.</string>
    <string name="log_marker">Marker</string>
    <string name="account_whole">The whole recording</string>
    <string name="export_title">Export as CSV</string>
    <string name="export_text">The measures on this page and their course over time, as tables for a spreadsheet.</string>

    <!-- The electrodes for alpha -->
    <string name="electrodes_forehead">Forehead</string>
    <string name="electrodes_back">Back of the head, for alpha</string>
    <string name="electrodes_behind">Seen from behind</string>
    <string name="place_eeg_back">In the middle, two fingers above the bump at the back of your skull</string>
    <string name="electrodes_hair">Part the hair, put electrode gel on the skin, and hold the electrode in place with a headband.</string>
</resources>
