package org.leadline.app.feature.live

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.foundation.layout.padding
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.findings.CallToAct
import org.leadline.app.findings.Caveats
import org.leadline.app.findings.ResultPanel
import org.leadline.app.findings.Unfinished
import org.leadline.app.findings.outcomeOf
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.Tiles
import org.leadline.app.parts.ValueEntry
import org.leadline.app.station.Analysis
import org.leadline.app.whose.Whose
import org.leadline.app.whose.WhoseEntry
import org.leadline.app.words.nameResources
import org.leadline.core.LogKind
import org.leadline.core.Summary

/** The end of a whole check. [onFeltFine] notes that there was no symptom. */
@Composable
fun ResultScreen(
    summary: Summary,
    analysis: Analysis,
    onDone: () -> Unit,
    navigation: RecordingNavigation,
    whose: Whose = Whose(),
    onFeltFine: () -> Unit = {},
) {
    val findings = (analysis as? Analysis.Done)?.findings
    val isPressing = findings?.outcomeOf(summary)?.callToAct != null
    val send = { navigation.openSend(summary.path) }
    val actions: @Composable ColumnScope.() -> Unit = {
        if (isPressing) MainButton(R.string.send_title, send, glyph = Glyph.UP)
        if (isPressing) QuietButton(R.string.done, onDone) else MainButton(R.string.done, onDone)
    }
    Page(title = null, actions = actions) {
        if (findings != null) CallToAct(summary, findings)
        Caveats(summary, underWay = false)
        if (findings != null) {
            val question: @Composable () -> Unit = {
                // Known fibrillation changes the advice, so it must be plain whose result this is taken to be.
                if (whose.people.size > 1 || whose.person?.hasKnownAf == true) Card { WhoseEntry(whose) }
                HowItFelt(summary, navigation, onFeltFine)
            }
            ResultPanel(summary, findings, question) { atS -> navigation.openTrace(summary.path, atS) }
            if (!isPressing) SecondButton(stringResource(R.string.send_title), send, glyph = Glyph.UP)
        } else {
            Unfinished(analysis)
        }
        SecondButton(stringResource(R.string.ended_open), { navigation.openDetails(summary.path) })
        Caption(stringResource(R.string.ended_check))
    }
}

@Composable
private fun HowItFelt(summary: Summary, navigation: RecordingNavigation, onFeltFine: () -> Unit) {
    val symptom = summary.symptoms.firstOrNull()
    val describe = { navigation.openSymptom(summary.path, symptom?.sample) }
    val answer = when {
        symptom != null -> symptom.diary.nameResources().ifEmpty { listOf(R.string.diary_title) }
        summary.log.any { it.kind == LogKind.NO_SYMPTOMS } -> listOf(R.string.log_no_symptoms)
        else -> null
    }
    Card {
        if (answer != null) {
            ValueEntry(R.string.check_felt, answer.map { stringResource(it) }.joinToString(" · "), describe)
        } else {
            Column(Modifier.padding(16.dp, 12.dp, 16.dp), Arrangement.spacedBy(8.dp)) {
                Heading(stringResource(R.string.check_felt))
                Tiles(listOf(R.string.log_no_symptoms, R.string.check_felt_something), across = 2) { label, modifier ->
                    val choose = if (label == R.string.log_no_symptoms) onFeltFine else describe
                    SecondButton(stringResource(label), choose, modifier)
                }
            }
        }
        for (dose in summary.log.filter { it.kind == LogKind.DOSE }) {
            Caption("${stringResource(R.string.log_dose)} · ${dose.text}", Modifier.padding(horizontal = 16.dp))
        }
        Box(Modifier.padding(horizontal = 8.dp)) {
            QuietButton(R.string.diary_add_dose, { navigation.openNewDose(summary.path) }, Glyph.PLUS)
        }
    }
}
