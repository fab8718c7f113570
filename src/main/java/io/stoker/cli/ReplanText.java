package io.stoker.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.format.text.Figures;
import io.stoker.format.text.ScheduleGrid;
import io.stoker.format.text.Terminal;
import io.stoker.model.LineWeek;
import io.stoker.model.Schedule;
import io.stoker.rolling.Change;
import io.stoker.rolling.Flag;
import io.stoker.rolling.Proposal;
import io.stoker.rolling.Replan;
import io.stoker.rolling.ReplanFailure;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A replan, a failed solve or a proposal for a terminal: the trigger, what changed, and what it costs. */
final class ReplanText {
    private static final int MAX_STRETCHES = 8;
    private static final int MAX_SHORTFALLS = 3;

    private final Terminal terminal;
    private final StringBuilder text = new StringBuilder();

    private final Map<String, Set<String>> notesShown = new HashMap<>();

    ReplanText(Terminal terminal) {
        this.terminal = terminal;
    }

    String of(JsonNode message, boolean grid) {
        text.setLength(0);
        if (ReplanFailure.describes(message)) {
            ReplanFailure failure = ReplanFailure.fromJson(message);
            heading("1;31", failure.plantId() + ", solve failed");
            row("Cause", List.of(failure.summary()));
        } else if (message.has("proposalId")) {
            proposal(Proposal.fromJson(message));
            body(Replan.fromJson(message), grid);
        } else {
            Replan replan = Replan.fromJson(message);
            heading(
                    "1",
                    replan.plantId() + ", revision " + replan.revision() + ", from "
                            + replan.schedule().firstWeek()
                            + (replan.approvedBy() == null ? "" : ", approved by " + replan.approvedBy())
                            + (replan.interim() ? ", kept while a new plan needs approval" : ""));
            body(replan, grid);
        }
        return text.toString();
    }

    private void proposal(Proposal proposal) {
        heading(
                "1;33",
                proposal.plantId() + ", proposal " + proposal.proposalId() + " waits for approval"
                        + (proposal.decideBy() == null ? "" : ", and changes the plan from " + proposal.decideBy()));
        row(
                "Decide",
                proposal.decisions().stream()
                        .map(decision -> decision.text() + ".")
                        .toList());
        row("Check", proposal.jumps().stream().map(Flag::cause).toList());
    }

    private static String keeping(Replan.Keep keep) {
        if (keep.shortfall() > 0) {
            return "Keeping the old plan would break the stock limits by " + Figures.quantity(keep.shortfall())
                    + " unit-weeks.";
        }
        // A cheaper plan within the limits gives way only for what it leaves to the weeks after the horizon.
        return "Keeping the old plan would cost " + Figures.money(keep.cost().total()) + ", which is "
                + Figures.money(Math.abs(keep.saving()))
                + (keep.saving() < 0 ? " less, but would leave less for the weeks after the horizon." : " more.");
    }

    /** A proposal has these fields too. */
    private void body(Replan replan, boolean grid) {
        Schedule schedule = replan.schedule();
        row(
                "Trigger",
                replan.triggers().stream()
                        .map(trigger ->
                                trigger.detail() + (trigger.count() > 1 ? " (latest of " + trigger.count() + ")" : ""))
                        .toList());
        Replan.Keep keep = replan.keep();
        row("Changed", keep == null ? List.of("everything: this is the first plan") : stretches(replan.changes()));
        List<String> cost = new ArrayList<>(List.of(Figures.money(
                        schedule.cost().total()) + " over " + schedule.weeks() + " weeks" + proof(schedule) + "."));
        if (keep != null && !replan.changes().isEmpty() && !replan.interim()) {
            cost.add(keeping(keep));
        }
        row("Cost", cost);
        row(
                "Short",
                schedule.shortfalls().stream()
                        .limit(MAX_SHORTFALLS)
                        .map(each -> each.product() + " " + each.week() + ": " + each.reason())
                        .toList());
        row("Note", newNotes(replan));
        if (grid) {
            Set<List<Object>> changed = replan.changes().stream()
                    .map(change -> List.<Object>of(change.line(), change.week()))
                    .collect(Collectors.toSet());
            text.append('\n')
                    .append(ScheduleGrid.draw(
                            schedule, terminal, (line, week) -> changed.contains(List.of(line, week))));
        }
    }

    private static String proof(Schedule schedule) {
        Double gap = schedule.gap();
        return switch (schedule.status()) {
            case OPTIMAL -> ", proved optimal";
            case FEASIBLE -> gap == null ? "" : ", proved within " + Figures.percent(gap) + " of the optimum";
            case SHORTFALL -> ", with a shortfall";
        };
    }

    /** A note that only rolls on with the weeks is shown once. */
    private List<String> newNotes(Replan replan) {
        Function<String, String> gist = note -> note.replaceAll("\\d{4}-W\\d\\d", "");
        Set<String> before = notesShown.put(
                replan.plantId(), replan.notes().stream().map(gist).collect(Collectors.toSet()));
        return replan.notes().stream()
                .filter(note -> before == null || !before.contains(gist.apply(note)))
                .toList();
    }

    /** Consecutive weeks of a line that changed in the same way are one stretch. */
    private static List<String> stretches(List<Change> changes) {
        List<String> stretches = new ArrayList<>();
        int start = 0;
        while (start < changes.size()) {
            Change first = changes.get(start);
            int end = start + 1;
            while (end < changes.size()
                    && changes.get(end)
                            .equals(new Change(
                                    first.line(), first.week().plus(end - start), first.from(), first.to()))) {
                end++;
            }
            if (stretches.size() == MAX_STRETCHES) {
                stretches.add("and " + (changes.size() - start) + " more");
                break;
            }
            stretches.add(first.line() + " " + first.week()
                    + (end - start > 1 ? " to " + changes.get(end - 1).week() : "") + ": " + words(first.from())
                    + " -> " + words(first.to()));
            start = end;
        }
        return stretches.isEmpty() ? List.of("nothing") : stretches;
    }

    private static String words(LineWeek week) {
        return switch (week.status()) {
            case PRODUCING -> String.valueOf(week.product());
            case IDLE -> "idle on " + week.product();
            case DOWN -> week.heating() ? "heating" : "down";
        };
    }

    private void heading(String style, String words) {
        text.append(terminal.styled(style, Terminal.safe(words))).append('\n');
    }

    private void row(String label, List<String> lines) {
        for (int k = 0; k < lines.size(); k++) {
            text.append(String.format(Locale.ROOT, "  %-8s %s\n", k == 0 ? label : "", Terminal.safe(lines.get(k))));
        }
    }
}
