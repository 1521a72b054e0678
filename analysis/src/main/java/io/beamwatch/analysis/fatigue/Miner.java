package io.beamwatch.analysis.fatigue;

/** Miner's sum over the rainflow count of a history of stress. */
public final class Miner {
    /** Ranges below this share of the knee's are noise, and there are very many of them. */
    private static final double HARMLESS = 0.02;

    /** The share of the life that is used, and that share if every range were lower or higher by its uncertainty. */
    public record Sum(double low, double value, double high) {
        public static final Sum NONE = new Sum(0, 0, 0);

        /** This with some multiple of another. */
        public Sum plus(double times, Sum other) {
            return new Sum(low + times * other.low, value + times * other.value, high + times * other.high);
        }

        /** The cycles until the sum is 1, if each adds so much. */
        public SnCurve.Life remaining(Sum perCycle) {
            return new SnCurve.Life(left(high, perCycle.high), left(value, perCycle.value), left(low, perCycle.low));
        }

        private static double left(double used, double perCycle) {
            return used >= 1 ? 0 : (1 - used) / Math.max(0, perCycle);
        }
    }

    private final SnCurve curve;
    private final double greatestRange;
    private final Rainflow rainflow;
    private Sum counted = Sum.NONE;

    /** A sum that leaves out ranges beyond the greatest that the steel could bear, which only a failing gauge gives. */
    public Miner(SnCurve curve, double greatestRange) {
        this.curve = curve;
        this.greatestRange = greatestRange;
        rainflow = new Rainflow((range, mean, count) -> counted = with(counted, range, count));
    }

    /** Takes the next stress, in MPa. */
    public void add(double stress) {
        rainflow.add(stress);
    }

    /** Takes so many more cycles of one range, whose stresses were not seen. */
    public void repeat(double range, double cycles) {
        counted = with(counted, range, cycles);
    }

    /** The sum so far, with the half cycles that are still open. */
    public Sum sum() {
        Sum[] sum = {counted};
        rainflow.residue((range, mean, count) -> sum[0] = with(sum[0], range, count));
        return sum[0];
    }

    private Sum with(Sum sum, double range, double count) {
        if (range < HARMLESS * curve.kneeRange() || range > greatestRange) {
            return sum;
        }
        SnCurve.Life life = curve.life(range);
        return sum.plus(count, new Sum(1 / life.high(), 1 / life.cycles(), 1 / life.low()));
    }
}
