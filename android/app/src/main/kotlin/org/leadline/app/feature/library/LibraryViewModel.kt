package org.leadline.app.feature.library

import android.net.Uri
import androidx.lifecycle.ViewModel
import androidx.lifecycle.viewModelScope
import kotlinx.coroutines.flow.SharingStarted
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.stateIn
import org.leadline.app.station.Findings
import org.leadline.app.station.Purpose
import org.leadline.app.station.Station
import org.leadline.app.station.packMeasures
import org.leadline.app.viewmodel.SingleFlight
import org.leadline.app.viewmodel.derivedStateFlow
import org.leadline.app.viewmodel.launchNow
import org.leadline.app.viewmodel.loadedSettings
import org.leadline.core.Listing

/** The recordings, null until they have been read, and the path of the one [underWay]. */
data class LibraryState(val listing: Listing?, val underWay: String?)

class LibraryViewModel(private val station: Station) : ViewModel() {
    private val library = station.library
    private val deleting = SingleFlight(this)

    val state: StateFlow<LibraryState> = derivedStateFlow(library.listing, station.recorder.current) {
        LibraryState(library.listing.value, station.recorder.current.value?.path)
    }

    /** Null until they have been read. */
    val deleted: StateFlow<Listing?> = library.deleted.stateIn(viewModelScope, SharingStarted.WhileSubscribed(), null)

    /** Null until the recordings have been read. */
    val shelf: StateFlow<Shelf?> = derivedStateFlow(state, deleted, station.settings, station.household.people) {
        val (listing, underWay) = state.value
        val hasDeleted = deleted.value?.run { recordings.size + unreadable.size > 0 } == true
        val hasBoard = station.loadedSettings.board != null
        listing?.let { Shelf(it, underWay, hasDeleted, hasBoard, station.household.people.value.all) }
    }

    /** [onDeleted] is given the path that [restore] takes. */
    fun delete(path: String, onDeleted: (String) -> Unit) = deleting.run {
        val deletedPath = library.delete(path) ?: return@run
        if (station.recorder.ended.value?.path == path) station.recorder.dismiss()
        onDeleted(deletedPath)
    }

    fun restore(deletedPath: String) {
        launchNow { library.restore(deletedPath) }
    }

    fun erase(deletedPath: String) {
        launchNow { library.erase(deletedPath) }
    }

    fun label(path: String, title: String, notes: String) {
        launchNow { library.label(path, title, notes) }
    }

    /** A recording that is under way has grown since it was listed. */
    fun refresh() = library.refresh()

    suspend fun workOutResults() = station.results.keepUp()

    fun export(findings: Findings, purpose: Purpose) = station.transfers.packMeasures(findings, purpose)

    fun importFiles(picked: List<Uri>) = station.transfers.open(picked)
}
