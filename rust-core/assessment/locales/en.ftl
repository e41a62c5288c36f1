# The core's words in English, in Project Fluent's syntax. Every language has the same messages.

## An ECG's headline

result-unreadable = Could not be read
result-partly-read = Part of it could not be read
result-af = Signs of atrial fibrillation
result-possible-af = Short irregular spells that may be atrial fibrillation
result-ventricular-run = Signs of ventricular runs
result-supraventricular-run = Signs of a supraventricular run
result-pause = Signs of a pause
result-no-beats = No beats could be seen at a symptom
result-paced = Signs of a paced rhythm
result-fast = Fast heart rate
result-slow = Slow heart rate
result-extra-beats = Extra beats
result-other = Some of the rhythm is unusual
result-regular = Regular rhythm
result-very-fast = Very fast heart rate
result-very-slow = Very slow heart rate
result-fast-spell = A spell of fast heart rate
result-slow-spell = A spell of slow heart rate
result-briefly-irregular = A brief irregular rhythm
result-ventricular-fibrillation = Signs of ventricular fibrillation or flutter
result-sustained-vt = Signs of sustained ventricular tachycardia
result-brief-vt = Signs of non-sustained ventricular tachycardia
result-standstill = Standstill or loose lead
result-standstill-with-p-waves = Signs of ventricular standstill
result-av-block = Signs of second- or third-degree heart block
result-atrial-flutter = Signs of atrial flutter
result-svt = Signs of supraventricular tachycardia
result-long-pr = Long PR interval
result-wide-qrs = Signs of a wide QRS complex
result-long-qt = Long QTc interval
result-rate-only = Heart rate only: the rhythm is not known
result-interval-size = { $ms } ms
result-with-size = { $headline }: { $size }
result-run-size = { $beats } beats at { $rate }
result-rate-size = { $length } at { $rate }

## What each result means, for the patient

meaning-regular = No lasting irregular rhythm was found in this recording. It cannot show a heart attack, or rule out heart disease.
meaning-af = The beats came unevenly, as they do in atrial fibrillation. Only a doctor can say whether it is that.
meaning-ventricular-run = Three or more beats in a row had an unusual shape. Movement can look like this too; only a doctor can tell.
meaning-supraventricular-run = The heart suddenly beat faster for a while, with beats of the usual shape. Only a doctor can say whether it matters.
meaning-pause = No beat was found for two seconds or more. A loose electrode can look like this too; only a doctor can tell.
meaning-no-beats = Around a marked symptom, no beat could be seen for some seconds. An electrode may have been loose, but the heart may have stopped for that time. Only a doctor can tell.
meaning-ventricular-fibrillation = For a while the trace showed fast waves and no separate beats. In such a rhythm the heart pumps little or no blood. Strong shaking can look like this too; only a doctor can tell.
meaning-standstill = For some seconds or more the trace was quiet and showed no beat. The heart may have stopped for that time. A loose electrode can look like this too; only a doctor can tell.
meaning-av-block = Some signals from the heart's upper chambers did not reach the lower ones, so beats were dropped. This can make a person dizzy or faint. Only a doctor can say what kind of block it is.
meaning-atrial-flutter = The heart's upper chambers seem to beat very fast and evenly, as they do in atrial flutter. Only a doctor can say whether it is that.
meaning-long-pr = The signal takes longer than usual from the heart's upper chambers to the lower ones. This is often harmless. One lead measures it roughly; a doctor can check it on a full ECG.
meaning-wide-qrs = Each beat takes longer than usual to spread through the heart's lower chambers. One lead measures this roughly; a doctor can check it on a full ECG.
meaning-long-qt = The heart takes longer than usual to recover after each beat. Some medicines do this. One lead measures it roughly; a doctor can check it on a full ECG.
meaning-rate-only = This strap sent its own heart rate, and not the time of each beat. That cannot show atrial fibrillation, pauses or extra beats, and says nothing about them, good or bad.
meaning-paced = Most beats look as if a pacemaker set them off. Leadline cannot check a pacemaker.
meaning-fast = Over 100 beats a minute on average, or faster than that for a while. Exercise, worry, fever and coffee can do this, and so can a heart condition.
meaning-slow = Under 50 beats a minute, on average or for a while. Sleep, fitness and some medicines can do this, and so can a heart condition.
meaning-extra-beats = Some beats came early, or had another shape. Many people have these; a doctor can say whether yours matter.
meaning-other = Something in the rate or the rhythm stood out. Only a doctor can say whether it matters.
meaning-partly-read = Nothing was found in the part that could be read. That says nothing about the rest, good or bad.
meaning-unreadable = There was too little clear signal. This says nothing about the heart, good or bad.

## What to do next

next-get-help-now = Get medical help now, even if you feel well: call emergency services, or have someone take you to an emergency department. Do not drive. Show them this recording.
next-contact-doctor-today = Contact a doctor today, and send them this recording. Do not change your medicines on your own.
next-rest-and-check-again = Rest for five minutes, and do a 30-second check. If it stays this way, or you feel unwell, contact a doctor.
next-show-doctor = Show this recording to your doctor; soon, if this is new to you or you have symptoms.
next-check-electrodes = Press each electrode down, or use fresh ones. Sit with your arms resting, do not talk, and record again.
next-stay-in-reach = Much of the signal did not arrive. Keep the phone or computer next to the sensor, and record again.
next-see-doctor-if-symptoms = If you have symptoms, see a doctor all the same. A longer recording may catch what this one missed.
next-keep-to-treatment = This person's atrial fibrillation is already known, and its rate here is neither fast nor slow. Take the medicines as prescribed, and show this at the next visit. Contact a doctor today if you feel worse than usual, if it lasts longer than usual, or if your doctor asked to hear of any return.
next-call-today = Contact a doctor today
next-call-now = Get medical help now

