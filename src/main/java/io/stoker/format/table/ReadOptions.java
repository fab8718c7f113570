package io.stoker.format.table;

import io.stoker.format.json.Spelling;
import io.stoker.format.table.cell.Flags;
import io.stoker.format.table.layout.KnownProducts;
import io.stoker.format.table.layout.RowRanges;
import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import io.stoker.model.Plant;
import io.stoker.model.Product;
import io.stoker.model.Week;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the user says about a file where the file does not say it. Each setting is named as its flag, less "--". */
public final class ReadOptions implements Flags {
    /** The key of every {@link ReadSetting}. */
    public static final List<String> NAMES =
            Stream.of(ReadSetting.values()).map(ReadSetting::key).toList();

    public static final ReadOptions NONE = new ReadOptions(Map.of(), KnownProducts.NONE);

    private static final String FACTOR = "(?=[\\d.]*[1-9])\\d{1,9}(\\.\\d{1,12})?";

    private final Map<String, String> settings;
    private final KnownProducts known;

    private ReadOptions(Map<String, String> settings, KnownProducts known) {
        this.settings = settings;
        this.known = known;
    }

    /**
     * An empty value counts as absent. A setting whose flag may be repeated, such as "rename", has a value to a line.
     *
     * @throws BadInputException for each unknown setting or unusable value
     */
    public static ReadOptions of(Map<String, String> settings) {
        Map<String, String> given = new HashMap<>();
        List<Fault> faults = new ArrayList<>();
        settings.forEach((name, value) -> {
            if (value.isEmpty()) {
                return;
            }
            if (!NAMES.contains(name)) {
                faults.add(new Fault("--" + name, "is not a setting." + Spelling.hint(name, NAMES)));
                return;
            }
            ReadSetting setting = ReadSetting.values()[NAMES.indexOf(name)];
            String plain = setting.choices().isEmpty() ? value : value.toLowerCase(Locale.ROOT);
            given.put(
                    name,
                    setting == ReadSetting.DECIMAL ? plain.replace(",", "comma").replace(".", "point") : plain);
            String cause = new ReadOptions(given, KnownProducts.NONE).faultOf(setting);
            if (cause != null) {
                faults.add(new Fault("--" + name, cause));
            }
        });
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        return new ReadOptions(Map.copyOf(given), KnownProducts.NONE);
    }

    /** The plant's products. Names in the file are matched to them whatever their case; any other is a fault. */
    public ReadOptions withProducts(Collection<String> ids) {
        return new ReadOptions(settings, new KnownProducts(ids, null, true));
    }

    /** As {@link #withProducts}, for a running plant: it may get more products, so another name is only a notice. */
    public ReadOptions withProductsSoFar(Collection<String> ids) {
        return new ReadOptions(settings, new KnownProducts(ids, null, false));
    }

    /** As {@link #withProducts}, with their items, former ids and units. Demand is then given by product. */
    public ReadOptions withPlant(Plant plant) {
        return new ReadOptions(
                settings,
                new KnownProducts(plant.products().stream().map(Product::id).toList(), plant, true));
    }

    /** As {@link #withProductsSoFar}, with their items, former ids and units. An item keeps its own name and figures. */
    public ReadOptions withPlantSoFar(Plant plant) {
        return new ReadOptions(
                settings,
                new KnownProducts(plant.products().stream().map(Product::id).toList(), plant, false));
    }

    /** These options, with a value for a setting that the user left out. */
    public ReadOptions withDefault(String name, String value) {
        Map<String, String> more = new HashMap<>(settings);
        more.putIfAbsent(name, value);
        return new ReadOptions(of(more).settings, known);
    }

    /** These options, with an answer to a question: one more value of a flag that may be repeated, or else its only one. */
    public ReadOptions with(String name, String value) {
        Map<String, String> more = new HashMap<>(settings);
        boolean repeated =
                NAMES.contains(name) && ReadSetting.values()[NAMES.indexOf(name)].form() == ReadSetting.Form.REPEATED;
        more.merge(name, value.isEmpty() ? "true" : value, (old, next) -> repeated ? old + "\n" + next : next);
        return new ReadOptions(of(more).settings, known);
    }

