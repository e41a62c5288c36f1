package org.leadline.app.feature.settings

import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.StateFlow
import org.leadline.app.bluetooth.Lack
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.station.Source
import org.leadline.app.station.Station
import org.leadline.app.viewmodel.derivedStateFlow
import org.leadline.app.viewmodel.loadedSettings
import org.leadline.core.Settings
import org.leadline.core.Signal

/** During a recording, what would change it is [locked]. [silenced] is what keeps notifications from showing. */
data class SettingsState(val settings: Settings, val demo: Boolean, val locked: Boolean, val silenced: Obstacle? = null)

class SettingsViewModel(private val station: Station) : ViewModel() {
    val state: StateFlow<SettingsState> =
        derivedStateFlow(station.settings, station.source, station.recorder.current, station.readiness.obstacles) {
            SettingsState(
                settings = station.loadedSettings,
                demo = station.source.value == Source.DEMO,
                locked = station.recorder.current.value != null,
                silenced = station.readiness.obstacles.value.toRecordWell.find { it.lack == Lack.NOTIFICATIONS_OFF },
            )
        }

    fun setSignal(signal: Signal) {
        station.change { it.copy(signal = signal) }
    }

    fun showDemo(on: Boolean) {
        station.choose(if (on) Source.DEMO else Source.BOARD)
    }

    fun renameBoard(name: String) {
        station.boards.rename(name)
    }

    fun forgetBoard() {
        station.boards.forget()
    }

    fun setReminder(minute: Int?) {
        station.change { it.copy(reminderMinute = minute) }
    }

    /** Whoever changes this is looking at the app, and is not locked out by it. */
    fun setLocked(isLocked: Boolean) {
        station.lock.unlock()
        station.change { it.copy(isLocked = isLocked) }
    }
}
