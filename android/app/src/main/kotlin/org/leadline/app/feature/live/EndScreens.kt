package org.leadline.app.feature.live

import androidx.annotation.StringRes
import androidx.compose.runtime.Composable
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.boardstatus.FetchingNote
import org.leadline.app.boardstatus.MendButton
import org.leadline.app.findings.LengthFacts
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Emblem
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.Statement
import org.leadline.app.parts.Tone
import org.leadline.app.station.NotResumed
import org.leadline.app.words.advice
import org.leadline.app.words.words
import org.leadline.core.Ending
import org.leadline.core.Fetching
import org.leadline.core.RecordingStatus

@Composable
fun EndedScreen(
    recording: RecordingStatus,
    onDone: () -> Unit,
    fetching: Fetching? = null,
    onOpen: (path: String) -> Unit,
) {
    val path = recording.path
    val ending = recording.ending
    Page(
        title = null,
        actions = {
            MainButton(R.string.done, onDone)
            if (path != null) SecondButton(stringResource(R.string.ended_open), { onOpen(path) })
        },
    ) {
        val kept = if (path == null) "" else "\n" + stringResource(R.string.ended_failed_text)
        when {
            ending is Ending.Failed -> Setback(R.string.ended_early, stringResource(ending.fault.words) + kept)

            ending == Ending.StorageFull -> Setback(
                R.string.ended_early,
                stringResource(if (path == null) R.string.fault_storage_full else R.string.ended_storage_text),
            )

            path == null -> Setback(R.string.ended_nothing, stringResource(R.string.ended_nothing_text))

            // No tick: it would read as a clean bill of health.
            else -> {
                val next = if (recording.programme == null) R.string.ended_saved_text else R.string.ended_session_text
                Statement(stringResource(R.string.ended_saved), stringResource(next)) { Emblem(Glyph.LIST) }
            }
        }
        if (fetching != null) FetchingNote(fetching)
        if (path != null) Facts { LengthFacts(recording.elapsedS, recording.missingS) }
    }
}

/** Why a recording that broke off has not gone on, and the way on if there is one. */
@Composable
fun BrokenOffScreen(
    why: NotResumed,
    obstacle: Obstacle?,
    onMend: (Obstacle) -> Unit,
    onResume: () -> Unit,
    onEnd: () -> Unit,
) {
    val permission = obstacle.takeIf { why == NotResumed.NotPermitted }
    Page(
        title = null,
        actions = {
            if (why == NotResumed.NoBoard || why is NotResumed.Failed) {
                MainButton(R.string.done, onEnd)
            } else {
                if (permission == null) MainButton(R.string.broken_resume, onResume) else MendButton(permission, onMend)
                SecondButton(stringResource(R.string.broken_end), onEnd)
            }
        },
    ) {
        val reason = when (why) {
            NotResumed.NotPermitted -> R.string.broken_permission
            NotResumed.Blocked -> R.string.broken_blocked
            NotResumed.NoBoard -> R.string.broken_no_board
            is NotResumed.Failed -> why.fault.words
        }
        Setback(R.string.broken, stringResource(reason))
        if (permission?.refusedForGood == true) Banner(stringResource(permission.advice.text))
        Banner(stringResource(R.string.broken_kept), tone = Tone.PLAIN)
    }
}

@Composable
private fun Setback(@StringRes title: Int, text: String) {
    Statement(stringResource(title), text) { Emblem(Glyph.ALERT, Tone.ATTENTION) }
}
