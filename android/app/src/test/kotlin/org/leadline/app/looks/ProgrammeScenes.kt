package org.leadline.app.looks

import org.leadline.app.R
import org.leadline.app.feature.electrodes.ElectrodesScreen
import org.leadline.app.feature.programme.ExperimentScreen
import org.leadline.app.feature.programme.TrainingScreen
import org.leadline.core.Coaching
import org.leadline.core.Cue
import org.leadline.core.Effort
import org.leadline.core.Instruction
import org.leadline.core.Programme
import org.leadline.core.RecordingStatus
import org.leadline.core.Side
import org.leadline.core.Signal
import org.leadline.core.usualTraining
import java.io.File

private val TRAINING = Programme(usualTraining().copy(muscle = "Biceps", side = Side.LEFT, sets = 2, repetitions = 3))
private val EYES = Programme(cues = listOf(Cue("Eyes open", 30.0), Cue("Eyes closed", 30.0)), rounds = 2)

/** Setting up trainings and experiments, and their results, for the [Gallery]. */
fun programmeScenes(newFolder: () -> File): List<Scene> {
    val trained by lazy { Studied.demo(newFolder(), Signal.EMG, seconds = 60.0, TRAINING) }
    val compared by lazy { Studied.demo(newFolder(), Signal.EEG, seconds = 120.0, EYES) }
    return listOf(
        Scene("training-setup") { TrainingScreen(listOf(TRAINING), {}) {} },
        Scene("experiment-setup") { ExperimentScreen(Signal.EEG, last = null, {}) { _, _ -> } },
        Scene("experiment-cues") { ExperimentScreen(Signal.EEG, EYES, {}) { _, _ -> } },
        Scene("training-result", main = true) { Details(trained) },
        Scene("experiment-result") { Details(compared) },
        Scene("experiment-export", thenTap = R.string.export_title) { Details(compared) },
        Scene("electrodes-alpha", thenTap = R.string.electrodes_back) { ElectrodesScreen(Signal.EEG) {} },
    )
}

fun RecordingStatus.inTraining(squeezeMicrovolts: Double?): RecordingStatus {
    val recent = List(150) { if (it % 100 < 50) 56f + it % 7 else 2f }
    val effort = Effort(231.0, squeezeMicrovolts, 56.0, recent, true, repetitions = 4, onTarget = 3)
    val coaching = Coaching(Instruction.Work(set = 2, repetition = 2), 11, leftS = 2.4, Instruction.Rest, effort)
    return copy(programme = TRAINING, coaching = coaching)
}

fun RecordingStatus.inExperiment(): RecordingStatus = copy(
    programme = EYES.copy(markers = listOf("Reading", "Music")),
    coaching = Coaching(Instruction.Follow("Eyes open"), 0, leftS = 21.0, Instruction.Follow("Eyes closed")),
    lastMarker = "Music",
)
