package org.leadline.app.shell

import android.app.Activity
import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.map
import org.leadline.app.station.Station
import org.leadline.app.viewmodel.SingleFlight
import org.leadline.app.viewmodel.derivedStateFlow
import org.leadline.core.Fault

/** No page shows until the settings are [loaded]. [fault] is the last thing that went wrong. */
data class AppState(
    val loaded: Boolean,
    val welcomed: Boolean,
    val fault: Fault?,
    val isLocked: Boolean,
    val canMark: Boolean,
)

class AppViewModel(private val station: Station) : ViewModel() {
    private val marking = SingleFlight(this)

    // The recordings and people are collected while the app is in sight, so that each page has them on its first frame.
    val state: StateFlow<AppState> =
        derivedStateFlow(
            station.settings,
            station.failure,
            station.library.listing,
            station.household.people,
            station.lock.isOpen,
            station.recorder.current,
        ) {
            val settings = station.settings.value
            AppState(
                loaded = settings != null,
                welcomed = settings != null && (settings.welcomed || settings.board != null),
                fault = station.failure.value,
                isLocked = settings?.isLocked == true && !station.lock.isOpen.value,
                canMark = station.recorder.current.value?.run { path != null && programme == null } == true,
            )
        }

    val lostSettings: StateFlow<Boolean> = station.lostSettings

    /** The session stays open while this is collected. */
    val sessionHold: Flow<Unit> = station.live.map {}

    fun refreshReadiness() = station.readiness.refresh()

    fun askingPermissions(activity: Activity, permissions: Collection<String>) =
        station.readiness.asking(activity, permissions)

    fun permissionsAnswered(activity: Activity, permissions: Collection<String>) =
        station.readiness.answered(activity, permissions)

    fun unlock() = station.lock.unlock()

    fun markSymptom(onMarked: () -> Unit) = marking.run { station.recorder.mark()?.let { onMarked() } }

    fun dismissFault() = station.dismissFailure()

    fun acceptDefaults() {
        station.acceptDefaults()
    }

    fun retry() {
        station.tryAgain()
    }
}
