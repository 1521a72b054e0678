package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.cycles.FatigueStatus.State;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The cycles of a test so far. It follows from readings and events alone, however they are cut into blocks, and nothing
 * happens at the end of a run, so a resumed one carries on in the middle of a cycle. A static test has no cycles. For
 * one thread at a time.
 */
public final class CycleTracker {

    /** A controller and this count may differ by this share at the planned end without the stop being a surprise. */
    private static final double NEARLY_DONE = 1e-4;

    private final Fatigue test;
    private final boolean counts;
    private final UnitSystem units;
    private final Consumer<CycleNotice> notice;
    private final int loadSource;
    private final String loadSourceName;
    private final CycleBuffer window;
    private final CycleCounter counter;
    private final CycleTiming timing;
    private final CycleMeasurer measurer;
    private final CycleNumbering numbering;
    private final CycleChecks checks;
    private final DamageAccumulator accumulator;
    private final CycleTrend trend = new CycleTrend();
    private final LoopArchive loops = new LoopArchive();
    private final List<CycleFindings> findings = new ArrayList<>();
    private final ExpectedFatigue expected;
    private Consumer<Cycle> listener = cycle -> {};
    private boolean stopped;
    private boolean done;

    public CycleTracker(TestFile test, Optional<Prediction> prediction, Consumer<CycleNotice> notice) {
        this(test, test.fatigue(), prediction, notice);
    }

    /** Counts by this loading, whatever the test file says of it. */
    public CycleTracker(
            TestFile file, Optional<Fatigue> loading, Optional<Prediction> prediction, Consumer<CycleNotice> notice) {
        this.notice = notice;
        counts = loading.isPresent();
        test = loading.orElse(new Fatigue(0, 1, 1, OptionalLong.empty(), 1));
        units = file.units();
        expected = ExpectedFatigue.of(file, loading, prediction);
        Rig rig = file.rig();
        List<Integer> cells = new Columns(file).loadCells();
        loadSource = cells.isEmpty() ? -1 : Columns.sources(rig)[cells.get(0)];
        loadSourceName = loadSource < 0 ? "" : rig.sources().get(loadSource).name();
        boolean deviceTime =
                loadSource >= 0 && rig.sources().get(loadSource).time().isPresent();
        window = new CycleBuffer(Columns.ofChannel(rig.channels().size()));
        timing = new CycleTiming(test.frequency(), deviceTime, this::gap);
        measurer = new CycleMeasurer(file, test.lag(), window, timing);
        numbering = new CycleNumbering(test.firstCycle());
        checks = new CycleChecks(test, units);
        accumulator = new DamageAccumulator(file, test, expected.ranges());
        counter = new CycleCounter(test, window, new Counted());
    }

    /** Hands every cycle to the listener as it ends. The last of a run is among the {@link #unfinished}. */
    public void listen(Consumer<Cycle> eachCycle) {
        listener = eachCycle;
    }

    /** Takes readings, and gives the cycles that ended in them. */
    public List<CycleFindings> accept(Readings readings) {
        findings.clear();
        double[] time = readings.time();
        double[] load = readings.load();
        for (int frame = 0; counts && frame < time.length; frame++) {
            // The load's own frames are evenly spaced. At those of other sources it is only interpolated.
            if (readings.samples().source(frame) == loadSource) {
                numbering.reach(time[frame], counter);
                timing.frameAt(time[frame]);
                if (Double.isFinite(load[frame])) {
                    counter.add(readings, frame);
                }
                stopped |= timing.stillSeconds() > test.longestPause() && timing.hasCycled();
            }
        }
        if (!done && test.cycles().isPresent() && count() >= test.cycles().getAsLong()) {
            done = true;
            tell(
                    CycleNotice.Kind.CYCLES_DONE,
                    String.format(
                            Locale.ROOT,
                            "Reached the planned %,d cycles",
                            test.cycles().getAsLong()),
                    count());
        }
        return List.copyOf(findings);
    }

    /** Gives the last cycle counted by a time this number. It may be called before the readings of that time. */
    public void setCount(double time, long count) {
        numbering.set(time, count);
    }

    /** Marks the start or end of a source's readings that are older than their times. It may come before them. */
    public void backlog(String source, double time, boolean starts) {
        if (source.equals(loadSourceName)) {
            timing.backlog(time, starts);
        }
    }

    /** The number of the last cycle counted. A cycle counts as soon as the load has turned from its peak. */
    public long count() {
        long counted = counter.counted();
        return Math.max(0, numbering.atEnd(counted, counted));
    }

