package org.leadline.app.findings

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.text.style.TextAlign
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Entry
import org.leadline.app.parts.Fact
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.Statement
import org.leadline.app.parts.Tone
import org.leadline.app.station.Findings
import org.leadline.app.trace.around
import org.leadline.app.words.advice
import org.leadline.app.words.bpm
import org.leadline.app.words.decimal
import org.leadline.app.words.lengthOf
import org.leadline.app.words.nameRes
import org.leadline.app.words.nextRes
import org.leadline.app.words.percent
import org.leadline.core.Around
import org.leadline.core.EpisodeKind
import org.leadline.core.Heart
import org.leadline.core.Review
import org.leadline.core.Summary
import org.leadline.core.Verdict
import kotlin.math.roundToInt

/** Up to this long, an ECG is shown whole, with no chart. */
private const val SHORT_S = 65.0

/** From this share of missing or unreadable time, the result says how much it rests on. */
private const val NOTABLE_LOSS = 0.2

/** The ways further into one recording's findings. */
class FindingsNavigation(
    val openTrace: (atS: Double) -> Unit,
    val openEpisodes: (EpisodeKind) -> Unit,
    val openGroups: () -> Unit,
)

val Review.isShortEcg: Boolean get() = heart != null && hasTrace && durationS <= SHORT_S

/** One plain result, its strip if it is short, and what to do next. No tick, which would read as "all is well". */
@Composable
fun Outcome(summary: Summary, findings: Findings, onOpenTrace: (atS: Double) -> Unit) {
    val heart = findings.review.heart ?: return
    val verdict = heart.verdict
    Statement(stringResource(verdict.advice.title), stringResource(verdict.advice.text)) {}
    if (findings.review.isShortEcg) {
        heart.rates?.let {
            val rate = stringResource(R.string.result_rate, it.meanBpm.roundToInt())
            Text(
                rate,
                Modifier.fillMaxWidth(),
                textAlign = TextAlign.Center,
                style = MaterialTheme.typography.titleMedium,
            )
        }
        Excerpt(summary, findings, atS = null) { onOpenTrace(0.0) }
    }
    val lostS = summary.missingS + heart.unreadableS
    if (verdict != Verdict.UNREADABLE && lostS >= NOTABLE_LOSS * summary.durationS) {
        val (read, all) = lengthOf(summary.durationS - lostS) to lengthOf(summary.durationS)
        Banner(stringResource(R.string.result_partial, read, all), text = stringResource(R.string.result_rest))
    }
    val step = heart.nextRes(summary.durationS <= SHORT_S, mostlyMissing = summary.missingS > summary.durationS / 2)
    val next = stringResource(step) + "\n" + stringResource(R.string.result_emergency)
    val tone = if (heart.isPressing) Tone.ATTENTION else Tone.PLAIN
    Banner(stringResource(R.string.result_next), text = next, tone = tone)
    if (heart.isCorrected) Banner(stringResource(R.string.review_corrected), tone = Tone.PLAIN, glyph = Glyph.PEN)
}

/** What was found in a recording, and the ways further in. */
@Composable
fun Overview(summary: Summary, findings: Findings, navigation: FindingsNavigation) {
    val review = findings.review
    Outcome(summary, findings, navigation.openTrace)
    review.measures?.let { Facts { MeasuresPanel(it, live = false) } }
    if (!review.isShortEcg) DayChart(summary, findings, navigation.openTrace)
    val heart = review.heart ?: return
    HeartFacts(heart, review.hasTrace)
    val hasGroups = review.hasTrace && heart.verdict != Verdict.UNREADABLE
    if (heart.episodes.isEmpty() && !hasGroups) return
    Heading(stringResource(R.string.review_check))
    Card {
        for ((kind, standing, dismissed) in heart.episodes) {
            Entry({ navigation.openEpisodes(kind) }) {
                Text(stringResource(kind.nameRes))
                val counts = listOfNotNull(
                    stringResource(R.string.episodes_found, decimal(standing)),
                    stringResource(R.string.episodes_dismissed, dismissed).takeIf { dismissed > 0 },
                )
                Caption(counts.joinToString(" · "))
            }
        }
        if (hasGroups) Entry(navigation.openGroups) { Text(stringResource(R.string.groups_title)) }
    }
}

@Composable
private fun HeartFacts(heart: Heart, hasShapes: Boolean) {
    val rates = heart.rates ?: return
    Facts {
        Fact(R.string.fact_mean_rate, bpm(rates.meanBpm))
        Fact(R.string.fact_rate_range, bpm(rates))
        Fact(R.string.fact_beats, decimal(heart.beats))
        // Intervals alone do not show where a beat began, and a count of none would mislead.
        if (hasShapes) {
            Fact(R.string.fact_ventricular, decimal(heart.ventricular))
            Fact(R.string.fact_supraventricular, decimal(heart.supraventricular))
        }
        heart.afPercent?.let { Fact(R.string.fact_af, if (it < 1) "< 1 %" else percent(it / 100)) }
        if (heart.unreadableS >= 1) Fact(R.string.shade_unreadable, lengthOf(heart.unreadableS))
    }
}

/** The rhythm at a marked moment, in words and as a strip. */
@Composable
fun RhythmAt(summary: Summary, findings: Findings, timeS: Double, onOpenTrace: (atS: Double) -> Unit) {
    Column(Modifier.padding(16.dp, 0.dp, 16.dp, 12.dp), Arrangement.spacedBy(6.dp)) {
        findings.load(timeS) { around(it) }?.let { Caption(stringResource(R.string.around, it.inWords())) }
        Excerpt(summary, findings, timeS) { onOpenTrace(timeS) }
    }
}

@Composable
private fun Around.inWords(): String {
    val rates = rates ?: return stringResource(R.string.around_unknown)
    val found = episodes.map { stringResource(it.nameRes) } +
        listOfNotNull(stringResource(R.string.around_extra, extraBeats).takeIf { extraBeats > 0 })
    val lost = listOfNotNull(stringResource(R.string.around_lost, lengthOf(lostS)).takeIf { lostS >= 1 })
    return (listOf(bpm(rates)) + found.ifEmpty { listOf(stringResource(R.string.around_nothing)) } + lost)
        .joinToString(" · ")
}
