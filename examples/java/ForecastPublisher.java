import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/** What a forecasting job does with Stoker: it publishes one product's demand for some weeks. */
public final class ForecastPublisher {
    private static final int FIRST_QUANTITY = 4;

    private ForecastPublisher() {}

    public static void main(String[] args) throws ExecutionException, InterruptedException {
        if (args.length <= FIRST_QUANTITY) {
            System.err.println("Usage: ForecastPublisher BOOTSTRAP_SERVERS PLANT PRODUCT FIRST_DAY QUANTITY...");
            System.exit(2);
        }
        String product = args[2];
        LocalDate firstDay = LocalDate.parse(args[3]);

        // The latest issuedAt wins, so sending a forecast twice, or late, does no harm.
        ObjectNode event = new ObjectMapper().createObjectNode();
        event.put("plantId", args[1]).put("issuedAt", Instant.now().toString());
        ArrayNode cells = event.putArray("forecast");
        for (int k = FIRST_QUANTITY; k < args.length; k++) {
            // Any date stands for the week that it is in.
            cells.addObject()
                    .put("product", product)
                    .put("week", firstDay.plusWeeks(k - FIRST_QUANTITY).toString())
                    .put("quantity", Double.parseDouble(args[k]));
        }

        Map<String, Object> properties = Map.of("bootstrap.servers", args[0]);
        try (var producer = new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer())) {
            // Stoker routes by plantId, so the key can be whatever suits the forecaster.
            producer.send(new ProducerRecord<>("stoker.forecasts", product, event.toString()))
                    .get();
        }
        System.out.println("Sent " + cells.size() + " weeks of " + product + ".");
    }
}
