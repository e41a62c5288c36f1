package org.leadline.app.feature.review

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.findings.load
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.announced
import org.leadline.app.station.Findings
import org.leadline.app.trace.Window
import org.leadline.app.words.languageTag

/** Names the event at [pointedS], and steps from there, or from the [window] if that has moved away. */
@Composable
internal fun Events(findings: Findings, window: Window, pointedS: Double, onGoTo: (timeS: Double) -> Unit) {
    val all = findings.load(languageTag()) { events(it) }.orEmpty()
    if (all.isEmpty()) return
    val fromS = pointedS.takeIf { it in window } ?: window.startS
    val before = all.lastOrNull { it.timeS < fromS }
    val next = all.firstOrNull { it.timeS > fromS }
    Column(Modifier.padding(horizontal = 4.dp)) {
        for (event in all.filter { it.timeS == fromS }) {
            Text(event.words, Modifier.announced(), style = MaterialTheme.typography.titleSmall)
        }
        FlowRow(Modifier.fillMaxWidth(), Arrangement.SpaceAround) {
            QuietButton(R.string.event_before, { before?.let { onGoTo(it.timeS) } }, Glyph.EARLIER, before != null)
            QuietButton(R.string.event_next, { next?.let { onGoTo(it.timeS) } }, Glyph.ONWARD, next != null)
        }
    }
}
