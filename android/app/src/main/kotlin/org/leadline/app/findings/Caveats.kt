package org.leadline.app.findings

import androidx.compose.runtime.Composable
import androidx.compose.ui.res.stringResource
import org.leadline.app.R
import org.leadline.app.boardstatus.OlderBoardWarning
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.TechnicalDetails
import org.leadline.app.parts.Tone
import org.leadline.app.station.lacksWhatTheCardMayHave
import org.leadline.core.Summary

/** What must be known of a recording before its findings are trusted. */
@Composable
fun Caveats(summary: Summary, underWay: Boolean) {
    if (summary.demo) Banner(stringResource(R.string.details_demo), glyph = Glyph.INFO)
    if (underWay) Banner(stringResource(R.string.details_under_way), tone = Tone.PLAIN)
    if (!summary.ended && !underWay) Banner(stringResource(R.string.details_broken_off), tone = Tone.PLAIN)
    if (summary.isUnframed) OlderBoardWarning()
    if (summary.lacksWhatTheCardMayHave) {
        Banner(
            stringResource(R.string.awaits_card),
            text = stringResource(R.string.awaits_card_text),
            tone = Tone.PLAIN,
        )
    }
    if (summary.isPart) {
        Banner(stringResource(R.string.list_part), text = stringResource(R.string.details_part), tone = Tone.PLAIN)
    } else if (summary.startedUnixMs == null && !summary.isImported) {
        Banner(stringResource(R.string.details_undated), tone = Tone.PLAIN)
    }
    if (summary.warnings.isNotEmpty()) {
        Banner(stringResource(R.string.details_warnings), tone = Tone.PLAIN) {
            TechnicalDetails(summary.warnings.joinToString("\n"))
        }
    }
}
