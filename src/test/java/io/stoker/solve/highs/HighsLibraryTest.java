package io.stoker.solve.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class HighsLibraryTest {
    @TempDir
    Path folder;

    @Test
    void aLibraryShipsForEachPlatform() {
        assertThat(List.of(
                        HighsLibrary.resource(Platform.LINUX, "x86-64"),
                        HighsLibrary.resource(Platform.LINUX, "aarch64"),
                        HighsLibrary.resource(Platform.MAC, "x86-64"),
                        HighsLibrary.resource(Platform.MAC, "aarch64"),
                        HighsLibrary.resource(Platform.WINDOWS, "x86-64")))
                .allMatch(resource -> HighsLibrary.class.getResource(resource) != null);
        assertThat(Engine.highs().version()).isEqualTo("1.12.0");
    }

    @Test
    void theWindowsLibraryLosesItsDebuggingLineAndNothingElse() throws IOException {
        try (InputStream in = getClass().getResourceAsStream(HighsLibrary.resource(Platform.WINDOWS, "x86-64"))) {
            byte[] shipped = in.readAllBytes();
            byte[] blanked = StrayOutput.blanked(shipped.clone());
            assertThat(IntStream.range(0, shipped.length)
                            .filter(k -> shipped[k] != blanked[k])
                            .count())
                    .isOne();
        }
    }

    @Test
    void aNamedLibraryThatCannotLoadSaysWhyAndWhatToDo() throws IOException {
        assertThatThrownBy(() -> HighsLibrary.load(folder.resolve("absent.so").toString()))
                .isInstanceOf(HighsUnavailableException.class)
                .hasMessageContainingAll("absent.so", "STOKER_HIGHS_LIBRARY");
        Path text = Files.writeString(folder.resolve("text.so"), "not a library");
        assertThatThrownBy(() -> HighsLibrary.load(text.toString()))
                .isInstanceOf(HighsUnavailableException.class)
                .hasMessageContaining("text.so");
    }

    @Test
    void theCacheMendsWhatAKillLeftAndKeepsNothingMore() throws IOException {
        byte[] content = {1, 2, 3};
        Path file = LibraryCache.store(folder, "lib", content);
        Files.write(file, new byte[] {1, 2, 4});
        Files.write(file.resolveSibling("lib.part"), new byte[] {1});

        assertThat(LibraryCache.store(folder, "lib", content)).isEqualTo(file).hasBinaryContent(content);
        assertThat(file.getParent().toFile().list()).containsExactlyInAnyOrder("lib", "lock");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSharedFolderThatOthersCanWriteToIsRefused() throws IOException {
        Path mine = LibraryCache.privateFolder(folder.resolve("mine"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), mine);
        assertThatThrownBy(() -> LibraryCache.privateFolder(link)).isInstanceOf(IOException.class);
        Files.setPosixFilePermissions(mine, PosixFilePermissions.fromString("rwxrwxrwx"));
        assertThatThrownBy(() -> LibraryCache.privateFolder(mine)).hasMessageContaining("not private");
    }
}
