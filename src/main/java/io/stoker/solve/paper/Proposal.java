package io.stoker.solve.paper;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.LineTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One line's bid proposal: the weeks in which it would do each job, as if it won them all. */
final class Proposal {
    private final Draft draft;
    private final int line;
    private final LineTable table;
    private final int[] row;
    /** By week: output of a proposed week that no job has claimed. */
    private final double[] spare;
    /** By week: the cost per unit of a proposed week. */
    private final double[] unitCost;
    /** By set-up: the first week with room for its output under the maximum stock. */
    private final int[] firstWithRoom;

    private final int[] setUpOf;
    private final Map<Job, List<Bid>> bids = new HashMap<>();

    /** A week of this line, offered for a job or a fraction of one. */
    record Bid(int line, int week, int setUp, double output, double unitCost) {}

    Proposal(Draft draft, int line, List<Job> jobs, double urgentShare) {
        this.draft = draft;
        this.line = line;
        table = draft.tables.lines[line];
        row = draft.grid[line].clone();
        spare = new double[row.length];
        unitCost = new double[row.length];
        firstWithRoom = new int[table.setUps];
        setUpOf = new int[draft.tables.products.length];
        for (int s = 1; s < table.setUps; s++) {
            setUpOf[table.product[s]] = s;
            firstWithRoom[s] = draft.firstWithRoom(table.product[s], table.rate[s]);
        }
        // The earliest jobs go first whatever their value, or later and dearer ones would take their weeks.
        int urgent = (int) Math.ceil(urgentShare * jobs.size());
        jobs.subList(0, urgent).stream().filter(this::canMake).forEach(this::place);
        Map<Job, Double> margins = new LinkedHashMap<>();
        for (Job job : jobs.subList(urgent, jobs.size())) {
            int week = canMake(job) ? cheapestWeek(job) : -1;
            if (week >= 0) {
                margins.put(job, job.value() - unitCostAt(week, setUpOf[job.product()]));
            }
        }
        margins.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .forEach(entry -> place(entry.getKey()));
    }

    List<Bid> bidsFor(Job job) {
        return bids.getOrDefault(job, List.of());
    }

    private boolean canMake(Job job) {
        return setUpOf[job.product()] > 0;
    }

    /** Fills the job from what earlier jobs left of their weeks, and then from new weeks. */
    private void place(Job job) {
        int s = setUpOf[job.product()];
        List<Bid> offered = new ArrayList<>();
        double left = job.quantity();
        while (left > 0) {
            int week = job.due();
            while (week >= 0 && (row[week] != Cell.producing(s) || spare[week] <= 0)) {
                week--;
            }
            if (week < 0) {
                week = cheapestWeek(job);
                if (week < 0) {
                    break;
                }
                unitCost[week] = unitCostAt(week, s);
                spare[week] = table.rate[s];
                row[week] = Cell.producing(s);
            }
            double amount = Math.min(left, spare[week]);
            left -= amount;
            spare[week] -= amount;
            offered.add(new Bid(line, week, s, table.rate[s], unitCost[week]));
        }
        bids.put(job, offered);
    }

    /** Looks at every free week up to the job's due date. Returns -1 if there is none. */
    private int cheapestWeek(Job job) {
        int s = setUpOf[job.product()];
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int t = job.due(); t >= firstWithRoom[s]; t--) {
            double cost = row[t] == Cell.DOWN && !table.fixed[t] ? unitCostAt(t, s) : least;
            if (cost < least) {
                least = cost;
                best = t;
            }
        }
        return best;
    }

    /** What producing in a free week adds in production, holding, changeovers and shutdowns. */
    private double unitCostAt(int t, int s) {
        double free = draft.costOf(line, row, t, t);
        row[t] = Cell.producing(s);
        double used = draft.costOf(line, row, t, t);
        row[t] = Cell.DOWN;
        return (used - free) / table.rate[s];
    }
}
