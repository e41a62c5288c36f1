package org.leadline.app.feature.live

import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.Role
import org.leadline.app.R
import org.leadline.app.bluetooth.Obstacle
import org.leadline.app.boardstatus.CardTroubleNote
import org.leadline.app.boardstatus.RiskNotes
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Fact
import org.leadline.app.parts.Facts
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.Heading
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.Point
import org.leadline.app.parts.Tile
import org.leadline.app.parts.Tiles
import org.leadline.app.parts.announced
import org.leadline.app.words.fromNow
import org.leadline.app.words.isStrap
import org.leadline.app.words.lengthOf
import org.leadline.core.CardTrouble
import org.leadline.core.SensorKind
import org.leadline.core.batteryChangesS

private const val DAY_S = 86_400.0
private val LENGTHS_S = listOf(null, DAY_S, 2 * DAY_S, 3 * DAY_S, 7 * DAY_S, 14 * DAY_S)

/** What to know before a long recording, and what Android should allow. Nothing here stands in its way. */
@Composable
fun PrepareScreen(
    risks: List<Obstacle>,
    onMend: (Obstacle) -> Unit,
    onBack: () -> Unit,
    cardTrouble: CardTrouble? = null,
    sensor: SensorKind? = null,
    battery: Battery = Battery(),
    onStart: (Double?) -> Unit,
) {
    var lengthS by rememberSaveable { mutableStateOf<Double?>(null) }
    Page(stringResource(R.string.prepare_title), onBack, { MainButton(R.string.prepare_start, { onStart(lengthS) }) }) {
        if (cardTrouble != null) CardTroubleNote(cardTrouble)
        if (sensor != null) {
            Banner(stringResource(R.string.prepare_no_card), text = stringResource(R.string.prepare_no_card_text))
        }
        RiskNotes(risks, onMend)
        Heading(stringResource(R.string.prepare_length))
        Tiles(LENGTHS_S, across = 2) { choiceS, modifier ->
            val words = choiceS?.let { lengthOf(it, spelled = true) } ?: stringResource(R.string.prepare_until_stopped)
            Tile(words, choiceS == lengthS, Role.RadioButton, modifier) { lengthS = choiceS }
        }
        Outlook(lengthS, battery)
        Point(Glyph.PHONE, R.string.prepare_near)
        if (!sensor.isStrap) Point(Glyph.DROP, R.string.prepare_dry)
        Point(Glyph.FLAG, R.string.prepare_mark)
    }
}

/** When it will end, and whether the battery will last until then. */
@Composable
private fun Outlook(lengthS: Double?, battery: Battery) {
    if (lengthS == null && battery == Battery()) return
    Facts {
        if (lengthS != null) Fact(R.string.prepare_ends, fromNow(lengthS))
        battery.percent?.let { Fact(R.string.board_battery, stringResource(R.string.board_battery_value, it)) }
        val life = battery.life ?: return@Facts
        val changesS = batteryChangesS(life, lengthS ?: Double.POSITIVE_INFINITY)
        val words = when {
            changesS.isEmpty() -> stringResource(R.string.battery_lasts)
            lengthS == null || changesS.size == 1 -> stringResource(R.string.battery_change, fromNow(changesS.first()))
            else -> stringResource(R.string.battery_changes, changesS.size, fromNow(changesS.first()))
        }
        Text(words, Modifier.announced())
        val estimate = if (life.leftS == null) R.string.battery_estimate_unknown else R.string.battery_estimate
        Caption(stringResource(estimate, lengthOf(life.fullS)))
    }
}
