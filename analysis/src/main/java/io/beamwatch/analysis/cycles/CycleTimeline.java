package io.beamwatch.analysis.cycles;

import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** When each cycle had its peak. Evenly spaced cycles share one entry, so a long test takes little memory. */
public final class CycleTimeline {
    /** The time of a peak is kept to within this share of a period. */
    private static final double TOLERANCE_PERIODS = 0.1;

    /** A cycle's peak lies between these times. */
    public record Peak(long cycle, double from, double to) {}

    /** Consecutive cycles, with the range of periods that gives all their peak times within the tolerance. */
    private static final class Stretch {
        final long first;
        final double start;
        long last;
        double shortest;
        double longest = Double.POSITIVE_INFINITY;

        Stretch(long first, double start) {
            this.first = first;
            this.start = start;
            last = first;
        }

        boolean extend(long cycle, double time) {
            double least = Math.max(shortest, (time - start) / (cycle - first + TOLERANCE_PERIODS));
            double most = Math.min(longest, (time - start) / (cycle - first - TOLERANCE_PERIODS));
            if (cycle != last + 1 || least > most) {
                return false;
            }
            last = cycle;
            shortest = least;
            longest = most;
            return true;
        }

        Peak before(double time) {
            double period = last == first ? 0 : (shortest + longest) / 2;
            long passed = last == first ? 0 : Math.min(last - first, (long) ((time - start) / period));
            double peak = start + passed * period;
            return new Peak(first + passed, peak - TOLERANCE_PERIODS * period, peak + TOLERANCE_PERIODS * period);
        }
    }

    private final NavigableMap<Double, Stretch> stretches = new TreeMap<>();

    /** Takes the cycles in order of time. */
    public void add(long cycle, double peakTime) {
        if (stretches.isEmpty() || !stretches.lastEntry().getValue().extend(cycle, peakTime)) {
            stretches.put(peakTime, new Stretch(cycle, peakTime));
        }
    }

    /** The last peak at or before a time. Empty before the first. */
    public Optional<Peak> before(double time) {
        return Optional.ofNullable(stretches.floorEntry(time))
                .map(entry -> entry.getValue().before(time));
    }
}
