package org.leadline.app.feature.trends

import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.station.person
import org.leadline.app.viewmodel.stationViewModel
import org.leadline.app.whose.rememberUnprintable

@Composable
fun TrendsRoute(onBack: () -> Unit) {
    val viewModel = stationViewModel(::TrendsViewModel)
    val people by viewModel.people.collectAsStateWithLifecycle()
    val recordings = viewModel.listing.collectAsStateWithLifecycle().value?.recordings.orEmpty()
    var choice by rememberSaveable { mutableStateOf(Choice((people.wearer ?: people.all.firstOrNull())?.id)) }
    val selection = choice.selection()
    val trends by remember(selection) { viewModel.trends(selection) }.collectAsStateWithLifecycle(null)
    LaunchedEffect(viewModel) { viewModel.workOutResults() }
    val person = people.person(choice.person)
    val own = remember(recordings, person) { recordings.filter { people.person(it.person) == person } }
    val state = TrendsState(
        people.all,
        choice,
        trends,
        awaited = own.count(viewModel::isAwaited),
        unprintable = rememberUnprintable(person, own),
    )
    val actions = TrendsActions(
        choose = { choice = it },
        claimNameless = { viewModel.assign(trends?.nameless.orEmpty(), choice.person) },
        send = { parcel, purpose -> viewModel.send(selection, parcel, purpose) },
    )
    TrendsScreen(state, actions, onBack)
}