## What stands beside the headline

remark-also = Also found: { $headline }.
remark-no-beats = No beats could be seen for { $length } from { $time }, between clear beats. That can be a loose lead or movement, but also a standstill of the heart.
remark-more-without-beats = Shorter stretches of this kind: { $count }.
remark-symptom-unread = The symptom marked at { $time } lies in or just after time that could not be read, so its rhythm is not known.
remark-more-symptoms-unread = Later symptoms of which the same is true: { $count }.
remark-partly-read = Only { $read } of { $length } could be read. Nothing is known of the rest.
remark-not-looked-for = Not looked for: signs of a heart attack, pre-excitation, and faults of a pacemaker. One lead can miss heart block and atrial flutter.
remark-not-looked-for-in-intervals = A list of intervals cannot show ventricular rhythms, heart block or atrial flutter at all, and may miss a standstill of over 15 s.
sensor-name-polar-h10 = Polar H10
sensor-name-heart-rate = heart-rate strap
sensor-name-uart = sketch
sensor-polar-h10 = Recorded with a Polar H10 chest strap, whose lead is not a standard one.
sensor-heart-rate = Recorded with a heart-rate strap, which finds the beats by itself and gives no trace to check them by.
sensor-uart = Recorded with a home-made sensor that prints its readings.
sensor-no-wave-intervals = PR, QRS and QT cannot be measured with it, and were not checked.
sensor-turned = The beats pointed down, so the trace is shown turned over. The sensor may have been worn the wrong way round.

## Episodes and beats

episode-af = Atrial fibrillation
episode-pause = Pause
episode-ventricular-run = Ventricular run
episode-supraventricular-run = Supraventricular run
episode-slow = Bradycardia
episode-fast = Tachycardia
episode-couplet = Ventricular couplet
episode-bigeminy = Ventricular bigeminy
episode-trigeminy = Ventricular trigeminy
episode-ventricular-tachycardia = Ventricular tachycardia
episode-ventricular-fibrillation = Ventricular fibrillation or flutter
episode-standstill = Standstill or loose lead
episode-standstill-with-p-waves = Ventricular standstill, with P waves
episode-av-block = Second- or third-degree AV block
episode-svt = Supraventricular tachycardia
episode-atrial-flutter = Atrial flutter
episode-unreadable = Unreadable
episode-beats-in = { $beats } in { $length }
episode-size-and-rate = { $size }, { $rate }
episode-run = { $beats } beats, { $length }, { $rate }
beats-ventricular = Ventricular beats
beats-supraventricular = Supraventricular beats
beats-fusion = Fusion beats
beats-paced = Paced beats
beats-unclassified = Unclassified beats

## The rhythm at a symptom

around-not-recorded = Not recorded
around-beats = { $name }: { $count }
around-nothing = no event found
around-lost = { $length } missing or unreadable
around-not-known = Not known: { $length } missing or unreadable
around-rest = in the rest, { $rhythm }

## The diary

diary-palpitations = Palpitations
diary-skipped-beat = Skipped beat
diary-dizziness = Dizziness
diary-fainting = Fainting, or nearly
diary-chest-pain = Chest pain
diary-chest-tightness = Chest tightness
diary-breathlessness = Breathlessness
diary-tiredness = Tiredness
diary-other-feeling = Another feeling
diary-resting = at rest
diary-sleeping = in bed
diary-walking = while walking
diary-exercising = during exercise
diary-eating = while eating
diary-stressed = under stress
diary-other-activity = during another activity
diary-note = "{ $note }"
diary-empty = Marked, with no description
diary-lasted = for { $length }
diary-recalled = time given from memory
diary-dose = Dose taken
diary-sleep = Sleep
diary-no-symptoms = Felt nothing unusual
diary-off-for-shower = Taken off for a shower
diary-off-for-electrodes = Taken off for fresh electrodes
diary-off-for-battery = Taken off for the battery
diary-off-for-other = Taken off for another reason
diary-other-entry = Note
diary-entry = { $name }: { $text }

## Units, and what joins words

unit-seconds = { $seconds } s
unit-minutes = { $minutes } min
unit-minutes-seconds = { $minutes } min { $seconds } s
unit-hours = { $hours } h
unit-hours-minutes = { $hours } h { $minutes } min
unit-bpm = { $bpm } bpm
unit-beats = { $beats } beats
join-list = { "; " }
join-steps = { ", " }
join-sentences = { " " }

## Filters

filter-then = { $first }; then { $second }
filter-zero-phase = zero-phase { $steps }
filter-notch = { $hz } Hz notch
filter-band-pass = { $low_hz }-{ $high_hz } Hz
filter-high-pass = high-pass { $hz } Hz
filter-low-pass = low-pass { $hz } Hz
filter-butterworth = Butterworth low-pass { $hz } Hz of order { $order }
filter-fir = FIR low-pass { $hz } Hz
filter-fir-of-order = FIR low-pass { $hz } Hz of order { $order }
filter-fir-with-notch = FIR low-pass { $hz } Hz with { $notch_hz } Hz notch
filter-none = no digital filter
filter-unframed = unknown; an unframed link cannot show lost bytes
filter-straps-own = the strap's own
filter-decoded = the electrode's own, decoded from sound
filter-boards-own = a filter of the board's own

