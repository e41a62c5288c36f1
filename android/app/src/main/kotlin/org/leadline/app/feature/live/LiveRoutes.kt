package org.leadline.app.feature.live

import androidx.activity.compose.BackHandler
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import org.leadline.app.R
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.findings.rememberAnalysis
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.ProgressBar
import org.leadline.app.viewmodel.stationViewModel
import org.leadline.app.whose.rememberWearer
import org.leadline.app.whose.rememberWhose

/** The Measure tab. */
@Composable
fun LiveRoute(navigation: LiveNavigation, onMend: (Obstacle) -> Unit) {
    val viewModel = stationViewModel(::LiveViewModel)
    val dismiss = viewModel::dismissEnding
    when (val state = viewModel.state.collectAsStateWithLifecycle().value) {
        is MeasureState.BrokenOff ->
            BrokenOffScreen(state.why, state.obstacle, onMend, viewModel::resumeRecording, dismiss)

        is MeasureState.CheckEnded -> {
            BackHandler(onBack = dismiss)
            if (state.summary == null) {
                Page(title = null, actions = { MainButton(R.string.done, dismiss) }) { ProgressBar(share = null) }
            } else {
                val summary = state.summary
                ResultScreen(
                    summary,
                    rememberAnalysis(summary),
                    dismiss,
                    navigation.recording,
                    rememberWhose(summary),
                ) {
                    viewModel.noteNoSymptoms(summary.path)
                }
            }
        }

        is MeasureState.Ended -> {
            BackHandler(onBack = dismiss)
            EndedScreen(state.recording, dismiss, state.fetching) { path ->
                dismiss()
                navigation.recording.openDetails(path)
            }
        }

        is MeasureState.Live -> LiveScreen(
            state.live,
            viewModel.traces,
            rememberWearer(),
            viewModel::setTimeOff,
            viewModel::setMarker,
        ) { tap ->
            answer(tap, state.live, viewModel, navigation, onMend)
        }
    }
}

@Composable
fun PrepareRoute(onBack: () -> Unit, onMend: (Obstacle) -> Unit) {
    val viewModel = stationViewModel(::LiveViewModel)
    val state by viewModel.prepareState.collectAsStateWithLifecycle()
    PrepareScreen(state.risks, onMend, onBack, state.cardTrouble, state.sensor, state.battery) { lengthS ->
        viewModel.startRecording(lengthS)
        onBack()
    }
}

@Composable
fun ViewRoute(onBack: () -> Unit) {
    val viewModel = stationViewModel(::LiveViewModel)
    val settings by viewModel.settings.collectAsStateWithLifecycle()
    ViewScreen(settings, onBack, viewModel::setSettings)
}

private fun answer(
    tap: Tap,
    state: LiveState,
    viewModel: LiveViewModel,
    navigation: LiveNavigation,
    onMend: (Obstacle) -> Unit,
) {
    when (tap) {
        Tap.CHECK -> viewModel.startCheck()
        Tap.PREPARE -> navigation.openPrepare()
        Tap.TRAIN -> navigation.openTraining()
        Tap.EXPERIMENT -> navigation.openExperiment()
        Tap.MARK -> viewModel.markSymptom { navigation.recording.openSymptom(it.path, it.sample) }
        Tap.DIARY -> navigation.recording.openDetails(state.recording?.path.orEmpty())
        Tap.STOP -> viewModel.stopRecording()
        Tap.VIEW -> navigation.openView()
        Tap.ELECTRODES -> navigation.openElectrodes()
        Tap.USE_BOARD -> viewModel.useBoard()
        Tap.PAIR -> navigation.openPairing()
        Tap.MEND -> onMend(checkNotNull(state.obstacle))
        Tap.RETRY -> viewModel.retry()
    }
}
