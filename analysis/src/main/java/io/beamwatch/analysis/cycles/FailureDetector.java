package io.beamwatch.analysis.cycles;

import io.beamwatch.config.rig.Fatigue.Block;
import io.beamwatch.config.rig.Fatigue.Control;
import io.beamwatch.config.units.Dimension;
import io.beamwatch.config.units.UnitSystem;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Notices that the beam has failed. A controller that dumps the load lets the beam come back along its loop. A beam that
 * has failed stays down without the load that should hold it there, or has little of its stiffness left.
 */
final class FailureDetector {
    /** The load is lost while it stays below this share of its peaks, in load control and in displacement control. */
    private static final double LOST = 0.85;

    private static final double LOST_AT_STROKE = 0.35;

    /** Above this share, the controller may only be catching up with a beam that has sagged. */
    private static final double MOSTLY_LOST = 0.6;

    /** The beam is down beyond this share of its swing, and a whole swing beyond where its load would put it. */
    private static final double DOWN = 0.8;

    /** No late or filtered reading of a sound beam is this many swings above its valley. */
    private static final double FAR_DOWN = 2;

    /** Every cycle passes through low loads, so the loss must last this many periods; or else so many seconds. */
    private static final double PERIODS = 1.1;

    private static final double SECONDS = 2.5;

    /** No valley lasts this many periods, and a logger often stops soon after the break. */
    private static final double UNLOADED_PERIODS = 0.6;

    /** What goes down later than this many seconds after the load is creep, or a hand on the LVDT. */
    private static final double SOON = 10;

    /** A slow loading to this multiple of the peaks is a static test, and leaves a set of its own. */
    private static final double STATIC_TEST = 1.15;

    private static final double CARRIED = 0.8;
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

    /** The last steady cycle may be the one in which it began to go, so the one before it is the reference. */
    private @Nullable Cycle reference;

    private @Nullable Cycle latest;
    private boolean stroke;
    private boolean spent;
    private double lastTime = Double.NaN;
    private double lostFor;
    private double mostlyLostFor;
    private double unloadedFor;
    private double overloadedFor;
    private long lostAt;
    private boolean down;
    private double downFor;
    private double unreadFor;
    private double unseenFrom = Double.NaN;
    private int carried;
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
        if (load >= (stroke ? LOST_AT_STROKE : LOST) * peak) {
            overloadedFor += load > STATIC_TEST * peak ? step / period : 0;
            lostFor = 0;
            mostlyLostFor = 0;
            unloadedFor = 0;
            down = false;
            downFor = 0;
            unreadFor = 0;
            unseenFrom = Double.NaN;
            return;
        }
        // A beam that breaks on the way up has been below its peaks since the cycle before.
        lostAt = lostFor == 0 || (lostFor < period && !stroke && !down) ? cycle : lostAt;
        lostFor += step;
        mostlyLostFor = load < MOSTLY_LOST * peak ? mostlyLostFor + step : 0;
        unloadedFor = load < noLoad(usual) ? unloadedFor + step : 0;
        double swings = swings(usual, deflection);
        // An LVDT may be torn off in the fall, so a missing reading changes nothing.
        if (!Double.isNaN(swings)) {
            down = swings > DOWN && (stroke || swings - loaded(usual, load) > 1);
        }
        downFor = down ? downFor + step : 0;
        unreadFor = Double.isNaN(swings) ? unreadFor + step : 0;
        // In load control, a deflection that still swings means that the load cell has failed.
        boolean staysDown = stroke || swings > FAR_DOWN || downFor > Math.min(period, SECONDS) / 2;
        boolean wholeCycle = lostFor > PERIODS * period;
        boolean fallen =
                swings > FAR_DOWN && (mostlyLostFor > PERIODS * period || unloadedFor > UNLOADED_PERIODS * period);
        boolean lasted = fallen || (lostFor > SECONDS && (wholeCycle || (unloadedFor > SECONDS / 2 && !stroke)));
        boolean collapsed = down && staysDown && lasted && lostFor - downFor < SOON + 2 * period;
        if (overloadedFor < 2 && (collapsed || (spent && wholeCycle))) {
            failure = Optional.of(new Failure(time, lostAt, collapsed, load, deflection));
        }
        boolean unseen = lasted && unreadFor > SECONDS && lostFor - unreadFor < SECONDS + period;
        unseenFrom = !unseen ? Double.NaN : Double.isNaN(unseenFrom) ? time : unseenFrom;
    }

    /** How far a deflection is beyond the valley of a cycle, in that cycle's swings. */
    private static double swings(Cycle usual, double deflection) {
        return (deflection - usual.deflection().min()) / usual.deflection().range();
    }

    private static double loaded(Cycle usual, double load) {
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
        boolean reached = peak >= LOST * usual.load().max();
        double load = reached ? turns.load().min() : peak;
        boolean lost = !reached || load < Math.min(noLoad(usual), usual.load().min() / 2);
        double swings = swings(usual, deflection);
        return lost && swings > FAR_DOWN && swings - loaded(usual, peak) > 1
                ? Optional.of(new Failure(turns.time(), turns.number(), true, load, deflection))
                : Optional.empty();
    }

    void acceptTurns(Cycle turns) {
        failure = failureWith(turns);
    }

    /**
     * Takes a steady cycle.
     *
     * @param nowSpent whether little is left of the stiffness
     * @param afterSkip whether the cycles before it were not stored
     */
    void accept(Cycle cycle, Block block, boolean nowSpent, boolean afterSkip) {
        stroke = block.control() == Control.DEFLECTION;
        spent = nowSpent;
        overloadedFor = 0;
        double peak = cycle.load().max();
        if (failure.isPresent()) {
            boolean carries = stroke ? !spent : peak > CARRIED * block.max();
            carried = carries ? carried + 1 : 0;
            failure = failure.filter(any -> carried < CYCLES_TO_WITHDRAW);
            lostFor = 0;
        } else if (spent && (stroke || peak < MOSTLY_LOST * block.max())) {
            failure = Optional.of(new Failure(
                    lastTime,
                    cycle.number() + cycle.hidden(),
                    false,
                    peak,
                    cycle.deflection().max()));
        } else {
            carried = 0;
        }
        reference = afterSkip || latest == null ? cycle : latest;
        latest = cycle;
    }

    /** Stops judging until the next steady cycle, since the deflection cannot be believed. */
    void suspend() {
        reference = null;
        latest = null;
    }

    /** The time since which it cannot be told whether the beam stands, as its deflection was lost with its load; or NaN. */
    double unseenFrom() {
        return failure.isPresent() ? Double.NaN : unseenFrom;
    }

    /** It is withdrawn if the beam carries its load again. */
    Optional<Failure> failure() {
        return failure;
    }
}
