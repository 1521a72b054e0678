package io.beamwatch.dashboard.chart;

import io.beamwatch.acquisition.monitor.Monitor;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.member.LoadCurve;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.Optional;

/** The chart that goes with an e-mail, as a PNG. */
public final class AlarmChart {
    private AlarmChart() {}

    /** The test as it stands: its stiffness if it has been cycled, or else its curve. The monitor waits only while its numbers are copied. */
    public static Optional<byte[]> of(Recording recording) {
        return Optional.of(recording.look(AlarmChart::figure).render(Figure.Format.PNG));
    }

    /** For a trial message, before there are any readings. */
    public static Optional<byte[]> predicted(TestFile test) {
        return new Comparison(test)
                .prediction()
                .map(prediction -> new PredictionFigures(test.name(), prediction, test.units()))
                .map(figures ->
                        figures.loadDeflection(Optional.empty(), test.outside()).render(Figure.Format.PNG));
    }

    private static Figure figure(Monitor monitor) {
        UnitSystem units = monitor.test().units();
        if (!monitor.cycling().trend().points().isEmpty()) {
            return new FatigueFigures(
                            monitor.cycling(), new FigureContext(units, monitor.simulated() ? "simulated data" : ""))
                    .stiffness();
        }
        String title = monitor.test().name() + (monitor.simulated() ? " (simulated data)" : "");
        Figure figure = new Figure(
                title, Axis.of("Deflection", Dimension.LENGTH, units), Axis.of("Load", Dimension.FORCE, units));
        figure.add(
                "Measured",
                Figure.Style.LINE,
                Figure.points(monitor.overview().rows(), row -> row[Columns.DEFLECTION], row -> row[Columns.LOAD]));
        monitor.comparison()
                .compared()
                .ifPresent(curve -> figure.add(
                        curve.name(),
                        Figure.Style.DASHED,
                        Figure.points(curve.points(), LoadCurve.Point::deflection, LoadCurve.Point::load)));
        return figure;
    }
}
