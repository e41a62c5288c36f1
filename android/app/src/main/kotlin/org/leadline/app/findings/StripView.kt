package org.leadline.app.findings

import androidx.compose.foundation.border
import androidx.compose.foundation.clickable
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Spacer
import androidx.compose.foundation.layout.aspectRatio
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.heightIn
import androidx.compose.material3.MaterialTheme
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.setValue
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.draw.clip
import androidx.compose.ui.draw.drawBehind
import androidx.compose.ui.geometry.Offset
import androidx.compose.ui.geometry.Size
import androidx.compose.ui.graphics.Color
import androidx.compose.ui.graphics.drawscope.DrawScope
import androidx.compose.ui.graphics.nativeCanvas
import androidx.compose.ui.layout.onSizeChanged
import androidx.compose.ui.platform.LocalDensity
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.Role
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.unit.dp
import androidx.compose.ui.unit.toSize
import org.leadline.app.R
import org.leadline.app.parts.letter
import org.leadline.app.parts.rememberLettering
import org.leadline.app.station.Findings
import org.leadline.app.theme.LocalPaperColors
import org.leadline.app.trace.MIN_ROW_MM
import org.leadline.app.trace.Paper
import org.leadline.app.trace.Pen
import org.leadline.app.trace.Window
import org.leadline.app.trace.around
import org.leadline.app.trace.drawGrid
import org.leadline.core.Band
import org.leadline.core.Shade
import org.leadline.core.Strip
import org.leadline.core.Summary
import org.leadline.core.Symptom
import org.leadline.core.paperScale
import kotlin.math.ceil

/** Seven and a half seconds of an ECG. */
private const val EXCERPT_MM = 187.5f
private const val HEADROOM_MM = 5.5f

/** Below this many dp to a millimetre, only the beats that are not normal get their letter. */
private const val CROWDED_DP = 1.5f

/** A stretch that has been read, and where it lies. */
class Shown(val window: Window, val strip: Strip)

@Composable
fun Findings.shown(window: Window?): Shown? = load(window) { wanted ->
    wanted?.let { Shown(it, strip(it.startS, it.paper.seconds, it.paper.columns)) }
}

/** The trace on its paper with its beats' letters, what is missing, and a line at each symptom and at [pointedS]. */
@Composable
fun StripView(shown: Shown?, symptoms: List<Symptom>, pointedS: Double?, modifier: Modifier = Modifier) {
    val colors = LocalPaperColors.current
    val scheme = MaterialTheme.colorScheme
    val shades = shadeColors()
    val letters = with(LocalDensity.current) {
        mapOf("N" to scheme.outline, "S" to scheme.tertiary, "V" to scheme.error, "F" to scheme.error)
            .plus(listOf("P", "Q").associateWith { scheme.primary })
            .mapValues { rememberLettering(it.key, (if (it.key == "N") 11.dp else 14.dp).toPx(), it.value) }
    }
    val shape = MaterialTheme.shapes.medium
    Spacer(
        modifier.border(1.dp, scheme.outlineVariant, shape).clip(shape).drawBehind {
            val window = shown?.window ?: return@drawBehind drawRect(colors.paper)
            val paper = window.paper
            drawGrid(paper.pixelsPerMm, colors)
            shown.strip.bands.forEach { drawBand(window, it, shades.getValue(it.shade)) }
            pointedS?.takeIf { it in window }?.let { drawUpright(window, it, scheme.primary.copy(alpha = 0.35f)) }
            for (symptom in symptoms.filter { it.timeS in window }) drawUpright(window, symptom.timeS, scheme.onSurface)
            Pen(paper, colors, density = this).draw(drawContext.canvas.nativeCanvas, shown.strip.spansMv)
            val crowded = paper.pixelsPerMm < CROWDED_DP.dp.toPx()
            for (beat in shown.strip.beats.filter { !crowded || it.letter != "N" }) {
                val y = paper.markLine(window.row(beat.timeS)) + 4.dp.toPx()
                // Beside the peak, which may reach this high.
                letter(letters.getValue(beat.letter), Offset(maxOf(window.x(beat.timeS) - 7.dp.toPx(), 6.dp.toPx()), y))
            }
        },
    )
}

/** A line through the whole of the row that [timeS] lies in. */
fun DrawScope.drawUpright(window: Window, timeS: Double, color: Color) {
    val (x, row) = window.x(timeS) to window.row(timeS)
    drawLine(color, Offset(x, window.paper.top(row)), Offset(x, window.paper.top(row + 1)), 2.dp.toPx())
}

// Lost time is shaded whole, so that a blank or a flat line never passes for a pause.
private fun DrawScope.drawBand(window: Window, band: Band, color: Color) {
    window.eachPiece(band.startS, band.endS) { row, left, right ->
        val bottom = window.paper.top(row + 1)
        val top = if (band.shade.isLostTime) window.paper.top(row) else bottom - 3.dp.toPx()
        drawRect(color, Offset(left, top), Size(right - left, bottom - top))
    }
}

/** A small picture of the trace around [atS], which opens the large one. With no [atS], all of a short recording. */
@Composable
fun Excerpt(summary: Summary, findings: Findings, atS: Double?, pointing: Boolean = false, onOpen: () -> Unit) {
    if (!findings.review.hasTrace) return
    val scale = paperScale(summary.signal)
    val durationS = findings.review.durationS
    // A last sample or two are not worth a row.
    val rows = if (atS == null) ceil(durationS * scale.mmPerS / EXCERPT_MM - 0.05).toInt().coerceAtLeast(1) else 1
    var size by remember { mutableStateOf(Size.Zero) }
    val window = remember(size, atS, durationS) {
        if (size.width < 1) null else Paper(size, size.width / EXCERPT_MM, scale).around(atS ?: 0.0, durationS)
    }
    val shown = findings.shown(window)
    val spoken = stringResource(R.string.strip_spoken)
    // The picture keeps its shape, and the target around it is tall enough for a finger.
    Box(
        Modifier.heightIn(48.dp).clickable(role = Role.Button, onClick = onOpen).semantics {
            contentDescription = spoken
        },
        Alignment.Center,
    ) {
        val shape = Modifier.fillMaxWidth().aspectRatio(EXCERPT_MM / (rows * MIN_ROW_MM + HEADROOM_MM))
        StripView(shown, summary.symptoms, atS.takeIf { pointing }, shape.onSizeChanged { size = it.toSize() })
    }
    if (atS == null) Legend(shown?.strip?.bands.orEmpty(), summary.symptoms.isNotEmpty())
}

val Shade.isLostTime: Boolean get() = this == Shade.GAP || this == Shade.UNREADABLE
