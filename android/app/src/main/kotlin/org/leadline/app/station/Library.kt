package org.leadline.app.station

import kotlinx.coroutines.ExperimentalCoroutinesApi
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.SharingStarted
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.combine
import kotlinx.coroutines.flow.distinctUntilChanged
import kotlinx.coroutines.flow.filterNotNull
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.mapLatest
import kotlinx.coroutines.flow.stateIn
import org.leadline.core.FaultKind
import org.leadline.core.Home
import org.leadline.core.Listing
import org.leadline.core.Status
import org.leadline.core.Summary

/**
 * The recordings, each named by its path. A change that fails gives false or null, and sets [Station.failure].
 * A change runs to its end even if the screen that asked for it is gone.
 */
class Library internal constructor(
    private val core: Core,
    private val recorder: Recorder,
    private val studies: Studies,
    status: Flow<Status?>,
) {
    private val edits = MutableStateFlow(0)
    private val collecting = status.map { it?.collecting.orEmpty() }.distinctUntilChanged()

    /** All, newest first. Read anew after each change, and when a recording starts, is marked, ends or is whole. */
    val recordings: Flow<Listing> = read { list() }

    /** [recordings], read once for all the screens. Null until the first reading. */
    val listing: StateFlow<Listing?> = recordings.stateIn(core.scope, SharingStarted.WhileSubscribed(), null)

    /** The deleted ones that can still be brought back. */
    val deleted: Flow<Listing> = read { listDeleted() }

    suspend fun label(path: String, title: String, notes: String): Boolean = edit { label(path, title, notes) } != null

    /** Reads the list again, for a recording that has grown or a result that has come. */
    fun refresh() {
        edits.value++
    }

    /** Gives the path that [restore] takes. A recording under way is refused. */
    suspend fun delete(path: String): String? = core.attempt {
        reshelve {
            if (recorder.current.value?.path == path) refuse(FaultKind.RECORDING, "This recording is under way.")
            if (interrupted() == path) endInterrupted()
            delete(path)
        }
    }

    /** Gives the recording's path in [recordings]. */
    suspend fun restore(deletedPath: String): String? = core.attempt { reshelve { restore(deletedPath) } }

    /** Erases a deleted recording for good, and with it the copies that were made for sending. */
    suspend fun erase(deletedPath: String): Boolean =
        edit { erase(deletedPath) }?.also { core.clearOutbox(olderThanMs = 0) } != null

    /** For [work] that moves files in or out. */
    internal suspend fun <T> reshelve(work: Home.() -> T): T = core.call(work).also {
        studies.forget()
        edits.value++
    }

    internal suspend fun <T : Any> edit(work: Home.() -> T): T? = core.attempt {
        core.call(work).also { edits.value++ }
    }

    @OptIn(ExperimentalCoroutinesApi::class)
    internal fun <T : Any> read(work: Home.() -> T): Flow<T> {
        val milestones = recorder.current.map { it?.path to it?.symptomsMarked }.distinctUntilChanged()
        return combine(edits, milestones, recorder.ended, recorder.notResumed, collecting) { _, _, _, _, _ -> }
            .mapLatest { core.attempt { core.call(work) } }
            .filterNotNull()
    }
}

fun Listing.summary(path: String?): Summary? = recordings.find { it.path == path }

val Summary.lacksWhatTheCardMayHave: Boolean get() = awaitsCard && missingS >= 1