    /** The cycles that are counted but have not ended, as they would be if the readings ended here. */
    public List<Cycle> unfinished() {
        long counted = counter.counted();
        return counter.unfinished().stream()
                .map(span ->
                        measurer.measure(span, measurer.kind(span), numbering.atEnd(span.counted(), counted), hidden()))
                .toList();
    }

    /** The cycles that gaps probably hid since the count was last set. They are not in the count. */
    public long hidden() {
        return numbering.hiddenAtEnd() + timing.hiddenInOpenGap();
    }

    /** A sentence, while readings come but the cycling has stopped. */
    public Optional<String> stopped() {
        return stopped && !isFinished()
                ? Optional.of(String.format(
                        Locale.ROOT,
                        "The cycling stopped at cycle %,d: the load has not been seen to move for over %s",
                        count(),
                        FatigueStatus.span(test.longestPause())))
                : Optional.empty();
    }

    private boolean isFinished() {
        return test.cycles().isPresent()
                && count() + numbering.surelyHidden() + 1
                        >= (1 - NEARLY_DONE) * test.cycles().getAsLong();
    }

    public FatigueStatus progress() {
        State resting = isFinished() ? State.FINISHED : stopped ? State.STOPPED : State.PAUSED;
        double toGo = test.cycles().isPresent()
                ? (double) Math.max(0, test.cycles().getAsLong() - count() - hidden())
                : Double.NaN;
        return new FatigueStatus(
                !timing.hasCycled() ? State.WAITING : timing.isRunning() ? State.CYCLING : resting,
                count(),
                hidden(),
                timing.frequency(),
                toGo / timing.frequency(),
                checks.stiffness(),
                checks.baseline(),
                checks.lossAt(checks.stiffness()));
    }

    /** A sentence on how the test stands, for a summary; empty for a static test. */
    public Optional<String> summary() {
        return counts ? Optional.of(progress().words(test, units)) : Optional.empty();
    }

    /** The loss of a stiffness against the baseline; NaN until there is one. */
    public double stiffnessLoss(double stiffness) {
        return checks.lossAt(stiffness);
    }

    public CycleTrend trend() {
        return trend;
    }

    public LoopArchive loops() {
        return loops;
    }

    /** In order, with one that is still unloading. Of very many, some are left out. */
    public List<Cycle> staticReadings() {
        return Stream.concat(
                        loops.statics().stream(),
                        unfinished().stream().filter(cycle -> cycle.kind() == Cycle.Kind.STATIC))
                .toList();
    }

    /** For each layer of steel and each gauge on one. The one that governs, if any does, is first. */
    public List<FatigueDamage> damage() {
        return accumulator.damage(Math.max(0, count() + hidden() - counter.counted()));
    }

    public ExpectedFatigue expected() {
        return expected;
    }

    private void gap(CycleTiming.Gap gap) {
        numbering.hide(gap);
        if (gap.hidden() > 0) {
            String text = "%s without a reading of the load " + (gap.resumed() ? "probably hid %,d" : "hid up to %,d")
                    + (gap.hidden() == 1 ? " cycle, which is" : " cycles, which are") + " not in the count";
            tell(
                    CycleNotice.Kind.HIDDEN_CYCLES,
                    String.format(Locale.ROOT, text, FatigueStatus.span(gap.seconds()), gap.hidden()),
                    gap.hidden());
        }
    }

    private void tell(CycleNotice.Kind kind, String text, long cycles) {
        notice.accept(new CycleNotice(kind, timing.now(), text, cycles));
    }

    /** Passes on what the counter finds. */
    private final class Counted implements CycleCounter.Listener {
        @Override
        public void frame(int row) {
            timing.accept(window.column(Columns.TIME)[row], window.column(Columns.LOAD)[row], counter.band());
            accumulator.accept(window, row);
        }

        @Override
        public void cycle(CycleCounter.Span span) {
            Cycle.Kind kind = measurer.kind(span);
            timing.accept(kind, span.counted(), window.column(Columns.TIME)[span.peak()], measurer.duration(span));
            Cycle cycle = measurer.measure(span, kind, numbering.of(span.counted()), numbering.hidden());
            accumulator.accept(cycle);
            loops.add(cycle);
            findings.add(checks.check(cycle, timing.now(), counter.noise()));
            stopped &= !cycle.kind().keepsTime();
            if (cycle.kind() == Cycle.Kind.STEADY) {
                trend.add(cycle);
            } else if (cycle.kind() == Cycle.Kind.STATIC) {
                String peak = units.format(cycle.load().max(), Dimension.FORCE);
                tell(
                        CycleNotice.Kind.STATIC_READING,
                        String.format(Locale.ROOT, "Cycle %,d was a static reading, to %s", cycle.number(), peak),
                        cycle.number());
            }
            listener.accept(cycle);
        }
    }
}
