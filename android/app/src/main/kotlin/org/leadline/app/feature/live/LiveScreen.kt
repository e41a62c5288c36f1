package org.leadline.app.feature.live

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.heightIn
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.layout.width
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.hapticfeedback.HapticFeedbackType
import androidx.compose.ui.platform.LocalHapticFeedback
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.boardstatus.CardTroubleNote
import org.leadline.app.boardstatus.FetchingNote
import org.leadline.app.boardstatus.OlderBoardWarning
import org.leadline.app.findings.MeasuresPanel
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Question
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.StretchColumn
import org.leadline.app.parts.Tone
import org.leadline.app.parts.askingFirst
import org.leadline.app.parts.isLargeType
import org.leadline.app.parts.isShort
import org.leadline.app.parts.isWide
import org.leadline.app.whose.Whose
import org.leadline.app.words.BEHIND
import org.leadline.app.words.advice
import org.leadline.app.words.fitted
import org.leadline.app.words.phoneTroubles
import org.leadline.app.words.roughLengthOf
import org.leadline.core.CardTrouble
import org.leadline.core.Link
import org.leadline.core.LogKind
import org.leadline.core.Notice
import org.leadline.core.RecordingStatus
import org.leadline.core.SensorKind
import org.leadline.core.Signal

/** Watching, the short check and the long recording: one layout, so that nothing jumps between them. */
@Composable
fun LiveScreen(
    state: LiveState,
    traces: Traces,
    wearer: Whose = Whose(),
    onTimeOff: (reason: LogKind?) -> Unit = {},
    onMarker: (name: String) -> Unit = {},
    onTap: (Tap) -> Unit,
) {
    val askToStop = askingFirst(Question.STOP) { onTap(Tap.STOP) }
    val beside = isWide() && (state.obstacle == null || state.recording != null)
    // The trace keeps its place in the tree either way, so turning the phone does not thaw it.
    Row(Modifier.padding(16.dp, 8.dp), Arrangement.spacedBy(16.dp)) {
        if (beside) {
            Column(Modifier.width(if (isShort() && !isLargeType()) 280.dp else 340.dp), Arrangement.spacedBy(8.dp)) {
                StretchColumn(Modifier.weight(1f)) { Figures(state, wearer, onTimeOff, onTap) }
                Steps(state, onTap, onMarker, askToStop)
            }
        }
        Column(Modifier.weight(1f), Arrangement.spacedBy(8.dp)) {
            StretchColumn(Modifier.weight(1f)) {
                if (!beside) Figures(state, wearer, onTimeOff, onTap)
                Notes(state)
                Picture(state, traces, onTap)
            }
            if (!beside) Steps(state, onTap, onMarker, askToStop)
        }
    }
}

@Composable
private fun Picture(state: LiveState, traces: Traces, onTap: (Tap) -> Unit) {
    val training = state.recording?.programme?.training
    val effort = state.recording?.coaching?.effort
    when {
        state.recording?.timeOff != null && !state.isLive -> Unit
        !state.isLive -> NoTrace(state, onTap)
        training != null && effort != null -> EffortLine(effort, training.targetPercent)
        state.sensor == SensorKind.HEART_RATE -> BeatsOnly(state.status?.isRateOnly == true)
        else -> Sheet(state, traces, onTap.takeUnless { state.isCheck || state.recording?.programme != null })
    }
}

@Composable
private fun Figures(state: LiveState, wearer: Whose, onTimeOff: (LogKind?) -> Unit, onTap: (Tap) -> Unit) {
    Wearer(wearer, mayChange = state.recording == null)
    if (state.demo) DemoNotice(state, onTap)
    state.recording?.let { HowFar(state, it, onTimeOff) }
    val coaching = state.recording?.coaching
    val effort = coaching?.effort
    if (effort != null) {
        EffortFacts(coaching, effort, isCalibrated = !state.isUncalibrated)
    } else if (state.isLive) {
        if (state.recording?.programme == null) Reading(state)
        state.status?.measures?.let { Box(Modifier.padding(horizontal = 4.dp)) { MeasuresPanel(it, live = true) } }
    }
}