## The live state, for a terminal or a window

live-link-up = live
live-connecting = connecting
live-napping = resting, while the card records
live-silent = the board does not answer. Check that it is on, and in reach or plugged in
live-foreign = it sends something other than Leadline's protocol. It may be an older, unframed board; on a serial port, check the speed too
live-needs-pairing = the board is not paired with this computer. Hold its button for 5 seconds
live-wrong-code = the board did not accept the pairing code. Check it, or pair without one if the board has none
live-incompatible = the board speaks another version of the protocol. Update Leadline and the firmware
live-refused = the board does not have this profile. Choose another
live-not-saving = The recording cannot be written. It goes on, and writing is tried again
live-internal-fault = Leadline met a fault of its own, and has gone on. Please report this
live-lead-off = An electrode is loose
live-clipped = The signal is clipped: turn the gain down
live-noisy = The signal is noisy: keep still
live-no-beats = No beats are found: check the electrodes
live-battery-low = The board's battery is low
live-thinned = The radio cannot carry every sample
live-behind = The signal arrives late: come closer
live-no-trace = This strap gives no trace
live-rate-only = This strap sends only a heart rate, so the rhythm cannot be judged
live-turned = The trace is turned over, as its beats pointed down
live-card-supplies-rest = The radio cannot carry every sample: the card supplies the rest

## The self-test of a new board

self-test-clock = Clock
self-test-clock-good = Off by { $percent } %.
self-test-clock-bad = Off by { $percent } %, and the radio module needs 2 % or less. Check the 8 MHz crystal or resonator, and the low fuse.
self-test-module = Radio module
self-test-module-good = Set up. { $percent } % of the samples were lost.
self-test-module-refused = It did not answer, or refused a setting. Check its wires, then hold the button while you switch the board on.
self-test-module-lossy = { $percent } % of the samples were lost. Come closer, and keep wires and metal away from its antenna.
self-test-card = Card
self-test-card-good = Ready.
self-test-card-missing = No card answers. Put one in, or check its four wires and its supply.
self-test-card-unpowered = Not tried, because the battery is low.
self-test-card-full = It is full, or takes no writes. Empty it, or change it.
self-test-card-unformatted = It is not FAT32 or FAT16. Format it as FAT32; cards over 32 GB are sold as exFAT.
self-test-battery = Battery
self-test-battery-good = { $volts } V.
self-test-battery-low = { $volts } V, which is too low for the card. Charge the cell.
self-test-battery-high = { $volts } V, which no lithium cell has. Check the two 100 kΩ resistors.
self-test-battery-unwired = Not measured, so nothing guards the card when the cell runs out. Check the two 100 kΩ resistors.
self-test-noise = Amplifier noise
self-test-noise-good = { $microvolts } µV from peak to peak.
self-test-noise-bad = { $microvolts } µV from peak to peak, and the limit is { $limit }. Join the three leads, move away from mains cables, and check the ground wires.
self-test-noise-lead-off = The board finds a lead loose. Join the three leads, and check their wires.
self-test-offset = Amplifier offset
self-test-offset-good = { $volts } V from mid-supply.
self-test-offset-bad = { $volts } V from mid-supply. Check the amplifier's supply and its output wire, and wash off any flux.

## Figures and lists beside a trace

review-result = Result
review-heart-rate = Heart rate
review-rate-range = { $mean } ({ $lowest } to { $highest })
review-beats = Beats
review-beat-counts = { $all }, of them { $v } V and { $s } S
review-effort = Effort
review-median = Median
review-contractions = Contractions
review-trend = Trend
review-hz-a-minute = Hz a minute
review-attention = Attention
review-rhythm = Rhythm
review-rhythm-in = in { $seconds } s
review-a-minute = a minute
review-cycles-a-minute = cycles a minute
review-cycles-title = Cycles a minute
review-episode = { $name }: { $extent }
review-symptom = Symptom: { $diary }
review-note = Note: { $text }
review-contraction = Contraction: { $length }
review-gap = Not recorded: { $length }

## The report: the result

report-af-share = Atrial fibrillation: { $length }, { $share } of the readable time.
report-episode-once = { $name }: once ({ $size }).
report-episode-times = { $name }: { $times } times (longest { $size }).
report-beat-share = { $name }: { $beats } ({ $share }).
report-nothing-found = No atrial fibrillation, pause or extra beat was found.
report-cannot-rule-out = This recording cannot rule out heart disease.
report-advice = Advice to the patient: { $advice }
report-relabelled = { $beats } × { $from } relabelled as { $to }
report-dismissed = { $times } × { $name } dismissed
report-added = { $times } × { $name } added
report-beats-relabelled = single beats relabelled: { $count }
report-beats-added = beats added: { $count }
report-beats-deleted = beats deleted: { $count }
report-marked-as-noise = { $length } marked as noise
report-own-limits = limits set to { $slow_bpm } bpm, { $fast_bpm } bpm and { $pause_s } s
report-other-labels = The beats are from a file of labels
report-corrected = The user changed the automatic findings. { $changes }.
report-corrected-and-signed = Changes to the automatic findings: { $changes }.
report-warnings = Warnings from reading the file: { $warnings }.
report-warnings-withheld = Warnings from reading the file: { $count }. They are withheld, as they may quote it.
report-more-warnings = and { $count } more
report-at = { $what } at { $time }
report-demo = { $title } (demo)
report-no-beats = No beats seen for { $length }
report-its-end = { $title } (its end)
report-strips-no-beats = Strips: stretches with no beats

