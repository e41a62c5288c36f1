package org.leadline.app.feature.settings

import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.platform.LocalContext
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.boardstatus.MendButton
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Entry
import org.leadline.app.parts.Heading
import org.leadline.app.parts.Toggle
import org.leadline.app.parts.ValueEntry
import org.leadline.app.parts.pickTime
import org.leadline.app.phone.hasCredential
import org.leadline.app.words.lastBackup
import org.leadline.app.words.timeOfDay
import java.time.LocalTime

private const val MINUTE_S = 60
private const val USUAL_REMINDER_MINUTE = 8 * 60

/** The settings that are about people and their data, and not about the sensor. */
@Composable
internal fun Everyday(state: SettingsState, navigation: SettingsNavigation, actions: SettingsActions) {
    Heading(stringResource(R.string.settings_everyday))
    Card {
        Entry(navigation.openPeople) {
            Text(stringResource(R.string.people_title))
            Caption(stringResource(R.string.people_title_text))
        }
        Reminder(state.settings.reminderMinute, actions.setReminder)
    }
    state.silenced?.takeIf { state.settings.reminderMinute != null }?.let { obstacle ->
        Banner(stringResource(R.string.lack_notifications), text = stringResource(R.string.reminder_silenced)) {
            MendButton(obstacle, actions.mend)
        }
    }
    Heading(stringResource(R.string.settings_privacy))
    Card {
        val mayLock = state.settings.isLocked || LocalContext.current.hasCredential()
        val text = stringResource(if (mayLock) R.string.lock_text else R.string.lock_no_credential)
        Toggle(stringResource(R.string.lock), text, state.settings.isLocked, mayLock, actions.setLocked)
        Entry(navigation.openBackup) {
            Text(stringResource(R.string.backup_title))
            Caption(lastBackup(state.settings.backedUpUnixMs))
        }
    }
}

@Composable
private fun Reminder(minute: Int?, onChange: (minute: Int?) -> Unit) {
    val context = LocalContext.current
    Toggle(stringResource(R.string.reminder), stringResource(R.string.reminder_about), minute != null) {
        onChange(if (it) USUAL_REMINDER_MINUTE else null)
    }
    val time = LocalTime.MIDNIGHT.plusMinutes((minute ?: return).toLong())
    ValueEntry(R.string.reminder_time, timeOfDay(time)) {
        context.pickTime(time) { onChange(it.toSecondOfDay() / MINUTE_S) }
    }
}
