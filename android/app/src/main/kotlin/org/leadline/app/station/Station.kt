package org.leadline.app.station

import android.content.Context
import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.Job
import kotlinx.coroutines.cancel
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.emitAll
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.update
import kotlinx.coroutines.launch
import org.leadline.app.bluetooth.Readiness
import org.leadline.core.Board
import org.leadline.core.Fault
import org.leadline.core.OtherSensor
import org.leadline.core.Session
import org.leadline.core.Settings
import org.leadline.core.Status
import org.leadline.core.Sweep
import java.io.File

/**
 * The data layer, under the view models and the service. Call it from the main thread, which it never blocks.
 * Nothing here throws: a command that fails sets [failure]. `startService` starts the foreground service, and gives
 * false if Android refuses.
 *
 * For a test in simulated time, give it `Board.Demo(stepped = true)` and `Dispatchers.Unconfined`, put it in
 * `LeadlineApplication.station`, and call the tests' `advance`.
 */
class Station(
    context: Context,
    startService: () -> Boolean,
    folder: File = context.noBackupFilesDir.resolve("leadline"),
    demo: Board.Demo = Board.Demo(),
    io: CoroutineDispatcher = Dispatchers.IO,
    demoSensor: OtherSensor? = null,
) {
    private val core = Core(context.applicationContext, folder, io)
    private val preferences = Preferences(core, demo, demoSensor)
    private val connection = Connection(core, preferences)

    /** What stands between the phone and a board, and what mends it. */
    val readiness = Readiness(context.applicationContext, onChange = { recorder.resume() })

    val recorder: Recorder = Recorder(context.applicationContext, core, preferences, connection, startService)

    val studies = Studies(core)

    val library = Library(core, recorder, studies, connection.status)

    val diaries = Diaries(core, library, connection)

    val results = Results(core, library, recorder)

    val household = Household(core, library, preferences, connection)

    val lock = AppLock()

    val transfers = Transfers(context.applicationContext, core, library, preferences)

    val card = BoardCard(core, connection, startService)

    val selfTest = SelfTesting(core, connection)

    /** Scanning, pairing, renaming and forgetting. */
    val boards = Boards(context.applicationContext, core, preferences, connection, readiness)

    /** Null for the first moment, until they are read. If they cannot be, [failure] says why. */
    val settings: StateFlow<Settings?> = preferences.settings

    /** Whether the stored settings were damaged, so that the defaults stand. It holds until [acceptDefaults]. */
    val lostSettings: StateFlow<Boolean> = preferences.wereLost

    /** At first the paired board, or the demo if there is none. During a recording, what it records. */
    val source: StateFlow<Source> = preferences.source

    /** Null while there is no session. Collecting this does not open one. */
    val status: StateFlow<Status?> = connection.status

    /** [status], ten times a second. The session stays open while this is collected, and five seconds more. */
    val live: Flow<Status?> = flow {
        connection.watchers.update { it + 1 }
        try {
            emitAll(status)
        } finally {
            connection.watchers.update { it - 1 }
        }
    }

    /** The last thing that went wrong, until [dismissFailure] or [tryAgain]. */
    val failure: StateFlow<Fault?> = core.failure

    internal val session: Session? get() = connection.session

    internal val isWatched: Boolean get() = connection.watchers.value > 0

    /** Complete once the settings have been read, and a recording that was broken off has gone on. */
    internal val started: Job = recorder.resume()

    /** Changes, stores and applies the settings. The signal cannot change during a recording. */
    fun change(transform: (Settings) -> Settings): Job = command {
        val before = preferences.load()
        if (transform(before).signal != before.signal) connection.refuseWhileRecording()
        try {
            preferences.change(transform)
        } finally {
            connection.settle()
        }
    }

    /** Stores the settings that took the place of damaged ones, so that the user is told only once. */
    fun acceptDefaults(): Job = command {
        preferences.wereLost.value = false
        preferences.change { it }
    }

    /** Refused during a recording. */
    fun choose(source: Source): Job = command {
        preferences.load()
        if (source != preferences.source.value) connection.refuseWhileRecording()
        preferences.source.value = source
        connection.settle()
    }

    /** The last [seconds] in [columns] pixel columns, with a cursor that wraps round. Ask on every frame. */
    fun sweep(seconds: Double, columns: Int): Sweep? = connection.draw { sweep(seconds, columns) }

    /** The [seconds] before [endS], for a frozen trace. A [Sweep] gives its own `endS`, and how far back one may go. */
    fun strip(endS: Double, seconds: Double, columns: Int): Sweep? = connection.draw { strip(endS, seconds, columns) }

    fun dismissFailure() {
        core.failure.value = null
    }

    /** Reads the settings and opens the session, if that is what failed. */
    fun tryAgain(): Job = command {
        dismissFailure()
        connection.settle()
    }

    /** Reads the status now, and not at the next tick. */
    internal fun poll() = connection.poll()

    /** Ends all work, and hands over the session to be closed. */
    internal fun shutDown(): Session? {
        core.scope.cancel()
        readiness.close()
        studies.forget()
        return connection.release()
    }

    private fun command(work: suspend () -> Unit): Job = core.scope.launch { core.attempt(work) }
}