## The report: head and foot of a page

report-beat-interval-report = Beat interval report
report-single-lead-ecg = Single-lead ECG
report-ecg = ECG
report-ambulatory-ecg-report = Ambulatory ECG report
report-surface-emg-report = Surface EMG report
report-single-channel-eeg-report = Single-channel EEG report
report-electrogastrogram-report = Electrogastrogram report
report-withheld = withheld
report-not-stated = not stated
report-none-stated = none stated
report-filters-of-the-traces = Filters of the traces: { $filter }.
report-no-filters = Filters: none, as the file has no waveform.
report-file = File: { $file }
report-patient = Patient
report-start = Start
report-length = Length
report-channel = Channel
report-caution = The findings are automatic, and need a clinician's review. Leadline is not a certified medical device.
report-not-certified = Leadline is not a certified medical device.
report-status-preliminary = Preliminary
report-status-signed = Signed
report-signed = Reviewed and signed by { $name }, { $date }.
report-page-number = Page { $number } of { $count }

## The report: the patient, and their own words

report-born = Born { $date }
report-born-aged = Born { $date } (aged { $years })
report-female = Female
report-male = Male
report-other-sex = Sex: other
report-record-number = Record number { $text }
report-known-af = atrial fibrillation
report-conditions = Known conditions: { $text }
report-medicines = Medicines: { $text }
report-indication = Indication: { $text }
report-referrer = Referred by: { $text }
report-file-notes = Notes in the file
report-title = Title: { $text }
report-notes = Notes: { $text }
report-notes-follow = The patient's notes are on the last page.
report-notes-heading = The patient's notes
report-log = Other entries in the diary
report-breaks = { $name }: { $count } × (in all { $length })
report-taken-off = Taken off
report-dose = Dose

## The report: first page of a long ECG

report-end = End
report-recorded = Recorded
report-missing = Missing
report-unreadable = Unreadable
report-analysed = Analysed
report-symptoms-marked = Symptoms marked
report-total-beats = Beats
report-mean = Mean
report-lowest = Lowest
report-highest = Highest
report-day-rate = Day, 06:00–22:00
report-night-rate = Night, 22:00–06:00
report-slow-episodes = Episodes under { $limit } bpm
report-fast-episodes = Episodes over { $limit } bpm
report-af-burden = AF burden
report-af-episodes = AF episodes
report-longest-af = Longest AF
report-af-rate = Rate in AF
report-long-pauses = Pauses over 3 s
report-pause-count = Pauses of { $limit } s or more
report-longest-pause = Longest pause
report-longest-clear-rr = Longest clear RR
report-recording = Recording
report-heart-rate = Heart rate
report-fibrillation-and-pauses = Fibrillation and pauses
report-beats-v = Beats (V)
report-couplets = Couplets
report-bigeminy = Bigeminy
report-trigeminy = Trigeminy
report-runs-3-or-more = Runs of 3 or more
report-longest-run = Longest run
report-fastest-run = Fastest run
report-fusion-beats-f = Fusion beats (F)
report-beats-s = Beats (S)
report-paced-beats-p = Paced beats (P)
report-unclassified-q = Unclassified (Q)
report-ventricular = Ventricular
report-supraventricular-and-other = Supraventricular and other
report-variability = Variability
report-intervals = Intervals
report-lf-power = LF power
report-hf-power = HF power
report-none = none
report-not-measured = not measured
report-method = Lowest and highest rates are over 6 s. Variability is of normal beats outside fibrillation and noise; intervals are medians.
report-method-for-intervals = Intervals alone do not show where a beat began, so early beats are unclassified.
report-times-from-start = Times with a + count from the start.
report-conclusion = Conclusion
report-draft-conclusion = Conclusion (automatic draft)
report-not-signed = This report is preliminary: no reviewer has signed it.
report-signature-and-date = Signature and date

## The report: a short ECG

report-range-over-6-s = Range over 6 s
report-beats = Beats

## The report: plots

report-af = AF
report-vf = VF
report-standstill = Standstill
report-block = AV block
report-flutter = Flutter
report-pause = Pause
report-v-run = V run
report-s-run = S run
report-symptom = Symptom
report-mean-in-noise = mean in noise
report-legend-mean = mean
report-lowest-to-highest = lowest to highest
report-heart-rate-bpm-each = Heart rate (bpm), each { $step }
report-trends = Trends
report-ventricular-beats-in-each = Ventricular beats in each { $step }
report-supraventricular-beats-in-each = Supraventricular beats in each { $step }
report-early-beats-in-each = Early beats in each { $step }
report-rr-histogram = RR intervals (ms): how many of each
report-poincare-plot = Each RR interval against the one before (ms)
report-intervals-key = Red dots mark intervals of { $limit } s or more. One that is longer than the axis is drawn at its end.
report-beat-shapes = Beat shapes
report-shapes-key = Shown are { $shown } of { $all } shapes, each with its class, its count and up to { $most } of its beats overlaid. { $scale }.

## The report: tables

