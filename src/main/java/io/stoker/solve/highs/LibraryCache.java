package io.stoker.solve.highs;

import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * Keeps one copy of a native library per user, since it can only be loaded from a file. Every name is fixed, so a
 * killed process leaves nothing that the next one does not reuse or overwrite.
 */
final class LibraryCache {
    private LibraryCache() {}

    /** Stores in the user's cache, or in a private temporary folder when there is no home to write to. */
    static Path store(String name, byte[] content) throws IOException {
        try {
            return store(userCache().resolve("stoker"), name, content);
        } catch (IOException noHome) {
            String user = System.getProperty("user.name", "").replaceAll("\\W", "_");
            return store(privateFolder(Path.of(System.getProperty("java.io.tmpdir"), "stoker-" + user)), name, content);
        }
    }

    static synchronized Path store(Path cache, String name, byte[] content) throws IOException {
        CRC32 checksum = new CRC32();
        checksum.update(content);
        Path folder = cache.resolve("highs-" + Long.toHexString(checksum.getValue()));
        Path file = folder.resolve(name);
        if (holds(file, content)) {
            return file;
        }
        Files.createDirectories(folder);
        try (FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (!holds(file, content)) {
                // Renamed into place: another process may have the old file mapped.
                Files.move(Files.write(folder.resolve(name + ".part"), content), file, StandardCopyOption.ATOMIC_MOVE);
            }
        }
        return file;
    }

    /** A folder in a shared place, refused unless this user owns it and nobody else can write to it. */
    static Path privateFolder(Path folder) throws IOException {
        if (Platform.isWindows()) {
            return Files.createDirectories(folder);
        }
        var ownerOnly = PosixFilePermissions.fromString("rwx------");
        Files.createDirectories(folder, PosixFilePermissions.asFileAttribute(ownerOnly));
        // A container's user may have no name, so learn who we are from a file of our own.
        Path probe = Files.createTempFile(folder.toAbsolutePath().getParent(), "stoker", null);
        try {
            if (!Files.getOwner(probe).equals(Files.getOwner(folder, LinkOption.NOFOLLOW_LINKS))
                    || !Files.getPosixFilePermissions(folder, LinkOption.NOFOLLOW_LINKS)
                            .equals(ownerOnly)) {
                throw new IOException(folder + " is not private to this user");
            }
        } finally {
            Files.delete(probe);
        }
        return folder;
    }

    private static boolean holds(Path file, byte[] content) throws IOException {
        return Files.isRegularFile(file)
                && Files.size(file) == content.length
                && Arrays.equals(Files.readAllBytes(file), content);
    }

    private static Path userCache() throws IOException {
        String named = System.getenv(Platform.isWindows() ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
        Path cache = named != null && !named.isBlank()
                ? Path.of(named)
                : Path.of(System.getProperty("user.home", ""), Platform.isMac() ? "Library/Caches" : ".cache");
        if (!cache.isAbsolute()) {
            throw new IOException("there is no home folder");
        }
        return cache;
    }
}
