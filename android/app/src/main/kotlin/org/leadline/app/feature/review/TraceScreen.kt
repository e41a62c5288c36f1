package org.leadline.app.feature.review

import androidx.compose.foundation.gestures.detectDragGestures
import androidx.compose.foundation.gestures.detectTapGestures
import androidx.compose.foundation.gestures.detectTransformGestures
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.Spacer
import androidx.compose.foundation.layout.fillMaxHeight
import androidx.compose.foundation.layout.fillMaxSize
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.heightIn
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.layout.size
import androidx.compose.foundation.layout.width
import androidx.compose.foundation.rememberScrollState
import androidx.compose.foundation.verticalScroll
import androidx.compose.material3.Icon
import androidx.compose.material3.IconButton
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.MutableState
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableDoubleStateOf
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.draw.clipToBounds
import androidx.compose.ui.draw.drawBehind
import androidx.compose.ui.geometry.Offset
import androidx.compose.ui.geometry.Size
import androidx.compose.ui.input.pointer.pointerInput
import androidx.compose.ui.layout.layoutId
import androidx.compose.ui.layout.onSizeChanged
import androidx.compose.ui.platform.LocalResources
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.unit.dp
import androidx.compose.ui.unit.toSize
import org.leadline.app.R
import org.leadline.app.findings.Legend
import org.leadline.app.findings.Shown
import org.leadline.app.findings.StripView
import org.leadline.app.findings.drawUpright
import org.leadline.app.findings.shown
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.Stretch
import org.leadline.app.parts.StretchColumn
import org.leadline.app.parts.announced
import org.leadline.app.parts.isWide
import org.leadline.app.station.Findings
import org.leadline.app.trace.Paper
import org.leadline.app.trace.Spot
import org.leadline.app.trace.Window
import org.leadline.app.trace.around
import org.leadline.app.trace.focusS
import org.leadline.app.trace.pixelsPerMm
import org.leadline.app.words.decimal
import org.leadline.app.words.instant
import org.leadline.core.Review
import org.leadline.core.Summary
import org.leadline.core.Symptom
import org.leadline.core.distance
import org.leadline.core.paperScale
import java.io.Serializable
import kotlin.math.abs

private val ZOOMS = 0.25f..3f
private const val ZOOM_STEP = 2f

/** Where calipers open when there are no two beats to open on: this many pixels to each side. */
private const val OPENING_PX = 100

/** Which part of a recording shows, how large, and the calipers' two ends. */
private data class Lens(val atS: Double, val zoom: Float = 1f, val ends: List<Spot> = emptyList()) : Serializable {
    fun zoomed(by: Float): Lens = copy(zoom = (zoom * by).coerceIn(ZOOMS))

    /** From where [window] lies, which at either end of the recording is not where [atS] does. */
    fun moved(window: Window, byS: Double): Lens = copy(atS = window.startS + window.paper.focusS + byS)

    fun nearestEnd(window: Window, place: Offset): Int =
        ends.indices.minBy { (window.place(ends[it]) - place).getDistance() }

    fun withEnd(index: Int, spot: Spot): Lens = copy(
        ends = ends.mapIndexed { at, end ->
            if (at ==
                index
            ) {
                spot
            } else {
                end
            }
        },
    )

    private companion object {
        const val serialVersionUID = 1L
    }
}

/** The trace around [openedAtS], to drag, pinch and measure. The paper grows with it, so a box keeps its meaning. */
@Composable
fun TraceScreen(summary: Summary, findings: Findings, openedAtS: Double, onBack: () -> Unit) {
    val lens = rememberSaveable { mutableStateOf(Lens(openedAtS)) }
    var pointedS by rememberSaveable { mutableDoubleStateOf(openedAtS) }
    var size by remember { mutableStateOf(Size.Zero) }
    val pixelsPerMm = LocalResources.current.displayMetrics.pixelsPerMm()
    val scale = paperScale(summary.signal)
    val windowOf = { by: Lens -> Paper(size, pixelsPerMm * by.zoom, scale).around(by.atS, findings.review.durationS) }
    val window = remember(size, lens.value.atS, lens.value.zoom) { windowOf(lens.value) }
    val shown = findings.shown(window.takeIf { size.width >= 1 })
    val spoken = stringResource(R.string.review_trace_spoken)
    val sheet: @Composable (Modifier) -> Unit = { modifier ->
        Box(
            modifier.onSizeChanged {
                size = it.toSize()
            }.semantics { contentDescription = spoken }.fingers(lens, windowOf),
        ) {
            StripView(shown, summary.symptoms, pointedS.takeIf { it > 0 }, Modifier.matchParentSize())
            if (shown != null) CaliperEnds(shown.window, lens.value.ends, Modifier.matchParentSize())
        }
    }
    val top: @Composable () -> Unit = {
        Row(verticalAlignment = Alignment.CenterVertically) {
            IconButton(onBack, Modifier.size(56.dp)) { Icon(Glyph.BACK.image, stringResource(R.string.back)) }
            Heading(summary.instant(window.startS), MaterialTheme.typography.titleSmall)
        }
    }
    val tools: @Composable () -> Unit = {
        Events(findings, window, pointedS) { timeS ->
            pointedS = timeS
            lens.value = lens.value.copy(atS = timeS, ends = emptyList())
        }
        Tools(lens, window, shown, findings.review, summary.symptoms)
    }
    if (isWide()) {
        Row(Modifier.padding(8.dp), Arrangement.spacedBy(8.dp)) {
            Column(Modifier.width(280.dp).verticalScroll(rememberScrollState())) {
                top()
                tools()
            }
            sheet(Modifier.weight(1f).fillMaxHeight())
        }
    } else {
        StretchColumn(Modifier.fillMaxSize().padding(8.dp, 0.dp)) {
            top()
            sheet(Modifier.layoutId(Stretch).fillMaxWidth().heightIn(260.dp))
            tools()
        }
    }
}

