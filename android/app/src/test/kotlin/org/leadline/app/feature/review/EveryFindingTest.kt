package org.leadline.app.feature.review

import androidx.compose.ui.test.assertIsDisplayed
import androidx.compose.ui.test.hasScrollToNodeAction
import androidx.compose.ui.test.hasText
import androidx.compose.ui.test.isHeading
import androidx.compose.ui.test.performScrollToNode
import kotlinx.coroutines.runBlocking
import org.junit.Assert.assertEquals
import org.junit.Assert.assertTrue
import org.junit.Rule
import org.junit.Test
import org.junit.rules.TemporaryFolder
import org.junit.runner.RunWith
import org.leadline.app.R
import org.leadline.app.station.Analysis
import org.leadline.app.station.station
import org.leadline.app.testing.CoreTestRunner
import org.leadline.app.testing.Phone
import org.leadline.app.testing.SteppedDemo
import org.leadline.app.testing.everyFinding
import org.leadline.app.testing.pdfText
import org.leadline.app.testing.pick
import org.leadline.app.testing.pressBack
import org.leadline.app.testing.publicData
import org.leadline.app.testing.sees
import org.leadline.app.testing.seesNo
import org.leadline.app.testing.shared
import org.leadline.app.testing.tap
import org.leadline.core.FoundEpisode
import org.leadline.core.FoundKind
import org.leadline.core.Mishap
import org.leadline.core.Study
import org.robolectric.annotation.Config

/** Every kind of finding is opened as a file, shown, listed and sent, and must read the same on screen and on paper. */
@RunWith(CoreTestRunner::class)
class EveryFindingTest {
    @get:Rule val phone = Phone()

    @get:Rule val folder = TemporaryFolder()

    @Test
    fun english() = takeAllThrough("en")

    @Test
    @Config(qualifiers = "+zh-rTW")
    fun chinese() = takeAllThrough("zh-TW")

    @Test
    fun aSymptomInUnreadTimeChangesTheResultUntilItIsTakenBack() {
        val demo = SteppedDemo(phone, publicData("mitdb/115.hea")).watch()
        listOf("Long recording", "Until I stop it", "Start recording").forEach(phone::tap)
        checkNotNull(demo.station.session).stage(Mishap.PulledCard)
        demo.play(seconds = 150.0)
        checkNotNull(demo.station.session).stage(Mishap.Outage(seconds = 20.0))
        demo.play(seconds = 10.0)
        listOf("Mark symptom", "Dizzy", "Done").forEach(phone::tap)
        demo.play(seconds = 150.0)
        listOf("Stop", "Yes, stop").forEach(phone::tap)
        demo.play(seconds = 30.0)
        phone.tap("See the recording")
        phone.screenshot("symptom-unread")
        listOf("Part of it could not be read", "its rhythm is not known", "Rhythm then: Not known").forEach(phone::sees)
        phone.seesNo("no event found")

        phone.tap("Dizzy")
        listOf(R.string.diary_remove, R.string.diary_remove_confirm).forEach(::tap)
        phone.sees("Regular rhythm")
        phone.seesNo("its rhythm is not known")
    }

    private fun takeAllThrough(language: String) {
        val demo = SteppedDemo(phone)
        listOf(R.string.try_the_demo, R.string.tab_recordings).forEach(::tap)
        val names = everyFinding(folder.newFolder()).flatMap { case ->
            phone.onNode(hasScrollToNodeAction()).performScrollToNode(hasText(words(R.string.open_file)))
            tap(R.string.open_file)
            phone.pick(case.file)
            val (outcome, kinds) = ask(demo) { checkNotNull(outcome(language)) to foundKinds(language) }
            assertEquals(case.code to case.urgency, outcome.code to outcome.urgency.name.lowercase())
            val said = listOf(outcome.headline) + outcome.remarks.map { it.text }
            phone.onNode(isHeading() and hasText(outcome.headline), useUnmergedTree = true).assertIsDisplayed()
            (said + outcome.nextStep + outcome.notLookedFor).forEach(phone::sees)

            val report = report()
            for (text in said + kinds.map { it.name }) assertTrue("no $text in $report", text.squeezed() in report)
            for (kind in kinds) dismissOne(kind, ask(demo) { foundEpisodes(kind.code, language) }.first())
            phone.pressBack()
            kinds.map { it.name }
        }
        assertTrue(
            "$names",
            names.isNotEmpty() && names.all { name -> name.any { it.code > 127 } == (language != "en") },
        )
    }

    private fun dismissOne(kind: FoundKind, first: FoundEpisode) {
        phone.tap(kind.name)
        phone.sees(first.extent)
        tap(R.string.episode_dismiss)
        phone.sees(words(R.string.episode_is_dismissed) + " · ")
        tap(R.string.deleted_restore)
        phone.seesNo(words(R.string.episode_is_dismissed) + " · ")
        phone.pressBack()
    }

    private fun report(): String {
        listOf(R.string.send_title, R.string.send_share, R.string.send_nameless).forEach(::tap)
        phone.pressBack()
        return phone.shared(folder.newFolder()).single().pdfText().squeezed()
    }

    private fun <T : Any> ask(demo: SteppedDemo, work: Study.() -> T): T {
        val analysis = demo.station.studies.current.value?.second as Analysis.Done
        return checkNotNull(runBlocking { analysis.findings.ask(work) })
    }

    private fun words(id: Int): String = phone.activity.get().getString(id)

    private fun tap(id: Int) = phone.tap(words(id))

    /** A line may break anywhere. */
    private fun String.squeezed(): String = filterNot(Char::isWhitespace)
}
