package org.leadline.app.findings

import androidx.compose.foundation.horizontalScroll
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.rememberScrollState
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.clearAndSetSemantics
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Card
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.QuietButton
import org.leadline.app.station.Findings
import org.leadline.app.words.languageTag
import org.leadline.core.AccountPart
import org.leadline.core.Measures
import org.leadline.core.Summary

/** What was found in an EMG, an EEG or an EGG. A tap on a graph over time opens the trace there. */
@Composable
fun AccountPanel(summary: Summary, findings: Findings, measures: Measures, onOpenTrace: (atS: Double) -> Unit) {
    val last = findings.lastShown
    val account = findings.load(languageTag() to summary, last.account) { (language) ->
        account(language).also { last.account = it }
    } ?: return
    val headline = account.headline
    if (headline == null) {
        Facts { MeasuresPanel(measures, live = false) }
    } else {
        Heading(headline, MaterialTheme.typography.titleLarge)
        Text(account.text)
    }
    val openTrace = { share: Float -> onOpenTrace(share * findings.review.durationS) }
    for (part in account.parts) {
        when (part) {
            is AccountPart.Plot -> GraphView(part.graph, openTrace.takeIf { part.graph.isOverTime })
            is AccountPart.Table -> TableView(part.title, part.rows)
        }
    }
    if (headline != null && summary.programme?.training == null) {
        Heading(stringResource(R.string.account_whole))
        Facts { MeasuresPanel(measures, live = false) }
    }
    QuietButton(R.string.chart_open, { onOpenTrace(0.0) }, Glyph.TRACE)
}

/** A column is as wide as its widest cell, and a table that is too wide scrolls sideways. */
@Composable
private fun TableView(title: String, rows: List<List<String>>) {
    Heading(title)
    Card {
        val width = Modifier.fillMaxWidth().horizontalScroll(rememberScrollState()).padding(12.dp)
        Row(width.clearAndSetSemantics { contentDescription = spoken(rows) }, Arrangement.SpaceBetween) {
            for (column in rows.first().indices) {
                val side = if (column == 0) Alignment.Start else Alignment.End
                Column(Modifier.padding(horizontal = 2.dp), Arrangement.spacedBy(6.dp), side) {
                    Text(rows.first()[column], softWrap = false, style = MaterialTheme.typography.labelMedium)
                    for (row in rows.drop(1)) {
                        Text(row[column], softWrap = false, style = MaterialTheme.typography.bodyMedium)
                    }
                }
            }
        }
    }
}

/** Row by row, each value after its heading. */
private fun spoken(rows: List<List<String>>): String = rows.drop(1).joinToString(". ") { row ->
    rows.first().zip(row) { heading, cell -> "$heading $cell" }.joinToString()
}
