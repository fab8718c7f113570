package io.stoker.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** The folder in which {@link ReleaseRecorder} left what one release offered and what it stored. */
record Release(Path folder) {
    static final Path ALL = Path.of("src/test/resources/releases");

    static List<Release> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    Path surfaceFile(String part) {
        return folder.resolve(part + ".txt");
    }

    /** What the release's API answered for the plant with closed weeks, just before the data was saved. */
    Path answersFile() {
        return folder.resolve("answers.json");
    }

    /** What the API answered for the plant that has items, days, prices and heat-ups. */
    Path kilnAnswersFile() {
        return folder.resolve("kiln-answers.json");
    }

    /** A backup of the same plants as the data directory has. */
    Path backupFile() {
        return folder.resolve("backup.zip");
    }

    boolean has(String part) {
        return Files.exists(surfaceFile(part));
    }

    void assertKept(String part, Surface today) throws IOException {
        Surface released = Surface.read(surfaceFile(part));
        assertThat(released.subjects()).isNotEmpty();
        assertThat(released.lostIn(today))
                .as("What release %s had in %s.txt, and this build has lost (see docs/compatibility.md)", this, part)
                .isEmpty();
    }

    void saveData(Path directory) throws IOException {
        try (OutputStream file = new GZIPOutputStream(Files.newOutputStream(dataFile()));
                TarArchiveOutputStream tar = new TarArchiveOutputStream(file);
                Stream<Path> paths = Files.walk(directory)) {
            tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
            for (Path path : paths.filter(Files::isRegularFile).sorted().toList()) {
                TarArchiveEntry entry =
                        new TarArchiveEntry(directory.relativize(path).toString());
                entry.setSize(Files.size(path));
                tar.putArchiveEntry(entry);
                Files.copy(path, tar);
                tar.closeArchiveEntry();
            }
        }
    }

    void unpackData(Path directory) throws IOException {
        try (InputStream file = new GZIPInputStream(Files.newInputStream(dataFile()));
                TarArchiveInputStream tar = new TarArchiveInputStream(file)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                Path path = entry.resolveIn(directory);
                Files.createDirectories(path.getParent());
                Files.copy(tar, path);
            }
        }
    }

    private Path dataFile() {
        return folder.resolve("data.tar.gz");
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
