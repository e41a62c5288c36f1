package org.leadline.app.whose

import androidx.annotation.StringRes
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.selection.selectableGroup
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Field
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Option
import org.leadline.app.parts.Popup
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.ValueEntry
import org.leadline.app.words.shownName
import org.leadline.core.limits

/** A row that says whose a recording is, and lets that be changed. [unnamed] stands in if it is nobody's. */
@Composable
fun WhoseEntry(whose: Whose, unnamed: String? = null) {
    var asking by rememberSaveable { mutableStateOf(false) }
    val name = whose.person?.shownName() ?: unnamed ?: stringResource(R.string.whose_nobody)
    ValueEntry(R.string.whose_label, name) { asking = true }
    if (asking) WhosePopup(R.string.whose_question, whose, onClose = { asking = false })
}

/** [otherwise] is a last answer, in the place of the usual "nobody". */
@Composable
fun WhosePopup(@StringRes title: Int, whose: Whose, onClose: () -> Unit, otherwise: (@Composable () -> Unit)? = null) {
    var typed by rememberSaveable { mutableStateOf("") }
    val choose = { id: String? ->
        whose.choose(id)
        onClose()
    }
    val name = { given: String, fromNowOn: Boolean ->
        whose.name(given, fromNowOn)
        onClose()
    }
    val choices: @Composable () -> Unit = {
        Column(Modifier.selectableGroup()) {
            for (person in whose.people) Option(person.shownName(), person == whose.person) { choose(person.id) }
            if (whose.suggestion.isNotBlank()) {
                Option(whose.suggestion, selected = false) { name(whose.suggestion, false) }
            }
        }
        val label = if (whose.people.isEmpty()) R.string.person_name else R.string.whose_other
        Field(label, typed, limits().titleChars) { typed = it }
    }
    Popup(title, onClose, choices) {
        val canName = typed.isNotBlank()
        if (whose.people.isEmpty()) {
            // A carer's next check may be somebody else's.
            MainButton(R.string.whose_from_now_on, { name(typed, true) }, enabled = canName)
            SecondButton(stringResource(R.string.whose_only_this), { name(typed, false) }, enabled = canName)
        } else {
            MainButton(R.string.whose_use_name, { name(typed, false) }, enabled = canName)
        }
        when {
            otherwise != null -> otherwise()
            whose.person != null -> QuietButton(R.string.whose_clear, { choose(null) })
        }
        QuietButton(R.string.cancel, onClose)
    }
}

@Composable
fun UnprintableNote(characters: String) {
    if (characters.isEmpty()) return
    Banner(stringResource(R.string.unprintable, characters), text = stringResource(R.string.unprintable_text))
}
