package org.leadline.app.boardstatus

import androidx.compose.runtime.Composable
import androidx.compose.ui.res.stringResource
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.parts.Banner
import org.leadline.app.parts.SecondButton
import org.leadline.app.words.advice
import org.leadline.app.words.mendWords

/** What on the phone may spoil a long recording, each with its cure. */
@Composable
fun RiskNotes(risks: List<Obstacle>, onMend: (Obstacle) -> Unit) {
    for (risk in risks) {
        Banner(stringResource(risk.advice.title), text = stringResource(risk.advice.text)) {
            risk.mendWords?.let { SecondButton(stringResource(it), { onMend(risk) }) }
        }
    }
}
