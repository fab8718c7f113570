package io.stoker.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.stoker.Samples;
import io.stoker.format.json.Json;
import io.stoker.kafka.demo.SamplePlant;
import io.stoker.model.Plant;
import io.stoker.model.Problem;
import io.stoker.model.Product;
import io.stoker.model.ProductItem;
import io.stoker.rolling.event.ActualEvent;
import io.stoker.rolling.event.EventJson;
import io.stoker.rolling.event.ForecastEvent;
import io.stoker.rolling.event.OrderEvent;
import io.stoker.rolling.event.Settings;
import io.stoker.rolling.event.When;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The figures of docs/operations.md, which gives the command. Each case starts the product with a 1 GB heap and its
 * embedded broker, and prints what it measures; it asserts only that the work was done.
 */
class ServiceBenchmark {
    private static final Settings DEFAULTS = Settings.DEFAULT.withClock(Settings.Clock.EVENT, ZoneOffset.UTC);

    @TempDir
    Path directory;

    private StokerProcess stoker;
    private KafkaConsumer<byte[], byte[]> replans;
    private KafkaProducer<byte[], byte[]> producer;

    @BeforeEach
    void serve() {
        stoker = new StokerProcess(directory, "serve")
                .withJavaOptions("-Xmx1g")
                .start()
                .awaitReady();
        replans = stoker.clients().reader(Topic.REPLANS);
        producer = stoker.clients().producer(Map.of());
    }

    @AfterEach
    void stop() {
        replans.close();
        producer.close();
        stoker.close();
    }

    @Test
    void latency() {
        Problem problem = Samples.problem("paper-13-plant2-26w");
        TestEvents.define(stoker, "p", problem, DEFAULTS.withSolving(1, DEFAULTS.gap(), DEFAULTS.debounceMillis()));
        await(TestEvents::isPlanned);
        measureLatency("Alone", problem, 1);
        for (String plant : List.of("large-1", "large-2")) {
            TestEvents.define(
                    stoker,
                    plant,
                    Samples.problem("large-01-10lines-15families-52w"),
                    DEFAULTS.withSolving(300, 0, 200));
        }
        stoker.until("large solve", () -> stoker.metric("stoker_solves_waiting") == 1);
        measureLatency("Beside two large plants", problem, 2);
    }

    private void measureLatency(String label, Problem problem, long seed) {
        Random random = new Random(seed);
        List<Double> overheads = new ArrayList<>();
        List<Double> solves = new ArrayList<>();
        for (int k = 0; k < 40; k++) {
            String product = problem.plant()
                    .products()
                    .get(random.nextInt(problem.plant().products().size()))
                    .id();
            int t = 4 + random.nextInt(20);
            double quantity = problem.demandOf(product, t) + 100 + random.nextInt(5000);
            long start = System.nanoTime();
            stoker.send(
                    Topic.FORECASTS,
                    EventJson.write(ForecastEvent.of("p", null, problem.week(t), Map.of(product, List.of(quantity)))));
            double solve = await(replan -> TestEvents.demand(replan, product, problem.week(t)) == quantity)
                    .at("/schedule/solver/seconds")
                    .asDouble();
            overheads.add(since(start) - solve);
            solves.add(solve);
        }
        Collections.sort(overheads);
        Collections.sort(solves);
        print(
                label
                        + ". Forecast to schedule, less the solve: median %.2f s, p95 %.2f s, worst %.2f s. Median solve %.2f s.",
                overheads.get(19),
                overheads.get(37),
                overheads.get(39),
                solves.get(19));
    }

    @Test
    void orders() {
        book("warm-up", 20_000, 1);
        long start = live();
        double small = book("small", 10_000, 1);
        long between = live();
        double large = book("large", 100_000, 1);
        long end = live();
        print(
                "10,000 orders: %.1f s, %.1f MB. 100,000 orders: %.1f s, %.1f MB.",
                small, (between - start) / 1e6, large, (end - between) / 1e6);
        print(
                "New versions of all 100,000, to the replan that has them: %.0f a second.",
                100_000 / book("large", 100_000, 2));
        resume("large");
    }