report-all = All
report-from = From
report-analysed-min = Analysed (min)
report-lowest-rate = Lowest rate
report-mean-rate = Mean rate
report-highest-rate = Highest rate
report-v-beats = V beats
report-v-runs = V runs
report-s-beats = S beats
report-s-runs = S runs
report-pauses = Pauses
report-af-min = AF (min)
report-marks = Marks
report-each-step = Each { $step }
report-hour-by-hour = Hour by hour
report-day-by-day = Day by day
report-dash-key = A dash means not measured; 0 means none.
report-some-symptoms = Symptoms: { $shown } of { $all }, chosen for their rhythm. All are listed later
report-time = Time
report-what-the-patient-noted = What the patient noted
report-rhythm = Rhythm
report-symptoms = Symptoms
report-rhythm-window = The rhythm is that from { $before } s before the mark to { $after } s after it.
report-later-marks-not-shown = { $more } later marks are not shown.
report-kind = Kind
report-in-all = In all
report-total-time = Total time
report-column-start = Start
report-column-end = End
report-length-and-mean-rate = Length and mean rate
report-longest-episodes-each-kind = The longest episodes of each kind

## The report: choice of strips

report-rhythm-at-symptom = Rhythm: { $rhythm }
report-symptom-number = Symptom { $number }
report-strips-rates-and-beats = Strips: rates and beats
report-strips-episodes = Strips: episodes
report-strips-symptoms = Strips: symptoms
report-strips-chosen = Strips: chosen by the reviewer
report-chosen-strip = Strip { $number }
report-middle-recording = The middle of the recording
report-lowest-rate-value = Lowest rate: { $low }
report-highest-rate-value = Highest rate: { $high }
report-beats-classed-as-normal = Beats classed as normal
report-ventricular-beat = Ventricular beat
report-supraventricular-beat = Supraventricular beat
report-paced-beat = Paced beat
report-episode-title = { $name }: { $extent }
report-its-start = { $title } (its start)

## The report: a strip

report-scale-uncalibrated = { $mm_per_s } mm/s, height not calibrated
report-squares = a large square is 0.2 s by { $millivolts } mV, and the pulse is 1 mV
report-squares-uncalibrated = a large square is 0.2 s
report-scale-squares = { $scale }: { $squares }.
report-marked = Marked
report-letters-key = Print at actual size. N normal, S supraventricular, V ventricular, F fusion, P paced, Q unclassified; between the letters, the RR interval in ms.
report-strip-not-recorded = not recorded
report-strip-unreadable = unreadable

## The report: full disclosure

report-full-disclosure-from = Full disclosure, from { $from }
report-height-not-calibrated = height not calibrated
report-disclosure-key = A minute a line, { $mm_per_s } mm/s, { $gain }. Dots: red V or F, amber S, blue paced or unclassified. Green line: symptom. Grey: unreadable. Blank: not recorded.

## The report: EMG, EEG and EGG

report-units = units
report-excerpt-title = { $length } of the signal ({ $unit })
report-missing-and-method = Not recorded: { $missing }. { $method }
report-no-measures = Could not be read
report-work-and-rest-unclear = Work and rest cannot be told apart
report-contractions-found = Contractions found: { $bursts }
report-fatigue = The median frequency fell from { $start } to { $end } Hz, which suggests fatigue if the task stayed the same.
report-no-fatigue = The median frequency shows no clear fall.
report-too-little-work = There is too little work to judge fatigue.
report-rms-at-rest = RMS at rest
report-strongest-contraction = Strongest contraction
report-median-frequency = Median frequency
report-mean-frequency = Mean frequency
report-trend = Trend
report-of-the-squeeze = Of the squeeze
report-effort-rms-envelope = Effort: RMS envelope ({ $unit })
report-contraction = contraction
report-fatigue-median-frequency-hz = Fatigue: median frequency (Hz)
report-legend-trend = trend
report-emg-spectrum = Spectrum of the work ({ $unit }²/Hz, by Hz)
report-emg-method = The measures are of { $low } to { $high } Hz, with mains hum cancelled. Frequencies also move with force and joint angle. A knock on the cable can look like a contraction.
report-no-clear-alpha-peak = No clear alpha peak
report-alpha-peak-at-hz = Alpha peak at { $hz } Hz
report-eeg-basis = The measures rest on { $clean } without blinks or movement. This is not a test for epilepsy or sleep disorders.
report-total-power = Total power
report-attention = Attention
report-eeg-spectrum = Spectrum ({ $unit }²/Hz, by Hz)
report-power-in-each-band = Power in each band ({ $unit }²)
report-attention-beta-alpha-theta = Attention: beta / (alpha + theta)
report-left-out = left out
report-eeg-method = The spectra are of 0.5 to 45 Hz. Tension in the jaw or brow raises beta, and with it the attention index, which compares only within one person and one placing of the electrodes.
report-spectrum-over-time = Spectrum over time ({ $unit }): darker is stronger, over { $shades_db } dB; blank is left out
report-cycles-a-minute = cycles a minute
report-dominant-rhythm = Dominant rhythm: { $rate } { $cpm }
report-no-clear-rhythm = No clear rhythm
report-egg-basis = The stomach's usual rhythm is 2 to 4 cycles a minute. { $readable } could be read; at least two minutes are needed.
report-bradygastria-1-2 = Bradygastria, 1–2
report-normal-2-4 = Normal, 2–4
report-tachygastria-4-9 = Tachygastria, 4–9
report-unclear = Unclear
report-rms-of-the-rhythm = RMS of the rhythm
report-egg-spectrum = Spectrum ({ $unit }²/Hz, by { $cpm })
report-slow = slow
report-normal = normal
report-fast = fast
report-dominant-rhythm-over-time = Dominant rhythm over time ({ $cpm })
report-normal-range = normal range
report-egg-method = Each spectrum is of four minutes, with jolts cut out. Power that rises towards 1 cycle a minute is usually drift. The shares are of the readable time. Slow breathing, or the bowel, can read as tachygastria.

