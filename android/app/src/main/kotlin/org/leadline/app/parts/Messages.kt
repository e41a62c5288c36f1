package org.leadline.app.parts

import androidx.annotation.StringRes
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.layout.size
import androidx.compose.foundation.layout.widthIn
import androidx.compose.foundation.rememberScrollState
import androidx.compose.foundation.shape.CircleShape
import androidx.compose.foundation.verticalScroll
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Surface
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.LiveRegionMode
import androidx.compose.ui.semantics.heading
import androidx.compose.ui.semantics.liveRegion
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.text.style.LineBreak
import androidx.compose.ui.text.style.TextAlign
import androidx.compose.ui.unit.dp
import androidx.compose.ui.window.Dialog
import androidx.compose.ui.window.DialogProperties
import org.leadline.app.R

enum class Tone { PLAIN, ATTENTION, URGENT }

/** A note that TalkBack reads out when it appears. */
@Composable
fun Banner(
    title: String,
    modifier: Modifier = Modifier,
    text: String? = null,
    tone: Tone = Tone.ATTENTION,
    glyph: Glyph = if (tone == Tone.PLAIN) Glyph.INFO else Glyph.ALERT,
    action: (@Composable () -> Unit)? = null,
) {
    val color = when (tone) {
        Tone.PLAIN -> MaterialTheme.colorScheme.surfaceContainerHigh
        Tone.ATTENTION -> MaterialTheme.colorScheme.tertiaryContainer
        Tone.URGENT -> MaterialTheme.colorScheme.errorContainer
    }
    Surface(modifier.fillMaxWidth(), MaterialTheme.shapes.large, color) {
        Column(Modifier.padding(14.dp, 12.dp), Arrangement.spacedBy(10.dp)) {
            Row(Modifier.announced(), Arrangement.spacedBy(12.dp)) {
                if (!isLargeType()) Symbol(glyph)
                Column {
                    Text(title, style = MaterialTheme.typography.titleSmall)
                    if (text != null) Text(text, style = MaterialTheme.typography.bodyMedium)
                }
            }
            action?.invoke()
        }
    }
}

fun Modifier.announced(): Modifier = semantics(mergeDescendants = true) { liveRegion = LiveRegionMode.Polite }

/** The one thing that a screen has to say, under a [picture]. */
@Composable
fun Statement(title: String, text: String, picture: @Composable () -> Unit) {
    Column(Modifier.fillMaxWidth().announced(), Arrangement.spacedBy(12.dp), Alignment.CenterHorizontally) {
        picture()
        val style = MaterialTheme.typography.headlineSmall.copy(lineBreak = LineBreak.Heading)
        Text(title, Modifier.semantics { heading() }, textAlign = TextAlign.Center, style = style)
        Text(text, color = MaterialTheme.colorScheme.onSurfaceVariant, textAlign = TextAlign.Center)
    }
}

@Composable
fun Emblem(glyph: Glyph, tone: Tone = Tone.PLAIN) {
    if (isShort() || isLargeType()) return
    val color = with(MaterialTheme.colorScheme) { if (tone == Tone.PLAIN) primaryContainer else tertiaryContainer }
    Surface(shape = CircleShape, color = color) { Symbol(glyph, Modifier.padding(22.dp).size(44.dp)) }
}

/** One point of a short list. */
@Composable
fun Point(glyph: Glyph, @StringRes text: Int, @StringRes title: Int? = null) {
    Row(Modifier.semantics(mergeDescendants = true) {}, Arrangement.spacedBy(16.dp)) {
        if (!isLargeType()) Symbol(glyph, Modifier.size(28.dp), MaterialTheme.colorScheme.primary)
        Column {
            if (title != null) Text(stringResource(title), style = MaterialTheme.typography.titleMedium)
            val color = with(MaterialTheme.colorScheme) { if (title == null) onSurface else onSurfaceVariant }
            Text(stringResource(text), color = color)
        }
    }
}

/** What is asked before a step that cannot be taken back. */
enum class Question(val title: Int, val text: Int, val yes: Int, val no: Int = R.string.cancel) {
    STOP(R.string.stop_question, R.string.stop_question_text, R.string.stop_confirm, R.string.stop_decline),
    FORGET(R.string.forget_question, R.string.forget_question_text, R.string.forget_confirm),
    ERASE(R.string.erase_question, R.string.erase_question_text, R.string.erase_confirm),
    CLEAR(R.string.card_delete_question, R.string.card_delete_kept, R.string.card_delete_confirm),
    CLEAR_ONLY_COPY(R.string.card_delete_question, R.string.card_delete_lost, R.string.card_delete_confirm),
    UNMARK(R.string.diary_remove_question, R.string.diary_remove_text, R.string.diary_remove_confirm),
    CLAIM(R.string.trends_claim_question, R.string.trends_claim_text, R.string.trends_claim_confirm),
    REMOVE_PERSON(R.string.person_remove_question, R.string.person_remove_text, R.string.diary_remove_confirm),
}

/** Gives a function that puts [question], and calls [onYes] if that is the answer. */
@Composable
fun askingFirst(question: Question, onYes: () -> Unit): () -> Unit {
    var asking by rememberSaveable { mutableStateOf(false) }
    val close = { asking = false }
    if (asking) {
        Popup(question.title, close, { Text(stringResource(question.text)) }) {
            SecondButton(stringResource(question.yes), {
                close()
                onYes()
            })
            MainButton(question.no, close)
        }
    }
    return { asking = true }
}

/** All of it scrolls, so that large type never pushes an answer out of reach. */
@Composable
fun Popup(@StringRes title: Int, onDismiss: () -> Unit, body: @Composable () -> Unit, answers: @Composable () -> Unit) {
    Dialog(onDismiss, DialogProperties(usePlatformDefaultWidth = false)) {
        val modifier = Modifier.padding(16.dp).widthIn(max = 440.dp)
        Surface(modifier, MaterialTheme.shapes.extraLarge, MaterialTheme.colorScheme.surfaceBright) {
            Column(Modifier.verticalScroll(rememberScrollState()).padding(24.dp), Arrangement.spacedBy(12.dp)) {
                Heading(stringResource(title), MaterialTheme.typography.titleLarge)
                body()
                answers()
            }
        }
    }
}
