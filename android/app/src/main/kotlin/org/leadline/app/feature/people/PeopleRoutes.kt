package org.leadline.app.feature.people

import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.parts.Page
import org.leadline.app.station.person
import org.leadline.app.viewmodel.stationViewModel
import org.leadline.core.Person

/** [onOpen] is given a person's id, or null for a new one. */
@Composable
fun PeopleRoute(onBack: () -> Unit, onOpen: (id: String?) -> Unit) {
    val people by stationViewModel(::PeopleViewModel).people.collectAsStateWithLifecycle()
    PeopleScreen(people.all, onBack, onOpen)
}

@Composable
fun PersonRoute(id: String?, onBack: () -> Unit) {
    val viewModel = stationViewModel(::PeopleViewModel)
    val people by viewModel.people.collectAsStateWithLifecycle()
    val stored = if (id == null) Person() else people.person(id) ?: return Page(title = null, onBack) {}
    PersonScreen(
        stored,
        onSave = { person, then -> viewModel.save(person, then) },
        onRemove = { viewModel.remove(stored.id) },
        onBack,
    )
}
