package org.leadline.app.looks

import androidx.compose.runtime.Composable
import androidx.compose.runtime.remember
import org.leadline.app.R
import org.leadline.app.feature.library.DetailsScreen
import org.leadline.app.feature.live.ResultScreen
import org.leadline.app.feature.review.CorrectionActions
import org.leadline.app.feature.review.EpisodesScreen
import org.leadline.app.feature.review.GroupsScreen
import org.leadline.app.feature.review.TraceScreen
import org.leadline.app.feature.send.SendScreen
import org.leadline.app.feature.send.TransferPopup
import org.leadline.app.shell.Place
import org.leadline.app.shell.Tabs
import org.leadline.app.station.Analysis
import org.leadline.app.station.Progress
import org.leadline.app.station.Transfer
import org.leadline.app.station.fault
import org.leadline.app.testing.everyFinding
import org.leadline.app.whose.Whose
import org.leadline.app.words.CHECK_S
import org.leadline.core.Asking
import org.leadline.core.FaultKind
import org.leadline.core.Lacks
import org.leadline.core.Signal
import org.leadline.core.Taken
import org.leadline.core.Unreadable
import java.io.File

/** Results, review and sending, for the [Gallery]. */
fun reviewScenes(newFolder: () -> File): List<Scene> {
    val check by lazy { Studied.demo(newFolder(), Signal.ECG, CHECK_S) }
    val long by lazy { Studied.demo(newFolder(), Signal.ECG, seconds = 900.0) }
    val intervals by lazy { Studied.intervals(newFolder()) }
    val actions = CorrectionActions({}, {}, { _, _ -> }, { _, _ -> })
    return everyFinding(newFolder()).distinctBy { it.code }.map { case ->
        Scene("finding-${case.code}", main = case.urgency == "now") {
            Details(remember { Studied.imported(newFolder(), case.file) })
        }
    } + (Signal.entries - Signal.ECG).map { signal ->
        Scene("review-$signal") {
            Details(remember { Studied.demo(newFolder(), signal, if (signal == Signal.EGG) 900.0 else 90.0) })
        }
    } + listOf(
        Scene("result", main = true) {
            Tabs(Place.Measure, {}) { ResultScreen(check.summary, Analysis.Done(check), {}, Nowhere.recording) }
        },
        Scene("review", main = true) { Details(long) },
        Scene("review-older") {
            DetailsScreen(long.summary.copy(isUnframed = true), Analysis.Done(long), Nowhere.details) {}
        },
        Scene("review-lost-corrections") { Details(remember { check.with { copy(hasLostCorrections = true) } }) },
        Scene("review-days", thenTap = R.string.chart_all_days) { Details(intervals) },
        Scene("review-trace", main = true) { TraceScreen(long.summary, long, openedAtS = 450.0) {} },
        Scene("review-calipers", main = true, R.string.calipers) {
            TraceScreen(long.summary, long, openedAtS = 450.0) {}
        },
        Scene("review-episodes") { EpisodesScreen(intervals.summary, intervals, "pause", actions) },
        Scene("review-groups", main = true) { GroupsScreen(long.summary, long, actions) },
        Scene("review-relabel", thenTap = R.string.group_relabel) { GroupsScreen(long.summary, long, actions) },
        Scene("send", main = true) {
            SendScreen(long.summary, long.review, Whose(Examples.people, Examples.people.first()), {
            }, unprintable = "𠮷") { _, _ -> }
        },
        Scene("send-nameless", thenTap = R.string.send_share) {
            SendScreen(long.summary, long.review, Whose(), {}) { _, _ -> }
        },
    ) + transfers().map { (name, transfer) -> Scene("transfer-$name") { TransferPopup(transfer) {} } }
}

private fun transfers(): Map<String, Transfer> = mapOf(
    "working" to Transfer.Working(Progress(share = 0.4f) {}),
    "saved" to Transfer.Saved,
    "password" to Transfer.AsksPassword("leadline-backup.zip", wasWrong = true) {},
    "opened" to Transfer.Opened(
        Taken(
            listOf("a", "b"),
            listOf("c"),
            listOf(Unreadable("100.hea", Examples.fault(FaultKind.HALF_A_RECORD))),
            lacking = 2,
        ),
    ),
) + Lacks.entries.associate { "asks-$it" to Transfer.Asks(Asking("night.csv", it, listOf("Fp1", "O2"))) {} }

@Composable
fun Details(studied: Studied) = DetailsScreen(studied.summary, Analysis.Done(studied), Nowhere.details) {}
