package org.leadline.app.feature.send

import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.text.KeyboardOptions
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.OutlinedTextField
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.key
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.text.input.KeyboardType
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Popup
import org.leadline.app.parts.ProgressBar
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.TechnicalDetails
import org.leadline.app.sending.PasswordField
import org.leadline.app.station.Transfer
import org.leadline.app.words.nameRes
import org.leadline.app.words.words
import org.leadline.core.Answer
import org.leadline.core.Asking
import org.leadline.core.Lacks
import org.leadline.core.Signal
import org.leadline.core.Taken

private val UNITS = listOf("mV", "µV", "V")

/** A card with a week's files in the wrong format must not make a popup without end. */
private const val MOST_REFUSALS = 20

@Composable
fun TransferPopup(transfer: Transfer, onClose: () -> Unit) {
    val done: @Composable () -> Unit = { MainButton(R.string.done, onClose) }
    when (transfer) {
        is Transfer.Working -> Popup(R.string.transfer_working, {}, { ProgressBar(transfer.progress.share) }) {
            transfer.progress.cancel?.let { SecondButton(stringResource(R.string.cancel), it) }
        }

        Transfer.Saved -> Popup(R.string.transfer_saved, onClose, {
            Text(stringResource(R.string.transfer_saved_text))
        }, done)

        is Transfer.Asks -> key(transfer.asking) { FileQuestion(transfer.asking, transfer.answer) }

        is Transfer.AsksPassword -> PasswordQuestion(transfer)

        is Transfer.Opened -> Popup(R.string.opened_title, onClose, { Tally(transfer.taken) }, done)

        is Transfer.Packed -> Unit
    }
}

@Composable
private fun Tally(taken: Taken) {
    Text(stringResource(R.string.opened_added, taken.added.size))
    if (taken.known.isNotEmpty()) Text(stringResource(R.string.opened_known, taken.known.size))
    if (taken.lacking > 0) Banner(stringResource(R.string.opened_lacking, taken.lacking))
    if (taken.refused.isNotEmpty()) Text(stringResource(R.string.opened_refused, taken.refused.size))
    for ((name, fault) in taken.refused.take(MOST_REFUSALS)) {
        Banner(name, text = stringResource(fault.words)) { TechnicalDetails(fault.detail) }
    }
}

@Composable
private fun PasswordQuestion(asking: Transfer.AsksPassword) {
    var typed by remember(asking) { mutableStateOf("") }
    val body: @Composable () -> Unit = {
        Caption(asking.name)
        if (asking.wasWrong) Banner(stringResource(R.string.password_wrong))
        PasswordField(typed) { typed = it }
    }
    Popup(R.string.password_asked, { asking.answer(null) }, body) {
        MainButton(R.string.mend_continue, { asking.answer(typed) }, enabled = typed.isNotEmpty())
        QuietButton(R.string.ask_skip, { asking.answer(null) })
    }
}

/** Leadline never guesses what a file does not say. */
@Composable
private fun FileQuestion(asking: Asking, onAnswer: (Answer) -> Unit) {
    val intervals = stringResource(R.string.ask_intervals) to Answer.Intervals
    val (title, answers) = when (asking.lacks) {
        Lacks.RATE -> R.string.ask_rate to listOf(intervals)

        Lacks.SIGNAL ->
            R.string.ask_signal to
                Signal.entries.map { stringResource(it.nameRes) to Answer.Measured(it) } + intervals

        Lacks.CHANNEL -> R.string.ask_channel to asking.channels.mapIndexed { at, name -> name to Answer.Channel(at) }

        Lacks.UNIT ->
            R.string.ask_unit to
                UNITS.map { it to Answer.Scale(it) } + (stringResource(R.string.ask_unknown) to Answer.Scale(null))
    }
    Popup(title, { onAnswer(Answer.Skip) }, { Caption(stringResource(R.string.ask_text, asking.name)) }) {
        if (asking.lacks == Lacks.RATE) RateField { onAnswer(Answer.Rate(it)) }
        for ((label, answer) in answers) SecondButton(label, { onAnswer(answer) })
        QuietButton(R.string.ask_skip, { onAnswer(Answer.Skip) })
    }
}

@Composable
private fun RateField(onRate: (Double) -> Unit) {
    var typed by rememberSaveable { mutableStateOf("") }
    val hz = typed.trim().replace(',', '.').toDoubleOrNull()?.takeIf { it > 0 && it.isFinite() }
    OutlinedTextField(
        typed,
        { typed = it },
        Modifier.fillMaxWidth(),
        label = { Text(stringResource(R.string.ask_rate_field)) },
        keyboardOptions = KeyboardOptions(keyboardType = KeyboardType.Decimal),
        singleLine = true,
        shape = MaterialTheme.shapes.large,
    )
    MainButton(R.string.mend_continue, { hz?.let(onRate) }, enabled = hz != null)
}
