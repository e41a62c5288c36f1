package org.leadline.app.feature.trends

import androidx.annotation.StringRes
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.Spacer
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.height
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.MaterialTheme
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.draw.drawBehind
import androidx.compose.ui.geometry.Offset
import androidx.compose.ui.geometry.Rect
import androidx.compose.ui.geometry.Size
import androidx.compose.ui.graphics.Color
import androidx.compose.ui.graphics.drawscope.DrawScope
import androidx.compose.ui.platform.LocalDensity
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.text.TextStyle
import androidx.compose.ui.text.rememberTextMeasurer
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.findings.resultColors
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.DotLabel
import org.leadline.app.parts.Heading
import org.leadline.app.parts.letter
import org.leadline.app.words.DateForm
import org.leadline.app.words.dateOf
import org.leadline.app.words.decimal
import org.leadline.app.words.percent
import org.leadline.core.Period
import org.leadline.core.ResultGroup
import org.leadline.core.Trends
import java.time.DayOfWeek
import java.time.LocalDate
import kotlin.math.ceil

private const val BAR_SHARE = 0.76f
private const val RANGE_ALPHA = 0.3f
private const val RATE_STEP_BPM = 20.0
private const val PERCENT = 100.0

private val GROUP_NAMES = mapOf(
    ResultGroup.REGULAR to R.string.group_regular,
    ResultGroup.AF to R.string.shade_af,
    ResultGroup.OTHER_FINDING to R.string.group_other,
    ResultGroup.NOT_KNOWN to R.string.group_not_known,
)

/** Part of a period's column, from one value to another. */
private class Bar(val from: Double, val to: Double, val color: Color)

/** Each chart has its totals in words beside it, which is also what TalkBack reads. */
@Composable
internal fun TrendCharts(trends: Trends) {
    val (whole, periods) = trends
    val colors = resultColors()
    val scheme = MaterialTheme.colorScheme
    Chart(R.string.trends_results, periods, { period ->
        val ends = period.results.runningFold(0, Int::plus)
        ResultGroup.entries.map {
            Bar(ends[it.ordinal].toDouble(), ends[it.ordinal + 1].toDouble(), colors.getValue(it))
        }
    }) {
        for ((group, count) in ResultGroup.entries.zip(whole.results).filter { it.second > 0 }) {
            DotLabel(
                colors.getValue(group),
                stringResource(R.string.trends_count, stringResource(GROUP_NAMES.getValue(group)), count),
            )
        }
    }
    if (whole.ratesBpm.isNotEmpty()) {
        val top = ceil(whole.ratesBpm.last() / RATE_STEP_BPM) * RATE_STEP_BPM
        Chart(R.string.chart_ecg, periods, { rateBars(it, scheme.primary) }, top) {
            val (low, mean, high) = whole.ratesBpm
            Caption(stringResource(R.string.trends_rate, decimal(mean), decimal(low), decimal(high)))
        }
    }
    whole.afShare?.takeIf { it > 0 }?.let { share ->
        val color = colors.getValue(ResultGroup.AF)
        Chart(R.string.trends_af, periods, { listOf(Bar(0.0, PERCENT * (it.afShare ?: 0.0), color)) }, PERCENT) {
            Caption(stringResource(R.string.trends_af_text, if (share * PERCENT < 1) "< 1 %" else percent(share)))
        }
    }
    Counts(R.string.trends_symptoms, trends, scheme.onSurface) { it.symptoms }
    Counts(R.string.trends_doses, trends, scheme.primary) { it.doses }
}

private fun rateBars(period: Period, color: Color): List<Bar> {
    val (low, mean, high) = period.ratesBpm.ifEmpty { return emptyList() }
    return listOf(Bar(low, high, color.copy(alpha = RANGE_ALPHA)), Bar(mean - 1, mean + 1, color))
}

@Composable
private fun Counts(@StringRes title: Int, trends: Trends, color: Color, count: (Period) -> Int) {
    if (count(trends.whole) == 0) return
    Chart(title, trends.periods, { listOf(Bar(0.0, count(it).toDouble(), color)) }) {
        Caption(stringResource(R.string.trends_total, count(trends.whole)))
    }
}

/** With no [top], the axis ends at the first even number that holds every bar. */
@Composable
private fun Chart(
    @StringRes title: Int,
    periods: List<Period>,
    bars: (Period) -> List<Bar>,
    top: Double? = null,
    totals: @Composable () -> Unit,
) {
    val columns = periods.map(bars)
    val most = top ?: (2 * ceil((columns.flatten().maxOfOrNull { it.to } ?: 0.0) / 2)).coerceAtLeast(2.0)
    val colors = MaterialTheme.colorScheme
    val measurer = rememberTextMeasurer()
    val style = TextStyle(colors.onSurfaceVariant, with(LocalDensity.current) { 13.dp.toSp() })
    val (first, last) = listOf(periods.first().firstDay, periods.last().lastDay).map {
        measurer.measure(dateOf(LocalDate.ofEpochDay(it), DateForm.SHORT), style)
    }
    val lines = listOf(0.0, most / 2, most).associateWith { measurer.measure(decimal(it), style) }
    Heading(stringResource(title))
    Card {
        Column(Modifier.padding(12.dp), Arrangement.spacedBy(4.dp)) {
            Spacer(
                Modifier.fillMaxWidth().height(140.dp).drawBehind {
                    val area = Rect(32.dp.toPx(), 8.dp.toPx(), size.width, size.height - 22.dp.toPx())
                    val y = { value: Double -> area.bottom - area.height * (value / most).toFloat() }
                    for ((value, label) in lines) {
                        drawLine(colors.outlineVariant, Offset(area.left, y(value)), Offset(area.right, y(value)))
                        letter(label, Offset(area.left / 2 - 2.dp.toPx(), y(value)))
                    }
                    drawColumns(columns, area, y)
                    val below = area.bottom + 13.dp.toPx()
                    letter(first, Offset(area.left + first.size.width / 2, below))
                    letter(last, Offset(area.right - last.size.width / 2, below))
                },
            )
            Caption(stringResource(periods.stepName()))
            totals()
        }
    }
}

private fun DrawScope.drawColumns(columns: List<List<Bar>>, area: Rect, y: (Double) -> Float) {
    val step = area.width / columns.size
    for ((index, bars) in columns.withIndex()) {
        val left = area.left + step * (index + (1 - BAR_SHARE) / 2)
        for (bar in bars) drawRect(bar.color, Offset(left, y(bar.to)), Size(step * BAR_SHARE, y(bar.from) - y(bar.to)))
    }
}

private fun List<Period>.stepName(): Int = when (maxOf { it.lastDay - it.firstDay + 1 }) {
    1L -> R.string.trends_by_day
    in 2..DayOfWeek.entries.size -> R.string.trends_by_week
    else -> R.string.trends_by_month
}
