package org.leadline.app.feature.live

import androidx.compose.foundation.background
import androidx.compose.foundation.border
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.heightIn
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.ColorScheme
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Surface
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.draw.clip
import androidx.compose.ui.draw.drawBehind
import androidx.compose.ui.geometry.Offset
import androidx.compose.ui.graphics.drawscope.DrawScope
import androidx.compose.ui.hapticfeedback.HapticFeedbackType
import androidx.compose.ui.keepScreenOn
import androidx.compose.ui.layout.layoutId
import androidx.compose.ui.platform.LocalHapticFeedback
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.clearAndSetSemantics
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.findings.drawBrokenLine
import org.leadline.app.findings.drawTarget
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Chips
import org.leadline.app.parts.DotLabel
import org.leadline.app.parts.Fact
import org.leadline.app.parts.Stretch
import org.leadline.app.parts.announced
import org.leadline.app.parts.isShort
import org.leadline.app.words.decimal
import org.leadline.app.words.lengthOf
import org.leadline.app.words.percent
import org.leadline.core.Coaching
import org.leadline.core.Effort
import org.leadline.core.Instruction
import org.leadline.core.RecordingStatus
import org.leadline.core.Training
import kotlin.math.ceil

private const val TOP_PERCENT = 120f
private const val TARGET_ALPHA = 0.25f

/** What to do now, and for how long. */
@Composable
internal fun CoachCard(coaching: Coaching, training: Training?) {
    val colors = MaterialTheme.colorScheme
    val now = coaching.now
    val isEffort = now == Instruction.Squeeze || now is Instruction.Work
    Surface(color = if (isEffort) colors.primary else colors.primaryContainer, shape = MaterialTheme.shapes.large) {
        Column(Modifier.fillMaxWidth().padding(16.dp, 10.dp)) {
            Text(words(now), Modifier.announced(), style = MaterialTheme.typography.titleLarge)
            val digits = with(MaterialTheme.typography) { if (isShort()) headlineSmall else displaySmall }
            Text(lengthOf(ceil(coaching.leftS)), style = digits.evenDigits())
            val next = coaching.next
            val work = now as? Instruction.Work ?: next as? Instruction.Work
            val outlook = when {
                work != null && training != null -> stringResource(
                    R.string.coach_place,
                    work.set,
                    training.sets,
                    work.repetition,
                    training.repetitions,
                )

                next != null -> stringResource(R.string.coach_next, words(next))

                else -> stringResource(R.string.coach_last)
            }
            Text(outlook, style = MaterialTheme.typography.bodyMedium)
        }
    }
}

@Composable
private fun words(instruction: Instruction): String = when (instruction) {
    Instruction.Relax -> stringResource(R.string.coach_relax)
    Instruction.Squeeze -> stringResource(R.string.coach_squeeze)
    is Instruction.Work -> stringResource(R.string.coach_work)
    Instruction.Rest -> stringResource(R.string.coach_rest)
    is Instruction.Follow -> instruction.cue
}

@Composable
internal fun EffortFacts(coaching: Coaching, effort: Effort, isCalibrated: Boolean) {
    val isCalibrating = coaching.now == Instruction.Relax || coaching.now == Instruction.Squeeze
    if (effort.squeezeMicrovolts == null && !isCalibrating) {
        Banner(stringResource(R.string.coach_no_squeeze), text = stringResource(R.string.coach_no_squeeze_text))
    }
    val levels = listOfNotNull(
        effort.percent?.let { percent(it / 100) },
        effort.microvolts?.takeIf { isCalibrated }?.let { "${decimal(it)} µV" },
    )
    Column(Modifier.padding(horizontal = 4.dp)) {
        Fact(R.string.muscle_effort, levels.joinToString(" · ").ifEmpty { "--" })
        Fact(R.string.coach_count, stringResource(R.string.coach_count_value, effort.repetitions, effort.onTarget))
    }
}

/** The last seconds of effort against the target, as a child of a [StretchColumn]. */
@Composable
internal fun EffortLine(effort: Effort, targetPercent: Int) {
    val colors = MaterialTheme.colorScheme
    val spoken = stringResource(R.string.coach_target, targetPercent)
    val shape = MaterialTheme.shapes.large
    val sheet = Modifier.layoutId(Stretch).fillMaxWidth().heightIn(170.dp).keepScreenOn().clip(shape)
        .background(colors.surfaceBright).border(1.dp, colors.outlineVariant, shape)
        .semantics { contentDescription = spoken }
    Box(sheet.drawBehind { drawEffort(effort, targetPercent, colors) })
    DotLabel(colors.error, spoken, Modifier.padding(horizontal = 4.dp).clearAndSetSemantics {})
}

private fun DrawScope.drawEffort(effort: Effort, targetPercent: Int, colors: ColorScheme) {
    val margin = 14.dp.toPx()
    val y = { percent: Float -> (size.height - margin) * (1 - percent.coerceAtMost(TOP_PERCENT) / TOP_PERCENT) }
    val target = y(targetPercent.toFloat())
    if (effort.hasReachedTarget) drawRect(colors.primary, size = size.copy(height = target), alpha = TARGET_ALPHA)
    drawTarget(Offset(0f, target), Offset(size.width, target), colors.error)
    val step = (size.width - 2 * margin) / effort.recentPercent.size
    val points = effort.recentPercent.mapIndexed { index, percent -> Offset(index * step, y(percent)) }
    drawBrokenLine(points, colors.primary, 4.dp)
    points.lastOrNull()?.takeUnless { it.y.isNaN() }?.let { drawCircle(colors.primary, 9.dp.toPx(), it) }
}

/** A tap sets one, and nothing opens over the signal. */
@Composable
internal fun MarkerButtons(recording: RecordingStatus, names: List<String>, onMarker: (String) -> Unit) {
    val haptics = LocalHapticFeedback.current
    if (recording.path == null || names.isEmpty()) return
    val mark = { name: String? ->
        haptics.performHapticFeedback(HapticFeedbackType.Confirm)
        onMarker(checkNotNull(name))
    }
    Chips(names, recording.lastMarker, mark) { it.orEmpty() }
}
