package org.leadline.app.looks

import androidx.compose.foundation.clickable
import androidx.compose.foundation.layout.Box
import androidx.compose.foundation.layout.Column
import androidx.compose.foundation.layout.size
import androidx.compose.foundation.layout.width
import androidx.compose.material3.Text
import androidx.compose.runtime.getValue
import androidx.compose.runtime.key
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.unit.dp
import org.junit.Assert.assertEquals
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.runner.RunWith
import org.leadline.app.shell.Backdrop
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.advance
import org.leadline.app.testing.tap
import org.leadline.app.testing.usabilityFaults
import org.leadline.core.Board
import org.leadline.core.Home
import org.leadline.core.Session
import org.leadline.core.Signal
import org.robolectric.annotation.Config

/** Checks each screen's labels, targets and text, and leaves its picture in a folder for the kind of phone. */
@RunWith(CoreTestRunner::class)
@Config(qualifiers = "en-w411dp-h891dp-xhdpi")
class EveryScreenTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()

    @Test
    fun english() = visit("en", everyState = true)

    @Test
    @Config(qualifiers = "+zh-rTW")
    fun chinese() = visit("zh-TW", everyState = true)

    @Test
    @Config(qualifiers = "+w360dp-h740dp-hdpi", fontScale = 2f)
    fun doubleSizeTypeOnASmallPhone() = visit("large-type", everyState = true)

    @Test
    @Config(qualifiers = "+w360dp-h740dp-mdpi", fontScale = 1.3f)
    fun largerTypeThatIsStillSideBySide() = visit("larger-type")

    @Test
    @Config(qualifiers = "w800dp-h360dp-land-mdpi", fontScale = 2f)
    fun doubleSizeTypeInLandscape() = visit("large-type-landscape")

    @Test
    @Config(qualifiers = "+night")
    fun dark() = visit("dark")

    @Test
    @Config(qualifiers = "w800dp-h360dp-land-hdpi")
    fun landscape() = visit("landscape")

    @Test
    @Config(qualifiers = "w1280dp-h800dp-land-mdpi")
    fun tablet() = visit("tablet")

    @Test
    @Config(sdk = [26], qualifiers = "+zh-rTW-w360dp-h640dp-hdpi")
    fun aSmallAndroid8() = visit("android-8")

    @Test
    fun theCheckItselfFindsFaults() {
        phone.show {
            Column {
                Box(Modifier.size(40.dp).clickable {})
                Text("Electrodes", Modifier.width(40.dp))
            }
        }

        assertEquals(3, phone.usabilityFaults().size)
    }

    private fun visit(kind: String, everyState: Boolean = false) {
        val sessions = (if (everyState) Signal.entries else listOf(Signal.ECG)).associateWith(::played)
        val all = Gallery(sessions).scenes + reviewScenes(folder::newFolder) + programmeScenes(folder::newFolder)
        val scenes = all.filter { everyState || it.main }
        var shown by mutableStateOf(scenes.first())
        phone.show { Backdrop { key(shown) { shown.content() } } }

        val faults = scenes.flatMap { scene ->
            shown = scene
            scene.thenTap?.let { phone.tap(phone.activity.get().getString(it)) }
            phone.screenshot("$kind/${scene.name.lowercase().replace('_', '-')}")
            phone.usabilityFaults().map { "${scene.name}: $it" }
        }

        assertEquals(emptyList<String>(), faults)
    }

    private fun played(signal: Signal): Session =
        Session(Home(folder.newFolder().path), Board.Demo(stepped = true), resume = false).apply {
            setSetup(signal)
            advance(if (signal == Signal.EGG) 240.0 else 22.6)
        }
}
