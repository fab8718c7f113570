package io.stoker.kafka.backup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.format.json.JsonWeight;
import io.stoker.kafka.ServiceSettings;
import io.stoker.kafka.Setting;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.rolling.Store;
import io.stoker.rolling.engine.Restorer;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.jspecify.annotations.Nullable;

/** A zip file: {@code manifest.json}, which lists the plants, and one packed {@link PlantCopy} for each. */
public final class BackupFile implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final String MANIFEST = "manifest.json";
    /** Enough for 60,000 plants. */
    private static final int MOST_MANIFEST_BYTES = 16 << 20;
    /** What an entry counts for beyond its key and value: their two lengths, and the work of reading it. */
    private static final int ENTRY_BYTES = 32;

    /**
     * A plant as the manifest lists it.
     *
     * @param deleted whether only its last revision is kept, for revisions to go on from
     */
    public record Listing(
            String plantId, long revision, boolean deleted, int closedWeeks, String entry, String sha256) {}

    private final Path path;
    private final ZipFile zip;
    private final JsonNode manifest;

    private BackupFile(Path path, ZipFile zip) throws IOException {
        this.path = path;
        this.zip = zip;
        manifest = Json.parse(JsonWeight.checked(read(MANIFEST, MOST_MANIFEST_BYTES, "which no manifest does.")));
        if (!manifest.path("stokerBackup").isInt()) {
            throw new ZipException("its manifest is not Stoker's");
        } else if (manifest.path("stokerBackup").asInt() > FORMAT) {
            throw PlantCopy.fromLaterRelease();
        }
    }

    /** The file appears whole and on disk, or not at all. Only its owner may read it. */
    public static List<Listing> write(Path path, List<PlantCopy> plants, String release, Instant now) {
        ObjectNode manifest = Json.object()
                .put("stokerBackup", FORMAT)
                .put("release", release)
                .put("takenAt", now.toString());
        ArrayNode listed = manifest.putArray("plants");
        try {
            Path draft = Files.createTempFile(path.toAbsolutePath().getParent(), ".stoker-backup", ".part");
            try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE);
                    ZipOutputStream out =
                            new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(file)))) {
                out.setLevel(0);
                for (PlantCopy plant : plants) {
                    byte[] packed = plant.pack();
                    Store store = plant.store();
                    String entry = "plants/" + (listed.size() + 1) + ".gz";
                    listed.addObject()
                            .put("plantId", plant.plantId())
                            .put("revision", Restorer.revision(store))
                            .put("deleted", !Restorer.holdsPlant(store))
                            .put("closedWeeks", plant.messages(Topic.LEDGER).size())
                            .put("entry", entry)
                            .put("sha256", sha256(packed));
                    out.putNextEntry(new ZipEntry(entry));
                    out.write(packed);
                }
                out.putNextEntry(new ZipEntry(MANIFEST));
                out.write(manifest.toPrettyString().getBytes(StandardCharsets.UTF_8));
                out.finish();
                out.flush();
                file.force(true);
                Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new BadInputException(path.toString(), "cannot be written (" + e + ").");
        }
        return listings(manifest);
    }

    /** @throws BadInputException if it is no backup, is damaged anywhere, or is of a later release */
    public static BackupFile open(Path path) {
        return open(path, ServiceSettings.of(Map.of()));
    }

    /** As {@link #open(Path)}. It also refuses a plant that unpacks past {@link Setting#MAX_BACKUP_MB}, and holds none in memory. */
    public static BackupFile open(Path path, ServiceSettings settings) {
        try {
            ZipFile zip = new ZipFile(path.toFile());
            try {
                BackupFile backup = new BackupFile(path, zip);
                backup.plants().forEach(plant -> backup.check(plant, settings.get(Setting.MAX_BACKUP_MB)));
                return backup;
            } catch (IOException | RuntimeException e) {
                zip.close();
                throw e;
            }
        } catch (NoSuchFileException e) {
            throw new BadInputException(path.toString(), "does not exist.");
        } catch (IOException e) {
            throw new BadInputException(path.toString(), "is not a whole backup of Stoker's (" + e.getMessage() + ").");
        }
    }

    public String takenAt() {
        return manifest.path("takenAt").asText();
    }

    public List<Listing> plants() {
        return listings(manifest);
    }

    public byte[] packed(Listing plant) {
        try {
            byte[] packed = read(
                    plant.entry(),
                    Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 3),
                    "a third of this command's heap. Maybe raise that with STOKER_JAVA_OPTS=-Xmx.");
            if (!sha256(packed).equals(plant.sha256())) {
                throw new ZipException("its checksum is wrong");
            }
            return packed;
        } catch (IOException e) {
            throw damaged(plant, e.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** Reads a plant to its end, and keeps none of it. */
    private void check(Listing plant, int mostMegabytes) {
        AtomicLong room = new AtomicLong((long) mostMegabytes << 20);
        MessageDigest digest = sha256();
        try {
            ZipEntry entry = entry(plant.entry());
            if (entry.getSize() > room.get()) {
                throw tooLarge(plant, mostMegabytes);
            }
            try (InputStream packed = new DigestInputStream(bounded(entry), digest)) {
                PlantCopy.unpack(CloseShieldInputStream.wrap(packed), (topic, keyBytes, valueBytes) -> {
                    if (room.addAndGet(-(ENTRY_BYTES + (long) keyBytes + valueBytes)) < 0) {
                        throw tooLarge(plant, mostMegabytes);
                    }
                    return false;
                });
                packed.transferTo(OutputStream.nullOutputStream());
            } catch (BadInputException e) {
                throw room.get() < 0
                        ? e
                        : new BadInputException(
                                path.toString(),
                                "cannot be read at plant " + plant.plantId() + ". "
                                        + e.faults().get(0));
            }
        } catch (IOException e) {
            throw damaged(plant, e.getMessage());
        }
        if (!HexFormat.of().formatHex(digest.digest()).equals(plant.sha256())) {
            throw damaged(plant, "its checksum is wrong");
        }
    }

    private BadInputException tooLarge(Listing plant, int mostMegabytes) {
        return new BadInputException(
                path.toString(),
                "has a plant, " + plant.plantId() + ", that unpacks to more than " + mostMegabytes
                        + " MB. If it is really so large, raise " + Setting.MAX_BACKUP_MB.name() + ".");
    }

    private BadInputException damaged(Listing plant, @Nullable String cause) {
        return new BadInputException(path.toString(), "is damaged at plant " + plant.plantId() + " (" + cause + ").");
    }

    /** @param beyond ends the sentence that refuses a larger entry */
    private byte[] read(String name, long mostBytes, String beyond) throws IOException {
        ZipEntry entry = entry(name);
        if (entry.getSize() > mostBytes) {
            throw new BadInputException(
                    path.toString(),
                    "has an entry, " + name + ", that takes more than " + (mostBytes >> 20) + " MB, " + beyond);
        }
        byte[] bytes = new byte[(int) entry.getSize()];
        try (DataInputStream in = new DataInputStream(zip.getInputStream(entry))) {
            in.readFully(bytes);
        }
        return bytes;
    }

    /** No further than the size that the file states, which is all that was checked. */
    private InputStream bounded(ZipEntry entry) throws IOException {
        return BoundedInputStream.builder()
                .setInputStream(zip.getInputStream(entry))
                .setMaxCount(entry.getSize())
                .get();
    }

    private ZipEntry entry(String name) throws ZipException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null || entry.getSize() < 0) {
            throw new ZipException("it has no " + name);
        }
        return entry;
    }

    private static List<Listing> listings(JsonNode manifest) {
        return manifest.path("plants")
                .valueStream()
                .map(plant -> new Listing(
                        plant.path("plantId").asText(),
                        plant.path("revision").asLong(),
                        plant.path("deleted").asBoolean(),
                        plant.path("closedWeeks").asInt(),
                        plant.path("entry").asText(),
                        plant.path("sha256").asText()))
                .toList();
    }

    private static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(sha256().digest(bytes));
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256.", e);
        }
    }
}
