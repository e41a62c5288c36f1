package org.leadline.app.findings

import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.padding
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Entry
import org.leadline.app.parts.Fact
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Heading
import org.leadline.app.station.Findings
import org.leadline.app.words.bpm
import org.leadline.app.words.decimal
import org.leadline.app.words.languageTag
import org.leadline.app.words.lengthOf
import org.leadline.app.words.percent
import org.leadline.core.Heart
import org.leadline.core.Summary
import org.leadline.core.Symptom

/** What was found in a recording, and the ways further in. */
@Composable
fun Overview(summary: Summary, findings: Findings, navigation: FindingsNavigation) {
    val review = findings.review
    review.measures?.let { AccountPanel(summary, findings, it, navigation.openTrace) }
    val heart = review.heart ?: return
    ResultPanel(summary, findings, onOpenTrace = navigation.openTrace)
    if (!review.isOneStrip) DayChart(summary, findings, navigation.openTrace)
    HeartFacts(heart, review.hasTrace)
    val last = findings.lastShown
    val kinds = findings.load(languageTag(), last.kinds) { tag -> foundKinds(tag).also { last.kinds = it } }.orEmpty()
    val hasGroups = review.hasTrace && heart.rates != null
    if (kinds.isEmpty() && !hasGroups) return
    Heading(stringResource(R.string.review_check))
    Card {
        for (kind in kinds) {
            Entry({ navigation.openEpisodes(kind.code) }) {
                Text(kind.name)
                val counts = listOfNotNull(
                    stringResource(R.string.episodes_found, decimal(kind.standing)),
                    stringResource(R.string.episodes_dismissed, kind.dismissed).takeIf { kind.dismissed > 0 },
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
        // A strap may have given a rate alone.
        if (heart.beats > 0) Fact(R.string.fact_beats, decimal(heart.beats))
        // Intervals alone do not show where a beat began, and a count of none would mislead.
        if (hasShapes) {
            Fact(R.string.fact_ventricular, decimal(heart.ventricular))
            Fact(R.string.fact_supraventricular, decimal(heart.supraventricular))
        }
        heart.afPercent?.let { Fact(R.string.fact_af, if (it < 1) "< 1 %" else percent(it / 100)) }
        if (heart.beats > 0 && heart.unreadableS >= 1) Fact(R.string.shade_unreadable, lengthOf(heart.unreadableS))
    }
}

/** The rhythm at a marked moment, in words and as a strip. */
@Composable
fun RhythmAt(summary: Summary, findings: Findings, symptom: Symptom, onOpenTrace: (atS: Double) -> Unit) {
    val timeS = symptom.timeS
    Column(Modifier.padding(16.dp, 0.dp, 16.dp, 12.dp), Arrangement.spacedBy(6.dp)) {
        val rhythm = findings.load(symptom to languageTag()) { (felt, language) -> rhythmDuring(felt.sample, language) }
        if (rhythm != null) Caption(stringResource(R.string.around, rhythm))
        Excerpt(summary, findings, timeS) { onOpenTrace(timeS) }
    }
}
