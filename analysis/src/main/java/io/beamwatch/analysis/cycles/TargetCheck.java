package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.cycles.LoopMeasures.Extremes;
import io.beamwatch.analysis.signal.RingBuffer;
import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.rig.Fatigue.Block;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.Locale;
import java.util.Optional;

/** Checks that the controller does what the programme says: its peaks, its valleys and its pace. */
final class TargetCheck {
    /** How many steady cycles in a row put it off its target. A controller fades the load in and out. */
    private static final int CYCLES_BEYOND = 5;

    private static final int CYCLES_SHORT = 20;
    private static final int CYCLES_BACK_ON_TARGET = 10;

    /** After a start it may take any time, so long as it gains this share of the range in so many cycles. */
    private static final double RAMP_PROGRESS = 0.02;

    private static final int RAMP_CYCLES = 100;

    /** A ramp is under way while the range is below this share of its target. */
    private static final double FULL_RANGE = 0.8;

    /** A peak this many tolerances too high is reported at once. */
    private static final double OVERLOAD = 3;

    /** The highest of many noisy samples lies about this many standard deviations above the true peak. */
    private static final double PEAK_NOISE = 3;

    /** The pace has fallen once it is below this share of what was planned, and of what it has been. */
    private static final double SLOW = 0.4;

    private static final int CYCLES_SLOW = 3;

    /** The controller's count and ours may differ by this many cycles, and this share, where a block ends. */
    private static final int BLOCK_DOUBT = 20;

    private static final double BLOCK_DOUBT_SHARE = 1e-4;

    private final Fatigue test;
    private final UnitSystem units;
    private final RingBuffer misses = new RingBuffer(5);
    private boolean starting = true;
    private boolean ramping;
    private double leastMiss = Double.POSITIVE_INFINITY;
    private double bestPace;
    private long overloads;
    private long beyond;
    private long off;
    private long slow;
    private long on;
    private Optional<String> cause = Optional.empty();

    TargetCheck(Fatigue test, UnitSystem units) {
        this.test = test;
        this.units = units;
    }

    /** Called after a pause and at a new block, from which the controller may ramp up. */
    void restart() {
        starting = true;
        leastMiss = Double.POSITIVE_INFINITY;
        misses.keep(0);
        off = 0;
        on = 0;
    }

    /**
     * Checks a cycle that kept time.
     *
     * @param noise the standard deviation of the controlled signal
     * @param borneOut whether the deflection went with the load, as it does not with wild readings
     * @param excused whether the controller is expected to fade out
     */
    void check(Cycle cycle, double frequency, double noise, boolean borneOut, boolean excused) {
        Block block = nearestBlock(cycle);
        Extremes reached = cycle.controlled(block.control());
        double tolerance = block.tolerance() + PEAK_NOISE * noise;
        double over = reached.max() - block.max();
        overloads = over > tolerance + (OVERLOAD - 1) * block.tolerance() ? overloads + 1 : 0;
        if (overloads > (borneOut ? 0 : 1)) {
            raise(cycle, block);
        }
        if (cycle.kind() != Cycle.Kind.STEADY) {
            return;
        }
        double miss = miss(cycle, block);
        misses.add(miss / block.range());
        if (starting && misses.median() < leastMiss - RAMP_PROGRESS) {
            leastMiss = misses.median();
            off = 0;
        }
        beyond = Math.max(over, starting ? 0 : block.min() - reached.min()) > tolerance ? beyond + 1 : 0;
        off = miss <= tolerance || excused ? 0 : off + 1;
        slow = isSlow(cycle, frequency / block.frequency(), block) && !excused ? slow + 1 : 0;
        on = miss <= tolerance && slow == 0 ? on + 1 : 0;
        ramping = starting && off < RAMP_CYCLES && reached.range() < FULL_RANGE * block.range();
        if (on >= CYCLES_BACK_ON_TARGET) {
            starting = false;
            cause = Optional.empty();
        } else if (beyond >= CYCLES_BEYOND || off >= (starting ? RAMP_CYCLES : CYCLES_SHORT)) {
            raise(cycle, block);
        } else if (slow >= CYCLES_SLOW && cause.isEmpty()) {
            cause = Optional.of(String.format(
                    Locale.ROOT,
                    "At cycle %,d the frequency had fallen to %s, and its target is %s",
                    cycle.number(),
                    units.format(1 / cycle.duration(), Dimension.FREQUENCY),
                    units.format(block.frequency(), Dimension.FREQUENCY)));
        }
    }

    /** One cycle's length suffers from late readings, and the mean pace from pauses between stored cycles. */
    private boolean isSlow(Cycle cycle, double meanPace, Block block) {
        double pace = Math.max(meanPace, 1 / (cycle.duration() * block.frequency()));
        bestPace = on >= CYCLES_BACK_ON_TARGET ? Math.max(bestPace, Math.min(1, meanPace)) : bestPace;
        return pace < SLOW * bestPace && block.equals(test.blockAt(cycle.number() + cycle.hidden() - BLOCK_DOUBT));
    }

    /** Near the end of a block, the one on either side that the cycle fits best. */
    private Block nearestBlock(Cycle cycle) {
        long number = cycle.number() + cycle.hidden();
        Block best = test.blockAt(number);
        if (test.blocks().size() == 1) {
            return best;
        }
        long doubt = BLOCK_DOUBT + Math.round(BLOCK_DOUBT_SHARE * number);
        for (long shift : new long[] {-doubt, -2, -1, 1, 2, doubt}) {
            Block other = test.blockAt(number + shift);
            best = misfit(cycle, other) < misfit(cycle, best) ? other : best;
        }
        return best;
    }

    /** A cycle on its way from one block's peak to another's is short of the higher, and no overload of the lower. */
    private static double misfit(Cycle cycle, Block block) {
        boolean over = cycle.controlled(block.control()).max() > block.max() + block.tolerance();
        return miss(cycle, block) / block.range() + (over ? 100 : 0);
    }

    private static double miss(Cycle cycle, Block block) {
        Extremes reached = cycle.controlled(block.control());
        return Math.max(Math.abs(reached.max() - block.max()), Math.abs(reached.min() - block.min()));
    }

    private void raise(Cycle cycle, Block block) {
        Extremes reached = cycle.controlled(block.control());
        on = 0;
        cause = cause.or(() -> Optional.of(String.format(
                Locale.ROOT,
                "At cycle %,d the %s ran from %s, and its target is %s",
                cycle.number(),
                block.control().word(),
                block.span(reached.min(), reached.max(), units),
                block.span(block.min(), block.max(), units))));
    }

    /** Whether the last steady cycle was still well short of its range, after a start. */
    boolean isRamping() {
        return ramping;
    }

    /** A sentence, while it is off its target. */
    Optional<String> cause() {
        return cause;
    }
}
