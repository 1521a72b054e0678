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

    /** The count is blind once its signal has been missing for this many seconds. */
    private static final double BLIND_SECONDS = 10;

    /** With fewer readings a cycle, over this many cycles, the extremes rest on the shape of the wave. */
    private static final int FEW_READINGS = 5;

    private static final int FEW_READINGS_CYCLES = 20;

    /** Why an alarm is due, in a sentence, and the time at which that was found. */
    public record Cause(double time, String text) {}

    private final Fatigue test;
    private final boolean counts;
    private final UnitSystem units;
    private final Consumer<CycleNotice> notice;
    private final String signalSource;

    /** For load and for deflection, the source that sends it. */
    private final int[] sourceOf = new int[Columns.DEFLECTION + 1];

    private final ControllerCount controller;
    private final PlannedPause pause = new PlannedPause();
    private final FinalStageDetector finalStage = new FinalStageDetector();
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
    private double stoppedAt;
    private boolean done;
    private boolean pausing;
    private boolean deflectionInDoubt;
    private double signalReadAt = Double.NaN;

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
        Columns columns = new Columns(file);
        List<Integer> lvdts = columns.midspan().map(Columns.Place::channels).orElse(List.of());
        int[] sources = Columns.sources(rig);
        sourceOf[Columns.LOAD] =
                columns.loadCells().isEmpty() ? -1 : sources[columns.loadCells().get(0)];
        sourceOf[Columns.DEFLECTION] = lvdts.isEmpty() ? -1 : sources[lvdts.get(0)];
        Fatigue.Block first = test.blockAt(test.firstCycle());
        int source = sourceOf[Cycle.column(first.control())];
        boolean deviceTime = source >= 0 && rig.sources().get(source).time().isPresent();
        controller = new ControllerCount(rig, source, test.frequency());
        int numberColumn = controller.columnToCutBy();
        signalSource = source < 0 ? "" : rig.sources().get(source).name();
        window = new CycleBuffer(Columns.ofChannel(rig.channels().size()));
        timing = new CycleTiming(first.frequency(), deviceTime, rig.cycleChannel() >= 0, this::gap);
        measurer = new CycleMeasurer(file, test.lag(), window, timing);
        numbering = new CycleNumbering(numberColumn < 0 ? test.firstCycle() : 1);
        checks = new CycleChecks(test, lvdts, units, this::tell);
        accumulator = new DamageAccumulator(file, expected, this::tell);
        counter = new CycleCounter(first, window, numberColumn, test.firstCycle() - 1, new Counted());
    }

    /** Hands every cycle to the listener as it ends. The last of a run is among the {@link #unfinished}. */
    public void listen(Consumer<Cycle> eachCycle) {
        listener = eachCycle;
    }

    /** Takes readings, and gives the cycles that ended in them. */
    public List<CycleFindings> accept(Readings readings) {
        findings.clear();
        double[] time = readings.time();
        for (int frame = 0; counts && frame < time.length; frame++) {
            controller.correct(readings, frame, this);
            // The signal's own frames are evenly spaced. At those of other sources it is only interpolated.
            if (readings.samples().source(frame) == sourceOf[counter.signal()]) {
                numbering.reach(time[frame], counter);
                pausing = pause.reach(time[frame]);
                deflectionInDoubt = time[frame] >= readings.deflectionInDoubtFrom();
                timing.frameAt(time[frame]);
                if (Double.isFinite(readings.column(counter.signal())[frame])) {
                    signalReadAt = time[frame];
                    counter.add(readings, frame);
                }
                stoppedAt = stopped ? stoppedAt : time[frame];
                stopped = !pausing && (stopped || (timing.stillSeconds() > test.longestPause() && timing.hasCycled()));
            }
        }
        long planned = test.cycles().orElse(Long.MAX_VALUE);
        if (!done
                && test.cycles().isPresent()
                && (count() + numbering.surelyHidden() >= planned || (stopped && isFinished()))) {
            done = true;
            tell(
                    CycleNotice.Kind.CYCLES_DONE,
                    "",
                    String.format(Locale.ROOT, "Reached the planned %,d cycles", planned),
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
        if (source.equals(signalSource)) {
            timing.backlog(time, starts);
        }
    }

    /** Announces a pause of so many seconds from a time, or with 0 ends it. It may be called before the readings of that time. */
    public void planPause(double time, double seconds) {
        pause.plan(time, seconds);
    }

    /** The number of the last cycle counted. A cycle counts as soon as the load has turned from its peak. */
    public long count() {
        long position = counter.position();
        return Math.max(0, numbering.atEnd(position, position));
    }

    /** The cycles that are counted but have not ended, as they would be if the readings ended here. */
    public List<Cycle> unfinished() {
        long position = counter.position();
        int signal = counter.signal();
        return counter.unfinished().stream()
                .map(span -> measurer.measure(
                        span,
                        signal,
                        measurer.kind(span, signal, counter.band()),
                        numbering.atEnd(span.position(), position),
                        hidden()))
                .toList();
    }

    /** The cycles that gaps probably hid since the count was last set. They are not in the count. */
    public long hidden() {
        return numbering.hiddenAtEnd() + timing.hiddenInOpenGap();
    }

    /** While readings come but the cycling has stopped. */
    public Optional<Cause> stopped() {
        return stopped && !isFinished() && checks.failures.failure().isEmpty()
                ? Optional.of(new Cause(
                        stoppedAt,
                        String.format(
                                Locale.ROOT,
                                "The cycling stopped at cycle %,d: no cycle has been seen for over %s",
                                count(),
                                FatigueStatus.span(test.longestPause()))))
                : Optional.empty();
    }

    /** From the failure of the beam on. */
    public Optional<Cause> failed() {
        return checks.failures.failure().map(failure -> new Cause(failure.time(), failure.words(units)));
    }

    /** While readings come, but not what the cycles are counted by. */
    public Optional<Cause> blind() {
        if (counter.isNumberStuck()) {
            return Optional.of(new Cause(
                    timing.now(),
                    "The controller's cycle number stands still while the beam is cycled, so no cycle is checked"));
        }
        double from = signalReadAt + BLIND_SECONDS;
        return timing.now() > from && timing.hasCycled() && !pausing && !done
                ? Optional.of(new Cause(
                        from, counter.block().control().word() + " gives no sound reading, so no cycle is counted"))
                : Optional.empty();
    }

    /** The block of the programme that is under way. */
    public Fatigue.Block block() {
        return counter.block();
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
        Optional<Long> failedAt = checks.failures.failure().map(FailureDetector.Failure::cycle);
        State state = !timing.hasCycled() ? State.WAITING : timing.isRunning() ? State.CYCLING : resting;
        return new FatigueStatus(
                failedAt.isPresent() ? State.FAILED : state,
                count(),
                hidden(),
                timing.frequency(),
                failedAt.isPresent() ? Double.NaN : toGo / timing.frequency(),
                checks.stiffness(),
                checks.baseline(),
                checks.lossAt(checks.stiffness()),
                failedAt,
                pause.secondsLeft(timing.now()),
                finalStage.forecast().filter(any -> failedAt.isEmpty()));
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
        return accumulator.damage(
                Math.max(0, count() + hidden() - counter.position()),
                checks.failures.failure().isPresent());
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
                    "",
                    String.format(Locale.ROOT, text, FatigueStatus.span(gap.seconds()), gap.hidden()),
                    gap.hidden());
        }
    }

    private void tell(CycleNotice.Kind kind, String subject, String text, long cycles) {
        notice.accept(new CycleNotice(kind, timing.now(), subject, text, cycles));
    }

    /** Passes on what the counter finds. */
    private final class Counted implements CycleCounter.Listener {
        private long lastPosition;
        private int sparseCycles;

        @Override
        public void frame(int row) {
            double time = window.column(Columns.TIME)[row];
            timing.accept(time, window.column(counter.signal())[row], counter.band());
            checks.failures.accept(
                    time,
                    window.column(Columns.LOAD)[row],
                    window.column(Columns.DEFLECTION)[row],
                    timing.usualDuration(),
                    numbering.of(counter.judgedPosition()) + numbering.hidden());
        }

        @Override
        public void cycle(CycleCutter.Span span) {
            int signal = counter.signal();
            Cycle.Kind kind = measurer.kind(span, signal, counter.band());
            timing.accept(kind, span.position(), window.column(Columns.TIME)[span.peak()], measurer.duration(span));
            Cycle cycle = measurer.measure(span, signal, kind, numbering.of(span.position()), numbering.hidden());
            long skipped = Math.max(0, span.position() - lastPosition - 1);
            lastPosition = span.position();
            long number = cycle.number() + cycle.hidden();
            boolean excused = pausing || number > test.cycles().orElse(Long.MAX_VALUE);
            Fatigue.Block block = test.blockAt(number);
            findings.add(checks.check(
                    cycle,
                    new CycleChecks.Circumstances(
                            timing.now(),
                            block,
                            timing.frequency(),
                            skipped,
                            counter.noise(),
                            deflectionInDoubt,
                            excused)));
            accumulator.accept(cycle, window, span, skipped, checks.isSound());
            loops.add(cycle);
            pause.accept(cycle);
            stopped &= !kind.keepsTime();
            if (kind == Cycle.Kind.STEADY) {
                trend.add(cycle);
                watchTrend(cycle);
                watchRate(cycle, span);
            } else if (kind == Cycle.Kind.STATIC) {
                String peak = units.format(cycle.load().max(), Dimension.FORCE);
                String text = String.format(Locale.ROOT, "Cycle %,d was a static reading, to %s", cycle.number(), peak);
                tell(CycleNotice.Kind.STATIC_READING, "", text, cycle.number());
            }
            if (!test.blockAt(number + 1).equals(counter.block())) {
                counter.follow(test.blockAt(number + 1));
                finalStage.restart(cycle.number());
                accumulator.restart();
            }
            listener.accept(cycle);
        }

        private void watchTrend(Cycle cycle) {
            if (checks.isSound() && checks.failures.failure().isEmpty() && finalStage.accept(cycle.number(), trend)) {
                String text = String.format(
                        Locale.ROOT,
                        "At cycle %,d the trend is accelerating, and points to failure near cycle %,d",
                        cycle.number(),
                        finalStage.forecast().orElseThrow().cycle());
                tell(CycleNotice.Kind.FINAL_STAGE, "", text, cycle.number());
            }
        }

        /** Two readings a numbered cycle are its peak and its valley, as the controller found them. */
        private void watchRate(Cycle cycle, CycleCutter.Span span) {
            boolean few = span.steps() < FEW_READINGS && span.steps() > (span.shared() ? 0 : 2);
            sparseCycles =
                    few || sparseCycles >= FEW_READINGS_CYCLES ? Math.min(sparseCycles, FEW_READINGS_CYCLES) + 1 : 0;
            if (sparseCycles == FEW_READINGS_CYCLES) {
                String text =
                        "There are fewer than " + FEW_READINGS + " readings a cycle, so the extremes and the life rest"
                                + " on the wave being a sine, and a spike passes for a peak. Read at ten times the frequency or more";
                tell(CycleNotice.Kind.CYCLE_WARNING, "", text, cycle.number());
            }
        }
    }
}
