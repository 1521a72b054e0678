package io.beamwatch.acquisition.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.beamwatch.acquisition.instrument.link.SerialWire;
import io.beamwatch.acquisition.instrument.link.Wire;
import io.beamwatch.acquisition.journal.EventKind;
import io.beamwatch.acquisition.lab.Await;
import io.beamwatch.acquisition.lab.Broker;
import io.beamwatch.acquisition.lab.Cable;
import io.beamwatch.acquisition.lab.DecodedInput;
import io.beamwatch.acquisition.lab.InstrumentSamples;
import io.beamwatch.acquisition.lab.PolledInstrument;
import io.beamwatch.acquisition.lab.RigFiles;
import io.beamwatch.acquisition.run.StoredRun;
import io.beamwatch.config.TestFile;
import io.beamwatch.config.rig.Link;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Instruments, brokers and disks that are late, silent or blocked. */
@Timeout(180)
class InterruptionsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"3, 250", "4, 250", "3, 130", "4, 420"})
    void aLateReplyMovesNoNumberToAnotherChannel(int late, int ms) throws IOException {
        try (Cable cable = new Cable(folder.resolve("tty"));
                LiveRecording live = askingTwo(cable, 0.1)) {
            AtomicInteger asked = new AtomicInteger();
            PolledInstrument.start(cable, question -> {
                Thread.sleep(asked.incrementAndGet() == late ? ms : 3);
                return question.equals("L") ? "50.5\n" : "3.25\n";
            });
            assertThat(live.rows(6)).contains("50.5 3.25").isSubsetOf("50.5 3.25", "– 3.25", "50.5 –");
        }
    }

    @Test
    void aLinkThatDelaysSeveralRepliesMovesNoNumberToAnotherChannel() throws IOException {
        try (Cable cable = new Cable(folder.resolve("tty"));
                LiveRecording live = askingTwo(cable, 0.3)) {
            AtomicInteger asked = new AtomicInteger();
            AtomicBoolean behind = new AtomicBoolean();
            // From the fourth on, each reply comes only after the next question, until there is a long pause.
            PolledInstrument.start(cable, question -> {
                int number = asked.incrementAndGet();
                if (number == 4 || behind.get()) {
                    behind.set(isAskedWithin(number == 4 ? 60_000 : 420, cable));
                }
                return question.equals("L") ? "50.5\n" : "3.25\n";
            });
            assertThat(live.rows(3)).contains("50.5 3.25").isSubsetOf("50.5 3.25", "– 3.25", "50.5 –");
        }
    }

    private static boolean isAskedWithin(int ms, Cable cable) throws InterruptedException {
        long deadline = System.nanoTime() + ms * 1_000_000L;
        try {
            while (cable.received().available() == 0 && System.nanoTime() < deadline) {
                Thread.sleep(2);
            }
            return cable.received().available() > 0;
        } catch (IOException pulledOut) {
            return false;
        }
    }

    @Test
    void aDeadModuleOnALineThatEchoesCostsOnlyItsOwnChannel() throws IOException {
        try (Cable cable = new Cable(folder.resolve("tty"));
                LiveRecording live = askingTwo(cable, 0.1)) {
            PolledInstrument.start(cable, question -> question + "\n" + (question.equals("L") ? "" : "3.25\n"));
            assertThat(live.rows(2)).containsOnly("– 3.25");
        }
    }

    @ParameterizedTest
    @CsvSource({"OK", "=>", "READ1?"})
    void aLineAheadOfTheReplyIsNotTakenForIt(String line) {
        DecodedInput decoded =
                new DecodedInput(RigFiles.reading("{type: polled, ask: ['READ1?', 'READ2?']}", "1.1", "2.1"));
        assertThat(decoded.round(line + "\r\n50.5\r\n", "3.25\r\n").rows).containsExactly("50.5 3.25");
    }

    @Test
    void aLineThatGainsAFieldIsTakenOnlyIfItCarriesOnTheReadings() {
        DecodedInput gained = new DecodedInput(RigFiles.reading("{type: lines}", "1"));
        DecodedInput split = new DecodedInput(RigFiles.reading("{type: lines}", "1"));
        for (int load = 900; load < 1200; load++) {
            gained.stream(load + (load < 1000 ? ".5\n" : ".5,21\n"));
            split.stream(String.format(Locale.ROOT, "%,d.5\n", load));
        }
        assertThat(gained.rows).endsWith("1199.5");
        assertThat(gained.doubts).singleElement().asString().contains("2 fields in place of 1");
        assertThat(split.rows).hasSize(100).endsWith("999.5");
    }

    @Test
    void modbusTcpWaitsForTheReplyToItsOwnQuestion() {
        DecodedInput decoded = new DecodedInput(
                RigFiles.reading("{type: modbus, protocol: tcp, fields: {a: {holding: 0, type: int16}}}", "a"));
        decoded.round("").round(InstrumentSamples.bytes("0001 0000 0005 01 03 02 0007 0002 0000 0005 01 03 02 0009"));
        assertThat(decoded.rows).containsExactly("9");
    }

    @Test
    void aFieldThatEveryTenthLineAddsCostsOnlyTheFirstOfThem() {
        DecodedInput decoded = new DecodedInput(RigFiles.reading("{type: lines}", "2"));
        IntStream.range(0, 200).forEach(i -> decoded.stream(i + "," + i % 3 + ",7" + (i % 10 == 9 ? ",21.5\n" : "\n")));
        assertThat(decoded.rejected).hasSize(2);
    }

    @Test
    void aSlowLoggerIsNotSilentInItsFirstInterval() throws IOException {
        try (LiveRecording live = new LiveRecording(
                folder,
                RigFiles.over(
                        "type: serial, port: " + folder.resolve("none"), "{type: polled, ask: R, every: 15 s}", "1"))) {
            assertThat(SourceHealth.silentAfter(live.health().usualSeconds())).isEqualTo(55);
        }
    }

    @Test
    void aWriteThatBlocksFailsAndThePortCanBeOpenedAgain() throws Exception {
        try (Cable cable = new Cable(folder.resolve("tty"))) {
            Link.Serial link = new Link.Serial(cable.port().toString(), 115_200, "8N1");
            try (Wire wire = SerialWire.open(link)) {
                assertThatThrownBy(() -> {
                            while (true) {
                                wire.write(new byte[1000]);
                            }
                        })
                        .hasMessageContaining("takes no more bytes");
            }
            SerialWire.open(link).close();
        }
    }

    @Test
    void aTopicThatPahoRefusesIsNamedAndCostsNoReading() throws Exception {
        try (Broker broker = Broker.withDefaultLimits(folder);
                LiveRecording live = new LiveRecording(folder, mqtt(broker, "lab/#")).connected()) {
            broker.publishUnchecked("lab/梁（1）😀", "1");
            broker.publish("lab/a", List.of("2" + " ".repeat(300)));
            assertThat(live.rows(2)).containsExactly("1", "2");
            assertThat(live.events(EventKind.DOUBT)).singleElement().asString().contains("emoji", "lab/梁%EF%BC%881");
        }
    }

    @Test
    void aResumeMarksTheBacklogAndTakesNothingFromAnOldSubscriptionOrInAnotherUnit() throws Exception {
        try (Broker broker = Broker.withDefaultLimits(folder);
                LiveRecording first = new LiveRecording(folder, mqtt(broker, "lab/#")).connected()) {
            broker.publish("lab/a", List.of("1kg", "2kg"));
            first.rows(2);
            broker.publish("lab/b", List.of("99kg"));
            broker.publish("lab/a", List.of("98lb", "3kg", "4kg"));
            try (LiveRecording second = first.resumed(mqtt(broker, "lab/a"))) {
                assertThat(second.rows(4)).containsExactly("1", "2", "3", "4");
                assertThat(second.events(EventKind.BACKLOG)).hasSize(2);
            }
        }
    }

    @Test
    void aBrokerKeepsSendingWhileTheStoreIsLocked() throws Exception {
        try (Broker broker = Broker.withDefaultLimits(folder);
                LiveRecording live = new LiveRecording(folder, mqtt(broker, "lab/a")).connected()) {
            try (Connection other = DriverManager.getConnection(
                            "jdbc:sqlite:" + live.recording().file());
                    Statement lock = other.createStatement()) {
                lock.execute("BEGIN IMMEDIATE");
                broker.publish("lab/a", Collections.nCopies(100, "1"));
                Await.until("all has come", () -> live.health().frames() == 100);
                assertThat(live.recording().disk().frames()).isZero();
            }
            assertThat(live.rows(100)).hasSize(100);
        }
    }

    @Test
    void aCopyWithoutTheLogHasAllButTheLastSeconds() throws Exception {
        try (Cable cable = new Cable(folder.resolve("tty"));
                LiveRecording live = new LiveRecording(
                                folder, RigFiles.over("type: serial, port: " + cable.port(), "{type: lines}", "1"))
                        .connected()) {
            cable.send("1\n".repeat(5000));
            Path copy = folder.resolve("copy.run");
            Await.until("the copy has every frame", () -> {
                // Another process copies, since closing a file drops this one's locks on it.
                new ProcessBuilder("cp", live.recording().file().toString(), copy.toString())
                        .start()
                        .waitFor();
                Thread.sleep(100);
                try (StoredRun run = StoredRun.open(copy)) {
                    return run.frames() == 5000 && run.missingEnd().isPresent();
                }
            });
        }
    }

    private LiveRecording askingTwo(Cable cable, double timeout) throws IOException {
        String format = "{type: polled, ask: [L, D], every: 1 ms, timeout: " + timeout + " s}";
        return new LiveRecording(folder, RigFiles.over("type: serial, port: " + cable.port(), format, "1.1", "2.1"));
    }

    private static TestFile mqtt(Broker broker, String topic) {
        return RigFiles.over("type: mqtt, topic: '" + topic + "', url: " + broker.url(), "{type: lines}", "1");
    }
}