    /** Ten times the state of {@link #orders}, which needs more heap. */
    @Test
    void restartWithTenTimesTheState() {
        stoker.stop();
        stoker.withJavaOptions("-Xmx3g").start().awaitReady();
        for (int k = 0; k < 13; k++) {
            book("large-" + k, 100_000, 1);
        }
        print("1,300,000 orders: %.0f MB of state.", stoker.metric("stoker_state_bytes") / 1e6);
        resume("large-0");
    }

    @Test
    void plants() {
        plants("warm-up", 20);
        long start = live();
        double few = plants("few", 20);
        long between = live();
        double many = plants("many", 200);
        long end = live();
        print(
                "20 plants: %.1f s, %.1f MB. 200 plants: %.1f s, %.1f MB. Live heap with all 240: %.0f MB.",
                few, (between - start) / 1e6, many, (end - between) / 1e6, end / 1e6);
        resume("many-0");
    }

    @Test
    void largestPlant() {
        TestEvents.define(stoker, "small");
        await(TestEvents::isPlanned);
        Problem problem = TestEvents.wide(Problem.MAX_LINES, Problem.MAX_PRODUCTS);
        int bytes = Json.bytes(TestEvents.plant("wide", problem, DEFAULTS)).length;
        long start = System.nanoTime();
        TestEvents.define(stoker, "wide", problem, DEFAULTS);
        double worst = 0;
        for (int k = 1;
                stoker.records(Topic.PLANS).stream()
                        .noneMatch(record -> CloudEvents.text(record.key()).equals("wide"));
                k++) {
            long sent = System.nanoTime();
            TestEvents.replan(stoker, "small", k);
            worst = Math.max(worst, since(sent));
            assertThat(stoker.log()).doesNotContain("The solve failed");
        }
        double seconds = since(start);
        print(
                "200 lines of 500 products: an event of %.1f MB, a replan of %.1f MB after %.1f s. A small plant's slowest replan meanwhile: %.1f s. Live heap %.0f MB.",
                bytes / 1e6,
                Json.bytes(await(replan -> replan.get("plantId").asText().equals("wide"))).length / 1e6,
                seconds,
                worst,
                live() / 1e6);
    }

    @Test
    void items() {
        int items = 20_000;
        Problem sample = TestEvents.sample("items");
        List<Product> products = sample.plant().products();
        Plant plant = sample.plant()
                .withProducts(products.stream()
                        .map(product -> product.withItems(IntStream.range(0, items / products.size())
                                .mapToObj(k -> ProductItem.of(product.id() + "-" + k, 1))
                                .toList()))
                        .toList());
        List<String> ids = plant.products().stream()
                .flatMap(product -> product.items().stream())
                .map(ProductItem::id)
                .toList();
        stoker.send(
                Topic.PLANTS,
                TestEvents.plant(
                        "items", Problem.of(plant, sample.firstWeek(), 26), DEFAULTS.withSolving(0.2, 0.02, 200)));
        await(replan -> true);
        long start = live();
        double first = forecast(ids, 1, ids.size());
        double again = forecast(ids, 2, 2 * ids.size());
        long end = live();
        print(
                "A forecast of %d items for 26 weeks: %.1f s, %.1f MB. The next: %.1f s. One item's: %.1f s.",
                ids.size(), first, (end - start) / 1e6, again, forecast(ids.subList(0, 1), 3, 2 * ids.size() + 1));
        print(
                "A count of every item: %.1f s. A partial count of one: %.1f s.",
                count(ids, 5, false), count(ids.subList(0, 1), 9, true));
    }

    /** Seconds from a count of the open week to its replan. */
    private double count(List<String> items, double quantity, boolean partial) {
        Map<String, Double> counts = items.stream().collect(Collectors.toMap(item -> item, item -> quantity));
        ActualEvent event = new ActualEvent(
                        "items",
                        When.of(TestEvents.FIRST.monday().plusDays(partial ? 1 : 0)),
                        null,
                        List.of(),
                        counts,
                        false)
                .with(ActualEvent.Mark.DAILY);
        byte[] bytes = Json.bytes(EventJson.write(partial ? event.with(ActualEvent.Mark.PARTIAL) : event));
        long start = System.nanoTime();
        producer.send(new ProducerRecord<>(Topic.ACTUALS.topicName(), bytes));
        await(replan -> replan.path("summary")
                .asText()
                .contains("The actual for " + event.week().text()));
        return since(start);
    }

