package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Channel;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * One gauge or LVDT beside its prediction, from a tenth of the peak load up to yield. Beyond yield a little more load
 * is much more strain, and a comparison at equal load says nothing.
 *
 * @param load the highest at which the two are compared
 * @param measured the reading at that load
 * @param ratio measured over predicted, by least squares over the range
 * @param error their RMS difference, as a share of the largest prediction
 */
public record SensorError(Channel channel, double load, double measured, double predicted, double ratio, double error) {
    private static final int LEVELS = 40;

    /** Leaves out the sensors that should read nothing, as over a support, and those that never read. */
    public static List<SensorError> of(
            TestFile test, Prediction prediction, FirstLoading loading, Milestones measured) {
        double to = Math.min(
                measured.yielding().orElse(measured.ultimate()).load(),
                prediction.yielding().orElse(prediction.ultimate()).load());
        double from = 0.1 * Math.min(measured.ultimate().load(), 2 * to);
        List<double[]> rows = IntStream.rangeClosed(0, LEVELS)
                .mapToObj(level -> loading.at(to - (to - from) * (LEVELS - level) / LEVELS))
                .flatMap(Optional::stream)
                .toList();
        List<Integer> overSupports = new Columns(test)
                .supports().stream().flatMap(place -> place.channels().stream()).toList();
        List<Channel> channels = test.rig().channels();
        return IntStream.range(0, channels.size())
                .filter(index -> !overSupports.contains(index))
                .mapToObj(index -> of(channels.get(index), Columns.ofChannel(index), prediction, rows))
                .filter(each -> Double.isFinite(each.error))
                .toList();
    }

    private static SensorError of(Channel channel, int column, Prediction prediction, List<double[]> rows) {
        DoubleUnaryOperator response = prediction.response(channel.sensor());
        double[] last = {Double.NaN, Double.NaN, Double.NaN};
        double products = 0;
        double squares = 0;
        double misses = 0;
        double largest = 0;
        int count = 0;
        for (double[] row : rows) {
            double predicted = response.applyAsDouble(row[Columns.LOAD]);
            if (!Double.isNaN(predicted + row[column])) {
                last = new double[] {row[Columns.LOAD], row[column], predicted};
                products += predicted * row[column];
                squares += predicted * predicted;
                misses += Math.pow(row[column] - predicted, 2);
                largest = Math.max(largest, Math.abs(predicted));
                count++;
            }
        }
        return new SensorError(
                channel, last[0], last[1], last[2], products / squares, Math.sqrt(misses / count) / largest);
    }
}
