package io.beamwatch.acquisition.instrument.simulate;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.config.rig.Rig;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Plays a simulation down the links of a test file, on time. */
public final class SimulatedDaq {
    private static final int MAX_BATCH_BYTES = 1 << 15;

    /** Fast frames go in batches, which costs far less than one at a time. */
    private static final long LEAST_WAIT_NS = 10_000_000;

    private final Simulation simulation;
    private final Rig rig;
    private final List<FrameEncoder> encoders;

    public SimulatedDaq(Simulation simulation, Rig rig) {
        this.simulation = simulation;
        this.rig = rig;
        encoders = rig.sources().stream()
                .map(source -> new FrameEncoder(source, rig))
                .toList();
    }

    /**
     * Plays until the test is over or it is stopped, and gives the number of frames sent to each output.
     *
     * @param outputs one for each source
     * @param speed seconds of the test to each second of the PC's clock
     */
    public long play(List<InstrumentOutput> outputs, double speed, BooleanSupplier running) throws IOException {
        double[] values = new double[rig.channels().size()];
        List<StringBuilder> batches =
                Stream.generate(StringBuilder::new).limit(encoders.size()).toList();
        long frames = Math.round(simulation.duration() * simulation.rate()) + 1;
        double nsPerFrame = 1e9 / simulation.rate() / speed;
        long startNs = System.nanoTime();
        long frame = 0;
        while (frame < frames && running.getAsBoolean()) {
            long waitNs = startNs + (long) (frame * nsPerFrame) - System.nanoTime();
            LockSupport.parkNanos(waitNs < -LEAST_WAIT_NS ? 0 : Math.min(100_000_000, Math.max(LEAST_WAIT_NS, waitNs)));
            double due = (System.nanoTime() - startNs) / nsPerFrame;
            for (; frame < frames && frame <= due && batches.get(0).length() < MAX_BATCH_BYTES; frame++) {
                double time = frame / simulation.rate();
                simulation.sample(time, values);
                for (int source = 0; source < encoders.size(); source++) {
                    encoders.get(source).append(batches.get(source), time, values);
                }
            }
            for (int source = 0;
                    source < encoders.size() && !batches.get(source).isEmpty();
                    source++) {
                outputs.get(source).send(batches.get(source).toString().getBytes(UTF_8));
                batches.get(source).setLength(0);
            }
        }
        return frame;
    }
}
