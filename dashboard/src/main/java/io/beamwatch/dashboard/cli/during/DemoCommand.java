package io.beamwatch.dashboard.cli.during;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.instrument.simulate.InstrumentOutput;
import io.beamwatch.acquisition.instrument.simulate.SimulatedDaq;
import io.beamwatch.acquisition.instrument.simulate.Simulation;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.dashboard.cli.during.RecordingSession.Ending;
import io.beamwatch.dashboard.cli.page.PageOptions;
import io.beamwatch.dashboard.cli.terminal.SpeedOption;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The simulated DAQ talks over a loopback socket, so the demo takes the path of a real test and needs nothing installed. */
@Command(name = "demo", description = "Runs a simulated test and opens its page.")
public final class DemoCommand implements Callable<Integer> {
    enum Kind {
        STATIC,
        FATIGUE
    }

    private static final long SEED = 1;
    private static final long LAST_FRAMES_NS = 300_000_000;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "static|fatigue", description = "Default: static.")
    private Kind kind = Kind.STATIC;

    @Option(names = "--out", paramLabel = "RUN", description = "Where to keep the run. Default: a temporary folder.")
    private @Nullable Path runFile;

    @Mixin
    private SpeedOption speed;

    @Mixin
    private PageOptions pageOptions;

    @Override
    public Integer call() throws IOException {
        double factor = speed.factor();
        InetSocketAddress address = pageOptions.address();
        PrintWriter out = spec.commandLine().getOut();
        try (ServerSocket instrument = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            TestFile test = testFile(instrument.getLocalPort());
            Path file = runFile != null
                    ? runFile
                    : Files.createTempDirectory("beamwatch-demo").resolve("simulated.run");
            CompletableFuture<Ending> ending = RecordingSession.endingOnSignal();
            try (RecordingSession session = new RecordingSession(Recording.create(file, test), ending, out)) {
                out.println("This is a simulated test: " + test.name());
                session.serve(pageOptions, address, true);
                if (play(test, factor, instrument, session, ending) || session.reviewWanted()) {
                    out.println("Try: beamwatch report " + file);
                    session.reviewUntilStopped();
                }
            }
        }
        return 0;
    }

    /** Plays and records the test. True if it ran to its end. */
    private boolean play(
            TestFile test,
            double factor,
            ServerSocket instrument,
            RecordingSession session,
            CompletableFuture<Ending> ending)
            throws IOException {
        Simulation simulation = Simulation.of(test, SEED);
        try (InstrumentOutput outlet = InstrumentOutput.accept(instrument)) {
            new SimulatedDaq(simulation, test.rig())
                    .play(List.of(outlet), factor * simulation.speed(), () -> !ending.isDone());
            LockSupport.parkNanos(LAST_FRAMES_NS);
            boolean finished = ending.complete(new Ending("The simulated test is over", true));
            session.recordUntilEnded();
            return finished;
        }
    }

    private TestFile testFile(int port) throws IOException {
        String name = "demo-" + kind.name().toLowerCase(Locale.ROOT) + ".yaml";
        try (InputStream text = Objects.requireNonNull(DemoCommand.class.getResourceAsStream("/tests/" + name))) {
            return TestFileReader.read(
                    name, new String(text.readAllBytes(), UTF_8), Map.of("PORT", Integer.toString(port)));
        }
    }
}
