package org.leadline.app.feature.live

import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.Popup
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.Tone
import org.leadline.app.whose.Whose
import org.leadline.app.whose.WhosePopup
import org.leadline.app.words.nameRes
import org.leadline.app.words.roughLengthOf
import org.leadline.app.words.shownName
import org.leadline.core.LogKind
import org.leadline.core.TimeOff

private val REASONS = mapOf(
    LogKind.OFF_FOR_SHOWER to R.string.off_shower,
    LogKind.OFF_FOR_ELECTRODES to R.string.off_electrodes,
    LogKind.OFF_FOR_BATTERY to R.string.off_battery,
    LogKind.OFF_FOR_OTHER to R.string.off_other,
)

/** Who is being measured. Someone who uses the app alone is never asked. */
@Composable
internal fun Wearer(wearer: Whose, mayChange: Boolean) {
    if (wearer.people.all { it == wearer.person }) return
    var asking by rememberSaveable { mutableStateOf(false) }
    val words = wearer.person?.let { stringResource(R.string.wearer, it.shownName()) }
    when {
        mayChange -> SecondButton(words ?: stringResource(R.string.wearer_question), {
            asking = true
        }, glyph = Glyph.PERSON)

        words != null -> Heading(words)
    }
    if (asking) WhosePopup(R.string.wearer_question, wearer, onClose = { asking = false })
}

@Composable
internal fun TakeOffButton(onTakeOff: (reason: LogKind) -> Unit) {
    var asking by rememberSaveable { mutableStateOf(false) }
    val close = { asking = false }
    QuietButton(R.string.off_title, { asking = true }, Glyph.DROP)
    if (!asking) return
    Popup(R.string.off_title, close, { Text(stringResource(R.string.off_text)) }) {
        for ((reason, label) in REASONS) {
            SecondButton(stringResource(label), {
                close()
                onTakeOff(reason)
            })
        }
        QuietButton(R.string.cancel, close)
    }
}

@Composable
internal fun TimeOffNote(timeOff: TimeOff, onPutOn: () -> Unit) {
    val text = stringResource(R.string.off_held, roughLengthOf(timeOff.leftS))
    Banner(stringResource(timeOff.reason.nameRes), text = text, tone = Tone.PLAIN, glyph = Glyph.PAUSE) {
        SecondButton(stringResource(R.string.off_end), onPutOn)
    }
}
