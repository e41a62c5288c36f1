package org.leadline.app.looks

import androidx.compose.runtime.Composable
import androidx.compose.runtime.remember
import org.leadline.app.R
import org.leadline.app.bluetooth.Lack
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.feature.electrodes.ElectrodesScreen
import org.leadline.app.feature.library.DeletedScreen
import org.leadline.app.feature.library.DetailsScreen
import org.leadline.app.feature.library.LabelScreen
import org.leadline.app.feature.library.RecordingsScreen
import org.leadline.app.feature.library.Shelf
import org.leadline.app.feature.live.BrokenOffScreen
import org.leadline.app.feature.live.EndedScreen
import org.leadline.app.feature.live.LiveScreen
import org.leadline.app.feature.live.LiveState
import org.leadline.app.feature.live.PrepareScreen
import org.leadline.app.feature.live.Traces
import org.leadline.app.feature.live.ViewScreen
import org.leadline.app.feature.pairing.BlockedScreen
import org.leadline.app.feature.pairing.CodeScreen
import org.leadline.app.feature.pairing.ObstacleScreen
import org.leadline.app.feature.pairing.OlderBoardScreen
import org.leadline.app.feature.pairing.PairingScreen
import org.leadline.app.feature.pairing.ScanScreen
import org.leadline.app.feature.pairing.WrongPinScreen
import org.leadline.app.feature.settings.BoardNameScreen
import org.leadline.app.feature.settings.SettingsActions
import org.leadline.app.feature.settings.SettingsScreen
import org.leadline.app.feature.settings.SettingsState
import org.leadline.app.feature.welcome.WelcomeScreen
import org.leadline.app.looks.Examples.day
import org.leadline.app.looks.Examples.fault
import org.leadline.app.looks.Examples.linked
import org.leadline.app.looks.Examples.recording
import org.leadline.app.looks.Examples.settings
import org.leadline.app.phone.Maker
import org.leadline.app.shell.FaultPopup
import org.leadline.app.shell.FaultScreen
import org.leadline.app.shell.LostSettingsPopup
import org.leadline.app.shell.Place
import org.leadline.app.shell.Tabs
import org.leadline.app.station.Analysis
import org.leadline.app.station.NotResumed
import org.leadline.app.station.Pairing
import org.leadline.app.station.Progress
import org.leadline.app.whose.Whose
import org.leadline.app.words.CHECK_S
import org.leadline.core.CardTrouble
import org.leadline.core.Ending
import org.leadline.core.FaultKind
import org.leadline.core.Heard
import org.leadline.core.Link
import org.leadline.core.LogKind
import org.leadline.core.Notice
import org.leadline.core.RecordingStatus
import org.leadline.core.Session
import org.leadline.core.Settings
import org.leadline.core.Signal
import org.leadline.core.Status
import org.leadline.core.TimeOff

/** One state of one screen. A [main] one is also seen on other kinds of phone. [thenTap] is a label to tap first. */
class Scene(val name: String, val main: Boolean = false, val thenTap: Int? = null, val content: @Composable () -> Unit)

/** Every screen in every state. The traces come from the real core. */
class Gallery(private val sessions: Map<Signal, Session>) {
    val scenes: List<Scene>
        get() = setUp() + watching() + recordings() + endings() + library() + boardScenes() + withCard() + faults() +
            sensorScenes() + everydayScenes()

    private fun setUp() = listOf(
        Scene("welcome", main = true) { WelcomeScreen({}, {}, {}) },
        Scene("scan-empty") { ScanScreen(Heard(), {}, {}) },
        Scene("scan", main = true) { ScanScreen(Heard(Examples.nearby), {}, {}) },
        Scene("scan-failed") { ScanScreen(Heard(trouble = Link.FAILED), {}, {}) },
        Scene("pair-code", main = true) { CodeScreen(refused = null, {}, {}) },
        Scene("pair-wrong-code") { CodeScreen(refused = "7K2M-9QXA-41TD-VB8H", {}, {}) },
        Scene("pair-pin") { PairingScreen(Pairing.Bonding, {}, {}) },
        Scene("pair-connecting") { PairingScreen(Pairing.Connecting, {}, {}) },
        Scene("pair-button", main = true) { PairingScreen(Pairing.HoldButton, {}, {}) },
        Scene("pair-older", main = true) { OlderBoardScreen({}, {}) },
        Scene("live-older") { Live { copy(status = status?.copy(unframed = true)) } },
        Scene("pair-done") { PairingScreen(Pairing.Done(Examples.board, linkIsOpen = true), {}, {}) },
        Scene("pair-failed") { PairingScreen(Pairing.Failed(Link.NOT_FOUND), {}, {}) },
        Scene("pair-wrong-pin") { WrongPinScreen({}, {}) },
        Scene("pair-stale-bond") { BlockedScreen(Obstacle(Lack.STALE_BOND), {}, {}, {}) },
        Scene("live-stale-bond") { Live { copy(obstacle = Obstacle(Lack.STALE_BOND)) } },
        Scene("settings", main = true) { SettingsTab(settings) },
        Scene("settings-unpaired") { SettingsTab(settings.copy(board = null)) },
        Scene("settings-recording") { SettingsTab(settings, locked = true) },
        Scene("settings-forget", thenTap = R.string.settings_forget) { SettingsTab(settings) },
        Scene("settings-rename") { BoardNameScreen("Leadline", {}, {}) },
    ) + (Lack.entries - (RISKS + UNHEARD).toSet() - Lack.MAKER_SAVES_POWER).map { lack ->
        Scene("lack-${lack.name}") { ObstacleScreen(Obstacle(lack), {}, {}) }
    } + listOf(Lack.NEARBY_PERMISSION, Lack.LOCATION_PERMISSION).map { lack ->
        Scene("lack-${lack.name}-for-good") { ObstacleScreen(Obstacle(lack, refusedForGood = true), {}, {}) }
    } + Signal.entries.map { signal ->
        Scene("electrodes-$signal", main = signal == Signal.ECG) { ElectrodesScreen(signal) {} }
    }

