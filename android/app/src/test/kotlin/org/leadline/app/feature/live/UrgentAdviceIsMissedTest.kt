package org.leadline.app.feature.live

import android.content.Intent
import android.telephony.TelephonyManager
import androidx.compose.ui.test.assertIsDisplayed
import androidx.compose.ui.test.assertIsEnabled
import androidx.compose.ui.test.assertIsNotEnabled
import androidx.compose.ui.test.onNodeWithText
import org.junit.Assert.assertEquals
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.station.station
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.publicData
import org.leadline.app.testing.tap
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf
import org.robolectric.annotation.Config

@RunWith(CoreTestRunner::class)
@Config(qualifiers = "w360dp-h740dp", fontScale = 2f)
class UrgentAdviceIsMissedTest {
    @get:Rule val phone = Phone()

    @Test
    fun inLargeTypeTheAdviceAndSendAreInSightWithoutScrolling() {
        val demo = SteppedDemo(phone, publicData("mitdb/201.hea")).watch()
        phone.tap("30-second check")
        demo.play(seconds = 34.0)
        phone.screenshot("large-type/result-af")

        for (words in listOf("Contact a doctor today", "Send to my doctor")) {
            val node = phone.onNodeWithText(words).assertIsDisplayed().fetchSemanticsNode()
            assertEquals("$words is partly hidden", node.size.height.toFloat(), node.boundsInRoot.height, 1f)
        }
    }

    @Test
    fun theEmergencyLineOpensTheDiallerWithTheLocalNumber() {
        val application = RuntimeEnvironment.getApplication()
        shadowOf(application.getSystemService(TelephonyManager::class.java)).setNetworkCountryIso("tw")
        val demo = SteppedDemo(phone).watch()
        listOf("Long recording", "Start recording").forEach(phone::tap)
        demo.play(seconds = 5.0)
        listOf("Mark symptom", "Chest pain", "Call an ambulance").forEach(phone::tap)

        val opened = shadowOf(application).nextStartedActivity
        assertEquals(Intent.ACTION_DIAL to "tel:119", opened.action to opened.dataString)
    }

    @Test
    fun aCheckDoesNotStartOverALooseElectrode() {
        val demo = SteppedDemo(phone).watch()
        checkNotNull(demo.station.session).loosenLead()
        demo.play(seconds = 3.0)
        phone.onNodeWithText("30-second check").assertIsNotEnabled()

        checkNotNull(demo.station.session).fastenLead()
        demo.play(seconds = 3.0)
        phone.onNodeWithText("30-second check").assertIsEnabled()
    }
}
