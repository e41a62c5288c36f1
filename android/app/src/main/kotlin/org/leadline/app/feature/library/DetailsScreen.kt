package org.leadline.app.feature.library

import android.text.format.Formatter
import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.findings.CallToAct
import org.leadline.app.findings.Caveats
import org.leadline.app.findings.LengthFacts
import org.leadline.app.findings.Overview
import org.leadline.app.findings.Unfinished
import org.leadline.app.parts.Card
import org.leadline.app.parts.Fact
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Field
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.Popup
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SaveOnLeaving
import org.leadline.app.parts.SecondButton
import org.leadline.app.sending.SendButtons
import org.leadline.app.station.Analysis
import org.leadline.app.station.Findings
import org.leadline.app.station.Purpose
import org.leadline.app.whose.Whose
import org.leadline.app.whose.WhoseEntry
import org.leadline.app.words.headline
import org.leadline.app.words.moment
import org.leadline.app.words.nameRes
import org.leadline.core.Summary
import org.leadline.core.limits

/** Of a recording that is [underWay], it shows what there is so far, and the diary first. */
@Composable
fun DetailsScreen(
    summary: Summary,
    analysis: Analysis,
    navigation: DetailsNavigation,
    whose: Whose = Whose(),
    underWay: Boolean = false,
    onExport: (Findings, Purpose) -> Unit = { _, _ -> },
    onDelete: () -> Unit,
) {
    val findings = (analysis as? Analysis.Done)?.findings
    val send: @Composable ColumnScope.() -> Unit = {
        MainButton(R.string.send_title, navigation.openSend, glyph = Glyph.UP)
        if (findings?.review?.measures != null) ExportButton { onExport(findings, it) }
    }
    // The top bar does not scroll, so a long name goes in full below it.
    val isLong = summary.title.length > 24
    val title = if (isLong) stringResource(summary.signal.nameRes) else summary.headline()
    Page(title, navigation.back, send.takeIf { findings != null }) {
        if (isLong) Heading(summary.title)
        if (findings != null) CallToAct(summary, findings)
        Caveats(summary, underWay)
        if (underWay) {
            DiaryList(summary, findings, navigation)
            Heading(stringResource(R.string.details_so_far))
        }
        if (findings != null) Overview(summary, findings, navigation.findings) else Unfinished(analysis)
        if (!underWay) DiaryList(summary, findings, navigation)
        Heading(stringResource(R.string.details_about))
        if (whose.people.isNotEmpty()) Card { WhoseEntry(whose) }
        Facts {
            Fact(R.string.fact_signal, stringResource(summary.signal.nameRes))
            Fact(R.string.fact_started, summary.moment(withYear = true))
            if (underWay) {
                Fact(R.string.fact_length, stringResource(R.string.list_under_way))
            } else {
                LengthFacts(summary.durationS, summary.missingS)
                Fact(R.string.fact_size, Formatter.formatShortFileSize(LocalContext.current, summary.bytes))
            }
        }
        if (summary.notes.isNotBlank()) Text(summary.notes)
        SecondButton(stringResource(R.string.label_title), navigation.openLabel, glyph = Glyph.PEN)
        if (!underWay) QuietButton(R.string.delete, onDelete, Glyph.BIN)
    }
}

@Composable
private fun ExportButton(onExport: (Purpose) -> Unit) {
    var asking by rememberSaveable { mutableStateOf(false) }
    val close = { asking = false }
    QuietButton(R.string.export_title, { asking = true }, Glyph.DOWN)
    if (!asking) return
    Popup(R.string.export_title, close, { Text(stringResource(R.string.export_text)) }) {
        SendButtons(enabled = true) { purpose ->
            close()
            onExport(purpose)
        }
        QuietButton(R.string.cancel, close)
    }
}

@Composable
fun LabelScreen(summary: Summary, onDone: () -> Unit, onSave: (title: String, notes: String) -> Unit) {
    var title by rememberSaveable { mutableStateOf(summary.title) }
    var notes by rememberSaveable { mutableStateOf(summary.notes) }
    SaveOnLeaving(title to notes, summary.title to summary.notes) { onSave(it.first, it.second) }
    Page(stringResource(R.string.label_title), onDone, { MainButton(R.string.done, onDone) }) {
        Field(R.string.label_name, title, limits().titleChars) { title = it }
        Field(R.string.label_notes, notes, limits().noteChars, lines = 5) { notes = it }
    }
}
