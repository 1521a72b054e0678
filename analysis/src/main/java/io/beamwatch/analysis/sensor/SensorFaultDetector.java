package io.beamwatch.analysis.sensor;

import io.beamwatch.config.rig.Fatigue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches every sensor of a test, frame by frame, and says which readings may be used. For one thread at a time. */
public final class SensorFaultDetector {
    /** A hand takes about a second to move an LVDT, and a slip takes a frame or a few milliseconds. */
    private static final double WINDOW_SECONDS = 1;

    private static final double SLIP_SECONDS = 0.015;
    private static final int WINDOW_FRAMES = 4;
    private static final double WINDOW_CYCLES = 1.5;

    /** A sensor that rattles for a week must not fill the run with events. */
    private static final int FAULTS_KEPT = 20;

    private static final class Dossier {
        final List<SensorFault> faults = new ArrayList<>();
        boolean suspected;
        boolean mending;
        boolean leftOut;
        boolean trusted;
        boolean mayLeavePlane;
        double offset;

        boolean has(SensorFault.Kind kind) {
            return faults.stream().anyMatch(fault -> fault.kind() == kind);
        }

        /** Of two faulty sensors, the one that held out longer is the better; one that says nothing is the worst. */
        double merit() {
            if (faults.isEmpty()) {
                return Double.MAX_VALUE;
            }
            return has(SensorFault.Kind.SILENT)
                    ? -Double.MAX_VALUE
                    : faults.get(0).time();
        }
    }

    private final SensorState scene;
    private final BiPredicate<Integer, Double> stitched;
    private final Consumer<SensorFault> out;
    private final Dossier[] dossiers;
    private final double[] corrections;
    private final List<StepDetector> steps = new ArrayList<>();
    private final StickingDetector[] sticking;
    private final OffPlaneDetector[] planes;
    private final OpenCircuitDetector circuits;
    private final @Nullable LostSwingDetector swings;
    private int[] corrected = {};
    private int[] silentLvdts = {};

    /**
     * Makes a watch.
     *
     * @param inStep whether one instrument reads all the sensors, so that none lags behind another
     * @param stitched whether a channel's step at a time is to be taken out of its later readings
     */
    public SensorFaultDetector(
            List<SensorSite> sites,
            Optional<Fatigue> fatigue,
            boolean inStep,
            BiPredicate<Integer, Double> stitched,
            Consumer<SensorFault> out) {
        this.stitched = stitched;
        this.out = out;
        scene = new SensorState(sites);
        dossiers = Stream.generate(Dossier::new).limit(sites.size()).toArray(Dossier[]::new);
        corrections = new double[sites.size()];
        double cycles = fatigue.map(test -> WINDOW_CYCLES / test.frequency()).orElse(0.0);
        Hearing hearing = new Hearing();
        if (fatigue.isEmpty() && inStep) {
            steps.add(new StepDetector(scene, SLIP_SECONDS, WINDOW_FRAMES, hearing));
        }
        steps.add(new StepDetector(scene, Math.max(WINDOW_SECONDS, cycles), WINDOW_FRAMES, hearing));
        swings = fatigue.map(test -> new LostSwingDetector(scene, test.maxLoad() - test.minLoad(), this::find))
                .orElse(null);
        sticking = IntStream.of(fatigue.isPresent() ? new int[0] : scene.lvdts)
                .mapToObj(c -> new StickingDetector(scene, c, inStep ? 0 : 3 * WINDOW_SECONDS, this::find))
                .toArray(StickingDetector[]::new);
        planes = IntStream.of(scene.gauges)
                .filter(c -> !Double.isNaN(sites.get(c).depth()))
                .boxed()
                .collect(Collectors.groupingBy(c -> sites.get(c).place()))
                .values()
                .stream()
                .map(section -> new OffPlaneDetector(
                        scene, section.stream().mapToInt(c -> c).toArray(), this::find))
                .toArray(OffPlaneDetector[]::new);
        circuits = new OpenCircuitDetector(scene, this::find);
    }

    /**
     * Takes one frame of some columns, a column a channel, from which spikes have been taken.
     *
     * @param own which channels belong to the instrument that sent the frame
     */
    public void see(double time, double[][] columns, int frame, boolean[] own) {
        for (int c = 0; c < dossiers.length; c++) {
            scene.now[c] = columns[c][frame];
        }
        for (int c : corrected) {
            scene.now[c] += dossiers[c].offset;
        }
        for (int c : silentLvdts) {
            if (!Double.isNaN(scene.now[c])) {
                dossiers[c].faults.removeIf(fault -> fault.kind() == SensorFault.Kind.SILENT);
                review();
            }
        }
        scene.open(time);
        circuits.see(own);
        for (int i = 0; i < steps.size(); i++) {
            if (steps.get(i).see() && swings != null) {
                swings.see(steps.get(i).window());
            }
        }
        for (StickingDetector each : sticking) {
            each.see();
        }
        for (OffPlaneDetector each : planes) {
            each.see();
        }
        scene.close();
    }

