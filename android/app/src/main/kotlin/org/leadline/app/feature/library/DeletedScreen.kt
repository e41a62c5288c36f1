package org.leadline.app.feature.library

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.key
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.pluralStringResource
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.semantics
import org.leadline.app.R
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Page
import org.leadline.app.parts.Question
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.askingFirst
import org.leadline.core.Listing
import org.leadline.core.limits

/** [deleted] is null until it has been read. */
@Composable
fun DeletedScreen(deleted: Listing?, onBack: () -> Unit, onRestore: (String) -> Unit, onErase: (String) -> Unit) {
    Page(stringResource(R.string.deleted_title), onBack) {
        val days = limits().keepDeletedDays
        Caption(pluralStringResource(R.plurals.deleted_text, days, days))
        val (recordings, unreadable) = deleted ?: return@Page
        if (recordings.isEmpty() && unreadable.isEmpty()) Text(stringResource(R.string.deleted_empty))
        for (summary in recordings) {
            key(summary.path) {
                Facts {
                    Column(Modifier.semantics(mergeDescendants = true) {}) { RecordingRow(summary) }
                    Fate(summary.path, onRestore, onErase)
                }
            }
        }
        for (file in unreadable) key(file.path) { UnreadableNote(file) { Fate(file.path, onRestore, onErase) } }
    }
}

@Composable
private fun Fate(path: String, onRestore: (String) -> Unit, onErase: (String) -> Unit) {
    val askToErase = askingFirst(Question.ERASE) { onErase(path) }
    FlowRow(Modifier.fillMaxWidth(), Arrangement.SpaceBetween) {
        QuietButton(R.string.deleted_restore, { onRestore(path) }, Glyph.BACK)
        QuietButton(R.string.deleted_erase, askToErase, Glyph.BIN)
    }
}