    private fun watching() = listOf(
        Scene("live-demo", main = true) { Live { copy(demo = true) } },
        Scene("live-frozen", thenTap = R.string.trace_freeze) { Live() },
        Scene("live-bluetooth-off", main = true) { Live { copy(obstacle = Obstacle(Lack.BLUETOOTH_OFF)) } },
        Scene("view", main = true) { ViewScreen(settings, {}, {}) },
    ) + Signal.entries.map { signal ->
        Scene("live-$signal") { Live(signal) }
    } + (Link.entries - Link.LIVE).map { link ->
        Scene("link-$link") { Live { copy(status = Status(link, Signal.ECG)) } }
    } + Notice.entries.map { notice ->
        Scene("notice-$notice", main = notice == Notice.LEAD_OFF) {
            Live { copy(status = Status(Link.LIVE, Signal.ECG, notices = listOf(notice))) }
        }
    } + Scene("notice-several") {
        val notices = listOf(Notice.NOISY, Notice.BATTERY_LOW)
        val troubled = Status(Link.LIVE, Signal.ECG, notices = notices, isNotSaving = true, hadInternalFault = true)
        Live { copy(status = troubled, recording = Examples.recording) }
    }

    private fun recordings() = listOf(
        Scene("check", main = true) { Live { copy(recording = RecordingStatus("check", 12.0, CHECK_S)) } },
        Scene("prepare") { PrepareScreen(emptyList(), {}, {}) {} },
        Scene("prepare-risks", main = true) { PrepareScreen(RISKS.map(::Obstacle), {}, {}) {} },
        Scene("prepare-unheard") { PrepareScreen(UNHEARD.map(::Obstacle), {}, {}) {} },
        Scene("prepare-makers") {
            PrepareScreen(Maker.entries.map { Obstacle(Lack.MAKER_SAVES_POWER, maker = it) }, {}, {}) {}
        },
        Scene("recording", main = true) { Live { copy(recording = Examples.recording, marks = 2) } },
        Scene("recording-waiting") { Live { copy(status = Status(Link.LOST, signal), recording = RecordingStatus()) } },
        Scene("recording-out-of-reach") {
            Live { copy(status = Status(Link.NOT_FOUND, signal), recording = Examples.recording.copy(missingS = 95.0)) }
        },
        Scene("recording-troubled") {
            val troubled = recording.copy(
                plannedS = 86_400.0,
                missingS = 252.0,
                storageLeftS = 11_000.0,
                resumed = true,
            )
            Live { copy(recording = troubled) }
        },
        Scene("recording-stop", main = true, R.string.recording_stop) { Live { copy(recording = Examples.recording) } },
        Scene("recording-take-off", thenTap = R.string.off_title) { Live { copy(recording = Examples.recording) } },
        Scene("recording-off") {
            val off = recording.copy(timeOff = TimeOff(LogKind.OFF_FOR_BATTERY, leftS = 14_000.0))
            Live { copy(status = Status(Link.NOT_FOUND, signal), recording = off) }
        },
        Scene("training-live", main = true) { Live { copy(recording = Examples.recording.inTraining(412.0)) } },
        Scene("training-no-squeeze") { Live { copy(recording = Examples.recording.inTraining(null)) } },
        Scene("experiment-live") { Live { copy(recording = Examples.recording.inExperiment()) } },
        Scene("live-carer") { Live(wearer = Whose(Examples.people, Examples.people.first())) },
    )

