package io.beamwatch.dashboard.bench;

import io.beamwatch.dashboard.lab.faults.Fault;
import io.beamwatch.dashboard.lab.faults.FaultTrial;

/** Runs a rig of serial, polled and MQTT sources through 1,000 faults. It takes their count and a seed. */
public final class FaultsBench {
    private FaultsBench() {}

    public static void main(String[] args) throws Exception {
        System.setProperty("beamwatch.await.seconds", "240");
        int count = args.length > 0 ? Integer.parseInt(args[0]) : 1000;
        long seed = args.length > 1 ? Long.parseLong(args[1]) : 1;
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            System.out.println(FaultTrial.run(scratch.folder(), Fault.mix(count, seed), seed, made -> {
                if (made % 50 == 0) {
                    System.err.println(made + " faults made");
                }
            }));
        }
    }
}
