package io.beamwatch.analysis.cycles;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The cycles that are kept whole: on a 1-2-5 schedule, around each alarm, and the static readings. */
public final class LoopArchive {
    /** The cycles kept around an alarm, counted from the one at which it was raised. */
    private static final List<Long> AROUND_ALARM = List.of(-10L, -5L, 0L, 5L);

    /** The number of recent cycles that are kept, because an alarm arrives through the journal with some delay. */
    private static final int RECENT_CYCLES = 1024;

    private static final int MOST_ALARMS = 20;
    private static final int MOST_STATIC = 60;

    /** An alarm, the number of the cycle at which it was raised, and some cycles before and after. */
    public record AroundAlarm(String alarm, long cycle, List<Cycle> cycles) {}

    private record Kept(String alarm, Cycle at, List<Cycle> cycles) {
        boolean offer(Cycle cycle) {
            return AROUND_ALARM.contains(cycle.counted() - at.counted()) && cycles.add(cycle);
        }
    }

    private final List<Cycle> scheduled = new ArrayList<>();
    private final List<Cycle> statics = new ArrayList<>();
    private final List<Kept> alarms = new ArrayList<>();
    private final Deque<Cycle> recent = new ArrayDeque<>();
    private long due;
    private long edition;

    LoopArchive() {}

    void add(Cycle cycle) {
        recent.addLast(cycle);
        if (recent.size() > RECENT_CYCLES) {
            recent.removeFirst();
        }
        if (cycle.kind() == Cycle.Kind.STATIC) {
            keepStatic(cycle);
        } else if (cycle.number() >= due && cycle.kind().hasUsualDuration()) {
            scheduled.add(cycle);
            due = nextDue(cycle.number());
            edition++;
        }
        for (Kept alarm : alarms) {
            edition += alarm.offer(cycle) ? 1 : 0;
        }
    }

    private static long nextDue(long number) {
        long decade = 1;
        while (10 * decade <= number) {
            decade *= 10;
        }
        return decade * (number < decade ? 1 : number < 2 * decade ? 2 : number < 5 * decade ? 5 : 10);
    }

    /** When there are too many, the one whose neighbours are closest together is dropped. */
    private void keepStatic(Cycle reading) {
        statics.add(reading);
        edition++;
        if (statics.size() > MOST_STATIC) {
            IntStream.range(1, statics.size() - 1)
                    .boxed()
                    .min(Comparator.comparingLong(i ->
                            statics.get(i + 1).counted() - statics.get(i - 1).counted()))
                    .ifPresent(i -> statics.remove(i.intValue()));
        }
    }

    public void keepAround(String alarm, double time) {
        recent.stream()
                .filter(cycle -> cycle.time() <= time)
                .reduce((earlier, later) -> later)
                .ifPresent(at -> {
                    Kept kept = new Kept(alarm, at, new ArrayList<>());
                    recent.forEach(kept::offer);
                    alarms.add(kept);
                    if (alarms.size() > MOST_ALARMS) {
                        // The first and the last alarms are the most useful, so one in the middle is dropped.
                        alarms.remove(MOST_ALARMS / 2);
                    }
                    edition++;
                });
    }

    /** The first ordinary cycle at or after numbers 1, 2, 5, 10, 20 and so on. */
    public List<Cycle> scheduled() {
        return List.copyOf(scheduled);
    }

    public List<AroundAlarm> aroundAlarms() {
        return alarms.stream()
                .map(kept -> new AroundAlarm(kept.alarm, kept.at.number(), List.copyOf(kept.cycles)))
                .toList();
    }

    /** The last cycle that has ended. */
    public Optional<Cycle> latest() {
        return Optional.ofNullable(recent.peekLast());
    }

    /** A version number, which changes whenever another cycle is kept. */
    public long edition() {
        return edition;
    }

    List<Cycle> statics() {
        return statics;
    }
}
