package io.stoker.bench;

import io.stoker.model.BadInputException;
import io.stoker.model.Problem;
import io.stoker.solve.Method;
import io.stoker.solve.Solver;
import io.stoker.solve.core.Incumbent;
import io.stoker.solve.core.Limits;
import io.stoker.solve.core.Part;
import io.stoker.solve.core.Progress;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A method, the default method less one part, or a peer, with its time limit. */
public record Contender(String name, double seconds, boolean singleThreaded, Solve solve) {
    private static final String WITHOUT = "without-";

    /** Solves a problem, telling the listener of each better schedule or bound. */
    @FunctionalInterface
    public interface Solve {
        void run(Problem problem, Limits limits, Consumer<Progress> listener);
    }

    /** Every contender on the class path. */
    public static List<Contender> all(double seconds) {
        List<Contender> all = new ArrayList<>();
        for (Method method : Method.values()) {
            all.add(of(method, seconds));
        }
        all.addAll(withoutEachPart(seconds));
        all.addAll(peers(seconds));
        return all;
    }

    public static Contender of(Method method, double seconds) {
        return new Contender(
                method.label(),
                seconds,
                method != Method.AUTO,
                (problem, limits, listener) -> Solver.solve(problem, method, limits, listener));
    }

    public static List<Contender> withoutEachPart(double seconds) {
        return Arrays.stream(Part.values())
                .map(part -> new Contender(
                        WITHOUT + part.label(),
                        seconds,
                        false,
                        (problem, limits, listener) ->
                                Solver.solve(problem, EnumSet.complementOf(EnumSet.of(part)), limits, listener)))
                .toList();
    }

    /** Empty unless the Maven profile {@code peers} is on the class path. */
    public static List<Contender> peers(double seconds) {
        return ServiceLoader.load(Peer.class, Peer.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get)
                .map(peer -> new Contender(peer.name(), seconds, false, solving(peer::run)))
                .toList();
    }

    /** Reads {@code NAME} or {@code NAME:SECONDS}. */
    public static Contender parse(String text, double seconds) {
        String[] parts = text.split(":", 2);
        double own = seconds;
        try {
            own = parts.length > 1 ? Double.parseDouble(parts[1]) : seconds;
        } catch (NumberFormatException e) {
            own = Double.NaN;
        }
        if (!(own > 0) || Double.isInfinite(own)) {
            throw new BadInputException("--methods", "\"" + text + "\" needs a number of seconds above 0.");
        }
        List<Contender> all = all(own);
        return all.stream()
                .filter(contender -> contender.name.equals(parts[0]))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "--methods",
                        "there is no method \"" + parts[0] + "\". There are "
                                + all.stream().map(Contender::name).collect(Collectors.joining(", "))
                                + (peers(seconds).isEmpty() ? "; and, with --peers, timefold and cp-sat." : ".")));
    }

    /** A single-threaded method without the plan that every solve starts with, so that each schedule is its own. */
    static Contender unaided(Method method, double seconds, BiConsumer<Tables, Incumbent> search) {
        return new Contender(method.label(), seconds, true, solving(search));
    }

    private static Solve solving(BiConsumer<Tables, Incumbent> search) {
        return (problem, limits, listener) -> {
            Incumbent incumbent = new Incumbent(problem, limits, listener);
            search.accept(new Tables(problem), incumbent);
            incumbent.stop();
        };
    }
}