## The draft of a conclusion

draft-analysed = Analysed: { $read } of { $length }.
draft-unreadable = Not diagnostic: too little clear signal.
draft-rate-only = Heart rate only; the rhythm was not recorded.
draft-rate = Mean heart rate { $mean } ({ $lowest } to { $highest }).
draft-paced = Paced beats: { $share }.
draft-af = Atrial fibrillation: burden { $share }, episodes { $count }, longest { $length }.
draft-af-rate = Mean ventricular rate in AF { $rate }.
draft-no-af = No atrial fibrillation detected.
draft-episodes = { $name }: episodes { $count }, longest { $size }.
draft-brief-vt = Non-sustained ventricular tachycardia
draft-pauses = Pauses of { $limit } s or more: { $count }, over 3 s: { $long }, longest { $length }.
draft-no-pauses = No pause of { $limit } s or more.
draft-ectopy = Ventricular ectopic beats { $v } ({ $v_share }), supraventricular { $s } ({ $s_share }).
draft-early-beats = Premature beats of unknown origin: { $count }.
draft-flag = { $name } ({ $ms } ms).
draft-long-pr = Prolonged PR interval
draft-wide-qrs = Wide QRS complex
draft-long-qt = Prolonged QTc
draft-beatless = Stretches with no visible beats: { $count }, longest { $length }; asystole is not excluded.
draft-symptoms = Symptoms marked: { $count }; with an arrhythmia episode { $with }, with ectopic beats only { $ectopic }, not readable { $unread }.
draft-no-symptoms = No symptoms marked.

## The viewer: menu and dialogs

viewer-welcome = Open a recording, a parcel or a backup, or drop one here. Leadline is not a certified medical device.
viewer-try-demo = Try the demo
viewer-open-button = Open…
viewer-recordings-button = Recordings…
viewer-connect-button = Connect…
viewer-read-as-button = Read as…
viewer-export-button = Export…
viewer-report-button = Report…
viewer-cancel = Cancel
viewer-other = other
viewer-open-heading = Open a file
viewer-open = Open
viewer-opening = Opening. An archive is first unpacked, and a long table of text read from end to end.
viewer-file = File
viewer-password = Password
viewer-has-password = This archive has a password. Type the one that its sender chose.
viewer-wrong-password = That is not its password. Try again, or ask its sender.
viewer-open-archive-alone = To give an archive's password, open that archive by itself.
viewer-choose-recording = It holds { $count } recordings. Choose one.
viewer-signal = Signal
viewer-rate = Rate
viewer-rate-hz = Rate (Hz)
viewer-unit = Unit
viewer-rr-intervals = RR intervals
viewer-as-it-says = as it says
viewer-rate-form = Give the rate as a number, such as 250 or 130.5.
viewer-see = See { $fields }.
viewer-and = { " and " }
viewer-export-heading = Export the samples
viewer-report-heading = Report for a doctor
viewer-writing = Writing…
viewer-save-as = Save as
viewer-save = Save
viewer-overwrite = Overwrite
viewer-anonymous = Leave out the name, the date and all notes
viewer-through-filter = Through the filter { $filter }
viewer-language = Language
viewer-paper = Paper
viewer-full-disclosure = Full disclosure: all of a long ECG, half an hour a page
viewer-will-be-preliminary = It will be marked as preliminary. The patient's details and the signature are under "5 Report".
viewer-wrote = Wrote { $path }
viewer-closing-loses = Your corrections could not be saved. If you close the window, they are lost.
viewer-close-anyway = Close and lose them

## The viewer: a board

viewer-watch-heading = Watch a board
viewer-board = board
viewer-bluetooth = Bluetooth
viewer-serial-port = Serial port
viewer-demo = Demo
viewer-sensor = Sensor
viewer-port = Port
viewer-virtual = A virtual { $sensor } on a synthetic body.
viewer-never-wire = Never wire a board to a computer while it is worn, unless the wire is isolated.
viewer-connect = Connect
viewer-address = Name or address
viewer-scan = Scan
viewer-no-board = No board was found. Check that it is on, and in reach.
viewer-filter-steady = steady
viewer-filter-diagnostic = diagnostic
viewer-upside-down = Upside down
viewer-link = Link: { $state }
viewer-hum-removed = { $hz } Hz hum removed
viewer-battery = Battery { $percent } %
viewer-link-is-open = The link is open: anyone in range can read it.
viewer-pairing-code = The code written on the board
viewer-pair-with-code = Pair with this code
viewer-pair-without-code = Pair without a code
viewer-record = Record
viewer-recording = Recording: { $length }
viewer-missing = { $length } missing
viewer-stop = Stop and save
viewer-mark-symptom = Mark a symptom
viewer-symptoms-marked = Symptoms marked: { $count }
viewer-marker-keys = The keys 1 to 9 each set a marker.
viewer-last-marker = Last marker: { $name }
viewer-disk-full = The disk is nearly full, so the recording was stopped.
viewer-saved-in = Saved in { $path }
viewer-fetching = Fetching { $length } from the board's card
viewer-review-it = Review it

