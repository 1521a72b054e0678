package io.beamwatch.acquisition.monitor;

import io.beamwatch.analysis.correlate.Comparison;
import io.beamwatch.analysis.correlate.DeflectionError;
import io.beamwatch.analysis.cycles.CycleFindings;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.AlarmRule;
import io.beamwatch.config.rig.BuiltInAlarm;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.Unit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Holds the readings and cycles against the rules of the test file and the built-in ones for fatigue. */
final class Rules {
    /** A built-in alarm's cause counts as gone after this many cycles without it. */
    private static final int SETTLE_CYCLES = 20;

    private final Alarms alarms;
    private final List<RuleChecker> watches = new ArrayList<>();
    private final List<Function<Readings, double[]>> frameValues = new ArrayList<>();
    private final List<RuleChecker> countWatches = new ArrayList<>();
    private final List<RuleChecker> stiffnessWatches = new ArrayList<>();
    private final Map<BuiltInAlarm, Long> lastCaused = new HashMap<>();
    private long cycle;

    Rules(Comparison comparison, DeflectionError deflectionError, Alarms alarms) {
        this.alarms = alarms;
        TestFile test = comparison.test();
        double period = test.fatigue().map(fatigue -> 1 / fatigue.frequency()).orElse(0.0);
        for (AlarmRule rule : test.alarms()) {
            int channel = test.rig().indexOf(rule.subject());
            Unit unit = channel >= 0
                    ? test.rig().channels().get(channel).unit(test.units())
                    : test.units().unit(AlarmRule.RESULTS.getOrDefault(rule.subject(), Dimension.OTHER));
            switch (channel >= 0 ? "" : rule.subject()) {
                case "cycles" -> countWatches.add(new RuleChecker(rule, unit, 0, true));
                case "stiffness_loss" -> stiffnessWatches.add(new RuleChecker(rule, unit, 0, false));
                case "deflection_error" ->
                    watch(new RuleChecker(rule, unit, 0, false), readings -> deflectionError.taken());
                case "margin" -> watch(new RuleChecker(rule, unit, period, false), comparison::margins);
                case "load" -> watch(new RuleChecker(rule, unit, period, false), Readings::load);
                case "deflection" -> watch(new RuleChecker(rule, unit, period, false), Readings::deflection);
                default ->
                    watch(
                            new RuleChecker(rule, unit, period, false),
                            readings -> readings.column(Columns.ofChannel(channel)));
            }
        }
    }

    private void watch(RuleChecker watch, Function<Readings, double[]> values) {
        watches.add(watch);
        frameValues.add(values);
    }

    /** Takes readings, with the cycles that ended in them, and the count after them. */
    void accept(Readings readings, List<CycleFindings> verdicts, long count) {
        double[] time = readings.time();
        for (int rule = 0; rule < watches.size(); rule++) {
            RuleChecker watch = watches.get(rule);
            double[] values = frameValues.get(rule).apply(readings);
            int ended = 0;
            for (int frame = 0; frame < time.length; frame++) {
                while (ended < verdicts.size() && verdicts.get(ended).time() < time[frame]) {
                    ended++;
                }
                if (watch.take(time[frame], cycle + ended, values[frame])) {
                    alarms.report(watch.rule.name(), time[frame], watch.cause());
                }
            }
            alarms.report(watch.rule.name(), time[time.length - 1], watch.cause());
        }
        verdicts.forEach(this::accept);
        for (RuleChecker watch : countWatches) {
            watch.take(time[time.length - 1], cycle, (double) count);
            alarms.report(watch.rule.name(), time[time.length - 1], watch.cause());
        }
        alarms.report(BuiltInAlarm.SENSOR_LOST.title(), time[time.length - 1], blindness(time[time.length - 1]));
    }

    /** The deflection error is missing by design, whenever the load is not at a new high. */
    private Optional<String> blindness(double time) {
        return watches.stream()
                .filter(watch -> watch.isBlind(time) && !watch.rule.subject().equals("deflection_error"))
                .map(watch -> watch.rule.subject() + " gives no sound reading, so \"" + watch.rule.name()
                        + "\" cannot be raised")
                .findFirst();
    }

    private void accept(CycleFindings verdict) {
        cycle++;
        for (RuleChecker watch : stiffnessWatches) {
            watch.take(verdict.time(), cycle, verdict.stiffnessLoss());
            alarms.report(
                    watch.rule.name(),
                    verdict.time(),
                    watch.cause().map(cause -> cause + " at cycle " + verdict.cycle()));
        }
        builtIn(BuiltInAlarm.LOAD_OFF_TARGET, verdict, verdict.offTarget());
        builtIn(BuiltInAlarm.STIFFNESS_STEP, verdict, verdict.stiffnessStep());
    }

    private void builtIn(BuiltInAlarm alarm, CycleFindings verdict, Optional<String> cause) {
        if (cause.isPresent()) {
            lastCaused.put(alarm, cycle);
            alarms.report(alarm.title(), verdict.time(), cause);
        } else if (cycle - lastCaused.getOrDefault(alarm, 0L) > SETTLE_CYCLES) {
            alarms.report(alarm.title(), verdict.time(), cause);
        }
    }
}
