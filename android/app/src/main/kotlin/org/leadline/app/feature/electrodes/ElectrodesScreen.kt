package org.leadline.app.feature.electrodes

import androidx.annotation.StringRes
import androidx.compose.foundation.background
import androidx.compose.foundation.layout.Arrangement
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.foundation.layout.Row
import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.padding
import androidx.compose.foundation.layout.size
import androidx.compose.foundation.layout.widthIn
import androidx.compose.foundation.shape.CircleShape
import androidx.compose.material3.ColorScheme
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Alignment
import androidx.compose.ui.Modifier
import androidx.compose.ui.geometry.Offset
import androidx.compose.ui.graphics.drawscope.DrawScope
import androidx.compose.ui.platform.LocalDensity
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.semantics.clearAndSetSemantics
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.semantics.semantics
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Caption
import org.leadline.app.parts.Card
import org.leadline.app.parts.Chips
import org.leadline.app.parts.Drawing
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.area
import org.leadline.app.parts.isShort
import org.leadline.app.parts.letter
import org.leadline.app.parts.line
import org.leadline.app.parts.rememberLettering
import org.leadline.app.words.words
import org.leadline.core.Signal

private const val OUTLINE_WIDTH = 2f
private const val LANDMARK_WIDTH = 1.5f
private const val LANDMARK_ALPHA = 0.7f
private val WIRES = listOf(R.string.wire_minus, R.string.wire_plus, R.string.wire_reference)

@Composable
fun ElectrodesScreen(signal: Signal, onDone: () -> Unit) {
    var isForAlpha by rememberSaveable { mutableStateOf(false) }
    val placement = if (isForAlpha) BACK_OF_HEAD else signal.placement
    Page(stringResource(R.string.electrodes_title), onDone, { MainButton(R.string.electrodes_on, onDone) }) {
        Banner(stringResource(R.string.safety_implant), text = stringResource(R.string.safety_implant_text))
        Banner(
            stringResource(R.string.safety_battery),
            text = stringResource(R.string.safety_battery_text),
            glyph = Glyph.BATTERY,
        )
        if (signal == Signal.EEG) {
            Chips(listOf(false, true), isForAlpha, { isForAlpha = it }) {
                stringResource(if (it) R.string.electrodes_back else R.string.electrodes_forehead)
            }
        }
        Card { Figure(placement) }
        placement.spots.forEachIndexed { index, spot -> Instruction(index + 1, WIRES[index], spot.words) }
        Caption(stringResource(if (isForAlpha) R.string.electrodes_hair else R.string.electrodes_skin))
    }
}

@Composable
private fun ColumnScope.Figure(placement: Placement) {
    val colors = MaterialTheme.colorScheme
    val numbers = placement.spots.indices.map { rememberLettering("${it + 1}", 16f, colors.onPrimary) }
    val spoken = stringResource(R.string.electrodes_drawing)
    if (placement.mirrored) {
        Row(Modifier.fillMaxWidth().padding(12.dp, 8.dp, 12.dp).clearAndSetSemantics {}, Arrangement.SpaceBetween) {
            Caption(stringResource(R.string.electrodes_left))
            Caption(stringResource(R.string.electrodes_right))
        }
    }
    val centred = Modifier.align(Alignment.CenterHorizontally)
    Drawing(SHEET, centred.widthIn(max = if (isShort()) 220.dp else 380.dp).semantics { contentDescription = spoken }) {
        body(placement, colors)
        for ((spot, number) in placement.spots.zip(numbers)) {
            val centre = Offset(spot.x, spot.y)
            drawCircle(colors.surfaceBright, 15f, centre)
            drawCircle(colors.primary, 13f, centre)
            letter(number, centre)
        }
    }
    Caption(stringResource(placement.view), centred.padding(12.dp, 6.dp))
}

internal fun DrawScope.body(placement: Placement, colors: ColorScheme) {
    for (outline in placement.outlines) {
        area(outline, colors.surfaceContainerHigh)
        line(outline, colors.outline, OUTLINE_WIDTH)
    }
    placement.highlight?.let { area(it, colors.primaryContainer) }
    line(placement.landmarks, colors.outline.copy(alpha = LANDMARK_ALPHA), LANDMARK_WIDTH)
}

@Composable
private fun Instruction(number: Int, @StringRes wire: Int, @StringRes place: Int) {
    Row(Modifier.semantics(mergeDescendants = true) {}, Arrangement.spacedBy(14.dp), Alignment.CenterVertically) {
        val side = 32.dp * LocalDensity.current.fontScale
        Box(Modifier.size(side).background(MaterialTheme.colorScheme.primary, CircleShape), Alignment.Center) {
            Text("$number", color = MaterialTheme.colorScheme.onPrimary, style = MaterialTheme.typography.titleMedium)
        }
        Column {
            Text(stringResource(place), style = MaterialTheme.typography.titleSmall)
            Caption(stringResource(wire))
        }
    }
}
