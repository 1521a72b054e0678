package io.beamwatch.analysis.cycles;

import io.beamwatch.analysis.cycles.FatigueStatus.State;
import io.beamwatch.analysis.member.Prediction;
import io.beamwatch.analysis.readings.Columns;
import io.beamwatch.analysis.readings.Readings;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Fatigue;
import io.beamwatch.config.rig.Rig;
import io.beamwatch.config.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The cycles of a test so far. They depend only on the readings and events, and not on how those are divided into
 * blocks. Nothing is done at the end of a run, so a resumed run continues in the middle of a cycle. A static test has
 * no cycles. For one thread at a time.
 */
public final class CycleTracker {

    /** After its signal has been missing for this long, the count is reported as interrupted. */
    private static final double MAX_SIGNAL_LOSS_SECONDS = 10;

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
    private final StopDetector stops;
    private final CycleBuffer window;
    private final CycleCounter counter;
    private final CycleTiming timing;
    private final CycleMeasurer measurer;
    private final CycleNumbering numbering;
    private final CycleChecks checks;
    private final CycleResults results;
    private final List<CycleFindings> findings = new ArrayList<>();
    private final ExpectedFatigue expected;
    private Consumer<Cycle> listener = cycle -> {};
    private boolean done;
    private boolean peakAndValleyOnly;
    private boolean deflectionInDoubt;
    private double signalReadAt = Double.NaN;

    public CycleTracker(TestFile test, Optional<Prediction> prediction, Consumer<CycleNotice> notice) {
        this(test, test.fatigue(), prediction, notice);
    }

