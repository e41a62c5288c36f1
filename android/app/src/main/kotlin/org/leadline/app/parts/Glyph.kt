package org.leadline.app.parts

import androidx.compose.material3.Icon
import androidx.compose.material3.LocalContentColor
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.graphics.Color
import androidx.compose.ui.graphics.SolidColor
import androidx.compose.ui.graphics.StrokeCap
import androidx.compose.ui.graphics.StrokeJoin
import androidx.compose.ui.graphics.vector.ImageVector
import androidx.compose.ui.graphics.vector.addPathNodes
import androidx.compose.ui.semantics.contentDescription
import androidx.compose.ui.unit.dp

private const val SIDE = 24f
private const val RING = "M12,3a9,9 0,1 0,0.01 0z"

/** The app's icons, each one pen stroke wide on a square of 24. */
enum class Glyph(private val strokes: String) {
    BACK("M20,12H5M11,5l-7,7l7,7"),
    EARLIER("M15,5l-7,7l7,7"),
    ONWARD("M9,5l7,7l-7,7"),
    TRACE("M2,13h5l2.5,-9l4.5,16l2.5,-7H22"),
    LIST("M9,6h11M9,12h11M9,18h11M4,6h0.5M4,12h0.5M4,18h0.5"),
    SLIDERS("M3,7h10M19,7h2M3,17h2M11,17h10M16,4a3,3 0,1 0,0.01 0zM8,14a3,3 0,1 0,0.01 0z"),
    EYE("M2,12Q12,-1 22,12Q12,25 2,12zM12,9.5a2.5,2.5 0,1 0,0.01 0z"),
    PERSON("M12,3a4,4 0,1 0,0.01 0zM4,21v-1q0,-6 8,-6t8,6v1"),
    PAUSE("M8,5v14M16,5v14"),
    PLAY("M7,4l13,8l-13,8z"),
    TICK("M5,13l5,5l9,-11"),
    INFO("${RING}M12,11v6M12,7.4v0.2"),
    ALERT("${RING}M12,7v6M12,16.4v0.2"),
    CLOCK("${RING}M12,7v5l3.5,2"),
    LOCK("M5,11h14v10H5zM8,11V7a4,4 0,0 1,8 0v4"),
    FLAG("M5,22V3M5,4h14l-3,5l3,5H5"),
    PHONE("M8,2h8q2,0 2,2v16q0,2 -2,2H8q-2,0 -2,-2V4q0,-2 2,-2zM11,18h2"),
    DROP("M12,3C9,8 6,11 6,15a6,6 0,0 0,12 0C18,11 15,8 12,3z"),
    BATTERY("M2,7h17v10H2zM22,10.5v3M6,10.5v3M10,10.5v3"),
    RADIO("M12,11a1,1 0,1 0,0.01 0zM8,8q-3,4 0,8M16,8q3,4 0,8M5,5q-5.5,7 0,14M19,5q5.5,7 0,14"),
    PLACE("M12,22C8,17 5,13.5 5,9.5a7,7 0,0 1,14 0C19,13.5 16,17 12,22zM12,7a2.5,2.5 0,1 0,0.01 0z"),
    PEN("M4,20l1,-5L16,4l4,4L9,19zM13.5,6.5l4,4"),
    DOWN("M12,3v12M7,11l5,5l5,-5M4,21h16"),
    UP("M12,16V4M7,8l5,-5l5,5M4,14v7h16v-7"),
    FOLDER("M3,5h7l2,3h9v12H3z"),
    PLUS("M5,12h14M12,5v14"),
    MINUS("M5,12h14"),
    RULER("M4,5v14M20,5v14M4,12h16"),
    SEARCH("M10,3a7,7 0,1 0,0.01 0zM15,15l6,6"),
    CHART("M4,4v16h17M9,16v-5M14,16V7M19,16v-3"),
    CALL("M5,3h4l2,5l-2.5,2q2,4 5.5,5.5l2,-2.5l5,2v4q0,2 -2,2Q4,20 3,5q0,-2 2,-2z"),
    BIN("M4,7h16M9,7V3h6v4M6,7l1,14h10l1,-14"),
    ;

    val image: ImageVector by lazy {
        ImageVector.Builder(name, SIDE.dp, SIDE.dp, SIDE, SIDE).addPath(
            addPathNodes(strokes),
            stroke = SolidColor(Color.Black),
            strokeLineWidth = 2f,
            strokeLineCap = StrokeCap.Round,
            strokeLineJoin = StrokeJoin.Round,
        ).build()
    }
}

/** An icon beside words that say the same, so TalkBack passes over it. */
@Composable
fun Symbol(glyph: Glyph, modifier: Modifier = Modifier, tint: Color = LocalContentColor.current) {
    Icon(glyph.image, contentDescription = null, modifier, tint)
}
