package io.stoker.web.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.stoker.format.json.Spelling;
import io.stoker.kafka.Clients;
import io.stoker.kafka.view.PlantView;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.Replan;
import io.stoker.rolling.Solution;
import io.stoker.rolling.SolveRequest;
import io.stoker.rolling.problem.ReplanProblem;
import io.stoker.web.Refusal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The view of the plants for as long as the service runs, with a clear 404 for what is not in it. */
@Singleton
final class Plants {
    private static final Logger LOG = Logger.getLogger(Plants.class);

    private final PlantView view;
    private final ScheduledExecutorService chores = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "stoker-view-chores");
        thread.setDaemon(true);
        return thread;
    });

    Plants(Clients clients) {
        view = new PlantView(clients);
    }

    void start(@Observes StartupEvent event) {
        view.start();
        // The first catch-up is what lets the view go on answering if Kafka is lost later.
        every(0, 600, () -> {
            view.catchUp();
            view.tidy();
        });
    }

    void stop(@Observes ShutdownEvent event) {
        chores.shutdownNow();
        view.close();
    }

    /** Repeats a task, which may block, until the service stops. */
    void every(int firstSeconds, int seconds, Runnable task) {
        Runnable guarded = () -> {
            try {
                task.run();
            } catch (RuntimeException e) {
                LOG.debug("A chore failed, and will be done next time.", e);
            }
        };
        chores.scheduleWithFixedDelay(guarded, firstSeconds, seconds, TimeUnit.SECONDS);
    }

    /** The view as it is, which may be a moment behind. */
    PlantView view() {
        return view;
    }

    PlantView current() {
        view.catchUp();
        return view;
    }

    PlantView knowing(String plantId) {
        if (!current().knows(plantId)) {
            throw new Refusal(
                    404, "There is no plant \"" + plantId + "\"." + Spelling.hint(plantId, view.plantIds("", 1000)));
        }
        return view;
    }

    /** The replan that a parameter names; the latest if it is absent or "latest". */
    JsonNode replan(String plantId, String parameter, @Nullable String revision) {
        if (revision == null || revision.equals("latest")) {
            return knowing(plantId).latest(plantId).orElseThrow(() -> noSchedule(plantId));
        }
        long number = Query.whole(parameter, revision, 0, Long.MAX_VALUE);
        long latest = knowing(plantId).latestRevision(plantId);
        return view.replan(plantId, number)
                .orElseThrow(() -> new Refusal(
                        404,
                        number < 1 || number > latest
                                ? "Plant " + plantId + " has no revision " + number + "; its latest is " + latest + "."
                                : "Revision " + number + " of plant " + plantId + " is past its retention time."));
    }

    /**
     * The plan that a what-if on this outlook is set against. That is the live one, unless it does not answer the outlook: a
     * week has closed and its replan is under way, or the replan has not been approved.
     */
    Solution comparable(Outlook outlook, Replan live, Function<SolveRequest, Solution> solve) {
        boolean answers = outlook.week().equals(live.schedule().firstWeek()) && !isHeldBack(live);
        return answers
                ? new Solution(live.problem(), live.schedule(), null)
                : solve.apply(new ReplanProblem(outlook).comparableRequest());
    }

    /** Adds to a what-if's notes that it was not set against the published plan, if approval is the cause. */
    ObjectNode noted(ObjectNode whatIf, Replan live) {
        if (isHeldBack(live)) {
            whatIf.withArrayProperty("notes")
                    .add(
                            "A new plan has not been approved, so this is set against what that plan would be, and not against the published one.");
        }
        return whatIf;
    }

    private boolean isHeldBack(Replan live) {
        return live.interim() || view.proposalDigest(live.plantId()).isPresent();
    }

    static Refusal noSchedule(String plantId) {
        return new Refusal(404, "Plant " + plantId + " has no schedule yet.");
    }
}
