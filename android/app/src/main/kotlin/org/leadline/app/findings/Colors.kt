package org.leadline.app.findings

import androidx.compose.material3.MaterialTheme
import androidx.compose.runtime.Composable
import androidx.compose.ui.graphics.Color
import org.leadline.core.ResultGroup
import org.leadline.core.Shade

@Composable
fun shadeColors(): Map<Shade, Color> = with(MaterialTheme.colorScheme) {
    mapOf(
        Shade.GAP to outline.copy(alpha = 0.4f),
        Shade.UNREADABLE to Color(0xFFE0B030).copy(alpha = 0.35f),
        Shade.EPISODE to error,
        Shade.AF to Color(0xFF9A62D0),
    )
}

@Composable
fun resultColors(): Map<ResultGroup, Color> = with(MaterialTheme.colorScheme) {
    mapOf(
        ResultGroup.REGULAR to primary,
        ResultGroup.AF to shadeColors().getValue(Shade.AF),
        ResultGroup.OTHER_FINDING to Color(0xFFD98A1F),
        ResultGroup.NOT_KNOWN to outline,
    )
}

/** For the lines of one graph. */
@Composable
fun lineColors(): List<Color> = with(MaterialTheme.colorScheme) {
    listOf(primary, Color(0xFFD98A1F), Color(0xFF9A62D0), Color(0xFF3D7FD9), outline, onSurface)
}
