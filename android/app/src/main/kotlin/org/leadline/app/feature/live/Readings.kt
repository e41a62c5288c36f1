package org.leadline.app.feature.live

import androidx.annotation.StringRes
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.layout.size
import androidx.compose.material3.CircularProgressIndicator
import androidx.compose.material3.Icon
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Surface
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.graphics.Color
import androidx.compose.ui.res.painterResource
import androidx.compose.ui.res.pluralStringResource
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.clearAndSetSemantics
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.text.TextStyle
import androidx.compose.ui.text.style.TextAlign
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Caption
import org.leadline.app.parts.DotLabel
import org.leadline.app.parts.Heading
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.announced
import org.leadline.app.parts.isLargeType
import org.leadline.app.parts.isShort
import org.leadline.app.theme.LocalPaperColors
import org.leadline.app.words.CHECK_S
import org.leadline.app.words.fromNow
import org.leadline.app.words.lengthOf
import org.leadline.app.words.nameRes
import org.leadline.app.words.roughLengthOf
import org.leadline.core.RecordingStatus
import org.leadline.core.Signal
import org.leadline.core.Status
import org.leadline.core.batteryChangesS
import kotlin.math.ceil
import kotlin.math.roundToInt

// Digits of one width keep what follows them still.
internal fun TextStyle.evenDigits(): TextStyle = copy(fontFeatureSettings = "tnum")

@Composable
internal fun DemoNotice(state: LiveState, onTap: (Tap) -> Unit) {
    val notYours = if (state.signal == Signal.ECG) R.string.demo_not_your_heart else R.string.demo_not_your_body
    Surface(color = MaterialTheme.colorScheme.tertiaryContainer, shape = MaterialTheme.shapes.large) {
        FlowRow(
            Modifier.fillMaxWidth().padding(start = 14.dp, end = 6.dp),
            Arrangement.SpaceBetween,
            itemVerticalAlignment = Alignment.CenterVertically,
        ) {
            val words = "${stringResource(R.string.demo_label)} · ${stringResource(notYours)}"
            Text(words, Modifier.padding(vertical = 8.dp), style = MaterialTheme.typography.titleSmall)
            // Where room is short, Settings has the same.
            if (state.recording == null && !isShort() && !isLargeType()) {
                val leave = if (state.settings.board == null) Tap.PAIR else Tap.USE_BOARD
                QuietButton(R.string.demo_leave, { onTap(leave) })
            }
        }
    }
}

@Composable
internal fun Reading(state: LiveState) {
    FlowRow(
        Modifier.fillMaxWidth().padding(horizontal = 4.dp),
        Arrangement.SpaceBetween,
        itemVerticalAlignment = Alignment.CenterVertically,
    ) {
        if (state.signal == Signal.ECG) {
            HeartRate(state.status?.heartRateBpm?.roundToInt(), state.recording == null)
        } else {
            Box(Modifier.padding(vertical = 8.dp)) {
                Heading(stringResource(state.signal.nameRes), MaterialTheme.typography.titleLarge)
            }
        }
        Column(horizontalAlignment = Alignment.End) {
            DotLabel(MaterialTheme.colorScheme.primary, stringResource(R.string.link_live), Modifier.announced())
            // A board's is on its own page, and a long recording has it beside its length.
            val battery = state.status?.batteryPercent?.takeIf { state.sensor != null && state.recording == null }
            if (battery != null) Caption(stringResource(R.string.strap_battery, battery))
        }
    }
}

@Composable
private fun HeartRate(bpm: Int?, large: Boolean) {
    val spoken =
        bpm?.let { pluralStringResource(R.plurals.heart_rate_spoken, it, it) }
            ?: stringResource(R.string.heart_rate_unknown)
    Row(
        Modifier.clearAndSetSemantics { contentDescription = spoken },
        Arrangement.spacedBy(8.dp),
        Alignment.CenterVertically,
    ) {
        val heart = if (bpm == null) MaterialTheme.colorScheme.outline else LocalPaperColors.current.beat
        Icon(painterResource(R.drawable.heart), null, Modifier.size(if (large) 34.dp else 24.dp), heart)
        val digits = with(MaterialTheme.typography) { if (large) displayLarge else headlineMedium }
        val ink = if (bpm == null) heart else Color.Unspecified
        Text(bpm?.toString() ?: "--", Modifier.alignByBaseline(), ink, style = digits.evenDigits())
        Caption(stringResource(R.string.heart_rate_unit), Modifier.alignByBaseline())
    }
}

@Composable
internal fun Countdown(check: RecordingStatus, @StringRes waiting: Int) {
    val leftS = ceil(CHECK_S - check.elapsedS).toInt().coerceAtLeast(0)
    val spoken = stringResource(R.string.check_seconds_left, leftS)
    val small = isShort() || isLargeType()
    Column(Modifier.fillMaxWidth().padding(top = 8.dp), Arrangement.spacedBy(12.dp), Alignment.CenterHorizontally) {
        Box(Modifier.clearAndSetSemantics { contentDescription = spoken }, Alignment.Center) {
            CircularProgressIndicator(
                progress = { (check.elapsedS / CHECK_S).toFloat() },
                Modifier.size(if (small) 116.dp else 168.dp),
                strokeWidth = 10.dp,
            )
            Text("$leftS", style = MaterialTheme.typography.displayLarge.evenDigits())
        }
        val words = if (check.path == null) waiting else R.string.check_keep_still
        val style = with(MaterialTheme.typography) { if (small) titleMedium else titleLarge }
        Text(stringResource(words), Modifier.announced(), textAlign = TextAlign.Center, style = style)
    }
}

@Composable
internal fun Elapsed(recording: RecordingStatus, @StringRes waiting: Int, savingPower: Boolean, status: Status?) {
    Surface(color = MaterialTheme.colorScheme.primaryContainer, shape = MaterialTheme.shapes.large) {
        Column(Modifier.fillMaxWidth().padding(16.dp, 10.dp).semantics(mergeDescendants = true) {}) {
            val words = if (recording.path == null) waiting else R.string.recording
            Text(stringResource(words), style = MaterialTheme.typography.titleSmall)
            val digits = with(MaterialTheme.typography) { if (isShort()) headlineSmall else displaySmall }
            Text(lengthOf(recording.elapsedS), style = digits.evenDigits())
            val missing = if (savingPower) R.string.recording_on_card else R.string.recording_missing
            val leftS = recording.plannedS?.let { it - recording.elapsedS }
            val facts = listOfNotNull(
                leftS?.let { stringResource(R.string.recording_ends, fromNow(it)) },
                status?.let { batteryWords(it, leftS) },
                recording.missingS.takeIf { it >= 1 }?.let { stringResource(missing, lengthOf(it)) },
                stringResource(R.string.recording_resumed).takeIf { recording.resumed },
            )
            for (fact in facts) Text(fact, style = MaterialTheme.typography.bodyMedium)
        }
    }
}

/** Its level, and how soon it must be changed if that is before the recording ends. */
@Composable
private fun batteryWords(status: Status, recordingLeftS: Double?): String? {
    val percent = status.batteryPercent ?: return null
    val changeS = status.batteryLife?.let {
        batteryChangesS(it, recordingLeftS ?: Double.POSITIVE_INFINITY)
    }?.firstOrNull()
    return when {
        changeS == null || percent == 0 -> stringResource(R.string.strap_battery, percent)
        else -> stringResource(R.string.battery_level_and_left, percent, roughLengthOf(changeS))
    }
}
