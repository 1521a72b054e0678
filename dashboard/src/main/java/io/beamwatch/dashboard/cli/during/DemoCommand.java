package io.beamwatch.dashboard.cli.during;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.beamwatch.acquisition.instrument.simulate.InstrumentOutput;
import io.beamwatch.acquisition.instrument.simulate.SimulatedDaq;
import io.beamwatch.acquisition.instrument.simulate.Simulation;
import io.beamwatch.acquisition.journal.RunEnd;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileEditor;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.rig.Channel;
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
import java.util.LinkedHashMap;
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

    @Option(
            names = "--test",
            paramLabel = "TEST",
            description = "Rehearse this test file's beam and channels. Nobody is notified.")
    private @Nullable Path rehearsed;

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
            boolean finished = ending.complete(new Ending("The simulated test is over", RunEnd.FOR_GOOD));
            session.recordUntilEnded();
            return finished;
        }
    }

    /** A test with one simulated instrument in place of its own, and with no recipient, trip or database. Without channels it gets load and deflection. */
    private static TestFile rehearsal(TestFile test, int port) {
        Map<List<String>, String> changes = new LinkedHashMap<>();
        changes.put(
                List.of("sources"),
                "{simulated: {type: tcp, host: 127.0.0.1, port: " + port
                        + ", format: {type: lines}, time: {field: 1, unit: ms}}}");
        changes.put(List.of("notify"), "");
        changes.put(List.of("influx"), "");
        if (test.rig().channels().isEmpty()) {
            changes.put(
                    List.of("channels"),
                    "{load: {source: simulated, field: 2, sensor: load-cell, scale: 1 kN}, mid: {source: simulated, field: 3, sensor: lvdt, scale: 1 mm, x: "
                            + test.setup().orElseThrow().span() / 2 + " mm}}");
        }
        int field = 1;
        for (Channel channel : test.rig().channels()) {
            if (!channel.isSum()) {
                Map.of("source", "simulated", "field", String.valueOf(++field), "invalid", "", "negative", "")
                        .forEach((key, value) -> changes.put(List.of("channels", channel.name(), key), value));
            }
        }
        return TestFileEditor.with(test, changes);
    }

    private TestFile testFile(int port) throws IOException {
        if (rehearsed != null) {
            return rehearsal(TestFileReader.read(rehearsed, TestFileReader.Need.SPECIMEN), port);
        }
        String name = "demo-" + kind.name().toLowerCase(Locale.ROOT) + ".yaml";
        try (InputStream text = Objects.requireNonNull(DemoCommand.class.getResourceAsStream("/tests/" + name))) {
            return TestFileReader.read(
                    name, new String(text.readAllBytes(), UTF_8), Map.of("PORT", Integer.toString(port)));
        }
    }
}
