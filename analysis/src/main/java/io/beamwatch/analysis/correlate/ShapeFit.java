package io.beamwatch.analysis.correlate;

import io.beamwatch.analysis.correlate.FitParameter.Trial;
import io.beamwatch.analysis.section.Polyline;
import io.beamwatch.config.InputException;
import io.beamwatch.config.specimen.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer.Optimum;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;

/**
 * Least squares on the shape of the curve. It works in the logarithm of each value over the given one, and a weak prior
 * at the given value keeps a value unchanged if the curve does not depend on it.
 */
final class ShapeFit {
    /** The standard deviation of that prior: a factor of two. */
    static final double PRIOR_DEVIATION = 0.7;

    private static final int SAMPLES = 120;
    private static final double LOG_STEP = 0.02;
    private static final double WIDE_LOG_STEP = 0.3;
    private static final int MOST_STEPS = 25;

    /** No model follows a test more closely than this share of the peak load. */
    private static final double MIN_MISFIT_SHARE = 0.002;

    private final Trial given;
    private final List<FitParameter> parameters;
    private final double x;
    private final double[] deflections;
    private final double[] loads;
    private final double peak;
    private final double[] wideDeviations;

    private double[] logs;
    private RealMatrix covariance;

    ShapeFit(Trial given, List<FitParameter> parameters, double x, Envelope envelope, Milestones measured) {
        this.given = given;
        this.parameters = parameters;
        this.x = x;
        peak = measured.ultimate().load();
        Polyline test = envelope.line().orElseThrow();
        double from = Math.max(0, envelope.points().get(0).deflection() - measured.seating());
        double to = envelope.reach(0.98) - measured.seating();
        // Closer together at first, so that a long plateau does not outweigh cracking and yield.
        deflections = IntStream.rangeClosed(1, SAMPLES)
                .mapToDouble(i -> from + (to - from) * i * i / (SAMPLES * SAMPLES))
                .toArray();
        loads = Arrays.stream(deflections)
                .map(at -> test.at(at + measured.seating()))
                .toArray();
        logs = new double[parameters.size()];
        wideDeviations = new double[logs.length];
        covariance = MatrixUtils.createRealIdentityMatrix(Math.max(1, logs.length));
        if (logs.length > 0) {
            solve(0.02);
            double scatter = scatter(misfit(logs));
            solve(scatter);
            Arrays.setAll(wideDeviations, index -> wideDeviation(index, scatter));
        }
    }

    Trial best() {
        return trial(logs);
    }

    double value(int index) {
        return Math.min(parameters.get(index).most(), parameters.get(index).given() * Math.exp(logs[index]));
    }

    /** The standard deviation of a value's logarithm. */
    double deviation(int index) {
        return Math.max(wideDeviations[index], Math.sqrt(covariance.getEntry(index, index)));
    }

    double correlation(int one, int other) {
        return covariance.getEntry(one, other)
                / Math.sqrt(covariance.getEntry(one, one) * covariance.getEntry(other, other));
    }

    /** Slopes at the optimum miss a value that matters on one side only, as yield does if the test stopped there. */
    private double wideDeviation(int index, double scatter) {
        double[] best = misfit(logs);
        double least = Double.POSITIVE_INFINITY;
        for (double wideStep : new double[] {-WIDE_LOG_STEP, WIDE_LOG_STEP}) {
            double[] moved = logs.clone();
            moved[index] += wideStep;
            if (value(index) * Math.exp(wideStep) <= parameters.get(index).most()) {
                least = Math.min(least, new ArrayRealVector(misfit(moved)).getDistance(new ArrayRealVector(best)));
            }
        }
        return 1 / Math.hypot(least / scatter / WIDE_LOG_STEP, 1 / PRIOR_DEVIATION);
    }

    private void solve(double scatter) {
        Optimum optimum = new LevenbergMarquardtOptimizer()
                .withInitialStepBoundFactor(10)
                .withParameterRelativeTolerance(1e-3)
                .withCostRelativeTolerance(1e-4)
                .optimize(new LeastSquaresBuilder()
                        .start(logs)
                        .target(new double[SAMPLES + logs.length])
                        .model(point -> linearised(point.toArray(), scatter))
                        .checker((steps, before, now) ->
                                steps >= MOST_STEPS || now.getPoint().getLInfDistance(before.getPoint()) < 5e-4)
                        .maxEvaluations(Integer.MAX_VALUE)
                        .maxIterations(Integer.MAX_VALUE)
                        .build());
        logs = optimum.getPoint().toArray();
        covariance = optimum.getCovariances(1e-14);
    }

    private Pair<RealVector, RealMatrix> linearised(double[] at, double scatter) {
        double[] misfit = misfit(at);
        RealVector residuals = new ArrayRealVector(misfit)
                .mapDivide(scatter)
                .append(new ArrayRealVector(at).mapDivide(PRIOR_DEVIATION));
        RealMatrix jacobian = new Array2DRowRealMatrix(residuals.getDimension(), at.length);
        for (int j = 0; j < at.length; j++) {
            double[] moved = at.clone();
            // Downwards, since some values have a ceiling.
            moved[j] -= LOG_STEP;
            double[] other = misfit(moved);
            for (int i = 0; i < SAMPLES; i++) {
                jacobian.setEntry(i, j, (misfit[i] - other[i]) / LOG_STEP / scatter);
            }
            jacobian.setEntry(SAMPLES + j, j, 1 / PRIOR_DEVIATION);
        }
        return new Pair<>(residuals, jacobian);
    }

    /** Calculated less measured load, as shares of the peak. The point of failure is not compared. */
    private double[] misfit(double[] at) {
        Trial trial = trial(at);
        Polyline model;
        try {
            Trial unbroken = trial.with(trial.model().withDebonding(Model.Debonding.NONE));
            model = ExtendedCurve.of(Milestones.curve(unbroken.solve(), x));
        } catch (InputException e) {
            // Such a beam carries nothing.
            model = new Polyline(new double[] {0, 1}, new double[2]);
        }
        double[] misfit = new double[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            misfit[i] = (model.at(deflections[i]) - loads[i]) / peak;
        }
        return misfit;
    }

    private Trial trial(double[] at) {
        Trial trial = given;
        for (int j = 0; j < at.length; j++) {
            trial = parameters
                    .get(j)
                    .set(trial, parameters.get(j).given() * Math.exp(Math.max(-3, Math.min(3, at[j]))));
        }
        return trial;
    }

    /**
     * The equivalent scatter of independent samples. Errors of neighbouring samples are correlated, so their count is
     * reduced by their autocorrelation, but to no fewer than four.
     */
    private static double scatter(double[] misfit) {
        double squares = Arrays.stream(misfit).map(each -> each * each).sum();
        double together = IntStream.range(1, SAMPLES)
                .mapToDouble(i -> misfit[i] * misfit[i - 1])
                .sum();
        double alike = squares > 0 ? Math.max(0, together / squares) : 0;
        double inflation = Math.min(SAMPLES / 4.0, Math.max(2, (1 + alike) / (1 - alike)));
        return Math.max(MIN_MISFIT_SHARE, Math.sqrt(squares / SAMPLES)) * Math.sqrt(inflation);
    }
}
