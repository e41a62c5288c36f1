package org.leadline.app.feature.diary

import android.os.SystemClock
import androidx.compose.foundation.relocation.BringIntoViewRequester
import androidx.compose.foundation.relocation.bringIntoViewRequester
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableDoubleStateOf
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.runtime.withFrameNanos
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.Role
import org.leadline.app.R
import org.leadline.app.findings.EmergencyButton
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Chips
import org.leadline.app.parts.Field
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.Question
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SaveOnLeaving
import org.leadline.app.parts.Tile
import org.leadline.app.parts.Tiles
import org.leadline.app.parts.Tone
import org.leadline.app.parts.askingFirst
import org.leadline.app.words.CHECK_S
import org.leadline.app.words.lengthOf
import org.leadline.app.words.moment
import org.leadline.app.words.nameRes
import org.leadline.core.Activity
import org.leadline.core.Diary
import org.leadline.core.Feeling
import org.leadline.core.Summary
import org.leadline.core.Symptom
import org.leadline.core.isEmergency
import org.leadline.core.limits
import java.io.Serializable

/** The second half of an unsteady tap on "Mark symptom" lands on this page, and must not write in the diary. */
private const val SETTLE_MS = 400L

private val LENGTHS_S = listOf(null, 10.0, 60.0, 300.0, 900.0, 3600.0, 10_800.0)

/** A symptom as it stands on the page. With no [startS], it stays where it was marked. */
data class SymptomDraft(
    val feelings: List<Feeling> = emptyList(),
    val chestIsTight: Boolean = false,
    val activity: Activity? = null,
    val note: String = "",
    val startS: Double? = null,
    val lengthS: Double? = null,
) : Serializable {
    constructor(symptom: Symptom) : this(
        symptom.diary.feelings,
        symptom.diary.chestIsTight,
        symptom.diary.activity,
        symptom.diary.note,
        symptom.timeS,
        symptom.lengthS,
    )

    val diary: Diary get() = Diary(feelings, activity, note, chestIsTight)

    private companion object {
        const val serialVersionUID = 1L
    }
}

/**
 * One symptom. It has no Save button to forget: leaving stores it. [markedS] is the time of a mark that is stored
 * already, once that is known. A new entry has no [onRemove].
 */
@Composable
fun SymptomScreen(
    summary: Summary,
    opened: SymptomDraft,
    onSave: (SymptomDraft) -> Unit,
    onDone: () -> Unit,
    markedS: Double? = null,
    onRemove: (() -> Unit)? = null,
) {
    var draft by rememberSaveable { mutableStateOf(opened) }
    var saved by rememberSaveable { mutableStateOf(opened) }
    val openedAtMs = remember { SystemClock.uptimeMillis() }
    val choose = { chosen: SymptomDraft -> if (SystemClock.uptimeMillis() - openedAtMs >= SETTLE_MS) draft = chosen }
    var removed by remember { mutableStateOf(false) }
    SaveOnLeaving(draft, saved) {
        saved = it
        if (!removed) onSave(it)
    }
    val askToRemove = askingFirst(Question.UNMARK) {
        removed = true
        onRemove?.invoke()
        onDone()
    }
    val startS = draft.startS ?: markedS
    Page(stringResource(R.string.diary_title), onDone, { MainButton(R.string.done, onDone) }) {
        if (onRemove != null) {
            Banner(
                stringResource(R.string.diary_marked, startS?.let { summary.moment(it) } ?: "…"),
                text = stringResource(R.string.diary_text),
                tone = Tone.PLAIN,
                glyph = Glyph.FLAG,
            )
        }
        Feelings(draft, choose)
        if (isEmergency(draft.diary)) EmergencyLine()
        if (summary.plannedS == CHECK_S) {
            Caption(stringResource(R.string.diary_in_check))
        } else if (startS != null) {
            Heading(stringResource(R.string.diary_when))
            MomentFields(summary, startS, 0.0..summary.durationS) { draft = draft.copy(startS = it) }
            Heading(stringResource(R.string.diary_length))
            Chips(LENGTHS_S, draft.lengthS, { choose(draft.copy(lengthS = it)) }) { lengthS ->
                lengthS?.let { lengthOf(it) } ?: stringResource(R.string.not_given)
            }
        }
        Heading(stringResource(R.string.diary_activity))
        Tiles(Activity.entries, across = 2) { activity, modifier ->
            val chosen = activity == draft.activity
            Tile(stringResource(activity.nameRes), chosen, Role.RadioButton, modifier) {
                choose(draft.copy(activity = activity.takeUnless { chosen }))
            }
        }
        Field(R.string.diary_note, draft.note, limits().noteChars, lines = 3) { draft = draft.copy(note = it) }
        if (onRemove != null) QuietButton(R.string.diary_remove, askToRemove, Glyph.BIN)
    }
}

/** Comes before a new entry in a long recording, so that no symptom gets a time that nobody gave. */
@Composable
fun SymptomTimeScreen(summary: Summary, onChosen: (startS: Double) -> Unit, onBack: () -> Unit) {
    var startS by rememberSaveable { mutableDoubleStateOf(summary.durationS) }
    Page(stringResource(R.string.diary_when), onBack, { MainButton(R.string.diary_then, { onChosen(startS) }) }) {
        Text(stringResource(R.string.diary_when_text))
        MomentFields(summary, startS, 0.0..summary.durationS) { startS = it }
    }
}

@Composable
private fun Feelings(draft: SymptomDraft, onChange: (SymptomDraft) -> Unit) {
    // Null stands for a tight chest, which is offered beside pain in it.
    val choices = Feeling.entries.flatMap { if (it == Feeling.CHEST_PAIN) listOf(it, null) else listOf(it) }
    Heading(stringResource(R.string.diary_feelings))
    Tiles(choices, across = 2) { feeling, modifier ->
        val felt = if (feeling == null) draft.chestIsTight else feeling in draft.feelings
        Tile(stringResource(feeling?.nameRes ?: R.string.feeling_chest_tightness), felt, Role.Checkbox, modifier) {
            onChange(
                when {
                    feeling == null -> draft.copy(chestIsTight = !felt)
                    felt -> draft.copy(feelings = draft.feelings - feeling)
                    else -> draft.copy(feelings = draft.feelings + feeling)
                },
            )
        }
    }
    if (draft.chestIsTight && !isEmergency(draft.diary)) Caption(stringResource(R.string.diary_tightness_text))
}

@Composable
private fun EmergencyLine() {
    val place = remember { BringIntoViewRequester() }
    LaunchedEffect(Unit) {
        withFrameNanos {} // It has no place before it is laid out.
        place.bringIntoView()
    }
    Banner(
        stringResource(R.string.diary_emergency),
        Modifier.bringIntoViewRequester(place),
        tone = Tone.URGENT,
    ) { EmergencyButton() }
    Caption(stringResource(R.string.diary_emergency_text))
}
