package org.leadline.app.feature.library

import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.getValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.findings.rememberAnalysis
import org.leadline.app.parts.Page
import org.leadline.app.sending.rememberFileOpener
import org.leadline.app.station.summary
import org.leadline.app.viewmodel.stationViewModel
import org.leadline.app.whose.rememberWhose

/** [onDeleted] is given the path that comes back as [justDeleted], until [onUndone]. */
@Composable
fun RecordingsRoute(
    justDeleted: String?,
    navigation: ListNavigation,
    onDeleted: (String) -> Unit,
    onUndone: () -> Unit,
) {
    val viewModel = stationViewModel(::LibraryViewModel)
    val shelf = viewModel.shelf.collectAsStateWithLifecycle().value ?: return
    LaunchedEffect(viewModel) { viewModel.workOutResults() }
    val undo = justDeleted?.let { path ->
        {
            onUndone()
            viewModel.restore(path)
        }
    }
    val openFile = rememberFileOpener(viewModel::importFiles)
    RecordingsScreen(shelf, navigation, onDelete = { viewModel.delete(it, onDeleted) }, openFile, undo)
}

@Composable
fun DetailsRoute(path: String, navigation: DetailsNavigation, onDeleted: (String) -> Unit) {
    val viewModel = stationViewModel(::LibraryViewModel)
    val state by viewModel.state.collectAsStateWithLifecycle()
    val summary = state.listing?.summary(path) ?: return Page(title = null, navigation.back) {}
    val underWay = path == state.underWay
    LaunchedEffect(underWay) { if (underWay) viewModel.refresh() }
    DetailsScreen(summary, rememberAnalysis(summary), navigation, rememberWhose(summary), underWay, viewModel::export) {
        viewModel.delete(path, onDeleted)
    }
}

@Composable
fun LabelRoute(path: String, onBack: () -> Unit) {
    val viewModel = stationViewModel(::LibraryViewModel)
    val state by viewModel.state.collectAsStateWithLifecycle()
    val summary = state.listing?.summary(path) ?: return Page(title = null, onBack) {}
    LabelScreen(summary, onBack) { title, notes -> viewModel.label(path, title, notes) }
}

@Composable
fun DeletedRoute(onBack: () -> Unit) {
    val viewModel = stationViewModel(::LibraryViewModel)
    val deleted by viewModel.deleted.collectAsStateWithLifecycle()
    DeletedScreen(deleted, onBack, viewModel::restore, viewModel::erase)
}
