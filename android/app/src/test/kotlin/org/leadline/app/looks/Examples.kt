package org.leadline.app.looks

import org.leadline.core.Activity
import org.leadline.core.CardContents
import org.leadline.core.CardRun
import org.leadline.core.Diary
import org.leadline.core.Digest
import org.leadline.core.Fault
import org.leadline.core.FaultKind
import org.leadline.core.Feeling
import org.leadline.core.Fetching
import org.leadline.core.Filter
import org.leadline.core.KnownBoard
import org.leadline.core.Link
import org.leadline.core.Listing
import org.leadline.core.LogEntry
import org.leadline.core.LogKind
import org.leadline.core.Nearby
import org.leadline.core.Person
import org.leadline.core.Profile
import org.leadline.core.RecordingStatus
import org.leadline.core.ResultGroup
import org.leadline.core.Settings
import org.leadline.core.Sex
import org.leadline.core.Signal
import org.leadline.core.Status
import org.leadline.core.Summary
import org.leadline.core.Symptom
import org.leadline.core.Timing
import org.leadline.core.Unreadable
import org.leadline.core.Urgency
import org.leadline.core.Whereabouts

/** Made-up states, for what the demo board never does. */
object Examples {
    val board = KnownBoard("A4:DA:32:55:06:1E", "Leadline")
    val settings = Settings(true, board, Signal.ECG, Filter.STEADY, invert = false, speed = 1, gain = 1)
    val recording = RecordingStatus("day.leadline", elapsedS = 51_130.0)
    val diary = Diary(listOf(Feeling.PALPITATIONS, Feeling.DIZZINESS), Activity.WALKING)

    val people = listOf(
        Person("1", "Dad", "1950-03-02", Sex.MALE, "A-20417", "Flecainide 100 mg", "High blood pressure", true),
        Person("2", "Mum"),
    )

    private fun digest(group: ResultGroup, urgency: Urgency, english: String, chinese: String, bpm: Double) =
        Digest(group, urgency, mapOf("en" to english, "zh-TW" to chinese), bpm)

    val day = Summary(
        path = "day.leadline",
        title = "",
        notes = "",
        signal = Signal.ECG,
        demo = false,
        startedUnixMs = 1_773_104_700_000,
        utcOffsetS = 8 * 3600,
        durationS = 86_400.0,
        missingS = 252.0,
        plannedS = 86_400.0,
        ended = true,
        symptoms = listOf(Symptom(1, 19_500.0, diary), Symptom(2, 47_000.0, Diary())),
        bytes = 19_400_000,
        person = "1",
        log = listOf(
            LogEntry(LogKind.DOSE, Timing(3_000.0), "Flecainide 100 mg"),
            LogEntry(LogKind.OFF_FOR_SHOWER, Timing(40_000.0, 1_260.0)),
        ),
        earliestLogS = -86_400.0,
        digest = digest(ResultGroup.AF, Urgency.TODAY, "Signs of atrial fibrillation", "有心房顫動的跡象", 94.0),
    )
    private val check = day.copy(
        path = "check",
        startedUnixMs = 1_772_970_000_000,
        durationS = 30.0,
        plannedS = 30.0,
        symptoms = emptyList(),
        person = "2",
        log = emptyList(),
        digest = digest(ResultGroup.REGULAR, Urgency.NONE, "Regular rhythm", "心律規則", 68.0),
    )
    private val brokenOff = check.copy(
        "arm",
        signal = Signal.EMG,
        plannedS = null,
        durationS = 754.0,
        ended = false,
        digest = null,
    )
    val listing = Listing(listOf(day, check, brokenOff, check.copy("demo", demo = true)), emptyList())
    val damaged = Listing(listOf(check), listOf(Unreadable("2026-03-01-0815.leadline", fault(FaultKind.DAMAGED))))
    val nothing = Listing(emptyList(), emptyList())

    val nearby = listOf(
        Nearby("Leadline", board.address, -48),
        Nearby("HMSoft", "A4:DA:32:55:77:C0", -72),
        Nearby(null, "50:8C:B1:00:3F:92", -91),
    )

    val fetching = Fetching(leftS = 4_380.0, shareDone = 0.39, timeLeftS = 640.0)
    val linked = Status(
        Link.LIVE,
        Signal.ECG,
        hasCard = true,
        cardIsReadable = true,
        batteryPercent = 70,
        firmware = "0.1.0",
        profile = Profile.STANDARD,
        gain = 600,
    )
    private val alone =
        CardRun("L1", Signal.ECG, day.startedUnixMs, day.utcOffsetS, 30_900.0, true, 2, Whereabouts.ONLY_ON_CARD)
    val card = CardContents(
        listOf(alone, alone.copy("L2", startedUnixMs = null, durationS = 754.0, marks = 0)) +
            (Whereabouts.entries - alone.whereabouts).reversed().map {
                alone.copy(it.name, startedUnixMs = check.startedUnixMs, byButton = false, marks = 0, whereabouts = it)
            },
        freeBytes = 3_900_000_000,
        roomS = 10_400_000.0,
    )

    fun fault(kind: FaultKind) = Fault(kind, "the core's words")
}
