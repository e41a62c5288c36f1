package org.leadline.app.testing

import java.io.File

/** The field has this label only while nobody has been named. */
private const val FIRST_NAME_FIELD = "Full name"

/** Says whose the recording on the page is, by typing a name. */
fun Phone.nameIt(name: String, field: String = FIRST_NAME_FIELD) {
    tap("Whose recording")
    type(field, name)
    tap(if (field == FIRST_NAME_FIELD) "Use this name from now on" else "Use this name")
}

/** Shares the report from the sending page, and gives its words. A copy goes beside the screenshots. */
fun Phone.sharedReport(folder: File, keepAs: String? = null): String {
    tap("Share")
    val pdf = shared(folder).single()
    keepAs?.let { pdf.copyTo(projectRoot.resolve("target/android/screens/$it.pdf"), overwrite = true) }
    return pdf.pdfText()
}
