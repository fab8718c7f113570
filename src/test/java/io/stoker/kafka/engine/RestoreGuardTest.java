package io.stoker.kafka.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.stoker.kafka.Clients;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.SizeLimit;
import io.stoker.kafka.Topic;
import io.stoker.kafka.backup.PlantCommand;
import io.stoker.kafka.backup.PlantCopy;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.InMemoryKeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestoreGuardTest {
    private static final long MB = 1 << 20;

    @TempDir
    Path folder;

    @Test
    void aCopyIsWeighedByItsLengthsBeforeAnyOfItIsHeld() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(packed))) {
            out.writeByte(1);
            out.writeUTF("p");
            out.writeInt(1);
            out.writeInt(0);
            out.writeInt(Integer.MAX_VALUE);
        }
        assertThatThrownBy(() -> guard(100 * MB, 0).unpack("1", parts(packed.toByteArray()), 0, topic -> true))
                .hasMessageContaining("stoker.max-state-mb");
    }

    @Test
    void stateThatWouldFitIsRefusedIfRestoringItWouldNot() {
        SortedMap<String, byte[]> state = new TreeMap<>();
        IntStream.range(0, 30_000).forEach(k -> state.put("p/" + k, new byte[1]));
        List<byte[]> parts = parts(new PlantCopy("p", state, Map.of()).pack());

        assertThatThrownBy(() -> guard(102 * MB, 98 * MB).unpack("1", parts, 0, topic -> true))
                .hasMessageContaining("heap of 256 MB");
        assertThat(guard(102 * MB, 98 * MB)
                        .unpack("2", parts, 0, topic -> topic == Topic.LEDGER)
                        .state())
                .isEmpty();
        assertThat(guard(102 * MB, 0).unpack("3", parts, 0, topic -> true).state())
                .hasSize(30_000);
    }

    @Test
    void aCommandThatStoppedTheEngineIsNotTriedAgainAtItsNextStart() {
        List<byte[]> parts = parts(new PlantCopy("p", new TreeMap<>(), Map.of()).pack());
        guard(MB, 0).unpack("1", parts, 0, topic -> true);

        assertThatThrownBy(() -> guard(MB, 0).unpack("1", parts, 0, topic -> true))
                .hasMessageContaining("The engine stopped");
        assertThat(guard(MB, 0).unpack("2", parts, 0, topic -> true).plantId()).isEqualTo("p");
    }

    @Test
    void partsThatAreTooManyToHoldAreDroppedAsTheyCome() {
        KeyValueStore<Bytes, byte[]> store = new InMemoryKeyValueStore("parts");
        RestoreGuard guard = guard(102 * MB, 104 * MB);
        CommandStep step = null;
        for (PlantCommand.Encoded each : command().encode(new byte[8 << 20])) {
            assertThat(store.approximateNumEntries()).isLessThanOrEqualTo(3);
            step = CommandStep.take(store, "p", new Record<>(null, each.value(), 0, each.headers()), guard);
        }
        CommandStep restore = step;
        ServiceSettings settings = ServiceSettings.of(Map.of());

        assertThat(store.approximateNumEntries()).isZero();
        assertThatThrownBy(() -> restore.run(
                        new PlantStore(store, "p", SizeLimit.of(settings)),
                        new Publication(settings, new Clients(settings).topics()),
                        Instant.EPOCH))
                .hasMessageContaining("heap of 256 MB");
    }

    private RestoreGuard guard(long stateLimit, long stateBytes) {
        return new RestoreGuard(stateLimit, () -> stateBytes, 256 * MB, folder.resolve("last"));
    }

    private static PlantCommand command() {
        return new PlantCommand(PlantCommand.Kind.RESTORE, "1", Instant.EPOCH, false, 0, Map.of());
    }

    private static List<byte[]> parts(byte[] packed) {
        List<PlantCommand.Encoded> records = command().encode(packed);
        return records.stream()
                .limit(records.size() - 1)
                .map(PlantCommand.Encoded::value)
                .toList();
    }
}
