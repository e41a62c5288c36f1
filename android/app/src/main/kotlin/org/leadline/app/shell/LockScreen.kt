package org.leadline.app.shell

import androidx.compose.foundation.layout.ColumnScope
import androidx.compose.foundation.layout.heightIn
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.unit.dp
import org.leadline.app.R
import org.leadline.app.parts.Banner
import org.leadline.app.parts.Emblem
import org.leadline.app.parts.Glyph
import org.leadline.app.parts.MainButton
import org.leadline.app.parts.Page
import org.leadline.app.parts.SecondButton
import org.leadline.app.parts.Statement
import org.leadline.app.parts.Tone
import org.leadline.app.parts.isShort
import org.leadline.app.words.timeOfDay
import java.time.LocalTime

/** Stands in the place of every page. During a recording it has [onMark]: a symptom cannot wait for a PIN. */
@Composable
fun LockScreen(onUnlock: () -> Unit, onMark: ((onMarked: () -> Unit) -> Unit)?) {
    var markedAt by remember { mutableStateOf<LocalTime?>(null) }
    val actions: @Composable ColumnScope.() -> Unit = {
        if (onMark == null) {
            MainButton(R.string.lock_open, onUnlock)
        } else {
            val mark = { onMark { markedAt = LocalTime.now() } }
            MainButton(
                R.string.mark_symptom,
                mark,
                Modifier.heightIn(if (isShort()) 64.dp else 88.dp),
                glyph = Glyph.FLAG,
            )
            SecondButton(stringResource(R.string.lock_open), onUnlock)
        }
    }
    Page(title = null, actions = actions) {
        markedAt?.let {
            val title = stringResource(R.string.diary_marked, timeOfDay(it))
            Banner(title, text = stringResource(R.string.diary_text), tone = Tone.PLAIN, glyph = Glyph.FLAG)
        }
        Statement(stringResource(R.string.lock_title), stringResource(R.string.lock_title_text)) { Emblem(Glyph.LOCK) }
    }
}
