package io.beamwatch.acquisition.instrument.clock;

import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.analysis.signal.UsualInterval;
import io.beamwatch.config.rig.DeviceTime;
import io.beamwatch.config.rig.Source;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives each frame of a source its time. A frame whose clock or sequence number jumps waits for the next one, which
 * tells a real jump from a garbled number.
 */
public final class FrameTimestamper {
    private static final double LEAST_HOLD_SECONDS = 0.25;

    private final Source source;
    private final SourceClock clock;
    private final Out out;
    private final SequenceNumbers sequence = new SequenceNumbers();
    private List<Field> fields = List.of();
    private int timeIndex = -1;
    private int numberIndex = -1;
    private @Nullable Held held;
    private long lastArrivalNs = System.nanoTime();
    private final UsualInterval usualWait = new UsualInterval();

    /** Takes frames with their times, in order. */
    public interface Out {
        void add(List<Field> fields, double[] values, double time, long arrivalNs);
    }

    private record Held(double raw, double number, long arrivalNs, DoubleConsumer add) {}

    public FrameTimestamper(Source source, SourceClock clock, Out out) {
        this.source = source;
        this.clock = clock;
        this.out = out;
    }

    /** Takes in a frame from before a resume. */
    public void recall(List<Field> itsFields, double[] values, double time) {
        follow(itsFields);
        clock.recall(at(values, timeIndex), time);
        sequence.moveTo(at(values, numberIndex));
    }

    /** A frame's reading of the device's clock; NaN if it has none. */
    public double deviceTime(List<Field> itsFields, double[] values) {
        follow(itsFields);
        return at(values, timeIndex);
    }

    /** Whether a frame's sequence number shows it to be new. */
    public boolean isNext(List<Field> itsFields, double[] values) {
        follow(itsFields);
        return sequence.isNext(at(values, numberIndex));
    }

    public void frame(List<Field> itsFields, double[] values, long arrivalNs) {
        follow(itsFields);
        double raw = at(values, timeIndex);
        double number = at(values, numberIndex);
        if (held != null) {
            settle(raw, number);
        }
        if (clock.isSuspect(raw, arrivalNs) || (numberIndex >= 0 && sequence.isSuspect(number))) {
            hold(raw, number, itsFields, Arrays.copyOf(values, itsFields.size()), arrivalNs);
            return;
        }
        long skipped = numberIndex < 0 ? 0 : sequence.moveTo(number);
        out.add(itsFields, values, clock.stamp(raw, arrivalNs, skipped), arrivalNs);
        if (arrivalNs != lastArrivalNs) {
            usualWait.add((arrivalNs - lastArrivalNs) / 1e9);
            lastArrivalNs = arrivalNs;
        }
    }

    private void hold(double raw, double number, List<Field> itsFields, double[] copy, long arrivalNs) {
        held = new Held(raw, number, arrivalNs, time -> out.add(itsFields, copy, time, arrivalNs));
    }

    /** Whether a frame still waits. One that has waited for longer than frames usually take is believed instead. */
    public boolean holdsAt(long ns) {
        if (held != null && (ns - held.arrivalNs) / 1e9 > LEAST_HOLD_SECONDS + 2 * usualWait.seconds()) {
            settle();
        }
        return held != null;
    }

    /** Believes the frame that waits, if one does, since no other will come. */
    public void settle() {
        settle(Double.NaN, Double.NaN);
    }

    private void settle(double nextRaw, double nextNumber) {
        Held frame = held;
        held = null;
        if (frame != null) {
            long skipped = sequence.moveTo(sequence.corrected(frame.number, nextNumber));
            frame.add.accept(clock.stamp(clock.corrected(frame.raw, nextRaw), frame.arrivalNs, skipped));
        }
    }

    @SuppressWarnings("ReferenceEquality") // Decoders keep one list for as long as the fields stay the same.
    private void follow(List<Field> itsFields) {
        if (itsFields != fields) {
            fields = itsFields;
            timeIndex = indexOf(source.time().map(DeviceTime::field));
            numberIndex = indexOf(source.sequence());
        }
    }

    private int indexOf(Optional<String> field) {
        return field.map(name -> Field.find(fields, name, source.format())).orElse(-1);
    }

    private static double at(double[] values, int index) {
        return index < 0 ? Double.NaN : values[index];
    }
}
