<?xml version="1.0" encoding="utf-8"?>
<resources>
    <!-- The result -->
    <plurals name="result_rate">
        <item quantity="one">%1$d beat a minute</item>
        <item quantity="other">%1$d beats a minute</item>
    </plurals>
    <string name="result_next">What to do next</string>
    <string name="result_emergency">With chest pain, fainting or severe breathlessness, call emergency services.</string>

    <!-- The analysis -->
    <string name="analysis_working">Looking through the recording…</string>
    <string name="analysis_cancelled">The analysis was cancelled</string>
    <string name="analysis_failed">This recording could not be analysed</string>
    <string name="analysis_again">Analyse it</string>
    <string name="details_about">About this recording</string>
    <string name="details_warnings">Part of this file was unclear or damaged</string>
    <string name="fact_mean_rate">Average rate</string>
    <string name="fact_rate_range">Range</string>
    <string name="fact_beats">Beats</string>
    <string name="fact_ventricular">Extra beats, lower heart (V)</string>
    <string name="fact_supraventricular">Extra beats, upper heart (S)</string>
    <string name="fact_af">Time with signs of fibrillation</string>
    <string name="chart_ecg">Heart rate (beats a minute)</string>
    <string name="chart_day">Day %1$d</string>
    <string name="chart_help">Tap the chart to see the trace there.</string>
    <string name="chart_open">See the trace</string>
    <string name="shade_unreadable">Unreadable</string>
    <string name="shade_af">Signs of fibrillation</string>
    <string name="shade_episode">Episode</string>
    <string name="around">Rhythm then: %1$s</string>
    <string name="show_more">Show more (%1$s)</string>

    <!-- The trace -->
    <string name="strip_spoken">Strip of the trace. Opens it larger.</string>
    <string name="review_trace_spoken">Recorded trace</string>
    <string name="review_trace_help">Drag to move, and pinch to zoom.</string>
    <string name="review_letters">N normal, S and V extra, F fusion, P paced, Q unclear. A large box is 0.2 s.</string>
    <string name="zoom_in">Larger</string>
    <string name="zoom_out">Smaller</string>
    <string name="calipers">Calipers</string>
    <string name="calipers_away">Put away</string>
    <string name="calipers_rate">%1$s a minute</string>
    <string name="calipers_help">Drag or tap to move the nearer end.</string>

    <!-- Corrections -->
    <string name="review_check">Check the findings</string>
    <string name="review_lost">Your changes to the findings were lost</string>
    <string name="review_lost_text">Their file was damaged. The signal is not affected. What you see here, and the report, are the app’s own findings.</string>
    <string name="review_corrected">You have changed the findings. The report says so.</string>
    <string name="episodes_found">Found: %1$s</string>
    <string name="episodes_dismissed">Dismissed: %1$d</string>
    <string name="episodes_text">Dismiss one only if you are sure that it is wrong. That changes the report, never the signal, and can be undone.</string>
    <string name="episode_dismiss">Dismiss</string>
    <string name="episode_is_dismissed">Dismissed</string>
    <string name="groups_title">Beats by shape</string>
    <string name="groups_text">Change a label only if you are sure that it is wrong. That changes the report, never the signal, and can be undone.</string>
    <string name="group_beats">Beats: %1$s</string>
    <string name="group_mixed">Various shapes</string>
    <string name="group_found_as">Changed from %1$s</string>
    <string name="group_as_found">As the app found it</string>
    <string name="group_relabel">Change label</string>
    <string name="group_next">Another</string>
    <string name="beat_n">Normal (N)</string>
    <string name="beat_s">Extra, upper heart (S)</string>
    <string name="beat_v">Extra, lower heart (V)</string>
    <string name="beat_f">Fusion of N and V (F)</string>
    <string name="beat_q">Paced or unclear (Q)</string>

    <!-- Muscle, brain and stomach -->
    <string name="muscle_effort">Effort</string>
    <string name="muscle_squeeze">Rest, then squeeze hard once.</string>
    <string name="muscle_of_hardest">Of your hardest squeeze so far</string>
    <string name="muscle_contractions">Contractions</string>
    <string name="muscle_fatigue">Fatigue</string>
    <string name="fatigue_unknown">Too little work to tell</string>
    <string name="fatigue_none">No clear sign</string>
    <string name="fatigue_clear">Signs of tiring</string>
    <string name="fatigue_text">The signal’s median frequency went from %1$d to %2$d Hz. It falls as a muscle tires, if the task stays the same.</string>
    <string name="band_delta">Delta</string>
    <string name="band_theta">Theta</string>
    <string name="band_alpha">Alpha</string>
    <string name="band_beta">Beta</string>
    <string name="brain_attention">Attention</string>
    <string name="brain_peak">Alpha peak</string>
    <string name="brain_formula">Beta ÷ (alpha + theta)</string>
    <string name="brain_disturbed">Blink or movement left out</string>
    <string name="brain_text">Attention is beta ÷ (alpha + theta). Compare it only with your own, with the electrodes in the same places.</string>
    <string name="stomach_rhythm">Main rhythm</string>
    <string name="stomach_wait">Lie still. The first result comes in %1$s.</string>
    <string name="gastric_slow">Slow</string>
    <string name="gastric_usual">Usual</string>
    <string name="gastric_fast">Fast</string>
    <string name="gastric_unclear">Unclear</string>
    <string name="gastric_slow_text">Slower than the usual 2 to 4 a minute</string>
    <string name="gastric_usual_text">Within the usual 2 to 4 a minute</string>
    <string name="gastric_fast_text">Faster than the usual 2 to 4 a minute</string>
    <string name="gastric_unclear_text">No rhythm stands clear of the noise</string>
</resources>