## The viewer: a file's trace

viewer-trace = Trace
viewer-page = Page
viewer-overview = Overview
viewer-overview-range = { $name }: { $low } to { $high }
viewer-spectrum = Spectrum
viewer-power-by = Power, by { $unit }
viewer-speed = Speed
viewer-gain = Gain
viewer-filter = Filter
viewer-or = or
viewer-no-such-filter = No such filter: { $cause }
viewer-beat-labels = Beat labels
viewer-other-leads = Other leads
viewer-drag-to-measure = Drag on the trace to measure
viewer-calipers = Calipers: { $time }, { $rate } a minute, { $rise }
viewer-warning = Warning: { $warning }
viewer-sent-corrections = The sender has corrected these findings. What they dismissed is marked in the list, where D brings it back.
viewer-read-as-settles = "Read as…" can settle that.{ $fields }
viewer-not-calibrated = The height is not calibrated. If the values are a voltage, give their Unit in "Read as…".
viewer-showing = Showing { $from } to { $to }
viewer-file-facts = of { $length } of { $signal }. { $facts }
viewer-channel-facts = { $name }, { $rate } Hz. Filters: { $filters }
viewer-no-trace = A list of intervals has no trace
viewer-analysing = Analysing
viewer-outlining = Reading the whole trace
viewer-no-findings = There are no findings. { $cause }
viewer-not-a-diagnosis = Found automatically; not a diagnosis.
viewer-click-to-see = Click to see it
viewer-entries = Episodes and symptoms: { $count }
viewer-step-hint = Down and Up step through them.
viewer-by-time = By time (O)
viewer-gravest-first = Gravest first (O)

## The viewer: reviewing

viewer-view-trace = 1 Trace
viewer-view-page = 2 Page
viewer-view-shapes = 3 Shapes
viewer-view-intervals = 4 Intervals
viewer-view-report = 5 Report
viewer-undo = Undo
viewer-redo = Redo
viewer-go-to-button = Go to (G)
viewer-keys-button = Keys (F1)
viewer-preliminary-again = Preliminary: changed since it was signed
viewer-class-n = N normal
viewer-class-s = S supraventr.
viewer-class-v = V ventricular
viewer-class-f = F fusion
viewer-class-q = Q other
viewer-delete-beat = Delete
viewer-insert-beat = Insert (I)
viewer-add-episode = Add episode (A)
viewer-mark-noise = Noise (X)
viewer-keep-strip = Keep strip (K)
viewer-confirm = Confirm (C)
viewer-dismiss = Dismiss (D)
viewer-rename = Rename (R)
viewer-resize = Resize (Z)
viewer-reinstate = Bring back (D)
viewer-dismissed = Dismissed
viewer-selected-nothing = Click a beat, or drag over a stretch, to correct it.
viewer-selected-beat = Selected: one { $class } beat, at { $time }.
viewer-selected-moment = The cursor is at { $time }, on no beat.
viewer-selected-stretch = Selected: { $length } from { $time }, with all its beats.
viewer-selected-shape = Selected: a whole shape, { $beats } beats. Left and Right choose another; Ctrl+Right goes through its beats.
viewer-needs-cursor = First click on the trace, or press Ctrl+Right, to put the cursor down.
viewer-needs-beat = First select a beat: click it, or press Ctrl+Right.
viewer-needs-stretch = First select a stretch: drag over it, or press [ and ] at its ends.
viewer-needs-episode = First choose an episode in the list, with Down or a click.
viewer-has-beat = There is a beat here already. Shift+Left and Shift+Right move the cursor.
viewer-unreadable-stays = The analysis could not read this time. Rename it, or insert its beats.
viewer-nothing-readable = No such episode is listed there, as that time is missing or unreadable.
viewer-did-confirm = Confirmed: { $what }
viewer-did-dismiss = Dismissed: { $what }
viewer-did-reinstate = Brought back: { $what }
viewer-did-keep = The strip will be in the report.
viewer-not-saved = Your corrections are NOT saved. { $cause }
viewer-keep-corrections-in = Keep them in
viewer-save-there = Save there
viewer-add-what = What is in these { $length }?
viewer-rename-to = { $name }: what is it really?
viewer-keep-strip-heading = A strip for the report
viewer-caption = Caption
viewer-keep = Keep
viewer-go-to = Go to a time
viewer-no-such-time = Give a time from { $from } to { $to }.
viewer-shape = { $class } × { $beats }
viewer-shape-was = was { $class }
viewer-shape-mixed = rare shapes, mixed
viewer-shape-single = labelled singly
viewer-plot-over-time = RR intervals (s) over time
viewer-plot-histogram = RR intervals (s): how many, on a log scale
viewer-plot-poincare = Each interval against the one before (s)
viewer-picked-interval = An interval of { $ms } ms, from { $time }.

## The viewer: keys

