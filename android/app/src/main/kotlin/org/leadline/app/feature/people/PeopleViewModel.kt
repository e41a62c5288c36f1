package org.leadline.app.feature.people

import androidx.lifecycle.ViewModel
import kotlinx.coroutines.flow.StateFlow
import org.leadline.app.station.Station
import org.leadline.app.station.person
import org.leadline.app.viewmodel.SingleFlight
import org.leadline.app.viewmodel.launchNow
import org.leadline.core.People
import org.leadline.core.Person

class PeopleViewModel(private val station: Station) : ViewModel() {
    private val saving = SingleFlight(this)

    val people: StateFlow<People> = station.household.people

    fun save(person: Person, onSaved: () -> Unit) = saving.run { station.household.save(person)?.let { onSaved() } }

    fun remove(id: String) {
        launchNow { station.household.remove(id) }
    }
}