    /** Counts with this loading in place of the test file's. */
    public CycleTracker(
            TestFile file, Optional<Fatigue> loading, Optional<Prediction> prediction, Consumer<CycleNotice> notice) {
        this.notice = notice;
        counts = loading.isPresent();
        test = loading.orElse(new Fatigue(0, 1, 1, OptionalLong.empty(), 1));
        units = file.units();
        expected = ExpectedFatigue.of(file, loading, prediction);
        Rig rig = file.rig();
        Columns columns = new Columns(file);
        List<Integer> lvdts = columns.midspanLvdts();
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
        numbering = new CycleNumbering(numberColumn < 0 ? test.firstCycle() : 1, test.cycles());
        checks = new CycleChecks(test, lvdts, units, this::tell);
        results = new CycleResults(file, expected, this::tell);
        stops = new StopDetector(test.longestPause());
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
                deflectionInDoubt = time[frame] >= readings.deflectionInDoubtFrom();
                timing.frameAt(time[frame]);
                if (Double.isFinite(readings.column(counter.signal())[frame])) {
                    signalReadAt = time[frame];
                    counter.add(readings, frame);
                }
                stops.accept(time[frame], timing.hasCycled() ? timing.stillSeconds() : 0);
                // The exact count looks ahead, which is too slow for every frame of a test.
                if (!done && numbering.isNearlyDone(numbering.of(counter.underWay() + 1))) {
                    tellIfDone();
                }
            }
        }
        return List.copyOf(findings);
    }

    private void tellIfDone() {
        if (isFinished()
                && (numbering.toGo(count() + numbering.hiddenWhileCycling()) == 0
                        || stops.stoppedAt().isPresent())) {
            done = true;
            String text = String.format(
                    Locale.ROOT, "Reached the planned %,d cycles", test.cycles().getAsLong());
            tell(CycleNotice.Kind.CYCLES_DONE, "", text, count());
        }
    }

    /**
     * Sets the number of the last cycle that was counted at a time. It may be called before the readings of that time.
     */
    public void setCount(double time, long count) {
        numbering.set(time, count);
    }

    /**
     * Marks the start or end of a source's backlog: readings that are older than their times. It may be called before
     * they arrive. An empty source means all sources.
     */
    public void backlog(String source, double time, boolean starts) {
        if (source.isEmpty() || source.equals(signalSource)) {
            timing.backlog(time, starts);
        }
    }

    /** Announces a pause from a time on; 0 seconds ends it. It may be called before the readings of that time. */
    public void planPause(double time, double seconds) {
        stops.planPause(time, seconds);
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

    /** Present while readings arrive but the cycling has stopped. */
    public Optional<Cause> stopped() {
        if (stops.stoppedAt().isEmpty() || isFinished() || failed().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(new Cause(
                stops.stoppedAt().getAsDouble(),
                String.format(
                        Locale.ROOT,
                        "The cycling stopped at cycle %,d: no cycle has been seen for over %s",
                        count(),
                        FatigueStatus.span(test.longestPause()))));
    }

    /** Present once the beam has failed. */
    public Optional<Cause> failed() {
        return failure().map(failure -> new Cause(failure.time(), failure.words(units)));
    }

    /** A log of peaks and valleys ends in the cycle of the failure, so the unfinished cycle is checked too. */
    private Optional<FailureDetector.Failure> failure() {
        return checks.failures
                .failure()
                .or(() -> (peakAndValleyOnly ? unfinished() : List.<Cycle>of())
                        .stream()
                                .flatMap(cycle -> checks.failures.failureWith(cycle).stream())
                                .findFirst());
    }

    /** Present while readings arrive, but the signal for counting cycles or for detecting a collapse is missing. */
    public Optional<Cause> blind() {
        if (counter.isNumberStuck()) {
            return Optional.of(new Cause(
                    timing.now(),
                    "The controller's cycle number stands still while the beam is cycled, so no cycle is checked"));
        }
        if (stops.isPausing() || done) {
            return Optional.empty();
        }
        if (!Double.isNaN(checks.failures.unknownFrom())) {
            return Optional.of(new Cause(
                    checks.failures.unknownFrom(),
                    "The load fell and the deflection was lost at the same moment, so the beam may have failed"));
        }
        double from = signalReadAt + MAX_SIGNAL_LOSS_SECONDS;
        return timing.now() > from && timing.hasCycled()
                ? Optional.of(new Cause(
                        from, counter.block().control().word() + " gives no sound reading, so no cycle is counted"))
                : Optional.empty();
    }

    /** The block of the programme that is under way. */
    public Fatigue.Block block() {
        return counter.block();
    }

    private boolean isFinished() {
        return numbering.isNearlyDone(count());
    }

    public FatigueStatus progress() {
        State resting = isFinished() ? State.FINISHED : stops.stoppedAt().isPresent() ? State.STOPPED : State.PAUSED;
        Optional<Long> failedAt = failure().map(FailureDetector.Failure::cycle);
        State state = !timing.hasCycled() ? State.WAITING : timing.isRunning() ? State.CYCLING : resting;
        return new FatigueStatus(
                failedAt.isPresent() ? State.FAILED : state,
                count(),
                hidden(),
                timing.frequency(),
                failedAt.isPresent() ? Double.NaN : numbering.toGo(count() + hidden()) / timing.frequency(),
                checks.stiffness(),
                checks.baseline(),
                checks.lossAt(checks.stiffness()),
                failedAt,
                stops.pauseSeconds(),
                results.finalStage.forecast().filter(any -> failedAt.isEmpty()));
    }

    /** A sentence on the state of the test, for a summary; empty for a static test. */
    public Optional<String> summary() {
        return counts ? Optional.of(progress().words(test, units)) : Optional.empty();
    }

    /** The loss of a stiffness against the baseline; NaN until there is one. */
    public double stiffnessLoss(double stiffness) {
        return checks.lossAt(stiffness);
    }

    public CycleTrend trend() {
        return results.trend;
    }

    public LoopArchive loops() {
        return results.loops;
    }

    /** In order, including one that is still unloading. If there are very many, some are left out. */
    public List<Cycle> staticReadings() {
        return Stream.concat(
                        results.loops.statics().stream(),
                        unfinished().stream().filter(cycle -> cycle.kind() == Cycle.Kind.STATIC))
                .toList();
    }

    /** For each layer of steel and each gauge on one. The one that governs, if any does, is first. */
    public List<FatigueDamage> damage() {
        return results.damage.damage(
                Math.max(0, count() + hidden() - counter.position()), failure().isPresent());
    }

    public ExpectedFatigue expected() {
        return expected;
    }

    private void gap(CycleTiming.Gap gap) {
        numbering.hide(gap);
        if (gap.hidden() > 0) {
            tell(CycleNotice.Kind.HIDDEN_CYCLES, "", gap.words(), gap.hidden());
        }
    }

    private void tell(CycleNotice.Kind kind, String subject, String text, long cycles) {
        notice.accept(new CycleNotice(kind, timing.now(), subject, text, cycles));
    }

    /** Passes on what the counter finds. */
    private final class Counted implements CycleCounter.Listener {
        private long lastPosition;

        @Override
        public void frame(int row) {
            double time = window.column(Columns.TIME)[row];
            timing.accept(time, window.column(counter.signal())[row], counter.band());
            checks.failures.accept(
                    time,
                    window.column(Columns.LOAD)[row],
                    window.column(Columns.DEFLECTION)[row],
                    timing.usualDuration(),
                    numbering.of(counter.underWay()) + numbering.hidden());
        }

        @Override
        public void cycle(CycleCutter.Span span) {
            int signal = counter.signal();
            Cycle.Kind kind = measurer.kind(span, signal, counter.band());
            timing.accept(kind, span.position(), window.column(Columns.TIME)[span.peak()], measurer.duration(span));
            Cycle cycle = measurer.measure(span, signal, kind, numbering.of(span.position()), numbering.hidden());
            peakAndValleyOnly = span.isPeakAndValleyOnly();
            if (peakAndValleyOnly) {
                checks.failures.acceptPeakAndValley(cycle);
            }
            long skipped = Math.max(0, span.position() - lastPosition - 1);
            lastPosition = span.position();
            long number = cycle.number() + cycle.hidden();
            boolean mayFadeOut = stops.isPausing() || number > test.cycles().orElse(Long.MAX_VALUE);
            Fatigue.Block block = test.blockAt(number);
            CycleFindings found = checks.check(
                    cycle,
                    new CycleChecks.Circumstances(
                            timing.now(),
                            block,
                            timing.frequency(),
                            skipped,
                            counter.noise(),
                            deflectionInDoubt || counter.isNoise(Columns.DEFLECTION, cycle),
                            mayFadeOut));
            findings.add(found);
            cycle = kind == Cycle.Kind.STEADY && found.unmeasured() ? cycle.withoutStiffness() : cycle;
            results.accept(cycle, window, span, skipped, checks.isSound());
            stops.accept(kind);
            if (!test.blockAt(number + 1).equals(counter.block())) {
                counter.follow(test.blockAt(number + 1));
                results.restart(cycle.number());
            }
            listener.accept(cycle);
        }
    }
}
