<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- Sending -->
    <string name="send_title">Send to my doctor</string>
    <string name="send_text">Your doctor gets a PDF report, with strips of the trace and your diary.</string>
    <string name="send_named">Say who I am</string>
    <string name="send_named_text">With your details, the date and your own words</string>
    <string name="send_anonymous_text">Your details, the date and your own words are left out</string>
    <string name="send_view">Look at the report first</string>
    <string name="send_extras">If your doctor asks for more</string>
    <string name="send_whole">Every beat in the report</string>
    <string name="send_whole_text">Two more pages for each hour</string>
    <string name="send_edf">The signal, for most medical viewers</string>
    <string name="send_wfdb">The signal, for research tools</string>
    <string name="send_csv">The signal as a table; very large</string>
    <string name="send_share">Share</string>
    <string name="send_save">Save to a folder</string>
    <string name="no_app">This phone has no app for that. Install a PDF reader or a file manager, then try again.</string>
    <string name="transfer_working">One moment…</string>
    <string name="transfer_saved">Saved</string>
    <string name="transfer_saved_text">Anyone who can open that folder can read it.</string>

    <!-- Backups -->
    <string name="backup_title">Backup</string>
    <string name="backup">Back up all recordings</string>
    <string name="backup_text">Saves the recordings, their diaries and the people as one file, in a folder that you choose. Keep a copy away from this phone.</string>
    <string name="backup_restore">Restore a backup</string>
    <string name="backup_restore_text">Adds its recordings to the ones here</string>

    <!-- Files from elsewhere -->
    <string name="open_file">Open a file</string>
    <string name="list_imported">From a file</string>
    <string name="opened_title">Your files</string>
    <string name="opened_added">Recordings added: %1$d</string>
    <string name="opened_known">Already here: %1$d</string>
    <string name="opened_refused">Could not be opened: %1$d</string>
    <string name="opened_lacking">The backup is not whole. Files that it lacks: %1$d. Choose the .zip file itself, or copy it again.</string>
    <string name="ask_text">“%1$s” does not say.</string>
    <string name="ask_rate">How many samples a second?</string>
    <string name="ask_rate_field">Sample rate (Hz)</string>
    <string name="ask_signal">What was measured?</string>
    <string name="ask_intervals">Times between beats (RR)</string>
    <string name="ask_channel">Which channel?</string>
    <string name="ask_unit">What unit is it in?</string>
    <string name="ask_unknown">I do not know</string>
    <string name="ask_skip">Leave this file out</string>
    <string name="fault_half_a_record">This kind of recording is two files, which end in .hea and .dat. Choose both together.</string>
    <string name="fault_elsewhere">That place could not be read or written. Choose a folder on this phone, and try again.</string>
</resources>
