package org.leadline.app.feature.programme

import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.bluetooth.risks
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Chips
import org.leadline.app.parts.Fact
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Field
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.NumberField
import org.leadline.app.parts.Page
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.Toggle
import org.leadline.app.parts.numberIn
import org.leadline.app.words.lengthOf
import org.leadline.core.Cue
import org.leadline.core.Programme
import org.leadline.core.Signal
import org.leadline.core.limits
import org.leadline.core.programmeLengthS
import java.io.Serializable

private const val MINUTE_S = 60
private const val MOST_CUES = 8
private const val MOST_MARKERS = 6
private const val LONG_S = 1800.0
private val MINUTES = 1..20_160
private val CUE_LENGTHS = 1..600
private val ROUNDS = 1..100
private val BETWEEN_NAMES = Regex("[,，、;；]")

/** A cue's name, and its length as it was typed. */
private typealias TypedCue = Pair<String, String>

private data class Draft(
    val isTimed: Boolean,
    val minutes: String,
    val cues: List<TypedCue>,
    val unitS: Int,
    val rounds: String,
    val markers: String,
    val signals: Signals,
) : Serializable {
    val lengthS: Double? get() = minutes.numberIn(MINUTES)?.takeUnless { isTimed }?.times(MINUTE_S.toDouble())

    /** Null while something is amiss in it. */
    fun programme(): Programme? {
        val names = markers.split(BETWEEN_NAMES).map { it.trim() }.filter { it.isNotEmpty() }.distinct()
        val untimed =
            Programme(markers = names.take(MOST_MARKERS), sound = signals.sound, vibration = signals.vibration)
        if (!isTimed) return untimed.takeIf { minutes.isBlank() || lengthS != null }
        val timed = cues.mapNotNull { (name, length) ->
            length.numberIn(CUE_LENGTHS)?.takeIf { name.isNotBlank() }?.let { Cue(name, it * unitS.toDouble()) }
        }
        return rounds.numberIn(ROUNDS)?.takeIf {
            timed.size == cues.size
        }?.let { untimed.copy(cues = timed, rounds = it) }
    }

    private companion object {
        private const val serialVersionUID = 1L
    }
}

/** As the [last] experiment was, or else the one that is usual for the signal. */
@Composable
private fun firstDraft(signal: Signal, last: Programme?): Draft {
    val usual = when (signal) {
        Signal.EGG -> listOf(R.string.cue_before_meal to 30, R.string.cue_meal to 10, R.string.cue_after_meal to 30)
        Signal.EEG -> listOf(R.string.cue_eyes_open to 1, R.string.cue_eyes_closed to 1)
        else -> listOf(R.string.coach_rest to 1, R.string.cue_work to 1)
    }.map { (name, minutes) -> Cue(stringResource(name), minutes * MINUTE_S.toDouble()) }
    val cues = last?.cues.orEmpty().ifEmpty { usual }
    val unitS = if (cues.all { it.lengthS.toInt() % MINUTE_S == 0 }) MINUTE_S else 1
    return Draft(
        isTimed = last?.cues?.isNotEmpty() == true,
        minutes = if (signal == Signal.EGG) "30" else "5",
        cues = cues.map { it.name to "${it.lengthS.toInt() / unitS}" },
        unitS = unitS,
        rounds = "${last?.rounds ?: 1}",
        markers = last?.markers.orEmpty().joinToString(),
        signals = Signals(last),
    )
}

/** Sets up a recording of an EMG, an EEG or an EGG. [risks] are shown for a long one. */
@Composable
fun ExperimentScreen(
    signal: Signal,
    last: Programme?,
    onBack: () -> Unit,
    risks: @Composable () -> Unit = {},
    onStart: (Programme, lengthS: Double?) -> Unit,
) {
    val first = firstDraft(signal, last)
    var draft by rememberSaveable { mutableStateOf(first) }
    val programme = draft.programme()
    val lengthS = draft.lengthS ?: programme?.let(::programmeLengthS)
    val start: @Composable ColumnScope.() -> Unit = {
        MainButton(
            R.string.prepare_start,
            { programme?.let { onStart(it, draft.lengthS) } },
            enabled =
            programme != null,
        )
    }
    Page(stringResource(R.string.prepare_title), onBack, start) {
        Card {
            Toggle(stringResource(R.string.cue_timed), stringResource(R.string.cue_timed_text), draft.isTimed) {
                draft = draft.copy(isTimed = it)
            }
        }
        if (draft.isTimed) {
            CueFields(draft) { draft = it }
            lengthS?.let { Facts { Fact(R.string.fact_length, lengthOf(it)) } }
        } else {
            NumberField(R.string.experiment_minutes, draft.minutes, MINUTES, mayBeEmpty = true) {
                draft = draft.copy(minutes = it)
            }
            Caption(stringResource(R.string.experiment_minutes_text))
        }
        Field(R.string.experiment_markers, draft.markers, limits().titleChars) { draft = draft.copy(markers = it) }
        Caption(stringResource(R.string.experiment_markers_text, MOST_MARKERS))
        SignalToggles(draft.signals) { draft = draft.copy(signals = it) }
        if (programme != null && (lengthS == null || lengthS >= LONG_S)) risks()
    }
}

@Composable
private fun CueFields(draft: Draft, onChange: (Draft) -> Unit) {
    val unitName = { unitS: Int -> if (unitS == 1) R.string.cue_seconds else R.string.cue_minutes }
    Chips(listOf(MINUTE_S, 1), draft.unitS, { onChange(draft.copy(unitS = it)) }) { stringResource(unitName(it)) }
    for ((index, cue) in draft.cues.withIndex()) {
        val change = { fresh: TypedCue? ->
            onChange(draft.copy(cues = draft.cues.mapIndexedNotNull { at, old -> if (at == index) fresh else old }))
        }
        Facts {
            Field(R.string.cue_name, cue.first, limits().titleChars) { change(cue.copy(first = it)) }
            NumberField(unitName(draft.unitS), cue.second, CUE_LENGTHS) { change(cue.copy(second = it)) }
            if (draft.cues.size > 2) QuietButton(R.string.cue_remove, { change(null) }, Glyph.BIN)
        }
    }
    if (draft.cues.size < MOST_CUES) {
        val add = { onChange(draft.copy(cues = draft.cues + ("" to draft.cues.last().second))) }
        QuietButton(R.string.cue_add, add, Glyph.PLUS)
    }
    NumberField(R.string.cue_rounds, draft.rounds, ROUNDS) { onChange(draft.copy(rounds = it)) }
}
