package io.stoker.format.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.model.Catalogue;
import java.util.List;
import java.util.Map;

/**
 * What a plant event leaves in force, as JSON. Two of them say the same if their plants and settings are equal.
 *
 * @param version rises with each plant event that changes something; 0 for one that has not been sent
 * @param plant as {@link PlantJson} writes it
 * @param settings every setting that has a value, defaults included
 * @param pricedFrom by resource, the week from which price events replace the plant's own price
 */
public record MasterData(long version, JsonNode plant, ObjectNode settings, JsonNode pricedFrom) {
    /** The book page that has a running plant's. */
    public static final String PAGE = "plant/master-data";

    private static final List<String> NO_SETTINGS = List.of("plantId", "deleted", "acknowledge", "plant", "start");

    /** @param event a plant event that has been checked, for its settings */
    public static MasterData of(JsonNode plant, JsonNode event) {
        return new MasterData(0, plant, settingsOf(event), Json.object());
    }

    /** Reads the book page, or what {@link #toJson} wrote. */
    public static MasterData fromJson(JsonNode page) {
        return new MasterData(
                page.path("version").asLong(),
                page.path("plant"),
                settingsOf(page.path("settings")),
                page.has("pricedFrom") ? page.get("pricedFrom") : Json.object());
    }

    public ObjectNode toJson() {
        ObjectNode node = Json.object().put("version", version);
        node.set("plant", plant);
        node.set("settings", settings);
        return node.set("pricedFrom", pricedFrom);
    }

    public String plantId() {
        return plant.path("id").asText();
    }

    public boolean saysTheSameAs(MasterData other) {
        return plant.equals(other.plant) && settings.equals(other.settings);
    }

    public MasterData withPlant(JsonNode other) {
        return new MasterData(version, other, settings, pricedFrom);
    }

    private static ObjectNode settingsOf(JsonNode event) {
        ObjectNode settings = Json.object();
        for (Map.Entry<String, JsonNode> rule :
                Schemas.rule("plant-event").node().path("properties").properties()) {
            String name = rule.getKey();
            JsonNode value =
                    event.hasNonNull(name) ? event.get(name) : rule.getValue().get("default");
            if (value != null && !NO_SETTINGS.contains(name) && !(value.isObject() && value.isEmpty())) {
                settings.set(name, plain(value));
            }
        }
        if (event.hasNonNull("endCoverWeeks") && !event.hasNonNull("horizonEnd")) {
            settings.put("horizonEnd", "TARGET");
        }
        return settings;
    }

    /** 5.0 and 5 are one value. */
    private static JsonNode plain(JsonNode value) {
        if (value.isArray()) {
            return Json.array()
                    .addAll(value.valueStream().map(MasterData::plain).toList());
        } else if (value.isObject()) {
            ObjectNode byProduct = Json.object();
            value.properties()
                    .forEach(each -> byProduct.set(Catalogue.unpadded(each.getKey()), plain(each.getValue())));
            return byProduct.removeNulls();
        }
        return value.isNumber() ? Json.number(value.asDouble()) : value;
    }
}
