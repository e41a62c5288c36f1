<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- Entries -->
    <string name="feeling_chest_tightness">Tight chest</string>
    <string name="diary_tightness_text">If it is heavy or spreads, or comes with sweating or breathlessness, call emergency services.</string>
    <string name="diary_when">When was it?</string>
    <string name="diary_when_text">Set the time as well as you remember it. Your doctor sees the rhythm of that moment.</string>
    <string name="diary_then">It was then</string>
    <string name="diary_in_check">This is noted as felt during the check. If it was earlier, say when in your own words.</string>
    <string name="diary_day">Day</string>
    <string name="diary_time">Time</string>
    <string name="diary_minutes">Minutes from the start</string>
    <string name="diary_outside">It must lie between %1$s and %2$s, so it was moved to the nearer of these.</string>
    <string name="diary_other_clock">This is by the clock that the recording began with. By this phone’s clock it is %1$s.</string>
    <string name="diary_length">How long did it last?</string>
    <string name="diary_add_symptom">Add a symptom</string>
    <string name="diary_add_dose">Add a dose</string>
    <string name="diary_add_sleep">Add sleep</string>
    <string name="log_dose">Dose taken</string>
    <string name="log_sleep">Sleep</string>
    <string name="log_no_symptoms">Nothing unusual</string>
    <string name="log_medicine">Medicine and dose</string>
    <string name="log_asleep">When did you fall asleep?</string>
    <string name="log_slept">Slept for %1$s</string>
    <string name="log_awake">Woke at</string>
    <string name="log_save">Save</string>
    <string name="log_remove">Remove this entry</string>
    <string name="check_felt">How did you feel?</string>
    <string name="check_felt_something">I felt something</string>
    <string name="emergency_call">Call an ambulance</string>
    <string name="emergency_no_phone">This device cannot make calls. Use a phone, or ask someone to call.</string>

    <!-- Taking the sensor off -->
    <string name="off_title">Take it off for a while</string>
    <string name="off_text">The recording goes on and the alerts wait. The report will say why this time is missing.</string>
    <string name="off_shower">For a shower or a bath</string>
    <string name="off_electrodes">For fresh electrodes</string>
    <string name="off_battery">For the battery</string>
    <string name="off_other">For another reason</string>
    <string name="off_held">The alerts wait for up to %1$s, or until the signal is clear again.</string>
    <string name="off_end">It is back on</string>
    <string name="log_off_for_shower">Taken off for a shower</string>
    <string name="log_off_for_electrodes">Taken off for fresh electrodes</string>
    <string name="log_off_for_battery">Taken off for the battery</string>
    <string name="log_off_for_other">Taken off for another reason</string>

    <!-- The battery and the end -->
    <string name="prepare_ends">Ends</string>
    <string name="recording_ends">Ends by itself: %1$s</string>
    <string name="battery_lasts">The battery should last to the end.</string>
    <string name="battery_change">The battery will need changing by about %1$s.</string>
    <string name="battery_changes">Battery changes to expect: %1$d. The first is due by about %2$s.</string>
    <string name="battery_estimate">This is an estimate: a full battery lasts about %1$s. You will be alerted when it is low.</string>
    <string name="battery_estimate_unknown">The level cannot be read, so this takes the battery to be full. It then lasts about %1$s.</string>
    <string name="battery_level_and_left">Battery %1$d%%: change it within about %2$s</string>
</resources>
