package org.leadline.app.feature.programme

import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.boardstatus.RiskNotes
import org.leadline.app.viewmodel.stationViewModel

@Composable
fun TrainingRoute(onBack: () -> Unit) {
    val viewModel = stationViewModel(::ProgrammeViewModel)
    val earlier by viewModel.state.collectAsStateWithLifecycle()
    TrainingScreen(earlier.programmes.filter { it.training != null }, onBack) { programme ->
        viewModel.start(programme)
        onBack()
    }
}

@Composable
fun ExperimentRoute(onBack: () -> Unit, onMend: (Obstacle) -> Unit) {
    val viewModel = stationViewModel(::ProgrammeViewModel)
    val earlier by viewModel.state.collectAsStateWithLifecycle()
    val risks by viewModel.risks.collectAsStateWithLifecycle()
    val last = earlier.programmes.firstOrNull { it.training == null }
    ExperimentScreen(earlier.signal, last, onBack, { RiskNotes(risks, onMend) }) { programme, lengthS ->
        viewModel.start(programme, lengthS)
        onBack()
    }
}
