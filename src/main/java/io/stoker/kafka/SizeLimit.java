package io.stoker.kafka;

import io.stoker.model.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Refuses a message that a broker would refuse. Found here it costs one plant one step; found by the broker it would
 * abort the transaction of every plant, again and again.
 */
public record SizeLimit(int compressedBytes) {
    /** For the key, the headers and the batch around a value. */
    private static final int OVERHEAD = 16 << 10;

    public static SizeLimit of(ServiceSettings settings) {
        return new SizeLimit(settings.get(Setting.MAX_MESSAGE_BYTES));
    }

    /** @throws BadInputException if the value does not fit */
    public byte[] checked(String what, byte[] value) {
        int room = compressedBytes - OVERHEAD;
        if (value.length > room && (value.length > Clients.MAX_REQUEST_BYTES - OVERHEAD || compressed(value) > room)) {
            throw new BadInputException(
                    "",
                    what + " would take " + value.length + " bytes, which is too large for "
                            + Setting.MAX_MESSAGE_BYTES.name() + "=" + compressedBytes + ".");
        }
        return value;
    }

    private static int compressed(byte[] value) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater)) {
            out.write(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            deflater.end();
        }
        return packed.size();
    }
}
