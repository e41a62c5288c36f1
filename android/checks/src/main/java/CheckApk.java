import com.android.apksig.ApkVerifier;
import com.android.apksig.apk.ApkUtils;
import com.android.apksig.internal.apk.v1.V1SchemeVerifier;
import com.android.apksig.internal.zip.CentralDirectoryRecord;
import com.android.apksig.internal.zip.LocalFileRecord;
import com.android.apksig.util.DataSource;
import com.android.apksig.util.DataSources;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;

/**
 * Checks the signature and where the resource table lies, as Android's installer does, and that the app does not ask for the
 * network: {@code CheckApk APK}.
 */
class CheckApk {
    public static void main(String[] arguments) throws Exception {
        DataSource apk = DataSources.asDataSource(new RandomAccessFile(arguments[0], "r"));
        ApkVerifier.Result signature = new ApkVerifier.Builder(apk).build().verify();
        require(signature.isVerified(), "the signature is wrong: " + signature.getAllErrors());

        // A compiled manifest keeps its strings in UTF-16.
        String manifest = StandardCharsets.UTF_16LE.decode(ApkUtils.getAndroidManifest(apk)).toString();
        require(manifest.contains("permission.BLUETOOTH_CONNECT"), "its permissions cannot be read");
        require(!manifest.contains("permission.INTERNET"), "it asks for the network, which the app promises not to use");

        ApkUtils.ZipSections sections = ApkUtils.findZipSections(apk);
        for (CentralDirectoryRecord entry : V1SchemeVerifier.parseZipCentralDirectory(apk, sections)) {
            String name = entry.getName();
            if (!name.equals("resources.arsc")) continue;
            LocalFileRecord file = LocalFileRecord.getRecord(apk, entry, sections.getZipCentralDirectoryOffset());
            long offset = file.getStartOffsetInArchive() + file.getDataStartOffsetInRecord();
            require(!file.isDataCompressed(), name + " is compressed");
            require(offset % 4 == 0, name + " is not aligned to 4 bytes");
        }
    }

    private static void require(boolean holds, String fault) {
        if (holds) return;
        System.err.println("error: the APK is not fit to hand out: " + fault);
        System.exit(1);
    }
}