@Composable
private fun HowFar(state: LiveState, recording: RecordingStatus, onTimeOff: (LogKind?) -> Unit) {
    val waiting = state.sensor.fitted(R.string.recording_waiting)
    val coaching = recording.coaching.takeIf { recording.path != null }
    when {
        state.isCheck -> Countdown(recording, waiting)
        coaching != null -> CoachCard(coaching, recording.programme?.training)
        else -> Elapsed(recording, waiting, state.link == Link.NAPPING, state.status)
    }
    if (recording.path != null && !state.isCheck && recording.programme == null) {
        val timeOff = recording.timeOff
        if (timeOff == null) TakeOffButton(onTimeOff) else TimeOffNote(timeOff) { onTimeOff(null) }
    }
}

@Composable
private fun Steps(state: LiveState, onTap: (Tap) -> Unit, onMarker: (String) -> Unit, askToStop: () -> Unit) {
    val recording = state.recording
    Column(verticalArrangement = Arrangement.spacedBy(10.dp)) {
        when {
            state.isCheck -> SecondButton(stringResource(R.string.check_stop), { onTap(Tap.STOP) })

            recording?.programme != null -> {
                MarkerButtons(recording, recording.programme?.markers.orEmpty(), onMarker)
                SecondButton(stringResource(R.string.recording_stop), askToStop)
            }

            recording != null -> RecordingButtons(recording.path != null, state.marks, onTap, askToStop)

            // The button that mends it is then the only next step.
            state.obstacle != null -> Unit

            state.signal == Signal.ECG -> {
                val mayCheck = state.isLive && state.status?.isReadyForCheck == true
                MainButton(R.string.start_check, { onTap(Tap.CHECK) }, enabled = mayCheck)
                SecondButton(stringResource(R.string.start_long), { onTap(Tap.PREPARE) }, enabled = state.isLive)
            }

            state.signal == Signal.EMG -> {
                MainButton(R.string.start_training, { onTap(Tap.TRAIN) }, enabled = state.isLive)
                SecondButton(stringResource(R.string.start_other), { onTap(Tap.EXPERIMENT) }, enabled = state.isLive)
            }

            else -> MainButton(R.string.start_other, { onTap(Tap.EXPERIMENT) }, enabled = state.isLive)
        }
    }
}

@Composable
private fun RecordingButtons(begun: Boolean, marks: Int, onTap: (Tap) -> Unit, askToStop: () -> Unit) {
    val haptics = LocalHapticFeedback.current
    val mark = {
        haptics.performHapticFeedback(HapticFeedbackType.Confirm)
        onTap(Tap.MARK)
    }
    MainButton(R.string.mark_symptom, mark, Modifier.heightIn(if (isShort()) 64.dp else 88.dp), begun, Glyph.FLAG)
    Row(horizontalArrangement = Arrangement.spacedBy(10.dp)) {
        SecondButton(stringResource(R.string.recording_diary, marks), { onTap(Tap.DIARY) }, Modifier.weight(4f), begun)
        SecondButton(stringResource(R.string.recording_stop), askToStop, Modifier.weight(3f))
    }
}

@Composable
private fun Notes(state: LiveState) {
    for (trouble in state.status?.phoneTroubles.orEmpty()) {
        Banner(stringResource(trouble.title), text = stringResource(trouble.text))
    }
    for (notice in state.status?.notices?.takeIf {
        state.obstacle == null && state.recording?.timeOff == null
    }.orEmpty()) {
        val tone = if (notice == Notice.CARD_SUPPLIES_REST) Tone.PLAIN else Tone.ATTENTION
        val (title, text) = state.sensor.fitted(notice.advice)
        Banner(stringResource(title), text = stringResource(text), tone = tone)
    }
    if (state.status?.isBehind == true) Banner(stringResource(BEHIND.title), text = stringResource(BEHIND.text))
    if (state.status?.unframed == true) OlderBoardWarning(brief = true)
    if (!state.isCheck && state.recording?.programme == null) CardNotes(state)
    state.recording?.storageLeftS?.let { leftS ->
        val room = roughLengthOf(leftS)
        Banner(stringResource(R.string.recording_storage), text = stringResource(R.string.recording_storage_text, room))
    }
}

@Composable
private fun CardNotes(state: LiveState) {
    val status = state.status ?: return
    // Someone who only watches has no need of a card.
    val recording = state.recording != null || status.recordingAlone
    status.cardTrouble?.takeIf { recording || it != CardTrouble.MISSING }?.let { CardTroubleNote(it) }
    status.fetching?.let { FetchingNote(it) }
}
