package org.leadline.app.feature.live

import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.StateFlow
import org.leadline.app.bluetooth.Lack
import org.leadline.app.station.Mark
import org.leadline.app.station.Source
import org.leadline.app.station.Station
import org.leadline.app.station.summary
import org.leadline.app.viewmodel.SingleFlight
import org.leadline.app.viewmodel.derivedStateFlow
import org.leadline.app.viewmodel.launchNow
import org.leadline.app.viewmodel.loadedSettings
import org.leadline.app.words.CHECK_S
import org.leadline.core.Ending
import org.leadline.core.LogEntry
import org.leadline.core.LogKind
import org.leadline.core.RecordingStatus
import org.leadline.core.Settings
import org.leadline.core.Timing

private val POWER_SAVING = setOf(Lack.BATTERY_OPTIMISED, Lack.MAKER_SAVES_POWER)

@Suppress("TooManyFunctions") // One line for each button of the Measure tab.
class LiveViewModel(private val station: Station) : ViewModel() {
    private val recorder = station.recorder
    private val obstacles = station.readiness.obstacles
    private val tapping = SingleFlight(this)

    /** Drawing asks these on every frame, so the trace is no part of the [state]. */
    val traces = Traces(station::sweep, station::strip)

    val state: StateFlow<MeasureState> = derivedStateFlow(
        station.settings,
        station.status,
        station.source,
        obstacles,
        station.library.listing,
        recorder.current,
        recorder.ended,
        recorder.notResumed,
    ) {
        val broken = recorder.notResumed.value
        val ended = recorder.ended.value
        when {
            broken != null -> MeasureState.BrokenOff(broken, obstacles.value.toConnect)
            ended != null -> station.endedState(ended)
            else -> MeasureState.Live(station.liveState())
        }
    }

    val prepareState: StateFlow<PrepareState> = derivedStateFlow(station.status, station.source, obstacles) {
        // A demo is not worth an exception from power saving.
        val isBoard = station.source.value == Source.BOARD
        val risks = obstacles.value.toRecordWell.filter { isBoard || it.lack !in POWER_SAVING }
        val status = station.status.value
        PrepareState(risks, status?.cardTrouble, status?.sensor, Battery(status?.batteryPercent, status?.batteryLife))
    }

    val settings: StateFlow<Settings> = derivedStateFlow(station.settings) { station.loadedSettings }

    fun startCheck() = tapping.run { recorder.start(CHECK_S).join() }

    /** With no [lengthS], it runs until it is stopped. */
    fun startRecording(lengthS: Double?) {
        recorder.start(lengthS)
    }

    fun markSymptom(onMarked: (Mark) -> Unit) = tapping.run { recorder.mark()?.let(onMarked) }

    /** With no [reason], the sensor is back on. */
    fun setTimeOff(reason: LogKind?) {
        launchNow { station.diaries.setTimeOff(reason) }
    }

    fun setMarker(name: String) {
        launchNow { station.diaries.setMarker(name) }
    }

    fun noteNoSymptoms(path: String) = tapping.run {
        station.diaries.note(path, LogEntry(LogKind.NO_SYMPTOMS, Timing(startS = 0.0)))
    }

    fun stopRecording() {
        recorder.stop()
    }

    /** A broken-off recording goes on if nothing is in its way any more. */
    fun resumeRecording() = station.readiness.refresh()

    /** Leaves the news of a recording that has ended or broken off. */
    fun dismissEnding() {
        recorder.dismiss()
    }

    fun useBoard() {
        station.choose(Source.BOARD)
    }

    fun retry() {
        station.tryAgain()
    }

    fun setSettings(changed: Settings) {
        station.change { changed }
    }
}

private fun Station.liveState(): LiveState {
    val demo = source.value == Source.DEMO
    val recording = recorder.current.value
    return LiveState(
        settings = loadedSettings,
        status = status.value,
        demo = demo,
        obstacle = readiness.obstacles.value.toConnect.takeUnless { demo },
        recording = recording,
        marks = library.listing.value?.summary(recording?.path)?.symptoms?.size ?: 0,
    )
}

private fun Station.endedState(ended: RecordingStatus): MeasureState {
    val summary = library.listing.value?.summary(ended.path)
    if (ended.plannedS == CHECK_S && ended.programme == null && ended.ending == Ending.Complete) {
        // The list may still have it as it was at its start.
        return MeasureState.CheckEnded(summary?.takeIf { it.ended })
    }
    // What is missing shrinks while the card gives it.
    val now = status.value
    val latest = now?.recording?.takeIf { it.path == ended.path && ended.path in now.collecting }
    val missingS = latest?.missingS ?: summary?.missingS ?: ended.missingS
    return MeasureState.Ended(ended.copy(missingS = missingS), now?.fetching)
}
