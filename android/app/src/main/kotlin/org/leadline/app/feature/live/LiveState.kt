package org.leadline.app.feature.live

import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.station.NotResumed
import org.leadline.app.trace.StripSource
import org.leadline.app.trace.SweepSource
import org.leadline.app.words.CHECK_S
import org.leadline.core.BatteryLife
import org.leadline.core.CardTrouble
import org.leadline.core.Fetching
import org.leadline.core.Link
import org.leadline.core.RecordingStatus
import org.leadline.core.SensorKind
import org.leadline.core.Settings
import org.leadline.core.Signal
import org.leadline.core.Status
import org.leadline.core.Summary

/** What the Measure tab shows: the live screen, or first the news of a recording that has ended or broken off. */
sealed interface MeasureState {
    data class Live(val live: LiveState) : MeasureState

    data class BrokenOff(val why: NotResumed, val obstacle: Obstacle?) : MeasureState

    /** [summary] is null until the library has the whole check. */
    data class CheckEnded(val summary: Summary?) : MeasureState

    data class Ended(val recording: RecordingStatus, val fetching: Fetching?) : MeasureState
}

/** What may spoil a long recording. */
data class PrepareState(
    val risks: List<Obstacle>,
    val cardTrouble: CardTrouble?,
    val sensor: SensorKind?,
    val battery: Battery,
)

/** What is known of the sensor's battery. */
data class Battery(val percent: Int? = null, val life: BatteryLife? = null)

/** All that the live screen shows besides the trace. */
data class LiveState(
    val settings: Settings,
    val status: Status?,
    val demo: Boolean = false,
    val obstacle: Obstacle? = null,
    val recording: RecordingStatus? = null,
    val marks: Int = 0,
) {
    val signal: Signal get() = status?.signal ?: settings.signal
    val sensor: SensorKind? get() = status?.sensor
    val link: Link get() = if (status?.savingPower == true) Link.NAPPING else status?.link ?: Link.CONNECTING
    val isLive: Boolean get() = link == Link.LIVE && obstacle == null
    val isCheck: Boolean get() = recording?.plannedS == CHECK_S && recording.programme == null
    val isUncalibrated: Boolean get() = sensor == SensorKind.UART && settings.sensor?.gain == null
}

/** What can be asked of the live screen. */
enum class Tap { CHECK, PREPARE, TRAIN, EXPERIMENT, MARK, DIARY, STOP, VIEW, ELECTRODES, USE_BOARD, PAIR, MEND, RETRY }

/** Where a screen gets its trace. */
class Traces(val live: SweepSource, val past: StripSource)
