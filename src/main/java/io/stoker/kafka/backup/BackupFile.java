package io.stoker.kafka.backup;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.stoker.format.json.Json;
import io.stoker.kafka.Topic;
import io.stoker.model.BadInputException;
import io.stoker.rolling.Store;
import io.stoker.rolling.engine.Restorer;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A zip file: {@code manifest.json}, which lists the plants, and one packed {@link PlantCopy} for each. */
public final class BackupFile implements AutoCloseable {
    private static final int FORMAT = 1;
    private static final String MANIFEST = "manifest.json";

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
        manifest = Json.parse(read(MANIFEST));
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
        try {
            ZipFile zip = new ZipFile(path.toFile());
            try {
                BackupFile backup = new BackupFile(path, zip);
                backup.plants().forEach(backup::packed);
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
            byte[] packed = read(plant.entry());
            if (!sha256(packed).equals(plant.sha256())) {
                throw new ZipException("its checksum is wrong");
            }
            return packed;
        } catch (IOException e) {
            throw new BadInputException(
                    path.toString(), "is damaged at plant " + plant.plantId() + " (" + e.getMessage() + ").");
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private byte[] read(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new ZipException("it has no " + name);
        }
        try (InputStream in = zip.getInputStream(entry)) {
            return in.readAllBytes();
        }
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
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256.", e);
        }
    }
}
