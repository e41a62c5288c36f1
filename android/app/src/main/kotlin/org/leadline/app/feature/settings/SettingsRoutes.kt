package org.leadline.app.feature.settings

import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.phone.rememberCredentialCheck
import org.leadline.app.viewmodel.stationViewModel

@Composable
fun SettingsRoute(
    navigation: SettingsNavigation,
    onSignalChosen: (needsElectrodes: Boolean) -> Unit,
    onMend: (Obstacle) -> Unit,
) {
    val viewModel = stationViewModel(::SettingsViewModel)
    val state by viewModel.state.collectAsStateWithLifecycle()
    // Asking once shows that the lock can be opened again.
    val lock = rememberCredentialCheck { viewModel.setLocked(true) }
    val actions = SettingsActions(
        forget = viewModel::forgetBoard,
        showDemo = viewModel::showDemo,
        measure = { signal ->
            viewModel.setSignal(signal)
            // Another signal needs the electrodes somewhere else.
            onSignalChosen(!state.demo)
        },
        setReminder = viewModel::setReminder,
        setLocked = { if (it) lock() else viewModel.setLocked(false) },
        mend = onMend,
    )
    SettingsScreen(state, navigation, actions)
}

@Composable
fun BoardNameRoute(onBack: () -> Unit) {
    val viewModel = stationViewModel(::SettingsViewModel)
    val state by viewModel.state.collectAsStateWithLifecycle()
    BoardNameScreen(state.settings.board?.name.orEmpty(), onBack, viewModel::renameBoard)
}