/** One finger drags the trace, or the nearer end of the calipers if they are out; two zoom. */
private fun Modifier.fingers(lens: MutableState<Lens>, windowOf: (Lens) -> Window): Modifier {
    var now by lens
    if (now.ends.isEmpty()) {
        return pointerInput("trace") {
            detectTransformGestures { _, pan, zoom, _ ->
                val window = windowOf(now)
                now = now.moved(window, -pan.x * window.secondsPerPixel).zoomed(zoom)
            }
        }
    }
    return pointerInput("calipers") {
        var held = 0
        // The end moves as the finger does, and need not lie under it.
        detectDragGestures({ held = now.nearestEnd(windowOf(now), it) }) { _, by ->
            val (window, end) = windowOf(now) to now.ends[held]
            val timeS = (end.timeS + by.x * window.secondsPerPixel).coerceIn(
                window.startS,
                window.endS - window.secondsPerPixel,
            )
            now = now.withEnd(held, Spot(timeS, end.mv - by.y / window.paper.pixelsPerMv))
        }
    }.pointerInput("placing") {
        detectTapGestures { now = windowOf(now).run { now.withEnd(now.nearestEnd(this, it), spotAt(it)) } }
    }
}

@Composable
private fun CaliperEnds(window: Window, ends: List<Spot>, modifier: Modifier) {
    val color = MaterialTheme.colorScheme.error
    Spacer(
        modifier.clipToBounds().drawBehind {
            for (end in ends.filter { it.timeS in window }) {
                val place = window.place(end)
                drawUpright(window, end.timeS, color)
                drawLine(color, place - Offset(14.dp.toPx(), 0f), place + Offset(14.dp.toPx(), 0f), 2.dp.toPx())
                drawCircle(color.copy(alpha = 0.18f), 18.dp.toPx(), place)
            }
        },
    )
}

@Composable
private fun Tools(lens: MutableState<Lens>, window: Window, shown: Shown?, review: Review, symptoms: List<Symptom>) {
    var now by lens
    val seconds = window.paper.seconds
    Column(Modifier.padding(4.dp)) {
        if (now.ends.isEmpty()) {
            Caption(stringResource(if (review.heart == null) R.string.review_trace_help else R.string.review_letters))
        } else {
            Reading(now.ends, shown?.strip?.isInMillivolts == true)
        }
        Legend(shown?.strip?.bands.orEmpty(), symptoms.any { it.timeS in window })
        FlowRow(Modifier.fillMaxWidth(), Arrangement.SpaceAround) {
            val turn = { byS: Double -> now = now.moved(window, byS).copy(ends = emptyList()) }
            QuietButton(R.string.trace_earlier, { turn(-seconds) }, Glyph.EARLIER, window.startS > 0)
            QuietButton(R.string.trace_later, { turn(seconds) }, Glyph.ONWARD, window.endS < review.durationS - 1e-3)
            val label = if (now.ends.isEmpty()) R.string.calipers else R.string.calipers_away
            val toggle = { now = now.copy(ends = if (now.ends.isEmpty()) opening(window, shown) else emptyList()) }
            QuietButton(label, toggle, Glyph.RULER)
            QuietButton(R.string.zoom_out, { now = now.zoomed(1 / ZOOM_STEP) }, Glyph.MINUS, now.zoom > ZOOMS.start)
            QuietButton(R.string.zoom_in, { now = now.zoomed(ZOOM_STEP) }, Glyph.PLUS, now.zoom < ZOOMS.endInclusive)
        }
    }
}

/** On the two beats at the sheet's focus. */
private fun opening(window: Window, shown: Shown?): List<Spot> {
    val focusS = window.startS + window.paper.focusS
    val pairs = shown?.strip?.beats.orEmpty().map { it.timeS }.windowed(2)
    val apartS = OPENING_PX * window.secondsPerPixel
    return (pairs.minByOrNull { abs(it.average() - focusS) } ?: listOf(focusS - apartS, focusS + apartS)).map(::Spot)
}

@Composable
private fun Reading(ends: List<Spot>, isInMillivolts: Boolean) {
    val apart = distance(ends[0].timeS, ends[0].mv, ends[1].timeS, ends[1].mv)
    val riseMv = apart.riseMv
    val parts = listOfNotNull(
        if (apart.seconds < 10) "${decimal(apart.seconds * 1000, 0)} ms" else "${decimal(apart.seconds, 1)} s",
        apart.perMinute?.let { stringResource(R.string.calipers_rate, decimal(it, if (it < 20) 1 else 0)) },
        "${decimal(riseMv, if (abs(riseMv) < 0.1) 3 else 2)} mV".takeIf { isInMillivolts && riseMv != 0.0 },
    )
    Text(parts.joinToString(" · "), Modifier.announced(), style = MaterialTheme.typography.titleMedium)
    Caption(stringResource(R.string.calipers_help))
}
