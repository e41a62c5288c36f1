package org.leadline.app.feature.settings

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.selection.selectableGroup
import androidx.compose.material3.HorizontalDivider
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
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Entry
import org.leadline.app.parts.Field
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Option
import org.leadline.app.parts.Page
import org.leadline.app.parts.Point
import org.leadline.app.parts.Question
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.SaveOnLeaving
import org.leadline.app.parts.Toggle
import org.leadline.app.parts.Tone
import org.leadline.app.parts.askingFirst
import org.leadline.app.words.isStrap
import org.leadline.app.words.nameRes
import org.leadline.core.Signal

private const val BOARD_NAME_CHARS = 40

class SettingsNavigation(
    val openPairing: () -> Unit,
    val openBoardName: () -> Unit,
    val openBoard: () -> Unit,
    val openPeople: () -> Unit,
    val openBackup: () -> Unit,
)

class SettingsActions(
    val forget: () -> Unit,
    val showDemo: (Boolean) -> Unit,
    val measure: (Signal) -> Unit,
    val setReminder: (minute: Int?) -> Unit = {},
    val setLocked: (Boolean) -> Unit = {},
    val mend: (Obstacle) -> Unit = {},
)

@Composable
fun SettingsScreen(state: SettingsState, navigation: SettingsNavigation, actions: SettingsActions) {
    val (settings, demo, locked) = state
    val askToForget = askingFirst(Question.FORGET, actions.forget)
    val board = settings.board
    Page(stringResource(R.string.tab_settings)) {
        if (locked) Banner(stringResource(R.string.settings_locked), tone = Tone.PLAIN)
        Heading(stringResource(R.string.settings_board))
        if (board == null) {
            Caption(stringResource(R.string.settings_no_board))
            MainButton(R.string.pair_a_board, navigation.openPairing, enabled = !locked)
        } else {
            Card {
                Column(Modifier.padding(16.dp, 12.dp, 16.dp).semantics(mergeDescendants = true) {}) {
                    Text(board.name, style = MaterialTheme.typography.titleMedium)
                    Caption(board.address)
                }
                FlowRow(Modifier.fillMaxWidth().padding(8.dp, 4.dp), Arrangement.SpaceBetween) {
                    QuietButton(R.string.settings_rename, navigation.openBoardName, Glyph.PEN)
                    QuietButton(R.string.settings_pair_again, navigation.openPairing, Glyph.RADIO, enabled = !locked)
                    QuietButton(R.string.settings_forget, askToForget, Glyph.BIN, enabled = !locked)
                }
                HorizontalDivider()
                val text = stringResource(R.string.settings_demo_text)
                Toggle(stringResource(R.string.settings_demo), text, demo, enabled = !locked, actions.showDemo)
            }
        }
        val sensor = settings.sensor?.kind.takeUnless { demo }
        if (sensor == null) {
            Card {
                Entry(navigation.openBoard) {
                    Text(stringResource(R.string.board_title))
                    Caption(stringResource(R.string.board_title_text))
                }
            }
        }
        if (!sensor.isStrap) Signals(settings.signal, locked, actions.measure)
        Everyday(state, navigation, actions)
        Heading(stringResource(R.string.settings_about))
        Point(Glyph.INFO, R.string.welcome_limits_text, R.string.welcome_limits)
        Point(Glyph.LOCK, R.string.settings_uninstall, R.string.welcome_private)
    }
}

@Composable
private fun Signals(chosen: Signal, locked: Boolean, onChoose: (Signal) -> Unit) {
    Heading(stringResource(R.string.settings_signal))
    Card(Modifier.selectableGroup()) {
        for (signal in Signal.entries) {
            Option(stringResource(signal.nameRes), signal == chosen, enabled = !locked) { onChoose(signal) }
        }
    }
}

@Composable
fun BoardNameScreen(stored: String, onDone: () -> Unit, onSave: (String) -> Unit) {
    var name by rememberSaveable { mutableStateOf(stored) }
    SaveOnLeaving(name, stored, onSave)
    Page(stringResource(R.string.settings_rename), onDone, { MainButton(R.string.done, onDone) }) {
        Field(R.string.board_name, name, BOARD_NAME_CHARS) { name = it }
    }
}
