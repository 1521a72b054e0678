package io.beamwatch.config.rig;

import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * How a fatigue test cycles the beam, in N, mm, s and Hz.
 *
 * @param blocks the programme from cycle 1, which starts again when it has run out; one block for a constant loading
 * @param cycles the number of the last cycle
 * @param longestPause how long the beam may go without a cycle before the cycling counts as stopped
 * @param lag how much later than the load the deflection is read
 */
public record Fatigue(
        List<Block> blocks, OptionalLong cycles, long firstCycle, Baseline baseline, double longestPause, double lag) {

    /** What the controller keeps between its targets. */
    public enum Control {
        LOAD(Dimension.FORCE),
        DEFLECTION(Dimension.LENGTH);

        public final Dimension dimension;

        Control(Dimension dimension) {
            this.dimension = dimension;
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * So many cycles between the same targets.
     *
     * @param tolerance how far a peak or valley may lie from its target
     * @param noiseBand how far the signal must turn for a peak or valley to count; empty to go by the noise that is seen
     */
    public record Block(
            Control control,
            double min,
            double max,
            double frequency,
            long cycles,
            double tolerance,
            OptionalDouble noiseBand) {

        /** A block with the usual tolerance and noise band. */
        public Block(Control control, double min, double max, double frequency, long cycles) {
            this(control, min, max, frequency, cycles, 0.05 * Math.max(max, max - min), OptionalDouble.empty());
        }

        public double range() {
            return max - min;
        }

        /** Two values of the controlled signal: "10 kN to 50 kN". */
        public String span(double from, double to, UnitSystem units) {
            return units.format(from, control.dimension) + " to " + units.format(to, control.dimension);
        }
    }

    /** The stiffness from which a loss is measured. */
    public sealed interface Baseline {
        /** The median of the cycles with these numbers. */
        record Cycles(long from, long to) implements Baseline {}

        record Stiffness(double value) implements Baseline {}

        static Baseline usual(long firstCycle) {
            return new Cycles(firstCycle + 99, firstCycle + 199);
        }
    }

    /** A test with the usual baseline and longest pause, and no lag. */
    public Fatigue(List<Block> blocks, OptionalLong cycles, long firstCycle) {
        this(blocks, cycles, firstCycle, Baseline.usual(firstCycle), Math.max(300, 10 / slowest(blocks)), 0);
    }

    /** A test between two loads, with all else as usual. */
    public Fatigue(double minLoad, double maxLoad, double frequency, OptionalLong cycles, long firstCycle) {
        this(List.of(new Block(Control.LOAD, minLoad, maxLoad, frequency, 1)), cycles, firstCycle);
    }

    /** The block that holds the cycle with this number. */
    public Block blockAt(long cycle) {
        if (blocks.size() == 1) {
            return blocks.get(0);
        }
        long left = Math.max(0, cycle - 1)
                % blocks.stream().mapToLong(Block::cycles).sum();
        int index = 0;
        while (left >= blocks.get(index).cycles) {
            left -= blocks.get(index++).cycles;
        }
        return blocks.get(index);
    }

    /** That of the slowest block. */
    public double frequency() {
        return slowest(blocks);
    }

    private static double slowest(List<Block> blocks) {
        double slowest = Double.POSITIVE_INFINITY;
        for (Block block : blocks) {
            slowest = Math.min(slowest, block.frequency);
        }
        return slowest;
    }

    /** Of the block with the highest load; NaN in displacement control, as is {@link #maxLoad}. */
    public double minLoad() {
        return heaviest().map(Block::min).orElse(Double.NaN);
    }

    public double maxLoad() {
        return heaviest().map(Block::max).orElse(Double.NaN);
    }

    public double loadRange() {
        return maxLoad() - minLoad();
    }

    private Optional<Block> heaviest() {
        return blocks.stream().filter(block -> block.control == Control.LOAD).max(Comparator.comparing(Block::max));
    }
}
