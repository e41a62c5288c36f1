package org.leadline.app.feature.programme

import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.StateFlow
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.station.Source
import org.leadline.app.station.Station
import org.leadline.app.viewmodel.derivedStateFlow
import org.leadline.app.viewmodel.loadedSettings
import org.leadline.core.Programme

class ProgrammeViewModel(private val station: Station) : ViewModel() {
    private val people = station.household.people

    val state: StateFlow<Earlier> =
        derivedStateFlow(station.settings, station.library.listing, people) {
            val signal = station.loadedSettings.signal
            val wearer = people.value.wearer?.id
            val recordings = station.library.listing.value?.recordings.orEmpty()
            Earlier(
                signal,
                recordings.filter {
                    it.signal == signal && it.person == wearer
                }.mapNotNull { it.programme },
            )
        }

    val risks: StateFlow<List<Obstacle>> = derivedStateFlow(station.readiness.obstacles, station.source) {
        station.readiness.obstacles.value.toRecordWell.takeIf { station.source.value == Source.BOARD }.orEmpty()
    }

    fun start(programme: Programme, lengthS: Double? = null) {
        station.recorder.start(lengthS, programme)
    }
}
