package io.stoker.rolling;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.BadInputException;
import io.stoker.model.Copies;
import io.stoker.model.FixedWeek;
import io.stoker.model.LineWeek;
import io.stoker.model.Plan;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import io.stoker.rolling.event.OverrideEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.problem.ReplanProblem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that a replan is made from. A what-if is the request of a changed copy.
 *
 * @param plant with the prices that events have given
 * @param week the current week
 * @param demand by product, orders plus the forecast that they leave. It has {@link #WEEKS} weeks from the current one,
 *     which is enough for any horizon, and more for a product whose minimum is weeks of cover
 * @param provisional whether the plant has yet to get its first forecast or order
 * @param reported actuals for weeks that are still open
 * @param published the standing plan, or null
 * @param adopted null, unless the next plan is to be made afresh: then the weeks to search from, which may be none
 * @param uncertainty by product that has a forecast, how wrong that may be
 */
public record Outlook(
        Plant plant,
        Settings settings,
        Week week,
        Map<String, Double> inventory,
        Map<String, List<LineWeek>> history,
        Map<String, List<Double>> demand,
        boolean provisional,
        List<ActiveOverride> overrides,
        List<FixedWeek> reported,
        @Nullable Published published,
        @Nullable Plan adopted,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) Map<String, Uncertainty> uncertainty)
        implements Effect {

    public static final int WEEKS = 52;

    /** Demand that is not known is taken to be the mean of this many weeks before it. */
    public static final int FILL_WEEKS = 4;

    /**
     * A plan, with the line state that it was made for.
     *
     * @param imposed the weeks that overrides and actuals fixed
     * @param closing by product, the stock that it leaves above its minimum because that has a value; null if none has
     * @param released the frozen weeks that give way to scrap or a write-off in the current week, and as cold weeks those
     *     that would heat for nothing; null if there are none
     * @param agreed by line, what people have agreed to for its first weeks, whatever overrides and actuals made of them;
     *     null unless the plant's approval is {@code MAJOR}
     */
    public record Published(
            Week firstWeek,
            Plan plan,
            Map<String, List<LineWeek>> history,
            List<FixedWeek> imposed,
            boolean provisional,
            @Nullable Map<String, Double> closing,
            @Nullable List<FixedWeek> released,
            @Nullable Map<String, List<Heat>> agreed) {
        public Published(
                Week firstWeek,
                Plan plan,
                Map<String, List<LineWeek>> history,
                List<FixedWeek> imposed,
                boolean provisional,
                @Nullable Map<String, Double> closing,
                @Nullable List<FixedWeek> released) {
            this(firstWeek, plan, history, imposed, provisional, closing, released, null);
        }

        public Published(
                Week firstWeek,
                Plan plan,
                Map<String, List<LineWeek>> history,
                List<FixedWeek> imposed,
                boolean provisional) {
            this(firstWeek, plan, history, imposed, provisional, null, null);
        }

        public Published releasing(List<FixedWeek> weeks) {
            return new Published(firstWeek, plan, history, imposed, provisional, closing, weeks, agreed);
        }

        public @Nullable LineWeek at(Week week, String line) {
            List<LineWeek> ahead = from(week, line);
            return ahead.isEmpty() ? null : ahead.get(0);
        }

        /** A line's weeks from {@code week} on. */
        public List<LineWeek> from(Week week, String line) {
            List<LineWeek> weeks = plan.of(line);
            return weeks.subList(Math.min(firstWeek.until(week), weeks.size()), weeks.size());
        }
    }

    public Outlook {
        inventory = Copies.of(inventory);
        history = Copies.ofLists(history);
        demand = Copies.ofLists(demand);
        overrides = List.copyOf(overrides);
        reported = List.copyOf(reported);
        uncertainty = Copies.of(Objects.requireNonNullElse(uncertainty, Map.of()));
    }

    /** With the forecast taken as certain. */
    public Outlook(
            Plant plant,
            Settings settings,
            Week week,
            Map<String, Double> inventory,
            Map<String, List<LineWeek>> history,
            Map<String, List<Double>> demand,
            boolean provisional,
            List<ActiveOverride> overrides,
            List<FixedWeek> reported,
            @Nullable Published published,
            @Nullable Plan adopted) {
        this(
                plant,
                settings,
                week,
                inventory,
                history,
                demand,
                provisional,
                overrides,
                reported,
                published,
                adopted,
                Map.of());
    }

    public Outlook(
            Plant plant,
            Settings settings,
            Week week,
            Map<String, Double> inventory,
            Map<String, List<LineWeek>> history,
            Map<String, List<Double>> demand,
            boolean provisional,
            List<ActiveOverride> overrides,
            List<FixedWeek> reported,
            @Nullable Published published) {
        this(plant, settings, week, inventory, history, demand, provisional, overrides, reported, published, null);
    }

    public static Outlook fromJson(JsonNode document) {
        return RecordCodec.readVersioned(document, Outlook.class);
    }

    @Override
    public ObjectNode toJson() {
        return RecordCodec.versionedTree(this);
    }

    @Override
    public String plantId() {
        return plant.id();
    }

    /** @deprecated use {@code ReplanProblem.comparableRequest} */
    @Deprecated
    public SolveRequest request() {
        return new ReplanProblem(this).comparableRequest();
    }

    /** The demand {@code t} weeks after the current one. Past the weeks that are netted, the mean of their last four. */
    public double demandOf(String product, int t) {
        List<Double> series = demand.getOrDefault(product, List.of());
        return t < series.size()
                ? series.get(t)
                : series.subList(Math.max(0, series.size() - FILL_WEEKS), series.size()).stream()
                        .mapToDouble(quantity -> quantity)
                        .average()
                        .orElse(0);
    }

    public double minimumOf(Product product, int t) {
        return product.minimum(week.plus(t), ahead -> demandOf(product.id(), t + ahead));
    }

    /** @deprecated use {@code ReplanProblem.notes} */
    @Deprecated
    public List<String> notes() {
        return new ReplanProblem(this).notes();
    }

    public Outlook withHorizon(int weeks) {
        if (weeks < 1 || weeks > WEEKS) {
            throw new BadInputException("horizonWeeks", "must be from 1 to " + WEEKS + ", not " + weeks + ".");
        }
        return withSettings(settings.withHorizon(weeks));
    }

    public Outlook withSettings(Settings other) {
        return new Outlook(
                plant,
                other,
                week,
                inventory,
                history,
                demand,
                provisional,
                overrides,
                reported,
                published,
                adopted,
                uncertainty);
    }

    /** With other costs, rates or rules for the same lines and products. */
    public Outlook withPlant(Plant other) {
        return new Outlook(
                other,
                settings,
                week,
                inventory,
                history,
                demand,
                provisional,
                overrides,
                reported,
                published,
                adopted,
                uncertainty);
    }

    public Outlook withDemand(Map<String, List<Double>> other) {
        boolean still = provisional && other.equals(demand);
        return new Outlook(
                plant,
                settings,
                week,
                inventory,
                history,
                other,
                still,
                overrides,
                reported,
                published,
                adopted,
                uncertainty);
    }

    /** As if this event were the latest version of its override. */
    public Outlook withOverride(OverrideEvent event) {
        List<ActiveOverride> others = new ArrayList<>(overrides);
        others.removeIf(override -> override.overrideId().equals(event.overrideId()));
        ActiveOverride added =
                ActiveOverride.of(event, Objects.requireNonNullElse(event.version(), 0L), settings.timeZone());
        if (added != null) {
            others.add(added);
        }
        return new Outlook(
                plant,
                settings,
                week,
                inventory,
                history,
                demand,
                provisional,
                others,
                reported,
                published,
                adopted,
                uncertainty);
    }

    public Outlook withAdopted(@Nullable Plan other) {
        return new Outlook(
                plant,
                settings,
                week,
                inventory,
                history,
                demand,
                provisional,
                overrides,
                reported,
                published,
                other,
                uncertainty);
    }

    public Outlook withPublished(@Nullable Published other) {
        return new Outlook(
                plant,
                settings,
                week,
                inventory,
                history,
                demand,
                provisional,
                overrides,
                reported,
                other,
                adopted,
                uncertainty);
    }

    /** A line's published weeks inside the horizon. A provisional plan binds nothing. */
    public List<LineWeek> standing(String line) {
        if (published == null || published.provisional()) {
            return List.of();
        }
        List<LineWeek> weeks = published.from(week, line);
        return weeks.subList(0, Math.min(weeks.size(), settings.horizonWeeks()));
    }
}
