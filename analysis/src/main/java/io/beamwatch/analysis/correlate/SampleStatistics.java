package io.beamwatch.analysis.correlate;

import java.util.stream.DoubleStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** The mean of some results, and the sample's coefficient of variation, which is NaN for fewer than two. */
public record SampleStatistics(int count, double mean, double variation) {
    /** Values that are not finite are left out. */
    public static SampleStatistics of(DoubleStream values) {
        DescriptiveStatistics sample =
                new DescriptiveStatistics(values.filter(Double::isFinite).toArray());
        double deviation = sample.getN() < 2 ? Double.NaN : sample.getStandardDeviation();
        return new SampleStatistics((int) sample.getN(), sample.getMean(), deviation / sample.getMean());
    }
}
