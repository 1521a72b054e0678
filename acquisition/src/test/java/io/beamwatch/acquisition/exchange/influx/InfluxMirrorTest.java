package io.beamwatch.acquisition.exchange.influx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.beamwatch.acquisition.condition.Settings;
import io.beamwatch.acquisition.journal.Event;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.journal.Field;
import io.beamwatch.acquisition.journal.Frames;
import io.beamwatch.acquisition.journal.RunCaches;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.InfluxServer;
import io.beamwatch.acquisition.run.BackgroundService;
import io.beamwatch.acquisition.run.Recording;
import io.beamwatch.acquisition.run.operator.Amendment;
import io.beamwatch.config.InputException;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.read.TestFileReader;
import io.beamwatch.config.rig.Influx;
import io.beamwatch.config.rig.Login;
import io.beamwatch.config.rig.Secret;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfluxMirrorTest {
    private static final Instant START = Instant.parse("2026-03-14T08:00:00Z");

    @TempDir
    static Path serverFolder;

    private static InfluxServer server;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException {
        server = new InfluxServer(serverFolder, true);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static TestFile test(String database, String password) {
        return TestFileReader.read("test", """
                beamwatch: 1
                name: 'Beam "7", a=b \\'
                units: us
                sources:
                  daq: {type: serial, port: a, format: {type: lines}}
                  slow: {type: serial, port: b, format: {type: lines}}
                channels:
                  load: {source: daq, field: 1, sensor: load-cell, scale: 1 kN}
                  mid: {source: daq, field: 2, sensor: lvdt, x: 900 mm, scale: 1 in}
                  run: {source: slow, field: 1, sensor: other, scale: 1 V}
                influx: {url: "%s", database: '%s', user: admin, password: "%s"}
                """.formatted(server.url(), database, password), Map.of());
    }

    private Recording record(TestFile test) throws IOException {
        Recording recording = Recording.create(folder.resolve("run"), test);
        recording.add(new Event(0, START, EventKind.FIRST_FRAME.word(), "daq", "First reading", Map.of()));
        return recording;
    }

    /** The load is the frame's number, and three frames share each time. Every tenth has no deflection. */
    private static void feed(Recording recording, int from, int to) {
        double[] time = IntStream.range(from, to)
                .mapToDouble(i -> Math.floor(i / 3.0) / 100)
                .toArray();
        double[] load = IntStream.range(from, to).asDoubleStream().toArray();
        double[] mid = IntStream.range(from, to)
                .mapToDouble(i -> i % 10 == 0 ? Double.NaN : i / 1e4)
                .toArray();
        recording.add(new Frames("daq", List.of(Field.at(1), Field.at(2)), time, new double[][] {load, mid}));
        recording.add(
                new Frames("slow", List.of(Field.at(1)), new double[] {time[time.length - 1]}, new double[][] {{5}}));
    }

    private static double count(String database) throws IOException {
        return server.number(database, "SELECT count(load) FROM samples");
    }

    private static BackgroundService.Report report(BackgroundService mirror) {
        return mirror.reports().get(0);
    }

    @Test
    void thePredictedDeflectionIsThatOfTheCurveThatIsComparedWith() throws IOException {
        TestFile plain = test("outside", InfluxServer.PASSWORD);
        TestFile test = TestFileReader.read(
                "test",
                plain.text() + "prediction: {points: [[0 mm, 0 kN], [10 mm, 100 kN]], compare: true}",
                Map.of());
        try (Recording recording = record(test)) {
            feed(recording, 0, 100);
        }
        sync(plain);
        assertThat(server.number("outside", "SELECT predicted_deflection FROM results WHERE load = 60"))
                .isEqualTo(6);
    }

    @Test
    void aDatabaseThatIsDroppedAndMadeAgainIsFilledAgain() throws IOException {
        TestFile test = test("again", InfluxServer.PASSWORD);
        Recording recording = record(test);
        BackgroundService mirror = InfluxMirror.start(recording).orElseThrow();
        feed(recording, 0, 100);
        Await.until("the start is mirrored", () -> report(mirror).detail().contains("101 frames"));
        server.ask("again", "DROP DATABASE again; CREATE DATABASE again");
        feed(recording, 100, 200);
        recording.close();
        mirror.finish();
        Await.until("all is mirrored", () -> sync(test).sent() == 0 && count("again") == 200);

        server.ask("again", "DELETE FROM samples; DELETE FROM events WHERE time < '2026-03-14T08:00:00.1Z'");
        assertThat(sync(test).sent()).isEqualTo(202);
        assertThat(count("again")).isEqualTo(200);
    }

    @Test
    void aPartialWriteOfLaterVersionsIsToldAndNotTriedAgain() throws IOException {
        HttpServer mock = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        mock.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(422, 0);
            exchange.getResponseBody()
                    .write(
                            "{\"code\":\"unprocessable entity\",\"message\":\"partial write: dropped 4 points outside retention policy of duration 24h0m0s\"}"
                                    .getBytes(UTF_8));
            exchange.close();
        });
        mock.start();
        try {
            String text = test("any", "x")
                    .text()
                    .replace(
                            server.url(),
                            "http://127.0.0.1:" + mock.getAddress().getPort());
            TestFile test = TestFileReader.read("test", text, Map.of());
            try (Recording recording = record(test)) {
                feed(recording, 0, 100);
            }
            assertThat(sync(test).warnings()).singleElement().asString().contains("older than the retention policy");
        } finally {
            mock.stop(0);
        }
    }

    @Test
    void aCursorOfReleaseOneIsTakenUpWithoutSendingAgain() throws IOException {
        TestFile test = test("released", InfluxServer.PASSWORD);
        try (Recording recording = record(test)) {
            feed(recording, 0, 100);
        }
        assertThat(sync(test).sent()).isEqualTo(101);
        try (InfluxClient client = new InfluxClient(test.influx().orElseThrow())) {
            String name = "influx " + client.address();
            String counts = new String(
                            RunCaches.get(folder.resolve("run"), name, "1").orElseThrow(), UTF_8)
                    .replaceFirst("\\d+", "");
            RunCaches.put(folder.resolve("run"), name, "1", (UUID.randomUUID() + counts).getBytes(UTF_8));
        }
        assertThat(sync(test).sent()).isZero();
    }

    @Test
    void aServerThatIsKilledInMidTestEndsUpHoldingEveryFrameOnce() throws IOException {
        String db = "lab \"one\"";
        Recording recording = record(test(db, InfluxServer.PASSWORD));
        BackgroundService mirror = InfluxMirror.start(recording).orElseThrow();
        for (int sent = 100; sent <= 300; sent += 100) {
            int total = sent;
            feed(recording, sent - 100, sent);
            Await.until("a growing block is mirrored", () -> count(db) == total);
        }
        feed(recording, 300, 20_000);
        server.kill();
        feed(recording, 20_000, 30_000);
        recording.add(Event.of(1, EventKind.NOTE, "", "A \"crack\", C:\\ and\na second line"));
        Await.until("the page is told", () -> report(mirror).problem().contains("does not answer"));
        assertThat(report(mirror).detail()).doesNotContain(" 0 waiting");
        server.start();
        Await.until("it has caught up", () -> report(mirror).detail().endsWith("30,005 frames mirrored, 0 waiting"));
        feed(recording, 30_000, 30_100);
        recording.close();
        mirror.finish();

        assertThat(report(mirror).problem()).isEmpty();
        assertThat(count(db)).isEqualTo(30_100);
        assertThat(server.number(db, "SELECT sum(load) FROM samples")).isEqualTo(30_099 * 30_100 / 2.0);
        assertThat(server.number(db, "SELECT count(mid) FROM samples")).isEqualTo(27_090);
        assertThat(server.number(db, "SELECT count(run_) FROM samples")).isEqualTo(6);
        JsonNode point = server.ask(db, "SELECT mid FROM samples WHERE load = 3001 GROUP BY *")
                .path(0);
        assertThat(point.at("/tags/test").asText()).isEqualTo("Beam \"7\", a=b /");
        assertThat(point.at("/tags/run").asText()).isEqualTo(recording.id());
        assertThat(point.at("/values/0/0").asLong()).isEqualTo((START.getEpochSecond() + 10) * 1_000_000_000 + 1);
        assertThat(point.at("/values/0/1").asDouble()).isEqualTo(7.62254);
        assertThat(server.ask(db, "SELECT text FROM events WHERE kind = 'note'")
                        .at("/0/values/0/1")
                        .asText())
                .isEqualTo("A \"crack\", C:\\ and a second line");
        assertThat(sync(recording.test()).sent()).isZero();
    }

    private InfluxSync.Result sync(TestFile test) {
        return InfluxSync.run(folder.resolve("run"), test.influx().orElseThrow(), false, share -> {});
    }

    @Test
    void aWrongPasswordSaysSoAndSyncMakesUpForItLater() throws IOException {
        TestFile wrong = test("late", "n0t-this-one");
        Recording recording = record(wrong);
        BackgroundService mirror = InfluxMirror.start(recording).orElseThrow();
        feed(recording, 0, 500);
        Await.until("the page is told", () -> report(mirror).problem().contains("password or token is wrong"));
        recording.close();
        mirror.finish();
        assertThatThrownBy(() -> sync(wrong))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("password")
                .hasMessageNotContaining("n0t-this-one");

        TestFile right = test("late", InfluxServer.PASSWORD);
        assertThat(sync(right).sent()).isEqualTo(501);
        server.ask("late", "DROP DATABASE late");
        assertThat(sync(right).sent()).isEqualTo(501);
        assertThat(count("late")).isEqualTo(500);
    }

    @Test
    void aRunThatIsAmendedIsReplacedLiveAndAfterwards() throws IOException {
        TestFile test = test("amended", InfluxServer.PASSWORD);
        Recording recording = record(test);
        BackgroundService mirror = InfluxMirror.start(recording).orElseThrow();
        feed(recording, 0, 300);
        Event zero = Settings.zero(1, Map.of("load", 299.0), "Zeroed");
        recording.add(zero);
        feed(recording, 300, 600);
        Await.until("the zero shows", () -> server.number("amended", "SELECT last(load) FROM samples") == 300);
        recording.add(Settings.undo(2, zero));
        Await.until("the undo shows", () -> server.number("amended", "SELECT last(load) FROM samples") == 599);
        recording.close();
        mirror.finish();

        try (Amendment amendment = Amendment.of(folder.resolve("run"))) {
            amendment.set(Map.of("channels.load.scale", "2 kN"));
            amendment.trim(OptionalDouble.empty(), OptionalDouble.of(0.995));
            amendment.commit("");
        }
        assertThat(sync(test).warnings()).isEmpty();
        assertThat(count("amended")).isEqualTo(300);
        assertThat(server.number("amended", "SELECT max(load) FROM samples")).isEqualTo(598);
    }

    @Test
    void aLoginThatMayOnlyWriteIsEnough() throws IOException {
        server.ask("", "CREATE DATABASE given");
        server.ask("", "CREATE USER rig WITH PASSWORD 'rig-word'");
        server.ask("", "GRANT WRITE ON given TO rig");
        try (Recording recording = record(test("given", "unused"))) {
            feed(recording, 0, 50);
        }
        Optional<Login> login = Optional.of(new Login("rig", new Secret("rig-word")));
        assertThat(InfluxSync.run(folder.resolve("run"), new Influx(server.url(), "given", login), false, share -> {}))
                .isEqualTo(new InfluxSync.Result(51, List.of()));
        assertThat(count("given")).isEqualTo(50);
    }

    @Test
    void namesThatInfluxDbWouldDropOrConfuseAreStoredEachUnderItsOwnKey() throws IOException {
        List<String> names = List.of("time", "time_", "a b,c=d", "end\\", "q\"uote", "new\nline", "Dehnung ε", "#1");
        LineProtocol lines = new LineProtocol("x", "y", true).begin("odd");
        LineProtocol.keys(names).forEach(key -> lines.number(key, 1e-7));
        lines.end(1);
        server.ask("", "CREATE DATABASE names");
        server.write("names", lines.take());
        assertThat(server.ask("names", "SELECT *::field FROM odd WHERE simulated = 'true'")
                        .at("/0/columns"))
                .extracting(JsonNode::asText)
                .containsExactlyInAnyOrder(
                        "time", "time_", "time__", "a b,c=d", "end/", "q'uote", "new line", "Dehnung ε", "#1");
    }
}
