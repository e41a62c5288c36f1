package org.leadline.app.feature.trends

import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.StateFlow
import org.leadline.app.station.Purpose
import org.leadline.app.station.Station
import org.leadline.app.station.packHistory
import org.leadline.app.viewmodel.launchNow
import org.leadline.core.Listing
import org.leadline.core.Parcel
import org.leadline.core.People
import org.leadline.core.Selection
import org.leadline.core.Summary
import org.leadline.core.Trends

class TrendsViewModel(private val station: Station) : ViewModel() {
    val people: StateFlow<People> = station.household.people

    val listing: StateFlow<Listing?> = station.library.listing

    fun trends(selection: Selection): Flow<Trends> = station.results.trends(selection)

    suspend fun workOutResults() = station.results.keepUp()

    fun isAwaited(summary: Summary): Boolean = station.results.isAwaited(summary)

    fun assign(paths: List<String>, id: String?) {
        launchNow { station.household.assign(paths, id) }
    }

    fun send(selection: Selection, parcel: Parcel, purpose: Purpose) =
        station.transfers.packHistory(selection, parcel, purpose)
}
