package org.leadline.app.station

import org.leadline.core.Diary
import org.leadline.core.LogEntry
import org.leadline.core.LogKind
import org.leadline.core.Timing

/** Writes in the recordings' diaries. A change that fails gives null, and sets [Station.failure]. */
class Diaries internal constructor(
    private val core: Core,
    private val library: Library,
    private val connection: Connection,
) {
    suspend fun describe(mark: Mark, diary: Diary): Unit? =
        library.edit { describeSymptom(mark.path, mark.sample, diary) }

    /** Stores a symptom at a time that the patient gives. Gives the sample that names it from now on. */
    suspend fun place(path: String, replaced: Long?, timing: Timing, diary: Diary): Long? =
        library.edit { placeSymptom(path, replaced, timing, diary) }

    /** Notes that the sensor is off for this [reason], which holds the alerts. With none, it is back on. */
    suspend fun setTimeOff(reason: LogKind?): Unit? =
        core.attempt { connection.use { if (reason == null) putOn() else takeOff(reason) } }

    suspend fun setMarker(name: String): Unit? = core.attempt { connection.use { setMarker(name) } }

    suspend fun unmark(mark: Mark): Unit? = library.edit { removeSymptom(mark.path, mark.sample) }

    /** Stores a dose or the like, in the place of the entry that starts at [replacedS]. */
    suspend fun note(path: String, entry: LogEntry, replacedS: Double? = null): Double? =
        library.edit { log(path, replacedS, entry) }

    suspend fun removeNote(path: String, startS: Double): Unit? = library.edit { unlog(path, startS) }
}
