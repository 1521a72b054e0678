package io.beamwatch.acquisition.monitor;

import io.beamwatch.analysis.cycles.Cycle;
import io.beamwatch.analysis.cycles.CycleFindings;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.AlarmRule;
import io.beamwatch.config.rig.CycleValue;
import io.beamwatch.config.units.Unit;

/** A rule of the test file on a value that each steady cycle has. */
final class CycleRule {
    final RuleChecker checker;
    private final CycleValue.Measure measure;
    private final int column;
    private double time;

    CycleRule(AlarmRule rule, CycleValue value, TestFile test) {
        int channel = test.rig().indexOf(value.signal());
        Unit unit = channel < 0
                ? test.units().unit(value.dimension())
                : test.rig().channels().get(channel).unit(test.units());
        checker = new RuleChecker(rule, unit, 0, false);
        measure = value.measure();
        column = channel >= 0
                ? Columns.ofChannel(channel)
                : value.signal().equals("load") ? Columns.LOAD : Columns.DEFLECTION;
    }

    void take(CycleFindings findings) {
        Cycle cycle = findings.ended();
        if (cycle.kind() != Cycle.Kind.STEADY) {
            return;
        }
        time = findings.time();
        double value = switch (measure) {
            case MIN -> cycle.extremes().get(column).min();
            case MAX -> cycle.extremes().get(column).max();
            case RANGE -> cycle.extremes().get(column).range();
            case STIFFNESS -> findings.stiffness();
            case STIFFNESS_LOSS -> findings.stiffnessLoss();
            case PERMANENT_DEFLECTION -> cycle.permanentDeflection();
            case FREQUENCY -> findings.frequency();
        };
        boolean blind =
                findings.unmeasured() && column == Columns.DEFLECTION && measure != CycleValue.Measure.FREQUENCY;
        if (!blind && Double.isNaN(value) && column == Columns.DEFLECTION) {
            checker.pass();
        } else {
            checker.take(time, cycle.number(), blind ? Double.NaN : value);
        }
    }

    /** The time at which its value had been missing for too long, or infinity. Pauses do not count. */
    double blindFrom() {
        return checker.blindFrom() <= time ? checker.blindFrom() : Double.POSITIVE_INFINITY;
    }
}