    /** The channels whose {@link #correction} is not zero. Nobody changes the array. */
    public int[] corrected() {
        return corrected;
    }

    /** What to add to a channel's present reading: what its stitched steps come to, or NaN if it is not to be used. */
    public double correction(int channel) {
        return corrections[channel];
    }

    public SensorTrust standing(int channel) {
        Dossier dossier = dossiers[channel];
        SensorTrust.State faulty =
                Double.isNaN(corrections[channel]) ? SensorTrust.State.DROPPED : SensorTrust.State.FLAGGED;
        return new SensorTrust(
                dossier.leftOut
                        ? SensorTrust.State.LEFT_OUT
                        : dossier.faults.isEmpty() ? SensorTrust.State.SOUND : faulty,
                List.copyOf(dossier.faults));
    }

    public void leaveOut(int channel) {
        dossiers[channel].leftOut = true;
        review();
    }

    /** Overrules a sensor's faults so far, and if it is to be trusted also those to come. */
    public void letIn(int channel, boolean trusted) {
        Dossier dossier = dossiers[channel];
        dossier.mayLeavePlane |= dossier.has(SensorFault.Kind.OFF_PLANE);
        dossier.leftOut = false;
        dossier.trusted = trusted;
        dossier.faults.clear();
        forget(channel);
    }

    /** A sensor that is zeroed starts afresh. */
    public void zeroed(int channel) {
        dossiers[channel].faults.clear();
        dossiers[channel].offset = 0;
        scene.restart(channel);
        if (scene.sites.get(channel).addsToLoad()) {
            scene.restart(scene.load);
            steps.forEach(each -> each.forget(scene.load));
        }
        forget(channel);
    }

    private void forget(int channel) {
        dossiers[channel].suspected = false;
        scene.underSuspicion[channel] = false;
        steps.forEach(each -> each.forget(channel));
        Stream.of(sticking).forEach(StickingDetector::forget);
        review();
    }

    private final class Hearing implements StepDetector.Court {
        @Override
        public void suspect(int channel) {
            scene.underSuspicion[channel] = true;
            dossiers[channel].suspected = !dossiers[channel].trusted || stitched.test(channel, scene.time);
            dossiers[channel].mending = stitched.test(channel, scene.time);
            review();
        }

        @Override
        public void verdict(int channel, double since, double step) {
            Dossier dossier = dossiers[channel];
            if (!Double.isNaN(step) && dossier.mending) {
                dossier.offset -= step;
                scene.now[channel] -= step;
                out.accept(new SensorFault(channel, SensorFault.Kind.STITCHED_STEP, since, step));
            } else if (!Double.isNaN(step)) {
                find(new SensorFault(channel, SensorFault.Kind.STEP, since, step));
            }
            forget(channel);
        }
    }

    private void find(SensorFault fault) {
        Dossier dossier = dossiers[fault.channel()];
        boolean known = fault.kind() == SensorFault.Kind.STEP
                ? dossier.faults.size() >= FAULTS_KEPT || dossier.has(SensorFault.Kind.OPEN)
                : dossier.has(fault.kind());
        boolean overruled = dossier.trusted || (fault.kind() == SensorFault.Kind.OFF_PLANE && dossier.mayLeavePlane);
        if (!known && !overruled && !dossier.leftOut) {
            dossier.faults.add(fault);
            review();
            out.accept(fault);
        }
    }

    /** Decides anew whose readings are used. */
    private void review() {
        Map<Integer, Integer> best = new HashMap<>();
        for (int c = 0; c < dossiers.length; c++) {
            Dossier dossier = dossiers[c];
            scene.sound[c] = dossier.faults.isEmpty() && !dossier.suspected && !dossier.leftOut;
            if (!dossier.leftOut) {
                best.merge(scene.sites.get(c).place(), c, (a, b) -> isBetter(b, a) ? b : a);
            }
        }
        for (int c = 0; c < dossiers.length; c++) {
            boolean last = best.getOrDefault(scene.sites.get(c).place(), -1) == c;
            boolean used = scene.sound[c] || (last && !(dossiers[c].suspected && dossiers[c].mending));
            corrections[c] = used ? dossiers[c].offset : Double.NaN;
        }
        corrected = IntStream.range(0, dossiers.length)
                .filter(c -> corrections[c] != 0)
                .toArray();
        silentLvdts = IntStream.of(scene.lvdts)
                .filter(c -> dossiers[c].has(SensorFault.Kind.SILENT))
                .toArray();
    }

    private boolean isBetter(int a, int b) {
        return scene.sound[a] != scene.sound[b] ? scene.sound[a] : dossiers[a].merit() > dossiers[b].merit();
    }
}
