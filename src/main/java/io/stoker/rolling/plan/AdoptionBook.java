package io.stoker.rolling.plan;

import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Week;
import io.stoker.rolling.Outlook;
import io.stoker.rolling.event.AdoptionEvent;
import io.stoker.rolling.event.EventKind;
import io.stoker.rolling.state.KeyPrefix;
import io.stoker.rolling.state.PlantState;
import io.stoker.rolling.state.TypedStore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A planner's wish to plan afresh. It waits until a replan that was made with it is published. */
public final class AdoptionBook {
    /** The latest adoption. It is kept when done, so that a repeat of its event has no effect. */
    record Adoption(long revision, Week firstWeek, Plan plan, boolean done) {
        Plan from(Week week) {
            Map<String, List<LineWeek>> ahead = new LinkedHashMap<>();
            plan.lines()
                    .forEach((line, weeks) -> ahead.put(
                            line,
                            weeks.stream()
                                    .skip(Math.max(0, firstWeek.until(week)))
                                    .toList()));
            return new Plan(ahead);
        }
    }

    private final PlantState state;
    private final TypedStore<Adoption> latest;

    public AdoptionBook(PlantState state) {
        this.state = state;
        latest = state.records(KeyPrefix.ADOPTION, Adoption.class);
    }

    /** Returns what changed, in words, or null. */
    public @Nullable String apply(AdoptionEvent event) {
        Plan plan = new Plan(event.plan());
        Adoption held = latest.get(TypedStore.ONLY);
        if (held != null && held.revision() == event.revision() && held.plan().equals(plan)) {
            return null;
        }
        Outlook.Published published = new PublishedPlan(state).get();
        if (published == null || event.revision() != state.header().revision()) {
            String now = published == null
                    ? "there is no plan yet"
                    : "the latest is " + state.header().revision();
            state.flags()
                    .warn(
                            EventKind.ADOPTION,
                            "revision",
                            "A plan made afresh for revision " + event.revision() + " was not adopted, since " + now
                                    + ".");
            return null;
        }
        latest.put(TypedStore.ONLY, new Adoption(event.revision(), published.firstWeek(), plan, false));
        return event.author() == null
                ? "A plan made afresh was adopted"
                : event.author() + " adopted a plan made afresh";
    }

    Outlook appliedTo(Outlook outlook) {
        Adoption held = latest.get(TypedStore.ONLY);
        return held == null || held.done() ? outlook : outlook.withAdopted(held.from(outlook.week()));
    }

    /** Ends the wish if {@code planned} was made with it, and not with an earlier one. */
    void fulfil(Outlook planned) {
        Adoption held = latest.get(TypedStore.ONLY);
        if (held != null && held.from(planned.week()).equals(planned.adopted())) {
            latest.put(TypedStore.ONLY, new Adoption(held.revision(), held.firstWeek(), held.plan(), true));
        }
    }
}
