package org.leadline.app.feature.settings

import android.app.Activity
import android.app.KeyguardManager
import android.view.WindowManager
import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.leaveFor
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.tap
import org.leadline.core.Home
import org.robolectric.RuntimeEnvironment
import org.robolectric.Shadows.shadowOf
import java.time.Duration

@RunWith(CoreTestRunner::class)
class OthersUseThePhoneTest {
    @get:Rule val phone = Phone()

    private val application = RuntimeEnvironment.getApplication()

    @Test
    fun theLockHidesEverythingButMarkingASymptom() {
        shadowOf(application.getSystemService(KeyguardManager::class.java)).setIsDeviceSecure(true)
        val demo = SteppedDemo(phone).watch()
        listOf("Long recording", "Start recording", "Settings", "Lock the app").forEach(phone::tap)
        answerPrompt(Activity.RESULT_OK)
        demo.play(seconds = 10.0)
        assertTrue(phone.activity.get().window.attributes.flags and WindowManager.LayoutParams.FLAG_SECURE != 0)
        phone.leaveFor(Duration.ofSeconds(10))
        phone.sees("Lock the app")

        phone.leaveFor(Duration.ofMinutes(2))
        phone.seesNo("Settings")
        phone.tap("Mark symptom")
        phone.sees("Marked")
        assertEquals(1, Home(demo.folder.path).use { it.list().recordings.single().symptoms.size })
        phone.tap("Unlock")
        answerPrompt(Activity.RESULT_CANCELED)
        phone.sees("Leadline is locked")
        phone.tap("Unlock")
        answerPrompt(Activity.RESULT_OK)
        phone.sees("Lock the app")

        demo.killAndReopen()
        phone.sees("Leadline is locked")
    }

    private fun answerPrompt(result: Int) {
        val asked = generateSequence { shadowOf(phone.activity.get()).nextStartedActivityForResult }.last()
        phone.activity.get().activityResultRegistry.dispatchResult(asked.requestCode, result, null)
        phone.pass()
    }
}
