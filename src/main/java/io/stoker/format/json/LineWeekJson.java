package io.stoker.format.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.FixedWeek;
import io.stoker.model.LineStatus;
import io.stoker.model.LineWeek;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A line's week, {@code {"status", "product", "heating"}}, alone or in lists by line. */
public final class LineWeekJson {
    private LineWeekJson() {}

    public static LineWeek read(Field field) {
        LineStatus status = field.get("status").choice(LineStatus.DOWN);
        if (status != LineStatus.DOWN && !field.get("product").isPresent()) {
            field.get("product").fault("is missing; a line that is " + status + " is set up for a product.");
        }
        return new LineWeek(status, field.get("product").text(), heating(field));
    }

    /** The {@code heating} flag of a line's week, a fixed week or the like, which only a DOWN one may set. */
    public static boolean heating(Field week) {
        boolean heating = week.get("heating").flag(false);
        String status = week.get("status").text();
        if (heating && !status.equals(LineStatus.DOWN.name())) {
            week.get("heating").fault("is only for a week that is DOWN: a line that heats is not yet hot.");
            return false;
        }
        return heating;
    }

    public static Map<String, List<LineWeek>> readByLine(Field field) {
        Map<String, List<LineWeek>> byLine = new LinkedHashMap<>();
        field.entries()
                .forEach((line, weeks) -> byLine.put(
                        line, weeks.items().stream().map(LineWeekJson::read).toList()));
        return byLine;
    }

    public static ObjectNode write(LineWeek week) {
        return writeInto(Json.object(), week);
    }

    public static ObjectNode writeInto(ObjectNode node, LineWeek week) {
        node.put("status", week.status().name());
        if (week.heating()) {
            node.put("heating", true);
        }
        return week.product() == null ? node : node.put("product", week.product());
    }

    public static ObjectNode writeByLine(Map<String, List<LineWeek>> byLine) {
        ObjectNode node = Json.object();
        byLine.forEach((line, weeks) -> node.putArray(line)
                .addAll(weeks.stream().map(LineWeekJson::write).toList()));
        return node;
    }

    /** The week keeps no product, so whoever named one must hear of it. */
    public static void warnOfHotProduct(Field week, FixedWeek.@Nullable Status status) {
        if (status == FixedWeek.Status.HOT && week.get("product").isPresent()) {
            week.get("product")
                    .warn("has no effect: a HOT week leaves the product to the solver. Maybe use PRODUCING or IDLE.");
        }
    }
}
