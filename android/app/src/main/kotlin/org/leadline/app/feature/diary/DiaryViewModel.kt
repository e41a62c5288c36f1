package org.leadline.app.feature.diary

import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import org.leadline.app.station.Mark
import org.leadline.app.station.Station
import org.leadline.app.viewmodel.SingleFlight
import org.leadline.app.viewmodel.launchNow
import org.leadline.core.Diary
import org.leadline.core.Listing
import org.leadline.core.LogEntry
import org.leadline.core.Timing

class DiaryViewModel(private val station: Station) : ViewModel() {
    private val diaries = station.diaries
    private val noting = SingleFlight(this)
    private val writing = Mutex()

    /** A symptom is named by its time. This has the present name of each that a visit to its page has moved or made. */
    private val renamed = mutableMapOf<String, Long>()

    val listing: StateFlow<Listing?> = station.library.listing

    /** [sample] is what named it when the [visit] began. With no [timing], it stays where it was marked. */
    fun save(visit: String, path: String, sample: Long?, diary: Diary, timing: Timing?) = write {
        val name = renamed[visit] ?: sample
        if (timing != null) {
            diaries.place(path, name, timing, diary)?.let { renamed[visit] = it }
        } else if (name != null) {
            diaries.describe(Mark(path, name), diary)
        }
    }

    fun remove(visit: String, mark: Mark) = write { diaries.unmark(mark.copy(sample = renamed[visit] ?: mark.sample)) }

    fun note(path: String, entry: LogEntry, replacedS: Double?, onSaved: () -> Unit) = noting.run {
        diaries.note(path, entry, replacedS)?.let { onSaved() }
    }

    fun removeNote(path: String, startS: Double) = write { diaries.removeNote(path, startS) }

    private fun write(work: suspend () -> Unit) {
        launchNow { writing.withLock { work() } }
    }
}
