package org.leadline.app.shell

import androidx.compose.runtime.Composable
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.feature.backup.BackupRoute
import org.leadline.app.feature.board.BoardNavigation
import org.leadline.app.feature.board.BoardRoute
import org.leadline.app.feature.board.CardRoute
import org.leadline.app.feature.board.GainRoute
import org.leadline.app.feature.board.SelfTestRoute
import org.leadline.app.feature.diary.LogRoute
import org.leadline.app.feature.diary.SymptomRoute
import org.leadline.app.feature.electrodes.ElectrodesRoute
import org.leadline.app.feature.library.DeletedRoute
import org.leadline.app.feature.library.DetailsNavigation
import org.leadline.app.feature.library.DetailsRoute
import org.leadline.app.feature.library.DiaryNavigation
import org.leadline.app.feature.library.LabelRoute
import org.leadline.app.feature.library.ListNavigation
import org.leadline.app.feature.library.RecordingsRoute
import org.leadline.app.feature.live.LiveNavigation
import org.leadline.app.feature.live.LiveRoute
import org.leadline.app.feature.live.PrepareRoute
import org.leadline.app.feature.live.RecordingNavigation
import org.leadline.app.feature.live.ViewRoute
import org.leadline.app.feature.pairing.PairingRoute
import org.leadline.app.feature.people.PeopleRoute
import org.leadline.app.feature.people.PersonRoute
import org.leadline.app.feature.programme.ExperimentRoute
import org.leadline.app.feature.programme.TrainingRoute
import org.leadline.app.feature.review.EpisodesRoute
import org.leadline.app.feature.review.GroupsRoute
import org.leadline.app.feature.review.TraceRoute
import org.leadline.app.feature.send.SendRoute
import org.leadline.app.feature.settings.BoardNameRoute
import org.leadline.app.feature.settings.SettingsNavigation
import org.leadline.app.feature.settings.SettingsRoute
import org.leadline.app.feature.trends.TrendsRoute
import org.leadline.app.findings.FindingsNavigation
import org.leadline.core.LogKind

/** Which feature shows each place, and where its ways out lead. Only here do features meet. */
@Composable
@Suppress("CyclomaticComplexMethod") // A table, with one entry for each page.
internal fun Route(place: Place, trail: Trail, mend: (Obstacle) -> Unit) {
    val back = trail::back
    when (place) {
        Place.Measure -> LiveRoute(trail.liveNavigation(), mend)

        is Place.Recordings -> RecordingsRoute(
            place.justDeleted,
            trail.listNavigation(),
            onDeleted = trail::offerUndo,
            onUndone = { trail.switchTo(Place.Recordings()) },
        )

        Place.Settings -> SettingsRoute(trail.settingsNavigation(), onSignalChosen = trail::goMeasure, mend)

        Place.Pair -> PairingRoute(back, onPaired = { trail.goMeasure(needsElectrodes = true) }, mend)

        Place.BoardName -> BoardNameRoute(back)

        Place.Board -> BoardRoute(trail.boardNavigation(), mend)

        Place.BoardCard -> CardRoute(back, onOpenRecording = { trail.open(Place.Details(it)) }, mend)

        Place.Gain -> GainRoute(back)

        Place.SelfTest -> SelfTestRoute(back, mend)

        Place.Electrodes -> ElectrodesRoute(back)

        Place.View -> ViewRoute(back)

        Place.Prepare -> PrepareRoute(back, mend)

        Place.Training -> TrainingRoute(back)

        Place.Experiment -> ExperimentRoute(back, mend)

        Place.Deleted -> DeletedRoute(back)

        is Place.Details -> DetailsRoute(place.path, trail.detailsNavigation(place.path), onDeleted = trail::offerUndo)

        is Place.Trace -> TraceRoute(place.path, place.atS, back)

        is Place.Episodes -> EpisodesRoute(place.path, place.code, back) { trail.open(Place.Trace(place.path, it)) }

        is Place.Groups -> GroupsRoute(place.path, back) { trail.open(Place.Trace(place.path, it)) }

        is Place.Send -> SendRoute(place.path, back)

        is Place.Label -> LabelRoute(place.path, back)

        is Place.Symptom -> SymptomRoute(place.path, place.sample, back)

        is Place.Log -> LogRoute(place.path, place.kind, place.startS, back)

        Place.Trends -> TrendsRoute(back)

        Place.Backup -> BackupRoute(back)

        Place.People -> PeopleRoute(back) { trail.open(Place.Person(it)) }

        is Place.Person -> PersonRoute(place.id, back)
    }
}

private fun Trail.offerUndo(deletedPath: String) = switchTo(Place.Recordings(justDeleted = deletedPath))

private fun Trail.goMeasure(needsElectrodes: Boolean) {
    switchTo(Place.Measure)
    if (needsElectrodes) open(Place.Electrodes)
}

private fun Trail.liveNavigation() = LiveNavigation(
    openPrepare = { open(Place.Prepare) },
    openTraining = { open(Place.Training) },
    openExperiment = { open(Place.Experiment) },
    openView = { open(Place.View) },
    openElectrodes = { open(Place.Electrodes) },
    openPairing = { open(Place.Pair) },
    recording = RecordingNavigation(
        openDetails = { path -> open(Place.Details(path)) },
        openTrace = { path, atS -> open(Place.Trace(path, atS)) },
        openSend = { path -> open(Place.Send(path)) },
        openSymptom = { path, sample -> open(Place.Symptom(path, sample)) },
        openNewDose = { path -> open(Place.Log(path, LogKind.DOSE, startS = null)) },
    ),
)

private fun Trail.listNavigation() = ListNavigation(
    openDetails = { path -> open(Place.Details(path)) },
    openCard = { open(Place.BoardCard) },
    openDeleted = { open(Place.Deleted) },
    openTrends = { open(Place.Trends) },
    openBackup = { open(Place.Backup) },
)

private fun Trail.detailsNavigation(path: String) = DetailsNavigation(
    back = ::back,
    openSend = { open(Place.Send(path)) },
    openLabel = { open(Place.Label(path)) },
    diary = DiaryNavigation(
        openSymptom = { sample -> open(Place.Symptom(path, sample)) },
        openLog = { kind, startS -> open(Place.Log(path, kind, startS)) },
    ),
    findings = FindingsNavigation(
        openTrace = { atS -> open(Place.Trace(path, atS)) },
        openEpisodes = { code -> open(Place.Episodes(path, code)) },
        openGroups = { open(Place.Groups(path)) },
    ),
)

private fun Trail.settingsNavigation() = SettingsNavigation(
    openPairing = { open(Place.Pair) },
    openBoardName = { open(Place.BoardName) },
    openBoard = { open(Place.Board) },
    openPeople = { open(Place.People) },
    openBackup = { open(Place.Backup) },
)

private fun Trail.boardNavigation() = BoardNavigation(
    back = ::back,
    openCard = { open(Place.BoardCard) },
    openGain = { open(Place.Gain) },
    openSelfTest = { open(Place.SelfTest) },
)
