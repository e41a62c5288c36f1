package org.leadline.app.feature.library

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.PaddingValues
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.fillMaxSize
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.layout.widthIn
import androidx.compose.foundation.lazy.LazyColumn
import androidx.compose.foundation.lazy.LazyListScope
import androidx.compose.foundation.lazy.items
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Surface
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.platform.LocalResources
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Card
import org.leadline.app.parts.Emblem
import org.leadline.app.parts.Entry
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.ReadingWidth
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.Statement
import org.leadline.app.parts.Tone
import org.leadline.app.parts.announced
import org.leadline.app.words.DateForm
import org.leadline.app.words.dateOf
import org.leadline.app.words.localTime
import org.leadline.app.words.words
import org.leadline.core.Listing
import org.leadline.core.Person
import org.leadline.core.Summary
import org.leadline.core.Unreadable
import java.io.File
import java.time.YearMonth

@Composable
fun RecordingsScreen(
    shelf: Shelf,
    navigation: ListNavigation,
    onDelete: (String) -> Unit,
    onOpenFile: () -> Unit,
    onUndo: (() -> Unit)? = null,
) {
    val (recordings, unreadable) = shelf.listing
    var search by rememberSaveable { mutableStateOf<Search?>(null) }
    val resources = LocalResources.current
    val months = remember(shelf, search, resources) {
        (search?.among(shelf, resources::getString) ?: recordings).groupBy { it.localTime()?.let(YearMonth::from) }
    }
    Column(Modifier.fillMaxSize(), horizontalAlignment = Alignment.CenterHorizontally) {
        LazyColumn(
            Modifier.weight(1f).widthIn(max = ReadingWidth).fillMaxWidth(),
            contentPadding = PaddingValues(20.dp, 16.dp),
            verticalArrangement = Arrangement.spacedBy(12.dp),
        ) {
            item { Heading(stringResource(R.string.tab_recordings), MaterialTheme.typography.titleLarge) }
            item {
                Tools(shelf, navigation, onOpenFile, search != null) { search = Search().takeIf { search == null } }
            }
            search?.let { item { SearchFields(it, shelf.people) { changed -> search = changed } } }
            if (shelf.listing.backupIsDue) item { BackupReminder(navigation.openBackup) }
            if (months.isEmpty() && search != null) item { Text(stringResource(R.string.search_nothing)) }
            if (recordings.isEmpty() && unreadable.isEmpty()) {
                item {
                    Box(Modifier.padding(vertical = 48.dp)) {
                        Statement(stringResource(R.string.list_empty), stringResource(R.string.list_empty_text)) {
                            Emblem(Glyph.LIST)
                        }
                    }
                }
            }
            for ((month, own) in months) month(month, own, shelf, navigation.openDetails)
            items(unreadable, key = { it.path }) { file ->
                UnreadableNote(file) { SecondButton(stringResource(R.string.delete), { onDelete(file.path) }) }
            }
        }
        if (onUndo != null) UndoBar(onUndo)
    }
}

private fun LazyListScope.month(month: YearMonth?, own: List<Summary>, shelf: Shelf, onOpen: (path: String) -> Unit) {
    item { Heading(month?.let { dateOf(it.atDay(1), DateForm.MONTH) } ?: stringResource(R.string.list_no_date)) }
    items(own, key = { it.path }) { summary ->
        val person = shelf.people.takeIf { it.size > 1 }?.find { it.id == summary.person }
        Card { Entry({ onOpen(summary.path) }) { RecordingRow(summary, summary.path == shelf.underWay, person) } }
    }
}

@Composable
private fun Tools(
    shelf: Shelf,
    navigation: ListNavigation,
    onOpenFile: () -> Unit,
    isSearching: Boolean,
    onSearch: () -> Unit,
) {
    FlowRow(horizontalArrangement = Arrangement.spacedBy(4.dp)) {
        if (shelf.listing.recordings.size > 1 || isSearching) {
            QuietButton(if (isSearching) R.string.search_end else R.string.search, onSearch, Glyph.SEARCH)
            QuietButton(R.string.trends_title, navigation.openTrends, Glyph.CHART)
        }
        QuietButton(R.string.open_file, onOpenFile, Glyph.FOLDER)
        if (shelf.hasBoard) QuietButton(R.string.card_title, navigation.openCard, Glyph.DOWN)
        if (shelf.hasDeleted) QuietButton(R.string.deleted_title, navigation.openDeleted, Glyph.BIN)
    }
}

@Composable
private fun BackupReminder(onOpen: () -> Unit) {
    Banner(stringResource(R.string.backup_due), text = stringResource(R.string.backup_due_text), tone = Tone.PLAIN) {
        SecondButton(stringResource(R.string.backup_now), onOpen)
    }
}

/** Stays until the list is left: a bar that fades is gone before a slow reader has found it. */
@Composable
private fun UndoBar(onUndo: () -> Unit) {
    val modifier = Modifier.widthIn(max = ReadingWidth).padding(20.dp, 8.dp)
    Surface(modifier, MaterialTheme.shapes.large, MaterialTheme.colorScheme.primaryContainer) {
        Row(Modifier.padding(16.dp, 6.dp, 10.dp, 6.dp), verticalAlignment = Alignment.CenterVertically) {
            Text(stringResource(R.string.list_deleted), Modifier.weight(1f).announced())
            QuietButton(R.string.list_undo, onUndo)
        }
    }
}

@Composable
internal fun UnreadableNote(file: Unreadable, action: @Composable () -> Unit) {
    val text = "${File(file.path).nameWithoutExtension}\n${stringResource(file.fault.words)}"
    Banner(stringResource(R.string.list_unreadable), text = text, action = action)
}

/** The recordings, the path of the one [underWay], and whether any deleted one can be brought back. */
data class Shelf(
    val listing: Listing,
    val underWay: String? = null,
    val hasDeleted: Boolean = false,
    val hasBoard: Boolean = false,
    val people: List<Person> = emptyList(),
)
