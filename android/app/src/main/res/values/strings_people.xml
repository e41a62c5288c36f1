<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- People -->
    <string name="people_title">People</string>
    <string name="people_title_text">Details for your reports, or more than one person</string>
    <string name="people_text">Each recording can belong to one person. With two or more, the Measure tab asks who wears the sensor, and each keeps the sensor that they last used.</string>
    <string name="person_add">Add a person</string>
    <string name="person_title">Personal details</string>
    <string name="person_text">These go on this person’s reports. Any of them may be left empty.</string>
    <string name="person_name">Full name</string>
    <string name="person_unnamed">No name</string>
    <string name="person_born">Date of birth</string>
    <string name="person_born_clear">Clear the date</string>
    <string name="person_sex">Sex</string>
    <string name="sex_female">Female</string>
    <string name="sex_male">Male</string>
    <string name="sex_other">Other</string>
    <string name="not_given">Not given</string>
    <string name="person_number">Record number</string>
    <string name="person_medicines">Medicines</string>
    <string name="person_conditions">Known conditions</string>
    <string name="person_af">Known atrial fibrillation</string>
    <string name="person_af_text">Only if a doctor has diagnosed it. The advice then fits someone who is being treated for it.</string>
    <string name="person_remove">Remove this person</string>
    <string name="person_remove_question">Remove this person?</string>
    <string name="person_remove_text">Their recordings stay, with no name on them.</string>

    <!-- Whose recording -->
    <string name="whose_label">Whose recording</string>
    <string name="whose_question">Whose recording is this?</string>
    <string name="whose_nobody">No name yet</string>
    <string name="whose_other">Someone else</string>
    <string name="whose_use_name">Use this name</string>
    <string name="whose_from_now_on">Use this name from now on</string>
    <string name="whose_only_this">Only for this recording</string>
    <string name="whose_clear">Leave it with no name</string>
    <string name="wearer">For %1$s</string>
    <string name="wearer_question">Who is being measured?</string>
    <string name="unprintable">The report cannot print: %1$s</string>
    <string name="unprintable_text">Each will show as □. Write it another way, or tell your doctor.</string>

    <!-- Privacy -->
    <string name="settings_everyday">Every day</string>
    <string name="settings_privacy">Privacy and backup</string>
    <string name="lock">Lock the app</string>
    <string name="lock_text">With the phone’s own PIN or fingerprint. It also hides the app in Recents. Marking a symptom still works.</string>
    <string name="lock_no_credential">Set a screen lock in the phone’s settings first.</string>
    <string name="lock_prompt">Unlock Leadline</string>
    <string name="lock_title">Leadline is locked</string>
    <string name="lock_title_text">Open it as you open the phone.</string>
    <string name="lock_open">Unlock</string>
    <string name="password">Password</string>
    <string name="password_use">Protect with a password</string>
    <string name="password_use_text">Makes a ZIP file, which opens in Leadline or with 7-Zip</string>
    <plurals name="password_text">
        <item quantity="one">At least %1$d character; several words are best. Write it down: nobody can open the file without it. Pass it on by another way than the file.</item>
        <item quantity="other">At least %1$d characters; several words are best. Write it down: nobody can open the file without it. Pass it on by another way than the file.</item>
    </plurals>
    <string name="password_asked">This file has a password</string>
    <string name="password_wrong">That password is wrong. Try again.</string>
    <string name="backup_last">Last backup: %1$s</string>
    <string name="backup_never">No backup yet</string>
    <string name="backup_due">Time for a backup</string>
    <string name="backup_due_text">Some recordings are only on this phone, and would be lost with it.</string>
    <string name="backup_now">Back up</string>
    <string name="send_nameless">Send it with no name</string>
    <string name="send_recording">The recording itself</string>
    <string name="send_recording_text">For a doctor who has Leadline. It holds your details, the diary and your changes, and also words that you have since rewritten.</string>
</resources>
