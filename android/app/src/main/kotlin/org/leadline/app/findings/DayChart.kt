package org.leadline.app.findings

import androidx.compose.foundation.gestures.detectTapGestures
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.Spacer
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.height
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.MaterialTheme
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.draw.drawBehind
import androidx.compose.ui.geometry.Offset
import androidx.compose.ui.geometry.Rect
import androidx.compose.ui.geometry.Size
import androidx.compose.ui.graphics.Color
import androidx.compose.ui.graphics.StrokeCap
import androidx.compose.ui.graphics.drawscope.DrawScope
import androidx.compose.ui.input.pointer.pointerInput
import androidx.compose.ui.platform.LocalDensity
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.semantics.getOrNull
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.text.TextStyle
import androidx.compose.ui.text.rememberTextMeasurer
import androidx.compose.ui.unit.Density
import androidx.compose.ui.unit.dp
import androidx.compose.ui.unit.toSize
import org.leadline.app.R
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Chips
import org.leadline.app.parts.DotLabel
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.QuietButton
import org.leadline.app.parts.letter
import org.leadline.app.station.Findings
import org.leadline.app.words.DateForm
import org.leadline.app.words.dateOf
import org.leadline.app.words.localTime
import org.leadline.app.words.nameRes
import org.leadline.core.Band
import org.leadline.core.Chart
import org.leadline.core.Level
import org.leadline.core.Shade
import org.leadline.core.Span
import org.leadline.core.Summary
import java.text.NumberFormat
import kotlin.math.abs
import kotlin.math.floor
import kotlin.math.log10
import kotlin.math.pow

private const val MOST_TICKS = 5
private const val MOST_LINES = 5
private const val RANGE_ALPHA = 0.2f
private val ROUND_STEPS = listOf(1, 2, 5, 10)

/** Where things lie on a chart: [area] holds the values, with the episodes above it and the symptoms below. */
private class Axes(val chart: Chart, val area: Rect) {
    private val most = chart.levels.maxOfOrNull { it.high }?.takeIf { it > 0 } ?: 1.0
    private val decade = 10.0.pow(floor(log10(most / MOST_LINES)))
    val step = decade * ROUND_STEPS.first { it * decade * MOST_LINES >= most || it == ROUND_STEPS.last() }
    val lines = floor((chart.levels.minOfOrNull { it.low } ?: 0.0) / step).toInt()..floor(most / step).toInt() + 1
    val secondsPerPixel = (chart.endS - chart.startS) / area.width

    fun x(timeS: Double): Float = area.left + ((timeS - chart.startS) / secondsPerPixel).toFloat()

    fun y(value: Double): Float =
        area.bottom - area.height * ((value / step - lines.first) / (lines.last - lines.first)).toFloat()

    /** A finger is minutes wide, so a symptom or an episode within [reach] is taken to be meant. */
    fun timeAt(x: Float, reach: Float, symptomsS: List<Double>): Double {
        val timeS = (chart.startS + (x - area.left) * secondsPerPixel).coerceIn(chart.startS, chart.endS)
        val events = symptomsS + chart.bands.filter { !it.shade.isLostTime }.map { it.startS }
        return events.filter { abs(x(it) - x) <= reach }.minByOrNull { abs(it - timeS) } ?: timeS
    }
}

private fun Density.axes(chart: Chart, size: Size): Axes =
    Axes(chart, Rect(36.dp.toPx(), 18.dp.toPx(), size.width - 10.dp.toPx(), size.height - 34.dp.toPx()))

/** An ECG at a glance: all of it, or one of its days. A tap opens the trace there, if there is one. */
@Composable
fun DayChart(summary: Summary, findings: Findings, onOpen: (atS: Double) -> Unit) {
    val (days, hasTrace) = findings.review.run { calendarDays to hasTrace }
    var day by rememberSaveable { mutableStateOf<Int?>(null) }
    val span = day?.let(days::getOrNull) ?: Span(0.0, findings.review.durationS)
    val chart = findings.load(span) { chartOf(it, MOST_TICKS) } ?: return
    val symptomsS = summary.symptoms.map { it.timeS }.filter { it in chart.startS..chart.endS }
    val title = stringResource(R.string.chart_ecg)
    Heading(title)
    Card {
        Column(Modifier.padding(8.dp), Arrangement.spacedBy(4.dp)) {
            val tap = Modifier.pointerInput(chart, symptomsS) {
                detectTapGestures { onOpen(axes(chart, size.toSize()).timeAt(it.x, 10.dp.toPx(), symptomsS)) }
            }
            Plot(chart, symptomsS, (if (hasTrace) tap else Modifier).semantics { contentDescription = title })
            Legend(chart.bands, symptomsS.isNotEmpty())
            if (days.isNotEmpty()) {
                Chips(listOf(null) + days.indices, day, { day = it }) { index -> dayName(summary, days, index) }
            }
            if (hasTrace) {
                Caption(stringResource(R.string.chart_help), Modifier.padding(horizontal = 8.dp))
                QuietButton(R.string.chart_open, { onOpen(chart.startS) }, Glyph.TRACE)
            }
        }
    }
}

