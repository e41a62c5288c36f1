package org.leadline.app.station

import kotlinx.coroutines.Job
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.collectLatest
import kotlinx.coroutines.launch
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import org.leadline.core.Alert
import org.leadline.core.Board
import org.leadline.core.FaultKind
import org.leadline.core.InternalException
import org.leadline.core.OtherSensor
import org.leadline.core.RecordingStatus
import org.leadline.core.Session
import org.leadline.core.Signal
import org.leadline.core.Status
import org.leadline.core.Sweep

private const val WATCHED_POLL_MS = 100L
private const val POCKET_POLL_MS = 1_000L

/** Long enough to outlast a rotation. After it, an app that nobody is looking at uses no battery. */
private const val KEEP_UNWATCHED_MS = 5_000L

/** What a session is opened with. [sensor] is what the [board] is, if not a board. */
internal data class Target(val board: Board, val sensor: OtherSensor?)

/** Holds one session, for whoever has the best claim: a recording, then pairing, then a screen or back-fill. */
internal class Connection(private val core: Core, private val preferences: Preferences) {
    val status = MutableStateFlow<Status?>(null)
    val watchers = MutableStateFlow(0)
    var forRecording: Board? = null
    var session: Session? = null
        private set

    /** Whether the session is held for what an ended recording still lacks. */
    val forCard = MutableStateFlow(false)

    private var forPairing: Target? = null
    private var watched = false
    private var target: Target? = null
    private var signal: Signal? = null
    private var drawingFailed = false
    private var polling: Job? = null
    private val lock = Mutex()

    init {
        core.scope.launch {
            watchers.collectLatest { count ->
                if (count == 0) delay(KEEP_UNWATCHED_MS)
                watched = count > 0
                core.attempt { settle() }
            }
        }
    }

    /** Opens or closes the session to suit the claims and the settings. With [resume], the session is a new one. */
    suspend fun settle(resume: Boolean = false): Session? = lock.withLock {
        preferences.load()
        val chosen = preferences.chosen.takeIf { watched || forCard.value }
        val wanted = forRecording?.let(preferences::target) ?: forPairing ?: chosen?.let(preferences::target)
        if (wanted != target || resume) {
            release()?.let { core.call { it.close() } }
            if (wanted != null) open(wanted, resume)
        }
        session?.also { follow(it) }
    }

    /** Lets the session with [wanted] pair, until [endPairing]. No other session ever sends a key. */
    suspend fun pair(wanted: Target, code: String?) {
        forPairing = wanted
        settle()
        if (forRecording == null && forPairing == wanted) use { pair(code) }
    }

    /** A session that did not pair is closed, so that it offers no key later, with nobody there. */
    suspend fun endPairing(succeeded: Boolean) {
        forPairing = null
        if (!succeeded) lock.withLock { if (forRecording == null) release()?.let { core.call { it.close() } } }
        settle()
    }

    /** Opens a session with the chosen board, to go on with a back-fill that the process died under. */
    suspend fun reopenForCard() = lock.withLock {
        preferences.load()
        if (session == null) preferences.chosen?.let { open(preferences.target(it), resume = false) }
        session?.let { core.call { it.waitForCard(true) } }
        poll()
    }

    /** Works on the session, which stays open meanwhile. Null if there is none. */
    suspend fun <T> use(work: Session.() -> T): T? = lock.withLock {
        session?.let { core.call { it.work() } }.also { poll() }
    }

    /** Null if the core panics. The status then says so: a popup on every frame would hide the Stop button. */
    fun draw(work: Session.() -> Sweep): Sweep? = try {
        session?.work().also { drawingFailed = false }
    } catch (_: InternalException) {
        drawingFailed = true
        null
    }

    fun poll() {
        val fresh = try {
            session?.status()?.let { if (drawingFailed) it.copy(hadInternalFault = true) else it }
        } catch (_: InternalException) {
            status.value?.stale()
        }
        // First, so that the service sees no moment between a recording and its back-fill.
        forCard.value = fresh?.keepOpen == true
        status.value = fresh
    }

    /** Hands the session over, to be closed. */
    fun release(): Session? = session.also {
        polling?.cancel()
        session = null
        target = null
        poll()
    }

    private suspend fun open(wanted: Target, resume: Boolean) {
        if (wanted.board is Board.Bluetooth) core.startBluetooth()
        val opened = core.call { Session.withoutPairing(this, wanted.board, wanted.sensor, resume) }
        session = opened
        target = wanted
        polling = core.scope.launch {
            while (true) {
                poll()
                // A cue must come on time, also with the screen off.
                val isCoached = status.value?.recording?.coaching != null
                delay(if (watched || forPairing != null || isCoached) WATCHED_POLL_MS else POCKET_POLL_MS)
            }
        }
        signal = guarded { opened.status() }.signal
    }

    private suspend fun follow(session: Session) {
        val settings = preferences.load()
        core.call {
            session.setLook(settings.filter, settings.invert)
            session.savePower(settings.savePower)
        }
        if (settings.signal != signal && guarded { session.status() }.recording.isOver) {
            core.call { session.setSetup(settings.signal) }
            signal = settings.signal
        }
        poll()
    }
}

internal fun Connection.refuseWhileRecording() {
    if (forRecording != null) refuse(FaultKind.RECORDING, "A recording is under way.")
}

private val RecordingStatus?.isOver: Boolean get() = this == null || ending != null

/** The last status, when no newer one can be had: without its readings, and with the fault. */
private fun Status.stale(): Status = copy(
    heartRateBpm = null,
    measures = null,
    hadInternalFault = true,
    alerts = (alerts + Alert.INTERNAL_FAULT).distinct(),
)
