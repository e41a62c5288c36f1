package org.leadline.app.feature.live

/** The ways on from the Measure tab. */
@Suppress("LongParameterList") // One for each way.
class LiveNavigation(
    val openPrepare: () -> Unit,
    val openTraining: () -> Unit,
    val openExperiment: () -> Unit,
    val openView: () -> Unit,
    val openElectrodes: () -> Unit,
    val openPairing: () -> Unit,
    val recording: RecordingNavigation,
)

/** The ways into a recording, which is named by its path. */
class RecordingNavigation(
    val openDetails: (path: String) -> Unit,
    val openTrace: (path: String, atS: Double) -> Unit,
    val openSend: (path: String) -> Unit,
    /** With no sample, a new one. */
    val openSymptom: (path: String, sample: Long?) -> Unit,
    val openNewDose: (path: String) -> Unit,
)
