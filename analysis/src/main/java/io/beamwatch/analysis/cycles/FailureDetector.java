package io.beamwatch.analysis.cycles;

import io.beamwatch.config.rig.Fatigue.Block;
import io.beamwatch.config.rig.Fatigue.Control;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Detects that the beam has failed. If the controller only releases the load, the beam springs back along its loop. A
 * failed beam stays deflected without the load, or has little stiffness left.
 */
final class FailureDetector {
    /**
     * The load counts as lost while it stays below this share of its peaks: in load control, and in deflection control.
     */
    private static final double LOST_LOAD_SHARE = 0.85;

    private static final double LOST_LOAD_SHARE_AT_FIXED_STROKE = 0.35;

    /** Above this share, the controller may only be catching up with a beam that has sagged. */
    private static final double MOSTLY_LOST_LOAD_SHARE = 0.6;

    /**
     * The beam has sagged if it is this many deflection ranges beyond its valley, and a whole range further than its
     * load explains.
     */
    private static final double SAG_RANGES = 0.8;

    /** An intact beam is never this many deflection ranges beyond its valley, even with late or filtered readings. */
    private static final double COLLAPSE_SAG_RANGES = 2;

    /** Every cycle passes through low loads, so a loss of load must last this many periods, or this many seconds. */
    private static final double MIN_LOSS_PERIODS = 1.1;

    private static final double MIN_LOSS_SECONDS = 2.5;

    /**
     * The shortest unloaded time, in periods. It is longer than any valley, but short, as loggers often stop at a
     * break.
     */
    private static final double MIN_UNLOADED_PERIODS = 0.6;

    /** A sag that begins later than this after the loss of load is creep, or someone touching the LVDT. */
    private static final double MAX_COLLAPSE_DELAY_SECONDS = 10;

    /**
     * A slow loading to this multiple of the peak load is a static test, after which permanent deflection is expected.
     */
    private static final double STATIC_TEST_LOAD_RATIO = 1.15;

    /** A failure is withdrawn if the beam carries this share of its planned load again, for this many cycles. */
    private static final double RECOVERED_LOAD_SHARE = 0.8;

    private static final int CYCLES_TO_WITHDRAW = 10;

    /** The cycle in which the beam failed, and what showed it. */
    record Failure(double time, long cycle, boolean collapsed, double load, double deflection) {
        String words(UnitSystem units) {
            return String.format(
                    Locale.ROOT,
                    "The beam failed after %,d cycles: it %s, and carries %s%s",
                    cycle,
                    collapsed ? "has given way" : "has lost most of its stiffness",
                    units.format(load, Dimension.FORCE),
                    Double.isNaN(deflection) ? "" : " at " + units.format(deflection, Dimension.LENGTH));
        }
    }

    /** The failure may have begun in the last steady cycle, so the cycle before it is the reference. */
    private @Nullable Cycle reference;

    private @Nullable Cycle latest;
    private boolean deflectionControl;
    private boolean stiffnessLost;
    private double lastTime = Double.NaN;
    private double lostSeconds;
    private double mostlyLostSeconds;
    private double unloadedSeconds;
    private double overloadedPeriods;
    private long lostInCycle;
    private boolean sagged;
    private double saggedSeconds;
    private double unreadSeconds;
    private double unknownFrom = Double.NaN;
    private int recoveredCycles;
    private Optional<Failure> failure = Optional.empty();

