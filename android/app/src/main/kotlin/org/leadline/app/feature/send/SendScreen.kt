package org.leadline.app.feature.send

import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.findings.Caveats
import org.leadline.app.parts.Card
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.Page
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.Toggle
import org.leadline.app.sending.PasswordChoice
import org.leadline.app.sending.SendButtons
import org.leadline.app.sending.isUsable
import org.leadline.app.sending.localParcel
import org.leadline.app.station.Purpose
import org.leadline.app.whose.UnprintableNote
import org.leadline.app.whose.Whose
import org.leadline.app.whose.WhoseEntry
import org.leadline.app.whose.WhosePopup
import org.leadline.app.words.headline
import org.leadline.app.words.lengthOf
import org.leadline.app.words.moment
import org.leadline.core.Format
import org.leadline.core.Parcel
import org.leadline.core.Review
import org.leadline.core.Summary
import java.io.Serializable

private val FORMATS = mapOf(
    Format.EDF to ("EDF+" to R.string.send_edf),
    Format.WFDB to ("WFDB" to R.string.send_wfdb),
    Format.CSV to ("CSV" to R.string.send_csv),
)

/** What goes with the report. */
private data class Extras(
    val everyBeat: Boolean = false,
    val recording: Boolean = false,
    val formats: Set<Format> = emptySet(),
) : Serializable {
    private companion object {
        const val serialVersionUID = 1L
    }
}

/** [unprintable] has the characters of the user's words that the report cannot show. */
@Composable
fun SendScreen(
    summary: Summary,
    review: Review,
    whose: Whose,
    onBack: () -> Unit,
    unprintable: String = "",
    underWay: Boolean = false,
    onSend: (Parcel, Purpose) -> Unit,
) {
    var named by rememberSaveable { mutableStateOf(true) }
    var extras by rememberSaveable { mutableStateOf(Extras()) }
    var password by rememberSaveable { mutableStateOf<String?>(null) }
    var waitingForName by rememberSaveable { mutableStateOf<Purpose?>(null) }
    val report = localParcel().copy(anonymous = !named, fullDisclosure = extras.everyBeat)
    val parcel = report.copy(formats = extras.formats.sorted(), withRecording = extras.recording, password = password)
    val hasName = !whose.person?.name.isNullOrBlank() || review.subject != null
    val send = { purpose: Purpose -> if (named && !hasName) waitingForName = purpose else onSend(parcel, purpose) }
    waitingForName?.let { purpose ->
        WhosePopup(R.string.whose_question, whose, onClose = { waitingForName = null }) {
            SecondButton(stringResource(R.string.send_nameless), {
                waitingForName = null
                onSend(parcel, purpose)
            })
        }
    }
    Page(stringResource(R.string.send_title), onBack, { SendButtons(isUsable(password), send) }) {
        Card {
            Column(Modifier.padding(16.dp, 12.dp, 16.dp).semantics(mergeDescendants = true) {}) {
                Text(summary.headline(), style = MaterialTheme.typography.titleMedium)
                Text("${summary.moment(withYear = true)} · ${lengthOf(review.durationS)}")
            }
            WhoseEntry(whose, unnamed = review.subject)
        }
        if (named) UnprintableNote(unprintable)
        Caveats(summary, underWay)
        Text(stringResource(R.string.send_text))
        Card {
            val text = if (named) R.string.send_named_text else R.string.send_anonymous_text
            Toggle(stringResource(R.string.send_named), stringResource(text), named) { named = it }
        }
        QuietButton(R.string.send_view, { onSend(report, Purpose.VIEW) }, Glyph.EYE)
        PasswordChoice(password) { password = it }
        Heading(stringResource(R.string.send_extras))
        Card { ExtrasChoice(summary, review, named, extras) { extras = it } }
    }
}

@Composable
private fun ExtrasChoice(summary: Summary, review: Review, named: Boolean, extras: Extras, onChange: (Extras) -> Unit) {
    val recordingText = stringResource(R.string.send_recording_text)
    Toggle(stringResource(R.string.send_recording), recordingText, extras.recording && named, enabled = named) {
        onChange(extras.copy(recording = it))
    }
    if (review.heart != null && review.hasTrace && !review.isOneStrip) {
        Toggle(stringResource(R.string.send_whole), stringResource(R.string.send_whole_text), extras.everyBeat) {
            onChange(extras.copy(everyBeat = it))
        }
    }
    // A strap's intervals can be exported, but an imported list of them cannot.
    if (!review.hasTrace && summary.isImported) return
    for ((format, words) in FORMATS) {
        Toggle(words.first, stringResource(words.second), format in extras.formats) {
            onChange(extras.copy(formats = if (it) extras.formats + format else extras.formats - format))
        }
    }
}
