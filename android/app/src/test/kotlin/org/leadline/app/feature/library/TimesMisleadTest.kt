package org.leadline.app.feature.library

import org.junit.Rule
import org.junit.Test
import org.junit.runner.RunWith
import org.leadline.app.looks.Examples
import org.leadline.app.looks.Nowhere
import org.leadline.app.station.Analysis
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.robolectric.annotation.Config

@RunWith(CoreTestRunner::class)
class TimesMisleadTest {
    @get:Rule val phone = Phone()

    @Test
    @Config(sdk = [26, 36])
    fun timesAreThoseOfThePlaceWhereItWasRecorded() {
        // It began at 01:05 UTC in Taipei, and was marked 5 h 25 min later.
        phone.show { DetailsScreen(Examples.day, Analysis.Stopped(fault = null) {}, Nowhere.details) {} }

        listOf("Mar 10, 2026, 9:05", "Mar 10, 2:30", "1 day", "4 min 12 sec").forEach(phone::sees)
    }

    @Test
    @Config(qualifiers = "+zh-rTW")
    fun lengthsAreInTraditionalCharacters() {
        phone.show { DetailsScreen(Examples.day, Analysis.Stopped(fault = null) {}, Nowhere.details) {} }

        phone.sees("分鐘")
        phone.seesNo("分钟")
    }

    @Test
    @Config(qualifiers = "+fr")
    fun aPhoneInAThirdLanguageGetsNoMixedSentences() {
        phone.show { DetailsScreen(Examples.day, Analysis.Stopped(fault = null) {}, Nowhere.details) {} }

        listOf("Started", "Mar 10, 2026", "1 day").forEach(phone::sees)
    }
}
