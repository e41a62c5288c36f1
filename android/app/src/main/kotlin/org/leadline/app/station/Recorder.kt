package org.leadline.app.station

import android.content.Context
import kotlinx.coroutines.Job
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.mapNotNull
import kotlinx.coroutines.flow.onEach
import kotlinx.coroutines.launch
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import org.leadline.app.bluetooth.mayConnect
import org.leadline.app.phone.battery
import org.leadline.app.words.CHECK_S
import org.leadline.core.Board
import org.leadline.core.CoreException
import org.leadline.core.Fault
import org.leadline.core.FaultKind
import org.leadline.core.Programme
import org.leadline.core.RecordingStatus

/** A marked moment: the recording's path, and the sample that names the mark there. */
data class Mark(val path: String, val sample: Long)

/** Why a recording that was broken off does not go on. What it holds is in the library in every case. */
sealed interface NotResumed {
    /** The app may no longer use Bluetooth. It goes on by itself once that is allowed. */
    data object NotPermitted : NotResumed

    /** Android did not let the app start in the background. It goes on when the app is opened. */
    data object Blocked : NotResumed

    /** No board is paired any more. The recording has been ended. */
    data object NoBoard : NotResumed

    /** It is too old or damaged, or the storage is full. The recording has been ended. */
    data class Failed(val fault: Fault) : NotResumed
}

/** Starts, marks, stops and resumes recordings. Each runs in the foreground service, whatever the screens do. */
class Recorder internal constructor(
    private val context: Context,
    private val core: Core,
    private val preferences: Preferences,
    private val connection: Connection,
    private val startService: () -> Boolean,
) {
    private val underWay = MutableStateFlow<RecordingStatus?>(null)
    private val over = MutableStateFlow<RecordingStatus?>(null)
    private val broken = MutableStateFlow<NotResumed?>(null)
    private val lock = Mutex()

    /** The recording under way. Its `path` is null, and nothing can be marked, until the board has begun it. */
    val current: StateFlow<RecordingStatus?> = underWay

    /** The last recording with its `ending`, until [dismiss] or the next. Its `path` is null if it never began. */
    val ended: StateFlow<RecordingStatus?> = over

    /** Set when a broken-off recording could not go on, until [dismiss] or until it does. */
    val notResumed: StateFlow<NotResumed?> = broken

    /** Records the chosen source for [seconds], such as [CHECK_S], or else until [stop] or the [programme]'s end. */
    fun start(seconds: Double? = null, programme: Programme? = null): Job = command {
        if (underWay.value != null) refuse(FaultKind.RECORDING, "A recording is under way.")
        preferences.load()
        val board = preferences.chosen ?: refuse(FaultKind.SYSTEM, "No board is paired.")
        core.call { endInterrupted() }
        val started = begin(board) {
            connection.settle()
            connection.use { if (programme == null) record(seconds) else recordWith(programme, seconds) }
        }
        if (!started) refuse(FaultKind.SYSTEM, "Android did not let the recording start.")
    }

    /** Marks this moment, with or without a link. Null if that failed; [Station.failure] says why. */
    suspend fun mark(): Mark? = core.attempt {
        connection.use { markSymptom().let { Mark(checkNotNull(status().recording?.path), it) } }
            ?: refuse(FaultKind.NOT_RECORDING, "No recording is under way.")
    }

    /** Ends the recording. [current] lasts a moment longer, until the last samples are in. */
    fun stop(): Job = command { connection.use { stopRecording() } }

    /** Clears [ended] and [notResumed]. A recording that was waiting to go on is ended where it broke off. */
    fun dismiss(): Job = command {
        over.value = null
        if (broken.value != null) core.call { endInterrupted() }
        broken.value = null
    }

    /**
     * After a restart, Android lets a service start for only 20 s. Opening days of signal on a phone that is still
     * busy starting may take longer, so the service comes first.
     */
    internal fun resumeFromBackground(): Job = core.scope.launch {
        if (core.attempt { core.call { interrupted() } } != null) startService()
        resume().join()
    }

    /** Goes on with a broken-off recording, if there is one. */
    internal fun resume(): Job = command {
        preferences.load()
        val path = if (underWay.value == null) core.call { interrupted() } else null
        if (path != null) {
            val obstacle = try {
                resume(if (core.call { summary(path) }.demo) preferences.demo else preferences.paired)
            } catch (error: CoreException.Failed) {
                NotResumed.Failed(error.fault)
            }
            broken.value = obstacle
            if (obstacle is NotResumed.Failed || obstacle == NotResumed.NoBoard) core.call { endInterrupted() }
        }
    }

    private suspend fun resume(board: Board?): NotResumed? = when {
        board == null -> NotResumed.NoBoard
        board is Board.Bluetooth && !context.mayConnect() -> NotResumed.NotPermitted
        begin(board) { connection.settle(resume = true) } -> null
        else -> NotResumed.Blocked
    }

    /** False if Android refuses the service. */
    private suspend fun begin(board: Board, record: suspend () -> Unit): Boolean {
        if (!startService()) return false
        connection.forRecording = board
        preferences.source.value = if (board is Board.Demo) Source.DEMO else Source.BOARD
        try {
            record()
        } catch (error: CoreException.Failed) {
            letGo()
            throw error
        }
        over.value = null
        broken.value = null
        core.scope.launch {
            val tellingBattery = launch {
                context.battery().collect { (percent, isCharging) ->
                    core.attempt { connection.use { setHostBattery(percent, isCharging) } }
                }
            }
            val states = connection.status.mapNotNull { it?.recording }
            over.value = states.onEach { if (it.ending == null) underWay.value = it }.first { it.ending != null }
            tellingBattery.cancel()
            letGo()
        }
        return true
    }

    private fun letGo() {
        connection.forRecording = null
        underWay.value = null
        core.scope.launch { core.attempt { connection.settle() } }
    }

    private fun command(work: suspend () -> Unit): Job = core.scope.launch { core.attempt { lock.withLock { work() } } }
}
