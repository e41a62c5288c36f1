package org.leadline.app.station

import kotlinx.coroutines.flow.SharingStarted
import kotlinx.coroutines.flow.StateFlow
import kotlinx.coroutines.flow.stateIn
import org.leadline.core.People
import org.leadline.core.Person
import org.leadline.core.unprintable

/** The people whose recordings are kept, and which of them wears the sensor now. */
class Household internal constructor(
    private val core: Core,
    private val library: Library,
    private val preferences: Preferences,
    private val connection: Connection,
) {
    val people: StateFlow<People> =
        library.read { people() }.stateIn(core.scope, SharingStarted.WhileSubscribed(), People())

    /** Gives the person's id. */
    suspend fun save(person: Person): String? = library.edit { savePerson(person) }

    /** The id of whoever has this name. They are added if nobody has, which makes them the wearer only [fromNowOn]. */
    suspend fun named(name: String, fromNowOn: Boolean): String? = library.edit {
        people().all.find { it.name == name.trim() }?.id
            ?: if (fromNowOn) savePerson(Person(name = name)) else addOtherPerson(Person(name = name))
    }

    suspend fun remove(id: String): Unit? = library.edit { removePerson(id) }

    /** With no [id], the recordings are nobody's. */
    suspend fun assign(paths: List<String>, id: String?): Unit? = library.edit { paths.forEach { assign(it, id) } }

    /** Also changes to the sensor that this person last used. Refused during a recording. */
    suspend fun chooseWearer(id: String?): Unit? = core.attempt {
        connection.refuseWhileRecording()
        preferences.changeInCore { setWearer(id) }
        library.refresh()
        connection.settle()
        Unit
    }

    /** The characters of [text] that a report would print as boxes. */
    suspend fun cannotPrint(text: String): String = core.attempt { core.call { unprintable(text) } }.orEmpty()
}

fun People.person(id: String?): Person? = all.find { it.id == id }
