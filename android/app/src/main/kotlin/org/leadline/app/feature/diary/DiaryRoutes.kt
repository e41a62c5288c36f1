package org.leadline.app.feature.diary

import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.parts.Page
import org.leadline.app.station.Mark
import org.leadline.app.station.summary
import org.leadline.app.viewmodel.stationViewModel
import org.leadline.app.words.CHECK_S
import org.leadline.core.LogEntry
import org.leadline.core.LogKind
import org.leadline.core.Summary
import org.leadline.core.Timing
import java.util.UUID

private const val USUAL_SLEEP_S = 7 * 3600.0
private const val MOST_USUAL_DOSES = 4

/** With no [sample], it is a new entry. */
@Composable
fun SymptomRoute(path: String, sample: Long?, onBack: () -> Unit) {
    val viewModel = stationViewModel(::DiaryViewModel)
    val listing by viewModel.listing.collectAsStateWithLifecycle()
    val summary = listing?.summary(path) ?: return Page(title = null, onBack) {}
    val visit = rememberSaveable { UUID.randomUUID().toString() }
    val symptom = summary.symptoms.find { it.sample == sample }
    var chosenS by rememberSaveable { mutableStateOf<Double?>(null) }
    if (sample == null && summary.plannedS != CHECK_S && chosenS == null) {
        return SymptomTimeScreen(summary, onChosen = { chosenS = it }, onBack)
    }
    val opened = rememberSaveable {
        when {
            symptom != null -> SymptomDraft(symptom)

            // A new mark does not wait for the recording to be read again.
            sample != null -> SymptomDraft()

            summary.plannedS == CHECK_S -> SymptomDraft(startS = 0.0, lengthS = summary.durationS)

            else -> SymptomDraft(startS = chosenS)
        }
    }
    val save = { draft: SymptomDraft ->
        val timing = (draft.startS ?: symptom?.timeS)?.let { Timing(it, draft.lengthS) }
        viewModel.save(visit, path, sample, draft.diary, timing)
    }
    val remove = sample?.let { { viewModel.remove(visit, Mark(path, it)) } }
    SymptomScreen(summary, opened, save, onBack, symptom?.timeS, remove)
}

/** With no [startS], it is a new entry. */
@Composable
fun LogRoute(path: String, kind: LogKind, startS: Double?, onBack: () -> Unit) {
    val viewModel = stationViewModel(::DiaryViewModel)
    val listing by viewModel.listing.collectAsStateWithLifecycle()
    val summary = listing?.summary(path) ?: return Page(title = null, onBack) {}
    val stored = summary.log.find { it.timing.startS == startS }
    val usual = listing?.recordings.orEmpty().asSequence().filter { it.person == summary.person }
        .flatMap { it.log.asReversed() }.map { it.text }.filter { it.isNotBlank() }.distinct().take(MOST_USUAL_DOSES)
    val remove = startS?.let {
        {
            viewModel.removeNote(path, it)
            onBack()
        }
    }
    val save = { entry: LogEntry -> viewModel.note(path, entry, startS, onBack) }
    LogScreen(summary, stored ?: summary.newEntry(kind), save, onBack, usual.toList(), remove)
}

private fun Summary.newEntry(kind: LogKind): LogEntry = if (kind == LogKind.SLEEP) {
    LogEntry(kind, Timing(maxOf(durationS - USUAL_SLEEP_S, earliestLogS), USUAL_SLEEP_S))
} else {
    LogEntry(kind, Timing(durationS))
}
