package org.leadline.app.feature.library

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.findings.RhythmAt
import org.leadline.app.findings.Several
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Entry
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.QuietButton
import org.leadline.app.station.Findings
import org.leadline.app.words.lengthOf
import org.leadline.app.words.moment
import org.leadline.app.words.nameRes
import org.leadline.app.words.nameResources
import org.leadline.core.LogEntry
import org.leadline.core.LogKind
import org.leadline.core.Summary
import org.leadline.core.Symptom
import org.leadline.core.Timing

/** The session notes the others. */
private val EDITABLE = setOf(LogKind.DOSE, LogKind.SLEEP, LogKind.NO_SYMPTOMS, LogKind.MARKER)

/** A recording's symptoms, doses, sleep and breaks in order of time, and the ways to add to them. */
@Composable
internal fun DiaryList(summary: Summary, findings: Findings?, navigation: DetailsNavigation) {
    val diary = navigation.diary
    val symptoms = summary.symptoms.map { it.timeS to it }
    val all = (symptoms + summary.log.map { it.timing.startS to it }).sortedBy { it.first }
    if (all.isEmpty() && summary.programme != null) return
    Heading(stringResource(R.string.details_diary))
    if (all.isEmpty()) Caption(stringResource(R.string.details_no_marks))
    // While it is worn, the latest entry is the one that is looked for.
    Several(if (summary.ended) all else all.reversed()) { (_, entry) ->
        Card {
            when (entry) {
                is Symptom -> {
                    Entry({ diary.openSymptom(entry.sample) }) { SymptomWords(summary, entry) }
                    if (findings != null) RhythmAt(summary, findings, entry, navigation.findings.openTrace)
                }

                is LogEntry -> LogRow(summary, entry, diary)
            }
        }
    }
    if (summary.programme != null) return
    FlowRow(horizontalArrangement = Arrangement.spacedBy(8.dp)) {
        QuietButton(R.string.diary_add_symptom, { diary.openSymptom(null) }, Glyph.PLUS)
        QuietButton(R.string.diary_add_dose, { diary.openLog(LogKind.DOSE, null) }, Glyph.PLUS)
        QuietButton(R.string.diary_add_sleep, { diary.openLog(LogKind.SLEEP, null) }, Glyph.PLUS)
    }
}

@Composable
private fun SymptomWords(summary: Summary, symptom: Symptom) {
    val said = symptom.diary.nameResources().map { stringResource(it) }
    val note = symptom.diary.note
    Time(summary, Timing(symptom.timeS, symptom.lengthS))
    if (said.isNotEmpty()) Text(said.joinToString(" · "))
    if (note.isNotBlank()) Caption(note)
    if (said.isEmpty() && note.isBlank()) Caption(stringResource(R.string.diary_blank))
}

@Composable
private fun LogRow(summary: Summary, entry: LogEntry, diary: DiaryNavigation) {
    val words: @Composable ColumnScope.() -> Unit = {
        Time(summary, entry.timing)
        Text(stringResource(entry.kind.nameRes))
        if (entry.text.isNotBlank()) Caption(entry.text)
    }
    if (entry.kind in EDITABLE) {
        Entry({ diary.openLog(entry.kind, entry.timing.startS) }, content = words)
    } else {
        Column(Modifier.padding(16.dp, 12.dp).semantics(mergeDescendants = true) {}, content = words)
    }
}

@Composable
private fun Time(summary: Summary, timing: Timing) {
    val parts = listOfNotNull(summary.moment(timing.startS), timing.lengthS?.let { lengthOf(it) })
    Text(parts.joinToString(" · "), style = MaterialTheme.typography.titleSmall)
}
