package org.leadline.app.feature.diary

import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableDoubleStateOf
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Card
import org.leadline.app.parts.Chips
import org.leadline.app.parts.Field
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.ValueEntry
import org.leadline.app.parts.pickTime
import org.leadline.app.words.lengthOf
import org.leadline.app.words.localTime
import org.leadline.app.words.nameRes
import org.leadline.app.words.timeOfDay
import org.leadline.core.LogEntry
import org.leadline.core.LogKind
import org.leadline.core.Summary
import org.leadline.core.Timing
import org.leadline.core.limits

private const val HOUR_S = 3600.0
private const val MS_PER_S = 1000.0
private val SLEEP_LENGTHS_S = (1..10).map { it * HOUR_S }

/** A dose, a sleep or a marker. [usual] are words that were used before. A new entry has no [onRemove]. */
@Composable
fun LogScreen(
    summary: Summary,
    opened: LogEntry,
    onSave: (LogEntry) -> Unit,
    onBack: () -> Unit,
    usual: List<String> = emptyList(),
    onRemove: (() -> Unit)? = null,
) {
    var startS by rememberSaveable { mutableDoubleStateOf(opened.timing.startS) }
    var lengthS by rememberSaveable { mutableStateOf(opened.timing.lengthS) }
    var text by rememberSaveable { mutableStateOf(opened.text) }
    val save = { onSave(LogEntry(opened.kind, Timing(startS, lengthS), text)) }
    Page(stringResource(opened.kind.nameRes), onBack, { MainButton(R.string.log_save, save) }) {
        if (opened.kind == LogKind.DOSE) {
            Field(R.string.log_medicine, text, limits().titleChars) { text = it }
            if (usual.isNotEmpty()) Chips(usual, text, { text = it }) { it }
        }
        if (opened.kind == LogKind.MARKER) Field(R.string.label_name, text, limits().titleChars) { text = it }
        if (opened.kind == LogKind.DOSE || opened.kind == LogKind.SLEEP) {
            Heading(stringResource(if (opened.kind == LogKind.SLEEP) R.string.log_asleep else R.string.diary_when))
            MomentFields(summary, startS, summary.timesForLog()) { startS = it }
        }
        if (opened.kind == LogKind.SLEEP) Waking(summary, startS, lengthS ?: 0.0) { lengthS = it }
        if (onRemove != null) QuietButton(R.string.log_remove, onRemove, Glyph.BIN)
    }
}

/** A dose may be taken after a check, but not in the future. */
private fun Summary.timesForLog(): ClosedFloatingPointRange<Double> {
    val nowS = startedUnixMs?.let { (System.currentTimeMillis() - it) / MS_PER_S } ?: durationS
    return earliestLogS..maxOf(durationS, minOf(nowS, latestLogS))
}

@Composable
private fun Waking(summary: Summary, startS: Double, lengthS: Double, onChange: (lengthS: Double) -> Unit) {
    val context = LocalContext.current
    val asleep = summary.localTime(startS)
    val awake = summary.localTime(startS + lengthS)
    Heading(stringResource(R.string.log_slept, lengthOf(lengthS)))
    if (asleep == null || awake == null) return Chips(SLEEP_LENGTHS_S, lengthS, onChange) { lengthOf(it) }
    Card {
        ValueEntry(R.string.log_awake, timeOfDay(awake.toLocalTime())) {
            context.pickTime(awake.toLocalTime()) { onChange(asleep.secondsUntil(asleep.with(it)).mod(DAY_S)) }
        }
    }
}
