package org.leadline.app.feature.library

import androidx.compose.foundation.background
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.size
import androidx.compose.foundation.shape.CircleShape
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.text.style.TextOverflow
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.findings.resultColors
import org.leadline.app.parts.Caption
import org.leadline.app.parts.DotLabel
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Symbol
import org.leadline.app.station.lacksWhatTheCardMayHave
import org.leadline.app.words.bpm
import org.leadline.app.words.headline
import org.leadline.app.words.languageTag
import org.leadline.app.words.lengthOf
import org.leadline.app.words.moment
import org.leadline.app.words.shownName
import org.leadline.core.Digest
import org.leadline.core.Person
import org.leadline.core.Summary
import org.leadline.core.Urgency

/** What a list says of a recording. [person] is given only where there are several. */
@Composable
internal fun RecordingRow(summary: Summary, underWay: Boolean = false, person: Person? = null) {
    val title = listOfNotNull(person?.shownName(), summary.headline()).joinToString(" · ")
    Text(title, overflow = TextOverflow.Ellipsis, maxLines = 2, style = MaterialTheme.typography.titleMedium)
    Text(summary.moment(), style = MaterialTheme.typography.bodyMedium)
    summary.digest?.let { Result(it) }
    val facts = listOfNotNull(
        stringResource(R.string.demo_label).takeIf { summary.demo },
        lengthOf(summary.durationS).takeUnless { underWay },
        summary.digest?.meanBpm?.let { bpm(it) },
        stringResource(R.string.list_broken_off).takeUnless { summary.ended || underWay },
        stringResource(R.string.list_imported).takeIf { summary.isImported },
        stringResource(R.string.list_part).takeIf { summary.isPart },
        stringResource(R.string.awaits_card).takeIf { summary.lacksWhatTheCardMayHave },
        stringResource(R.string.list_marks, summary.symptoms.size).takeIf { summary.symptoms.isNotEmpty() },
    )
    if (facts.isNotEmpty()) Caption(facts.joinToString(" · "))
    if (underWay) DotLabel(MaterialTheme.colorScheme.error, stringResource(R.string.list_under_way))
}

@Composable
private fun Result(digest: Digest) {
    val isPressing = digest.urgency >= Urgency.TODAY
    val ink = with(MaterialTheme.colorScheme) { if (isPressing) error else onSurface }
    Row(horizontalArrangement = Arrangement.spacedBy(6.dp), verticalAlignment = Alignment.CenterVertically) {
        if (isPressing) {
            Symbol(Glyph.ALERT, Modifier.size(20.dp), ink)
        } else {
            Box(Modifier.size(10.dp).background(resultColors().getValue(digest.group), CircleShape))
        }
        Text(digest.headlines[languageTag()].orEmpty(), color = ink, style = MaterialTheme.typography.titleSmall)
    }
}