    private fun endings() = mapOf(
        "stopped" to recording.copy(missingS = 252.0, ending = Ending.Stopped),
        "storage-full" to recording.copy(ending = Ending.StorageFull),
        "failed" to recording.copy(ending = Ending.Failed(fault(FaultKind.STORAGE))),
        "never-begun" to RecordingStatus(ending = Ending.Stopped),
    ).map { (name, ended) ->
        Scene("ended-$name", main = name == "stopped") { Tabs(Place.Measure, {}) { EndedScreen(ended, {}) {} } }
    } + mapOf(
        "permission" to NotResumed.NotPermitted,
        "blocked" to NotResumed.Blocked,
        "no-board" to NotResumed.NoBoard,
        "too-old" to NotResumed.Failed(fault(FaultKind.TOO_OLD)),
    ).map { (name, why) ->
        Scene("broken-$name") {
            Tabs(Place.Measure, {}) { BrokenOffScreen(why, Obstacle(Lack.NEARBY_PERMISSION), {}, {}, {}) }
        }
    }

    private fun library() = listOf(
        Scene("list", main = true) { ListTab(Shelf(Examples.listing, hasDeleted = true, hasBoard = true)) },
        Scene("list-search", thenTap = R.string.search) { ListTab(Shelf(Examples.listing, people = Examples.people)) },
        Scene("list-backup-due") { ListTab(Shelf(Examples.listing.copy(backupIsDue = true))) },
        Scene("list-empty") { ListTab(Shelf(Examples.nothing)) },
        Scene("list-recording") { ListTab(Shelf(Examples.listing, underWay = day.path)) },
        Scene("list-unreadable-undo") { ListTab(Shelf(Examples.damaged, hasDeleted = true), onUndo = {}) },
        Scene("details", main = true) {
            DetailsScreen(day, Analysis.Working(Progress(share = 0.4f) {}), Nowhere.details) {}
        },
        Scene("details-recording") {
            DetailsScreen(
                day.copy(ended = false),
                Analysis.Working(
                    Progress(share = 0.4f) {
                    },
                ),
                Nowhere.details,
                underWay = true,
            ) {}
        },
        Scene("label") { LabelScreen(day, {}, { _, _ -> }) },
        Scene("deleted", main = true) { DeletedScreen(Examples.damaged, {}, {}, {}) },
        Scene("deleted-empty") { DeletedScreen(Examples.nothing, {}, {}, {}) },
        Scene("deleted-erase", thenTap = R.string.deleted_erase) { DeletedScreen(Examples.damaged, {}, {}, {}) },
    )

    private fun withCard() = mapOf(
        "saving-power" to linked.copy(link = Link.NAPPING, savingPower = true),
        "fetching" to linked.copy(heartRateBpm = 72f, fetching = Examples.fetching),
        "card-pulled" to linked.copy(heartRateBpm = 72f, cardTrouble = CardTrouble.PULLED),
    ).map { (name, shown) ->
        Scene("recording-$name") {
            Live { copy(status = shown, recording = Examples.recording.copy(missingS = 412.0)) }
        }
    } + listOf(
        Scene("prepare-no-card") { PrepareScreen(emptyList(), {}, {}, CardTrouble.MISSING) {} },
        Scene("ended-fetching") {
            val ended = recording.copy(missingS = 4_380.0, ending = Ending.Complete)
            Tabs(Place.Measure, {}) { EndedScreen(ended, {}, Examples.fetching.copy(timeLeftS = null)) {} }
        },
        Scene("details-part") {
            val part = day.copy(startedUnixMs = null, isPart = true, awaitsCard = true)
            DetailsScreen(part, Analysis.Stopped(fault(FaultKind.DAMAGED)) {}, Nowhere.details) {}
        },
    )

    private fun faults() = FaultKind.entries.map { kind -> Scene("fault-$kind") { FaultPopup(fault(kind)) {} } } +
        Scene("settings-lost") { LostSettingsPopup {} } +
        Scene("fault-at-start") { FaultScreen(fault(FaultKind.NEWER_VERSION)) {} }

    @Composable
    private fun Live(
        signal: Signal = Signal.ECG,
        wearer: Whose = Whose(),
        change: LiveState.() -> LiveState = { this },
    ) {
        val session = sessions.getValue(signal)
        val traces = remember { Traces(session::sweep, session::strip) }
        Tabs(Place.Measure, {}) { LiveScreen(LiveState(settings, session.status()).change(), traces, wearer) {} }
    }

    @Composable
    private fun SettingsTab(shown: Settings, locked: Boolean = false) {
        val state = SettingsState(shown, demo = false, locked)
        Tabs(Place.Settings, {}) { SettingsScreen(state, Nowhere.settings, SettingsActions({}, {}, {})) }
    }

    @Composable
    private fun ListTab(shelf: Shelf, onUndo: (() -> Unit)? = null) {
        Tabs(Place.Recordings(), {}) { RecordingsScreen(shelf, Nowhere.list, {}, {}, onUndo) }
    }

    private companion object {
        val RISKS = listOf(Lack.NOTIFICATIONS_OFF, Lack.BATTERY_OPTIMISED)
        val UNHEARD = listOf(Lack.ALERTS_SILENCED, Lack.MARK_HIDDEN, Lack.DO_NOT_DISTURB)
    }
}