    /** Just the settings named, for a file that the others are not about. */
    public ReadOptions only(String... names) {
        Map<String, String> kept = new HashMap<>(settings);
        kept.keySet().retainAll(List.of(names));
        return new ReadOptions(kept, KnownProducts.NONE);
    }

    @Override
    public @Nullable String get(String name) {
        return settings.get(name);
    }

    public @Nullable Charset encoding() {
        String name = get("encoding");
        return name == null ? null : Charset.forName(name);
    }

    KnownProducts known() {
        return known;
    }

    /** The plant's time zone; UTC if none is given. */
    public ZoneId zone() {
        String name = get("time-zone");
        return name == null ? ZoneOffset.UTC : ZoneId.of(name);
    }

    @Nullable
    Character delimiter() {
        String name = get("delimiter");
        if (name == null) {
            return null;
        }
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> '\t';
            case "comma" -> ',';
            case "semicolon" -> ';';
            default -> name.length() == 1 && "\"\r\n".indexOf(name.charAt(0)) < 0 ? name.charAt(0) : null;
        };
    }

    /** No text holds U+FFFF, so it stands for none. */
    @Nullable
    Character quote() {
        String name = get("quote");
        return name == null
                ? null
                : Map.of("double", '"', "single", '\'', "none", '\uffff').get(name);
    }

    private @Nullable String faultOf(ReadSetting setting) {
        String name = setting.key();
        String value = settings.getOrDefault(name, "");
        List<String> choices = setting.choices();
        String wanted = !choices.isEmpty()
                ? (choices.contains(value) ? null : "one of " + String.join(", ", choices))
                : switch (setting) {
                    case HEADER_ROW -> value.matches("none|[1-9]\\d{0,6}") ? null : "a row number, or none";
                    case ROWS -> unless(() -> RowRanges.of(value), "rows such as 5-40, 5-, or 5-9,12-40");
                    case TABLE -> value.matches("[1-9]\\d{0,6}") ? null : "a row number";
                    case DELIMITER -> delimiter() != null ? null : "one character, or tab";
                    case ENCODING -> unless(this::encoding, "an encoding such as windows-1252");
                    case TIME_ZONE -> unless(this::zone, "a zone such as Europe/Berlin");
                    case RENAME -> unless(() -> pairs(name), "FROM=TO");
                    case WHERE -> all(name).stream().allMatch(pair -> pair.indexOf('=') > 0) ? null : "COLUMN=VALUE";
                    case UNIT ->
                        all(name).stream().allMatch(pair -> pair.matches(".+= *" + FACTOR))
                                ? null
                                : "a unit and a number, as in pallet=60";
                    case STATUS ->
                        all(name).stream().allMatch(pair -> pair.matches("(?i).+= *(open|closed|cancelled)"))
                                ? null
                                : "STATUS=open, STATUS=closed or STATUS=cancelled";
                    case SCALE -> value.matches(FACTOR) ? null : "a number above 0, such as 1000";
                    case INTERVAL ->
                        value.matches("[1-9]\\d(\\.\\d{1,4})?") ? null : "a percentage from 10 to 99.9, such as 95";
                    case FIRST_DAY -> unless(() -> LocalDate.parse(value), "a date such as 2027-01-04");
                    case FIRST_WEEK -> unless(() -> Week.parse(value), "a week such as 2027-W01");
                    case ISSUED_AT -> unless(() -> OffsetDateTime.parse(value), "like 2027-01-04T06:00:00Z");
                    default -> null;
                };
        return wanted == null ? null : "must be " + wanted + ", not \"" + value + "\".";
    }

    private static @Nullable String unless(Runnable parse, String wanted) {
        try {
            parse.run();
            return null;
        } catch (IllegalArgumentException | DateTimeException e) {
            return wanted;
        }
    }
}
