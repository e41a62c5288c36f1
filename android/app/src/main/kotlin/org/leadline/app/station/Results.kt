package org.leadline.app.station

import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.filterNotNull
import org.leadline.app.words.CHECK_S
import org.leadline.core.CoreException
import org.leadline.core.FaultKind
import org.leadline.core.Selection
import org.leadline.core.Signal
import org.leadline.core.Summary
import org.leadline.core.Task
import org.leadline.core.Trends

/** The list is read again after this many results, so that the first ones show soon. */
private const val RESULTS_AT_A_TIME = 25

/** Each recording's result for the list, and their trends. The core keeps a result once it has been worked out. */
class Results internal constructor(
    private val core: Core,
    private val library: Library,
    private val recorder: Recorder,
) {
    private val failed = mutableSetOf<Edition>()

    /** Works out the results that the list lacks, the newest first, until it is cancelled. */
    suspend fun keepUp() = library.listing.filterNotNull().collect { listing ->
        var found = 0
        for (summary in listing.recordings.filter(::isAwaited)) {
            // A long one takes long enough to be worth showing by itself.
            if (workOut(summary)) found += if (summary.plannedS == CHECK_S) 1 else RESULTS_AT_A_TIME
            if (found >= RESULTS_AT_A_TIME) break
        }
        if (found > 0) library.refresh()
    }

    /** Whether its result is still to come. */
    fun isAwaited(summary: Summary): Boolean = summary.signal == Signal.ECG &&
        summary.digest == null &&
        summary.edition !in failed &&
        summary.path != recorder.current.value?.path

    /** Read anew after each change. */
    fun trends(selection: Selection): Flow<Trends> = library.read { trends(selection) }

    /** False if it failed. */
    private suspend fun workOut(summary: Summary): Boolean = coroutineScope {
        val task = Task()
        val working = async {
            try {
                core.call { digest(summary.path, task) } != null
            } catch (error: CoreException.Failed) {
                // Its own page says why.
                if (error.fault.kind != FaultKind.CANCELLED) failed += summary.edition
                false
            }
        }
        try {
            working.await()
        } finally {
            task.cancel()
        }
    }
}