viewer-keys-heading = Keys
viewer-keys-views = The trace, a page, the shapes, the intervals, the report
viewer-keys-scroll = Scroll. Among the shapes, Left and Right choose one
viewer-keys-zoom = Double or halve the speed
viewer-keys-step = The next or the last episode or symptom
viewer-keys-order = List them gravest first, or by time
viewer-keys-judge = Confirm or dismiss the episode, and go to the next
viewer-keys-replace = Rename it; give it the selected stretch
viewer-keys-beat = Move the cursor by one beat
viewer-keys-nudge = Move it by 40 ms
viewer-keys-stretch = Start or end a stretch at the cursor; select the episode's
viewer-keys-label = Relabel the beat, the stretch or the shape
viewer-keys-insert = Insert a beat at the cursor; delete the selected beats
viewer-keys-add = Add the stretch as an episode; mark it as noise
viewer-keys-strip = Keep a strip for the report
viewer-keys-intervals = Go through the intervals from the longest; from the shortest
viewer-keys-undo = Undo; redo
viewer-keys-fields = Go to the next field or button; press it; leave it
viewer-keys-report = Write the PDF

## The viewer: the report's form

viewer-name = Name
viewer-born = Born
viewer-born-form = The date of birth is printed only if it is written like 1950-03-02.
viewer-sex = Sex
viewer-record-number = Record number
viewer-indication = Indication
viewer-referrer = Referrer
viewer-medicines = Medicines
viewer-conditions = Known conditions
viewer-known-af = Atrial fibrillation has been diagnosed
viewer-limits = Limits
viewer-limit-slow = Slow under
viewer-limit-fast = Fast over
viewer-limit-pause = Pause from
viewer-strips = Strips
viewer-no-strips = To add one, select it on the trace and press K.
viewer-remove = Remove
viewer-only-chosen-strips = Leave out the automatic strips, but for the one on page 1
viewer-draft-follows = This is the draft. It follows your corrections until you type in it.
viewer-back-to-draft = Go back to the draft
viewer-conclusion-is-older = The findings have changed since you typed this. The draft now reads: { $draft }
viewer-signature = Signature
viewer-reviewer = Reviewer
viewer-sign = Sign
viewer-unreviewed = Grave episodes that are neither confirmed nor dismissed: { $count }.
viewer-changed-since = { $name } signed it on { $date }, and it has changed since. It is preliminary again.
viewer-write-signed = Ctrl+P writes the signed PDF. Any change makes it preliminary again.

## A summary of many recordings

history-title = ECG summary
history-other-finding = Other findings
history-not-known = Could not be judged
history-from = From
history-to = To
history-recordings = Recordings
history-count = { $name }: { $count }
history-no-finding = Nothing was found in the time that could be read
history-gravest-on = That is the gravest result. It was last found on { $time }.
history-also = Also found: { $headline }, last on { $time }.
history-no-beats = No beats for { $length } (a loose lead, movement or a standstill)
history-af = Atrial fibrillation was found in { $count } of { $all } recordings, and took { $share } of the { $read } that could be read.
history-between = Nothing is known of the time between the recordings, and they cannot rule out heart disease.
history-rate-plot = Mean heart rate of each recording or day (bpm)
history-af-plot = Atrial fibrillation (% of the time read)
history-by-period = Period by period
history-period = Dates
history-regular = Regular
history-other = Other
history-not-judged = Not judged
history-af-share = AF burden
history-rates = Mean rate (range)
history-doses = Doses
history-strips = The strips that matter
history-strip-choice = Shown are the first and the latest of each finding, the latest symptoms, and the latest regular rhythm.
history-each = Each recording
history-diary = Diary and notes
history-not-analysed = Could not be analysed

## Trainings and experiments

account-before = Before: { $name }
account-ratio = { $measure } with "{ $higher }" is { $times } times that with "{ $lower }"
account-one-session = This describes one session. Repeat it before you rely on a difference.
account-no-comparison = Nothing to compare
account-needs-two = A comparison needs two marked conditions that can be measured.
account-four-minutes = A condition must last at least four and a half minutes in one piece.
account-conditions = The conditions compared
account-condition = Condition
account-marked-s = Marked (s)
account-clean-s = Clean (s)
account-peak-alpha = Alpha peak (Hz)
account-alpha-power = Alpha power
account-band-over-time = { $band } over time ({ $unit }²)
account-rhythm = Rhythm ({ $cpm })
account-rhythm-rms = Its RMS ({ $unit })
account-rhythm-power = The rhythm's power
account-the-level = The mean level
account-mean-level = Mean level ({ $unit })
account-contractions = Contractions
account-median-hz = Median frequency (Hz)
account-muscle = Muscle
account-muscle-and-side = { $muscle } ({ $side })
account-left = left
account-right = right
account-side = Side
account-repetitions-on-target = { $muscle }: { $on_target } of { $count } repetitions on target
account-repetitions-only = { $muscle }: repetitions counted: { $count }
account-squeeze = The strongest squeeze was { $squeeze } { $unit }, and the target { $target } % of it.
account-mean-effort = The repetitions averaged { $percent } % ({ $mean } { $unit }).
account-no-squeeze = No strongest squeeze was found at the start, so there are no per cents and no target.
account-placing = Levels also change with where the electrodes sit, so place them alike each time.
account-set = Set { $set }
account-set-heading = Set
account-percent-of-squeeze = % of the squeeze
account-each-repetition = Each repetition ({ $unit })
account-effort = Effort over time ({ $unit })
account-target = Target
account-seconds = s
account-on-target = On target
account-repetitions = The repetitions
account-sides = Left against right
account-of-the-stronger = Of the stronger (%)
account-earlier = This session and earlier ones
account-date = Date
account-squeeze-heading = Squeeze ({ $unit })
account-mean-heading = Mean ({ $unit })
account-count = Count
account-whole-recording = The whole recording
diary-marker = Marker
