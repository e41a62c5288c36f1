package org.leadline.app.shell

import androidx.activity.compose.BackHandler
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.fillMaxSize
import androidx.compose.foundation.layout.safeDrawingPadding
import androidx.compose.material3.Surface
import androidx.compose.runtime.Composable
import androidx.compose.runtime.LaunchedEffect
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.saveable.rememberSaveableStateHolder
import androidx.compose.ui.Modifier
import androidx.lifecycle.compose.LifecycleResumeEffect
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import kotlinx.coroutines.flow.Flow
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.feature.send.TransferRoute
import org.leadline.app.feature.welcome.WelcomeRoute
import org.leadline.app.phone.rememberCredentialCheck
import org.leadline.app.viewmodel.stationViewModel

/** The whole app: which page shows, and what is said when the core fails. */
@Composable
fun LeadlineApp() {
    val viewModel = stationViewModel(::AppViewModel)
    val state = viewModel.state.collectAsStateWithLifecycle().value
    val (loaded, welcomed, fault) = state
    val lostSettings = viewModel.lostSettings.collectAsStateWithLifecycle().value
    val trail = rememberSaveable(saver = Trail.saver) { Trail() }
    val mend = rememberMending(viewModel)
    LifecycleResumeEffect(viewModel) {
        viewModel.refreshReadiness()
        onPauseOrDispose {}
    }
    BackHandler(trail.canGoBack && !state.isLocked, trail::back)
    val unlock = rememberCredentialCheck(viewModel::unlock)
    // What was being typed or picked when the lock closed is there again when it opens.
    val behindLock = rememberSaveableStateHolder()
    Backdrop {
        if (state.isLocked) {
            LockScreen(unlock, viewModel::markSymptom.takeIf { state.canMark })
        } else if (loaded) {
            behindLock.SaveableStateProvider("pages") {
                Pages(trail, welcomed, viewModel.sessionHold, mend)
                TransferRoute(onOpenRecording = { trail.open(Place.Details(it)) })
            }
            if (lostSettings) LostSettingsPopup(viewModel::acceptDefaults)
            if (fault != null) FaultPopup(fault, viewModel::dismissFault)
        } else if (fault != null) {
            FaultScreen(fault, viewModel::retry)
        }
    }
}

@Composable
fun Backdrop(content: @Composable () -> Unit) {
    Surface(Modifier.fillMaxSize()) { Box(Modifier.safeDrawingPadding()) { content() } }
}

@Composable
private fun Pages(trail: Trail, welcomed: Boolean, sessionHold: Flow<Unit>, mend: (Obstacle) -> Unit) {
    // The session stays open under the pages that lead back to the trace or to the board.
    val nearTrace = welcomed && trail.tab == Place.Measure && trail.top != Place.Pair
    if (nearTrace || trail.places.any { it == Place.Board || it == Place.BoardCard }) {
        sessionHold.collectAsStateWithLifecycle(Unit)
    }
    if (!welcomed && trail.top == Place.Measure) {
        WelcomeRoute(onPair = { trail.open(Place.Pair) }, onOpened = { trail.switchTo(Place.Recordings()) })
    } else {
        // A page that is covered keeps its scroll position. One that is left, and a frozen trace, start afresh.
        val states = rememberSaveableStateHolder()
        val place = trail.top
        val visited = remember { mutableSetOf<String>() }
        LaunchedEffect(trail.places) {
            val kept = (trail.places - Place.Measure + place).map { it.key }.toSet()
            (visited - kept).forEach(states::removeState)
            visited.retainAll(kept)
            visited += kept
        }
        Tabs(trail.tab.takeIf { trail.places.size == 1 }, trail::switchTo) {
            states.SaveableStateProvider(place.key) { Route(place, trail, mend) }
        }
    }
}
