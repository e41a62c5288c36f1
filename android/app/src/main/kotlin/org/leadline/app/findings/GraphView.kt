package org.leadline.app.findings

import androidx.compose.foundation.Canvas
import androidx.compose.foundation.gestures.detectTapGestures
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.FlowRow
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.height
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.MaterialTheme
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.draw.clipToBounds
import androidx.compose.ui.geometry.Offset
import androidx.compose.ui.geometry.Rect
import androidx.compose.ui.geometry.Size
import androidx.compose.ui.graphics.Color
import androidx.compose.ui.graphics.Path
import androidx.compose.ui.graphics.PathEffect
import androidx.compose.ui.graphics.StrokeCap
import androidx.compose.ui.graphics.StrokeJoin
import androidx.compose.ui.graphics.drawscope.DrawScope
import androidx.compose.ui.graphics.drawscope.Stroke
import androidx.compose.ui.input.pointer.pointerInput
import androidx.compose.ui.platform.LocalDensity
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.semantics.getOrNull
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.text.TextLayoutResult
import androidx.compose.ui.text.TextStyle
import androidx.compose.ui.text.drawText
import androidx.compose.ui.text.rememberTextMeasurer
import androidx.compose.ui.text.style.TextOverflow
import androidx.compose.ui.unit.Constraints
import androidx.compose.ui.unit.Density
import androidx.compose.ui.unit.Dp
import androidx.compose.ui.unit.dp
import androidx.compose.ui.unit.toSize
import org.leadline.app.R
import org.leadline.app.parts.Card
import org.leadline.app.parts.DotLabel
import org.leadline.app.parts.Heading
import org.leadline.app.parts.letter
import org.leadline.app.service.words
import org.leadline.core.Graph
import org.leadline.core.GraphLine
import org.leadline.core.GraphStyle

private const val BAR_SHARE = 0.7f
private val DASHES = floatArrayOf(14f, 10f)

private fun Density.plotArea(size: Size): Rect =
    Rect(44.dp.toPx(), 20.dp.toPx(), size.width - 10.dp.toPx(), size.height - 24.dp.toPx())

private fun Rect.at(x: Float, y: Float): Offset = Offset(left + x * width, bottom - y * height)

/** One of the core's graphs. [onTap] is given the share of its width that lies left of a tap. */
@Composable
fun GraphView(graph: Graph, onTap: ((share: Float) -> Unit)? = null) {
    val scheme = MaterialTheme.colorScheme
    val colors = lineColors()
    val measurer = rememberTextMeasurer(cacheSize = 32)
    val style = TextStyle(scheme.onSurfaceVariant, with(LocalDensity.current) { 13.dp.toSp() })
    val tap = Modifier.pointerInput(onTap) {
        val area = plotArea(size.toSize())
        detectTapGestures { onTap?.invoke(((it.x - area.left) / area.width).coerceIn(0f, 1f)) }
    }
    Card {
        Column(Modifier.padding(8.dp), Arrangement.spacedBy(4.dp)) {
            Box(Modifier.padding(8.dp, 4.dp)) { Heading(graph.title, MaterialTheme.typography.titleSmall) }
            Canvas(tap.fillMaxWidth().height(170.dp).clipToBounds().semantics { contentDescription = graph.title }) {
                val area = plotArea(size)
                drawAxes(graph, area, scheme.outlineVariant) { measurer.measure(it, style) }
                for ((index, line) in graph.lines.withIndex()) {
                    drawPoints(
                        graph,
                        line,
                        area,
                        colors[index % colors.size],
                    )
                }
                graph.target?.let { drawTarget(area.at(0f, it), area.at(1f, it), scheme.error) }
                for ((index, marker) in graph.markers.withIndex()) {
                    val top = area.at(marker.at, 1f).copy(y = 0f)
                    drawLine(scheme.onSurface, top, area.at(marker.at, 0f), 1.dp.toPx())
                    val room = ((graph.markers.getOrNull(index + 1)?.at ?: 1f) - marker.at) * area.width - 4.dp.toPx()
                    if (room < 20.dp.toPx()) continue
                    val within = Constraints(maxWidth = room.toInt())
                    val name = measurer.measure(
                        marker.text,
                        style,
                        TextOverflow.Ellipsis,
                        false,
                        1,
                        constraints = within,
                    )
                    drawText(name, topLeft = top + Offset(3.dp.toPx(), 0f))
                }
            }
            FlowRow(Modifier.padding(horizontal = 8.dp), Arrangement.spacedBy(14.dp)) {
                for ((index, line) in graph.lines.withIndex()) {
                    if (line.name.isNotEmpty()) DotLabel(colors[index % colors.size], line.name)
                }
                if (graph.target != null) DotLabel(scheme.error, stringResource(R.string.train_target_line))
            }
        }
    }
}

fun DrawScope.drawTarget(from: Offset, to: Offset, color: Color) =
    drawLine(color, from, to, 2.dp.toPx(), pathEffect = PathEffect.dashPathEffect(DASHES))

/** A point that is no number breaks the line. */
fun DrawScope.drawBrokenLine(points: List<Offset>, color: Color, width: Dp) {
    val path = Path()
    var isDown = false
    for (point in points) {
        val isKnown = !point.y.isNaN()
        if (isKnown && isDown) path.lineTo(point.x, point.y)
        if (isKnown && !isDown) path.moveTo(point.x, point.y)
        isDown = isKnown
    }
    drawPath(path, color, style = Stroke(width.toPx(), cap = StrokeCap.Round, join = StrokeJoin.Round))
}

private fun DrawScope.drawAxes(graph: Graph, area: Rect, grid: Color, words: (String) -> TextLayoutResult) {
    for (tick in graph.yTicks) {
        drawLine(grid, area.at(0f, tick.at), area.at(1f, tick.at))
        letter(words(tick.text), area.at(0f, tick.at).copy(x = area.left / 2))
    }
    for (tick in graph.xTicks) {
        val (foot, label) = area.at(tick.at, 0f) to words(tick.text)
        drawLine(grid, foot, area.at(tick.at, 1f))
        letter(label, Offset(minOf(foot.x, size.width - label.size.width / 2), foot.y + 13.dp.toPx()))
    }
}

private fun DrawScope.drawPoints(graph: Graph, line: GraphLine, area: Rect, color: Color) {
    val points = line.x.zip(line.y, area::at)
    val known = points.filterNot { it.y.isNaN() }
    val barWidth = BAR_SHARE * graph.unitWidth * area.width
    when (graph.style) {
        GraphStyle.LINES -> drawBrokenLine(points, color, 1.5.dp)
        GraphStyle.DOTS -> known.forEach { drawCircle(color, 2.dp.toPx(), it) }
        GraphStyle.BARS -> known.forEach { drawLine(color, it, it.copy(y = area.bottom), barWidth) }
    }
}
