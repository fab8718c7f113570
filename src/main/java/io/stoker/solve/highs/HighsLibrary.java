package io.stoker.solve.highs;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the HiGHS library for this machine, loads it and checks its version. */
final class HighsLibrary {
    static final String PROPERTY = "stoker.highs.library";
    static final String VARIABLE = "STOKER_HIGHS_LIBRARY";

    private static final int RTLD_LAZY = 1;
    private static final int MAC_RTLD_LOCAL = 4;
    /** Held so that JNA never unloads them. */
    private static final List<NativeLibrary> DEPENDENCIES = new ArrayList<>();

    private HighsLibrary() {}

    /** The library that the setting names, or null for the one that ships with Stoker. */
    static @Nullable String setting() {
        String named = System.getProperty(PROPERTY, System.getenv(VARIABLE));
        return named == null || named.isBlank() ? null : named;
    }

    static synchronized HighsApi load(@Nullable String named) {
        Path file = named == null ? unpack() : Path.of(named).toAbsolutePath();
        if (!Files.isRegularFile(file)) {
            throw new HighsUnavailableException("there is no file " + file + ".", null);
        }
        try {
            if (named == null && Platform.isLinux()) {
                loadSystemDependencies();
            }
            HighsApi api = checked(Native.load(file.toString(), HighsApi.class, options()), file);
            if (named == null && !Platform.isWindows()) {
                StrayOutput.discardOnUnix();
            }
            return api;
        } catch (LinkageError e) {
            String needs = Platform.isWindows()
                    ? " The library that ships with Stoker needs the Microsoft Visual C++ 2015-2022 runtime."
                    : Platform.isLinux() ? " The library that ships with Stoker needs glibc and libstdc++." : "";
            String why = String.valueOf(e.getMessage()).lines().limit(2).collect(Collectors.joining(" "));
            throw new HighsUnavailableException(why + "." + (named == null ? needs : ""), e);
        }
    }

    /** The class path resource for a platform, by JNA's name for its processor. */
    static String resource(int system, String processor) {
        return switch (system) {
            case Platform.LINUX -> "/highs/ortools-linux-" + processor + "/libhighs.so.1";
            case Platform.MAC -> "/highs/ortools-darwin-" + processor + "/libhighs.1.dylib";
            case Platform.WINDOWS -> "/highs/ortools-win32-" + processor + "/highs.dll";
            default -> "/highs/none";
        };
    }

    private static Path unpack() {
        String resource = resource(Platform.getOSType(), Platform.ARCH);
        try (InputStream in = HighsLibrary.class.getResourceAsStream(resource)) {
            if (in == null) {
                throw new HighsUnavailableException(
                        "Stoker ships none for " + System.getProperty("os.name") + " on " + Platform.ARCH + ".", null);
            }
            byte[] content = Platform.isWindows() ? StrayOutput.blanked(in.readAllBytes()) : in.readAllBytes();
            return LibraryCache.store(resource.substring(resource.lastIndexOf('/') + 1), content);
        } catch (IOException e) {
            throw new HighsUnavailableException("it could not be unpacked (" + e + ").", e);
        }
    }

    /**
     * The shipped library's RUNPATH has empty entries, which make the loader look for its dependencies in the working
     * directory. It does not look for one that is already loaded.
     */
    private static void loadSystemDependencies() {
        for (String name : List.of("libpthread.so.0", "libm.so.6", "libgcc_s.so.1", "libstdc++.so.6")) {
            DEPENDENCIES.add(NativeLibrary.getInstance(name));
        }
    }

    private static Map<String, Object> options() {
        Map<String, Object> options = new HashMap<>();
        options.put(Library.OPTION_FUNCTION_MAPPER, (FunctionMapper) (library, method) -> "Highs_" + method.getName());
        if (!Platform.isWindows()) {
            // Local symbols, so that another HiGHS in the process (OR-Tools has one) never binds to this one's.
            options.put(Library.OPTION_OPEN_FLAGS, Platform.isMac() ? RTLD_LAZY | MAC_RTLD_LOCAL : RTLD_LAZY);
        }
        return options;
    }

    private static HighsApi checked(HighsApi api, Path file) {
        if (api.versionMajor() != 1 || api.versionMinor() < 12) {
            throw new HighsUnavailableException(
                    file + " is version " + api.versionMajor() + "." + api.versionMinor() + ".", null);
        }
        if (api.getSizeofHighsInt(null) != Integer.BYTES) {
            throw new HighsUnavailableException(file + " was built with 64-bit indices (HIGHSINT64).", null);
        }
        return api;
    }
}
