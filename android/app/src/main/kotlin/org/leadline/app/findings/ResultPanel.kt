package org.leadline.app.findings

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.layout.size
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Surface
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.pluralStringResource
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.text.style.TextAlign
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.Statement
import org.leadline.app.parts.Symbol
import org.leadline.app.parts.Tone
import org.leadline.app.parts.announced
import org.leadline.app.parts.isLargeType
import org.leadline.app.station.Findings
import org.leadline.app.words.languageTag
import org.leadline.core.Outcome
import org.leadline.core.Summary
import org.leadline.core.Urgency
import kotlin.math.roundToInt

@Composable
fun Findings.outcomeOf(summary: Summary): Outcome? {
    // A symptom can change the result, and so can whose recording it is.
    val grounds = Triple(languageTag(), summary.symptoms, summary.person)
    return load(grounds, lastShown.outcome) { (language) -> outcome(language).also { lastShown.outcome = it } }
}

/** If the result is pressing, what to do about it in a few words. It stands before all else on a page. */
@Composable
fun CallToAct(summary: Summary, findings: Findings) {
    val outcome = findings.outcomeOf(summary) ?: return
    val call = outcome.callToAct ?: return
    val colors = MaterialTheme.colorScheme
    val isNow = outcome.urgency == Urgency.NOW
    val color = if (isNow) colors.errorContainer else colors.tertiaryContainer
    Surface(Modifier.fillMaxWidth(), MaterialTheme.shapes.large, color) {
        Column(Modifier.padding(16.dp, 12.dp), Arrangement.spacedBy(10.dp)) {
            Row(Modifier.announced(), Arrangement.spacedBy(12.dp), Alignment.CenterVertically) {
                if (!isLargeType()) Symbol(Glyph.ALERT, Modifier.size(32.dp))
                Heading(call, with(MaterialTheme.typography) { if (isLargeType()) titleMedium else titleLarge })
            }
            if (isNow) EmergencyButton()
        }
    }
}

/**
 * The core's result, its strips and what to do next. No tick, which would read as "all is well".
 * [question] stands after what is most pressing, and before the strips.
 */
@Composable
fun ResultPanel(
    summary: Summary,
    findings: Findings,
    question: @Composable () -> Unit = {},
    onOpenTrace: (atS: Double) -> Unit,
) {
    val review = findings.review
    val outcome = findings.outcomeOf(summary) ?: return
    val excerpt: @Composable (Double?) -> Unit = { atS ->
        if (atS != null && !review.isOneStrip) Excerpt(summary, findings, atS) { onOpenTrace(atS) }
    }
    val tone = outcome.urgency.tone
    Statement(outcome.headline, outcome.meaning) {}
    if (tone != Tone.PLAIN) NextStep(outcome, tone)
    question()
    excerpt(outcome.timeS)
    for (remark in outcome.remarks) {
        Banner(remark.text)
        excerpt(remark.timeS)
    }
    if (review.isOneStrip || !review.hasTrace) MeanRate(findings)
    if (review.isOneStrip) Excerpt(summary, findings, atS = null) { onOpenTrace(0.0) }
    if (tone == Tone.PLAIN) NextStep(outcome, tone)
    if (review.hasLostCorrections) {
        Banner(stringResource(R.string.review_lost), text = stringResource(R.string.review_lost_text))
    }
    if (review.heart?.isCorrected == true) {
        Banner(stringResource(R.string.review_corrected), tone = Tone.PLAIN, glyph = Glyph.PEN)
    }
    Caption(outcome.notLookedFor)
}

private val Urgency.tone: Tone
    get() = when (this) {
        Urgency.NONE, Urgency.ROUTINE -> Tone.PLAIN
        Urgency.TODAY -> Tone.ATTENTION
        Urgency.NOW -> Tone.URGENT
    }

@Composable
private fun NextStep(outcome: Outcome, tone: Tone) {
    // The most urgent step already says to call.
    val emergency = stringResource(R.string.result_emergency).takeIf { tone != Tone.URGENT }
    val text = listOfNotNull(outcome.nextStep, emergency).joinToString("\n")
    Banner(stringResource(R.string.result_next), text = text, tone = tone)
}

@Composable
private fun MeanRate(findings: Findings) {
    findings.review.heart?.rates?.let {
        val bpm = it.meanBpm.roundToInt()
        val rate = pluralStringResource(R.plurals.result_rate, bpm, bpm)
        Text(rate, Modifier.fillMaxWidth(), textAlign = TextAlign.Center, style = MaterialTheme.typography.titleMedium)
    }
}
