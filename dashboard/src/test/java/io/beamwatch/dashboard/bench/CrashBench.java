package io.beamwatch.dashboard.bench;

import io.beamwatch.dashboard.lab.CrashTrial;
import java.util.Locale;

/** Kills a recording at 100 random moments. */
public final class CrashBench {
    private CrashBench() {}

    public static void main(String[] args) throws Exception {
        int kills = args.length > 0 ? Integer.parseInt(args[0]) : 100;
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            System.out.printf(
                    Locale.ROOT,
                    "%d kills: all %,d frames are in the run, once each and at their own times%n",
                    kills,
                    CrashTrial.overMqtt(scratch.folder(), kills, 2));
        }
    }
}
