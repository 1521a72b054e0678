package io.beamwatch.acquisition.instrument.decode;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.config.rig.Encoding;
import io.beamwatch.config.rig.Format;
import io.beamwatch.config.table.NoReading;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Binary frames of one length. The bytes that mark a frame also occur in its data, so once the place is lost it takes
 * several frames in a row to find it again.
 */
final class BinaryDecoder implements Decoder {
    private static final int JUNK_REPORTED_AT = 256;

    private final Format.Binary format;
    private final FrameSink sink;
    private final byte[] start;
    private final byte[] end;
    private final int checkAt;
    private final int length;
    private final int framesToSync;
    private final int framesToStayInSync;
    private final boolean marked;
    private final int timeIndex;
    private final List<Field> fields;
    private final double[] values;
    private final ByteArrayOutputStream junk = new ByteArrayOutputStream();
    private final byte[] buffer;
    private int filled;
    private boolean synchronised = true;

    BinaryDecoder(Format.Binary format, RequiredFields required, FrameSink sink) {
        this.format = format;
        this.sink = sink;
        start = HexFormat.of().parseHex(format.start());
        end = HexFormat.of().parseHex(format.end());
        int checkBytes = format.check().map(check -> check.kind().bytes()).orElse(0);
        checkAt = start.length
                + format.fields().stream()
                        .mapToInt(slot -> slot.encoding().type().bytes())
                        .sum();
        length = checkAt + checkBytes + end.length;
        marked = start.length + checkBytes + end.length > 0;
        framesToSync = checkBytes > 1 && start.length > 0 ? 1 : 3;
        // With nothing at its end to check, only the next frame's start shows that a frame lost no byte.
        framesToStayInSync = marked && checkBytes + end.length == 0 ? 2 : 1;
        fields = format.fields().stream().map(slot -> Field.named(slot.name())).toList();
        timeIndex = required.time()
                .map(time -> fields.indexOf(Field.named(time.field())))
                .orElse(-1);
        values = new double[fields.size()];
        buffer = new byte[4096 + 5 * length];
    }

    @Override
    public void stream(byte[] bytes, int count) {
        for (int from = 0; from < count; ) {
            int fits = Math.min(count - from, buffer.length - filled);
            System.arraycopy(bytes, from, buffer, filled, fits);
            filled += fits;
            from += fits;
            scan();
        }
        if (count == 0) {
            paused();
        }
    }

    @Override
    public void message(String topic, byte[] payload) {
        stream(payload, payload.length);
        streamEnded();
    }

    @Override
    public void joinedMidway() {
        synchronised = false;
    }

    @Override
    public void streamEnded() {
        paused();
        drop(filled);
        reportJunk();
        synchronised = true;
    }

    private void scan() {
        int at = 0;
        while (filled - at >= (synchronised ? framesToStayInSync : framesToSync == 1 ? 1 : framesToSync + 1) * length) {
            if (synchronised ? fit(at, framesToStayInSync) : marked && fit(at, framesToSync) && isOnlyFit(at)) {
                emit(at);
                at += length;
            } else if (synchronised) {
                synchronised = false;
            } else {
                addJunk(at++, 1);
            }
        }
        System.arraycopy(buffer, at, buffer, 0, filled - at);
        filled -= at;
    }

    /** A sender pauses between frames, so those that end just here need no more after them to confirm them. */
    private void paused() {
        int whole = 0;
        while (marked && (whole + 1) * length <= filled && fit(filled - (whole + 1) * length, 1)) {
            whole++;
        }
        if (whole > 0 || (!marked && !synchronised)) {
            drop(filled - whole * length);
            for (int frame = 0; frame < whole; frame++) {
                emit(frame * length);
            }
            filled = 0;
            synchronised = true;
        }
        reportJunk();
    }

    /** Readings that stand still can repeat the marks at a second place in every frame. */
    private boolean isOnlyFit(int at) {
        return framesToSync == 1 || IntStream.range(at + 1, at + length).noneMatch(other -> fit(other, framesToSync));
    }

    private boolean fit(int first, int frames) {
        for (int at = first; at < first + frames * length; at += length) {
            if (!Arrays.equals(buffer, at, at + start.length, start, 0, start.length)
                    || !Arrays.equals(buffer, at + length - end.length, at + length, end, 0, end.length)
                    || (format.check().isPresent()
                            && !checksumMatches(at, format.check().get()))) {
                return false;
            }
        }
        return true;
    }

    private boolean checksumMatches(int at, Format.Check check) {
        return BinaryValues.checksum(check.kind(), buffer, at + check.skip(), at + checkAt)
                == BinaryValues.unsigned(buffer, at + checkAt, check.kind().bytes(), check.order());
    }

    private void emit(int frame) {
        synchronised = true;
        reportJunk();
        int at = frame + start.length;
        for (int i = 0; i < values.length; i++) {
            Encoding encoding = format.fields().get(i).encoding();
            values[i] = BinaryValues.number(encoding, buffer, at);
            at += encoding.type().bytes();
        }
        if (timeIndex < 0 || NoReading.isReading(values[timeIndex])) {
            sink.frame(fields, values);
        } else {
            sink.rejectBinary(
                    buffer,
                    frame,
                    frame + length,
                    "it has no time in " + fields.get(timeIndex).name());
        }
    }

    private void drop(int count) {
        addJunk(0, count);
        System.arraycopy(buffer, count, buffer, 0, filled - count);
        filled -= count;
    }

    private void addJunk(int at, int count) {
        junk.write(buffer, at, count);
        if (junk.size() >= JUNK_REPORTED_AT) {
            reportJunk();
        }
    }

    private void reportJunk() {
        if (junk.size() > 0) {
            String reason = marked
                    ? "it is no sure frame of " + length + " bytes: check the format and the baud rate"
                    : "nothing marks where a frame starts, so the instrument must be silent at first";
            sink.rejectBinary(junk.toByteArray(), 0, junk.size(), reason);
            junk.reset();
        }
    }
}
