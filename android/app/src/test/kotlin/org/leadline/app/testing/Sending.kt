package org.leadline.app.testing

import java.io.File

/** Says whose the recording on the page is, by typing a name. */
fun Phone.nameIt(name: String, field: String = "Full name") {
    tap("Whose recording")
    type(field, name)
    tap("Use this name")
}

/** Shares the report from the sending page, and gives its words. A copy goes beside the screenshots. */
fun Phone.sharedReport(folder: File, keepAs: String? = null): String {
    tap("Share")
    val pdf = shared(folder).single()
    keepAs?.let { pdf.copyTo(projectRoot.resolve("target/android/screens/$it.pdf"), overwrite = true) }
    return pdf.pdfText()
}
