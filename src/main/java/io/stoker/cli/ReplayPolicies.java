package io.stoker.cli;

import io.stoker.analysis.replay.FixedCovers;
import io.stoker.analysis.replay.Policy;
import io.stoker.analysis.replay.Scenario;
import io.stoker.model.BadInputException;
import io.stoker.rolling.Outlook;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/** The flags that say which policies a replay runs. */
final class ReplayPolicies {
    @Option(names = "--only", paramLabel = "POLICY", split = ",", description = "The policies to run. Default: all.")
    private List<String> only = new ArrayList<>();

    @Option(
            names = "--service-level",
            paramLabel = "SHARE",
            split = ",",
            description =
                    "Levels to plan for, such as 0.95,0.99, each set against fixed weeks of cover. Default: the plant's own.")
    private List<Double> levels = new ArrayList<>();

    @Option(
            names = "--cover-weeks",
            paramLabel = "WEEKS",
            split = ",",
            description = "The fixed covers to run. Default, with a service level: from 0 up, as far as is needed, to "
                    + FixedCovers.MOST_WEEKS + " at most.")
    private List<Double> covers = new ArrayList<>();

    /** Without the covers that a search adds. */
    List<Policy> chosen(Scenario scenario) {
        List<Policy> all = offered(scenario);
        List<Policy> chosen = new ArrayList<>(all.stream()
                .filter(policy -> only.isEmpty() || only.stream().anyMatch(name -> names(name, policy, scenario)))
                .toList());
        if (covers.isEmpty()) {
            List<Policy> usual = IntStream.rangeClosed(0, FixedCovers.MOST_WEEKS)
                    .mapToObj(weeks -> Policy.cover(scenario, weeks))
                    .filter(policy -> only.contains(policy.id()))
                    .toList();
            chosen.addAll(usual);
        }
        for (String name : only) {
            if (!name.equals(Policy.COVER) && chosen.stream().noneMatch(policy -> names(name, policy, scenario))) {
                throw new BadInputException(
                        "--only",
                        "has \"" + name + "\"; this plant's policies are "
                                + String.join(", ", all.stream().map(Policy::id).toList())
                                + ". --service-level and --cover-weeks add others.");
            }
        }
        return chosen;
    }

    boolean searchesCovers(Scenario scenario) {
        return covers.isEmpty()
                && (only.isEmpty() ? !levels.isEmpty() || scenario.hasServiceLevel() : only.contains(Policy.COVER));
    }

    private List<Policy> offered(Scenario scenario) {
        List<Policy> all = new ArrayList<>(Policy.all(scenario));
        for (double level : levels.stream().distinct().sorted().toList()) {
            if (!(level > 0 && level < 1)) {
                throw new BadInputException(
                        "--service-level", "must be above 0 and below 1, such as 0.99 for 99%, not " + level + ".");
            }
            all.add(Policy.service(scenario, level));
        }
        for (double weeks : covers.stream().distinct().sorted().toList()) {
            if (!(weeks >= 0 && weeks <= Outlook.WEEKS)) {
                throw new BadInputException(
                        "--cover-weeks", "must be from 0 to " + Outlook.WEEKS + ", not " + weeks + ".");
            }
            all.add(Policy.cover(scenario, weeks));
        }
        return all;
    }

    private static boolean names(String name, Policy policy, Scenario scenario) {
        return switch (name) {
            case Policy.SERVICE -> Policy.hasServiceLevel(policy.id(), scenario);
            case Policy.COVER -> Policy.isCover(policy.id());
            default -> policy.id().equals(name);
        };
    }
}
