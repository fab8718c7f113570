package io.stoker.solve.highs;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.charset.StandardCharsets;

/**
 * HiGHS 1.12.0 prints a debugging line with printf when it repairs a solution, whatever its options say. That would
 * land in the middle of a schedule on standard output.
 */
final class StrayOutput {
    static final String LINE = "HighsMipSolverData::transformNewIntegerFeasibleSolution tmpSolver.run();";

    private StrayOutput() {}

    /** Points C's {@code stdout} at /dev/null. Java and the JVM write to the descriptor, which stays as it is. */
    static void discardOnUnix() {
        NativeLibrary process = NativeLibrary.getProcess();
        Pointer sink = process.getFunction("fopen").invokePointer(new Object[] {"/dev/null", "w"});
        if (sink != null) {
            process.getGlobalVariableAddress(Platform.isMac() ? "__stdoutp" : "stdout")
                    .setPointer(0, sink);
        }
    }

    /** On Windows {@code stdout} cannot be assigned, so the line is made empty in our copy of the library. */
    static byte[] blanked(byte[] library) {
        int at = new String(library, StandardCharsets.ISO_8859_1).indexOf(LINE);
        if (at >= 0) {
            library[at] = 0;
        }
        return library;
    }
}
