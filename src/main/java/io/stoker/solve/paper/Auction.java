package io.stoker.solve.paper;

import io.stoker.solve.core.Cell;
import io.stoker.solve.core.Effort;
import io.stoker.solve.core.ProductTable;
import io.stoker.solve.core.Tables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stage 2: makes a Lagrangian solution feasible. Overproducing weeks are shut down, the shortages are listed as jobs,
 * every line bids, and each job goes to the cheapest line or group of lines. Rounds repeat until no job is left.
 *
 * <p>Two steps are ours, where the paper is silent: weeks that no requirement needs are freed, and when a round awards
 * nothing, a week whose output is due later makes way for the earliest job.
 */
final class Auction {
    private final Draft draft;
    private final Tables tables;
    private final Dual dual;
    private final double urgentShare;
    private final Effort effort;

    Auction(Draft draft, Dual dual, double urgentShare, Effort effort) {
        this.draft = draft;
        this.dual = dual;
        this.urgentShare = urgentShare;
        this.effort = effort;
        tables = draft.tables;
    }

    /** Whether the draft now keeps every stock limit. */
    boolean run() {
        shutDownOverproduction();
        freeSurplus();
        for (int round = 0; round < 4 * tables.weeks; round++) {
            List<Job> jobs = jobs();
            if (jobs.isEmpty()) {
                freeSurplus();
                return IntStream.range(0, tables.products.length)
                        .allMatch(i -> draft.keepsLimits(i, 0, tables.weeks - 1));
            }
            List<Proposal> proposals = new ArrayList<>();
            for (int j = 0; j < tables.lines.length; j++) {
                effort.spend(10.0 * jobs.size() * tables.weeks);
                if (effort.isDone()) {
                    return false;
                }
                proposals.add(new Proposal(draft, j, jobs, urgentShare));
            }
            boolean awarded = false;
            for (Job job : jobs) {
                awarded |= award(job, proposals);
            }
            if (!awarded && !makeWay(jobs.get(0))) {
                return false;
            }
        }
        return false;
    }

    private void shutDownOverproduction() {
        for (int i = 0; i < tables.products.length; i++) {
            for (int t = 0; t < tables.weeks; t++) {
                for (int u = t; u >= 0 && draft.isOverproduced(i, t, 0); u--) {
                    for (int j : tables.products[i].line) {
                        if (draft.productAt(j, u) == i && !tables.lines[j].fixed[u] && draft.isOverproduced(i, t, 0)) {
                            draft.set(j, u, Cell.DOWN);
                        }
                    }
                }
            }
        }
    }

    private void freeSurplus() {
        for (int t = tables.weeks - 1; t >= 0; t--) {
            for (int j = 0; j < tables.lines.length; j++) {
                if (neededFrom(j, t) == tables.weeks) {
                    draft.set(j, t, Cell.DOWN);
                }
            }
        }
    }

    /** The first week that would be short without this one's output; -1 if it has none to give up. */
    private int neededFrom(int line, int t) {
        int product = draft.productAt(line, t);
        return product < 0 || tables.lines[line].fixed[t]
                ? -1
                : draft.firstShort(product, t, tables.weeks - 1, draft.outputAt(line, t));
    }

    /** In order of due date. A shortage that lasts for several weeks is one job, in the first of them. */
    private List<Job> jobs() {
        List<Job> jobs = new ArrayList<>();
        double[] listed = new double[tables.products.length];
        for (int t = 0; t < tables.weeks; t++) {
            for (int i = 0; i < listed.length; i++) {
                double shortage = draft.shortage(i, t);
                if (shortage > listed[i]) {
                    jobs.add(new Job(i, t, shortage - listed[i], dual.price(i, t)));
                    listed[i] = shortage;
                }
            }
        }
        return jobs;
    }

    /** Gives the job to one line or to a group, whichever costs less. A fraction goes only if nobody can do it all. */
    private boolean award(Job job, List<Proposal> proposals) {
        double quantity = Math.min(job.quantity(), draft.shortage(job.product(), job.due()));
        if (quantity <= 0) {
            return false;
        }
        List<Proposal.Bid> all = new ArrayList<>();
        Offer best = Offer.NONE;
        for (int line : tables.products[job.product()].line) {
            List<Proposal.Bid> bids = proposals.get(line).bidsFor(job);
            all.addAll(bids);
            best = best.orBetter(offer(job, quantity, bids));
        }
        best = best.orBetter(offer(job, quantity, all));
        best.bids().forEach(bid -> draft.set(bid.line(), bid.week(), Cell.producing(bid.setUp())));
        return !best.bids().isEmpty();
    }

    /** The cheapest of these bids that are still open and together stay under the maximum stock. */
    private Offer offer(Job job, double quantity, List<Proposal.Bid> bids) {
        List<Proposal.Bid> taken = new ArrayList<>();
        double left = quantity;
        double cost = 0;
        for (Proposal.Bid bid : bids.stream()
                .sorted(Comparator.comparingDouble(Proposal.Bid::unitCost))
                .toList()) {
            if (left > 0
                    && draft.isFree(bid.line(), bid.week())
                    && bid.week() >= draft.firstWithRoom(job.product(), bid.output())) {
                draft.set(bid.line(), bid.week(), Cell.producing(bid.setUp()));
                taken.add(bid);
                cost += Math.min(left, bid.output()) * bid.unitCost();
                left = Math.max(0, left - bid.output());
            }
        }
        taken.forEach(bid -> draft.set(bid.line(), bid.week(), Cell.DOWN));
        return taken.isEmpty() ? Offer.NONE : new Offer(taken, left, cost);
    }

    /** Gives the job the week, among those in time for it, whose present output is needed last. */
    private boolean makeWay(Job job) {
        ProductTable product = tables.products[job.product()];
        int latest = job.due();
        int maker = -1;
        int week = -1;
        for (int k = 0; k < product.line.length; k++) {
            int j = product.line[k];
            int first = draft.firstWithRoom(job.product(), tables.lines[j].rate[product.setUp[k]]);
            for (int t = job.due(); t >= first; t--) {
                int needed = draft.productAt(j, t) == job.product() ? -1 : neededFrom(j, t);
                if (needed > latest) {
                    latest = needed;
                    maker = k;
                    week = t;
                }
            }
        }
        if (maker >= 0) {
            draft.set(product.line[maker], week, Cell.producing(product.setUp[maker]));
        }
        return maker >= 0;
    }

    private record Offer(List<Proposal.Bid> bids, double undone, double cost) {
        static final Offer NONE = new Offer(List.of(), Double.POSITIVE_INFINITY, 0);

        Offer orBetter(Offer other) {
            return other.undone < undone || other.undone == undone && other.cost < cost ? other : this;
        }
    }
}
