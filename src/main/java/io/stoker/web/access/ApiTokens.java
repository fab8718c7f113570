package io.stoker.web.access;

import io.stoker.model.BadInputException;
import io.stoker.model.Fault;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The configured API tokens. Only their digests are kept, and no message repeats a secret. */
final class ApiTokens {
    static final int MIN_SECRET_LENGTH = 16;

    private final List<Holder> holders = new ArrayList<>();
    private final List<byte[]> digests = new ArrayList<>();

    record Holder(String name, String role) {}

    /** @throws BadInputException naming each entry that is faulty */
    static ApiTokens read(List<String> entries, Optional<Path> file) {
        ApiTokens tokens = new ApiTokens();
        List<Fault> faults = new ArrayList<>();
        for (int k = 0; k < entries.size(); k++) {
            tokens.add(entries.get(k), "stoker.access.tokens, entry " + (k + 1), faults);
        }
        file.ifPresent(path -> tokens.addFile(path, faults));
        if (!faults.isEmpty()) {
            throw new BadInputException(faults);
        }
        return tokens;
    }

    boolean isEmpty() {
        return holders.isEmpty();
    }

    /** Takes the same time wherever a wrong secret differs. */
    @Nullable
    Holder holderOf(String secret) {
        byte[] offered = digest(secret);
        Holder found = null;
        for (int k = 0; k < digests.size(); k++) {
            found = MessageDigest.isEqual(offered, digests.get(k)) ? holders.get(k) : found;
        }
        return found;
    }

    private void addFile(Path file, List<Fault> faults) {
        try {
            List<String> lines = Files.readAllLines(file, StandardCharsets.UTF_8);
            int entries = 0;
            for (int k = 0; k < lines.size(); k++) {
                String line = lines.get(k).replace("\uFEFF", "").strip();
                if (!line.isEmpty() && !line.startsWith("#")) {
                    add(line, file + ", line " + (k + 1), faults);
                    entries++;
                }
            }
            if (entries == 0) {
                faults.add(new Fault("stoker.access.tokens-file", file + " holds no token."));
            }
        } catch (IOException e) {
            faults.add(new Fault("stoker.access.tokens-file", file + " cannot be read as UTF-8 text (" + e + ")."));
        }
    }

    private void add(String entry, String place, List<Fault> faults) {
        String[] parts = entry.strip().split(":", 3);
        if (parts.length < 3 || parts[0].isBlank()) {
            faults.add(new Fault(place, "is not of the form name:role:secret."));
        } else if (!List.of(Role.VIEWER, Role.PLANNER).contains(parts[1])) {
            faults.add(new Fault(place, "the role must be viewer or planner."));
        } else if (parts[2].length() < MIN_SECRET_LENGTH || !parts[2].matches("\\p{Graph}+")) {
            faults.add(new Fault(
                    place,
                    "a secret needs " + MIN_SECRET_LENGTH + " or more ASCII characters, and no space."
                            + " Maybe make one with: openssl rand -hex 24"));
        } else if (holderOf(parts[2]) != null) {
            faults.add(new Fault(place, "has the same secret as an earlier token."));
        } else {
            holders.add(new Holder(parts[0], parts[1]));
            digests.add(digest(parts[2]));
        }
    }

    static byte[] digest(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256.", e);
        }
    }
}