@Composable
private fun dayName(summary: Summary, days: List<Span>, index: Int?): String {
    if (index == null) return stringResource(R.string.chart_all_days)
    val middle = summary.localTime(days[index].run { (startS + endS) / 2 })
    return middle?.let { dateOf(it.toLocalDate(), DateForm.WEEKDAY) } ?: stringResource(R.string.chart_day, index + 1)
}

@Composable
private fun Plot(chart: Chart, symptomsS: List<Double>, modifier: Modifier) {
    val colors = MaterialTheme.colorScheme
    val shades = shadeColors()
    val measurer = rememberTextMeasurer(cacheSize = 16)
    val style = TextStyle(colors.onSurfaceVariant, with(LocalDensity.current) { 13.dp.toSp() })
    val number = NumberFormat.getInstance()
    Spacer(
        modifier.fillMaxWidth().height(220.dp).drawBehind {
            val axes = axes(chart, size)
            val area = axes.area
            for (value in axes.lines.map { it * axes.step }) {
                drawLine(colors.outlineVariant, Offset(area.left, axes.y(value)), Offset(area.right, axes.y(value)))
                letter(measurer.measure(number.format(value), style), Offset(area.left / 2, axes.y(value)))
            }
            for (tick in chart.ticks) {
                val (x, label) = axes.x(tick.timeS) to measurer.measure(tick.label, style)
                drawLine(colors.outlineVariant, Offset(x, area.top), Offset(x, area.bottom))
                letter(label, Offset(minOf(x, size.width - label.size.width / 2), area.bottom + 24.dp.toPx()))
            }
            for (band in chart.bands) {
                val width =
                    maxOf(axes.x(band.endS) - axes.x(band.startS), (if (band.shade.isLostTime) 0.5 else 2.0).dp.toPx())
                val lane = if (band.shade == Shade.AF) 0.dp else 8.dp
                val (top, height) = if (band.shade.isLostTime) area.top to area.height else lane.toPx() to 7.dp.toPx()
                drawRect(shades.getValue(band.shade), Offset(axes.x(band.startS), top), Size(width, height))
            }
            drawLevels(axes, colors.primary)
            for (timeS in symptomsS) {
                drawCircle(colors.onSurface, 4.5.dp.toPx(), Offset(axes.x(timeS), area.bottom + 8.dp.toPx()))
            }
        },
    )
}

// The mean is joined only between steps that touch: nothing is drawn over time of which nothing is known.
private fun DrawScope.drawLevels(axes: Axes, color: Color) {
    var last: Pair<Level, Offset>? = null
    for (level in axes.chart.levels) {
        val (left, right) = axes.x(level.startS) to axes.x(level.endS)
        val top = axes.y(level.high)
        drawRect(color.copy(alpha = RANGE_ALPHA), Offset(left, top), Size(right - left, axes.y(level.low) - top))
        val mean = Offset((left + right) / 2, axes.y(level.mean))
        val from = last?.takeIf { level.startS - it.first.endS < axes.secondsPerPixel / 2 }?.second ?: mean
        drawLine(color, from, mean, 2.dp.toPx(), StrokeCap.Round)
        last = level to mean
    }
}

/** Names the colours that are in use. */
@Composable
fun Legend(bands: List<Band>, hasSymptoms: Boolean) {
    if (bands.isEmpty() && !hasSymptoms) return
    val shades = shadeColors()
    FlowRow(Modifier.padding(horizontal = 8.dp), Arrangement.spacedBy(14.dp)) {
        for (shade in bands.map { it.shade }.distinct().reversed()) {
            DotLabel(shades.getValue(shade), stringResource(shade.nameRes))
        }
        if (hasSymptoms) DotLabel(MaterialTheme.colorScheme.onSurface, stringResource(R.string.diary_title))
    }
}