    /** Takes a frame, during the cycle with this number. */
    void accept(double time, double load, double deflection, double period, long cycle) {
        // Nothing is known of a gap, or of the cycles that a controller did not store.
        double step = time - lastTime < period / 4 ? time - lastTime : period / 4;
        lastTime = time;
        Cycle usual = reference;
        if (usual == null || failure.isPresent() || Double.isNaN(load)) {
            return;
        }
        double peak = usual.load().max();
        if (load >= (deflectionControl ? LOST_LOAD_SHARE_AT_FIXED_STROKE : LOST_LOAD_SHARE) * peak) {
            overloadedPeriods += load > STATIC_TEST_LOAD_RATIO * peak ? step / period : 0;
            lostSeconds = 0;
            mostlyLostSeconds = 0;
            unloadedSeconds = 0;
            sagged = false;
            saggedSeconds = 0;
            unreadSeconds = 0;
            unknownFrom = Double.NaN;
            return;
        }
        // A beam that breaks on the way up has been below its peak load since the cycle before.
        lostInCycle = lostSeconds == 0 || (lostSeconds < period && !deflectionControl && !sagged) ? cycle : lostInCycle;
        lostSeconds += step;
        mostlyLostSeconds = load < MOSTLY_LOST_LOAD_SHARE * peak ? mostlyLostSeconds + step : 0;
        unloadedSeconds = load < noLoad(usual) ? unloadedSeconds + step : 0;
        double sagInRanges = sagInRanges(usual, deflection);
        // An LVDT may be torn off in the fall, so a missing reading changes nothing.
        if (!Double.isNaN(sagInRanges)) {
            sagged = sagInRanges > SAG_RANGES && (deflectionControl || sagInRanges - loadInRanges(usual, load) > 1);
        }
        saggedSeconds = sagged ? saggedSeconds + step : 0;
        unreadSeconds = Double.isNaN(sagInRanges) ? unreadSeconds + step : 0;
        // In load control, a deflection that still swings means that the load cell has failed.
        boolean staysDown = deflectionControl
                || sagInRanges > COLLAPSE_SAG_RANGES
                || saggedSeconds > Math.min(period, MIN_LOSS_SECONDS) / 2;
        boolean wholeCycle = lostSeconds > MIN_LOSS_PERIODS * period;
        boolean fallen = sagInRanges > COLLAPSE_SAG_RANGES
                && (mostlyLostSeconds > MIN_LOSS_PERIODS * period || unloadedSeconds > MIN_UNLOADED_PERIODS * period);
        boolean lasted = fallen
                || (lostSeconds > MIN_LOSS_SECONDS
                        && (wholeCycle || (unloadedSeconds > MIN_LOSS_SECONDS / 2 && !deflectionControl)));
        boolean collapsed =
                sagged && staysDown && lasted && lostSeconds - saggedSeconds < MAX_COLLAPSE_DELAY_SECONDS + 2 * period;
        if (overloadedPeriods < 2 && (collapsed || (stiffnessLost && wholeCycle))) {
            failure = Optional.of(new Failure(time, lostInCycle, collapsed, load, deflection));
        }
        boolean unknown =
                lasted && unreadSeconds > MIN_LOSS_SECONDS && lostSeconds - unreadSeconds < MIN_LOSS_SECONDS + period;
        unknownFrom = !unknown ? Double.NaN : Double.isNaN(unknownFrom) ? time : unknownFrom;
    }

    /** How far a deflection is beyond a cycle's valley, as a multiple of that cycle's deflection range. */
    private static double sagInRanges(Cycle usual, double deflection) {
        return (deflection - usual.deflection().min()) / usual.deflection().range();
    }

    private static double loadInRanges(Cycle usual, double load) {
        return (load - usual.load().min()) / usual.load().range();
    }

    private static double noLoad(Cycle usual) {
        return usual.load().min() / 2 + 0.05 * usual.load().range();
    }

    /** The failure so far, or else one that shows in a cycle of which only the peak and the valley were stored. */
    Optional<Failure> failureWith(Cycle turns) {
        Cycle usual = reference;
        if (failure.isPresent() || usual == null) {
            return failure;
        }
        double peak = turns.load().max();
        double deflection = turns.deflection().max();
        boolean reached = peak >= LOST_LOAD_SHARE * usual.load().max();
        double load = reached ? turns.load().min() : peak;
        boolean lost = !reached || load < Math.min(noLoad(usual), usual.load().min() / 2);
        double sagInRanges = sagInRanges(usual, deflection);
        return lost && sagInRanges > COLLAPSE_SAG_RANGES && sagInRanges - loadInRanges(usual, peak) > 1
                ? Optional.of(new Failure(turns.time(), turns.number(), true, load, deflection))
                : Optional.empty();
    }

    void acceptPeakAndValley(Cycle turns) {
        failure = failureWith(turns);
    }

    /**
     * Takes a steady cycle.
     *
     * @param littleStiffnessLeft whether little is left of the stiffness
     * @param afterSkip whether the cycles before it were not stored
     */
    void accept(Cycle cycle, Block block, boolean littleStiffnessLeft, boolean afterSkip) {
        deflectionControl = block.control() == Control.DEFLECTION;
        stiffnessLost = littleStiffnessLeft;
        overloadedPeriods = 0;
        double peak = cycle.load().max();
        if (failure.isPresent()) {
            boolean carries = deflectionControl ? !stiffnessLost : peak > RECOVERED_LOAD_SHARE * block.max();
            recoveredCycles = carries ? recoveredCycles + 1 : 0;
            failure = failure.filter(any -> recoveredCycles < CYCLES_TO_WITHDRAW);
            lostSeconds = 0;
        } else if (stiffnessLost && (deflectionControl || peak < MOSTLY_LOST_LOAD_SHARE * block.max())) {
            failure = Optional.of(new Failure(
                    lastTime,
                    cycle.number() + cycle.hidden(),
                    false,
                    peak,
                    cycle.deflection().max()));
        } else {
            recoveredCycles = 0;
        }
        reference = afterSkip || latest == null ? cycle : latest;
        latest = cycle;
    }

    /** Stops checking until the next steady cycle, because the deflection is unreliable. */
    void suspend() {
        reference = null;
        latest = null;
    }

    /** The time since which load and deflection are both lost, so that a failure cannot be detected; or NaN. */
    double unknownFrom() {
        return failure.isPresent() ? Double.NaN : unknownFrom;
    }

    /** It is withdrawn if the beam carries its load again. */
    Optional<Failure> failure() {
        return failure;
    }
}
