<?xml version="1.0" encoding="utf-8"?>
<resources>
    <string name="app_name" translatable="false">Leadline</string>

    <!-- Everywhere -->
    <string name="language_tag">en</string>
    <string name="back">Back</string>
    <string name="done">Done</string>
    <string name="cancel">Cancel</string>
    <string name="close">Close</string>
    <string name="try_again">Try again</string>
    <string name="tab_measure">Measure</string>
    <string name="tab_recordings">Recordings</string>
    <string name="tab_settings">Settings</string>
    <plurals name="text_limit">
        <item quantity="one">This is the most that fits: %1$d character.</item>
        <item quantity="other">This is the most that fits: %1$d characters.</item>
    </plurals>

    <!-- First run -->
    <string name="welcome_title">Welcome to Leadline</string>
    <string name="welcome_records">Records your heartbeat</string>
    <string name="welcome_records_text">Wear a Leadline board or a chest strap, for half a minute or for days.</string>
    <string name="welcome_private">Stays on this phone</string>
    <string name="welcome_private_text">No account and no internet.</string>
    <string name="welcome_limits">Does not diagnose or call for help</string>
    <string name="welcome_limits_text">It is not a certified medical device. If you feel very unwell, call emergency services.</string>
    <string name="pair_a_board">Pair a sensor</string>
    <string name="try_the_demo">Try the demo</string>

    <!-- What Android must allow -->
    <string name="lack_no_adapter">This phone has no Bluetooth</string>
    <string name="lack_no_adapter_text">The board needs a phone with Bluetooth Low Energy. The demo works without it.</string>
    <string name="lack_nearby">Let Leadline find your sensor</string>
    <string name="lack_nearby_text">Android will ask about “nearby devices”. Leadline uses this only to talk to the sensor.</string>
    <string name="lack_nearby_refused">Android will not ask again. In Settings, tap Permissions, then Nearby devices, then Allow.</string>
    <string name="lack_location_text">On this phone, Android asks about your location before any Bluetooth search. Leadline never looks at where you are.</string>
    <string name="lack_location_refused">Android will not ask again. In Settings, tap Permissions and allow Location. Leadline never looks at where you are.</string>
    <string name="lack_location_off">Location is off</string>
    <string name="lack_location_off_text">This phone finds Bluetooth devices only while location is on. You can turn it off again after pairing.</string>
    <string name="lack_bluetooth_off">Bluetooth is off</string>
    <string name="lack_bluetooth_off_text">The phone needs it to hear the sensor.</string>
    <string name="lack_notifications">Notifications are off</string>
    <string name="lack_notifications_text">With them, Leadline can tell you when an electrode comes loose.</string>
    <string name="lack_battery">Android may pause the recording</string>
    <string name="lack_battery_text">It does that to save power, and may not start it again. Let Leadline keep running while the screen is off.</string>
    <string name="mend_continue">Continue</string>
    <string name="mend_settings">Open Settings</string>
    <string name="mend_bluetooth">Turn on Bluetooth</string>
    <string name="mend_location">Turn on location</string>
    <string name="mend_notifications">Allow notifications</string>
    <string name="mend_battery">Let it keep running</string>

    <!-- Pairing -->
    <string name="scan_text">Switch the board on, or put the strap on. Tap it when it appears.</string>
    <string name="scan_searching">Looking for sensors…</string>
    <string name="scan_help">Nothing here? A board’s light must be blinking, and a strap must be moist and on your skin. No other phone, watch or app may be connected to it.</string>
    <string name="scan_unnamed">Sensor without a name</string>
    <string name="scan_strong">Strong signal</string>
    <string name="scan_fair">Fair signal</string>
    <string name="scan_weak">Weak signal: move closer</string>
    <string name="scan_unknown">Signal strength not known</string>
    <string name="pairing_step">Step %1$d</string>
    <string name="pairing_choose">Choose your sensor</string>
    <string name="pairing_code">Type the board’s code</string>
    <string name="pairing_code_text">It is written on the board. With it, only this phone can read what the board sends. You type it once.</string>
    <string name="pairing_code_field">Pairing code</string>
    <string name="pairing_code_form">16 letters and digits</string>
    <string name="pairing_with_code">Pair with this code</string>
    <string name="pairing_no_code">My board has no code</string>
    <string name="pairing_no_code_text">Earlier boards have a PIN of six digits, or nothing. They work, but their link is not encrypted.</string>
    <string name="pairing_wrong_code">The board did not accept this code</string>
    <string name="pairing_wrong_code_text">Compare each character with the label, and check that you chose the right board.</string>
    <string name="pairing_pin">Type the PIN if asked</string>
    <string name="pairing_pin_text">It is the six digits written on the board. If no box appears, look in the phone’s notifications.</string>
    <string name="pairing_connecting_text">Keep the sensor next to the phone. This can take up to a minute.</string>
    <string name="pairing_hold">Hold the board’s button for 5 seconds</string>
    <string name="pairing_hold_text">Let go when its link light flickers. The rest happens by itself.</string>
    <string name="pairing_done">Your sensor is paired</string>
    <string name="pairing_done_text">From now on, this phone connects to “%1$s” by itself.</string>
    <string name="pairing_next">Next: the electrodes</string>
    <string name="pairing_failed">Pairing did not finish</string>

    <!-- Electrodes -->
    <string name="electrodes">Electrodes</string>
    <string name="electrodes_title">Where the electrodes go</string>
    <string name="electrodes_on">They are on</string>
    <string name="electrodes_mirror">As you see yourself in a mirror</string>
    <string name="electrodes_palm">Your forearm, palm up</string>
    <string name="electrodes_left">Your left</string>
    <string name="electrodes_right">Your right</string>
    <string name="electrodes_drawing">Drawing of the three places described below</string>
    <string name="wire_minus">Minus wire (−)</string>
    <string name="wire_plus">Plus wire (+)</string>
    <string name="wire_reference">Reference wire (REF)</string>
    <string name="place_ecg_minus">Just below your right collarbone</string>
    <string name="place_ecg_plus">On your lowest left ribs, below the breast</string>
    <string name="place_ecg_reference">On your lowest right ribs</string>
    <string name="place_emg_minus">On the thickest part of the muscle</string>
    <string name="place_emg_plus">2 cm further along the same muscle</string>
    <string name="place_emg_reference">On bone nearby, such as the side of the wrist</string>
    <string name="place_eeg_minus">On the bone behind your left ear</string>
    <string name="place_eeg_plus">On your forehead, above the left eyebrow</string>
    <string name="place_eeg_reference">On the bone behind your right ear</string>
    <string name="place_egg_minus">Halfway between your navel and the lower end of your breastbone</string>
    <string name="place_egg_plus">5 cm from the first, up and to your left</string>
    <string name="place_egg_reference">On your left side, level with the first</string>
    <string name="electrodes_skin">Use clean, dry, unbroken skin with no lotion or hair. Press each electrode down firmly.</string>
    <string name="safety_battery">Battery power only</string>
    <string name="safety_battery_text">Never wear the board while it is plugged into a charger or a computer.</string>
    <string name="safety_implant">Not with a pacemaker or other implant</string>
    <string name="safety_implant_text">And never plug the electrode cable into anything but the board: that can give a fatal shock.</string>

    <!-- Signals -->
    <string name="signal_ecg">Heart (ECG)</string>
    <string name="signal_emg">Muscle (EMG)</string>
    <string name="signal_eeg">Brain (EEG)</string>
    <string name="signal_egg">Stomach (EGG)</string>

    <!-- Live -->
    <string name="demo_label">Demo</string>
    <string name="demo_not_your_heart">Not your heart</string>
    <string name="demo_not_your_body">Not your body</string>
    <string name="demo_leave">Use my sensor</string>
    <string name="heart_rate_unit">beats/min</string>
    <plurals name="heart_rate_spoken">
        <item quantity="one">Heart rate: %1$d beat a minute</item>
        <item quantity="other">Heart rate: %1$d beats a minute</item>
    </plurals>
    <string name="heart_rate_unknown">Heart rate not known yet</string>
    <string name="trace_spoken">Moving trace: %1$s</string>
    <string name="trace_frozen_spoken">Frozen trace: %1$s</string>
    <string name="trace_scale">%1$s mm/s · %2$s mm/mV</string>
    <string name="trace_inverted">%1$s · upside down</string>
    <string name="trace_beat">Beat</string>
    <string name="trace_freeze">Freeze</string>
    <string name="trace_frozen">Frozen. Drag to look back.</string>
    <string name="trace_frozen_back">Frozen, %1$s earlier</string>
    <string name="trace_earlier">Earlier</string>
    <string name="trace_later">Later</string>
    <string name="trace_thaw">Go live</string>
    <string name="start_check">30-second check</string>
    <string name="start_long">Long recording</string>
    <string name="start_other">Record</string>

    <!-- The link -->
    <string name="link_live">Live</string>
    <string name="link_connecting">Connecting…</string>
    <string name="link_connecting_text">Keep the board switched on and near the phone.</string>
    <string name="link_not_found">The board is out of reach</string>
    <string name="link_not_found_text">Check that it is switched on, and bring the phone close to it.</string>
    <string name="link_lost">Reconnecting…</string>
    <string name="link_lost_text">The connection broke. Keep the phone close to the board.</string>
    <string name="link_silent">The board is not answering</string>
    <string name="link_silent_text">Switch it off and on again. If that does not help, check its battery.</string>
    <string name="link_needs_pairing">The board does not know this phone</string>
    <string name="link_needs_pairing_text">Stop any recording. Then open Settings, and tap “Pair again”.</string>
    <string name="link_incompatible">The board and the app do not match</string>
    <string name="link_incompatible_text">One of them needs an update. Ask whoever gave you the board.</string>
    <string name="link_refused">The board cannot measure this</string>
    <string name="link_refused_text">Choose something else to measure in Settings.</string>
    <string name="link_not_permitted">Leadline may not use Bluetooth</string>
    <string name="link_not_permitted_text">Allow it in the phone’s settings, under Apps.</string>
    <string name="link_not_a_board">That is not a Leadline board</string>
    <string name="link_not_a_board_text">Another kind of device answered. Pair again, and choose your board.</string>
    <string name="link_failed">Bluetooth is not working</string>
    <string name="link_failed_text">Turn the phone’s Bluetooth off and on again.</string>
    <string name="link_not_started">Measuring has not started</string>
    <string name="link_not_started_text">Your recordings are not affected.</string>
    <string name="link_recording_goes_on">The recording goes on.</string>

    <!-- What the wearer should see to -->
    <string name="notice_lead_off">An electrode is loose</string>
    <string name="notice_lead_off_text">Press each one down and check its wire.</string>
    <string name="notice_clipped">The signal is too large</string>
    <string name="notice_clipped_text">Keep still and press the electrodes down. If it lasts, whoever built the board must lower its gain.</string>
    <string name="notice_noisy">The signal is noisy</string>
    <string name="notice_noisy_text">Movement does this. Rest your arms and keep still for a moment.</string>
    <string name="notice_no_beats">The app cannot pick out beats</string>
    <string name="notice_no_beats_text">Most often an electrode is off the skin. If you feel unwell, get help first.</string>
    <string name="notice_battery">The board’s battery is low</string>
    <string name="notice_battery_text">Change or charge it soon. Take the board off before charging.</string>
    <string name="notice_not_saving">The recording is not being saved</string>
    <string name="notice_not_saving_text">The phone cannot write to its storage. Leadline keeps trying. Free some space, and leave the board on and the app running.</string>
    <string name="notice_internal_fault">Leadline met a fault of its own</string>
    <string name="notice_internal_fault_text">A recording under way goes on, but may have a gap. If this keeps happening, tell whoever gave you the board.</string>
    <string name="notice_thinned">The connection is slow</string>
    <string name="notice_thinned_text">Only part of the trace is shown. Bring the phone closer.</string>

    <!-- How the trace is shown -->
    <string name="view">View</string>
    <string name="view_title">How the trace is shown</string>
    <string name="view_text">This changes only the screen, never a recording.</string>
    <string name="view_speed">Speed</string>
    <string name="view_slow">Slow</string>
    <string name="view_usual">Usual</string>
    <string name="view_fast">Fast</string>
    <string name="view_speed_value">%1$s mm/s</string>
    <string name="view_gain">Height (gain)</string>
    <string name="view_small">Small</string>
    <string name="view_large">Large</string>
    <string name="view_gain_value">%1$s mm/mV</string>
    <string name="view_filter">Filter</string>
    <string name="filter_steady">Steady</string>
    <string name="filter_steady_text">Takes out drift and mains hum</string>
    <string name="filter_diagnostic">Detailed</string>
    <string name="filter_diagnostic_text">Keeps the shape of the waves, but drifts more</string>
    <string name="filter_off">Off</string>
    <string name="filter_off_text">As the board sent it</string>
    <string name="view_invert">Upside down</string>
    <string name="view_invert_text">For when the plus and minus wires are swapped</string>

    <!-- The short check -->
    <string name="check_keep_still">Sit still and breathe normally</string>
    <string name="check_seconds_left">Seconds left: %1$d</string>
    <string name="check_stop">Stop early</string>

    <!-- The long recording -->
    <string name="prepare_title">Before you start</string>
    <string name="prepare_near">Keep the phone with you, and charged. Its screen can be off.</string>
    <string name="prepare_dry">Live as usual, but keep the board dry. To wash, tap “Take it off for a while”.</string>
    <string name="prepare_mark">When you feel something, tap “Mark symptom”.</string>
    <string name="prepare_length">How long?</string>
    <string name="prepare_until_stopped">Until I stop it</string>
    <string name="prepare_start">Start recording</string>
    <string name="recording">Recording</string>
    <string name="recording_waiting">Waiting for the board</string>
    <string name="recording_missing">Not received: %1$s</string>
    <string name="recording_resumed">Resumed after an interruption</string>
    <string name="recording_storage">The phone’s storage is running low</string>
    <string name="recording_storage_text">There is room for about %1$s more. Delete some videos or apps.</string>
    <string name="mark_symptom">Mark symptom</string>
    <string name="recording_diary">Diary (%1$d)</string>
    <string name="recording_stop">Stop</string>
    <string name="stop_question">Stop the recording?</string>
    <string name="stop_question_text">What has been recorded is kept.</string>
    <string name="stop_confirm">Yes, stop</string>
    <string name="stop_decline">Keep recording</string>

    <!-- The end of a recording -->
    <string name="ended_check">Your check is saved in Recordings.</string>
    <string name="ended_saved">Your recording is saved</string>
    <string name="ended_saved_text">Open it to see what was found, and to send it to your doctor.</string>
    <string name="ended_early">The recording had to stop</string>
    <string name="ended_storage_text">The phone’s storage is full. What was recorded is saved. Free some space, then start a new recording.</string>
    <string name="ended_failed_text">What was written until then is saved.</string>
    <string name="ended_nothing">Nothing was recorded</string>
    <string name="ended_nothing_text">It was stopped before the board had begun.</string>
    <string name="ended_open">See the recording</string>
    <string name="broken">The recording was interrupted</string>
    <string name="broken_permission">Leadline may no longer use Bluetooth. Allow it, and the recording goes on.</string>
    <string name="broken_blocked">Android did not let it go on by itself.</string>
    <string name="broken_no_board">No board is paired any more, so it has been ended.</string>
    <string name="broken_kept">What was recorded is in Recordings.</string>
    <string name="broken_resume">Go on recording</string>
    <string name="broken_end">End it here</string>

    <!-- The diary -->
    <string name="diary_title">Symptom</string>
    <string name="diary_marked">Marked: %1$s</string>
    <string name="diary_text">It is saved. Add more now or later.</string>
    <string name="diary_feelings">What did you feel?</string>
    <string name="diary_activity">What were you doing?</string>
    <string name="diary_note">In your own words</string>
    <string name="diary_emergency">If this is happening now, call emergency services</string>
    <string name="diary_emergency_text">Chest pain, fainting, or a tight chest with breathlessness should not wait. Leadline does not alert anyone.</string>
    <string name="diary_remove">Remove this mark</string>
    <string name="diary_remove_question">Remove this mark?</string>
    <string name="diary_remove_text">The signal itself stays in the recording.</string>
    <string name="diary_remove_confirm">Remove</string>
    <string name="diary_blank">Tap to say what you felt</string>
    <string name="feeling_palpitations">Racing or pounding heart</string>
    <string name="feeling_skipped_beat">Skipped beat</string>
    <string name="feeling_dizziness">Dizzy</string>
    <string name="feeling_fainting">Fainted, or nearly</string>
    <string name="feeling_chest_pain">Chest pain</string>
    <string name="feeling_breathlessness">Short of breath</string>
    <string name="feeling_tiredness">Very tired</string>
    <string name="feeling_other">Something else</string>
    <string name="activity_resting">Resting</string>
    <string name="activity_sleeping">Sleeping</string>
    <string name="activity_walking">Walking</string>
    <string name="activity_exercising">Exercising</string>
    <string name="activity_eating">Eating</string>
    <string name="activity_stressed">Upset or stressed</string>
    <string name="activity_other">Other</string>

    <!-- The list of recordings -->
    <string name="list_empty">No recordings yet</string>
    <string name="list_empty_text">Checks and long recordings are kept here.</string>
    <string name="list_check">30-second check</string>
    <string name="list_under_way">Recording now</string>
    <string name="list_broken_off">Interrupted</string>
    <string name="list_marks">Symptoms marked: %1$d</string>
    <string name="list_no_date">Date not known</string>
    <string name="list_deleted">Recording deleted</string>
    <string name="list_undo">Undo</string>
    <string name="list_unreadable">This file cannot be opened</string>
    <string name="fact_signal">Measured</string>
    <string name="fact_started">Started</string>
    <string name="fact_length">Length</string>
    <string name="fact_missing">Not received</string>
    <string name="fact_size">Size</string>
    <string name="details_demo">This is a demo recording, not your body.</string>
    <string name="details_broken_off">It was interrupted. This is what was saved until then.</string>
    <string name="details_diary">Diary</string>
    <string name="details_no_marks">Nothing is in the diary yet.</string>
    <string name="label_title">Title and notes</string>
    <string name="label_name">Title</string>
    <string name="label_notes">Notes</string>
    <string name="delete">Delete</string>
    <string name="deleted_title">Recently deleted</string>
    <plurals name="deleted_text">
        <item quantity="one">Recordings stay here for %1$d day, and are then erased.</item>
        <item quantity="other">Recordings stay here for %1$d days, and are then erased.</item>
    </plurals>
    <string name="deleted_empty">Nothing is here.</string>
    <string name="deleted_restore">Bring back</string>
    <string name="deleted_erase">Erase</string>
    <string name="erase_question">Erase this recording for good?</string>
    <string name="erase_question_text">This cannot be undone.</string>
    <string name="erase_confirm">Yes, erase</string>

    <!-- Settings -->
    <string name="settings_locked">Some settings wait until the recording has ended.</string>
    <string name="settings_board">Your sensor</string>
    <string name="settings_no_board">No sensor is paired yet.</string>
    <string name="settings_rename">Rename</string>
    <string name="settings_pair_again">Pair again</string>
    <string name="settings_forget">Forget this sensor</string>
    <string name="settings_demo">Show the demo</string>
    <string name="settings_demo_text">An example signal in place of the sensor’s</string>
    <string name="settings_signal">What to measure</string>
    <string name="settings_about">About Leadline</string>
    <string name="settings_uninstall">No account and no internet. Uninstalling the app erases its recordings, so back them up first.</string>
    <string name="board_name">The sensor’s name</string>
    <string name="forget_question">Forget this sensor?</string>
    <string name="forget_question_text">Your recordings stay. To use the sensor again, you will have to pair it.</string>
    <string name="forget_confirm">Yes, forget</string>

    <!-- Failures of the core -->
    <string name="fault_title">That did not work</string>
    <string name="fault_details">Technical details</string>
    <string name="fault_storage_full">The phone’s storage is full. Delete some videos or apps, then try again.</string>
    <string name="fault_missing">The file is no longer there. Look in Recently deleted.</string>
    <string name="fault_storage">The phone could not read or write its storage. Restart the phone, then try again.</string>
    <string name="fault_damaged">The file is damaged. Your other recordings are not affected.</string>
    <string name="fault_newer">A newer version of Leadline wrote this. Update the app to open it.</string>
    <string name="fault_unsuitable">Leadline cannot use this file. From another device, export it as EDF or CSV.</string>
    <string name="fault_recording">A recording is under way. Stop it first.</string>
    <string name="fault_not_recording">Nothing is being recorded yet. Wait for the recording to begin, or start one.</string>
    <string name="fault_too_old">It broke off more than two weeks ago, so it cannot go on. Start a new recording.</string>
    <string name="fault_too_long">The text is too long. Shorten it.</string>
    <string name="settings_lost">Your settings were lost</string>
    <string name="settings_lost_text">The stored settings were damaged, so the app has gone back to its defaults. Your recordings are not affected. If you use a board, pair it again.</string>
    <string name="fault_system">The phone could not do that just now. Close other apps, then try again.</string>
</resources>