    /** Seconds from the first of its events to the replan whose first week has this demand in all. */
    private double forecast(List<String> items, double quantity, double total) {
        List<byte[]> events = new ArrayList<>();
        for (int from = 0; from < items.size(); from += 4000) {
            Map<String, List<Double>> part = new HashMap<>();
            items.stream().skip(from).limit(4000).forEach(item -> part.put(item, Collections.nCopies(26, quantity)));
            events.add(Json.bytes(EventJson.write(ForecastEvent.of("items", null, TestEvents.FIRST, part))));
        }
        long start = System.nanoTime();
        events.forEach(event -> producer.send(new ProducerRecord<>(Topic.FORECASTS.topicName(), event)));
        await(replan -> replan.at("/problem/demand")
                        .valueStream()
                        .mapToDouble(weeks -> weeks.get(0).asDouble())
                        .sum()
                == total);
        return since(start);
    }

    /** Seconds from the first order to the replan that counts them all. Each order is for {@code version} units. */
    private double book(String plant, int orders, int version) {
        if (version == 1) {
            Map<String, List<Double>> demand = new HashMap<>(SamplePlant.demand(0, 26, 1));
            demand.put("Mosaic", Collections.nCopies(26, 0.0));
            TestEvents.define(
                    stoker, plant, TestEvents.sample(plant).withDemand(demand), DEFAULTS.withSolving(0.2, 0.02, 200));
            await(replan -> replan.get("plantId").asText().equals(plant));
        }
        List<byte[]> events = IntStream.range(0, orders)
                .mapToObj(k -> Json.bytes(EventJson.write(OrderEvent.of(
                        plant, "SO-" + k, version, "Mosaic", TestEvents.FIRST.plus(4 + k % 20), version))))
                .toList();
        long start = System.nanoTime();
        events.forEach(event -> producer.send(new ProducerRecord<>(Topic.ORDERS.topicName(), event)));
        await(replan -> replan.get("plantId").asText().equals(plant)
                && replan.at("/problem/demand/Mosaic")
                                .valueStream()
                                .mapToDouble(JsonNode::asDouble)
                                .sum()
                        == orders * version);
        return since(start);
    }

    /** Seconds until every one has its first schedule. */
    private double plants(String name, int count) {
        Problem problem = Samples.problem("paper-13-plant2-26w");
        Set<String> waiting =
                IntStream.range(0, count).mapToObj(k -> name + "-" + k).collect(Collectors.toSet());
        long start = System.nanoTime();
        waiting.forEach(
                plant -> TestEvents.define(stoker, plant, problem, DEFAULTS.withSolving(0.2, DEFAULTS.gap(), 200)));
        await(replan -> TestEvents.isPlanned(replan)
                && waiting.remove(replan.get("plantId").asText())
                && waiting.isEmpty());
        return since(start);
    }

    private void resume(String plant) {
        stoker.kill();
        long start = System.nanoTime();
        stoker.start().awaitReady();
        double ready = since(start);
        stoker.send(Topic.ACTUALS, EventJson.write(ActualEvent.closing(plant, TestEvents.FIRST)));
        await(replan -> replan.path("triggers").findValuesAsText("kind").contains("WEEK_CLOSED"));
        print("After kill -9: ready in %.1f s, a new replan in %.1f s.", ready, since(start));
    }

    private JsonNode await(Predicate<JsonNode> wanted) {
        long start = System.nanoTime();
        while (since(start) < 600) {
            for (ConsumerRecord<byte[], byte[]> record : replans.poll(Duration.ofSeconds(1))) {
                JsonNode replan = Json.parse(record.value());
                if (wanted.test(replan)) {
                    return replan;
                }
            }
        }
        throw new AssertionError("No such replan came. The log:\n" + stoker.log());
    }

    /** Bytes of heap that survive a full collection, the broker's included. */
    private long live() {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Matcher total = Pattern.compile("Total +\\d+ +(\\d+)")
                .matcher(Programs.run(jcmd, "" + stoker.process().pid(), "GC.class_histogram")
                        .output());
        assertThat(total.find()).isTrue();
        return Long.parseLong(total.group(1));
    }

    private static double since(long start) {
        return (System.nanoTime() - start) / 1e9;
    }

    private static void print(String format, Object... figures) {
        System.out.println(String.format(Locale.ROOT, format, figures));
    }
}
